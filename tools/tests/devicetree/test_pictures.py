# SPDX-License-Identifier: GPL-2.0-only
"""The manual's pictures agree with its pin tables, the overlays, the Pi's header and the driver."""

import re
from xml.etree import ElementTree

import pytest

from rig.host import CHECKOUT

PICTURES = CHECKOUT / "Documentation/pictures"
PAGES = CHECKOUT / "Documentation/chips"
CHIPS = sorted(page.stem for page in PAGES.glob("*[0-9]*.rst"))

# What is on each pin of a Raspberry Pi's header. A number is a GPIO.
ODD = ["3.3 V", 2, 3, 4, "ground", 17, 27, 22, "3.3 V", 10,
       9, 11, "ground", 0, 5, 6, 13, 19, 26, "ground"]
EVEN = ["5 V", "5 V", "ground", 14, 15, 18, "ground", 23, 24, "ground",
        25, 8, 7, 1, "ground", 12, "ground", 16, 20, 21]
HEADER = {first + 2 * row: f"GPIO{use}" if isinstance(use, int) else use
          for first, column in ((1, ODD), (2, EVEN)) for row, use in enumerate(column)}
PITCH = 24

# The overlay's name for each signal
LINES = {"CLK": "clk", "SCLK": "clk", "/WR": "clk", "DIN": "data", "DIO": "data", "DATA": "data",
         "STB": "stb", "/CS": "cs", "/RD": "rd", "DAT": "data"}


def picture(name):
    return ElementTree.parse(PICTURES / f"{name}.svg").getroot()


def of_class(parent, name):
    return [node for node in parent.iter() if name in node.get("class", "").split()]


def texts(parent, name):
    return [node.text for node in of_class(parent, name)]


def numbers(node, *names):
    return tuple(float(node.get(name)) for name in names)


def wires(root):
    return {texts(wire, "signal")[0]: wire for wire in of_class(root, "wire")}


def ends(path):
    """Where a path of straight lines starts and stops."""
    points = []
    for command, arguments in re.findall(r"([A-Za-z])([^A-Za-z]*)", path.get("d")):
        x, y = points[-1] if points else (0, 0)
        values = [float(value) for value in arguments.split()]
        first, last = values[0], values[-1]
        points.append({"M": (first, last), "H": (first, y), "V": (x, first),
                       "l": (x + first, y + last)}[command])
    return points[0], points[-1]


def pin_table(chip):
    """The rows of the first table under a page's "Pins", without the heading."""
    section = (PAGES / f"{chip}.rst").read_text().split("\nPins\n----\n")[1].split("\n---")[0]
    if "list-table" in section:
        table = section[section.index("* - "):].split("\n\n")[0]
        return [re.findall(r"- (.*)", row) for row in table.split("* ")[2:]]
    rule = re.search(r"^=[= ]+$", section, re.M)[0]
    return [[line[slice(*column.span())].strip() for column in re.finditer("=+", rule)]
            for line in section.split(rule)[2].strip().split("\n")]


@pytest.mark.parametrize("chip", CHIPS)
def test_the_labels_are_those_of_the_pin_table(chip):
    listed = {}
    for signal, *legs, use, pin in pin_table(chip):
        use = re.search(r"GPIO\d+|[\d.]+ V|ground", use)[0]
        listed[signal.split()[0]] = ([f"{use}, pin {pin}"], set(re.findall(r"\d+", "".join(legs))),
                                     "optional" in signal)
    assert listed == {signal: (texts(wire, "pi"), set(texts(wire, "leg")),
                               "stroke-dasharray" in wire.find("{*}path").attrib)
                      for signal, wire in wires(picture(f"wiring-{chip}")).items()}


@pytest.mark.parametrize("chip", CHIPS)
def test_each_wire_runs_from_its_real_header_pin_to_its_signal(chip):
    root = picture(f"wiring-{chip}")
    left, top, *size = numbers(root.find(".//*[@id='header']"), "x", "y", "width", "height")
    assert size == [2 * PITCH, 20 * PITCH]
    for signal, wire in wires(root).items():
        pin = int(*texts(wire, "pin"))
        assert texts(wire, "pi") == [f"{HEADER[pin]}, pin {pin}"]
        row, column = divmod(pin - 1, 2)
        place = left + (column + 0.5) * PITCH, top + (row + 0.5) * PITCH
        start, stop = ends(wire.find("{*}path"))
        assert start == numbers(wire.find("{*}circle"), "cx", "cy") == place, signal
        assert stop == pytest.approx(numbers(of_class(wire, "signal")[0], "x", "y"), abs=10), signal


@pytest.mark.parametrize("chip", CHIPS)
def test_the_gpios_are_the_overlays_defaults(chip):
    source = (CHECKOUT / f"dt-bindings/overlays/{re.sub('162[12]', '1620', chip)}.dtsi").read_text()
    source = source.replace("scl-gpios", "clk-gpios").replace("sda-gpios", "data-gpios")
    drawn = {LINES.get(signal, signal): gpio[1]
             for signal, wire in wires(picture(f"wiring-{chip}")).items()
             if (gpio := re.match(r"GPIO(\d+)", *texts(wire, "pi")))}
    if "<&i2c1>" in source:
        assert drawn == {"SDA": "2", "SCL": "3"}
    else:
        assert drawn == dict(re.findall(r"(\w+)-gpios = <&gpio (\d+)", source))


@pytest.mark.parametrize("count", [7, 14, 16])
def test_the_segments_have_the_drivers_names_places_and_order(count):
    source = (CHECKOUT / "drivers/panel/kinds.c").read_text()
    table = source.split(f"vinka_strokes{count}[] = ")[1].split(";")[0]
    middles = {name: ((int(x0) + int(x1)) / 2, (int(y0) + int(y1)) / 2) for name, x0, y0, x1, y1
               in re.findall(r'"(\w+)", \d+, { (\d), (\d) }, { (\d), (\d) }', table)}
    digit, = [digit for digit in of_class(picture("segments"), "digit")
              if texts(digit, "name") == [f"{count} segments"]]
    assert " ".join(texts(digit, "order")).split() == list(middles)
    # A step of the driver's lattice is 72 by 112, and a label's baseline is 5 below its middle.
    assert {label.text: numbers(label, "x", "y") for label in digit.findall("{*}text")
            if "class" not in label.attrib} == {name: (72 * x, 112 * y + 5)
                                                for name, (x, y) in middles.items()}


@pytest.mark.parametrize("name, grid, first", [("common-cathode", "GRID", 1),
                                               ("common-anode", "GRID", 1), ("lcd", "COM", 0)])
def test_the_coordinate_is_that_of_the_highlighted_pins(name, grid, first):
    lit = " ".join(text for node in of_class(picture(name), "lit") for text in node.itertext())
    row, column = (int(*re.findall(rf"{pins}(\d+)", lit)) - first for pins in (grid, "SEG"))
    assert set(re.findall("<.*?>", lit)) == {f"<{row} {column}>"}
