# SPDX-License-Identifier: GPL-2.0-only
"""Text and icons land on the right segments of real panels."""

import pytest

from rig import panels
from rig.panel import Panel

pytestmark = pytest.mark.linedisp


def test_the_expectations_match_the_wiring_tables():
    """Pins worked out on paper, against a mistake that panels.py and a driver might share."""
    assert panels.PDC_6X1.lit("7  1.") == {(3, 10), (2, 10), (1, 10), (2, 4), (1, 4), (0, 2)}
    assert panels.SC_HC20.lit("T") == {(0, 29), (1, 30), (2, 30)}
    assert panels.DVD.lit("  1") == {(1, 7), (2, 7)}
    assert panels.X96.lit(" -:") == {(6, 6), (4, 3)}
    assert panels.SHUFFLED.lit("-  _.") == {(2, 6), (5, 3), (5, 7)}
    assert panels.UPSIDE_DOWN.lit("7.") == {(3, 3), (3, 4), (3, 5), (2, 7)}
    assert panels.SIXTEEN.lit("T_") == {(0, 0), (0, 1), (1, 3), (1, 6), (2, 4), (2, 5)}
    assert panels.JOINED_BARS.lit("-") == {(0, 6)}
    assert panels.TV_BOX.lit("  :") == {(4, 3)}


@pytest.mark.parametrize("name", panels.SEGMENT_PANELS)
def test_panel(wire, name):
    layout = panels.SEGMENT_PANELS[name]
    panel = wire(layout.chip, layout.properties)
    count = len(layout.digits)
    assert panel.read("num_chars") == str(count)

    # The long panels, one of each kind of digit, get through the whole map in a few writes.
    printable = "".join(map(chr, range(ord(" "), ord("~") + 1))) if count >= 8 else "0123456789"
    texts = [printable[start:start + count] for start in range(0, len(printable), count)]
    texts += [" " * at + text for at in range(count) for text in ("8", "2.", "4:")]
    for text in texts + ["12.34", "12:34", "1:23:45", "123.4.5.6", "21°C"]:
        panel.show(text)
        assert panel.model.lit_set == layout.lit(text), text

    panel.show("0123")
    for icon in layout.icons:
        panel.icon(icon, 1)
        assert panel.model.lit_set == layout.lit("0123", icon), icon
        panel.icon(icon, 0)
    assert panel.model.lit_set == layout.lit("0123")


def test_two_modules_on_one_clock_and_data_line(board):
    guest = board(panels.twins())
    left, right = Panel(guest, "left"), Panel(guest, "right")
    left.show("12.34")
    right.show("567.8")
    assert left.model.lit_set == panels.PLAIN["vk1620b"].lit("12.34")
    assert right.model.lit_set == panels.PLAIN["vk1620b"].lit("567.8")
