// SPDX-License-Identifier: GPL-2.0-only
/* Our kernel hook, for systems that delete the boot loader's overlays at each kernel update. */
#include "change.h"
#include "hook.h"

/*
 * Armbian's zzz-remove-old-files deletes the folder whenever any kernel is removed, which need not
 * be followed by an installation. So the hook is in both places, with a name that sorts after that.
 */
static const char * const hooks[] = {
	"/etc/kernel/postinst.d/zzz-vinka", "/etc/kernel/postrm.d/zzz-vinka",
};

static struct blob script(const struct boot *boot)
{
	return blob_of(format("#!/bin/sh\n"
		"# Written by vinkactl. It puts back the overlays that a kernel update deletes.\n"
		"root=${0%%/etc/kernel/*}\n"
		"folder=$root%s\n"
		"mkdir -p \"$folder\"\n"
		"for overlay in \"$root\"" SPARE_FOLDER "/*.dtbo; do\n"
		"\t[ ! -e \"$overlay\" ] || [ -e \"$folder/${overlay##*/}\" ] ||\n"
		"\t\tcp \"$overlay\" \"$folder\"\n"
		"done\n"
		"# A failure here must not stop the kernel's package half-way.\n"
		"exit 0\n", shell_quoted(boot->folder)));
}

bool hook_is_missing(const struct boot *boot)
{
	for (int i = 0; boot->needs_hook && i < ARRAY_SIZE(hooks); i++)
		if (!blob_equal(root_read(hooks[i]), script(boot)))
			return true;
	return false;
}

/* Plan to write the hook, if this system needs it. */
void hook_install(const struct boot *boot)
{
	for (int i = 0; boot->needs_hook && i < ARRAY_SIZE(hooks); i++)
		change_write_program(hooks[i], script(boot));
}

void hook_remove(void)
{
	for (int i = 0; i < ARRAY_SIZE(hooks); i++)
		change_delete(hooks[i]);
}
