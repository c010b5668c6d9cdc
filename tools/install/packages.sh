#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Install the distribution's packages that a make target needs, or name them.
#
#   packages.sh install RELEASE    for `make install` on that kernel
#   packages.sh deb                for `make deb`
#   packages.sh headers RELEASE    only print the name of that kernel's headers

set -eu
PATH=$PATH:/usr/sbin:/sbin

fail() {
	printf '%s\n' "$@" >&2
	exit 1
}

has() {
	command -v "$1" >/dev/null
}

apt_get() {
	set -- env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=300 "$@"
	if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# One unreachable source fails an update, but need not hold what we want.
update() {
	[ -n "${updated-}" ] || apt_get update || true
	updated=yes
}

need() {
	[ $# -gt 0 ] || return 0
	has apt-get || fail "Install these first (by Debian's names): $*"
	echo "Installing $*"
	update
	apt_get install -y --no-install-recommends "$@" || fail "Could not install: $*"
}

# The package that follows kernel upgrades: 6.6.51+rpt-rpi-v8 has linux-headers-rpi-v8.
following_headers() {
	echo "linux-headers-$(echo "$1" | sed -E 's/^[^-]*-((rpi)?[0-9]+-)?//')"
}

headers() {
	case $1 in
	*-current-* | *-edge-* | *-legacy-* | *-vendor-*)
		following_headers "$1" ;; # Armbian has no package for each version
	*[0-9]+ | *-v7l+)
		echo raspberrypi-kernel-headers ;; # Raspberry Pi OS before 12
	*)
		echo "linux-headers-$1" ;;
	esac
}

has_headers() {
	[ -e "/lib/modules/$1/build/Makefile" ]
}

is_offered() {
	apt-cache show "$1" 2>/dev/null | grep -q '^Filename:'
}

need_headers() {
	has_headers "$1" && return
	exact=$(headers "$1")
	following=$(following_headers "$1")
	if has apt-get && update && is_offered "$exact"; then
		need "$exact"
		if [ "$following" != "$exact" ] && is_offered "$following"; then
			need "$following"
		fi
	fi
	has_headers "$1" || fail \
		"The headers of Linux $1 are missing: there is no /lib/modules/$1/build." \
		"They are in the package $exact (by Debian's names)." \
		"If that is no longer offered for this kernel, upgrade, reboot and try again."
}

set -- "${1-}" "${2-}"
missing=
case $1 in
install)
	need_headers "$2"
	has dkms || missing="$missing dkms"
	has dtc || missing="$missing device-tree-compiler"
	has cc || missing="$missing gcc"
	[ -e /usr/include/stdio.h ] || missing="$missing libc6-dev"
	;;
deb)
	has dpkg-query || fail "Debian packages are built on Debian or a derivative."
	for package in build-essential debhelper dh-dkms device-tree-compiler; do
		dpkg-query -W -f '${db:Status-Status}' $package 2>/dev/null | grep -qx installed ||
			missing="$missing $package"
	done
	;;
headers)
	headers "$2"
	;;
*)
	fail "usage: $0 install RELEASE | deb | headers RELEASE"
	;;
esac
# shellcheck disable=SC2086 # a list of words
need $missing
