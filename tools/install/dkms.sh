#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Register the drivers with DKMS, or take them out.
#
#   dkms.sh check                             fail unless we may do either
#   dkms.sh build VERSION RELEASE VINKACTL    build /usr/src/vinka-VERSION for that kernel
#   dkms.sh install VERSION RELEASE           put that build in the place of every other version,
#                                             and build for later kernels too
#   dkms.sh catch-up                          build for the kernels whose headers have become ready
#   dkms.sh remove [VERSION]                  remove that version or all, and the source
#   dkms.sh sweep                             remove the modules that DKMS has lost track of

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
	for clone in /usr/src/vinka-[0-9]*/.git; do
		[ ! -e "$clone" ] || fail "${clone%/*} is a clone, in a place that DKMS owns. Move it first."
	done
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

# The versions in DKMS's tree, and those of which only our copy of the source is left: dkms 2.8 and
# 3.0 forget a version when its last kernel is removed. A user's own copy has tools/ as well.
versions() {
	{
		for folder in /var/lib/dkms/vinka/[0-9]*; do
			if [ -d "$folder" ]; then echo "${folder##*/}"; fi
		done
		for folder in /usr/src/vinka-[0-9]*; do
			if [ -e "$folder/dkms.conf" ] && [ ! -e "$folder/tools" ]; then
				echo "${folder#/usr/src/vinka-}"
			fi
		done
	} | sort -u
}

is_installed_for() {
	for active in /var/lib/dkms/vinka/kernel-"$1"-*; do
		if [ -e "$active" ]; then return 0; fi
	done
	return 1
}

is_ours() {
	case ${1##*/} in
	vinka-*) [ -e "$1" ] ;;
	vk[0-9]* | tm16[0-9]* | fd6[0-9]*) modinfo -F depends "$1" 2>/dev/null | grep -q 'vinka[-_]' ;;
	*) false ;;
	esac
}

# With the dkms.conf of version 1.0.0, dkms leaves modules behind if a kernel's headers have gone.
# It would later take them for the kernel's own, and put them back when we are removed.
sweep() {
	for folder in /lib/modules/*/updates/dkms; do
		kernel=$(basename "${folder%/updates/dkms}") swept=
		if is_installed_for "$kernel"; then continue; fi
		for module in "$folder"/*.ko*; do
			if is_ours "$module"; then rm "$module" && swept=yes; fi
		done
		[ -n "$swept" ] || continue
		rmdir --ignore-fail-on-non-empty "$folder" "${folder%/dkms}"
		if [ -e "/lib/modules/$kernel/modules.dep" ]; then depmod "$kernel"; fi
	done
}

# dkms gives up on a version whose source has gone, and passes over a build that looks incomplete.
remove_version() {
	tree=/var/lib/dkms/vinka
	if [ -d "$tree/$1" ]; then
		dkms remove "vinka/$1" --all || true
	fi
	rm -rf "${tree:?}/$1" "/usr/src/vinka-$1"
	if [ -d $tree ]; then
		find $tree -maxdepth 1 -xtype l -delete
		find $tree -maxdepth 0 -empty -delete
	fi
}

remove() {
	for version in ${1:-$(versions)}; do
		remove_version "$version"
	done
	[ $# -gt 0 ] || rm -rf /var/lib/dkms/vinka
	sweep
}

# A version that does not build must not stay, or DKMS would choose it for the next kernel.
build() {
	status=0 log=build/dkms.log
	dkms add "vinka/$1"
	dkms build "vinka/$1" -k "$2" || status=$?
	[ $status != 0 ] || return 0

	mkdir -p build
	cp "/var/lib/dkms/vinka/$1/build/make.log" $log 2>/dev/null || log=
	remove_version "$1"
	case $status in
	9 | 77) # dkms 2.8 says 9
		[ -e "/lib/modules/$2/build/scripts/mod/modpost" ] ||
			fail "The headers of Linux $2 are not ready. First: sudo dpkg --configure -a"
		fail "Linux $2 cannot run these drivers: they need 6.1 or later, with CONFIG_LEDS_CLASS."
		;;
	esac
	"$3" doctor --headers "$2" >/dev/null || true
	fail "The drivers did not build for Linux $2.${log:+ The messages of the compiler are in $log.}"
}

install() {
	for version in $(versions); do
		[ "$version" = "$1" ] || remove_version "$version"
	done
	sweep
	dkms install "vinka/$1" -k "$2"
	for release in $(later_kernels "$2"); do
		dkms install "vinka/$1" -k "$release" || echo "No drivers for Linux $release." >&2
	done
}

# apt calls this after each of its runs. The time of the version's folder says when a build was last
# tried, so a kernel for which it fails is not tried again until its headers change.
catch_up() {
	version=$(versions | sort -V | tail -n 1)
	tree=/var/lib/dkms/vinka/$version
	[ -n "$version" ] || return 0
	# dkms 2.8 and 3.0 delete that folder with the last kernel, which Armbian removes first.
	if [ -d "$tree" ]; then since=$tree; else since=/usr/src/vinka-$version; fi
	releases=$(find /lib/modules/*/build/scripts/mod/modpost -newer "$since" 2>/dev/null | cut -d/ -f4)

	for release in $releases; do
		if is_installed_for "$release"; then continue; fi
		# Headers can be installed without their kernel.
		[ -d "/lib/modules/$release/kernel" ] || continue
		dkms install "vinka/$version" -k "$release" || echo "No drivers for Linux $release." >&2
		touch -c "$tree"
	done
}

case ${1-} in
check | build | install | remove | sweep) "$@" ;;
catch-up) catch_up ;;
*) fail "usage: $0 check | build | install | catch-up | remove | sweep, as listed at its top" ;;
esac
