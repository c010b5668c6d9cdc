# SPDX-License-Identifier: GPL-2.0-only
"""Debian's own binary kernels, unpacked so that they boot and build modules from the cache."""

import re
import shlex
from pathlib import Path

from . import cache, packages, suites
from .archive import Archive, host_architecture
from .host import run

FLAVOURS = {"amd64": "amd64", "arm64": "arm64", "armhf": "armmp"}

# What Debian's compiler could do and the host's may not. None of it changes the modules' interface.
COMPILER_FEATURES = ("CC_HAS_MIN_FUNCTION_ALIGNMENT", "CC_HAS_SANE_FUNCTION_ALIGNMENT",
                     "CC_HAS_ASM_GOTO_OUTPUT", "CC_HAS_ASM_GOTO_TIED_OUTPUT",
                     "CC_OPT_INLINE_MEMSET")

GUEST_MODULES = ("virtio_mmio", "virtio_console", "evdev", "matrix-keymap", "watchdog", "fixed",
                 "i2c-dev", "ledtrig-timer", "ledtrig-heartbeat", "ledtrig-oneshot",
                 "ledtrig-default-on", "ledtrig-pattern")


def fetch(series: str, architecture: str) -> Path:
    """The image and the headers come together, or the archive could move on between the two."""
    archive = Archive(architecture, suites.OF_SERIES[series])

    def fill(folder: Path) -> None:
        package = archive.dependency(f"linux-headers-{FLAVOURS[architecture]}",
                                     rf"linux-headers-{series}\b")
        unpack_image(archive, package.removeprefix("linux-headers-"), folder / "image")
        unpack_headers(archive, package, folder / "headers")

    return cache.entry(f"stock/{archive.suite}-{series}-{architecture}-on-{host_architecture()}",
                       fill)


def image(series: str, architecture: str) -> Path:
    """A folder with the kernel package's boot/, lib/modules/ and usr/lib/linux-image-*/."""
    return fetch(series, architecture) / "image"


def headers(series: str, architecture: str) -> Path:
    """The folder to give `make -C` for a module build."""
    return next(fetch(series, architecture).glob(
        f"headers/usr/src/linux-headers-*-{FLAVOURS[architecture]}"))


def unpack_image(archive: Archive, release: str, root: Path) -> None:
    packages.need("kmod")
    root.mkdir()
    archive.unpack(root, f"linux-image-{release}")
    if not (root / "lib").exists():
        (root / "lib").symlink_to("usr/lib")
    run("depmod", "-b", root, release)


def unpack_headers(archive: Archive, package: str, root: Path) -> None:
    """Debian's headers expect to be in /usr/src, with their own release's gcc and C library."""
    root.mkdir()
    archive.unpack(root, package, archive.dependency(package, r"linux-headers-\S*-common"))
    tools = Archive(host_architecture(), archive.suite)
    kbuild = archive.dependency(package, "linux-kbuild")
    # A module for x86 goes through objtool, which needs libelf.
    libelf = [tools.dependency(kbuild, "libelf")] if archive.architecture == "amd64" else []
    tools.unpack(root, kbuild, *libelf, "libc6")

    build = root / "usr/src" / package
    edit(build / "Makefile", r"(?<=\s)/usr/src/", f"{root}/usr/src/")
    edit(build / ".kernelvariables", r"gcc-\d+", "gcc")
    for name in ("include/config/auto.conf", "include/generated/autoconf.h"):
        edit(build / name, rf"(?m)^.*\bCONFIG_({'|'.join(COMPILER_FEATURES)})\b.*\n", "")
    # The host's pahole may be too old to describe the modules' types, which nothing here needs.
    edit(build / "include/config/auto.conf", r"CONFIG_DEBUG_INFO_BTF_MODULES=y\n", "")
    loader = next(root.glob("**/lib/*-linux-gnu*/ld*.so.?"))
    for path in list((build / "scripts").resolve().parent.rglob("*")):
        if path.is_file() and not path.is_symlink() and path.read_bytes().startswith(b"\x7fELF"):
            run_through(loader, path)


def edit(path: Path, pattern: str, replacement: str) -> None:
    path.write_text(re.sub(pattern, lambda _: replacement, path.read_text()))


def run_through(loader: Path, program: Path) -> None:
    """Put a script in a program's place, which runs it with the C library beside that loader."""
    moved = program.rename(program.with_name(f"{program.name}.elf"))
    start = shlex.join([str(loader), "--library-path", str(loader.parent)])
    program.write_text(f'#!/bin/sh\nexec {start} --argv0 "$0" {shlex.quote(str(moved))} "$@"\n')
    program.chmod(0o755)


def modules(series: str, architecture: str) -> list[Path]:
    """The modules of GUEST_MODULES that are not built in, and all that they depend on."""
    folder = next((image(series, architecture) / "lib/modules").iterdir())
    needed = set()
    for line in (folder / "modules.dep").read_text().splitlines():
        paths = line.replace(":", "").split()
        if Path(paths[0]).name.split(".")[0] in GUEST_MODULES:
            needed.update(paths)
    return [folder / path for path in sorted(needed)]
