# SPDX-License-Identifier: GPL-2.0-only
"""Build the programs that run in a guest."""

from pathlib import Path

from rig import cache, kernels, programs
from rig.archive import Archive
from rig.host import CHECKOUT, JOBS, run, step

GUEST = Path(__file__).resolve().parent / "guest"
VINKACTL = CHECKOUT / "tools/vinkactl"

# The parts of vinkactl that find a display, read its layout and draw it
SHARED = ("base/file", "base/str", "base/util", "display/display", "display/sysfs", "panel/canvas",
          "panel/draw", "panel/layout", "panel/panel", "panel/record")


def libfdt(architecture: str) -> tuple[Path, Path]:
    """The folders with Debian's libfdt.h and libfdt.a for an architecture."""
    root = Archive(architecture).unpacked("libfdt-dev")
    return root / "usr/include", next(root.rglob("libfdt.a")).parent


def vinkactl(architecture: str, cflags: str = "-O1") -> Path:
    """A static vinkactl, from the project's own make target."""
    def fill(folder: Path) -> None:
        compiler = kernels.tool_prefix(architecture) + "gcc"
        headers, library = libfdt(architecture)
        with step(f"building vinkactl for {architecture}"):
            run("make", f"-j{JOBS}", "vinkactl", f"VINKACTL={folder / 'vinkactl'}",
                f"CC={compiler}", f"CPPFLAGS=-isystem {headers}", f"CFLAGS={cflags}",
                f"LDFLAGS=-static -s -L{library}", cwd=CHECKOUT)

    sources = [*sorted(VINKACTL.rglob("*.[ch]")), VINKACTL / "vinkactl.mk", CHECKOUT / "dkms.conf",
               *sorted(CHECKOUT.glob("drivers/panel/*.[ch]")), VINKACTL / "overlay/values.awk",
               *sorted(CHECKOUT.glob("dt-bindings/*.yaml"))]
    key = cache.digest(cflags, [path.read_bytes() for path in sources])
    return cache.entry(f"programs/vinkactl-{architecture}-{key}", fill) / "vinkactl"


def viewer(architecture: str) -> Path:
    return programs.compile_static(
        architecture, [GUEST / "view.c", *(VINKACTL / f"{name}.c" for name in SHARED)],
        ["-D_GNU_SOURCE", f"-I{VINKACTL}"])
