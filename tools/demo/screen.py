# SPDX-License-Identifier: GPL-2.0-only
"""The user's terminal, split in two: the picture above, and a scrolling console below."""

import os
import re
import termios
import tty

INPUT, OUTPUT = 0, 1
CSI = b"\033["
ASK_POSITION = CSI + b"6n"
MIN_CONSOLE_ROWS = 6

# An escape sequence or a UTF-8 character whose end has not come yet
UNFINISHED = re.compile(rb"(\033(\[[0-?]*)?|[\xc0-\xdf]|[\xe0-\xef][\x80-\xbf]?"
                        rb"|[\xf0-\xf7][\x80-\xbf]{0,2})\Z")
CURSOR_POSITION = re.compile(rb"\033\[(\d*)(?:;(\d*))?H")
CLEARS_PICTURE = re.compile(rb"\033(c|\[[12]J|\[\?1049[hl])")


class Screen:
    """Puts the terminal in raw mode until it is closed."""

    def __init__(self) -> None:
        self.modes = termios.tcgetattr(INPUT)
        self.columns, self.rows = self.size()
        self.picture: list[bytes] = []
        self.held = b""
        tty.setraw(INPUT)
        # Scroll what is there into the history, where clearing would lose it.
        self.send(b"\r\n" * self.rows)

    def close(self) -> None:
        self.send(CSI + b"m" + CSI + b"r" + self.move(self.rows) + b"\r\n")
        termios.tcsetattr(INPUT, termios.TCSAFLUSH, self.modes)

    @staticmethod
    def size() -> tuple[int, int]:
        columns, rows = os.get_terminal_size(OUTPUT)
        return columns or 80, rows or 24

    @staticmethod
    def send(data: bytes) -> None:
        while data:
            data = data[os.write(OUTPUT, data):]

    @staticmethod
    def move(row: int, column: int = 1) -> bytes:
        return CSI + b"%d;%dH" % (row, column)

    @property
    def console_rows(self) -> int:
        return self.rows - len(self.picture)

    def resized(self) -> bool:
        """Whether the size has changed. If so, the next show() lays the screen out anew."""
        if self.size() == (self.columns, self.rows):
            return False
        self.columns, self.rows = self.size()
        self.picture = []
        return True

    def region(self) -> bytes:
        return CSI + b"%d;%dr" % (len(self.picture) + 1, self.rows)

    def paint(self, rows: list[int]) -> None:
        """With wrapping off, and with the console's cursor and colours kept."""
        lines = (self.move(row + 1) + CSI + b"m" + CSI + b"2K" + self.picture[row] for row in rows)
        self.send(b"\0337" + self.region() + CSI + b"?7l" + b"".join(lines) + CSI + b"?7h\0338")

    def show(self, picture: bytes, status: str) -> None:
        """Show the picture, as much as fits, over a line of status."""
        lines = picture.splitlines()[:max(0, self.rows - MIN_CONSOLE_ROWS - 1)]
        lines.append(CSI + b"7m" + f" {status}".ljust(self.columns).encode() + CSI + b"m")
        old, self.picture = self.picture, lines
        if len(old) != len(lines):
            self.send(CSI + b"2J" + self.region() + self.move(len(lines) + 1))
            self.paint(list(range(len(lines))))
        elif old != lines:
            self.paint([row for row, line in enumerate(lines) if line != old[row]])

    def write(self, data: bytes) -> None:
        """Pass on the console's output, which takes the lower part for the whole terminal."""
        data = self.held + data
        unfinished = UNFINISHED.search(data)
        cut = unfinished.start() if unfinished else len(data)
        # The terminal's reply to the shell's question could reach the next program as input.
        data, self.held = data[:cut].replace(ASK_POSITION, b""), data[cut:]

        self.send(CURSOR_POSITION.sub(
            lambda match: self.move(int(match[1] or 1) + len(self.picture), int(match[2] or 1)),
            data))
        if CLEARS_PICTURE.search(data):
            self.paint(list(range(len(self.picture))))

    def say(self, text: str) -> None:
        self.write(f"{text}\n".replace("\n", "\r\n").encode())
