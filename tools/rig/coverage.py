# SPDX-License-Identifier: GPL-2.0-only
"""Line coverage of drivers/, gathered from each guest that ran modules built with gcov."""

import collections
import itertools
import json
import shutil
import subprocess
import tempfile
from pathlib import Path

from . import modules
from .guest import DEBUGFS, Guest
from .host import BUILD, RigError

FOLDER = BUILD / "coverage"
TARGET_PERCENT = 95


def reset() -> None:
    shutil.rmtree(FOLDER, ignore_errors=True)


def line_counts(guest: Guest) -> list[tuple[str, int, int]]:
    """The file and number of each line that could run, and how often it did."""
    staged = modules.staged_folder(guest.kernel, gcov=True)
    with tempfile.TemporaryDirectory() as name:
        # A KUnit module may compile a driver's source into itself.
        for index, notes in enumerate(staged.rglob("[!.]*.gcno")):
            shutil.copy(notes, f"{name}/{index}.gcno")
            counts = f"{DEBUGFS}/gcov{notes.with_suffix('.gcda')}"
            if guest.exists(counts):
                Path(f"{name}/{index}.gcda").write_bytes(guest.read_bytes(counts))
        # Its remarks on modules that never ran would land in the middle of the JSON.
        output = subprocess.check_output(
            ["gcov", "--json-format", "--stdout", *Path(name).glob("*.gcno")],
            stderr=subprocess.DEVNULL, text=True)

    lines = []
    for unit in (json.loads(line) for line in output.splitlines() if line.startswith("{")):
        for file in unit["files"]:
            path = Path(unit["current_working_directory"], file["file"]).resolve()
            if path.is_relative_to(staged / "drivers"):
                lines += [(str(path.relative_to(staged)), line["line_number"], line["count"])
                          for line in file["lines"]]
    return lines


def collect(guest: Guest) -> None:
    """Save the counts, before the guest goes."""
    FOLDER.mkdir(parents=True, exist_ok=True)
    with tempfile.NamedTemporaryFile("w", suffix=".json", dir=FOLDER, delete=False) as record:
        json.dump(line_counts(guest), record)


def ranges(numbers: list[int]) -> str:
    runs = [[number for _, number in group]
            for _, group in itertools.groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])]
    return " ".join(f"{part[0]}-{part[-1]}" if part[1:] else str(part[0]) for part in runs)


def report() -> bool:
    """Print each file's share and its lines that never ran. Return whether the target is met."""
    files: dict[str, collections.Counter[int]] = collections.defaultdict(collections.Counter)
    for record in FOLDER.glob("*.json"):
        for path, number, count in json.loads(record.read_text()):
            files[path][number] += count
    if not files:
        raise RigError("no guest left any counts")

    total = covered = 0
    for path, counts in sorted(files.items()):
        missed = sorted(number for number, count in counts.items() if not count)
        ran = len(counts) - len(missed)
        print(f"{path:40} {ran:4}/{len(counts):<4} {ran / len(counts):6.1%}  {ranges(missed)}")
        total, covered = total + len(counts), covered + ran
    print(f"{covered} of {total} lines ran: {covered / total:.1%} (target {TARGET_PERCENT}%)")
    return 100 * covered >= TARGET_PERCENT * total
