# SPDX-License-Identifier: GPL-2.0-only
"""The I2C bus or the GPIO expander fails, or a chip's supplier is not there yet."""

import itertools
import random

import pytest

from helpers import fitted
from rig import wiring
from rig.chips import CHIPS, GPIO_CHIPS
from rig.guest import DEBUGFS
from rig.panel import Panel

NO_REFRESH = "vinka,refresh-ms = <0>;"
COMPLAINT = "cannot reach the chip"

# A NAK makes these drivers wait for a module to be plugged in, and say so in other words.
PLUGGABLE = [name for name, chip in CHIPS.items() if chip.module == "tm1650"]
NO_ANSWER = "no answer from the chip"

# The longest wait between two retries, and the time for one
LAST_RETRY = 1.02


def frail_panel(board, chip, properties=NO_REFRESH, expander="", **options):
    controller = "" if CHIPS[chip].on_i2c else "vinka,sleeping;" + expander
    return fitted.lit_panel(board, chip, properties, controller=controller, **options)


def fail(panel, chip, count, after=0):
    """Fail that many transfers after some bytes of each, or that many calls after some calls."""
    if CHIPS[chip].on_i2c:
        panel.model.control("nak", count, after)
    else:
        panel.bus.control("fail", count, after)


def failures(panel, chip):
    return panel.bus.counters["naks" if CHIPS[chip].on_i2c else "failed"]


def test_retries_back_off(board):
    panel = frail_panel(board, "vk16d32")
    panel.model.reset()
    fail(panel, "vk16d32", "always")
    panel.show("5678")
    panel.guest.sleep(5)
    starts = [frame.start for frame in panel.model.frames]
    waits = [round((later - sooner) / 1e7) * 10 for sooner, later in itertools.pairwise(starts)]
    assert waits == [10, 20, 40, 80, 160, 320, 640, 1000, 1000, 1000]
    assert len(panel.guest.log.take_warnings()) == 1
    fail(panel, "vk16d32", 0)


@pytest.mark.parametrize("chip", CHIPS)
def test_long_outage(board, chip):
    """Neither writers nor open keys hurry the retries, and the last write is the one that shows."""
    panel = frail_panel(board, chip)
    if CHIPS[chip].keys:
        panel.evdev()
    fail(panel, chip, "always")
    panel.show("0000")
    panel.guest.sleep(3)
    before = failures(panel, chip)
    panel.guest.sleep(5)
    left_alone = failures(panel, chip) - before
    for count in range(50):
        panel.guest.write(f"{panel.path}/message", f"{count:04}")
        panel.guest.sleep(0.1)
    assert 5 <= left_alone <= 50
    assert failures(panel, chip) - before <= 2.2 * left_alone
    panel.icon("sd", 1)
    panel.write("brightness", 1)

    line, = panel.guest.log.take_warnings()
    assert (NO_ANSWER if chip in PLUGGABLE else COMPLAINT) in line and panel.device_name in line

    fail(panel, chip, 0)
    panel.guest.sleep(LAST_RETRY)
    assert panel.model.lit_set == fitted.picture(chip, "0049", "usb", "sd")
    assert panel.model.state["level"] == 1


@pytest.mark.parametrize("chip", CHIPS)
def test_retries_end_with_the_fault(board, chip):
    panel = frail_panel(board, chip)
    fail(panel, chip, 3)
    panel.show("5678")
    panel.guest.sleep(LAST_RETRY)
    assert len(panel.guest.log.take_warnings()) == 1
    frames = panel.model.counters["frames"]
    panel.guest.sleep(10)
    assert panel.model.counters["frames"] == frames
    panel.show("9012")
    assert panel.model.lit_set == fitted.picture(chip, "9012", "usb")


def test_flapping_bus_does_not_flood_the_log(board):
    panel = frail_panel(board, "vk16d32")
    for count in range(50):
        fail(panel, "vk16d32", 1)
        panel.show(f"{count:04}")
        panel.guest.sleep(0.1)
    assert failures(panel, "vk16d32") == 50
    assert 1 <= len(panel.guest.log.take_warnings()) <= 3


def calls_of_a_write(panel):
    """The first round leaves the data line as the later ones do."""
    panel.show("8888")
    panel.show("1111")
    before = panel.bus.counters["calls"]
    panel.show("8888")
    return range(panel.bus.counters["calls"] - before)


def fail_calls(panel, chip, cases):
    panel.guest.log.allow(f"{COMPLAINT}|callbacks suppressed")
    for count, after in cases:
        panel.show("8888")
        panel.show("1111")
        before = failures(panel, chip)
        fail(panel, chip, count, after)
        panel.show("8888")
        panel.guest.sleep(LAST_RETRY)
        assert failures(panel, chip) == before + count
        assert panel.model.lit_set == fitted.picture(chip, "8888", "usb"), (count, after)
        assert not panel.model.violations, (count, after)


@pytest.mark.parametrize("chip", GPIO_CHIPS)
def test_expander_fails_inside_a_frame(board, chip):
    panel, chance = frail_panel(board, chip), random.Random(chip)
    fail_calls(panel, chip, [(chance.randint(1, 4), after)
                             for after in chance.sample(calls_of_a_write(panel)[:-4], 8)])


@pytest.mark.slow
@pytest.mark.parametrize("chip", GPIO_CHIPS)
def test_expander_fails_at_every_call(board, chip):
    panel = frail_panel(board, chip)
    fail_calls(panel, chip, [(1, after) for after in calls_of_a_write(panel)])


@pytest.mark.parametrize("chip", GPIO_CHIPS)
def test_expander_whose_cache_keeps_a_refused_write(board, chip):
    """The end of a frame is lost, and the same write again never reaches the bus."""
    panel = frail_panel(board, chip, expander="vinka,cached-writes;")
    fail_calls(panel, chip, [(1, after) for after in calls_of_a_write(panel)[-3:]])


@pytest.mark.slow
@pytest.mark.kernels("newest")
def test_expander_that_reports_no_failed_change_of_direction(board):
    panel = frail_panel(board, "vk1q68d", expander="vinka,silent-direction;", supply="")
    panel.unbind()
    fail(panel, "vk1q68d", 1)
    panel.bind()
    panel.show("5678")
    assert panel.model.lit_set == fitted.picture("vk1q68d", "5678") and not panel.model.excused


@pytest.mark.parametrize("expander", ["", "vinka,cached-writes;"], ids=["plain", "cached"])
def test_expander_fails_inside_a_key_read(board, expander):
    panel = frail_panel(board, "vk1q68d", expander=expander)
    panel.guest.log.allow(f"{COMPLAINT}|callbacks suppressed")
    keys = panel.evdev()
    for after in range(0, 132, 6):
        writes = panel.model.counters["ram_writes"]
        fail(panel, "vk1q68d", 1, after)
        panel.guest.sleep(0.15)
        assert panel.model.counters["ram_writes"] > writes, after
    assert failures(panel, "vk1q68d") == 22 and keys.keys() == []
    panel.model.control("press", 0, 0, 60)
    panel.guest.sleep(0.2)
    assert [value for _, value in keys.keys()] == [1, 0]
    assert panel.model.lit_set == fitted.picture("vk1q68d", "1234", "usb")


def test_watchdog_that_cannot_be_started_says_so(board):
    panel = frail_panel(board, "vk1620")
    panel.guest.log.allow(COMPLAINT)
    fail(panel, "vk1620", 1, 100)
    with pytest.raises(OSError):
        fitted.open_watchdog(panel)
    panel.guest.sleep(10)
    assert panel.model.state["watchdog_ms"] == panel.model.counters["watchdog_bites"] == 0


def test_vk16d32_stays_under_its_cap(board):
    """NAKs at any byte, among resets, level changes and refreshes."""
    panel = frail_panel(board, "vk16d32", "max-brightness = <2>; vinka,refresh-ms = <100>;")
    panel.guest.log.allow(f"{COMPLAINT}|callbacks suppressed")
    chance = random.Random(1)
    for _ in range(100):
        if chance.random() < 0.5:
            panel.model.control("brownout")
        fail(panel, "vk16d32", chance.randrange(4), chance.choice([0, 1, 2, 5]))
        panel.write("brightness", chance.choice([0, 1, 2, 8]))
        panel.guest.sleep(chance.uniform(0, 0.2))
        panel.guest.settle()
    fail(panel, "vk16d32", 0)
    panel.write("brightness", 2)
    panel.guest.sleep(0.15)
    panel.guest.settle()
    assert panel.model.counters["max_level"] == 2 and failures(panel, "vk16d32") > 50
    assert panel.model.lit_set == fitted.picture("vk16d32", "1234", "usb")


@pytest.mark.parametrize("chip", CHIPS)
def test_dead_bus_holds_up_neither_suspend_nor_unbind(board, chip):
    panel = frail_panel(board, chip)
    fail(panel, chip, "always")
    panel.guest.suspend()
    panel.guest.sleep(0.05)
    fail(panel, chip, 0)
    panel.guest.sleep(LAST_RETRY)
    assert panel.model.lit_set == fitted.picture(chip, "1234", "usb")

    fail(panel, chip, "always")
    panel.unbind()
    assert not panel.bound
    assert [COMPLAINT in line or NO_ANSWER in line
            for line in panel.guest.log.take_warnings()] == [True] * 3


@pytest.mark.parametrize("chip", [chip for chip in CHIPS if chip not in PLUGGABLE])
def test_dead_bus_fails_probe(board, chip):
    panel = frail_panel(board, chip, supply="")
    panel.unbind()
    fail(panel, chip, "always")
    with pytest.raises(OSError):
        panel.bind()
    reason, = (line for line in panel.guest.log.take_warnings() if "failed with error" not in line)
    assert "/panel" in reason and "check its power" in reason
    assert not panel.bound and not panel.model.state["powered"]

    fail(panel, chip, 0)
    panel.bind()
    panel.show("5678")
    assert panel.model.lit_set == fitted.picture(chip, "5678")


def test_absent_vk16d32_fails_probe(board):
    guest = board(wiring.one_chip("vk16d32").replace("address = <66>", "address = <67>"))
    reason, = (line for line in guest.log.take_warnings() if "failed with error" not in line)
    assert COMPLAINT in reason and "address" in reason
    assert not Panel(guest).bound


def test_an_smbus_adapter_fails_probe(board):
    guest = board(wiring.one_chip("vk16d32", controller="vinka,smbus-only;"))
    reason, = (line for line in guest.log.take_warnings() if "failed with error" not in line)
    assert "plain I2C" in reason
    assert not Panel(guest).bound


def test_a_nak_that_the_adapter_reports_as_a_short_count_is_retried(board):
    panel = fitted.lit_panel(board, "vk16d32", NO_REFRESH, controller="vinka,short-counts;")
    panel.guest.log.allow(COMPLAINT)
    fail(panel, "vk16d32", 1)
    panel.show("5678")
    panel.guest.sleep(0.1)
    assert panel.model.lit_set == fitted.picture("vk16d32", "5678", "usb")


# With device links the kernel would hold the probe back, and the driver would have no say.
NO_LINKS = "fw_devlink=off"
GREETING = 'vinka,default-message = "1234";'


def assert_deferred(guest, reason):
    assert not guest.exists("/sys/class/leds/panel") and not guest.log.take_warnings()
    assert reason in guest.read(f"{DEBUGFS}/devices_deferred")


@pytest.mark.parametrize("chip", ["vk1q68d", "vk1620"])
def test_late_gpio_controller(board, chip):
    guest = board(fitted.tree(chip, GREETING), load=False, arguments=NO_LINKS)
    guest.run("modprobe", chip)
    assert_deferred(guest, "clk-gpios")
    guest.load_modules()
    assert Panel(guest).model.lit_set == fitted.picture(chip, "1234")


@pytest.mark.parametrize("chip", ["vk1640", "vk16d32"])
def test_late_regulator(board, chip):
    rail = 'rail: rail { compatible = "regulator-fixed"; regulator-name = "rail"; };'
    guest = board(rail + fitted.tree(chip, GREETING + "vdd-supply = <&rail>;"), load=False,
                  arguments=NO_LINKS)
    driver = "/sys/bus/platform/drivers/reg-fixed-voltage"
    guest.write(f"{driver}/unbind", "rail")
    guest.load_modules()
    assert_deferred(guest, "vdd-supply")
    assert Panel(guest).model.counters["frames"] == 0
    guest.write(f"{driver}/bind", "rail")
    guest.settle()
    assert Panel(guest).model.lit_set == fitted.picture(chip, "1234")
