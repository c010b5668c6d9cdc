# SPDX-License-Identifier: GPL-2.0-only
"""Show the code of each key that is pressed on a display's panel."""

import struct
import sys
from pathlib import Path

# The kernel's struct input_event: seconds, microseconds, type, code and value
EVENT = struct.Struct("llHHi")
EV_KEY = 1
PRESSED = 1  # 0 is a release, and 2 is a repeat.


def show(display: Path, text: str) -> None:
    """Each write is a whole message, so this one is not buffered."""
    with open(display / "message", "wb", buffering=0) as message:
        message.write(f"{text}\n".encode())


def find_keys(display: Path) -> Path:
    for event in display.glob("device/input/input*/event*"):
        # A buzzer is an input device too, but it has no keys.
        if int((event.parent / "capabilities/ev").read_text(), 16) & 1 << EV_KEY:
            return Path("/dev/input", event.name)
    sys.exit(f"{display} has no keys, or the module evdev is not loaded")


def main(name: str) -> None:
    display = Path("/sys/class/leds", name)
    if not (display / "message").exists():
        sys.exit(f'{display} is not a display that takes text; try "vinkactl list"')

    with open(find_keys(display), "rb", buffering=0) as keys:
        show(display, "PUSH")
        while True:
            _, _, kind, code, value = EVENT.unpack(keys.read(EVENT.size))
            if kind == EV_KEY and value == PRESSED:
                show(display, str(code))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(f"usage: {sys.argv[0]} DISPLAY")
    try:
        main(sys.argv[1])
    except OSError as error:
        sys.exit(f"{error.filename or sys.argv[1]}: {error.strerror}")
    except KeyboardInterrupt:
        sys.exit(130)
