# SPDX-License-Identifier: GPL-2.0-only
"""Random panels: their device-tree text, what they must show, and ways to make them wrong.

The rules here are the manual's. Nothing is taken from the drivers.
"""

from dataclasses import dataclass, field

NC = (0xff, 0xff)

# The grid counts that a chip can scan
GRIDS = {"vk1620b": range(4, 7), "vk1q68d": range(4, 8), "vk1640": range(16, 17),
         "vk1620": range(2, 5), "vk16d32": range(1, 13)}

# The segments' letters in the order of the maps, and where half a turn takes each
LETTERS = {7: "abcdefg", 14: "abcdef12hijklm"}
OPPOSITE = dict(zip("abcdefg12hijklm", "defabcg21mlkjih"))


def segments_with(chip, grids):
    """Grids 5, 6 and 7 take the pins of segments 13, 12 and 11."""
    pins = {"vk1620b": [*range(8), 12, 13], "vk1q68d": [*range(10), 11, 12, 13],
            "vk1620": range(32)}.get(chip, range(8))
    return [pin for pin in pins if chip == "vk1620" or pin < 8 or pin < 18 - grids]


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


@dataclass
class Digit:
    segments: list
    dot: tuple = NC
    colon: tuple = NC


class Tree:
    """A right panel. root holds what goes into the chip's node."""

    def __init__(self, chance):
        self.chance = chance
        self.chip = chip = chance.choice(list(GRIDS))
        self.grids = chance.choice(GRIDS[chip])
        self.root = Node("panel")
        self.digits, self.icons, self.matrix, self.turned = [], [], None, False
        self.free = [(grid, segment) for grid in range(self.grids)
                     for segment in segments_with(chip, self.grids)]
        chance.shuffle(self.free)
        if len(GRIDS[chip]) > 1 and chance.random() < 0.5:
            self.root.properties["vinka,num-grids"] = [self.grids]

        kinds = [self.add_digits] * 3 + [lambda: None]
        kinds += [self.add_usual] * (chip != "vk1620")
        kinds += [self.add_matrix] * 2 * (chip in ("vk1640", "vk16d32"))
        chance.choice(kinds)()
        if self.digits and chance.random() < 0.3:
            self.turned = True
            self.root.properties["rotation"] = [180]
        self.add_icons()

        self.level = chance.randint(1, 1 if chip == "vk1620" else 8)
        self.root.properties[chance.choice(["max-brightness", "default-brightness"])] = [self.level]

    def take(self, share=1.0):
        return self.free.pop() if self.free and self.chance.random() < share else NC

    def add_digits(self):
        size = self.chance.choice([7, 7, 14])
        nodes = []
        for index in range(self.chance.randint(1, max(1, len(self.free) // size))):
            digit = Digit([self.take(0.95) for _ in range(size)], self.take(0.5), self.take(0.3))
            cells = {"reg": [index], "segments": [cell for pair in digit.segments for cell in pair]}
            cells |= {name: list(mark) for name, mark in (("vinka,dot", digit.dot),
                                                          ("vinka,colon", digit.colon))
                      if mark != NC or self.chance.random() < 0.1}
            self.digits.append(digit)
            nodes.append(Node(f"digit@{index:x}", cells))
        self.chance.shuffle(nodes)
        self.root.children.append(
            Node("digits", {"#address-cells": [1], "#size-cells": [0]}, nodes))

    def add_usual(self):
        count = self.chance.randint(1, self.grids)
        self.root.properties["vinka,num-digits"] = [count]
        self.digits = [Digit([(grid, segment) for segment in range(7)], (grid, 7))
                       for grid in range(count)]
        self.free = [(grid, segment) for grid, segment in self.free if grid >= count or segment > 7]

    def add_matrix(self):
        self.matrix = columns, rotation, mirror = (
            self.chance.randint(1, self.grids), self.chance.choice([0, 90, 180, 270]),
            self.chance.random() < 0.5)
        self.root.children.append(Node("matrix", {"vinka,num-grids": [columns],
                                                  "rotation": [rotation],
                                                  **({"vinka,mirror": ""} if mirror else {})}))
        self.free = [(grid, segment) for grid, segment in self.free if grid >= columns]

    def add_icons(self):
        marks = [mark for digit in self.digits for mark in (digit.dot, digit.colon) if mark != NC]
        places = self.free[:3] + marks[:1]
        self.icons = self.chance.sample(places, self.chance.randint(0, len(places)))
        self.root.children.append(Node("leds", {"#address-cells": [2], "#size-cells": [0]}, [
            Node(f"led@{grid:x},{segment:x}", {"reg": [grid, segment], "function": f'"i{index}"'})
            for index, (grid, segment) in enumerate(self.icons)]))

    def seen_digits(self):
        """The digits as the viewer sees them."""
        if not self.turned:
            return self.digits
        wired = self.digits[::-1]
        letters = LETTERS[len(wired[0].segments)]
        return [Digit([digit.segments[letters.index(OPPOSITE[letter])] for letter in letters],
                      neighbour.dot, neighbour.colon)
                for digit, neighbour in zip(wired, [*wired[1:], Digit([])])]

    def seen_pixels(self):
        """The rows of coordinates, as the viewer sees them."""
        columns, rotation, mirror = self.matrix
        rows = [[(grid, segment) for grid in range(columns)] for segment in range(8)]
        for _ in range(rotation // 90):
            rows = [list(row) for row in zip(*rows)][::-1]
        return [row[::-1] if mirror else row for row in rows]


# Each of these makes a tree wrong in one way, and returns the words that the refusal must have.
# It returns None, having changed nothing, if the tree lacks what it needs.

def digit_nodes(tree):
    return digits.children if (digits := tree.root.child("digits")) else []


def slots(tree):
    """The (node, property, index) of each coordinate that the tree spells out."""
    return [(node, name, index) for node in digit_nodes(tree)
            for name, cells in node.properties.items() if name != "reg"
            for index in range(0, len(cells), 2)] \
        + [(node, "reg", 0) for node in tree.root.child("leds").children]


def move(tree, place, among=None):
    among = slots(tree) if among is None else among
    if not among:
        return None
    node, name, index = tree.chance.choice(among)
    node.properties[name][index:index + 2] = place
    return [f"/{node.name}: {name} has <{place[0]} {place[1]}>"]


def no_pin(tree):
    grid, segment = tree.chance.randrange(2), tree.chance.randrange(8)
    absent = sorted(set(range(34)) - set(segments_with(tree.chip, 0)))
    words = move(tree, tree.chance.choice([
        (GRIDS[tree.chip][-1], segment), (grid, tree.chance.choice(absent)), (grid + 256, segment),
        (grid, segment + 256), (0xff, segment), (grid, 0xff), (0x1ff, 0x1ff),
        (2**32 - 1, 2**32 - 1), (grid + 2**31, segment), (grid, segment + 2**16)]))
    return words and [*words, "no pin"]


def grid_not_scanned(tree):
    if "vinka,num-grids" not in tree.root.properties or tree.grids == GRIDS[tree.chip][-1]:
        return None
    words = move(tree, (tree.grids, 0))
    return words and [*words, f"vinka,num-grids is {tree.grids}"]


def pin_needed_both_ways(tree):
    if tree.chip not in ("vk1620b", "vk1q68d") or tree.grids == 4:
        return None
    return move(tree, (tree.grids - 1, 18 - tree.grids)) and ["needed as a grid too"]


def used_twice(tree):
    taken = [place for digit in tree.digits for place in digit.segments if place != NC]
    place = tree.chance.choice(taken) if taken else (0, 0) if tree.matrix else None
    others = [(node, name, index) for node, name, index in slots(tree)
              if tuple(node.properties[name][index:index + 2]) != place]
    return place and move(tree, place, others) and [f"<{place[0]} {place[1]}>", "used twice"]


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
    node.properties[name] = tree.chance.choice([
        cells[:-1], cells[:-2], cells + [0], cells * 40, "[00 01 02]", '"text"'])
    return [f"/{node.name}: {name} has", "must have"]


def missing_property(tree):
    choices = [(node, name) for node in digit_nodes(tree) for name in ("reg", "segments")] \
        + [(node, "reg") for node in tree.root.child("leds").children]
    if not choices:
        return None
    node, name = tree.chance.choice(choices)
    del node.properties[name]
    return [f"/{node.name}: {name} ", "must have"]


def mixed_digits(tree):
    if len(nodes := digit_nodes(tree)) < 2:
        return None
    cells = tree.chance.choice(nodes).properties
    cells["segments"] = [*NC] * (21 - len(cells["segments"]) // 2)
    return ["segments has", "as the other digits do"]


def two_panels(tree):
    if not (tree.digits or tree.matrix):
        return None
    tree.root.children.append(Node("digits" if tree.matrix else "matrix"))
    return ["keep only one"]


def wrong_number(tree):
    chip, grids = tree.chip, GRIDS[tree.chip]
    values = {"max-brightness": [0, 9, 257], "default-brightness": [9, 257],
              "vinka,refresh-ms": [1, 99], "rotation": [1, 90, 270, 360, 256 + 180],
              "vinka,num-grids": [grids[0] - 1, grids[-1] + 1, 256 + grids[0]],
              "vinka,num-digits": [grids[-1] + 1, 257]}
    if chip != "vk16d32":
        values["clock-frequency"] = [0, 999, 150001 if chip == "vk1620" else 1000001]
    if chip == "vk1620":
        values |= {"vinka,bias": [1, 4, 258], "vinka,timebase-hz": [3, 256, 257]}
    if chip == "vk1q68d":
        values |= {"poll-interval": [0, 2**31], "vinka,read-frequency-hz": [0, 1000001]}
    name = tree.chance.choice(list(values))
    value = tree.chance.choice(values[name])
    if tree.chance.random() < 0.2:
        tree.root.properties[name] = tree.chance.choice(["", [4, 4], "[04]", '"4"'])
        return [f"{name} has", "must have 1 cell"]
    tree.root.properties[name] = [value]
    return [f"{name} is {value}"]


SPOILERS = (no_pin, grid_not_scanned, pin_needed_both_ways, used_twice, wrong_position,
            wrong_length, missing_property, mixed_digits, two_panels, wrong_number)
