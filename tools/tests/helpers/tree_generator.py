# SPDX-License-Identifier: GPL-2.0-only
"""Random panels: their device-tree text, what they must show, and ways to make them wrong.

The rules here are the manual's. Nothing is taken from the drivers.
"""

from dataclasses import dataclass, field

from helpers import matrices
from rig import glyphs
from rig.chips import CHIPS
from rig.panels import NC, Layout, modular
from rig.wiring import listed

MAX_DIGITS = 32


@dataclass
class Node:
    """A property's value is a list of cells, or any text to go after its equals sign."""
    name: str
    properties: dict = field(default_factory=dict)
    children: list = field(default_factory=list)

    def body(self):
        def statement(name, value):
            if isinstance(value, list):
                value = f"<{' '.join(map(str, value))}>"
            return f"{name};" if value in ("", "<>") else f"{name} = {value};"

        return "\n".join([*(statement(*item) for item in self.properties.items()),
                          *(f"{child.name} {{ {child.body()} }};" for child in self.children)])

    def child(self, name):
        return next((child for child in self.children if child.name == name), None)


def flat(coordinates):
    return [cell for pair in coordinates for cell in pair]


class Tree:
    """A right panel. root holds what goes into the chip's node, and lines each Layout by name."""

    def __init__(self, chance):
        self.chance = chance
        self.facts = facts = CHIPS[chance.choice(list(CHIPS))]
        self.chip = facts.name
        self.grids = chance.choice(list(facts.modes))
        self.pins = list(facts.modes[self.grids])
        self.root = Node("panel")
        self.lines, self.leds, self.matrix = {}, {}, None
        self.free = facts.outputs(self.grids)
        chance.shuffle(self.free)
        if len(facts.modes) > 1 and chance.random() < 0.5:
            self.root.properties["vinka,num-grids"] = [self.grids]

        has_usual_rows = not facts.is_lcd and set(range(8)) <= set(self.pins)
        kind = chance.choice(["digits"] * 3 + ["none"] + ["usual", "matrix"] * has_usual_rows)
        self.turned = kind != "matrix" and chance.random() < 0.3
        if self.turned:
            self.root.properties["rotation"] = [180]
        if kind != "none":
            getattr(self, f"add_{kind}")()
        for index in range(chance.choice([0, 0, 1, 2, 7])):
            self.add_digits(f"l{index}")
        self.add_leds()

        self.level = chance.randint(1, facts.top_level)
        self.root.properties[chance.choice(["max-brightness", "default-brightness"])] = [self.level]

    def take(self, share=1.0):
        return self.free.pop() if self.free and self.chance.random() < share else NC

    def take_some(self, share, most):
        count = self.chance.choice([1, self.chance.randint(1, most)])
        places = [self.take() for _ in range(count * (self.chance.random() < share))]
        return [place for place in places if place != NC]

    def add_digit(self, line, size):
        """Return its node."""
        chance, index = self.chance, len(line.digits)
        segments = [self.take(0.95) for _ in range(size)]
        dot, colon = self.take_some(0.5, 4), self.take_some(0.3, 3)
        if chance.random() < 0.2:
            segments[chance.randrange(size)] = chance.choice(segments)
        if dot and chance.random() < 0.2:
            colon.insert(chance.randint(0, 3), dot[0])

        line.digits.append(segments)
        cells = {"reg": [index], "segments": flat(segments)}
        for name, marks, places in (("dot", line.dots, dot), ("colon", line.colons, colon)):
            if places:
                marks[index] = places
            if places or chance.random() < 0.1:
                cells[f"vinka,{name}"] = flat(places or [NC])
        return Node(f"digit@{index:x}", cells)

    def add_digits(self, name=""):
        chance = self.chance
        size = chance.choice([7, 7, 7, 14, 16])
        room = len(self.free) // size // chance.choice([1, 3])
        count = chance.randint(1, min(max(1, room), MAX_DIGITS))
        line = self.lines[name] = Layout(self.chip, [], upside_down=self.turned,
                                         half=count > 1 and chance.random() < 0.3)
        nodes = [self.add_digit(line, size) for _ in range(count)]
        if line.half:
            nodes[-self.turned].properties["vinka,half-digit"] = ""
        chance.shuffle(nodes)
        self.root.children.append(Node(f"digits-{name}" if name else "digits",
                                       {"#address-cells": [1], "#size-cells": [0]}, nodes))

    def add_usual(self):
        count = self.chance.randint(1, self.grids)
        self.root.properties["vinka,num-digits"] = [count]
        self.lines[""] = modular(self.chip, range(count)).but(upside_down=self.turned)
        self.free = [(grid, segment) for grid, segment in self.free if grid >= count or segment > 7]

    def add_matrix(self):
        """self.matrix becomes the rows of coordinates that the viewer sees."""
        chance, pins = self.chance, self.pins
        columns, rotation = chance.randint(1, self.grids), chance.choice([0, 90, 180, 270])
        mirror = chance.random() < 0.5
        rows = chance.choice([None, chance.sample(pins, chance.randint(1, len(pins)))])
        self.root.children.append(Node("matrix", {
            "vinka,num-grids": [columns], "rotation": [rotation],
            **({"vinka,mirror": ""} if mirror else {}),
            **({"vinka,segments": rows} if rows else {})}))
        self.matrix = matrices.view(columns, rotation, mirror, rows)
        self.free = [place for place in self.free if place not in sum(self.matrix, [])]

    def add_leds(self):
        """self.leds has, by function, what each level of brightness adds."""
        chance, nodes = self.chance, []
        shared = {place for line in self.lines.values()
                  for mark in (*line.dots.values(), *line.colons.values())
                  for place in listed(mark)}
        for name in ("g0", "g1"):
            if bars := self.take_some(0.4, 6):
                self.leds[name] = [[bar] for bar in bars]
                nodes.append(Node(f"gauge-{name}", {"vinka,bars": flat(bars)}))
                shared.update(bars)
        shared = chance.sample(sorted(shared), len(shared))
        for name in ("i0", "i1", "i2", "i3"):
            places = self.take_some(0.5, 6) + [shared.pop() for _ in shared[:chance.randint(0, 1)]]
            if places:
                self.leds[name] = [places]
                nodes.append(Node("led@{:x},{:x}".format(*places[0]),
                                  {"reg": flat(places), "function": f'"{name}"'}))
        chance.shuffle(nodes)
        self.root.children.append(Node("leds", {"#address-cells": [2], "#size-cells": [0]}, nodes))


# Each of these makes a tree wrong in one way, and returns the words that the refusal must have.
# It returns None, having changed nothing, if the tree lacks what it needs.

def line_nodes(tree):
    return [node for node in tree.root.children if node.name.startswith("digits")]


def digit_nodes(tree):
    """The digits of any one line."""
    return tree.chance.choice(line_nodes(tree)).children if line_nodes(tree) else []


def slots(tree):
    """The (node, property, index) of each coordinate that the tree spells out."""
    owners = [(node, name) for line in line_nodes(tree) for node in line.children
              for name in node.properties if name != "reg"] \
        + [(node, name) for node in tree.root.child("leds").children
           for name in node.properties if name != "function"]
    return [(node, name, index) for node, name in owners
            for index in range(0, len(node.properties[name]), 2)]


def move(tree, place, among=None):
    among = slots(tree) if among is None else among
    if not among:
        return None
    node, name, index = tree.chance.choice(among)
    node.properties[name][index:index + 2] = place
    return [f"/{node.name}: {name} has <{place[0]} {place[1]}>"]


def no_pin(tree):
    grid, segment = tree.chance.randrange(2), tree.chance.randrange(5)
    absent = sorted(set(range(34)) - set(tree.facts.segments))
    words = move(tree, tree.chance.choice([
        (tree.facts.grids, segment), (grid, tree.chance.choice(absent)), (grid + 256, segment),
        (grid, segment + 256), (0xff, segment), (grid, 0xff), (0x1ff, 0x1ff),
        (2**32 - 1, 2**32 - 1), (grid + 2**31, segment), (grid, segment + 2**16)]))
    return words and [*words, "no pin"]


def grid_not_scanned(tree):
    if "vinka,num-grids" not in tree.root.properties or tree.grids == tree.facts.grids:
        return None
    words = move(tree, (tree.grids, 0))
    return words and [*words, f"vinka,num-grids is {tree.grids}"]


def pin_needed_both_ways(tree):
    lost = sorted(set(tree.facts.modes.get(tree.grids - 1, ())) - set(tree.pins))
    if not lost:
        return None
    return move(tree, (tree.grids - 1, lost[0])) and ["needed as a grid too"]


def used_twice(tree):
    """Only the other segments of its digit may have a segment's coordinate, and none a pixel's."""
    taken = [place for line in tree.lines.values() for digit in line.digits for place in digit
             if place != NC] + sum(tree.matrix or [], [])
    if not taken:
        return None
    place = tree.chance.choice(taken)
    others = [(node, name, index) for node, name, index in slots(tree)
              if place not in zip(node.properties[name][::2], node.properties[name][1::2])]
    return move(tree, place, others) and [f"<{place[0]} {place[1]}>", "used twice"]


def wrong_position(tree):
    if not (nodes := digit_nodes(tree)):
        return None
    reg = tree.chance.choice(nodes).properties["reg"]
    reg[0] = tree.chance.choice([len(nodes), reg[0] + 32, reg[0] + 256,
                                 *(set(range(len(nodes))) - set(reg))])
    return [f"reg is {reg[0]}", f"0 to {len(nodes) - 1}"]


def wrong_length(tree):
    choices = [(node, name) for node, name, index in slots(tree) if not index]
    if not choices:
        return None
    node, name = tree.chance.choice(choices)
    cells = node.properties[name]
    pairs = {"segments": [cells[:-2], cells * 40], "vinka,dot": [cells * 5],
             "vinka,colon": [cells * 5]}.get(name, [])
    node.properties[name] = tree.chance.choice([
        *pairs, [], cells[:-1], cells + [0], "[00 01 02]", '"text"'])
    return [f"/{node.name}: {name} has", "must have"]


def missing_property(tree):
    choices = [(node, name) for node in digit_nodes(tree) for name in ("reg", "segments")] \
        + [(node, next(iter(node.properties))) for node in tree.root.child("leds").children]
    if not choices:
        return None
    node, name = tree.chance.choice(choices)
    del node.properties[name]
    return [f"/{node.name}: {name} ", "must have"]


def mixed_digits(tree):
    if len(nodes := digit_nodes(tree)) < 2:
        return None
    cells = tree.chance.choice(nodes).properties
    cells["segments"] = [*NC] * tree.chance.choice(
        [size for size in glyphs.NAMES if 2 * size != len(cells["segments"])])
    return ["segments has", "as the other digits do"]


def misplaced_half_digit(tree):
    if not (nodes := digit_nodes(tree)):
        return None
    ordered = sorted(nodes, key=lambda node: node.properties["reg"], reverse=tree.turned)
    node = tree.chance.choice(ordered[1:] or ordered)
    node.properties["vinka,half-digit"] = ""
    return [f"/{node.name}: vinka,half-digit", "must"]


def too_many_lines(tree):
    for index in range(8 - sum(map(bool, tree.lines))):
        tree.root.children.append(Node(f"digits-more{index}", {}, [
            Node("digit@0", {"reg": [0], "segments": [*NC] * 7})]))
    return ["digits-", "7"]


def wrong_row(tree):
    if not tree.matrix:
        return None
    rows = tree.root.child("matrix").properties.setdefault("vinka,segments", [*range(8)])
    at = tree.chance.randrange(len(rows))
    rows[at] = tree.chance.choice([10, 14, 32 + rows[at], 256 + rows[at],
                                   *rows[:at], *rows[at + 1:at + 2]])
    return ["/matrix: vinka,segments", f"{rows[at]}"]


def two_panels(tree):
    if tree.turned or not (tree.matrix or "" in tree.lines):
        return None
    tree.root.children.append(Node("digits" if tree.matrix else "matrix"))
    return ["keep only one"]


def wrong_number(tree):
    chip, grids = tree.facts, sorted(tree.facts.modes)
    values = {"max-brightness": [0, 9, 257], "default-brightness": [9, 257],
              "vinka,refresh-ms": [1, 99], "rotation": [1, 90, 270, 360, 256 + 180],
              "vinka,num-grids": [grids[0] - 1, grids[-1] + 1, 256 + grids[0]],
              "vinka,num-digits": [grids[-1] + 1, 257]}
    if not chip.on_i2c:
        values["clock-frequency"] = [0, 999, chip.max_hz + 1]
    if chip.name == "vk1620":
        values["vinka,bias"] = [1, 4, 258]
    if chip.is_lcd:
        values["vinka,timebase-hz"] = [3, 256, 257]
    if chip.keys:
        values["poll-interval"] = [0, 2**31]
    if chip.keys and chip.bus.select:
        values["vinka,read-frequency-hz"] = [0, 1000001]
    name = tree.chance.choice(list(values))
    value = tree.chance.choice(values[name])
    if tree.chance.random() < 0.2:
        tree.root.properties[name] = tree.chance.choice(["", [4, 4], "[04]", '"4"'])
        return [f"{name} has", "must have 1 cell"]
    tree.root.properties[name] = [value]
    return [f"{name} is {value}"]


SPOILERS = (no_pin, grid_not_scanned, pin_needed_both_ways, used_twice, wrong_position,
            wrong_length, missing_property, mixed_digits, misplaced_half_digit, too_many_lines,
            wrong_row, two_panels, wrong_number)
