# SPDX-License-Identifier: GPL-2.0-only
"""Measure what the drivers cost on the wire, in virtual time."""

import argparse
import sys

from rig import kernels, packages
from rig.host import RigError, say

from . import report


def main() -> int:
    parser = argparse.ArgumentParser(prog="make bench ARGS=", description=__doc__)
    parser.add_argument("--write", action="store_true",
                        help="also put the tables into Documentation/performance.rst")
    options = parser.parse_args()
    try:
        packages.need(*kernels.get("uml").packages())
        figures = report.measure()
        for name, table in figures.items():
            print(f"\n{name.capitalize()}\n{table}", end="")
        print("\nDocumentation/performance.rst explains each table.")
        if options.write:
            report.PAGE.write_text(report.fill(report.PAGE.read_text(), figures))
    except RigError as error:
        say(str(error))
        return 1
    except KeyboardInterrupt:
        return 130
    return 0


if __name__ == "__main__":
    sys.exit(main())
