# SPDX-License-Identifier: GPL-2.0-only
"""list, show, text, clock and test on every chip, on SPI, and on a TV box's own tree."""

import json
import signal

import pytest

from helpers.ctl import ctl
from helpers.glass import all_keys
from helpers.person import drawn_shapes, install
from rig.chips import CHIPS, FIVE
from rig.panels import PLAIN, TV_BOX

pytestmark = pytest.mark.kernels("uml")

# A node as the TM16xx driver's trees have it
BOX = dict(spi="vinka,mosi-resistor;", compatible='fdhisi,fd628", "titanmec,tm1628')
BOX_PROPERTIES = "spi-max-frequency = <500000>;"


def try_every_command(panel, layout, time):
    guest, chip = install(panel.guest), CHIPS[layout.chip]
    display, = json.loads(ctl(panel, "list", "--json"))
    assert (display["chip"], display["digits"]) == (chip.name, 4)

    ctl(panel, "text", "2468")
    shown = panel.model.lit_set
    assert shown == layout.lit("2468")
    assert drawn_shapes(ctl(panel, "show").split("\n"), 4, 7) == layout.shapes(shown)

    guest.run("date", "-s", "2024-05-06 12:34:00")
    clock = guest.start("vinkactl", "clock", "--steady")
    guest.sleep(1)
    assert panel.model.lit_set == layout.lit(time)
    clock.kill(signal.SIGTERM)

    test = guest.start("vinkactl", "test")
    guest.sleep(1)
    assert panel.model.lit_set in [set(chip.outputs(grids)) for grids in chip.modes]
    if display["keys"]:
        key = display["keys"][-1]
        guest.wait_for(lambda: test.stdout.endswith("ends the test.\n"), step=1, timeout=20)
        panel.model.control("press", key["row"], key["column"], 400)
    assert test.wait(30).returncode == 0
    if display["keys"]:
        assert test.stdout.endswith(f"(row {key['row']}, column {key['column']})\n")
    guest.settle()
    assert panel.model.lit_set == shown


@pytest.mark.parametrize("chip", [
    pytest.param(chip, marks=[] if chip == "vk1622" else pytest.mark.slow)
    for chip in CHIPS if chip not in FIVE])
def test_each_relative(wire, chip):
    keymap = all_keys(chip) if CHIPS[chip].keys else ""
    try_every_command(wire(chip, keymap + PLAIN[chip].properties), PLAIN[chip], "12.34")


def test_a_tv_box_on_spi(wire):
    panel = wire(TV_BOX.chip, BOX_PROPERTIES + TV_BOX.properties, **BOX)
    try_every_command(panel, TV_BOX, "12:34")
