# SPDX-License-Identifier: GPL-2.0-only
"""The ram file."""

import pytest

from helpers.several import five_chips, ram_image, side_by_side
from rig import panels, wiring
from rig.chips import CHIPS


@pytest.mark.parametrize("chip", CHIPS)
def test_each_bit_lights_its_own_segment_with_no_panel(wire, chip):
    panel = wire(chip)
    files = set(panel.guest.listdir(panel.path))
    assert not files & {"message", "scroll_step_ms", "num_chars", "map_seg7", "map_seg14", "pixels"}
    assert panel.read_bytes("ram") == bytes(CHIPS[chip].ram_size)

    pins = CHIPS[chip].outputs()
    # Each pin is in its own choice of these pictures, so no two can have changed places.
    for bit in range(len(pins).bit_length()):
        lit = {pin for number, pin in enumerate(pins, 1) if number >> bit & 1}
        assert panel.write("ram", ram_image(chip, lit)) == CHIPS[chip].ram_size
        assert panel.model.lit_set == lit
        assert panel.read_bytes("ram") == panel.model.ram == ram_image(chip, lit)


def test_the_lcd_has_the_even_address_in_the_low_nibble(wire):
    panel = wire("vk1620")
    panel.write("ram", b"\x21" + bytes(14) + b"\x84")
    assert panel.model.lit_set == {(0, 0), (1, 1), (2, 30), (3, 31)}


@pytest.mark.linedisp
def test_it_reads_as_the_text_and_replaces_it(board):
    for chip, panel in five_chips(board).items():
        layout = panels.PLAIN[chip]
        panel.show("12.34")
        assert panel.read_bytes("ram") == ram_image(chip, layout.lit("12.34")), chip

        panel.show("text that scrolls")
        panel.write("ram", ram_image(chip, {(1, 2)}))
        panel.guest.sleep(1.2)
        panel.write("scroll_step_ms", 100)
        panel.guest.sleep(0.3)
        assert panel.model.lit_set == {(1, 2)}, chip
        assert panel.read("message") == ""

        panel.show("text that scrolls")
        assert panel.model.lit_set == layout.lit("text"), chip
        panel.write("ram", ram_image(chip, {(1, 2)}))
        assert not any(panel.show("\n")), chip


@pytest.mark.linedisp
def test_a_new_map_leaves_it_alone(wire):
    panel = wire("vk1640", "vinka,num-digits = <4>;")
    panel.show("1234")
    panel.write("ram", ram_image("vk1640", {(1, 2)}))
    panel.write("map_seg7", b"\x7f" * 128)
    assert panel.model.lit_set == {(1, 2)}


def test_lit_icons_stay_lit(board):
    with_digits, alone = side_by_side(board, [
        ("vk1q68d", layout + wiring.icons({"usb": (3, 8), "sd": (3, 9)}))
        for layout in ("vinka,num-digits = <4>;", "")])
    for panel in (with_digits, alone):
        panel.icon("usb", 1)
        panel.write("ram", ram_image("vk1q68d", {(0, 0), (3, 9)}))
        assert panel.model.lit_set == {(0, 0), (3, 8), (3, 9)}
        assert panel.read_bytes("ram") == panel.model.ram
        panel.icon("usb", 0)
        assert panel.model.lit_set == {(0, 0), (3, 9)}
