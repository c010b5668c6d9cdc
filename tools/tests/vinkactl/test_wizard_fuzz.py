# SPDX-License-Identifier: GPL-2.0-only
"""The wizard's questions survive any answers, under ASan and UBSan."""

import re
import subprocess
from pathlib import Path

import pytest

from helpers import systems
from rig.host import CHECKOUT, run

pytestmark = pytest.mark.packages(*systems.PACKAGES)


@pytest.fixture(scope="module")
def fuzzer(tmp_path_factory):
    """wizard_fuzz.c, linked with the objects of the sanitized vinkactl."""
    helpers = Path(systems.__file__).parent
    objects = [path for path in systems.program().parent.rglob("*.o")
               if path.parent.name in ("base", "panel", "display", "wizard")]
    program = tmp_path_factory.mktemp("fuzz") / "wizard_fuzz"
    run("gcc", "-D_GNU_SOURCE", f"-I{CHECKOUT}/tools/vinkactl", *systems.SANITIZERS.split(),
        "-no-pie", "-o", program, helpers / "wizard_fuzz.c", helpers / "sanitizers.c", *objects)
    return program


@pytest.mark.parametrize("count", [6, pytest.param(60, marks=pytest.mark.soak)])
@pytest.mark.parametrize("chip", ["4 7 led", "7 10 led", "16 8 led", "4 32 lcd", "8 32 lcd"])
def test_random_answers(fuzzer, tmp_path, chip, count):
    result = subprocess.run([fuzzer, *chip.split(), "0", str(count)], cwd=tmp_path, text=True,
                            capture_output=True)
    assert result.returncode == 0, result.stdout.rsplit("\nSeed", 1)[-1][-3000:] + result.stderr
    assert len(set(re.findall(r"(?m)^\[\d+\] (\w+ \w+ \w+)", result.stdout))) >= 10
