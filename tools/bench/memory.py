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
    """What a probe allocates and keeps, as the allocator rounds it up."""
    panel.unbind()
    events = trace.record(panel.guest, ("kmem/kmalloc", "kmem/kfree", "dev/devres_log"), panel.bind)
    # Such as "panel ADD ffff00000a1b2c00 devm_kzalloc_release (344 bytes)"
    undone_by = {words[2]: words[3] for event in events if event.name == "devres_log"
                 if (words := event.text.split())[1] == "ADD"}
    own = records = 0
    for event in left(event for event in events if event.name != "devres_log"):
        size, release = int(event.field("bytes_alloc")), undone_by.get(event.field("ptr"))
        if release == "devm_kzalloc_release" or event.is_ours and not release:
            own += size
        elif release:
            records += size
    return Held(own, records)
