# SPDX-License-Identifier: GPL-2.0-only
"""Device-tree text for chips under a vinka,bitbang-bus."""

from typing import NamedTuple

from rig import wiring
from rig.chips import facts


class Chip(NamedTuple):
    """A child of the bus. It has the bus's data line unless it names one."""

    name: str
    chip: str
    properties: str = ""
    select: int | None = None
    data: int | None = None


def source(*chips, name="shared", lines=("clk", "data"), controller="", models=""):
    """The bus <name> with those lines, its controller <name>-bus, and a model of each chip."""
    def gpio(pin, line, active_low=False):
        return "" if line is None else f"{pin}-gpios = <&{name}_bus {line} {active_low:d}>;"

    def model(chip):
        select = "" if chip.select is None else f"vinka,select-line = <{chip.select}>;"
        return f"""{chip.name}-model {{
            vinka,model = "{chip.chip}";
            vinka,clk-line = <{wiring.CLK}>;
            vinka,data-line = <{chip.data or wiring.DATA}>;
            {select} {models}
        }};"""

    def node(chip):
        return f"""{chip.name} {{
            compatible = "{facts(chip.chip).vendor},{chip.chip}";
            {gpio(facts(chip.chip).bus.select, chip.select, active_low=True)}
            {gpio("data", chip.data)}
            {chip.properties}
        }};"""

    numbers = {"clk": wiring.CLK, "data": wiring.DATA}
    return f"""
        {name}_bus: {name}-bus {{
            compatible = "vinka,sim-gpio";
            gpio-controller;
            #gpio-cells = <2>;
            {controller}
            {"".join(map(model, chips))}
        }};
        {name} {{
            compatible = "vinka,bitbang-bus";
            {"".join(gpio(pin, numbers[pin]) for pin in lines)}
            {"".join(map(node, chips))}
        }};"""
