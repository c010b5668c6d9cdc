# SPDX-License-Identifier: GPL-2.0-only
"""A generated device tree either probes and draws correctly, or is refused with its reason."""

import itertools
import random

import pytest

from helpers.tree_generator import NC, SPOILERS, Tree
from rig import wiring
from rig.panel import Panel

SEEDS = [range(20), pytest.param(range(20, 200), marks=pytest.mark.slow),
         pytest.param(range(200, 2200), marks=pytest.mark.soak)]


def draw_on_digits(panel, tree):
    """Random glyphs in the map tell every segment apart, as no font does."""
    digits, chance = tree.seen_digits(), tree.chance
    size = len(digits[0].segments)
    glyphs = [chance.getrandbits(size) for _ in range(128)]
    panel.write(f"map_seg{size}", b"".join(glyph.to_bytes(size // 7, "big") for glyph in glyphs))
    assert panel.read("num_chars") == str(len(digits))

    text, lit = "", set()
    for digit in digits:
        text += chr(chance.randint(ord("A"), ord("z")))
        glyph = glyphs[ord(text[-1])]
        lit |= {place for bit, place in enumerate(digit.segments) if glyph >> bit & 1}
        for character, place in ((".", digit.dot), (":", digit.colon)):
            if place != NC and chance.random() < 0.6:
                text += character
                lit.add(place)
    panel.show(text)
    return lit - {NC}


def draw_on_matrix(panel, tree):
    rows = tree.seen_pixels()
    assert (panel.read("width"), panel.read("height")) == (str(len(rows[0])), str(len(rows)))
    places = list(itertools.chain(*rows))
    pixels = bytes(tree.chance.choice([0, 0, 1, 0x80]) for _ in places)
    panel.write("pixels", pixels)
    return set(itertools.compress(places, pixels))


def check_right(panel, tree):
    assert not panel.guest.log.take_warnings() and panel.bound
    lit = draw_on_digits(panel, tree) if tree.digits else \
        draw_on_matrix(panel, tree) if tree.matrix else set()
    assert panel.model.lit_set == lit
    for index in range(len(tree.icons)):
        panel.icon(f"i{index}", 1)
        assert panel.model.lit_set == lit | set(tree.icons[:index + 1])
    assert panel.model.state["level"] == tree.level


def check_refused(panel, words):
    # The driver core adds a line of its own for any failed probe.
    line, = (line for line in panel.guest.log.take_warnings() if "failed with error" not in line)
    assert all(word in line for word in ["/panel", *words]), (line, words)
    counters = panel.bus.counters
    assert not panel.bound and counters.get("calls", counters.get("transfers")) == 0


def generate(seed):
    """Even seeds give right trees. Odd ones take the kinds of fault in turn."""
    chance = random.Random(seed)
    while True:
        tree = Tree(chance)
        if seed % 2 == 0:
            return tree, None
        if words := SPOILERS[seed // 2 % len(SPOILERS)](tree):
            return tree, words


@pytest.mark.kernels("uml")
@pytest.mark.parametrize("seeds", SEEDS, ids=lambda seeds: f"{seeds[0]}-{seeds[-1]}")
def test_generated_trees(board, seeds):
    guest = board()
    for seed in seeds:
        tree, words = generate(seed)
        guest.apply(wiring.one_chip(tree.chip, tree.root.body()))
        try:
            if words:
                check_refused(Panel(guest), words)
            else:
                check_right(Panel(guest), tree)
        except (AssertionError, ValueError, OSError) as error:
            raise AssertionError(f"seed {seed}, a {tree.chip}:\n{tree.root.body()}") from error
        guest.remove()
