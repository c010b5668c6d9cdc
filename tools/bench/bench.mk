# SPDX-License-Identifier: GPL-2.0-only

.PHONY: bench

bench: rig-python ## measure the cost on the wire; ARGS=--write updates the manual
	@PYTHONPATH=tools PYTHONDONTWRITEBYTECODE=1 /usr/bin/python3 -m bench $(ARGS)
