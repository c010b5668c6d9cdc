# SPDX-License-Identifier: GPL-2.0-only
"""vinkactl list, show and test, on the real drivers."""

import json
import signal

import pytest

from helpers.ctl import CLOCK, ctl, error, fit, fit_matrix, lit_by, pictures, read
from helpers.glass import JOINED, REAL
from helpers.person import drawn_shapes, install
from rig import wiring
from rig.panels import INVERTER, JOINED_BARS, SIXTEEN, THERMOMETER, TWO_PART_COLON, WEATHER
from rig.panels import Layout

KEYMAP = "linux,keymap = <MATRIX_KEY(0, 2, KEY_PLAYPAUSE) MATRIX_KEY(1, 9, KEY_POWER)>;"
MATRIX = "vinka,num-grids = <10>; rotation = <%d>; %s"


@pytest.mark.linedisp
def test_list_and_names(board):
    guest = install(board(
        wiring.one_chip("vk1q68d", KEYMAP + CLOCK.properties, name="front"),
        wiring.one_chip("vk1640", r'label = "front \"2\""; matrix { %s };' % (MATRIX % (90, "")),
                        name="b"),
        wiring.one_chip("vk1620", "vinka,buzzer;", name="lcd")))
    assert guest.run("vinkactl", "list").stdout.splitlines() == [
        "front: vk1q68d, 4 digits of 7 segments", "  icons: alarm, usb",
        "  keys: KEY_PLAYPAUSE, KEY_POWER", 'front "2": vk1640, 8x10 matrix',
        'lcd: vk1620, no panel described (try "vinkactl map lcd")']

    front, matrix, lcd = json.loads(guest.run("vinkactl", "list", "--json").stdout)
    assert guest.exists(front.pop("input"))
    assert front == {
        "name": "front", "chip": "vk1q68d", "path": "/sys/class/leds/front", "node": "/front",
        "digits": 4, "segments": 7, "width": 0, "height": 0, "gauges": [], "buzzer": None,
        "lines": [{"name": "", "path": "/sys/class/leds/front", "half_digit": False, "digits": 4,
                   "segments": 7, "width": 0, "height": 0}],
        "icons": [{"name": name, "path": f"/sys/class/leds/front::{name}"} for name in CLOCK.icons],
        "keys": [{"name": "KEY_PLAYPAUSE", "code": 164, "row": 0, "column": 2},
                 {"name": "KEY_POWER", "code": 116, "row": 1, "column": 9}]}
    assert (matrix["name"], matrix["width"], matrix["height"]) == ('front "2"', 8, 10)
    assert lcd["input"] is None
    assert guest.read(lcd["buzzer"].replace("/dev", "/sys/class") + "/device/name") == "lcd buzzer"

    names = 'Name one of: front, front "2", lcd'
    assert names in error(guest, "vinkactl", "show")
    for wrong in ("back", "front::usb", "../leds/front", ""):
        assert names in error(guest, "vinkactl", "show", wrong)
    assert "vinkactl map lcd" in error(guest, "vinkactl", "text", "lcd", "1")
    assert guest.run("vinkactl", "show", "lcd").stdout.startswith("grid  0  . . .")


@pytest.mark.linedisp
def test_lines_and_gauges_are_listed_and_named(board):
    guest = install(board(*(
        wiring.one_chip(layout.chip, layout.properties, name=name) for name, layout in
        {"a": WEATHER, "b": INVERTER, "c": THERMOMETER,
         "d": THERMOMETER.but(digits=[], lines={"temp": THERMOMETER})}.items())))
    assert guest.run("vinkactl", "list").stdout.splitlines() == [
        "a: vk1640, 4 digits of 7 segments", "  line a/day: 2 digits of 14 segments",
        "  line a/humidity: 2 digits of 7 segments", "  line a/temp: 3 digits of 7 segments",
        "  icons: alarm", "  gauges: battery (3 bars)",
        "b: vk1620, 3 lines",
        *(f"  line b/{name}: 3 digits of 7 segments" for name in sorted(INVERTER.lines)),
        "  gauges: battery (4 bars), power (4 bars), solar (4 bars)",
        "c: vk1620b, 3 and a half digits of 7 segments",
        "d: vk1620b, 1 line", "  line d/temp: 3 and a half digits of 7 segments"]

    weather, inverter, _, lone = json.loads(guest.run("vinkactl", "list", "--json").stdout)
    assert weather["gauges"] == [
        {"name": "battery", "path": "/sys/class/leds/a::battery", "bars": 3}]
    assert (inverter["digits"], inverter["icons"]) == (0, [])
    assert lone["lines"] == [{"name": "temp", "path": "/sys/class/leds/d/digits-temp", "digits": 4,
                              "half_digit": True, "segments": 7, "width": 0, "height": 0}]

    for number, (name, folder) in enumerate([
        ("a", "a"), ("a/temp", "a/digits-temp"), ("a:temp", "a/digits-temp"),
        ("a/digits-day", "a/digits-day"), ("load", "b/digits-load"), ("d", "d/digits-temp"),
    ]):
        guest.run("vinkactl", "text", name, str(number))
        assert guest.read(f"/sys/class/leds/{folder}/message") == str(number)
    for name, advice in (("temp", "one of: a/temp, d/temp\n"), ("a/load", "b, b/input,"),
                         ("b", "one of: b/input, b/load, b/output\n"), ("a/", "a, a/day,")):
        assert advice in error(guest, "vinkactl", "text", name, "1")


def test_no_display(board):
    guest = install(board())
    for command in (["list"], ["show"], ["text", "1"], ["clock"], ["test"], ["map", "front"]):
        assert "dtoverlay=" in error(guest, "vinkactl", *command)
    assert json.loads(guest.run("vinkactl", "list", "--json", check=False).stdout) == []


def test_no_permission(wire):
    panel = fit(wire, CLOCK)
    shown = panel.show("12")
    panel.guest.put("/etc/passwd", "user:x:1000:1000::/:/bin/sh\n")
    for command in ("text 1", "text --once 1", "text --for 1 1", "clock", "test"):
        assert "usermod -aG video" in error(panel.guest, "su", "user", "-c",
                                            f"/usr/bin/vinkactl {command}")
    assert panel.model.lit == shown


@pytest.mark.parametrize("name", ["dvd", "sc-hc20", "sixteen"])
def test_show_draws_what_the_model_shows(wire, name):
    glass = REAL[name]
    glass = Layout(glass.chip, glass.digits)
    panel = fit(wire, glass)
    panel.show("2K4X6Y8T01234567"[:len(glass.digits)])
    assert drawn_shapes(ctl(panel, "show").split("\n"), len(glass.digits), len(glass.segments)) \
        == glass.shapes(panel.model.lit_set)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["sixteen", "sc-hc20"])
def test_show_turns_an_upside_down_panel_round(wire, name):
    drawings = []
    for rotation in (0, 180):
        glass = REAL[name]
        panel = fit(wire, Layout(glass.chip, glass.digits), f"rotation = <{rotation}>;")
        panel.show("4K7YF")
        drawings.append(ctl(panel, "show"))
    assert drawings[0] == drawings[1] and drawings[0].strip()


def test_show_draws_marks_and_icons_and_follows_changes(wire):
    panel = fit(wire, CLOCK)
    panel.show("1.2:3")
    panel.icon("usb", 1)
    drawing = ctl(panel, "show")
    assert drawing.splitlines() == ["      --   --",
                                    "   |    |.   |",
                                    "      --   --",
                                    "   | |   .   |",
                                    "    . --   --",
                                    "      usb"]
    assert panel.guest.sh("LANG=C.UTF-8 vinkactl show") == \
        drawing.translate(str.maketrans("-|.", "━┃•"))

    watch = panel.guest.start("vinkactl", "show", "--watch")
    panel.guest.sleep(1)
    panel.write("brightness", 0)
    panel.guest.sleep(1)
    result = watch.kill(signal.SIGINT)
    assert (result.returncode, result.stdout) == (0, drawing + "\n" * 7)


@pytest.mark.slow
@pytest.mark.parametrize("rotation", [0, 90, 180, 270])
@pytest.mark.parametrize("mirror", ["", "vinka,mirror;"])
def test_show_draws_a_matrix_as_its_pixels(wire, rotation, mirror):
    panel = fit_matrix(wire, "vk1640", MATRIX % (rotation, mirror))
    pixels = bytes(n in (0, 1, 2, 11, 79) for n in range(80))
    panel.write("pixels", pixels)
    rows = [row.split() for row in ctl(panel, "show").splitlines()]
    assert len(rows) == int(panel.read("height"))
    assert bytes(cell == "#" for row in rows for cell in row) == pixels


def test_show_draws_lines_and_gauges(wire):
    panel = fit(wire, WEATHER)
    for name, text in (("", "1"), ("temp", "2.7"), ("day", "X")):
        panel.line(name).show(text)
    panel.icon("battery", 2)
    panel.icon("alarm", 1)
    assert ctl(panel, "show").splitlines() == [
        "                      day           humidity    temp",
        "                                                 --   --",
        "   |                   \\ /                         |    |",
        "                                                 --",
        "   |                   / \\                      |       |",
        "                                                 -- .",
        "alarm battery ##."]
    assert ctl(panel, "show", "temp").splitlines() == [
        "temp", " --   --", "   |    |", " --", "|       |", " -- ."]


@pytest.mark.parametrize("layout, text, rows", [
    (SIXTEEN, "T8", [" - -   - -", "  |   |   |", "       - -", "  |   |   |", "       - -"]),
    (JOINED_BARS, "K", ["", "|  /", " - -", "|  \\", ""]),
    (THERMOMETER, "17", ["      --", "   |    |", "", "   |    |", ""]),
    (TWO_PART_COLON, "11:", ["", "   |    |.", "", "   |    |.", "", ""]),
    (TWO_PART_COLON, "11.", ["", "   |    |", "", "   |    |", "         .", ""]),
    (JOINED["fridge"], "-11.1°", ["                   o", "        |    |    |", " --",
                                  "        |    |    |", "              ."]),
])
def test_show_draws_each_kind_of_digit_and_mark(wire, layout, text, rows):
    panel = fit(wire, layout)
    panel.show(text)
    assert ctl(panel, "show").splitlines() == rows


def test_show_draws_a_notice(wire):
    panel = fit(wire, CLOCK)
    panel.show("42")
    drawing = ctl(panel, "show")
    panel.show("HI")
    panel.write("notice", "42")
    assert ctl(panel, "show") == drawing


def test_show_and_test_a_matrix_with_holes(wire):
    panel = fit_matrix(wire, "vk1640", """vinka,width = <3>; vinka,pixels =
        <0xff 0xff>, <3 0>, <6 0>, <0 1>, <0xff 0xff>, <6 1>, <0 2>, <3 2>, <0xff 0xff>;""")
    panel.write("pixels", bytes([0, 1, 0, 1, 0, 0, 0, 1, 0]))
    assert ctl(panel, "show").splitlines() == ["  # .", "#   .", ". #"]
    assert panel.guest.sh("LANG=C.UTF-8 vinkactl show").splitlines() == ["▄▀", " ▀"]
    panel.model.reset()
    ctl(panel, "test")
    assert {(3, 0), (6, 0), (0, 1)} in pictures(panel)


def test_test_stops_blinking_and_notices_and_knows_a_minus_sign(wire):
    layout = JOINED["fridge"]
    panel = fit(wire, layout)
    panel.show("-18.5")
    for file, value in (("blink", "1-2"), ("notice_ms", 60000), ("notice", "HI")):
        panel.write(file, value)
    panel.model.reset()
    ctl(panel, "test")
    *_, everything, numbers, restored = pictures(panel)
    assert layout.outputs() <= everything
    assert (numbers, restored) == (layout.lit("-1234"), layout.lit("-18.5"))
    assert (panel.read("blink"), panel.read("notice_ms")) == ("1-2", "60000")


def test_test_keeps_a_picture_that_a_notice_hides(wire):
    panel = fit(wire, CLOCK)
    panel.write("ram", bytes([0x49, 0] * 4 + [0] * 4))
    panel.write("notice", "88")
    ctl(panel, "test")
    assert panel.model.lit == [0x49] * 4 + [0, 0]


@pytest.mark.parametrize("chip", ["vk1620", "vk1622"])
def test_test_sounds_the_buzzer(wire, chip):
    panel = wire(chip, "vinka,buzzer;")
    guest = install(panel.guest)
    test = guest.start("vinkactl", "test")
    for khz in (2, 4):
        guest.wait_for(lambda: test.stdout.endswith(f"Buzzer at {khz} kHz\n"), step=0.2)
        guest.settle()
        assert panel.model.state["tone_hz"] == 1000 * khz
    assert test.kill(signal.SIGINT).returncode == 130
    guest.settle()
    assert panel.model.state["tone_hz"] == 0

    guest.put("/etc/passwd", "user:x:1000:1000::/:/bin/sh\n")
    guest.run("chmod", "a+w", f"{panel.path}/ram")
    assert "usermod -aG input" in guest.run("su", "user", "-c", "/usr/bin/vinkactl test").stdout


def test_show_and_test_a_matrix_of_ten_by_seven(wire):
    panel = fit_matrix(wire, "vk1q68d", "vinka,segments = <0 1 2 3 4 5 6 7 8 9>; rotation = <90>;")
    pixels = bytes(n % 9 == 0 for n in range(70))
    panel.write("pixels", pixels)
    shown = panel.model.lit
    rows = [row.split() for row in ctl(panel, "show").splitlines()]
    assert (len(rows), bytes(cell == "#" for row in rows for cell in row)) == (7, pixels)

    panel.model.reset()
    ctl(panel, "test")
    corner = {(6, segment) for segment in range(10)} | {(grid, 0) for grid in (5, 4, 3)}
    assert corner in pictures(panel)
    assert panel.model.lit == shown


@pytest.mark.linedisp
def test_test_goes_through_lines_and_gauges_and_puts_all_back(wire):
    panel = fit(wire, WEATHER)
    for name, text in (("", "12:34"), ("temp", "21.5"), ("day", "MO")):
        panel.line(name).show(text)
    panel.icon("battery", 2)
    shown = panel.model.lit_set

    def tried(*arguments):
        panel.model.reset()
        output = ctl(panel, "test", *arguments)
        assert panel.model.lit_set == shown
        return output, pictures(panel)[:-1]

    output, seen = tried()
    bars = WEATHER.gauges["battery"]
    assert seen[1:] == [lit_by(WEATHER, main="1234"), lit_by(WEATHER, day="12"),
                        lit_by(WEATHER, humidity="12"), lit_by(WEATHER, temp="123"),
                        {(13, 0), (14, 0)}, set(bars[:1]), set(bars[:2]), set(bars)]
    assert "Digits of temp numbered" in output and "Gauge battery" in output
    assert tried("humidity")[1] == [lit_by(WEATHER, humidity=text) for text in ("8.8.", "12")]


@pytest.mark.linedisp
def test_test(wire):
    glass = Layout("vk1q68d", CLOCK.digits, CLOCK.dots, CLOCK.colons, CLOCK.icons)
    panel = fit(wire, glass, KEYMAP)
    panel.icon("usb", 1)
    shown = panel.show("HI")
    panel.write("brightness", 0)

    test = panel.guest.start("vinkactl", "test")
    for line, text, icons in (("All segments on", "8.8.:8.8.", ["alarm", "usb"]),
                              ("Digits numbered from the left: 1234", "1234", []),
                              ("Icon alarm", "    ", ["alarm"]), ("Icon usb", "    ", ["usb"]),
                              ("ends the test.", "    ", [])):
        panel.guest.wait_for(lambda: test.stdout.endswith(f"{line}\n"), step=0.25)
        panel.guest.settle()
        lit = panel.model.lit_set
        assert read(glass, lit) == text
        assert [name for name, led in glass.icons.items() if led in lit] == icons

    panel.model.control("press", 1, 9, 100)
    assert test.wait().returncode == 0
    assert test.stdout.endswith("test.\nKey KEY_POWER (row 1, column 9)\n")
    assert panel.read("brightness") == "0"
    panel.write("brightness", 8)
    assert panel.model.lit == shown


@pytest.mark.linedisp
def test_an_interrupted_test_keeps_the_picture_and_triggers(wire):
    panel = fit(wire, CLOCK)
    panel.write("ram", bytes([0x49, 0] * 4 + [0] * 4))
    panel.guest.write(f"{panel.path}::usb/trigger", "timer")
    test = panel.guest.start("vinkactl", "test")
    panel.guest.sleep(4.5)
    assert test.kill(signal.SIGINT).returncode == 130
    assert "[timer]" in panel.guest.read(f"{panel.path}::usb/trigger")
    panel.icon("usb", 0)
    assert panel.model.lit == [0x49] * 4 + [0, 0]
