#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Copy compiled overlays to where the boot loader looks for them, or remove those copies.
#
#   boot-overlays.sh install|remove FOLDER
#
# A file there that differs from ours is the user's, and is never touched. OVERLAYDIR names the boot
# loader's folder if this cannot find it, and DESTDIR the root of the system.

set -eu

if [ $# != 2 ] || { [ "$1" != install ] && [ "$1" != remove ]; }; then
	echo "usage: $0 install|remove FOLDER" >&2
	exit 2
fi
root=${DESTDIR-}
ours=$2

# Raspberry Pi OS 12 keeps a stub in /boot/config.txt, so /boot/firmware goes first.
config='' folder=''
if [ -e "$root/boot/firmware/config.txt" ]; then
	config=/boot/firmware/config.txt folder=/boot/firmware/overlays
elif [ -e "$root/boot/armbianEnv.txt" ]; then
	config=/boot/armbianEnv.txt folder=/boot/overlay-user
elif [ -e "$root/boot/config.txt" ]; then
	config=/boot/config.txt folder=/boot/overlays
fi
folder=${OVERLAYDIR:-$folder}

copy() {
	mkdir -p "$root$folder"
	for overlay in "$ours"/*.dtbo; do
		target=$root$folder/${overlay##*/}
		if [ ! -e "$target" ]; then
			cp "$overlay" "$target"
		elif ! cmp -s "$overlay" "$target"; then
			echo "Kept your own $target; ours is $overlay."
		fi
	done
	echo "The overlays are in $folder."
}

remove() {
	for overlay in "$ours"/*.dtbo; do
		target=$root$folder/${overlay##*/}
		if cmp -s "$overlay" "$target"; then rm "$target"; fi
	done
}

next_step() {
	case $config in
	*/config.txt)
		echo "Next, add a line for your chip and pins to $config, such as"
		echo "    dtoverlay=vk1640,clk=23,data=24,digits=16"
		;;
	*/armbianEnv.txt)
		echo "Next, name an overlay in $config, such as"
		echo "    user_overlays=vk1640"
		echo "Ours name a Raspberry Pi's pins: the manual's page on overlays shows how to use yours."
		;;
	*)
		echo "Next, have your boot loader apply an overlay, as the manual's page on overlays shows."
		;;
	esac
	echo "Then reboot, and try: echo 12.34 > /sys/class/leds/vk1640/message"
}

if [ "$1" = remove ]; then
	[ -z "$folder" ] || remove
	exit
fi
if [ -n "$folder" ]; then
	copy
else
	echo "Found no boot loader's folder for overlays. They are in ${ours#"$root"}."
fi
next_step
