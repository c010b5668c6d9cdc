# SPDX-License-Identifier: GPL-2.0-only
"""What a stretch of time cost, by the counters of the models."""

import itertools
from collections.abc import Callable
from dataclasses import astuple, dataclass

from rig.model import Frame
from rig.panel import Panel

from . import floor

# The drivers sleep through a wait of this length, and spin through a shorter one.
SLEEP_NS = 20_000


@dataclass(frozen=True)
class Cost:
    frames: int = 0
    clocks: int = 0
    calls: int = 0
    wire_ns: int = 0
    floor_ns: int = 0
    spin_ns: int = 0

    def __add__(self, other: "Cost") -> "Cost":
        return Cost(*(ours + theirs for ours, theirs in zip(astuple(self), astuple(other))))

    def __mul__(self, times: int) -> "Cost":
        return Cost(*(part * times for part in astuple(self)))


def one_refresh(panel: Panel) -> None:
    """Let a panel whose refresh is off have one."""
    panel.write("refresh_ms", 2000)
    panel.guest.sleep(3)
    panel.write("refresh_ms", 0)


def longest_gap(frames: list[Frame]) -> int:
    return max(after.start - before.end for before, after in itertools.pairwise(frames))


class Meter:
    """For a panel whose refresh is off. hz is any clock-frequency, keys the keymap's size.

    A model times a frame from its first edge to its last, but the driver holds the bus through
    the gap that follows. That gap shows between the frames of a refresh, and is added to each.
    """

    def __init__(self, panel: Panel, chip: str, hz: int = 0, keys: int = 0) -> None:
        self.panel, self.chip, self.hz, self.keys = panel, chip, hz, keys
        self.start()
        one_refresh(panel)
        self.gap_ns = longest_gap(panel.model.frames)

    def start(self) -> None:
        self.panel.model.reset()
        self.panel.bus.reset()

    def read(self) -> Cost:
        """The cost since start()."""
        counters, bus = self.panel.model.counters, self.panel.bus.counters
        gaps_ns = counters["frames"] * self.gap_ns
        # A controller in hardware sets the pace, so there is no floor to be near.
        on_spi = self.panel.driver.startswith("/sys/bus/spi/")
        spins = "spin_ns" in bus and self.gap_ns < SLEEP_NS
        return Cost(counters["frames"], counters["clocks"], bus.get("calls", 0),
                    counters["wire_ns"] + gaps_ns,
                    0 if on_spi else floor.of(self.chip, counters, self.hz, self.keys),
                    bus.get("spin_ns", 0) + gaps_ns * spins)

    def measure(self, action: Callable[[], object]) -> Cost:
        self.start()
        action()
        self.panel.guest.settle()
        return self.read()

    def write(self, file: str, data: str | bytes | int) -> Cost:
        return self.measure(lambda: self.panel.write(file, data))

    def refresh(self) -> Cost:
        return self.measure(lambda: one_refresh(self.panel))
