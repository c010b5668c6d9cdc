# SPDX-License-Identifier: GPL-2.0-only
"""The time base on /IRQ."""

import pytest

from helpers.lcd import GLASS, SND_TONE, irq_falls, sound

RATES = [1, 2, 4, 8, 16, 32, 64, 128]

pytestmark = pytest.mark.parametrize("chip", ["vk1620", "vk1621"])


def test_all_eight_rates_and_off(wire, chip):
    panel = wire(chip, GLASS)
    assert panel.read("timebase_hz") == "0"
    assert irq_falls(panel, 3) == 0
    for hz in [*RATES, 0, 128, 1, 0]:
        panel.write("timebase_hz", f"{hz}\n")
        assert panel.read("timebase_hz") == str(hz)
        assert irq_falls(panel, 3) == 3 * hz
    assert panel.model.state["irq"] == 1


def test_it_starts_from_the_tree_and_stops_at_unbind(wire, chip):
    panel = wire(chip, "vinka,timebase-hz = <32>; default-brightness = <0>;")
    assert panel.read("timebase_hz") == "32"
    assert irq_falls(panel, 1) == 32
    panel.unbind()
    assert irq_falls(panel, 1) == 0
    assert panel.model.state["irq"] == 1


def test_nothing_else_restarts_it(wire, chip):
    panel = wire(chip, "vinka,timebase-hz = <1>; vinka,refresh-ms = <100>; vinka,buzzer;"
                 + GLASS, rd=True)
    evdev = panel.evdev()
    panel.model.reset()
    end = panel.guest.now_ns() + 5e9
    for step in range(12):
        panel.write("brightness", step % 2)
        panel.show(str(step % 10))
        sound(panel, evdev, SND_TONE, step % 3 * 2000)
        panel.guest.sleep(0.3)
    panel.guest.sleep((end - panel.guest.now_ns()) / 1e9)
    counters = panel.model.counters
    assert (counters["irq_falls"], counters["timebase_restarts"]) == (5, 0)
