# SPDX-License-Identifier: GPL-2.0-only
"""Real panels as data, and what a text should light on them, worked out apart from the drivers.

    panel = wire(X96.chip, X96.properties)
    panel.show("12:34")
    assert panel.model.lit_set == X96.lit("12:34")

A coordinate is (grid, segment), or (COM, SEG), from 0.
"""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from . import glyphs, wiring
from .chips import CHIPS, Chip, Coordinate
from .wiring import Outputs, listed

Digits = list[list[Coordinate]]

NC = (0xff, 0xff)


class Filled(NamedTuple):
    """What a text lights, its rest that found no room, and how many marks it met."""

    lit: set[Coordinate]
    rest: str
    met: int


@dataclass(frozen=True)
class Layout:
    """A panel of digits as it is wired. The marks are by position, the icons by function.

    A mark or an icon has a coordinate, or a list of them. The digits are the main line; `lines` has
    the further ones by name, and `half` says that the viewer's first digit is a half digit. `keys`
    has, by row and column, what is printed on each key and its code; `properties` leaves them out.
    """

    chip: str
    digits: Digits
    dots: dict[int, Outputs] = field(default_factory=dict)
    colons: dict[int, Outputs] = field(default_factory=dict)
    icons: dict[str, Outputs] = field(default_factory=dict)
    upside_down: bool = False
    short_form: bool = False
    half: bool = False
    gauges: dict[str, list[Coordinate]] = field(default_factory=dict)
    lines: dict[str, "Layout"] = field(default_factory=dict)
    keys: dict[tuple[int, int], tuple[str, int]] = field(default_factory=dict)
    num_grids: int = 0
    degrees: dict[int, Outputs] = field(default_factory=dict)

    def but(self, **changes: Any) -> "Layout":
        return replace(self, **changes)

    @property
    def size(self) -> int:
        return len(self.digits[0]) if self.digits else 7

    @property
    def segments(self) -> list[str]:
        """The names of a digit's segments."""
        return glyphs.NAMES[self.size]

    @property
    def mode(self) -> str:
        """The property that fixes the number of grids, if this panel needs it."""
        return f"vinka,num-grids = <{self.num_grids}>; " if self.num_grids else ""

    def outputs(self) -> set[Coordinate]:
        """Everything that the main line and the icons can light."""
        things = [*self.digits, *self.dots.values(), *self.colons.values(),
                  *self.degrees.values(), *self.icons.values()]
        return {output for thing in things for output in listed(thing)} - {NC}

    def shapes(self, lit: set[Coordinate]) -> list[set[str]]:
        """The names of the lit segments of each digit, as it is wired."""
        return [{name for name, output in zip(self.segments, digit) if output in lit}
                for digit in self.digits]

    def every_line(self) -> dict[str, "Layout"]:
        """The lines by name. The main line has none."""
        return ({"": self} if self.digits else {}) | {
            name: line.but(upside_down=self.upside_down) for name, line in self.lines.items()}

    def node(self, name: str = "", properties: str = "") -> str:
        if self.short_form:
            return f"vinka,num-digits = <{len(self.digits)}>;"
        first = len(self.digits) - 1 if self.upside_down else 0
        return wiring.digits(self.digits, self.dots, self.colons, name=name, properties=properties,
                             half=first if self.half else None, degrees=self.degrees)

    @property
    def properties(self) -> str:
        """Text for the chip's node. It may end in nodes, so other properties go before it."""
        return self.mode + ("rotation = <180>; " if self.upside_down else "") \
            + "".join(line.node(name) for name, line in self.every_line().items()) \
            + (wiring.icons(self.icons, self.gauges) if self.icons or self.gauges else "")

    def places(self) -> list[dict[str, Outputs]]:
        """The digits as the reader sees them: the coordinates of their segments and marks."""
        places = []
        for wired, segments in enumerate(self.digits):
            # Upside down, a digit is followed by the marks that were wired to its left.
            owner = wired - 1 if self.upside_down else wired
            place: dict[str, Outputs] = {glyphs.TURNED[name] if self.upside_down else name: output
                                         for name, output in zip(self.segments, segments)}
            marks = {".": self.dots, ":": self.colons, "°": self.degrees}
            places.append(place | {mark: where[owner] for mark, where in marks.items()
                                   if owner in where})
        places = places[::-1] if self.upside_down else places
        if len(places) == 4 and not self.colons and "colon" in self.icons:
            places[1][":"] = self.icons["colon"]
        return places

    def for_half_digit(self, text: str, colons_as_dots: bool) -> str | None:
        """The text as a half digit reads it, or None if that digit takes none of it."""
        wired = {name[0] for name, at in self.places()[0].items() if at != NC}
        if re.match(r"0\d", text):
            return " " + text[1:]
        marks = {"1.": ".", "1,": ".", "1°": "°",
                 "1:": ":." if colons_as_dots else ":"}.get(text[:2], "")
        if [bool(set(marks) & set(place)) for place in self.places()[:2]] == [False, True]:
            return None
        shows = " " + "1" * bool(wired & {"b", "c"}) + "-" * ("g" in wired)
        return text if text.startswith(tuple(shows)) else None

    def fill(self, text: str, scrolls: bool = False, colons_as_dots: bool = False,
             indent: int = 0) -> Filled:
        """Put the start of the text on the digits from `indent` on."""
        places, lit, met = self.places()[indent:], set[Coordinate](), 0
        if self.half and not indent:
            taken = None if scrolls else self.for_half_digit(text, colons_as_dots)
            places, text = (places, taken) if taken else (places[1:], text)
        rest = list(text.replace("℃", "°C").replace("℉", "°F"))
        for index, place in enumerate(places):
            if not rest:
                break
            first = rest.pop(0)
            shown = {"."} if first in ".," and "." in place else set(glyphs.glyph(first, self.size))
            met += shown == {"."} and not index
            marks = {".": ".", ",": ".", "°": "°",
                     ":": "." if colons_as_dots and ":" not in place else ":"}
            while rest and (mark := marks.get(rest[0], "")) in set(place) - shown:
                shown.add(mark)
                met += (rest.pop(0), mark) != (":", ".")
            lit |= {output for name in shown for output in listed(place[name])}
        return Filled(lit - {NC}, "".join(rest), met)

    def standing(self, text: str) -> set[Coordinate] | None:
        """What a text lights if it fits: at the leftmost place where it meets the most marks."""
        may_stay_out = ("",) if text.endswith("  ") else ("", " ")
        for colons_as_dots in (False, True):
            tries = (self.fill(text, colons_as_dots=colons_as_dots, indent=indent)
                     for indent in range(len(self.digits) or 1))
            if fitting := [each for each in tries if each.rest in may_stay_out]:
                return max(fitting, key=lambda each: (each.met, not each.rest)).lit
        return None

    def fits(self, text: str) -> bool:
        return self.standing(text) is not None

    def lit(self, text: str, *icons: str) -> set[Coordinate]:
        """The coordinates that light for a text, or for its start, and for those icons."""
        lit = self.standing(text)
        return (self.scrolled(text, 0) if lit is None else lit) \
            | {output for icon in icons for output in listed(self.icons[icon])}

    def scrolled(self, text: str, steps: int) -> set[Coordinate]:
        """The same for a long text without marks, after some steps."""
        return self.fill(text[steps % len(text):] + text, scrolls=True).lit


def by_grid(grids: Iterable[int], segments: Sequence[int] = range(7)) -> Digits:
    """Common cathode: each digit is a grid, with a-g on those segments."""
    return [[(grid, segment) for segment in segments] for grid in grids]


def by_segment(segments: Iterable[int]) -> Digits:
    """Common anode: each digit is a segment line, with a-g on grids 0-6."""
    return [[(grid, segment) for grid in range(7)] for segment in segments]


def modular(chip: str, grids: Sequence[int]) -> Layout:
    """Digits with dots on those grids, from the left."""
    return Layout(chip, by_grid(grids), dots={at: (grid, 7) for at, grid in enumerate(grids)})


def usual(chip: str, count: int) -> Layout:
    """What vinka,num-digits describes."""
    layout = modular(chip, range(count)).but(short_form=True)
    return layout if 7 in CHIPS[chip].segments else layout.but(dots={})


def glass(table: Sequence[str], starts: Iterable[int]) -> Digits:
    """LCD digits, from a row of segment names for each SEG line and a column for each COM."""
    where = {name: (com, line) for line, row in enumerate(table)
             for com, name in enumerate(row.split()) if name != "-"}
    return [[(where[name][0], start + where[name][1]) for name in glyphs.NAMES[len(where)]]
            for start in starts]


PDC_6X1 = Layout("vk1620", glass(["- c b a", "d e g f"], range(10, -1, -2)),
                 dots={2: (0, 4), 3: (0, 2), 4: (0, 0)},
                 icons={"battery1": (0, 6), "battery2": (0, 8), "battery3": (0, 10)})

SC_HC20 = Layout("vk1620", glass(["- f e -", "a h g1 k", "j i l d", "b g2 c m"], range(28, -1, -4)),
                 icons={f"{side}{at}": (com, 28 - 4 * at) for at in range(8)
                        for side, com in (("upper", 0), ("lower", 3))})

MODULE_16 = usual("vk1640", 16)

DVD = Layout("vk1q68d", by_segment([0, 1, 7, 2, 3]), colons={0: (5, 8), 2: (1, 4)},
             icons={"vcd": (0, 4), "dolby": (3, 4), "dts": (4, 4), "dvd": (0, 8), "play": (1, 8),
                    "cd": (3, 8), "pause": (4, 8), "disc1": (1, 9), "disc2": (5, 9),
                    "disc3": (6, 9), "disc4": (3, 9), "disc5": (4, 9), "disc6": (0, 9)})

# By (row, column), as in linux,keymap
DVD_KEYS = {(0, 2): "KEY_PLAYPAUSE", (0, 3): "KEY_REWIND", (0, 4): "KEY_STOPCD",
            (1, 2): "KEY_PROG1", (1, 3): "KEY_FASTFORWARD", (1, 4): "KEY_EJECTCD"}

# The colon is an icon too, so that a trigger can blink it.
X96 = Layout("vk1q68d", by_segment([7, 6, 5, 4]), colons={1: (4, 3)},
             icons={name: (grid, 3) for grid, name in
                    enumerate(["apps", "setup", "usb", "sd", "colon", "hdmi", "video"])})

SHUFFLED = modular("vk1620b", [2, 1, 0, 5, 4, 3])
CLOCK = Layout("vk1620b", by_grid(range(4)), colons={1: (1, 7)})
UPSIDE_DOWN = usual("vk1640", 4).but(upside_down=True)
SKIPPED_GRID = modular("vk16d32", [0, 1, 3, 4])

# TM16xx's trees describe the colon only as an icon.
TV_BOX = X96.but(colons={})

# The lower half of the colon is the second dot.
TWO_PART_COLON = Layout("vk1620", by_grid(range(4)), dots={0: (0, 7), 1: (1, 7)},
                        colons={1: [(2, 7), (1, 7)]}, icons={"degree": (3, 7)})

# Three and a half digits. The 1 is one output, and has a minus sign before it.
THERMOMETER = Layout("vk1620b", [[NC, (0, 1), (0, 1), NC, NC, NC, (0, 6)], *by_grid([1, 2, 3])],
                     dots={at: (at, 7) for at in range(3)}, half=True)

SIXTEEN = Layout("vk1640", [[(grid + bit // 8, bit % 8) for bit in range(16)]
                            for grid in range(0, 16, 2)])

# Fourteen segments on thirteen pins
JOINED_BARS = Layout("vk1q68d", [[(grid, pin) for pin in (*range(7), *range(6, 10), 11, 12, 13)]
                                 for grid in range(4)])

# A clock with a temperature, a humidity, a weekday in 14 segments, a gauge and a two-stroke bell
WEATHER = Layout(
    "vk1640", by_grid(range(4)), colons={1: (1, 7)},
    lines={"temp": modular("vk1640", [4, 5, 6]), "humidity": modular("vk1640", [7, 8]),
           "day": Layout("vk1640", [sum(by_grid([grid, grid + 1]), []) for grid in (9, 11)])},
    icons={"alarm": [(13, 0), (14, 0)]},
    gauges={"battery": [(15, 2), (15, 0), (14, 5)]})

# Glass with three readings, each with a gauge, and no main line
INVERTER = Layout(
    "vk1620", [],
    lines={name: Layout("vk1620", glass(["- c b a", "d e g f"], range(start, start + 6, 2)),
                        dots={1: (0, start + 2)})
           for name, start in (("input", 0), ("output", 6), ("load", 12))},
    gauges={name: [(com, segment) for com in range(4)]
            for name, segment in (("solar", 20), ("battery", 21), ("power", 31))})

SEGMENT_PANELS = {"pdc-6x1": PDC_6X1, "sc-hc20": SC_HC20, "16-digit": MODULE_16, "dvd": DVD,
                  "x96": X96, "shuffled": SHUFFLED, "clock": CLOCK, "upside-down": UPSIDE_DOWN,
                  "skipped-grid": SKIPPED_GRID, "tv-box": TV_BOX, "two-part-colon": TWO_PART_COLON,
                  "thermometer": THERMOMETER, "sixteen": SIXTEEN, "joined-bars": JOINED_BARS}


def plain(chip: Chip) -> Layout:
    """Four digits with dots. A chip with no eighth segment has the dots on its fifth grid."""
    if chip.is_lcd and chip.grids == 8:
        return Layout(chip.name, by_segment(range(4)), dots={at: (7, at) for at in range(4)})
    if chip.is_lcd:
        return Layout(chip.name, glass(["- c b a", "d e g f"], range(0, 8, 2)),
                      dots={at: (0, 2 * at) for at in range(4)})
    if 7 in chip.segments:
        return usual(chip.name, 4)
    return Layout(chip.name, by_grid(range(4)), dots={at: (4, at) for at in range(4)})


def with_icons(layout: Layout, *functions: str) -> Layout:
    """The icons take outputs that the panel leaves free, or else the place of its last dots."""
    chip, used = CHIPS[layout.chip], layout.outputs()
    mode = max(grids for grids in chip.modes if used <= set(chip.outputs(grids)))
    free = sorted(set(chip.outputs(mode)) - used,
                  key=lambda output: (output[0] < len(layout.digits), chip.ram_bit(*output)))
    if len(free) < len(functions):
        dots = dict(layout.dots)
        free += [listed(dots.popitem()[1])[0] for _ in functions[len(free):]]
        layout = layout.but(dots=dots, short_form=False)
    return layout.but(icons=layout.icons | dict(zip(functions, free)))


# A panel for each chip on which "12.34" fits, and nothing else is special
PLAIN = {name: plain(chip) for name, chip in CHIPS.items()}

# The Wemos 8x8 shield, on a VK1640
WEMOS = "matrix { vinka,num-grids = <8>; rotation = <90>; };"


def wemos_pixel(x: int, y: int) -> Coordinate:
    """The coordinate of a pixel, counted from the top left."""
    return 7 - y, x


def twins(layout: Layout = PLAIN["vk1620b"]) -> str:
    """Two three-wire modules, left and right, on one CLK and DIO: the text of a whole board.

    Their models are left-model and right-model, and the controller is twins-bus.
    """
    selects = {"left": 2, "right": 3}
    models = "".join(f"""
        {name}-model {{
            vinka,model = "{layout.chip}";
            vinka,clk-line = <0>;
            vinka,data-line = <1>;
            vinka,select-line = <{line}>;
        }};""" for name, line in selects.items())
    chips = "".join(f"""
        {name} {{
            compatible = "{CHIPS[layout.chip].compatible}";
            stb-gpios = <&twins_bus {line} GPIO_ACTIVE_LOW>;
            {layout.properties}
        }};""" for name, line in selects.items())
    return f"""
        twins_bus: twins-bus {{
            compatible = "vinka,sim-gpio";
            gpio-controller;
            #gpio-cells = <2>;
            {models}
        }};
        twins {{
            compatible = "vinka,bitbang-bus";
            clk-gpios = <&twins_bus 0 GPIO_ACTIVE_HIGH>;
            data-gpios = <&twins_bus 1 GPIO_ACTIVE_HIGH>;
            {chips}
        }};"""
