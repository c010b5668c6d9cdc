# SPDX-License-Identifier: GPL-2.0-only
"""Text that stands moves to where its dots, colons and degree signs meet the panel's marks."""

import pytest

from helpers.several import side_by_side
from rig import glyphs, panels, wiring
from rig.panels import NC

pytestmark = pytest.mark.linedisp

FOUR = panels.PLAIN["vk1640"]
MINUS_ONLY = panels.THERMOMETER.but(digits=[[*[NC] * 6, (0, 6)], *panels.THERMOMETER.digits[1:]])
DEGREE = panels.modular("vk1640", range(4)).but(degrees={2: (4, 0)})

# A panel, and for each text what every digit then shows. Commas part the digits.
PLACES = [
    (panels.PDC_6X1, {"21.5": " ,2,1.,5", "0.00": " , ,0.,0,0", "123.4": "1,2,3.,4", "215": "2,1,5",
                      ".5": " , , .,5", "   21.5": " , , ,2,1.,5", "0.000 ": " , ,0.,0,0,0"}),
    (panels.X96, {"9:05": " ,9:,0,5", "19:05": "1,9:,0,5", "9:05 ": " ,9:,0,5"}),
    (panels.TV_BOX, {"9:05": " ,9:,0,5"}),
    (panels.DVD, {"10:00": " ,1,0:,0,0", "1:23:45": "1:,2,3:,4,5", "9:05": "9:,0,5"}),
    (MINUS_ONLY, {"18.5": " ,1,8.,5", "-18.5": "-,1,8.,5", "1.5": " ,1.,5"}),
    (DEGREE, {"24.5°C": "2,4.,5°,C", "24℃": " ,2,4°,C", "-5.5°": "-,5.,5°"}),
]


def lit(layout, digits):
    """Worked out digit by digit, with none of the rules for placing text."""
    return {output for place, (character, *marks) in zip(layout.places(), digits.split(","))
            for name in (*glyphs.glyph(character, 7), *marks)
            for output in wiring.listed(place[name])} - {NC}


def test_numbers_read_right(board):
    found = side_by_side(board, [(layout.chip, layout.properties) for layout, _ in PLACES])
    for panel, (layout, texts) in zip(found, PLACES):
        for text, digits in texts.items():
            panel.show(text)
            panel.guest.sleep(0.6)
            assert panel.model.lit_set == lit(layout, digits) == layout.lit(text), text


def test_of_equal_places_align_chooses(wire):
    panel = wire(panels.DVD.chip, 'vinka,align = "right";' + panels.DVD.properties)
    assert panel.read("align") == "right"
    panel.show("9:05")
    assert panel.model.lit_set == lit(panels.DVD, " , ,9:,0,5")
    panel.write("align", "left")
    assert panel.model.lit_set == lit(panels.DVD, "9:,0,5")


def test_each_line_has_its_own_first_alignment(wire):
    second = panels.modular("vk1640", range(4, 8))
    message = 'vinka,default-message = "7";'
    panel = wire("vk1640", f'vinka,align = "left"; {message}' + FOUR.properties
                 + second.node("b", f'vinka,align = "right"; {message}'))
    assert panel.model.lit_set == FOUR.lit("7") | second.lit("   7")
    assert (panel.read("align"), panel.line("b").read("align")) == ("left", "right")
