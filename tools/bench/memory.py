# SPDX-License-Identifier: GPL-2.0-only
"""The memory that a bound chip holds."""

from collections.abc import Iterable

from rig.panel import Panel

from . import trace


def left(events: Iterable[trace.Event]) -> list[trace.Event]:
    """The allocations of a record that it does not see freed."""
    last = {event.field("ptr"): event for event in events}
    return [event for event in last.values() if event.name == "kmalloc"]


def own_bytes(panel: Panel) -> int:
    """What a probe asks for and keeps, in the drivers and in the devm_ helpers.

    Icons are left out: each is an LED class device and little else.
    """
    panel.unbind()
    events = trace.record(panel.guest, ("kmem/kmalloc", "kmem/kfree"), panel.bind)
    return sum(int(event.field("bytes_req")) for event in left(events)
               if (event.is_ours or "devm_" in event.field("call_site"))
               and not event.field("call_site").startswith("vinka_icon"))
