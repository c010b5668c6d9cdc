# SPDX-License-Identifier: GPL-2.0-only
"""What only the TM1650, FD6551 and FD655 have: their control bytes, their bus and their keys."""

import itertools

import pytest

from helpers import trees, tv_boxes
from helpers.keypad import keymap, stroke
from helpers.tv_boxes import NOT_COMPLIANT, OUTPUT_ONLY
from rig import panels, wiring
from rig.chips import CHIPS
from rig.panel import Panel

FAMILY = ["tm1650", "fd6551", "fd655"]
NO_REFRESH = "vinka,refresh-ms = <0>;"

# Two of the chip's slowest scans, a poll and the debounce
KEY_S = 0.2


def on_gpios(board, chip, properties="", **options):
    panel = Panel(board(tv_boxes.on_i2c_gpio(
        chip, CHIPS[chip].compatible, properties + panels.PLAIN[chip].properties, name="panel",
        **options)))
    panel.guest.log.allow(NOT_COMPLIANT)
    return panel


def assert_shows(panel, chip, text):
    panel.show(text)
    assert panel.model.lit_set == panels.PLAIN[chip].lit(text)


def press(panel, *keys, down=True):
    for key in keys:
        panel.model.control("key", *key, int(down))
    panel.guest.sleep(KEY_S)


def tap(panel, key):
    press(panel, key)
    press(panel, key, down=False)


@pytest.mark.parametrize("chip", FAMILY)
@pytest.mark.parametrize("bus", ["", OUTPUT_ONLY], ids=["plain", "output-only"])
def test_on_i2c_gpio(board, chip, bus):
    panel = on_gpios(board, chip, NO_REFRESH, bus=bus)
    assert_shows(panel, chip, "12.34")
    panel.model.reset()
    assert_shows(panel, chip, "12.39")
    assert panel.model.counters["clocks"] == 18


@pytest.mark.parametrize("chip", FAMILY)
def test_ram_is_sent_again_after_the_chip_was_off(wire, chip):
    """Only one digit changes meanwhile. The TM1650's model wants the others too."""
    panel = wire(chip, NO_REFRESH + panels.PLAIN[chip].properties)
    panel.show("1234")
    panel.write("brightness", 0)
    assert not panel.model.state["on"]
    panel.show("1238")
    panel.write("brightness", 1)
    panel.guest.sleep(0.1)
    assert panel.model.lit_set == panels.PLAIN[chip].lit("1238")


def test_an_fd6551_that_sends_no_ack_lights_all_the_same(board):
    panel = on_gpios(board, "fd6551", model="vinka,no-ack;")
    warning, = panel.guest.log.take_warnings()
    assert "no ACK" in warning
    assert_shows(panel, "fd6551", "12.34")


def test_an_fd6551_that_did_send_an_ack_is_missed_when_it_goes(board):
    panel = on_gpios(board, "fd6551", NO_REFRESH)
    panel.model.control("unplug")
    panel.show("1234")
    panel.guest.sleep(0.1)
    panel.model.control("plug")
    panel.guest.sleep(0.5)
    assert "no answer" in panel.guest.log.take_warnings()[0]
    assert panel.model.lit_set == panels.PLAIN["fd6551"].lit("1234")


@pytest.mark.parametrize("chip", ["tm1650", "fd655"])
def test_a_missing_chip_is_named_and_lights_when_it_is_plugged_in(board, chip):
    panel = on_gpios(board, chip, NO_REFRESH + 'vinka,default-message = "1234";')
    panel.unbind()
    panel.model.control("unplug")
    panel.bind()
    panel.guest.sleep(5)
    warning, = panel.guest.log.take_warnings()
    assert "no answer from the chip" in warning
    panel.model.control("plug")
    panel.guest.sleep(1.2)
    assert panel.model.lit_set == panels.PLAIN[chip].lit("1234")


def test_an_smbus_adapter_is_enough(wire):
    panel = wire("tm1650", panels.PLAIN["tm1650"].properties, controller="vinka,smbus-only;")
    assert_shows(panel, "tm1650", "12.34")


@pytest.mark.parametrize("address", [0x27, 0x34, 0x37])
def test_a_device_at_one_of_its_addresses_is_named(board, address):
    """The other device must be there before the chip is probed, so the driver binds again."""
    panel = Panel(board(wiring.one_chip("tm1650", keymap([(0, 0)]))))
    panel.unbind()
    panel.guest.write(f"{panel.device}/../new_device", f"sensor {address:#x}")
    panel.model.reset()
    with pytest.raises(OSError):
        panel.bind()
    assert any(f"another device has address {address:#x}" in line
               for line in panel.guest.log.take_warnings())
    assert panel.model.frames == []


def test_every_key_has_its_row_and_column(board):
    keys = list(itertools.product(range(4), range(7)))
    panel = on_gpios(board, "tm1650", keymap(keys))
    evdev = panel.evdev()
    for key in keys:
        tap(panel, key)
        assert evdev.keys() == stroke(key)


def test_the_one_chord(wire):
    panel = wire("tm1650", keymap([(2, 0), (2, 1)]))
    evdev = panel.evdev()
    press(panel, (2, 0), (2, 1))
    press(panel, (2, 0), (2, 1), down=False)
    assert sorted(evdev.keys()) == sorted(stroke((2, 0)) + stroke((2, 1)))


def test_keys_work_at_brightness_0(wire):
    panel = wire("tm1650", keymap([(1, 3)]) + panels.PLAIN["tm1650"].properties)
    evdev = panel.evdev()
    panel.show("1234")
    panel.write("brightness", 0)
    panel.model.reset()
    panel.show("5678")
    panel.guest.sleep(2.1)
    tap(panel, (1, 3))
    assert evdev.keys() == stroke((1, 3))
    assert not panel.model.lit_set and not panel.model.counters["pictures"]

    panel.write("brightness", 5)
    assert panel.model.lit_set == panels.PLAIN["tm1650"].lit("5678")
    panel.write("brightness", 0)
    panel.unbind()
    assert not panel.model.state["on"]


@pytest.mark.parametrize("chip, bus, reason", [("tm1650", OUTPUT_ONLY, "sda-output-only"),
                                               ("fd655", "", "TM1650")], ids=["bus", "chip"])
def test_keys_that_cannot_be_read_leave_the_display_working(board, chip, bus, reason):
    panel = on_gpios(board, chip, keymap([(0, 0)]), bus=bus)
    assert any("no keys" in line and reason in line for line in panel.guest.log.take_warnings())
    assert panel.guest.glob(f"{panel.device}/input") == []
    assert_shows(panel, chip, "1234")


@pytest.mark.packages(*trees.PACKAGES)
@pytest.mark.parametrize("chip", FAMILY)
def test_the_shipped_overlay(board, chip):
    header = tv_boxes.GPIO.format(name="gpio", chip=chip, controller="", model="") \
        .replace("gpio_pins", "gpio").replace("<0>", "<17>").replace("<1>", "<27>")
    guest = board(header, trees.overlay_folder() / f"{chip}.dtbo", fresh=True)
    panel = Panel(guest, chip, "gpio-model", "gpio-bus")
    panel.show("1234")
    assert panel.model.lit_set == panels.usual(chip, 4).lit("1234")
