# SPDX-License-Identifier: GPL-2.0-only
"""The commands behind the make targets."""

import argparse
import subprocess
import sys

from . import kernels, modules, packages, plans
from .host import CHECKOUT, JOBS, RigError, environment, say


def test(plan: str, arguments: list[str]) -> int:
    packages.need("python3-pytest", "python3-pytest-xdist", "make", "gcc", "libc6-dev", "flex",
                  "bison", "bc", "perl", "xz-utils", "kmod", "cpp", "device-tree-compiler")
    modules.build(kernels.get("uml"))
    command = [sys.executable, "-m", "pytest", "-q", f"-n{JOBS}", f"--plan={plan}", *arguments]
    return subprocess.call(command, cwd=CHECKOUT / "tools/tests", env=environment())


def main() -> int:
    parser = argparse.ArgumentParser(prog="rig", description=__doc__)
    commands = parser.add_subparsers(dest="command", required=True)
    tests = commands.add_parser("test", help="set up, and run the tests of a plan")
    tests.add_argument("plan", choices=plans.PLANS)
    tests.add_argument("arguments", nargs=argparse.REMAINDER, help="for pytest")
    options = parser.parse_args()
    try:
        return test(options.plan, options.arguments)
    except RigError as error:
        say(str(error))
        return 1
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main())
