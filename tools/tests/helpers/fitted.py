# SPDX-License-Identifier: GPL-2.0-only
"""Each chip with four digits, two icons and every function that it has, for the tests of faults."""

from pathlib import PurePosixPath

from helpers.lcd import watchdog_path
from rig import panels, wiring
from rig.chips import CHIPS
from rig.panel import Panel

DIGITS = 4
LAYOUTS = {chip: panels.with_icons(layout, "usb", "sd").but(short_form=False)
           for chip, layout in panels.PLAIN.items()}


def functions_of(chip):
    """The properties that switch on a chip's keys, buzzer and watchdog."""
    if CHIPS[chip].keys:
        row, column = (count - 1 for count in CHIPS[chip].keys)
        keys = f"MATRIX_KEY(0, 0, KEY_A) MATRIX_KEY({row}, {column}, KEY_B)"
        return f"linux,keymap = <{keys}>; autorepeat;"
    return "vinka,buzzer; vinka,watchdog;" if CHIPS[chip].is_lcd else ""


def place(chip, digit, segment):
    """The coordinate of a segment, where 7 is the dot."""
    layout = panels.PLAIN[chip]
    return [*layout.digits[digit], layout.dots[digit]][segment]


def tree(chip, properties="", functions=True, **options):
    """As wiring.one_chip(). Without functions there are no keys, buzzer, watchdog or /RD."""
    if functions:
        properties += functions_of(chip)
        options.setdefault("rd", CHIPS[chip].is_lcd)
    return wiring.one_chip(chip, properties + LAYOUTS[chip].properties, **options)


def picture(chip, text, *icons):
    """The coordinates that should be lit."""
    return LAYOUTS[chip].lit(text, *icons)


def lit_panel(board, chip, properties="", fresh=False, **options):
    """A Panel that shows 1234 and the icon usb."""
    panel = Panel(board(tree(chip, properties, **options), fresh=fresh))
    panel.show("1234")
    panel.icon("usb", 1)
    assert panel.model.lit_set == picture(chip, "1234", "usb")
    return panel


def device_files(panel, pattern):
    """The files under /dev of the panel's input devices or watchdog."""
    folder = "/dev/input" if pattern.startswith("input") else "/dev"
    return [f"{folder}/{PurePosixPath(path).name}"
            for path in panel.guest.glob(f"{panel.device}/{pattern}")]


def open_watchdog(panel):
    """Opening it starts it. Write V before closing it."""
    return panel.guest.open(watchdog_path(panel), "w")
