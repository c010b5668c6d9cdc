# SPDX-License-Identifier: GPL-2.0-only
"""The cost of a driver that rewrites the whole panel for each change, with a frame a grid."""

from .subjects import THREE_WIRE, Subject, ram_byte

BYTE = 8
I2C_BYTE = 9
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

    used = [coordinate for digit in layout.digits for coordinate in digit]
    used += [*layout.dots.values(), *layout.colons.values(), *layout.icons.values()]
    if subject.chip == "vk1620":
        # Its RAM is not ordered by grid, so a frame takes a byte, after the ID and the address.
        return (1 + max(ram_byte(subject.chip, each) for each in used)) * (3 + 6 + BYTE)

    grids = 1 + max(grid for grid, _ in used)
    if subject.chip == "vk16d32":
        return grids * 3 * I2C_BYTE
    return grids * (3 if subject.chip in THREE_WIRE else 2) * BYTE
