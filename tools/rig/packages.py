# SPDX-License-Identifier: GPL-2.0-only
"""Install the Debian packages that a job needs on the host."""

import os
import platform
import shutil
from pathlib import Path

from . import cache
from .host import RigError, environment, run, step

# Package: the program or file by which we know that it is there, on any distribution.
EVIDENCE = {
    "apt": "apt-get",
    "bc": "bc",
    "bison": "bison",
    "cpio": "cpio",
    "cpp": "cpp",
    "device-tree-compiler": "fdtoverlay",
    "dpkg": "dpkg-deb",
    "dt-schema": "dt-validate",
    "evtest": "evtest",
    "flake8": "/usr/bin/flake8",
    "flex": "flex",
    "gcc": "gcc",
    "gcc-aarch64-linux-gnu": "aarch64-linux-gnu-gcc",
    "gcc-arm-linux-gnueabihf": "arm-linux-gnueabihf-gcc",
    "git": "git",
    "kmod": "depmod",
    "libc6-dev": "/usr/include/stdio.h",
    "libc6-dev-arm64-cross": "/usr/aarch64-linux-gnu/lib/libc.a",
    "make": "make",
    "mypy": "/usr/bin/mypy",
    "perl": "perl",
    "python3-pytest": "/usr/bin/pytest-3",
    "python3-sphinx": "/usr/bin/sphinx-build",
    "qemu-system-arm": "qemu-system-aarch64",
    "shellcheck": "shellcheck",
    "sigrok-cli": "sigrok-cli",
    "sparse": "sparse",
    "xz-utils": "xz",
}


def is_debian() -> bool:
    try:
        return platform.freedesktop_os_release()["ID"] in ("debian", "raspbian")
    except OSError:
        return False


def is_present(package: str) -> bool:
    evidence = EVIDENCE.get(package)
    if evidence:
        return Path(evidence).is_absolute() and Path(evidence).exists() or \
            shutil.which(evidence, path=environment()["PATH"]) is not None
    try:
        return run("dpkg-query", "-W", "-f", "${db:Status-Status}", package) == "installed"
    except RigError:
        return False


def apt_get(*arguments: str) -> None:
    """Run the host's apt-get as root."""
    if os.geteuid() and not shutil.which("sudo"):
        raise RigError(f"there is no sudo here; as root, run: apt-get {' '.join(arguments)}")
    run(*(["sudo"] if os.geteuid() else []), "env", "DEBIAN_FRONTEND=noninteractive",
        "apt-get", "-q", "-o", "DPkg::Lock::Timeout=600", *arguments)


def update() -> None:
    try:
        apt_get("update")
    except RigError as error:
        # One unreachable third-party source fails the update, yet Debian's lists arrive.
        if "Failed to fetch" not in str(error) and "The repository" not in str(error):
            raise


def need(*packages: str) -> None:
    """Install whichever of these packages are missing, and say so."""
    missing = [package for package in dict.fromkeys(packages) if not is_present(package)]
    if not missing:
        return
    if not is_debian():
        raise RigError("this is not Debian, so nothing was installed. Missing, by Debian's "
                       "package names: " + " ".join(missing))
    with cache.locked("apt/host"):
        # Whoever held the lock may have installed them.
        missing = [package for package in missing if not is_present(package)]
        if missing:
            with step("installing " + " ".join(missing)):
                update()
                apt_get("install", "-y", "--no-install-recommends", *missing)
