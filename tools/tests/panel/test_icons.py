# SPDX-License-Identifier: GPL-2.0-only
"""Icons as LEDs of their own, and the names that displays and icons get."""

import pytest

from helpers.several import coordinates, side_by_side
from helpers.watching import stands_still
from rig import panels, wiring
from rig.guest import Guest
from rig.panel import Panel

X96 = panels.X96


def leds(*nodes):
    """A leds node, with an icon on each grid's segment 7 that has those properties."""
    return "leds { #address-cells = <2>; #size-cells = <0>;" + "".join(
        f"led@{grid},7 {{ reg = <{grid} 7>; {text} }};" for grid, text in enumerate(nodes)) + "};"


def test_every_chip_has_icons_without_digits(board):
    icons = {"usb": (0, 0), "sd": (3, 4)}
    for panel in side_by_side(board, [(chip, wiring.icons(icons)) for chip in wiring.CHIPS]):
        assert panel.guest.read(f"{panel.path}::usb/max_brightness") == "1"
        panel.icon("usb", 1)
        panel.icon("sd", 255)
        assert panel.model.lit_set == {(0, 0), (3, 4)}
        panel.icon("usb", 0)
        assert panel.model.lit_set == {(3, 4)}
        panel.write("brightness", 0)
        assert panel.model.lit_set == set()
        panel.write("brightness", 1)
        assert panel.model.lit_set == {(3, 4)}


@pytest.mark.linedisp
def test_icons_outlast_messages(wire):
    panel = wire(X96.chip, X96.properties)
    panel.icon("usb", 1)
    panel.show("01234")
    panel.guest.sleep(0.7)
    assert panel.model.lit_set == X96.lit("1234", "usb")
    panel.show("\n")
    assert panel.model.lit_set == X96.lit("", "usb")


@pytest.mark.linedisp
@pytest.mark.parametrize("layout, mark", [
    pytest.param(X96, ":", id="colon"),
    pytest.param(panels.TV_BOX, ":", id="only-an-icon"),
    pytest.param(panels.usual("vk1640", 4).but(icons={"colon": (1, 7)}), ".", id="dot"),
    pytest.param(panels.UPSIDE_DOWN.but(icons={"colon": (1, 7)}), ".", id="upside-down"),
])
def test_a_shared_mark_is_lit_while_either_wants_it(wire, layout, mark):
    panel = wire(layout.chip, layout.properties)
    plain, marked = "1234", f"12{mark}34"
    for text, icon in [(plain, 1), (marked, 1), (marked, 0), (marked, 1), (plain, 1), (plain, 0)]:
        panel.show(text)
        panel.icon("colon", icon)
        assert panel.model.lit_set == layout.lit(marked if icon else text), (text, icon)
        assert panel.guest.read(f"{panel.path}::colon/brightness") == str(icon)


def test_an_icon_of_several_outputs(wire):
    """One of them is a dot too."""
    legend = [(1, 7), *((grid, segment) for grid in range(4, 16) for segment in range(8))]
    layout = panels.usual("vk1640", 4)
    panel = wire("vk1640", layout.properties + wiring.icons({"legend": legend}))
    assert panel.guest.read(f"{panel.path}::legend/max_brightness") == "1"
    panel.icon("legend", 1)
    assert panel.model.lit_set == set(legend)
    panel.show("12.34")
    panel.icon("legend", 0)
    assert panel.model.lit_set == layout.lit("12.34")


@pytest.mark.linedisp
def test_which_icon_is_the_colon_of_the_text(board):
    four, colon = panels.Layout("vk1640", panels.by_grid(range(4))), 'function = "colon";'
    wide = [(grid, 0) for grid in range(5, 11)]
    # A panel, its icons, and what a colon after the second digit lights
    cases = [
        (four, leds('function = "usb";', f"{colon} function-enumerator = <1>;",
                    f"{colon} function-enumerator = <2>;"), {(1, 7)}),
        (four, wiring.icons({"colon": (5, 0), "other": (4, 1)}).replace(
            '"other"', '"colon"; function-enumerator = <2>'), {(4, 1)}),
        (four.but(upside_down=True), leds(colon), {(0, 7)}),
        (four, wiring.icons({"colon": wide[:4]}), set(wide[:4])),
        (four, wiring.icons({"colon": wide}), None),
        (four, wiring.icons({}, {"colon": wide[:2]}).replace("vinka,bars", f"{colon} vinka,bars"),
         None),
        (four, wiring.icons({"colon": (5, 0)}, {"level": wide}), {(5, 0)}),
        (panels.usual("vk1640", 4), leds(colon), {(0, 7)}),
        (four.but(colons={1: (5, 0)}), leds(colon), {(5, 0)}),
        (four.but(colons={0: (5, 0)}), leds(colon), None),
        (four.but(digits=panels.by_grid(range(5))), leds(colon), None),
        (four, leds('label = "colon";'), None),
    ]
    found = side_by_side(board, [("vk1640", layout.properties + text) for layout, text, _ in cases])
    for panel, (layout, _, lit) in zip(found, cases):
        panel.show("12:34" if lit else "12:3")
        assert panel.model.lit_set == (layout.lit("1234") | lit if lit else layout.lit("12:3")), \
            panel.label
        assert stands_still(panel)


@pytest.mark.slow
@pytest.mark.kernels("uml")
def test_an_icon_outlives_the_overlay_that_added_it(kernel):
    """The kernel then keeps the node for good, which a board's inspection would call a leak."""
    with Guest(kernel, wiring.one_chip("vk1640")) as guest:
        guest.apply(f"/dts-v1/; /plugin/; &panel {{ {wiring.icons({'usb': (1, 2)})} }};")
        guest.load_modules()
        guest.remove()
        panel = Panel(guest)
        panel.icon("usb", 1)
        assert panel.model.lit_set == {(1, 2)} and "panel::usb" in panel.read("layout")
        panel.unbind()
        assert not [line.text for line in guest.log.update() if line.is_splat]


def test_a_timer_blinks_the_colon_of_a_clock(wire):
    panel = wire(X96.chip, X96.properties)
    panel.show("1234")
    panel.model.reset()
    panel.guest.write(f"{panel.path}::colon/trigger", "timer")
    panel.guest.sleep(2.8)
    assert [coordinates(picture.lit) for picture in panel.model.history] == [
        X96.lit("12:34"), X96.lit("1234")] * 3

    panel.guest.sleep(0.5)
    panel.guest.write(f"{panel.path}::colon/trigger", "none")
    panel.guest.settle()
    assert panel.model.lit_set == X96.lit("1234")


def test_default_states_and_triggers(wire):
    panel = wire("vk1620b", leds(
        'function = "on"; default-state = "on";',
        'function = "off"; default-state = "off";',
        'function = "keep"; default-state = "keep";',
        'function = "power"; linux,default-trigger = "default-on";',
        'function = "beat"; linux,default-trigger = "heartbeat";'))
    assert [panel.guest.read(f"{panel.path}::{name}/brightness")
            for name in ("on", "off", "keep", "power")] == ["1", "0", "0", "1"]
    assert "[heartbeat]" in panel.guest.read(f"{panel.path}::beat/trigger")
    panel.model.reset()
    panel.guest.sleep(3)
    assert {frozenset(coordinates(picture.lit)) for picture in panel.model.history} == {
        frozenset({(0, 7), (3, 7)}), frozenset({(0, 7), (3, 7), (4, 7)})}


def test_names(board):
    icons = leds("function = LED_FUNCTION_USB;",
                 "function = LED_FUNCTION_POWER; color = <LED_COLOR_ID_RED>;",
                 "function = LED_FUNCTION_DISK; function-enumerator = <2>;",
                 'label = "moon";')
    guest = board(wiring.one_chip("vk1640", 'label = "front";' + icons, name="labelled")
                  + wiring.one_chip("vk1620b", leds('function = "sd";'), name="plain")
                  + wiring.one_chip("vk16d32", leds('function = "sd";'), name="meter",
                                    address=0x43))
    names = ["front::usb", "front:red:power", "front::disk-2", "front:moon"]
    assert set(guest.listdir("/sys/class/leds")) == {
        "front", *names, "plain", "plain::sd", "meter", "meter::sd"}
    assert guest.resolve("/sys/class/leds/meter/device/of_node").endswith("/meter@43")

    front = Panel(guest, "front", model="labelled-model")
    for grid, name in enumerate(names):
        guest.write(f"/sys/class/leds/{name}/brightness", 1)
        guest.settle()
        assert front.model.lit_set == {(lit, 7) for lit in range(grid + 1)}
        assert guest.resolve(f"/sys/class/leds/{name}/device") == front.device


@pytest.mark.linedisp
def test_two_displays_with_one_label_both_work(board):
    properties = 'label = "twin"; vinka,num-digits = <2>;' + leds('function = "usb";')
    guest = board(*(wiring.one_chip("vk1640", properties, name=name) for name in ("one", "two")))
    assert all("renamed" in line for line in guest.log.take_warnings())
    first, second = Panel(guest, "twin", "one-model"), Panel(guest, "twin_1", "two-model")
    second.icon("usb", 1)
    assert first.show("1")[0] == 0x06
    assert second.show("7")[0] == 0x87
