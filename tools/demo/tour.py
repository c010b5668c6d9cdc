# SPDX-License-Identifier: GPL-2.0-only
"""The tour: a few commands, and what they do to the panels."""

from collections.abc import Iterator
from typing import NamedTuple

from rig.model import Model
from rig.panel import Panel

from . import board
from .machine import Demo


class Scene(NamedTuple):
    caption: str
    commands: tuple[str, ...]
    seconds: float = 3
    key: str = ""


FIRST = Scene("Five chips on four kinds of bus, and one way to write to them.", (
    "for d in clock dvd meter strip alpha; do echo 12.34 > $d/message; done",
))

# The README's picture is taken after this one, so nothing may move yet.
PORTRAIT = Scene("Colons, degrees and 14 segments are text. Icons and gauges are LEDs.", (
    "echo 12:34 > clock/message; echo 1:23:45 > dvd/message",
    "echo 21°C > strip/message; echo TEXT > alpha/message; echo V > matrix/message",
    "vinkactl text meter 3.142; vinkactl text meter/temp 25",
    "echo 1 > dvd::play/brightness; echo 3 > meter::battery/brightness",
), seconds=4)

SCENES = (
    FIRST,
    PORTRAIT,
    Scene("Long text scrolls by itself, on a matrix too.", (
        "echo 250 > alpha/scroll_step_ms; echo 'LINUX ON VINKA  ' > alpha/message",
        "echo 'Hello! ' > matrix/message",
    ), seconds=4),
    Scene("Brightness works as on any LED.", (
        "echo 2 > clock/brightness; echo 0 > strip/brightness",
    ), seconds=2),
    Scene("Keys are input events. Someone presses stop on the DVD panel.", (
        "echo 8 > clock/brightness; echo 8 > strip/brightness",
    ), seconds=2, key="KEY_STOP"),
)


def hold_key(demo: Demo, key: str) -> Iterator[str]:
    """Close a contact on the model, and report what comes out of evdev."""
    model, keys = Model(demo, "dvd-model"), Panel(demo, "dvd").evdev()
    for closed in (1, 0):
        model.control("key", *board.KEYS[key], closed)
        for code, value in demo.wait_for(keys.keys, timeout=30):
            yield f"evdev: key code {code} {'pressed' if value else 'released'}"
    keys.close()


def play(demo: Demo, scene: Scene) -> Iterator[str]:
    """Act a scene out, and yield the lines that tell of it."""
    yield f"# {scene.caption}"
    for command in scene.commands:
        yield f"$ {command}"
        demo.sh(f"cd /sys/class/leds; {command}")
    if scene.key:
        yield from hold_key(demo, scene.key)
