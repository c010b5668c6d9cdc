# SPDX-License-Identifier: GPL-2.0-only
"""What an update of the kernel does to the boot files of each imitated system."""

import os
import re
import tempfile
from pathlib import Path

from helpers.boot_loaders import text
from rig.host import run

RELEASE = "6.12.99-new"


def run_our_hooks(root, folder):
    """A scratch root has no shell, so a hook runs on the host, with the test's vinkactl."""
    for hook in sorted(root.path.glob(f"etc/kernel/{folder}/*vinka*")):
        # run-parts passes over other names, such as a backup's.
        if not (os.access(hook, os.X_OK) and re.fullmatch(r"[\w-]+", hook.name)):
            continue
        script = re.sub(r"/usr(/local)?/bin/vinkactl", str(root.program), hook.read_text())
        assert "vinkactl" in script or "VINKACTL_ROOT" in script, "it would change this machine"
        with tempfile.TemporaryDirectory() as tools:
            Path(tools, "vinkactl").symlink_to(root.program)
            run("sh", "-c", script, hook, RELEASE, f"/boot/vmlinuz-{RELEASE}",
                env={"VINKACTL_ROOT": root.name(), "PATH": f"{tools}:{os.defpath}"})


def as_debian(root):
    """raspi-firmware writes config.txt anew, and ends it with the custom file."""
    root.write({"boot/firmware/config.txt": "# Do not modify this file!\nupstream_kernel=1\n"
                + text(root.path / "etc/default/raspi-firmware-custom")})


def as_ubuntu(root):
    """flash-kernel's new folder has the kernel's overlays, and those in /etc/flash-kernel/dtbs."""
    root.write({"boot/firmware/current": None, "boot/firmware/current/overlays/README": ""} | {
        f"boot/firmware/current/overlays/{path.name}": path
        for path in (root.path / "etc/flash-kernel/dtbs").rglob("*.dtbo")})


def as_volumio(root):
    """An update brings a new config.txt, and keeps userconfig.txt."""
    root.write({"boot/config.txt": root.first_files["boot/config.txt"]})


def update(root):
    """The old package's postrm runs, and then the new one's postinst."""
    is_armbian_on_a_pi = (root.path / "etc/kernel/postrm.d/zzz-remove-old-files").exists()
    if is_armbian_on_a_pi:
        root.write({"boot/firmware/overlays": None})
    run_our_hooks(root, "postrm.d")

    if is_armbian_on_a_pi:
        root.write({"boot/firmware/overlays/README": ""})
    elif "raspi-firmware-custom" in text(root.path / "etc/kernel/postinst.d/z50-raspi-firmware"):
        as_debian(root)
    elif (root.path / "etc/flash-kernel").exists():
        as_ubuntu(root)
    elif (root.path / "boot/volumioconfig.txt").exists():
        as_volumio(root)
    run_our_hooks(root, "postinst.d")
