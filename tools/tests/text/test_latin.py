# SPDX-License-Identifier: GPL-2.0-only
"""Every character of Latin-1 and Latin Extended-A, in each way that it can be saved."""

import re
import unicodedata

import pytest

from helpers import matrices

pytestmark = pytest.mark.linedisp

LATIN = [chr(code) for code in range(0x80, 0x180)]

# What may stand for the letters whose names do not give a base letter
CHOICES = {"Æ": "AE", "æ": "ae", "Œ": "OE", "œ": "oe", "Ĳ": "IJY", "ĳ": "ijy", "Ð": "D", "ð": "d",
           "Þ": "PT", "þ": "pt", "ß": "sB", "ı": "i", "ĸ": "kq", "ŉ": "n", "Ŋ": "N", "ŋ": "n",
           "ſ": "s", "ª": "a", "µ": "u"}

# With this map a digit shows the ASCII code itself. The degree sign has the segments of a c.
CODES = bytes(range(128)).replace(b" ", b"\0")
DEGREE = "c"


def base_letters(character):
    """The characters of which one must be shown."""
    base = unicodedata.normalize("NFD", character)[0]
    if base.isascii():
        return base
    if named := re.fullmatch(r"LATIN (\w+) LETTER (\w) WITH .*", unicodedata.name(character, "")):
        return named[2].lower() if named[1] == "SMALL" else named[2]
    assert character in CHOICES or not unicodedata.name(character, "").startswith("LATIN")
    return CHOICES.get(character, " ")


def forms(character):
    """As UTF-8, with its accent apart, and as a lone byte of Latin-1 or Windows-1252."""
    return {character.encode(), unicodedata.normalize("NFD", character).encode(),
            character.encode("cp1252", errors="ignore")} - {b""}


def cases():
    """A soft hyphen has no width, and so is among the invisible characters of test_text.py."""
    return [(character, form) for character in LATIN if character != "\xad"
            for form in sorted(forms(character))]


def test_on_digits_a_letter_shows_as_its_base(wire):
    panel, every, wrong = wire("vk1640", "vinka,num-digits = <16>;"), cases(), []
    panel.write("map_seg7", CODES)
    for start in range(0, len(every), 8):
        some = every[start:start + 8]
        # The bars show that each took one digit, and keep lone bytes from forming a character.
        shown = bytes(panel.show(b"".join(form + b"|" for _, form in some))).replace(b"\0", b" ")
        assert shown[1:2 * len(some):2] == b"|" * len(some), some
        wrong += [(character, form, chr(code)) for (character, form), code in zip(some, shown[::2])
                  if chr(code) not in (DEGREE if character in "°º" else base_letters(character))]
    assert not wrong


@pytest.mark.slow
def test_on_a_matrix_a_letter_has_the_fonts_own_glyph_if_there_is_one(wire):
    panel, rows, wrong = wire("vk1640", matrices.matrix(16)), matrices.view(16), []
    for character, form in cases():
        own = character.encode("cp437", errors="ignore").decode("cp437")
        letters = "°" if character == "º" else own or base_letters(character)
        panel.show(form + b"|")
        if panel.model.lit_set not in [matrices.lettering(rows, f"{each}|") for each in letters]:
            wrong.append((character, form))
    assert not wrong


def test_full_width_forms_show_as_their_ascii(wire):
    panel = wire("vk1640", "vinka,num-digits = <16>;")
    panel.write("map_seg7", CODES)
    for start in range(0xff01, 0xff5f, 16):
        wide = "".join(map(chr, range(start, min(start + 16, 0xff5f))))
        assert panel.show(wide) == panel.show(unicodedata.normalize("NFKC", wide)), wide


@pytest.mark.slow
def test_no_combining_mark_for_latin_letters_takes_a_digit(wire):
    panel = wire("vk1640", "vinka,num-digits = <16>;")
    expected = panel.show("12")
    for first, last in ((0x300, 0x36f), (0x1ab0, 0x1aff), (0x1dc0, 0x1dff), (0x20d0, 0x20ff),
                        (0xfe00, 0xfe0f), (0xfe20, 0xfe2f)):
        marks = [mark for mark in map(chr, range(first, last + 1))
                 if unicodedata.category(mark).startswith("M")]
        assert marks and panel.show("1" + "".join(marks) + "2") == expected, hex(first)
