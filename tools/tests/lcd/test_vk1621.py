# SPDX-License-Identifier: GPL-2.0-only
"""What the VK1621 has beyond the VK1620: a choice of clock, and its own rule for the time base."""

import pytest

from helpers.lcd import (GLASS, ONE, SND_TONE, irq_falls, magic_close, open_watchdog,
                         seconds_to_bite, sound)

SHOWS_ONE = 'vinka,default-message = "1";' + GLASS
REFRESH_S = 2.1

# vinka,clock-source: what the board has for it, and its command
SOURCES = {None: ("", 0x18), "rc": ("", 0x18), "crystal": ("vinka,crystal;", 0x14),
           "external": ("vinka,external-clock;", 0x1c)}


def sources_sent(panel):
    return [code for frame in panel.model.frames if frame.kind == "cmd"
            for code in frame.contents if 0x14 <= code <= 0x1f]


@pytest.mark.parametrize("source", SOURCES)
def test_every_set_up_and_refresh_names_the_source(wire, source):
    fitted, command = SOURCES[source]
    panel = wire("vk1621", f'vinka,clock-source = "{source}";' * bool(source) + SHOWS_ONE,
                 model=fitted + "vinka,power-lost-in-suspend;")
    assert (panel.model.lit_set, sources_sent(panel)) == (ONE, [command])
    for disturb in (panel.guest.suspend, lambda: panel.model.control("brownout")):
        disturb()
        panel.guest.sleep(REFRESH_S)
        assert (panel.model.lit_set, set(sources_sent(panel))) == (ONE, {command})

    # SYS DIS does not stop an external clock.
    panel.write("timebase_hz", 8)
    panel.unbind()
    assert (panel.model.state["on"], panel.model.state["timebase_hz"]) == (0, 0)


def test_a_stray_clock_that_picks_the_missing_crystal_is_repaired(wire):
    panel = wire("vk1621", SHOWS_ONE)
    commands = next(frame.contents for frame in panel.model.frames if frame.kind == "cmd")
    panel.model.control("extra-clock", 3 + 9 * commands.index(0x29))
    panel.guest.sleep(REFRESH_S)
    assert (sources_sent(panel)[-1], panel.model.state["running"]) == (0x14, 0)
    panel.guest.sleep(REFRESH_S)
    assert panel.model.lit_set == ONE


def test_the_buzzer_and_the_watchdog(wire):
    panel = wire("vk1621", "vinka,buzzer; vinka,watchdog;" + GLASS, rd=True)
    assert sound(panel, panel.evdev(), SND_TONE, 4000) == 4000
    watchdog = open_watchdog(panel, 5)
    assert 4.9 < seconds_to_bite(panel, 10) < 6.2
    magic_close(watchdog)


@pytest.mark.parametrize("rd", [False, True])
def test_the_time_base_after_a_brownout(wire, rd):
    """Only /RD can tell the driver of it. To start the counter blindly would add edges."""
    panel = wire("vk1621", "vinka,timebase-hz = <8>;" + SHOWS_ONE, rd=rd)
    panel.model.control("brownout")
    panel.guest.sleep(REFRESH_S)
    assert (panel.model.lit_set, irq_falls(panel, 1)) == (ONE, 8 if rd else 0)
    panel.write("timebase_hz", 0)
    panel.write("timebase_hz", 8)
    assert irq_falls(panel, 1) == 8


def test_the_time_base_after_a_failed_frame(wire):
    """The broken frame may have said WDT DIS, or the expander may have shared a brown-out."""
    panel = wire("vk1621", "vinka,timebase-hz = <8>;" + GLASS, controller="vinka,sleeping;")
    panel.guest.log.allow("cannot reach the chip")
    panel.model.control("brownout")
    panel.bus.control("fail", 5)
    panel.show("1")
    panel.guest.sleep(0.5)
    assert (panel.model.lit_set, irq_falls(panel, 1)) == (ONE, 8)


def test_the_time_base_of_a_chip_that_missed_its_first_set_up(wire):
    panel = wire("vk1621", "vinka,timebase-hz = <8>;", supply="", model="vinka,start-ms = <195>;")
    panel.guest.sleep(0.25)
    assert irq_falls(panel, 1) == 8


def test_a_new_rate_starts_with_irq_off(wire):
    """A host that is held up after WDT EN would otherwise let a time-out through to the pin."""
    panel = wire("vk1621", "vinka,timebase-hz = <64>;")
    panel.write("timebase_hz", 128)
    commands = panel.model.frames[-1].contents
    irq_dis, wdt_en, timer_en, irq_en = map(commands.index, (0x80, 0x07, 0x06, 0x88))
    assert irq_dis < wdt_en < timer_en < irq_en
