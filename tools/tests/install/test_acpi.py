# SPDX-License-Identifier: GPL-2.0-only
"""Displays on an x86 board, which ACPI describes. One boot of Debian's kernel serves them all."""

import re
import shutil
import textwrap

import pytest

from helpers import person
from helpers.keypad import tap
from rig import acpi, inspection
from rig.guest import Guest
from rig.host import CHECKOUT, run
from rig.panel import Panel

PAGE = (CHECKOUT / "Documentation/acpi.rst").read_text()
EXAMPLE = CHECKOUT / "Documentation/examples/acpi/display.asl"

KEY_ENTER, KEY_UP = 28, 103


def model(chip, clk, data, select=None):
    node = {"vinka,model": chip, "vinka,clk-line": clk, "vinka,data-line": data}
    return node | ({} if select is None else {"vinka,select-line": select})


def chip(name, compatible, properties, clk, select=None):
    gpios = {"clk": (clk, False), "data": (clk + 1, False)}
    gpios |= {select: (clk + 2, True)} if select else {}
    return acpi.device(name, {"compatible": f"vinka,{compatible}"} | properties, "GPO0", gpios)


def digits(*grids):
    """Digits of an LCD chip, whose segments a to f are on the given COM. They have no g."""
    return {f"digit@{index}": {
        "reg": index,
        "segments": [cell for segment in range(6) for cell in (grid, segment)] + [0xff, 0xff],
        "vinka,dot": [grid, 7],
    } for index, grid in enumerate(grids)}


# The board's own table has the GPIO controller, and the panels that the manual's example lacks.
BOARD = [
    acpi.device("GPO0", {
        "compatible": "vinka,sim-gpio",
        "front-model": model("vk1q68d", 0, 1, 2),
        "GLAS-model": model("vk1621", 3, 4, 5),
        "dots-model": model("vk1640", 6, 7),
    }),
    chip("GLAS", "vk1621", {
        "clock-frequency": 100000,
        "vinka,clock-source": "rc",
        "digits": digits(1, 0),
        "digits-top": digits(2) | {"vinka,default-message": "7"},
        "leds": {"plain": {"reg": [3, 0]}, "gauge-battery": {"vinka,bars": [3, 1, 3, 2, 3, 3]}},
    }, 3, "cs"),
    chip("DOTS", "vk1640", {
        "label": "dots",
        "matrix": {"vinka,num-grids": 2, "vinka,segments": [5, 3]},
    }, 6),
    chip("BAD0", "vk1640", {"vinka,num-digits": 300}, 8),
    chip("BAD1", "vk1640", {"vinka,num-digits": [4, 4]}, 10),
    chip("BAD2", "vk1640", {"leds": {"led@0,0": {"reg": ["0", "1"]}}}, 12),
    chip("BAD3", "bitbang-bus", {}, 14),
]
REFUSALS = {
    "BAD0": "vinka,num-digits is 300; it must be 0 to 16",
    "BAD1": "vinka,num-digits has 8 bytes; it must have 1 cell",
    "BAD2": "reg must be a list of 32-bit numbers",
    "BAD3": "shared lines need a device tree",
}


def archive_of_the_manual(folder):
    commands, = re.findall(r"code-block:: sh\n\n((?:   .*\n)+)", PAGE)
    shutil.copy(EXAMPLE, folder)
    run("sh", "-ec", textwrap.dedent(commands), cwd=folder)
    return (folder / "display.cpio").read_bytes()


def check_the_example(guest):
    front = Panel(guest, "front", bus="GPO0")
    assert front.model.lit[:4] == [0x7c, 0x5c, 0x5c, 0x78]
    assert front.show("12:34")[:5] == [0x06, 0x5b, 0x4f, 0x66, 0x01]
    front.icon("alarm", 1)
    assert front.model.lit[4] == 0x03

    evdev = front.evdev()
    assert tap(front, evdev, (0, 0)) == [(KEY_ENTER, 1), (KEY_ENTER, 0)]
    assert tap(front, evdev, (1, 2)) == [(KEY_UP, 1), (KEY_UP, 0)]

    person.install(guest).run("vinkactl", "text", "front", "7777")
    guest.settle()
    assert front.model.lit[:4] == [0x07] * 4
    assert "Problem" not in guest.run("vinkactl", "doctor").stdout
    refusal = guest.run("vinkactl", "add", "vk1640", check=False)
    assert refusal.returncode == 1 and "device tree" in refusal.stderr, refusal.stderr


def check_the_other_panels(guest):
    glass = Panel(guest, "GLAS", bus="GPO0")
    glass.icon("plain", 1)
    glass.icon("battery", 2)
    assert glass.show("1.8")[:4] == [0x3f, 0x86, 0x07, 0x07]

    dots = Panel(guest, "dots", bus="GPO0")
    dots.write("pixels", bytes([1, 0, 0, 1]))
    assert dots.model.lit_set == {(0, 5), (1, 3)}


def check_the_refusals(guest):
    reasons = [line for line in guest.log.take_warnings() if "failed with error" not in line]
    for name, reason in REFUSALS.items():
        assert any(name in line and reason in line for line in reasons), "\n".join(reasons)
    assert len(reasons) == len(REFUSALS), reasons


@pytest.mark.slow
@pytest.mark.kernels("stock-amd64")
@pytest.mark.packages("acpica-tools", "cpio", "qemu-system-x86")
def test_panels_icons_and_keys(kernel, tmp_path):
    with Guest(kernel, *BOARD, early_archive=archive_of_the_manual(tmp_path)) as guest:
        guest.log.update()
        guest.log.reset()
        # The modules are found as udev finds them, by each device's alias.
        guest.run("modprobe", "vinka-sim")
        for device in guest.glob("/sys/bus/platform/devices/PRP0001:*"):
            guest.run("modprobe", guest.read(f"{device}/modalias"))
        guest.run("modprobe", "evdev")
        guest.settle()

        check_the_refusals(guest)
        check_the_example(guest)
        check_the_other_panels(guest)
        assert inspection.dismantle(guest) == []
