# SPDX-License-Identifier: GPL-2.0-only
"""Several lines of text on one chip, none of which disturbs another."""

import itertools

import pytest

from helpers import matrices
from helpers.several import ram_image
from helpers.watching import is_about, stands_still, watch
from rig import panels, wiring
from rig.panels import INVERTER, WEATHER

pytestmark = pytest.mark.linedisp

FILES = {"message", "notice", "notice_ms", "scroll_step_ms", "scroll_pause_ms", "scroll_keep",
         "blink", "blink_ms", "align", "num_chars"}
FORECAST = {"": "12:34", "temp": "-1.5", "humidity": "63", "day": "MO"}
LONG = "0123456789"


def picture(layout, texts):
    return set().union(*(layout.every_line()[name].lit(text) for name, text in texts.items()))


def show_all(panel, texts):
    for name, text in texts.items():
        panel.line(name).show(text)


@pytest.mark.parametrize("layout, texts", [
    pytest.param(WEATHER, FORECAST, id="weather", marks=pytest.mark.stock),
    pytest.param(INVERTER, {"input": "230", "output": "12.8", "load": "0.5"}, id="inverter"),
    pytest.param(WEATHER.but(upside_down=True), FORECAST, id="turned", marks=pytest.mark.slow),
])
def test_each_line_has_its_own_files_and_text(wire, layout, texts):
    panel, shown = wire(layout.chip, layout.properties), {}
    assert panel.guest.exists(f"{panel.path}/message") == ("" in texts)
    for name, line in layout.every_line().items():
        folder = panel.line(name)
        if name:
            assert set(panel.guest.listdir(f"{folder.path}/")) == FILES | {f"map_seg{line.size}"}
        assert folder.read("num_chars") == str(len(line.digits))
        shown[name] = texts[name]
        folder.show(texts[name])
        assert panel.model.lit_set == picture(layout, shown), name
    for name in texts:
        assert {each: panel.line(each).read("message") for each in texts} == shown
        shown[name] = ""
        panel.line(name).show("\n")
        assert panel.model.lit_set == picture(layout, shown), name


def test_settings_belong_to_one_line(wire):
    panel = wire(WEATHER.chip, WEATHER.properties)
    texts = {"": "1", "temp": "1", "humidity": "1"}
    show_all(panel, texts)
    settings = {"align": b"right\n", "scroll_step_ms": b"70\n", "scroll_pause_ms": b"900\n",
                "notice_ms": b"10\n", "blink_ms": b"60\n", "scroll_keep": b"1\n",
                "map_seg7": panel.read_bytes("map_seg7").replace(b"\x06", b"\x07")}
    before = {file: panel.read_bytes(file) for file in settings}
    for file, value in settings.items():
        panel.line("temp").write(file, value)
    assert panel.model.lit_set == picture(WEATHER, texts | {"temp": "  7"})
    for name in texts:
        assert {file: panel.line(name).read_bytes(file) for file in settings} \
            == (settings if name == "temp" else before), name


def test_lines_scroll_at_their_own_pace_whatever_the_others_do(wire):
    panel = wire(WEATHER.chip, WEATHER.properties)
    paces = {"": 300, "temp": 130}
    for name, step in paces.items():
        panel.line(name).write("scroll_step_ms", step)
    panel.model.reset()
    show_all(panel, dict.fromkeys(paces, LONG))
    for number in range(30):
        panel.line("humidity").show(str(number) * 2)
        panel.line("day").write("scroll_step_ms", 40 + number)
        panel.icon("battery", number % 4)
        panel.guest.sleep(0.07)

    history = panel.model.history
    for name, step in paces.items():
        line = WEATHER.every_line()[name]
        grids = [digit[0][0] for digit in line.digits]
        changes = [next(same) for words, same in itertools.groupby(
            history, lambda each: [each.lit[grid] for grid in grids]) if any(words)]
        assert len(changes) > 2000 // step
        for steps, each in enumerate(changes):
            assert {(grid, bit) for grid in grids for bit in range(8) if each.lit[grid] >> bit & 1
                    } == line.scrolled(LONG, steps), (name, steps)
        assert all(is_about((second.time - first.time) / 1e6, step)
                   for first, second in itertools.pairwise(changes)), name


def test_ram_replaces_every_line_until_the_next_message(wire):
    panel = wire(WEATHER.chip, WEATHER.properties)
    panel.icon("alarm", 1)
    alarm, raw = WEATHER.lit("", "alarm"), {(0, 0), (5, 1), (12, 2), (15, 7)}
    for name in FORECAST:
        show_all(panel, FORECAST | {"temp": LONG})
        panel.write("ram", ram_image("vk1640", raw))
        for each in FORECAST:
            assert panel.line(each).read("message") == ""
            panel.line(each).write("align", "left")
        assert stands_still(panel) and panel.model.lit_set == raw | alarm

        panel.line(name).show(FORECAST[name])
        assert stands_still(panel)
        assert panel.model.lit_set == picture(WEATHER, {name: FORECAST[name]}) | alarm, name


def test_every_line_waits_in_the_dark_and_goes_on(wire):
    panel = wire(INVERTER.chip, INVERTER.properties)
    show_all(panel, dict.fromkeys(INVERTER.lines, LONG))
    panel.write("brightness", 0)
    assert watch(panel, 3) == []
    panel.write("brightness", 1)
    for steps in (1, 2):
        assert watch(panel, 0.6)[-1] == picture(
            INVERTER, dict.fromkeys(INVERTER.lines, LONG[steps:]))


@pytest.mark.slow
def test_eight_lines_with_their_default_messages(wire):
    lines = {name: panels.modular("vk1640", [2 * index, 2 * index + 1]) for index, name in
             enumerate(["b", "A", "0", "_", "a-b", "message", "x" * 24], 1)}
    texts = {name: f"{index}.{index}" for index, name in enumerate(["", *lines])}
    panel = wire("vk1640", 'vinka,default-message = "0.0"; vinka,num-digits = <2>;' + "".join(
        line.node(name, f'vinka,default-message = "{texts[name]}";')
        for name, line in lines.items()))
    assert panel.model.lit_set == picture(panels.usual("vk1640", 2).but(lines=lines), texts)
    assert panel.model.counters["pictures"] == 1
    assert {name: panel.line(name).read("message") for name in texts} == texts


@pytest.mark.slow
def test_the_chips_default_message_is_for_no_named_line(wire):
    panel = wire(INVERTER.chip, 'vinka,default-message = "888";' + INVERTER.properties)
    assert panel.bound and panel.model.lit_set == set()


@pytest.mark.slow
def test_a_line_beside_a_matrix(wire):
    score, rows = panels.modular("vk16d32", [8, 9]), matrices.view(8)
    panel = wire("vk16d32", matrices.matrix(8) + score.node("score"))
    show_all(panel, {"": "A", "score": "4.2"})
    assert panel.model.lit_set == matrices.lettering(rows, "A") | score.lit("4.2")
    assert [panel.line(name).read("scroll_step_ms") for name in ("", "score")] == ["60", "500"]

    panel.write("pixels", bytes([1] + [0] * 63))
    assert panel.model.lit_set == {(0, 0)}
    panel.line("score").show("4.2")
    assert panel.model.lit_set == score.lit("4.2")


@pytest.mark.slow
def test_a_disabled_line_is_not_there(wire):
    panel = wire("vk1640", "vinka,num-digits = <2>;" + wiring.digits(
        panels.by_grid([0]), name="off", properties='status = "disabled";'))
    assert panel.show("1")[0] == 0x06
    assert not panel.guest.exists(panel.line("off").path)
