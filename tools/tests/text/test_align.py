# SPDX-License-Identifier: GPL-2.0-only
"""Text that stands may stand at the right."""

import pytest

from helpers import matrices
from helpers.several import side_by_side
from helpers.watching import stands_still, watch
from rig import panels

pytestmark = pytest.mark.linedisp

FOUR = panels.PLAIN["vk1640"]

# A panel, and for each text the padded one that looks the same from the left
PADDED = [
    (FOUR, {"7": "   7", "1.5": "  1.5", "12 ": " 12 ", "1  ": " 1  ", "123 ": "123 ",
            "1234": "1234", "1234 ": "1234", "5\r\n": "   5", "5℃": " 5°C", "e\u0301": "   e",
            ".5": "   .5", "1.": "   1.", "12:34": "12.34", "\n": ""}),
    # A mark needs a digit of its own or not, by where the padding puts it.
    (panels.CLOCK, {"1:23": " 1:23", "12:34": "12:34", "12:3": "12:3"}),
    (panels.TV_BOX, {"9:05": " 9:05"}),
    (panels.PDC_6X1, {"1.5": "    1.5", "1.234": "  1.234", "1.2345": "1.2345"}),
    (panels.UPSIDE_DOWN, {"1.5": "  1.5"}),
]


def test_right_aligned_digits(board):
    found = side_by_side(board, [(layout.chip, layout.properties) for layout, _ in PADDED])
    for panel, (layout, texts) in zip(found, PADDED):
        panel.write("align", "right\n")
        for text, padded in texts.items():
            panel.show(text)
            assert panel.model.lit_set == layout.lit(padded), text
            assert stands_still(panel), text


def test_a_change_redraws_and_leaves_scrolling_alone(wire):
    panel = wire(FOUR.chip, FOUR.properties)
    assert panel.read("align") == "left"
    panel.show("12")
    for side, padded in (("right", "  12"), ("left", "12")):
        panel.write("align", side)
        assert panel.model.lit_set == FOUR.lit(padded)
        assert (panel.read("align"), panel.read("message")) == (side, "12")

    panel.show("012345")
    panel.guest.sleep(0.8)
    panel.write("align", "right")
    assert panel.model.lit_set == FOUR.lit("1234")
    assert watch(panel, 0.3) == [FOUR.lit("2345")]


def test_on_a_matrix_text_ends_at_the_last_column(board):
    widths = (16, 12)
    for grids, panel in zip(widths, side_by_side(board, [("vk1640", matrices.matrix(grids))
                                                         for grids in widths])):
        panel.show("F")
        panel.write("align", "right")
        assert panel.model.lit_set == matrices.lettering(
            [row[-8:] for row in matrices.view(grids)], "F"), grids
        panel.show("F ")
        assert stands_still(panel)
        assert panel.model.lit_set == matrices.lettering(
            [row[-8:] if grids < 16 else row for row in matrices.view(grids)], "F"), grids
