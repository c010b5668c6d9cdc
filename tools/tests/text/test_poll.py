# SPDX-License-Identifier: GPL-2.0-only
"""poll() on message wakes when the text changes, and only then."""

from select import POLLPRI

import pytest

from rig.panels import WEATHER

pytestmark = pytest.mark.linedisp


def listen(line):
    """sysfs tells a reader of the changes since its last read."""
    file = line.guest.open(f"{line.path}/message")
    file.read()
    return file


@pytest.mark.stock
def test_a_sleeping_reader_wakes(wire):
    panel = wire(WEATHER.chip, WEATHER.properties)
    for line in (panel, panel.line("temp")):
        file = listen(line)
        writer = panel.guest.start("sh", "-c", f"sleep 1; echo 21.5 >{line.path}/message")
        start = panel.guest.now_ns()
        assert file.poll(POLLPRI, 60) & POLLPRI
        assert panel.guest.now_ns() - start < 50e9
        assert file.read(offset=0) == b"21.5\n" and not file.poll(POLLPRI)
        assert writer.wait().returncode == 0


def test_only_a_change_of_its_own_text_wakes_it(wire):
    panel = wire(WEATHER.chip, WEATHER.properties)
    temp = panel.line("temp")
    files = {name: listen(panel.line(name)) for name in ("", "temp", "day")}

    def woken():
        panel.guest.sleep(1.2)
        names = {name for name, file in files.items() if file.poll(POLLPRI)}
        for name in names:
            files[name].read(offset=0)
        return names

    temp.show("it scrolls")
    assert woken() == {"temp"}
    assert woken() == set()
    panel.show("1234")
    assert woken() == {""}

    temp.show("it scrolls\r\n")
    panel.line("day").show("\n")
    panel.icon("alarm", 1)
    for file, value in (("align", "right"), ("scroll_step_ms", 100), ("brightness", 0)):
        panel.write(file, value)
    with pytest.raises(OSError):
        panel.show("8" * 4001)
    assert woken() == set()

    panel.show("\n")
    assert woken() == {""}
    panel.write("ram", bytes(16))
    assert woken() == {"temp"}

    panel.unbind()
    assert all(file.poll(POLLPRI) for file in files.values())


@pytest.mark.parametrize("name", ["message", "digits-temp/notice"])
def test_an_unbind_wakes_a_sleeping_reader(wire, name):
    panel = wire(WEATHER.chip, WEATHER.properties)
    guest, file = panel.guest, panel.guest.open(f"{panel.path}/{name}")
    file.read()
    unbind = guest.start("sh", "-c", f"sleep 1; echo {panel.device_name} >{panel.driver}/unbind")
    start = guest.now_ns()
    assert file.poll(POLLPRI, 60) & POLLPRI
    assert guest.now_ns() - start < 50e9
    assert unbind.wait().returncode == 0
