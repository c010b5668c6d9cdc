// SPDX-License-Identifier: GPL-2.0-only
/* Which board and which system this is. */
#include <stdlib.h>
#include <string.h>

#include "boot.h"
#include "tree.h"

/* Only the root's compatible, which is quicker to read than the tree */
static struct node *board(void)
{
	struct blob list = host_read(LIVE_TREE "/compatible");
	struct node *root = list.data ? node_add(NULL, "") : NULL;

	if (root)
		property_set(root, "compatible", list.data, list.size);
	return root;
}

/* Not in a chroot or under DESTDIR, where the board is unknown */
bool board_has_tree(void)
{
	return board();
}

bool board_matches(const char *pattern)
{
	return node_is_compatible(board(), pattern);
}

bool board_is_pi(void)
{
	return tree_is_for_pi(board());
}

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

char *boot_overlay_path(const char *folder, const char *name)
{
	return format("%s/%s.dtbo", folder, name);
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
