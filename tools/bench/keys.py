# SPDX-License-Identifier: GPL-2.0-only
"""The cost of polling the keys of a VK1Q68D, and how soon a press is reported."""

from rig.evdev import EV_KEY
from rig.host import RigError
from rig.panel import Panel

from .meter import Cost, Meter

POLL_SECONDS = 12
PRESSES = 120
PRESS_MS = 60


def polling(meter: Meter) -> Cost:
    """POLL_SECONDS with the device open and no key down."""
    guest = meter.panel.guest
    with meter.panel.evdev():
        guest.sleep(0.1)
        guest.settle()
        meter.start()
        guest.sleep(POLL_SECONDS)
        return meter.read()


def delays(panel: Panel, row: int, column: int) -> list[int]:
    """Nanoseconds from contact to event, for presses at all phases of the poll and of the scan."""
    found = []
    with panel.evdev() as evdev:
        for press in range(PRESSES):
            panel.model.control("press", row, column, PRESS_MS, 0, press)
            panel.guest.sleep((press + PRESS_MS / 2) / 1000)
            closed = panel.model.state["key_changed_ns"]
            panel.guest.sleep(0.1)
            events = [event for event in evdev.events() if event.type == EV_KEY]
            if [event.value for event in events] != [1, 0]:
                raise RigError(f"a press of {PRESS_MS} ms gave {events}")
            found.append(events[0].time - closed)
    return found
