# SPDX-License-Identifier: GPL-2.0-only
"""Panels as a person sees them: what lights up for each coordinate."""

import random
from dataclasses import dataclass, field

from rig import glyphs, panels, wiring
from rig.wiring import listed

# The grids and segments that each chip offers with no panel described
PINS = {"vk1620b": (6, 8), "vk1q68d": (7, 10), "vk1640": (16, 8), "vk1620": (4, 32),
        "vk16d32": (12, 8)}

ALL_KEYS = "linux,keymap = <" + " ".join(
    f"MATRIX_KEY({key // 10}, {key % 10}, {0x290 + key})" for key in range(20)) + ">;"

MISSING = (0xff, 0xff)


@dataclass
class Glass:
    """Digits count from 0 here. `keys` has what is printed on each key, and its code.

    A mark or an icon has a coordinate, or a list of them.
    """

    chip: str
    digits: list
    dots: dict = field(default_factory=dict)
    colons: dict = field(default_factory=dict)
    icons: dict = field(default_factory=dict)
    keys: dict = field(default_factory=dict)
    properties: str = ""
    half: bool = False

    @property
    def segments(self):
        return glyphs.NAMES[len(self.digits[0]) if self.digits else 7]

    def nodes(self):
        return wiring.digits(self.digits, self.dots, self.colons, half=0 if self.half else None) + \
            (wiring.icons(self.icons) if self.icons else "")

    def shapes(self, lit):
        """The lit segments of each digit."""
        return [{name for name, led in zip(self.segments, digit) if led in lit}
                for digit in self.digits]

    def touched(self, lit):
        """The marks, as in "dot 2", and the icons that are lit, even in part."""
        things = {f"{mark} {digit + 1}": leds
                  for mark, marks in (("dot", self.dots), ("colon", self.colons))
                  for digit, leds in marks.items()} | self.icons
        return [name for name, leds in things.items() if lit & set(listed(leds))]

    def extras(self, lit):
        """The same at a glance: the lower half of a colon is a dot only while it is alone."""
        things = self.touched(lit)
        for digit, colon in self.colons.items():
            if self.dots.get(digit) in lit & set(listed(colon)):
                alone = lit & set(listed(colon)) == {self.dots[digit]}
                things.remove(f"{'colon' if alone else 'dot'} {digit + 1}")
        return things

    def lit_segments(self, lit):
        return [f"{digit}{name}" for digit, shape in enumerate(self.shapes(lit), 1)
                for name in sorted(shape)]


def cathode(grids, segments=range(7)):
    return [[(grid, segment) for segment in segments] for grid in grids]


def anode(segments, grids=range(7)):
    return [[(grid, segment) for grid in grids] for segment in segments]


REAL = {
    "pdc-6x1": Glass(
        "vk1620", [[(3, n), (2, n), (1, n), (0, n + 1), (1, n + 1), (3, n + 1), (2, n + 1)]
                   for n in range(10, -1, -2)],
        dots={2: (0, 4), 3: (0, 2), 4: (0, 0)},
        icons={"bar1": (0, 6), "bar2": (0, 8), "bar3": (0, 10)}),
    "sc-hc20": Glass(
        "vk1620", [[(0, n + 1), (0, n + 3), (2, n + 3), (3, n + 2), (2, n), (1, n), (2, n + 1),
                    (1, n + 3), (1, n + 1), (1, n + 2), (0, n + 2), (3, n + 1), (2, n + 2),
                    (3, n + 3)] for n in range(28, -1, -4)],
        icons={f"sign{com}-{n}": (com, n) for n in range(0, 32, 4) for com in (0, 3)}),
    "sixteen": Glass("vk1640", cathode(range(16)), dots={n: (n, 7) for n in range(16)}),
    "dvd": Glass(
        "vk1q68d", anode((0, 1, 7, 2, 3)), colons={0: (5, 8), 2: (1, 4)},
        icons={"VCD": (0, 4), "Dolby": (3, 4), "DTS": (4, 4), "DVD": (0, 8), "play": (1, 8),
               "CD": (3, 8), "pause": (4, 8), "disc 6": (0, 9), "disc 1": (1, 9), "disc 4": (3, 9),
               "disc 5": (4, 9), "disc 2": (5, 9), "disc 3": (6, 9)},
        keys={(0, 2): ("play/pause", 164), (0, 3): ("rewind", 168), (0, 4): ("stop", 128),
              (1, 2): ("standby", 116), (1, 3): ("KEY_FORWARD", 159), (1, 4): ("Eject", 161)}),
    "x96-max": Glass(
        "vk1q68d", anode((7, 6, 5, 4)), colons={1: (4, 3)},
        icons={"apps": (0, 3), "setup": (1, 3), "usb": (2, 3), "sd": (3, 3), "hdmi": (5, 3),
               "video": (6, 3)}),
    "out-of-order": Glass("vk1620b", cathode((2, 1, 0, 5, 4, 3)),
                          dots={n: (grid, 7) for n, grid in enumerate((2, 1, 0, 5, 4, 3))}),
    "clock-module": Glass("vk1620b", cathode(range(4)), colons={1: (1, 7)}),
    "upside-down": Glass("vk1640", cathode((3, 2, 1, 0), (3, 4, 5, 0, 1, 2, 6)),
                         dots={0: (2, 7), 1: (1, 7), 2: (0, 7)}, icons={"first dot": (3, 7)}),
    "skipped-grid": Glass("vk16d32", cathode((0, 1, 3, 4)), colons={1: (2, 1)}),
}

# Panels on which one output is several things, or one thing is several outputs
JOINED = {
    "two-part-colon": Glass("vk1620", cathode(range(4)), dots={0: (0, 7), 1: (1, 7)},
                            colons={1: [(1, 7), (2, 7)]}, icons={"degree": (3, 7)}),
    "legends": Glass("vk1620b", cathode(range(4)), colons={1: [(0, 7), (4, 7)]},
                     icons={"bell": [(1, 7), (5, 2)], "auto": [(4, 0), (4, 1), (4, 2)],
                            "usb": (5, 6)}),
    "thermometer": Glass("vk1620b", panels.THERMOMETER.digits, panels.THERMOMETER.dots, half=True),
    "meter": Glass("vk1640", [[MISSING, (9, 1), (4, 2), *[MISSING] * 4], *cathode((2, 1, 0))],
                   half=True),
    "starburst": Glass("vk1640", panels.SIXTEEN.digits),
    "joined-bars": Glass("vk1q68d", panels.JOINED_BARS.digits, properties="vinka,num-grids = <4>;"),
}


def digit_slots(rng, chip, size):
    """Where digits could be: lists of coordinates, one for each place, all in one order."""
    grids, segments = PINS[chip]
    by_segment = chip == "vk1620" or (grids >= 7 and size == 7 and rng.random() < 0.4)
    lines, length = (segments, grids) if by_segment else (grids, segments)
    if by_segment:
        length = min(length, 8)
    span = -(-size // length)
    cells = [(line, cross) for line in range(span) for cross in range(length)]
    rng.shuffle(cells)
    return [[(cross, first + line) if by_segment else (first + line, cross)
             for line, cross in cells]
            for first in range(rng.randrange(span), lines - span + 1, span)]


def shuffled_leds(rng, chip):
    grids, segments = PINS[chip]
    return rng.sample([(grid, segment) for grid in range(grids) for segment in range(segments)],
                      grids * segments)


def four_digits(seed):
    """Four whole digits in any order, often with dots, and a colon and seven icons anywhere."""
    rng = random.Random(seed)
    chip = wiring.CHIPS[seed % 5]
    slots = rng.sample(digit_slots(rng, chip, 7), 4)
    dots = {n: slot[7] for n, slot in enumerate(slots) if len(slot) > 7 and seed % 2}
    used = {led for slot in slots for led in slot[:7]} | set(dots.values())
    free = [led for led in shuffled_leds(rng, chip) if led not in used]
    return Glass(chip, [slot[:7] for slot in slots], dots, {1: free[7]},
                 {f"icon{n}": led for n, led in enumerate(free[:7])})


def random_glass(seed):
    """Any size and order, with missing and swapped segments, and marks and icons anywhere."""
    rng = random.Random(seed)
    chip = wiring.CHIPS[seed % 5]
    size = 14 if chip in ("vk1640", "vk1620", "vk16d32") and rng.random() < 0.35 else 7
    slots = digit_slots(rng, chip, size)
    slots = rng.sample(slots, rng.randint(4, min(8, len(slots))))
    free = shuffled_leds(rng, chip)

    if seed % 12 == 11:
        # No order at all
        slots = [free[size * n:size * (n + 1)] for n in range(4)]
    glass = Glass(chip, [slot[:size] for slot in slots])
    odd = rng.choice(glass.digits)
    if rng.random() < 0.3:
        odd[rng.randrange(size)] = MISSING
    if rng.random() < 0.3:
        first, second = rng.sample(range(size), 2)
        odd[first], odd[second] = odd[second], odd[first]
    if rng.random() < 0.15:
        glass.half = True
        glass.digits[0] = [led if n in (1, 2) else MISSING for n, led in enumerate(slots[0][:size])]
    if rng.random() < 0.5:
        glass.dots = {n: slot[size] for n, slot in enumerate(slots)
                      if len(slot) > size and rng.random() < 0.8}

    used = {led for digit in glass.digits for led in digit} | set(glass.dots.values())
    free = [led for led in free if led not in used]
    glass.colons = dict(zip(rng.sample(range(len(slots) - 1), rng.randrange(3)), free))
    glass.icons = {f"icon{n}": led for n, led in enumerate(free[2:2 + rng.randrange(6)])}
    if chip == "vk1q68d":
        glass.keys = {divmod(key, 10): (f"f{n + 1}", 59 + n)
                      for n, key in enumerate(rng.sample(range(20), rng.randrange(4)))}
    return glass


def joined_glass(seed):
    """Every kind of digit, at times with a half digit, and marks and icons of several outputs."""
    rng = random.Random(seed)
    chip = wiring.CHIPS[seed % 5]
    size = rng.choice((7, 14, 16)) if chip in ("vk1640", "vk1620", "vk16d32") else 7
    glass = Glass(chip, [slot[:size] for slot in rng.sample(digit_slots(rng, chip, size), 4)])
    if size > 7 and rng.random() < 0.5:
        left = glass.segments.index("g1")
        for digit in glass.digits:
            digit[left + 1] = digit[left]
    if rng.random() < 0.5:
        glass.half = True
        top, bottom = glass.digits[0][0], rng.choice(glass.digits[0][:2])
        glass.digits[0] = [{"b": top, "c": bottom}.get(name, MISSING) for name in glass.segments]

    used = {led for digit in glass.digits for led in digit}
    free = [led for led in shuffled_leds(rng, chip) if led not in used]
    glass.dots = {1: free.pop()}
    glass.colons = {1: [rng.choice((glass.dots[1], free.pop())), free.pop()]}
    glass.icons = {f"icon{n}": [free.pop() for _ in range(rng.randint(1, 3))] for n in range(3)}
    return glass
