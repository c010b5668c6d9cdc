# SPDX-License-Identifier: GPL-2.0-only
"""The VK1620's oscillator runs only while something needs it."""

import itertools

import pytest

from helpers.lcd import (GLASS, ONE, SND_TONE, WDIOC_SETOPTIONS, WDIOS_DISABLECARD, WDIOS_ENABLECARD, ioctl,
                         open_watchdog, sound)


@pytest.mark.parametrize("timer", ["timebase_hz", "watchdog_ms"])
def test_from_every_set_of_users_to_each_next(wire, timer):
    panel = wire("vk1620", 'vinka,buzzer; vinka,default-message = "1"; vinka,refresh-ms = <100>;'
                 + "vinka,watchdog;" * (timer == "watchdog_ms") + GLASS)
    evdev = panel.evdev()
    watchdog = open_watchdog(panel) if timer == "watchdog_ms" else None

    def switch(user, on):
        if user == "on":
            panel.write("brightness", on)
        elif user == "tone_hz":
            sound(panel, evdev, SND_TONE, 2000 * on)
        elif watchdog:
            ioctl(watchdog, WDIOC_SETOPTIONS, WDIOS_ENABLECARD if on else WDIOS_DISABLECARD)
        else:
            panel.write("timebase_hz", 8 * on)

    def check():
        state = panel.model.state
        assert {user: int(state[user] > 0) for user in wanted} == wanted
        assert state["oscillator"] == any(wanted.values())
        assert panel.model.lit_set == (ONE if wanted["on"] else set())

    wanted = dict.fromkeys(("on", "tone_hz", timer), 0)
    for user in wanted:
        switch(user, 0)
    for order in itertools.permutations(wanted):
        for on, user in itertools.product((1, 0), order):
            wanted[user] = on
            switch(user, on)
            check()
            # A refresh changes nothing.
            panel.guest.sleep(0.12)
            check()


def test_a_dark_start_and_an_unbind_leave_it_stopped(wire):
    panel = wire("vk1620", "default-brightness = <0>;" + GLASS)
    panel.show("1")
    assert panel.model.state["oscillator"] == 0
    assert panel.model.counters["max_level"] == 0
    panel.write("brightness", 1)
    assert panel.model.lit_set == ONE
    panel.unbind()
    assert panel.model.state["oscillator"] == 0
