# SPDX-License-Identifier: GPL-2.0-only
"""What the tests and the benchmark know of each chip, from its datasheet. A new chip is one row.

A coordinate is (grid, segment), or (COM, SEG), from 0.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

Coordinate = tuple[int, int]


class Bus(NamedTuple):
    """`select` is the chip's name for that pin. The last three fields describe a write of RAM."""

    name: str
    select: str
    frame_clocks: int       # of a frame, apart from its data
    address_clocks: int     # of the data for one address
    address_bits: int       # of RAM at one address


THREE_WIRE = Bus("three-wire", "stb", 8, 8, 8)
TWO_WIRE = Bus("two-wire", "", 8, 8, 8)
ACK_WIRE = Bus("ack-wire", "", 9, 9, 8)
LCD_WIRE = Bus("lcd", "cs", 9, 4, 4)
I2C = Bus("i2c", "", 18, 9, 8)
I2C_PAIRS = Bus("i2c", "", 0, 18, 8)    # a frame for each address: its command, and one byte


@dataclass(frozen=True)
class Chip:
    name: str
    bus: Bus
    modes: Mapping[int, Sequence[int]]  # the segments that have pins, by the number of grids
    ram_size: int                       # in bytes
    ram_bit: Callable[[int, int], int]  # of a grid and a segment
    vendor: str = "vinka"
    kind: str = "led"
    top_level: int = 8
    keys: tuple[int, int] | None = None     # rows and columns
    default_hz: int = 500_000           # on I2C the adapter sets the clock, and these mean nothing
    min_hz: int = 1000
    max_hz: int = 1_000_000
    address: int = 0                    # on I2C
    brightness_clocks: int = 8          # of a change of level; 0 if the chip has only one
    no_filter: str = ""                 # for a model that must take more than the default clock
    lit_before_ram: bool = False        # after a reset, it shows random RAM for a moment
    served_by: str = ""                 # the chip whose module and Kconfig option drive this one

    @property
    def compatible(self) -> str:
        return f"{self.vendor},{self.name}"

    @property
    def module(self) -> str:
        return self.served_by or self.name

    @property
    def is_lcd(self) -> bool:
        return self.kind == "lcd"

    @property
    def on_i2c(self) -> bool:
        return self.bus.name == "i2c"

    @property
    def grids(self) -> int:
        """The most that it can scan, which it does when the device tree describes no panel."""
        return max(self.modes)

    @property
    def segments(self) -> list[int]:
        """Those that have a pin in at least one mode."""
        return sorted(set[int]().union(*self.modes.values()))

    @property
    def shares_pins(self) -> bool:
        """Whether further grids take the pins of segments."""
        return len(self.modes[self.grids]) < len(self.segments)

    @property
    def ram_addresses(self) -> int:
        return 8 * self.ram_size // self.bus.address_bits

    @property
    def one_byte_clocks(self) -> int:
        """The clocks that it takes to change one byte of RAM."""
        return self.bus.frame_clocks + self.bus.address_clocks * 8 // self.bus.address_bits

    def outputs(self, grids: int = 0) -> list[Coordinate]:
        """Every coordinate of the mode with that many grids, or else with the most."""
        grids = grids or self.grids
        return [(grid, segment) for grid in range(grids) for segment in self.modes[grids]]

    def ram_image(self, lit: Iterable[Coordinate]) -> bytes:
        """The bytes of display RAM that light those coordinates."""
        return sum({1 << self.ram_bit(*each) for each in lit}).to_bytes(self.ram_size, "little")


def bytes_a_grid(count: int) -> Callable[[int, int], int]:
    return lambda grid, segment: 8 * count * grid + segment


def two_bytes_a_grid(*bits: int) -> Callable[[int, int], int]:
    """For a chip whose segments lie unevenly, at those bits."""
    return lambda grid, segment: 16 * grid + bits[segment]


def bits_a_segment(count: int) -> Callable[[int, int], int]:
    return lambda com, segment: count * segment + com


CHIPS = {chip.name: chip for chip in (
    Chip("vk1620b", THREE_WIRE, {4: [*range(8), 12, 13], 5: [*range(8), 12], 6: range(8)},
         12, bytes_a_grid(2)),
    Chip("vk1q68d", THREE_WIRE, {4: [*range(10), 11, 12, 13], 5: [*range(10), 11, 12],
                                 6: [*range(10), 11], 7: range(10)},
         14, bytes_a_grid(2), keys=(2, 10)),
    Chip("vk1640", TWO_WIRE, {16: range(8)}, 16, bytes_a_grid(1)),
    Chip("vk1620", LCD_WIRE, dict.fromkeys((2, 3, 4), range(32)), 16, bits_a_segment(4),
         kind="lcd", top_level=1, default_hz=150_000, max_hz=150_000, brightness_clocks=0),
    Chip("vk16d32", I2C, dict.fromkeys(range(1, 13), range(8)), 12, bytes_a_grid(1),
         address=0x42, brightness_clocks=27, lit_before_ram=True),
    Chip("vk1622", LCD_WIRE, {8: range(32)}, 32, bits_a_segment(8), kind="lcd", top_level=1,
         default_hz=150_000, min_hz=5000, max_hz=150_000, brightness_clocks=0, served_by="vk1620"),
    Chip("tm1637", ACK_WIRE, {6: range(8)}, 6, bytes_a_grid(1), vendor="titanmec", keys=(2, 8),
         default_hz=2500, max_hz=500_000, brightness_clocks=9, no_filter="vinka,rise-ns = <0>;"),
    Chip("tm1638", THREE_WIRE, {8: range(10)}, 16, bytes_a_grid(2), vendor="titanmec", keys=(3, 8)),
    Chip("tm1618", THREE_WIRE, {grids: range(12 - grids) for grids in range(4, 8)}, 14,
         two_bytes_a_grid(0, 1, 2, 3, 4, 11, 12, 13), vendor="titanmec", keys=(1, 5)),
    Chip("fd620", THREE_WIRE, {4: range(8), 5: range(7)}, 10,
         two_bytes_a_grid(0, 1, 2, 3, 4, 5, 6, 13), vendor="fdhisi", keys=(1, 7)),
    Chip("tm1650", I2C_PAIRS, {4: range(8)}, 4, bytes_a_grid(1), vendor="titanmec", keys=(4, 7),
         address=0x24, brightness_clocks=18),
    Chip("fd6551", I2C_PAIRS, {5: range(7)}, 5, bytes_a_grid(1), vendor="fdhisi",
         address=0x24, brightness_clocks=18, served_by="tm1650"),
    Chip("fd655", I2C_PAIRS, {5: range(7)}, 5, bytes_a_grid(1), vendor="fdhisi", top_level=3,
         address=0x24, brightness_clocks=18, lit_before_ram=True, served_by="tm1650"),
)}

# A test of something that does not depend on the chip needs no more than these, and mostly one.
FIVE = ("vk1620b", "vk1q68d", "vk1640", "vk1620", "vk16d32")

GPIO_CHIPS = [name for name, chip in CHIPS.items() if not chip.on_i2c]
LED_CHIPS = [name for name, chip in CHIPS.items() if not chip.is_lcd]
MODULES = list(dict.fromkeys(chip.module for chip in CHIPS.values()))

# Chips with a compatible and a model of their own, and otherwise the facts of a row
TWINS = {"vk1621": "vk1620"}


def facts(name: str) -> Chip:
    return CHIPS[TWINS.get(name, name)]
