# SPDX-License-Identifier: GPL-2.0-only
"""The wizard ends by offering to add its result, or by printing the command that does."""

import shlex
from pathlib import Path

import pytest

from helpers import person
from rig import programs

pytestmark = pytest.mark.kernels("uml")

ANSWERS = Path(__file__).parent / "answers-1.0.0/slips.answers"
PICTURE = bytes([0x5a, 0] * 6)


@pytest.fixture
def panel(wire):
    """A display whose wizard has only its last question left to ask."""
    panel = wire("vk1620b")
    panel.write("ram", PICTURE)
    guest = person.install(panel.guest)
    guest.put("/panel-panel.dts.answers", ANSWERS.read_bytes())
    guest.put("/usr/bin/terminal", programs.compile_static(
        guest.kernel.architecture, [Path(person.__file__).with_name("terminal.c")]))
    guest.sh("mkdir -p /dev/pts; test -e /dev/pts/ptmx || mount -t devpts none /dev/pts")
    return panel


def ending(result):
    assert "config.txt" not in result.stdout and "dtoverlay" not in result.stdout
    return result.stdout.split("description is in")[1].split("\n", 1)[1]


@pytest.mark.parametrize("name, argument", [("-x.dts", "./-x.dts"), ("/it's $a", "/it's $a")])
def test_off_a_terminal_it_prints_the_command(panel, name, argument):
    panel.guest.run("mv", "/panel-panel.dts.answers", f"/{name}.answers")
    result = panel.guest.run("vinkactl", "map", f"--output={name}", stdin="y\ny\n")
    assert shlex.split(ending(result).split("run:\n")[1]) == ["vinkactl", "add", argument]
    panel.guest.run("rm", argument)


@pytest.mark.parametrize("term, key", [("xterm", "red means lit and grey means dark"),
                                       ("dumb", "leaves out what should be dark")])
def test_a_drawing_says_what_its_colours_mean(panel, term, key):
    screen = panel.guest.run("terminal", "q\n", "env", f"TERM={term}", "vinkactl", "map",
                             check=False).stdout
    assert key in screen and ("\033[38;5;196m" in screen) == (term == "xterm")


def test_without_root_it_prints_the_command(panel):
    guest = panel.guest
    guest.put("/etc/passwd", "user:x:1000:1000::/:/bin/sh\n")
    guest.sh(f"""chmod a+w {panel.path}/ram; mkdir -p /mine; mv /*.answers /mine
                 chown -R user /mine""")
    result = guest.run("terminal", "y\ny\n", "su", "user", "-c", "cd /mine; /usr/bin/vinkactl map")
    assert ending(result) == "To put it to use, run:\n    sudo vinkactl add ./panel-panel.dts\n"
    guest.sh("rm -r /mine")


@pytest.mark.parametrize("reply", ["maybe\nn\n", "\x04"], ids=["no", "end of input"])
def test_the_offer_can_be_declined(panel, reply):
    text = ending(panel.guest.run("terminal", f"y\n{reply}", "vinkactl", "map"))
    assert "Add it now?" in text and text.endswith("    vinkactl add ./panel-panel.dts\n")


def test_yes_gives_the_display_back_and_runs_add(panel):
    guest = panel.guest
    result = guest.run("terminal", "y\ny\n", "vinkactl", "map", check=False)
    guest.settle()
    assert panel.model.ram == PICTURE

    # This guest has no way to boot with an overlay, so add says the same each time.
    direct = guest.run("terminal", "", "vinkactl", "add", "./panel-panel.dts", check=False)
    assert direct.stdout and "no command" not in direct.stdout
    assert result.stdout.endswith(f"(y or n) > {direct.stdout}")
    assert result.returncode == direct.returncode
