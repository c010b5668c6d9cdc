# SPDX-License-Identifier: GPL-2.0-only
"""Each command of "Getting started" prints what the page shows, and lights what it says."""

import re
import textwrap

import pytest

from helpers import systems
from helpers.person import install
from rig import panels
from rig.host import CHECKOUT

PAGE = (CHECKOUT / "Documentation/getting-started.rst").read_text()
SESSION = "".join(textwrap.dedent(block).rstrip() + "\n" for block in
                  re.findall(r"code-block:: console\n\n((?:   .*\n|\n)+)", PAGE))
INSTALL, ADD, *USE = re.findall(r"(?m)^\$ (?:sudo )?(.*)\n((?:(?!\$).*\n)*)", SESSION)


@pytest.mark.packages(*systems.PACKAGES)
def test_the_set_up(tmp_path):
    root = systems.Root(tmp_path, systems.PI, systems.RASPBERRY_PI_OS, install=False)
    assert INSTALL == ("make install",
                       "...\n" + root.vinkactl("boot-overlays", "install", systems.SHARE))

    # What the kernel of Raspberry Pi OS offers for an overlay at run time
    folder = "sys/kernel/config/device-tree/overlays/vinka-vk1640-18"
    root.write({f"{folder}/dtbo": "", f"{folder}/status": "applied\n"})
    command, printed = ADD
    assert root.vinkactl(*command.split()[1:]) == printed


def test_the_first_text(wire):
    panel = wire("vk1640", 'label = "vk1640"; vinka,num-digits = <16>;', name="first")
    script = "\n".join(command for command, _ in USE)
    # This guest has no pin controller, so the doctor ends with what it could not check.
    printed, _ = install(panel.guest).sh(script).split("\nThese could not be checked:")
    # Its pins are the models', and not a Pi's.
    printed, shown = (re.sub(r"gpiochip.*", "PIN", text)
                      for text in (printed, "".join(said for _, said in USE)))
    assert printed == shown
    panel.guest.settle()
    assert panel.model.lit_set == panels.modular("vk1640", range(16)).lit("3.141592653589793")
    assert panel.model.state["level"] == 2
