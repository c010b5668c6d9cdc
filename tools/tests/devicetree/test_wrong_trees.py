# SPDX-License-Identifier: GPL-2.0-only
"""A wrong device tree fails probe before any line moves, with one line that says what to fix."""

import re
from typing import NamedTuple

import pytest

from rig import panels, wiring
from rig.panel import Panel

DRIVER_CORE = re.compile(r"probe (with driver \S+|of \S+) failed with error")
SEVEN = wiring.cells(*panels.by_grid([0])[0])
SECOND = wiring.cells(*panels.by_grid([1])[0])
FOURTEEN = wiring.cells(*sum(panels.by_grid([2, 3]), []))


class Wrong(NamedTuple):
    """A tree, and patterns for what its line must name. The node is below the chip's."""

    chip: str
    properties: str
    property: str
    value: str
    right: str
    node: str = ""
    without: str = ""


def number(chip, name, value, right, more=""):
    return Wrong(chip, f"{name} = <{value}>; {more}", name, str(value), right)


def digits(*nodes):
    """A digits node, from (reg, the other properties) of each digit."""
    return "digits { #address-cells = <1>; #size-cells = <0>;" + "".join(
        f"digit@{index} {{ {'' if reg is None else f'reg = <{reg}>;'} {text} }};"
        for index, (reg, text) in enumerate(nodes)) + "};"


def digit(text):
    return digits((0, text))


def last_segment(chip, coordinate, right, more=""):
    cells = wiring.cells(*[(0, segment) for segment in range(6)], coordinate)
    return Wrong(chip, more + digit(f"segments = {cells};"), "segments", pair(*coordinate), right,
                 "/digits/digit@0")


def mark(chip, name, coordinate, right):
    return Wrong(chip, digit(f"segments = {SEVEN}; {name} = {wiring.cells(coordinate)};"), name,
                 pair(*coordinate), right, "/digits/digit@0")


def leds(*nodes):
    return "leds { #address-cells = <2>; #size-cells = <0>;" + "".join(
        f'led@{index} {{ function = "icon{index}"; {text} }};'
        for index, text in enumerate(nodes)) + "};"


def icon(chip, coordinate, right, more=""):
    return Wrong(chip, more + leds(f"reg = {wiring.cells(coordinate)};"), "reg", pair(*coordinate),
                 right, "/leds/led@0")


def gauge(text):
    return f"leds {{ #address-cells = <2>; #size-cells = <0>; gauge-a {{ {text} }}; }};"


def bars(chip, coordinate, right, more=""):
    return Wrong(chip, more + gauge(f"vinka,bars = <3 7>, {wiring.cells(coordinate)};"),
                 "vinka,bars", pair(*coordinate), right, "/leds/gauge-a")


def line(name, *grids, **options):
    return wiring.digits(panels.by_grid(grids), name=name, **options)


def pair(grid, segment):
    return f"<{grid} {segment}>"


ONCE = "once|one use|only"

TREES = {
    "numbers": [
        number("vk1620b", "max-brightness", 9, "8"),
        number("vk1640", "max-brightness", 257, "8"),
        number("vk1620", "max-brightness", 2, "1"),
        number("vk16d32", "default-brightness", 9, "8"),
        number("vk1q68d", "default-brightness", 256, "8"),
        number("vk1q68d", "default-brightness", 5, "4", "max-brightness = <4>;"),
        number("vk1640", "vinka,refresh-ms", 99, "100"),
        number("vk16d32", "vinka,refresh-ms", 1, "100"),
        number("vk1620b", "clock-frequency", 999, "1000"),
        number("vk1640", "clock-frequency", 0, "1000"),
        number("vk1q68d", "clock-frequency", 1000001, "1000000"),
        number("vk1640", "clock-frequency", 1000001, "1000000"),
        number("vk1620", "clock-frequency", 150001, "150000"),
        number("vk1620", "vinka,bias", 1, "2.*3"),
        number("vk1620", "vinka,bias", 4, "2.*3"),
        number("vk1620", "vinka,bias", 259, "2.*3"),
        number("vk1640", "rotation", 90, "180", "vinka,num-digits = <4>;"),
        number("vk1640", "rotation", 436, "180", "vinka,num-digits = <4>;"),
    ],
    "counts": [
        number("vk1620b", "vinka,num-grids", 3, "4.*6"),
        number("vk1620b", "vinka,num-grids", 7, "4.*6"),
        number("vk1q68d", "vinka,num-grids", 8, "4.*7"),
        number("vk1q68d", "vinka,num-grids", 260, "4.*7"),
        number("vk1620", "vinka,num-grids", 1, "2.*4"),
        number("vk1620", "vinka,num-grids", 5, "2.*4"),
        number("vk16d32", "vinka,num-grids", 0, "1.*12"),
        number("vk16d32", "vinka,num-grids", 13, "1.*12"),
        number("vk1640", "vinka,num-grids", 8, "16|remove"),
        number("vk1620b", "vinka,num-digits", 7, "6"),
        number("vk1q68d", "vinka,num-digits", 8, "7"),
        number("vk1640", "vinka,num-digits", 17, "16"),
        number("vk1640", "vinka,num-digits", 260, "16"),
        number("vk16d32", "vinka,num-digits", 13, "12"),
        number("vk1620", "vinka,num-digits", 4, "digits"),
        number("vk1q68d", "vinka,num-digits", 5, "4", "vinka,num-grids = <4>;"),
    ],
    "no-pin": [
        last_segment("vk1620b", (6, 0), "5"),
        last_segment("vk1620b", (0, 8), "7.*12.*13"),
        last_segment("vk1620b", (0, 11), "7.*12.*13"),
        last_segment("vk1q68d", (7, 0), "6"),
        last_segment("vk1q68d", (0, 10), "9.*11.*13"),
        last_segment("vk1q68d", (0, 14), "13"),
        last_segment("vk1640", (16, 0), "15"),
        last_segment("vk1640", (0, 8), "7"),
        last_segment("vk1620", (4, 0), "3"),
        last_segment("vk1620", (0, 32), "31"),
        last_segment("vk16d32", (12, 0), "11"),
        last_segment("vk16d32", (0, 8), "7"),
        last_segment("vk1640", (255, 0), "15"),
        last_segment("vk1640", (0, 255), "7"),
        last_segment("vk1620", (3, 0), "4 or more", "vinka,num-grids = <3>;"),
        last_segment("vk16d32", (5, 0), "6 or more", "vinka,num-grids = <5>;"),
        mark("vk1640", "vinka,dot", (0, 8), "7"),
        mark("vk1640", "vinka,colon", (16, 0), "15"),
        icon("vk1620b", (0, 9), "7.*12.*13"),
        icon("vk1640", (255, 255), "15"),
    ],
    "right-in-8-bits": [
        last_segment("vk1640", (256, 6), "15"),
        last_segment("vk1640", (0, 262), "7"),
        last_segment("vk1640", (511, 511), "15"),
        last_segment("vk1620", (0, 0xffffffff), "31"),
        mark("vk1640", "vinka,dot", (256, 7), "15"),
        mark("vk1640", "vinka,colon", (0, 263), "7"),
        icon("vk16d32", (257, 1), "11"),
        Wrong("vk1640", digits((256, f"segments = {SEVEN};")), "reg", "256", "0",
              "/digits/digit@0"),
    ],
    "pin-needed-both-ways": [
        last_segment("vk1620b", (4, 13), "12|4"),
        last_segment("vk1620b", (5, 12), "7|5"),
        last_segment("vk1q68d", (6, 11), "9|6"),
        last_segment("vk1q68d", (0, 13), "12|4", "vinka,num-grids = <5>;"),
        icon("vk1q68d", (0, 12), "11|5", "vinka,num-digits = <6>;"),
    ],
    "used-twice": [
        mark("vk1640", "vinka,dot", (0, 6), ONCE),
        mark("vk1640", "vinka,colon", (0, 6), ONCE),
        Wrong("vk1640", line("", 0, 1, dots={0: (0, 7)}, colons={1: [(1, 7), (0, 7)]}),
              "vinka,(colon|dot)", "<0 7>", ONCE, "/digits/digit@[01]"),
        Wrong("vk1640", line("", 0, 1, dots={0: (0, 7), 1: (0, 7)}),
              "vinka,dot", "<0 7>", ONCE, "/digits/digit@[01]"),
        Wrong("vk1640", line("", 0, colons={0: [(0, 7), (0, 7)]}),
              "vinka,colon", "<0 7>", ONCE, "/digits/digit@0"),
        Wrong("vk1640", leds("reg = <2 2>, <2 2>;"), "reg", "<2 2>", ONCE, "/leds/led@0"),
        Wrong("vk1640", digits((0, f"segments = {SEVEN};"), (1, f"segments = {SEVEN};")),
              "segments", "<0 0>", ONCE, "/digits/digit@[01]"),
        icon("vk1640", (3, 6), ONCE, "vinka,num-digits = <4>;"),
        icon("vk1620", (0, 0), ONCE, digit(f"segments = {SEVEN};")),
        Wrong("vk1640", leds("reg = <2 2>;", "reg = <2 2>;"), "reg", "<2 2>", ONCE,
              "/leds/led@[01]"),
        Wrong("vk1640", "vinka,num-digits = <4>;" + leds("reg = <2 7>;", "reg = <2 7>;"),
              "reg", "<2 7>", ONCE, "/leds/led@[01]"),
    ],
    "named-lines": [
        Wrong("vk1640", line("a", 0) + line("b", 0), "segments", "<0 0>", ONCE,
              "/digits-[ab]/digit@0"),
        Wrong("vk1640", "vinka,num-digits = <2>;" + line("a", 1), "segments", "<1 0>", ONCE,
              "/digits-a/digit@0"),
        Wrong("vk1640", "matrix { };" + line("a", 15), "segments", "<15 0>", ONCE,
              "/digits-a/digit@0"),
        Wrong("vk16d32", line("a", 12), "segments", "<12 0>", "11", "/digits-a/digit@0"),
        Wrong("vk1640", line("a"), "digits-a", "0", "1", "/digits-a"),
        Wrong("vk1640", "".join(line(f"l{grid}", grid) for grid in range(8)), "digits-", "", "7",
              "(/digits-l.)?"),
        *(Wrong("vk1640", line("a", 0).replace("digits-a", f"digits-{name}"), "name", "", "24",
                f"/digits-{re.escape(name)}") for name in ("", "x" * 25, "a.b", "a,b")),
        Wrong("vk1640", line("a", 0, properties="vinka,default-message = <1>;"),
              "vinka,default-message", "", "string", "/digits-a"),
        Wrong("vk1640", line("a", 0, properties=f'vinka,default-message = "{"8" * 4001}";'),
              "vinka,default-message", "4001", "4000", "/digits-a"),
    ],
    "half-digits-and-gauges": [
        Wrong("vk1640", line("", 0, 1, half=1), "vinka,half-digit", "1", "leading.*0",
              "/digits/digit@1"),
        Wrong("vk1640", "rotation = <180>;" + line("", 0, 1, half=0), "vinka,half-digit", "0",
              "leading.*1", "/digits/digit@0"),
        Wrong("vk1640", line("a", 0, half=0), "vinka,half-digit", "", "must", "/digits-a/digit@0"),
        bars("vk1640", (16, 0), "15"),
        bars("vk1640", (255, 255), "15"),
        bars("vk1640", (256, 0), "15"),
        bars("vk1620b", (5, 13), "7"),
        bars("vk1640", (3, 7), ONCE),
        bars("vk1640", (0, 0), ONCE, "vinka,num-digits = <1>;"),
        bars("vk1640", (0, 7), ONCE, "vinka,num-digits = <1>;"),
        Wrong("vk1640", wiring.icons({}, {"a": [(0, 0)], "b": [(0, 0)]}), "vinka,bars", "<0 0>",
              ONCE, "/leds/gauge-[ab]"),
        Wrong("vk1640", gauge(""), "vinka,bars", "missing", "1", "/leds/gauge-a"),
        Wrong("vk1640", gauge("reg = <0 0>; vinka,bars = <0 1>;"), "vinka,bars", "reg", "no reg",
              "/leds/gauge-a"),
        Wrong("vk1640", leds("vinka,bars = <0 1>;"), "vinka,bars", "", "gauge-<name>",
              "/leds/led@0"),
        Wrong("vk1640", gauge("vinka,bars = <0 0>; color = <1>;"), "color", "no function", '"a"',
              "/leds/gauge-a"),
        Wrong("vk1640", gauge("vinka,bars;"), "vinka,bars", "0", "1", "/leds/gauge-a"),
        Wrong("vk1640", gauge("vinka,bars = <0 0 1>;"), "vinka,bars", "3|12", "pairs",
              "/leds/gauge-a"),
        Wrong("vk1640", gauge('vinka,bars = <0 0>; default-state = "full";'), "default-state",
              "full", "on", "/leds/gauge-a"),
    ],
    "positions": [
        Wrong("vk1640", digits((1, f"segments = {SEVEN};")), "reg", "1", "0", "/digits/digit@0"),
        Wrong("vk1640", digits((0, f"segments = {SEVEN};"), (2, f"segments = {SECOND};")),
              "reg", "2", "0.*1", "/digits/digit@1"),
        Wrong("vk1640", digits((0, f"segments = {SEVEN};"), (0, f"segments = {SECOND};")),
              "reg", "0", f"0.*1|{ONCE}", "/digits/digit@[01]"),
        Wrong("vk1640", digits((None, f"segments = {SEVEN};")), "reg", "missing", "1|0",
              "/digits/digit@0"),
    ],
    "lengths": [
        Wrong("vk1640", digit("segments = <0 0>, <0 1>, <0 2>, <0 3>, <0 4>, <0 5>;"),
              "segments", "6|12|48", "7.*14", "/digits/digit@0"),
        Wrong("vk1640", digit(f"segments = {SEVEN}, <0 7>;"), "segments", "8|16|64", "7.*14",
              "/digits/digit@0"),
        Wrong("vk1640", digit(f"segments = {SEVEN}, <0>;"), "segments", "15|60", "7.*14",
              "/digits/digit@0"),
        Wrong("vk1640", digit(""), "segments", "missing|0", "7.*14", "/digits/digit@0"),
        Wrong("vk1640", digits((0, f"segments = {SEVEN};"), (1, f"segments = {FOURTEEN};")),
              "segments", "7|14|56|112", "7|14", "/digits/digit@[01]"),
        Wrong("vk1640", digit(f"segments = {SEVEN}; vinka,dot = <7>;"), "vinka,dot", "1|4", "pairs",
              "/digits/digit@0"),
        Wrong("vk1640", digit(f"segments = {SEVEN}; vinka,colon = <0 7 1>;"), "vinka,colon",
              "3|12", "pairs", "/digits/digit@0"),
        Wrong("vk1640", digit(f"segments = {FOURTEEN}, <0 7>;"), "segments", "15|30", "14.*16",
              "/digits/digit@0"),
        Wrong("vk1640", line("", 0, dots={0: [(grid, 7) for grid in range(5)]}), "vinka,dot",
              "5|10|40", "4", "/digits/digit@0"),
        Wrong("vk1640", leds("reg = <1>;"), "reg", "1|4", "pairs", "/leds/led@0"),
        Wrong("vk1640", leds(""), "reg", "missing", "pairs", "/leds/led@0"),
        Wrong("vk1640", "vinka,num-digits;", "vinka,num-digits", "0|empty", "1"),
        Wrong("vk1640", "max-brightness = /bits/ 8 <4>;", "max-brightness", "1", "4"),
        Wrong("vk1620", "clock-frequency = <0 9000>;", "clock-frequency", "2|8", "1"),
    ],
    "kinds": [
        Wrong("vk1640", "vinka,num-digits = <4>;" + digit(f"segments = {SEVEN};"),
              "vinka,num-digits", "digits", "one"),
        Wrong("vk1640", "vinka,num-digits = <4>; matrix { };", "vinka,num-digits", "matrix", "one"),
        Wrong("vk1640", digit(f"segments = {SEVEN};") + "matrix { };", "digits", "matrix", "one"),
        Wrong("vk1620", "matrix { };", "vinka,pixels", "missing", "every pixel", "/matrix"),
        Wrong("vk1640", digits(), "digits", "0|no", "1|one", "(/digits)?"),
        Wrong("vk1640", "label = <1>;", "label", "", "string"),
        Wrong("vk1640", "vinka,default-message = <1234>; vinka,num-digits = <4>;",
              "vinka,default-message", "", "string"),
        Wrong("vk1640", f'vinka,default-message = "{"8" * 4001}"; vinka,num-digits = <4>;',
              "vinka,default-message", "4001", "4000"),
    ],
    "lines": [
        Wrong(chip, "", name, "missing", "GPIO", without=name) for chip, name in [
            ("vk1620b", "clk-gpios"), ("vk1620b", "data-gpios"), ("vk1q68d", "stb-gpios"),
            ("vk1640", "data-gpios"), ("vk1620", "cs-gpios")]
    ],
}


def source(name, tree):
    text = wiring.one_chip(tree.chip, tree.properties, name=name)
    return re.sub(f"{tree.without} = <.*?>;", "", text) if tree.without else text


def complaint(panel, tree, log):
    """What is amiss in the way that one tree was refused."""
    if panel.bound:
        return "it was accepted"
    counters = panel.bus.counters
    if any(counters.get(name) for name in ("sets", "edges", "transfers")):
        return f"the lines moved: {counters}"
    lines = [line for line in log if panel.label in line]
    if len(lines) != 1:
        return f"not one line: {lines}"
    # The prefix and the path have numbers of their own, so look only behind them.
    match = re.search(rf"/{panel.label}(@42)?{tree.node}: (?P<words>.*)", lines[0])
    if not match:
        return f"the node is not named: {lines[0]}"
    for pattern, text in [(tree.property, match[0]), (tree.value, match["words"]),
                          (tree.right, match["words"])]:
        if not re.search(rf"(?<!\d)({pattern})(?!\d)", text):
            return f"nothing matches {pattern}: {lines[0]}"
    return None


@pytest.mark.parametrize("topic", TREES)
def test_refusal(board, topic):
    trees = {f"wrong{index:02}": tree for index, tree in enumerate(TREES[topic])}
    guest = board("".join(source(name, tree) for name, tree in trees.items()))
    log = [line for line in guest.log.take_warnings() if not DRIVER_CORE.search(line)]
    complaints = [f"{tree.chip} {{ {tree.properties[:300]} }}: {text}"
                  for name, tree in trees.items()
                  if (text := complaint(Panel(guest, name), tree, log))]
    assert not complaints, "\n".join(complaints)
    assert len(log) == len(trees), log
