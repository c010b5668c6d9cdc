# SPDX-License-Identifier: GPL-2.0-only
"""Clean Debian systems to run commands in: debootstrap's smallest, plus make and git.

A test asks the fixture `clean_root` for one. Its commands run under chroot, in their own mount and
process namespaces, and with none of the host's environment.
"""

import os
import re
import shutil
import subprocess

from rig import archive, cache, packages
from rig.host import CHECKOUT, RigError, Unavailable, environment, run, step

PATH = "/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin"
UNSHARE = ("unshare", "--mount", "--pid", "--fork", "--kill-child")

# What apt needs of the host's settings to reach the mirror, and to accept it
NETWORK_SETTINGS = r"(?im)^Acquire::(https?::Proxy\S*|Check-Date|Check-Valid-Until) .*\n"


def require_namespaces():
    if os.geteuid():
        raise Unavailable("a private root needs root")
    try:
        run(*UNSHARE, "--mount-proc", "true")
    except RigError as error:
        raise Unavailable(f"no private root: {error.output}") from None


def base(suite, architecture):
    """The cached system, of which each root is a copy"""
    def fill(folder):
        packages.need("debootstrap")
        # If the suite has gone, this says so more clearly than debootstrap.
        archive.Archive(architecture, suite).require("make", "git")
        with step(f"making a clean root of {suite}"):
            # Every Debian suite uses sid's script, and this debootstrap may not know a newer one.
            run(*UNSHARE, "debootstrap", "--variant=minbase", "--include=make,git",
                f"--arch={architecture}", f"--keyring={packages.KEYRING}", suite, folder / "root",
                archive.mirror(), "sid")
        # As in a container's image
        for path in [*folder.glob("root/var/cache/apt/**/*.deb"),
                     *folder.glob("root/var/lib/apt/lists/*_*")]:
            path.unlink()

    return cache.entry(f"roots/{suite}-{architecture}", fill) / "root"


def copy_checkout(folder):
    """Copy the files that git tracks or would track, as they are now."""
    names = run("git", "-c", f"safe.directory={CHECKOUT}", "ls-files", "-z", "--cached", "--others",
                "--exclude-standard", cwd=CHECKOUT).split("\0")
    for name in filter(lambda name: (CHECKOUT / name).is_file(), names):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(CHECKOUT / name, folder / name)


class Chroot:
    """`path` is its / on the host. Its apt knows the suite's main part, and has no lists yet."""

    def __init__(self, path, suite, architecture):
        require_namespaces()
        self.path, self.suite = path, suite
        self.user, self.home = "root", "/root"
        run("cp", "-a", "--reflink=auto", base(suite, architecture), path)
        for name in ("etc/resolv.conf", "etc/hosts"):
            if os.path.exists(f"/{name}"):
                shutil.copy(f"/{name}", path / name)
        self.write("etc/apt/sources.list", f"deb {archive.mirror()} {suite} main\n")
        self.write("etc/apt/apt.conf.d/90network", "".join(
            match[0] for match in re.finditer(NETWORK_SETTINGS, run("apt-config", "dump"))))
        # No package starts a daemon.
        self.write("usr/sbin/policy-rc.d", "#!/bin/sh\nexit 101\n").chmod(0o755)

    def write(self, name, text):
        path = self.path / name.lstrip("/")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.unlink(missing_ok=True)
        path.write_text(text)
        return path

    def command(self, script, user=None):
        user = user or self.user
        proxies = [f"{name}={value}" for name, value in os.environ.items()
                   if name.lower().endswith("_proxy")]
        return [*UNSHARE, "sh", "-ec",
                'cd "$0"; mount -t proc proc proc; mount --rbind /dev dev; chroot "$@"', self.path,
                f"--userspec={user}:{user}", ".", "env", "-i", "-C", self.home, *proxies,
                f"PATH={PATH}", f"HOME={self.home}", "sh", "-ec", script]

    def sh(self, script, user=None):
        """The output of a script, which starts in the home folder and must succeed"""
        return run(*self.command(script, user))

    def start(self, script):
        """A script that runs, with all that it prints in its `stdout`"""
        return subprocess.Popen(self.command(script), env=environment(), stdin=subprocess.DEVNULL,
                                stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)

    def install(self, *names):
        self.sh("apt-get update; DEBIAN_FRONTEND=noninteractive "
                f"apt-get install -y --no-install-recommends {' '.join(names)}", user="root")

    def log_in_with_sudo(self):
        """From now on, commands are those of a user who may use sudo."""
        self.install("sudo")
        self.sh("useradd --create-home tester")
        self.write("etc/sudoers.d/tester",
                   'tester ALL=(ALL) NOPASSWD: ALL\nDefaults env_keep += "*_proxy *_PROXY"\n')
        self.user, self.home = "tester", "/home/tester"

    def clone(self):
        """Put the checkout in ~/vinka."""
        copy_checkout(self.path / self.home.lstrip("/") / "vinka")
        self.sh(f"chown -R {self.user}: .", user="root")
        self.sh("git init -q vinka")
