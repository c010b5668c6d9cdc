# SPDX-License-Identifier: GPL-2.0-only
"""Keymaps, and ways to work a chip's keys."""

import itertools

from rig.chips import CHIPS

KEY_MACRO1 = 0x290


def keys_of(chip):
    """Every (row, column) of a chip."""
    return list(itertools.product(*map(range, CHIPS[chip].keys)))


ALL_KEYS = keys_of("vk1q68d")


def code(key):
    """The code that keymap() gives a (row, column). No console listens to these."""
    row, column = key
    return KEY_MACRO1 + 10 * row + column


def keymap(keys=ALL_KEYS):
    entries = " ".join(f"MATRIX_KEY({row}, {column}, {code((row, column))})"
                       for row, column in keys)
    return f"linux,keymap = <{entries}>;"


def stroke(key):
    return [(code(key), 1), (code(key), 0)]


def hold(panel, *keys, down=True):
    """Change the keys at one moment, and leave the driver time to see it."""
    for key in keys:
        panel.model.control("key", *key, int(down))
    panel.guest.sleep(0.1)


def release(panel, *keys):
    hold(panel, *keys, down=False)


def tap(panel, evdev, key):
    """Press and release a key, each until it is reported. Fit for a guest in real time."""
    events = []
    for down in (1, 0):
        panel.model.control("key", *key, down)
        events += panel.guest.wait_for(evdev.keys)
    return events


def polls(panel, seconds):
    """The number of key reads in that time."""
    before = panel.model.counters["key_reads"]
    panel.guest.sleep(seconds)
    return panel.model.counters["key_reads"] - before


def inhibit(panel, inhibited):
    file, = panel.guest.glob(f"{panel.device}/input/input*/inhibited")
    panel.guest.write(file, int(inhibited))
    panel.guest.settle()
