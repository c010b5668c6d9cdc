# SPDX-License-Identifier: GPL-2.0-only
"""A small glass for the VK1620, and handles on the chip's other functions."""

import struct
from pathlib import PurePosixPath

from rig import wiring
from rig.evdev import EV_SND

# One digit, on SEG0 and SEG1
GLASS = wiring.digits([[(segment % 4, segment // 4) for segment in range(7)]])
ONE = {(1, 0), (2, 0)}

SND_BELL, SND_TONE = 1, 2

WDIOC_SETOPTIONS, WDIOC_KEEPALIVE = 0x80045704, 0x80045705
WDIOC_SETTIMEOUT, WDIOC_GETTIMEOUT = 0xc0045706, 0x80045707
WDIOS_DISABLECARD, WDIOS_ENABLECARD = 1, 2


def sound(panel, evdev, kind, value):
    """Send a sound event, and return the pitch that is then heard."""
    evdev.send(EV_SND, kind, value)
    panel.guest.settle()
    return panel.model.state["tone_hz"]


def irq_falls(panel, seconds):
    before = panel.model.counters["irq_falls"]
    panel.guest.sleep(seconds)
    return panel.model.counters["irq_falls"] - before


def watchdog_path(panel):
    folder, = panel.guest.glob(f"{panel.device}/watchdog/watchdog*")
    return f"/dev/{PurePosixPath(folder).name}"


def open_watchdog(panel, timeout=None):
    """Start the watchdog.

    Stop it before the test ends. The watchdog core pins one that is closed while it runs, and
    leaks it at unbind.
    """
    panel.guest.log.allow("watchdog did not stop!")
    file = panel.guest.open(watchdog_path(panel), "w")
    if timeout:
        assert ioctl(file, WDIOC_SETTIMEOUT, timeout) == timeout
    return file


def magic_close(file):
    file.write("V")
    file.close()


def ioctl(file, number, value=0):
    return struct.unpack("<i", file.ioctl(number, struct.pack("<i", value)))[0]


def seconds_to_bite(panel, limit):
    """To the next tenth of a second."""
    start = panel.guest.now_ns()
    panel.guest.wait_for(lambda: not panel.model.state["irq"], timeout=limit, step=0.1)
    return (panel.guest.now_ns() - start) / 1e9
