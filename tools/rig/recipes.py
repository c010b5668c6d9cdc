# SPDX-License-Identifier: GPL-2.0-only
"""The kernels that the rig builds, and its changes to their source."""

import functools
from collections.abc import Sequence
from pathlib import Path

from . import cache, kconfig, source, suites
from .host import step
from .source import Edit

UML_FLAGS = ("ARCH=um",)

# The virtual clock counts in steps of 256 ns, which is as long as some of the chips' timings.
EXACT_CLOCK = Edit("arch/um/include/linux/time-internal.h",
                   r"#define TIMER_MULTIPLIER 256", "#define TIMER_MULTIPLIER 1")

# A host with AMX has 11008 bytes of FPU state. From Linux 6.13 the size is found at run time.
ROOM_FOR_AMX = Edit("arch/x86/um/user-offsets.c", r"HOST_FP_SIZE, 2696", "HOST_FP_SIZE, 11008")

# GPIOs from the device tree are offered only with memory-mapped I/O, which they do not use.
GPIOS_FROM_THE_TREE = Edit("drivers/gpio/Kconfig",
                           r"(config OF_GPIO\n(?:\t.*\n)*?)\tdepends on HAS_IOMEM\n", r"\1")

# So are SPI, and the menu that has the bit-banged I2C bus.
BUSES_WITHOUT_IOMEM = (
    Edit("drivers/spi/Kconfig", r"(menuconfig SPI\n.*\n)\tdepends on HAS_IOMEM\n", r"\1"),
    Edit("drivers/i2c/busses/Kconfig", r'(menu "I2C Hardware.*\n)\tdepends on HAS_IOMEM\n', r"\1"),
)

# Only some SoCs select the proxies for shared GPIOs, but a distribution's arm64 kernel has those.
SHARED_GPIOS = Edit("drivers/gpio/Kconfig", r"(config HAVE_SHARED_GPIOS\n\t)bool", r"\1def_bool y")

# I2C selects IRQ_DOMAIN. A kernel that lost it too would have to compile half of its files again.
KEEP_IRQ_DOMAIN = Edit("kernel/irq/Kconfig", r"(config IRQ_DOMAIN\n\t)bool", r"\1def_bool y")

# The fonts come only with a frame buffer or DRM, and these kernels have neither.
FONTS_ALONE = (
    Edit("lib/fonts/Kconfig", r"(config FONT_SUPPORT\n\ttristate)\n", r'\1 "Fonts"\n'),
    Edit("lib/fonts/Kconfig", r"(config FONT_8x8\n.*\n)\tdepends on .*\n", r"\1"),
)

# Most of what kmemleak scans is the checkers' own empty tables, and it runs after every test.
QUICK_LEAK_SCAN = (
    Edit("mm/kmemleak.c", r"(?s)( scan_block\(.*?)(\t\tif \(scan_should_stop)",
         r"\1\t\tif (!*ptr)\n\t\t\tcontinue;\n\2"),
    Edit("lib/stackdepot.c", r"(#define STACK_BUCKET_NUMBER_ORDER_MAX) 20", r"\1 14"),
)


@functools.cache
def uml(series: str) -> Path:
    """The build folder, which holds the program `linux`."""
    tree = source.fetch(series)
    amx = [ROOM_FOR_AMX] if source.version(tree) < (6, 13) else []
    shared = [SHARED_GPIOS] if source.version(tree) >= (6, 19) else []
    options = kconfig.fragments("common", "uml", *["uml-newest"] * (series == suites.NEWEST))
    return source.build(f"um-{series}", tree, UML_FLAGS, options,
                        [EXACT_CLOCK, GPIOS_FROM_THE_TREE, *BUSES_WITHOUT_IOMEM, *FONTS_ALONE, *amx,
                         *QUICK_LEAK_SCAN, *shared])


@functools.cache
def bare(series: str) -> Path:
    """As uml(), without the parts that are optional to the drivers."""
    base = uml(series)
    options = kconfig.read(base / source.WANTED) | kconfig.fragments("bare")

    def fill(folder: Path) -> None:
        with step("building a kernel without the optional parts"):
            source.copy_kernel(base, folder / "linux")
            KEEP_IRQ_DOMAIN.apply(folder / "linux")
            source.configure(folder / "linux", UML_FLAGS, options)
            source.make(folder / "linux", UML_FLAGS)

    key = cache.digest(base, sorted(options.items()), KEEP_IRQ_DOMAIN)
    return cache.entry(f"kernels/bare-{series}-{key}", fill) / "linux" / "build"


def smp(series: str, flags: Sequence[str]) -> Path:
    return source.build(f"smp-{series}", source.fetch(series), flags,
                        kconfig.fragments("common", "smp"), FONTS_ALONE, ["Image", "modules"])
