# SPDX-License-Identifier: GPL-2.0-only
"""A wrong write to any file gets an errno, and moves no line."""

import errno
import stat

import pytest

from helpers import fitted
from rig import panels, wiring
from rig.panel import Panel

PAGE = 4096
NO_REFRESH = "vinka,refresh-ms = <0>;"

NOT_NUMBERS = ["\n", " ", "on", "-1", "1.5", "1 2", "128x", " 128", "128\n\n", "0x80", "1e3", "１２８",
               "\ufeff128", b"\0", b"\xff" * 8, "128".encode("utf-16")]
TOO_BIG = [2**32, 2**32 + 128, 2**64, "9" * PAGE, "9" * 3 * PAGE]

FOURTEEN = wiring.digits([[(2 * digit + segment // 7, segment % 7) for segment in range(14)]
                          for digit in range(4)])

BOARDS = {
    **{chip: fitted.tree(chip, NO_REFRESH, functions=False) for chip in wiring.CHIPS},
    "matrix": wiring.one_chip("vk1640", NO_REFRESH + "matrix { };"),
    "lines": wiring.one_chip("vk1640", NO_REFRESH + panels.WEATHER.properties),
    "fourteen": wiring.one_chip("vk16d32", NO_REFRESH + FOURTEEN),
}


def numbers(*out_of_range):
    return [(data, -1, errno.EINVAL) for data in (*NOT_NUMBERS, *out_of_range)] \
        + [(data, -1, errno.ERANGE) for data in TOO_BIG]


def blocks(size, offsets=()):
    return [(b"\1" * length, -1, errno.EINVAL)
            for length in (1, size // 2, size - 1, size + 1, 2 * size, PAGE, 3 * PAGE)] \
        + [(b"\1" * length, offset, errno.EINVAL)
           for offset in offsets for length in (1, size - 1, size)]


def wrong_writes(panel, file):
    """The (data, offset, errno) of each. A file that is not listed here fails the test."""
    size = len(panel.read_bytes(file))
    texts = [(data, -1, errno.EMSGSIZE) for data in (
        "8" * 4001, "8" * 4001 + "\n", "8" * 4000 + " \n", "°" * 2001, "8" * 3 * PAGE)] \
        + [("\ufeff88".encode(codec), -1, errno.EILSEQ) for codec in ("utf-16-le", "utf-16-be")]
    return {
        "message": texts,
        "notice": texts,
        "notice_ms": numbers(),
        "blink": [(data, -1, errno.EINVAL) for data in ("x", "-1", "1-", "1-0", "0x1", "0;1")]
        + [(data, -1, errno.ERANGE) for data in ("16", "0-16", "0,64")],
        "blink_ms": numbers(0, 49),
        "scroll_keep": [(data, -1, errno.EINVAL) for data in (*NOT_NUMBERS, "2", "10")],
        "font": [(data, -1, errno.EINVAL) for data in (*NOT_NUMBERS, "8", "narrower")],
        "scroll_step_ms": numbers(),
        "scroll_pause_ms": numbers(),
        "align": [(data, -1, errno.EINVAL)
                  for data in (*NOT_NUMBERS, "centre", "r", "rightmost", "left right", "1")],
        "refresh_ms": numbers(1, 99),
        "timebase_hz": numbers(3, 127, 129, 256, 257, 2**31),
        "map_seg7": blocks(size),
        "map_seg14": blocks(size),
        "ram": blocks(size, (1, size - 1, size, PAGE)),
        "pixels": blocks(size, (1, size - 1, size, PAGE)),
        "brightness": [(data, -1, errno.EINVAL) for data in NOT_NUMBERS]
        + [(2**64, -1, errno.ERANGE)],
        "trigger": [(data, -1, errno.EINVAL) for data in ("\n", "nonesuch", "%s", "x" * PAGE)],
    }[file.rpartition("/")[2]]


def files(panel, writable):
    paths = panel.guest.glob(f"{panel.path}/*") + panel.guest.glob(f"{panel.path}/digits-*/*")
    modes = {path.removeprefix(f"{panel.path}/"): panel.guest.mode(path)
             for path in paths if not path.endswith("/uevent")}
    return [name for name, mode in modes.items()
            if stat.S_ISREG(mode) and bool(mode & stat.S_IWUSR) == writable]


@pytest.mark.linedisp
@pytest.mark.parametrize("name", BOARDS)
def test_wrong_writes(board, name):
    panel = Panel(board(BOARDS[name]))
    lit = panel.show("12")
    writable = files(panel, True)
    before = {file: panel.read_bytes(file) for file in writable}
    assert any(lit) and len(writable) >= 7
    panel.model.reset()

    for file in writable:
        with panel.guest.open(f"{panel.path}/{file}", "w") as handle:
            # sysfs answers an empty write itself.
            assert handle.write(b"") == 0
            for data, offset, number in wrong_writes(panel, file):
                with pytest.raises(OSError) as refusal:
                    handle.write(data, offset)
                assert refusal.value.errno == number, (file, repr(data)[:40], offset)
    for file in files(panel, False):
        with pytest.raises(PermissionError):
            panel.write(file, 1)

    panel.guest.sleep(1)
    assert panel.model.lit == lit and panel.model.counters["frames"] == 0
    assert {file: panel.read_bytes(file) for file in writable} == before


@pytest.mark.linedisp
def test_refused_writes_leave_text_scrolling(board):
    panel = fitted.lit_panel(board, "vk1640")
    panel.show("0123456789")
    panel.guest.sleep(0.75)
    for file, data in (("message", "8" * 4001), ("ram", b"\1"), ("scroll_step_ms", "x")):
        with pytest.raises(OSError):
            panel.write(file, data)
    panel.guest.sleep(0.3)
    assert panel.model.lit_set == fitted.picture("vk1640", "2345", "usb")


def test_odd_reads(board):
    panel = Panel(board(BOARDS["matrix"]))
    panel.show("12")
    for file in ("ram", "pixels", "message"):
        whole = panel.read_bytes(file)
        with panel.guest.open(f"{panel.path}/{file}") as handle:
            for offset in (0, 1, len(whole) - 1, len(whole), len(whole) + 1, PAGE, 2**31 - PAGE):
                assert handle.read(5, offset) == whole[offset:offset + 5]


@pytest.mark.linedisp
def test_largest_numbers(board):
    panel = fitted.lit_panel(board, "vk1640")
    panel.show("0123456789")
    for file in ("scroll_step_ms", "refresh_ms"):
        panel.write(file, 2**32 - 1)
        assert panel.read(file) == str(2**32 - 1)
    panel.model.reset()
    panel.guest.sleep(20)
    assert panel.model.counters["frames"] == 0


def test_offset_in_a_text_file_is_not_seen(board):
    panel = fitted.lit_panel(board, "vk1640")
    panel.write("message", "56", offset=2)
    assert panel.model.lit_set == fitted.picture("vk1640", "56", "usb")


def test_brightness_is_clamped_to_the_cap(board):
    panel = fitted.lit_panel(board, "vk16d32", "max-brightness = <3>; default-brightness = <1>;")
    for brightness in (4, 9, 256, 257, 2**31, 2**32 - 1):
        panel.write("brightness", 1)
        panel.write("brightness", brightness)
        assert panel.read("brightness") == "3" and panel.model.state["level"] == 3
    assert panel.model.counters["max_level"] == 3
