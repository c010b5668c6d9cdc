# SPDX-License-Identifier: GPL-2.0-only
"""The panels that are measured."""

from typing import NamedTuple

from rig import chips, panels, wiring

NO_REFRESH = "vinka,refresh-ms = <0>;"
REFRESH_SECONDS = 2
SLEEPING = "vinka,sleeping;"


class Subject(NamedTuple):
    """A matrix has no layout."""

    name: str
    chip: str
    properties: str
    layout: panels.Layout | None
    controller: str = ""
    spi: str | None = None

    def tree(self, properties: str = "", name: str = "panel") -> str:
        """Its board, with the refresh off."""
        return wiring.one_chip(self.chip, NO_REFRESH + properties + self.properties, name=name,
                               controller=self.controller, spi=self.spi)


def of(name: str, layout: panels.Layout) -> Subject:
    return Subject(name, layout.chip, layout.properties, layout)


def keymap(keys: dict[tuple[int, int], str]) -> str:
    entries = " ".join(f"MATRIX_KEY({row}, {column}, {code})"
                       for (row, column), code in keys.items())
    return f"linux,keymap = <{entries}>;"


def ram_byte(chip: str, coordinate: wiring.Coordinate) -> int:
    return chips.CHIPS[chip].ram_bit(*coordinate) // 8


CHIPS = [of(chip.upper(), panels.PLAIN[chip]) for chip in chips.CHIPS]
ON_SPI = [of("TM1638, SPI", panels.PLAIN["tm1638"])._replace(spi="")]
DVD = of("DVD player", panels.DVD)
X96 = of("X96 Max", panels.X96)
WEMOS = Subject("Wemos 8x8", "vk1640", panels.WEMOS, None)
PANELS = [
    of("PDC-6X1", panels.PDC_6X1),
    of("SC-HC20", panels.SC_HC20),
    of("16 digits", panels.MODULE_16),
    DVD,
    X96,
    X96._replace(name="X96 Max, SPI", spi=""),
    of("order 321654", panels.SHUFFLED),
    of("clock module", panels.CLOCK),
    of("upside down", panels.UPSIDE_DOWN),
    of("skipped grid", panels.SKIPPED_GRID),
    WEMOS,
]
