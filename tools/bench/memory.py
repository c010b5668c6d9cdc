# SPDX-License-Identifier: GPL-2.0-only
"""The memory that a bound chip holds."""

from collections.abc import Iterable
from typing import NamedTuple

from rig.panel import Panel

from . import trace


class Held(NamedTuple):
    """Bytes of the drivers' structures and strings, and of the kernel's records of what to undo."""

    own: int
    records: int


def left(events: Iterable[trace.Event]) -> list[trace.Event]:
    """The allocations of a record that it does not see freed."""
    last = {event.field("ptr"): event for event in events}
    return [event for event in last.values() if event.name == "kmalloc"]


def held(panel: Panel) -> Held:
    """What a probe allocates and keeps. An icon is an LED class device, so it is left out."""
    panel.unbind()
    own = records = 0
    for event in left(trace.record(panel.guest, ("kmem/kmalloc", "kmem/kfree"), panel.bind)):
        caller, size = event.field("call_site"), int(event.field("bytes_req"))
        if caller.startswith(("vinka_icon", "devm_led_classdev")):
            continue
        if event.is_ours or caller.startswith("devm_k"):
            own += size
        elif "devm_" in caller:
            records += size
    return Held(own, records)
