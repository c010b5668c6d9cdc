# SPDX-License-Identifier: GPL-2.0-only
"""Only what changed is sent, but for the periodic rewrite."""

from itertools import pairwise

import pytest

from helpers.several import every_chip, five_chips, ram_image, side_by_side
from rig import panels
from rig.chips import CHIPS, FIVE

NEVER = "vinka,refresh-ms = <0>;"
GREETING = 'vinka,default-message = "12.34";'


def rewrites(panel, chip, seconds):
    """The milliseconds at which all of RAM is written in that time, counted from its start."""
    panel.model.reset()
    start = panel.guest.now_ns()
    panel.guest.sleep(seconds)
    length = 1 + CHIPS[chip].ram_addresses
    return [(frame.start - start) / 1e6 for frame in panel.model.frames
            if frame.kind == "write" and len(frame.contents) == length]


def assert_period(panel, chip, period):
    times = rewrites(panel, chip, 4.7 * period / 1000)
    gaps = [second - first for first, second in pairwise(times)]
    assert len(gaps) >= 3, (chip, times)
    # The kernel's timers are coarse by a tick, or by up to an eighth.
    assert all(abs(gap - period) <= period / 8 + 15 for gap in gaps), (chip, gaps)


@pytest.mark.linedisp
def test_only_changed_ram_is_sent(board):
    # From 4 to 9 is segments a and d: one byte, or a bit in each of two nibbles
    frames = {"vk1620b": [0xc6, 0x6f], "vk1q68d": [0xc6, 0x6f], "vk1640": [0xc3, 0x6f],
              "vk16d32": [0x03, 0x6f], "vk1620": [6, 0xe, 0xd]}
    for chip, panel in five_chips(board, NEVER + GREETING).items():
        panel.model.reset()
        panel.show("12.39")
        assert [frame.contents for frame in panel.model.frames] == [frames[chip]], chip

        panel.model.reset()
        panel.show("12,39")
        panel.write("ram", panel.read_bytes("ram"))
        panel.write("brightness", panel.read("brightness"))
        assert panel.model.frames == [], chip


def test_the_default_period_is_two_seconds(board):
    for chip, panel in five_chips(board).items():
        assert panel.read("refresh_ms") == "2000"
        assert_period(panel, chip, 2000)


@pytest.mark.slow
def test_the_period_comes_from_the_tree(board):
    periods = dict(zip(FIVE, (100, 250, 5000, 700, 1000)))
    found = side_by_side(board, [(chip, f"vinka,refresh-ms = <{period}>;")
                                 for chip, period in periods.items()])
    for panel, (chip, period) in zip(found, periods.items()):
        assert panel.read("refresh_ms") == str(period)
        assert_period(panel, chip, period)
        panel.write("refresh_ms", 0)


def test_a_new_period_holds_at_once(wire):
    panel = wire("vk1640", NEVER)
    assert panel.read("refresh_ms") == "0"
    assert rewrites(panel, "vk1640", 30) == []
    for period in (60000, 100, 3000):
        panel.write("refresh_ms", f"{period}\n")
        assert panel.read("refresh_ms") == str(period)
        assert_period(panel, "vk1640", period)
    panel.write("refresh_ms", 0)
    assert rewrites(panel, "vk1640", 30) == []


def test_it_repairs_ram_and_leaves_a_healthy_picture_alone(board):
    for chip, panel in every_chip(board, GREETING).items():
        wanted = panels.PLAIN[chip].lit("12.34")
        panel.model.reset()
        panel.guest.sleep(4.5)
        counters = panel.model.counters
        assert counters["ram_writes"]
        if chip != "vk16d32":
            assert counters["pictures"] == counters["dark_count"] == 0, chip

        panel.model.control("corrupt")
        assert panel.model.lit_set != wanted
        panel.guest.sleep(2.1)
        assert panel.model.ram == ram_image(chip, wanted), chip


def test_the_vk16d32_sets_its_level_in_the_dark(wire):
    panel = wire("vk16d32", "default-brightness = <3>; vinka,num-digits = <4>;" + GREETING)
    ram = panel.model.ram
    panel.model.reset()
    panel.guest.sleep(2.5)
    # The level comes once more at the end, for a chip that was reset during the refresh.
    assert [frame.contents for frame in panel.model.frames] == [
        [0x12, 1], [0x10, 2], [0x12, 3], [0x11, 3], [0x00, *ram], [0x10, 2]]
    assert panel.model.counters["dark_max_ns"] < 1e6


def test_steady_changes_do_not_put_it_off(wire):
    panel = wire("vk1640", "vinka,num-digits = <4>;")
    panel.write("scroll_step_ms", 100)
    panel.show("0123456789")
    assert len(rewrites(panel, "vk1640", 6.5)) == 3
