# SPDX-License-Identifier: GPL-2.0-only
"""Run the whole benchmark, and keep the manual's page in step with it."""

import re
from concurrent.futures import ThreadPoolExecutor

from rig import modules
from rig.chips import FIVE
from rig.host import CHECKOUT, JOBS, RigError, step

from . import calls, measurements, moving, subjects, tables

PAGE = CHECKOUT / "Documentation/performance.rst"

# A comment names each table, which ends at a blank line.
TABLE = re.compile(r"^(\.\. bench: (\w+)\n\n)(?:.+\n)+", re.MULTILINE)


def measure() -> dict[str, str]:
    """The text of each table, by name."""
    modules.build(measurements.KERNEL, False)
    with step("measuring"), ThreadPoolExecutor(JOBS) as pool:
        chips = subjects.CHIPS + subjects.ON_SPI
        running = pool.map(measurements.display, chips + subjects.PANELS)
        crowds = [(subject, pool.submit(measurements.many, subject, count))
                  for subject in subjects.CHIPS if subject.chip in FIVE for count in (1, 10)]
        crowds.append((subjects.CHIPS[0]._replace(name="Shared lines"),
                       pool.submit(measurements.twins)))
        controllers = pool.map(calls.measure, ("", subjects.SLEEPING))
        fastest = pool.map(measurements.fastest, moving.SUBJECTS)
        keypad = pool.submit(measurements.keypad).result()
        displays = list(running)

    return {name: tables.render(table) for name, table in {
        "events": tables.events(keypad),
        "clock": tables.workload(displays, "clock"),
        "counter": tables.workload(displays, "counter"),
        "scroll": tables.workload(displays, "scroll"),
        "calls": tables.gpio_calls(*controllers),
        "displays": tables.crowds((subject, run.result()) for subject, run in crowds),
        "refresh": tables.refresh(displays[:len(chips)]),
        "fastest": tables.fastest(fastest),
        "keys": tables.polling(keypad),
    }.items()}


def fill(page: str, figures: dict[str, str]) -> str:
    """The page with these tables in place of its own."""
    names = [name for _, name in TABLE.findall(page)]
    if sorted(names) != sorted(figures):
        raise RigError(f"{PAGE.name} has the tables {names}; it must have {list(figures)}")
    return TABLE.sub(lambda match: match[1] + figures[match[2]], page)
