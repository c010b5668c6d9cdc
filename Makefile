# SPDX-License-Identifier: GPL-2.0-only
#
# `make` builds the modules under drivers/ for the kernel in KDIR.
# Each folder of tools/ brings its own targets, in a *.mk file.

VINKA_VERSION := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' dkms.conf)

# Yocto names the kernel's source in KERNEL_SRC, and its build folder in O. KDIR wins over both,
# though a KDIR that is only a source tree still takes its build folder from O.
VINKA_O := $(if $(KERNEL_SRC)$(findstring command,$(origin O)),$(abspath $(O)))
ifeq ($(origin KDIR),undefined)
KDIR := $(or $(KERNEL_SRC),$(VINKA_O),/lib/modules/$(shell uname -r)/build)
else ifneq ($(and $(VINKA_O),$(wildcard $(KDIR)/.config)),)
VINKA_O := $(abspath $(KDIR))
endif
VINKA_KBUILD_FLAGS = -C "$(KDIR)" $(if $(VINKA_O),O="$(VINKA_O)") M="$(CURDIR)/drivers"

.PHONY: modules modules_install kernel-headers clean help

modules: kernel-headers ## build the modules for the kernel in KDIR
	$(MAKE) $(VINKA_KBUILD_FLAGS) modules

modules_install: kernel-headers ## install those modules, without DKMS, under INSTALL_MOD_PATH
	@test -e drivers/modules.order || { \
		echo "There are no modules to install: run make first, with the same variables." >&2; \
		exit 1; }
	$(MAKE) $(VINKA_KBUILD_FLAGS) INSTALL_MOD_PATH="$(or $(INSTALL_MOD_PATH),$(DESTDIR))" \
		modules_install

kernel-headers:
	@test -e "$(KDIR)/Makefile" || { \
		echo "No kernel headers in $(KDIR): install them, or pass KDIR=<kernel build dir>." >&2; \
		exit 1; }

clean: ## remove what was built in this folder
	rm -rf build
	find drivers -type f \( -name '*.o' -o -name '*.ko' -o -name '*.mod' -o -name '*.mod.c' \
		-o -name '.*.cmd' -o -name Module.symvers -o -name modules.order \) -delete

help: ## list these targets
	@sed -n 's/^\([a-z_-]*\):.*## /\1\t/p' $(MAKEFILE_LIST) | expand -t 20

include $(sort $(wildcard tools/*/*.mk))
