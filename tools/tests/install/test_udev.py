# SPDX-License-Identifier: GPL-2.0-only
"""The udev rule's script, on BusyBox. test_install.py runs the rule under udev itself."""

import pytest

from helpers import fitted, udev_guest
from rig import chips, wiring
from rig.host import CHECKOUT
from rig.panel import Panel
from rig.panels import WEATHER

SCRIPT = (CHECKOUT / "tools/install/permissions.sh").read_text()


def event(guest, led):
    """These kernels cannot run udev, so this does what the rule does for an event of that LED."""
    path = guest.resolve(f"/sys/class/leds/{led}").removeprefix("/sys")
    assert guest.run("env", f"DEVPATH={path}", "sh", "-c", SCRIPT).stderr == ""


def opened(guest):
    """The files that the group video may write"""
    guest.put("/etc/group", udev_guest.ACCOUNTS["etc/group"])
    return set(guest.sh("find /sys/devices -group video -perm -020").splitlines())


def writable(guest, *folders):
    return {file for folder in folders for file in guest.run(
        "find", guest.resolve(folder), "-maxdepth", "1", "-type", "f", "-perm", "-200",
        "!", "-name", "uevent").stdout.splitlines()}


@pytest.mark.parametrize("chip", chips.CHIPS)
def test_the_script_knows_every_chip(wire, chip):
    panel = wire(chip)
    assert opened(panel.guest) == set()
    event(panel.guest, "panel")
    assert f"{panel.guest.resolve(panel.path)}/brightness" in opened(panel.guest)


@pytest.mark.linedisp
def test_it_opens_the_files_of_every_line_and_no_others(board):
    guest = board(wiring.one_chip(WEATHER.chip, WEATHER.properties))
    panel = Panel(guest)
    for name, text in udev_guest.ACCOUNTS.items():
        guest.put(f"/{name}", text)
    assert not udev_guest.may_write(guest, "member", f"{panel.path}/digits-temp/message", "1")
    event(guest, "panel")

    for name in WEATHER.every_line():
        path = f"{panel.line(name).path}/message"
        assert udev_guest.may_write(guest, "member", path, "1"), path
        assert not udev_guest.may_write(guest, "stranger", path, "8"), path
    guest.settle()
    assert panel.model.lit_set == set().union(*(line.lit("1")
                                                for line in WEATHER.every_line().values()))
    assert opened(guest) == writable(
        guest, *guest.glob("/sys/class/leds/panel*"), *guest.glob(f"{panel.path}/digits-*"),
        *guest.glob(f"{panel.path}/device/linedisp.*"))


def test_an_icon_and_its_triggers_files(board):
    guest = board(fitted.tree("vk1640"))
    icon = "/sys/class/leds/panel::usb"
    guest.write(f"{icon}/trigger", "timer")
    assert opened(guest) == set()
    event(guest, "panel::usb")
    assert opened(guest) == writable(guest, icon) >= {f"{guest.resolve(icon)}/delay_on"}


@pytest.mark.parametrize("label", ("front door", "it's -o ! * $x"))
@pytest.mark.parametrize("at_boot", (False, True), ids=("an event", "all LEDs"))
def test_a_label_is_only_a_name(board, label, at_boot):
    guest = board(wiring.one_chip("vk1640", f'label = "{label}";'))
    assert opened(guest) == set()
    if at_boot:
        guest.sh(SCRIPT)
    else:
        event(guest, label)
    assert opened(guest) == writable(guest, f"/sys/class/leds/{label}") != set()


def test_the_leds_of_another_driver_stay_closed(board):
    """The folders stand for the TM16xx driver's display and one of its icons."""
    guest = board(wiring.one_chip("vk1640"))
    assert opened(guest) == set()
    guest.sh("""mkdir -p /tmp/chip/leds/display /tmp/chip/leds/display::usb; cd /tmp/chip/leds
                touch display/brightness display/message display/value display::usb/brightness""")
    for led in ("display", "display::usb"):
        guest.run("env", f"DEVPATH=/../tmp/chip/leds/{led}", "sh", "-c", SCRIPT)
    assert guest.sh("find /tmp/chip -group video; rm -r /tmp/chip") == ""
