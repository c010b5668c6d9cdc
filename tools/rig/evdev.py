# SPDX-License-Identifier: GPL-2.0-only
"""An open input device of a guest."""

import struct
from typing import NamedTuple

from .guest import Guest

EV_SYN, EV_KEY, EV_MSC, EV_SND, EV_REP = 0x00, 0x01, 0x04, 0x12, 0x14

EVENT = struct.Struct("<qqHHi")
EVENT_32_BITS = struct.Struct("<IIHHi")
EVIOCSCLOCKID = 0x400445a0
CLOCK_BOOTTIME = 7


class Event(NamedTuple):
    time: int
    type: int
    code: int
    value: int


class Evdev:
    """Events carry nanoseconds of the models' clock, to the microsecond."""

    def __init__(self, guest: Guest, path: str) -> None:
        self.format = EVENT_32_BITS if guest.kernel.architecture == "armhf" else EVENT
        self.file = guest.open(path, "rw", blocking=False)
        self.file.ioctl(EVIOCSCLOCKID, struct.pack("<i", CLOCK_BOOTTIME))

    def __enter__(self) -> "Evdev":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        self.file.close()

    def events(self) -> list[Event]:
        """The events since the last call."""
        return [Event(seconds * 10**9 + microseconds * 1000, *rest)
                for seconds, microseconds, *rest in self.format.iter_unpack(self.file.drain())]

    def keys(self) -> list[tuple[int, int]]:
        """As events(), but only the (code, value) of the keys."""
        return [(event.code, event.value) for event in self.events() if event.type == EV_KEY]

    def send(self, kind: int, code: int, value: int) -> None:
        self.file.write(self.format.pack(0, 0, kind, code, value))
