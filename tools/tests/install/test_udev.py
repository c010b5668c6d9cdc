# SPDX-License-Identifier: GPL-2.0-only
"""The udev rule's command. test_install.py runs the rule under udev itself."""

import fnmatch
import re
import shlex

import pytest

from helpers import udev_guest
from rig import wiring
from rig.chips import MODULES
from rig.host import CHECKOUT
from rig.panel import Panel
from rig.panels import WEATHER

RULE = (CHECKOUT / "tools/install/60-vinka.rules").read_text().replace("\\\n", "")


def test_the_rule_matches_the_driver_of_every_chip():
    pattern = re.search(r'DRIVERS=="(.*?)"', RULE)[1]
    drivers = [*MODULES, "vkms", "leds-gpio"]
    assert fnmatch.filter(drivers, pattern) == MODULES


@pytest.mark.slow
@pytest.mark.linedisp
def test_the_rule_opens_the_files_of_every_line_and_no_others(board):
    """This kernel cannot run udev, so the rule's command is run for it."""
    guest = board(wiring.one_chip(WEATHER.chip, WEATHER.properties),
                  files=udev_guest.files("amd64"))
    panel = Panel(guest)
    assert not udev_guest.may_write(guest, "member", f"{panel.path}/digits-temp/message", "1")
    command = re.search(r'RUN\+="(.*)"', RULE)[1].replace("%S%p", guest.resolve(panel.path))
    guest.run(*shlex.split(command))

    for name in WEATHER.every_line():
        for file, text in (("message", "1"), ("align", "left"), ("scroll_pause_ms", "1")):
            path = f"{panel.line(name).path}/{file}"
            assert udev_guest.may_write(guest, "member", path, text), path
            assert not udev_guest.may_write(guest, "stranger", path, text), path
    guest.settle()
    assert panel.model.lit_set == set().union(*(line.lit("1")
                                                for line in WEATHER.every_line().values()))

    opened = guest.sh("find /sys/devices -group video").splitlines()
    assert {path.split("/leds/")[1].rpartition("/")[0] for path in opened} == \
        {"panel", *(f"panel/digits-{name}" for name in WEATHER.lines)}
