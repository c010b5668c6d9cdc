# SPDX-License-Identifier: GPL-2.0-only
"""Clocks and wire time, as the models count them."""

import random

import pytest

from bench import baseline, calls, floor, subjects, workloads
from bench.meter import Meter
from bench.subjects import NO_REFRESH
from helpers.lcd import SND_TONE
from rig import panels
from rig.chips import CHIPS, GPIO_CHIPS
from rig.evdev import EV_SND
from rig.panel import Panel

pytestmark = pytest.mark.kernels("uml")

LIMIT = 1.10


def frames_of(panel, action):
    panel.guest.settle()
    panel.model.reset()
    action()
    return panel.model.frames


def clocks_of(panel, file, data):
    return [frame.clocks for frame in frames_of(panel, lambda: panel.write(file, data))]


def test_baseline_gives_the_figures_of_the_driver_that_it_stands_for():
    assert (baseline.rewrite(subjects.X96), baseline.BRIGHTNESS, baseline.KEY_POLL) == (168, 24, 48)


@pytest.mark.parametrize("chip, counters, hz, ns", [
    # Set-up, 15 phases, hold, gap
    ("vk1620b", {}, 1_000_000, 1000 + 15 * 500 + 1000 + 1000),
    ("vk1620b", {}, 1000, 1000 + 16 * 500_000 + 1000),
    # The command's last high phase is the turnaround; then 8 clocks, 3 of them at 100 kHz
    ("vk1q68d", {"clocks": 16, "key_reads": 1, "key_bytes": 1}, 500_000,
     1000 + 15 * 1000 + 2000 + 6 * 5000 + 10 * 1000 + 1000),
    ("vk1640", {}, 500_000, 1000 + 17 * 1000 + 1000 + 1000),
    ("vk1620", {"clocks": 13, "ram_reads": 1}, 150_000, 100 + 18 * 3340 + 8 * 6670 + 4000),
])
def test_floor_of_one_frame(chip, counters, hz, ns):
    frame = {"frames": 1, "clocks": 8, "key_reads": 0, "key_bytes": 0, "ram_reads": 0}
    assert floor.of(chip, frame | counters, hz, keys=3) == ns


@pytest.mark.parametrize("subject", subjects.CHIPS, ids=lambda subject: subject.chip)
def test_clocks_of_each_event(wire, subject):
    chip = subject.chip
    panel = wire(chip, NO_REFRESH + subject.properties)
    # A 7 lies in one byte of RAM on every LED chip. An 8 does on every glass.
    text = "1238" if CHIPS[chip].is_lcd else "1237"
    panel.write("message", "123")
    assert clocks_of(panel, "message", text) == [CHIPS[chip].one_byte_clocks]

    panel.bus.reset()
    for file, same in (("message", text), ("message", text + "\n"), ("ram", panel.model.ram),
                       ("brightness", panel.read("brightness"))):
        assert clocks_of(panel, file, same) == []
    assert not any(panel.bus.counters.values())

    if CHIPS[chip].brightness_clocks:
        assert clocks_of(panel, "brightness", 2) == [CHIPS[chip].brightness_clocks]


@pytest.mark.parametrize("layout", [panels.WEATHER, panels.INVERTER], ids=["weather", "inverter"])
def test_one_changed_byte_of_any_line_or_gauge_is_one_shortest_frame(wire, layout):
    panel = wire(layout.chip, NO_REFRESH + layout.properties)
    shortest = CHIPS[layout.chip].one_byte_clocks
    for name in layout.every_line():
        panel.line(name).show("8")
    for name, line in layout.every_line().items():
        # These change two nibbles of the glass, and on 14 segments just the first byte.
        assert clocks_of(panel.line(name), "message", "88" if line.size == 7 else "8C") \
            == [shortest], name
    assert [frame.clocks <= shortest
            for frame in frames_of(panel, lambda: panel.icon("battery", 2))] == [True]


def test_an_icon_is_one_byte(wire):
    panel = wire(subjects.X96.chip, NO_REFRESH + subjects.X96.properties)
    for brightness, clocks in ((1, [16]), (1, []), (0, [16])):
        frames = frames_of(panel, lambda: panel.icon("usb", brightness))
        assert [frame.clocks for frame in frames] == clocks


@pytest.mark.parametrize("column, clocks", [(1, 16), (2, 24), (9, 48)])
def test_clocks_of_a_key_poll_and_of_the_write_after_it(wire, column, clocks):
    panel = wire("vk1q68d", NO_REFRESH + "vinka,num-digits = <4>;"
                 + subjects.keymap({(1, 0): "KEY_A", (0, column): "KEY_B"}))
    with panel.evdev():
        polls = frames_of(panel, lambda: panel.guest.sleep(0.1))
    assert {(frame.kind, frame.clocks) for frame in polls} == {("read", clocks)}
    assert clocks_of(panel, "message", "1") == [8, 16]
    assert clocks_of(panel, "message", "2") == [16]


def cheapest(changed, frame_clocks, address_clocks):
    """The fewest clocks that write these addresses, over every split into frames."""
    best = [0]
    for count, last in enumerate(changed, 1):
        best.append(min(best[start] + frame_clocks + (last - changed[start] + 1) * address_clocks
                        for start in range(count)))
    return best[-1]


@pytest.mark.parametrize("chip", ["vk1640", "vk1620", "vk16d32"])
def test_any_change_is_split_into_the_cheapest_frames(wire, chip):
    *_, frame_clocks, address_clocks, bits = CHIPS[chip].bus
    # START and STOP, or a select's guard times, make a frame last a little longer than its clocks.
    guard = 2 if CHIPS[chip].on_i2c else 0.5
    panel = wire(chip, NO_REFRESH)
    generator, size, ram = random.Random(chip), len(panel.model.ram), 0
    for _ in range(12):
        changed = sorted(generator.sample(range(size * 8 // bits), generator.randint(2, 7)))
        ram ^= sum(1 << address * bits for address in changed)
        clocks = clocks_of(panel, "ram", ram.to_bytes(size, "little"))
        assert panel.model.ram == ram.to_bytes(size, "little")
        assert sum(clocks) + guard * len(clocks) \
            == cheapest(changed, frame_clocks + guard, address_clocks), changed


def test_vk1620_sends_its_commands_in_one_frame(wire):
    panel = wire("vk1620", NO_REFRESH + "vinka,buzzer;")

    def tone():
        with panel.evdev() as buzzer:
            panel.model.reset()
            buzzer.send(EV_SND, SND_TONE, 4000)
            panel.guest.settle()
            return panel.model.frames

    for frames in (tone(), frames_of(panel, lambda: panel.write("timebase_hz", 8)),
                   frames_of(panel, lambda: panel.write("timebase_hz", 0))):
        frame, = frames
        assert frame.kind == "cmd" and len(frame.contents) > 1
        assert frame.clocks == 3 + 9 * len(frame.contents)

    panel.unbind()
    assert [frame.kind for frame in frames_of(panel, panel.bind) if frame.clocks] \
        == ["cmd", "write", "cmd"]


# The phases begin to sleep somewhere from 10 to 25 kHz, where whole microseconds fit them worst.
QUICK = [("vk1q68d", 24_900), ("vk1q68d", 1_000_000), ("vk1640", 24_900), ("vk1620", 150_000),
         ("tm1637", 100_000)]
CLOCKS = (1000, 9980, 24_900, 100_000, 150_000, 333_333, 500_000, 1_000_000)


@pytest.mark.parametrize("chip, hz", [
    pytest.param(chip, hz, marks=() if (chip, hz) in QUICK else pytest.mark.slow)
    for chip in GPIO_CHIPS for hz in CLOCKS if CHIPS[chip].min_hz <= hz <= CHIPS[chip].max_hz])
def test_wire_time_is_near_the_floor(wire, chip, hz):
    keys = subjects.keymap({(0, 0): "KEY_A"}) if CHIPS[chip].keys else ""
    panel = wire(chip, f"{NO_REFRESH} clock-frequency = <{hz}>; {keys}", rd=CHIPS[chip].is_lcd,
                 model=CHIPS[chip].no_filter)
    meter = Meter(panel, chip, hz, keys=1)
    costs = {"byte": meter.write("ram", b"\x55".ljust(len(panel.model.ram), b"\0")),
             "refresh": meter.refresh(), "off": meter.write("brightness", 0)}
    if keys:
        costs["poll"] = meter.measure(lambda: panel.evdev().close())
    ratios = {event: cost.wire_ns / cost.floor_ns for event, cost in costs.items()}
    assert all(1 <= ratio <= LIMIT for ratio in ratios.values()), ratios


@pytest.mark.parametrize("controller, most", [("", 4.7), (subjects.SLEEPING, 2.6)],
                         ids=["mapped", "sleeping"])
@pytest.mark.kernels("uml", "newest")
def test_gpio_calls_a_clock(board, controller, most):
    """Reading an expander's pin costs a transfer, and may clear the interrupts of its others."""
    subject = subjects.X96._replace(controller=controller)
    meter = Meter(Panel(board(subject.tree())), subject.chip)
    cost = workloads.scroll(meter, subject.layout).cost
    assert 2 < cost.calls / cost.clocks <= most
    assert bool(meter.panel.bus.counters["gets"]) == (not controller)


def test_a_sleeping_controller_gets_fewer_calls_than_from_the_baseline(board):
    """In the two workloads that come closest, with the refresh."""
    subject = subjects.X96._replace(controller=subjects.SLEEPING)
    keymap = subjects.keymap(calls.KEYMAPS["Polls of 20 keys"])
    meter = Meter(Panel(board(subject.tree(keymap))), subject.chip)
    meter.panel.write("message", "1234")
    refresh = meter.refresh()
    assert calls.of_writes(subject, workloads.scroll(meter, subject.layout), refresh).ratio < 1
    assert calls.of_polls(meter, refresh).ratio < 1
