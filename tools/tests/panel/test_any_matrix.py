# SPDX-License-Identifier: GPL-2.0-only
"""Matrices that list their pixels, and text in the narrow font."""

import errno
import itertools
import re

import pytest

from helpers import matrices
from helpers.layout_file import LayoutFile
from helpers.several import side_by_side
from helpers.watching import stands_still
from rig import wiring
from rig.host import CHECKOUT
from rig.panels import NC

EVERY_THIRD = [[(grid, segment) for grid in range(0, 16, 3)] for segment in range(8)]
TWO_BLOCKS = [[*((7 - y, x) for x in range(8)), *((8 + y, 7 - x) for x in range(8))]
              for y in range(8)]
GLASS = [[NC if (x + y) % 5 == 0 else (y, 31 - x) for x in range(9)] for y in range(4)]


def listing(rows, more=""):
    return f"""matrix {{
        vinka,width = <{len(rows[0])}>; vinka,pixels = {wiring.cells(*sum(rows, []))}; {more}
    }};"""


def picture(rows, *lines):
    return {led for row, line in zip(rows, lines) for led, dot in zip(row, line) if dot == "#"}


def time_on(rows):
    return picture(rows, "",
                   ".#..###..###.#.#",
                   "##....#.#..#.#.#",
                   ".#..###...##.###",
                   ".#..#...#..#...#",
                   "###.###..###...#")


def test_each_pixel_is_where_the_list_says(board):
    turned = [list(column) for column in zip(*GLASS)][::-1]
    shapes = [("vk1640", listing(EVERY_THIRD), EVERY_THIRD),
              ("vk1640", listing(TWO_BLOCKS), TWO_BLOCKS),
              ("vk1620", listing(GLASS), GLASS),
              ("vk1620", listing(GLASS, "rotation = <90>; vinka,mirror;"),
               [row[::-1] for row in turned])]
    for panel, (*_, rows) in zip(side_by_side(board, [shape[:2] for shape in shapes]), shapes):
        assert (panel.read("width"), panel.read("height")) == (str(len(rows[0])), str(len(rows)))
        leds = sum(rows, [])
        # Each pixel is in its own choice of these pictures.
        for bit in range(len(leds).bit_length()):
            pixels = bytes(number >> bit & 1 for number in range(1, len(leds) + 1))
            panel.write("pixels", pixels)
            assert panel.model.lit_set == set(itertools.compress(leds, pixels)) - {NC}
            assert list(panel.read_bytes("pixels")) == [on and led != NC
                                                        for on, led in zip(pixels, leds)]

        layout = LayoutFile(panel)
        assert {(each["x"], each["y"]): layout.coordinates(each) for each in layout.all("pixel")} \
            == {(x, y): [led] for y, row in enumerate(rows) for x, led in enumerate(row)
                if led != NC}


@pytest.mark.linedisp
def test_the_font_can_be_changed(wire):
    panel = wire("vk1640", listing(TWO_BLOCKS))
    assert (panel.read("font"), panel.read("num_chars")) == ("8x8", "2")
    panel.show("12:34")
    assert not stands_still(panel)

    panel.write("font", "narrow\n")
    with pytest.raises(OSError) as refusal:
        panel.write("font", "wide")
    assert refusal.value.errno == errno.EINVAL
    assert (panel.read("font"), panel.read("num_chars")) == ("narrow", "4")
    assert panel.model.lit_set == time_on(TWO_BLOCKS) and stands_still(panel)

    panel.write("font", "8x8")
    assert panel.model.lit_set == matrices.lettering(TWO_BLOCKS, "12")


def test_the_first_font_and_narrow_text_on_fewer_rows(board):
    narrow, first = 'vinka,font = "narrow";', 'vinka,default-message = "12:34";'
    rows = matrices.view(16)
    tall, low = side_by_side(board, [("vk1640", first + listing(rows[:count], narrow))
                                     for count in (8, 5)])
    assert (tall.read("font"), tall.model.lit_set) == ("narrow", time_on(rows))
    assert low.model.lit_set == {(x, y - 1) for x, y in time_on(rows)}


def test_the_time_stands_on_the_16x8_module(wire):
    """Its maker's pictures have a byte for each column from the left, with the top row in bit 0."""
    overlay = (CHECKOUT / "dt-bindings/overlays/vk1640-16x8.dts").read_text()
    panel = wire("vk1640", re.search(r"matrix \{.*?\};", overlay, re.DOTALL)[0])
    panel.show("12:34")
    assert panel.model.lit_set == time_on(matrices.view(16)) and stands_still(panel)


@pytest.mark.kernels("bare")
def test_a_kernel_without_the_8x8_font_has_the_narrow_one(wire):
    panel = wire("vk1640", 'vinka,default-message = "12:34";'
                 + listing(TWO_BLOCKS, 'vinka,font = "8x8";'))
    with pytest.raises(OSError) as refusal:
        panel.write("font", "8x8")
    assert refusal.value.errno == errno.EOPNOTSUPP
    assert (panel.read("font"), panel.model.lit_set) == ("narrow", time_on(TWO_BLOCKS))
