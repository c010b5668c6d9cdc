# SPDX-License-Identifier: GPL-2.0-only
"""The demo's board: six displays, each on a model of its chip."""

from collections.abc import Iterator
from typing import NamedTuple

from rig import wiring


class Display(NamedTuple):
    name: str
    chip: str
    colour: str         # red, green and blue, from 0 to 5
    properties: str


# For each keypad, the row and column of the keys that the user presses by number
KEYS = {"ledkey": [(2, column) for column in (0, 2, 4, 6, 1, 3, 5, 7)],
        "mystery": [(row, column) for row in range(2) for column in range(2, 6)]}
KEY_NUMBERS = range(1, 9)

KEY_MACRO1 = 0x290


def keymap(keys: list[tuple[int, int]]) -> str:
    cells = (f"<MATRIX_KEY({row}, {column}, {code})>"
             for code, (row, column) in enumerate(keys, KEY_MACRO1))
    return f"linux,keymap = {', '.join(cells)};"


# The usual TM1637 module, which has a colon and no dots
CLOCK = wiring.digits([[(grid, segment) for segment in range(7)] for grid in range(4)],
                      colons={1: (1, 7)})

LED_AND_KEY = keymap(KEYS["ledkey"]) + "vinka,num-digits = <8>;" \
    + wiring.icons({f"led{grid + 1}": (grid, 8) for grid in range(8)})

# LCD glass with two lines and a gauge: a digit is two SEG lines by four COM lines
GLASS = [[(3, n), (2, n), (1, n), (0, n + 1), (1, n + 1), (3, n + 1), (2, n + 1)]
         for n in range(0, 12, 2)]
METER = wiring.digits(GLASS[:4], dots={digit: (0, 2 * digit) for digit in range(3)}) \
    + wiring.digits(GLASS[4:], name="temp") \
    + wiring.icons({"hold": (0, 10)}, gauges={"battery": [(com, 12) for com in range(4)]})

# Fourteen segments: a digit takes two grids
ALPHA = wiring.digits([[(grid + bit // 8, bit % 8) for bit in range(14)] for grid in (0, 2, 4, 6)],
                      dots={digit: (2 * digit + 1, 6) for digit in range(4)})

# What the wizard is to find. Only the viewer is told.
MYSTERY_DIGITS = [[(grid, segment) for grid in (2, 0, 1, 5, 6, 3, 4)] for segment in (3, 1, 2, 5)]
MYSTERY_COLONS = {1: (1, 0)}
MYSTERY_ICONS = {"alarm": (0, 0), "usb": (2, 0), "wifi": (3, 0)}
MYSTERY_STROKES = {"a": ("0,0", "2,0"), "b": ("2,0", "2,1"), "c": ("2,1", "2,2"),
                   "d": ("0,2", "2,2"), "e": ("0,1", "0,2"), "f": ("0,0", "0,1"),
                   "g": ("0,1", "2,1")}
ALL_KEYS = keymap([divmod(key, 10) for key in range(20)])

DISPLAYS = (
    Display("clock", "tm1637", "500", CLOCK),
    Display("alpha", "vk16d32", "530", ALPHA),
    Display("meter", "vk1620", "454", METER),
    Display("ledkey", "tm1638", "050", LED_AND_KEY),
    Display("matrix", "vk1640", "501", "matrix { vinka,num-grids = <8>; rotation = <90>; };"),
    Display("mystery", "vk1q68d", "235", ALL_KEYS),
)


def mystery_layout() -> Iterator[str]:
    """The records of a `layout` file for the unknown panel, with a byte for each grid."""
    def bits(output: wiring.Coordinate) -> str:
        return f"bits={8 * output[0] + output[1]}"

    yield "format version=1"
    yield "chip name=glass type=led ram=7 grids=7 min-grids=7 max-grids=7"
    for bit in range(7 * 8):
        yield f"output bit={bit} grid={bit // 8} segment={bit % 8}"
    yield f"line index=0 folder=. type=digits digits={len(MYSTERY_DIGITS)}"
    for index, (name, (start, end)) in enumerate(MYSTERY_STROKES.items()):
        yield f"stroke line=0 name={name} from={start} to={end}"
        for digit, outputs in enumerate(MYSTERY_DIGITS):
            yield f"segment line=0 digit={digit} name={name} {bits(outputs[index])}"
    for digit, output in MYSTERY_COLONS.items():
        yield f"mark line=0 digit={digit} name=colon {bits(output)}"
    for name, output in MYSTERY_ICONS.items():
        yield f"icon led=mystery::{name} name={name} {bits(output)}"


def tree() -> str:
    chips = (wiring.one_chip(display.chip, display.properties, name=display.name)
             for display in DISPLAYS)
    layout = "\\n".join(mystery_layout())
    return "".join(chips) + f'glass {{ mystery {{ layout = "{layout}"; }}; }};'
