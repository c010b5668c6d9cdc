// SPDX-License-Identifier: GPL-2.0-only
/* Which board and which system this is. */
#include <stdlib.h>
#include <string.h>

#include "dt/tree.h"
#include "boot.h"

const struct boot *boot_find(void)
{
	static struct boot boot;

	if (!boot.mirrors) {
		boot.mirrors = split("", "");
		if (!armbian_find(&boot) && !raspi_find(&boot))
			u_boot_menu_find(&boot);
	}
	return &boot;
}

/* The name for the @order-th overlay that we make. Sorting by name keeps them in order. */
char *boot_made_name(const struct boot *boot, int order, const char *what)
{
	return format("%s%03d-%s", boot->system->prefix, order, what);
}

/* That @order again, and @what if it is not NULL. 0 for any other overlay. */
int boot_made_order(const struct boot *boot, const char *name, const char **what)
{
	size_t len = strlen(boot->system->prefix);

	if (!starts_with(name, boot->system->prefix) || strspn(name + len, "0123456789") != 3 ||
	    name[len + 3] != '-')
		return 0;
	if (what)
		*what = name + len + 4;
	return atoi(name + len);
}

/* Whether the boot loader is told the same for both */
bool boot_loads_alike(const struct boot *boot, const struct load *a, const struct load *b)
{
	return !strcmp(a->name, b->name) &&
	       (boot_made_order(boot, a->name, NULL) ||
		!strcmp(join(a->settings, ","), join(b->settings, ",")));
}

/* Note an overlay of a system on which only its name tells whether it is ours. */
void boot_note_load(struct boot *boot, const char *name, int line)
{
	struct load load = { name, split("", ""), boot->file, line };

	load.added = boot_made_order(boot, name, NULL);
	APPEND(boot->loads, boot->num_loads, load);
}
