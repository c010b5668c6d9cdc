# SPDX-License-Identifier: GPL-2.0-only
"""A guest's kernel log, and which of its lines are trouble."""

import re
from dataclasses import dataclass

from .files import File

KERN_WARNING = 4

# Reports of the kernel's checkers, which no test can excuse
SPLAT = re.compile(r"\bBUG\b|^WARNING:|^UBSAN:|^ODEBUG:|^Oops|^INFO: (task|trying)"
                   r"|^kmemleak: (?!.*initialized)|detected stall|Kernel panic")

# What the rig itself causes: unsigned modules, labels in overlays, and a slow emulator
HARMLESS = re.compile(r"taints? kernel|tainting kernel|property: /__symbols__/"
                      r"|^hrtimer: interrupt took|^sched: (RT throttling|DL replenish)")


@dataclass(frozen=True)
class Line:
    level: int
    seconds: float
    text: str

    def __str__(self) -> str:
        return f"<{self.level}>[{self.seconds:12.6f}] {self.text}"

    @property
    def is_splat(self) -> bool:
        return bool(SPLAT.search(self.text))

    @property
    def is_warning(self) -> bool:
        return self.level <= KERN_WARNING and not HARMLESS.search(self.text)


class Log:
    """The lines since the last reset. A warning that nobody takes or allows is trouble."""

    def __init__(self, kmsg: File) -> None:
        self.kmsg = kmsg
        self.reset()

    def reset(self) -> None:
        self.seen: list[Line] = []
        self.taken = 0
        self.allowed: list[str] = []

    def update(self) -> list[Line]:
        while True:
            try:
                text = self.kmsg.drain().decode(errors="replace")
                break
            except BrokenPipeError:
                self.seen.append(Line(KERN_WARNING, 0, "rig: the kernel log overflowed"))
        for level, microseconds, message in re.findall(r"^(\d+),\d+,(\d+),[^;]*;(.*)$", text, re.M):
            self.seen.append(Line(int(level) & 7, int(microseconds) / 1e6, message))
        return self.seen

    def lines(self) -> list[str]:
        """Every line, of any level."""
        return [line.text for line in self.update()]

    def take_warnings(self) -> list[str]:
        """The warnings and errors since the last call, which are now the caller's to judge."""
        fresh = self.update()[self.taken:]
        self.taken = len(self.seen)
        return [line.text for line in fresh if line.is_warning]

    def allow(self, pattern: str) -> None:
        self.allowed.append(pattern)

    def trouble(self) -> list[str]:
        return [line.text for index, line in enumerate(self.update()) if line.is_splat or (
            index >= self.taken and line.is_warning
            and not any(re.search(pattern, line.text) for pattern in self.allowed))]
