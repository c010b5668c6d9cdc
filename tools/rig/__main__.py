# SPDX-License-Identifier: GPL-2.0-only
"""The commands behind the make targets."""

import argparse
import subprocess
import sys

from . import coverage, kernels, lint, modules, packages, plans
from .host import CHECKOUT, JOBS, RigError, environment, say

PYTEST = ("python3-pytest", "python3-pytest-xdist")
TESTS = CHECKOUT / "tools/tests"


def with_folder(argument: str) -> str:
    """A test file's bare name gets the folder of its subject. Other arguments stay as they are."""
    name, separator, test = argument.partition("::")
    found = [path for path in TESTS.glob("*/test_*.py") if path.name == name]
    return f"{found[0].relative_to(TESTS)}{separator}{test}" if found else argument


def test(plan: str, arguments: list[str]) -> int:
    def pytest(*options: str) -> int:
        # loadgroup hands the tests out one by one, so no core is left with a batch of long ones.
        return subprocess.call([sys.executable, "-m", "pytest", "-q", f"-n{JOBS}",
                                "--dist=loadgroup", f"--plan={plan}",
                                *map(with_folder, arguments), *options],
                               cwd=TESTS, env=environment())

    wanted = [kernels.get(name) for name in plans.kernel_names(plan, set())]
    possible = [kernel for kernel in wanted if not kernel.obstacle()]
    if not possible:
        say(f"{wanted[0].obstacle()}: the tests that need it will be skipped")
    packages.need(*PYTEST, *(name for kernel in possible or [kernels.for_this_host()]
                             for name in kernel.packages()))
    gcov = plan == "coverage"
    # Before the first long build, ask for a password or name what is missing.
    if not all(modules.staged_folder(kernel, gcov).exists() for kernel in possible):
        if status := pytest("-n0", "-q", "--install-only"):
            return status
    # Whatever is built here has every core, and a failure is told once and not by each test.
    for kernel in possible:
        modules.build(kernel, gcov)
    if gcov:
        coverage.reset()
    status = pytest()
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
