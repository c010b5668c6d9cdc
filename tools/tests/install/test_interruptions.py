# SPDX-License-Identifier: GPL-2.0-only
"""A power cut or a signal between any two steps of `vinkactl add` and `remove`."""

import collections
import signal

import pytest

from helpers import disk, setups, systems
from helpers.setups import Display, same
from helpers.systems import OTHER, PI, PI4, Root

pytestmark = pytest.mark.packages(*systems.PACKAGES, "strace")

SYSTEMS = {
    "raspberry-pi-os": (PI4, True, systems.RASPBERRY_PI_OS),
    "armbian": (OTHER, False, systems.ARMBIAN_FILES),
    "debian": (PI, False, systems.DEBIAN),
    "ubuntu": (PI, True, systems.UBUNTU),
    "armbian-on-a-pi": (PI4, True, systems.ARMBIAN_PI),
}
EACH_SYSTEM = pytest.mark.parametrize("system", [
    name if name in ("raspberry-pi-os", "armbian") else pytest.param(name, marks=pytest.mark.slow)
    for name in SYSTEMS])

# With a comma in its message, a display has an overlay of its own on a Pi too.
TOP = Display("vk1640", {"clk": 5, "data": 6}, "top", 2, "a,b", panel=1)
SIDE = Display("vk1640", {"clk": 12, "data": 13}, "side", 4, "c,d")

# The display to add or None to remove TOP, and the displays afterwards
COMMANDS = {
    "add": (SIDE, [TOP, SIDE]),
    "change": (TOP.but(brightness=6), [TOP.but(brightness=6)]),
    "move": (TOP.but(wiring=SIDE.wiring), [TOP.but(wiring=SIDE.wiring)]),
    "remove": (None, []),
}


def set_up(folder, system, command):
    """A root that has TOP, the words of a command, and the displays that it should leave"""
    board, labels, files = SYSTEMS[system]
    root, on_a_pi = Root(folder, systems.compiled(board, labels), files), board != OTHER
    root.vinkactl(*TOP.add_words(root, on_a_pi))
    root.reboot()
    root.write({"home/panel.dts": setups.PANEL % (*root.displays(), TOP.panel), "tmp/.keep": ""})
    root.vinkactl("add", "panel.dts")
    root.reboot()
    added, displays = COMMANDS[command]
    return root, added.add_words(root, on_a_pi) if added else TOP.remove_words(on_a_pi), displays


def booted(root):
    boot = root.next_boot()
    assert not boot.faults
    return list(setups.displays_in(boot.tree).values())


def contents(snapshot):
    return {name: content for name, (content, _) in snapshot.items()}


def judge_the_cuts(root, before, calls, new):
    """Each cut must boot the old displays or the new, and a cut after the end only the new."""
    after = root.snapshot()
    names = sorted(name for name in before.keys() | after.keys()
                   if before.get(name) != after.get(name)
                   and name.startswith(("boot/", "etc/", "var/"))
                   and not name.endswith(".vinka-bak"))
    model, states = disk.Disk(root.path, contents(before)), set()
    for call in calls:
        model.play(call)
        states |= model.after_a_cut(names)
    assert {name: model.now().get(name) for name in names} == \
        {name: contents(after).get(name) for name in names}, "the trace misses a change"

    last_states = model.after_a_cut(names)
    for state in states:
        root.go_back_to(before)
        root.write({name: content for name, content in state
                    if content is not None or name in before})
        for _ in ("as it is", "after a kernel update"):
            displays = booted(root)
            assert same(displays, new) or displays == [TOP] and state not in last_states, state
            root.update_kernel()


@pytest.mark.parametrize("command", COMMANDS)
@EACH_SYSTEM
def test_a_power_cut(tmp_path, system, command):
    root, words, new = set_up(tmp_path, system, command)
    before = root.snapshot()
    judge_the_cuts(root, before, disk.trace(root, *words), new)


def without_syncs_of_new_files(calls):
    renamed = [call.paths[0] for call in calls if call.name.startswith("rename")]
    return [call for call in calls if not (call.name == "fsync" and call.paths[0] in renamed)]


def with_the_boot_file_first(calls):
    return sorted(calls, key=lambda call: not any("config.txt" in path for path in call.paths))


@pytest.mark.parametrize("spoil", (without_syncs_of_new_files, with_the_boot_file_first))
def test_the_judge_sees_careless_work(tmp_path, spoil):
    root, words, new = set_up(tmp_path, "raspberry-pi-os", "add")
    before = root.snapshot()
    calls = spoil(disk.trace(root, *words))
    with pytest.raises(AssertionError, match="cannot load|cut short|config.txt"):
        judge_the_cuts(root, before, calls, new)


def kept(root):
    return [*root.files(), *root.path.glob("var/lib/vinka/*/*")]


def moments(root, calls):
    """Each call that changes a file of the root, as its name and its number among those so named"""
    counts = collections.Counter()
    for call in calls:
        counts[call.name] += 1
        if not call.name.startswith("open") and call.paths[0].startswith(str(root.path)):
            yield call.name, counts[call.name]


@pytest.mark.parametrize("number", (signal.SIGKILL, pytest.param(signal.SIGINT,
                                                                 marks=pytest.mark.slow)))
@pytest.mark.parametrize("system, command", [
    ("armbian", "move"), *(pytest.param(system, command, marks=pytest.mark.slow) for system, command
                           in (("debian", "add"), ("debian", "remove"), ("ubuntu", "change")))])
def test_a_signal(tmp_path, system, command, number):
    root, words, new = set_up(tmp_path, system, command)
    before = root.snapshot()
    calls = disk.trace(root, *words)
    after, count = root.snapshot(), len(kept(root))

    for step in moments(root, calls):
        root.go_back_to(before)
        root.interrupt(words, number, *step)
        assert booted(root) == [TOP] or same(booted(root), new), step
        if number != signal.SIGKILL:
            assert root.snapshot().keys() <= before.keys() | after.keys(), step

        # The same command finishes the work, and clears away what the first one left.
        result = root.run(*words)
        assert result.returncode == 0 or command == "remove", (step, result.stdout)
        assert same(booted(root), new) and len(kept(root)) == count, step
        root.update_kernel()
        assert same(booted(root), new), step


@pytest.mark.parametrize("number", (signal.SIGKILL, signal.SIGINT))
def test_a_signal_on_an_unknown_system(tmp_path, number):
    root = Root(tmp_path, OTHER, {"tmp/.keep": ""})
    words = Display("vk1640", TOP.wiring, file="hall/hall.dts").add_words(root, False)
    before = root.snapshot()
    calls = disk.trace(root, *words)
    after = root.snapshot()
    overlays = {name for name in after if name.endswith(".dtbo")}
    assert overlays

    for step in moments(root, calls):
        root.go_back_to(before)
        root.interrupt(words, number, *step)
        left = root.snapshot()
        assert all(left[name] == after[name] for name in overlays & left.keys()), step
        assert number == signal.SIGKILL or left.keys() <= after.keys(), step
        root.vinkactl(*words)
        assert root.snapshot() == after, step
