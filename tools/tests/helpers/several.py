# SPDX-License-Identifier: GPL-2.0-only
"""Many chips on one board, which costs far less than a board for each."""

from rig import panels, wiring
from rig.panel import Panel

RAM_SIZES = {"vk1620b": 12, "vk1q68d": 14, "vk1640": 16, "vk1620": 16, "vk16d32": 12}
TOP_LEVELS = {chip: 1 if chip == "vk1620" else 8 for chip in wiring.CHIPS}


def side_by_side(board, chips):
    """A Panel for each (chip, properties) or (chip, properties, options of wiring.one_chip())."""
    names = [f"panel{index}" for index in range(len(chips))]
    guest = board("".join(wiring.one_chip(chip, properties, name=name, **dict(*options))
                          for name, (chip, properties, *options) in zip(names, chips)))
    return [Panel(guest, name) for name in names]


def five_chips(board, properties="", layouts=panels.PLAIN, extras=None, **options):
    """The Panel of each chip by its name. extras has further properties for single chips."""
    return dict(zip(layouts, side_by_side(board, [
        (chip, (extras or {}).get(chip, "") + properties + layout.properties, options)
        for chip, layout in layouts.items()])))


def coordinates(words):
    """What a model's picture lights."""
    return {(grid, segment) for grid, word in enumerate(words)
            for segment in range(word.bit_length()) if word >> segment & 1}


def ram_image(chip, lit):
    """The bytes of display RAM that light those coordinates."""
    def bit(grid, segment):
        if chip == "vk1620":
            return 4 * segment + grid
        return grid * (16 if chip in ("vk1620b", "vk1q68d") else 8) + segment

    return sum(1 << bit(*coordinate) for coordinate in lit).to_bytes(RAM_SIZES[chip], "little")
