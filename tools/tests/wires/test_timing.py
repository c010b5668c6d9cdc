# SPDX-License-Identifier: GPL-2.0-only
"""The bit-banged wires at every speed and on awkward hosts.

The models check each minimum time at every edge, and a violation fails the test.
"""

import pytest

from helpers.several import side_by_side
from rig import panels, wiring
from rig.chips import CHIPS, GPIO_CHIPS

LIMITS = {chip: CHIPS[chip].max_hz for chip in GPIO_CHIPS}
DEFAULTS = {chip: CHIPS[chip].default_hz for chip in GPIO_CHIPS}

HOSTS = {
    "expander": {"controller": "vinka,sleeping;"},
    "posted-writes": {"controller": "vinka,posted-writes;"},
    "inverted-clock": {"inverted": [wiring.CLK]},
    "inverted-data": {"inverted": [wiring.DATA]},
    "inverted-select": {"inverted": [wiring.SELECT]},
    "everything": {"controller": "vinka,posted-writes;",
                   "inverted": [wiring.CLK, wiring.DATA, wiring.SELECT]},
}


def clocked(chip, hertz, **options):
    """A chip with that ceiling, and a model that holds the driver to it."""
    properties = f"clock-frequency = <{hertz}>; vinka,refresh-ms = <0>;"
    model = f"vinka,max-clock-hz = <{hertz}>; vinka,max-read-hz = <{hertz}>;"
    model += CHIPS[chip].no_filter if hertz > DEFAULTS[chip] else ""
    return chip, properties + panels.PLAIN[chip].properties, {"model": model} | options


def slow_lines(ns, *lines):
    return f"vinka,slow-lines = {', '.join(f'<{line} {ns}>' for line in lines)};"


def exercise(panel, chip):
    for text in ("8.8.8.8.", "12.34"):
        panel.show(text)
        assert panel.model.lit_set == panels.PLAIN[chip].lit(text), chip
    panel.write("brightness", 0)
    assert not panel.model.state["on"], chip


def assert_clock(panel, hertz):
    """It is a ceiling, but a driver that stayed far below it would be wrong too."""
    assert 0.8 * hertz <= 1e9 / panel.model.counters["min_period_ns"] <= hertz


@pytest.mark.parametrize("chip", ["vk1620b", pytest.param("vk1q68d", marks=pytest.mark.slow),
                                  "vk1640", "vk1620"])
def test_from_1_khz_to_the_limit(board, chip):
    speeds = [hertz for hertz in (1000, 7000, 33_333, 149_999, 700_001) if hertz < LIMITS[chip]]
    speeds.append(LIMITS[chip])
    for hertz, panel in zip(speeds, side_by_side(board, [clocked(chip, each) for each in speeds])):
        exercise(panel, chip)
        assert_clock(panel, hertz)


def test_the_default_clocks(board):
    for chip, panel in zip(DEFAULTS, side_by_side(board, [(chip, "") for chip in DEFAULTS])):
        assert_clock(panel, DEFAULTS[chip])


def test_long_phases_sleep(board):
    cases = [(chip, hertz) for chip in LIMITS for hertz in {CHIPS[chip].min_hz, 5000}]
    for case, panel in zip(cases, side_by_side(board, [clocked(*case) for case in cases])):
        panel.bus.reset()
        exercise(panel, case[0])
        counters = panel.bus.counters
        assert counters["spin_ns"] < counters["sleep_ns"] / 20, case


@pytest.mark.parametrize("host", [
    host if host == "everything" else pytest.param(host, marks=pytest.mark.slow) for host in HOSTS])
def test_hosts(board, host):
    cases = [(chip, hertz) for chip in LIMITS for hertz in (LIMITS[chip], 10_000)]
    found = side_by_side(board, [clocked(*case, **HOSTS[host]) for case in cases])
    for (chip, _), panel in zip(cases, found):
        exercise(panel, chip)


@pytest.mark.parametrize("controller", ["", "vinka,sleeping;"], ids=["mapped", "sleeping"])
def test_pins_that_are_slow_to_move(board, controller):
    """Until it has moved, such a pin reads its old level. A pulse shorter than that is lost."""
    cases = [("vk1q68d", 500_000, 400), ("vk1620", 150_000, 900), ("vk1620b", 5000, 30_000),
             ("vk1640", 5000, 30_000), ("vk1620", 5000, 30_000)]
    found = side_by_side(board, [
        clocked(chip, hertz, rd=CHIPS[chip].is_lcd,
                controller=controller + slow_lines(ns, *range(4)))
        for chip, hertz, ns in cases])
    for (chip, *_), panel in zip(cases, found):
        exercise(panel, chip)


def test_skew_makes_no_start_or_stop_on_a_vk1640(board):
    for panel in side_by_side(board, [clocked("vk1640", 5000, controller=slow_lines(20_000, line))
                                      for line in (wiring.CLK, wiring.DATA)]):
        exercise(panel, "vk1640")


def test_a_select_that_lags_behind_a_slow_clock(board):
    chips = ("vk1620b", "vk1620")
    for chip, panel in zip(chips, side_by_side(board, [
            clocked(chip, 5000, controller=slow_lines(20_000, wiring.SELECT)) for chip in chips])):
        exercise(panel, chip)


def test_a_controller_that_loses_its_state_in_suspend(board):
    lost = {"controller": "vinka,state-lost-in-suspend;"}
    found = side_by_side(board, [clocked(chip, DEFAULTS[chip], rd=CHIPS[chip].is_lcd, **lost)
                                 for chip in LIMITS])
    found[0].guest.suspend()
    for chip, panel in zip(LIMITS, found):
        exercise(panel, chip)
        panel.write("refresh_ms", 100)
        panel.guest.sleep(0.15)


def test_a_chip_that_the_last_owner_of_its_lines_left_inside_a_frame(board):
    """Its first frame must count: with the refresh off, no other would repair it."""
    for chip, panel in zip(LIMITS, side_by_side(board, [
            clocked(chip, DEFAULTS[chip], controller="vinka,sleeping;") for chip in LIMITS])):
        panel.guest.log.allow("cannot reach the chip")
        panel.bus.control("fail", "always", 12)
        panel.show("8888")
        panel.unbind()
        panel.bus.control("fail", 0)
        panel.model.reset()
        panel.bind()
        broken, *frames = panel.model.frames
        assert broken.clocks < 8, chip
        assert (frames[0].kind == "empty") == CHIPS[chip].is_lcd, chip
        exercise(panel, chip)


def test_a_frame_that_comes_between_a_failure_and_its_retry(wire):
    """The last write of a frame is lost, so the chip would take the next one for more RAM."""
    panel = wire("vk1620", "vinka,refresh-ms = <0>;", controller="vinka,sleeping;")
    panel.guest.log.allow("cannot reach the chip")
    for byte in b"\xff", b"\x00":
        panel.write("ram", byte * 16)
    panel.bus.reset()
    panel.write("ram", b"\xff" * 16)
    calls = panel.bus.counters["calls"]
    panel.write("ram", b"\x00" * 16)
    panel.bus.control("fail", 1, calls - 1)
    panel.write("ram", b"\xff" * 16)
    panel.write("timebase_hz", 8)
    assert panel.bus.counters["failed"] == 1
    assert panel.model.state["timebase_hz"] == 8


def test_a_frame_that_fails_still_holds_its_select(wire):
    chip, properties, options = clocked("vk1620b", 1_000_000, controller="vinka,sleeping;")
    panel = wire(chip, properties, **options)
    panel.guest.log.allow("cannot reach the chip")
    panel.bus.reset()
    panel.bus.control("fail", 1, 4)
    panel.show("8")
    *_, clocked_in, deselected = panel.bus.trace
    assert (clocked_in[1:], deselected[1:]) == ((wiring.CLK, 1), (wiring.SELECT, 1))
    assert deselected.time - clocked_in.time >= 1000


@pytest.mark.slow
def test_the_lines_idle_high(board):
    for chip, panel in zip(LIMITS, side_by_side(board, [
            (chip, "", {"rd": CHIPS[chip].is_lcd}) for chip in LIMITS])):
        levels = {edge.line: edge.level for edge in panel.bus.trace}
        if CHIPS[chip].bus.select:
            del levels[wiring.DATA]
        assert set(levels.values()) == {1}, chip
