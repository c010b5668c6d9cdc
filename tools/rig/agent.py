# SPDX-License-Identifier: GPL-2.0-only
"""The host's end of the protocol that guest/agent.c speaks."""

import enum
import os
import struct

from .machine import Machine

REQUEST = struct.Struct("<5q")
REPLY = struct.Struct("<2q")
DATA_SIZE = 1 << 20

Op = enum.IntEnum("Op", "OPEN CLOSE READ DRAIN WRITE WRITE_FAILING IOCTL LIST MODE RESOLVE CLOCK "
                        "SLEEP SPAWN WAIT KILL PIPE POLL", start=0)


class Agent:
    def __init__(self, machine: Machine) -> None:
        self.machine = machine
        self.reply()

    def reply(self, patience: float = 0) -> tuple[int, bytes]:
        result, size = REPLY.unpack(self.machine.receive(REPLY.size, patience))
        return result, self.machine.receive(size)

    def exchange(self, op: Op, *arguments: int, data: bytes = b"",
                 patience: float = 0) -> tuple[int, bytes]:
        """The result (a negative errno on failure) and the data of one request."""
        if len(data) > DATA_SIZE:
            raise ValueError(f"one request holds {DATA_SIZE} bytes at most")
        self.machine.send(REQUEST.pack(op, *(*arguments, 0, 0, 0)[:3], len(data)) + data)
        return self.reply(patience)

    def call(self, op: Op, *arguments: int, data: bytes = b"", about: str = "",
             patience: float = 0) -> tuple[int, bytes]:
        """As exchange(), but the guest's errno becomes an OSError."""
        result, answer = self.exchange(op, *arguments, data=data, patience=patience)
        if result < 0:
            raise OSError(-result, os.strerror(-result), about)
        return result, answer
