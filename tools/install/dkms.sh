#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Register the drivers with DKMS, or take them out.
#
#   dkms.sh check                  fail unless we may do either
#   dkms.sh add VERSION RELEASE    build /usr/src/vinka-VERSION for that kernel and later ones
#   dkms.sh remove                 remove every version, and its source

set -eu
PATH=$PATH:/usr/sbin:/sbin
# The variables of the make that called us are not for the kernel's.
unset MAKEFLAGS MFLAGS MAKELEVEL

fail() {
	echo "$1" >&2
	exit 1
}

check() {
	[ "$(id -u)" = 0 ] || fail "This needs root: use sudo, or set DESTDIR to stage the files."
	case $(pwd -P) in
	/usr/src/vinka-[0-9]*) fail "DKMS's copy of the source replaces this folder. Move it first." ;;
	esac
	if dpkg-query -S '/usr/src/vinka-*/dkms.conf' >/dev/null 2>&1; then
		fail "The package vinka-dkms holds these drivers. First: sudo apt remove vinka-dkms"
	fi
}

# Kernels that an upgrade has already brought, and that the next boot may pick
later_kernels() {
	for headers in /lib/modules/*/build; do
		if [ -e "$headers/Makefile" ]; then basename "${headers%/build}"; fi
	done | sort -V | awk -v release="$1" 'seen; $0 == release { seen = 1 }'
}

add() {
	dkms add "vinka/$1"
	dkms install "vinka/$1" -k "$2" || case $? in
	77) fail "Linux $2 cannot run these drivers: they need 6.1 or later, with CONFIG_LEDS_CLASS." ;;
	*) fail "The drivers did not build for Linux $2: see /var/lib/dkms/vinka/$1/build/make.log" ;;
	esac
	for release in $(later_kernels "$2"); do
		dkms install "vinka/$1" -k "$release" || echo "No drivers for Linux $release." >&2
	done
}

remove() {
	for source in /var/lib/dkms/vinka/*/source; do
		[ -L "$source" ] || continue
		version=$(basename "${source%/source}")
		dkms remove "vinka/$version" --all
		rm -rf "/usr/src/vinka-$version"
	done
}

case ${1-} in
check | add | remove) "$@" ;;
*) fail "usage: $0 check | add VERSION RELEASE | remove" ;;
esac
