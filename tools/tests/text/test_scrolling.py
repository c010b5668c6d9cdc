# SPDX-License-Identifier: GPL-2.0-only
"""Text that is too long moves in a circle."""

from itertools import pairwise

import pytest

from helpers.several import coordinates, five_chips
from rig import panels

pytestmark = pytest.mark.linedisp

FOUR = panels.PLAIN["vk1640"]


def watch(panel, seconds):
    """The pictures that appear in that time."""
    panel.model.reset()
    panel.guest.sleep(seconds)
    panel.guest.settle()
    return [coordinates(picture.lit) for picture in panel.model.history]


def assert_pace(panel, milliseconds):
    """The kernel's timers are late by a tick, or by up to an eighth."""
    steps = [(second.time - first.time) / 1e6 for first, second in pairwise(panel.model.history)]
    assert len(steps) > 2
    assert all(milliseconds - 10 <= step <= milliseconds * 1.125 + 11 for step in steps), steps


def test_every_chip_scrolls_a_character_each_half_second(board):
    # A refresh would put the VK16D32's short gap among the pictures.
    for chip, panel in five_chips(board, "vinka,refresh-ms = <0>;").items():
        layout = panels.PLAIN[chip]
        assert panel.read("scroll_step_ms") == "500"
        panel.show("01234")
        assert panel.model.lit_set == layout.lit("0123"), chip
        assert watch(panel, 3.3) == [layout.lit(text) for text in
                                     ("1234", "2340", "3401", "4012", "0123", "1234")], chip
        assert_pace(panel, 500)
        panel.show("\n")


@pytest.mark.parametrize("layout, text, windows", [
    pytest.param(FOUR, "1.23.45.", ["23.45.", "3.45.1.", "45.1.2", "5.1.23.", "1.23.4"], id="dots"),
    pytest.param(FOUR, "\ufeff−1°é2\r\n", ["1° 2", "° 2-", " 2-1", "2-1°", "-1° "], id="unicode"),
    pytest.param(FOUR.but(upside_down=True), "01234", ["1234", "2340", "3401"], id="upside-down"),
    # The colon is a mark only while it follows the second digit.
    pytest.param(panels.CLOCK, "12:345", ["2:34", ":345", "3451", "4512", "512:", "12:34"],
                 id="colon"),
])
def test_a_step_is_one_digit(wire, layout, text, windows):
    panel = wire(layout.chip, layout.properties)
    panel.show(text)
    assert watch(panel, 4)[:len(windows)] == [layout.lit(window) for window in windows]


def test_the_step_can_change_and_stop(wire):
    panel = wire(FOUR.chip, FOUR.properties)
    panel.show("0123456789")
    for step in (100, 1000, 30):
        panel.write("scroll_step_ms", f"{step}\n")
        assert panel.read("scroll_step_ms") == str(step)
        watch(panel, 6 * step / 1000)
        assert_pace(panel, step)

    panel.write("scroll_step_ms", 0)
    assert panel.read("scroll_step_ms") == "0"
    assert panel.model.lit_set in [FOUR.scrolled("0123456789", steps) for steps in range(10)]
    assert watch(panel, 3) == []
    panel.show("98765")
    assert watch(panel, 3) == []
    assert panel.model.lit_set == FOUR.lit("9876")

    panel.model.reset()
    panel.write("scroll_step_ms", 200)
    panel.guest.sleep(0.7)
    assert [coordinates(picture.lit) for picture in panel.model.history][:3] == [
        FOUR.lit(text) for text in ("8765", "7659", "6598")]


def test_a_new_message_starts_from_its_beginning_with_a_whole_step(wire):
    panel = wire(FOUR.chip, FOUR.properties)
    panel.show("0123456789")
    panel.guest.sleep(1.4)
    panel.show("98765")
    assert panel.model.lit_set == FOUR.lit("9876")
    assert watch(panel, 0.45) == []
    assert watch(panel, 0.1) == [FOUR.lit("8765")]
    panel.show("12.34")
    assert watch(panel, 2) == []


def test_text_scrolls_again_after_the_dark(wire):
    panel = wire(FOUR.chip, FOUR.properties)
    panel.show("0123456789")
    panel.write("brightness", 0)
    assert watch(panel, 2) == []
    panel.write("brightness", 8)
    circle = [FOUR.scrolled("0123456789", steps) for steps in range(20)]
    start = circle.index(panel.model.lit_set)
    assert watch(panel, 2)[:3] == circle[start + 1:start + 4]


def test_a_long_default_message_scrolls(wire):
    panel = wire(FOUR.chip, 'vinka,default-message = "boot 1";' + FOUR.properties)
    assert panel.model.lit_set == FOUR.lit("boot")
    assert watch(panel, 1.2) == [FOUR.lit("oot "), FOUR.lit("ot 1")]
