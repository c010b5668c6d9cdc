# SPDX-License-Identifier: GPL-2.0-only
"""GPIO controllers and buses that are unbound, or suspended, while other chips stay in use."""

import pytest

from helpers import shared_bus
from helpers.shared_bus import Chip
from rig import inspection, wiring
from rig.panel import Panel

DIGITS = "vinka,refresh-ms = <0>; vinka,num-digits = <4>;"
ONE, SEVEN = 0x06, 0x07
SIM_GPIO = "/sys/bus/platform/drivers/vinka-sim-gpio"
BUS_DRIVER = "/sys/bus/platform/drivers/vinka-bitbang-bus"

# A model is wired to one controller, so the child of the bus has all its lines on the expander.
EXPANDER = f"""expander: expander {{
    compatible = "vinka,sim-gpio"; gpio-controller; #gpio-cells = <2>;
    vinka,sleeping; vinka,pulled-down-lines = <{wiring.SELECT}>;
    far-model {{
        vinka,model = "vk1620b"; vinka,clk-line = <{wiring.CLK}>;
        vinka,data-line = <{wiring.DATA}>; vinka,select-line = <{wiring.SELECT}>;
    }};
}};"""
FAR = f"""far {{
    compatible = "vinka,vk1620b"; {DIGITS}
    clk-gpios = <&expander {wiring.CLK} 0>; data-gpios = <&expander {wiring.DATA} 0>;
    stb-gpios = <&expander {wiring.SELECT} 1>;
}};"""
NEAR = shared_bus.source(Chip("near", "vk1620b", DIGITS, select=2))


def near_and_far(far=FAR):
    return EXPANDER + NEAR.replace("near {", far + "near {")


def near(guest):
    return Panel(guest, "near", bus="shared-bus")


def switch_expander(guest, action):
    guest.write(f"{SIM_GPIO}/{action}", "expander")
    guest.settle()


def excuse_the_leaked_label(guest):
    """gpiolib leaks the label of a GPIO that is given back after its controller has gone."""
    while guest.overlays:
        guest.remove()
    leaks = "".join(inspection.leaks(guest)).split("unreferenced object")[1:]
    assert len(leaks) <= 1 and all(" stb." in leak for leak in leaks), leaks
    assert all(line.startswith("kmemleak:") for line in guest.log.trouble())
    guest.write(inspection.KMEMLEAK, "clear")
    guest.log.reset()


@pytest.mark.parametrize("suspends_without_it", [False, True], ids=["brief", "suspended"])
def test_a_bus_outlives_the_expander_of_a_select(board, suspends_without_it):
    guest = board(near_and_far())
    switch_expander(guest, "unbind")
    if suspends_without_it:
        guest.suspend()
    assert near(guest).show("1")[0] == ONE

    switch_expander(guest, "bind")
    for text, lit in ("7", SEVEN), ("1", ONE):
        assert near(guest).show(text)[0] == lit
        assert Panel(guest, "far").show(text)[0] == lit
        guest.suspend()
    excuse_the_leaked_label(guest)


def test_a_select_with_no_driver_is_idle_again_after_the_next_resume(board):
    guest = board(near_and_far(FAR.replace("vk1620b", "absent")))
    switch_expander(guest, "unbind")
    switch_expander(guest, "bind")
    guest.suspend()
    trace = Panel(guest, "far", bus="expander").bus.trace
    assert [edge.level for edge in trace if edge.line == wiring.SELECT] == [0, 1]
    assert near(guest).show("1")[0] == ONE
    excuse_the_leaked_label(guest)


def test_a_bus_outlives_an_overlay_that_brought_an_expander(board):
    guest = board(NEAR)
    guest.apply(f"/dts-v1/; /plugin/; &{{/}} {{ {EXPANDER} }}; &{{/shared}} {{ {FAR} }};")
    assert Panel(guest, "far").show("7")[0] == SEVEN
    guest.remove()
    guest.suspend()
    assert near(guest).show("1")[0] == ONE
    excuse_the_leaked_label(guest)


def test_a_chip_that_arrives_while_its_bus_is_being_unbound(board):
    """The first chip's slow clock keeps the unbind busy with blanking it."""
    slow = Chip("near", "vk1620b", "clock-frequency = <1000>;" + DIGITS, select=2)
    disabled = FAR.replace("{", '{ status = "disabled";')
    guest = board(EXPANDER + shared_bus.source(slow).replace("near {", disabled + "near {"))
    guest.log.allow("memory leak will occur")
    unbind = guest.start("sh", "-c", f"echo shared > {BUS_DRIVER}/unbind")
    guest.wait_for(lambda: not guest.exists("/sys/class/leds/near"), step=0.001)
    guest.apply('/dts-v1/; /plugin/; &{/shared/far} { status = "okay"; };')
    assert unbind.wait().returncode == 0
    assert not Panel(guest, "far").bound

    guest.write(f"{BUS_DRIVER}/bind", "shared")
    guest.settle()
    assert Panel(guest, "far").show("7")[0] == SEVEN


@pytest.mark.parametrize("chip", ["vk1620b", "vk1640", "vk1620"])
def test_no_line_moves_after_its_expander_has_suspended(board, chip):
    """The supply goes off when its other user suspends, which is after the expander has.

    The model on the expander keeps its power, so it also shows that low lines light nothing.
    """
    properties = "vinka,refresh-ms = <0>; vdd-supply = <&panel_vdd>;"
    guest = board(wiring.one_chip("vk1620b", supply=""),
                  wiring.one_chip(chip, properties, name="far", controller="vinka,sleeping;",
                                  rd=chip == "vk1620"))
    far = Panel(guest, "far")
    far.model.reset()
    guest.suspend()
    assert far.bus.violations == []
    assert [bool(picture.level) for picture in far.model.history][-2:] == [False, True]
