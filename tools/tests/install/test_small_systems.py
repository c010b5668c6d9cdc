# SPDX-License-Identifier: GPL-2.0-only
"""`add`, `remove` and `doctor` need no other program, such as dtc, and work on musl too."""

from pathlib import Path

import pytest

from helpers import musl, setups, systems
from helpers.setups import Display
from rig.host import run

pytestmark = pytest.mark.packages(*systems.PACKAGES, "strace")

# A comma does not fit a line of config.txt, so vinkactl makes an overlay on a Pi too.
DISPLAYS = [Display("vk1640", {"clk": 5, "data": 6}, "top", 2),
            Display("vk1620b", {"clk": 12, "data": 13, "stb": 16}, "side", 3, "a,b"),
            Display("vk16d32", {"bus": 1, "addr": 0x42}, "lamp", 4)]


def use_musl(root, folder):
    """Returns options for strace. The build is as a user's, so its GPIOs are faked from outside."""
    root.program = musl.vinkactl()
    assert "ld-musl" in run("readelf", "--program-headers", root.program)
    run("musl-gcc", "-shared", "-fPIC", "-D__wrap_ioctl=ioctl", "-o", folder / "gpio.so",
        *musl.variables()["CPPFLAGS"].split(), Path(systems.__file__).with_name("fake_gpio.c"))
    return "-E", f"LD_PRELOAD={folder}/gpio.so"


@pytest.mark.parametrize("libc", ("glibc", pytest.param("musl", marks=(
    pytest.mark.slow, pytest.mark.packages(*musl.PACKAGES)))))
@pytest.mark.parametrize("board, labels, files", [
    (systems.PI, True, systems.RASPBERRY_PI_OS), (systems.OTHER, False, systems.ARMBIAN_FILES)],
    ids=("Raspberry Pi OS", "Armbian with no labels"))
def test_a_whole_set_up_starts_no_program(tmp_path, libc, board, labels, files):
    root = systems.Root(tmp_path / "root", systems.compiled(board, labels), files)
    options = use_musl(root, tmp_path) if libc == "musl" else ()
    before, log = root.files(), tmp_path / "programs"

    def vinkactl(*words):
        said = root.vinkactl(*words, under=("strace", "-f", "-e", "trace=execve", "-o", log,
                                            *options))
        assert log.read_text().count("execve(") == 1
        return said

    for display in DISPLAYS:
        vinkactl(*display.add_words(root, board == systems.PI))
    root.reboot()
    assert setups.same(list(setups.displays_in(root.tree).values()), DISPLAYS)

    root.bind()
    root.write({"sys/module/vinka_display": ""})
    assert "Found nothing wrong" in vinkactl("doctor")
    for display in DISPLAYS:
        vinkactl("remove", display.label)
    assert root.files() == before
