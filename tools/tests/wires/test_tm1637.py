# SPDX-License-Identifier: GPL-2.0-only
"""The TM1637's two wires: their slow rise, and what the ACK tells of the module.

The model has the usual module's 10 kOhm and 10 nF, unless a test says otherwise. It fails a host
that drives DIO against an ACK, or makes a false STOP.
"""

import re

import pytest

from helpers.keypad import hold, keymap, release, stroke
from rig import panels, wiring
from rig.panel import Panel

LAYOUT = panels.PLAIN["tm1637"]
MESSAGE = 'vinka,default-message = "1234";'
NO_REFRESH = "vinka,refresh-ms = <0>;"
KEY = (1, 5)

MISSING, SWAPPED, WELL = "no answer from the chip", "clk and data swapped", "the chip answers now"
GPIO_OPEN_DRAIN, GPIO_PULL_UP = 6, 16


def module(board, properties="", flags=0, **options):
    """flags are those of both GPIOs."""
    tree = wiring.one_chip("tm1637", MESSAGE + properties + LAYOUT.properties, **options)
    return Panel(board(re.sub(r"(-gpios = <&\w+ \d+) 0>", rf"\1 {flags}>", tree)))


def said(panel):
    """What the driver has warned of since the last call."""
    return [next((words for words in (MISSING, SWAPPED) if words in line), line)
            for line in panel.guest.log.take_warnings()]


def shows(panel, text):
    return panel.model.lit_set == LAYOUT.lit(text)


@pytest.mark.parametrize("flags", [0, GPIO_OPEN_DRAIN], ids=["push-pull", "open-drain"])
def test_a_changed_digit_is_18_clocks_in_10_ms_of_sleep(board, flags):
    panel = module(board, NO_REFRESH, flags)
    # Their bytes have few and many changes of level, which take the most time.
    for byte in (0x00, 0x55, 0xaa, 0xff):
        panel.model.reset()
        panel.bus.reset()
        start = panel.guest.now_ns()
        panel.write("ram", panel.model.ram[:3] + bytes([byte, 0, 0]))
        frame, = panel.model.frames
        assert (frame.clocks, frame.contents) == (18, [0xc3, byte])
        assert frame.end - start <= 10_000_000
        assert panel.bus.counters["spin_ns"] < panel.bus.counters["sleep_ns"] / 100


def test_a_module_without_the_capacitors_takes_a_faster_clock(board):
    panel = module(board, "clock-frequency = <100000>;" + keymap([KEY]),
                   model="vinka,rise-ns = <1200>;")
    evdev = panel.evdev()
    hold(panel, KEY)
    release(panel, KEY)
    assert evdev.keys() == stroke(KEY) and shows(panel, "1234")
    assert panel.model.counters["min_period_ns"] <= 11_000


def test_keys_are_read_below_250_khz_whatever_the_tree_says(board):
    panel = module(board, "clock-frequency = <500000>; vinka,read-frequency-hz = <500000>;"
                   + keymap([KEY]), model="vinka,rise-ns = <0>;")
    evdev = panel.evdev()
    hold(panel, KEY)
    release(panel, KEY)
    assert evdev.keys() == stroke(KEY)


def test_a_digit_costs_no_more_while_keys_are_polled(board):
    panel = module(board, NO_REFRESH + keymap([KEY]))
    panel.evdev().close()
    panel.model.reset()
    panel.show("1235")
    assert [frame.clocks for frame in panel.model.frames] == [18]


@pytest.mark.parametrize("controller, flags", [
    ("", 0),
    ("vinka,pulled-down-lines = <0 1>;", 0),
    ("vinka,pulled-down-lines = <0 1>;", GPIO_PULL_UP),
], ids=["floating", "pulled down", "pulled up"])
def test_a_missing_module_is_named_once_and_lights_when_plugged_in(board, controller, flags):
    """Pulled down, as most of a Pi's pins are, DIO looks like an ACK in every byte."""
    panel = module(board, NO_REFRESH, flags, model="vinka,unplugged;", controller=controller)
    panel.show("5678")
    panel.guest.sleep(5)
    assert said(panel) == [MISSING]

    panel.model.control("plug")
    panel.guest.sleep(1.2)
    assert shows(panel, "5678") and said(panel) == []
    assert WELL in panel.guest.log.lines()[-1]


def test_swapped_wires_are_named_and_it_lights_once_they_are_put_right(board):
    panel = module(board, model="vinka,swapped;")
    panel.guest.sleep(3)
    assert said(panel) == [SWAPPED] and not panel.model.state["on"]

    panel.model.control("unplug")
    panel.guest.sleep(1.2)
    assert said(panel) == [MISSING]

    panel.model.control("unswap")
    panel.model.control("plug")
    panel.guest.sleep(1.2)
    assert shows(panel, "1234")


def test_unplugging_releases_a_held_key_and_loses_no_text(board):
    panel = module(board, keymap([KEY]))
    evdev = panel.evdev()
    hold(panel, KEY)
    panel.model.control("unplug")
    panel.guest.sleep(3)
    assert evdev.keys() == stroke(KEY) and said(panel) == [MISSING]

    release(panel, KEY)
    panel.model.control("plug")
    panel.guest.sleep(1.2)
    hold(panel, KEY)
    release(panel, KEY)
    assert evdev.keys() == stroke(KEY) and shows(panel, "1234")


def test_a_byte_with_no_ack_is_sent_again_without_waiting_for_the_refresh(board):
    panel = module(board, NO_REFRESH)
    panel.model.control("nak", 1, 1)
    panel.show("5678")
    panel.guest.sleep(0.1)
    assert shows(panel, "5678") and said(panel) == []


def test_a_missing_module_holds_up_neither_suspend_nor_unbind(board):
    panel = module(board, model="vinka,unplugged;")
    panel.guest.sleep(0.1)
    panel.guest.suspend()
    panel.unbind()
    assert said(panel) == [MISSING]


def test_two_modules_share_a_clock(board):
    lines = {"left": 1, "right": 2}
    models = "".join(f'{name}-model {{ vinka,model = "tm1637"; vinka,clk-line = <0>; '
                     f"vinka,data-line = <{line}>; }};" for name, line in lines.items())
    chips = "".join(f'{name} {{ compatible = "titanmec,tm1637"; data-gpios = <&pins {line} 0>; '
                    f"{keymap([KEY])} {LAYOUT.properties} }};" for name, line in lines.items())
    guest = board(f"""
        pins: pins {{ compatible = "vinka,sim-gpio"; gpio-controller;
                      #gpio-cells = <2>; {models} }};
        pair {{ compatible = "vinka,bitbang-bus"; clk-gpios = <&pins 0 0>; {chips} }};""")
    left, right = (Panel(guest, name, bus="pins") for name in lines)
    evdev = right.evdev()
    left.show("1234")
    right.show("5678")
    hold(right, KEY)
    release(right, KEY)
    assert shows(left, "1234") and shows(right, "5678") and evdev.keys() == stroke(KEY)


def test_a_press_of_80_ms_is_one_stroke_at_any_phase(board):
    """A read takes 13 ms here, so a press must last longer than on the three-wire chips."""
    panel = module(board, NO_REFRESH + keymap([KEY]))
    evdev = panel.evdev()
    for delay in range(0, 50, 2):
        panel.model.control("press", *KEY, 80, 5, delay)
        panel.guest.sleep(0.25)
        assert evdev.keys() == stroke(KEY), delay
