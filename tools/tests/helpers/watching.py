# SPDX-License-Identifier: GPL-2.0-only
"""What a panel does while nobody writes to it."""

from itertools import pairwise

from helpers.several import coordinates


def watch(panel, seconds):
    """The pictures that appear in that time."""
    panel.model.reset()
    panel.guest.sleep(seconds)
    panel.guest.settle()
    return [coordinates(picture.lit) for picture in panel.model.history]


def stands_still(panel):
    return not watch(panel, 1.2)


def intervals(panel):
    """The milliseconds between the pictures of the last watch()."""
    return [(second.time - first.time) / 1e6 for first, second in pairwise(panel.model.history)]


def is_about(interval, milliseconds):
    """The kernel's timers are late by a tick, or by up to an eighth."""
    return milliseconds - 10 <= interval <= milliseconds * 1.125 + 11
