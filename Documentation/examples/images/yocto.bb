# SPDX-License-Identifier: GPL-2.0-only
SUMMARY = "Drivers for small LED and LCD panels"
LICENSE = "GPL-2.0-only"
LIC_FILES_CHKSUM = "file://LICENSE;md5=b234ee4d69f5fce4486a80fdaf4a4263"
SRC_URI = "file://${BP}.tar.gz"
DEPENDS += "dtc"

inherit module

MODULES_MODULE_SYMVERS_LOCATION = "drivers"

do_compile:append() {
    oe_runmake vinkactl CFLAGS="${CFLAGS}" LDFLAGS="${LDFLAGS}"
}

do_install:append() {
    install -D build/vinkactl ${D}${bindir}/vinkactl
    install -D tools/install/permissions.sh ${D}${sbindir}/vinka-permissions
}

PACKAGES =+ "vinkactl"
FILES:vinkactl = "${bindir} ${sbindir}"
