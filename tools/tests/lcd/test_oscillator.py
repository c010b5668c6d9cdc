# SPDX-License-Identifier: GPL-2.0-only
"""The oscillator runs while something needs it, and a little longer: a crystal is slow to start."""

import itertools

import pytest

from helpers.lcd import (GLASS, ONE, SND_TONE, WDIOC_SETOPTIONS, WDIOS_DISABLECARD,
                         WDIOS_ENABLECARD, ioctl, open_watchdog, sound)

SLOW_CRYSTAL = "vinka,crystal; vinka,crystal-start-ms = <1000>;"
START_S = 1
LINGER_S = 5


def started(wire, properties="", chip="vk1620", **options):
    """Glass that shows a 1, once its crystal has had the time to start."""
    source = 'vinka,clock-source = "crystal";' * (chip == "vk1621")
    panel = wire(chip, f'vinka,default-message = "1"; {source} {properties} {GLASS}',
                 model=SLOW_CRYSTAL, **options)
    assert not panel.model.state["running"]
    panel.guest.sleep(START_S + 0.01)
    return panel


def runs_after(panel, seconds):
    panel.guest.sleep(seconds)
    return panel.model.state["running"]


@pytest.mark.parametrize("chip", ["vk1620", "vk1621"])
def test_no_blink_is_lost(wire, chip):
    panel = started(wire, chip=chip)
    panel.write("trigger", "timer")
    for dark_ms in (500, 4000):
        panel.write("delay_off", dark_ms)
        panel.model.reset()
        panel.guest.sleep(4.2 * (500 + dark_ms) / 1000)
        lengths = [(end.time - start.time) / 1e6
                   for start, end in itertools.pairwise(panel.model.history) if start.level]
        assert len(lengths) >= 3 and min(lengths) > 490, dark_ms


@pytest.mark.parametrize("refresh_ms", [0, 700])
def test_it_stops_some_seconds_into_the_last_darkness(wire, refresh_ms):
    panel = started(wire, f"vinka,refresh-ms = <{refresh_ms}>;")
    panel.write("brightness", 0)
    assert runs_after(panel, LINGER_S - 1)
    # A short blink starts the wait again, and a long one outlasts it.
    panel.write("brightness", 1)
    panel.write("brightness", 0)
    assert runs_after(panel, LINGER_S - 1)
    panel.write("brightness", 1)
    assert runs_after(panel, 2 * LINGER_S) and panel.model.lit_set == ONE
    panel.write("brightness", 0)
    assert runs_after(panel, LINGER_S - 0.1)
    assert not runs_after(panel, 1)
    assert not runs_after(panel, LINGER_S)
    panel.write("brightness", 1)
    assert runs_after(panel, START_S + 0.01) and panel.model.lit_set == ONE


@pytest.mark.slow
def test_slow_refreshes_do_not_put_the_stop_off(wire):
    panel = wire("vk1620", "clock-frequency = <1000>; vinka,refresh-ms = <100>;")
    panel.write("brightness", 0)
    assert not runs_after(panel, LINGER_S + 1)


def test_a_dark_refresh_repeats_the_stop(wire):
    """Noise may have started the oscillator."""
    panel = wire("vk1620", "default-brightness = <0>;")
    panel.model.reset()
    panel.guest.sleep(2.1)
    # LCD OFF, SYS DIS
    assert panel.model.frames[-1].contents == [0x02, 0x00]


def test_a_short_beep_on_dark_glass_is_heard(wire):
    panel = started(wire, "vinka,buzzer; default-brightness = <0>;")
    evdev = panel.evdev()
    for _ in range(2):
        panel.guest.sleep(3 * LINGER_S)
        assert sound(panel, evdev, SND_TONE, 2000) == 2000
        assert sound(panel, evdev, SND_TONE, 0) == 0
        panel.guest.suspend()


@pytest.mark.parametrize("properties", ["", "vinka,buzzer;"])
def test_suspend_and_unbind_stop_it_at_once(wire, properties):
    panel = started(wire, properties)
    panel.write("brightness", 0)
    panel.model.reset()
    panel.guest.suspend()
    # SYS DIS
    assert any(frame.kind == "cmd" and frame.contents[-1] == 0x00 for frame in panel.model.frames)

    panel.write("brightness", 1)
    panel.write("brightness", 0)
    panel.unbind()
    assert not panel.model.state["oscillator"]
    panel.model.reset()
    panel.guest.sleep(2 * LINGER_S)
    assert panel.model.frames == []


@pytest.mark.parametrize("timer", ["timebase_hz", "watchdog_ms"])
@pytest.mark.parametrize("chip", ["vk1620", "vk1621"])
def test_from_every_set_of_users_to_each_next(wire, chip, timer):
    panel = wire(chip, 'vinka,default-message = "1";'
                 + "vinka,watchdog;" * (timer == "watchdog_ms") + GLASS)
    watchdog = open_watchdog(panel, 60) if timer == "watchdog_ms" else None

    def switch(user, on):
        if user == "on":
            panel.write("brightness", on)
        elif watchdog:
            ioctl(watchdog, WDIOC_SETOPTIONS, WDIOS_ENABLECARD if on else WDIOS_DISABLECARD)
        else:
            panel.write("timebase_hz", 8 * on)

    def check():
        state = panel.model.state
        assert {user: int(state[user] > 0) for user in wanted} == wanted
        assert panel.model.lit_set == (ONE if wanted["on"] else set())

    wanted = dict.fromkeys(("on", timer), 0)
    for user in wanted:
        switch(user, 0)
    for order in itertools.permutations(wanted):
        for on, user in itertools.product((1, 0), order):
            wanted[user] = on
            switch(user, on)
            check()
            # Nor does a refresh change anything.
            assert runs_after(panel, LINGER_S + 1) == any(wanted.values())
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
