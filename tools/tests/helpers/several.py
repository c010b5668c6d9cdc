# SPDX-License-Identifier: GPL-2.0-only
"""Many chips on one board, which costs far less than a board for each."""

from rig import panels, wiring
from rig.chips import CHIPS, FIVE
from rig.panel import Panel


def side_by_side(board, chips):
    """A Panel for each (chip, properties) or (chip, properties, options of wiring.one_chip())."""
    names = [f"panel{index}" for index in range(len(chips))]
    guest = board("".join(wiring.one_chip(chip, properties, name=name, **dict(*options))
                          for name, (chip, properties, *options) in zip(names, chips)))
    return [Panel(guest, name) for name in names]


def every_chip(board, properties="", layouts=panels.PLAIN, extras=None, **options):
    """The Panel of each chip by its name. extras has further properties for single chips."""
    return dict(zip(layouts, side_by_side(board, [
        (chip, (extras or {}).get(chip, "") + properties + layout.properties, options)
        for chip, layout in layouts.items()])))


def five_chips(board, properties="", **options):
    """As every_chip(), for a behaviour that is not worth trying on more than Vinka's five."""
    return every_chip(board, properties, {chip: panels.PLAIN[chip] for chip in FIVE}, **options)


def coordinates(words):
    """What a model's picture lights."""
    return {(grid, segment) for grid, word in enumerate(words)
            for segment in range(word.bit_length()) if word >> segment & 1}


def ram_image(chip, lit):
    return CHIPS[chip].ram_image(lit)
