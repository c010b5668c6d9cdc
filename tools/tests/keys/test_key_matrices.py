# SPDX-License-Identifier: GPL-2.0-only
"""What differs between the keys of the chips with the VK1Q68D's commands: where each key lies."""

import pytest

from helpers.keypad import code, hold, keymap, keys_of, release, stroke
from helpers.several import ram_image
from rig import panels
from rig.chips import CHIPS, THREE_WIRE

KEYED = [name for name, chip in CHIPS.items() if chip.keys and not chip.on_i2c]


@pytest.mark.parametrize("chip", KEYED)
def test_each_key_is_where_its_datasheet_has_it(wire, chip):
    panel = wire(chip, keymap(keys_of(chip)))
    evdev = panel.evdev()
    for key in keys_of(chip):
        hold(panel, key)
        release(panel, key)
        assert evdev.keys() == stroke(key)


@pytest.mark.parametrize("chip", [chip for chip in KEYED if CHIPS[chip].bus == THREE_WIRE])
def test_all_keys_at_once_and_then_a_data_line_that_stays_high(wire, chip):
    panel = wire(chip, keymap(keys_of(chip)))
    evdev = panel.evdev()
    hold(panel, *keys_of(chip))
    assert sorted(evdev.keys()) == [(code(key), 1) for key in keys_of(chip)]

    panel.model.control("key-noise", 0xff)
    panel.guest.sleep(0.1)
    assert sorted(evdev.keys()) == [(code(key), 0) for key in keys_of(chip)]
    assert "keys read as" in panel.guest.log.take_warnings()[0]


@pytest.mark.parametrize("chip", KEYED)
def test_keys_work_while_the_panel_is_dark(wire, chip):
    key, layout = keys_of(chip)[-1], panels.PLAIN[chip]
    panel = wire(chip, keymap([key]) + layout.properties)
    evdev = panel.evdev()
    panel.show("1234")
    panel.write("brightness", 0)
    panel.show("5678")
    panel.guest.sleep(2.1)
    hold(panel, key)
    release(panel, key)
    assert (evdev.keys(), panel.model.lit_set) == (stroke(key), set())
    assert panel.read_bytes("ram") == ram_image(chip, layout.lit("5678"))

    panel.write("brightness", 5)
    assert (panel.model.lit_set, panel.model.state["level"]) == (layout.lit("5678"), 5)

    panel.write("brightness", 0)
    evdev.close()
    panel.unbind()
    assert not panel.model.state["on"]


@pytest.mark.parametrize("chip", KEYED)
def test_a_key_that_the_chip_lacks_is_refused(wire, chip):
    rows, columns = CHIPS[chip].keys
    panel = wire(chip, keymap([(rows - 1, columns)]))
    assert not panel.bound
    assert f"the row must be 0-{rows - 1}, the column 0-{columns - 1}" \
        in " ".join(panel.guest.log.take_warnings())
