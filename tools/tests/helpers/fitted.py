# SPDX-License-Identifier: GPL-2.0-only
"""Each chip with four digits, two icons and every function that it has, for the tests of faults."""

from pathlib import PurePosixPath

from helpers.lcd import watchdog_path
from rig import wiring
from rig.panel import Panel

NUMERALS = dict(zip("0123456789 ", b"\x3f\x06\x5b\x4f\x66\x6d\x7d\x07\x7f\x6f\x00"))
GPIO_CHIPS = tuple(chip for chip in wiring.CHIPS if chip != "vk16d32")
DIGITS = 4

FUNCTIONS = {
    "vk1q68d": "linux,keymap = <MATRIX_KEY(0, 0, KEY_A) MATRIX_KEY(1, 9, KEY_B)>; autorepeat;",
    "vk1620": "vinka,buzzer; vinka,watchdog;",
}


def place(chip, digit, segment):
    """The coordinate of a segment, where 7 is the dot. The icons are in a fifth digit's place."""
    return (segment % 4, 2 * digit + segment // 4) if chip == "vk1620" else (digit, segment)


def icon_places(chip):
    return {"usb": place(chip, DIGITS, 0), "sd": place(chip, DIGITS, 1)}


def panel_nodes(chip):
    return wiring.digits([[place(chip, digit, segment) for segment in range(7)]
                          for digit in range(DIGITS)],
                         dots={digit: place(chip, digit, 7) for digit in range(DIGITS)}) \
        + wiring.icons(icon_places(chip))


def tree(chip, properties="", functions=True, **options):
    """As wiring.one_chip(). Without functions there are no keys, buzzer, watchdog or /RD."""
    if functions:
        properties += FUNCTIONS.get(chip, "")
        options.setdefault("rd", chip == "vk1620")
    return wiring.one_chip(chip, properties + panel_nodes(chip), **options)


def picture(chip, numerals, *icons):
    """The coordinates that should be lit."""
    return {place(chip, digit, segment) for digit, numeral in enumerate(numerals)
            for segment in range(7) if NUMERALS[numeral] >> segment & 1} \
        | {icon_places(chip)[icon] for icon in icons}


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
