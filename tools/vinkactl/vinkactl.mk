# SPDX-License-Identifier: GPL-2.0-only

PREFIX ?= /usr/local
# systemd looks under no other prefix.
UNITDIR ?= $(if $(filter /usr /usr/local,$(PREFIX)),$(PREFIX)/lib,/etc)/systemd/system
COMPLETIONDIR ?= $(PREFIX)/share/bash-completion/completions
# Up to version 1.1.0, the clock's unit was here under every prefix.
OLD_CLOCK_UNIT = $(DESTDIR)$(PREFIX)/lib/systemd/system/vinkactl-clock@.service

# The tests and the demo put builds for other machines elsewhere.
VINKACTL ?= build/vinkactl

# The driver's text engine and its one user, which alone see the stand-ins for the kernel's headers
VINKACTL_ENGINE := tools/vinkactl/panel/fit.c \
	$(patsubst %,drivers/panel/%.c,chars digits font kinds matrix text)
VINKACTL_SOURCES := $(sort $(wildcard tools/vinkactl/*.c tools/vinkactl/*/*.c) $(VINKACTL_ENGINE))
VINKACTL_HEADERS := $(wildcard tools/vinkactl/*/*.h tools/vinkactl/shim/*/*.h drivers/panel/*.h)

# Our own folders come first, since CPPFLAGS may name the kernel's headers, which shim/ replaces.
# CFLAGS gets no default here, because Kbuild would inherit it.
VINKACTL_CC = $(CC) -std=gnu11 -Wall -Wextra -Wno-missing-field-initializers \
	-Wno-unused-parameter -D_GNU_SOURCE -DVERSION='"$(VINKA_VERSION)"' \
	-Itools/vinkactl -I$(VINKACTL).gen $(VINKACTL_SHIM) $(CPPFLAGS) $(or $(CFLAGS),-O2)

# Each compiler and set of flags has a folder of objects, so that a build never mixes two.
VINKACTL_OBJ := $(VINKACTL).gen/$(firstword \
	$(shell echo '$(subst ',,$(CC) $(CPPFLAGS) $(CFLAGS))' | cksum))
VINKACTL_OBJECTS := $(VINKACTL_SOURCES:%.c=$(VINKACTL_OBJ)/%.o)

.PHONY: vinkactl install-vinkactl uninstall-vinkactl
.SECONDARY: $(VINKACTL_OBJECTS) $(VINKACTL_OBJ)/has-libfdt

vinkactl: $(VINKACTL) ## build build/vinkactl

# A trial program is linked, since a cross-compiler may find the host's header and no library.
$(VINKACTL_OBJ)/has-libfdt:
	@mkdir -p $(@D)
	@printf '#include <libfdt.h>\nint main(void) { return 0; }\n' | \
		$(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ -x c - -lfdt $(LDLIBS) || { \
		echo "vinkactl needs libfdt, built for the machine that it is to run on." >&2; \
		echo "On Debian and its relatives: sudo apt install libfdt-dev" >&2; \
		exit 1; }

$(VINKACTL).gen/keynames.inc: tools/vinkactl/vinkactl.mk | $(VINKACTL_OBJ)/has-libfdt
	@mkdir -p $(@D)
	$(CC) $(CPPFLAGS) $(CFLAGS) -E -dM -include linux/input.h -x c /dev/null -o $@.macros
	@sed -n -e '/ KEY_MAX /d' -e '/ KEY_RESERVED /d' \
		-e 's/^#define \(KEY_[A-Z0-9_]*\) [0-9].*/{ "\1", \1 },/p' $@.macros | LC_ALL=C sort > $@

$(VINKACTL).gen/limits.inc: tools/vinkactl/overlay/values.awk $(wildcard dt-bindings/*.yaml)
	@mkdir -p $(@D)
	@awk -f $^ > $@.new && mv $@.new $@

$(VINKACTL_OBJ)/tools/vinkactl/display/keynames.o: $(VINKACTL).gen/keynames.inc
$(VINKACTL_OBJ)/tools/vinkactl/overlay/values.o: $(VINKACTL).gen/limits.inc
$(VINKACTL_ENGINE:%.c=$(VINKACTL_OBJ)/%.o): VINKACTL_SHIM := -Itools/vinkactl/shim

$(VINKACTL_OBJECTS): $(VINKACTL_OBJ)/%.o: %.c $(VINKACTL_HEADERS) dkms.conf | $(VINKACTL_OBJ)/has-libfdt
	@mkdir -p $(@D)
	@echo "  CC      $<"
	@$(VINKACTL_CC) -c -o $@ $<

$(VINKACTL): $(VINKACTL_OBJECTS)
	@echo "  LD      $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -lfdt $(LDLIBS)

install-vinkactl: $(VINKACTL) ## install vinkactl, its man page, bash completion and clock unit
	install -D -m 755 $(VINKACTL) "$(DESTDIR)$(PREFIX)/bin/vinkactl"
	install -D -m 644 tools/vinkactl/vinkactl.1 "$(DESTDIR)$(PREFIX)/share/man/man1/vinkactl.1"
	install -D -m 644 tools/vinkactl/completion.bash "$(DESTDIR)$(COMPLETIONDIR)/vinkactl"
	@rm -f "$(OLD_CLOCK_UNIT)"
	sed 's|@BINDIR@|$(PREFIX)/bin|' tools/vinkactl/vinkactl-clock@.service.in | \
		install -D -m 644 /dev/stdin "$(DESTDIR)$(UNITDIR)/vinkactl-clock@.service"

uninstall-vinkactl: ## remove what install-vinkactl installed
	rm -f "$(DESTDIR)$(PREFIX)/bin/vinkactl" "$(DESTDIR)$(PREFIX)/share/man/man1/vinkactl.1" \
		"$(DESTDIR)$(COMPLETIONDIR)/vinkactl" \
		"$(DESTDIR)$(UNITDIR)/vinkactl-clock@.service" "$(OLD_CLOCK_UNIT)"
