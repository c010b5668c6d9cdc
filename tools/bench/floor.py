# SPDX-License-Identifier: GPL-2.0-only
"""The least time in which a bit-banged chip can take some frames. Times are nanoseconds."""

from collections.abc import Mapping

from rig.chips import ACK_WIRE, CHIPS, LCD_WIRE, THREE_WIRE, TWO_WIRE

KEY_READ_HZ = 100_000

LED_PHASE = 500
LED_GUARD = 1000        # around the edges of STB, of START and of STOP, and between frames
KEY_TURNAROUND = 2000
ACK_PHASE = 1000
LCD_WRITE_PHASE = 3340
LCD_READ_PHASE = 6670
LCD_SELECT_SETUP = 100
LCD_GAP = 4000


def phase(hz: int, shortest: int) -> float:
    return max(5e8 / hz, shortest)


def three_wire(counters: Mapping[str, int], hz: int, keys: int) -> float:
    """Only the bits of mapped keys need the slow clock.

    A frame's last high phase counts towards the hold time of STB, or the turnaround.
    """
    write, read = phase(hz, LED_PHASE), phase(min(hz, KEY_READ_HZ), LED_PHASE)
    reads = counters["key_reads"]
    return 2 * counters["clocks"] * write + 2 * reads * keys * (read - write) \
        + counters["frames"] * (2 * LED_GUARD + max(0, LED_GUARD - write)) \
        + reads * max(0, KEY_TURNAROUND - write)


def two_wire(counters: Mapping[str, int], hz: int) -> float:
    """A STOP needs one more low phase."""
    half = phase(hz, LED_PHASE)
    return 2 * counters["clocks"] * half + counters["frames"] * (half + 3 * LED_GUARD)


def ack_wire(counters: Mapping[str, int], hz: int) -> float:
    """START, the STOP's clock and the gap each take whole phases, in which a wire can rise.

    A read of the keys is one frame of 18 clocks.
    """
    write, read = phase(hz, ACK_PHASE), phase(min(hz, KEY_READ_HZ), ACK_PHASE)
    return (2 * counters["clocks"] + 4 * counters["frames"]) * write \
        + (2 * 18 + 2) * counters["key_reads"] * (read - write)


def lcd(counters: Mapping[str, int], hz: int) -> float:
    read_clocks = 4 * counters["ram_reads"]
    return 2 * (counters["clocks"] - read_clocks) * phase(hz, LCD_WRITE_PHASE) \
        + 2 * read_clocks * phase(hz, LCD_READ_PHASE) \
        + counters["frames"] * (LCD_SELECT_SETUP + LCD_GAP)


def of(chip: str, counters: Mapping[str, int], hz: int = 0, keys: int = 0) -> int:
    """The floor of the frames that a model has counted; 0 on I2C, which the adapter times."""
    if CHIPS[chip].on_i2c:
        return 0
    bus, hz = CHIPS[chip].bus, hz or CHIPS[chip].default_hz
    if bus == THREE_WIRE:
        return round(three_wire(counters, hz, keys))
    return round({TWO_WIRE: two_wire, ACK_WIRE: ack_wire, LCD_WIRE: lcd}[bus](counters, hz))
