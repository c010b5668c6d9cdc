# SPDX-License-Identifier: GPL-2.0-only
"""The programs in Documentation/examples, each run in a guest."""

import functools
import itertools
import re
import signal
import sys
import sysconfig
from pathlib import Path

import pytest

from helpers import udev_guest
from helpers.keypad import code, hold, keymap, release
from rig import programs, wiring
from rig.host import CHECKOUT, run
from rig.panel import Panel
from rig.panels import PLAIN

EXAMPLES = CHECKOUT / "Documentation/examples"
LAYOUT = PLAIN["vk1q68d"]
KEYS = keymap() + "autorepeat;"
BOARD = "".join(wiring.one_chip(chip, extra + PLAIN[chip].properties, name=name)
                for name, chip, extra in (("front", "vk1q68d", KEYS), ("other", "vk1q68d", KEYS),
                                          ("buzzing", "vk1620", "vinka,buzzer;"),
                                          ("keyless", "vk1640", "")))


@functools.cache
def python_files():
    """The host's Python, with the modules and libraries that the example makes it load"""
    python = Path(sys.executable).resolve()
    loaded = run(python, "-ISB", "-c", f"""if True:
        exec(open({str(EXAMPLES / "show_keys.py")!r}).read(), {{"__name__": "example"}})
        import os, sys
        print(*(getattr(module, "__file__", "") for module in sys.modules.values()))""").split()
    binaries = [python, *(path for path in loaded if path.endswith(".so"))]
    libraries = re.findall(r"(/\S+) \(0x", run("ldd", *binaries))
    # Python complains if this folder is missing, even when it needs nothing from it.
    folder = {f"{sysconfig.get_config_var('DESTSHARED')}/.keep": ""}
    return {path: Path(path) for path in loaded + libraries} | folder | {"usr/bin/python3": python}


@pytest.fixture(params=["c", pytest.param("python", marks=pytest.mark.slow)])
def example(request, board, kernel):
    """A guest, and the command that runs the example there"""
    if request.param == "python":
        guest = board(BOARD, files=python_files() | {"show_keys.py": EXAMPLES / "show_keys.py"})
        return guest, ["python3", "/show_keys.py"]
    guest = board(BOARD)
    guest.put("/run/show_keys",
              programs.compile_static(kernel.architecture, [EXAMPLES / "show_keys.c"]))
    return guest, ["/run/show_keys"]


def test_it_shows_each_press_of_its_own_panel(example):
    guest, command = example
    # Each of the two keypads has its turn, so the first that a program finds cannot always do.
    for panel, neighbour in itertools.permutations([Panel(guest, "front"), Panel(guest, "other")]):
        neighbour.show("\n")
        program = guest.start(*command, panel.label)
        guest.sleep(1)
        hold(neighbour, (0, 1))
        release(neighbour, (0, 1))
        assert panel.model.lit_set == LAYOUT.lit("PUSH"), program.stderr

        for key in (0, 2), (1, 9):
            hold(panel, key)
            assert panel.model.lit_set == LAYOUT.lit(str(code(key)))
            # Neither a repeat nor a release is a press.
            panel.show("----")
            guest.sleep(0.5)
            release(panel, key)
            assert panel.model.lit_set == LAYOUT.lit("----")
        assert neighbour.model.lit_set == set()

        assert program.poll() is None
        assert program.kill(signal.SIGINT).stderr == ""


@pytest.mark.slow
def test_it_says_what_is_wrong(example):
    guest, command = example

    def complaint(result):
        assert result.returncode == 1
        line, = result.stderr.splitlines()
        return line

    for words, expected in (([], "usage: "), (["back"], "leds/back is not a display"),
                            (["keyless"], "leds/keyless has no keys"),
                            (["buzzing"], "leds/buzzing has no keys")):
        assert expected in complaint(guest.run(*command, *words, check=False))

    guest.put("/etc/passwd", udev_guest.ACCOUNTS["etc/passwd"])
    refused = guest.run("su", "stranger", "-c", " ".join([*command, "front"]), check=False)
    guest.run("rm", "/etc/passwd")
    assert re.search(r"(/message|/dev/input/event\d+): Permission denied$", complaint(refused))

    program = guest.start(*command, "front")
    guest.sleep(1)
    Panel(guest, "front").unbind()
    assert complaint(program.wait()).endswith("front: No such device")
