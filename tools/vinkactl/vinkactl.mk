# SPDX-License-Identifier: GPL-2.0-only

PREFIX ?= /usr/local
UNITDIR ?= $(PREFIX)/lib/systemd/system

# The tests and the demo put builds for other machines elsewhere.
VINKACTL ?= build/vinkactl

VINKACTL_SOURCES := $(sort $(wildcard tools/vinkactl/*.c tools/vinkactl/*/*.c))
VINKACTL_HEADERS := $(wildcard tools/vinkactl/*.h tools/vinkactl/*/*.h)

# The driver's text engine and its one user, which alone see the stand-ins for the kernel's headers
VINKACTL_FIT := tools/vinkactl/fit.c $(patsubst %,drivers/panel/%.c,chars digits kinds matrix text)
VINKACTL_FIT_HEADERS := $(wildcard drivers/panel/*.h tools/vinkactl/shim/linux/*.h)

# CFLAGS gets no default here, because Kbuild would inherit it.
VINKACTL_CC = $(CC) -std=gnu11 -Wall -Wextra -Wno-missing-field-initializers \
	-Wno-unused-parameter -D_GNU_SOURCE -Itools/vinkactl $(CPPFLAGS) $(or $(CFLAGS),-O2)

.PHONY: vinkactl install-vinkactl uninstall-vinkactl

vinkactl: $(VINKACTL) ## build build/vinkactl

$(VINKACTL).gen/keynames.inc: tools/vinkactl/vinkactl.mk
	@mkdir -p $(@D)
	$(CC) $(CPPFLAGS) $(CFLAGS) -E -dM -include linux/input.h -x c /dev/null -o $@.macros
	@sed -n -e '/ KEY_MAX /d' -e '/ KEY_RESERVED /d' \
		-e 's/^#define \(KEY_[A-Z0-9_]*\) [0-9].*/{ "\1", \1 },/p' $@.macros | LC_ALL=C sort > $@

$(VINKACTL).gen/limits.inc: tools/vinkactl/setup/values.awk $(wildcard dt-bindings/*.yaml)
	@mkdir -p $(@D)
	@awk -f $^ > $@.new && mv $@.new $@

$(VINKACTL): $(VINKACTL_FIT) $(VINKACTL_FIT_HEADERS) $(VINKACTL).gen/limits.inc
$(VINKACTL): $(VINKACTL_SOURCES) $(VINKACTL_HEADERS) $(VINKACTL).gen/keynames.inc dkms.conf
	$(VINKACTL_CC) -Itools/vinkactl/shim -r -nostdlib -o $@.gen/fit.o $(VINKACTL_FIT)
	$(VINKACTL_CC) -I$@.gen -DVERSION='"$(VINKA_VERSION)"' $(LDFLAGS) -o $@ \
		$(filter-out $(VINKACTL_FIT),$(VINKACTL_SOURCES)) $@.gen/fit.o

install-vinkactl: $(VINKACTL) ## install vinkactl, its man page and its clock unit under PREFIX
	install -D -m 755 $(VINKACTL) "$(DESTDIR)$(PREFIX)/bin/vinkactl"
	install -D -m 644 tools/vinkactl/vinkactl.1 "$(DESTDIR)$(PREFIX)/share/man/man1/vinkactl.1"
	sed 's|@BINDIR@|$(PREFIX)/bin|' tools/vinkactl/vinkactl-clock@.service.in | \
		install -D -m 644 /dev/stdin "$(DESTDIR)$(UNITDIR)/vinkactl-clock@.service"

uninstall-vinkactl: ## remove what install-vinkactl installed
	rm -f "$(DESTDIR)$(PREFIX)/bin/vinkactl" "$(DESTDIR)$(PREFIX)/share/man/man1/vinkactl.1" \
		"$(DESTDIR)$(UNITDIR)/vinkactl-clock@.service"
