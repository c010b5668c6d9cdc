# SPDX-License-Identifier: GPL-2.0-only
"""Write and compile ACPI tables, which describe a board to an x86 kernel."""

import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path

from . import packages
from .host import run

PROPERTIES_UUID = "daffd814-6eba-4d8c-8a91-bc9bbf4aa301"
CHILDREN_UUID = "dbb8e3e6-5886-4ba6-8795-1319f52a966b"

# A node's properties by name. A value that is itself a Node is a child node.
Node = Mapping[str, object]


def package(items: Sequence[str]) -> str:
    return "Package () { " + ", ".join(items) + " }"


def literal(value: object) -> str:
    if isinstance(value, list):
        return package([literal(item) for item in value])
    return f'"{value}"' if isinstance(value, str) else str(value)


def node_data(node: Node, named: list[str], more: Sequence[str] = ()) -> str:
    """A node in the format of _DSD. Its children are added to `named`, as N000, N001 and so on."""
    properties, children = list(more), []
    for name, value in node.items():
        if isinstance(value, Mapping):
            named.append(node_data(value, named))
            children.append(literal([name, f"N{len(named) - 1:03}"]))
        else:
            properties.append(literal([name, value]))
    sections = {PROPERTIES_UUID: properties, CHILDREN_UUID: children}
    return package([f'ToUUID ("{uuid}"), {package(items)}\n'
                    for uuid, items in sections.items() if items])


def device(name: str, node: Node, controller: str = "",
           gpios: Mapping[str, tuple[int, bool]] | None = None) -> str:
    """A PRP0001 device. `gpios` gives each line's pin on the controller, and whether it is low
    when active."""
    resources, references = "", []
    for index, (line, (pin, active_low)) in enumerate((gpios or {}).items()):
        resources += f'GpioIo (Exclusive, PullDefault, , , , "\\\\_SB.{controller}") {{ {pin} }}\n'
        references.append(package([f'"{line}-gpios"',
                                   package([f"^{name}", str(index), "0", f"{active_low:d}"])]))
    named: list[str] = []
    objects = {"_HID": '"PRP0001"', "_DSD": node_data(node, named, references)}
    objects |= {"_CRS": f"ResourceTemplate () {{ {resources} }}"} if resources else {}
    objects |= {f"N{index:03}": data for index, data in enumerate(named)}
    return f"Device ({name}) {{\n" \
        + "".join(f"Name ({key}, {value})\n" for key, value in objects.items()) + "}\n"


def table(devices: str) -> str:
    return f'DefinitionBlock ("", "SSDT", 2, "VINKA", "RIG", 1) {{ Scope (\\_SB) {{ {devices} }} }}'


def compile_table(source: str) -> bytes:
    """Any warning of the compiler is an error."""
    packages.need("acpica-tools")
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "table.asl").write_text(source)
        run("iasl", "-we", "table.asl", cwd=Path(folder))
        return Path(folder, "table.aml").read_bytes()
