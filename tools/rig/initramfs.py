# SPDX-License-Identifier: GPL-2.0-only
"""A guest's root file system: BusyBox, the agent and the modules."""

import functools
import lzma
import stat
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path, PurePosixPath

from . import packages, programs
from .host import RIG, run
from .kernels import Kernel
from .modules import rig_module

Files = Mapping[str, Path | bytes | str]

FOLDERS = ("dev", "etc", "proc", "root", "run", "sys", "tmp", "usr", "usr/bin")


def content(source: Path | bytes | str) -> bytes:
    if isinstance(source, Path):
        return source.read_bytes()
    return source.encode() if isinstance(source, str) else source


def record(name: str, mode: int, data: bytes = b"", device: tuple[int, int] = (0, 0)) -> bytes:
    """One member of a cpio archive in the "newc" format. cpio itself would need root for a node."""
    fields = (0, mode, 0, 0, 1, 0, len(data), 0, 0, *device, len(name.encode()) + 1, 0)
    head = ("070701" + "".join(f"{field:08x}" for field in fields) + name + "\0").encode()
    return head + bytes(-len(head) % 4) + data + bytes(-len(data) % 4)


def archive(files: Files) -> bytes:
    """Executable files, by path, with their folders. The kernel unpacks archives end to end."""
    paths = {PurePosixPath(name.lstrip("/")): source for name, source in files.items()}
    folders = sorted({str(folder) for path in paths for folder in path.parents} - {"."})
    return b"".join([
        *(record(folder, stat.S_IFDIR | 0o755) for folder in folders),
        *(record(str(path), stat.S_IFREG | 0o755, content(paths[path])) for path in paths),
    ])


def module_files(kernel: Kernel, modules: Sequence[Path]) -> dict[str, bytes]:
    """The modules, unpacked and with their index, under /lib/modules."""
    packages.need("kmod")
    with tempfile.TemporaryDirectory() as root:
        folder = Path(root, "lib/modules", kernel.release)
        folder.mkdir(parents=True)
        for path in modules:
            data = path.read_bytes()
            (folder / path.name.removesuffix(".xz")).write_bytes(
                lzma.decompress(data) if path.suffix == ".xz" else data)
        run("depmod", "-b", root, kernel.release)
        return {str(path.relative_to(root)): path.read_bytes()
                for path in sorted(folder.iterdir()) if path.suffix != ".bin"}


@functools.cache
def build(kernel: Kernel, modules: tuple[Path, ...]) -> bytes:
    """Ours are the given modules; the rig's and the kernel's own are added."""
    files: Files = {
        "init": RIG / "guest/init",
        "bin/busybox": programs.busybox(kernel.architecture),
        "bin/agent": programs.compile_static(kernel.architecture, [RIG / "guest/agent.c"]),
        **module_files(kernel, [*kernel.own_modules(), rig_module(kernel), *modules]),
    }
    return b"".join([
        *(record(folder, stat.S_IFDIR | 0o755) for folder in FOLDERS),
        record("dev/console", stat.S_IFCHR | 0o600, device=(5, 1)),
        archive(files),
        record("bin/sh", stat.S_IFLNK | 0o777, b"busybox"),
    ])
