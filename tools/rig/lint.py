# SPDX-License-Identifier: GPL-2.0-only
"""The style and type checks. Each returns its findings, or raises RigError with them."""

import os
import re
import sys
import tempfile
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from . import kernels, modules, packages, source
from .host import BUILD, CHECKOUT, JOBS, RIG, RigError, run, say, step

EXAMPLES = "Documentation/examples"

# The C files under tools/ that are not programs
KERNEL_MODULES = ("vinka-rig.c", "fake_tm16xx.c")

CHECKPATCH_EXCEPTIONS = {
    # A macro that stands for two cells cannot have parentheses.
    "dt-bindings/*.h": "COMPLEX_MACRO",
    # checkpatch takes _Generic for a function with a bad name.
    "compat.h": "CAMELCASE",
}


def files(*patterns: str) -> list[str]:
    """The matching files that git tracks, or would if they were added."""
    names = run("git", "-c", f"safe.directory={CHECKOUT}", "ls-files", "-z", "--cached", "--others",
                "--exclude-standard", "--", *patterns, cwd=CHECKOUT).split("\0")
    return [name for name in names if (CHECKOUT / name).is_file()]


def checkpatch() -> str:
    tree = source.fetch()

    def check(name: str) -> str:
        excused = [f"--ignore={kinds}" for pattern, kinds in CHECKPATCH_EXCEPTIONS.items()
                   if Path(name).match(pattern)]
        try:
            return run(tree / "scripts/checkpatch.pl", *excused, "--file", name, cwd=CHECKOUT)
        except RigError as error:
            return str(error).partition("\n")[2] + "\n"

    with ThreadPoolExecutor(JOBS) as pool:
        return "".join(pool.map(check, files("*.c", "*.h")))


def shellcheck() -> str:
    scripts = [name for name in files()
               if re.match(rb"#!.*\b(ba|da)?sh\b", (CHECKOUT / name).read_bytes())
               or name.endswith(".bash")]
    return run("shellcheck", "--external-sources", *scripts, cwd=CHECKOUT)


def flake8() -> str:
    return run(sys.executable, "-m", "flake8", *files("*.py"), cwd=CHECKOUT)


def mypy() -> str:
    return run(sys.executable, "-m", "mypy", "--no-error-summary", f"--cache-dir={BUILD / 'mypy'}",
               *files("tools/*.py", f"{EXAMPLES}/*.py", ":!tools/tests"), cwd=CHECKOUT)


def compiler() -> str:
    """W=1, which checks the kernel-doc comments too, and sparse."""
    kernel = kernels.get("uml")
    whole = "" if modules.is_spotless(kernel) else \
        modules.warnings(kernel, CHECKOUT, modules.SOURCES, "VINKA_LINEDISP=own")
    return whole + modules.sparse(kernel) \
        + modules.warnings(kernel, RIG / "guest", modules.RIG_SOURCES, "C=1") \
        + modules.warnings(kernel, CHECKOUT / "drivers", ["."], "C=1", "VINKA_LINEDISP=kernel")


def programs() -> str:
    """The guests' programs and the examples, with the libc checks that Ubuntu's gcc turns on."""
    return "".join(
        run("gcc", "-S", "-o", os.devnull, "-O2", "-Wall", "-Wformat-security", "-U_FORTIFY_SOURCE",
            "-D_FORTIFY_SOURCE=3", "-D_GNU_SOURCE=", "-Itools/vinkactl", name, cwd=CHECKOUT)
        for name in files("tools/*.c", f"{EXAMPLES}/*.c", ":!tools/vinkactl",
                          *(f":!*/{name}" for name in KERNEL_MODULES)))


def sphinx() -> str:
    with tempfile.TemporaryDirectory() as output:
        return run(sys.executable, "-m", "sphinx", "-q", "-W", "--keep-going",
                   Path("Documentation"), output, cwd=CHECKOUT)


CHECKS: dict[str, Callable[[], str]] = {
    check.__name__: check
    for check in (flake8, mypy, shellcheck, checkpatch, sphinx, programs, compiler)}


def main(names: Sequence[str]) -> int:
    """Run the named checks, or all. One that fails does not stop the rest."""
    if unknown := set(names) - set(CHECKS):
        raise RigError(f"there is no check {unknown.pop()!r}; choose from {', '.join(CHECKS)}")
    packages.need("git", "perl", "flake8", "mypy", "shellcheck", "sparse", "python3-sphinx",
                  "gcc", "libc6-dev")
    failed = []
    for name in names or CHECKS:
        with step(f"lint: {name}"):
            try:
                findings = CHECKS[name]().strip()
            except RigError as error:
                findings = str(error)
        if findings:
            print(findings, flush=True)
            failed.append(name)
    say(f"lint failed: {', '.join(failed)}" if failed else "lint found nothing")
    return 1 if failed else 0
