# SPDX-License-Identifier: GPL-2.0-only
"""The README's two commands, each on a system that has only make and git."""

import contextlib
import platform
import re
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import pytest

from helpers import derivative
from helpers.person import drawn_shapes, reading
from rig import archive, cache
from rig.host import BUILD, Unavailable, run
from rig.suites import OLDSTABLE, SERIES, STABLE


class Kind(NamedTuple):
    suite: str
    security: bool = False
    sudo: bool = False
    ubuntu: bool = False
    architecture: str = ""


KINDS = {
    "stable-security": Kind(STABLE, security=True),
    "ubuntu-sudo": Kind(STABLE, sudo=True, ubuntu=True),
    "oldstable-plain": Kind(OLDSTABLE),
    "oldstable-security-sudo": Kind(OLDSTABLE, security=True, sudo=True),
    # The one other architecture that an x86-64 machine runs at full speed
    "i386": Kind(OLDSTABLE, architecture="i386"),
}


def security_mirror():
    listed = archive.listed_sources("Label: Debian-Security")
    return listed[0] if listed else archive.default_mirror() + "-security"


@contextlib.contextmanager
def newcomer(clean_root, kind):
    if kind.architecture and archive.host_architecture() != "amd64":
        raise Unavailable(f"a root of {kind.architecture} needs an x86-64 host")
    root = clean_root(kind.suite, kind.architecture)
    if kind.security:
        root.write("etc/apt/sources.list.d/security.list",
                   f"deb {security_mirror()} {kind.suite}-security main\n")
    if kind.sudo:
        root.log_in_with_sudo()
    with derivative.as_ubuntu(root) if kind.ubuntu else contextlib.nullcontext():
        root.clone()
        yield root


@pytest.fixture
def report(record_property):
    """Times are shown at the end of the run. They depend on the machine, so none is asserted."""
    return lambda text: record_property("figure", text)


def check_demo(root, report):
    start, lines, lit = time.monotonic(), [], None
    with root.start("make -s -C vinka demo") as demo:
        for line in demo.stdout:
            if not lit and line.startswith("clock tm1637"):
                lit = time.monotonic() - start, len(lines) + 1
            lines.append(line)
    assert demo.returncode == 0 and lit, "".join(lines)
    assert "".join(map(reading, drawn_shapes(lines[lit[1]:], 4, 7))) == "1234"
    assert any(re.match(r"evdev: key code \d+ pressed", line) for line in lines)
    report(f"lit digits after {lit[0]:.0f} s")


@pytest.mark.slow
def test_demo_on_debian_stable(clean_root, report):
    with newcomer(clean_root, Kind(STABLE)) as root:
        check_demo(root, report)


@pytest.mark.soak
@pytest.mark.parametrize("name", KINDS)
def test_make_demo(clean_root, report, name):
    with newcomer(clean_root, KINDS[name]) as root:
        check_demo(root, report)


@pytest.fixture(scope="module")
def caches():
    """By suite, a cache that may hold its kernel. The host's serves for the host's own release."""
    BUILD.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix="caches-", dir=BUILD) as folder:
        found = {suite: Path(folder, suite) for suite in (STABLE, OLDSTABLE)}
        if platform.freedesktop_os_release().get("VERSION_CODENAME") == OLDSTABLE:
            found[OLDSTABLE] = cache.root()
        yield found


def copy_kernel(origin, destination):
    """Copy the user-mode kernel and its source, if the one cache has them, to the other."""
    built = [path.relative_to(origin) for path in origin.glob(f"kernels/um-{SERIES}-*")]
    if built:
        destination.mkdir(parents=True)
        run("cp", "-a", "--parents", f"sources/linux-{SERIES}", *built, destination, cwd=origin)
    return bool(built)


@pytest.mark.soak
@pytest.mark.parametrize("name", KINDS)
def test_make_test(clean_root, caches, report, name):
    kind = KINDS[name]
    with newcomer(clean_root, kind) as root:
        shared, own = caches[kind.suite], root.path / root.home.lstrip("/") / ".cache/vinka"
        if not kind.architecture and copy_kernel(shared, own):
            root.sh(f"chown -R {root.user}: .cache", user="root")
        start = time.monotonic()
        said = root.sh("make -s -C vinka test")
        seconds, count = time.monotonic() - start, said.splitlines()[-1]
        if not shared.exists():
            copy_kernel(own, shared)

    built = "building the um-" in said
    report(f"{count} in {seconds:.0f} s, {'with' if built else 'without'} a kernel build")
    passed, skipped = re.fullmatch(r"(\d+) passed, 0 failed(?:, (\d+) skipped)?", count).groups(0)
    assert int(passed) > 0
    if (kind.architecture or archive.host_architecture()) == "amd64":
        assert "needs an x86-64 host" not in said
    else:
        assert "needs an x86-64 host" in said and int(skipped) > 0
