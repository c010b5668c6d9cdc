#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Let the group video write the files of Vinka displays, of their lines and of their icons.
#
# udev and mdev name one LED in DEVPATH. Without that, this goes through all LEDs.
#
# A display is known by its file refresh_ms, which every chip has on every bus. The TM16xx driver,
# which can drive the same chips, has no such file.

set -u

open_folders() {
	for folder; do
		[ -d "$folder" ] || continue
		find "$folder/" -maxdepth 1 -type f -perm -200 ! -name uevent \
			-exec chgrp video {} + -exec chmod g+w {} +
	done
}

# A display and its icons are the folders in leds/ of the chip's device. The icons appear before
# the display has its files, so the display's own event opens them too.
open_led() {
	if [ -e "$1/refresh_ms" ]; then
		open_folders "$1"/../*/ "$1"/digits-* "$1"/../../linedisp.*
		return
	fi
	for marker in "$1"/../*/refresh_ms; do
		if [ -e "$marker" ]; then open_folders "$1"; fi
	done
}

if [ -n "${DEVPATH-}" ]; then
	open_led "/sys$DEVPATH"
else
	for marker in /sys/class/leds/*/refresh_ms; do
		open_led "${marker%/*}"
	done
fi
