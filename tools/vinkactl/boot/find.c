// SPDX-License-Identifier: GPL-2.0-only
/* Finding out how this machine boots. */
#include <string.h>

#include "find.h"
#include "systems.h"

/* Whether @table, which has the form of /etc/fstab, has a row for the mount point @folder. */
static bool lists_mount_point(const char *table, const char *folder)
{
	for (const char **row = split(table, "\n"); *row; row++) {
		const char **fields = split(*row, " \t");

		if (fields[0] && *fields[0] != '#' && fields[1] &&
		    matches_one_of(fields[1], format("%s|%s/", folder, folder)))
			return true;
	}
	return false;
}

/* The files in an unused mount point can look like boot files, but no boot loader reads them. */
static bool is_unmounted(const char *folder)
{
	const char *mounts = root_text("/proc/mounts");

	return mounts && lists_mount_point(root_text("/etc/fstab") ?: "", folder) &&
	       !lists_mount_point(mounts, folder);
}

/* The boot files as they were at the first call. */
const struct boot *boot_find(void)
{
	static struct boot boot;

	if (boot.mirrors)
		return &boot;
	boot.mirrors = split("", "");
	if (!armbian_find(&boot) && !raspi_find(&boot))
		u_boot_menu_find(&boot);

	if (is_unmounted("/boot"))
		boot.unmounted = "/boot";
	else if (board_is_pi() && (!boot.system || boot.system->pi_firmware) &&
		 is_unmounted("/boot/firmware"))
		boot.unmounted = "/boot/firmware";
	return &boot;
}
