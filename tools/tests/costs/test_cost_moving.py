# SPDX-License-Identifier: GPL-2.0-only
"""Text that scrolls or blinks keeps to a tenth of a CPU and half of a bus, and keeps its speed."""

import pytest

from bench import trace
from bench.moving import SIXTEEN_LCD
from bench.subjects import NO_REFRESH
from helpers import shared_bus
from helpers.several import coordinates
from rig import panels
from rig.panel import Panel

pytestmark = pytest.mark.kernels("uml")

# Every step changes every digit, and the picture tells the position.
TEXT = "0123456789AbCdEFHJLnoPrtUy-_="
SLOW = "clock-frequency = <1000>;"


def busy(displays, seconds):
    """The share of that time in which a frame is on any of their buses."""
    guest = displays[0].guest
    start, before = guest.now_ns(), sum(each.model.counters["wire_ns"] for each in displays)
    guest.sleep(seconds)
    guest.settle()
    wire_ns = sum(each.model.counters["wire_ns"] for each in displays) - before
    return wire_ns / (guest.now_ns() - start)


def scroll_fast(panel):
    panel.write("scroll_step_ms", 1)
    panel.write("message", TEXT)


def test_a_bus_that_spins_takes_a_tenth_and_the_text_keeps_its_speed(wire):
    panel = wire(SIXTEEN_LCD.chip, NO_REFRESH + SIXTEEN_LCD.properties)
    panel.write("scroll_step_ms", 1)
    start = panel.guest.now_ns()
    panel.write("message", TEXT)
    assert 0.07 < busy([panel], 1) <= 0.1

    # A frame takes less than a step, so it shows the step in which it began.
    panel.write("scroll_step_ms", 0)
    steps = (panel.model.frames[-1].start - start) // 10**6
    assert steps > 980 and panel.model.lit_set == SIXTEEN_LCD.scrolled(TEXT, steps)


def test_a_bus_that_sleeps_is_busy_for_half_of_the_time(wire):
    panel = wire("vk1640", NO_REFRESH + SLOW + panels.MODULE_16.properties)
    scroll_fast(panel)
    assert 0.3 < busy([panel], 10) <= 0.5


def test_blinking_digits_keep_to_the_limit_and_still_blink(wire):
    layout = panels.MODULE_16
    panel = wire("vk1640", NO_REFRESH + SLOW + layout.properties)
    for file, value in ("message", "8" * 16), ("blink_ms", 50), ("blink", "0-15"):
        panel.write(file, value)
    assert 0.3 < busy([panel], 10) <= 0.5
    recent = [coordinates(picture.lit) for picture in panel.model.history[-40:]]
    assert set() in recent and layout.lit("8" * 16) in recent


def test_an_led_trigger_keeps_to_the_limit(wire):
    icons = {"first": (0, 0), "last": (3, 31)}
    panel = wire("vk1620", NO_REFRESH + "clock-frequency = <10000>;"
                 + SIXTEEN_LCD.but(digits=[], icons=icons).properties)
    for name in icons:
        for file, value in ("trigger", "timer"), ("delay_on", 1), ("delay_off", 1):
            panel.guest.write(f"{panel.path}::{name}/{file}", value)
    assert 0.02 < busy([panel], 2) <= 0.1


@pytest.mark.slow
def test_displays_share_the_limit(board):
    chips = [shared_bus.Chip(f"panel{index}", "vk1620", NO_REFRESH + SIXTEEN_LCD.properties,
                             select=2 + index) for index in range(3)]
    guest = board(shared_bus.source(*chips))
    displays = [Panel(guest, chip.name, bus="shared-bus") for chip in chips]
    for panel in displays:
        scroll_fast(panel)
    guest.sleep(0.5)
    assert busy(displays, 2) <= 0.1
    assert all(busy([panel], 0.5) > 0.02 for panel in displays)


def test_a_notice_and_blinking_leave_no_timer_behind(wire):
    layout = panels.PLAIN["vk1640"]
    panel = wire(layout.chip, NO_REFRESH + layout.properties)
    panel.write("message", "1234")
    for file, value, running in (("notice", "5", True), ("notice", "\n", False),
                                 ("blink", "1", True), ("brightness", 0, False),
                                 ("brightness", 1, True), ("blink", "\n", False)):
        panel.write(file, value)
        assert bool(trace.armed_timers(panel.guest)) == running, (file, value)
