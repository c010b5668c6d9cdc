# SPDX-License-Identifier: GPL-2.0-only
"""What text costs when it is told to scroll a step each millisecond."""

from rig import panels

from . import subjects, workloads
from .meter import Cost, Meter

SECONDS = 5

SIXTEEN_LCD = panels.Layout("vk1620", panels.glass(["- c b a", "d e g f"], range(0, 32, 2)))

SUBJECTS = [
    subjects.of("VK1620, 16 digits", SIXTEEN_LCD),
    subjects.of("VK1640, 16 digits", panels.MODULE_16),
    subjects.WEMOS,
    subjects.of("VK16D32, 4 digits", panels.PLAIN["vk16d32"]),
    subjects.of("TM1637, 4 digits", panels.PLAIN["tm1637"]),
]


def fastest(meter: Meter) -> Cost:
    """The cost of SECONDS of it."""
    meter.panel.write("scroll_step_ms", 1)
    meter.panel.write("message", workloads.TEXT)
    meter.panel.guest.sleep(1)
    return meter.measure(lambda: meter.panel.guest.sleep(SECONDS))
