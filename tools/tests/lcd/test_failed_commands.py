# SPDX-License-Identifier: GPL-2.0-only
"""An expander fails in a frame of commands. With the refresh off, only the retry can repair it."""

import pytest

from helpers.lcd import GLASS, ONE, SND_TONE, magic_close, open_watchdog, sound


def frail_lcd(wire, properties=""):
    panel = wire("vk1620", f'vinka,refresh-ms = <0>; vinka,default-message = "1"; {properties}'
                 + GLASS, controller="vinka,sleeping;")
    panel.guest.log.allow("cannot reach the chip")
    return panel


def fail_next_frame(panel):
    panel.bus.control("fail", 1, 10)


def state_after(panel, seconds=0.1):
    panel.guest.sleep(seconds)
    assert panel.bus.counters["failed"] == 1
    return panel.model.state


def test_a_tone_still_ends(wire):
    panel = frail_lcd(wire, "vinka,buzzer;")
    evdev = panel.evdev()
    assert sound(panel, evdev, SND_TONE, 2000) == 2000
    fail_next_frame(panel)
    sound(panel, evdev, SND_TONE, 0)
    assert state_after(panel)["tone_hz"] == 0


def test_a_new_rate_still_arrives(wire):
    panel = frail_lcd(wire)
    fail_next_frame(panel)
    panel.write("timebase_hz", 8)
    assert state_after(panel)["timebase_hz"] == 8
    assert panel.model.counters["timebase_restarts"] == 1, "the retry has the whole sequence"


def test_the_oscillator_still_stops(wire):
    panel = frail_lcd(wire)
    panel.write("brightness", 0)
    fail_next_frame(panel)
    assert state_after(panel, 6)["oscillator"] == 0


def test_a_failed_ping_has_the_chip_set_up_again(wire):
    panel = frail_lcd(wire, "vinka,watchdog; timeout-sec = <3>;")
    watchdog = open_watchdog(panel)
    panel.model.control("brownout")
    fail_next_frame(panel)
    with pytest.raises(OSError):
        watchdog.write("x")
    assert (state_after(panel)["watchdog_ms"], panel.model.lit_set) == (4000, ONE)
    magic_close(watchdog)


def test_unbind_disarms_a_watchdog_that_the_core_failed_to_stop(wire):
    panel = frail_lcd(wire, "vinka,watchdog;")
    open_watchdog(panel)
    fail_next_frame(panel)
    panel.unbind()
    assert state_after(panel, 10)["watchdog_ms"] == 0
    assert panel.model.counters["irq_falls"] == 0


def test_the_retry_of_lcd_on_waits_for_the_ram(wire):
    panel = frail_lcd(wire, "default-brightness = <0>;")
    panel.model.control("brownout")
    fail_next_frame(panel)
    panel.write("brightness", 1)
    assert state_after(panel)["on"]
    assert [picture.lit for picture in panel.model.history if picture.level] == [panel.model.lit]
    assert panel.model.lit_set == ONE
