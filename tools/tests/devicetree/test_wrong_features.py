# SPDX-License-Identifier: GPL-2.0-only
"""Wrong trees for keys, timers, matrices, supplies and shared lines.

Each fails probe before any line moves, with one line that names the node, the property, the value
and what would be right.
"""

import re

import pytest

from helpers import shared_bus
from helpers.keypad import keymap
from helpers.shared_bus import Chip
from rig import wiring
from rig.panel import Panel

DRIVER_CORE = re.compile(r"probe (with driver \S+|of \S+) failed with error")


def keys(*entries):
    return f"linux,keymap = <{' '.join(f'MATRIX_KEY{entry}' for entry in entries)}>;"


def keypad(name, value, right):
    return "vk1q68d", f"{name} = <{value}>; {keymap()}", rf": {name}\b.*\b{value}\b.*{right}"


def lcd(name, value, right, more=""):
    return "vk1620", f"{name} = <{value}>; {more}", rf": {name}\b.*\b{value}\b.*{right}"


def matrix(chip, name, value, right, more=""):
    return (chip, f"{more} matrix {{ {name} = <{value}>; }};",
            rf"/matrix: {name}\b.*\b{value}\b.*{right}")


RATES = "0, 1, 2, 4.*128"

# The chip, its properties, and a pattern for the line from the end of the chip's node name on
TREES = {
    "keys": [
        ("vk1q68d", keys((2, 0, 30)), ": linux,keymap.*2, 0, 30.*0-1"),
        ("vk1q68d", keys((0, 10, 30)), ": linux,keymap.*0, 10, 30.*0-9"),
        ("vk1q68d", keys((0, 0, 30), (0, 16, 31)), ": linux,keymap.*0, 16, 31.*0-9"),
        ("vk1q68d", keys((0, 0, 768)), ": linux,keymap.*768.*767"),
        ("vk1q68d", keys((1, 4, 30), (1, 4, 31)), ": linux,keymap.*1.*4.*twice.*one"),
        ("vk1q68d", keys(*[(0, 0, 30)] * 21), ": linux,keymap.*21.*20"),
        ("vk1q68d", "linux,keymap;", ": linux,keymap.*0.*1"),
        ("vk1q68d", "linux,keymap = [00 00 00 1e 00];", ": linux,keymap.*5 bytes.*4"),
        keypad("poll-interval", 0, "1"),
        keypad("poll-interval", 2**32 - 1, "1"),
        keypad("debounce-delay-ms", 2**32 - 1, "0"),
        keypad("vinka,read-frequency-hz", 0, "1000"),
        keypad("vinka,read-frequency-hz", 999, "1000"),
        keypad("vinka,read-frequency-hz", 1000001, "1000000"),
    ],
    "timers": [
        lcd("vinka,timebase-hz", 3, RATES),
        lcd("vinka,timebase-hz", 256, RATES),
        lcd("vinka,timebase-hz", 257, RATES),
        lcd("vinka,timebase-hz", 4, "vinka,watchdog.*0", "vinka,watchdog;"),
        lcd("timeout-sec", 0, "1", "vinka,watchdog;"),
        lcd("timeout-sec", 2**32 - 1, "1", "vinka,watchdog;"),
        ("vk1620", "vinka,timebase-hz;", ": vinka,timebase-hz.*0 bytes.*1 cell"),
        ("vk1621", 'vinka,clock-source = "xtal";', ": vinka,clock-source.*xtal.*rc.*crystal.*ext"),
        ("vk1621", "vinka,clock-source = <1>;", ": vinka,clock-source.*4 bytes.*string"),
        ("vk1620", 'vinka,clock-source = "rc";', ": vinka,clock-source.*rc.*vinka,vk1621"),
        ("vk1622", 'vinka,clock-source = "crystal";', ': vinka,clock-source.*crystal.*rc" or "ext'),
        ("vk1622", "vinka,bias = <3>;", ": has vinka,bias.*1/4"),
        ("vk1622", "clock-frequency = <4999>;", ": clock-frequency is 4999.*5000 to 150000"),
    ],
    "matrices": [
        matrix("vk1640", "rotation", 45, "0, 90, 180.*270"),
        matrix("vk1640", "rotation", 360, "0, 90, 180.*270"),
        matrix("vk16d32", "rotation", 65536 + 90, "0, 90, 180.*270"),
        matrix("vk1640", "vinka,num-grids", 0, "1.*16"),
        matrix("vk1640", "vinka,num-grids", 17, "1.*16"),
        matrix("vk1640", "vinka,num-grids", 256 + 8, "1.*16"),
        matrix("vk16d32", "vinka,num-grids", 13, "1.*12"),
        matrix("vk16d32", "vinka,num-grids", 8, "1.*6", "vinka,num-grids = <6>;"),
        ("vk1640", "rotation = <180>; matrix { };", ": rotation.*180.*matrix node"),
        matrix("vk1q68d", "vinka,num-grids", 8, "1.*7"),
        matrix("vk1640", "vinka,segments", 8, "0-7"),
        matrix("vk1640", "vinka,segments", 256 + 1, "0-7"),
        matrix("vk1620b", "vinka,segments", 9, "0-7,12-13"),
        matrix("vk1q68d", "vinka,segments", 13, "needed as a grid.*0-9"),
        ("vk1640", "matrix { vinka,segments = <3 5 3>; };", "/matrix: vinka,segments.*3.*twice"),
        ("vk1640", "matrix { vinka,segments; };", "/matrix: vinka,segments.*0.*1"),
        ("vk1640", "matrix { vinka,segments = [00 00 00 01 02]; };",
         "/matrix: vinka,segments.*5 bytes.*must"),
        ("vk1640", f"matrix {{ vinka,segments = <{' 1' * 300}>; }};",
         "/matrix: vinka,segments.*(300|1200).*must"),
        ("vk1620", "matrix { };", "/matrix: vinka,pixels is missing"),
        ("vk1640", "matrix { vinka,width = <8>; };", "/matrix: .*vinka,width.*vinka,pixels"),
        ("vk1640", "matrix { vinka,width = <2>; vinka,pixels = <0 0>; };",
         "/matrix: vinka,width is 2.*1 pairs"),
        ("vk1640", 'matrix { vinka,font = "5x7"; };', "/matrix: vinka,font.*5x7.*8x8 or narrow"),
        ("vk1640", 'vinka,align = "centre"; matrix { };', ": vinka,align.*centre.*left or right"),
        ("vk1640", "matrix { };" + wiring.icons({"usb": (3, 4)}), "/leds/led@3,4: reg.*<3 4>"),
    ],
}


def assert_refused(guest, patterns):
    """The patterns are by node name. Every line of the log must be one of theirs."""
    log = [line for line in guest.log.take_warnings() if not DRIVER_CORE.search(line)]
    for name, pattern in patterns.items():
        lines = [line for line in log if re.search(rf"/{name}(@\w+)?{pattern}", line)]
        assert len(lines) == 1, (name, pattern, log)
        assert not Panel(guest, name).bound
    assert len(log) == len(patterns), log


def assert_still(panel):
    counters = panel.bus.counters
    assert not any(counters.get(name) for name in ("sets", "edges", "transfers")), panel.label


@pytest.mark.parametrize("topic", TREES)
def test_wrong_properties(board, topic):
    trees = {f"wrong{index}": tree for index, tree in enumerate(TREES[topic])}
    guest = board("".join(wiring.one_chip(chip, properties, name=name, supply="")
                          for name, (chip, properties, _) in trees.items()))
    assert_refused(guest, {name: pattern for name, (*_, pattern) in trees.items()})
    for name in trees:
        panel = Panel(guest, name)
        assert_still(panel)
        assert panel.model.counters["power_ons"] == 0


def test_wrong_buses(board):
    buses = {
        "shares": (Chip("a", "vk1640"), ("clk", "data"), ": data-gpios.*no select.*its own"),
        "repeats": (Chip("b", "vk1640", data=wiring.DATA), ("clk", "data"),
                    ": data-gpios.*in use.*select"),
        "nodata": (Chip("c", "vk1620b", select=2), ("clk",), ": data-gpios is missing.*must"),
        "noclock": (Chip("d", "vk1620b", select=2), ("data",), ": clk-gpios is missing.*must"),
    }
    guest = board("".join(shared_bus.source(chip, name=name, lines=lines)
                          for name, (chip, lines, _) in buses.items()))
    assert_refused(guest, {name if name == "noclock" else chip.name: pattern
                           for name, (chip, _, pattern) in buses.items()})
    for name, (chip, *_) in buses.items():
        assert_still(Panel(guest, chip.name, bus=f"{name}-bus"))


def test_a_refused_chip_leaves_the_others_on_the_bus(board):
    digits = "vinka,num-digits = <4>;"
    guest = board(shared_bus.source(
        Chip("first", "vk1640", digits, data=3), Chip("second", "vk1640", digits, data=3),
        Chip("third", "vk1640", digits, data=4), lines=["clk"]))
    # Either may probe first.
    loser, winner = sorted(("first", "second"), key=lambda name: Panel(guest, name).bound)
    assert_refused(guest, {loser: ": data-gpios.*in use.*select"})
    assert [Panel(guest, name).show("1")[0] for name in (winner, "third")] == [0x06] * 2
