# SPDX-License-Identifier: GPL-2.0-only
"""A model of how a Raspberry Pi applies the dtoverlay and dtparam lines of config.txt.

The rules are those of libdtovl in raspberrypi/utils, which Debian does not package. This knows only
the forms of parameter that our overlays use, and refuses the others.
"""

import contextlib
import re
import struct
from dataclasses import dataclass, field

LINE_LIMIT = 98
WORDS = {"true": 1, "on": 1, "yes": 1, "false": 0, "off": 0, "no": 0}
WIDTHS = {";": 2, ":": 4}
TARGET = re.compile(r"([^;:?={]+)(?:(\?)|([;:])(\d+))?(?:=(.+)|\{(.+)\})?")


class LoaderError(Exception):
    pass


@dataclass
class Node:
    name: str
    properties: dict = field(default_factory=dict)
    children: list = field(default_factory=list)

    def child(self, name):
        """As in libfdt, a name without a unit address matches a node that has one."""
        return next((node for node in self.children
                     if name in (node.name, node.name.partition("@")[0])), None)

    def at(self, path):
        if not path.startswith("/"):
            path = self.at("/aliases").text(path)
        node = self
        for name in filter(None, path.split("/")):
            if not (node := node.child(name)):
                raise LoaderError(f"no node {path}")
        return node

    def walk(self):
        yield self
        for child in self.children:
            yield from child.walk()

    def with_phandle(self, phandle):
        return next((node for node in self.walk() if node.cells("phandle") == [phandle]), None)

    def text(self, name):
        if name not in self.properties:
            raise LoaderError(f"no {name} in {self.name}")
        return self.properties[name][:-1].decode()

    def cells(self, name):
        return [cell for cell, in struct.iter_unpack(">I", self.properties.get(name, b""))]

    def patch(self, name, offset, number, width=4):
        old = self.properties.get(name, b"").ljust(offset + width, b"\0")
        self.properties[name] = old[:offset] + number.to_bytes(width, "big") + old[offset + width:]


def parse(blob):
    import libfdt  # here, so that the tests can be collected before it is installed

    fdt = libfdt.Fdt(blob)

    def siblings(offset, following):
        while offset >= 0:
            yield offset
            offset = following(offset, libfdt.QUIET_NOTFOUND)

    def read(offset):
        properties = map(fdt.get_property_by_offset, siblings(
            fdt.first_property_offset(offset, libfdt.QUIET_NOTFOUND), fdt.next_property_offset))
        children = siblings(fdt.first_subnode(offset, libfdt.QUIET_NOTFOUND), fdt.next_subnode)
        return Node(fdt.get_name(offset), {each.name: bytes(each) for each in properties},
                    list(map(read, children)))

    return read(0)


def flatten(root):
    import libfdt

    writer = libfdt.FdtSw()
    writer.finish_reservemap()

    def write(node):
        with writer.add_node(node.name):
            for name, value in node.properties.items():
                writer.property(name, value)
            for child in node.children:
                write(child)

    write(root)
    return bytes(writer.as_fdt().as_bytearray())


def link(overlay, base):
    """Move the overlay's phandles above the base's, and fill in those of the base's labels."""
    shift = max(phandle for node in base.walk() for phandle in node.cells("phandle"))

    def move(node, name, offset):
        node.patch(name, offset, shift + struct.unpack_from(">I", node.properties[name], offset)[0])

    def move_references(node, places):
        for name in places.properties:
            for offset in places.cells(name):
                move(node, name, offset)
        for child in places.children:
            move_references(node.at(f"/{child.name}"), child)

    for node in overlay.walk():
        if "phandle" in node.properties:
            move(node, "phandle", 0)
    move_references(overlay, overlay.child("__local_fixups__") or Node(""))

    fixups = overlay.child("__fixups__") or Node("")
    for label in fixups.properties:
        phandle, = base.at(base.at("/__symbols__").text(label)).cells("phandle")
        for place in fixups.text(label).split("\0"):
            path, name, offset = place.split(":")
            overlay.at(path).patch(name, int(offset), phandle)


def number(value):
    try:
        return WORDS[value] if value in WORDS else int(value, 0)
    except ValueError:
        raise LoaderError(f"{value!r} is not a number") from None


def switch_fragment(overlay, rule, value):
    if not re.fullmatch(r"([-+=!]\d+)+", rule):
        raise LoaderError(f"{rule!r} is not a list of fragments")
    flag = bool(number(value))
    for how, index in re.findall(r"(\D)(\d+)", rule):
        content, = overlay.at(f"/fragment@{index}").children
        on = {"+": True, "-": False, "=": flag, "!": not flag}[how]
        content.name = "__overlay__" if on else "__dormant__"


def assign(node, rule, value):
    name, flag, width, offset, literal, table = TARGET.fullmatch(rule).groups()
    if table:
        literal = dict(pair.split("=") for pair in table.split(",")).get(value)
        if not literal:
            raise LoaderError(f"{value!r} is not in {{{table}}}")
    value = literal or value

    if flag and number(value):
        node.properties[name] = b""
    elif flag:
        node.properties.pop(name, None)
    elif width:
        if name != "reg" or name in node.properties:
            node.patch(name, int(offset), number(value), WIDTHS[width])
        if name == "reg" and "@" in node.name:
            node.name = f"{node.name.partition('@')[0]}@{number(value):x}"
    elif name == "name":
        node.name = value
    elif name == "status":
        node.properties[name] = b"okay\0" if WORDS.get(value, value == "okay") else b"disabled\0"
    else:
        node.properties[name] = value.encode() + b"\0"


def set_parameter(overlay, setting):
    name, equals, value = setting.partition("=")
    if not has_parameter(overlay, name):
        raise LoaderError(f"no parameter {name}")
    rules = overlay.at("/__overrides__").properties[name]
    for phandle, rule in re.findall(rb"(....)([^\0]+)\0", rules, re.DOTALL):
        node = overlay.with_phandle(int.from_bytes(phandle, "big"))
        (assign if node else switch_fragment)(node or overlay, rule.decode(),
                                              value if equals else "true")


def merge(into, node, top=True):
    into.properties |= {name: value for name, value in node.properties.items()
                        if not (top and name == "phandle")}
    for child in node.children:
        if not into.child(child.name):
            into.children.append(Node(child.name))
        merge(into.child(child.name), child, top=False)


def apply(overlay, base):
    """Fragments that aim into the overlay itself go first."""
    outward = []
    for fragment in overlay.children:
        if fragment.name.startswith("fragment@") and (content := fragment.child("__overlay__")):
            phandles = fragment.cells("target")
            if phandles and (target := overlay.with_phandle(*phandles)):
                merge(target, content)
            else:
                outward.append((fragment, content))
    for fragment, content in outward:
        by_path = "target-path" in fragment.properties
        merge(base.at(fragment.text("target-path")) if by_path
              else base.with_phandle(*fragment.cells("target")), content)


def load(path, base):
    import libfdt

    try:
        blob = path.read_bytes()
        if len(blob) < max(40, int.from_bytes(blob[4:8], "big")):
            raise LoaderError(f"{path.name} is cut short")
        overlay = parse(blob)
    except (OSError, libfdt.FdtException) as error:
        raise LoaderError(f"cannot load {path.name}: {error}") from None
    link(overlay, base)
    return overlay


def has_parameter(tree, setting):
    return setting.partition("=")[0] in (tree.child("__overrides__") or Node("")).properties


def boot(blob, folder, config, faults=None):
    """The tree that the kernel gets, from the board's, a folder of overlays and config.txt.

    The firmware logs a fault and goes on. So does this, if it is given a list for them.
    """
    @contextlib.contextmanager
    def logged():
        try:
            yield
        except LoaderError as error:
            if faults is None:
                raise
            faults.append(str(error))

    # A dtparam belongs to the overlay above it. The name "" stands for none.
    loads = [[""]]
    for line in config.split("\n"):
        with logged():
            if len(line) > LINE_LIMIT:
                raise LoaderError(f"longer than {LINE_LIMIT} characters: {line}")
        key, _, settings = line[:LINE_LIMIT].strip().partition("=")
        if key == "dtoverlay":
            loads.append(settings.split(","))
        elif key == "dtparam":
            loads[-1] += settings.split(",")

    base = parse(blob)
    for name, *settings in loads:
        overlay = Node("")
        with logged():
            overlay = load(folder / f"{name}.dtbo", base) if name else overlay
        for setting in settings:
            with logged():
                set_parameter(overlay if has_parameter(overlay, setting) else base, setting)
        with logged():
            apply(overlay, base)
    return base
