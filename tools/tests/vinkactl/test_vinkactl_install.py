# SPDX-License-Identifier: GPL-2.0-only
"""vinkactl's command line, and what `make install-vinkactl` puts in place."""

import re
import subprocess

import pytest

from demo import build
from helpers.person import CFLAGS
from rig.archive import host_architecture
from rig.host import CHECKOUT, RigError, run


def vinkactl(*arguments):
    return subprocess.run([build.vinkactl(host_architecture(), CFLAGS), *arguments],
                          capture_output=True, text=True)


def test_version_is_the_packages():
    version = re.search(r'PACKAGE_VERSION="(.*)"', (CHECKOUT / "dkms.conf").read_text())[1]
    assert vinkactl("--version").stdout == f"vinkactl {version}\n"


def test_the_manuals_have_every_command_and_option():
    result = vinkactl("--help")
    words = re.findall(r"--\w+|(?<=^  )[a-z]+", result.stdout, re.MULTILINE)
    assert result.returncode == 0 and len(words) >= 18
    for page in ("tools/vinkactl/vinkactl.1", "Documentation/vinkactl.rst"):
        text = (CHECKOUT / page).read_text().replace("\\-", "-")
        assert [word for word in words if word not in text] == []


@pytest.mark.parametrize("arguments", [["add", "--help"], ["add", "vk1640", "-h"], ["help", "add"]])
def test_a_commands_help_tells_of_that_command(arguments):
    result = vinkactl(*arguments)
    assert result.returncode == 0 and result.stdout.startswith("Usage: vinkactl add ")
    assert re.findall(r"--[\w-]+", result.stdout) == ["--dry-run", "--force", "--repair"]


@pytest.mark.packages("make", "gcc", "libc6-dev")
def test_make_names_the_package_that_it_lacks(tmp_path):
    with pytest.raises(RigError, match="apt install libfdt-dev"):
        run("make", "vinkactl", f"VINKACTL={tmp_path}/vinkactl", "CPPFLAGS=-nostdinc", cwd=CHECKOUT)


@pytest.mark.parametrize("arguments, message", [
    ([], "Usage:"), (["lsit"], 'no command "lsit"'), (["list", "x"], "too many"),
    (["show", "--json"], "no option --json"), (["list", "--json=1"], "takes no value"),
    (["text"], "needs the text"), (["text", "a", "b", "c"], "in quotes"),
    (["text", "-E"], "put -- before"), (["clock", "--format"], "needs a value"),
    (["map", "--output="], "needs a value"), (["text", "--file", "f", "a", "b"], "not both"),
    (["text", "--for", "1", "--once", "a"], "not both"), (["text", "--for", "a"], "takes seconds"),
    *((["clock", "--hold", value], "takes seconds") for value in ("-1", "5s", "nan", "1e9")),
])
def test_a_wrong_command_line(arguments, message):
    result = vinkactl(*arguments)
    assert (result.returncode, result.stdout) == (2, "")
    assert message in result.stderr


@pytest.mark.slow
@pytest.mark.packages("make", "gcc", "libc6-dev", "libfdt-dev", "groff-base")
def test_install_and_uninstall(tmp_path):
    root = tmp_path / "a root"
    variables = [f"DESTDIR={root}", "PREFIX=/opt/v", f"VINKACTL={tmp_path}/vinkactl", "CC=gcc",
                 "CFLAGS=-O2 -Werror", "LDFLAGS=-Wl,-rpath,/from-ldflags"]

    def files():
        return sorted(path for path in root.rglob("*") if path.is_file())

    # systemd does not look where version 1.1.0 put the unit.
    (root / "opt/v/lib/systemd/system").mkdir(parents=True)
    (root / "opt/v/lib/systemd/system/vinkactl-clock@.service").touch()
    run("make", "install-vinkactl", *variables, cwd=CHECKOUT)
    unit, program, _, page = files()
    assert [str(path.relative_to(root)) for path in files()] == [
        "etc/systemd/system/vinkactl-clock@.service", "opt/v/bin/vinkactl",
        "opt/v/share/bash-completion/completions/vinkactl", "opt/v/share/man/man1/vinkactl.1"]
    dynamic = run("readelf", "-d", program)
    assert re.findall(r"NEEDED.*\[(?!ld-)(.*)\]", dynamic) == ["libfdt.so.1", "libc.so.6"]
    assert "/from-ldflags" in dynamic
    assert "ExecStart=/opt/v/bin/vinkactl clock" in unit.read_text()
    assert run("groff", "-man", "-ww", "-z", "-Tutf8", page) == ""

    run("make", "uninstall-vinkactl", *variables, cwd=CHECKOUT)
    assert files() == []
