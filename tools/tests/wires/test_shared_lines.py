# SPDX-License-Identifier: GPL-2.0-only
"""Chips under a vinka,bitbang-bus take turns on its lines."""

import pytest

from helpers import shared_bus
from helpers.keypad import keymap, stroke, tap
from helpers.shared_bus import Chip
from rig.panel import Panel
from rig.panels import PLAIN

KEY = (1, 9)

# No two have a glyph in common.
TEXTS = ["01234", "56789", "ACEFH", "JLPUY"]


def chip(name, kind, properties="", **lines):
    return Chip(name, kind, f"vinka,refresh-ms = <100>; {properties} {PLAIN[kind].properties}",
                **lines)


def trio(properties=""):
    return [chip("left", "vk1620b", properties, select=2), chip("right", "vk1620b", select=3),
            chip("front", "vk1q68d", keymap(), select=4)]


def connect(board, chips, **options):
    guest = board(shared_bus.source(*chips, **options))
    return [Panel(guest, chip.name, bus="shared-bus") for chip in chips]


def scroll(panels):
    for step, (panel, text) in enumerate(zip(panels, TEXTS)):
        panel.guest.write(f"{panel.path}/scroll_step_ms", 40 + 10 * step)
        panel.guest.write(f"{panel.path}/message", text)


def assert_whole(panels, chips):
    """Each panel showed every window of its own text, and never a stray segment."""
    for panel, chip, text in zip(panels, chips, TEXTS):
        layout = PLAIN[chip.chip]
        windows = [layout.scrolled(text, step) for step in range(len(text))]

        def seen():
            return [{(grid, segment) for grid, word in enumerate(picture.lit)
                     for segment in range(32) if word >> segment & 1}
                    for picture in panel.model.history if any(picture.lit)]

        panel.guest.wait_for(lambda: all(map(seen().__contains__, windows)), step=0.2)
        # A change may take two frames, so a picture can hold digits of two windows.
        for digit in map(set, layout.digits if chip.chip != "vk1620" else ()):
            allowed = [set()] + [window & digit for window in windows]
            assert all(picture & digit in allowed for picture in seen()), panel.label
        assert panel.model.counters["dark_count"] == 0


def scroll_and_type(board, chips, **options):
    panels = connect(board, chips, **options)
    front = next(panel for panel in panels if panel.label == "front")
    evdev = front.evdev()
    scroll(panels)
    for _ in range(6):
        assert tap(front, evdev, KEY) == stroke(KEY)
    assert_whole(panels, chips)
    assert evdev.keys() == []


@pytest.mark.stock
def test_three_chips_scroll_while_keys_are_polled(board):
    scroll_and_type(board, trio())


@pytest.mark.parametrize("controller", ["vinka,sleeping;", "vinka,posted-writes;"])
@pytest.mark.slow
def test_a_slow_chip_that_sleeps_in_its_frames_keeps_the_bus(board, controller):
    scroll_and_type(board, trio("clock-frequency = <5000>;"), controller=controller)


@pytest.mark.slow
def test_all_four_kinds_on_one_bus(board):
    scroll_and_type(board, [chip("glass", "vk1620", select=2), chip("left", "vk1620b", select=3),
                            chip("front", "vk1q68d", keymap(), select=4),
                            chip("wide", "vk1640", "clock-frequency = <10000>;", data=5)])


def test_two_vk1640s_on_one_clock(board):
    chips = [chip("upper", "vk1640", "clock-frequency = <10000>;", data=2),
             chip("lower", "vk1640", data=3)]
    panels = connect(board, chips, lines=["clk"])
    scroll(panels)
    panels[0].guest.sleep(1)
    assert_whole(panels, chips)


@pytest.mark.slow
def test_a_chip_comes_and_goes_beside_the_others(board):
    chips = trio()
    *panels, front = connect(board, chips)
    scroll(panels)
    for _ in range(3):
        evdev = front.evdev()
        assert tap(front, evdev, KEY) == stroke(KEY)
        front.unbind()
        assert front.model.state["on"] == 0
        front.guest.sleep(0.1)
        front.bind()
    assert_whole(panels, chips)


def test_the_bus_comes_and_goes_with_its_chips(board):
    panels = connect(board, trio())
    guest = panels[0].guest
    panels[-1].evdev()
    scroll(panels)
    driver = guest.resolve("/sys/bus/platform/devices/shared/driver")
    guest.write(f"{driver}/unbind", "shared")
    assert [(panel.bound, panel.model.state["on"]) for panel in panels] == [(False, 0)] * 3
    guest.write(f"{driver}/bind", "shared")
    guest.settle()
    assert [panel.show("1")[0] for panel in panels] == [0x06] * 3


def test_suspend_with_a_loss_of_power(board):
    chips = trio()
    panels = connect(board, chips, models="vinka,power-lost-in-suspend;")
    evdev = panels[-1].evdev()
    scroll(panels)
    panels[0].guest.suspend()
    for panel in panels:
        assert panel.model.counters["power_ons"] == 1
        panel.model.reset()
    assert tap(panels[-1], evdev, KEY) == stroke(KEY)
    assert_whole(panels, chips)
