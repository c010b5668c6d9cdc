# SPDX-License-Identifier: GPL-2.0-only
"""What each system's boot loader makes of the files in a scratch root. No code is vinkactl's."""

import os
import re
from dataclasses import dataclass

from helpers import pi_loader
from rig import devicetree
from rig.host import RigError

# The firmware follows includes only this far.
INCLUDE_DEPTH = 8


@dataclass
class Boot:
    """The tree that the kernel gets, and what the loader complained of on the way"""
    tree: pi_loader.Node
    faults: list


def text(path):
    return path.read_bytes().decode(errors="replace") if path.is_file() else ""


def firmware_folder(root):
    """Where a Raspberry Pi's boot partition is mounted, or None"""
    if "/boot/firmware " in text(root / "etc/fstab") \
            and "/boot/firmware " not in text(root / "proc/mounts"):
        return None
    return root / ("boot/firmware" if (root / "boot/firmware").is_dir() else "boot")


def firmware_lines(folder, filters, name="config.txt", depth=0, hidden=False):
    """The lines that count. An included file's last filter goes on, so it is returned."""
    for line in map(str.strip, text(folder / name).split("\n")):
        if line.startswith("["):
            hidden = line not in filters
        elif line.startswith("include ") and not hidden and depth < INCLUDE_DEPTH:
            hidden = yield from firmware_lines(folder, filters, line.split()[1], depth + 1)
        elif not hidden and not line.startswith("#"):
            yield line
    return hidden


def by_firmware(root, board):
    if not (partition := firmware_folder(root)):
        return Boot(pi_loader.parse(board), [])
    model = re.search(rb"raspberrypi,(\d)", board)
    lines = list(firmware_lines(partition, ("[all]", f"[pi{int(model[1]) if model else 3}]")))
    prefix = "".join(line[10:] for line in lines if line.startswith("os_prefix="))
    folder = partition / prefix / "overlays"
    if not (folder / "README").exists():
        folder = partition / "overlays"
    # The boards of these tests have no sound.
    lines = [line for line in lines if line != "dtparam=audio=on"]
    faults = []
    return Boot(pi_loader.boot(board, folder, "\n".join(lines), faults), faults)


def armbian_overlays(root):
    """Armbian's scripts import the file without -r, so a CR spoils a name that it touches."""
    scripts = [text(root / "boot" / name) for name in ("boot.cmd", "boot.ini")]
    if any(script and "user_overlays" not in script for script in scripts):
        return []
    names = ["", *re.findall(r"(?m)^user_overlays=(.*)", text(root / "boot/armbianEnv.txt"))][-1]
    return [root / f"boot/overlay-user/{name}.dtbo" for name in re.findall(r"[^ \t]+", names)
            if name != "\r"]


def menu_overlays(root):
    partition = "boot" if os.path.ismount(root / "boot") else ""
    names = [*re.findall(r"fdtoverlays (.*)", text(root / "boot/extlinux/extlinux.conf")), ""][0]
    return [root / f"{partition}/{name}".lstrip("/") for name in names.split()]


def by_u_boot(root, board):
    """U-Boot passes over a file that is missing. One that does not apply costs them all."""
    paths = (armbian_overlays if (root / "boot/armbianEnv.txt").exists() else menu_overlays)(root)
    faults = [f"cannot load {path.name!r}" for path in paths if not path.is_file()]
    try:
        blob = devicetree.merge(board, [path.read_bytes() for path in paths if path.is_file()])
    except RigError as error:
        return Boot(pi_loader.parse(board), [*faults, error.output])
    return Boot(pi_loader.parse(blob), faults)


def boot(root, board):
    has_firmware = b"raspberrypi," in board and not (root / "boot/extlinux").exists()
    return (by_firmware if has_firmware else by_u_boot)(root, board)
