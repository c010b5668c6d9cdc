# SPDX-License-Identifier: GPL-2.0-only
"""Each allocation fails in turn. The rig's inspection finds the leaks and the splats."""

import errno
import itertools

import pytest

from helpers import fitted
from rig import panels, wiring
from rig.panel import Panel

GREETING = 'vinka,default-message = "1234";'

pytestmark = pytest.mark.kernels("uml")


def bind_failing(guest, driver, name, stride, check):
    """Bind with every stride-th allocation failing. Return how many of the probes failed."""
    refused = 0
    with guest.open(f"{driver}/bind", "w") as bind, guest.open(f"{driver}/unbind", "w") as unbind:
        unbind.write(name)
        for nth in itertools.count(1, stride):
            error, struck = bind.write_failing(name, nth)
            assert guest.exists(f"{driver}/{name}") == (not error), nth
            if error:
                assert struck
                refused += 1
                check(nth, bound=False)
                bind.write(name)
            # The kernel does without some things, such as a uevent.
            check(nth, bound=True)
            if not struck:
                # A failed probe is logged, in many wordings. The rig excuses no splat.
                guest.log.take_warnings()
                return refused
            unbind.write(name)


def fail_probes(board, chip, stride):
    panel = Panel(board(fitted.tree(chip, GREETING, supply="")))
    guest = panel.guest

    def check(nth, bound):
        assert panel.bound == bound, nth
        assert panel.model.lit_set == (fitted.picture(chip, "1234") if bound else set()), nth
        assert panel.model.state["powered"] == bound, nth
        assert guest.exists(f"{panel.path}/message") == bound, nth
        assert guest.exists(f"{panel.path}::sd") == bound, nth

    return bind_failing(guest, panel.driver, panel.device_name, stride, check)


@pytest.mark.parametrize("chip", wiring.CHIPS)
def test_some_allocations_of_a_probe(board, chip):
    assert fail_probes(board, chip, 59) >= 2


@pytest.mark.slow
@pytest.mark.parametrize("chip", wiring.CHIPS)
def test_every_allocation_of_a_probe(board, chip):
    assert fail_probes(board, chip, 1) >= 50


@pytest.mark.slow
@pytest.mark.kernels("uml", "uml-linedisp")
def test_every_allocation_for_a_matrix(board):
    panel = Panel(board(wiring.one_chip("vk1640", 'vinka,default-message = "A"; matrix { };')))
    lit = panel.model.lit_set

    def check(nth, bound):
        assert panel.guest.exists(f"{panel.path}/pixels") == bound, nth
        assert panel.model.lit_set == (lit if bound else set()), nth

    assert lit and bind_failing(panel.guest, panel.driver, panel.device_name, 1, check) >= 20


@pytest.mark.slow
@pytest.mark.kernels("uml", "uml-linedisp")
def test_every_allocation_for_lines_and_a_gauge(board):
    temp = panels.WEATHER.lines["temp"]
    panel = Panel(board(wiring.one_chip("vk1640", "vinka,num-digits = <1>;" + temp.node(
        "temp", 'vinka,default-message = "1.5";') + wiring.icons({}, panels.WEATHER.gauges))))

    def check(nth, bound):
        for path in (f"{panel.path}/digits-temp/message", f"{panel.path}::battery"):
            assert panel.guest.exists(path) == bound, nth
        assert panel.model.lit_set == (temp.lit("1.5") if bound else set()), nth

    assert bind_failing(panel.guest, panel.driver, panel.device_name, 1, check) >= 20


@pytest.mark.slow
def test_every_allocation_of_a_shared_bus(board):
    guest = board("""
        pins: pins { compatible = "vinka,sim-gpio"; gpio-controller; #gpio-cells = <2>; };
        lines {
            compatible = "vinka,bitbang-bus";
            clk-gpios = <&pins 0 0>;
            data-gpios = <&pins 1 0>;
            panel { compatible = "vinka,vk1620b"; stb-gpios = <&pins 2 1>; };
        };""")

    def check(nth, bound):
        """The child's probe may fail while the bus's succeeds."""
        assert bound or not guest.exists("/sys/class/leds/panel"), nth

    assert bind_failing(guest, "/sys/bus/platform/drivers/vinka-bitbang-bus", "lines", 1, check) > 3
    assert guest.exists("/sys/class/leds/panel/ram")


def test_message_without_memory(board):
    panel, refused = fitted.lit_panel(board, "vk1640"), 0
    with panel.guest.open(f"{panel.path}/message", "w") as message:
        for nth in itertools.count(1):
            panel.show("1234")
            error, struck = message.write_failing("5678", nth)
            panel.guest.settle()
            text = "1234" if error else "5678"
            assert error in (0, errno.ENOMEM) and panel.read("message") == text
            assert panel.model.lit_set == fitted.picture("vk1640", text, "usb")
            refused += bool(error)
            if not struck:
                break
    # One is sysfs's own buffer.
    assert refused == 2
