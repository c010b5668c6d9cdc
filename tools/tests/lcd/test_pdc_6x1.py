# SPDX-License-Identifier: GPL-2.0-only
"""The PDC-6X1's shipped overlay, on a model of its chip."""

import pytest

from helpers import trees
from rig import panels
from rig.panel import Panel

pytestmark = pytest.mark.packages(*trees.PACKAGES)

# The Pi's controller, with the module on the overlay's default pins
HEADER = """
    gpio: header {
        compatible = "vinka,sim-gpio";
        gpio-controller;
        #gpio-cells = <2>;
        module {
            vinka,model = "vk1621";
            vinka,clk-line = <17>;
            vinka,data-line = <27>;
            vinka,select-line = <22>;
        };
    };"""

BARS = ["battery1", "battery2", "battery3"]


def test_its_digits_gauge_and_icons(board):
    guest = board(HEADER, (trees.overlay_folder() / "vk1620-pdc6x1.dtbo").read_bytes())
    panel = Panel(guest, "vk1620", "module", "header")
    assert "chip name=vk1621 node=/vk1620-display " in panel.read("layout")
    assert guest.read(f"{panel.path}::battery/max_brightness") == "3"
    panel.show("1234.56")
    for count in (1, 2, 3, 0):
        panel.icon("battery", count)
        assert panel.model.lit_set == panels.PDC_6X1.lit("1234.56", *BARS[:count])

    panel.icon("battery", 1)
    for bar in BARS:
        panel.icon(bar, 1)
        assert panel.model.lit_set == panels.PDC_6X1.lit("1234.56", BARS[0], bar)
        panel.icon(bar, 0)
    assert panel.model.lit_set == panels.PDC_6X1.lit("1234.56", BARS[0])
