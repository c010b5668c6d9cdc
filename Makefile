# SPDX-License-Identifier: GPL-2.0-only
#
# `make` builds the modules under drivers/ for the kernel in KDIR.
# Each folder of tools/ brings its own targets, in a *.mk file.

VINKA_VERSION := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' dkms.conf)
KDIR ?= /lib/modules/$(shell uname -r)/build

.PHONY: modules clean help

modules: ## build the modules for the kernel in KDIR
	@test -e "$(KDIR)/Makefile" || { \
		echo "No kernel headers in $(KDIR): install them, or pass KDIR=<kernel build dir>." >&2; \
		exit 1; }
	$(MAKE) -C "$(KDIR)" M="$(CURDIR)/drivers" modules

clean: ## remove what was built in this folder
	rm -rf build
	find drivers -type f \( -name '*.o' -o -name '*.ko' -o -name '*.mod' -o -name '*.mod.c' \
		-o -name '.*.cmd' -o -name Module.symvers -o -name modules.order \) -delete

help: ## list these targets
	@sed -n 's/^\([a-z-]*\):.*## /\1\t/p' $(MAKEFILE_LIST) | expand -t 12

include $(sort $(wildcard tools/*/*.mk))
