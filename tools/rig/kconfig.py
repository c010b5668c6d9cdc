# SPDX-License-Identifier: GPL-2.0-only
"""Kernel configurations, as dictionaries from CONFIG_ names to values."""

import re
from collections.abc import Mapping
from pathlib import Path

from .host import RIG, RigError

Options = Mapping[str, str]


def read(path: Path) -> dict[str, str]:
    return dict(re.findall(r"^(CONFIG_\w+)=(.*)$", path.read_text(), re.MULTILINE))


def fragments(*names: str) -> dict[str, str]:
    """The options of files in configs/. A later file overrides an earlier one."""
    return {option: value for name in names
            for option, value in read(RIG / "configs" / f"{name}.config").items()}


def write(path: Path, options: Options) -> None:
    path.write_text("".join(f"{name}={value}\n" for name, value in options.items()))


def verify(path: Path, wanted: Options) -> None:
    """Kconfig drops in silence an option whose dependencies are not met."""
    got = read(path)
    lost = [f"{name}={value} (is {got.get(name, 'n')})"
            for name, value in wanted.items() if got.get(name, "n") != value]
    if lost:
        raise RigError(f"{path} did not take: " + ", ".join(lost))
