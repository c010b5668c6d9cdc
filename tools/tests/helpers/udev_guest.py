# SPDX-License-Identifier: GPL-2.0-only
"""Debian's udev, and the programs that our rule runs, as files for a guest."""

import re

from rig import suites
from rig.archive import Archive
from rig.host import run

PACKAGES = ("udev", "findutils", "coreutils", "libc6", "libacl1", "libblkid1", "libcap2",
            "libkmod2", "liblzma5", "libpcre2-8-0", "libselinux1", "libssl3", "libzstd1")
PROGRAMS = ("bin/udevadm", "usr/bin/find", "bin/chgrp", "bin/chmod")

ACCOUNTS = {
    "etc/passwd": "root:x:0:0::/:/bin/sh\nmember:x:1:1::/:/bin/sh\nstranger:x:2:2::/:/bin/sh\n",
    "etc/group": "root:x:0:\nvideo:x:44:member\n",
}


def with_libraries(root, programs):
    """Programs in a folder of unpacked packages, and the libraries there that they need"""
    found = {}

    def add(path):
        name = str(path.relative_to(root))
        if name not in found:
            found[name] = path
            headers = run("readelf", "--dynamic", "--program-headers", path)
            for library in re.findall(r"Shared library: \[(.*)\]", headers):
                add(next(root.glob(f"**/lib/*-linux-gnu/{library}")))
            for loader in re.findall(r"interpreter: /(.*/)(.*)\]", headers):
                found["".join(loader)] = next(root.glob(f"lib/*-linux-gnu/{loader[1]}"))

    for program in programs:
        add(root / program)
    return found


def files(architecture):
    root = Archive(architecture, suites.OLDSTABLE).unpacked(*PACKAGES)
    rules = "lib/udev/rules.d/80-drivers.rules"
    return with_libraries(root, PROGRAMS) | ACCOUNTS | {rules: root / rules}


def start(guest):
    """Start the daemon and replay the devices that it missed, as a booting system does."""
    guest.sh("""ln -s udevadm /bin/systemd-udevd
                systemd-udevd --daemon
                udevadm trigger --action=add --subsystem-match=platform --subsystem-match=i2c
                udevadm settle""", timeout=120)


def may_write(guest, user, path, text):
    return guest.run("su", user, "-c", f"echo {text} > {path}", check=False).returncode == 0
