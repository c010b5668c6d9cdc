# SPDX-License-Identifier: GPL-2.0-only
"""The cache that every checkout shares. Entries are locked, and count only once complete."""

import contextlib
import fcntl
import hashlib
import os
import shutil
from collections.abc import Callable, Iterator
from pathlib import Path

from .host import say

COMPLETE = ".complete"
BUILDING = ".building"

# Linux has a file on disk this long after it was written.
WRITEBACK_SECONDS = 40


def root() -> Path:
    base = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    return Path(os.environ.get("VINKA_CACHE") or base / "vinka").resolve()


def digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:12]


@contextlib.contextmanager
def locked(name: str | Path, quiet: bool = False) -> Iterator[Path]:
    """Hold a folder, in the cache unless it is absolute. The lock dies with its holder."""
    path = root() / name
    path.parent.mkdir(parents=True, exist_ok=True)
    with open(f"{path}.lock", "w") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            if not quiet:
                say(f"waiting for another process to finish with {path}")
            fcntl.flock(lock, fcntl.LOCK_EX)
        path.mkdir(exist_ok=True)
        yield path


def entry(name: str, fill: Callable[[Path], None], resume: bool = False) -> Path:
    """Return the named folder, calling fill() on it unless an earlier call finished.

    What an interrupted call left is thrown away, unless fill() can resume from it.
    """
    if (root() / name / COMPLETE).exists():
        return root() / name
    with locked(name) as path:
        if not (path / COMPLETE).exists():
            if not resume:
                shutil.rmtree(path)
                path.mkdir()
            fill(path)
            (path / COMPLETE).touch()
        return path


@contextlib.contextmanager
def resumable(folder: Path) -> Iterator[None]:
    """Hold this while make works in a folder, whose files it can all make again.

    A build that was killed may have cut short what it wrote last, and make would take that for
    finished. So the last files of a build that did not succeed are deleted before the next.
    """
    marker = folder / BUILDING
    if marker.exists():
        times = {path: path.lstat().st_mtime for path in folder.rglob("*") if not path.is_dir()}
        safe = max(times[marker], max(times.values()) - WRITEBACK_SECONDS)
        for path in times:
            if times[path] > safe:
                path.unlink()
    marker.touch()
    yield
    marker.unlink()
