# SPDX-License-Identifier: GPL-2.0-only
"""Matrices: their nodes, where their pixels are, and what text lights in the kernel's font."""

import functools
import re

from rig import source


@functools.cache
def font():
    text = (source.fetch("6.12") / "lib/fonts/font_8x8.c").read_text()
    return bytes.fromhex("".join(re.findall(r"^\s*0x(\w\w),", text, re.MULTILINE)))


def matrix(grids, rotation=0, mirror=False, segments=None):
    rows = f"vinka,segments = <{' '.join(map(str, segments))}>;" if segments else ""
    return f"""matrix {{
        vinka,num-grids = <{grids}>; rotation = <{rotation}>; {"vinka,mirror;" * mirror} {rows}
    }};"""


def view(grids, rotation=0, mirror=False, segments=None):
    """The coordinates of a panel's LEDs, in the rows that the viewer sees."""
    rows = [[(grid, segment) for grid in range(grids)] for segment in segments or range(8)]
    for _ in range(rotation // 90):
        # A quarter turn counter-clockwise brings the right column to the top.
        rows = [list(column) for column in zip(*rows)][::-1]
    return [row[::-1] for row in rows] if mirror else rows


def lettering(rows, text, scrolled=None):
    """What a text lights on eight rows or more when it stands, or has scrolled by some columns."""
    codes = text.encode("cp437")
    codes = codes.ljust(8) if scrolled is None else codes
    return {led for y, row in enumerate(rows[:8]) for x, led in enumerate(row, scrolled or 0)
            if font()[8 * codes[x // 8 % len(codes)] + y] << x % 8 & 0x80}
