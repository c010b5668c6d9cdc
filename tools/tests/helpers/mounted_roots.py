# SPDX-License-Identifier: GPL-2.0-only
"""Scratch roots in which Debian's real boot scripts can run, and partitions can be mounted."""

import contextlib
import os
import shutil
import subprocess
from pathlib import Path

import pytest

from helpers import systems
from helpers.systems import OTHER, Root
from rig import suites
from rig.archive import Archive, host_architecture
from rig.host import RigError, run

PACKAGES = (*systems.PACKAGES, "mount", "util-linux", "perl")


class MountedRoot(Root):
    """A root in a mount namespace of its own, where the host's /usr shows through its own."""

    def enter(self):
        self.write({"dev/null": "", "etc/fstab": "/dev/sda1 / ext4 defaults 0 1\n"})
        self.holder = subprocess.Popen(["unshare", "--mount", "sh", "-c", "echo; read line"],
                                       stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        if not self.holder.stdout.readline():
            pytest.skip("no mount namespace")
        self.inside, self.prefix = self.path, ["nsenter", "--mount", f"--target={self.holder.pid}",
                                               f"--wdns={self.path}/home"]
        self.path = Path(f"/proc/{self.holder.pid}/root{self.path}")
        try:
            self.outer("""mkdir work; mount --bind /dev/null dev/null
                mount -t overlay -o lowerdir=/usr,upperdir=usr,workdir=work overlay usr
                for name in bin sbin lib lib64; do ln -s usr/$name $name; done""")
        except RigError as error:
            pytest.skip(f"no private root: {error}")

    def name(self):
        return str(getattr(self, "inside", self.path))

    def outer(self, script):
        return run(*self.prefix, "sh", "-ec", f"cd ..; {script}")

    def sh(self, script):
        return run(*self.prefix, "chroot", self.inside, "sh", "-ec", script,
                   env={"PATH": "/usr/local/bin:/usr/sbin:/usr/bin"})

    def make_partition(self, folder, size="64m"):
        self.outer(f"""mv {folder} moved; mkdir {folder}; mount -t tmpfs -o size={size} fs {folder}
                       cp -a moved/. {folder}; rm -r moved""")

    def install_kernel(self, release):
        """What a kernel's package does"""
        self.write({f"boot/vmlinuz-{release}": "", f"boot/initrd.img-{release}": "",
                    f"usr/lib/linux-image-{release}/broadcom/bcm2837-rpi-3-b.dtb": self.board,
                    f"boot/dtbs/{release}/board.dtb": self.board})
        self.sh(f"DEB_MAINT_PARAMS=configure run-parts --exit-on-error --arg={release} "
                "/etc/kernel/postinst.d")

    def update_kernel(self):
        self.install_kernel(f"6.1.0-{len(list(self.path.glob('boot/vmlinuz-*'))) + 1}-arm64")


@contextlib.contextmanager
def maker(folder):
    """Gives make(board, files, *packages), which makes a root with those unpacked packages."""
    if os.geteuid():
        pytest.skip("a private root needs root")
    roots = []

    def make(board, files, *packages):
        for package in packages:
            shutil.copytree(package, folder, dirs_exist_ok=True,
                            ignore=shutil.ignore_patterns("firmware", "*.elf", "doc", "man"))
        shutil.rmtree(folder / "lib", ignore_errors=True)
        roots.append(MountedRoot(folder, board, files))
        roots[0].enter()
        return roots[0]

    yield make
    for root in roots:
        root.holder.communicate()


def u_boot_menu(mounted, suite, settings, board=OTHER, partition=False):
    archive = Archive(host_architecture(), suite)
    root = mounted(board, {"etc/default/u-boot": settings, "boot/.keep": ""},
                   archive.unpacked("u-boot-menu"),
                   Archive(host_architecture(), suites.OLDSTABLE).unpacked("linux-base"))
    for hook in root.path.glob("etc/kernel/postinst.d/*"):
        if "u-boot" not in hook.name:
            hook.unlink()
    if partition:
        root.make_partition("boot")
    root.install_kernel("6.1.0-1-arm64")
    return root
