# SPDX-License-Identifier: GPL-2.0-only
"""A VK1620 with /RD wired: the check at probe, and the refresh that counts its repairs."""

import pytest

from rig import wiring
from rig.guest import DEBUGFS

REPAIRED = f"{DEBUGFS}/vk1620-panel/repaired"
PICTURE = bytes(range(0x1b, 0xff, 15))
REFRESH_S = 2.1


def repaired(panel):
    return int(panel.guest.read(REPAIRED))


@pytest.mark.parametrize("options", [
    {},
    {"controller": "vinka,sleeping;"},
    {"controller": "vinka,posted-writes;"},
    {"inverted": (wiring.CLK, wiring.DATA, wiring.SELECT, wiring.RD)},
], ids=["plain", "expander", "posted", "inverted"])
def test_the_refresh_counts_the_nibbles_that_it_repairs(wire, options):
    panel = wire("vk1620", rd=True, **options)
    assert panel.model.counters["ram_reads"] > 0
    assert not any(any(picture.lit) for picture in panel.model.history)
    panel.write("ram", PICTURE)

    total = 0
    for damage, nibbles in (([], 0), ([(0, 0x01)], 1), ([(15, 0xf0)], 1),
                            ([(3, 0x18), (9, 0x06)], 3), ([()], 32), ([], 0)):
        panel.model.reset()
        for where in damage:
            panel.model.control("corrupt", *where)
        panel.guest.sleep(REFRESH_S)
        total += nibbles
        assert (panel.model.ram, repaired(panel)) == (PICTURE, total)
        assert {frame.kind for frame in panel.model.frames} <= {"cmd", "rmw", "empty"}


@pytest.mark.slow
def test_a_new_picture_is_no_repair(wire):
    panel = wire("vk1620", "vinka,refresh-ms = <100>;", rd=True, model="vinka,seed = <7>;",
                 controller="vinka,sleeping;")
    with panel.guest.open(f"{panel.path}/ram", "w") as ram:
        for step in range(150):
            ram.write(bytes([step]) + PICTURE[1:], 0)
            panel.guest.sleep(0.0047)
    for brightness in (0, 1):
        panel.write("brightness", brightness)
        panel.write("ram", bytes([brightness]) * 16)
        panel.guest.sleep(0.3)
    assert any(frame.kind == "rmw" for frame in panel.model.frames)
    assert repaired(panel) == 0


def test_a_chip_that_lost_power_in_suspend_needed_no_repair(wire):
    panel = wire("vk1620", rd=True, supply="")
    panel.write("ram", PICTURE)
    panel.guest.suspend()
    panel.guest.sleep(REFRESH_S)
    assert (panel.model.ram, repaired(panel)) == (PICTURE, 0)


def test_probe_fails_when_no_chip_answers(wire):
    panel = wire("vk1620", rd=True)
    for fault, cure in (("unplug", "plug"), ("stick data low", "stick data none"),
                        ("stick data high", "stick data none"),
                        ("stick rd high", "stick rd none")):
        panel.unbind()
        panel.model.control(fault)
        with pytest.raises(OSError, match="No such device"):
            panel.bind()
        line, = panel.guest.log.take_warnings()
        assert "panel" in line and "no chip" in line
        assert not panel.bound
        assert not panel.guest.exists(REPAIRED)
        panel.model.control(cure)
        panel.bind()
        assert panel.model.state["on"] == 1


def test_without_rd_nothing_is_read(wire):
    panel = wire("vk1620")
    panel.unbind()
    panel.model.control("unplug")
    panel.bind()
    panel.model.control("plug")
    panel.guest.sleep(REFRESH_S)
    assert panel.model.state["on"] == 1
    assert panel.model.counters["ram_reads"] == 0
