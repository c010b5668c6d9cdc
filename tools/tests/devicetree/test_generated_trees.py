# SPDX-License-Identifier: GPL-2.0-only
"""A generated device tree either probes and draws correctly, or is refused with its reason."""

import itertools
import random

import pytest

from helpers.layout_file import LayoutFile
from helpers.tree_generator import NC, SPOILERS, Tree
from rig import glyphs, wiring
from rig.panel import Panel
from rig.wiring import listed

SEEDS = [range(26), pytest.param(range(26, 200), marks=pytest.mark.slow),
         pytest.param(range(200, 2200), marks=pytest.mark.soak)]


def draw_on_digits(panel, tree, line):
    """Random glyphs in the map tell every segment apart, as no font does."""
    digits, chance = line.places(), tree.chance
    size = line.size
    map_size = min(size, 14)
    table = [chance.getrandbits(map_size) for _ in range(128)]
    panel.write(f"map_seg{map_size}",
                b"".join(glyph.to_bytes(map_size // 7, "big") for glyph in table))
    assert panel.read("num_chars") == str(len(digits))

    text, lit = "", set()
    for digit in digits:
        text += "1" if line.half and not text else chr(chance.randint(ord("A"), ord("z")))
        names = {name for bit, name in enumerate(glyphs.NAMES[map_size])
                 if table[ord(text[-1])] >> bit & 1}
        names = glyphs.split_bars(names) if size == 16 else names
        lit |= {digit[name] for name in names}
        for mark in ".:":
            if mark in digit and chance.random() < 0.6:
                text += mark
                lit.update(listed(digit[mark]))
    panel.show(text)
    return lit - {NC}


def draw_on_matrix(panel, tree):
    rows = tree.matrix
    assert (panel.read("width"), panel.read("height")) == (str(len(rows[0])), str(len(rows)))
    places = list(itertools.chain(*rows))
    pixels = bytes(tree.chance.choice([0, 0, 1, 0x80]) for _ in places)
    panel.write("pixels", pixels)
    return set(itertools.compress(places, pixels))


def check_layout_file(file, tree):
    def places(keyword, **wanted):
        return [place for each in file.all(keyword, **wanted) for place in file.coordinates(each)]

    assert len(file.all("line")) == len(tree.lines) + bool(tree.matrix)
    for name, line in tree.lines.items():
        index = file.one("line", folder=f"digits-{name}" if name else ".")["index"]
        for at, digit in enumerate(line.places()):
            assert places("segment", line=index, digit=at) \
                == [digit[segment] for segment in line.segments if digit[segment] != NC]
            for kind, mark in (("dot", "."), ("colon", ":")):
                assert sorted(places("mark", line=index, digit=at, name=kind)) \
                    == sorted(listed(digit.get(mark, [])))
    assert {(each["x"], each["y"]): file.coordinates(each) for each in file.all("pixel")} == {
        (x, y): [place] for y, row in enumerate(tree.matrix or []) for x, place in enumerate(row)}
    for name, levels in tree.leds.items():
        assert places("gauge", name=name) + places("icon", name=name) == sum(levels, [])


def check_right(panel, tree):
    assert not panel.guest.log.take_warnings() and panel.bound
    check_layout_file(LayoutFile(panel), tree)
    lit = set()
    if tree.matrix:
        assert draw_on_matrix(panel, tree) == panel.model.lit_set
        panel.show("\n")
    for name, line in tree.lines.items():
        lit |= draw_on_digits(panel.line(name), tree, line)
    assert panel.model.lit_set == lit
    for name, levels in tree.leds.items():
        brightness = tree.chance.randint(1, len(levels))
        panel.icon(name, brightness)
        lit.update(*levels[:brightness])
        assert panel.model.lit_set == lit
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
