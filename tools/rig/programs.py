# SPDX-License-Identifier: GPL-2.0-only
"""Static programs for a guest."""

from collections.abc import Sequence
from pathlib import Path

from . import cache, kernels
from .archive import Archive
from .host import run, say


def busybox(architecture: str) -> Path:
    return next(Archive(architecture).unpacked("busybox-static").glob("**/bin/busybox"))


def compile_static(architecture: str, sources: Sequence[Path], flags: Sequence[str] = ()) -> Path:
    """Build C sources once. The headers beside them count as part of them."""
    def fill(folder: Path) -> None:
        compiler = kernels.tool_prefix(architecture) + "gcc"
        # Another compiler has other warnings, so only `make lint` takes them for errors.
        if warnings := run(compiler, "-static", "-s", "-O2", "-Wall", "-o", folder / "program",
                           *sources, *flags):
            say(warnings.rstrip())

    headers = sorted({header for path in sources for header in path.parent.glob("*.h")})
    key = cache.digest(list(flags), [path.read_bytes() for path in (*sources, *headers)])
    return cache.entry(f"programs/{sources[0].stem}-{architecture}-{key}", fill) / "program"
