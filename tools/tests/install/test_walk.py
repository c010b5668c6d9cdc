# SPDX-License-Identifier: GPL-2.0-only
"""The promises of overlays.rst, on a seeded random walk through each system (helpers/walker.py).

A failure lists the steps that led to it. The seed is the last part of the test's name.
"""

from pathlib import Path

import pytest

from helpers import mounted_roots, setups, systems
from helpers.setups import Display
from helpers.systems import (ARMBIAN, ARMBIAN_FILES, CONFIG, DEBIAN, OTHER, PI, PI4, PI5,
                             RASPBERRY_PI_OS, UBUNTU, Root)
from helpers.walker import Walker
from rig import suites

pytestmark = pytest.mark.packages(*systems.PACKAGES, "strace")

# A board, whether its tree has labels, and the system's files
SYSTEMS = {
    "raspberry-pi-os": (PI4, True, RASPBERRY_PI_OS | systems.MOUNTED),
    "debian": (PI, False, DEBIAN),
    "debian-with-labels": (PI, True, DEBIAN),
    "ubuntu": (PI5, True, UBUNTU),
    "volumio": (PI4, True, systems.VOLUMIO),
    "armbian-on-a-pi": (PI5, True, systems.ARMBIAN_PI),
    "armbian": (OTHER, False, ARMBIAN_FILES),
    "armbian-with-labels": (OTHER, True, ARMBIAN_FILES),
}

WALKS = [pytest.param(12, 0),
         pytest.param(40, 1, marks=pytest.mark.slow),
         *(pytest.param(100, seed, marks=pytest.mark.soak) for seed in range(2, 8))]

SAMPLES = Path(__file__).with_name("set-up-by-1.1.0")
BY_1_1_0 = (Display("vk1640", {"clk": 23, "data": 24}, brightness=3, panel=2),
            Display("vk1620b", {"clk": 5, "data": 6, "stb": 12}, "top", 4, "a,b"))

# Version 1.0.0 had no `add`. Its manual had the user write a line, or run armbian-add-overlay.
BY_1_0_0 = Display("vk1640", {"clk": 23, "data": 24}, brightness=3, by_hand=True)
LINE = "dtoverlay=vk1640,clk=23,data=24,brightness=3\n"


def walk(folder, system, steps, seed, more=None, displays=()):
    board, labels, files = SYSTEMS[system]
    root = Root(folder, systems.compiled(board, labels), files | (more or {}))
    Walker(root, board, f"{system} {seed} {len(displays)}", displays).walk(steps)


@pytest.mark.parametrize("steps, seed", WALKS)
@pytest.mark.parametrize("system", SYSTEMS)
def test_from_a_new_system(tmp_path, system, steps, seed):
    walk(tmp_path, system, steps, seed)


@pytest.mark.parametrize("steps, seed", WALKS)
@pytest.mark.parametrize("system, sample", [
    ("raspberry-pi-os", "raspberry-pi-os"), ("debian", "debian"), ("ubuntu", "ubuntu"),
    ("armbian-on-a-pi", "raspberry-pi-os"), ("armbian", "armbian")])
def test_from_what_1_1_0_set_up(tmp_path, system, sample, steps, seed):
    files = {}
    for path in filter(Path.is_file, (SAMPLES / sample).rglob("*")):
        name = str(path.relative_to(SAMPLES / sample))
        files |= {f"{name[:-4]}.dtbo": systems.compiled(path.read_text(), labels=False)} \
            if path.suffix == ".dts" else {name: path}
    walk(tmp_path, system, steps, seed, files, BY_1_1_0)


@pytest.mark.parametrize("steps, seed", WALKS)
@pytest.mark.parametrize("system", ("raspberry-pi-os", "debian-with-labels", "armbian-with-labels"))
def test_from_what_1_0_0_set_up(tmp_path, system, steps, seed):
    files = SYSTEMS[system][2]
    source = setups.SOURCE % {"node": "counter", "brightness": 3, **BY_1_0_0.wiring}
    more = {CONFIG: files[CONFIG] + LINE} if CONFIG in files else {
        ARMBIAN: f"{files[ARMBIAN]}user_overlays=counter\n",
        "boot/overlay-user/counter.dtbo": systems.compiled(source)}
    walk(tmp_path, system, steps, seed, more, [BY_1_0_0])


@pytest.mark.packages(*mounted_roots.PACKAGES)
@pytest.mark.parametrize("steps, seed", [
    pytest.param(20, 0, marks=pytest.mark.slow),
    *(pytest.param(60, seed, marks=pytest.mark.soak) for seed in range(1, 4))])
@pytest.mark.parametrize("suite, labels", [(suites.OLDSTABLE, True), (suites.STABLE, False)])
def test_with_the_real_u_boot_menu(tmp_path, suite, labels, steps, seed):
    with mounted_roots.maker(tmp_path) as make:
        root = mounted_roots.u_boot_menu(make, suite, "", systems.compiled(OTHER, labels))
        Walker(root, OTHER, f"{suite} {seed}").walk(steps)
