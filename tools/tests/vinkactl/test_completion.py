# SPDX-License-Identifier: GPL-2.0-only
"""Bash completion, typed into a real interactive bash."""

import collections
import re
import shlex
import shutil
import subprocess

import pytest

from demo import build
from helpers.person import CFLAGS, install
from rig import wiring
from rig.archive import host_architecture
from rig.host import CHECKOUT
from rig.panels import WEATHER

pytestmark = pytest.mark.packages("bash")

# Readline's key for "insert every completion"
ALL = "\033*"

# This host has no display, so `list` prints a file. A line that was typed prints its words.
WRAPPER = """#!/bin/sh
case $* in
list) cat ~/list ;;
*--help) exec ~/real/vinkactl "$@" ;;
*) printf '%s\\n' "$@" ;;
esac
"""


@pytest.fixture
def home(tmp_path):
    """A folder with vinkactl, three overlays, and one file of the user's in files/."""
    for folder in ("real/overlays", "files"):
        (tmp_path / folder).mkdir(parents=True)
    shutil.copy(build.vinkactl(host_architecture(), CFLAGS), tmp_path / "real")
    for name in ("real/overlays/vk1640.dtbo", "real/overlays/vk1640-wemos.dtbo",
                 "real/overlays/vk1620.dtbo", "files/my panel.dts"):
        (tmp_path / name).touch()
    (tmp_path / "vinkactl").write_text(WRAPPER)
    (tmp_path / "vinkactl").chmod(0o755)
    return tmp_path


def typed(home, keys):
    """The arguments that vinkactl gets after those keys and Enter."""
    script = shlex.quote(str(CHECKOUT / "tools/vinkactl/completion.bash"))
    return subprocess.run(
        ["bash", "--norc", "-i"], input=f". {script}\nvinkactl {keys}\n", text=True,
        capture_output=True, cwd=home / "files", start_new_session=True, timeout=60,
        env={"HOME": str(home), "PATH": f"{home}:/usr/bin:/bin", "INPUTRC": "/dev/null"},
    ).stdout.splitlines()


def test_every_command_and_option_of_the_man_page(home):
    page = (CHECKOUT / "tools/vinkactl/vinkactl.1").read_text().replace("\\-", "-")
    synopsis = collections.defaultdict(str)
    for command, rest in re.findall(r"(?m)^\\fBvinkactl (\w+)(.*)", page):
        synopsis[command] += rest
    assert len(synopsis) >= 9
    assert sorted(typed(home, ALL)) == sorted(synopsis)
    for command, rest in synopsis.items():
        options = set(re.findall(r"--[a-z-]+", rest)) or {"--"}
        assert set(typed(home, f"{command} --{ALL}")) == {command, *options}


@pytest.mark.parametrize("keys, words", [
    ("cl\t--st\t", ["clock", "--steady"]),
    ("--v\t", ["--version"]),
    ("help cl\t", ["help", "clock"]),
    ("text -- --r\t", ["text", "--", "--r"]),
    ("text --file my\t", ["text", "--file", "my panel.dts"]),
    ("map --output=my\t", ["map", "--output=my panel.dts"]),
    ("clock --format my\t", ["clock", "--format", "my"]),
    ("lsit --\t", ["lsit", "--"]),
    (f"add --force vk164{ALL}", ["add", "--force", "vk1640", "vk1640-wemos"]),
    ("add vk1640 vk162\t", ["add", "vk1640", "vk162"]),
    ("add ./my\t", ["add", "./my panel.dts"]),
])
def test_words_values_and_overlays(home, keys, words):
    assert typed(home, keys) == words


@pytest.mark.kernels("uml")
def test_displays_and_their_lines(home, board):
    awkward = 'it\'s "$(b)"'
    guest = install(board(
        wiring.one_chip(WEATHER.chip, WEATHER.properties, name="front"),
        wiring.one_chip("vk1620", r'''label = "it's \"$(b)\"";''', name="b")))
    (home / "list").write_text(guest.run("vinkactl", "list").stdout)

    lines = [f"front/{name}" for name in sorted(WEATHER.lines)]
    for command in ("show", "text", "clock", "test"):
        assert typed(home, f"{command} {ALL}") == [command, "front", *lines, awkward]
    for command in ("map", "remove"):
        assert typed(home, f"{command} {ALL}") == [command, "front", awkward]
    assert typed(home, "clock --hold=3 --format %S front/t\t")[-1] == "front/temp"
    assert typed(home, "show it\\'s\\ \t") == ["show", awkward]
    assert typed(home, "text front/temp fr\t")[-1] == "fr"
    assert typed(home, "doctor fr\t")[-1] == "fr"
