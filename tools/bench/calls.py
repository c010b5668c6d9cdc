# SPDX-License-Identifier: GPL-2.0-only
"""GPIO calls against the baseline's, with the default refresh counted in."""

import itertools
from typing import NamedTuple

from rig import panels
from rig.panel import Panel

from . import baseline, keys, measurements, subjects
from .meter import Cost, Meter
from .subjects import Subject
from .workloads import Run

KEYMAPS = {
    "Polls of 6 keys": panels.DVD_KEYS,
    "Polls of 20 keys": {key: "KEY_A" for key in itertools.product(range(2), range(10))},
}


class Calls(NamedTuple):
    ours: float
    theirs: float

    @property
    def ratio(self) -> float:
        return self.ours / self.theirs


def compare(run: Run, refresh: Cost, calls_an_update: float) -> Calls:
    return Calls(run.with_refresh(refresh).calls, run.updates * calls_an_update)


def of_writes(subject: Subject, run: Run, refresh: Cost) -> Calls:
    return compare(run, refresh, baseline.rewrite(subject) * baseline.WRITE_CALLS)


def of_polls(meter: Meter, refresh: Cost) -> Calls:
    cost = keys.polling(meter)
    return compare(Run(cost.frames, keys.POLL_SECONDS, cost), refresh,
                   baseline.KEY_POLL * baseline.KEY_POLL_CALLS)


def measure(controller: str) -> dict[str, Calls]:
    """Every workload of the X96 Max panel, on that kind of controller."""
    subject = subjects.X96._replace(controller=controller)
    display = measurements.display(subject)
    found = {name.capitalize(): of_writes(subject, run, display.refresh)
             for name, run in display.runs.items()}
    for name, keymap in KEYMAPS.items():
        with measurements.board(subject.tree(subjects.keymap(keymap))) as guest:
            found[name] = of_polls(Meter(Panel(guest), subject.chip), display.refresh)
    return found
