# SPDX-License-Identifier: GPL-2.0-only
"""The three-wire chips on SPI. The controllers keep real time, and the models check every edge."""

import re

import pytest

from helpers.keypad import code, hold, keymap, keys_of, release, stroke
from rig import panels
from rig.chips import CHIPS, THREE_WIRE
from rig.panel import Panel

SPI_CHIPS = [name for name, chip in CHIPS.items() if chip.bus == THREE_WIRE]
LAYOUT = panels.PLAIN["tm1638"]
KEY = (2, 7)
NO_REFRESH = "vinka,refresh-ms = <0>;"
RESISTOR = "vinka,mosi-resistor;"

# What the controller has, and what the chip's node asks of it
FORMS = {
    "four wires": (RESISTOR, ""),
    "lsb-first": (RESISTOR + "vinka,has-lsb-first;", "spi-lsb-first;"),
    "lsb-first unused": (RESISTOR + "vinka,has-lsb-first;", ""),
    "three-wire mode": ("vinka,has-3wire;", "spi-3wire;"),
    "both": ("vinka,has-3wire; vinka,has-lsb-first;", "spi-3wire; spi-lsb-first;"),
    "a lowest clock of 325 kHz": (RESISTOR + "vinka,min-hz = <325000>;", ""),
}


def exercise(panel, layout=LAYOUT, key=KEY):
    evdev = panel.evdev() if key else None
    for text in ("8.8.8.8.", "12.34"):
        panel.show(text)
        assert panel.model.lit_set == layout.lit(text)
        if key:
            hold(panel, key)
            release(panel, key)
            assert evdev.keys() == stroke(key)


def hertz(panel, kind):
    """The mean clock of the last frame of that kind, less the set-up and hold of its select."""
    frame = [frame for frame in panel.model.frames if frame.kind == kind][-1]
    return frame.clocks * 1e9 / (frame.end - frame.start - 2000)


@pytest.mark.parametrize("chip", SPI_CHIPS)
def test_each_chip(wire, chip):
    key = keys_of(chip)[-1] if CHIPS[chip].keys else None
    layout = panels.PLAIN[chip]
    panel = wire(chip, (keymap([key]) if key else "") + layout.properties, spi=RESISTOR)
    assert panel.driver == f"/sys/bus/spi/drivers/{chip}"
    exercise(panel, layout, key)


@pytest.mark.parametrize("form", FORMS)
def test_each_form_of_controller(wire, form):
    """At the top clock, where a clock phase covers none of the select's times."""
    has, asks = FORMS[form]
    exercise(wire("tm1638", f"{asks} spi-max-frequency = <1000000>; vinka,read-frequency-hz = "
                  f"<1000000>; {keymap([KEY])} {LAYOUT.properties}", spi=has,
                  model="vinka,rise-ns = <300>; vinka,max-read-hz = <1000000>;"))


def test_a_chord_on_four_wires(wire):
    panel = wire("tm1638", keymap(keys_of("tm1638")), spi=RESISTOR)
    evdev, chord = panel.evdev(), keys_of("tm1638")[::5]
    hold(panel, *chord)
    assert sorted(evdev.keys()) == [(code(key), 1) for key in chord]


@pytest.mark.parametrize("has, asks, write_hz, read_hz", [
    ("", "", 500_000, 100_000),
    ("", "spi-max-frequency = <20000>;", 20_000, 20_000),
    ("", "spi-max-frequency = <8000000>;", 1_000_000, 100_000),
    ("", "vinka,read-frequency-hz = <10000>;", 500_000, 10_000),
    ("vinka,min-hz = <325000>;", "", 500_000, 325_000),
])
def test_the_clocks(wire, has, asks, write_hz, read_hz):
    panel = wire("tm1638", asks + keymap([KEY]), spi=RESISTOR + has,
                 model=f"vinka,max-clock-hz = <{write_hz}>; vinka,max-read-hz = <{read_hz}>;")
    panel.evdev().close()
    assert hertz(panel, "write") > 0.9 * write_hz and hertz(panel, "read") > 0.9 * read_hz


@pytest.mark.parametrize("asks, complaint", [
    ("spi-max-frequency = <100000>;", "spi-max-frequency allows 100000 Hz.*325000"),
    ("vinka,read-frequency-hz = <100000>;", "vinka,read-frequency-hz is 100000.*325000"),
])
def test_a_clock_that_the_controller_cannot_make_is_refused(wire, asks, complaint):
    panel = wire("tm1638", asks, spi="vinka,min-hz = <325000>;")
    assert not panel.bound and panel.model.frames == []
    assert re.search(complaint, panel.guest.log.take_warnings()[0])


def test_a_changed_digit_is_one_transfer_of_two_bytes(wire):
    panel = wire("tm1638", NO_REFRESH + LAYOUT.properties, spi="")
    panel.show("1234")
    panel.bus.reset()
    panel.show("1235")
    assert [panel.bus.counters[f"spi_{what}"] for what in ("messages", "transfers", "bytes")] \
        == [1, 1, 2]


def test_a_failed_transfer_is_retried(wire):
    panel = wire("tm1638", NO_REFRESH + LAYOUT.properties, spi="")
    panel.guest.log.allow("SPI transfer failed|failed to transfer one message|noqueue transfer")
    panel.bus.control("spi-fail", 2)
    panel.show("1234")
    panel.guest.sleep(0.1)
    assert panel.model.lit_set == LAYOUT.lit("1234")
    assert "cannot reach the chip" in " ".join(panel.guest.log.take_warnings())


def test_suspend_and_unbind(wire):
    panel = wire("tm1638", keymap([KEY]) + LAYOUT.properties, spi=RESISTOR)
    panel.show("1234")
    panel.model.reset()
    panel.guest.suspend()
    assert [] in [[word for word in picture.lit if word] for picture in panel.model.history]
    assert panel.model.lit_set == LAYOUT.lit("1234")
    panel.unbind()
    assert not panel.model.state["on"]
    panel.bind()
    exercise(panel)


def test_a_controller_that_is_reset_while_it_idles(wire):
    """Allwinner's: the first clock edge of a message comes after the select has fallen."""
    panel = wire("tm1638", NO_REFRESH + keymap([KEY]) + LAYOUT.properties,
                 spi=RESISTOR + "vinka,resets-when-idle;", model="vinka,stray-first-edge;")
    exercise(panel)
    assert (panel.model.state["on"], panel.model.state["level"]) == (1, 8)


def on_spi_gpio(neighbour=""):
    """The kernel's spi-gpio, on a host that is slow enough for the chip."""
    return f"""
        pins: panel-bus {{
            compatible = "vinka,sim-gpio";
            gpio-controller;
            #gpio-cells = <2>;
            vinka,call-ns = <1000>;
            panel-model {{
                vinka,model = "tm1638";
                vinka,clk-line = <0>;
                vinka,data-line = <1>;
                vinka,select-line = <2>;
                vinka,max-read-hz = <1000000>;
                vinka,stray-first-edge;
            }};
        }};
        spi {{
            compatible = "spi-gpio";
            #address-cells = <1>;
            #size-cells = <0>;
            sck-gpios = <&pins 0 0>;
            mosi-gpios = <&pins 1 0>;
            cs-gpios = <&pins 2 1>, <&pins 3 1>;
            num-chipselects = <2>;
            panel@0 {{
                compatible = "titanmec,tm1638";
                reg = <0>;
                spi-3wire;
                {NO_REFRESH} {keymap([KEY])} {LAYOUT.properties}
            }};
            {neighbour}
        }};"""


def test_the_stray_edge_of_spi_gpio_falls_in_a_spare_frame(board):
    """It asserts the select before it first raises the clock, and the chip would count that."""
    panel = Panel(board(on_spi_gpio()))
    assert [frame.clocks % 8 for frame in panel.model.frames] == [1, 0, 0, 0]
    exercise(panel)


def test_a_neighbour_in_mode_0_gets_the_clock_raised_before_each_frame(board):
    panel = Panel(board(on_spi_gpio('other@1 { compatible = "vinka,stranger"; reg = <1>; };')))
    panel.model.reset()
    panel.show("1")
    assert [frame.clocks for frame in panel.model.frames] == [8, 16]
    assert panel.model.lit_set == LAYOUT.lit("1")
