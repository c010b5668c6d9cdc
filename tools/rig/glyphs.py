# SPDX-License-Identifier: GPL-2.0-only
"""Characters as sets of named segments, from the kernel's user-space headers."""

import functools
import re
from pathlib import Path

from . import packages

NAMES = {7: "a b c d e f g".split(), 14: "a b c d e f g1 g2 h i j k l m".split(),
         16: "a1 a2 b c d1 d2 e f g1 g2 h i j k l m".split()}

# The pairs that change places when a digit is turned upside down
OPPOSITES = [("a", "d"), ("b", "e"), ("c", "f"), ("g1", "g2"), ("h", "m"), ("i", "l"), ("j", "k"),
             ("a1", "d2"), ("a2", "d1")]
TURNED = {"g": "g", **dict(OPPOSITES), **{second: first for first, second in OPPOSITES}}

DASHES = "\u2010\u2011\u2012\u2013\u2014\u2015\u2212"
DEGREES = "°º"


@functools.cache
def ascii_glyphs(size: int) -> dict[str, set[str]]:
    """The header lists the printable characters in order, each with a flag for every segment."""
    packages.need("linux-libc-dev")
    header = Path(f"/usr/include/linux/map_to_{size}segment.h").read_text()
    rows = re.findall(rf"_SEG{size}\('\\?.',([01, ]+)\)", header)
    return {chr(code): {name for name, flag in zip(NAMES[size], row.split(",")) if int(flag)}
            for code, row in zip(range(ord("!"), ord("~") + 1), rows, strict=True)}


def split_bars(names: set[str]) -> set[str]:
    """The segments of 16 that make a glyph of 14."""
    return {name for name in NAMES[16] if name in names or name[0] in names & {"a", "d"}}


def glyph(character: str, size: int) -> set[str]:
    if size == 16:
        return split_bars(glyph(character, 14))
    if character in DEGREES:
        return {"a", "b", "f", "g"} if size == 7 else {"a", "b", "f", "g1", "g2"}
    return ascii_glyphs(size).get("-" if character in DASHES else character, set())
