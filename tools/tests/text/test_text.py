# SPDX-License-Identifier: GPL-2.0-only
"""How a message becomes digits. The expected words are written out, a bit for each segment."""

import errno
from itertools import chain

import pytest

from helpers.several import five_chips, side_by_side
from helpers.watching import stands_still
from rig import panels

pytestmark = pytest.mark.linedisp

ONE, TWO, THREE, FOUR, MINUS, DEGREE, C = 0x06, 0x5b, 0x4f, 0x66, 0x40, 0x63, 0x39
A, E, F, APOSTROPHE, QUOTE = 0x77, 0x79, 0x71, 0x20, 0x22
DOT, COLON = 0x80, 0x100

# What the kernel's map has for a mark that must stand alone
DOT_GLYPH, COLON_GLYPH = 0x10, 0x48

BARE = panels.Layout("vk1q68d", panels.by_grid(range(4)))
MARKED = BARE.but(dots={at: (at, 7) for at in range(4)}, colons={at: (at, 8) for at in range(4)})

STANDING = {
    "padding": [
        ("1234", [ONE, TWO, THREE, FOUR]),
        ("12", [ONE, TWO, 0, 0]),
        ("1", [ONE, 0, 0, 0]),
        ("  3", [0, 0, THREE, 0]),
        ("1  4", [ONE, 0, 0, FOUR]),
    ],
    "marks": [
        ("12.34", [ONE, TWO | DOT, THREE, FOUR]),
        ("12,34", [ONE, TWO | DOT, THREE, FOUR]),
        ("12:34", [ONE, TWO | COLON, THREE, FOUR]),
        ("1234.", [ONE, TWO, THREE, FOUR | DOT]),
        ("1.:2:.3,:4:,", [word | DOT | COLON for word in (ONE, TWO, THREE, FOUR)]),
        (" . :", [DOT, COLON, 0, 0]),
        (".1", [DOT, ONE, 0, 0]),
        (",1", [DOT, ONE, 0, 0]),
        (":1", [COLON_GLYPH, ONE, 0, 0]),
        ("1..2", [ONE | DOT, DOT, TWO, 0]),
        ("1.,2", [ONE | DOT, DOT, TWO, 0]),
        ("1::2", [ONE | COLON, COLON_GLYPH, TWO, 0]),
        ("....", [DOT] * 4),
        (".::.", [DOT | COLON, COLON_GLYPH | DOT, 0, 0]),
    ],
    "unicode": [
        ("21°C", [TWO, ONE, DEGREE, C]),
        ("21ºC", [TWO, ONE, DEGREE, C]),
        (b"21\xb0C", [TWO, ONE, DEGREE, C]),
        ("°.°°°", [DEGREE | DOT, DEGREE, DEGREE, DEGREE]),
        ("\u22121\u20132", [MINUS, ONE, MINUS, TWO]),
        ("\u2010\u2011\u2012\u2014", [MINUS] * 4),
        ("\u2015\ufe63\uff0d1", [MINUS, MINUS, MINUS, ONE]),
        ("漢€😀4", [0, 0, 0, FOUR]),
        ("€.2", [DOT, TWO, 0, 0]),
        # These end in the byte 0xB0, or have it, or a digit, as the low byte of their number.
        ("\u0430\u01b0\u04314", [0, 0, 0, FOUR]),
        ("CÀFÉ", [C, A, F, E]),
        ("CA\u0300FE\u0301.", [C, A, F, E | DOT]),
        (b"C\xc0F\xc9", [C, A, F, E]),
        ("‘’“”", [APOSTROPHE, APOSTROPHE, QUOTE, QUOTE]),
        ("‘’“”".encode("cp1252"), [APOSTROPHE, APOSTROPHE, QUOTE, QUOTE]),
        ("–—º€".encode("cp1252"), [MINUS, MINUS, DEGREE, 0]),
        ("21℃", [TWO, ONE, DEGREE, C]),
        ("℃.℉", [DEGREE, C | DOT, DEGREE, F]),
        ("１２：３．４", [ONE, TWO | COLON, THREE | DOT, FOUR]),
        ("\u200e1\u200b\u200c2\u200d.3\u2060\xad4\ufe0f", [ONE, TWO | DOT, THREE, FOUR]),
        ("1" + "\u0301" * 1990 + "234", [ONE, TWO, THREE, FOUR]),
        ("\u0301\u200b", [0, 0, 0, 0]),
        ("1\t\x7f4", [ONE, 0, 0, FOUR]),
    ],
    "ends": [
        ("1234\n", [ONE, TWO, THREE, FOUR]),
        ("1234\r\n", [ONE, TWO, THREE, FOUR]),
        ("\ufeff1234", [ONE, TWO, THREE, FOUR]),
        ("\ufeff12.34\r\n", [ONE, TWO | DOT, THREE, FOUR]),
        ("\ufeff.", [DOT, 0, 0, 0]),
        ("1\ufeff3", [ONE, THREE, 0, 0]),
        *((f"12.34{end}", [ONE, TWO | DOT, THREE, FOUR]) for end in (
            "\r", "\n\n", "\r\r\n", "\n\r\n", "\n  \t\n\n", "\r\n \r\n", " ", " \n", "\t",
            "\xa0\r\n", " \n \n", " \u200b")),
        (b"1234\xa0", [ONE, TWO, THREE, FOUR]),
        ("12  ", [ONE, TWO, 0, 0]),
        ("1\n3\n", [ONE, 0, THREE, 0]),
    ],
}


def test_every_chip_shows_text(board):
    for chip, panel in five_chips(board).items():
        assert panel.model.lit_set == set(), chip
        panel.guest.sh(f"echo 12.34 > {panel.path}/message")
        panel.guest.settle()
        assert panel.model.lit_set == panels.PLAIN[chip].lit("12.34"), chip
        assert panel.read_bytes("message") == b"12.34\n"


def test_text_that_fits(wire):
    panel = wire(MARKED.chip, MARKED.properties)
    for text, words in chain(*STANDING.values()):
        panel.show("8.:8.:8.:8.:")
        assert panel.show(text)[:4] == words, text
        assert stands_still(panel), text


def test_a_mark_that_the_digit_lacks_takes_a_digit(board):
    bare, dotted, clock = side_by_side(board, [
        (layout.chip, layout.properties)
        for layout in (BARE, BARE.but(dots={2: (2, 7)}), panels.CLOCK)])
    for panel, text, words in [
        (bare, "1.2", [ONE, DOT_GLYPH, TWO, 0]),
        (bare, "1,2", [ONE, DOT_GLYPH, TWO, 0]),
        (bare, "1:2", [ONE, COLON_GLYPH, TWO, 0]),
        (dotted, "123.4", [ONE, TWO, THREE | DOT, FOUR]),
        (dotted, "12.4", [0, ONE, TWO | DOT, FOUR]),
        (dotted, "1.3.4", [ONE, DOT_GLYPH, THREE | DOT, FOUR]),
        (clock, "12:34", [ONE, TWO | 0x80, THREE, FOUR]),
        (clock, "12.3", [ONE, TWO, DOT_GLYPH, THREE]),
        (clock, "123:", [ONE, TWO, THREE, COLON_GLYPH]),
    ]:
        assert panel.show(text)[:4] == words, text
        assert stands_still(panel), text


def test_a_colon_takes_a_dot_if_only_that_makes_the_text_fit(board):
    dotted = panels.PLAIN["vk1640"]
    plain, clock, bare = side_by_side(board, [
        (layout.chip, layout.properties)
        for layout in (dotted, MARKED.but(colons={0: (0, 8)}), BARE)])
    for text, words in [("12:34", [ONE, TWO | DOT, THREE, FOUR]),
                        ("12:34 \n", [ONE, TWO | DOT, THREE, FOUR]),
                        ("1:2:3:4:", [word | DOT for word in (ONE, TWO, THREE, FOUR)]),
                        ("1:23.4", [ONE | DOT, TWO, THREE | DOT, FOUR]),
                        ("1:23", [ONE, COLON_GLYPH, TWO, THREE]),
                        ("1:23 ", [ONE, COLON_GLYPH, TWO, THREE])]:
        assert plain.show(text)[:4] == words, text
        assert stands_still(plain), text
    assert plain.read("message") == "1:23 "
    assert clock.show("1:2:34")[:4] == [ONE | COLON, TWO | DOT, THREE, FOUR]
    bare.show("12:34")
    assert not stands_still(bare)


def test_two_blanks_at_the_end_count_in_full(wire):
    """People pad a message to make it scroll."""
    panel = wire(MARKED.chip, MARKED.properties)
    for text in ("1234  ", "123  ", "123 \t\n", "123\xa0 \r\n", "1234 .", " 1234", "\n1234"):
        panel.show(text)
        assert not stands_still(panel), text


def test_message_reads_back(wire):
    panel = wire(MARKED.chip, MARKED.properties)
    for text in ("12.34", "21℃", " a ", "1234 ", "12  ", "e\u0301\u200b", "a text that scrolls "):
        for start, ending in (("", ""), ("", "\n"), ("\ufeff", "\r\n"), ("", "\n \n\r")):
            panel.show("0")
            panel.show(start + text + ending)
            assert panel.read_bytes("message") == f"{text}\n".encode()


def test_an_empty_message_blanks_the_digits(wire):
    panel = wire(MARKED.chip, MARKED.properties)
    assert panel.read_bytes("message") == b"\n"
    for text in ("\ufeff", "\r\n", "\ufeff\r\n", "\n", "\n  \n"):
        panel.show("8.:8.:8.:8.:88")
        assert not any(panel.show(text)), text
        assert stands_still(panel), text
        assert panel.read_bytes("message") == b"\n"


def test_4000_bytes_are_taken(wire):
    panel = wire(MARKED.chip, MARKED.properties)
    text = "1234" + "°" * 1998
    assert panel.write("message", f"\ufeff{text}\r\n\n") == 4006
    assert panel.model.lit[:4] == [ONE, TWO, THREE, FOUR]
    assert panel.read("message") == text


@pytest.mark.parametrize("data, error", [
    pytest.param(b"4" * 4001, errno.EMSGSIZE, id="4001-bytes"),
    pytest.param("\ufeff44".encode("utf-16-le"), errno.EILSEQ, id="utf-16-le"),
    pytest.param("\ufeff44".encode("utf-16-be"), errno.EILSEQ, id="utf-16-be"),
])
def test_what_is_not_a_message(wire, data, error):
    panel = wire(MARKED.chip, MARKED.properties)
    before = panel.show("12.34")
    with pytest.raises(OSError) as refusal:
        panel.write("message", data)
    assert refusal.value.errno == error
    assert panel.read("message") == "12.34"
    assert stands_still(panel)
    assert panel.model.lit == before


def test_default_message(board):
    for chip, panel in five_chips(board, 'vinka,default-message = "-1.2°";').items():
        assert panel.model.lit_set == panels.PLAIN[chip].lit("-1.2°"), chip
        assert panel.read("message") == "-1.2°"
        assert panel.model.counters["pictures"] == 1, chip
