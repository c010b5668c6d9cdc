# SPDX-License-Identifier: GPL-2.0-only
"""Debian's own binary kernels, unpacked so that they boot and build modules from the cache."""

import re
from pathlib import Path

from . import cache, packages
from .archive import Archive, host_architecture
from .host import run

FLAVOURS = {"arm64": "arm64", "armhf": "armmp"}

GUEST_MODULES = ("virtio_mmio", "virtio_console", "evdev", "matrix-keymap", "watchdog", "fixed",
                 "i2c-dev", "ledtrig-timer", "ledtrig-heartbeat", "ledtrig-oneshot",
                 "ledtrig-default-on", "ledtrig-pattern")


def meta_package(kind: str, series: str, architecture: str) -> str:
    infix = "" if series == "6.1" else f"{series}-"
    return f"linux-{kind}-{infix}{FLAVOURS[architecture]}"


def image(series: str, architecture: str) -> Path:
    """A folder with the kernel package's boot/, lib/modules/ and usr/lib/linux-image-*/."""
    def fill(root: Path) -> None:
        packages.need("kmod")
        archive = Archive(architecture)
        meta = meta_package("image", series, architecture)
        archive.unpack(root, archive.dependency(meta, r"linux-image-\d"))
        if not (root / "lib").exists():
            (root / "lib").symlink_to("usr/lib")
        run("depmod", "-b", root, next((root / "lib/modules").iterdir()).name)

    return cache.entry(f"stock/image-{series}-{architecture}", fill)


def headers(series: str, architecture: str) -> Path:
    """The folder to give `make -C` for a module build."""
    def fill(root: Path) -> None:
        archive = Archive(architecture)
        meta = meta_package("headers", series, architecture)
        package = archive.dependency(meta, r"linux-headers-\d")
        archive.unpack(root, package, archive.dependency(package, r"linux-headers-\S*-common"))
        Archive(host_architecture()).unpack(root, archive.dependency(package, "linux-kbuild"))
        relocate(root, root / "usr/src" / package)

    root = cache.entry(f"stock/headers-{series}-{architecture}", fill)
    return next(root.glob(f"usr/src/linux-headers-*-{FLAVOURS[architecture]}"))


def relocate(root: Path, build: Path) -> None:
    makefile = build / "Makefile"
    makefile.write_text(re.sub(r"(?<=\s)/usr/src/", f"{root}/usr/src/", makefile.read_text()))


def modules(series: str, architecture: str) -> list[Path]:
    """The modules of GUEST_MODULES that are not built in, and all that they depend on."""
    folder = next((image(series, architecture) / "lib/modules").iterdir())
    needed = set()
    for line in (folder / "modules.dep").read_text().splitlines():
        paths = line.replace(":", "").split()
        if Path(paths[0]).name.split(".")[0] in GUEST_MODULES:
            needed.update(paths)
    return [folder / path for path in sorted(needed)]
