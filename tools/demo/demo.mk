# SPDX-License-Identifier: GPL-2.0-only

DEMO = PYTHONPATH=tools PYTHONDONTWRITEBYTECODE=1 /usr/bin/python3 -m demo
DEMO_SVG ?= Documentation/demo.svg

.PHONY: demo demo-picture

demo: rig-python ## boot a kernel with simulated chips, and play with their panels
	@$(DEMO)

demo-picture: rig-python ## remake Documentation/demo.svg
	@$(DEMO) --svg $(DEMO_SVG)
