# SPDX-License-Identifier: GPL-2.0-only
"""Running vinkactl in a guest, and reading the panel as a person would."""

import math

from helpers.person import install, reading
from rig.panels import Layout, by_grid

CLOCK = Layout("vk1620b", by_grid(range(4)), dots={n: (n, 7) for n in range(4)}, colons={1: (4, 0)},
               icons={"alarm": (4, 1), "usb": (4, 2)})


def fit(wire, glass, properties=""):
    """A Panel with that Layout described, and vinkactl at hand."""
    panel = wire(glass.chip, properties + glass.properties)
    install(panel.guest)
    return panel


def fit_matrix(wire, chip, properties=""):
    panel = wire(chip, f"matrix {{ {properties} }};")
    install(panel.guest)
    return panel


def ctl(panel, *arguments, stdin=b""):
    output = panel.guest.run("vinkactl", *arguments, stdin=stdin).stdout
    panel.guest.settle()
    return output


def error(guest, *command):
    result = guest.run(*command, check=False)
    assert result.returncode == 1
    return result.stderr


def read(glass, lit):
    """The panel as a person would read it out."""
    return "".join((reading(shape) if shape else " ")
                   + "." * (glass.dots.get(digit) in lit) + ":" * (glass.colons.get(digit) in lit)
                   for digit, shape in enumerate(glass.shapes(lit)))


def history(panel):
    """The time in seconds and the lit coordinates of each picture since the model's reset."""
    return [(picture.time / 1e9, {(grid, segment) for grid, word in enumerate(picture.lit)
                                  for segment in range(32) if word >> segment & 1})
            for picture in panel.model.history]


def pictures(panel, seconds=0.02):
    """Those of history() that lasted, which leaves out the frames on the way to each."""
    seen = history(panel)
    ends = [time for time, _ in seen[1:]] + [math.inf]
    return [lit for (time, lit), end in zip(seen, ends) if end - time > seconds]


def lit_by(layout, **texts):
    """What a panels.Layout lights with a text for some of its lines. `main` has no name."""
    lines = layout.every_line()
    return set().union(*(lines["" if name == "main" else name].lit(text)
                         for name, text in texts.items()))
