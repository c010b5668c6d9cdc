# SPDX-License-Identifier: GPL-2.0-only
"""The schemas are well formed, take each chip's limits, and refuse what lies just past them."""

import re

import pytest

from helpers import trees
from rig import devicetree
from rig.chips import CHIPS, facts

pytestmark = pytest.mark.packages(*trees.PACKAGES)

SCHEMAS = sorted(trees.BINDINGS.glob("*.yaml"))

CLK = "clk-gpios = <&gpio 1 0>;"
DATA = "data-gpios = <&gpio 2 0>;"
STB = "stb-gpios = <&gpio 3 1>;"
CS = "cs-gpios = <&gpio 3 1>;"
MESSAGE = 'vinka,default-message = "hi";'
RIGHT = 'vinka,align = "right";'
SELECTS = {"stb": STB, "cs": CS, "": ""}


def node(name, text):
    vendor = CHIPS[name].vendor if name in CHIPS else "vinka"
    return f'{name} {{ compatible = "{vendor},{name}"; {text} }};'


def root(text):
    return f"/ {{ {text} }};"


def chip(name, text="", address=None):
    known = facts(name)
    if not known.on_i2c:
        return root(node(name, CLK + DATA + SELECTS[known.bus.select] + text))
    address = address or known.address
    return (f'&i2c1 {{ status = "okay"; display@{address:x} {{ compatible = "{known.compatible}"; '
            f"reg = <{address}>; {text} }}; }};")


def on_spi(compatible, text=""):
    return (f'&spidev0 {{ status = "disabled"; }}; &spi0 {{ status = "okay"; '
            f"display@0 {{ compatible = {compatible}; reg = <0>; {text} }}; }};")


def bus(text):
    return root(node("bitbang-bus", text))


def digit(last="0 6", count=7, more="", line="digits", text=""):
    pairs = [f"{index // 7} {index % 7}" for index in range(count - 1)] + [last]
    return (f"{line} {{ #address-cells = <1>; #size-cells = <0>; {text}"
            f"digit@0 {{ reg = <0>; segments = <{' '.join(pairs)}>; {more} }}; }};")


def leds(nodes):
    return f"leds {{ #address-cells = <2>; #size-cells = <0>; {nodes} }};"


def icon(coordinates, more=""):
    return leds(f"led@0,0 {{ reg = <{coordinates}>; {more} }};")


def gauge(coordinates, more=""):
    return leds(f"gauge-battery {{ vinka,bars = <{coordinates}>; {more} }};")


def pixels(coordinates, more="vinka,width = <1>;"):
    return f"matrix {{ vinka,pixels = <{coordinates}>; {more} }};"


def rows(segments):
    return f"matrix {{ vinka,num-grids = <4>; vinka,segments = <{segments}>; }};"


# Name: the tree, and what the complaint must mention, joined by &; None if the tree is right
CASES = {}

for name, known in CHIPS.items():
    grid, segment = known.grids - 1, known.segments[-1]
    absent = set(range(segment)) - set(known.segments)
    holes = sorted({min(absent), max(absent)}) if absent else ()
    CASES[f"{name} with no panel"] = chip(name), None
    CASES[f"{name} with a misspelt property"] = chip(name, "vinka,digits = <4>;"), "vinka,digits"
    CASES[f"{name} lacking a segment"] = chip(name, digit("0xff 0xff")), None
    right = (f"{grid} 4", f"1 {segment}")
    for pair in (*right, f"{grid + 1} 0", *(f"0 {hole}" for hole in (segment + 1, *holes))):
        CASES[f"{name} segment at {pair}"] = \
            chip(name, digit(pair)), None if pair in right else "segments"
    for pair in (right[0], f"{grid + 1} 0"):
        CASES[f"{name} icon at {pair}"] = chip(name, icon(pair)), None if pair in right else "reg"
        for mark in ("vinka,dot", "vinka,colon", "vinka,degree"):
            CASES[f"{name} {mark} at {pair}"] = \
                chip(name, digit(more=f"{mark} = <{pair}>;")), None if pair in right else mark
        CASES[f"{name} pixel at {pair}"] = \
            chip(name, pixels(f"0xff 0xff {pair}")), None if pair in right else "vinka,pixels"
        further = digit(pair, more=f"vinka,colon = <1 0 {pair}>;", line="digits-temp") + leds(
            f"led@0,0 {{ reg = <0 0 {pair}>; }}; gauge-a {{ vinka,bars = <0 0 {pair}>; }};")
        CASES[f"{name} further coordinates at {pair}"] = \
            chip(name, further), None if pair in right else "segments:6 & colon:1 & reg:1 & bars:1"
    if not known.is_lcd:
        CASES[f"{name} matrix"] = chip(name, rows(f"{segment} 0")), None
        CASES[f"{name} matrix too wide"] = \
            chip(name, f"matrix {{ vinka,num-grids = <{grid + 2}>; }};"), "num-grids"
        for hole in (segment + 1, *holes):
            CASES[f"{name} matrix row {hole}"] = chip(name, rows(f"0 {hole}")), "vinka,segments"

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
    ("vk1622", "vinka,num-grids", (), (8,)),
    ("tm1650", "vinka,num-grids", (), (4,)),
    ("tm1650", "linux,keymap", (0x0006001e, 0x0306001e), (0x0007001e, 0x0400001e)),
    ("fd655", "linux,keymap", (), (0x1e,)),
    ("fd655", "max-brightness", (3,), (4,)),
    ("fd6551", "max-brightness", (8,), (9,)),
    ("vk1622", "vinka,bias", (), (3,)),
    ("vk1622", "clock-frequency", (5000, 150000), (4999, 150001)),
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
    ("tm1637", "linux,keymap", (0x0107001e,), (0x0008001e, 0x0200001e)),
    ("tm1638", "linux,keymap", (0x0207001e,), (0x0208001e, 0x0300001e)),
    ("tm1618", "linux,keymap", (0x0004001e,), (0x0005001e, 0x0100001e)),
    ("fd620", "linux,keymap", (0x0006001e,), (0x0007001e,)),
    ("tm1637", "clock-frequency", (500000,), (500001,)),
    ("tm1638", "vinka,num-grids", (), (8,)),
    ("tm1618", "vinka,num-digits", (5,), (6,)),
    ("fd620", "vinka,num-grids", (4, 5), (6,)),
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
    "15 segments": (chip("vk1620", digit("2 0", 15)), "segments"),
    "16 segments": (chip("vk1620", digit("2 1", 16)), None),
    "17 segments": (chip("vk1620", digit("2 2", 17)), "segments"),
    "two segments on one pin": (chip("vk1620", digit("0 5")), None),
    "a dot of four": (chip("vk1640", digit(more="vinka,dot = <0 7 1 7 2 7 3 7>;")), None),
    "a dot of five": (chip("vk1640", digit(more="vinka,dot = <0 7 1 7 2 7 3 7 4 7>;")), "dot"),
    "a colon of five":
        (chip("vk1640", digit(more="vinka,colon = <0 7 1 7 2 7 3 7 4 7>;")), "colon"),
    "a half digit": (chip("vk1640", digit(more="vinka,half-digit;")), None),
    "a line beside the usual digits":
        (chip("vk1640", "vinka,num-digits = <4>;" + digit(line="digits-Line_2-b")), None),
    "a line beside a matrix": (chip("vk1640", rows("7") + digit(line="digits-a")), None),
    "a line's message": (chip("vk1640", digit(line="digits-a", text=MESSAGE)), None),
    "the main line's message": (chip("vk1640", digit(text=MESSAGE)), "default-message"),
    "a line's longest name": (chip("vk1640", digit(line="digits-" + "x" * 24)), None),
    "a line's name too long": (chip("vk1640", digit(line="digits-" + "x" * 25)), "digits-x"),
    "a line with no name": (chip("vk1640", digit(line="digits-")), "digits-"),
    "a line of 8 segments": (chip("vk1620", digit(count=8, line="digits-a")), "segments"),
    "a gauge": (chip("vk1640", gauge("0 0", 'function = "a"; default-state = "on";')), None),
    "a display's trigger": (chip("vk1640", 'linux,default-trigger = "timer";'), None),
    "a gauge with a colour alone": (chip("vk1640", gauge("0 0", "color = <1>;")), "function"),
    "a gauge's state": (chip("vk1640", gauge("0 0", 'default-state = "lit";')), "default-state"),
    "a gauge with no bars": (chip("vk1640", leds("gauge-a { };")), "vinka,bars"),
    "a gauge with a reg": (chip("vk1640", gauge("0 0", "reg = <0 1>;")), "reg"),
    "half a bar": (chip("vk1640", gauge("0 0 1")), "vinka,bars"),
    "an icon with bars": (chip("vk1640", icon("0 0", "vinka,bars = <0 1>;")), "vinka,bars"),
    "an icon's misspelt property": (chip("vk1640", icon("0 0", "colour = <1>;")), "colour"),
    "a misspelt mark": (chip("vk1640", digit(more="vinka,point = <0 7>;")), "vinka,point"),
    "an icon's state": (chip("vk1640", icon("0 0", 'default-state = "lit";')), "default-state"),
    "a matrix": (chip("vk16d32", "matrix { vinka,num-grids = <12>; rotation = <270>; };"), None),
    "a matrix of one row": (chip("vk1640", rows("3")), None),
    "a matrix of every row": (chip("vk1q68d", rows("0 1 2 3 4 5 6 7 8 9 11 12 13")), None),
    "a slanting matrix": (chip("vk1640", "matrix { rotation = <45>; };"), "rotation"),
    "a matrix on glass": (chip("vk1620", "matrix { };"), "vinka,pixels"),
    "pixels with no width": (chip("vk1640", pixels("0 0", "")), "vinka,width"),
    "a width with no pixels": (chip("vk1640", "matrix { vinka,width = <8>; };"), "vinka,pixels"),
    "pixels and rows":
        (chip("vk1640", pixels("0 0", "vinka,width = <1>; vinka,segments = <1>;")), "False schema"),
    "a font": (chip("vk1640", 'matrix { vinka,font = "8x8"; };'), None),
    "an unknown font": (chip("vk1640", 'matrix { vinka,font = "5x7"; };'), "vinka,font"),
    "an alignment": (chip("vk1640", RIGHT + digit(line="digits-a", text=RIGHT)), None),
    "an unknown alignment": (chip("vk1640", 'vinka,align = "centre";'), "vinka,align"),
    "the main line's alignment": (chip("vk1640", digit(text=RIGHT)), "vinka,align"),
    "a matrix and digits": (chip("vk1640", "matrix { };" + digit()), "should not be valid"),
    "digits both ways": (chip("vk1640", "vinka,num-digits = <1>;" + digit()), "num-digits"),
    "the second address": (chip("vk16d32", address=0x43), None),
    "the datasheet's address": (chip("vk16d32", address=0x84), "reg"),
    "a watchdog": (chip("vk1620", "vinka,watchdog; timeout-sec = <30>;"), None),
    "a watchdog and a time base":
        (chip("vk1620", "vinka,watchdog; vinka,timebase-hz = <1>;"), "timebase-hz"),
    "a clock source": (chip("vk1621", 'vinka,clock-source = "external";'), None),
    "an unknown clock source": (chip("vk1621", 'vinka,clock-source = "xtal";'), "clock-source"),
    "a VK1620's clock source": (chip("vk1620", 'vinka,clock-source = "crystal";'), "False schema"),
    "a VK1622's crystal": (chip("vk1622", 'vinka,clock-source = "crystal";'), "clock-source"),
    "an HT1622 on a bus": (bus(CLK + DATA + node("vk1622", CS).replace("vinka,vk", "holtek,ht")),
                           None),
    "a VK1621 with no clock line": (root(node("vk1621", DATA + CS)), "clk-gpios"),
    "a VK1621 on a bus": (bus(CLK + DATA + node("vk1621", CS)), None),
    "on SPI": (on_spi('"vinka,vk1620b"', "spi-max-frequency = <500000>;"), None),
    "a TV box's tree":
        (on_spi('"fdhisi,fd628", "titanmec,tm1628"', "spi-3wire; spi-lsb-first;"), None),
    "a select line on SPI": (on_spi('"titanmec,tm1638"', STB), "stb-gpios"),
    "an SPI flag on GPIOs": (chip("tm1638", "spi-3wire;"), "False schema"),
    "a TM1637 on SPI": (on_spi('"titanmec,tm1637"'), "data-gpios"),
    "a TM1638 with no clock": (root(node("tm1638", DATA + STB)), "clk-gpios"),
    "relatives on a bus": (bus(CLK + DATA + node("tm1638", STB) + node("tm1637", DATA)), None),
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


@pytest.mark.xdist_group("complaints")
@pytest.mark.parametrize("name", CASES)
def test_tree(complaints, name):
    if mention := CASES[name][1]:
        assert all(part in complaints[name] for part in mention.split(" & "))
    else:
        assert complaints[name] == ""


def test_schemas_are_well_formed():
    assert trees.dt_schema("dt-doc-validate", "-u", trees.BINDINGS, *SCHEMAS) == ""


def test_examples_validate():
    blobs = {}
    for path in SCHEMAS:
        if example := path.read_text().partition("\nexamples:\n  - |\n")[2]:
            includes = "".join(re.findall(r"#include.*\n", example))
            nodes = re.sub(r"#include.*\n", "", example)
            blobs[path.name] = devicetree.compile_source(includes + trees.BOARD + root(nodes))
    assert len(blobs) == sum("examples:" in path.read_text() for path in SCHEMAS) > 5
    assert trees.complaints(blobs) == dict.fromkeys(blobs, "")
