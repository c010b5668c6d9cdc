# SPDX-License-Identifier: GPL-2.0-only
"""The three workloads of one display. Each gives its updates, its length and its cost."""

import collections
from collections.abc import Sequence
from typing import NamedTuple

from rig.panels import Layout

from .meter import Cost, Meter
from .player import play
from .subjects import REFRESH_SECONDS, ram_byte

DAY = range(24 * 60)
BLINKS_A_MINUTE = 60
COUNTS = 600
COUNTER_PERIOD = 0.1
TEXT = "The quick brown fox jumps over a dog 42 "


class Run(NamedTuple):
    updates: int
    seconds: float
    cost: Cost

    def with_refresh(self, refresh: Cost) -> Cost:
        """The cost once a refresh at the default period is added."""
        return self.cost + refresh * round(self.seconds / REFRESH_SECONDS)


def clock_face(layout: Layout, minute: int) -> tuple[str, str]:
    """The time with its colon and without. A dot stands in for a colon, or else a dash."""
    hours, minutes = f"{minute // 60:02}", f"{minute % 60:02}"
    for mark in ":.":
        for at, place in enumerate(layout.places()[1:-2]):
            if mark in place:
                return f"{' ' * at}{hours}{mark}{minutes}", f"{' ' * at}{hours}{minutes}"
    return f"{hours}-{minutes}", f"{hours} {minutes}"


def blinking_bytes(layout: Layout, face: tuple[str, str]) -> frozenset[tuple[int, int]]:
    """All that is lit in the RAM bytes that a blink changes."""
    on, off = map(layout.lit, face)
    changed = {ram_byte(layout.chip, coordinate) for coordinate in on ^ off}
    return frozenset(each for each in on if ram_byte(layout.chip, each) in changed)


def clock(meter: Meter, layout: Layout, minutes: Sequence[int] = DAY) -> Run:
    """A clock that is written twice a second.

    Every minute is played with its first blink. The other blinks repeat the same two frames, so
    one is measured for each content of their bytes, and counted as often as it occurs.
    """
    panel = meter.panel
    faces = [clock_face(layout, minute) for minute in minutes]
    panel.write("message", faces[-1][1])
    cost = meter.measure(lambda: play([panel], [text for face in faces for text in face], 0.5))

    kinds = collections.defaultdict(list)
    for face in faces:
        kinds[blinking_bytes(layout, face)].append(face)
    for alike in kinds.values():
        for text in alike[0]:
            panel.write("message", text)
        for text in alike[0]:
            cost += meter.write("message", text) * (len(alike) * (BLINKS_A_MINUTE - 1))
    return Run(2 * BLINKS_A_MINUTE * len(faces), 60 * len(faces), cost)


def numbers(layout: Layout, count: int) -> list[str]:
    """From 0 to count, right-aligned."""
    return [str(number).rjust(len(layout.digits)) for number in range(count + 1)]


def counter(meter: Meter, layout: Layout) -> Run:
    zero, *rest = numbers(layout, COUNTS)
    meter.panel.write("message", zero)
    return Run(COUNTS, COUNTS * COUNTER_PERIOD,
               meter.measure(lambda: play([meter.panel], rest, COUNTER_PERIOD)))


def scroll(meter: Meter, layout: Layout | None) -> Run:
    """One full circle of the text, at the default step."""
    panel = meter.panel
    steps = len(TEXT) * (1 if layout else 8)
    step = int(panel.read("scroll_step_ms")) / 1000
    panel.write("message", TEXT)
    cost = meter.measure(lambda: panel.guest.sleep((steps + 0.25) * step))
    panel.write("message", "\n")
    return Run(steps, steps * step, cost)
