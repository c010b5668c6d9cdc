# SPDX-License-Identifier: GPL-2.0-only
"""The demo's guest: Debian's ARM kernel under QEMU, with the board's drivers loaded."""

import contextlib
import queue
import threading

from rig import kernels
from rig.devicetree import Overlay
from rig.guest import Guest
from rig.initramfs import Files
from rig.model import Model

from . import board, build

PRESS_MS = 250


def files() -> Files:
    architecture = kernels.for_this_host().architecture
    return {"/usr/bin/vinkactl": build.vinkactl(architecture),
            "/usr/bin/view": build.viewer(architecture),
            "/usr/bin/try": build.GUEST / "try",
            "/usr/bin/hints": build.GUEST / "hints"}


class Demo(Guest):
    def __init__(self, *overlays: Overlay, unicode: bool = True) -> None:
        super().__init__(kernels.for_this_host(), board.tree(), *overlays, files=files(),
                         interactive=True)
        self.locale = "LANG=C.UTF-8" if unicode else "LANG=C"
        self.printed: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        threading.Thread(target=self.drain_console, daemon=True).start()
        try:
            self.load_modules()
            self.wait_for(lambda: all(self.exists(f"/sys/class/leds/{display.name}/ram")
                                      for display in board.DISPLAYS), timeout=60)
        except BaseException:
            self.close()
            raise

    def __enter__(self) -> "Demo":
        return self

    def drain_console(self) -> None:
        """QEMU stops the whole guest, and so any call to it, while its console's socket is full."""
        with contextlib.suppress(OSError):
            while data := self.machine.console.recv(65536):
                self.printed.put(data)

    def console_output(self) -> bytes:
        """What the guest has printed since the last call."""
        return b"".join(self.printed.get() for _ in range(self.printed.qsize()))

    def viewer(self, mode: str, colour: bool, columns: int) -> list[str]:
        """The command that draws the panels."""
        return ["env", self.locale, "view", mode, "colour" if colour else "plain", str(columns),
                *(f"{display.name}:{display.colour}" for display in board.DISPLAYS)]

    def picture(self, colour: bool = False) -> str:
        """What the panels show once the drivers have caught up."""
        self.settle()
        return self.run(*self.viewer("once", colour, 80)).stdout

    def press(self, number: int) -> None:
        """Tap the key with that number, from 1, on every keypad."""
        for keypad, keys in board.KEYS.items():
            Model(self, f"{keypad}-model").control("press", *keys[number - 1], PRESS_MS)
