# SPDX-License-Identifier: GPL-2.0-only
"""One display of a guest: its files, its device, and the model that it is wired to."""

import copy
from pathlib import PurePosixPath

from .evdev import Evdev
from .files import Data
from .guest import Guest
from .model import Controller, Model


class Panel:
    """The names default to those of wiring.one_chip(). Whatever writes also settles."""

    def __init__(self, guest: Guest, label: str = "panel", model: str = "", bus: str = "") -> None:
        self.guest, self.label = guest, label
        self.path = f"/sys/class/leds/{label}"
        self.model = Model(guest, model or f"{label}-model")
        self.bus = Controller(guest, bus or f"{label}-bus")
        self.device = self.driver = ""
        if self.bound:
            self.device = guest.resolve(f"{self.path}/device")
            self.driver = guest.resolve(f"{self.device}/driver")

    @property
    def bound(self) -> bool:
        return self.guest.exists(self.path)

    @property
    def device_name(self) -> str:
        return PurePosixPath(self.device).name

    def line(self, name: str) -> "Panel":
        """The same display, with the files of its line digits-<name>. The main line has no name."""
        line = copy.copy(self)
        line.path += f"/digits-{name}" if name else ""
        return line

    def read(self, file: str) -> str:
        return self.guest.read(f"{self.path}/{file}")

    def read_bytes(self, file: str) -> bytes:
        return self.guest.read_bytes(f"{self.path}/{file}")

    def write(self, file: str, data: Data, offset: int = -1) -> int:
        count = self.guest.write(f"{self.path}/{file}", data, offset)
        self.guest.settle()
        return count

    def show(self, text: str | bytes) -> list[int]:
        """Write a message, and return what the model then shows."""
        self.write("message", text)
        return self.model.lit

    def icon(self, function: str, brightness: int) -> None:
        self.guest.write(f"{self.path}::{function}/brightness", brightness)
        self.guest.settle()

    def evdev(self) -> Evdev:
        """Open the display's input device."""
        event, = self.guest.glob(f"{self.device}/input/input*/event*")
        return Evdev(self.guest, f"/dev/input/{PurePosixPath(event).name}")

    def unbind(self) -> None:
        self.guest.write(f"{self.driver}/unbind", self.device_name)
        self.guest.settle()

    def bind(self) -> None:
        self.guest.write(f"{self.driver}/bind", self.device_name)
        self.guest.settle()
