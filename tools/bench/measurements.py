# SPDX-License-Identifier: GPL-2.0-only
"""The runs of the benchmark. Each boots a kernel of its own, so that none can sway another."""

import contextlib
from collections.abc import Iterator
from typing import NamedTuple

from rig import inspection, kernels, panels
from rig.guest import Guest
from rig.host import RigError
from rig.panel import Panel

from . import crowd, keys, moving, subjects, workloads
from .meter import Cost, Meter
from .subjects import Subject

KERNEL = kernels.get("uml")


class Display(NamedTuple):
    """A workload that the panel cannot show is missing from runs."""

    subject: Subject
    runs: dict[str, workloads.Run]
    refresh: Cost


class Keypad(NamedTuple):
    events: dict[str, Cost]
    polling: Cost
    delays: list[int]


@contextlib.contextmanager
def board(*overlays: str) -> Iterator[Guest]:
    """A figure counts only if no chip's rule was broken to get it."""
    with Guest(KERNEL, *overlays) as guest:
        guest.log.update()
        guest.log.reset()
        guest.load_modules()
        yield guest
        if found := inspection.violations(guest) + guest.log.trouble():
            raise RigError("\n".join(["the benchmark's kernel found faults:", *map(str, found)]))


def display(subject: Subject) -> Display:
    with board(subject.tree()) as guest:
        meter = Meter(Panel(guest), subject.chip)
        runs = {"scroll": workloads.scroll(meter, subject.layout)}
        if subject.layout:
            runs["counter"] = workloads.counter(meter, subject.layout)
            runs["clock"] = workloads.clock(meter, subject.layout)
        meter.panel.write("message", "1234" if subject.layout else "1")
        return Display(subject, runs, meter.refresh())


def fastest(subject: Subject) -> Cost:
    with board(subject.tree()) as guest:
        return moving.fastest(Meter(Panel(guest), subject.chip))


def many(subject: Subject, count: int) -> crowd.Crowd:
    """Each display has lines of its own."""
    assert subject.layout
    names = [f"panel{index}" for index in range(count)]
    with board("".join(subject.tree(name=name) for name in names)) as guest:
        return crowd.count([Panel(guest, name) for name in names], subject.layout)


def twins() -> crowd.Crowd:
    layout = panels.PLAIN["vk1620b"]
    with board(panels.twins(layout)) as guest:
        displays = [Panel(guest, name, bus="twins-bus") for name in ("left", "right")]
        for each in displays:
            each.write("refresh_ms", 0)
        return crowd.count(displays, layout)


def keypad() -> Keypad:
    """The four digits and seven grids of the X96 Max, with the DVD player's keys."""
    subject = subjects.X96
    with board(subject.tree(subjects.keymap(panels.DVD_KEYS))) as guest:
        panel = Panel(guest)
        meter = Meter(panel, subject.chip, keys=len(panels.DVD_KEYS))
        panel.write("message", "1234")
        events = {
            "digit": meter.write("message", "1235"),
            "icon": meter.measure(lambda: panel.icon("usb", 1)),
            "unchanged": meter.write("message", "1235"),
            "brightness": meter.write("brightness", 3),
        }
        return Keypad(events, keys.polling(meter), keys.delays(panel, *min(panels.DVD_KEYS)))
