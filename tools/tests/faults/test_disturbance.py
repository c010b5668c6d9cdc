# SPDX-License-Identifier: GPL-2.0-only
"""The chip loses power or miscounts its clock, and the refresh puts it right."""

import random

import pytest

from helpers import fitted
from helpers.lcd import SND_TONE
from rig.chips import CHIPS, facts
from rig.evdev import EV_SND

PERIOD_MS = 100
PERIOD = PERIOD_MS / 1000
REFRESH = f"vinka,refresh-ms = <{PERIOD_MS}>;"

# A period counts from the end of one refresh to the start of the next. This covers the two.
WIRE_TIME = 0.012

FAULTS = ("brownout", "lose-clock", "extra-clock")
KEY_A = 30

# Seen twice, either of these clocks of a refresh turns TIMER EN into WDT EN. No refresh undoes
# that, since WDT DIS would put an edge in the time base of every healthy chip.
TIMER_EN_ONES = (44, 45)

pytestmark = pytest.mark.kernels("uml")


def condition(model):
    """All that the host has set in the chip."""
    return [line for line in model.lines("state")
            if not line.startswith(("irq ", "key", "read_mode ", "disturbed "))]


def dimmed_panel(board, chip, properties="", **options):
    """Its level is not the one that a reset gives, and its refresh fits into WIRE_TIME."""
    if CHIPS[chip].no_filter:
        # A module with 100 pF. On a wire that rose in no time, a stray clock in an ACK would
        # make the chip send itself a STOP and a START.
        options["model"] = options.get("model", "") + "vinka,rise-ns = <1200>;"
        properties += "" if "clock-frequency" in properties else "clock-frequency = <100000>;"
    level = "" if CHIPS[chip].is_lcd else "default-brightness = <3>;"
    return fitted.lit_panel(board, chip, REFRESH + level + properties, **options)


def restart_period(panel):
    panel.guest.write(f"{panel.path}/refresh_ms", PERIOD_MS)


def moments(panel, chip, fault):
    """Each count of clocks (of bytes, for a brown-out on I2C) that falls inside a refresh."""
    restart_period(panel)
    panel.model.reset()
    panel.guest.sleep(PERIOD + WIRE_TIME)
    return range(panel.model.counters["bytes" if facts(chip).on_i2c and fault == "brownout"
                                      else "clocks"])


def unhealed(panel, fault, counts):
    """Strike a refresh at each count. Return what the next refresh left wrong, by count."""
    model, healthy, wrong = panel.model, condition(panel.model), {}
    struck = model.counters["faults"]
    panel.guest.log.allow("cannot reach the chip|callbacks suppressed")
    for count in counts:
        restart_period(panel)
        model.control(fault, count)
        panel.guest.sleep(2 * PERIOD + WIRE_TIME)
        if difference := set(condition(model)) - set(healthy):
            wrong[count] = difference
            model.control("brownout")
            panel.guest.sleep(PERIOD + WIRE_TIME)
            struck += 1
    assert model.counters["faults"] == struck + len(counts)
    return wrong


@pytest.mark.parametrize("chip", CHIPS)
def test_fault_inside_a_refresh(board, chip):
    panel = dimmed_panel(board, chip)
    for fault in FAULTS:
        counts = random.Random(chip + fault).sample(moments(panel, chip, fault), 4)
        assert not unhealed(panel, fault, counts), fault


@pytest.mark.slow
@pytest.mark.parametrize("fault", FAULTS)
@pytest.mark.parametrize("chip", CHIPS)
def test_fault_at_every_clock_of_a_refresh(board, chip, fault):
    panel = dimmed_panel(board, chip)
    counts = moments(panel, chip, fault)
    # A VK1622 has the VK1620's frames of RAM, twice as long, so a sample of their clocks will do.
    if chip == "vk1622":
        counts = [*counts[:90], *counts[90:-15:7], *counts[-15:]]
    assert not unhealed(panel, fault, counts)


@pytest.mark.parametrize("chip", CHIPS)
def test_fault_inside_a_write(board, chip):
    panel, chance = dimmed_panel(board, chip), random.Random(chip)
    panel.guest.log.allow("cannot reach the chip|callbacks suppressed")
    level = panel.model.state["level"]
    for struck, fault in enumerate(FAULTS * 4, 1):
        text = "".join(chance.choices("2356" if struck % 2 else "147", k=4))
        restart_period(panel)
        panel.model.control(fault, chance.randrange(5 if CHIPS[chip].on_i2c else 32))
        panel.show(text)
        assert panel.model.counters["faults"] == struck
        panel.guest.sleep(PERIOD + WIRE_TIME)
        assert panel.model.lit_set == fitted.picture(chip, text, "usb"), fault
        assert panel.model.state["level"] == level


@pytest.mark.parametrize("chip", CHIPS)
def test_unplugged_for_a_while(board, chip):
    """What was written meanwhile is what comes back. The slow clock puts some cuts in frames."""
    slow = {"controller": "clock-frequency = <10000>;"} if CHIPS[chip].on_i2c else \
        {"properties": "clock-frequency = <10000>;"}
    panel, chance = dimmed_panel(board, chip, **slow), random.Random(chip)
    panel.guest.log.allow("cannot reach the chip|no answer from the chip|callbacks suppressed")
    level = panel.model.state["level"]
    for text in ("5678", "9012", "3456", "7890"):
        restart_period(panel)
        panel.guest.sleep(PERIOD + chance.uniform(0, 0.012))
        panel.model.control("unplug")
        panel.show(text)
        panel.guest.sleep(chance.uniform(0, 3 * PERIOD))
        panel.model.control("plug")
        assert not panel.model.lit_set
        panel.guest.sleep(PERIOD + 10 * WIRE_TIME)
        panel.guest.settle()
        assert panel.model.lit_set == fitted.picture(chip, text, "usb")
        assert panel.model.state["level"] == level


@pytest.mark.parametrize("chip", CHIPS)
def test_reset_chip_shows_no_rubbish(board, chip):
    """A chip that must be lit before its RAM is back is at least at the right level."""
    panel = dimmed_panel(board, chip)
    level, lit = panel.model.state["level"], panel.model.lit
    panel.model.control("brownout")
    panel.model.reset()
    panel.guest.sleep(PERIOD + WIRE_TIME)
    seen = [picture for picture in panel.model.history if picture.level]
    assert {picture.level for picture in seen} == {level} and seen[-1].lit == lit
    assert CHIPS[chip].lit_before_ram or len(seen) == 1


@pytest.mark.parametrize("chip", CHIPS)
def test_dark_chip_that_was_disturbed_comes_back(board, chip):
    panel = dimmed_panel(board, chip)
    panel.write("brightness", 0)
    panel.model.control("brownout")
    panel.guest.sleep(PERIOD + WIRE_TIME)
    assert panel.model.lit_set == set()
    panel.write("brightness", 1)
    assert panel.model.lit_set == fitted.picture(chip, "1234", "usb")


@pytest.mark.parametrize("chip", CHIPS)
def test_writes_do_not_put_the_refresh_off(board, chip):
    panel = dimmed_panel(board, chip)
    restart_period(panel)
    panel.model.control("brownout")
    for count in range(11):
        panel.guest.write(f"{panel.path}/message", f"123{count % 10}")
        panel.guest.sleep(PERIOD / 10)
    assert panel.model.lit_set == fitted.picture(chip, "1230", "usb")


@pytest.mark.parametrize("chip", CHIPS)
def test_healthy_chip_does_not_flicker(board, chip):
    panel = dimmed_panel(board, chip)
    restart_period(panel)
    panel.model.reset()
    panel.guest.sleep(10.95 * PERIOD)
    counters = panel.model.counters
    assert counters["ram_writes"] == 10 * CHIPS[chip].ram_addresses
    if chip == "vk16d32":
        assert counters["dark_count"] == 10 and counters["pictures"] == 20
        assert counters["dark_max_ns"] < 1_000_000 and counters["shutdowns"] == 0
    else:
        assert counters["pictures"] == counters["dark_count"] == 0


def test_keys_work_after_a_brownout(board):
    panel = dimmed_panel(board, "vk1q68d")
    keys = panel.evdev()
    for count in random.Random(1).sample(range(48), 5):
        panel.model.control("brownout", count)
        panel.guest.sleep(2 * PERIOD)
        panel.model.control("press", 0, 0, 60)
        panel.guest.sleep(2 * PERIOD)
        assert keys.keys() == [(KEY_A, 1), (KEY_A, 0)]
        assert panel.model.lit_set == fitted.picture("vk1q68d", "1234", "usb")
    panel.guest.log.allow("keys read as")


@pytest.mark.parametrize("stride", [17, pytest.param(1, marks=pytest.mark.slow)])
@pytest.mark.parametrize("function", ["timebase", "watchdog", "tone"])
def test_vk1620_function_comes_back(board, function, stride):
    """The faults strike the commands that open a refresh."""
    properties = {"timebase": "vinka,timebase-hz = <8>;", "watchdog": "vinka,watchdog;",
                  "tone": "vinka,buzzer;"}[function]
    panel = dimmed_panel(board, "vk1620", properties, functions=False)
    if function == "watchdog":
        fitted.open_watchdog(panel).write("V")
    elif function == "tone":
        panel.evdev().send(EV_SND, SND_TONE, 2000)
    moments(panel, "vk1620", "brownout")
    state = panel.model.state
    assert (state["timebase_hz"], state["watchdog_ms"], state["tone_hz"]) == \
        {"timebase": (8, 0, 0), "watchdog": (0, 4000, 0), "tone": (0, 0, 2000)}[function]
    counts = range(0, panel.model.frames[0].clocks, stride)
    wrong = [unhealed(panel, fault, counts) for fault in FAULTS]
    limit = {count: {"watchdog_ms 500"} for count in TIMER_EN_ONES
             if function == "timebase" and count in counts}
    assert wrong == [{}, {}, limit]


@pytest.mark.parametrize("stride", [23, pytest.param(1, marks=pytest.mark.slow)])
def test_vk1621_comes_back_with_its_clock_and_time_base(wire, stride):
    """With /RD, a brown-out shows. A garbled command can stop the counter unseen."""
    for properties, faults in (("", FAULTS), ("vinka,timebase-hz = <8>;", ["brownout"])):
        panel = wire("vk1621", REFRESH + properties, rd=True, name=f"panel{len(faults)}")
        panel.write("ram", bytes(range(16)))
        for fault in faults:
            assert not unhealed(panel, fault, moments(panel, "vk1621", fault)[::stride]), fault


def test_new_rate_clears_a_stray_watchdog(board):
    panel = dimmed_panel(board, "vk1620", "vinka,timebase-hz = <8>;", functions=False)
    restart_period(panel)
    panel.model.control("extra-clock", TIMER_EN_ONES[0])
    panel.guest.sleep(1.05)
    assert panel.model.state["watchdog_ms"] == 500
    panel.write("timebase_hz", 0)
    panel.write("timebase_hz", 8)
    state = panel.model.state
    assert (state["timebase_hz"], state["watchdog_ms"]) == (8, 0)


@pytest.mark.parametrize("fault", ["brownout", "unplug", "expander"])
def test_repair_does_not_feed_an_abandoned_watchdog(board, fault):
    panel = dimmed_panel(board, "vk1620", "timeout-sec = <3>;", controller="vinka,sleeping;")
    panel.guest.log.allow("cannot reach the chip")
    watchdog = fitted.open_watchdog(panel)
    panel.guest.sleep(1)
    panel.model.reset()
    if fault == "expander":
        panel.bus.control("fail", 5)
    else:
        panel.model.control(fault)
        panel.model.control("plug")

    panel.guest.sleep(4 + 2 * PERIOD)
    assert panel.model.state["irq"] == 0
    counters = panel.model.counters
    assert (counters["watchdog_pings"], counters["watchdog_bites"]) == (0, 1)
    watchdog.write("V")


def test_fed_watchdog_does_not_bite_after_a_brownout(board):
    panel = dimmed_panel(board, "vk1620", "timeout-sec = <3>;")
    watchdog, chance = fitted.open_watchdog(panel), random.Random(1)
    for _ in range(10):
        panel.model.control("brownout", chance.randrange(300))
        panel.guest.sleep(2)
        assert panel.model.state["watchdog_ms"] == 4000
        watchdog.write("V")
    assert panel.model.counters["watchdog_bites"] == 0
