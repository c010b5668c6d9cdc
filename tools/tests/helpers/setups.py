# SPDX-License-Identifier: GPL-2.0-only
"""A display as its user asks for it, and as a device tree has it. The rules are the manual's."""

from dataclasses import dataclass, field, replace

from helpers import systems

DEFAULT_PINS = {"vk1640": {"clk": 23, "data": 24}, "vk1620b": {"clk": 17, "data": 27, "stb": 22}}
BUS_PINS = {0: {0, 1}, 1: {2, 3}}

SOURCE = """/dts-v1/; /plugin/;
    &{/} { %(node)s { compatible = "vinka,vk1640"; default-brightness = <%(brightness)d>;
                      clk-gpios = <&gpio %(clk)d 0>; data-gpios = <&gpio %(data)d 0>; }; };"""
PANEL = """/dts-v1/; /plugin/;
    &{%s} { digits { #address-cells = <1>; #size-cells = <0>;
                     digit@0 { reg = <0>; segments = <%d 0>; }; }; };"""


@dataclass(frozen=True)
class Display:
    """`wiring` has pins by their roles, or `bus` and `addr`. `panel` is a grid that marks one.

    Displays are equal if a kernel could not tell them apart.
    """
    chip: str
    wiring: dict
    label: str = ""
    brightness: int = 0
    message: str = ""
    panel: int = 0
    # The source that it comes from, if that is not a shipped overlay
    file: str = field(default="", compare=False)
    # Its line in the boot file is the user's.
    by_hand: bool = field(default=False, compare=False)
    # The user has put dtparam=brightness= below its line.
    overridden: bool = field(default=False, compare=False)

    def but(self, **changes):
        return replace(self, **changes)

    def pins(self):
        return set() if "bus" in self.wiring else set(self.wiring.values())

    def select(self):
        """What tells it from another chip of its kind"""
        if "bus" in self.wiring:
            return self.wiring["bus"], self.wiring["addr"]
        return self.wiring.get("stb", self.wiring["data"])

    def is_changed_by(self, new):
        return bool(self.file and self.file == new.file or self.label and self.label == new.label
                    or (self.chip, self.select()) == (new.chip, new.select())
                    or self.pins() and self.pins() == new.pins())

    def wiring_words(self, on_a_pi):
        prefix = "" if on_a_pi or "bus" in self.wiring else "gpiochip0:"
        return [f"{name}={prefix}{value:{'#x' if name == 'addr' else 'd'}}"
                for name, value in self.wiring.items()]

    def add_words(self, root, on_a_pi):
        """The words of `vinkactl add`. A source is written first."""
        if self.file:
            node = self.file.partition("/")[0]
            root.write({f"home/{self.file}":
                        SOURCE % {"node": node, "brightness": self.brightness, **self.wiring}})
            return "add", self.file
        # With an odd brightness, the user leaves default pins unsaid.
        is_unsaid = on_a_pi and self.wiring == DEFAULT_PINS.get(self.chip) and self.brightness % 2
        settings = {"label": self.label, "brightness": self.brightness, "message": self.message}
        return ("add", self.chip, *([] if is_unsaid else self.wiring_words(on_a_pi)), "digits=0",
                *(f"{name}={value}" for name, value in settings.items() if value))

    def remove_words(self, on_a_pi):
        name = self.label or self.file
        return ("remove", name) if name else ("remove", self.chip, *self.wiring_words(on_a_pi))


def display_at(tree, path):
    node = tree.at(path)

    def text(name):
        return node.text(name) if name in node.properties else ""

    chip = text("compatible").removeprefix("vinka,")
    wiring = {name.removesuffix("-gpios"): node.cells(name)[1] for name in node.properties
              if name.endswith("-gpios")}
    if not wiring:
        aliases = tree.at("/aliases")
        bus, = (int(name[3:]) for name in aliases.properties
                if aliases.text(name) == path.rpartition("/")[0])
        wiring = {"bus": bus if systems.bus_is_on(tree, path) else "off",
                  "addr": node.cells("reg")[0]}
    digits = node.child("digits")
    return Display(chip, wiring, "" if text("label") == chip else text("label"),
                   sum(node.cells("default-brightness")), text("vinka,default-message"),
                   digits.children[0].cells("segments")[0] if digits else 0)


def displays_in(tree):
    """By their paths. A panel that has no chip is not among them."""
    return {path: display_at(tree, path) for path in systems.displays(tree)}


def same(these, those):
    """Whether two lists have the same displays, in any order"""
    return len(these) == len(those) and all(these.count(each) == those.count(each)
                                            for each in these)


def the_rest(tree):
    """All of a tree that is not a display's, or changed for one: labels, and I2C buses"""
    displays = tuple(f"{path}/" for path in systems.displays(tree))
    return {(path, name): value for path, node in systems.paths(tree).items()
            if not f"{path}/".startswith(("/__symbols__/", *displays)) and "/i2c" not in path
            for name, value in node.properties.items() if name != "phandle"}
