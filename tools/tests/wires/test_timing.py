# SPDX-License-Identifier: GPL-2.0-only
"""The bit-banged wires at every speed and on awkward hosts.

The models check each minimum time at every edge, and a violation fails the test.
"""

import pytest

from helpers.several import side_by_side
from rig import panels, wiring

LIMITS = {"vk1620b": 1_000_000, "vk1q68d": 1_000_000, "vk1640": 1_000_000, "vk1620": 150_000}
DEFAULTS = {chip: min(limit, 500_000) for chip, limit in LIMITS.items()}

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
    return (chip, properties + panels.PLAIN[chip].properties,
            {"model": f"vinka,max-clock-hz = <{hertz}>;"} | options)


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
    cases = [(chip, hertz) for chip in LIMITS for hertz in (1000, 5000)]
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
        clocked(chip, hertz, controller=controller + slow_lines(ns, *range(3)))
        for chip, hertz, ns in cases])
    for (chip, *_), panel in zip(cases, found):
        exercise(panel, chip)


def test_skew_makes_no_start_or_stop_on_a_vk1640(board):
    for panel in side_by_side(board, [clocked("vk1640", 5000, controller=slow_lines(20_000, line))
                                      for line in (wiring.CLK, wiring.DATA)]):
        exercise(panel, "vk1640")


@pytest.mark.slow
def test_the_lines_idle_high(board):
    for chip, panel in zip(LIMITS, side_by_side(board, [
            (chip, "", {"rd": chip == "vk1620"}) for chip in LIMITS])):
        levels = {edge.line: edge.level for edge in panel.bus.trace}
        if chip != "vk1640":
            del levels[wiring.DATA]
        assert set(levels.values()) == {1}, chip
