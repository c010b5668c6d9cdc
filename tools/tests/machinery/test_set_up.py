# SPDX-License-Identifier: GPL-2.0-only
"""The rig's set-up: after an interruption, with an archive that has moved on, and on odd hosts."""

import os
import platform
import shutil
import signal
import subprocess
import sys

import pytest

from rig import archive, cache, source, suites
from rig.host import CHECKOUT, RigError, environment, run

# `late` is cut short once, as by a power cut, and make's rules would not make it again.
TOY_KERNEL = """\
VERSION = 1
build/linux: build/early build/late
\tcat $^ > $@
build/early:
\techo early >> $(SCRATCH)/log; echo one > $@; touch -d '-1 hour' $@ build/.building
build/late: build/early
\tprintf t > $@; if mkdir $(SCRATCH)/killed; then kill -KILL 0; fi; echo wo >> $@
allnoconfig:
\ttouch build/.config
"""


@pytest.fixture
def empty_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("VINKA_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(archive, "UPDATED", set())


@pytest.fixture
def toy_kernel(tmp_path, empty_cache):
    """The arguments of source.build()"""
    (tmp_path / "source").mkdir()
    (tmp_path / "source/Makefile").write_text(TOY_KERNEL)
    return "toy", tmp_path / "source", [f"SCRATCH={tmp_path}"], {}


def in_a_session(code):
    """How some Python ended, which may kill all of its process group"""
    return subprocess.run([sys.executable, "-Bc", f"from pathlib import PosixPath\n{code}"],
                          cwd=CHECKOUT / "tools", start_new_session=True).returncode


def add_program(folder, name, script):
    folder.mkdir(exist_ok=True)
    (folder / name).write_text(f"#!/bin/sh\n{script}\n")
    (folder / name).chmod(0o755)
    return f"{folder}:{os.environ['PATH']}"


def test_a_killed_download_starts_again(empty_cache):
    assert in_a_session("""import os, rig.cache
def fill(folder):
    (folder / "half").touch()
    os.kill(0, 9)
rig.cache.entry("download", fill)""") == -signal.SIGKILL
    folder = cache.entry("download", lambda folder: (folder / "whole").touch())
    assert [path.name for path in folder.glob("[!.]*")] == ["whole"]


def test_a_killed_build_goes_on_from_its_last_whole_file(toy_kernel, tmp_path):
    assert in_a_session(f"import rig.source; rig.source.build(*{toy_kernel})") == -signal.SIGKILL
    assert (source.build(*toy_kernel) / "linux").read_text() == "one\ntwo\n"
    assert (tmp_path / "log").read_text() == "early\n"


def test_another_compiler_gets_its_own_kernel(toy_kernel, tmp_path, monkeypatch):
    (tmp_path / "killed").mkdir()
    first = source.build(*toy_kernel)
    assert source.build(*toy_kernel) == first
    monkeypatch.setenv("PATH", add_program(tmp_path / "bin", "gcc", "echo gcc 99"))
    assert source.build(*toy_kernel) != first


@pytest.fixture
def mirror(tmp_path, monkeypatch, empty_cache):
    (tmp_path / "mirror").mkdir()
    monkeypatch.setenv("VINKA_MIRROR", f"file:{tmp_path}/mirror")
    return tmp_path / "mirror"


def test_a_suite_that_has_gone(mirror):
    with pytest.raises(RigError, match=f"mirror has no suite {suites.STABLE}.*rig/suites.py"):
        source.fetch()


def test_an_unsigned_mirror_is_refused_whatever_the_host_allows(mirror, tmp_path, monkeypatch):
    folder = mirror / "dists" / suites.STABLE
    (folder / "main/binary-arm64").mkdir(parents=True)
    (folder / "main/binary-arm64/Packages").touch()
    (folder / "Release").write_text(
        f"Codename: {suites.STABLE}\nDate: Thu, 01 Jan 2026 00:00:00 UTC\n"
        f"SHA256:\n {run('sha256sum', os.devnull).split()[0]} 0 main/binary-arm64/Packages\n")
    (tmp_path / "apt.conf").write_text("Acquire::AllowInsecureRepositories true;\n")
    monkeypatch.setenv("APT_CONFIG", str(tmp_path / "apt.conf"))
    with pytest.raises(RigError, match="not signed by a key in"):
        archive.Archive("arm64").names("linux-")


@pytest.mark.slow
def test_a_series_that_has_gone(tmp_path, monkeypatch, empty_cache):
    # Settings that are about the host's own lists must not reach ours.
    (tmp_path / "apt.conf").write_text(
        'APT::Default-Release "elsewhere";\nAPT::Update::Post-Invoke-Success { "false"; };\n')
    monkeypatch.setenv("VINKA_MIRROR", archive.mirror())
    monkeypatch.setenv("APT_CONFIG", str(tmp_path / "apt.conf"))
    monkeypatch.setitem(suites.OF_SERIES, "2.6", suites.STABLE)
    with pytest.raises(RigError, match="has no linux-source-2.6 .*rig/suites.py"):
        source.fetch("2.6")
    assert archive.Archive(archive.host_architecture()).version("make")


def test_collecting_the_tests_fetches_and_builds_nothing(mirror):
    said = run(sys.executable, "-B", "-m", "pytest", "--collect-only", "-q", "--plan=all",
               "-p", "no:cacheprovider", cwd=CHECKOUT / "tools/tests")
    assert "test_kunit[newest-" in said
    assert not cache.root().exists()


def make(*arguments, **env):
    return subprocess.run([shutil.which("make"), *arguments], cwd=CHECKOUT, env=environment() | env,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)


@pytest.mark.parametrize("target, some", [("demo", "qemu-system-arm"), ("test", "flex bison")])
def test_a_system_without_apt_hears_all_that_it_lacks(tmp_path, empty_cache, target, some):
    # With no dpkg to ask, the rig goes by the kernel's architecture.
    if target == "test" and platform.machine() != "x86_64":
        some = "qemu-system-arm"
    (tmp_path / "bin").mkdir()
    for program in ("make", "sed", "uname", "dirname"):
        (tmp_path / "bin" / program).symlink_to(shutil.which(program))
    result = make(target, PATH=str(tmp_path / "bin"))
    assert result.returncode and "nothing was installed" in result.stdout
    assert "names: apt dpkg " in result.stdout and some in result.stdout
    assert os.listdir(cache.root()) == ["apt"]


@pytest.mark.slow
def test_what_needs_x86_is_counted_as_skipped_elsewhere(tmp_path):
    path = add_program(tmp_path / "bin", "dpkg", "echo riscv64")
    said = make("test", "ARGS=test_rig.py -n0 -k 'overlays_stack or kunit_results'",
                PATH=path).stdout
    assert "needs an x86-64 host, not riscv64" in said
    assert said.endswith("1 passed, 0 failed, 1 skipped\n")
    said = make("test", "ARGS=test_rig.py --collect-only", PATH=path).stdout
    assert f"test_files_and_programs[stock-{suites.SERIES}]" in said
