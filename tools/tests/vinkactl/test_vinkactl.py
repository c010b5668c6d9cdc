# SPDX-License-Identifier: GPL-2.0-only
"""vinkactl's everyday commands, on the real drivers."""

import json
import signal

import pytest

from helpers.glass import REAL, Glass, cathode
from helpers.person import drawn_shapes, install, reading
from rig import wiring

pytestmark = pytest.mark.kernels("uml")

CLOCK = Glass("vk1620b", cathode(range(4)), dots={n: (n, 7) for n in range(4)}, colons={1: (4, 0)},
              icons={"alarm": (4, 1), "usb": (4, 2)})
KEYMAP = "linux,keymap = <MATRIX_KEY(0, 2, KEY_PLAYPAUSE) MATRIX_KEY(1, 9, KEY_POWER)>;"
MATRIX = "matrix { vinka,num-grids = <10>; rotation = <%d>; %s };"


@pytest.fixture
def fit(wire):
    """fit(glass) is a Panel with that glass described, and vinkactl at hand."""
    def make(glass, properties=""):
        panel = wire(glass.chip, properties + (glass.nodes() if glass.digits else ""))
        install(panel.guest)
        return panel
    return make


def ctl(panel, *arguments):
    output = panel.guest.run("vinkactl", *arguments).stdout
    panel.guest.settle()
    return output


def error(guest, *command):
    result = guest.run(*command, check=False)
    assert result.returncode == 1
    return result.stderr


def read(glass, lit):
    """The panel as a person would read it out."""
    return "".join((reading(shape) if shape else " ")
                   + "".join(mark[-1] for mark in glass.extras(lit) if mark[:-1] == str(digit))
                   for digit, shape in enumerate(glass.shapes(lit), 1))


def history(panel, glass):
    def lit(picture):
        return {(grid, segment) for grid, word in enumerate(picture.lit)
                for segment in range(32) if word >> segment & 1}
    return [(picture.time, read(glass, lit(picture)), glass.extras(lit(picture)))
            for picture in panel.model.history]


def test_list_and_names(board):
    guest = install(board(
        wiring.one_chip("vk1q68d", KEYMAP + CLOCK.nodes(), name="front"),
        wiring.one_chip("vk1640", r'label = "front \"2\"";' + MATRIX % (90, ""), name="b"),
        wiring.one_chip("vk1620", "vinka,buzzer;", name="lcd")))
    assert guest.run("vinkactl", "list").stdout.splitlines() == [
        "front: vk1q68d, 4 digits of 7 segments", "  icons: alarm, usb",
        "  keys: KEY_PLAYPAUSE, KEY_POWER", 'front "2": vk1640, 8x10 matrix',
        'lcd: vk1620, no panel described (try "vinkactl map lcd")']

    front, matrix, lcd = json.loads(guest.run("vinkactl", "list", "--json").stdout)
    assert guest.exists(front.pop("input"))
    assert front == {
        "name": "front", "chip": "vk1q68d", "path": "/sys/class/leds/front", "node": "/front",
        "digits": 4, "segments": 7, "width": 0, "height": 0,
        "icons": [{"name": name, "path": f"/sys/class/leds/front::{name}"} for name in CLOCK.icons],
        "keys": [{"name": "KEY_PLAYPAUSE", "code": 164, "row": 0, "column": 2},
                 {"name": "KEY_POWER", "code": 116, "row": 1, "column": 9}]}
    assert (matrix["name"], matrix["width"], matrix["height"]) == ('front "2"', 8, 10)
    assert lcd["input"] is None

    names = 'Name one of: front, front "2", lcd'
    assert names in error(guest, "vinkactl", "show")
    for wrong in ("back", "front::usb", "../leds/front", ""):
        assert names in error(guest, "vinkactl", "show", wrong)
    assert "vinkactl map lcd" in error(guest, "vinkactl", "text", "lcd", "1")
    assert guest.run("vinkactl", "show", "lcd").stdout.startswith("grid  0  . . .")


def test_no_display(board):
    guest = install(board())
    for command in (["list"], ["show"], ["text", "1"], ["clock"], ["test"], ["map", "front"]):
        assert "dtoverlay=" in error(guest, "vinkactl", *command)
    assert json.loads(guest.run("vinkactl", "list", "--json", check=False).stdout) == []


def test_no_permission(fit):
    panel = fit(CLOCK)
    shown = panel.show("12")
    panel.guest.put("/etc/passwd", "user:x:1000:1000::/:/bin/sh\n")
    for command in ("text 1", "clock", "test"):
        assert "usermod -aG video" in error(panel.guest, "su", "user", "-c",
                                            f"/usr/bin/vinkactl {command}")
    assert panel.model.lit == shown


def test_text(fit):
    panel = fit(CLOCK)
    for arguments, expected in [
        (["12"], "12  "), (["panel", "3.4"], "3.4  "), ([""], "    "), (["--right", "7"], "   7"),
        (["--right", "1.5"], "  1.5"), (["1,5", "--right"], "  1.5"), (["--right", ".5"], "   .5"),
        (["--right", "1:23"], " 1:23"), (["--right", "12:34"], "12:34"),
        (["--right", "1.2.3.4."], "1.2.3.4."), (["--right", "1.."], "  1. ."),
        (["--right", "2°C"], " 2_C"), (["--right", "-1.5"], " _1.5"),
        (["--right", "\ufeff12"], "  12"), (["--right", "--", "-E"], "  _E"),
        (["--right", "123456"], "1234"),
    ]:
        ctl(panel, "text", *arguments)
        assert read(CLOCK, panel.model.lit_set) == expected, arguments

    ctl(panel, "text", "42")
    assert "4000" in error(panel.guest, "vinkactl", "text", "1" * 4001)
    assert read(CLOCK, panel.model.lit_set) == "42  "


def test_right_alignment_counts_only_the_marks_that_exist(fit):
    glass = REAL["pdc-6x1"]
    panel = fit(glass)
    for text, expected in (("1.5", "    1.5"), ("1.2345", "1_2345")):
        ctl(panel, "text", "--right", text)
        assert read(glass, panel.model.lit_set) == expected


@pytest.mark.parametrize("name", ["dvd", "sc-hc20", "sixteen"])
def test_show_draws_what_the_model_shows(fit, name):
    glass = REAL[name]
    glass = Glass(glass.chip, glass.digits)
    panel = fit(glass)
    panel.show("2K4X6Y8T01234567"[:len(glass.digits)])
    assert drawn_shapes(ctl(panel, "show").split("\n"), len(glass.digits), len(glass.segments)) \
        == glass.shapes(panel.model.lit_set)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["sixteen", "sc-hc20"])
def test_show_turns_an_upside_down_panel_round(fit, name):
    drawings = []
    for rotation in (0, 180):
        glass = REAL[name]
        panel = fit(Glass(glass.chip, glass.digits), f"rotation = <{rotation}>;")
        panel.show("4K7YF")
        drawings.append(ctl(panel, "show"))
    assert drawings[0] == drawings[1] and drawings[0].strip()


def test_show_draws_marks_and_icons_and_follows_changes(fit):
    panel = fit(CLOCK)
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
def test_show_draws_a_matrix_as_its_pixels(fit, rotation, mirror):
    panel = fit(Glass("vk1640", []), MATRIX % (rotation, mirror))
    pixels = bytes(n in (0, 1, 2, 11, 79) for n in range(80))
    panel.write("pixels", pixels)
    rows = [row.split() for row in ctl(panel, "show").splitlines()]
    assert len(rows) == int(panel.read("height"))
    assert bytes(cell == "#" for row in rows for cell in row) == pixels


def run_clock(panel, seconds, *options):
    """From just after 12:34:50. Return the wake-ups in that time."""
    guest = panel.guest
    guest.run("date", "-s", "2024-05-06 12:34:50")
    guest.sleep(0.1)
    clock = guest.start("vinkactl", "clock", *options)
    guest.sleep(0.1)

    def wake_ups():
        return int(guest.sh(f"grep ^voluntary_ctxt /proc/{clock.pid}/status").split()[1])

    before = wake_ups()
    panel.model.reset()
    guest.sleep(seconds)
    return clock, wake_ups() - before


def test_clock_blinks_its_colon_and_gives_the_display_back(fit):
    panel = fit(CLOCK)
    shown = panel.show("HI")
    clock, wake_ups = run_clock(panel, 11)
    times, texts, _ = zip(*history(panel, CLOCK))
    assert texts == ("1234", "12:34") * 9 + ("1234",) + ("12:35", "1235", "12:35")
    assert {round((b - a) / 1e7) for a, b in zip(times, times[1:])} == {50}
    assert wake_ups == 22

    assert clock.kill(signal.SIGTERM).returncode == 0
    panel.guest.settle()
    assert panel.model.lit == shown


def test_clock_sleeps_until_the_minute_or_a_change_of_time(fit):
    glass = Glass("vk1640", cathode(range(4)), dots={1: (1, 7)})
    panel = fit(glass)
    _, wake_ups = run_clock(panel, 100)
    assert (read(glass, panel.model.lit_set), wake_ups) == ("12.36", 2)
    panel.guest.run("date", "-s", "2024-05-06 08:00:00")
    panel.guest.sleep(0.1)
    assert read(glass, panel.model.lit_set) == "08.00"


@pytest.mark.slow
@pytest.mark.parametrize("count, colons, options, expected", [
    (4, [], [], "1234"),
    (5, [], [], "12_34"),
    (5, [0, 2], [], " 12:34"),
    (6, [1, 3], ["--format", "%H:%M:%S"], "12:34:50"),
    (4, [1], ["--format=%d%m"], "0605"),
])
def test_clock_fits_the_panel(fit, count, colons, options, expected):
    glass = Glass("vk1640", cathode(range(count)), colons={n: (n, 7) for n in colons})
    panel = fit(glass)
    run_clock(panel, 0.1, *options)
    assert read(glass, panel.model.lit_set) == expected


def test_clock_errors(fit):
    panel = fit(CLOCK)
    assert "format" in error(panel.guest, "vinkactl", "clock", "--format", "%c" * 20)
    clock = panel.guest.start("vinkactl", "clock")
    panel.guest.sleep(1)
    panel.unbind()
    assert clock.wait().returncode == 1 and "has gone" in clock.stderr


def test_test(fit):
    glass = Glass("vk1q68d", CLOCK.digits, CLOCK.dots, CLOCK.colons, CLOCK.icons)
    panel = fit(glass, KEYMAP)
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


def test_an_interrupted_test_keeps_the_picture_and_triggers(fit):
    panel = fit(CLOCK)
    panel.write("ram", bytes([0x49, 0] * 4 + [0] * 4))
    panel.guest.write(f"{panel.path}::usb/trigger", "timer")
    test = panel.guest.start("vinkactl", "test")
    panel.guest.sleep(4.5)
    assert test.kill(signal.SIGINT).returncode == 130
    assert "[timer]" in panel.guest.read(f"{panel.path}::usb/trigger")
    panel.icon("usb", 0)
    assert panel.model.lit == [0x49] * 4 + [0, 0]
