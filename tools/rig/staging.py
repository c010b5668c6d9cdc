# SPDX-License-Identifier: GPL-2.0-only
"""Copies of source folders, for builds that must leave the checkout clean."""

import fnmatch
from collections.abc import Iterator, Sequence
from pathlib import Path

from . import cache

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


def listed_modules(folder: Path) -> list[Path]:
    """What the last build in a folder made, without the leftovers of earlier ones."""
    lines = (folder / "modules.order").read_text().split()
    return [(folder / line).with_suffix(".ko") for line in lines]
