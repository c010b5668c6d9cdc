// SPDX-License-Identifier: GPL-2.0-only
/* Which board this is. */
#include "board.h"

/* A root node with only the board's compatible, which is quicker to read than the whole tree. */
static struct node *board(void)
{
	struct blob list = root_read(LIVE_TREE "/compatible");
	struct node *root = list.data ? node_add(NULL, "") : NULL;

	if (root)
		property_set(root, "compatible", list.data, list.size);
	return root;
}

/*
 * Whether a running device tree tells which board this is. There is none on a PC, under
 * DESTDIR, or in a chroot that lacks /sys.
 */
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
