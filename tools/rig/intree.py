# SPDX-License-Identifier: GPL-2.0-only
"""Drop the drivers into a kernel's tree, as the manual says to, and build that kernel."""

import functools
import shutil
from pathlib import Path

from . import cache, kconfig, source
from .chips import MODULES
from .host import BUILD, CHECKOUT, step
from .recipes import UML_FLAGS
from .source import Edit
from .staging import fingerprint, listed_modules, stage

FOLDER = "drivers/auxdisplay/vinka"

HOOKS = (
    Edit("drivers/auxdisplay/Kconfig", r"(?m)^(endif # AUXDISPLAY)",
         rf'source "{FOLDER}/Kconfig"\n\n\1'),
    Edit("drivers/auxdisplay/Makefile", r"\Z", "obj-y += vinka/\n"),
)


def prepare(base: Path, folder: Path) -> None:
    source.copy_kernel(base, folder / "linux")
    for edit in HOOKS:
        edit.apply(folder / "linux")


def drop_in(tree: Path, options: kconfig.Options) -> str:
    """Return the compiler's warnings."""
    stage(CHECKOUT / "drivers", ["."], tree / FOLDER)
    shutil.copy(CHECKOUT / "Kconfig", tree / FOLDER)
    # The compiler does not repeat its warnings for an object that an earlier build left.
    shutil.rmtree(tree / "build" / FOLDER, ignore_errors=True)
    source.configure(tree, UML_FLAGS, options)
    return source.make(tree, UML_FLAGS).replace("  LINK linux\n", "")


@functools.cache
def build(name: str, base: Path, linkage: str) -> Path:
    """A folder with the program `linux`, its modules, and the compiler's `warnings`.

    Checkouts take turns with one tree in the cache, and each keeps its own results.
    """
    options = kconfig.read(base / source.WANTED)
    # The drivers must select the linedisp core by themselves.
    options |= {"CONFIG_SEG_LED_GPIO": "n", "CONFIG_LINEDISP": linkage}
    options |= {f"CONFIG_VINKA_{module.upper()}": linkage for module in MODULES}
    key = cache.digest(base, options, fingerprint(CHECKOUT, ["drivers", "Kconfig"]))

    with cache.locked(BUILD / "in-tree" / name, quiet=True) as results:
        stamp = results / ".built"
        if stamp.exists() and stamp.read_text() == key:
            return results
        shared = f"kernels/{name}-{cache.digest(base, HOOKS)}"
        tree = cache.entry(shared, functools.partial(prepare, base)) / "linux"
        with cache.locked(shared), cache.resumable(tree / "build"), \
                step(f"building the drivers in the tree of {name}"):
            for path in results.iterdir():
                path.unlink()
            (results / "warnings").write_text(drop_in(tree, options))
            for path in [tree / "build/linux", *listed_modules(tree / "build")]:
                shutil.copy(path, results)
        stamp.write_text(key)
        return results
