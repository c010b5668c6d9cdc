# SPDX-License-Identifier: GPL-2.0-only
"""Kernels built from Debian's source packages.

Each has a tree of hard links to the unpacked source, with its objects in build/ inside it.
Kbuild then records relative paths, so a copy of the tree rebuilds only what differs.
"""

import re
import shutil
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from . import cache, kconfig, packages, suites
from .archive import WHAT_TO_CHANGE, Archive, host_architecture
from .host import JOBS, RigError, run, step

PACKAGES = ("make", "gcc", "libc6-dev", "flex", "bison", "bc", "perl", "xz-utils")
WANTED = "wanted.config"

# A third of the source by size, and of no use to the rig.
UNUSED = ("drivers/gpu/drm/amd/include", "arch/*/boot/dts/*/*.dts*", "tools/testing", "tools/perf")


@dataclass(frozen=True)
class Edit:
    """A change to a kernel source file. Unlike a patch, it fits any version of its context."""

    path: str
    pattern: str
    replacement: str

    def apply(self, tree: Path) -> None:
        path = tree / self.path
        text, count = re.subn(self.pattern, self.replacement, path.read_text(), count=1)
        if not count:
            raise RigError(f"{path} no longer has {self.pattern!r}: "
                           "bring that edit up to date in tools/rig/")
        # Break the hard link, or every tree would change.
        path.unlink()
        path.write_text(text)


def unpack(tarball: Path, into: Path) -> None:
    with step(f"unpacking {tarball.name}"):
        run("tar", "-x", "-I", "xz -T0", "-f", tarball, "-C", into, "--strip-components=1",
            "--no-same-owner", *(f"--exclude=*/{path}" for path in UNUSED))


def link_tree(source: Path, tree: Path) -> None:
    """Make tree a copy of source, in hard links, without its objects."""
    shutil.rmtree(tree, ignore_errors=True)
    tree.mkdir()
    run("cp", "-al", "-t", tree,
        *(path for path in source.iterdir() if path.name not in ("build", cache.COMPLETE)))


def copy_kernel(build_folder: Path, tree: Path) -> None:
    """Make tree a copy of a kernel that is built, to be changed and built again."""
    link_tree(build_folder.parent, tree)
    run("cp", "-a", build_folder, tree)


def make(tree: Path, flags: Sequence[str], *targets: str) -> str:
    return run("nice", "make", "-s", f"-j{JOBS}", "O=build", *flags, *targets, cwd=tree)


def configure(tree: Path, flags: Sequence[str], options: kconfig.Options) -> None:
    (tree / "build").mkdir(exist_ok=True)
    wanted = tree / "build" / WANTED
    kconfig.write(wanted, options)
    make(tree, flags, f"KCONFIG_ALLCONFIG={wanted}", "allnoconfig")
    kconfig.verify(tree / "build" / ".config", options)


def build(name: str, source: Path, flags: Sequence[str], options: kconfig.Options,
          edits: Sequence[Edit] = (), targets: Sequence[str] = ()) -> Path:
    """Build allnoconfig plus options, unless the cache has it. Return the build folder."""
    def fill(folder: Path) -> None:
        tree = folder / "linux"
        prepared = folder / ".prepared"
        if not prepared.exists():
            link_tree(source, tree)
            for edit in edits:
                edit.apply(tree)
            configure(tree, flags, options)
            prepared.touch()
        with step(f"building the {name} kernel, once (about 5 minutes on two cores)"), \
                cache.resumable(tree / "build"):
            make(tree, flags, *targets)

    packages.need(*PACKAGES)
    key = cache.digest(version(source), list(flags), sorted(options.items()), list(edits))
    folder = cache.entry(f"kernels/{name}-{key}-{cache.digest(compiler(flags))}", fill, resume=True)
    return folder.resolve() / "linux" / "build"


def compiler(flags: Sequence[str]) -> str:
    """Its name and version. A kernel's modules need the compiler that built the kernel."""
    prefix = dict(flag.split("=", 1) for flag in flags).get("CROSS_COMPILE", "")
    return run(f"{prefix}gcc", "--version").splitlines()[0]


def fetch(series: str = suites.SERIES) -> Path:
    """The unpacked source of a series."""
    def fill(folder: Path) -> None:
        packages.need("xz-utils")
        archive = Archive(host_architecture(), suites.OF_SERIES[series])
        package = newest_package(archive) if series == suites.NEWEST else f"linux-source-{series}"
        with tempfile.TemporaryDirectory(dir=folder) as root:
            archive.unpack(Path(root), package)
            unpack(Path(root, "usr/src", f"{package}.tar.xz"), folder)

    return cache.entry(f"sources/linux-{series}", fill)


def newest_package(archive: Archive) -> str:
    if not (names := archive.names("linux-source-")):
        raise RigError(f"{archive.suite} has no kernel source. {WHAT_TO_CHANGE}")
    return max(names, key=lambda name: [int(number) for number in re.findall(r"\d+", name)])


def version(tree: Path) -> tuple[int, ...]:
    return tuple(map(int, re.findall(r"^(?:VERSION|PATCHLEVEL|SUBLEVEL) = (\d+)$",
                                     (tree / "Makefile").read_text(), re.MULTILINE)))
