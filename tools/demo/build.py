# SPDX-License-Identifier: GPL-2.0-only
"""Build the programs that run in a guest."""

from pathlib import Path

from rig import cache, kernels, programs
from rig.host import CHECKOUT, run, step

GUEST = Path(__file__).resolve().parent / "guest"
VINKACTL = CHECKOUT / "tools/vinkactl"

# The parts of vinkactl that find a display, read its layout and draw it
SHARED = ("canvas", "display", "draw", "layout", "panel", "record", "sysfs", "util")


def vinkactl(architecture: str, cflags: str = "-O1") -> Path:
    """A static vinkactl, from the project's own make target."""
    def fill(folder: Path) -> None:
        compiler = kernels.tool_prefix(architecture) + "gcc"
        with step(f"building vinkactl for {architecture}"):
            run("make", "vinkactl", f"VINKACTL={folder / 'vinkactl'}", f"CC={compiler}",
                "CPPFLAGS=", f"CFLAGS={cflags}", "LDFLAGS=-static -s", cwd=CHECKOUT)

    sources = [*sorted(VINKACTL.rglob("*.[ch]")), VINKACTL / "vinkactl.mk", CHECKOUT / "dkms.conf",
               *sorted(CHECKOUT.glob("drivers/panel/*.[ch]")), VINKACTL / "setup/values.awk",
               *sorted(CHECKOUT.glob("dt-bindings/*.yaml"))]
    key = cache.digest(cflags, [path.read_bytes() for path in sources])
    return cache.entry(f"programs/vinkactl-{architecture}-{key}", fill) / "vinkactl"


def viewer(architecture: str) -> Path:
    return programs.compile_static(
        architecture, [GUEST / "view.c", *(VINKACTL / f"{name}.c" for name in SHARED)],
        ["-D_GNU_SOURCE", f"-I{VINKACTL}"])
