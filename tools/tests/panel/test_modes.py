# SPDX-License-Identifier: GPL-2.0-only
"""Display modes, scan counts, COM counts and biases."""

import pytest

from helpers.several import ram_image, side_by_side
from rig import wiring
from rig.chips import CHIPS

MODES = {name: chip.modes for name, chip in CHIPS.items() if len(chip.modes) > 1}


@pytest.mark.parametrize("chip", MODES)
def test_every_mode_lights_its_pins_and_drops_other_bits(board, chip):
    found = side_by_side(board, [(chip, f"vinka,num-grids = <{grids}>;") for grids in MODES[chip]])
    for panel, (grids, segments) in zip(found, MODES[chip].items()):
        pins = {(grid, segment) for grid in range(grids) for segment in segments}
        panel.write("ram", b"\xff" * CHIPS[chip].ram_size)
        assert panel.model.state["grids"] == grids
        assert panel.model.lit_set == pins, grids
        assert panel.read_bytes("ram") == ram_image(chip, pins), grids


@pytest.mark.slow
@pytest.mark.parametrize("chip", [chip for chip in CHIPS if CHIPS[chip].shares_pins])
def test_the_last_pin_of_every_mode_can_be_an_icon(board, chip):
    corners = [(grids - 1, segments[-1]) for grids, segments in MODES[chip].items()]
    found = side_by_side(board, [(chip, wiring.icons({"usb": corner})) for corner in corners])
    for panel, corner in zip(found, corners):
        panel.icon("usb", 1)
        assert panel.model.lit_set == {corner}
        assert panel.model.state["grids"] == corner[0] + 1


def test_the_default_is_the_fewest_grids_that_reach_the_panel(board):
    def digit(**marks):
        return wiring.digits([[(0, segment) for segment in range(7)]], **marks)

    cases = [
        ("vk1620b", "", 6), ("vk1q68d", "", 7), ("vk16d32", "", 12), ("vk1620", "", 4),
        ("vk1q68d", "vinka,num-digits = <0>;", 7),
        ("vk1620b", "vinka,num-digits = <1>;", 4),
        ("vk1620b", "vinka,num-digits = <5>;", 5),
        ("vk1620b", "vinka,num-digits = <6>;", 6),
        ("vk1q68d", "vinka,num-digits = <7>;", 7),
        ("vk1q68d", "vinka,num-digits = <4>; vinka,num-grids = <6>;", 6),
        ("vk1q68d", "vinka,num-digits = <4>;" + wiring.icons({"usb": (4, 0)}), 5),
        ("vk16d32", "vinka,num-digits = <1>;", 1),
        ("vk16d32", "vinka,num-digits = <12>;", 12),
        ("vk16d32", digit(dots={0: (8, 0)}), 9),
        ("vk16d32", digit(colons={0: (2, 0)}), 3),
        ("vk16d32", "rotation = <180>;" + digit(dots={0: (8, 0)}), 9),
        ("vk1620", digit(), 4),
    ]
    found = side_by_side(board, [case[:2] for case in cases])
    assert [panel.model.state["grids"] for panel in found] == [case[2] for case in cases]


def test_every_bias_with_every_com_count(board):
    cases = [(bias, coms) for bias in (2, 3) for coms in (2, 3, 4)]
    found = side_by_side(board, [("vk1620", f"vinka,bias = <{bias}>; vinka,num-grids = <{coms}>;")
                                 for bias, coms in cases] + [("vk1620", "")])
    states = [panel.model.state for panel in found]
    assert [(state["bias"], state["grids"]) for state in states] == cases + [(3, 4)]
