# SPDX-License-Identifier: GPL-2.0-only
"""Panels of other makers' chips, under the compatible string that the manual gives for them."""

from helpers.keypad import hold, keymap, release, stroke
from helpers.several import side_by_side
from rig import panels

# A cooler's panel on a TM1620B. It uses SEG12 and keys, which a VK1620B lacks.
COOLER = panels.Layout(
    "vk1q68d", [[(grid, segment) for segment in (2, 3, 5, 4, 11, 0, 12)] for grid in (3, 2, 1, 0)],
    dots={at: (3 - at, 1) for at in range(4)},
    icons={"first": (4, 12), "second": (4, 4), "third": (4, 11)})
COOLER_KEYS = [(1, column) for column in range(4)]


def test_a_tm1620b_is_a_vk1q68d(wire):
    panel = wire(COOLER.chip, keymap(COOLER_KEYS) + COOLER.properties)
    panel.show(" -18")
    assert panel.model.frames[0].contents == [0x01], "the mode of five grids"
    assert panel.model.ram == bytes.fromhex("3d 18 28 00 00 10").ljust(14, b"\0")

    panel.show("23.45")
    for lamp in COOLER.icons:
        panel.icon(lamp, 1)
    assert panel.model.lit_set == COOLER.lit("23.45", *COOLER.icons)

    evdev = panel.evdev()
    for key in COOLER_KEYS:
        hold(panel, key)
        release(panel, key)
        assert evdev.keys() == stroke(key)


def test_an_led_look_alikes_own_compatible_binds_as_its_twin(board):
    twins = {"titanmec,tm1620": "vk1620b", "titanmec,tm1640": "vk1640", "wxicore,aip1618": "tm1618",
             **dict.fromkeys(("titanmec,tm1628", "fdhisi,fd628", "princeton,pt6964",
                              "wxicore,aip1628"), "vk1q68d")}
    cases = [(chip, panels.PLAIN[chip].properties, {"compatible": compatible, "spi": spi})
             for compatible, chip in twins.items()
             for spi in ([None] if chip == "vk1640" else [None, ""])]
    for (chip, _, options), panel in zip(cases, side_by_side(board, cases)):
        panel.show("12.34")
        assert panel.model.lit_set == panels.PLAIN[chip].lit("12.34"), options
        assert f"chip name={chip} " in panel.read("layout"), options
