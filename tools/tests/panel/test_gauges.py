# SPDX-License-Identifier: GPL-2.0-only
"""A gauge is one LED, whose brightness is the number of its bars that are lit."""

import pytest

from helpers.several import ram_image
from helpers.watching import watch
from rig import panels, wiring

BARS = [(0, 6), (0, 8), (0, 10)]
METER = panels.PDC_6X1.but(gauges={"battery": BARS})


def gauges(**nodes):
    """A leds node. Each gauge has three bars on a grid of its own, and those properties."""
    return "leds { #address-cells = <2>; #size-cells = <0>;" + "".join(
        f"gauge-{name} {{ vinka,bars = <{grid} 0>, <{grid} 1>, <{grid} 2>; {text} }};"
        for grid, (name, text) in enumerate(nodes.items())) + "};"


def test_brightness_n_lights_the_first_n_bars(wire):
    layout = panels.INVERTER
    panel, others = wire(layout.chip, layout.properties), layout.lines["load"].lit("1.5")
    panel.line("load").show("1.5")
    for name, bars in layout.gauges.items():
        assert panel.guest.read(f"{panel.path}::{name}/max_brightness") == "4"
        for level in (1, 2, 4, 0, 3, 5, 256, 2):
            panel.icon(name, level)
            assert panel.model.lit_set == others | set(bars[:level]), (name, level)
        others |= set(bars[:2])


def test_a_bar_that_is_an_icon_too_is_lit_while_either_wants_it(wire):
    panel = wire(METER.chip, METER.properties)
    for level, icon in [(3, 1), (3, 0), (3, 1), (0, 1), (1, 1), (1, 0), (2, 0), (2, 1), (2, 0)]:
        panel.icon("battery", level)
        panel.icon("battery2", icon)
        assert panel.model.lit_set == {*BARS[:level], *BARS[1:1 + icon]}, (level, icon)

    panel.write("ram", ram_image("vk1620", {(1, 1)}))
    assert panel.model.lit_set == {(1, 1), *BARS[:2]}


def test_names_default_states_and_triggers(wire):
    panel = wire("vk1640", gauges(
        plain="", a='function = "wlan"; default-state = "on";',
        b='label = "tank"; linux,default-trigger = "default-on";',
        c='function = "charging"; color = <LED_COLOR_ID_RED>; default-state = "keep";'))
    levels = {"panel::plain": "0", "panel::wlan": "3", "panel:tank": "3", "panel:red:charging": "0"}
    assert {name: panel.guest.read(f"/sys/class/leds/{name}/brightness")
            for name in panel.guest.listdir("/sys/class/leds") if name != "panel"} == levels
    assert panel.model.lit[:4] == [0, 7, 7, 0]

    full = panel.model.lit_set
    panel.guest.write(f"{panel.path}::plain/trigger", "timer")
    panel.icon("plain", 2)
    # The trigger takes up the new brightness when it next turns the LED on.
    panel.guest.sleep(1.2)
    assert sorted(watch(panel, 2)[:2], key=len) == [full, full | {(0, 0), (0, 1)}]


@pytest.mark.slow
def test_a_gauge_of_every_output(wire):
    bars = [(com, segment) for com in range(4) for segment in range(32)]
    panel = wire("vk1620", wiring.icons({}, {"level": bars}))
    for level in (1, 127, 128, 0):
        panel.icon("level", level)
        assert panel.model.lit_set == set(bars[:level])
