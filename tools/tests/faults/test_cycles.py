# SPDX-License-Identifier: GPL-2.0-only
"""A display comes and goes while text scrolls, triggers blink and programs hold its files open."""

import contextlib
import errno
import random

import pytest

from helpers import fitted
from helpers.lcd import SND_BELL
from rig.chips import CHIPS, FIVE, MODULES
from rig.evdev import EV_SND
from rig.panel import Panel

# The soak makes 1,000 cycles of each kind, shared among the five chips.
CYCLES = [1, pytest.param(10, marks=pytest.mark.slow), pytest.param(200, marks=pytest.mark.soak)]

# Each comes before those that it uses.
SHARED_MODULES = ("vinka_ledcmd", "vinka_keys", "vinka_display", "vinka_bitbang")

pytestmark = [pytest.mark.kernels("uml"), pytest.mark.parametrize("cycles", CYCLES),
              pytest.mark.parametrize("chip", FIVE)]


def tree(chip):
    return fitted.tree(chip, "vinka,refresh-ms = <100>;", supply="")


def set_going(panel, chip):
    """Start all that can run by itself. Return the open files."""
    guest, path = panel.guest, panel.path
    for file, value in (("/message", "0123456789"), ("/scroll_step_ms", 7),
                        ("/trigger", "heartbeat"), ("::usb/trigger", "timer"),
                        ("::usb/delay_on", 5), ("::usb/delay_off", 5)):
        guest.write(path + file, value)
    files = [guest.open(path + file, "rw")
             for file in ("/message", "/ram", "/brightness", "::usb/brightness")]
    if CHIPS[chip].keys:
        files.append(panel.evdev().file)
        panel.model.control("key", 0, 0, 1)
    if CHIPS[chip].is_lcd:
        buzzer = panel.evdev()
        buzzer.send(EV_SND, SND_BELL, 1)
        files.append(buzzer.file)
    return files


@contextlib.contextmanager
def in_use(guest, chip, chance, watchdog=True):
    """The body takes the display away. Its files must then be dead, and harmless."""
    panel = Panel(guest)
    panel.show("1234")
    assert panel.model.lit_set == fitted.picture(chip, "1234")
    pictures = panel.model.counters["pictures"]
    files = set_going(panel, chip)
    if watchdog and CHIPS[chip].is_lcd:
        files.append(fitted.open_watchdog(panel))
    guest.sleep(chance.uniform(0.03, 0.11))
    assert panel.model.counters["pictures"] > pictures + 1

    yield panel

    # Long enough for any timer that was left behind to fire
    guest.sleep(1.5)
    assert not guest.listdir("/sys/class/leds")
    for file in files:
        with file, pytest.raises(OSError) as refusal:
            file.write(bytes(24))
        assert refusal.value.errno == errno.ENODEV, file.path


def test_bind_and_unbind(board, chip, cycles):
    guest, chance = board(tree(chip)), random.Random(chip)
    for _ in range(cycles):
        with in_use(guest, chip, chance) as panel:
            panel.unbind()
        assert not panel.model.state["powered"]
        panel.bind()


def test_load_and_unload(board, chip, cycles):
    """An open watchdog pins its module, so here it is closed first."""
    guest, chance = board(tree(chip)), random.Random(chip)
    guest.run("rmmod", *(other for other in MODULES if other != CHIPS[chip].module))
    for _ in range(cycles):
        with in_use(guest, chip, chance, watchdog=False) as panel:
            if CHIPS[chip].is_lcd:
                with fitted.open_watchdog(panel) as watchdog:
                    assert guest.run("rmmod", chip, check=False).returncode
                    watchdog.write("V")
            loaded = guest.listdir("/sys/module")
            guest.run("rmmod", chip, *(name for name in SHARED_MODULES if name in loaded))
        assert not panel.model.state["powered"] and not guest.exists("/sys/module/vinka_display")
        guest.run("modprobe", chip)
        guest.settle()


def test_apply_and_remove(board, chip, cycles):
    """The overlay takes the controller and the regulator along."""
    guest, chance = board(), random.Random(chip)
    for _ in range(cycles):
        guest.apply(tree(chip))
        with in_use(guest, chip, chance):
            guest.remove()
