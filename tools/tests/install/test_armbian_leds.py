# SPDX-License-Identifier: GPL-2.0-only
"""Our drop-in for armbian-led-state.service, with that service imitated on a real display."""

import re
import shlex

import pytest

from helpers import fitted
from rig.host import CHECKOUT, run
from rig.panel import Panel

DROP_IN = CHECKOUT / "tools/install/armbian-led-state.conf"


def save(guest):
    """A paragraph for each LED: its trigger, and each file that can be written and holds text"""
    state = ""
    for led in guest.glob("/sys/class/leds/*"):
        trigger = re.search(r"\[(.*)\]", guest.read(f"{led}/trigger"))[1]
        state += f"[{led}]\ntrigger={trigger}\n"
        for path in guest.sh(f"find {led}/ -maxdepth 1 -type f -perm -200").split():
            name = path.rpartition("/")[2]
            value = guest.read_bytes(path).replace(b"\0", b"").rstrip(b"\n").decode("latin-1")
            if name not in ("uevent", "trigger") and value.isprintable():
                state += f"{name}={value}\n"
        state += "\n"
    return state


def restore(guest, state):
    """A trigger is set and cleared to turn an LED off. An empty value ends the whole run."""
    for line in filter(None, state.splitlines()):
        name, _, value = line.partition("=")
        if line.startswith("["):
            led = line.strip("[]")
        elif not value:
            break
        elif line == "trigger=none":
            guest.write(f"{led}/trigger", "timer")
            guest.write(f"{led}/trigger", "none")
        elif line != "brightness=0":
            guest.write(f"{led}/{name}", value)
    guest.settle()


def through_the_drop_in(path, state):
    command = re.search("(?m)^ExecStartPre=-(.*)", DROP_IN.read_text())[1].replace("$$", "$")
    path.write_text(state)
    run(*shlex.split(command.replace("/etc/armbian-leds.conf", str(path))))
    return path.read_text()


@pytest.mark.parametrize("with_drop_in", (False, True))
def test_a_display_that_was_blank_at_shutdown(board, tmp_path, with_drop_in):
    panel = Panel(board(fitted.tree("vk1640")))
    panel.icon("usb", 1)
    state = save(panel.guest)
    # sysfs lists the files in no fixed order, so put the blank message before the brightness.
    state = state.replace("trigger=none\n", "trigger=none\nmessage=\n", 1)

    panel.icon("usb", 0)
    restore(panel.guest, through_the_drop_in(tmp_path / "state", state) if with_drop_in else state)
    panel.show("1234")
    assert panel.model.lit_set == (fitted.picture("vk1640", "1234", "usb") if with_drop_in
                                   else set())


def test_the_other_leds_stay_as_they_were_saved(tmp_path):
    """A board's first file is written by hand, and need not end with an empty line."""
    first, last = "[/a]\ntrigger=heartbeat\n", "[/c]\ntrigger=netdev\ndevice_name=refresh_ms=\n"
    state = f"{first}\n[/b]\ntrigger=none\nrefresh_ms=2000\nmessage=\n\n{last}"
    for _ in range(2):
        state = through_the_drop_in(tmp_path / "state", state)
        assert state.split() == (first + last).split()


@pytest.mark.slow
@pytest.mark.packages("systemd")
def test_systemd_reads_the_drop_in(tmp_path):
    unit = tmp_path / "armbian-led-state.service"
    unit.write_text(f"{DROP_IN.read_text()}ExecStart=/bin/true\n")
    assert str(unit.name) not in run("systemd-analyze", "verify", unit)
