# SPDX-License-Identifier: GPL-2.0-only
"""The kernel's trace events, which tell what the pins cannot: timers, wake-ups and allocations."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from rig.chips import MODULES
from rig.guest import Guest
from rig.host import RigError

ROOT = "/sys/kernel/tracing"
LINE = re.compile(r"^.*?-(\d+) +\[\d+\] \S+ +[\d.]+: (\w+): (.*)$", re.MULTILINE)

# A symbol of the drivers or of the input core's poller; the models and the rig do not count
OURS = re.compile(rf"\[(vinka_(?!sim|rig)\w+|{'|'.join(MODULES)})\]|input_dev_poller_work")

STARTS = ("timer/hrtimer_expire_entry", "timer/timer_expire_entry",
          "workqueue/workqueue_execute_start")
ENDS = ("timer/hrtimer_expire_exit", "timer/timer_expire_exit", "workqueue/workqueue_execute_end")
ALLOCATIONS = ("kmem/kmalloc", "kmem/kmem_cache_alloc", "kmem/mm_page_alloc")


class Event(NamedTuple):
    pid: int
    name: str
    text: str

    @property
    def is_ours(self) -> bool:
        return bool(OURS.search(self.text))

    def among(self, events: Sequence[str]) -> bool:
        return any(event.endswith(f"/{self.name}") for event in events)

    def field(self, name: str) -> str:
        return self.text.partition(f"{name}=")[2].split()[0]


def record(guest: Guest, events: Sequence[str], action: Callable[[], object]) -> list[Event]:
    """Those events, for as long as the action takes."""
    if not guest.exists(f"{ROOT}/trace"):
        guest.run("mount", "-t", "tracefs", "tracefs", ROOT)
    guest.write(f"{ROOT}/options/hash-ptr", 0)
    with guest.open(f"{ROOT}/tracing_on", "w") as switch:
        switch.write(0)
        try:
            for event in events:
                guest.write(f"{ROOT}/events/{event}/enable", 1)
            switch.write(1)
            action()
        finally:
            switch.write(0)
            for event in events:
                guest.write(f"{ROOT}/events/{event}/enable", 0)
    if any("\noverrun: 0\n" not in guest.read(stats)
           for stats in guest.glob(f"{ROOT}/per_cpu/cpu*/stats")):
        raise RigError("the trace buffer overflowed")
    with guest.open(f"{ROOT}/trace_pipe", blocking=False) as pipe:
        text = pipe.drain().decode()
    return [Event(int(pid), name, rest) for pid, name, rest in LINE.findall(text)]


def wake_ups(guest: Guest, seconds: float) -> list[Event]:
    """The drivers' timers and jobs that run in that time."""
    return [event for event in record(guest, STARTS, lambda: guest.sleep(seconds)) if event.is_ours]


def armed_timers(guest: Guest) -> list[str]:
    """The drivers' high-resolution timers that wait, for however long."""
    return [line for line in guest.read("/proc/timer_list").splitlines() if OURS.search(line)]


def inside(events: Sequence[Event], is_wanted: Callable[[Event], bool]) -> list[Event]:
    """The events that happened in a wanted timer or job. The record needs STARTS and ENDS."""
    running: dict[int, list[Event]] = {}
    found = []
    for event in events:
        nest = running.setdefault(event.pid, [])
        if event.among(STARTS):
            nest.append(event)
        elif event.among(ENDS):
            del nest[-1:]
        elif nest and is_wanted(nest[-1]):
            found.append(event)
    return found
