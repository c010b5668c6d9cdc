# SPDX-License-Identifier: GPL-2.0-only
"""What the drivers cost the host: timers, wake-ups, waiting, allocations, work and bytes."""

import re

import pytest

from bench import memory, subjects, trace
from bench.player import play
from bench.subjects import NO_REFRESH
from rig import coverage, kernels, modules, panels, wiring
from rig.chips import FIVE
from rig.chips import MODULES
from rig.guest import DEBUGFS, Guest
from rig.host import run
from rig.panel import Panel

on_uml = pytest.mark.kernels("uml")

KEYS = subjects.keymap(panels.DVD_KEYS)
LONG = "0123456789" * 4
ACCENTED = LONG.replace("5", "5" + "\u0301" * 495)
BURST = 10_000

# Each chip with all that it can have
FULL = {
    "vk1620b": panels.CLOCK.properties,
    "vk1q68d": KEYS + panels.X96.properties,
    "vk1640": panels.CLOCK.properties,
    "vk1620": "vinka,buzzer; vinka,watchdog;"
              + panels.PLAIN["vk1620"].but(dots={}, colons={1: (0, 2)}).properties,
    "vk16d32": panels.CLOCK.properties,
}

# With many digits, and without icons, each of which is an LED class device of its own
LARGE = {
    "vk1620b": "vinka,num-digits = <6>;",
    "vk1q68d": KEYS + "vinka,num-digits = <7>;",
    "vk1640": "vinka,num-digits = <16>;",
    "vk1620": "vinka,buzzer; vinka,watchdog;" + panels.SC_HC20.but(icons={}).properties,
    "vk16d32": "vinka,num-digits = <12>;",
}


def all_chips(board, properties, parts=FULL):
    guest = board("".join(wiring.one_chip(chip, properties + parts[chip], name=chip,
                                          rd=chip == "vk1620") for chip in FULL))
    return guest, {chip: Panel(guest, chip) for chip in FULL}


def activity(guest, displays, seconds):
    """Which of the three signs of life show in that time."""
    for panel in displays.values():
        panel.bus.reset()
    signs = {"wake-up": trace.wake_ups(guest, seconds), "timer": trace.armed_timers(guest),
             "traffic": any(any(panel.bus.counters.values()) for panel in displays.values())}
    return {name for name, seen in signs.items() if seen}


@on_uml
def test_an_idle_display_costs_nothing(board):
    guest, displays = all_chips(board, NO_REFRESH)
    everything = {"wake-up", "timer", "traffic"}

    def write(file, data):
        for panel in displays.values():
            panel.write(file, data)

    write("message", LONG)
    assert activity(guest, displays, 1) == everything
    write("brightness", 0)
    assert not activity(guest, displays, 600)
    write("message", LONG[::-1])
    assert not activity(guest, displays, 600)

    write("brightness", 1)
    write("message", "12:34")
    assert not activity(guest, displays, 600)

    write("refresh_ms", 500)
    assert activity(guest, displays, 0.75) == everything
    write("refresh_ms", 0)
    with displays["vk1q68d"].evdev():
        assert activity(guest, displays, 0.1) == {"wake-up", "traffic"}
    assert not activity(guest, displays, 600)


@pytest.mark.kernels("uml", "uml-linedisp")
def test_standing_lines_need_no_timer_and_scrolling_ones_no_memory(wire):
    panel = wire("vk1640", NO_REFRESH + panels.WEATHER.properties)
    guest, lines = panel.guest, [panel.line(name) for name in panels.WEATHER.every_line()]
    for line in lines:
        line.write("scroll_pause_ms", 100)
        line.write("message", ACCENTED)
    panel.model.reset()
    events = trace.record(guest, (*trace.STARTS, *trace.ENDS, *trace.ALLOCATIONS),
                          lambda: guest.sleep(3))
    assert panel.model.counters["pictures"] >= 5 and any(event.is_ours for event in events)
    assert not trace.inside(events, lambda job: job.is_ours)

    for line in lines:
        assert activity(guest, {"": panel}, 1) == {"wake-up", "timer", "traffic"}
        # It has more bytes than any line has digits.
        line.write("message", "e\u0301\u0301\u03011 ")
    assert not activity(guest, {"": panel}, 600)


@pytest.mark.parametrize("chip, count", [
    pytest.param("vk1620b", BURST // 20),
    *(pytest.param(chip, BURST, marks=pytest.mark.slow) for chip in FIVE)])
@on_uml
def test_a_burst_never_waits_and_ends_on_its_last_write(wire, chip, count):
    # At 1 kHz the worker sleeps in a frame, so the writer gets the CPU while the bus is busy.
    slow_clock, period, layout = "clock-frequency = <1000>;", 100e-6, panels.PLAIN[chip]
    panel = wire(chip, NO_REFRESH + slow_clock * (chip != "vk16d32") + layout.properties,
                 controller=slow_clock * (chip == "vk16d32"))
    messages = [f"{number:04}" for number in range(count)]
    panel.model.reset()
    start = panel.guest.now_ns()
    lag_ns = play([panel], messages, period)

    assert lag_ns < period * 1e9
    assert panel.model.lit_set == layout.lit(messages[-1])
    # No backlog: the flush under way and one more, each of 90 clocks at most
    assert 1 < panel.model.counters["frames"] < count / 50
    assert panel.model.frames[-1].end - start < (count * period + 0.2) * 1e9


@on_uml
def test_a_burst_holds_one_message_and_nothing_else(wire):
    panel = wire("vk1640", NO_REFRESH + "clock-frequency = <1000>; vinka,num-digits = <4>;")
    with panel.guest.open(f"{panel.path}/message", "w") as file:
        events = trace.record(panel.guest, ("kmem/kmalloc", "kmem/kfree"),
                              lambda: [file.write(number) for number in range(1000, 1100)])
    # The text as it was written, and its characters
    assert [int(event.field("bytes_req")) for event in memory.left(events) if event.is_ours] == [8]


@on_uml
def test_the_flush_path_allocates_nothing(board):
    guest, displays = all_chips(board, "vinka,refresh-ms = <300>;")
    for panel in displays.values():
        panel.write("message", LONG)
        panel.model.reset()

    def use():
        for level in (0, 1):
            for panel in displays.values():
                panel.write("brightness", level)
        guest.sleep(1.2)

    watched = (*trace.STARTS, *trace.ENDS, *trace.ALLOCATIONS, "i2c/i2c_write")
    with displays["vk1q68d"].evdev():
        events = trace.record(guest, watched, use)
    found = trace.inside(events, lambda job: job.is_ours)
    # The transfers show that the trace sees into the worker.
    assert {event.name for event in found} == {"i2c_write"}, found
    assert any(event.among(trace.ALLOCATIONS) for event in events)
    assert all(panel.model.counters["pictures"] >= 4 for panel in displays.values())


# Lockdep would swell every lock, timer and job, so this takes a kernel that users run.
@pytest.mark.slow
@pytest.mark.kernels("stock-6.12")
def test_a_device_holds_under_8_kib(board):
    _, displays = all_chips(board, NO_REFRESH, LARGE)
    sizes = {chip: memory.held(panel) for chip, panel in displays.items()}
    print(sizes)
    # None can be less than its layout and its glyph map.
    assert all(512 < size.own < 8192 for size in sizes.values()), sizes


@pytest.mark.slow
@pytest.mark.parametrize("subject", [subjects.X96, subjects.WEMOS], ids=["digits", "matrix"])
@on_uml
def test_a_scroll_step_runs_the_same_lines_for_any_length(kernel, subject):
    with Guest(kernel, subject.tree(), gcov=True) as guest:
        guest.load_modules()
        panel = Panel(guest)
        step = int(panel.read("scroll_step_ms")) / 1000

        def lines_run(text):
            panel.write("message", "\n")
            panel.write("message", text)
            panel.model.reset()
            guest.write(f"{DEBUGFS}/gcov/reset", 1)
            guest.sleep(30.5 * step)
            assert panel.model.counters["pictures"] >= 30
            return sum(count for _, _, count in coverage.line_counts(guest))

        # The first run leaves the data line as the later ones do.
        _, short, long, accented = map(lines_run, (LONG, LONG, LONG * 100, ACCENTED))
    assert short == long == accented > 0


@pytest.mark.slow
def test_the_modules_of_any_chip_are_under_80_kib_of_arm64_code():
    built = {path.stem: path for path in modules.build(kernels.get("stock-6.12"))}

    def loaded_with(name):
        needs = re.search(rb"\0depends=([^\0]*)", built[name].read_bytes())[1].decode().split(",")
        return {name}.union(*(loaded_with(each) for each in needs if each in built))

    def code(names):
        table = run(kernels.tool_prefix("arm64") + "size", "-A", *map(built.get, names))
        return sum(map(int, re.findall(r"^\S*\.text\S* +(\d+)", table, re.MULTILINE)))

    assert all("vinka-display" in loaded_with(name) for name in MODULES)
    sizes = {name: code(loaded_with(name)) for name in MODULES}
    print(sizes)
    assert all(0 < size < 80 * 1024 for size in sizes.values()), sizes
