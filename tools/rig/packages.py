# SPDX-License-Identifier: GPL-2.0-only
"""Install the Debian packages that a job needs on the host."""

import functools
import importlib.util
import os
import shutil

from . import cache
from .host import RIG, RigError, environment, run, step

KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"

# Package: the program or file by which we know that it is there, if dpkg did not install it.
EVIDENCE = {
    "apt": "apt-get",
    "bc": "bc",
    "bison": "bison",
    "cpio": "cpio",
    "cpp": "cpp",
    "debian-archive-keyring": KEYRING,
    "debootstrap": "debootstrap",
    "device-tree-compiler": "fdtoverlay",
    "dpkg": "dpkg-deb",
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
    "libc6-dev-armhf-cross": "/usr/arm-linux-gnueabihf/lib/libc.a",
    "libfdt-dev": "/usr/include/libfdt.h",
    "make": "make",
    "mypy": "/usr/bin/mypy",
    "perl": "perl",
    "qemu-system-arm": "qemu-system-aarch64",
    "shellcheck": "shellcheck",
    "sigrok-cli": "sigrok-cli",
    "sparse": "sparse",
    "tmux": "tmux",
    "xz-utils": "xz",
}
PYTHON_MODULES = {"python3-libfdt": "libfdt", "python3-pytest": "pytest",
                  "python3-pytest-xdist": "xdist", "python3-sphinx": "sphinx",
                  "python3-jsonschema": "jsonschema", "python3-rfc3987": "rfc3987",
                  "python3-ruamel.yaml": "ruamel"}


@functools.cache
def states() -> dict[str, str]:
    """What dpkg says of each package of which it has unpacked anything."""
    try:
        listing = run("dpkg-query", "-W", "-f", "${Package} ${db:Status-Status}\n")
    except RigError:
        return {}
    return {name: state for name, _, state in (line.partition(" ") for line in listing.splitlines())
            if state not in ("not-installed", "config-files")}


def is_present(package: str) -> bool:
    # An interrupted installation leaves programs that do not work yet.
    if package in states():
        return states()[package] == "installed"
    if package in PYTHON_MODULES:
        return importlib.util.find_spec(PYTHON_MODULES[package]) is not None
    return package in EVIDENCE and \
        shutil.which(EVIDENCE[package], os.F_OK, environment()["PATH"]) is not None


def install(*arguments: str) -> None:
    try:
        run(RIG / "install-packages", *arguments)
    except RigError as error:
        raise RigError(error.output.strip()) from None
    finally:
        states.cache_clear()


def need(*packages: str) -> None:
    """Install whichever of these packages are missing, and say so."""
    if all(map(is_present, packages)):
        return
    with cache.locked("apt/host"):
        # Whoever held the lock may have installed them.
        states.cache_clear()
        missing = [package for package in dict.fromkeys(packages) if not is_present(package)]
        if missing:
            install("--check", *missing)
            with step("installing " + " ".join(missing)):
                install(*missing)
