// SPDX-License-Identifier: GPL-2.0-only
/* Secure Boot: whether the kernel will take modules that DKMS signed. */
#include <errno.h>
#include <string.h>

#include "doctor.h"

#define EFI		"/sys/firmware/efi"
#define DKMS_SETTINGS	"/etc/dkms/framework.conf|/etc/dkms/framework.conf.d/*.conf"

/* Each variable starts with four bytes of attributes. */
static bool efi_flag(const char *name)
{
	const char **path = root_glob(format(EFI "/efivars/%s-*", name));
	struct blob value = *path ? root_read(*path) : (struct blob){};

	return value.size > 4 && value.data[4] == 1;
}

static bool secure_boot(void)
{
	return efi_flag("SecureBoot") && !efi_flag("MokSBStateRT");
}

/* Not every kernel heeds Secure Boot, so believe the kernel where it says. */
static bool needs_signatures(void)
{
	char *enforced = root_read("/sys/module/module/parameters/sig_enforce").data;
	char *lockdown = root_read("/sys/kernel/security/lockdown").data;

	if (enforced && *enforced == 'Y')
		return true;
	return lockdown ? !strstr(lockdown, "[none]") : secure_boot();
}

/* The certificate of DKMS's key: where its settings say, or else where it makes one. */
static const char *certificate(void)
{
	const char *path = "/var/lib/shim-signed/mok/MOK.der";	/* on Ubuntu */

	if (!root_has("%s", path))
		path = "/var/lib/dkms/mok.pub";
	for (const char **conf = root_glob(DKMS_SETTINGS); *conf; conf++) {
		char *text = root_read(*conf).data, *value = line_after(text, "mok_certificate=");

		/* The helper that comes with dkms 2.8 */
		if (line_after(text, "sign_tool="))
			path = "/root/mok.der";
		if (value) {
			value += strspn(value, "\"'");
			path = strsep(&value, "\"'");
		}
	}
	return path;
}

/* The firmware's and shim's lists hold whole certificates. */
static bool is_enrolled(struct blob key)
{
	const char **list = root_glob(EFI "/efivars/MokListRT*|" EFI "/efivars/db-*|"
				      EFI "/mok-variables/MokListRT");

	for (; *list; list++) {
		struct blob keys = root_read(*list);

		if (keys.data && memmem(keys.data, keys.size, key.data, key.size))
			return true;
	}
	return false;
}

void check_signing(void)
{
	const char *path = certificate();
	struct blob key;

	if (!needs_signatures())
		return;

	key = root_read(path);
	if (!key.data && errno == EACCES) {
		note_unchecked("whether Secure Boot trusts the key that DKMS signs with");
		return;
	}
	if (key.size && is_enrolled(key))
		return;

	if (!secure_boot()) {
		fault("this kernel loads only modules that are signed with a key that it trusts.");
		advise("Take lockdown= and module.sig_enforce= off its command line, or give");
		advise("DKMS the kernel's own key in /etc/dkms/framework.conf.");
	} else if (key.size) {
		fault("Secure Boot is on, and the key that DKMS signs with is not enrolled.");
		advise("The kernel refuses the drivers until it is. Run these, and choose");
		advise("\"Enroll MOK\" on the screen that appears as the machine starts:");
		cure("sudo apt install mokutil");
		cure("sudo mokutil --import %s", path);
		cure("sudo reboot");
	} else {
		fault("Secure Boot is on, and DKMS has no key to sign the drivers with.");
		advise("The kernel refuses unsigned modules. Turn Secure Boot off, or give DKMS");
		advise("a key (see \"man dkms\"), install the drivers again, and enrol the key:");
		cure("sudo mokutil --import %s", path);
	}
}
