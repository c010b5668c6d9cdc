# SPDX-License-Identifier: GPL-2.0-only
"""What a chip is sent when its driver comes and goes."""

import pytest

from helpers.several import coordinates, five_chips, ram_image, side_by_side
from rig import panels, wiring
from rig.chips import CHIPS, FIVE

GREETING = 'vinka,default-message = "12.34"; default-brightness = <1>;'


def transfers(model):
    """The frames, with the VK1620's commands one by one, however they were batched."""
    return [(frame.kind, part) for frame in model.frames for part in
            ([[code] for code in frame.contents] if frame.kind == "cmd" else [frame.contents])]


def start_up(chip, ram):
    if chip == "vk1620":
        nibbles = [nibble for byte in ram for nibble in (byte & 15, byte >> 4)]
        # NORMAL, SYS EN, 1/3 bias with 4 COM, IRQ DIS, TIMER DIS, WDT DIS, TONE OFF
        commands = [("cmd", [code]) for code in (0xe3, 0x01, 0x29, 0x80, 0x04, 0x05, 0x08)]
        return [("empty", []), *commands, ("write", [0, *nibbles]), ("cmd", [0x03])]
    if chip == "vk16d32":
        frames = [[0x12, 1], [0x00, *ram], [0x10, 0], [0x11, 3], [0x12, 3]]
    else:
        frames = ([] if chip == "vk1640" else [[0x00]]) + [[0x40], [0xc0, *ram], [0x88]]
    return [("write", frame) for frame in frames]


@pytest.mark.parametrize("chip", FIVE)
def test_the_order_at_start_up(wire, chip):
    layout = panels.PLAIN[chip]
    panel = wire(chip, GREETING + layout.properties)
    assert transfers(panel.model) == start_up(chip, ram_image(chip, layout.lit("12.34")))


def assert_a_stop_came_first(panel):
    start = next(frame.start for frame in panel.model.frames if frame.contents)
    edges = [(edge.line, edge.level) for edge in panel.bus.trace if edge.time < start]
    assert edges[-4:] == [(wiring.CLK, 0), (wiring.DATA, 0), (wiring.CLK, 1), (wiring.DATA, 1)]


def test_the_vk1640_gets_a_stop_first(wire):
    assert_a_stop_came_first(wire("vk1640"))


def resumed(wire, chip):
    """Its records begin at resume, since a retained panel is sent nothing before the sleep."""
    panel = wire(chip, "retain-state-suspended;", model="vinka,power-lost-in-suspend;")
    panel.model.reset()
    panel.bus.reset()
    panel.guest.suspend()
    return panel


def test_resume_ends_any_frame_that_noise_began_in_the_sleep(wire):
    assert_a_stop_came_first(resumed(wire, "vk1640"))


def test_resume_gives_the_vk1620_its_pulse_of_cs(wire):
    assert transfers(resumed(wire, "vk1620").model) == start_up("vk1620", bytes(16))


@pytest.mark.slow
def test_random_ram_is_never_shown(board):
    cases = [(chip, layout.properties, {"model": f"vinka,seed = <{seed}>;"})
             for chip, layout in panels.PLAIN.items() for seed in (2, 3)]
    for (chip, *_), panel in zip(cases, side_by_side(board, cases)):
        assert panel.model.state["on"], chip
        assert panel.model.ram == bytes(CHIPS[chip].ram_size), chip
        first, *_ = history = panel.model.history
        # An FD655 takes no RAM until it is lit, so it needs five more transfers to go blank.
        if CHIPS[chip].lit_before_ram:
            assert not any(history[-1].lit) and history[-1].time - first.time < 2_000_000
        else:
            assert [coordinates(picture.lit) for picture in history] == [set()], chip


def test_unbinding_blanks_the_panel_and_turns_it_off(board):
    properties = GREETING + "retain-state-shutdown; retain-state-suspended;"
    layouts = [panels.with_icons(layout, "usb") for layout in panels.PLAIN.values()]
    found = side_by_side(board, [(each.chip, properties + each.properties) for each in layouts])
    for layout, panel in zip(layouts, found):
        panel.show("text that scrolls")
        panel.guest.write(f"{panel.path}::usb/trigger", "timer")
        panel.guest.sleep(0.2)
        panel.unbind()
        state = panel.model.state
        assert not state["on"] and not state.get("oscillator"), layout.chip
        # A VK16D32 in shutdown has lost its RAM.
        assert state["shutdown"] if layout.chip == "vk16d32" else not any(panel.model.ram)
        assert not panel.bound and not panel.guest.glob(f"{panel.path}:*")

        panel.model.reset()
        panel.guest.sleep(3)
        assert panel.model.frames == [], layout.chip

        # RAM outlives a driver, so the next one must not trust it.
        panel.model.control("corrupt")
        panel.bind()
        *earlier, last = (coordinates(picture.lit) for picture in panel.model.history)
        assert last == layout.lit("12.34"), layout.chip
        # An FD655 takes no RAM until it is lit.
        assert not earlier or layout.chip == "fd655", layout.chip


@pytest.mark.slow
def test_the_supply_is_on_while_the_driver_is_bound(board):
    for chip, panel in five_chips(board, GREETING, supply="").items():
        assert panel.model.lit_set == panels.PLAIN[chip].lit("12.34"), chip
        panel.unbind()
        assert not panel.model.state["powered"], chip


@pytest.mark.linedisp
def test_probe_is_silent(board):
    guest = board()
    before = len(guest.log.lines())
    layouts = [*panels.SEGMENT_PANELS.values(), *panels.PLAIN.values()]
    guest.apply("".join(wiring.one_chip(layout.chip, layout.properties, name=f"panel{index}")
                        for index, layout in enumerate(layouts)))
    assert all(guest.exists(f"/sys/class/leds/panel{index}") for index in range(len(layouts)))
    assert [line for line in guest.log.lines()[before:] if "/__symbols__/" not in line] == []
