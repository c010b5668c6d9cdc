# SPDX-License-Identifier: GPL-2.0-only
"""The VK1620's buzzer, as an input device. test_suspend.py and test_power_off.py silence it too."""

import pytest

from helpers.lcd import GLASS, ONE, SND_BELL, SND_TONE, sound
from rig.evdev import EV_SND

BUZZER = "vinka,buzzer;" + GLASS


def test_a_tone_has_the_nearer_pitch(wire):
    panel = wire("vk1620", BUZZER)
    evdev = panel.evdev()
    assert panel.model.counters["tone_starts"] == 0
    pitches = [(1, 2000), (4000, 4000), (2999, 2000), (3001, 4000), (0, 0), (2000, 2000), (0, 0),
               (0x7fffffff, 4000), (0x10000 + 440, 4000), (440, 2000), (0, 0)]
    assert [(hz, sound(panel, evdev, SND_TONE, hz)) for hz, _ in pitches] == pitches
    assert sound(panel, evdev, SND_TONE, -1) == 0


def test_the_bell(wire):
    panel = wire("vk1620", BUZZER)
    evdev = panel.evdev()
    assert sound(panel, evdev, SND_BELL, 1) in (2000, 4000)
    assert sound(panel, evdev, SND_BELL, 0) == 0


def test_a_burst_of_events_ends_on_the_last(wire):
    panel = wire("vk1620", BUZZER, controller="vinka,sleeping;")
    evdev = panel.evdev()
    for last in (4000, 0):
        for hz in (2000, 0, 4000, 2000) * 5:
            evdev.send(EV_SND, SND_TONE, hz)
        assert sound(panel, evdev, SND_TONE, last) == last


def test_the_display_never_cuts_a_tone(wire):
    panel = wire("vk1620", BUZZER, rd=True)
    assert sound(panel, panel.evdev(), SND_TONE, 4000) == 4000
    for brightness in (0, 1):
        panel.write("brightness", brightness)
        panel.show("1")
        panel.guest.sleep(5)
    counters = panel.model.counters
    assert (counters["tone_starts"], counters["tone_cuts"]) == (1, 0)
    assert (panel.model.state["tone_hz"], panel.model.lit_set) == (4000, ONE)


@pytest.mark.stock
def test_silent_after_close_and_after_unbind(kernel, wire):
    panel = wire("vk1620", BUZZER)
    guest = panel.guest
    if kernel.has("VT"):
        # The console holds the device open, so the driver never sees a last close.
        assert "Handlers=kbd" in guest.read("/proc/bus/input/devices")
        guest.write("/dev/tty1", "\a")
        guest.wait_for(lambda: panel.model.counters["tone_cuts"] == 1)

    with panel.evdev() as evdev:
        assert sound(panel, evdev, SND_TONE, 4000) == 4000
    guest.settle()
    assert panel.model.state["tone_hz"] == 0

    assert sound(panel, panel.evdev(), SND_TONE, 4000) == 4000
    panel.unbind()
    assert panel.model.state["tone_hz"] == 0
    panel.bind()
    assert panel.model.state["tone_hz"] == 0


def test_no_buzzer_no_input_device(wire):
    panel = wire("vk1620", GLASS)
    assert panel.guest.glob(f"{panel.device}/input/*") == []
