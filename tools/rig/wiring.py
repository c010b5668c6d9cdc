# SPDX-License-Identifier: GPL-2.0-only
"""Device-tree text for chips wired to their models."""

from collections.abc import Mapping, Sequence

from . import chips

CHIPS = tuple(chips.CHIPS)

# Lines of the controller in one_chip()
CLK, DATA, SELECT, RD = range(4)

Coordinate = chips.Coordinate

# What a mark or an icon lights
Outputs = Coordinate | list[Coordinate]


def one_chip(chip: str, properties: str = "", *, name: str = "panel", model: str = "",
             controller: str = "", rd: bool = False, supply: str | None = None,
             inverted: Sequence[int] = (), address: int | None = None,
             spi: str | None = None, compatible: str = "") -> str:
    """A chip node <name>, its model <name>-model and their controller <name>-bus.

    properties, model and controller are text for those three nodes. With supply, the chip gets
    the model's regulator, which has that text. inverted lists lines that have a shifter.
    With spi, a three-wire chip is on an SPI controller that has that text. compatible is for a
    look-alike of the chip.
    """
    known = chips.facts(chip)
    label = name.replace("-", "_")
    compatible = compatible or f"{known.vendor},{chip}"
    # A chip with a name of its own has neighbours, whose frames can preempt its own for longer
    # than a VK1622 waits. The manual lists that limit.
    if name != "panel":
        model = f"vinka,max-phase-ns = <0>; {model}"
    if supply is not None:
        model += f" {label}_vdd: regulator {{ {supply} }};"
        properties = f"vdd-supply = <&{label}_vdd>; {properties}"

    if known.on_i2c:
        address = known.address if address is None else address
        return f"""
            {name}-bus {{
                compatible = "vinka,sim-i2c";
                {controller}
                {name}-model {{ vinka,model = "{chip}"; vinka,address = <{address}>; {model} }};
                {label}_bus: i2c-bus {{
                    #address-cells = <1>;
                    #size-cells = <0>;
                    {label}: {name}@{address:x} {{
                        compatible = "{compatible}";
                        reg = <{address}>;
                        {properties}
                    }};
                }};
            }};"""

    # The driver's name for a pin, the model's name for it, and its line
    pins = [("clk", "clk", CLK), ("data", "data", DATA)]
    pins += [(known.bus.select, "select", SELECT)] if known.bus.select else []
    pins += [("rd", "rd", RD)] if rd else []
    lines = " ".join(f"vinka,{pin}-line = <{line}>;" for _, pin, line in pins)
    active_low = {SELECT} ^ set(inverted)
    gpios = " ".join(f"{pin}-gpios = <&{label}_bus {line} {line in active_low:d}>;"
                     for pin, _, line in pins)
    if inverted:
        controller = f"vinka,inverted-lines = <{' '.join(map(str, inverted))}>; {controller}"
    if spi is None:
        on_spi = ""
        on_gpios = f'{label}: {name} {{ compatible = "{compatible}"; {gpios} {properties} }};'
    else:
        on_gpios = ""
        on_spi = f"""
            spi {{
                #address-cells = <1>;
                #size-cells = <0>;
                vinka,clk-line = <{CLK}>;
                vinka,data-line = <{DATA}>;
                cs-gpios = <&{label}_bus {SELECT} 1>;
                {spi}
                {label}: {name}@0 {{ compatible = "{compatible}"; reg = <0>; {properties} }};
            }};"""
    return f"""
        {label}_bus: {name}-bus {{
            compatible = "vinka,sim-gpio";
            gpio-controller;
            #gpio-cells = <2>;
            {controller}
            {name}-model {{ vinka,model = "{chip}"; {lines} {model} }};
            {on_spi}
        }};
        {on_gpios}"""


def cells(*coordinates: Coordinate) -> str:
    return ", ".join(f"<{grid} {segment}>" for grid, segment in coordinates)


def listed(outputs: Outputs) -> list[Coordinate]:
    return outputs if isinstance(outputs, list) else [outputs]


def digits(segments: Sequence[Sequence[Coordinate]], dots: Mapping[int, Outputs] | None = None,
           colons: Mapping[int, Outputs] | None = None, *, name: str = "",
           half: int | None = None, properties: str = "",
           degrees: Mapping[int, Outputs] | None = None) -> str:
    """A line's node, from each digit's segments, the marks by position, and its half digit's."""
    def digit(index: int) -> str:
        marks = "".join(f" vinka,{mark} = {cells(*listed(where[index]))};"
                        for mark, where in (("dot", dots), ("colon", colons), ("degree", degrees))
                        if where and index in where)
        wired = f"segments = {cells(*segments[index])};" + " vinka,half-digit;" * (index == half)
        return f"digit@{index:x} {{ reg = <{index}>; {wired}{marks} }};"

    node = f"digits-{name}" if name else "digits"
    return f"{node} {{ #address-cells = <1>; #size-cells = <0>;{properties}\n" \
        + "\n".join(map(digit, range(len(segments)))) + "\n};"


def icons(functions: Mapping[str, Outputs],
          gauges: Mapping[str, Sequence[Coordinate]] | None = None) -> str:
    """A leds node, from each icon's function and each gauge's name."""
    def icon(function: str, outputs: list[Coordinate]) -> str:
        grid, segment = outputs[0]
        return f'led@{grid:x},{segment:x} {{ reg = {cells(*outputs)}; function = "{function}"; }};'

    return "leds { #address-cells = <2>; #size-cells = <0>;\n" + "\n".join([
        *(icon(function, listed(outputs)) for function, outputs in functions.items()),
        *(f"gauge-{name} {{ vinka,bars = {cells(*bars)}; }};"
          for name, bars in (gauges or {}).items())]) + "\n};"
