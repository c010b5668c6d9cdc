# SPDX-License-Identifier: GPL-2.0-only
"""vinkactl doctor on a running kernel: break each link from the node on, and apply its cure."""

import re

import pytest

from helpers import udev_guest
from helpers.person import install
from rig import wiring
from rig.chips import CHIPS

pytestmark = pytest.mark.kernels("uml")

DIGITS = 'vinka,num-digits = <4>; vinka,default-message = "1234";'
SHOWN = [0x06, 0x5b, 0x4f, 0x66]


def doctor(guest, user=None, problems=1):
    command = ("su", user, "-c", "vinkactl doctor") if user else ("vinkactl", "doctor")
    result = install(guest).run(*command, check=False)
    assert (result.returncode, result.stderr) == (min(problems, 1), ""), result.stdout
    assert result.stdout.count("Problem: ") == problems, result.stdout
    return result.stdout


def cure(guest, said):
    """Run the commands that the doctor printed."""
    guest.sh("\n".join(re.findall(r"^ {6}(.*)", said, re.MULTILINE)).replace("sudo ", ""))
    guest.settle()


def test_a_display_with_no_dkms_or_boot_file_is_no_fault(wire):
    panel = wire("vk1640", DIGITS)
    history = panel.model.history
    said = doctor(panel.guest, problems=0)
    assert "Found nothing wrong." in said.splitlines()
    assert all(word in said for word in ("the supply", "the levels", "the wires"))
    assert panel.model.history == history


def test_no_node(board):
    assert "has no node for a display" in doctor(board())


def test_a_module_that_is_not_loaded(wire):
    panel = wire("vk1640", DIGITS, fresh=True)
    guest = panel.guest
    guest.put(f"/lib/modules/{guest.sh('uname -r').strip()}/modules.alias",
              "alias of:N*T*Cvinka,vk1640 vk1640\n")
    guest.put("/etc/modprobe.d/x.conf", "blacklist vk1640\n")
    guest.run("rmmod", "vk1640")
    said = doctor(guest)
    assert "the module vk1640, which /panel needs, is not loaded" in said
    assert "/etc/modprobe.d/x.conf blacklists it" in said
    guest.run("rm", "/etc/modprobe.d/x.conf")
    cure(guest, said)
    doctor(guest, problems=0)
    assert panel.model.lit[:4] == SHOWN


@pytest.mark.parametrize("fault, words, repair", [
    ("vinka,unplugged;", "no answer from the chip", "plug"),
    ("vinka,swapped;", "clk and data swapped", "unswap"),
], ids=["missing", "swapped"])
def test_a_tm1637_is_named_until_it_answers(wire, fault, words, repair):
    panel = wire("tm1637", DIGITS, model=fault)
    panel.guest.sleep(0.2)
    panel.guest.log.take_warnings()
    assert words in " ".join(doctor(panel.guest).split())
    panel.model.control(repair)
    panel.guest.sleep(1.2)
    doctor(panel.guest, problems=0)
    assert panel.model.lit[:4] == SHOWN


def test_a_chip_that_no_driver_knows(board):
    said = doctor(board('odd { compatible = "vinka,vk9999"; };'))
    assert "no driver for /odd (vinka,vk9999)" in said


@pytest.mark.parametrize("chip", ("vk1640", "vk16d32"))
def test_a_refusal_is_quoted_from_the_log(board, chip):
    guest = board(wiring.one_chip(chip, "vinka,num-digits = <99>;"),
                  wiring.one_chip(chip, "max-brightness = <77>;", name="other"))
    guest.log.take_warnings()
    problems, _ = doctor(guest, problems=2).split("The running kernel has")
    first, second = sorted(problems.split("\n\nProblem: "), key=lambda text: "other" in text)
    assert "refused" in first and "vinka,num-digits" in first and "77" not in first
    assert "refused" in second and "max-brightness" in second


def test_a_deferred_probe(board):
    guest = board(wiring.one_chip("vk1640", DIGITS + "vdd-supply = <&absent>;")
                  + 'absent: absent { compatible = "regulator-absent"; };')
    said = doctor(guest)
    assert "the probe of /panel is deferred" in said and "The kernel says: " in said


def test_a_driver_that_was_unbound(wire):
    panel = wire("vk1640", DIGITS, name="unbound")
    panel.guest.write("/sys/bus/platform/drivers/vk1640/unbind", "unbound")
    cure(panel.guest, doctor(panel.guest))
    assert panel.model.lit[:4] == SHOWN


@pytest.mark.parametrize("bus, chip, reg, settings", [
    ("i2c", "vk16d32", 0x42, ["i2c_arm=on", "i2c_vc=on"]), ("spi", "tm1638", 0, ["spi=on"]),
], ids=["i2c", "spi"])
def test_a_bus_that_is_turned_off(board, bus, chip, reg, settings):
    said = doctor(board(f"""{bus} {{ status = "disabled"; #address-cells = <1>; #size-cells = <0>;
        panel@{reg:x} {{ compatible = "{CHIPS[chip].compatible}"; reg = <{reg}>; }}; }};"""))
    assert f"/{bus}/panel@{reg:x} is on a bus that is turned off" in said
    assert re.findall(r"dtparam=(\S+)", said) == settings


def test_a_pin_that_another_display_has(board):
    guest = board(wiring.one_chip("vk1640", DIGITS) + """
        second { compatible = "vinka,vk1640";
                 clk-gpios = <&panel_bus 0 0>; data-gpios = <&panel_bus 5 0>; };""")
    guest.log.take_warnings()
    assert re.search(r"clk-gpios of /(\w+) is .*, which /(?!\1)\w+ is using", doctor(guest))


def test_brightness_0(wire):
    panel = wire("vk1640", DIGITS + 'label = "it\'s mine"; default-brightness = <0>;')
    said = doctor(panel.guest)
    assert "the brightness of it's mine is 0" in said and not any(panel.model.lit)
    cure(panel.guest, said)
    assert panel.model.lit[:4] == SHOWN


def test_the_users_groups_and_what_needs_root(board):
    guest = board(wiring.one_chip("vk1q68d", DIGITS + "linux,keymap = <MATRIX_KEY(0, 2, KEY_UP)>;"),
                  files=udev_guest.ACCOUNTS)
    said = doctor(guest, "member", problems=2)
    assert "only root may write to panel" in said and "The udev rule is missing" in said

    guest.sh("""echo input:x:45:member >>/etc/group; echo 1 >/proc/sys/kernel/dmesg_restrict
                chgrp video /sys/class/leds/panel/*ness; chmod g+w /sys/class/leds/panel/brightness
                chgrp input /dev/input/event*; chmod g+r /dev/input/event*""")
    said = doctor(guest, "member", problems=0)
    assert "These could not be checked without root:" in said and "the kernel's log" in said
    assert "the kernel's log" not in doctor(guest, problems=0)

    for said in (doctor(guest, "stranger", problems=2),
                 guest.sh("! SUDO_USER=stranger vinkactl doctor")):
        assert "usermod -aG video stranger" in said and "usermod -aG input stranger" in said
    guest.sh("SUDO_USER=member vinkactl doctor")

    said = guest.sh("! su stranger -c 'sleep 1; vinkactl doctor' & sleep 0.5; "
                    "sed -i s/:member$/:stranger/ /etc/group; wait")
    assert "stranger may not write to panel yet" in said and "Log in again" in said
