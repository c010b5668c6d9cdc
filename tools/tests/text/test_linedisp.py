# SPDX-License-Identifier: GPL-2.0-only
"""The folder linedisp.<number>, which each line of text has in every build."""

import select

import pytest

from rig import wiring
from rig.panel import Panel
from rig.panels import WEATHER

pytestmark = pytest.mark.linedisp

# What the kernel puts in the folder of any device
OF_ANY_DEVICE = {"power", "uevent"}
ONE, SEVEN = 0x06, 0x07


def folders(panel):
    return sorted(panel.guest.glob(f"{panel.device}/linedisp.*"),
                  key=lambda path: int(path.rpartition(".")[2]))


def files(guest, folder):
    return set(guest.listdir(folder)) - OF_ANY_DEVICE


def test_each_line_has_a_folder_with_its_files(wire):
    panel = wire(WEATHER.chip, WEATHER.properties)
    guest, names = panel.guest, sorted(WEATHER.every_line())
    assert len(folders(panel)) == len(names) > 1
    for index, (name, folder) in enumerate(zip(names, folders(panel))):
        line = panel.line(name)
        guest.write(f"{folder}/message", index)
        assert line.read("message") == str(index)
        assert {"message", "scroll_step_ms", "num_chars"} < files(guest, folder)
        # The main line's files lie among those of the display.
        assert files(guest, folder) == files(guest, line.path) if name else \
            files(guest, folder) < files(guest, line.path)
        for file in files(guest, folder):
            assert guest.read_bytes(f"{folder}/{file}") == line.read_bytes(file), file


def test_the_folder_drives_the_panel_and_hears_of_changes(wire):
    panel = wire("vk1620b", "vinka,num-digits = <4>;")
    guest, (folder,) = panel.guest, folders(panel)
    guest.write(f"{folder}/message", "1")
    guest.settle()
    assert panel.model.lit[0] == ONE

    with guest.open(f"{folder}/message") as message:
        message.drain()
        assert not message.poll(select.POLLPRI)
        assert panel.show("7")[0] == SEVEN
        assert message.poll(select.POLLPRI)


def test_the_numbers_differ_and_are_given_back_at_unbind(board):
    digits = "vinka,num-digits = <4>;"
    guest = board(wiring.one_chip("vk1620b", digits), wiring.one_chip("vk1640", digits, name="two"),
                  wiring.one_chip("vk1640", name="blank"))
    panel, two, blank = (Panel(guest, name) for name in ("panel", "two", "blank"))
    before, = folders(panel)
    other, = folders(two)
    assert before.rpartition("/")[2] != other.rpartition("/")[2] and not folders(blank)
    panel.unbind()
    assert not folders(panel)
    panel.bind()
    assert folders(panel) == [before]
