# SPDX-License-Identifier: GPL-2.0-only
"""The clock of a key read: slow for the bits that a pull-up must raise, and only for those."""

import pytest

from helpers.keypad import ALL_KEYS, code, hold, keymap
from helpers.several import side_by_side
from rig.panels import DVD_KEYS

# Nearly a whole period at 100 kHz
SLOW_RISE = {"model": "vinka,rise-ns = <9900>;"}


def reads(panel):
    return [frame for frame in panel.model.frames if frame.kind == "read"]


def test_a_poll_of_the_dvd_panel_takes_140_us_at_most(wire):
    panel = wire("vk1q68d", keymap(DVD_KEYS))
    panel.evdev()
    panel.guest.sleep(0.1)
    assert max(frame.end - frame.start for frame in reads(panel)) <= 140_000


@pytest.mark.parametrize("mapped", [list(DVD_KEYS), ALL_KEYS[1::3]], ids=["dvd", "scattered"])
def test_a_slow_rise_neither_hides_a_key_nor_invents_one(wire, mapped):
    panel = wire("vk1q68d", keymap(mapped), **SLOW_RISE)
    evdev = panel.evdev()
    held = set()
    for keys in [*({key} for key in ALL_KEYS), set(ALL_KEYS) - set(mapped), set(ALL_KEYS)]:
        for key in held - keys:
            panel.model.control("key", *key, 0)
        hold(panel, *keys)
        assert sorted(evdev.keys()) == sorted(
            (code(key), key in keys) for key in (held ^ keys) & set(mapped))
        held = keys


@pytest.mark.parametrize("bit", [2, 5, 6, 7])
def test_a_bit_that_no_key_can_set_discredits_the_scan(wire, bit):
    panel = wire("vk1q68d", keymap())
    evdev = panel.evdev()
    panel.model.control("key-noise", 1 << bit | 1)
    panel.guest.sleep(0.3)
    assert evdev.keys() == []
    assert "keys read as" in panel.guest.log.take_warnings()[0]


def test_awkward_boards(board):
    """The model holds every bit to its ceiling, and the driver to the wait after the command."""
    def ceiling(hz, rise_ns=2000):
        return {"model": f"vinka,max-read-hz = <{hz}>; vinka,rise-ns = <{rise_ns}>;"}

    cases = [
        ("vinka,read-frequency-hz = <10000>;", ceiling(10_000, 95_000)),
        ("vinka,read-frequency-hz = <100000>;", ceiling(100_000)),
        ("vinka,read-frequency-hz = <1000000>; clock-frequency = <1000000>;",
         ceiling(1_000_000, 500)),
        ("clock-frequency = <20000>;", ceiling(20_000)),
        ("clock-frequency = <1000000>;", SLOW_RISE),
        ("", {"controller": "vinka,sleeping;"}),
        ("", {"controller": "vinka,posted-writes;"}),
        ("", {"inverted": (0, 1, 2)}),
    ]
    mapped = ALL_KEYS[1::2]
    chord = mapped[::3]
    found = side_by_side(board, [
        ("vk1q68d", keymap(mapped) + "vinka,num-digits = <4>;" + setting, options)
        for setting, options in cases])
    for case, panel in zip(cases, found):
        with panel.evdev() as evdev:
            hold(panel, *chord)
            assert sorted(evdev.keys()) == [(code(key), 1) for key in chord], case
        assert panel.show("1")[0] == 0x06, case
