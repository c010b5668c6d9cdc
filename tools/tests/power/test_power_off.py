# SPDX-License-Identifier: GPL-2.0-only
"""What the chips are left with when the system powers off, from the models' last log lines."""

import re

import pytest

from helpers import fitted
from helpers.lcd import SND_TONE, open_watchdog, sound
from rig import kmsg, wiring
from rig.chips import CHIPS
from rig.machine import MachineStopped
from rig.panel import Panel
from rig.panels import PLAIN

# At these clocks a picture takes longer than the power-off needs to arrive.
SLOW_I2C = "clock-frequency = <5000>;"


def power_off(guest, script):
    """Run the script, power off, and return the words of each model's state by their names."""
    assert guest.log.trouble() == []
    earlier = len(guest.machine.output())
    with pytest.raises(MachineStopped, match="has stopped"):
        guest.sh(f"{script}\npoweroff -f -n")
    console = guest.machine.output()[earlier:]
    assert not any(map(kmsg.SPLAT.search, re.findall(r"^\[.*?\] (.*)", console, re.M))), console
    return {model: {name: words for name, *words in map(str.split, state.split(";"))}
            for model, state in re.findall(r"last (\S+)-model: (.*)", console)}


def lit_set(state):
    return {(grid, segment) for grid, word in enumerate(state["lit"]) for segment in range(32)
            if int(word, 16) >> segment & 1}


def node(name, chip, properties, supply):
    slow = {"controller": SLOW_I2C} if CHIPS[chip].on_i2c else {}
    properties += "" if slow else f"clock-frequency = <{CHIPS[chip].min_hz}>;"
    return wiring.one_chip(chip, properties + fitted.functions_of(chip) + PLAIN[chip].properties,
                           name=name, supply=supply, **slow)


@pytest.mark.linedisp
@pytest.mark.parametrize("supply", [pytest.param(None, marks=pytest.mark.slow), ""],
                         ids=["plain", "vdd-supply"])
def test_only_retain_state_shutdown_keeps_the_last_message(board, supply):
    kinds = {"dark": "", "asleep": "retain-state-suspended;", "kept": "retain-state-shutdown;"}
    names = {f"{kind}-{chip}": (kind, chip) for kind in kinds for chip in CHIPS}
    guest = board("".join(node(name, chip, kinds[kind], supply)
                          for name, (kind, chip) in names.items()), fresh=True)
    for name, (_, chip) in names.items():
        panel = Panel(guest, name)
        if CHIPS[chip].is_lcd:
            assert sound(panel, panel.evdev(), SND_TONE, 2000) == 2000
            open_watchdog(panel)
    for kind in kinds:
        Panel(guest, f"{kind}-vk1q68d").evdev()

    states = power_off(guest, "".join(f"echo {text} >/sys/class/leds/{name}/message\n"
                                      for text in ("87654321", "12.34") for name in names))
    for name, (kind, chip) in names.items():
        state, kept = states[name], kind == "kept"
        assert state["violations"] == ["0"], name
        assert state["on"] == [str(int(kept))], name
        assert lit_set(state) == (PLAIN[chip].lit("12.34") if kept else set()), name
        assert state["powered"] == [str(int(kept or supply is None))], name
        if CHIPS[chip].is_lcd:
            assert (state["tone_hz"], state["watchdog_ms"], state["irq"]) == (["0"], ["0"], ["1"])
            assert state["oscillator"] == state["on"]
        if chip == "vk16d32" and supply is None:
            assert state["shutdown"] == [str(int(not kept))]


@pytest.mark.slow
def test_even_nowayout_is_disarmed_and_brightness_0_stays_dark(board):
    guest = board(wiring.one_chip("vk1620", "vinka,watchdog; retain-state-shutdown;"), load=False)
    guest.sh("modprobe vinka-sim; modprobe vk1620 nowayout=1")
    panel = Panel(guest)
    open_watchdog(panel)
    assert panel.model.state["watchdog_ms"] > 0
    state = power_off(guest, f"echo 0 >{panel.path}/brightness")["panel"]
    for name in ("on", "oscillator", "watchdog_ms", "violations"):
        assert state[name] == ["0"], name


def test_retain_state_does_not_outlast_an_unbind(wire):
    panel = wire("vk1640", "retain-state-shutdown; retain-state-suspended;"
                 + PLAIN["vk1640"].properties)
    assert any(panel.show("12.34"))
    panel.unbind()
    assert panel.model.state["on"] == 0
