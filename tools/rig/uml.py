# SPDX-License-Identifier: GPL-2.0-only
"""The user-mode test kernel: exact virtual time, with the kernel's checkers on."""

import functools
from pathlib import Path

from . import kconfig, source
from .source import Edit

FLAGS = ("ARCH=um",)

# The virtual clock counts in steps of 256 ns, which is as long as some of the chips' timings.
EXACT_CLOCK = Edit("arch/um/include/linux/time-internal.h",
                   r"#define TIMER_MULTIPLIER 256", "#define TIMER_MULTIPLIER 1")

# A host with AMX has 11008 bytes of FPU state. From Linux 6.13 the size is found at run time.
ROOM_FOR_AMX = Edit("arch/x86/um/user-offsets.c", r"HOST_FP_SIZE, 2696", "HOST_FP_SIZE, 11008")

# The fonts come only with a frame buffer or DRM, and user-mode Linux has neither.
FONTS_ALONE = (
    Edit("lib/fonts/Kconfig", r"(config FONT_SUPPORT\n\ttristate)\n", r'\1 "Fonts"\n'),
    Edit("lib/fonts/Kconfig", r"(config FONT_8x8\n.*\n)\tdepends on .*\n", r"\1"),
)


def edits(tree: Path) -> list[Edit]:
    return [EXACT_CLOCK, *FONTS_ALONE, *([ROOM_FOR_AMX] if source.version(tree) < (6, 13) else [])]


@functools.cache
def build(series: str) -> Path:
    """The build folder, which holds the program `linux`."""
    tree = source.fetch(series)
    return source.build(f"uml-{series}", tree, FLAGS, kconfig.fragment("uml"), edits(tree))
