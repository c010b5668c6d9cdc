# SPDX-License-Identifier: GPL-2.0-only
"""Take a board apart after a test, and find what the test left wrong."""

from pathlib import PurePosixPath

from . import model
from .chips import MODULES
from .guest import DEBUGFS, Guest

KMEMLEAK = f"{DEBUGFS}/kmemleak"

# More than kmemleak's least age of a leak, and a whole turn of the timer wheel's third level: the
# next test finds its timers rounded the same way whichever tests came before.
ROUND_NS = 5_120_000_000


def violations(guest: Guest) -> list[str]:
    """Those of the models that are there, and of those that were."""
    paths = [f"{model.ROOT}/violations", f"{model.ROOT}/departed"]
    return [line for path in paths if guest.exists(path) for line in guest.read(path).splitlines()]


def unbind_chips(guest: Guest) -> None:
    """Each driver has the name of its module."""
    for bus in ("platform", "i2c", "spi"):
        for driver in guest.glob(f"/sys/bus/{bus}/drivers/*"):
            if PurePosixPath(driver).name not in MODULES:
                continue
            for name in guest.listdir(driver):
                if name != "module" and guest.exists(f"{driver}/{name}/driver"):
                    guest.write(f"{driver}/unbind", name)


def leaks(guest: Guest) -> list[str]:
    if not guest.kernel.has("DEBUG_KMEMLEAK"):
        return []
    guest.sleep((2 * ROUND_NS - guest.now_ns() % ROUND_NS) / 1e9)
    # An object is reported only once a scan finds it as the one before left it.
    guest.write(KMEMLEAK, "scan")
    guest.write(KMEMLEAK, "scan")
    report = guest.read(KMEMLEAK)
    return [report] if report else []


def dismantle(guest: Guest) -> list[str]:
    """Stop, close, unbind and remove everything. Return the findings, which should be none."""
    for process in guest.processes:
        process.kill()
    for file in guest.files:
        file.close()
    # The models must outlive the drivers, to judge their last frames.
    unbind_chips(guest)
    guest.settle()
    found = [f"violation: {line}" for line in violations(guest)]
    while guest.overlays:
        guest.remove()
    guest.settle()
    found += leaks(guest)
    return found + [f"kernel: {line}" for line in guest.log.trouble()]
