# SPDX-License-Identifier: GPL-2.0-only
"""The character maps, and digits that are turned or lack a segment."""

import struct

import pytest

from helpers.several import side_by_side
from rig import glyphs, panels

pytestmark = pytest.mark.linedisp

# A layout, its map's file, the file that it must not have, and the map's format
MAPS = [pytest.param(panels.PLAIN["vk16d32"], "map_seg7", "map_seg14", "128B", id="7"),
        pytest.param(panels.SC_HC20, "map_seg14", "map_seg7", ">128H", id="14")]


@pytest.mark.parametrize("layout, file, other, form", MAPS)
def test_a_new_map_redraws(board, layout, file, other, form):
    panel, neighbour = side_by_side(board, [(layout.chip, layout.properties)] * 2)
    assert not panel.guest.exists(f"{panel.path}/{other}")
    table = [sum(1 << glyphs.NAMES[layout.size].index(name)
                 for name in glyphs.glyph(chr(code), layout.size)) for code in range(128)]
    default = struct.pack(form, *table)
    assert panel.read_bytes(file) == default

    panel.show("1A")
    table[ord("1")] = table[ord("X")]
    panel.write(file, struct.pack(form, *table))
    assert panel.read_bytes(file) == struct.pack(form, *table)
    assert panel.model.lit_set == layout.lit("XA")
    panel.show("A1")
    assert panel.model.lit_set == layout.lit("AX")

    neighbour.show("A1")
    assert neighbour.model.lit_set == layout.lit("A1")
    assert neighbour.read_bytes(file) == default


@pytest.mark.parametrize("layout, file, other, form", MAPS)
def test_each_bit_of_a_glyph_is_one_segment_either_way_up(board, layout, file, other, form):
    layouts = [layout, layout.but(upside_down=True)]
    for each, panel in zip(layouts, side_by_side(board, [(each.chip, each.properties)
                                                         for each in layouts])):
        bits = [1 << bit for bit in range(layout.size + 1)]
        panel.write(file, struct.pack(form, *([0] * ord("A") + bits + [0] * 128)[:128]))
        for bit, name in enumerate(glyphs.NAMES[layout.size]):
            panel.show(chr(ord("A") + bit))
            assert panel.model.lit_set == {each.places()[0][name]}, name
        assert not any(panel.show(chr(ord("A") + layout.size))), "the reserved bit"


def test_sixteen_segments_use_the_map_of_fourteen(board):
    layouts = [panels.SIXTEEN, panels.SIXTEEN.but(upside_down=True)]
    for layout, panel in zip(layouts, side_by_side(board, [(each.chip, each.properties)
                                                           for each in layouts])):
        panel.write("map_seg14", struct.pack(">128H", *[1 << code % 16 for code in range(128)]))
        for bit, name in enumerate(glyphs.NAMES[14]):
            panel.show(chr(ord("P") + bit))
            assert panel.model.lit_set == {layout.places()[0][half]
                                           for half in glyphs.split_bars({name})}, name
        assert not any(panel.show("^_")), "the reserved bits"


def test_upside_down_marks_follow_their_new_digits(board):
    dotted, clock, upright = side_by_side(board, [
        ("vk1620b", "rotation = <180>; vinka,num-digits = <4>;"),
        ("vk1620b", panels.CLOCK.but(upside_down=True).properties),
        ("vk1620b", "rotation = <0>; vinka,num-digits = <4>;")])
    one, two, three, four, mark = 0x30, 0x5b, 0x79, 0x74, 0x80
    assert dotted.show("1234")[:4] == [four, three, two, one]
    assert dotted.show("1.234")[:4] == [four, three, two | mark, one]
    assert dotted.show("1.2.3.4")[:4] == [four | mark, three | mark, two | mark, one]
    assert clock.show("12:34")[:4] == [four, three | mark, two, one]
    assert upright.show("1.")[:4] == [0x86, 0, 0, 0]

    # No dot follows the last digit now, so this one needs a fifth.
    before = dotted.show("1234.")
    dotted.guest.sleep(0.6)
    assert dotted.model.lit != before


def test_segments_that_the_glass_lacks(wire):
    panel = wire("vk1640", """
        digits {
            #address-cells = <1>;
            #size-cells = <0>;
            digit@1 {
                reg = <1>;
                segments = <0 0>, <0 1>, <0 2>, <0 3>, <0 4>, <0 5>, <0 6>;
            };
            digit@2 {
                reg = <2>;
                segments = <VINKA_NC>, <VINKA_NC>, <VINKA_NC>, <VINKA_NC>, <VINKA_NC>, <VINKA_NC>,
                           <VINKA_NC>;
            };
            digit@0 {
                reg = <0>;
                segments = <VINKA_NC>, <5 0>, <5 1>, <VINKA_NC>, <VINKA_NC>, <0xff 0xff>, <9 7>;
            };
        };""")
    assert panel.read("num_chars") == "3"
    panel.show("878")
    assert panel.model.lit_set == {(5, 0), (5, 1), (9, 7), (0, 0), (0, 1), (0, 2)}
