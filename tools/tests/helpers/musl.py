# SPDX-License-Identifier: GPL-2.0-only
"""A vinkactl that is built with musl, the C library of most product images."""

import functools
import shutil
from pathlib import Path

from demo import build
from rig import cache
from rig.archive import host_architecture
from rig.host import BUILD, CHECKOUT, JOBS, run

PACKAGES = ("make", "musl-tools", "linux-libc-dev")


@functools.cache
def variables():
    """For make. musl-gcc hides the host's headers, so CPPFLAGS names the kernel's."""
    headers, library = build.libfdt(host_architecture())
    multiarch = run("gcc", "-print-multiarch").strip()

    def fill(folder):
        for name in "linux", "asm-generic", f"{multiarch}/asm":
            (folder / Path(name).name).symlink_to(Path("/usr/include", name))
        # Away from the shared library, which needs glibc and which the linker would prefer
        shutil.copy(library / "libfdt.a", folder)

    folder = cache.entry(f"musl-{multiarch}", fill)
    return {"CC": "musl-gcc", "CPPFLAGS": f"-I{folder} -isystem {headers}",
            "CFLAGS": "-O1 -Werror", "LDFLAGS": f"-L{folder}"}


@functools.cache
def vinkactl():
    with cache.locked(BUILD / "musl", quiet=True) as folder:
        run("make", f"-j{JOBS}", "vinkactl", f"VINKACTL={folder}/vinkactl",
            *(f"{name}={value}" for name, value in variables().items()), cwd=CHECKOUT)
    return folder / "vinkactl"


def files():
    """For a guest: vinkactl, and musl itself, which is also the loader"""
    loader, = Path("/lib").glob("ld-musl-*.so.1")
    return {"usr/bin/vinkactl": vinkactl(), str(loader): loader}
