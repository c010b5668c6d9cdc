# SPDX-License-Identifier: GPL-2.0-only
"""The VK1Q68D's keys, from the contacts to evdev."""

import itertools
import re
import struct
from pathlib import Path

import pytest

from helpers.keypad import ALL_KEYS, code, hold, inhibit, keymap, polls, release, stroke, tap
from rig import panels
from rig.evdev import EV_KEY, EV_MSC, EV_SYN

EVIOCGKEYCODE, EVIOCSKEYCODE = 0x80084504, 0x40084504
MSC_SCAN = 4
KEY_RESERVED, KEY_A = 0, 30

DIGITS = "vinka,num-digits = <4>;"
KEY, OTHER = (0, 2), (1, 7)


def scancode(key):
    row, column = key
    return row << 4 | column


def remap(evdev, key, keycode):
    evdev.file.ioctl(EVIOCSKEYCODE, struct.pack("<2I", scancode(key), keycode))


def bytes_in_a_read(panel):
    panel.model.reset()
    panel.guest.sleep(0.2)
    return {len(frame.contents) - 1 for frame in panel.model.frames if frame.kind == "read"}


def test_each_key_has_its_scancode_and_code(wire):
    panel = wire("vk1q68d", keymap())
    evdev = panel.evdev()
    for key, down in itertools.product(ALL_KEYS, (1, 0)):
        hold(panel, key, down=down)
        assert [event[1:] for event in evdev.events()] == [
            (EV_MSC, MSC_SCAN, scancode(key)), (EV_KEY, code(key), down), (EV_SYN, 0, 0)]


def test_chords(wire):
    panel = wire("vk1q68d", keymap())
    evdev = panel.evdev()
    held = set()
    for chord in ({(0, 0), (1, 0)}, {(0, 0), (0, 1), (1, 9)}, set(ALL_KEYS), {(1, 4)}, set()):
        for key in held - chord:
            panel.model.control("key", *key, 0)
        hold(panel, *chord)
        assert sorted(evdev.keys()) == sorted((code(key), key in chord) for key in held ^ chord)
        held = chord


@pytest.mark.parametrize("bounce, laps", [
    (0, 1), (5, 1), *(pytest.param(bounce, 4, marks=pytest.mark.slow) for bounce in (0, 5))])
def test_a_press_of_60_ms_is_one_stroke_at_any_phase(wire, bounce, laps):
    panel = wire("vk1q68d", keymap([(0, 0)]) + DIGITS)
    guest, evdev = panel.guest, panel.evdev()
    wrong = []
    # Each millisecond after a poll. From press to press the polls drift against the 8 ms scan.
    for lap, delay in itertools.product(range(laps), range(42)):
        last_poll = guest.wait_for(lambda: panel.model.frames)[-1].end
        guest.sleep((last_poll + 40e6 + lap * 0.25e6 - guest.now_ns()) % 40e6 / 1e9)
        panel.model.control("press", 0, 0, 60, bounce, delay)
        guest.sleep(delay / 1000 + 0.12)
        panel.model.reset()
        if (events := evdev.keys()) != stroke((0, 0)):
            wrong.append((lap, delay, events))
    assert wrong == []


@pytest.mark.slow
def test_a_bouncing_key_hides_no_other(wire):
    panel = wire("vk1q68d", keymap([KEY, OTHER]))
    evdev = panel.evdev()
    for delay in range(41):
        panel.model.control("press", *OTHER, 150, 150)
        panel.model.control("press", *KEY, 60, 5, 20 + delay)
        panel.guest.sleep(0.36)
        assert [event for event in evdev.keys() if event[0] == code(KEY)] == stroke(KEY), delay


@pytest.mark.parametrize("setting, too_short, enough", [
    ("", 2, 60),
    pytest.param("debounce-delay-ms = <100>;", 80, 170, marks=pytest.mark.slow),
])
def test_debounce_drops_short_presses_and_short_gaps(wire, setting, too_short, enough):
    panel = wire("vk1q68d", keymap([(0, 0)]) + setting)
    guest, evdev = panel.guest, panel.evdev()

    def pulses(down):
        for step in range(25):
            panel.model.control("key", 0, 0, int(down))
            guest.sleep(too_short / 1000)
            panel.model.control("key", 0, 0, int(not down))
            guest.sleep((enough + step * 1.7) / 1000)
        return evdev.keys()

    assert pulses(down=True) == []
    panel.model.control("key", 0, 0, 1)
    guest.sleep(enough / 1000)
    assert evdev.keys() == [(code((0, 0)), 1)]
    assert pulses(down=False) == []


def test_a_key_that_only_the_second_read_sees_does_not_count(wire):
    """Another key's press is what makes the driver read twice."""
    panel = wire("vk1q68d", keymap([KEY, OTHER]) + "debounce-delay-ms = <100>;")
    evdev = panel.evdev()
    panel.model.control("press", *KEY, 400)
    panel.model.control("press", *OTHER, 90, 0, 70)
    panel.guest.sleep(0.7)
    assert evdev.keys() == stroke(KEY)
    assert sum(frame.contents[4:5] == [0x10] for frame in panel.model.frames
               if frame.kind == "read") == 1


def test_a_contact_that_never_settles_does_not_keep_the_poller(wire):
    """With every key chattering, no read ever matches what has been reported."""
    panel = wire("vk1q68d", keymap() + "poll-interval = <200>;")
    panel.evdev()
    for delay, key in enumerate(ALL_KEYS):
        panel.model.control("press", *key, 3000, 3000, delay)
    assert polls(panel, 2) <= 50


def test_the_poll_file(wire):
    panel = wire("vk1q68d", keymap([KEY]) + "autorepeat;")
    guest, evdev = panel.guest, panel.evdev()
    file, = guest.glob(f"{panel.device}/input/input*/poll")
    guest.write(file, 10_000)
    assert polls(panel, 5) == 0
    with pytest.raises(OSError, match="Invalid argument"):
        guest.write(file, 10_001)
    guest.write(file, 100)
    assert 17 <= polls(panel, 2) <= 20

    # No poll would see the release of a key that is down when polling stops.
    hold(panel, KEY)
    guest.sleep(1)
    guest.write(file, 0)
    assert polls(panel, 1) == 0
    assert [event for event in evdev.keys() if event[1] != 2] == stroke(KEY)
    guest.write(file, 20)
    guest.sleep(0.1)
    assert evdev.keys() == [(code(KEY), 1)]


def test_poll_interval_and_no_debounce(wire):
    panel = wire("vk1q68d", keymap([KEY]) + "poll-interval = <100>; debounce-delay-ms = <0>;")
    evdev = panel.evdev()
    assert 18 <= polls(panel, 2) <= 21
    panel.model.reset()
    hold(panel, KEY)
    event, = panel.guest.wait_for(lambda: [e for e in evdev.events() if e.type == EV_KEY])
    first = next(frame for frame in panel.model.frames if any(frame.contents[1:]))
    assert 0 <= event.time - first.start < 1e6


@pytest.mark.parametrize("autorepeat", [False, True])
def test_autorepeat(wire, autorepeat):
    panel = wire("vk1q68d", keymap([KEY]) + "autorepeat;" * autorepeat)
    evdev = panel.evdev()
    panel.model.control("press", *KEY, 600)
    panel.guest.sleep(1.5)
    first, *repeats, last = evdev.keys()
    assert [first, last] == stroke(KEY)
    assert set(repeats) == ({(code(KEY), 2)} if autorepeat else set())


def test_remapping(wire):
    panel = wire("vk1q68d", keymap([KEY]))
    evdev = panel.evdev()
    entry = evdev.file.ioctl(EVIOCGKEYCODE, struct.pack("<2I", scancode(KEY), 0))
    assert struct.unpack("<2I", entry) == (scancode(KEY), code(KEY))
    remap(evdev, KEY, KEY_A)
    assert tap(panel, evdev, KEY) == [(KEY_A, 1), (KEY_A, 0)]

    # A key that changes its code while it is held must not leave the old one down.
    hold(panel, KEY)
    remap(evdev, KEY, code(KEY))
    release(panel, KEY)
    assert evdev.keys() == [(KEY_A, 1), (KEY_A, 0)]

    with pytest.raises(OSError, match="Invalid argument"):
        remap(evdev, (2, 0), KEY_A)


def test_two_keys_with_one_code_hold_it_until_both_are_up(wire):
    panel = wire("vk1q68d", keymap([KEY, OTHER]))
    evdev = panel.evdev()
    remap(evdev, OTHER, code(KEY))
    hold(panel, KEY, OTHER)
    release(panel, KEY)
    assert evdev.keys() == [(code(KEY), 1)]
    release(panel, OTHER)
    assert evdev.keys() == [(code(KEY), 0)]


def test_a_read_ends_at_the_last_byte_in_use(wire):
    panel = wire("vk1q68d", keymap([(1, 1)]))
    evdev = panel.evdev()
    assert bytes_in_a_read(panel) == {1}
    for column in range(2, 10):
        key = (column % 2, column)
        remap(evdev, key, code(key))
        assert bytes_in_a_read(panel) == {column // 2 + 1}
        assert tap(panel, evdev, key) == stroke(key)
        remap(evdev, key, KEY_RESERVED)
    assert bytes_in_a_read(panel) == {1}

    # This one is in the byte that is read, but not in the keymap.
    hold(panel, (0, 0))
    assert evdev.keys() == []


def test_polling_needs_an_open_device_that_is_not_inhibited(wire):
    panel = wire("vk1q68d", keymap([KEY]))
    panel.guest.sleep(1)
    assert panel.model.counters["key_reads"] == 0

    with panel.evdev() as evdev:
        panel.evdev().close()
        assert 32 <= polls(panel, 1) <= 35
        hold(panel, KEY)
        inhibit(panel, True)
        assert evdev.keys() == stroke(KEY)
        assert polls(panel, 1) == 0
        inhibit(panel, False)
        panel.guest.sleep(0.1)
        assert evdev.keys() == [(code(KEY), 1)]
    assert polls(panel, 1) == 0

    # It was down when the device closed, and came up unseen.
    release(panel, KEY)
    with panel.evdev() as evdev:
        panel.guest.sleep(0.1)
        assert evdev.keys() == []
        assert tap(panel, evdev, KEY) == stroke(KEY)


def test_no_keymap_no_input_device(wire):
    panel = wire("vk1q68d", DIGITS)
    assert panel.guest.glob(f"{panel.device}/input/*") == []
    assert polls(panel, 3) == 0


@pytest.mark.stock
def test_text_between_reads_and_keys_in_the_dark(wire):
    panel = wire("vk1q68d", keymap() + DIGITS + "vinka,refresh-ms = <0>;")
    evdev = panel.evdev()
    for text, lit in (("1", [0x06, 0, 0, 0]), ("17", [0x06, 0x07, 0, 0]), ("8888", [0x7f] * 4)):
        assert tap(panel, evdev, OTHER) == stroke(OTHER)
        assert panel.model.state["read_mode"]
        assert panel.show(text)[:4] == lit
    panel.write("brightness", 0)
    assert tap(panel, evdev, KEY) == stroke(KEY)
    inhibit(panel, True)
    assert polls(panel, 0.2) == 0


@pytest.mark.parametrize("fault, cure", [
    ("stick data high", "stick data none"),
    ("stick data low", "stick data none"),
    ("stick clk high", "stick clk none"),
    ("stick select high", "stick select none"),
    ("unplug", "plug"),
])
def test_a_dead_line_releases_the_keys_and_invents_none(wire, fault, cure):
    panel = wire("vk1q68d", keymap() + "autorepeat;")
    guest, evdev = panel.guest, panel.evdev()
    hold(panel, KEY, OTHER)
    assert len(evdev.keys()) == 2

    panel.model.control(fault)
    guest.sleep(0.1)
    assert sorted(evdev.keys()) == [(code(KEY), 0), (code(OTHER), 0)]
    release(panel, OTHER)
    guest.sleep(2)
    assert evdev.keys() == []
    assert len(guest.log.take_warnings()) <= 1

    panel.model.control(cure)
    guest.sleep(0.1)
    release(panel, KEY)
    assert evdev.keys() == stroke(KEY)


@pytest.mark.slow
def test_a_loose_plug_does_not_flood_the_log(wire):
    panel = wire("vk1q68d", keymap([KEY]))
    evdev = panel.evdev()
    before = len(panel.guest.log.lines())
    for command in ("unplug", "plug") * 40:
        panel.model.control(command)
        panel.guest.sleep(0.05)
    panel.guest.log.take_warnings()
    assert len(panel.guest.log.lines()) - before <= 20
    assert evdev.keys() == []


@pytest.mark.packages("evtest")
def test_evtest_on_the_dvd_panel(wire):
    keys = panels.DVD_KEYS
    entries = " ".join(f"MATRIX_KEY({row}, {column}, {name})"
                       for (row, column), name in keys.items())
    panel = wire("vk1q68d", f"linux,keymap = <{entries}>; {panels.DVD.properties}")
    guest = panel.guest
    guest.put_host_program(Path("/usr/bin/evtest"))
    with panel.evdev() as evdev:
        evtest = guest.start("evtest", evdev.file.path)
    guest.wait_for(lambda: "Testing" in evtest.stdout)
    panel.write("message", "0123456789")

    for key in keys:
        panel.model.control("press", *key, 60, 5)
        guest.sleep(0.3)
    abilities, events = evtest.stdout.split("Testing")
    assert set(re.findall(r"code \d+ \((\w+)\)", abilities)) == {*keys.values(), "MSC_SCAN"}
    assert re.findall(r"\(MSC_SCAN\), value (\w+)\n.*\((KEY_\w+)\), value (\d)", events) == [
        (f"{scancode(key):02x}", name, value) for key, name in keys.items() for value in "10"]
    assert bytes_in_a_read(panel) == {3}
