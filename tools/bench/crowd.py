# SPDX-License-Identifier: GPL-2.0-only
"""Several displays at once."""

from collections.abc import Sequence
from typing import NamedTuple

from rig.panel import Panel
from rig.panels import Layout

from . import workloads
from .meter import Cost, Meter
from .player import play

COUNTS = 100


class Crowd(NamedTuple):
    """delay_ns is from the start of a round of writes until the last display shows it."""

    displays: int
    cost: Cost
    delay_ns: int


def count(displays: Sequence[Panel], layout: Layout) -> Crowd:
    """The counter, on every display."""
    guest = displays[0].guest
    meters = [Meter(display, layout.chip) for display in displays]
    zero, *rest = workloads.numbers(layout, COUNTS)
    play(displays, [zero], 0)
    for meter in meters:
        meter.start()
    play(displays, rest, workloads.COUNTER_PERIOD)
    costs = [meter.read() for meter in meters]
    total = sum(costs, Cost())
    # Displays on one controller have each read the calls and the spinning of all.
    for index, display in enumerate(displays):
        if any(other.bus.name == display.bus.name for other in displays[:index]):
            counters = display.bus.counters
            total += Cost(calls=-counters["calls"], spin_ns=-counters["spin_ns"])

    start = guest.now_ns()
    for display in displays:
        guest.write(f"{display.path}/message", "8" * len(layout.digits))
    guest.settle()
    return Crowd(len(displays), total,
                 max(display.model.history[-1].time for display in displays) - start)
