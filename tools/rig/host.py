# SPDX-License-Identifier: GPL-2.0-only
"""Run programs on the host, and tell the user what is going on."""

import contextlib
import os
import shlex
import subprocess
import textwrap
import threading
import time
from collections.abc import Iterator, Mapping
from pathlib import Path

RIG = Path(__file__).resolve().parent
CHECKOUT = RIG.parent.parent
BUILD = CHECKOUT / "build" / "rig"
JOBS = len(os.sched_getaffinity(0))

HEARTBEAT_SECONDS = 15
NOTABLE_SECONDS = 5
ERROR_LINES = 60

# A kernel build must not inherit the flags and variables of the make that started the rig.
MAKE_VARIABLES = ("MAKEFLAGS", "MFLAGS", "MAKELEVEL", "MAKEOVERRIDES", "ARCH", "CROSS_COMPILE")

Word = str | Path


class RigError(Exception):
    """A failure whose message is meant for the user. `output` is the end of a command's."""

    def __init__(self, message: str, output: str = "") -> None:
        super().__init__(message)
        self.output = output or message


class Unavailable(RigError):
    """This host cannot do what was asked. A test that meets this is skipped."""


def say(text: str) -> None:
    # Not through sys.stderr, which pytest holds back until a test has ended.
    os.write(2, f"rig: {text}\n".encode())


@contextlib.contextmanager
def step(what: str) -> Iterator[None]:
    """Announce a long step, keep showing that it is alive, and say how long it took."""
    start = time.monotonic()
    finished = threading.Event()

    def heartbeat() -> None:
        while not finished.wait(HEARTBEAT_SECONDS):
            say(f"{what}: {time.monotonic() - start:.0f} s")

    say(what)
    threading.Thread(target=heartbeat, daemon=True).start()
    try:
        yield
    finally:
        finished.set()
    if (seconds := time.monotonic() - start) >= NOTABLE_SECONDS:
        say(f"{what}: done in {seconds:.0f} s")


def environment() -> dict[str, str]:
    """Our environment, with untranslated messages and with depmod on the path of any user."""
    env = {name: value for name, value in os.environ.items() if name not in MAKE_VARIABLES}
    return env | {"LC_ALL": "C", "PATH": env.get("PATH", os.defpath) + ":/usr/sbin:/sbin"}


def run(*command: Word, cwd: Path | None = None, env: Mapping[str, str] | None = None) -> str:
    """Return all that a command printed, or raise RigError with the end of it."""
    words = [str(word) for word in command]
    try:
        result = subprocess.run(words, cwd=cwd, env=environment() | dict(env or {}),
                                stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                                stderr=subprocess.STDOUT, text=True, errors="replace")
    except FileNotFoundError as error:
        raise RigError(f"cannot run {words[0]}: {error}") from None
    if result.returncode:
        tail = "\n".join(result.stdout.splitlines()[-ERROR_LINES:])
        raise RigError(f"{textwrap.shorten(shlex.join(words), 300)} failed:\n{tail}", tail)
    return result.stdout
