# SPDX-License-Identifier: GPL-2.0-only
"""A VK16D32 beside an OLED, whose long writes take the bus whenever it is free."""

from pathlib import PurePosixPath

import pytest

from helpers import fitted

I2C_SLAVE = 0x0703
OLED = 0x3c
CLOCK_NS = 10_000


def keep_the_bus_busy(panel, seconds):
    """Nothing answers at the OLED's address, but each write takes its 9 ms on the wire."""
    guest = panel.guest
    end = guest.now_ns() + seconds * 1e9
    with guest.open(f"/dev/{PurePosixPath(panel.device).parent.name}", "w") as oled:
        oled.ioctl(I2C_SLAVE, OLED)
        while guest.now_ns() < end:
            with pytest.raises(OSError, match="No such device or address"):
                oled.write(bytes(100))
    guest.settle()


def test_a_refresh_is_dark_for_under_a_millisecond(board):
    panel = fitted.lit_panel(board, "vk16d32", "vinka,refresh-ms = <100>;")
    panel.model.reset()
    keep_the_bus_busy(panel, 0.5)
    counters = panel.model.counters
    assert counters["dark_count"] >= 3
    assert counters["dark_max_ns"] < 1_000_000
    # The OLED gets the bus back before the RAM is written.
    frames = panel.model.frames
    assert frames[4].start - frames[3].end > 900 * CLOCK_NS


def test_a_retry_is_dark_for_its_own_transfers_alone(board):
    panel = fitted.lit_panel(board, "vk16d32")
    panel.guest.log.allow("cannot reach the chip")
    panel.model.reset()
    panel.model.control("nak", 1)
    panel.show("5678")
    keep_the_bus_busy(panel, 0.1)
    assert panel.model.lit_set == fitted.picture("vk16d32", "5678", "usb")
    # All of RAM, and three registers
    assert panel.model.counters["dark_count"] == 1
    assert panel.model.counters["dark_max_ns"] < (128 + 3 * 29 + 5) * CLOCK_NS
