# SPDX-License-Identifier: GPL-2.0-only
"""Any bytes are only ever text, and a message file shows the same however it was saved."""

import codecs
import random
import unicodedata

import pytest

from helpers import fitted
from rig import panels

LAYOUT = panels.usual("vk1640", 16)
SHORT = panels.usual("vk1620b", 5)

# What is written, and the plain text that looks the same
ODD_TEXTS = {
    b"1\x002": "1 2",
    b"\0\0\x001": "   1",
    b"1\t2\x1b3\x7f4\x085": "1 2 3 4 5",
    b"1\n2\r3\r\n4": "1 2 3  4",
    b"%s%n%p%999d": "%s%n%p%999d",
    b"\\n$(1)`2`": "\\n$(1)`2`",
    b"1\x802\xbf3": "1 2 3",
    b"1\xc32\xe2\x823": "1A2a 3",
    b"1\xc0\xae2": "1A 2",
    b"1\xed\xa0\x802": "1i  2",
    b"1\xf4\x90\x80\x802": "1o   2",
    b"1\xf8\x88\x80\x80\x802": "1o    2",
    b"1\xff\x802": "1y 2",
    b"1\xf0\x9f\x98": "1dY",
    b"\xef\xbb1": "i 1",
    "1\ufeff2\U0001f6003".encode(): "12 3",
}

SAVED_AS = {
    "no line ending": lambda text: text.encode(),
    "CRLF": lambda text: f"{text}\r\n".encode(),
    "CR": lambda text: f"{text}\r".encode(),
    "a space at the end": lambda text: f"{text} \n".encode(),
    "empty lines after it": lambda text: f"{text}\n\n\n".encode(),
    "a line of blanks after it": lambda text: f"{text}\r\n   \r\n".encode(),
    "decomposed": lambda text: unicodedata.normalize("NFD", f"{text}\n").encode(),
    "Notepad's UTF-8": lambda text: f"{text}\r\n".encode("utf-8-sig"),
    "byte-order mark alone": lambda text: text.encode("utf-8-sig"),
    "Windows-1252": lambda text: f"{text}\r\n".encode("cp1252"),
}


@pytest.mark.linedisp
def test_odd_bytes_are_only_text(wire):
    panel = wire(LAYOUT.chip, LAYOUT.properties)
    for data, plain in ODD_TEXTS.items():
        panel.show(data)
        assert panel.model.lit_set == LAYOUT.lit(plain), data


def test_random_bytes_read_back_and_scroll(board):
    """They light no icon, and no rule of the chip is broken."""
    panel, chance = fitted.lit_panel(board, "vk1q68d"), random.Random(1)
    digits = {fitted.place("vk1q68d", digit, segment) for digit in range(4) for segment in range(8)}
    panel.write("scroll_step_ms", 5)
    for length in (*range(12), 100, 3997, 3998):
        data = b"8" + bytes(chance.choices(b"\0\n.,:%s8\x80\xb0\xc2\xe2\xf0\xff", k=length)) + b"8"
        panel.write("message", data)
        assert panel.read_bytes("message") == data + b"\n"
        panel.guest.sleep(0.05)
        assert panel.model.lit_set - digits == fitted.picture("vk1q68d", "", "usb")


def cat(panel, contents):
    """Show a file as a user would. Return the command's result, and the pictures of 2 seconds."""
    panel.guest.put("/run/message.txt", contents)
    result = panel.guest.run("sh", "-c", f"cat /run/message.txt >{panel.path}/message", check=False)
    panel.guest.settle()
    pictures = [panel.model.lit_set]
    panel.guest.sleep(2.2)
    return result, [*pictures, panel.model.lit_set]


@pytest.mark.linedisp
@pytest.mark.parametrize("text, plain", {"123.45": "123.45", "-1.5°C": "-1.5°C",
                                         "Cafés": "Cafes"}.items())
def test_saved_file_shows_as_the_clean_one(wire, text, plain):
    """The text fills the panel, so one stray character would make it scroll."""
    panel = wire(SHORT.chip, SHORT.properties)
    for way, save in SAVED_AS.items():
        panel.show("0")
        result, pictures = cat(panel, save(text))
        assert result.returncode == 0 and pictures == [SHORT.lit(plain)] * 2, way


@pytest.mark.linedisp
def test_utf_16_file_is_not_drawn(wire):
    panel = wire(SHORT.chip, SHORT.properties)
    panel.show("12345")
    for contents in (codecs.BOM_UTF16_LE + "678\r\n".encode("utf-16-le"),
                     codecs.BOM_UTF16_BE + "678\r\n".encode("utf-16-be")):
        result, pictures = cat(panel, contents)
        assert pictures == [SHORT.lit("12345")] * 2
        assert result.returncode
