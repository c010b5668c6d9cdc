# SPDX-License-Identifier: GPL-2.0-only
"""Build this checkout's modules for a kernel, in a copy under build/, redoing only what changed."""

import fnmatch
import functools
import shutil
from collections.abc import Iterator, Sequence
from pathlib import Path

from . import cache
from .host import BUILD, CHECKOUT, JOBS, RIG, run, say, step
from .kernels import Kernel

SOURCES = ("Kbuild", "dkms.conf", "drivers", "kunit", "dt-bindings")
OUTPUTS = ("*.o", "*.ko", "*.mod", "*.mod.c", ".*", "*.a", "*.gcno", "Module.symvers",
           "modules.order")


def source_files(root: Path, names: Sequence[str]) -> Iterator[Path]:
    for name in names:
        for path in sorted([root / name, *(root / name).rglob("*")]):
            if path.is_file() and not any(fnmatch.fnmatch(path.name, output) for output in OUTPUTS):
                yield path.relative_to(root)


def fingerprint(root: Path, names: Sequence[str]) -> str:
    return cache.digest([(path, (root / path).read_bytes()) for path in source_files(root, names)])


def stage(root: Path, names: Sequence[str], copy: Path) -> None:
    """Bring a copy up to date. Files that did not change keep their times, for make's sake."""
    wanted = set(source_files(root, names))
    for path in set(source_files(copy, names)) - wanted:
        (copy / path).unlink()
    for path in wanted:
        content = (root / path).read_bytes()
        if not (copy / path).exists() or (copy / path).read_bytes() != content:
            (copy / path).parent.mkdir(parents=True, exist_ok=True)
            (copy / path).write_bytes(content)


def make(kernel: Kernel, folder: Path, *flags: str) -> str:
    """Build the modules in a folder, and return the compiler's warnings."""
    return run("make", "-s", f"-j{JOBS}", "-C", kernel.build_folder(), *kernel.make_flags(),
               f"M={folder}", *flags, "modules")


def listed(folder: Path) -> list[Path]:
    lines = (folder / "modules.order").read_text().split()
    return [(folder / line).with_suffix(".ko") for line in lines]


def staged_folder(kernel: Kernel, gcov: bool = False) -> Path:
    return BUILD / "modules" / (kernel.name + ("-gcov" if gcov else ""))


@functools.cache
def build(kernel: Kernel, gcov: bool = False) -> list[Path]:
    """The drivers, the models and, where the kernel has KUnit, the KUnit suites."""
    if not (CHECKOUT / "Kbuild").exists():
        return []
    flags = [f"VINKA_LINEDISP={kernel.linedisp}", *(["GCOV_PROFILE=y"] if gcov else [])]
    key = cache.digest(kernel.build_folder(), flags, fingerprint(CHECKOUT, SOURCES))
    with cache.locked(staged_folder(kernel, gcov), quiet=True) as folder:
        stamp = folder / ".built"
        if not stamp.exists() or stamp.read_text() != key:
            stamp.unlink(missing_ok=True)
            stage(CHECKOUT, SOURCES, folder)
            with step(f"building the modules for {kernel.name}"):
                warnings = make(kernel, folder, *flags)
            if warnings:
                say(warnings.rstrip())
            stamp.write_text(key)
        return listed(folder)


@functools.cache
def rig_module(kernel: Kernel) -> Path:
    names = ("Kbuild", "vinka-rig.c")

    def fill(folder: Path) -> None:
        for name in names:
            shutil.copy(RIG / "guest" / name, folder)
        make(kernel, folder)

    key = cache.digest(kernel.build_folder(), kernel.release, fingerprint(RIG / "guest", names))
    return cache.entry(f"rig-module/{key}", fill) / "vinka-rig.ko"
