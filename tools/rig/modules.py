# SPDX-License-Identifier: GPL-2.0-only
"""Build this checkout's modules for a kernel, in a copy under build/, redoing only what changed."""

import functools
import shutil
import tempfile
from collections.abc import Sequence
from pathlib import Path

from . import cache, kernels
from .host import BUILD, CHECKOUT, JOBS, RIG, run, say, step
from .kernels import Kernel
from .staging import fingerprint, listed_modules, stage

SOURCES = ("Kbuild", "dkms.conf", "drivers", "kunit", "dt-bindings")
RIG_SOURCES = ("Kbuild", "vinka-rig.c", "uml-host.h")

# Marks a folder in which every build so far has ended with no warning
SPOTLESS = ".spotless"


def make(kernel: Kernel, folder: Path, *flags: str, goals: Sequence[str] = ("modules",)) -> str:
    """Build the modules in a folder, and return the compiler's warnings."""
    kernel.require()
    return run("make", "-s", f"-j{JOBS}", "-C", kernel.build_folder(), *kernel.make_flags(),
               f"M={folder}", *flags, *goals)


def warnings(kernel: Kernel, root: Path, names: Sequence[str], *flags: str) -> str:
    """What a build from nothing says at W=1."""
    with tempfile.TemporaryDirectory() as folder:
        stage(root, names, Path(folder))
        return make(kernel, Path(folder), "W=1", *flags).replace(folder, str(root))


def staged_folder(kernel: Kernel, gcov: bool = False) -> Path:
    return BUILD / "modules" / (kernel.name + ("-gcov" if gcov else ""))


def build_flags(kernel: Kernel, gcov: bool = False) -> list[str]:
    return ["W=1", f"VINKA_LINEDISP={kernel.linedisp}", *(["GCOV_PROFILE=y"] if gcov else [])]


@functools.cache
def build(kernel: Kernel, gcov: bool = False) -> list[Path]:
    """The drivers, the models and, where the kernel has KUnit, the KUnit suites."""
    kernel.require()
    if kernel.has_drivers:
        plain = kernels.get("newest" if kernel.series == "newest" else "uml")
        return [path for path in build(plain, False) if path.name == "vinka-sim.ko"]
    flags = build_flags(kernel, gcov)
    against = cache.digest(kernel.build_folder(), kernel.release, flags)
    key = cache.digest(against, fingerprint(CHECKOUT, SOURCES))
    with cache.locked(staged_folder(kernel, gcov), quiet=True) as folder:
        stamp = folder / ".built"
        if not stamp.exists() or stamp.read_text() != key:
            stamp.unlink(missing_ok=True)
            # Kbuild would keep objects of another kernel, if they are newer than its headers.
            if not (folder / f".{against}").exists():
                shutil.rmtree(folder)
                folder.mkdir()
                (folder / f".{against}").touch()
                (folder / SPOTLESS).touch()
            was_spotless = (folder / SPOTLESS).exists()
            (folder / SPOTLESS).unlink(missing_ok=True)
            with cache.resumable(folder), step(f"building the modules for {kernel.name}"):
                stage(CHECKOUT, SOURCES, folder)
                warnings = make(kernel, folder, *flags)
            if warnings:
                say(warnings.rstrip())
            elif was_spotless:
                (folder / SPOTLESS).touch()
            stamp.write_text(key)
        return listed_modules(folder)


def is_spotless(kernel: Kernel) -> bool:
    """Whether all that build() makes has been compiled with no warning, which saves a second build.

    If not, only warnings() can tell: make does not repeat a warning for a file that is up to date.
    """
    build(kernel)
    return (staged_folder(kernel) / SPOTLESS).exists()


def sparse(kernel: Kernel) -> str:
    """What sparse says of all that build() makes."""
    build(kernel)
    with cache.locked(staged_folder(kernel), quiet=True) as folder:
        said = make(kernel, folder, *build_flags(kernel), "C=2")
    return said.replace(str(folder), str(CHECKOUT))


@functools.cache
def rig_module(kernel: Kernel) -> Path:
    def fill(folder: Path) -> None:
        stage(RIG / "guest", RIG_SOURCES, folder)
        make(kernel, folder)

    key = cache.digest(kernel.build_folder(), fingerprint(RIG / "guest", RIG_SOURCES))
    return cache.entry(f"rig-module/{key}", fill) / "vinka-rig.ko"
