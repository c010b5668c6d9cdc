# SPDX-License-Identifier: GPL-2.0-only
"""Turn the viewer's coloured text into a picture that looks the same in any font."""

import re
from collections.abc import Iterator, Sequence
from html import escape

WIDTH, HEIGHT = 10, 18      # of a cell
MARGIN = 20
BACKGROUND, TEXT, GHOST = "#14161a", "#d8dee9", "#262a30"

# The ends of a line, in cells from the top left of its own
STROKES = {"━": (0, .5, 1, .5), "┃": (.5, -.2, .5, 1.2), "╲": (.1, 0, .9, 1), "╱": (.9, 0, .1, 1)}
# The halves of a cell that are pixels of a matrix
PIXELS = {"▀": (True, False), "▄": (False, True), "█": (True, True)}
BAR = "▮"
GRAPHICS = "".join([*STROKES, *PIXELS, BAR, "• "])
UNLIT = 237


def colour(ink: int) -> str:
    """One of the terminal's 256 colours; 0 stands for that of plain text."""
    if ink < 16:
        return TEXT
    if ink == UNLIT:
        return GHOST
    if ink >= 232:
        return "#" + f"{8 + 10 * (ink - 232):02x}" * 3
    steps = ((ink - 16) // 36, (ink - 16) // 6 % 6, (ink - 16) % 6)
    return "#" + "".join(f"{step and 55 + 40 * step:02x}" for step in steps)


def shape(character: str, x: int, y: int, ink: int) -> str:
    if character in STROKES:
        x1, y1, x2, y2 = STROKES[character]
        return (f'<path d="M{x + x1 * WIDTH:g} {y + y1 * HEIGHT:g}L{x + x2 * WIDTH:g} '
                f'{y + y2 * HEIGHT:g}" stroke="{colour(ink)}"/>')
    if character in PIXELS:
        return "".join(f'<circle cx="{x + WIDTH / 2:g}" cy="{y + HEIGHT * (half + .5) / 2:g}" '
                       f'r="3.8" fill="{colour(ink if lit else UNLIT)}"/>'
                       for half, lit in enumerate(PIXELS[character]))
    if character == BAR:
        return (f'<rect x="{x + 1}" y="{y + 4}" width="{WIDTH - 3}" height="{HEIGHT - 6}" '
                f'fill="{colour(ink)}"/>')
    return f'<circle cx="{x + WIDTH / 2:g}" cy="{y + HEIGHT / 2:g}" r="2.8" fill="{colour(ink)}"/>'


def row(line: str, y: int) -> Iterator[str]:
    x, ink = MARGIN, 0
    for code, graphic, word in re.findall(rf"(\033\[[\d;]*m)|([{GRAPHICS}])|([^\033{GRAPHICS}]+)",
                                          line):
        if code:
            ink = int(code[2:-1].split(";")[-1] or 0)
        elif word:
            yield (f'<text x="{x}" y="{y + HEIGHT - 4}" textLength="{len(word) * WIDTH}" '
                   f'fill="{colour(ink)}">{escape(word)}</text>')
        elif graphic != " ":
            yield shape(graphic, x, y, ink)
        x += len(graphic + word) * WIDTH


def render(lines: Sequence[str], columns: int = 80) -> str:
    width, height = columns * WIDTH + 2 * MARGIN, len(lines) * HEIGHT + 2 * MARGIN
    return "\n".join([
        "<!-- SPDX-License-Identifier: GPL-2.0-only -->",
        "<!-- Made by `make demo-picture`. -->",
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="monospace" font-size="16" '
        'stroke-width="4" stroke-linecap="round">',
        "<title>The demo's panels, drawn from what the chip models decoded</title>",
        f'<rect width="{width}" height="{height}" rx="8" fill="{BACKGROUND}"/>',
        *(item for index, line in enumerate(lines) for item in row(line, MARGIN + index * HEIGHT)),
        "</svg>\n"])
