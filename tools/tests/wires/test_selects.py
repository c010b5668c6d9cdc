# SPDX-License-Identifier: GPL-2.0-only
"""No chip takes in another's frames, whatever has become of its driver or of the last frame."""

import itertools
import re

import pytest

from helpers import shared_bus
from helpers.shared_bus import Chip
from rig import wiring
from rig.panel import Panel
from rig.panels import PLAIN

QUIET = "vinka,refresh-ms = <0>;"
FIRST = Chip("first", "vk1620b", QUIET + PLAIN["vk1620b"].properties, select=2)

# On a Raspberry Pi this line is low until it is driven, and again once it is given back.
LINE = 3
PULLED_DOWN = f"vinka,pulled-down-lines = <{LINE}>;"


def second(kind, properties=""):
    """A VK1640 has no select, and listens once its data line has fallen."""
    return Chip("second", kind, QUIET + properties + PLAIN[kind].properties,
                **{"data" if kind == "vk1640" else "select": LINE})


def panels(guest):
    return [Panel(guest, name, bus="shared-bus") for name in ("first", "second")]


def assert_unheard(speaker, listener):
    before = listener.model.counters["clocks"]
    assert speaker.show("17")[:2] == [0x06, 0x07]
    speaker.show("8")
    assert listener.model.counters["clocks"] == before


@pytest.mark.parametrize("kind", ["vk1q68d", "vk1620", "vk1640"])
def test_before_its_module_is_loaded_and_after_it_is_unbound(board, kind):
    guest = board(shared_bus.source(FIRST, second(kind), controller=PULLED_DOWN), load=False)
    guest.run("modprobe", "-a", "vinka-sim", "vk1620b")
    guest.settle()
    first, other = panels(guest)
    assert first.bound and not other.bound
    assert other.model.counters["clocks"] == 0

    guest.load_modules()
    first, other = panels(guest)
    for _ in range(2):
        other.show("12.34")
        assert other.model.lit_set == PLAIN[kind].lit("12.34")
        other.unbind()
        assert_unheard(first, other)
        other.bind()


@pytest.mark.parametrize("right, wrong", [
    ("/* spare */", "clock-frequency = <1>;"),
    ('"vinka,vk1q68d"', '"vinka,vk1q86d"'),
    (f"stb-gpios = <&shared_bus {LINE}", f"cs-gpios = <&shared_bus {LINE}"),
], ids=["property", "compatible", "select"])
def test_with_a_wrong_node(board, right, wrong):
    tree = shared_bus.source(FIRST, second("vk1q68d", "/* spare */"), controller=PULLED_DOWN)
    first, other = panels(board(tree.replace(right, wrong)))
    first.guest.log.allow("second")
    assert not other.bound and other.model.counters["clocks"] == 0
    assert_unheard(first, other)


def test_with_no_chip_bound_at_all(board):
    tree = shared_bus.source(second("vk1q68d"), controller=PULLED_DOWN)
    _, other = panels(board(tree.replace('"vinka,vk1q68d"', '"vinka,absent"')))
    assert {edge.line: edge.level for edge in other.bus.trace}[LINE] == 1


def test_after_the_controller_has_lost_its_state_in_suspend(board):
    first, other = panels(board(shared_bus.source(
        FIRST, second("vk1q68d"), controller=PULLED_DOWN + "vinka,state-lost-in-suspend;")))
    other.unbind()
    other.model.reset()
    first.guest.suspend()
    assert_unheard(first, other)
    assert other.model.counters["clocks"] == 0


def test_a_disabled_node_keeps_no_line(board):
    guest = board(shared_bus.source(FIRST, second("vk1q68d", 'status = "disabled";')))
    assert len(re.findall(r"\|stb", guest.read("/sys/kernel/debug/gpio"))) == 1


def test_a_chip_that_an_overlay_adds_later(board):
    """It is plugged in once it has a driver, and hears nothing as the bus's chips go dark."""
    late = second("vk1q68d", 'status = "disabled";')
    guest = board(shared_bus.source(FIRST, late, controller=PULLED_DOWN), load=False)
    guest.run("modprobe", "vinka-sim")
    _, other = panels(guest)
    other.model.control("unplug")
    guest.load_modules()
    guest.log.allow("memory leak will occur")
    guest.apply('/dts-v1/; /plugin/; &{/shared/second} { status = "okay"; };')
    other.model.control("plug")
    first, other = panels(guest)
    other.unbind()
    assert_unheard(first, other)
    guest.write("/sys/bus/platform/drivers/vinka-bitbang-bus/unbind", "shared")
    assert first.model.state["on"] == 0
    select_fell = next(edge.time for edge in reversed(first.bus.trace) if edge.line == LINE)
    assert select_fell > first.model.frames[-1].end


def test_an_overlay_that_comes_back_with_its_flag_corrected(board):
    guest = board(shared_bus.source(FIRST, second("vk1q68d", 'status = "disabled";')))
    first, other = panels(guest)
    other.model.control("unplug")
    for flag in (0, 1):
        guest.apply(f"""/dts-v1/; /plugin/; &{{/shared}} {{ third {{
            compatible = "vinka,vk1q68d"; stb-gpios = <&shared_bus {LINE} {flag}>;
            vinka,num-digits = <4>; vinka,default-message = "1"; }}; }};""")
        if not flag:
            guest.remove()
    other.model.control("plug")
    guest.sleep(2.1)
    assert other.model.lit[0] == 0x06


def test_an_overlay_that_comes_back_with_its_chip_corrected(board):
    """The TM1637 of the first try has made the data line open drain, and it has no pull-up."""
    late = Chip("second", "vk1620b", 'status = "disabled";', select=4, data=LINE)
    guest = board(shared_bus.source(FIRST, late, controller=PULLED_DOWN))
    guest.log.allow("no answer from the chip")
    _, other = panels(guest)
    other.model.control("unplug")
    overlay = f"""/dts-v1/; /plugin/; &{{/shared}} {{ third {{ %s
        data-gpios = <&shared_bus {LINE} 0>;
        vinka,num-digits = <4>; vinka,default-message = "1"; }}; }};"""
    guest.apply(overlay % 'compatible = "titanmec,tm1637";')
    guest.remove()
    guest.apply(overlay % 'compatible = "vinka,vk1620b"; stb-gpios = <&shared_bus 4 1>;')
    other.model.control("plug")
    guest.sleep(2.1)
    assert other.model.lit[0] == 0x06


def test_the_bus_waits_for_the_controller_of_every_select(board):
    elsewhere = """elsewhere: elsewhere {
        compatible = "vinka,absent"; gpio-controller; #gpio-cells = <2>;
    };"""
    tree = shared_bus.source(FIRST, second("vk1q68d"), controller=PULLED_DOWN)
    guest = board(elsewhere + tree.replace(f"&shared_bus {LINE}", "&elsewhere 0"))
    assert [panel.model.counters["clocks"] for panel in panels(guest)] == [0, 0]
    assert "stb-gpios" in guest.read("/sys/kernel/debug/devices_deferred")


@pytest.mark.parametrize("cache", ["", "vinka,cached-writes;"], ids=["plain", "cached"])
@pytest.mark.parametrize("failures", [1, 2, 3])
def test_right_after_a_neighbours_frame_has_failed(board, cache, failures):
    """The frame may leave the clock low, or its select too. Its own retry is 10 ms away."""
    first, other = panels(board(shared_bus.source(FIRST, second("vk1q68d"),
                                                  controller="vinka,sleeping;" + cache)))
    guest = first.guest
    guest.log.allow("cannot reach the chip|callbacks suppressed")
    for after in range(1, 7):
        first.show("0")
        other.show("0")
        first.bus.reset()
        first.bus.control("fail", failures, after)
        other.show("8")
        first.bus.control("fail", 0)
        assert first.show("1")[0] == 0x06, after
        before = itertools.takewhile(lambda edge: edge[1:] != (FIRST.select, 0), first.bus.trace)
        levels = {edge.line: edge.level for edge in before}
        assert (levels[wiring.CLK], levels[LINE]) == (1, 1), after
        guest.sleep(0.05)
        assert other.model.lit[0] == 0x7f, after


def test_a_slow_select_is_given_time_to_rise_after_a_failed_frame(board):
    slow = "clock-frequency = <25000>;"
    first, other = panels(board(shared_bus.source(
        FIRST._replace(properties=slow + FIRST.properties), second("vk1q68d", slow),
        controller=f"vinka,sleeping; vinka,slow-lines = <{LINE} 3000>;")))
    first.guest.log.allow("cannot reach the chip")
    first.bus.reset()
    # The first fall of the clock fails, and so does the end of the frame.
    first.bus.control("fail", "always", 1)
    other.show("8")
    first.bus.control("fail", 0)
    first.show("1")
    rose, selected = (next(edge.time for edge in first.bus.trace[4:] if edge[1:] == wanted)
                      for wanted in ((LINE, 1), (FIRST.select, 0)))
    assert rose < selected


@pytest.mark.parametrize("pin", ["clk", "data", "stb"])
@pytest.mark.parametrize("at_boot", [False, pytest.param(True, marks=pytest.mark.slow)],
                         ids=["later", "at-boot"])
def test_two_chips_that_name_one_line_outside_a_bus(board, pin, at_boot):
    """With CONFIG_GPIO_SHARED, the kernel offers each node of the boot tree a proxy of the line."""
    lines = {"clk": 4, "data": 5, "stb": 6} | {
        pin: {"clk": wiring.CLK, "data": wiring.DATA, "stb": wiring.SELECT}[pin]}
    gpios = "".join(f"{name}-gpios = <&panel_bus {line} {name == 'stb':d}>;"
                    for name, line in lines.items())
    rival = f'rival {{ compatible = "vinka,vk1620b"; {gpios} }};'
    guest = board(wiring.one_chip("vk1620b") + rival, fresh=at_boot)
    bound = sum(Panel(guest, name).bound for name in ("panel", "rival"))
    assert bound == (0 if at_boot and guest.kernel.has("GPIO_SHARED") else 1)
    reasons = [line for line in guest.log.take_warnings() if "failed with error" not in line]
    assert len(reasons) == 2 - bound and all(f"{pin}-gpios is in use" in line for line in reasons)


@pytest.mark.parametrize("at_boot", [False, pytest.param(True, marks=pytest.mark.slow)],
                         ids=["later", "at-boot"])
def test_two_chips_of_a_bus_that_name_one_select(board, at_boot):
    twin = second("vk1q68d")._replace(name="twin")
    guest = board(shared_bus.source(FIRST, second("vk1q68d"), twin), fresh=at_boot)
    bound = sum(Panel(guest, name).bound for name in ("second", "twin"))
    assert bound == (0 if at_boot and guest.kernel.has("GPIO_SHARED") else 1)
    reasons = [line for line in guest.log.take_warnings() if "failed with error" not in line]
    assert len(reasons) == 2 - bound and all("stb-gpios is in use" in line for line in reasons)
    assert_unheard(*panels(guest))
