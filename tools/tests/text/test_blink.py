# SPDX-License-Identifier: GPL-2.0-only
"""Chosen digits blink by themselves."""

import pytest

from helpers import matrices
from helpers.several import coordinates
from helpers.watching import intervals, stands_still, watch
from rig import panels

pytestmark = pytest.mark.linedisp

FOUR = panels.PLAIN["vk1640"]


@pytest.fixture
def panel(wire):
    panel = wire(FOUR.chip, "retain-state-suspended;" + FOUR.properties)
    panel.show("12.34.")
    return panel


def test_the_digits_blink_and_their_marks_stay(panel):
    assert (panel.read_bytes("blink"), panel.read("blink_ms")) == (b"\n", "500")
    for digits, dark in ("2-3", "12.  ."), ("0,2", " 2. 4."), ("1", "1 .34."):
        panel.write("blink", f"{digits}\n")
        assert (panel.read("blink"), panel.model.lit_set) == (digits, FOUR.lit("12.34."))
        assert watch(panel, 1.7) == [FOUR.lit(text) for text in (dark, "12.34.", dark)]
        assert intervals(panel) == pytest.approx([500, 500], abs=1)

    panel.write("blink", "\n")
    assert panel.model.lit_set == FOUR.lit("12.34.") and stands_still(panel)


def test_the_length_of_a_phase(panel):
    panel.write("blink", "0")
    for milliseconds in 50, 1200:
        panel.write("blink_ms", milliseconds)
        watch(panel, 4.5 * milliseconds / 1000)
        assert intervals(panel) == pytest.approx([milliseconds] * 3, abs=1)


def test_a_loop_that_rewrites_the_files_does_not_stop_it(panel):
    for number in range(8):
        panel.write("blink", "0")
        panel.write("message", f"123{number}")
        assert panel.model.lit_set == FOUR.lit(f"{'1 '[number * 3 // 5 % 2]}23{number}"), number
        panel.guest.sleep(0.301)


def test_a_notice_does_not_blink(panel):
    panel.write("blink", "0-3")
    panel.guest.sleep(0.7)
    panel.write("notice", "45")
    assert panel.model.lit_set == FOUR.lit("45")
    assert watch(panel, 2.7) == [FOUR.lit("12.34."), FOUR.lit("  .  .")]


def test_a_panel_that_stays_lit_in_suspend_shows_every_digit(panel):
    panel.write("blink", "0-3")
    panel.guest.sleep(0.7)
    panel.model.reset()
    panel.guest.suspend(5)
    panel.guest.sleep(0.6)
    lit, dark = panel.model.history[:2]
    assert coordinates(lit.lit) == FOUR.lit("12.34.") and dark.time - lit.time > 4e9


def test_digits_count_from_the_viewers_left_on_each_line(wire):
    layout = panels.WEATHER.but(upside_down=True)
    panel, temp = wire(layout.chip, layout.properties), layout.every_line()["temp"]
    panel.show("8888")
    panel.line("temp").show("123")
    panel.line("temp").write("blink", "0")
    assert watch(panel, 0.7) == [layout.lit("8888") | temp.lit(" 23")]


def test_a_matrix_has_no_blink(wire):
    panel = wire("vk1640", matrices.matrix(8))
    assert not panel.guest.glob(f"{panel.path}/blink*")
