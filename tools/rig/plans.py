# SPDX-License-Identifier: GPL-2.0-only
"""Which tests each make target runs, and on which kernels."""

from collections.abc import Set

PLANS = ("quick", "all", "soak")

MARKERS = {
    "slow": "left out of `make test`",
    "soak": "run by `make soak` alone",
    "stock": "also run on Debian's arm64 kernels, in real time on two CPUs",
    "linedisp": "also run with the kernel's own linedisp core",
    "kernels(*names)": "run on these kernels and no others",
    "packages(*names)": "needs these Debian packages on the host",
}


def includes(plan: str, markers: Set[str]) -> bool:
    if plan == "soak" or "soak" in markers:
        return plan == "soak" and "soak" in markers
    return plan == "all" or "slow" not in markers


def kernel_names(plan: str, markers: Set[str]) -> list[str]:
    names = ["uml"]
    if plan == "all":
        names += ["newest"]
        names += ["stock-6.1", "stock-6.12"] if "stock" in markers else []
        names += ["uml-linedisp"] if "linedisp" in markers else []
    return names
