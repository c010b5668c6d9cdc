# SPDX-License-Identifier: GPL-2.0-only
"""The rig itself: its calls do what they say, and each of its checks can fail a test."""

import errno
import signal

import pytest

from rig import inspection, kunit
from rig.boards import Findings
from rig.guest import DEBUGFS


@pytest.mark.stock
def test_files_and_programs(board):
    guest = board('probe { answer = <KEY_A>; };')
    assert guest.read_bytes("/proc/device-tree/probe/answer") == bytes([0, 0, 0, 30])

    data = bytes(range(256)) * 5000
    guest.put("/tmp/deep/file", data)
    assert guest.write("/tmp/deep/file", "xy", offset=1) == 2
    assert guest.read_bytes("/tmp/deep/file") == b"\0xy" + data[3:]
    assert guest.glob("/tmp/d*/f*") == ["/tmp/deep/file"]
    with pytest.raises(OSError) as refusal:
        guest.write("/dev/full", "x")
    assert refusal.value.errno == errno.ENOSPC

    result = guest.run("sh", "-c", "cat; echo no >&2; exit 3", stdin="yes", check=False)
    assert (result.returncode, result.stdout, result.stderr) == (3, "yes", "no\n")
    process = guest.start("sh", "-c", "echo up; sleep 1000")
    guest.wait_for(lambda: process.stdout == "up\n")
    assert process.poll() is None
    assert process.kill(signal.SIGTERM).returncode == -signal.SIGTERM


def test_two_boots_keep_the_same_time(board):
    def times():
        guest = board(fresh=True)
        start = guest.now_ns()
        guest.sh("sleep 10")
        return start, guest.now_ns()

    start, end = times()
    assert 10e9 <= end - start < 10.1e9
    assert times() == (start, end)


def test_overlays_stack(board):
    guest = board("first: first { };", "/dts-v1/; /plugin/; &first { second { }; };")
    assert guest.exists("/proc/device-tree/first/second")
    guest.remove()
    assert guest.listdir("/proc/device-tree/first") == ["name", "phandle"]


def test_an_error_in_the_log_is_found_unless_taken(board):
    guest = board()
    guest.write("/dev/kmsg", "<3>one\n")
    assert guest.log.take_warnings() == ["one"]
    guest.write("/dev/kmsg", "<4>two\n")
    guest.write("/dev/kmsg", "<6>three\n")
    assert inspection.dismantle(guest) == ["kernel: two"]
    guest.log.reset()


@pytest.mark.parametrize("fault, report", [("leak", "unreferenced object"), ("peek", "BUG: KASAN")])
def test_no_test_can_excuse_a_checker(board, fault, report):
    guest = board(fresh=True)
    guest.log.allow("")
    guest.write(f"{DEBUGFS}/vinka-rig/{fault}", 8)
    with pytest.raises(Findings, match=report):
        board()


def test_an_allocation_can_fail(board):
    guest = board()
    with guest.open("/sys/power/pm_test", "w") as file:
        assert file.write_failing("none", 1000) == (0, False)
        assert file.write_failing("none", 1) == (errno.ENOMEM, True)


def test_suspend(board):
    guest = board()
    before = int(guest.read("/sys/power/suspend_stats/success"))
    guest.suspend()
    assert int(guest.read("/sys/power/suspend_stats/success")) == before + 1


def test_kunit_results_count_once():
    assert kunit.parse("        ok 1 a\n        not ok 2 b\n    not ok 1 table\n"
                       "    ok 2 c # SKIP why\nnot ok 1 suite\nnot ok 1 broken\n") == [
        ("suite: table: a", "passed"), ("suite: table: b", "failed"), ("suite: c", "skipped"),
        ("broken", "failed")]


def test_a_kunit_suite_that_ran_no_case_fails():
    assert kunit.parse("    1..2\nok 1 suite\n") == [("suite: no case ran", "failed")]
