# SPDX-License-Identifier: GPL-2.0-only
"""The layout file is all that a program needs to draw on a panel."""

import stat

import pytest

from helpers import matrices
from helpers.layout_file import LayoutFile
from helpers.several import side_by_side
from rig import glyphs, panels, wiring
from rig.chips import CHIPS
from rig.panel import Panel
from rig.panels import NC
from rig.wiring import listed

pytestmark = pytest.mark.linedisp

MARKS = {".": "dot", ":": "colon"}
PAGE = 4096

QUICK = {"weather": panels.WEATHER, "turned": panels.THERMOMETER.but(
    digits=panels.THERMOMETER.digits[::-1], upside_down=True)}
SLOW = {"inverter": panels.INVERTER, "tv-box": panels.TV_BOX, "colon": panels.TWO_PART_COLON,
        "thermometer": panels.THERMOMETER, "joined": panels.JOINED_BARS, "dvd": panels.DVD,
        "sixteen": panels.SIXTEEN, "sixteen-turned": panels.SIXTEEN.but(upside_down=True)}


def things_of(layout):
    """The outputs of everything on a panel, by what it is."""
    things = {("icon", name): listed(outputs) for name, outputs in layout.icons.items()} \
        | {("gauge", name): bars for name, bars in layout.gauges.items()}
    for name, line in layout.every_line().items():
        things |= {(f"digits-{name}" if name else ".", digit, MARKS.get(part, part)):
                   listed(outputs) for digit, place in enumerate(line.places())
                   for part, outputs in place.items() if outputs != NC}
    return things


def things_in(file):
    folders = {line["index"]: line["folder"] for line in file.all("line")}
    things = [((kind, each["name"]), each) for kind in ("icon", "gauge") for each in file.all(kind)]
    things += [((folders[each["line"]], each["digit"], each["name"]), each)
               for kind in ("segment", "mark") for each in file.all(kind)]
    assert len(dict(things)) == len(things)
    return dict(things)


@pytest.mark.parametrize("layout", [
    *(pytest.param(layout, id=name) for name, layout in QUICK.items()),
    *(pytest.param(layout, id=name, marks=pytest.mark.slow) for name, layout in SLOW.items())])
def test_each_thing_lights_through_ram(wire, layout):
    panel = wire(layout.chip, layout.properties)
    file, wired = LayoutFile(panel), things_of(layout)
    listed = things_in(file)
    assert listed.keys() == wired.keys()
    for thing, record in listed.items():
        assert file.light(record["bits"]) == set(wired[thing]), thing

    for name, bars in layout.gauges.items():
        assert file.coordinates(listed["gauge", name]) == bars
    for led in file.all("icon") + file.all("gauge"):
        assert panel.guest.exists(f"/sys/class/leds/{led['led']}/brightness")
    assert [mark["name"] for mark in file.all("mark", icon="1")] \
        == ["colon"] * (layout is panels.TV_BOX)

    lines = [line for _, line in sorted(layout.every_line().items())]
    for record, line in zip(file.all("line"), lines, strict=True):
        assert (record["type"], record["digits"], record["segments"], record["upside-down"]) \
            == ("digits", len(line.digits), line.size, f"{line.upside_down:d}")
        assert panel.guest.exists(f"{panel.path}/{record['folder']}/{record['map']}")
        assert [(digit["index"], digit["half"]) for digit in file.all("digit", line=record["index"])
                ] == [(at, line.half and not at) for at in range(len(line.digits))]


def test_strokes_draw_each_kind_of_digit(wire):
    """The ends of each stroke are x and y, from the top left."""
    sides = {"b": "20 21", "c": "21 22", "e": "01 02", "f": "00 01"}
    bars = {"a": "00 20", "d": "02 22"}
    star = {"g1": "01 11", "g2": "11 21", "h": "00 11", "i": "10 11", "j": "11 20", "k": "02 11",
            "l": "11 12", "m": "11 22"}
    drawn = {7: sides | bars | {"g": "01 21"}, 14: sides | bars | star,
             16: sides | star | {"a1": "00 10", "a2": "10 20", "d1": "02 12", "d2": "12 22"}}
    file = LayoutFile(wire("vk1620", "".join(
        wiring.digits([[(com, segment) for segment in range(size)]], name=str(size))
        for com, size in enumerate(drawn))))
    for size, strokes in drawn.items():
        listed = file.all("stroke", line=file.one("line", segments=size)["index"])
        assert [each["name"] for each in listed] == glyphs.NAMES[size]
        assert {each["name"]: " ".join(sorted(f"{x}{y}" for x, y in (each["from"], each["to"])))
                for each in listed} == strokes


def test_a_node_with_no_panel_lists_its_chip_and_pins(board):
    for chip, panel in zip(CHIPS.values(), side_by_side(board, [(chip, "") for chip in CHIPS])):
        file, count = LayoutFile(panel), len(chip.outputs())
        assert file.records[0] == ("format", {"version": 1})
        assert {keyword for keyword, _ in file.records} - {"keypad"} == {"format", "chip", "output"}
        assert file.all("keypad") == [dict(zip(("rows", "columns"), keys))
                                      for keys in [chip.keys] if keys]
        node = panel.guest.resolve(f"{panel.device}/of_node").partition("/base")[2]
        assert file.one("chip").items() >= {
            "name": chip.name, "node": node, "type": chip.kind, "ram": chip.ram_size,
            "grids": chip.grids, "min-grids": str(min(chip.modes)), "max-grids": str(chip.grids),
            "shared-pins": str(int(chip.shares_pins))}.items()

        assert len(set(file.outputs.values())) == count
        # Each pin is in its own choice of these pictures, so no two can have changed places.
        for place in range(count.bit_length()):
            bits = [bit for number, bit in enumerate(file.outputs, 1) if number >> place & 1]
            assert file.light(bits) == {file.outputs[bit] for bit in bits}, chip.name


def test_pixels_keys_and_names(wire):
    shape = {"grids": 4, "rotation": 270, "mirror": True, "segments": [13, 0, 9, 11, 4]}
    panel = wire("vk1q68d", r"""
        label = "my panel";
        linux,keymap = <MATRIX_KEY(1, 9, KEY_A) MATRIX_KEY(0, 2, KEY_PLAYPAUSE)>;
        leds {
            #address-cells = <2>;
            #size-cells = <0>;
            led@0,1 { reg = <0 1>; label = "a b\\c=\td\n"; };
            led@0,2 { reg = <0 2>; function = "disk"; function-enumerator = <2>; };
            led@0,3 { reg = <0 3>; function = "power"; color = <LED_COLOR_ID_RED>; };
        };""" + matrices.matrix(**shape))
    panel = Panel(panel.guest, "my panel", "panel-model")
    file, rows = LayoutFile(panel), matrices.view(**shape)
    assert file.one("line", type="matrix", folder=".", width=5, height=4)
    assert len(file.all("pixel")) == 20
    for pixel in file.all("pixel"):
        assert file.light(pixel["bits"]) == {rows[pixel["y"]][pixel["x"]]}
    assert sorted((key["row"], key["column"], key["code"]) for key in file.all("key")) \
        == [(0, 2, 164), (1, 9, 30)]

    file.light([])
    assert {icon["name"]: icon.get("function") for icon in file.all("icon")} \
        == {"a b\\c=\td\n": None, "disk-2": "disk", "power": "power"}
    for icon in file.all("icon"):
        folder = f"/sys/class/leds/{icon['led']}"
        assert not panel.guest.exists(f"{folder}/layout")
        for brightness in (1, 0):
            panel.guest.write(f"{folder}/brightness", brightness)
            panel.guest.settle()
            assert panel.model.lit_set == set(file.coordinates(icon) * brightness)


@pytest.mark.slow
def test_the_largest_panel_is_whole_however_it_is_read(wire):
    """Eight lines of 32 digits of 16 segments; a digit's segments may all be on one pin."""
    pins = [(com, segment) for segment in range(32) for com in range(4)]
    spare = [[NC] * 16] * 16
    panel = wire("vk1620", "".join(
        wiring.digits([[pin] * 16 for pin in pins[16 * line:16 * line + 16]] + spare,
                      name=str(line) * 24 if line else "") for line in range(8)))
    file, whole = LayoutFile(panel), panel.read_bytes("layout")
    assert [len(file.all(keyword)) for keyword in ("output", "line", "stroke", "digit", "segment")
            ] == [128, 8, 8 * 16, 8 * 32, 128 * 16]
    assert file.light(file.all("segment")[-1]["bits"]) == {pins[-1]}
    assert len(whole) > 20 * PAGE and whole.endswith(b"\n")

    with panel.guest.open(f"{panel.path}/layout") as handle:
        assert b"".join(iter(lambda: handle.read(251), b"")) == whole
        for offset in (len(whole) + 1, len(whole), len(whole) - 1, PAGE - 1, 2**31 - PAGE, 1, 0):
            assert handle.read(3, offset) == whole[offset:offset + 3]
    assert stat.S_IMODE(panel.guest.mode(f"{panel.path}/layout")) == 0o444
