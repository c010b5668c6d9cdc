# SPDX-License-Identifier: GPL-2.0-only
"""A throw-away copy of this machine that passes for an arm64 board, to install things on for real.

Commands run as root in an overlay of the host's root, in their own mount namespace, so apt and dkms
change nothing outside it. /boot, /lib/modules and DKMS's state start empty.
"""

import contextlib
import shlex
import shutil
from pathlib import Path

from helpers import roots
from rig import cache, chips, kernels, stock
from rig.archive import Archive, host_architecture
from rig.host import RigError, Unavailable, run

PACKAGES = ("git", "kmod", "make", "mount", "patch", "util-linux")

PRIVATE = {"boot": "/boot", "modules": "/lib/modules", "dkms": "/var/lib/dkms", "home": "/mnt"}
PATH = "/mnt/bin:/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin"
MODULES = {*chips.MODULES, "vinka-bitbang", "vinka-display", "vinka-keys", "vinka-ledcmd"}


class Sandbox:
    """The host's paths: `changes` has each file written under /, `home` is /mnt, and so on."""

    def __init__(self, folder):
        self.folder = folder
        for name in ("changes", "work", "root", *PRIVATE, "home/bin"):
            (folder / name).mkdir(parents=True)
        self.changes, self.boot, self.modules, self.dkms, self.home = (
            folder / name for name in ("changes", *PRIVATE))
        self.prefix = kernels.tool_prefix("arm64")
        self.wrap("strip", f'/usr/bin/{self.prefix}strip "$@" 2>/dev/null')

    def wrap(self, program, attempt):
        """Have a program's name try a command first."""
        path = self.home / "bin" / program
        path.write_text(f'#!/bin/sh\n{attempt} || exec {shutil.which(program)} "$@"\n')
        path.chmod(0o755)

    def sh(self, script):
        """The output of a script, which starts in /mnt and must succeed."""
        binds = {self.folder / name: place for name, place in PRIVATE.items()}
        binds |= {place: place for place in (cache.root(), "/dev")}
        mounts = [
            "mount -t overlay -o lowerdir=/,upperdir=changes,workdir=work overlay root",
            "mount -t proc proc root/proc",
            *(f"mount --mkdir --rbind {shlex.quote(str(source))} {shlex.quote(f'root{place}')}"
              for source, place in binds.items()),
            # It may be a link into /run, which the overlay leaves out.
            "cp --remove-destination /etc/resolv.conf root/etc/ || true",
            # Or each package would have the man pages indexed anew.
            "rm -f root/var/lib/man-db/auto-update",
            'exec chroot root sh -ec "cd /mnt; $0"',
        ]
        env = {"PATH": PATH, "CROSS_COMPILE": self.prefix, "TMPDIR": "/tmp",
               "DEBIAN_FRONTEND": "noninteractive"}
        return run("unshare", "--mount", "--pid", "--fork", "sh", "-ec", "\n".join(mounts), script,
                   cwd=self.folder, env=env)

    def pretend_to_run(self, release):
        self.wrap("uname", f'[ "$*" = -r ] && echo {release}')

    def use_dkms(self, suite):
        """Give it that suite's dkms, unknown to dpkg."""
        self.sh(f"cp -r {Archive(host_architecture(), suite).unpacked('dkms')}/* /")

    def installed_modules(self, release):
        return {path.name.partition(".")[0]
                for path in (self.modules / release).glob("updates/dkms/*")}

    def add_kernel(self, kernel, headers=None):
        """Give it the kernel's headers, and as many of the kernel's modules as a guest needs."""
        theirs = stock.image(kernel.series, kernel.architecture) / "lib/modules" / kernel.release
        ours = self.modules / kernel.release
        for path in (*kernel.own_modules(), *theirs.glob("modules.builtin*"),
                     theirs / "modules.order"):
            (ours / path.relative_to(theirs)).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(path, ours / path.relative_to(theirs))
        (ours / "build").symlink_to(headers or kernel.build_folder())
        self.sh(f"depmod {kernel.release}")

    def clone(self):
        """Clone, into /mnt/vinka, a repository of the checkout as it is, committed or not."""
        roots.copy_checkout(self.home / "origin")
        self.sh("""cd origin; git init -q; git add .
                   git -c user.name=test -c user.email=test@localhost commit -qm snapshot
                   git clone -q file:///mnt/origin /mnt/vinka""")

    def files_of_ours(self):
        """Whatever is named after the project or a chip, outside /mnt"""
        return sorted(str(path.relative_to(self.folder))
                      for top in (self.changes, self.boot, self.modules, self.dkms)
                      for path in top.rglob("*") if "vinka" in path.name or "vk1" in path.name
                      if not Path("/", path.relative_to(top)).is_relative_to(cache.root()))


@contextlib.contextmanager
def with_a_clone(folder):
    roots.require_namespaces()
    system = Sandbox(folder)
    try:
        system.sh("true")
    except RigError as error:
        raise Unavailable(f"no overlay of this machine's root: {error.output}") from None
    system.clone()
    yield system
    shutil.rmtree(folder)
