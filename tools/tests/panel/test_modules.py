# SPDX-License-Identifier: GPL-2.0-only
"""The overlays of the TM1637 modules and the TM1638 boards, as a Pi loads them, on the models.

What should light is written here from each board's wiring, and not taken from its overlay.
"""

import pytest

from helpers import pi_loader, trees
from helpers.keypad import KEY_MACRO1, hold, release
from rig import panels
from rig.panel import Panel
from rig.panels import Layout, by_grid

pytestmark = pytest.mark.packages(*trees.PACKAGES)

CLOCK = Layout("tm1637", by_grid(range(4)), colons={1: (1, 7)})
EIGHT = panels.usual("tm1638", 8)

# S1 to S8 are on K3: first the odd KS lines, then the even ones.
EIGHT_KEYS = [(2, column) for column in (0, 2, 4, 6, 1, 3, 5, 7)]
SIXTEEN_KEYS = [(row, column) for row in range(2) for column in range(8)]


def qyf(segments):
    return Layout("tm1638", panels.by_segment(segments),
                  dots={at: (7, segment) for at, segment in enumerate(segments)})


def with_leds(**segments):
    return EIGHT.but(icons={f"{name}{grid + 1}": (grid, segment)
                            for name, segment in segments.items() for grid in range(8)})


# Settings: the panel, a text that fills it, and its keys from S1 on
BOARDS = {
    "tm1637": (CLOCK, "12:34", []),
    "tm1637,digits=4": (panels.usual("tm1637", 4), "1.2.3.4.", []),
    "tm1637,digits=6": (panels.usual("tm1637", 6), "123.456", []),
    "tm1637-6digit": (panels.modular("tm1637", [2, 1, 0, 5, 4, 3]), "1.2.3.4.5.6.", []),
    "tm1638-ledkey": (with_leds(led=8), "1234.5678", EIGHT_KEYS),
    "tm1638-lkm": (with_leds(red=8, green=9), "1234.5678", EIGHT_KEYS),
    "tm1638-lkm,swap_colors": (with_leds(green=8, red=9), "1234.5678", []),
    "tm1638-qyf": (qyf([7, 6, 5, 4, 3, 2, 1, 0]), "1.2345.678", SIXTEEN_KEYS),
    "tm1638-qyf,swap_halves": (qyf([3, 2, 1, 0, 7, 6, 5, 4]), "1.2345.678", []),
    "tm1638-ledkey-spi": (with_leds(led=8), "1234.5678", EIGHT_KEYS),
}


def source(node, without=()):
    """The text of what is inside a node."""
    return "".join(f"{name} = [{value.hex()}];" for name, value in node.properties.items()
                   if name not in (*without, "phandle") and not name.endswith("-gpios")) \
        + "".join(f"{child.name} {{ {source(child)} }};" for child in node.children)


def load(wire, settings):
    chip = BOARDS[settings][0].chip
    tree = pi_loader.boot(trees.board(), trees.overlay_folder(), f"dtoverlay={settings}")
    node, = [node for node in tree.walk()
             if node.properties.get("compatible") == f"titanmec,{chip}\0".encode()]
    return wire(chip, source(node, without=("compatible", "label", "reg")),
                spi="vinka,mosi-resistor;" if "reg" in node.properties else None)


@pytest.mark.parametrize("settings", BOARDS)
def test_digits_leds_and_keys(wire, settings):
    layout, text, keys = BOARDS[settings]
    panel = load(wire, settings)
    panel.show(text)
    assert panel.model.lit_set == layout.lit(text)

    for icon in layout.icons:
        panel.icon(icon, 1)
        assert panel.model.lit_set == layout.lit(text, icon)
        panel.icon(icon, 0)

    evdev = panel.evdev() if keys else None
    for code, key in enumerate(keys, KEY_MACRO1):
        hold(panel, key)
        release(panel, key)
        assert evdev.keys() == [(code, 1), (code, 0)]


def test_a_time_with_one_figure_of_hours_meets_the_colon(wire):
    panel = load(wire, "tm1637")
    panel.show("9:05")
    assert panel.model.ram == bytes([0, 0x6f | 0x80, 0x3f, 0x6d, 0, 0])


def test_two_tm1638_boards_share_their_clock_and_data(board):
    guest = board(panels.twins(EIGHT))
    sides = {text: Panel(guest, name, bus="twins-bus")
             for name, text in (("left", "12345678"), ("right", "8.7.654321"))}
    for text, panel in sides.items():
        panel.show(text)
    guest.sleep(2.1)
    for text, panel in sides.items():
        assert panel.model.lit_set == EIGHT.lit(text)
