# SPDX-License-Identifier: GPL-2.0-only
"""Write many messages from inside a guest, which is far quicker than from the host."""

from collections.abc import Sequence
from pathlib import Path

from rig import programs
from rig.panel import Panel

PROGRAM = "/usr/bin/bench-play"
SCRIPT = "/run/bench-script"


def play(displays: Sequence[Panel], messages: Sequence[str], period: float) -> int:
    """Write a message to all displays each period. Return the writer's worst lag, in ns."""
    guest = displays[0].guest
    if not guest.exists(PROGRAM):
        guest.put(PROGRAM, programs.compile_static(guest.kernel.architecture,
                                                   [Path(__file__).with_name("play.c")]))
    guest.put(SCRIPT, "".join(f"{message}\n" for message in messages))
    result = guest.run(PROGRAM, SCRIPT, str(round(period * 1e9)),
                       *(f"{display.path}/message" for display in displays),
                       timeout=60 + len(messages) * period)
    guest.settle()
    return int(result.stdout)
