# SPDX-License-Identifier: GPL-2.0-only
"""`vinkactl map` finds the wiring of panels, and its overlays work."""

import pytest

from helpers import trees
from helpers.glass import ALL_KEYS, MISSING, REAL, Glass, cathode, four_digits, random_glass
from helpers.person import Person, install
from rig import devicetree, wiring
from rig.panel import Panel

pytestmark = [pytest.mark.kernels("uml"), pytest.mark.packages(*trees.PACKAGES)]

# The kernel's own figures, by their segments
FIGURES = {7: {"0": "a b c d e f", "1": "b c", "2": "a b d e g", "3": "a b c d g"},
           14: {"0": "a b c d e f j k", "1": "b c j", "2": "a b d e g1 g2", "3": "a b c d g2"}}


def unmapped(name, glass):
    properties = "" if glass.chip == "vk1620" else "vinka,num-digits = <0>;"
    return wiring.one_chip(glass.chip, properties + glass.properties
                           + (ALL_KEYS if glass.keys else ""), name=name)


def compiled(source):
    """By dtc alone, as the wizard advises."""
    return devicetree.pipe(["dtc", "-I", "dts", "-O", "dtb"], source.encode())


def check_digits(panel, glass):
    size = len(glass.segments)
    panel.show("0123")
    for place, (shape, leds) in enumerate(zip(glass.shapes(panel.model.lit_set), glass.digits)):
        present = {name for name, led in zip(glass.segments, leds) if led != MISSING}
        assert shape == set(FIGURES[size].get(str(place), "").split()) & present, panel.label
    assert not glass.extras(panel.model.lit_set)

    # With a map in which the nth letter is the nth segment, each is tried alone.
    table = [0] * ord("A") + [1 << n for n in range(size)]
    panel.write(f"map_seg{size}", b"".join(
        entry.to_bytes(size // 7, "big") for entry in table + [0] * (128 - len(table))))
    for turn in range(size):
        parts = [(place + turn) % size for place in range(len(glass.digits))]
        panel.show("".join(chr(ord("A") + part) for part in parts))
        assert panel.model.lit_set == \
            {leds[part] for leds, part in zip(glass.digits, parts)} - {MISSING}, panel.label


def check_panel(panel, glass):
    assert panel.bound
    check_digits(panel, glass)
    for sign, marks in ((".", glass.dots), (":", glass.colons)):
        for digit, led in marks.items():
            panel.show(" " * (digit + 1) + sign)
            assert panel.model.lit_set == {led}, panel.label
    panel.show("\n")
    assert len(panel.guest.glob(f"{panel.path}::*")) == len(glass.icons)
    for name, led in glass.icons.items():
        panel.icon(name.replace("/", "!"), 1)
        assert panel.model.lit_set == {led}, panel.label
        panel.icon(name.replace("/", "!"), 0)
    for key, (_, code) in glass.keys.items():
        device = panel.evdev()
        panel.model.control("press", *key, 100)
        panel.guest.sleep(0.2)
        assert device.keys() == [(code, 1), (code, 0)]
        device.close()


def map_and_boot(board, glasses):
    """Map each panel, boot with the overlays, and try them. Return the counts of answers."""
    nodes = [unmapped(name, glass) for name, glass in glasses.items()]
    overlays, counts = [], {}
    guest = install(board(*nodes))
    for name, glass in glasses.items():
        person = Person(Panel(guest, name), glass)
        overlays.append(compiled(person.finish()))
        counts[name] = len(person.answers)

    tree = devicetree.merge(trees.board(), [*nodes, *overlays])
    assert trees.complaints({"mapped": tree}) == {"mapped": ""}

    guest = board(*nodes, *overlays, fresh=True)
    for name, glass in glasses.items():
        check_panel(Panel(guest, name), glass)
    print(counts)
    return counts


def test_a_real_panel_and_awkward_names(board):
    names = ['say "hi"', "back\\slash", "*/ }; /*", "%s %n", "what??/", "it's", "#include <x>"]
    awkward = Glass("vk1620b", cathode(range(4)),
                    icons={name: (4, n) for n, name in enumerate(names)})
    counts = map_and_boot(board, {"dvd": REAL["dvd"], "awkward": awkward})
    assert counts["awkward"] <= 40


@pytest.mark.slow
def test_real_panels(board):
    assert map_and_boot(board, REAL)["x96-max"] <= 40


@pytest.mark.slow
@pytest.mark.parametrize("first", range(0, 50, 10))
def test_random_wirings(board, first):
    map_and_boot(board, {f"seed{seed}": random_glass(seed) for seed in range(first, first + 10)})


@pytest.mark.slow
def test_four_digits_and_seven_icons_take_40_answers_at_most(board):
    counts = map_and_boot(board, {f"seed{seed}": four_digits(seed) for seed in range(15)})
    assert max(counts.values()) <= 40, counts


@pytest.mark.slow
def test_segments_on_pins_that_could_be_grids(board):
    glass = Glass("vk1620b", cathode(range(4), (0, 1, 2, 3, 4, 12, 13)))
    guest = install(board(unmapped("panel", glass)))
    assert "grids=4" in Person(Panel(guest), glass).until("That is the whole").screen

    glass.properties = "vinka,num-grids = <4>;"
    map_and_boot(board, {"panel": glass})
