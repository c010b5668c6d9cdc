# SPDX-License-Identifier: GPL-2.0-only
"""Matrices: pixels in every orientation, and text in the kernel's font."""

import itertools
import random

import pytest

from helpers.matrices import font, lettering, matrix, view
from helpers.several import side_by_side
from helpers.watching import stands_still, watch
from rig import panels, wiring
from rig.chips import CHIPS
from rig.panel import Panel

ORIENTATIONS = list(itertools.product((0, 90, 180, 270), (False, True)))
GRIDS = {name: chip.grids for name, chip in CHIPS.items()
         if not chip.is_lcd and 7 in chip.modes[chip.grids]}
WEMOS = [[panels.wemos_pixel(x, y) for x in range(8)] for y in range(8)]

# The 10x7 module on a VK1Q68D
MODULE = {"grids": 7, "rotation": 90, "segments": range(10)}


def every_orientation(board, chip, grids):
    """Eight panels, each with its view."""
    guest = board("".join(wiring.one_chip(chip, matrix(grids, *way), name=f"panel{index}")
                          for index, way in enumerate(ORIENTATIONS)))
    return [(Panel(guest, f"panel{index}"), view(grids, *way))
            for index, way in enumerate(ORIENTATIONS)]


def draw(panel, rows, pixels):
    panel.write("pixels", pixels)
    assert panel.model.lit_set == set(itertools.compress(sum(rows, []), pixels)), panel.label


@pytest.mark.linedisp
@pytest.mark.parametrize("chip, grids", [("vk1640", 16), ("vk16d32", 11)])
def test_pixels_and_text_in_all_eight_orientations(board, chip, grids):
    generator = random.Random(grids)
    for panel, rows in every_orientation(board, chip, grids):
        width, height = len(rows[0]), len(rows)
        assert [int(panel.read(file)) for file in ("width", "height", "num_chars")] == [
            width, height, width // 8]
        for _ in range(3):
            pixels = bytes(generator.choice((0, 0, 0, 1, 0x80, 0xff)) for _ in range(8 * grids))
            draw(panel, rows, pixels)
        assert list(map(bool, panel.read_bytes("pixels"))) == list(map(bool, pixels))

        text = "F7"[:width // 8]
        panel.show(text)
        assert panel.model.lit_set == lettering(rows, text), panel.label


@pytest.mark.parametrize("chip", GRIDS)
@pytest.mark.slow
def test_all_grids_by_default(wire, chip):
    panel = wire(chip, "matrix { };")
    assert (panel.read("width"), panel.read("height")) == (str(GRIDS[chip]), "8")
    draw(panel, view(GRIDS[chip]), bytes([1]) * 8 * GRIDS[chip])
    assert not panel.guest.glob(f"{panel.path}/map_seg*")


def test_any_led_chip_and_any_of_its_segments(board):
    shapes = [("vk1q68d", MODULE), ("vk1q68d", {"grids": 4, "segments": [13, 12, 11, *range(10)]}),
              ("vk1620b", {"grids": 5, "rotation": 270, "mirror": True, "segments": [12, 0, 7]}),
              ("vk16d32", {"grids": 9, "rotation": 180, "segments": [5]})]
    found = side_by_side(board, [(chip, matrix(**shape)) for chip, shape in shapes])
    for panel, (_, shape) in zip(found, shapes):
        rows = view(**shape)
        assert (panel.read("width"), panel.read("height")) == (str(len(rows[0])), str(len(rows)))
        count = len(sum(rows, []))
        # Each pixel is in its own choice of these pictures.
        for bit in range(count.bit_length()):
            pixels = bytes(number >> bit & 1 for number in range(1, count + 1))
            draw(panel, rows, pixels)
            assert bytes(map(bool, panel.read_bytes("pixels"))) == pixels
        assert panel.model.state["grids"] == shape["grids"]


@pytest.mark.linedisp
def test_text_on_seven_rows_is_readable(wire):
    """No two characters become alike, and those that leave the last row empty keep their shape."""
    panel, rows, seen = wire("vk1q68d", matrix(**MODULE)), view(**MODULE), {}
    for character in map(chr, range(0x20, 0x7f)):
        panel.show(character)
        lit = panel.model.lit_set
        assert seen.setdefault(frozenset(lit), character) == character
        if not font()[8 * ord(character) + 7]:
            assert lit == lettering(rows, character), character


@pytest.mark.stock
@pytest.mark.linedisp
def test_the_wemos_shield(wire):
    panel = wire("vk1640", 'vinka,default-message = "R";' + panels.WEMOS)
    assert panel.model.lit_set == lettering(WEMOS, "R")

    # GRID8 is the top row, and SEG1 the left column.
    panel.write("pixels", bytes([1, 1] + [0] * 61 + [1]))
    assert panel.model.lit == [0x80, 0, 0, 0, 0, 0, 0, 0x03] + [0] * 8

    panel.write("message", "Hi")
    panel.guest.wait_for(lambda: panel.model.lit_set == lettering(WEMOS, "i"), timeout=30)


@pytest.mark.linedisp
def test_the_font(wire):
    panel = wire("vk1640", matrix(16))
    printable = "".join(map(chr, range(0x20, 0x7f))) + "°"
    cases = {printable[at:at + 2]: printable[at:at + 2] for at in range(0, len(printable), 2)}
    cases |= {"A": "A", "1.": "1.", "−5\n": "-5", "漢A": " A", "\x01º": " °", "\n": ""}
    cases |= {"é": "é", "e\u0301A": "éA", b"\xe9A": "éA", "āŁ": "aL", "’”": "'\"", "℃": "°C",
              "\uff21\u200b1": "A1", "\u0301A": "A", "OK \r\n\r\n": "OK", "OK\xa0": "OK"}
    for text, shown in cases.items():
        panel.show(text)
        assert panel.model.lit_set == lettering(view(16), shown), text
        assert not watch(panel, 0.2), text

    panel.show("OK  ")
    assert not stands_still(panel)
    panel.show("OK")
    assert list(map(bool, panel.read_bytes("pixels"))) == [
        led in lettering(view(16), "OK") for led in sum(view(16), [])]


@pytest.mark.linedisp
@pytest.mark.parametrize("chip, grids, rotation, text", [
    ("vk1640", 16, 0, "Hé, 5°!"),
    ("vk1640", 8, 90, "Ag"),
    ("vk16d32", 12, 180, "4:2"),
    ("vk16d32", 5, 0, "W"),
])
def test_text_scrolls_a_column_a_step_in_a_circle(wire, chip, grids, rotation, text):
    panel = wire(chip, "vinka,refresh-ms = <0>;" + matrix(grids, rotation))
    rows, guest = view(grids, rotation), panel.guest
    assert panel.read("scroll_step_ms") == "60"
    assert panel.read("num_chars") == str(max(1, len(rows[0]) // 8))

    def next_step():
        shown = panel.model.counters["pictures"]
        guest.wait_for(lambda: panel.model.counters["pictures"] > shown, timeout=1, step=0.02)
        guest.settle()

    panel.show(text)
    start, steps = guest.now_ns(), 8 * len(text) + 2
    expected = [lettering(rows, text, step) for step in range(steps + 1)]
    for picture, _ in itertools.groupby(expected):
        assert panel.model.lit_set == picture
        next_step()
    # The kernel's timers may add a tick to each step.
    assert 60e6 <= (guest.now_ns() - start) / (steps + 1) <= 72e6

    panel.write("scroll_step_ms", 0)
    assert stands_still(panel)


@pytest.mark.linedisp
def test_pixels_replace_the_text_and_leave_the_icons(wire):
    panel = wire("vk16d32", matrix(8) + wiring.icons({"power": (9, 2)}))
    panel.icon("power", 1)
    panel.show("scrolling")
    panel.guest.sleep(0.2)
    panel.write("pixels", bytes([0, 1] + [0] * 62))
    panel.guest.sleep(1)
    assert panel.model.lit_set == {(1, 0), (9, 2)}
    assert panel.model.state["grids"] == 10

    panel.show("A")
    assert panel.model.lit_set == lettering(view(8), "A") | {(9, 2)}


def test_digits_have_no_pixels(wire):
    panel = wire("vk1640", "vinka,num-digits = <4>;")
    assert not {"pixels", "width", "height"} & set(panel.guest.listdir(f"{panel.path}/"))
