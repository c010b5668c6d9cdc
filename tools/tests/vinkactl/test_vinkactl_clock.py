# SPDX-License-Identifier: GPL-2.0-only
"""vinkactl clock, on the real drivers."""

import signal

import pytest

from helpers.ctl import CLOCK, ctl, error, fit, fit_matrix, history, lit_by, pictures, read
from rig.panels import (DVD, PDC_6X1, THERMOMETER, TV_BOX, TWO_PART_COLON, WEATHER, X96, Layout,
                        by_grid, usual)

pytestmark = pytest.mark.linedisp


def run_clock(panel, seconds, *options):
    """From just after 12:34:50. Return the wake-ups in that time."""
    guest = panel.guest
    guest.run("date", "-s", "2024-05-06 12:34:50")
    guest.sleep(0.1)
    clock = guest.start("vinkactl", "clock", *options)
    guest.sleep(0.1)

    def wake_ups():
        return int(guest.sh(f"grep ^voluntary_ctxt /proc/{clock.pid}/status").split()[1])

    before = wake_ups()
    panel.model.reset()
    guest.sleep(seconds)
    return clock, wake_ups() - before


def test_clock_blinks_its_colon_and_gives_the_display_back(wire):
    panel = fit(wire, CLOCK)
    shown = panel.show("HI")
    clock, wake_ups = run_clock(panel, 11)
    times, texts = zip(*((time, read(CLOCK, lit)) for time, lit in history(panel)))
    assert texts == ("1234", "12:34") * 9 + ("1234",) + ("12:35", "1235", "12:35")
    assert {round((b - a) * 100) for a, b in zip(times, times[1:])} == {50}
    assert wake_ups == 22

    assert clock.kill(signal.SIGTERM).returncode == 0
    panel.guest.settle()
    assert panel.model.lit == shown


def test_clock_sleeps_until_the_minute_or_a_change_of_time(wire):
    glass = Layout("vk1640", by_grid(range(4)), dots={1: (1, 7)})
    panel = fit(wire, glass)
    _, wake_ups = run_clock(panel, 100)
    assert (read(glass, panel.model.lit_set), wake_ups) == ("12.36", 2)
    panel.guest.run("date", "-s", "2024-05-06 08:00:00")
    panel.guest.sleep(0.1)
    assert read(glass, panel.model.lit_set) == "08.00"


@pytest.mark.slow
@pytest.mark.parametrize("count, colons, options, expected", [
    (4, [], [], "1234"),
    (5, [], [], "12_34"),
    (5, [0, 2], [], " 12:34"),
    (6, [1, 3], ["--format", "%H:%M:%S"], "12:34:50"),
    (4, [1], ["--format=%d%m"], "0605"),
])
def test_clock_fits_the_panel(wire, count, colons, options, expected):
    glass = Layout("vk1640", by_grid(range(count)), colons={n: (n, 7) for n in colons})
    panel = fit(wire, glass)
    run_clock(panel, 0.1, *options)
    assert read(glass, panel.model.lit_set) == expected


def test_clock_errors(wire):
    panel = fit(wire, CLOCK)
    assert "format" in error(panel.guest, "vinkactl", "clock", "--format", "%c" * 20)
    clock = panel.guest.start("vinkactl", "clock")
    panel.guest.sleep(1)
    panel.unbind()
    assert clock.wait().returncode == 1 and "has gone" in clock.stderr


@pytest.mark.parametrize("layout, options, texts", [
    (TWO_PART_COLON, [], ["1234", "12:34"]),
    (TV_BOX, [], ["1234", "12:34"]),
    (THERMOMETER.but(colons={1: (4, 0)}), [], ["1234", "12:34"]),
    (THERMOMETER.but(colons={1: (4, 0)}), ["--format", "0:%M"], [" 034", " 0:34"]),
    (X96, ["--format", "9:%M"], [" 934", " 9:34"]),
    (DVD, [], [" 1234", " 12:34"]),
])
def test_clock_blinks_any_colon(wire, layout, options, texts):
    panel = fit(wire, layout)
    run_clock(panel, 1, *options)
    assert pictures(panel) == [layout.lit(text) for text in texts]


@pytest.mark.parametrize("options, text", [([], " 12.34"), (["--format", "%d.%m"], " 06.05")])
def test_clock_meets_the_dots_that_there_are(wire, options, text):
    panel = fit(wire, PDC_6X1)
    run_clock(panel, 0.1, *options)
    assert panel.model.lit_set == PDC_6X1.lit(text)


@pytest.mark.parametrize("font, form, text, scrolls", [
    ("narrow", "%H:%M", "12:34", False), ("narrow", "%T", "12:34:50", True),
    ("8x8", "1:2", "12", False), ("8x8", "%H:%M", "12:34", True)])
def test_clock_on_a_matrix(wire, font, form, text, scrolls):
    panel = fit_matrix(wire, "vk1640", f'vinka,font = "{font}";')
    run_clock(panel, 0.5, "--format", form)
    assert (panel.read("message"), bool(pictures(panel))) == (text, scrolls)


def test_a_notice_covers_the_clock_for_its_own_time(wire):
    panel = fit(wire, CLOCK)
    run_clock(panel, 0.1, "--format", "%M:%S", "--steady")
    ctl(panel, "text", "--for", "2", "HELP")
    panel.guest.sleep(2.1)
    assert [read(CLOCK, lit) for lit in pictures(panel)] == ["HELP", "34:52"]


def test_a_steady_clock_sleeps(wire):
    panel = fit(wire, CLOCK)
    _, wake_ups = run_clock(panel, 9, "--steady")
    assert (read(CLOCK, panel.model.lit_set), pictures(panel), wake_ups) == ("12:34", [], 0)


@pytest.mark.parametrize("layout", [TV_BOX, X96], ids=["icon", "icon-and-mark"])
def test_clock_leaves_the_colon_icon_to_its_trigger(wire, layout):
    panel = fit(wire, layout)
    colon = f"{panel.path}::colon"
    for file, value in (("trigger", "timer"), ("delay_on", 0), ("delay_off", 1000)):
        panel.guest.write(f"{colon}/{file}", value)
    for options, text in (([], "1234"), (["--steady"], "1234"), (["--format", "%T"], "12-3")):
        clock, _ = run_clock(panel, 0.1, *options)
        assert panel.model.lit_set == layout.lit(text)
        panel.guest.sleep(5)
        assert not any(layout.icons["colon"] in lit for lit in pictures(panel))
        clock.kill(signal.SIGTERM)
    assert "[timer]" in panel.guest.read(f"{colon}/trigger")


@pytest.mark.parametrize("layout, text", [
    (usual("vk1640", 6), "  12.34"), (usual("vk1640", 6).but(short_form=False, dots={},
                                                             colons={1: (1, 7)}), "12:34")])
def test_clock_on_a_line_that_aligns_right(wire, layout, text):
    panel = fit(wire, layout)
    panel.write("align", "right")
    run_clock(panel, 0.1)
    assert panel.model.lit_set == layout.lit(text)


def test_clock_keeps_to_its_line(wire):
    panel = fit(wire, WEATHER)
    panel.line("humidity").show("45")
    clock, _ = run_clock(panel, 0.1, "--format", "%S", "panel/humidity")
    panel.show("HI")
    panel.guest.sleep(1)
    assert panel.model.lit_set == lit_by(WEATHER, main="HI", humidity="51")
    clock.kill(signal.SIGTERM)
    panel.guest.settle()
    assert panel.model.lit_set == lit_by(WEATHER, main="HI", humidity="45")


@pytest.mark.parametrize("options, text, seconds", [
    ([], "HELP", 5), (["--steady"], "HELP", 5), (["--hold", "1.5"], "HELP", 1.5), ([], "\n", 5),
    (["--hold=0"], "HELP 42", 3.5), ([], "HELP 42", 5), ([], "HELP 9876543210 ", 8),
])
def test_clock_holds_the_message_of_another(wire, options, text, seconds):
    panel = fit(wire, CLOCK)
    run_clock(panel, 0.1, *options)
    panel.show(text)
    panel.guest.sleep(10)
    times = history(panel)
    back = next(time for time, lit in times if read(CLOCK, lit) in ("1234", "12:34"))
    assert read(CLOCK, times[0][1]) == text[:4].strip().ljust(4)
    assert back - times[0][0] == pytest.approx(seconds, abs=0.02)


def test_each_message_gets_the_whole_hold_and_outlasts_the_clock(wire):
    panel = fit(wire, CLOCK)
    panel.show("0")
    clock, _ = run_clock(panel, 0.1)
    for text in ("1111", "2222"):
        panel.show(text)
        panel.guest.sleep(4)
    assert clock.kill(signal.SIGTERM).returncode == 0
    panel.guest.settle()
    assert [read(CLOCK, lit) for lit in pictures(panel)] == ["1111", "2222"]


def test_clock_goes_on_as_soon_as_text_once_has_ended(wire):
    panel = fit(wire, CLOCK)
    run_clock(panel, 0.1, "--format", "%M:%S", "--steady")
    ctl(panel, "text", "--once", "HELP")
    panel.guest.sleep(0.1)
    assert read(CLOCK, panel.model.lit_set) == "34:53"
