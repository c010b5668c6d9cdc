# SPDX-License-Identifier: GPL-2.0-only
"""The kernels that the rig knows, by name. Each is fetched or built when it is first needed."""

import abc
import functools
import shutil
from dataclasses import dataclass
from pathlib import Path

from . import archive, cache, kconfig, intree, packages, recipes, source, stock
from .archive import host_architecture
from .host import RigError, Unavailable
from .staging import listed_modules
from .suites import NEWEST, OLDEST_SERIES, SERIES

TRIPLETS = {"amd64": "x86_64-linux-gnu", "arm64": "aarch64-linux-gnu",
            "armhf": "arm-linux-gnueabihf"}
KERNEL_ARCH = {"amd64": "x86", "arm64": "arm64", "armhf": "arm"}

# Debian has no compiler for arm64 on 32-bit ARM.
HOSTS_OF_32_BITS = ("armhf", "i386")


def toolchain(architecture: str) -> list[str]:
    """The packages that build modules and programs for an architecture."""
    if architecture == host_architecture():
        return ["make", "gcc", "libc6-dev"]
    triplet = TRIPLETS[architecture].replace("_", "-")
    return ["make", f"gcc-{triplet}", f"libc6-dev-{architecture}-cross"]


def tool_prefix(architecture: str) -> str:
    """What precedes `gcc` in the name of the architecture's compiler, which this installs."""
    packages.need(*toolchain(architecture))
    return "" if architecture == host_architecture() else f"{TRIPLETS[architecture]}-"


def cross_flags(architecture: str) -> list[str]:
    return [f"ARCH={KERNEL_ARCH[architecture]}", f"CROSS_COMPILE={tool_prefix(architecture)}"]


@dataclass(frozen=True)
class Kernel(abc.ABC):
    name: str
    series: str
    architecture: str
    linedisp: str = "own"

    is_uml = False
    has_acpi = False
    has_drivers = False

    @abc.abstractmethod
    def build_folder(self) -> Path:
        """The folder to give `make -C` for a module build."""

    @abc.abstractmethod
    def make_flags(self) -> list[str]:
        """ARCH and the like, for a module build."""

    @abc.abstractmethod
    def image(self) -> Path:
        """What boots."""

    def packages(self) -> list[str]:
        """What the host needs to fetch this kernel, to build for it and to boot it."""
        return [*archive.PACKAGES, *toolchain(self.architecture), "kmod", "cpp",
                "device-tree-compiler", *([] if self.is_uml else ["qemu-system-arm"])]

    def obstacle(self) -> str | None:
        """Why this host cannot have this kernel, if it cannot."""
        if self.is_uml and host_architecture() != "amd64":
            return f"user-mode Linux needs an x86-64 host, not {host_architecture()}"
        if self.architecture == "arm64" and host_architecture() in HOSTS_OF_32_BITS:
            return f"an arm64 kernel needs a 64-bit host, not {host_architecture()}"
        return None

    def require(self) -> None:
        if obstacle := self.obstacle():
            raise Unavailable(obstacle)

    def own_modules(self) -> list[Path]:
        """Those of the kernel's own modules that a guest may need."""
        return listed_modules(self.build_folder())

    @functools.cached_property
    def config(self) -> dict[str, str]:
        return kconfig.read(self.build_folder() / ".config")

    def has(self, option: str) -> bool:
        """Whether an option, named without CONFIG_, is built in or a module."""
        return self.config.get(f"CONFIG_{option}") in ("y", "m")

    @functools.cached_property
    def version(self) -> tuple[int, int]:
        major, minor = self.release.split(".")[:2]
        return int(major), int(minor)

    @functools.cached_property
    def release(self) -> str:
        return (self.build_folder() / "include/generated/utsrelease.h").read_text().split('"')[1]


class Uml(Kernel):
    """User-mode Linux: one CPU, exact virtual time, the sanitizers, KUnit, run-time overlays."""

    is_uml = True

    def packages(self) -> list[str]:
        return [*super().packages(), *source.PACKAGES]

    def build_folder(self) -> Path:
        return recipes.uml(self.series)

    def make_flags(self) -> list[str]:
        # Nothing here uses pahole, but Kbuild warns if it was installed after the kernel's build.
        return [*recipes.UML_FLAGS, "PAHOLE=none", "CONFIG_PAHOLE_VERSION=0"]

    def image(self) -> Path:
        return self.build_folder() / "linux"


class Bare(Uml):
    """Has no I2C, watchdog core, matrix keymap, fonts or linedisp."""

    def build_folder(self) -> Path:
        return recipes.bare(self.series)


@dataclass(frozen=True)
class InTree(Uml):
    """Has the drivers in its own tree, with each of their options set to `linkage`."""

    linkage: str = "y"

    has_drivers = True

    def image(self) -> Path:
        return intree.build(self.name, self.build_folder(), self.linkage) / "linux"

    def own_modules(self) -> list[Path]:
        return sorted(self.image().parent.glob("*.ko"))


class Smp(Kernel):
    """For races: preemptible, on two CPUs under QEMU, with KASAN and lockdep."""

    def build_folder(self) -> Path:
        return recipes.smp(self.series, self.make_flags())

    def make_flags(self) -> list[str]:
        return cross_flags(self.architecture)

    def image(self) -> Path:
        return self.build_folder() / "arch/arm64/boot/Image"


class Stock(Kernel):
    """Debian's binary kernel. It boots under QEMU."""

    def build_folder(self) -> Path:
        return stock.headers(self.series, self.architecture)

    def make_flags(self) -> list[str]:
        return cross_flags(self.architecture)

    def image(self) -> Path:
        return next(stock.image(self.series, self.architecture).glob("boot/vmlinuz-*"))

    def own_modules(self) -> list[Path]:
        return stock.modules(self.series, self.architecture)


class StockPc(Stock):
    """Debian's kernel for x86-64. It has no device tree, so a board is an ACPI table."""

    has_acpi = True

    def obstacle(self) -> str | None:
        if host_architecture() != "amd64":
            return f"the x86 kernel is only used on an x86-64 host, not {host_architecture()}"
        return None


KERNELS = {kernel.name: kernel for kernel in (
    Uml("uml", SERIES, "amd64"),
    Uml("uml-linedisp", SERIES, "amd64", linedisp="kernel"),
    Uml("newest", NEWEST, "amd64"),
    Bare("bare", SERIES, "amd64"),
    InTree("builtin", SERIES, "amd64", linedisp="kernel"),
    InTree("modular", SERIES, "amd64", linedisp="kernel", linkage="m"),
    InTree("newest-builtin", NEWEST, "amd64", linedisp="kernel"),
    InTree("newest-modular", NEWEST, "amd64", linedisp="kernel", linkage="m"),
    Smp("smp", SERIES, "arm64"),
    Smp("smp-linedisp", SERIES, "arm64", linedisp="kernel"),
    Stock(f"stock-{OLDEST_SERIES}", OLDEST_SERIES, "arm64"),
    Stock(f"stock-{SERIES}", SERIES, "arm64"),
    Stock("stock-armhf", OLDEST_SERIES, "armhf"),
    StockPc("stock-amd64", SERIES, "amd64"),
)}

# Names that outlast a series
ALIASES = {"stock": f"stock-{SERIES}", "stock-oldest": f"stock-{OLDEST_SERIES}"}


def get(name: str) -> Kernel:
    name = ALIASES.get(name, name)
    if name not in KERNELS:
        raise RigError(f"there is no kernel {name!r}; choose from {', '.join(KERNELS)}")
    return KERNELS[name]


def for_this_host() -> Kernel:
    """A stock kernel that this host can build for, whatever its architecture."""
    return get("stock-armhf" if host_architecture() in HOSTS_OF_32_BITS else "stock")


def binding_headers() -> Path:
    """A folder with the kernel's dt-bindings/, from whichever kernel is at hand."""
    def fill(folder: Path) -> None:
        if (cache.root() / f"sources/linux-{SERIES}" / cache.COMPLETE).exists():
            include = source.fetch(SERIES) / "include"
        else:
            include = next(for_this_host().build_folder().parent.glob("*-common")) / "include"
        for subject in ("gpio", "input", "leds", "interrupt-controller", "pinctrl"):
            shutil.copytree(include / "dt-bindings" / subject, folder / "dt-bindings" / subject)

    return cache.entry("binding-headers", fill)
