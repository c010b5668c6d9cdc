# SPDX-License-Identifier: GPL-2.0-only
"""Every level of every chip, and the properties that bound it."""

import pytest

from helpers.several import every_chip, five_chips, ram_image, side_by_side
from rig import panels
from rig.chips import CHIPS, FIVE, LED_CHIPS


def test_every_level(board):
    for chip, panel in every_chip(board).items():
        top = CHIPS[chip].top_level
        assert panel.read("max_brightness") == panel.read("brightness") == str(top)
        assert panel.model.state["level"] == top
        panel.show("12.34")
        for level in [*range(top + 1), *range(top, -1, -1), top]:
            panel.write("brightness", level)
            assert panel.read("brightness") == str(level)
            state = panel.model.state
            assert (state["on"], state["level"]) == (level > 0, level), chip
            assert panel.model.lit_set == (panels.PLAIN[chip].lit("12.34") if level else set())


@pytest.mark.slow
def test_levels_are_the_chips_codes(board):
    chips = five_chips(board)
    for chip in set(FIVE) & set(LED_CHIPS):
        for code in range(8):
            chips[chip].write("brightness", code + 1)
            assert chips[chip].model.frames[-1].contents == (
                [0x10, code] if chip == "vk16d32" else [0x88 | code])


@pytest.mark.linedisp
def test_text_written_in_the_dark_is_the_first_thing_seen(board):
    for chip, panel in five_chips(board).items():
        wanted = panels.PLAIN[chip].lit("56.78")
        panel.show("1234")
        panel.write("brightness", 0)
        panel.model.reset()
        panel.show("56.78")
        assert panel.read_bytes("ram") == ram_image(chip, wanted)
        panel.guest.sleep(2.5)
        panel.write("brightness", 1)
        assert panel.model.lit_set == wanted, chip
        assert [picture.level for picture in panel.model.history] == [1], chip


@pytest.mark.parametrize("properties, cap, first", [
    ("max-brightness = <3>;", 3, 3),
    ("default-brightness = <2>;", 8, 2),
    ("max-brightness = <5>; default-brightness = <1>;", 5, 1),
    ("max-brightness = <1>; default-brightness = <0>;", 1, 0),
])
def test_the_cap_and_the_first_level(board, properties, cap, first):
    properties += 'vinka,default-message = "8"; vinka,num-digits = <4>;'
    chips = [chip for chip in LED_CHIPS if CHIPS[chip].top_level == 8]
    for panel in side_by_side(board, [(chip, properties) for chip in chips]):
        assert (panel.read("max_brightness"), panel.read("brightness")) == (str(cap), str(first))
        assert panel.model.state["level"] == panel.model.counters["max_level"] == first
        panel.write("brightness", 255)
        panel.guest.sleep(2.5)
        assert panel.model.state["level"] == panel.model.counters["max_level"] == cap
        assert panel.model.lit[0] == 0x7f


def test_a_vk16d32_with_few_grids_starts_gently(board):
    cases = {"vinka,num-digits = <1>;": (8, 2),
             "vinka,num-digits = <2>;": (8, 4),
             "vinka,num-digits = <3>;": (8, 6),
             "vinka,num-digits = <5>;": (8, 8),
             "vinka,num-digits = <1>; vinka,num-grids = <3>;": (8, 6),
             "vinka,num-digits = <1>; max-brightness = <7>;": (7, 7),
             "vinka,num-digits = <1>; default-brightness = <8>;": (8, 8)}
    found = side_by_side(board, [("vk16d32", properties) for properties in cases])
    for panel, (properties, (cap, first)) in zip(found, cases.items()):
        assert (panel.read("max_brightness"), panel.read("brightness")) == (str(cap), str(first))
        assert panel.model.state["level"] == panel.model.counters["max_level"] == first, properties
        panel.write("brightness", cap)
        assert panel.model.state["level"] == cap


def test_an_lcd_can_start_dark(wire):
    layout = panels.PDC_6X1
    panel = wire("vk1620", 'default-brightness = <0>; vinka,default-message = "8";'
                 + layout.properties)
    assert panel.model.counters["max_level"] == 0
    panel.write("brightness", 1)
    assert panel.model.lit_set == layout.lit("8")


def test_a_default_trigger(wire):
    panel = wire("vk1640", 'linux,default-trigger = "timer"; vinka,num-digits = <4>;')
    panel.model.reset()
    panel.guest.sleep(2.2)
    assert panel.model.counters["dark_count"] in (2, 3)


@pytest.mark.slow
def test_a_trigger_blinks_the_whole_display(board):
    for chip, panel in five_chips(board, 'vinka,default-message = "12.34";').items():
        lit = panel.model.lit
        panel.write("trigger", "timer")
        panel.model.reset()
        panel.guest.sleep(2.3)
        seen = [(picture.level, picture.lit) for picture in panel.model.history]
        on, off = (CHIPS[chip].top_level, lit), (0, [0] * len(lit))
        assert seen[:4] in ([on, off] * 2, [off, on] * 2), chip
        panel.write("trigger", "none")
        assert not panel.model.state["on"]
