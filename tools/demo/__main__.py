# SPDX-License-Identifier: GPL-2.0-only
"""`make demo` and `make demo-picture`."""

import argparse
import locale
import os
import signal
import sys
from pathlib import Path

from rig import kernels, modules, packages
from rig.host import RigError, step

from . import live, machine, svg, tour
from .machine import Demo


def print_tour(demo: Demo) -> None:
    for scene in tour.SCENES:
        print("\n".join(tour.play(demo, scene)), end="\n\n")
        # Long enough for what scrolls to have moved
        demo.sleep(0.3)
        print(demo.picture(), flush=True)
    print("In a terminal, `make demo` goes on to a shell.")


def take_picture(demo: Demo, path: Path) -> None:
    lines = list(tour.play(demo, tour.PORTRAIT))
    picture = demo.picture(colour=True).splitlines()
    # A terminal has no row to spare between its two bands of panels; a page has.
    picture.insert(len(picture) // 2, "")
    path.write_text(svg.render([*picture, "", *lines[1:]]), encoding="utf-8")


def has_terminal() -> bool:
    return os.isatty(0) and os.isatty(1) and os.environ.get("TERM", "dumb") != "dumb"


def main() -> int:
    parser = argparse.ArgumentParser(prog="demo", description=__doc__)
    parser.add_argument("--svg", type=Path, help="only save a picture of the panels in this file")
    options = parser.parse_args()
    unicode = bool(options.svg) or locale.getpreferredencoding().lower() == "utf-8"
    # QEMU has a session of its own, so only an orderly exit ends it.
    for number in (signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, lambda number, _: sys.exit(128 + number))

    kernel = kernels.for_this_host()
    packages.need(*kernel.packages())
    modules.build(kernel, False)
    machine.files()
    with step(f"booting Debian's {kernel.architecture} kernel under QEMU"):
        demo = Demo(unicode=unicode)

    if has_terminal() and not options.svg:
        live.run(demo, unicode)
        return 0
    with demo:
        if options.svg:
            take_picture(demo, options.svg)
        else:
            print_tour(demo)
    return 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (RigError, TimeoutError) as error:
        sys.exit(f"demo: {error}")
    except KeyboardInterrupt:
        sys.exit(128 + signal.SIGINT)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        sys.exit(128 + signal.SIGPIPE)
