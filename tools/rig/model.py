# SPDX-License-Identifier: GPL-2.0-only
"""Views of the chip models and their controllers. Documentation/development/models.rst has the
meaning of every field. Each property reads the guest afresh."""

from typing import NamedTuple

from .guest import DEBUGFS, Guest

ROOT = f"{DEBUGFS}/vinka-sim"


class Frame(NamedTuple):
    number: int
    start: int
    end: int
    clocks: int
    kind: str
    contents: list[int]


class Picture(NamedTuple):
    number: int
    time: int
    level: int
    lit: list[int]


class Edge(NamedTuple):
    time: int
    line: int
    level: int


def hexadecimal(words: list[str]) -> list[int]:
    return [int(word, 16) for word in words]


class Folder:
    def __init__(self, guest: Guest, name: str) -> None:
        self.guest, self.name = guest, name

    def lines(self, file: str) -> list[str]:
        return self.guest.read(f"{ROOT}/{self.name}/{file}").splitlines()

    def rows(self, file: str) -> list[list[str]]:
        return [line.split() for line in self.lines(file)]

    def control(self, *words: str | int) -> None:
        self.guest.write(f"{ROOT}/{self.name}/control", " ".join(map(str, words)))

    def reset(self) -> None:
        """Zero the counters and the records. Violations so far still fail the test."""
        found = self.violations
        assert not found, "violations:\n" + "\n".join(found)
        self.control("reset")

    @property
    def counters(self) -> dict[str, int]:
        return {name: int(value) for name, value in self.rows("counters")}

    @property
    def violations(self) -> list[str]:
        return self.lines("violations")


class Controller(Folder):
    @property
    def trace(self) -> list[Edge]:
        return [Edge(*map(int, row)) for row in self.rows("trace")]


class Model(Folder):
    def item(self, name: str) -> list[str]:
        return {row[0]: row[1:] for row in self.rows("state")}[name]

    @property
    def chip(self) -> str:
        return self.item("model")[0]

    @property
    def state(self) -> dict[str, int]:
        """The decimal items: on, level, grids, powered, tone_hz and so on."""
        return {row[0]: int(row[1]) for row in self.rows("state")
                if row[0] not in ("model", "lit", "ram", "keys")}

    @property
    def lit(self) -> list[int]:
        return hexadecimal(self.item("lit"))

    @property
    def lit_set(self) -> set[tuple[int, int]]:
        """The (grid, segment) of everything that is lit."""
        return {(grid, segment) for grid, word in enumerate(self.lit)
                for segment in range(word.bit_length()) if word >> segment & 1}

    @property
    def ram(self) -> bytes:
        return bytes(hexadecimal(self.item("ram")))

    @property
    def keys(self) -> bytes:
        return bytes(hexadecimal(self.item("keys")))

    @property
    def frames(self) -> list[Frame]:
        return [Frame(int(number), int(start), int(end), int(clocks), kind, hexadecimal(contents))
                for number, start, end, clocks, kind, *contents in self.rows("frames")]

    @property
    def history(self) -> list[Picture]:
        return [Picture(int(number), int(time), int(level), hexadecimal(lit))
                for number, time, level, *lit in self.rows("history")]

    @property
    def excused(self) -> list[str]:
        return self.lines("excused")
