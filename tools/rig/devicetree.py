# SPDX-License-Identifier: GPL-2.0-only
"""Compile and merge device trees."""

import functools
import re
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path

from . import kernels, packages
from .host import CHECKOUT, RigError, run

# The nodes to add to the root, a whole overlay's source (it has /dts-v1/), a .dtbo, or its file
Overlay = str | bytes | Path

HEADERS = ("gpio/gpio.h", "input/input.h", "leds/common.h")


def pipe(command: Sequence[str], data: bytes) -> bytes:
    result = subprocess.run(command, input=data, capture_output=True)
    if result.returncode:
        lines = data.decode(errors="replace").splitlines()
        raise RigError(f"{command[0]} failed:\n{result.stderr.decode(errors='replace')}\n"
                       + "\n".join(line for line in lines if line.strip()))
    return result.stdout


@functools.cache
def include_flags() -> list[str]:
    """Our own header is found by its bare name, and by the one it has in a kernel tree."""
    packages.need("cpp", "device-tree-compiler")
    ours = CHECKOUT / "dt-bindings"
    headers = sorted(ours.rglob("*.h"))
    return [f"-I{folder}" for folder in (kernels.binding_headers(), CHECKOUT, ours / "include",
                                         *(header.parent for header in headers))]


@functools.cache
def compile_source(source: str) -> bytes:
    """The blob, with symbols, of a source that may use the C preprocessor."""
    text = pipe(["cpp", "-nostdinc", "-undef", "-D__DTS__", "-x", "assembler-with-cpp",
                 *include_flags()], source.encode())
    return pipe(["dtc", "-q", "-@", "-I", "dts", "-O", "dtb"], text)


def empty() -> bytes:
    """The label gives the tree the __symbols__ node that overlays add their own labels to."""
    return compile_source('/dts-v1/; / { compatible = "vinka,rig"; model = "Vinka rig"; '
                          "#address-cells = <1>; #size-cells = <1>; chosen: chosen { }; };")


def compile_overlay(overlay: Overlay) -> bytes:
    if isinstance(overlay, Path):
        return overlay.read_bytes() if overlay.suffix == ".dtbo" else \
            compile_source(f'#include "{overlay.resolve()}"\n')
    if isinstance(overlay, bytes):
        return overlay
    if not re.search(r"^\s*/dts-v1/", overlay, re.MULTILINE):
        headers = [f"<dt-bindings/{name}>" for name in HEADERS]
        headers += [f'"{path}"' for path in sorted((CHECKOUT / "dt-bindings").rglob("*.h"))]
        overlay = "/dts-v1/;\n/plugin/;\n" + "".join(f"#include {name}\n" for name in headers) \
            + f"&{{/}} {{\n{overlay}\n}};\n"
    return compile_source(overlay)


def merge(base: bytes, overlays: Sequence[Overlay]) -> bytes:
    if not overlays:
        return base
    with tempfile.TemporaryDirectory() as name:
        blobs = [base, *map(compile_overlay, overlays)]
        paths = [Path(name, str(index)) for index in range(len(blobs))]
        for path, blob in zip(paths, blobs):
            path.write_bytes(blob)
        run("fdtoverlay", "-o", Path(name, "merged"), "-i", *paths)
        return Path(name, "merged").read_bytes()
