# SPDX-License-Identifier: GPL-2.0-only
"""The demo in a terminal: the tour, then a shell, under a picture that keeps up with both."""

import contextlib
import os
import select
import time

from rig import devicetree
from rig.files import Process
from rig.host import RigError

from . import board, tour
from .machine import Demo
from .screen import INPUT, Screen

FRAME_SECONDS = 0.04
ECHO_SECONDS = 0.01
CONSOLE = "/dev/ttyAMA0"
PICTURE = "/run/picture"
GREETING = "/run/greeting"
REQUEST = "/run/try"
MAPPED = "/root/mystery-panel.dts"

CTRL_C, CTRL_T = b"\x03", b"\x14"
KEY_NUMBERS = {str(number).encode(): number for number in board.KEY_NUMBERS}

TOUR_STATUS = "A tour, in /sys/class/leds. Any key skips to the shell."
SHELL_STATUS = f"Ctrl-T, then 1 to {len(KEY_NUMBERS)}: a key on ledkey and mystery." \
    "  Ctrl-T, then q: quit."
MAPPED_STATUS = "See the wizard's overlay at work: try mystery-panel.dts"


class Quit(Exception):
    """The user has had enough."""


class Session:
    """One boot of the guest, on the screen."""

    def __init__(self, demo: Demo, screen: Screen) -> None:
        self.demo, self.screen = demo, screen
        self.status = ""
        self.after_ctrl_t = False
        self.viewer = self.start_viewer()

    def start_viewer(self) -> Process:
        self.demo.run("rm", "-f", PICTURE)
        viewer = self.demo.start(*self.demo.viewer("watch", True, self.screen.columns))
        self.demo.wait_for(lambda: self.demo.exists(PICTURE), timeout=60)
        self.screen.show(self.demo.read_bytes(PICTURE), self.status)
        self.demo.run("stty", "-F", CONSOLE, "rows", str(self.screen.console_rows),
                      "cols", str(self.screen.columns))
        return viewer

    def frame(self) -> bytes:
        """Draw the picture, and relay the console until the next is due or the user types."""
        if self.screen.resized():
            self.viewer.kill()
            self.viewer = self.start_viewer()
        self.screen.show(self.demo.read_bytes(PICTURE), self.status)

        due = time.monotonic() + FRAME_SECONDS
        while time.monotonic() < due:
            self.screen.write(self.demo.console_output())
            if select.select([INPUT], [], [], ECHO_SECONDS)[0]:
                if typed := os.read(INPUT, 256):
                    return typed
                raise Quit
        return b""

    def pause(self, seconds: float) -> bytes:
        end = time.monotonic() + seconds
        while not (typed := self.frame()) and time.monotonic() < end:
            pass
        return typed

    def tour(self) -> None:
        """Skipping only hurries it, so that the shell always starts with the same panels."""
        self.status = TOUR_STATUS
        typed = b""
        for scene in tour.SCENES:
            for line in tour.play(self.demo, scene):
                if not typed:
                    self.screen.say(line)
                    typed = self.pause(0.3)
            typed = typed or self.pause(scene.seconds)
            if CTRL_C in typed:
                raise Quit
        self.screen.say("")

    def type(self, typed: bytes) -> None:
        for key in (bytes([byte]) for byte in typed):
            special, self.after_ctrl_t = self.after_ctrl_t, key == CTRL_T
            if special and key == b"q":
                raise Quit
            if special and key in KEY_NUMBERS:
                self.demo.press(KEY_NUMBERS[key])
            elif key != CTRL_T:
                self.demo.machine.console.sendall(key)

    def requested_overlay(self) -> bytes | None:
        """The overlay that the user gave to `try`, if it compiles and applies."""
        if not self.demo.exists(REQUEST):
            return None
        try:
            overlay = devicetree.pipe(["dtc", "-q", "-I", "dts", "-O", "dtb"],
                                      self.demo.read_bytes(REQUEST))
            devicetree.merge(devicetree.empty(), [board.tree(), overlay])
        except RigError as error:
            self.demo.put(f"{REQUEST}.error", f"{error}".split("\n\n")[0] + "\n")
            self.demo.run("rm", REQUEST)
            return None
        return overlay

    def shell(self, greeting: str) -> bytes:
        """Return an overlay to boot with, or raise Quit."""
        self.demo.put(GREETING, f"{greeting}\n")
        shell = self.demo.start(
            "env", self.demo.locale, "TERM=xterm", "PS1=demo# ", f"ENV={GREETING}", "sh", "-c",
            f"exec <>{CONSOLE} >&0 2>&0; cd; exec sh -i")
        while not shell.poll():
            self.status = MAPPED_STATUS if self.demo.exists(MAPPED) else SHELL_STATUS
            self.type(self.frame())
            if overlay := self.requested_overlay():
                return overlay
        raise Quit


def run(first: Demo, unicode: bool) -> None:
    with contextlib.closing(Screen()) as screen, contextlib.suppress(Quit):
        with first:
            session = Session(first, screen)
            session.tour()
            overlay = session.shell("hints")
        while True:
            screen.say("Booting again, with your overlay...")
            with Demo(overlay, unicode=unicode) as demo:
                for _ in tour.play(demo, tour.PORTRAIT):
                    pass
                overlay = Session(demo, screen).shell(
                    "echo '$ vinkactl text mystery 0123'; vinkactl text mystery 0123")
