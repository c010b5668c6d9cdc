# SPDX-License-Identifier: GPL-2.0-only
"""Half digits, segments that share a pin, and marks of several outputs."""

import pytest

from helpers.several import side_by_side
from helpers.watching import stands_still
from rig import panels
from rig.panels import NC, THERMOMETER

pytestmark = pytest.mark.linedisp

ZERO, ONE, TWO, THREE, FOUR, FIVE = 0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d
MINUS, DOT, C = 0x40, 0x80, 0x39

# The half digit's one output
HALF = 0x02

NO_SIGN = THERMOMETER.but(digits=[THERMOMETER.digits[0][:6] + [NC], *THERMOMETER.digits[1:]])


def test_a_half_digit_never_shows_another_number(board):
    signed, unsigned = side_by_side(board, [(each.chip, each.properties)
                                            for each in (THERMOMETER, NO_SIGN)])
    assert signed.read("num_chars") == "4"
    for panel, text, words in [
        (signed, "123.4", [HALF, TWO, THREE | DOT, FOUR]),
        (signed, "1.234", [HALF | DOT, TWO, THREE, FOUR]),
        (signed, "023.4", [0, TWO, THREE | DOT, FOUR]),
        (signed, " 23.4", [0, TWO, THREE | DOT, FOUR]),
        (signed, "23.4", [0, TWO, THREE | DOT, FOUR]),
        (signed, "23.4 ", [0, TWO, THREE | DOT, FOUR]),
        (signed, "0", [0, ZERO, 0, 0]),
        (signed, "00", [0, ZERO, 0, 0]),
        (signed, "0000", [0, ZERO, ZERO, ZERO]),
        (signed, "0.5", [0, ZERO | DOT, FIVE, 0]),
        (signed, "0C", [0, ZERO, C, 0]),
        (signed, "0 1", [0, ZERO, 0, ONE]),
        (signed, ".5", [0, DOT, FIVE, 0]),
        (signed, "C1", [0, C, ONE, 0]),
        (signed, "1", [HALF, 0, 0, 0]),
        (signed, "\uff1123", [HALF, TWO, THREE, 0]),
        (signed, "-23.4", [MINUS, TWO, THREE | DOT, FOUR]),
        (signed, "\u22120.5", [MINUS, ZERO | DOT, FIVE, 0]),
        (unsigned, "-2.5", [0, MINUS, TWO | DOT, FIVE]),
    ]:
        assert panel.show(text)[:4] == words, text
        assert stands_still(panel), text

    signed.write("align", "right")
    for text, words in [("1", [0, 0, 0, ONE]), ("0", [0, 0, 0, ZERO]), ("12", [0, 0, ONE, TWO]),
                        ("12.3", [0, ONE, TWO | DOT, THREE]), ("234", [0, TWO, THREE, FOUR]),
                        ("-1", [0, 0, MINUS, ONE]), ("1234", [HALF, TWO, THREE, FOUR]),
                        ("0234", [0, TWO, THREE, FOUR])]:
        assert signed.show(text)[:4] == words, text

    whole = panels.modular("vk1620b", [1, 2, 3])
    for text in ("2011", "11-10", "-234"):
        unsigned.show(text)
        for steps in range(5):
            assert unsigned.model.lit_set == whole.scrolled(text, steps), (text, steps)
            unsigned.guest.sleep(0.51)


@pytest.mark.slow
def test_upside_down_the_half_digit_is_wired_last(wire):
    layout = panels.Layout("vk1620b", [*panels.by_grid(range(2)), [NC] * 4 + [(2, 0)] * 2 + [NC]],
                           upside_down=True, half=True)
    panel = wire(layout.chip, layout.properties)
    assert panel.show("188")[:3] == [0x7f, 0x7f, 0x01]
    assert panel.show("8")[:3] == [0, 0x7f, 0]


def test_a_colon_of_two_outputs_one_of_which_is_the_dot(wire):
    layout = panels.TWO_PART_COLON
    panel = wire(layout.chip, layout.properties)
    for text, ram in (("12:34", "f6 6d 82 6e"), ("12.34", "f6 6d 82 2e"), ("12:34", "f6 6d 82 6e"),
                      ("1234", "f6 6d 82 0e")):
        panel.show(text)
        assert panel.model.ram == bytes.fromhex(ram).ljust(16, b"\0"), text


@pytest.mark.slow
@pytest.mark.parametrize("upside_down", (False, True))
def test_marks_of_four_outputs(wire, upside_down):
    dot, colon = ([(grid, segment) for grid in range(4, 8)] for segment in (0, 7))
    layout = panels.Layout("vk1640", panels.by_grid(range(2)), {0: dot}, {0: colon},
                           upside_down=upside_down)
    panel = wire(layout.chip, layout.properties)
    for text, lit in ((" .", dot), (" :", colon), (" .:", dot + colon)):
        panel.show(text)
        assert panel.model.lit_set == set(lit), text


def test_a_pin_of_two_segments_is_lit_while_either_wants_it(wire):
    panel = wire(panels.JOINED_BARS.chip, panels.JOINED_BARS.properties)
    g1, g2 = 1 << 6, 1 << 7
    panel.write("map_seg14", b"".join(glyph.to_bytes(2, "big") for glyph in
                                      [0] * ord("A") + [g1, g2, g1 | g2]).ljust(256, b"\0"))
    assert panel.show("ABCD")[:4] == [0x40, 0x40, 0x40, 0]
