#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Install the distribution's packages that a make target needs, or name them.
#
#   packages.sh tools                       for `make install`, and for `vinkactl add` after it
#   packages.sh headers RELEASE VINKACTL    that kernel's headers, as that program names them
#   packages.sh deb                         for `make deb`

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

has_headers() {
	[ -e "/lib/modules/$1/build/Makefile" ]
}

is_offered() {
	apt-cache show "$1" 2>/dev/null | grep -q '^Filename:'
}

# vinkactl knows the packages' names, and when installing them would not help.
need_headers() {
	has_headers "$1" && return
	names=$("$2" doctor --headers "$1")
	if has apt-get && update; then
		for package in $names; do
			is_offered "$package" || break
			need "$package"
		done
	fi
	has_headers "$1" || fail \
		"The headers of Linux $1 are missing: there is no /lib/modules/$1/build." \
		"They are in the package ${names%% *} (by Debian's names)." \
		"If that is no longer offered for this kernel, upgrade, reboot and try again."
}

missing=
case ${1-} in
tools)
	has dkms || missing="$missing dkms"
	has dtc || missing="$missing device-tree-compiler"
	has cc || missing="$missing gcc"
	[ -e /usr/include/stdio.h ] || missing="$missing libc6-dev"
	[ -e /usr/include/libfdt.h ] || missing="$missing libfdt-dev"
	;;
deb)
	has dpkg-query || fail "Debian packages are built on Debian or a derivative."
	for package in build-essential debhelper device-tree-compiler libfdt-dev; do
		dpkg-query -W -f '${db:Status-Status}' $package 2>/dev/null | grep -qx installed ||
			missing="$missing $package"
	done
	# Debian 11 has it in dkms, and later releases in dh-dkms. Both provide this name.
	has dh_dkms || missing="$missing dh-sequence-dkms"
	;;
headers)
	need_headers "$2" "$3"
	;;
*)
	fail "usage: $0 tools | headers RELEASE VINKACTL | deb"
	;;
esac
# shellcheck disable=SC2086 # a list of words
need $missing
