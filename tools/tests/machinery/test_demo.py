# SPDX-License-Identifier: GPL-2.0-only
"""`make demo`, with no terminal and in a real one."""

import os
import re
import subprocess
import time

import pytest

from demo import board as demo_board, tour
from helpers.person import Person, drawn_shapes, install, reading
from rig.host import CHECKOUT, environment, run
from rig.panels import Layout

pytestmark = pytest.mark.slow

# The row and column of a panel's first digit, and the digits' size
PLACES = {"clock": (1, 0, 7), "alpha": (1, 22, 14), "meter": (1, 48, 7), "temp": (1, 70, 7),
          "ledkey": (8, 0, 7), "mystery": (8, 52, 7)}
PICTURE_ROWS = 15


def shapes(lines, name):
    row, column, size = PLACES[name]
    return drawn_shapes([line[column:] for line in lines[row:]], 4, size)


def text(lines, name):
    return "".join(reading(shape) if shape else " " for shape in shapes(lines, name))


def test_with_no_terminal_it_prints_the_tour():
    result = subprocess.run(["make", "-s", "demo"], cwd=CHECKOUT, env=environment(), text=True,
                            stdin=subprocess.DEVNULL, capture_output=True)
    assert result.returncode == 0, result.stderr
    assert "\033" not in result.stdout and "booting" in result.stderr

    lines = result.stdout.splitlines()
    frames = [lines[n:] for n, line in enumerate(lines) if line.startswith("clock tm1637")]
    assert len(frames) == len(tour.SCENES)
    for name in ("clock", "ledkey", "meter"):
        assert text(frames[0], name) == "1234"
    assert shapes(frames[0], "alpha")[3] == {"b", "c", "f", "g1", "g2"}
    assert (text(frames[1], "meter"), text(frames[1], "temp")) == ("3142", "25  ")
    assert "battery ###." in frames[1][6]
    assert text(frames[3], "ledkey") == "    "
    assert "evdev: key code 657 pressed" in lines


def test_the_readmes_picture_is_the_demos(tmp_path):
    run("make", "demo-picture", f"DEMO_SVG={tmp_path}/demo.svg", cwd=CHECKOUT)
    shipped = CHECKOUT / "Documentation/demo.svg"
    assert (tmp_path / "demo.svg").read_bytes() == shipped.read_bytes()


class Terminal:
    """A tmux server of our own, 80 by 24, that runs the demo."""

    def __init__(self, folder):
        self.command = ["tmux", "-u", "-S", folder / "socket", "-f", os.devnull]
        self.tmux("new-session", "-d", "-x", "80", "-y", "24", "-c", CHECKOUT,
                  "before=$(stty -g); make -s demo; echo ended with $?;"
                  '[ "$before" = "$(stty -g)" ] && echo terminal restored; read -r _')

    def tmux(self, *arguments):
        return run(*self.command, *arguments, env={"LC_ALL": "C.UTF-8", "SHELL": "/bin/sh"})

    def type(self, line):
        self.tmux("send-keys", "-l", "--", f"{line}\r")

    @property
    def lines(self):
        """The screen, without what is drawn as unlit."""
        visible, ink = "", ""
        for piece in re.split(r"(\033\[[\d;]*m)", self.tmux("capture-pane", "-p", "-e")):
            if piece.startswith("\033"):
                ink = piece
            else:
                visible += re.sub(r".", " ", piece) if "5;237" in ink else piece
        return visible.splitlines()

    @property
    def console(self):
        return "\n".join(line.rstrip() for line in self.lines[PICTURE_ROWS:]).rstrip()

    def wait(self, condition, seconds=60):
        deadline = time.monotonic() + seconds
        while not (value := condition()):
            assert time.monotonic() < deadline, "\n".join(self.lines)
            time.sleep(0.05)
        return value

    def wait_for_text(self, wanted, seconds=60):
        self.wait(lambda: wanted in "\n".join(self.lines), seconds)


@pytest.fixture
def terminal(tmp_path_factory):
    terminal = Terminal(tmp_path_factory.mktemp("tmux"))
    yield terminal
    terminal.tmux("kill-server")


@pytest.fixture
def answers(wire):
    """What one who watches the mystery panel tells the wizard. None presses its first key."""
    glass = Layout("vk1q68d", demo_board.MYSTERY_DIGITS, colons=demo_board.MYSTERY_COLONS,
                   icons=demo_board.MYSTERY_ICONS)
    panel = wire(glass.chip, demo_board.ALL_KEYS)
    install(panel.guest)
    return [*Person(panel, glass).until("Press").answers, None, "menu", "", "y"]


@pytest.mark.kernels("uml")
@pytest.mark.packages("tmux")
def test_in_a_terminal(answers, terminal):
    terminal.wait_for_text("Any key skips", seconds=1800)
    terminal.wait(lambda: text(terminal.lines, "clock") == "1234")
    terminal.type("")
    terminal.wait_for_text("demo#")
    assert "Your turn" in terminal.console

    # Much output at once must not stall the guest.
    terminal.type("seq 5000")
    terminal.wait(lambda: terminal.console.endswith("5000\ndemo#"))

    terminal.type("clear; echo 5678 > /sys/class/leds/meter/message")
    terminal.wait(lambda: text(terminal.lines, "meter") == "5678" and terminal.console == "demo#")
    assert terminal.lines[0].startswith("clock tm1637")

    terminal.type("vinkactl map mystery")
    terminal.wait_for_text("How many digits")
    terminal.wait(lambda: text(terminal.lines, "mystery") == "8888")
    terminal.tmux("send-keys", "C-c")
    terminal.wait(lambda: text(terminal.lines, "mystery") == "    ")
    terminal.wait(lambda: terminal.console.endswith("demo#"))

    terminal.type("clear; echo nonsense > bad.dts; try bad.dts")
    terminal.wait_for_text("syntax error")
    terminal.wait(lambda: terminal.console.endswith("demo#"))

    terminal.type("clear; vinkactl map mystery")
    for number, reply in enumerate(answers, 1):
        terminal.wait_for_text(f"[{number}] ")
        if reply is None:
            terminal.tmux("send-keys", "C-t", "1")
        else:
            terminal.type(reply)
    terminal.wait_for_text("Add it now?")
    terminal.type("n")
    terminal.wait(lambda: terminal.console.endswith("vinkactl add ./mystery-panel.dts\ndemo#"))
    terminal.type("try mystery-panel.dts")
    terminal.wait(lambda: text(terminal.lines, "mystery") == "0123", seconds=600)

    terminal.wait(lambda: terminal.console.endswith("demo#"))
    terminal.tmux("resize-window", "-x", "170", "-y", "30")
    # tmux fills the new rows from its history, which has the word too.
    terminal.wait(lambda: re.match("clock tm1637 .* mystery", terminal.lines[0]))
    terminal.type("stty size")
    terminal.wait(lambda: re.search(r"22 170 *\ndemo#", "\n".join(terminal.lines)))
    terminal.type("exit")
    terminal.wait_for_text("ended with 0")
    terminal.wait_for_text("terminal restored")
