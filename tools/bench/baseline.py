# SPDX-License-Identifier: GPL-2.0-only
"""The cost of a driver that rewrites the whole panel for each change, with a frame a grid."""

from rig.chips import CHIPS

from .subjects import Subject, ram_byte

BYTE = 8
MATRIX_GRIDS = 8

# Of the three-wire chips: the mode, data and control commands; a command and the whole scan
BRIGHTNESS = 3 * BYTE
KEY_POLL = (1 + 5) * BYTE

# The TM16xx driver's GPIO calls a clock, on four digits and seven grids
WRITE_CALLS = 2.5
KEY_POLL_CALLS = 3.1


def rewrite(subject: Subject) -> int:
    """Any write, changed or not: all grids up to the last that the panel uses."""
    layout = subject.layout
    if not layout:
        return MATRIX_GRIDS * 2 * BYTE

    chip, used = CHIPS[subject.chip], layout.outputs()
    if chip.is_lcd:
        # Its RAM is not ordered by grid, so a frame takes a byte.
        return (1 + max(ram_byte(chip.name, each) for each in used)) * chip.one_byte_clocks

    grids = 1 + max(grid for grid, _ in used)
    bytes_a_grid = chip.ram_bit(1, 0) // 8
    return grids * (chip.bus.frame_clocks + bytes_a_grid * chip.bus.address_clocks)
