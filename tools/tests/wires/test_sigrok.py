# SPDX-License-Identifier: GPL-2.0-only
"""sigrok's SPI decoder, which knows nothing of our models, reads the same from the pins."""

import pytest

from rig import panels, wiring
from rig.host import run

pytestmark = [pytest.mark.packages("sigrok-cli"), pytest.mark.kernels("uml")]

NAMES = {wiring.CLK: "clk", wiring.DATA: "data", wiring.SELECT: "select"}


def decode(trace, path, options):
    """The words of each frame, for SPI mode 3. The dump counts in steps of 10 ns."""
    lines = ["$timescale 10 ns $end"]
    lines += [f"$var wire 1 {name[0]} {name} $end" for name in NAMES.values()]
    lines += ["$enddefinitions $end"]
    steps = {}
    for edge in trace:
        steps.setdefault((edge.time - trace[0].time) // 10, []).append(
            f"{edge.level}{NAMES[edge.line][0]}")
    lines += [f"#{step} {' '.join(changes)}" for step, changes in steps.items()]
    path.write_text("\n".join([*lines, f"#{max(steps) + 100}", ""]))
    output = run("sigrok-cli", "-I", "vcd:compress=1000", "-i", path, "-A", "spi=mosi-transfer",
                 "-P", f"spi:clk=clk:mosi=data:cs=select:cpol=1:cpha=1:{options}")
    frames = [[int(word, 16) for word in line.split()[1:]] for line in output.splitlines()]
    return [frame for frame in frames if frame]


def test_three_wires(wire, tmp_path):
    panel = wire("vk1q68d", "vinka,num-digits = <7>;")
    panel.show("1")
    panel.write("brightness", 3)
    frames = decode(panel.bus.trace, tmp_path / "trace.vcd", "bitorder=lsb-first")
    assert frames == [[0x03], [0x40], [0xc0] + [0] * 14, [0x8f], [0xc0, 0x06], [0x8a]]

    panel.show("12.34567")
    frames = decode(panel.bus.trace, tmp_path / "trace.vcd", "bitorder=lsb-first")
    assert frames == [frame.contents for frame in panel.model.frames]


def test_the_bits_of_the_vk1620(wire, tmp_path):
    def bits(frame):
        if frame.kind == "cmd":
            return "100" + "".join(f"{code:08b}0" for code in frame.contents)
        address, *nibbles = frame.contents
        return f"101{address:06b}" + "".join(f"{nibble:04b}"[::-1] for nibble in nibbles)

    panel = wire("vk1620", panels.PDC_6X1.properties)
    panel.show("123.456")
    panel.show("723.456")
    frames = ["".join(map(str, frame))
              for frame in decode(panel.bus.trace, tmp_path / "trace.vcd", "wordsize=1")]
    assert frames == [bits(frame) for frame in panel.model.frames if frame.clocks]
    # Write, at SEG10: COM0 is dark, and c, b and a are lit.
    assert frames[-1] == "101" "001010" "0111"
