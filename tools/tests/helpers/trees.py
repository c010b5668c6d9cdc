# SPDX-License-Identifier: GPL-2.0-only
"""The shipped overlays and schemas, and a small board to try them on."""

import functools
import importlib.util
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from rig import cache, suites
from rig.archive import Archive, host_architecture
from rig.host import BUILD, CHECKOUT, run

PACKAGES = ("make", "cpp", "libc6-dev", "device-tree-compiler", "python3-libfdt",
            "python3-jsonschema", "python3-rfc3987", "python3-ruamel.yaml")

BINDINGS = CHECKOUT / "dt-bindings"
OVERLAYS = sorted(path.stem for path in BINDINGS.glob("overlays/*.dts"))

BOARD = """
    /dts-v1/;
    / {
        compatible = "vinka,test-board";
        model = "Test board";
        #address-cells = <1>;
        #size-cells = <1>;

        aliases { i2c1 = &i2c1; i2c3 = &i2c3; };
        gpio: gpio { gpio-controller; #gpio-cells = <2>; };
        i2c1: i2c-1 { #address-cells = <1>; #size-cells = <0>; status = "disabled"; };
        i2c3: i2c-3 { #address-cells = <1>; #size-cells = <0>; status = "disabled"; };
        spi0: spi {
            #address-cells = <1>;
            #size-cells = <0>;
            status = "disabled";
            spidev0: spidev@0 { reg = <0>; };
        };
    };
"""


@functools.cache
def board(more=""):
    return subprocess.run(["dtc", "-q", "-@", "-O", "dtb"], input=(BOARD + more).encode(),
                          stdout=subprocess.PIPE, check=True).stdout


@functools.cache
def overlay_folder():
    with cache.locked(BUILD / "overlays", quiet=True) as folder:
        run("make", "overlays", f"OVERLAY_BUILD={folder}", cwd=CHECKOUT)
    return folder


def dt_schema(program, *arguments):
    """Run one of dt-schema's programs. Not every system has the package, so it is unpacked."""
    # Each version needs the jsonschema of its time, and the newer one comes with this module.
    suite = suites.BACKPORTS if importlib.util.find_spec("referencing") else suites.OLDSTABLE
    root = Archive(host_architecture(), suite).unpacked("dt-schema")
    return run(sys.executable, root / "usr/bin" / program, *arguments,
               env={"PYTHONPATH": str(root / "usr/lib/python3/dist-packages")})


@functools.cache
def schema():
    def fill(folder):
        assert dt_schema("dt-mk-schema", "-j", "-o", folder / "schema.json", BINDINGS) == ""

    key = cache.digest(dt_schema("dt-validate", "--version"),
                       [path.read_bytes() for path in sorted(BINDINGS.glob("*.yaml"))])
    return cache.entry(BUILD / "schemas" / key, fill) / "schema.json"


def complaints(blobs):
    """What dt-validate says of each tree in a dictionary. It is slow to start, so it runs once."""
    with tempfile.TemporaryDirectory() as folder:
        paths = {key: Path(folder, f"{index}.dtb") for index, key in enumerate(blobs)}
        for key, path in paths.items():
            path.write_bytes(blobs[key])
        output = dt_schema("dt-validate", "-s", schema(), *paths.values())
    reports = re.findall(r"^\S.*\n(?:\s.*\n)*", output, re.MULTILINE)
    assert all(report.startswith(folder) for report in reports), output
    return {key: "".join(report.removeprefix(f"{path}: ") for report in reports
                         if report.startswith(f"{path}: "))
            for key, path in paths.items()}
