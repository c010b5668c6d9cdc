# SPDX-License-Identifier: GPL-2.0-only
"""vdd-supply, and the VK16D32's own shutdown."""

import pytest

from helpers.keypad import keymap, stroke, tap
from rig import wiring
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
