# SPDX-License-Identifier: GPL-2.0-only
"""Where the VK1622 differs from the VK1620, and the DM8BA10 module."""

import pytest

from helpers import trees
from helpers.lcd import (GLASS, ONE, SND_BELL, SND_TONE, irq_falls, magic_close, open_watchdog,
                         seconds_to_bite, sound)
from rig import glyphs, wiring
from rig.panel import Panel

SHOWS_ONE = 'vinka,default-message = "1";' + GLASS
REFRESH_S = 2.1

# The DM8BA10's segments at a character's four addresses, from D0 to D3
DM8BA10 = ["a1 h f g1", "k l e d1", "a2 i b j", "g2 m c d2"]

PI = """
    gpio: panel-bus {
        compatible = "vinka,sim-gpio";
        gpio-controller;
        #gpio-cells = <2>;
        vk1622-model {
            vinka,model = "vk1622";
            vinka,clk-line = <17>;
            vinka,data-line = <27>;
            vinka,select-line = <22>;
        };
    };"""


def dm8ba10_ram(text):
    """The chip's 64 nibbles for a text. The leftmost character is at address 0x24."""
    nibbles, place = [0] * 64, 0
    for character in text:
        if character == ".":
            group, bit = divmod(place - 1, 3)
            nibbles[0x29 + 2 * group] |= 2 << bit
            continue
        for offset, names in enumerate(DM8BA10):
            nibbles[0x24 - 4 * place + offset] = sum(
                1 << bit for bit, name in enumerate(names.split())
                if name in glyphs.glyph(character, 16))
        place += 1
    return bytes(low | high << 4 for low, high in zip(nibbles[::2], nibbles[1::2]))


@pytest.mark.packages(*trees.PACKAGES)
def test_the_dm8ba10_overlay(board):
    guest = board(PI, trees.overlay_folder() / "vk1622-dm8ba10.dtbo")
    panel = Panel(guest, "vk1622", bus="panel-bus")
    for text in ("RADIO 101.5", "0.1.2.3.4.5.6.7.8.9", "KMNQVWXYZT", "1.2345.678.9"):
        panel.show(text)
        assert panel.model.ram == dm8ba10_ram(text), text


@pytest.mark.parametrize("vinka, holtek", [("vk1620", "ht1620"), ("vk1621", "ht1621"),
                                           ("vk1622", "ht1622")])
def test_holteks_compatible_binds_as_its_twin(board, vinka, holtek):
    tree = wiring.one_chip(vinka, SHOWS_ONE).replace(f'"vinka,{vinka}"', f'"holtek,{holtek}"')
    panel = Panel(board(tree))
    assert f"chip name={vinka} " in panel.read("layout")
    panel.guest.sleep(1)
    assert panel.model.lit_set == ONE


def test_an_external_clock_is_named_again_after_a_brownout(wire):
    panel = wire("vk1622", 'vinka,clock-source = "external";' + SHOWS_ONE,
                 model="vinka,external-clock;")
    panel.model.control("brownout")
    panel.model.reset()
    panel.guest.sleep(REFRESH_S)
    assert panel.model.lit_set == ONE
    assert 0x1c in panel.model.frames[0].contents


def test_the_pitch_alone_starts_a_tone_and_a_refresh_keeps_it(wire):
    """The model forbids TONE ON, which this chip lacks."""
    panel = wire("vk1622", "vinka,buzzer;")
    buzzer = panel.evdev()
    for kind, value, heard in ((SND_TONE, 4000, 4000), (SND_BELL, 1, 2000), (SND_TONE, 0, 0)):
        assert sound(panel, buzzer, kind, value) == heard
        panel.guest.sleep(REFRESH_S)
        assert panel.model.state["tone_hz"] == heard


def test_the_time_base_survives_a_brownout(wire):
    panel = wire("vk1622", "vinka,timebase-hz = <8>;")
    assert irq_falls(panel, 5) == 40
    panel.model.control("brownout")
    panel.guest.sleep(REFRESH_S)
    assert irq_falls(panel, 1) == 8


@pytest.mark.parametrize("timeout", [1, 2, 3, 5])
def test_the_fastest_oscillator_never_bites_before_the_time_out(wire, timeout):
    panel = wire("vk1622", "vinka,watchdog;", model="vinka,rc-percent = <150>;")
    watchdog = open_watchdog(panel, timeout)
    assert timeout <= seconds_to_bite(panel, 10) < timeout + 1
    magic_close(watchdog)


def test_read_back_covers_all_64_addresses(wire):
    panel = wire("vk1622", rd=True)
    picture = bytes(range(101, 133))
    panel.write("ram", picture)
    panel.model.control("corrupt")
    wrong = sum(bool((old ^ new) & mask) for old, new in zip(picture, panel.model.ram)
                for mask in (0x0f, 0xf0))
    panel.guest.sleep(REFRESH_S)
    assert panel.model.ram == picture
    assert int(panel.guest.read("/sys/kernel/debug/vk1620-panel/repaired")) == wrong > 32


def test_the_slowest_clock_keeps_within_the_longest_phase(wire):
    panel = wire("vk1622", "clock-frequency = <5000>;" + SHOWS_ONE, rd=True)
    panel.guest.sleep(REFRESH_S + 0.2)
    assert panel.model.lit_set == ONE
    assert 100_000 <= panel.model.counters["max_phase_ns"] <= 125_000


def test_the_refresh_repairs_a_frame_that_was_held_up(wire):
    panel = wire("vk1622", GLASS)
    panel.bus.control("stall", 500, 10)
    panel.show("1")
    assert panel.model.lit_set != ONE
    panel.guest.sleep(REFRESH_S)
    assert panel.model.lit_set == ONE
