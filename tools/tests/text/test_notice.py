# SPDX-License-Identifier: GPL-2.0-only
"""A notice shows in place of the message for a while."""

import errno
from select import POLLPRI

import pytest

from helpers import matrices
from helpers.watching import watch
from rig import panels
from rig.chips import CHIPS

pytestmark = pytest.mark.linedisp

FOUR = panels.PLAIN["vk1640"]


@pytest.fixture
def panel(wire):
    return wire(FOUR.chip, "retain-state-suspended;" + FOUR.properties)


def lit_after(panel, seconds):
    panel.guest.sleep(seconds)
    panel.guest.settle()
    return panel.model.lit_set


def test_it_stays_two_seconds_whatever_is_written_to_message(panel):
    assert (panel.read_bytes("notice"), panel.read("notice_ms")) == (b"\n", "2000")
    panel.show("1111")
    panel.write("notice", "\ufeff4.5\r\n")
    assert panel.model.lit_set == FOUR.lit("4.5")
    panel.model.reset()
    for number in range(6):
        panel.guest.sleep(0.3)
        panel.write("message", f"222{number}")
    assert (panel.read("notice"), panel.read("message")) == ("4.5", "2225")
    assert not panel.model.history
    assert lit_after(panel, 0.15) == FOUR.lit("4.5")
    assert lit_after(panel, 0.1) == FOUR.lit("2225")
    assert panel.read_bytes("notice") == b"\n"


@pytest.mark.parametrize("second", ["46", "45"], ids=["another", "the same"])
def test_a_newer_one_gets_the_whole_time(panel, second):
    panel.write("notice", "45")
    panel.guest.sleep(1.5)
    panel.write("notice", second)
    assert lit_after(panel, 1.9) == FOUR.lit(second)
    assert lit_after(panel, 0.2) == set()


def test_its_time_is_read_when_it_is_written_and_an_empty_line_ends_it(panel):
    panel.show("1111")
    panel.write("notice_ms", 2**32 - 1)
    panel.write("notice", "45")
    panel.write("notice_ms", 100)
    assert lit_after(panel, 10) == FOUR.lit("45")

    for text, error in ("8" * 4001, errno.EMSGSIZE), (b"\xff\xfe8\0", errno.EILSEQ):
        with pytest.raises(OSError) as refusal:
            panel.write("notice", text)
        assert refusal.value.errno == error
    panel.write("align", "right")
    assert lit_after(panel, 1) == FOUR.lit("  45")

    panel.write("notice", "\n")
    assert panel.model.lit_set == FOUR.lit("1111")


def test_a_message_scrolls_on_from_where_it_was(panel):
    panel.show("0123456789")
    assert lit_after(panel, 1.2) == FOUR.lit("2345")
    panel.write("notice", "--")
    assert watch(panel, 3.1) == [FOUR.lit(text) for text in ("2345", "3456", "4567")]


@pytest.mark.parametrize("milliseconds, steps", [(0, 5), (2000, 5), (4200, 8)])
def test_one_that_scrolls_stays_for_a_whole_round(panel, milliseconds, steps):
    panel.show("----")
    panel.write("notice_ms", milliseconds)
    panel.write("notice", "012345")
    assert watch(panel, 6) == [*(FOUR.scrolled("012345", step + 1) for step in range(steps)),
                               FOUR.lit("----")]


def test_one_that_cannot_scroll_ends_on_time(panel):
    panel.write("scroll_step_ms", 0)
    panel.write("notice", "012345")
    assert lit_after(panel, 1.9) == FOUR.lit("0123")
    assert lit_after(panel, 0.2) == set()


def test_it_ends_in_the_dark_and_in_suspend(panel):
    panel.show("1111")
    panel.write("brightness", 0)
    panel.write("notice", "45")
    panel.guest.sleep(2.1)
    panel.model.reset()
    panel.write("brightness", 8)
    panel.guest.sleep(0.1)
    assert len(panel.model.history) == 1 and panel.model.lit_set == FOUR.lit("1111")

    # A panel that stays lit must not keep a notice for the whole night.
    panel.write("notice_ms", 60_000)
    panel.write("notice", "45")
    panel.guest.suspend()
    assert (panel.read("notice"), panel.model.lit_set) == ("", FOUR.lit("1111"))


def test_it_covers_a_raw_picture_on_its_own_line_only(wire):
    layout = panels.WEATHER
    panel, temp = wire(layout.chip, layout.properties), layout.lines["temp"]
    everything = set(CHIPS[layout.chip].outputs())
    panel.line("temp").write("notice", "1")
    panel.write("ram", b"\xff" * 16)
    assert panel.model.lit_set == everything - temp.lit("8.8.8.") | temp.lit("1")
    assert lit_after(panel, 2.1) == everything


def test_on_a_matrix_the_pixels_come_back(wire):
    panel, rows = wire("vk1640", matrices.matrix(8)), matrices.view(8)
    panel.write("pixels", bytes([1]) * 64)
    for text in " ", "A":
        panel.write("notice", text)
        assert panel.model.lit_set == matrices.lettering(rows, text)
    assert lit_after(panel, 2.1) == set(sum(rows, []))


def test_it_wakes_the_pollers_of_notice_and_not_those_of_message(panel):
    message, notice = (panel.guest.open(f"{panel.path}/{name}") for name in ("message", "notice"))
    assert message.read() == notice.read() == b"\n"
    panel.write("notice", "45")
    assert notice.poll(POLLPRI) and notice.read(offset=0) == b"45\n"
    assert notice.poll(POLLPRI, 3) and notice.read(offset=0) == b"\n"
    assert not message.poll(POLLPRI)
