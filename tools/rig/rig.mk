# SPDX-License-Identifier: GPL-2.0-only

# Debian's own Python, which sees Debian's python3-* packages
RIG = PYTHONPATH=tools PYTHONDONTWRITEBYTECODE=1 /usr/bin/python3 -m rig

.PHONY: test test-all soak coverage lint rig-python

rig-python:
	@tools/rig/need-python

test: rig-python ## run the everyday tests; ARGS goes to pytest
	@$(RIG) test quick $(ARGS)

test-all: rig-python ## run the slow tests too, and on every kernel
	@$(RIG) test all $(ARGS)

soak: rig-python ## run the long stress tests
	@$(RIG) test soak $(ARGS)

coverage: rig-python ## list the lines of drivers/ that no test runs
	@$(RIG) test coverage $(ARGS)

lint: rig-python ## check style and types; ARGS picks checks
	@$(RIG) lint $(ARGS)
