# SPDX-License-Identifier: GPL-2.0-only
"""The schemas are well formed, take each chip's limits, and refuse what lies just past them."""

import re

import pytest

from helpers import trees
from rig import devicetree
from rig.host import run

pytestmark = pytest.mark.packages(*trees.PACKAGES)

SCHEMAS = sorted(trees.BINDINGS.glob("*.yaml"))

CLK = "clk-gpios = <&gpio 1 0>;"
DATA = "data-gpios = <&gpio 2 0>;"
STB = "stb-gpios = <&gpio 3 1>;"
CS = "cs-gpios = <&gpio 3 1>;"
LINES = {"vk1620b": CLK + DATA + STB, "vk1q68d": CLK + DATA + STB, "vk1640": CLK + DATA,
         "vk1620": CLK + DATA + CS}


def node(name, text):
    return f'{name} {{ compatible = "vinka,{name}"; {text} }};'


def root(text):
    return f"/ {{ {text} }};"


def chip(name, text="", address=0x42):
    if name != "vk16d32":
        return root(node(name, LINES[name] + text))
    return (f'&i2c1 {{ status = "okay"; display@{address:x} {{ compatible = "vinka,{name}"; '
            f"reg = <{address}>; {text} }}; }};")


def bus(text):
    return root(node("bitbang-bus", text))


def digit(last="0 6", count=7, more=""):
    pairs = [f"{index // 7} {index % 7}" for index in range(count - 1)] + [last]
    return ("digits { #address-cells = <1>; #size-cells = <0>; "
            f"digit@0 {{ reg = <0>; segments = <{' '.join(pairs)}>; {more} }}; }};")


def icon(coordinate, more=""):
    return ("leds { #address-cells = <2>; #size-cells = <0>; "
            f"led@0,0 {{ reg = <{coordinate}>; {more} }}; }};")


# Name: the tree, and what the complaint must mention; None if the tree is right
CASES = {}

# Chip: its last grid, its last segment, and segments that it has no pin for
for name, (grid, segment, holes) in {
    "vk1620b": (5, 13, (8, 11)),
    "vk1q68d": (6, 13, (10,)),
    "vk1640": (15, 7, ()),
    "vk1620": (3, 31, ()),
    "vk16d32": (11, 7, ()),
}.items():
    CASES[f"{name} with no panel"] = chip(name), None
    CASES[f"{name} with a misspelt property"] = chip(name, "vinka,digits = <4>;"), "vinka,digits"
    CASES[f"{name} lacking a segment"] = chip(name, digit("0xff 0xff")), None
    right = (f"{grid} 7", f"1 {segment}")
    for pair in (*right, f"{grid + 1} 0", *(f"0 {hole}" for hole in (segment + 1, *holes))):
        CASES[f"{name} segment at {pair}"] = \
            chip(name, digit(pair)), None if pair in right else "segments"
    for pair in (right[0], f"{grid + 1} 0"):
        CASES[f"{name} icon at {pair}"] = chip(name, icon(pair)), None if pair in right else "reg"
        for mark in ("vinka,dot", "vinka,colon"):
            CASES[f"{name} {mark} at {pair}"] = \
                chip(name, digit(more=f"{mark} = <{pair}>;")), None if pair in right else mark

for name, what, right, wrong in (
    ("vk1620b", "vinka,num-digits", (0, 6), (7,)),
    ("vk1q68d", "vinka,num-digits", (7,), (8,)),
    ("vk1640", "vinka,num-digits", (16,), (17, 260)),
    ("vk16d32", "vinka,num-digits", (12,), (13,)),
    ("vk1620", "vinka,num-digits", (0,), (1,)),
    ("vk1620b", "vinka,num-grids", (4, 6), (3, 7)),
    ("vk1q68d", "vinka,num-grids", (4, 7), (3, 8)),
    ("vk1640", "vinka,num-grids", (), (16,)),
    ("vk16d32", "vinka,num-grids", (1, 12), (0, 13)),
    ("vk1620", "vinka,num-grids", (2, 4), (1, 5)),
    ("vk1620b", "clock-frequency", (1000, 1000000), (999, 1000001)),
    ("vk1q68d", "clock-frequency", (1000000,), (1000001,)),
    ("vk1640", "clock-frequency", (1000000,), (1000001,)),
    ("vk1620", "clock-frequency", (150000,), (150001,)),
    ("vk16d32", "clock-frequency", (), (100000,)),
    ("vk1640", "max-brightness", (1, 8), (9,)),
    ("vk1620", "max-brightness", (1,), (2,)),
    ("vk1640", "default-brightness", (0, 8), (9,)),
    ("vk1620", "default-brightness", (1,), (2,)),
    ("vk1640", "vinka,refresh-ms", (0, 100), (1, 99)),
    ("vk1640", "rotation", (0, 180), (90,)),
    ("vk1620", "vinka,bias", (2, 3), (1, 4)),
    ("vk1620", "vinka,timebase-hz", (0, 128), (3, 256)),
    ("vk1q68d", "vinka,read-frequency-hz", (1000,), (999,)),
    ("vk1q68d", "linux,keymap", (0x0009001e, 0x0109001e), (0x000a001e, 0x010a001e, 0x0200001e)),
    ("vk1620b", "linux,keymap", (), (0x1e,)),
):
    for value in right + wrong:
        CASES[f"{name} {what} {value}"] = \
            chip(name, f"{what} = <{value}>;"), what if value in wrong else None

CASES |= {
    "14 segments": (chip("vk1620", digit("1 6", 14)), None),
    "6 segments": (chip("vk1620", digit(count=6)), "segments"),
    "8 segments": (chip("vk1620", digit(count=8)), "segments"),
    "half a coordinate": (chip("vk1620", digit("0")), "segments"),
    "half of VINKA_NC": (chip("vk1620", digit("0xff 0")), "segments"),
    "two dots": (chip("vk1640", digit(more="vinka,dot = <0 7 1 7>;")), "vinka,dot"),
    "a misspelt mark": (chip("vk1640", digit(more="vinka,point = <0 7>;")), "vinka,point"),
    "an icon's state": (chip("vk1640", icon("0 0", 'default-state = "lit";')), "default-state"),
    "a matrix": (chip("vk16d32", "matrix { vinka,num-grids = <12>; rotation = <270>; };"), None),
    "a wide matrix": (chip("vk16d32", "matrix { vinka,num-grids = <13>; };"), "num-grids"),
    "a wider matrix": (chip("vk1640", "matrix { vinka,num-grids = <17>; };"), "num-grids"),
    "a slanting matrix": (chip("vk1640", "matrix { rotation = <45>; };"), "rotation"),
    "a matrix on a vk1620b": (chip("vk1620b", "matrix { };"), "False schema"),
    "a matrix and digits": (chip("vk1640", "matrix { };" + digit()), "should not be valid"),
    "digits both ways": (chip("vk1640", "vinka,num-digits = <1>;" + digit()), "num-digits"),
    "the second address": (chip("vk16d32", address=0x43), None),
    "the datasheet's address": (chip("vk16d32", address=0x84), "reg"),
    "a watchdog": (chip("vk1620", "vinka,watchdog; timeout-sec = <30>;"), None),
    "a watchdog and a time base":
        (chip("vk1620", "vinka,watchdog; vinka,timebase-hz = <1>;"), "timebase-hz"),
    "no clock": (root(node("vk1640", DATA)), "clk-gpios"),
    "no data": (root(node("vk1620b", CLK + STB)), "data-gpios"),
    "no stb": (root(node("vk1q68d", CLK + DATA)), "stb-gpios"),
    "stb for cs": (root(node("vk1620", CLK + DATA + STB)), "cs-gpios"),
    "a bus": (bus(CLK + DATA + node("vk1620b", STB) + node("vk1620", CS)), None),
    "a bus of one clock": (bus(CLK + node("vk1640", DATA)), None),
    "a bus with no clock": (bus(DATA + node("vk1620b", STB)), "clk-gpios"),
    "a bus with no data anywhere": (bus(CLK + node("vk1620b", STB)), "data-gpios"),
    "a vk1640 sharing data": (bus(CLK + DATA + node("vk1640", "")), "data-gpios"),
    "a stranger on the bus": (bus(CLK + DATA + node("other", "")), "vinka,other"),
}


@pytest.fixture(scope="module")
def complaints():
    return trees.complaints({name: trees.board(text) for name, (text, _) in CASES.items()})


@pytest.mark.parametrize("name", CASES)
def test_tree(complaints, name):
    if mention := CASES[name][1]:
        assert mention in complaints[name]
    else:
        assert complaints[name] == ""


def test_schemas_are_well_formed():
    assert run("dt-doc-validate", "-u", trees.BINDINGS, *SCHEMAS) == ""


def test_examples_validate():
    blobs = {}
    for path in SCHEMAS:
        if example := path.read_text().partition("\nexamples:\n  - |\n")[2]:
            includes = "".join(re.findall(r"#include.*\n", example))
            nodes = re.sub(r"#include.*\n", "", example)
            blobs[path.name] = devicetree.compile_source(includes + trees.BOARD + root(nodes))
    assert len(blobs) == 6
    assert trees.complaints(blobs) == dict.fromkeys(blobs, "")
