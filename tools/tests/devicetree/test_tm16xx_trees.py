# SPDX-License-Identifier: GPL-2.0-only
"""Trees in the TM16xx driver's binding, one for each shape that its TV boxes have.

They name only that driver's compatibles and properties. Nothing loads our modules by name.
"""

import pytest

from helpers import tv_boxes
from rig import panels, wiring
from rig.panel import Panel
from rig.panels import Layout, by_grid, by_segment

ICONS = ("alarm", "usb", "play", "pause", "colon", "lan", "wlan")

# The pins of segments a to g, on glass that is upright, upside down, or wired in no order
UPRIGHT, TURNED, MIXED = range(7), (3, 4, 5, 0, 1, 2, 6), (3, 1, 2, 6, 4, 5, 0)

FD628 = "fdhisi,fd628 titanmec,tm1628"
FD650 = "fdhisi,fd650 titanmec,tm1650"


def with_icon_grid(chip, grids, segments, icon_grid):
    return Layout(chip, by_grid(grids, segments),
                  icons={name: (icon_grid, at) for at, name in enumerate(ICONS)})


def on_spi(compatible, layout, name):
    return tv_boxes.on_spi_gpio(layout.chip, compatible, layout.properties, name=name)


def on_i2c(compatible, layout, name, bus=""):
    return tv_boxes.on_i2c_gpio(layout.chip, compatible, layout.properties, name=name, bus=bus)


def on_output_only_i2c(compatible, layout, name):
    return on_i2c(compatible, layout, name, tv_boxes.OUTPUT_ONLY)


def on_hardware_i2c(compatible, layout, name):
    return wiring.one_chip(layout.chip, layout.properties, name=name)


# Node name: the bus, the compatible strings and the panel
SHAPES = {
    "cathode": (on_spi, FD628, with_icon_grid("vk1q68d", (3, 2, 1, 0), TURNED, 4)),
    "anode": (on_spi, FD628, panels.TV_BOX),
    "fd620": (on_spi, "fdhisi,fd620", with_icon_grid("fd620", range(4), MIXED, 4)),
    "tm1618": (on_spi, "titanmec,tm1618",
               Layout("tm1618", by_grid((4, 3, 1, 0), MIXED), icons={"colon": (2, 2)})),
    "fd650": (on_i2c, FD650, Layout("tm1650", by_grid(range(4)), icons={"colon": (1, 7)})),
    "fd6551": (on_i2c, "fdhisi,fd6551", with_icon_grid("fd6551", (4, 3, 2, 1), MIXED, 0)),
    "oneway": (on_output_only_i2c, "fdhisi,fd6551",
               with_icon_grid("fd6551", (4, 3, 2, 1), UPRIGHT, 0)),
    "fd655": (on_i2c, "fdhisi,fd655", with_icon_grid("fd655", (4, 3, 2, 1), MIXED, 0)),
    "hardware": (on_hardware_i2c, "fdhisi,fd655", with_icon_grid("fd655", range(1, 5), TURNED, 0)),
}


@pytest.mark.parametrize("kind", [on_spi, on_i2c], ids=["spi", "i2c"])
def test_each_shape_loads_its_modules_and_lights(board, kind):
    shapes = {name: shape for name, shape in SHAPES.items()
              if (shape[0] is on_spi) == (kind is on_spi)}
    guest = board("".join(bus(compatible, layout, name)
                          for name, (bus, compatible, layout) in shapes.items()), load=False)
    assert guest.glob("/sys/module/vinka_display") == []
    guest.log.allow(tv_boxes.NOT_COMPLIANT)
    tv_boxes.load_by_alias(guest)
    for name, (_, _, layout) in shapes.items():
        tv_boxes.check_lights(Panel(guest, name), layout)


@pytest.mark.parametrize("compatible", ["fdhisi,fd650", "wxicore,aip650 titanmec,tm1650"])
def test_a_look_alike_is_a_tm1650(board, compatible):
    panel = Panel(board(on_i2c(compatible, SHAPES["fd650"][2], "display")), "display")
    assert "chip name=tm1650 " in panel.read("layout")


@pytest.mark.parametrize("compatible, layout, last_grid", [
    (FD650, Layout("tm1650", by_grid(range(1, 5))), 3),
    ("fdhisi,fd6551", Layout("fd6551", by_segment((6, 5, 4, 3))), 4),
], ids=["a fifth grid", "common anode"])
def test_a_grid_that_the_chip_lacks_is_named(board, compatible, layout, last_grid):
    panel = Panel(board(on_i2c(compatible, layout, "display")), "display")
    assert not panel.bound and panel.model.frames == []
    assert f"the grid must be 0-{last_grid}" in panel.guest.log.take_warnings()[0]
