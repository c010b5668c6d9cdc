# SPDX-License-Identifier: GPL-2.0-only
"""The chip models as devices, with no driver. vinka-sim-test covers what they decode."""

import contextlib
import errno

import pytest

from rig.machine import MachineStopped
from rig.model import ROOT, Controller, Model

I2C_SLAVE = 0x0703
GPIO_PULL_UP = 16

VK1640 = 'vinka,model = "vk1640"; vinka,clk-line = <0>; vinka,data-line = <1>;'
METER = """
    adapter {
        compatible = "vinka,sim-i2c";
        meter { vinka,model = "vk16d32"; vinka,power-lost-in-suspend; };
        i2c-bus { #address-cells = <1>; #size-cells = <0>; };
    };"""


def gpio(model=VK1640, controller="", name="chip"):
    return f"""lines {{
        compatible = "vinka,sim-gpio"; gpio-controller; #gpio-cells = <2>; {controller}
        {name} {{ {model} }};
    }};"""


def i2c_gpio(chip, model="", bus="", controller=""):
    """A model on the kernel's own bit-banged I2C bus."""
    return "lines: " + gpio(VK1640.replace("vk1640", chip) + model, controller) + f"""
        i2c {{
            compatible = "i2c-gpio"; scl-gpios = <&lines 0 6>; sda-gpios = <&lines 1 6>; {bus}
        }};"""


def i2c_write(guest, *messages, address=0x42):
    with guest.open(guest.glob("/dev/i2c-*")[0], "rw") as file:
        file.ioctl(I2C_SLAVE, address)
        for message in messages:
            file.write(bytes(message))


def light_meter(guest):
    i2c_write(guest, [0x12, 1], [0, 0x3f], [0x10, 2], [0x11, 0], [0x12, 3])


@pytest.mark.parametrize("tree, complaint", [
    (gpio('vinka,model = "vk9";'), 'cannot make a model of "vk9"'),
    (gpio('vinka,model = "vk16d32";'), "belongs on I2C"),
    (gpio(VK1640.replace("vk1640", "vk1620b")), "vinka,select-line is missing"),
    (gpio(VK1640 + "vinka,select-line = <2>;"), "has no vinka,select-line"),
    (gpio(VK1640.replace("<1>", "<0>")), "absent or used twice"),
    (gpio(controller="ngpios = <1>;"), "absent or used twice"),
    (gpio(controller="ngpios = <257>;"), "ngpios must be"),
    (gpio(controller="vinka,inverted-lines = <32>;"), "no line 32"),
    (gpio(VK1640 + "vinka,swapped;"), "cannot be swapped"),
    (gpio(controller="spi { vinka,clk-line = <0>; };"), "needs a clock line and a data line"),
    (gpio(name="lines"), "do all names differ"),
], ids=lambda value: "" if "\n" in value else value)
def test_a_wrong_tree_is_refused(board, tree, complaint):
    guest = board(tree)
    assert complaint in "\n".join(guest.log.take_warnings())
    assert guest.listdir(ROOT) == ["control", "departed", "violations"]


def test_the_seed_decides_the_power_on_ram(board):
    def ram(seed):
        return Model(board(gpio(f"{VK1640} vinka,seed = <{seed}>;")), "chip").ram

    assert ram(1) == ram(1) != ram(2)


@pytest.mark.parametrize("supply, powered", [
    ("", 0), ("regulator-boot-on;", 1), ("regulator-always-on;", 1)])
def test_a_supply_starts_as_its_node_says(board, supply, powered):
    model = Model(board(gpio(f"{VK1640} regulator {{ {supply} }};")), "chip")
    assert (model.state["powered"], model.counters["power_ons"]) == (powered, 0)


@pytest.mark.parametrize("folder", ["", "lines", "chip"])
def test_a_bad_command_is_refused(board, folder):
    guest = board(gpio())
    for command in ("\n", "explode", "reset 1", "reset\0", "reset" + " " * 4000):
        with pytest.raises(OSError) as refusal:
            guest.write(f"{ROOT}/{folder}/control", command)
        assert refusal.value.errno == errno.EINVAL
    guest.write(f"{ROOT}/{folder}/control", "reset\n")


def test_a_transfer_takes_its_wire_time(board):
    guest = board(METER)
    light_meter(guest)
    # The kernel's own reads of the clock, as it wakes the sleeper, cost a nanosecond each.
    assert [frame.end - frame.start for frame in Model(guest, "meter").frames] \
        == pytest.approx([290_000] * 5, abs=50)
    assert Controller(guest, "adapter").counters["wire_ns"] == 5 * 290_000


OUTPUT_ONLY = "i2c-gpio,delay-us = <2>; i2c-gpio,sda-output-only; i2c-gpio,scl-output-only;"


@pytest.mark.parametrize("model, bus", [
    ("", ""), ("vinka,no-ack;", OUTPUT_ONLY), ("vinka,rise-ns = <1200>;", OUTPUT_ONLY)],
    ids=["plain", "no ACK", "100 pF"])
def test_i2c_gpio_lights_an_fd6551(board, model, bus):
    guest = board(i2c_gpio("fd6551", model, bus))
    guest.log.allow("Not I2C compliant|Bus may be unreliable")
    i2c_write(guest, [1, 2, 3, 4, 0x7f], address=0x33)
    i2c_write(guest, [0x01], address=0x24)
    assert Model(guest, "chip").lit == [1, 2, 3, 4, 0x7f]


def test_i2c_gpio_reads_a_tm1650s_keys(board):
    guest = board(i2c_gpio("tm1650"))
    with guest.open(guest.glob("/dev/i2c-*")[0], "rw") as file:
        file.ioctl(I2C_SLAVE, 0x27)
        assert file.read(1) == b"\x2e"


@pytest.mark.parametrize("fault", ["no-ack", "unplugged", "swapped"])
def test_i2c_gpio_gets_no_ack_from_a_faulty_chip(board, fault):
    guest = board(i2c_gpio("fd6551", f"vinka,{fault};"))
    with pytest.raises(OSError) as refusal:
        i2c_write(guest, [0], address=0x33)
    assert refusal.value.errno == errno.ENXIO


def test_a_pull_up_in_the_tree_replaces_the_pull_down(board):
    def last_level(flags):
        hog = f"hog {{ gpio-hog; gpios = <1 {flags}>; input; }};"
        guest = board(gpio(VK1640, f"vinka,pulled-down-lines = <0 1>; {hog}"))
        return [edge.level for edge in Controller(guest, "lines").trace if edge.line == 1][-1]

    assert (last_level(0), last_level(GPIO_PULL_UP)) == (0, 1)


def test_the_logs_keep_the_last_256(board):
    guest = board(METER)
    light_meter(guest)
    model = Model(guest, "meter")
    model.reset()
    i2c_write(guest, *([0, n % 256] for n in range(1, 301)))
    assert [(frame.number, frame.contents) for frame in model.frames] \
        == [(n, [0, n % 256]) for n in range(45, 301)]
    assert [picture.lit[0] for picture in model.history] == [n % 256 for n in range(45, 301)]


def test_suspend_cuts_the_power(board):
    guest = board(METER)
    light_meter(guest)
    guest.suspend()
    model = Model(guest, "meter")
    assert (model.state["powered"], model.state["on"], model.counters["power_ons"]) == (1, 0, 1)


def test_violations_outlive_their_model(board):
    guest = board(METER)
    guest.write(f"{ROOT}/control", "reset")
    i2c_write(guest, [0, 1])
    found = guest.read(f"{ROOT}/violations")
    assert found.startswith("meter write-in-shutdown 1 ")

    with guest.open(f"{ROOT}/meter/state") as held:
        guest.remove()
        with pytest.raises(OSError):
            held.read(100, 0)
    assert (guest.read(f"{ROOT}/violations"), guest.read(f"{ROOT}/departed")) == ("", found)
    guest.write(f"{ROOT}/control", "reset")
    assert guest.read(f"{ROOT}/departed") == ""


def test_the_last_state_is_logged(board):
    guest = board(METER, fresh=True)
    light_meter(guest)
    with contextlib.suppress(MachineStopped):
        guest.run("poweroff", "-f")
    assert ("vinka-sim: last meter: model vk16d32;powered 1;on 1;level 3;grids 1;"
            "lit 3f 0 0 0 0 0 0 0 0 0 0 0;") in guest.machine.output()
