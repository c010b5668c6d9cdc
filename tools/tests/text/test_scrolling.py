# SPDX-License-Identifier: GPL-2.0-only
"""Text that is too long moves in a circle."""

import pytest

from helpers import matrices
from helpers.several import coordinates, five_chips
from helpers.watching import intervals, is_about, watch
from rig import panels

pytestmark = pytest.mark.linedisp

FOUR = panels.PLAIN["vk1640"]


def assert_pace(panel, milliseconds):
    steps = intervals(panel)
    assert len(steps) > 2 and all(is_about(step, milliseconds) for step in steps), steps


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
    pytest.param(FOUR, "\ufeff−1℃e\u0301\u200b2\r\n",
                 ["1°Ce", "°Ce2", "Ce2-", "e2-1", "2-1°", "-1°C"], id="unicode"),
    pytest.param(FOUR, "01234 \n", ["1234", "234 ", "34 0", "4 01", " 012", "0123"], id="space"),
    pytest.param(FOUR, "123  ", ["23  ", "3  1", "  12", " 123", "123 "], id="padded"),
    # A colon takes a dot only to make the text stand.
    pytest.param(FOUR, "1:2345", [":234", "2345", "3451", "451:"], id="no-colon"),
    pytest.param(FOUR.but(upside_down=True), "01234", ["1234", "2340", "3401"], id="upside-down"),
    # The colon is a mark only while it follows the second digit.
    pytest.param(panels.CLOCK, "12:345", ["2:34", ":345", "3451", "4512", "512:", "12:34"],
                 id="colon"),
])
def test_a_step_is_one_digit(wire, layout, text, windows):
    panel = wire(layout.chip, layout.properties)
    panel.show(text)
    assert watch(panel, 4)[:len(windows)] == [layout.fill(window).lit for window in windows]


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


def test_the_same_text_again_changes_nothing(wire):
    panel, text = wire(FOUR.chip, FOUR.properties), "1111-8888"
    panel.model.reset()
    for ending in ("", "\n", "\r\n", "\n\n") * 6:
        panel.show(text + ending)
        panel.guest.sleep(0.25)
    assert [coordinates(picture.lit) for picture in panel.model.history][:11] == [
        FOUR.scrolled(text, steps) for steps in range(11)]
    assert_pace(panel, 500)

    # This is how a program starts it again.
    panel.show("\n")
    panel.show(text)
    assert panel.model.lit_set == FOUR.lit("1111")


@pytest.mark.parametrize("properties, text, step, steps", [
    pytest.param(FOUR.properties, "012345", 500, 6, id="digits"),
    pytest.param(FOUR.properties, "\u200b12.34℃", 500, 6, id="marks", marks=pytest.mark.slow),
    pytest.param(matrices.matrix(8), "AB", 60, 16, id="matrix"),
])
def test_the_start_stays_longer_on_each_round(wire, properties, text, step, steps):
    panel = wire("vk1640", properties)
    assert panel.read("scroll_pause_ms") == "0"
    panel.write("scroll_pause_ms", "1500\n")
    assert panel.read("scroll_pause_ms") == "1500"
    panel.model.reset()
    panel.show(text)
    panel.guest.sleep(3.5 * (1500 + steps * step) / 1000)
    wanted = ([step + 1500] + [step] * (steps - 1)) * 3
    found = intervals(panel)[:len(wanted)]
    assert all(is_about(*pair) for pair in zip(found, wanted, strict=True)), found

    panel.write("scroll_pause_ms", 0)
    panel.guest.sleep(2.5)
    watch(panel, 2 * steps * step / 1000)
    assert_pace(panel, step)


@pytest.mark.slow
def test_the_longest_pause_does_not_wrap_round(wire):
    panel = wire(FOUR.chip, FOUR.properties)
    panel.write("scroll_pause_ms", 2**32 - 1)
    panel.show("012345")
    assert watch(panel, 20) == []
    panel.write("scroll_pause_ms", 0)
    assert len(watch(panel, 2)) >= 3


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
