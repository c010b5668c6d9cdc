# SPDX-License-Identifier: GPL-2.0-only
"""A guest's open files and running programs. The guest's errno arrives as an OSError."""

import os
import signal
from dataclasses import dataclass

from .agent import DATA_SIZE, Agent, Op

Data = str | bytes | int


def encode(data: Data) -> bytes:
    return data if isinstance(data, bytes) else str(data).encode()


class File:
    """A descriptor that the agent holds. Each method but drain() is one system call."""

    def __init__(self, agent: Agent, fd: int, path: str) -> None:
        self.agent, self.fd, self.path = agent, fd, path
        self.closed = False

    def __enter__(self) -> "File":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def call(self, op: Op, *arguments: int, data: bytes = b"") -> tuple[int, bytes]:
        if self.closed:
            raise ValueError(f"{self.path} is closed")
        return self.agent.call(op, self.fd, *arguments, data=data, about=self.path)

    def close(self) -> None:
        if not self.closed and self.agent.machine.running:
            self.call(Op.CLOSE)
        self.closed = True

    def read(self, size: int = DATA_SIZE // 16, offset: int = -1) -> bytes:
        return self.call(Op.READ, size, offset)[1]

    def drain(self) -> bytes:
        """Read to the end, or until a non-blocking file has no more."""
        data, more = b"", 1
        while more:
            more, part = self.call(Op.DRAIN)
            data += part
        return data

    def write(self, data: Data, offset: int = -1) -> int:
        return self.call(Op.WRITE, offset, data=encode(data))[0]

    def write_failing(self, data: Data, nth: int) -> tuple[int, bool]:
        """Write with the nth allocation failing. Return the errno or 0, and whether it struck."""
        result, left = self.agent.exchange(Op.WRITE_FAILING, self.fd, nth, data=encode(data))
        return max(0, -result), int(left) == 0

    def poll(self, events: int, timeout: float = 0) -> int:
        """The events that are pending, or that come within so many seconds of guest time."""
        return self.agent.call(Op.POLL, self.fd, events, round(timeout * 1e9), about=self.path,
                               patience=timeout)[0]

    def ioctl(self, number: int, argument: int | bytes = 0) -> bytes:
        """Bytes are passed by address, and come back as the kernel left them."""
        if isinstance(argument, int):
            return self.call(Op.IOCTL, number, argument)[1]
        return self.call(Op.IOCTL, number, data=argument)[1]


@dataclass(frozen=True)
class Result:
    returncode: int
    stdout: str
    stderr: str


class Process:
    """A program in a session of its own, with a pipe for its input and files for its output."""

    def __init__(self, agent: Agent, pid: int, stdin: File, outputs: tuple[File, File]) -> None:
        self.agent, self.pid, self.stdin, self.outputs = agent, pid, stdin, outputs
        self.result: Result | None = None

    def printed(self, stream: int) -> str:
        data = b""
        while part := self.outputs[stream].read(DATA_SIZE, len(data)):
            data += part
        return data.decode(errors="replace")

    @property
    def stdout(self) -> str:
        """All that it has printed so far."""
        return self.result.stdout if self.result else self.printed(0)

    @property
    def stderr(self) -> str:
        return self.result.stderr if self.result else self.printed(1)

    def wait(self, timeout: float = 60) -> Result:
        """Raise TimeoutError if it still runs after that many seconds of guest time."""
        if not self.result:
            status, _ = self.agent.call(Op.WAIT, self.pid, round(timeout * 1e9), patience=timeout,
                                        about=f"waiting for process {self.pid}")
            self.result = Result(os.waitstatus_to_exitcode(status), self.stdout, self.stderr)
            for file in (self.stdin, *self.outputs):
                file.close()
        return self.result

    def poll(self) -> Result | None:
        try:
            return self.wait(0)
        except TimeoutError:
            return None

    def send_signal(self, number: int) -> None:
        """Signal it and its children."""
        # It has no group of its own until it has run.
        if self.agent.exchange(Op.KILL, -self.pid, number)[0] < 0:
            self.agent.call(Op.KILL, self.pid, number)

    def kill(self, number: int = signal.SIGKILL) -> Result:
        if not self.result:
            self.send_signal(number)
        return self.wait()
