# SPDX-License-Identifier: GPL-2.0-only
"""Suspend and resume. A call to a suspended controller is a violation, so each test checks that."""

import itertools

import pytest

from helpers.keypad import code, hold, inhibit, keymap, polls, release, stroke, tap
from helpers.lcd import GLASS, ONE, SND_TONE, magic_close, open_watchdog, seconds_to_bite, sound
from helpers.several import every_chip, side_by_side
from rig.chips import CHIPS, FIVE
from rig.panels import PLAIN, WEMOS, with_icons

SYS_DIS, TONE_OFF = 0x00, 0x08

KEY = (1, 3)
TEXT = "0123456789"
LAYOUTS = {chip: with_icons(PLAIN[chip], "usb") for chip in FIVE}

LOSES_POWER = {"model": "vinka,power-lost-in-suspend;"}
POWER = {"kept": {}, "lost": LOSES_POWER, "vdd-supply": {"supply": ""}}


def unrefreshed(board, properties="", **options):
    """Each chip with its layout. No refresh can make up for a resume that does too little."""
    panels = every_chip(board, "vinka,refresh-ms = <0>;" + properties, LAYOUTS,
                        {"vk1q68d": keymap()}, **options)
    return panels["vk1620"].guest, {panels[chip]: layout for chip, layout in LAYOUTS.items()}


def level(panel):
    return min(3, CHIPS[panel.model.chip].top_level)


def dress(panels):
    for panel in panels:
        panel.write("brightness", level(panel))
        panel.icon("usb", 1)
        panel.show("12.34")
        panel.model.reset()


def assert_dressed(panels):
    for panel, layout in panels.items():
        assert panel.model.lit_set == layout.lit("12.34", "usb"), panel.label
        assert panel.model.state["level"] == panel.model.counters["max_level"] == level(panel)


def commands_before_the_sleep(panel):
    frames = panel.model.frames
    last, _ = max(itertools.pairwise(frames), key=lambda pair: pair[1].start - pair[0].end)
    return [command for frame in frames if frame.number <= last.number and frame.kind == "cmd"
            for command in frame.contents]


@pytest.mark.parametrize("power", POWER)
def test_dark_in_suspend_and_as_before_after_it(board, power):
    guest, panels = unrefreshed(board, **POWER[power])
    dress(panels)
    guest.suspend()
    assert_dressed(panels)
    for panel in panels:
        counters = panel.model.counters
        assert (counters["dark_count"], counters["power_ons"]) == (1, power != "kept"), panel.label
        assert counters["dark_ns"] >= 1e9

    for panel in panels:
        panel.write("brightness", 0)
        panel.model.reset()
    guest.suspend()
    for panel in panels:
        assert panel.model.counters["max_level"] == 0, panel.label
        panel.write("brightness", level(panel))
    assert_dressed(panels)


@pytest.mark.stock
@pytest.mark.linedisp
def test_scrolling_blinking_and_keys_go_on_after_a_loss_of_power(board):
    guest, panels = unrefreshed(board, **LOSES_POWER)
    front = next(panel for panel in panels if panel.model.chip == "vk1q68d")
    evdev = front.evdev()
    for panel in panels:
        guest.write(f"{panel.path}::usb/trigger", "timer")
        for file in ("delay_on", "delay_off"):
            guest.write(f"{panel.path}::usb/{file}", 130)
        panel.write("scroll_step_ms", 100)
        panel.write("message", TEXT)
    guest.suspend()

    assert tap(front, evdev, KEY) == stroke(KEY)
    for panel, layout in panels.items():
        assert panel.model.counters["power_ons"] == 1
        assert (panel.read("message"), panel.read("scroll_step_ms")) == (TEXT, "100")
        for step, icon in ((2, set()), (3, {layout.icons["usb"]})):
            guest.wait_for(lambda: panel.model.lit_set == layout.scrolled(TEXT, step) | icon,
                           timeout=60, step=0.04)


@pytest.mark.parametrize("power", POWER)
def test_retain_state_suspended(board, power):
    guest, panels = unrefreshed(board, "retain-state-suspended;", **POWER[power])
    dress(panels)
    guest.suspend()
    assert_dressed(panels)
    for panel in panels:
        counters = panel.model.counters
        assert counters["power_ons"] == (power == "lost"), panel.label
        if power != "lost":
            # The VK16D32 cannot be set up again without a gap: 2.2 ms of I2C at 100 kHz.
            gap = 3e6 if panel.model.chip == "vk16d32" else 0
            assert counters["dark_ns"] <= gap, panel.label
            assert all(picture.lit == panel.model.lit or not picture.level
                       for picture in panel.model.history)


def test_a_busy_display_is_quiet_while_slower_devices_suspend_and_resume(board):
    """One neighbour suspends later and resumes earlier. Its sleeps let timers and workers run."""
    slow = ("vk1640", "clock-frequency = <1000>; vinka,num-digits = <4>;")
    _, busy, _ = side_by_side(board, [slow, ("vk1620b", LAYOUTS["vk1620b"].properties), slow])
    guest = busy.guest
    for file, value in (("/message", TEXT), ("/scroll_step_ms", 1), ("::usb/trigger", "timer"),
                        ("::usb/delay_on", 1), ("::usb/delay_off", 1)):
        guest.write(busy.path + file, value)
    busy.model.reset()
    guest.write("/sys/power/pm_test", "devices")
    guest.write("/sys/power/state", "mem")
    guest.write(f"{busy.path}/scroll_step_ms", 0)
    guest.write(f"{busy.path}::usb/trigger", "none")
    counters = busy.model.counters
    assert counters["dark_count"] == 1 and counters["dark_ns"] >= 1e9


@pytest.mark.slow
def test_retain_state_shutdown_does_not_keep_it_lit(wire):
    panel = wire("vk1640", "retain-state-shutdown;" + WEMOS, **LOSES_POWER)
    panel.write("pixels", bytes(range(3)) * 21 + b"\1")
    lit = panel.model.lit
    start = panel.guest.now_ns()
    panel.model.reset()
    panel.guest.suspend()
    assert any(frame.contents[0] & 0xf8 == 0x80 and frame.end < start + 1e9
               for frame in panel.model.frames if frame.contents)
    assert panel.model.lit == lit


def test_a_write_just_before_suspend_is_the_one_retained(wire):
    layout = PLAIN["vk1620b"]
    panel = wire("vk1620b", "retain-state-suspended; clock-frequency = <1000>;" + layout.properties)
    for text in ("8888", "12.34"):
        panel.guest.write(f"{panel.path}/message", text)
    start = panel.guest.now_ns()
    panel.guest.suspend(2)
    assert panel.model.lit_set == layout.lit("12.34")
    assert panel.model.history[-1].time < start + 1e9


def test_keys_across_suspend(wire):
    panel = wire("vk1q68d", keymap(), supply="")
    guest = panel.guest
    guest.suspend()
    assert polls(panel, 0.2) == panel.model.counters["key_reads"] == 0

    evdev = panel.evdev()
    hold(panel, KEY)
    guest.suspend()
    guest.sleep(0.1)
    *_, last = evdev.keys()
    assert last == (code(KEY), 1)
    release(panel, KEY)
    assert evdev.keys() == [(code(KEY), 0)]

    # This one comes up while the system sleeps.
    panel.model.control("press", *KEY, 600)
    guest.sleep(0.1)
    guest.suspend()
    guest.sleep(0.1)
    assert evdev.keys() == stroke(KEY)

    inhibit(panel, True)
    guest.suspend()
    assert polls(panel, 0.2) == 0


@pytest.mark.parametrize("retain", ["", "retain-state-suspended;"], ids=["dark", "retained"])
def test_the_buzzer_is_silent_in_suspend_and_after_it(wire, retain):
    panel = wire("vk1620", f'vinka,buzzer; vinka,default-message = "1"; {retain} {GLASS}')
    evdev = panel.evdev()
    panel.model.reset()
    assert sound(panel, evdev, SND_TONE, 4000) == 4000
    panel.guest.suspend()
    commands = commands_before_the_sleep(panel)
    assert (TONE_OFF in commands and SYS_DIS not in commands) if retain else SYS_DIS in commands
    assert (panel.model.state["tone_hz"], panel.model.counters["tone_starts"]) == (0, 1)
    assert panel.model.lit_set == ONE
    assert sound(panel, evdev, SND_TONE, 4000) == 4000


@pytest.mark.parametrize("retain, power", [
    ("", "kept"), ("", "vdd-supply"), ("retain-state-suspended;", "kept")])
def test_the_watchdog_rests_in_suspend_and_guards_after_it(wire, retain, power):
    panel = wire("vk1620", f"vinka,watchdog; vinka,refresh-ms = <0>; {retain}", **POWER[power])
    panel.guest.suspend()
    assert panel.model.state["watchdog_ms"] == 0

    file = open_watchdog(panel, 2)
    panel.guest.sleep(1)
    panel.guest.suspend(5)
    assert panel.model.counters["irq_falls"] == 0
    assert 1 <= seconds_to_bite(panel, 5) <= 3
    magic_close(file)


def test_the_time_base_comes_back(wire):
    panel = wire("vk1620", "vinka,timebase-hz = <2>; vinka,refresh-ms = <0>;", **LOSES_POWER)
    panel.write("timebase_hz", 16)
    panel.guest.suspend()
    assert panel.model.state["timebase_hz"] == 16


def test_the_refresh_comes_back(wire):
    panel = wire("vk1620b", "vinka,refresh-ms = <100>;" + PLAIN["vk1620b"].properties)
    lit = panel.show("12.34")
    panel.guest.suspend()
    panel.model.control("brownout")
    panel.guest.sleep(0.15)
    assert panel.model.lit == lit
