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
    key: int = 0


FIRST = Scene("Six chips on five kinds of bus, and one way to write to them.", (
    "for d in clock ledkey meter alpha; do echo 1234 > $d/message; done",
))

# The README's picture is taken after this one, so nothing may move yet.
PORTRAIT = Scene("Colons, degrees and 14 segments are text. Icons and gauges are LEDs.", (
    "echo 12:34 > clock/message; echo 'In 21.5°C' > ledkey/message",
    "echo TEXT > alpha/message; echo V > matrix/message",
    "vinkactl text meter 3.142; vinkactl text meter/temp 25",
    "echo 1 > ledkey::led1/brightness; echo 3 > meter::battery/brightness",
), seconds=4)

SCENES = (
    FIRST,
    PORTRAIT,
    Scene("Long text scrolls by itself, on a matrix too.", (
        "echo 250 > alpha/scroll_step_ms; echo 'LINUX ON VINKA  ' > alpha/message",
        "echo 'Hello! ' > matrix/message",
    ), seconds=4),
    Scene("Brightness works as on any LED.", (
        "echo 2 > clock/brightness; echo 0 > ledkey/brightness",
    ), seconds=2),
    Scene("Keys are input events. Someone presses S2 on the LED&KEY.", (
        "echo 8 > clock/brightness; echo 8 > ledkey/brightness",
    ), seconds=2, key=2),
)


def hold_key(demo: Demo, number: int) -> Iterator[str]:
    """Close a contact on the model, and report what comes out of evdev."""
    model, keys = Model(demo, "ledkey-model"), Panel(demo, "ledkey").evdev()
    for closed in (1, 0):
        model.control("key", *board.KEYS["ledkey"][number - 1], closed)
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
