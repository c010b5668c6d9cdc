# SPDX-License-Identifier: GPL-2.0-only
"""The demo's board: seven displays, each on a model of its chip."""

from typing import NamedTuple

from rig import wiring


class Display(NamedTuple):
    name: str
    chip: str
    colour: str         # red, green and blue, from 0 to 5
    properties: str


# The row and column of the keys that the user presses by number, on both VK1Q68Ds
KEYS = {"KEY_PLAYPAUSE": (0, 2), "KEY_STOP": (0, 4), "KEY_REWIND": (0, 3), "KEY_FORWARD": (1, 3),
        "KEY_EJECTCD": (1, 4), "KEY_POWER": (1, 2)}
KEYPADS = ("dvd", "mystery")

KEY_MACRO1 = 0x290


def keymap(keys: dict[str, tuple[int, int]]) -> str:
    cells = (f"<MATRIX_KEY({row}, {column}, {code})>" for code, (row, column) in keys.items())
    return f"linux,keymap = {', '.join(cells)};"


# Common cathode, with a colon
CLOCK = wiring.digits([[(grid, segment) for segment in range(7)] for grid in range(4)],
                      dots={digit: (digit, 7) for digit in range(4)}, colons={1: (4, 0)})

# Common anode, with the digits out of order
DVD = keymap(KEYS) \
    + wiring.digits([[(grid, segment) for grid in range(7)] for segment in (0, 1, 7, 2, 3)],
                    dots={1: (2, 4)}, colons={0: (5, 8), 2: (1, 4)}) \
    + wiring.icons({"dvd": (0, 8), "cd": (3, 8), "play": (1, 8), "pause": (4, 8), "dts": (4, 4)})

# LCD glass: a digit is two SEG lines by four COM lines
METER = wiring.digits([[(3, n), (2, n), (1, n), (0, n + 1), (1, n + 1), (3, n + 1), (2, n + 1)]
                       for n in range(10, -1, -2)],
                      dots={1: (0, 6), 2: (0, 4), 3: (0, 2), 4: (0, 0)}) \
    + wiring.icons({"battery": (0, 8), "hold": (0, 10)})

# Fourteen segments: a digit takes two grids
ALPHA = wiring.digits([[(grid + bit // 8, bit % 8) for bit in range(14)] for grid in (0, 2, 4, 6)],
                      dots={digit: (2 * digit + 1, 6) for digit in range(4)})

# What the wizard is to find. Only the viewer is told.
MYSTERY_DIGITS = [[(grid, segment) for grid in (2, 0, 1, 5, 6, 3, 4)] for segment in (3, 1, 2, 5)]
MYSTERY_COLONS = {1: (1, 0)}
MYSTERY_ICONS = {"alarm": (0, 0), "usb": (2, 0), "wifi": (3, 0)}
MYSTERY = wiring.digits(MYSTERY_DIGITS, colons=MYSTERY_COLONS) + wiring.icons(MYSTERY_ICONS)
ALL_KEYS = keymap({str(KEY_MACRO1 + key): divmod(key, 10) for key in range(20)})

DISPLAYS = (
    Display("clock", "vk1620b", "500", CLOCK),
    Display("dvd", "vk1q68d", "055", DVD),
    Display("meter", "vk1620", "454", METER),
    Display("strip", "vk1640", "050", "vinka,num-digits = <4>;"),
    Display("alpha", "vk16d32", "530", ALPHA),
    Display("matrix", "vk1640", "501", "matrix { vinka,num-grids = <8>; rotation = <90>; };"),
    Display("mystery", "vk1q68d", "235", ALL_KEYS),
)


def tree() -> str:
    chips = (wiring.one_chip(display.chip, display.properties, name=display.name)
             for display in DISPLAYS)
    return "".join(chips) + f"glass {{ mystery {{ {MYSTERY} }}; }};"
