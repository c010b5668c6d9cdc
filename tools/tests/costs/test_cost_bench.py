# SPDX-License-Identifier: GPL-2.0-only
"""The benchmark itself, and its page of the manual."""

import pytest

from bench import calls, report, subjects, workloads
from bench.meter import Meter
from bench.player import play
from rig.host import RigError
from rig.panel import Panel


@pytest.mark.slow
def test_the_page_has_the_current_figures():
    page = report.PAGE.read_text()
    assert page == report.fill(page, report.measure()), "run: make bench ARGS=--write"


@pytest.mark.slow
def test_on_a_sleeping_controller_every_workload_is_below_the_baseline():
    ratios = {name: found.ratio for name, found in calls.measure(subjects.SLEEPING).items()}
    assert len(ratios) == 5 and max(ratios.values()) < 1, ratios


def test_tables_are_replaced_and_nothing_else():
    page = "Before\n\n.. bench: one\n\n==\nold\n==\n\nAfter\n"
    assert report.fill(page, {"one": "new\n"}) == "Before\n\n.. bench: one\n\nnew\n\nAfter\n"
    with pytest.raises(RigError, match="it must have"):
        report.fill(page, {"one": "new\n", "two": "new\n"})


@pytest.mark.slow
@pytest.mark.kernels("uml")
@pytest.mark.parametrize("subject", [each for each in subjects.CHIPS + subjects.PANELS
                                     if each.layout], ids=lambda subject: subject.name)
def test_counting_the_blinks_equals_playing_them(board, subject):
    minutes = [0, 599, 600, 601, 1439]
    meter = Meter(Panel(board(subject.tree())), subject.chip)
    counted = workloads.clock(meter, subject.layout, minutes)

    messages = [text for minute in minutes
                for text in workloads.clock_face(subject.layout, minute) * 60]
    meter.panel.write("message", messages[-1])
    played = meter.measure(lambda: play([meter.panel], messages, 0.5))
    assert (counted.updates, counted.cost.frames, counted.cost.clocks, counted.cost.calls) \
        == (len(messages), played.frames, played.clocks, played.calls)
    # A wait that sleeps varies by a few nanoseconds with the kernel's other timers.
    assert abs(counted.cost.wire_ns - played.wire_ns) <= (0 if played.spin_ns else played.clocks)
