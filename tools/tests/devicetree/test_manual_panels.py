# SPDX-License-Identifier: GPL-2.0-only
"""The examples of panels.rst fit the schemas, and light what their comments say."""

import re
import textwrap

import pytest

from helpers import matrices, trees
from helpers.several import side_by_side
from rig import devicetree, panels
from rig.host import CHECKOUT

PAGE = (CHECKOUT / "Documentation/panels.rst").read_text()
BLOCK = r"\.\. code-block:: {}\n\n((?:   .*\n|\n)+)"

# The nodes and the commands of each
EXAMPLES = {name: (nodes, textwrap.dedent(commands).strip().split("\n"))
            for name, nodes, commands in re.findall(
                rf"\.\. example: (\w+)\n\n{BLOCK.format('dts')}(?:.+\n|\n)*?{BLOCK.format('sh')}",
                PAGE)}


def on_grids(text, first=0):
    return panels.modular("vk1640", range(first, first + 4)).lit(text)


def letter_a():
    """The font is in the kernel's source, which must not be fetched until a test runs."""
    return matrices.lettering(matrices.view(7, 90, segments=range(10)), "A")


# The chip of each, and what is lit after each command
RESULTS = {
    "colon": ("vk1620", [on_grids("1."), on_grids("1") | {(1, 7)}, on_grids("1.") | {(1, 7)}]),
    "half": ("vk1620b", [{(0, 1)} | on_grids(" 2.5"), *map(on_grids, ("-2.5", " 2.5", " 0.5"))]),
    "lines": ("vk1640", [on_grids("12.34") | on_grids(text, 4) for text in ("--", "21")]),
    "matrix": ("vk1q68d", [letter_a]),
    "pixels": ("vk1640", [{(3, 0), *((6, row) for row in range(5))}]),
    "icons": ("vk16d32", [on_grids("1234") | {(4, 0)},
                          on_grids("1234") | {(4, 0), (4, 1), (4, 2)}]),
    "gauge": ("vk1620", [{(0, 6), (0, 8)}]),
}


def test_the_commands_light_what_they_say(board):
    assert EXAMPLES.keys() == RESULTS.keys()
    found = side_by_side(board, [(chip, EXAMPLES[name][0]) for name, (chip, _) in RESULTS.items()])
    for panel, (name, (_, pictures)) in zip(found, RESULTS.items()):
        for command, lit in zip(EXAMPLES[name][1], pictures, strict=True):
            panel.guest.sh(f"cd {panel.path}; {command.replace('front', panel.label)}")
            panel.guest.settle()
            assert panel.model.lit_set == (lit() if callable(lit) else lit), command


@pytest.mark.slow
@pytest.mark.packages(*trees.PACKAGES)
def test_every_example_validates():
    lines = "clk-gpios = <&gpio 1 0>; data-gpios = <&gpio 2 0>;"
    sources = [block for block in re.findall(BLOCK.format("dts"), PAGE) if "compatible" in block]
    for name, (nodes, _) in EXAMPLES.items():
        chip, select = ("vk1620", "cs") if RESULTS[name][0] == "vk1620" else ("vk1q68d", "stb")
        sources.append(f'front {{ compatible = "vinka,{chip}"; {lines} '
                       f"{select}-gpios = <&gpio 3 1>; {nodes} }};")
    assert len(sources) == PAGE.count("code-block:: dts")
    headers = "#include <dt-bindings/gpio/gpio.h>\n#include <vinka.h>\n"
    blobs = {text: devicetree.compile_source(f"{headers}{trees.BOARD} / {{ {text} }};")
             for text in sources}
    assert trees.complaints(blobs) == dict.fromkeys(blobs, "")
