# SPDX-License-Identifier: GPL-2.0-only
"""From measurements to the rows of the manual's tables."""

import statistics
from collections.abc import Iterable, Mapping, Sequence

from . import baseline, keys, moving, subjects
from .calls import Calls
from .crowd import COUNTS, Crowd
from .measurements import Display, Keypad
from .meter import Cost
from .subjects import REFRESH_SECONDS
from .workloads import COUNTER_PERIOD, Run

Table = list[list[str]]

NONE = "n/a"
WIRE_HEADINGS = ["Frames", "Clocks", "GPIO calls", "Wire ms", "Spin ms", "Of floor"]


def wire(cost: Cost) -> list[str]:
    return [f"{cost.frames:,}", f"{cost.clocks:,}", f"{cost.calls:,}" if cost.calls else NONE,
            f"{cost.wire_ns / 1e6:,.2f}", f"{cost.spin_ns / 1e6:,.2f}",
            f"{cost.wire_ns / cost.floor_ns:.3f}" if cost.floor_ns else NONE]


def share(cost: Cost, seconds: float) -> str:
    return f"{cost.wire_ns / 1e7 / seconds:.3f}%"


def events(keypad: Keypad) -> Table:
    rewrite = baseline.rewrite(subjects.X96)
    rows = [("One digit, from 4 to 5", keypad.events["digit"].clocks, rewrite),
            ("One icon", keypad.events["icon"].clocks, rewrite),
            ("The same message again", keypad.events["unchanged"].clocks, rewrite),
            ("Brightness", keypad.events["brightness"].clocks, baseline.BRIGHTNESS),
            ("Key poll", keypad.polling.clocks // keypad.polling.frames, baseline.KEY_POLL)]
    return [["Event", "Clocks", "Baseline", "Of baseline"]] + [
        [name, str(ours), str(theirs), f"{ours / theirs:.2f}"] for name, ours, theirs in rows]


def workload(displays: Iterable[Display], name: str) -> Table:
    def row(display: Display, run: Run) -> list[str]:
        theirs = run.updates * baseline.rewrite(display.subject)
        return [display.subject.name, *wire(run.cost), f"{run.cost.clocks / theirs:.2f}",
                f"{run.with_refresh(display.refresh).clocks / theirs:.2f}"]

    return [["Panel", *WIRE_HEADINGS, "Of baseline", "With refresh"]] + [
        row(display, display.runs[name]) for display in displays if name in display.runs]


def gpio_calls(mapped: Mapping[str, Calls], sleeping: Mapping[str, Calls]) -> Table:
    def cells(calls: Calls) -> list[str]:
        return [f"{calls.ours:,.0f}", f"{calls.ratio:.2f}"]

    return [["Workload", "Baseline", "Cannot sleep", "Of baseline", "Can sleep", "Of baseline"]] + [
        [name, f"{mapped[name].theirs:,.0f}", *cells(mapped[name]), *cells(sleeping[name])]
        for name in mapped]


def crowds(found: Iterable[tuple[subjects.Subject, Crowd]]) -> Table:
    return [["Chip", "Displays", *WIRE_HEADINGS, "Of baseline", "Busy", "Delay ms"]] + [
        [subject.name, str(crowd.displays), *wire(crowd.cost),
         f"{crowd.cost.clocks / (crowd.displays * COUNTS * baseline.rewrite(subject)):.2f}",
         share(crowd.cost, COUNTS * COUNTER_PERIOD), f"{crowd.delay_ns / 1e6:.2f}"]
        for subject, crowd in found]


def refresh(displays: Sequence[Display]) -> Table:
    return [["Chip", *WIRE_HEADINGS, "Busy"]] + [
        [display.subject.name, *wire(display.refresh), share(display.refresh, REFRESH_SECONDS)]
        for display in displays]


def fastest(costs: Iterable[Cost]) -> Table:
    return [["Panel", "Frames a second", "Of a CPU", "Of the bus"]] + [
        [subject.name, f"{cost.frames / moving.SECONDS:,.0f}",
         *(f"{ns / 1e9 / moving.SECONDS:.1%}" for ns in (cost.spin_ns, cost.wire_ns))]
        for subject, cost in zip(moving.SUBJECTS, costs)]


def polling(keypad: Keypad) -> Table:
    cost, delays = keypad.polling, [delay / 1e6 for delay in keypad.delays]
    return [["Figure", "Value"],
            ["Polls a second", f"{cost.frames / keys.POLL_SECONDS:.1f}"],
            ["GPIO calls a poll", f"{cost.calls / cost.frames:.0f}"],
            ["Wire time of a poll, ms", f"{cost.wire_ns / cost.frames / 1e6:.3f}"],
            ["Of floor", f"{cost.wire_ns / cost.floor_ns:.3f}"],
            ["Busy", share(cost, keys.POLL_SECONDS)],
            ["Press to event, least ms", f"{min(delays):.1f}"],
            ["Press to event, mean ms", f"{statistics.mean(delays):.1f}"],
            ["Press to event, most ms", f"{max(delays):.1f}"]]


def render(table: Table) -> str:
    """As a simple table of reStructuredText."""
    widths = [max(map(len, column)) for column in zip(*table)]
    rule = ["=" * width for width in widths]
    return "".join(
        "  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]) + "\n"
        for row in (rule, table[0], rule, *table[1:], rule))
