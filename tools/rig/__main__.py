# SPDX-License-Identifier: GPL-2.0-only
"""The commands behind the make targets."""

import argparse
import subprocess
import sys

from . import coverage, kernels, lint, modules, packages, plans
from .host import CHECKOUT, JOBS, RigError, environment, say

BASICS = ("python3-pytest", "python3-pytest-xdist", "make", "gcc", "libc6-dev", "flex", "bison",
          "bc", "perl", "xz-utils", "kmod", "cpp", "device-tree-compiler")
TESTS = CHECKOUT / "tools/tests"


def with_folder(argument: str) -> str:
    """A test file's bare name gets the folder of its subject. Other arguments stay as they are."""
    name, separator, test = argument.partition("::")
    found = [path for path in TESTS.glob("*/test_*.py") if path.name == name]
    return f"{found[0].relative_to(TESTS)}{separator}{test}" if found else argument


def test(plan: str, arguments: list[str]) -> int:
    packages.need(*BASICS)
    gcov = plan == "coverage"
    # Whatever is built here has every core, and a failure is told once and not by each test.
    for name in plans.kernel_names(plan, set()):
        modules.build(kernels.get(name), gcov)
    if gcov:
        coverage.reset()
    status = subprocess.call(
        [sys.executable, "-m", "pytest", "-q", f"-n{JOBS}", f"--plan={plan}",
         *map(with_folder, arguments)],
        cwd=TESTS, env=environment())
    return 1 if gcov and not coverage.report() else status


def main() -> int:
    parser = argparse.ArgumentParser(prog="rig", description=__doc__)
    commands = parser.add_subparsers(dest="command", required=True)
    tests = commands.add_parser("test", help="set up, and run the tests of a plan")
    tests.add_argument("plan", choices=plans.PLANS)
    tests.add_argument("arguments", nargs=argparse.REMAINDER, help="for pytest")
    commands.add_parser("lint", help="check style and types").add_argument("checks", nargs="*")
    options = parser.parse_args()
    try:
        if options.command == "lint":
            return lint.main(options.checks)
        return test(options.plan, options.arguments)
    except RigError as error:
        say(str(error))
        return 1
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main())
