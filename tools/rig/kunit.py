# SPDX-License-Identifier: GPL-2.0-only
"""Run the KUnit modules, and read their results."""

import re
from typing import NamedTuple

from .guest import DEBUGFS, Guest
from .host import CHECKOUT

RESULT = re.compile(r"( *)(ok|not ok) \d+ (.*?)( # SKIP.*)?")


class Case(NamedTuple):
    name: str
    outcome: str


def module_names() -> list[str]:
    """Known from the Kbuild files, so that listing the tests needs no build."""
    text = "".join(path.read_text() for path in (CHECKOUT / "kunit").rglob("Kbuild"))
    rules = re.findall(r"^obj-.*", text.replace("\\\n", " "), re.MULTILINE)
    return sorted(re.findall(r"([\w-]+-test)\.o", " ".join(rules)))


def parse(ktap: str) -> list[Case]:
    """The innermost results. A group counts only if it fails while none of its cases does."""
    cases: list[tuple[int, Case]] = []
    for match in filter(None, map(RESULT.fullmatch, ktap.splitlines())):
        depth, name = len(match[1]), match[3]
        outcome = "failed" if match[2] == "not ok" else "skipped" if match[4] else "passed"
        members: list[Case] = []
        while cases and cases[-1][0] > depth:
            members.insert(0, cases.pop()[1])
        # KUnit reports a suite that it has not run as passed, with no cases.
        if depth == 0 and not members and outcome == "passed":
            name, outcome = f"{name}: no case ran", "failed"
        group = [Case(f"{name}: {member.name}", member.outcome) for member in members]
        if not group or outcome == "failed" and all(case.outcome != "failed" for case in group):
            group.append(Case(name, outcome))
        cases += [(depth, case) for case in group]
    return [case for _, case in cases]


def run(guest: Guest, module: str, *parameters: str) -> list[Case]:
    guest.run("modprobe", module, *parameters, timeout=3600)
    ktap = "\n".join(map(guest.read, guest.glob(f"{DEBUGFS}/kunit/*/results")))
    guest.run("rmmod", module)
    return parse(ktap)
