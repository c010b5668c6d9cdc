# SPDX-License-Identifier: GPL-2.0-only
"""Someone who answers the wizard, knowing only the prompts and what the panel looks like."""

import re

from demo import build

# The sanitizer needs no library when it traps, so it fits a static program.
CFLAGS = "-O1 -Werror -D_FORTIFY_SOURCE=2 -fsanitize=undefined -fsanitize-undefined-trap-on-error"

PROMPT = re.compile(r"\[\d+\] ([^\n]*) > \Z")

READINGS = {"abcdef": "0", "bc": "1", "abdeg": "2", "abcdg": "3", "bcfg": "4", "acdfg": "5",
            "acdefg": "6", "abc": "7", "abcdefg": "8", "abcdfg": "9", "abcefg": "A", "adef": "C",
            "adefg": "E", "aefg": "F", "bcefg": "H", "def": "L", "abefg": "P", "bcdef": "U"}

# The row and column of each segment in a drawing
DRAWN = {7: dict(a=(0, 1), b=(1, 3), c=(3, 3), d=(4, 1), e=(3, 0), f=(1, 0), g=(2, 1)),
         14: dict(a=(0, 1), b=(1, 4), c=(3, 4), d=(4, 1), e=(3, 0), f=(1, 0), g1=(2, 1), g2=(2, 3),
                  h=(1, 1), i=(1, 2), j=(1, 3), k=(3, 1), l=(3, 2), m=(3, 3))}


def install(guest):
    """Put vinkactl on the path, and clear the folder in which it runs."""
    if not guest.exists("/usr/bin/vinkactl"):
        guest.put("/usr/bin/vinkactl", build.vinkactl(guest.kernel.architecture, CFLAGS))
    guest.sh("rm -f /*.dts /*.answers")
    return guest


def drawn_shapes(lines, count, size):
    """The lit segments of each digit in a plain drawing, 80 columns wide."""
    width = 5 if size == 7 else 6
    shapes = []
    for digit in range(count):
        band, place = divmod(digit, 80 // width)
        shapes.append({name for name, (row, column) in DRAWN[size].items()
                       if lines[6 * band + row].ljust(80)[place * width + column] != " "})
    return shapes


def reading(shape):
    if {"g1", "g2"} <= shape:
        shape = shape - {"g1", "g2"} | {"g"}
    return READINGS.get("".join(sorted(shape)), "_")


def yes_if(condition):
    return "y" if condition else "n"


def answer(glass, lit, screen, patience):
    """The true answer to the last question. Past `patience` things, they go one by one."""
    question = PROMPT.search(screen)[1]
    seen, shapes = glass.seen(lit), glass.shapes(lit)
    if question.startswith("How many digits"):
        return str(sum(map(bool, shapes)))
    if question.startswith("How many segments"):
        return "14" if any(shape & set("hijklm") for shape in shapes) else "7"
    if question.startswith("What is lit"):
        assert len(seen) <= 1
        return seen[0] if seen else "n"
    if question.startswith("Is anything lit"):
        return yes_if(seen)
    if question.startswith("Is any segment"):
        return yes_if(any(shapes))
    if question.startswith("What else is lit"):
        return ", ".join(seen) if 0 < len(seen) <= patience else yes_if(seen)
    if question.startswith("Which of these"):
        listed = re.findall(r"  \((\d+)\) (.*?)(?=  \(|\n)", screen)
        return " ".join(number for number, name in listed if name in seen) or "n"
    if match := re.match(r"Is more than one segment of digit (\d+)", question):
        return yes_if(len(shapes[int(match[1]) - 1]) > 1)
    if match := re.match(r"Does the panel read (\w+)", question):
        text = "".join(map(reading, shapes))
        return "y" if text == match[1] else text
    if question.startswith("Are all those dots"):
        digits = re.findall(r"dots after digits ([\d ]+)", screen)[-1].split()
        return yes_if(sorted(seen) == sorted(f"{digit}." for digit in digits))
    if question.startswith("Do the digits look like this"):
        lines = f"\n{screen}".split("\n\n", 1)[1].split("\n")
        drawn = drawn_shapes(lines, len(shapes), len(glass.segments))
        return " ".join(str(n + 1) for n in range(len(shapes)) if drawn[n] != shapes[n]) or "y"
    assert question.startswith("That is the whole panel"), screen
    return "y"


class Person:
    """Runs `vinkactl map`. `screen` is what it has printed since the last answer."""

    def __init__(self, panel, glass, *options, patience=12):
        self.panel, self.glass, self.guest = panel, glass, panel.guest
        self.process = self.guest.start("vinkactl", "map", *options, panel.label)
        self.keys = list(glass.keys)
        self.answers = []
        self.patience = patience
        self.transcript = self.screen = ""
        self.look()

    def look(self):
        def ready():
            self.guest.settle()
            self.screen = self.process.stdout[len(self.transcript):]
            return PROMPT.search(self.screen) or self.process.poll()

        self.guest.wait_for(ready, timeout=60)
        self.transcript += self.screen

    @property
    def question(self):
        """Empty once the wizard has ended."""
        return "" if self.process.result else PROMPT.search(self.screen)[1]

    def say(self, text):
        self.answers.append(text)
        assert len(self.answers) < 500, self.transcript[-3000:]
        self.process.stdin.write(f"{text}\n")
        self.look()
        return self.screen

    def press(self, row, column):
        self.panel.model.control("key", row, column, 1)
        self.look()
        self.panel.model.control("key", row, column, 0)
        self.guest.sleep(0.1)
        return self.screen

    @property
    def truth(self):
        return answer(self.glass, self.panel.model.lit_set, self.screen, self.patience)

    def step(self):
        if not self.question.startswith("Press"):
            truth = self.truth
            # A half digit can look like a 1 when it was sent something else.
            while match := re.search(r"Digit (\d+) should not be able", self.say(truth)):
                place = int(match[1])
                truth = f"{truth[:place - 1]}_{truth[place:]}"
        elif self.keys:
            self.press(*self.keys[0])
            self.say(self.glass.keys[self.keys.pop(0)][0])
        else:
            self.say("")

    def until(self, start):
        """Answer truly up to a question that starts so."""
        while not self.question.startswith(start):
            assert self.question, self.transcript + self.process.stderr
            self.step()
        return self

    def finish(self):
        """Answer truly to the end, and return the overlay's source."""
        while self.question:
            self.step()
        assert self.process.result.returncode == 0, self.transcript + self.process.stderr
        return self.guest.read(re.search(r"Wrote (.*)\. On", self.screen)[1])
