# SPDX-License-Identifier: GPL-2.0-only
#
# With DESTDIR, `install` and `uninstall` only handle files: they run no apt, dkms or udevadm.

PREFIX ?= /usr/local
KVER ?= $(shell uname -r)
# udev looks under no other prefix.
UDEVDIR ?= $(if $(filter /usr /usr/local,$(PREFIX)),$(PREFIX)/lib,/etc)/udev/rules.d
# The rule's script lies beside the rules, because PREFIX may not be mounted yet when udev runs it.
UDEV_SCRIPT = $(dir $(UDEVDIR:%/=%))vinka-permissions
DKMS_SCRIPT = $(PREFIX)/libexec/vinka/dkms
APT_HOOK = /etc/apt/apt.conf.d/60vinka-dkms
ARMBIAN_DROP_IN = $(UNITDIR)/armbian-led-state.service.d/vinka.conf

INSTALL_SOURCE = $(DESTDIR)/usr/src/vinka-$(VINKA_VERSION)
INSTALL_SHARE = $(DESTDIR)$(PREFIX)/share/vinka
# vinkactl places the firmware's copies, so a cross-build needs a second one that runs here.
INSTALLER = $(VINKACTL)$(if $(and $(DESTDIR),$(filter-out default,$(origin CC))),-here)
BOOT_OVERLAYS = VINKACTL_ROOT="$(DESTDIR)" OVERLAYDIR="$(OVERLAYDIR)" $(INSTALLER) boot-overlays
# Under sudo, leave nothing in the checkout that its owner cannot remove.
GIVE_BUILD_BACK = if [ -n "$$SUDO_UID" ] && [ -d build ]; then chown -R --reference=. build; fi
ON_THIS_SYSTEM = $(if $(DESTDIR),@:,@)

.PHONY: install install-drivers install-source install-data uninstall deb

# The modules are built first, so that a failure leaves an earlier version as it was.
install: ## install the drivers (through DKMS), the overlays, a udev rule and vinkactl
	$(ON_THIS_SYSTEM) tools/install/dkms.sh check
	$(ON_THIS_SYSTEM) tools/install/packages.sh tools
	@$(MAKE) --no-print-directory overlays vinkactl $(INSTALLER)
	@$(GIVE_BUILD_BACK)
	$(ON_THIS_SYSTEM) tools/install/packages.sh headers "$(KVER)" $(VINKACTL)
	$(ON_THIS_SYSTEM) tools/install/dkms.sh remove $(VINKA_VERSION)
	@$(MAKE) --no-print-directory install-source
	$(ON_THIS_SYSTEM) tools/install/dkms.sh build $(VINKA_VERSION) "$(KVER)" $(VINKACTL)
	$(ON_THIS_SYSTEM) tools/install/dkms.sh install $(VINKA_VERSION) "$(KVER)"
	@$(BOOT_OVERLAYS) retire "$(PREFIX)/share/vinka/overlays"
	@$(MAKE) --no-print-directory install-data install-vinkactl PREFIX="$(PREFIX)"
	$(ON_THIS_SYSTEM) udevadm control --reload 2>/dev/null || true
	$(ON_THIS_SYSTEM) $(VINKACTL) doctor --kernel "$(KVER)" || true
	@$(BOOT_OVERLAYS) install "$(PREFIX)/share/vinka/overlays"

$(VINKACTL)-here: $(VINKACTL)
	@$(MAKE) --no-print-directory vinkactl VINKACTL=$@ CC=cc CPPFLAGS= CFLAGS= LDFLAGS=

# The files that `install` and the package vinka-dkms have in common
install-drivers: install-source install-data

install-source:
	@rm -rf "$(INSTALL_SOURCE)"
	@find dkms.conf Makefile drivers -type f ! -name '*.mod.c' \( -name '*.[ch]' -o -name Kbuild \
		-o -name Makefile -o -name dkms.conf \) -print0 | \
		xargs -0 -I{} install -D -m 644 {} "$(INSTALL_SOURCE)/{}"

install-data: overlays
	rm -rf "$(INSTALL_SHARE)/overlays"
	@install -D -m 644 -t "$(INSTALL_SHARE)/overlays" $(OVERLAYS) dt-bindings/overlays/*.dts*
	install -D -m 644 -t "$(INSTALL_SHARE)" dt-bindings/vinka.h
	install -D tools/install/permissions.sh "$(DESTDIR)$(UDEV_SCRIPT)"
	sed 's|/usr/lib/udev/vinka-permissions|$(UDEV_SCRIPT)|' tools/install/60-vinka.rules | \
		install -D -m 644 /dev/stdin "$(DESTDIR)$(UDEVDIR)/60-vinka.rules"
	install -D -m 644 tools/install/armbian-led-state.conf "$(DESTDIR)$(ARMBIAN_DROP_IN)"
	install -D tools/install/dkms.sh "$(DESTDIR)$(DKMS_SCRIPT)"
	[ ! -d "$(DESTDIR)$(dir $(APT_HOOK))" ] || \
		sed 's|/usr/libexec/vinka/dkms|$(DKMS_SCRIPT)|g' tools/install/apt.conf | \
		install -m 644 /dev/stdin "$(DESTDIR)$(APT_HOOK)"

uninstall: ## remove what `make install` installed
	$(ON_THIS_SYSTEM) tools/install/dkms.sh check
	@$(MAKE) --no-print-directory $(INSTALLER)
	@$(GIVE_BUILD_BACK)
	$(ON_THIS_SYSTEM) tools/install/dkms.sh remove
	@$(BOOT_OVERLAYS) remove "$(PREFIX)/share/vinka/overlays"
	rm -rf "$(INSTALL_SOURCE)" "$(INSTALL_SHARE)" "$(DESTDIR)$(PREFIX)/libexec/vinka"
	rm -f "$(DESTDIR)$(UDEVDIR)/60-vinka.rules" "$(DESTDIR)$(UDEV_SCRIPT)" \
		"$(DESTDIR)$(APT_HOOK)" "$(DESTDIR)$(ARMBIAN_DROP_IN)"
	@rmdir "$(DESTDIR)$(dir $(ARMBIAN_DROP_IN))" 2>/dev/null || true
	@$(MAKE) --no-print-directory uninstall-vinkactl PREFIX="$(PREFIX)"
	$(ON_THIS_SYSTEM) udevadm control --reload 2>/dev/null || true
	@echo "Removed."

# dpkg-buildpackage cleans its tree and writes beside it, so it gets a copy.
deb: ## build the Debian packages into build/deb
	@tools/install/packages.sh deb
	rm -rf build/deb
	mkdir -p build/deb/vinka
	tar -c --exclude=./build --exclude-vcs --exclude=__pycache__ --exclude='.*_cache' . | \
		tar -x -C build/deb/vinka
	cd build/deb/vinka && env -u MAKEFLAGS -u MAKELEVEL dpkg-buildpackage --no-sign
	rm -rf build/deb/vinka
	@echo "Next: sudo apt install" ./build/deb/vinka-dkms_*.deb ./build/deb/vinkactl_*.deb
