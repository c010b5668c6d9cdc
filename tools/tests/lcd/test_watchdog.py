# SPDX-License-Identifier: GPL-2.0-only
"""The VK1620's watchdog, from /dev/watchdog to the /IRQ pin."""

import signal

import pytest

from helpers.lcd import (GLASS, ONE, SND_TONE, WDIOC_GETTIMEOUT, WDIOC_KEEPALIVE, WDIOC_SETOPTIONS,
                         WDIOC_SETTIMEOUT, WDIOS_DISABLECARD, WDIOS_ENABLECARD, ioctl, magic_close,
                         open_watchdog, seconds_to_bite, sound, watchdog_path)
from rig import wiring
from rig.panel import Panel

WATCHDOG = "vinka,watchdog;" + GLASS

# The chip may take 4 s where the driver can count on 3.
LATE_S = 1.2


def bites_on_time(panel, timeout):
    return timeout - 0.05 <= seconds_to_bite(panel, timeout + 5) <= timeout + LATE_S


def is_armed(panel):
    return panel.model.state["watchdog_ms"] > 0


def test_idle_until_opened_and_30_seconds_by_default(wire):
    panel = wire("vk1620", WATCHDOG)
    panel.guest.sleep(10)
    assert not is_armed(panel)
    assert not panel.guest.exists(f"{panel.path}/timebase_hz")
    assert panel.model.counters["irq_falls"] == 0

    file = open_watchdog(panel)
    assert ioctl(file, WDIOC_GETTIMEOUT) == 30
    panel.guest.sleep(29)
    assert panel.model.counters["irq_falls"] == 0
    assert bites_on_time(panel, 1)
    magic_close(file)


@pytest.mark.parametrize("timeout", [1, 7])
@pytest.mark.slow
def test_timeout_sec(wire, timeout):
    panel = wire("vk1620", f"timeout-sec = <{timeout}>; {WATCHDOG}")
    file = open_watchdog(panel)
    assert ioctl(file, WDIOC_GETTIMEOUT) == timeout
    assert bites_on_time(panel, timeout)
    magic_close(file)


@pytest.mark.slow
def test_every_timeout_is_kept_and_then_bites(wire):
    panel = wire("vk1620", WATCHDOG)
    file = open_watchdog(panel)
    for timeout in (1, 2, 3, 4, 10, 1):
        assert ioctl(file, WDIOC_SETTIMEOUT, timeout) == timeout
        panel.model.reset()
        for _ in range(3):
            panel.guest.sleep(timeout - 0.05)
            ioctl(file, WDIOC_KEEPALIVE)
        assert panel.model.counters["irq_falls"] == 0, timeout
        assert (panel.model.state["watchdog_ms"] < 4000) == (timeout < 3)
        assert bites_on_time(panel, timeout), timeout
    magic_close(file)


def test_a_change_of_timeout_never_bites(wire):
    panel = wire("vk1620", WATCHDOG)
    file = open_watchdog(panel)
    for timeout in (3, 1, 3, 2, 1, 2, 5, 1):
        ioctl(file, WDIOC_SETTIMEOUT, timeout)
        panel.guest.sleep(timeout - 0.05)
    magic_close(file)
    assert panel.model.counters["irq_falls"] == 0


def test_magic_close(wire):
    panel = wire("vk1620", WATCHDOG)
    with open_watchdog(panel, 5) as file:
        assert is_armed(panel)
        file.write("V")
    assert not is_armed(panel)
    panel.guest.sleep(10)

    with open_watchdog(panel) as file:
        ioctl(file, WDIOC_SETOPTIONS, WDIOS_DISABLECARD)
        panel.guest.sleep(10)
        ioctl(file, WDIOC_SETOPTIONS, WDIOS_ENABLECARD)
    assert panel.model.counters["irq_falls"] == 0
    assert bites_on_time(panel, 5)

    # A stop lets go of the pin.
    magic_close(open_watchdog(panel))
    assert panel.model.state["irq"] == 1


@pytest.mark.stock
def test_busybox_watchdog(wire):
    panel = wire("vk1620", WATCHDOG)
    guest = panel.guest
    # Debian's 6.1 logs a pretimeout as the time runs out, although none was asked for.
    guest.log.allow("watchdog did not stop!|pretimeout event")

    def start():
        daemon = guest.start("watchdog", "-F", "-T", "4", "-t", "500ms", watchdog_path(panel))
        guest.wait_for(lambda: is_armed(panel))
        guest.sleep(0.5)
        return daemon

    start().kill(signal.SIGTERM)
    assert not is_armed(panel)

    daemon = start()
    guest.sleep(6)
    assert panel.model.counters["irq_falls"] == 0
    daemon.kill(signal.SIGKILL)
    guest.wait_for(lambda: panel.model.state["irq"] == 0, step=0.1)
    assert panel.model.counters["watchdog_bites"] == 1
    magic_close(open_watchdog(panel))


def test_it_guards_in_the_dark(wire):
    panel = wire("vk1620", "default-brightness = <0>;" + WATCHDOG)
    file = open_watchdog(panel, 5)
    for brightness in (1, 0):
        panel.write("brightness", brightness)
    assert bites_on_time(panel, 5)
    assert panel.model.state["on"] == 0
    magic_close(file)


@pytest.mark.parametrize("rd", [False, True])
def test_nothing_but_a_ping_feeds_it(wire, rd):
    panel = wire("vk1620", "vinka,buzzer; vinka,refresh-ms = <200>;" + WATCHDOG, rd=rd)
    evdev = panel.evdev()
    file = open_watchdog(panel, 3)
    panel.model.reset()
    for step in range(20):
        panel.write("brightness", step % 2)
        panel.show(str(step % 2))
        sound(panel, evdev, SND_TONE, step % 3 * 2000)
        panel.guest.sleep(0.25)
    counters = panel.model.counters
    assert (counters["watchdog_pings"], counters["timebase_restarts"]) == (0, 0)
    assert (counters["irq_falls"], panel.model.state["irq"]) == (1, 0)
    assert panel.model.lit_set == ONE
    magic_close(file)


@pytest.mark.slow
def test_the_slowest_clock_keeps_the_shortest_timeout(wire):
    panel = wire("vk1620", "clock-frequency = <1000>; vinka,refresh-ms = <500>;" + WATCHDOG)
    file = open_watchdog(panel, 1)
    for _ in range(12):
        panel.guest.sleep(0.9)
        file.write("x")
    assert panel.model.counters["irq_falls"] == 0
    magic_close(file)


def test_unbind_disarms_it(wire):
    panel = wire("vk1620", WATCHDOG)
    open_watchdog(panel, 5)
    panel.unbind()
    panel.guest.sleep(10)
    assert not is_armed(panel)
    assert panel.model.counters["irq_falls"] == 0


def test_nowayout(board):
    # An unbound driver cannot keep a supply on.
    guest = board(wiring.one_chip("vk1620", WATCHDOG, supply="regulator-always-on;"), load=False)
    guest.sh("modprobe vinka-sim; modprobe vk1620 nowayout=1")
    guest.load_modules()
    guest.log.allow("nowayout prevents watchdog being stopped")
    panel = Panel(guest)

    # Nobody has started it yet.
    panel.unbind()
    assert not is_armed(panel)
    panel.bind()

    with open_watchdog(panel, 5) as file:
        with pytest.raises(OSError, match="busy"):
            ioctl(file, WDIOC_SETOPTIONS, WDIOS_DISABLECARD)
        file.write("V")
    assert bites_on_time(panel, 5)

    open_watchdog(panel).write("x")
    panel.show("1")
    assert panel.model.state["irq"] == 1
    panel.unbind()
    assert is_armed(panel)
    assert panel.model.lit_set == set()
    assert seconds_to_bite(panel, 5) > 2


def test_no_watchdog_unless_it_is_wired(wire):
    panel = wire("vk1620", GLASS)
    assert panel.guest.glob(f"{panel.device}/watchdog/*") == []
