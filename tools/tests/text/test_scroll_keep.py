# SPDX-License-Identifier: GPL-2.0-only
"""With scroll_keep, a ticker can be updated while it scrolls."""

from helpers import matrices
from helpers.watching import watch
from rig import panels

FOUR = panels.PLAIN["vk1640"]


def test_updates_that_come_faster_than_the_steps(wire):
    panel = wire(FOUR.chip, FOUR.properties)
    assert panel.read("scroll_keep") == "0"
    panel.write("scroll_keep", "1\n")
    for update in range(14):
        text = f"ABC-{update:03} "
        panel.show(text)
        assert panel.model.lit_set == FOUR.scrolled(text, update * 3 // 5), update
        panel.guest.sleep(0.301)


def test_when_a_message_starts_from_its_beginning(wire):
    panel = wire(FOUR.chip, FOUR.properties)
    panel.write("scroll_keep", 1)
    for reason, between in ("too short", ()), ("after one that stood", ("12",)), ("blank", ("\n",)):
        panel.show("\n")
        panel.show("0123456789")
        panel.guest.sleep(1.2 if between else 3.7)
        for text in (*between, "987654"):
            panel.show(text)
        assert panel.model.lit_set == FOUR.lit("9876"), reason

    assert watch(panel, 0.7) == [FOUR.lit("8765")]
    panel.write("scroll_keep", 0)
    panel.show("012345")
    assert panel.model.lit_set == FOUR.lit("0123")


def test_a_matrix_keeps_its_column(wire):
    panel = wire("vk1640", matrices.matrix(8))
    panel.write("scroll_keep", 1)
    panel.show("AB1")
    panel.guest.sleep(11.5 * 0.06)
    panel.show("AB2")
    assert panel.model.lit_set == matrices.lettering(matrices.view(8), "AB2", 11)
