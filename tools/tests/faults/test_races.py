# SPDX-License-Identifier: GPL-2.0-only
"""Many programs write and read every file at once, against unbind and suspend.

Every writer's picture has all of its digits or columns alike. So a change alters all of them and
takes one frame, and any picture in a model's history that has two kinds is a mix of two writers.
"""

import collections
import random
import signal
from pathlib import Path

import pytest

from helpers import fitted
from helpers.lcd import SND_BELL, SND_TONE
from helpers.several import ram_image
from rig import programs, wiring
from rig.chips import FIVE
from rig.evdev import EV_SND, EVENT
from rig.panel import Panel
from rig.panels import WEATHER

LEDS = "/sys/class/leds"
WATCHDOG_LOCK = "/run/watchdog.lock"
NAMES = (*FIVE, "matrix")


def on_every_digit(chip, glyph):
    return ram_image(chip, {fitted.place(chip, digit, segment) for digit in range(fitted.DIGITS)
                            for segment in range(8) if glyph >> segment & 1})


def jobs():
    """Each program's files, and what it writes to them. With nothing to write it reads."""
    yield f"{LEDS}/vk*/message", ["0000", "1111", "2.2.2.2.", "\n"]
    yield f"{LEDS}/vk*/message", ["3333\n", "44444", "5" * 4000]
    yield f"{LEDS}/vk*/message", ["6666", "7.7.7.7.7.", "8888"]
    yield f"{LEDS}/matrix/message", [" ", " " * 40]
    yield f"{LEDS}/matrix/pixels", [bytes(row % step for row in range(8) for _ in range(16))
                                    for step in (2, 3, 5)]
    yield f"{LEDS}/matrix/ram", [bytes([glyph]) * 16 for glyph in (0x81, 0x7e)]
    for chip in FIVE:
        yield f"{LEDS}/{chip}/ram", [on_every_digit(chip, glyph) for glyph in (0x49, 0x92, 0x24)]
    yield f"{LEDS}/*/map_seg7", [bytes(range(128)), bytes(range(127, -1, -1))]
    yield f"{LEDS}/*/scroll_step_ms", ["0", "20", "200"]
    yield f"{LEDS}/*/refresh_ms", ["0", "100", "2000"]
    yield f"{LEDS}/*/brightness", ["0", "1", "2", "5", "8"]
    yield f"{LEDS}/*/brightness", ["1", "8"]
    yield f"{LEDS}/*/trigger", ["none", "timer", "heartbeat", "default-on"]
    yield f"{LEDS}/*::*/trigger", ["none", "timer", "heartbeat"]
    yield f"{LEDS}/*/timebase_hz", ["0", "1", "128"]
    yield "/sys/class/input/input*/inhibited", ["0", "0", "1"]
    yield "/dev/input/event*", [EVENT.pack(0, 0, EV_SND, code, value)
                                for code in (SND_BELL, SND_TONE) for value in (0, 4000)]
    yield "/dev/input/event*", []
    yield "/dev/watchdog[0-9]*", ["V"]
    yield f"{LEDS}/*/message", []
    yield f"{LEDS}/*/ram", []
    yield f"{LEDS}/*/[hmnpw][aeiu][dimx]*", []
    yield "/sys/kernel/debug/vk1620-*/repaired", []


def start_hammers(guest, jobs):
    source = Path(fitted.__file__).with_name("hammer.c")
    guest.put("/usr/bin/hammer", programs.compile_static(guest.kernel.architecture, [source]))
    commands = []
    for job, (pattern, payloads) in enumerate(jobs):
        paths = [f"/run/payload-{job}-{index}" for index in range(len(payloads))]
        for path, payload in zip(paths, payloads):
            guest.put(path, payload)
        commands.append(("hammer", pattern, *paths))
    return [(command[1], guest.start(*command)) for command in commands]


def stop_hammers(hammers):
    """Return how many calls they made."""
    calls = 0
    for pattern, hammer in hammers:
        result = hammer.kill(signal.SIGTERM)
        assert result.returncode == 0, result.stderr
        calls += int(result.stdout)
        assert int(result.stdout) or "event" in pattern, pattern
    return calls


def kinds(name, lit):
    """The different glyphs, or columns, of a picture."""
    if name == "matrix":
        return set(lit)
    return {tuple(lit[grid] >> bit & 1
                  for grid, bit in (fitted.place(name, digit, segment) for segment in range(8)))
            for digit in range(fitted.DIGITS)}


def overlays():
    """They start with no refresh: under an emulator, seven would never all be idle."""
    quiet = "vinka,refresh-ms = <0>;"
    return [*(fitted.tree(chip, quiet, name=chip, supply="") for chip in FIVE),
            wiring.one_chip("vk1640", quiet + "matrix { };", name="matrix"),
            wiring.one_chip("vk1620", quiet + "vinka,timebase-hz = <1>;", name="timebase")]


def rebind(panel):
    """Only a watchdog's open waits for this. hammer.c says why."""
    guest = panel.guest
    if panel.label == "vk1620":
        guest.wait_for(lambda: not guest.run("mkdir", WATCHDOG_LOCK, check=False).returncode, 60)
    guest.write(f"{panel.driver}/unbind", panel.device_name)
    guest.write(f"{panel.driver}/bind", panel.device_name)
    if panel.label == "vk1620":
        guest.run("rmdir", WATCHDOG_LOCK)


def race(board, seconds):
    guest, chance = board(*overlays(), fresh=True), random.Random(1)
    # A suspend or an unbind may come between a watchdog's opening and its V.
    guest.log.allow("watchdog did not stop|watchdog still running")
    guest.write("/sys/power/pm_test", "devices")
    guest.write("/sys/module/suspend/parameters/pm_test_delay", 0)
    panels = [Panel(guest, name) for name in (*NAMES, "timebase")]
    hammers = start_hammers(guest, jobs())

    done, judged = collections.Counter(), collections.defaultdict(set)
    end = guest.now_ns() + seconds * 1e9
    while guest.now_ns() < end or done["suspends"] < 3:
        for panel in chance.sample(panels, len(panels)):
            guest.sleep(chance.uniform(0, 0.05))
            rebind(panel)
            done["unbinds"] += 1
            if panel.label in NAMES:
                for picture in panel.model.history:
                    assert len(kinds(panel.label, picture.lit)) == 1, (panel.label, picture)
                    judged[panel.label].add(picture.number)
        panels[NAMES.index("vk1q68d")].model.control("press", 0, 0, 100, 5)
        guest.write("/sys/power/state", "mem")
        done["suspends"] += 1
        assert not guest.log.trouble()

    done["calls"] = stop_hammers(hammers)
    assert all(len(judged[name]) > 10 for name in NAMES)
    print(dict(done), "pictures:", sum(map(len, judged.values())))

    for panel in panels:
        guest.write(f"{panel.driver}/unbind", panel.device_name)
    for chip, panel in zip(FIVE, panels):
        panel.bind()
        guest.write(f"{panel.path}/message", "1234")
        guest.wait_for(lambda: panel.model.lit_set == fitted.picture(chip, "1234"))


@pytest.mark.soak
@pytest.mark.kernels("smp")
def test_races_on_two_cpus(board):
    race(board, 600)


@pytest.mark.slow
@pytest.mark.kernels("uml")
def test_races_on_one_cpu(board):
    """Tasks take turns only where they sleep, which is in each frame and at each lock."""
    race(board, 2)


# Each fills every line of the weather clock with one character, or with none.
TEXTS = ["1111", "22222", "3" * 4000, "8\u0301" * 900, "\n"]


def line_jobs():
    """Many programs meet on the same few files."""
    for folder in (f"{LEDS}/panel", f"{LEDS}/panel/digits-temp", f"{LEDS}/panel/digits-*"):
        yield from [(f"{folder}/message", TEXTS)] * 4
        yield f"{folder}/message", []
        yield from [(f"{folder}/scroll_step_ms", ["0", "1", "20"])] * 2
        yield f"{folder}/scroll_pause_ms", ["0", "5"]
        yield f"{folder}/notice", TEXTS
        yield f"{folder}/notice_ms", ["0", "3"]
        yield f"{folder}/scroll_keep", ["0", "1"]
        yield f"{folder}/blink", ["0-N", "\n"]
        yield f"{folder}/align", ["left", "right"]
        yield f"{folder}/map_seg7", [bytes(range(128)).replace(b" ", b"\0")]
    yield f"{LEDS}/panel/ram", [bytes([glyph]) * 16 for glyph in (0x49, 0x12)]
    yield f"{LEDS}/panel/brightness", ["0", "1", "4", "8"]
    yield f"{LEDS}/panel::*/brightness", ["0", "1", "3"]
    yield f"{LEDS}/panel/layout", []


def race_on_lines(board, seconds):
    guest = board(wiring.one_chip(WEATHER.chip, "vinka,refresh-ms = <0>;" + WEATHER.properties),
                  fresh=True)
    panel, lines = Panel(guest), WEATHER.every_line()
    assert len(guest.glob(f"{panel.device}/linedisp.*")) == len(lines)
    hammers, judged, read = start_hammers(guest, line_jobs()), set(), set()
    end = guest.now_ns() + seconds * 1e9
    while guest.now_ns() < end:
        for name in [*lines] * 5:
            guest.sleep(0.01)
            read.add(panel.line(name).read("message"))
        for picture in panel.model.history:
            judged.add(picture.number)
            for name, line in lines.items():
                assert len({tuple(picture.lit[grid] >> bit & 1 for grid, bit in digit)
                            for digit in line.digits}) == 1, (name, picture)
        rebind(panel)
        assert not guest.log.trouble()

    print("calls:", stop_hammers(hammers), "pictures:", len(judged))
    assert len(judged) > 10 and len(read) > 2 and read <= {text.strip() for text in TEXTS}
    panel.unbind()
    panel.bind()
    panel.line("temp").show("21.5")
    guest.wait_for(lambda: panel.model.lit_set == lines["temp"].lit("21.5"))


@pytest.mark.soak
@pytest.mark.kernels("smp", "smp-linedisp")
def test_writers_of_lines_on_two_cpus(board):
    """The kernel's linedisp core has no lock, and two writers would free a text twice."""
    race_on_lines(board, 120)


@pytest.mark.slow
@pytest.mark.kernels("uml", "uml-linedisp")
def test_writers_of_lines_on_one_cpu(board):
    race_on_lines(board, 0.3)
