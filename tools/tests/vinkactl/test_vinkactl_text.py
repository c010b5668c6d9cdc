# SPDX-License-Identifier: GPL-2.0-only
"""vinkactl text, on the real drivers."""

import signal

import pytest

from helpers.ctl import CLOCK, ctl, error, fit, fit_matrix, history, lit_by, pictures, read
from helpers.glass import JOINED, REAL
from rig.panels import DVD, PDC_6X1, THERMOMETER, WEATHER, X96, usual

pytestmark = pytest.mark.linedisp


def test_text(wire):
    panel = fit(wire, CLOCK)
    for arguments, expected in [
        (["12"], "12  "), (["panel", "3.4"], "3.4  "), ([""], "    "), (["--right", "7"], "   7"),
        (["--right", "1.5"], "  1.5"), (["1,5", "--right"], "  1.5"), (["--right", ".5"], "   .5"),
        (["--right", "1:23"], " 1:23"), (["--right", "12:34"], "12:34"),
        (["--right", "1.2.3.4."], "1.2.3.4."), (["--right", "1.."], "  1. ."),
        (["--right", "2°C"], " 2_C"), (["--right", "-1.5"], " _1.5"),
        (["--right", "\ufeff12"], "  12"), (["--right", "--", "-E"], "  _E"),
        (["--right", "123456"], "1234"), (["--right", "12 "], " 12 "),
        (["--right", "1℃"], " 1_C"), (["--right", "E\u0301\r\n"], "   E"),
    ]:
        ctl(panel, "text", *arguments)
        assert read(CLOCK, panel.model.lit_set) == expected, arguments

    ctl(panel, "text", "42")
    assert "4000" in error(panel.guest, "vinkactl", "text", "1" * 4001)
    assert "--file" in error(panel.guest, "sh", "-c", r"vinkactl text $(printf '\377\3761')")
    assert read(CLOCK, panel.model.lit_set) == "42  "


def test_right_alignment_counts_only_the_marks_that_exist(wire):
    glass = REAL["pdc-6x1"]
    panel = fit(wire, glass)
    for text, expected in (("1.5", "    1.5"), ("1.2345", "1_2345")):
        ctl(panel, "text", "--right", text)
        assert read(glass, panel.model.lit_set) == expected


@pytest.mark.parametrize("layout, texts", [
    (usual("vk1640", 4), ["7", ".5", "1:2", "1:23", "12:34", "1.2 ", "1234 ", ""]),
    (THERMOMETER, ["0", "0.5", "23.4", "023.4", "123.4", "-1.5", "-12.5"]),
    (PDC_6X1, ["21.5", "0.00", "1.234", ".5", "1.", "9:05", "1.2.3"]),
    (X96, ["9:05", "1:2", "12:", "7"]),
    (DVD, ["10:00", "1:2", "1:23:45"]),
    (JOINED["fridge"], ["18.5", "-8.5", "4°", "1.5°C", "1234"]),
])
def test_right_gives_the_picture_of_align_and_leaves_that_alone(wire, layout, texts):
    panel = fit(wire, layout)
    for text in texts:
        panel.write("align", "right")
        expected = panel.show(f"{text}\n")
        for align in ("right", "left"):
            panel.show("8")
            panel.write("align", align)
            ctl(panel, "text", "--right", text)
            assert (panel.model.lit, panel.read("align")) == (expected, align), text


def test_right_moves_whole_characters_on_a_matrix(wire):
    panel = fit_matrix(wire, "vk1640")
    letter = panel.show("é")[:8]
    ctl(panel, "text", "--right", "e\u0301")
    assert any(letter) and panel.model.lit == [0] * 8 + letter


def test_right_moves_by_columns_in_the_narrow_font(wire):
    panel = fit_matrix(wire, "vk1640", 'vinka,font = "narrow";')
    for text in ("1", "2.5", "9:05", "12:34", "i "):
        panel.write("align", "right")
        expected = panel.show(f"{text}\n")
        panel.write("align", "left")
        ctl(panel, "text", "--right", text)
        assert panel.model.lit == expected, text


def test_a_file_in_any_encoding(wire):
    panel = fit(wire, CLOCK)

    def message(data):
        ctl(panel, "text", "--file", "-", stdin=data)
        return panel.read("message")

    text = "CAFÉ’S – 21°C, 3€\nŒuf"
    saved = f"{text}\n".replace("\n", "\r\n")
    for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"):
        assert message(saved.encode(encoding)) == text, encoding
    assert message("\ufeff時\U0001f3b5".encode("utf-16-be")) == "時\U0001f3b5"
    assert message("éé".encode() + b"\xb0") == "éé°"
    assert message(("1" * 4000).encode("utf-16")) == "1" * 4000
    top = bytes(range(0x80, 0x100))
    assert message(top) == top.decode("cp1252", errors="replace")
    assert message(b"") == ""

    panel.guest.put("/run/text", "12.34".encode("utf-16"))
    ctl(panel, "text", "--file=/run/text", "panel")
    panel.guest.put("/run/long", "1" * 4001)
    panel.guest.put("/run/binary", b"\x7fELF\x02\x01\x01\0\x03")
    for path, reason in (("/run/none", "No such file"), ("/run", "Is a directory"),
                         ("/run/long", "4000"), ("/dev/zero", "too long"),
                         ("/run/binary", "not text")):
        assert reason in error(panel.guest, "vinkactl", "text", "--file", path)
    assert read(CLOCK, panel.model.lit_set) == "12.34"

    for word in ("-", "panel"):
        ctl(panel, "text", word, stdin="8888")
        assert panel.read("message") == word


def pictures_of(panel, *arguments):
    panel.model.reset()
    ctl(panel, "text", *arguments)
    return pictures(panel)


def test_once_shows_text_that_fits_for_three_seconds(wire):
    panel = fit(wire, WEATHER)
    panel.show("12:34")
    panel.line("temp").show("21")
    seen = pictures_of(panel, "--once", "--right", "temp", "5")
    assert seen == [lit_by(WEATHER, main="12:34", temp=text) for text in ("  5", "21")]
    assert history(panel)[-1][0] - history(panel)[0][0] == pytest.approx(3, abs=0.05)


@pytest.mark.parametrize("step, pause", [(500, 0), (33, 1000)])
def test_once_scrolls_through_once(wire, step, pause):
    layout, text = usual("vk1640", 4), "0123456789AbCdEFHJLP"
    panel = fit(wire, layout)
    panel.write("scroll_step_ms", step)
    panel.write("scroll_pause_ms", pause)
    panel.show("HI")
    seen = pictures_of(panel, "--once", text)
    assert seen == [*(layout.scrolled(text, steps) for steps in range(len(text))), layout.lit("HI")]


def test_once_restarts_the_same_text_and_says_if_it_cannot_scroll(wire):
    layout, text = usual("vk1640", 4), "0123456"
    panel = fit(wire, layout)
    panel.show(text)
    panel.guest.sleep(1.2)
    seen = pictures_of(panel, "--once", text)
    assert seen[:7] == [layout.scrolled(text, n) for n in range(7)]

    panel.write("scroll_step_ms", 0)
    assert "scroll_step_ms is 0" in panel.guest.run("vinkactl", "text", "--once", "54321").stderr
    assert panel.read("message") == text


def test_once_on_a_matrix_puts_the_picture_back(wire):
    panel = fit_matrix(wire, "vk1640", "vinka,num-grids = <8>;")
    panel.write("pixels", bytes(n % 9 == 0 for n in range(64)))
    shown = panel.model.lit_set
    seen = pictures_of(panel, "--once", "Hi!")
    assert len(seen) == 3 * 8 + 1 and seen[-1] == shown


def test_once_scrolls_from_the_start_despite_scroll_keep(wire):
    layout, text = usual("vk1640", 4), "0123456"
    panel = fit(wire, layout)
    panel.write("scroll_keep", 1)
    panel.show("AbCdEFHJ")
    panel.guest.sleep(1.2)
    assert pictures_of(panel, "--once", text)[:7] == [layout.scrolled(text, n) for n in range(7)]


def test_once_knows_the_narrow_font(wire):
    panel = fit_matrix(wire, "vk1640")
    panel.write("font", "narrow")
    assert len(pictures_of(panel, "--once", "12:34")) == 2
    assert history(panel)[-1][0] - history(panel)[0][0] == pytest.approx(3, abs=0.05)
    assert len(pictures_of(panel, "--once", "23456")) == 5 * 4 + 1


def test_once_does_not_put_a_notice_back_as_a_picture(wire):
    panel = fit(wire, CLOCK)
    ctl(panel, "text", "--for", "1", "88")
    ctl(panel, "text", "--once", "1")
    assert panel.model.lit_set == set()


def test_for_returns_at_once_and_leaves_notice_ms_alone(wire):
    panel = fit(wire, WEATHER)
    line = panel.line("temp")
    line.write("notice_ms", 4000000000)
    line.show("21")
    panel.model.reset()
    ctl(panel, "text", "--for", "2.5", "--right", "temp", "5")
    assert (line.read("notice_ms"), line.read("message")) == ("4000000000", "21")
    line.show("22")
    panel.guest.sleep(3)
    assert pictures(panel) == [lit_by(WEATHER, temp=text) for text in ("  5", "22")]
    assert history(panel)[-1][0] - history(panel)[0][0] == pytest.approx(2.5, abs=0.05)


def test_for_is_replaced_and_ended_and_survives_errors(wire):
    panel = fit(wire, CLOCK)
    panel.show("HI")
    panel.guest.sh("for n in 1 2 3 4 5; do vinkactl text --for 1$n $n & done; wait")
    ctl(panel, "text", "--for=60", "--file", "-", stdin="42")
    assert "4000" in error(panel.guest, "vinkactl", "text", "--for", "9", "1" * 4001)
    panel.guest.sleep(30)
    assert (read(CLOCK, panel.model.lit_set), panel.read("notice_ms")) == ("42  ", "2000")
    ctl(panel, "text", "--for", "60", "")
    assert panel.model.lit_set == CLOCK.lit("HI")


def test_once_gives_way_to_other_writers(wire):
    panel = fit(wire, WEATHER)
    panel.write("ram", bytes([0x49] * 16))

    def start(*arguments):
        process = panel.guest.start("vinkactl", "text", "--once", *arguments)
        panel.guest.sleep(1)
        return process

    # The picture cannot come back without wiping the other line.
    once = start("1")
    panel.line("temp").show("21")
    assert once.kill(signal.SIGTERM).returncode == 128 + signal.SIGTERM
    panel.guest.settle()
    assert panel.model.lit_set == lit_by(WEATHER, temp="21")

    once = start("temp", "1")
    panel.line("temp").show("22")
    assert once.wait(0.1).returncode == 0
    panel.guest.settle()
    assert panel.model.lit_set == lit_by(WEATHER, temp="22")

    panel.model.reset()
    for once in [start("temp", "1"), start("temp", "2")]:
        assert once.wait().returncode == 0
    panel.guest.settle()
    seen = pictures(panel)
    assert seen == [lit_by(WEATHER, temp=n) for n in ("1", "2", "22")]
