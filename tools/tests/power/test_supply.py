# SPDX-License-Identifier: GPL-2.0-only
"""vdd-supply, and the VK16D32's own shutdown."""

import itertools

import pytest

from helpers import shared_bus
from helpers.keypad import keymap, stroke, tap
from helpers.several import side_by_side
from helpers.shared_bus import Chip
from rig import wiring
from rig.chips import CHIPS
from rig.panel import Panel
from rig.panels import PLAIN


@pytest.mark.parametrize("supply, stays_on", [("", False), ("regulator-always-on;", True)])
@pytest.mark.slow
def test_the_supply_is_on_while_the_driver_is_bound(board, supply, stays_on):
    guest = board("".join(wiring.one_chip(chip, layout.properties, name=chip, supply=supply)
                          for chip, layout in PLAIN.items()))
    for chip, layout in PLAIN.items():
        panel = Panel(guest, chip)
        for _ in range(2):
            panel.show("12.34")
            assert panel.model.lit_set == layout.lit("12.34")
            panel.unbind()
            state = panel.model.state
            assert (state["powered"], state["on"]) == (stays_on, 0)
            panel.bind()


def greeting(chip):
    return f'vinka,refresh-ms = <0>; vinka,default-message = "12.34"; {PLAIN[chip].properties}'


def supplied(board, **options):
    """Each chip with a supply of its own. The VK1620 answers on /RD."""
    return dict(zip(PLAIN, side_by_side(board, [
        (chip, greeting(chip), {"supply": "", "rd": CHIPS[chip].is_lcd} | options)
        for chip in PLAIN])))


def borrowing(name, chip, properties="", **options):
    """A chip that names the supply of the chip called panel."""
    return wiring.one_chip(chip, f"vdd-supply = <&panel_vdd>; {greeting(chip)} {properties}",
                           name=name, **options)


def test_a_chip_that_is_slow_to_start_is_set_up_again(board):
    """The models also hold the first frame to 20 ms after the supply, here and everywhere."""
    panels = supplied(board, model="vinka,start-ms = <195>;")
    guest = panels["vk1620"].guest
    for _ in range(2):
        guest.sleep(0.25)
        for chip, panel in panels.items():
            assert panel.model.lit_set == PLAIN[chip].lit("12.34"), chip
        guest.log.allow("vk16d32.*cannot reach the chip.*retrying")
        guest.suspend()


def test_a_supply_whose_switch_is_one_regulator_further_up(board):
    tree = wiring.one_chip("vk1640", greeting("vk1640"), supply="regulator-boot-on;")
    guest = board('''ldo: ldo { compatible = "regulator-fixed"; regulator-name = "ldo";
                                vin-supply = <&panel_vdd>; };'''
                  + tree.replace("vdd-supply = <&panel_vdd>", "vdd-supply = <&ldo>"), fresh=True)
    model = Panel(guest).model
    model.reset()
    guest.suspend()
    assert model.counters["power_ons"] == 1
    assert model.lit_set == PLAIN["vk1640"].lit("12.34")


def test_the_second_set_up_starts_a_time_base_and_makes_no_panel_blink(board):
    glass, meter = side_by_side(board, [
        ("vk1621", "vinka,refresh-ms = <0>; vinka,timebase-hz = <8>;",
         {"supply": "", "model": "vinka,start-ms = <195>;"}),
        ("vk16d32", greeting("vk16d32"), {"supply": ""})])
    glass.guest.sleep(0.3)
    assert glass.model.state["timebase_hz"] == 8
    assert 0 < meter.model.counters["dark_max_ns"] < 1e6


def test_the_second_set_up_is_the_last_and_outlives_a_change_of_the_refresh(wire):
    panel = wire("vk1620b", greeting("vk1620b"), supply="")
    panel.write("refresh_ms", 100)
    panel.guest.sleep(0.12)
    panel.write("refresh_ms", 0)
    panel.guest.sleep(10)
    first, _, last = [frame.start for frame in panel.model.frames if frame.contents == [0x00]]
    assert 200e6 <= last - first < 205e6
    assert panel.model.counters["dark_count"] == 0


def test_a_supply_that_was_on_costs_no_wait_and_no_second_set_up(wire):
    panel = wire("vk1620b", greeting("vk1620b"), supply="regulator-always-on;")
    panel.unbind()
    panel.model.reset()
    start = panel.guest.now_ns()
    panel.bind()
    panel.guest.sleep(1)
    assert panel.model.frames[-1].end - start < 10e6


def test_the_second_user_of_a_supply_knows_when_it_came_on(board):
    guest = board(wiring.one_chip("vk1620b", greeting("vk1620b"), supply="")
                  + borrowing("guest", "vk1620b")
                  + wiring.one_chip("vk1620b", greeting("vk1620b"), name="apart",
                                    supply="regulator-always-on;"))
    guest.sleep(1)
    assert [sum(frame.contents == [0x00] for frame in Panel(guest, name).model.frames)
            for name in ("panel", "guest", "apart")] == [2, 2, 1]


@pytest.mark.parametrize("inverted", [(), (0, 1, 2)], ids=["plain", "inverted"])
def test_no_line_feeds_a_chip_whose_supply_is_off(board, inverted):
    for chip, panel in supplied(board, inverted=inverted).items():
        panel.unbind()
        state = panel.model.state
        assert (state["powered"], state["fed"]) == (0, 0), chip
        panel.bind()
        assert panel.model.lit_set == PLAIN[chip].lit("12.34"), chip


def levels(panel):
    return {edge.line: edge.level for edge in panel.bus.trace}


def test_the_lines_stay_idle_while_another_user_keeps_the_supply_on(board):
    guest = board(wiring.one_chip("vk1620b", supply="") + borrowing("guest", "vk16d32"))
    panel = Panel(guest)
    panel.unbind()
    assert panel.model.state["powered"]
    assert levels(panel)[wiring.CLK] == levels(panel)[wiring.SELECT] == 1


@pytest.mark.parametrize("always_on", ["", "regulator-always-on;"], ids=["off", "kept"])
def test_the_lines_follow_the_supply_whoever_is_last_to_let_go(board, always_on):
    """Two chips on one controller and one supply. Only the model called panel feels the supply."""
    for last, first in ("panel", "guest"), ("guest", "panel"):
        lines = {"panel": (0, 1, 2), "guest": (4, 5, 6)}
        nodes = "".join(f"""{name} {{
            compatible = "vinka,vk1620b"; vdd-supply = <&vdd>;
            clk-gpios = <&bus {lines[name][0]} 0>; data-gpios = <&bus {lines[name][1]} 0>;
            stb-gpios = <&bus {lines[name][2]} 1>; vinka,refresh-ms = <0>;
        }};""" for name in (last, first))
        panel = Panel(board("""bus: panel-bus {
            compatible = "vinka,sim-gpio"; gpio-controller; #gpio-cells = <2>;
            panel-model {
                vinka,model = "vk1620b"; vinka,clk-line = <0>; vinka,data-line = <1>;
                vinka,select-line = <2>; vdd: regulator { %s };
            };
        };""" % always_on + nodes))
        panel.guest.sleep(0.3)
        panel.bus.reset()
        panel.guest.suspend()
        trace = [edge for edge in panel.bus.trace if edge.line in lines["panel"]]
        before, _ = max(itertools.pairwise(trace), key=lambda pair: pair[1].time - pair[0].time)
        asleep = {edge.line: edge.level for edge in trace if edge.time <= before.time}
        if always_on:
            assert asleep[wiring.CLK] == asleep[wiring.SELECT] == 1
        else:
            assert set(asleep.values()) == {0}, last


def test_a_select_on_a_shared_bus_stays_idle_without_its_supply(board):
    guest = board(shared_bus.source(
        Chip("off", "vk1620b", "vdd-supply = <&vdd>;", select=2, data=4),
        Chip("on", "vk1620b", greeting("vk1620b"), select=3),
    ).replace("vinka,select-line = <2>;", "vinka,select-line = <2>; vdd: regulator { };"))
    off, on = (Panel(guest, name, bus="shared-bus") for name in ("off", "on"))
    off.unbind()
    assert on.show("1")[0] == 0x06 and not off.model.state["powered"]
    assert [levels(off)[line] for line in (wiring.CLK, 2, 4)] == [1, 1, 0]


def test_a_supply_that_was_kept_in_suspend_goes_off_at_unbind(wire):
    panel = wire("vk1640", "retain-state-suspended;", supply="")
    panel.guest.suspend()
    panel.unbind()
    assert not panel.model.state["powered"]


def test_keys_have_power_at_brightness_0(wire):
    panel = wire("vk1q68d", "default-brightness = <0>;" + keymap(), supply="")
    assert tap(panel, panel.evdev(), (0, 0)) == stroke((0, 0))


def test_a_failed_probe_leaves_the_supply_off(wire):
    panel = wire("vk16d32", supply="")
    panel.unbind()
    panel.model.control("nak", "always")
    with pytest.raises(OSError):
        panel.bind()
    assert len(panel.guest.log.take_warnings()) == 1
    assert panel.model.state["powered"] == 0


def test_brightness_0_shuts_the_vk16d32_down(wire):
    layout = PLAIN["vk16d32"]
    panel = wire("vk16d32", "default-brightness = <0>;" + layout.properties)
    for text, level in (("12.34", 2), ("5678", 1)):
        panel.show(text)
        panel.guest.sleep(5)
        assert panel.model.state["shutdown"] == 1
        panel.model.reset()
        panel.write("brightness", level)
        assert panel.model.lit_set == layout.lit(text)
        assert panel.model.counters["max_level"] == level
        assert panel.model.counters["pictures"] == 1
        panel.write("brightness", 0)
        assert panel.model.state["shutdown"] == 1

    panel.write("brightness", 8)
    panel.unbind()
    assert panel.model.state["shutdown"] == 1
