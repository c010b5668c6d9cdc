# SPDX-License-Identifier: GPL-2.0-only
"""A label, an icon or an address that cannot be is refused, with its reason."""

from rig import wiring
from rig.panel import Panel


def icon(properties):
    return "leds { #address-cells = <2>; #size-cells = <0>; " \
        f"led@0,0 {{ reg = <0 0>; {properties} }}; }};"


# A tree, and what its refusal must say
WRONG = {
    **{wiring.one_chip("vk1640", f'label = "{label}";'): f'label is "{label}"'
       for label in ("", "..", "a/b", "x" * 49)},
    **{wiring.one_chip("vk1640", icon(properties)): f"/led@0,0: {reason}"
       for properties, reason in (
           (f'function = "{"x" * 60}";', 'function is "xxx'),
           ('function = "usb", "sd";', "function has 7 bytes"),
           ("color = <99>;", "color is 99"),
           ('default-state = "lit";', 'default-state is "lit"'),
           ("default-state;", "default-state has 0 bytes"))},
    wiring.one_chip("vk16d32", address=0x44): "reg is 0x44; it must be 0x42 or 0x43",
    wiring.one_chip("tm1650", address=0x48): "reg is 0x48; it must be 0x24",
}


def test_wrong_names_are_refused(board):
    guest = board()
    for tree, reason in WRONG.items():
        guest.apply(tree)
        line, = (line for line in guest.log.take_warnings() if "failed with error" not in line)
        assert reason in line and "must" in line
        assert not guest.listdir("/sys/class/leds") and not Panel(guest).model.counters["frames"]
        guest.remove()
