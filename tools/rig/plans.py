# SPDX-License-Identifier: GPL-2.0-only
"""Which tests each make target runs, and on which kernels."""

from collections.abc import Set

from . import kernels

MARKERS = {
    "slow": "left out of `make test`",
    "soak": "run by `make soak` alone",
    "stock": "also run on Debian's arm64 kernels, in real time on two CPUs",
    "linedisp": "also run with the kernel's own linedisp core",
    "kernels(*names)": "run on these kernels and no others",
    "packages(*names)": "needs these Debian packages on the host",
}

# For each plan: the kernels of every test (under ""), and those that a marker adds
PLANS = {
    "quick": {"": ["uml"]},
    "all": {
        "": ["uml", "newest"],
        "stock": ["stock-oldest", "stock"],
        "linedisp": ["builtin", "newest-modular"],
    },
    "soak": {"": ["uml"]},
    "coverage": {"": ["uml"], "linedisp": ["uml-linedisp"]},
}

# Folders of tests whose subject is the same code on any kernel. The tests of programs never run on
# a second user-mode kernel, and of the others only the quick ones do. A `kernels` marker overrides.
PROGRAMS = ("vinkactl", "manual")
PURE_CODE = ("text", "panel", "devicetree")


def includes(plan: str, markers: Set[str]) -> bool:
    if plan == "soak" or "soak" in markers:
        return plan == "soak" and "soak" in markers
    return plan != "quick" or "slow" not in markers


def kernels_by_marker(plan: str) -> dict[str, list[str]]:
    if plan == "quick" and kernels.get("uml").obstacle():
        return PLANS[plan] | {"stock": [kernels.for_this_host().name]}
    return PLANS[plan]


def kernel_names(plan: str, markers: Set[str], folder: str = "") -> list[str]:
    chosen = [name for marker, names in kernels_by_marker(plan).items()
              if not marker or marker in markers for name in names]
    once = folder in PROGRAMS or folder in PURE_CODE and "slow" in markers
    return [name for name in chosen if not (once and name == "newest")]


def allows(plan: str, kernel: str) -> bool:
    """Whether a test that names its own kernels may have this one."""
    return plan in ("all", "soak") or any(kernel in names for names in PLANS[plan].values())
