# SPDX-License-Identifier: GPL-2.0-only
"""Panels for the wizard to map: real ones, with their legends as printed, and random ones."""

import random

from rig import panels
from rig.chips import CHIPS, FIVE
from rig.panels import NC, Layout, by_grid


def all_keys(chip):
    """A keymap that gives every key of the chip a code, from 0x290 up, row by row."""
    rows, columns = CHIPS[chip].keys
    return "linux,keymap = <" + " ".join(
        f"MATRIX_KEY({key // columns}, {key % columns}, {0x290 + key})"
        for key in range(rows * columns)) + ">;"


ALL_KEYS = all_keys("vk1q68d")

REAL = {
    "pdc-6x1": panels.PDC_6X1.but(icons={"bar1": (0, 6), "bar2": (0, 8), "bar3": (0, 10)}),
    "sc-hc20": panels.SC_HC20.but(
        icons={f"sign{com}-{n}": (com, n) for n in range(0, 32, 4) for com in (0, 3)}),
    "sixteen": panels.modular("vk1640", range(16)),
    "dvd": panels.DVD.but(
        icons={"VCD": (0, 4), "Dolby": (3, 4), "DTS": (4, 4), "DVD": (0, 8), "play": (1, 8),
               "CD": (3, 8), "pause": (4, 8), "disc 6": (0, 9), "disc 1": (1, 9), "disc 4": (3, 9),
               "disc 5": (4, 9), "disc 2": (5, 9), "disc 3": (6, 9)},
        keys={(0, 2): ("play/pause", 164), (0, 3): ("rewind", 168), (0, 4): ("stop", 128),
              (1, 2): ("standby", 116), (1, 3): ("KEY_FORWARD", 159), (1, 4): ("Eject", 161)}),
    "x96-max": panels.X96.but(
        icons={name: output for name, output in panels.X96.icons.items() if name != "colon"}),
    "out-of-order": panels.SHUFFLED,
    "clock-module": panels.CLOCK,
    "upside-down": Layout("vk1640", by_grid((3, 2, 1, 0), (3, 4, 5, 0, 1, 2, 6)),
                          dots={0: (2, 7), 1: (1, 7), 2: (0, 7)}, icons={"first dot": (3, 7)}),
    "skipped-grid": panels.SKIPPED_GRID.but(dots={}, colons={1: (2, 1)}),
}

# Panels on which one output is several things, or one thing is several outputs
JOINED = {
    "two-part-colon": panels.TWO_PART_COLON,
    "legends": Layout("vk1620b", by_grid(range(4)), colons={1: [(0, 7), (4, 7)]},
                      icons={"bell": [(1, 7), (5, 2)], "auto": [(4, 0), (4, 1), (4, 2)],
                             "usb": (5, 6)}),
    "thermometer": panels.THERMOMETER,
    "meter": Layout("vk1640", [[NC, (9, 1), (4, 2), *[NC] * 4], *by_grid((2, 1, 0))], half=True),
    "fridge": Layout("vk1620b", [[*[NC] * 6, (4, 2)], *by_grid(range(4))], half=True,
                     dots={2: (1, 7)}, degrees={3: (4, 5)}),
    "starburst": panels.SIXTEEN,
    "joined-bars": panels.JOINED_BARS.but(num_grids=4),
}


def has_room_for_letters(chip):
    """Whether four digits of 16 segments leave it outputs to spare."""
    return len(CHIPS[chip].outputs()) >= 96


def digit_slots(rng, chip, size):
    """Where digits could be: lists of coordinates, one for each place, all in one order."""
    grids = CHIPS[chip].grids
    segments = len(CHIPS[chip].modes[grids])
    by_segment = CHIPS[chip].is_lcd or (grids >= 7 and size == 7 and rng.random() < 0.4)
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
    outputs = CHIPS[chip].outputs()
    return rng.sample(outputs, len(outputs))


def four_digits(seed):
    """Four whole digits in any order, often with dots, and a colon and seven icons anywhere."""
    rng = random.Random(seed)
    chip = FIVE[seed % 5]
    slots = rng.sample(digit_slots(rng, chip, 7), 4)
    dots = {n: slot[7] for n, slot in enumerate(slots) if len(slot) > 7 and seed % 2}
    used = {led for slot in slots for led in slot[:7]} | set(dots.values())
    free = [led for led in shuffled_leds(rng, chip) if led not in used]
    return Layout(chip, [slot[:7] for slot in slots], dots, {1: free[7]},
                  {f"icon{n}": led for n, led in enumerate(free[:7])})


def random_glass(seed, chip=None):
    """Any size and order, with missing and swapped segments, and marks and icons anywhere."""
    rng = random.Random(seed)
    chip = chip or FIVE[seed % 5]
    size = 14 if has_room_for_letters(chip) and rng.random() < 0.35 else 7
    slots = digit_slots(rng, chip, size)
    slots = rng.sample(slots, rng.randint(4, min(8, len(slots))))
    free = shuffled_leds(rng, chip)

    if seed % 12 == 11:
        # No order at all
        slots = [free[size * n:size * (n + 1)] for n in range(4)]
    glass = Layout(chip, [slot[:size] for slot in slots])
    odd = rng.choice(glass.digits)
    if rng.random() < 0.3:
        odd[rng.randrange(size)] = NC
    if rng.random() < 0.3:
        first, second = rng.sample(range(size), 2)
        odd[first], odd[second] = odd[second], odd[first]
    if rng.random() < 0.15:
        glass = glass.but(half=True)
        glass.digits[0] = [led if n in (1, 2) else NC for n, led in enumerate(slots[0][:size])]
    if rng.random() < 0.5:
        glass.dots.update({n: slot[size] for n, slot in enumerate(slots)
                           if len(slot) > size and rng.random() < 0.8})

    used = glass.outputs()
    free = [led for led in free if led not in used]
    glass.colons.update(zip(rng.sample(range(len(slots) - 1), rng.randrange(3)), free))
    glass.icons.update({f"icon{n}": led for n, led in enumerate(free[2:2 + rng.randrange(6)])})
    if CHIPS[chip].keys:
        rows, columns = CHIPS[chip].keys
        keys = rng.sample(range(rows * columns), rng.randrange(4))
        glass.keys.update({divmod(key, columns): (f"f{n + 1}", 59 + n)
                           for n, key in enumerate(keys)})
    return glass


def joined_glass(seed):
    """Every kind of digit, at times with a half digit, and marks and icons of several outputs."""
    rng = random.Random(seed)
    chip = FIVE[seed % 5]
    size = rng.choice((7, 14, 16)) if has_room_for_letters(chip) else 7
    glass = Layout(chip, [slot[:size] for slot in rng.sample(digit_slots(rng, chip, size), 4)])
    if size > 7 and rng.random() < 0.5:
        left = glass.segments.index("g1")
        for digit in glass.digits:
            digit[left + 1] = digit[left]
    if rng.random() < 0.5:
        glass = glass.but(half=True)
        top, bottom = glass.digits[0][0], rng.choice(glass.digits[0][:2])
        glass.digits[0] = [{"b": top, "c": bottom}.get(name, NC) for name in glass.segments]

    used = glass.outputs()
    free = [led for led in shuffled_leds(rng, chip) if led not in used]
    dot = free.pop()
    return glass.but(
        dots={1: dot}, colons={1: [rng.choice((dot, free.pop())), free.pop()]},
        icons={f"icon{n}": [free.pop() for _ in range(rng.randint(1, 3))] for n in range(3)})
