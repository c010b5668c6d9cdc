# SPDX-License-Identifier: GPL-2.0-only
"""All five chips on one board. These run in real time too, so they wait and assert no times."""

import errno

import pytest

from helpers.several import coordinates, five_chips, ram_image, side_by_side
from rig import panels
from rig.chips import CHIPS

pytestmark = [pytest.mark.stock, pytest.mark.slow]

REAL = [panels.SHUFFLED, panels.DVD, panels.MODULE_16, panels.SC_HC20, panels.SKIPPED_GRID]


def wait_to_see(panel, lit):
    panel.guest.wait_for(lambda: panel.model.lit_set == lit)


def test_text_icons_levels_and_ram(board):
    found = side_by_side(board, [(layout.chip, 'vinka,default-message = "boot";'
                                  + layout.properties) for layout in REAL])
    for layout, panel in zip(REAL, found):
        wait_to_see(panel, layout.lit("boot"))
        panel.guest.sh(f"echo -1.2° > {panel.path}/message")
        wait_to_see(panel, layout.lit("-1.2°"))
        with pytest.raises(OSError) as refusal:
            panel.write("ram", b"\xff")
        assert refusal.value.errno == errno.EINVAL

        icons = list(layout.icons)[:2]
        for icon in icons:
            panel.icon(icon, 1)
        panel.write("brightness", 0)
        wait_to_see(panel, set())
        panel.write("brightness", 1)
        wait_to_see(panel, layout.lit("-1.2°", *icons))
        assert panel.model.state["level"] == 1

        panel.write("ram", ram_image(layout.chip, {(1, 2)}))
        wait_to_see(panel, {(1, 2)} | layout.lit("", *icons))


def test_scrolling_refresh_and_rebinding(board):
    chips = five_chips(board, "vinka,refresh-ms = <300>;")
    for panel in chips.values():
        panel.write("scroll_step_ms", 100)
        panel.show("01234")

    for chip, panel in chips.items():
        layout = panels.PLAIN[chip]
        circle = [layout.scrolled("01234", steps) for steps in range(5)]
        panel.guest.wait_for(lambda: all(
            window in [coordinates(picture.lit) for picture in panel.model.history]
            for window in circle), step=0.1)

        panel.show("12.34")
        wait_to_see(panel, layout.lit("12.34"))
        panel.model.control("corrupt")
        wait_to_see(panel, layout.lit("12.34"))

        panel.unbind()
        assert not panel.model.state["on"], chip
        panel.bind()
        panel.guest.wait_for(lambda: panel.model.state["level"] == CHIPS[chip].top_level)
        panel.show("56.78")
        wait_to_see(panel, layout.lit("56.78"))
