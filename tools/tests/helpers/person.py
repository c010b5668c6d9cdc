# SPDX-License-Identifier: GPL-2.0-only
"""Someone who answers the wizard, knowing only the prompts and what the panel looks like."""

import re

from demo import build
from rig.wiring import listed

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
DRAWN[16] = {name: place for name, place in DRAWN[14].items() if name not in "ad"} \
    | dict(a1=(0, 1), a2=(0, 3), d1=(4, 1), d2=(4, 3))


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
    for bar in "adg":
        if (halves := {f"{bar}1", f"{bar}2"}) <= shape:
            shape = shape - halves | {bar}
    return READINGS.get("".join(sorted(shape)), "_")


def yes_if(condition):
    return "y" if condition else "n"


def touched(glass, lit):
    """The marks, as in "dot 2", and the icons that are lit, even in part."""
    things = {f"{mark} {digit + 1}": leds
              for mark, marks in (("dot", glass.dots), ("colon", glass.colons),
                                  ("degree", glass.degrees))
              for digit, leds in marks.items()} | glass.icons
    return [name for name, leds in things.items() if lit & set(listed(leds))]


def extras(glass, lit):
    """The same at a glance: the lower half of a colon is a dot only while it is alone."""
    things = touched(glass, lit)
    for digit, colon in glass.colons.items():
        if glass.dots.get(digit) in lit & set(listed(colon)):
            alone = lit & set(listed(colon)) == {glass.dots[digit]}
            things.remove(f"{'colon' if alone else 'dot'} {digit + 1}")
    return things


def lit_segments(glass, lit):
    return [f"{digit}{name}" for digit, shape in enumerate(glass.shapes(lit), 1)
            for name in sorted(shape)]


def is_lit(label, glass, lit):
    """Whether a thing that the wizard names is lit, even in part."""
    if match := re.fullmatch(r"the (dot|colon|degree)(?: sign)? after digit (\d+)", label):
        label = f"{match[1]} {match[2]}"
    elif match := re.fullmatch(r"segment (\w+) of digit (\d+)", label):
        label = match[2] + match[1]
    elif match := re.fullmatch(r"the (top|bottom) of the leading 1", label):
        label = "1b" if match[1] == "top" else "1c"
    return label in lit_segments(glass, lit) + touched(glass, lit)


def wrong_digits(glass, lit, screen):
    lines = screen.rsplit("Stage ", 1)[1].split("\n")[1:]
    drawn = drawn_shapes(lines, len(glass.digits), len(glass.segments))
    return [str(n + 1) for n, shape in enumerate(glass.shapes(lit)) if drawn[n] != shape]


def answer(glass, lit, transcript, patience):
    """The true answer to the last question. Past `patience` things, they go one by one."""
    screen = transcript.rsplit("\nStage ", 1)[1]
    question = PROMPT.search(screen)[1]
    shapes = glass.shapes(lit)
    seen = lit_segments(glass, lit) + extras(glass, lit)
    heeded = shapes["Ignore dots, icons and the" in screen:]
    if question.startswith("How many digits"):
        return str(sum(map(bool, shapes)))
    if question.startswith("Is the leftmost digit only a 1"):
        letters = {name[0] for name in shapes[0]}
        return "minus" if letters == {"g"} else yes_if(letters - {"g"} == {"b", "c"})
    if question.startswith("How many segments"):
        names = set().union(*shapes)
        return "16" if "a1" in names else "14" if names & set("hijklm") else "7"
    if question.startswith("What is lit?"):
        return " ".join(seen) or "nothing"
    if question.startswith("Is anything lit"):
        return yes_if(seen)
    if question.startswith("Is any segment"):
        return yes_if(any(heeded))
    if question.startswith("What is lit now"):
        return ", ".join(seen) or "nothing" if len(seen) <= patience else "one by one"
    if question.startswith("Is it lit"):
        return yes_if(is_lit(re.search(r"only for\n  (.*)", screen)[1], glass, lit))
    if question.startswith("Which of these"):
        labels = re.findall(r"  \((\d+)\) (.*?)(?=  \(|\n)", screen)
        return " ".join(number for number, label in labels if is_lit(label, glass, lit)) or "none"
    if question.startswith("Is any other segment"):
        names, digit = re.search(r"This lights segments? (.*) of digit (\d+)", screen).groups()
        return yes_if(shapes[int(digit) - 1] - set(names.split(" and ")))
    if question.startswith("What do the digits read"):
        return "".join(map(reading, heeded))
    if question.startswith("Are exactly those dots"):
        digits = re.search(r"after these digits:\n(.*)", screen)[1].split()
        return yes_if(sorted(seen) == sorted(f"dot {digit}" for digit in digits))
    if question.startswith("Are both of its dots"):
        digit = int(re.search(r"colon after digit (\d+)", screen)[1])
        return yes_if(set(listed(glass.colons[digit - 1])) <= lit)
    if question.startswith("Does the panel match"):
        return yes_if(not wrong_digits(glass, lit, transcript))
    if question.startswith("Which digits differ"):
        return " ".join(wrong_digits(glass, lit, transcript.rsplit("test pattern", 1)[0])) or "none"
    assert question.startswith("Is that your panel"), screen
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
        return answer(self.glass, self.panel.model.lit_set, self.transcript, self.patience)

    def step(self):
        if not self.question.startswith("Press"):
            truth = self.truth
            # A digit that lacks segments can look like another character than it was sent.
            while match := re.search(r"Digit (\d+) should not be able", self.say(truth)):
                place = int(match[1]) - (len(self.glass.digits) - len(truth))
                truth = f"{truth[:place - 1]}_{truth[place:]}"
        elif self.keys:
            self.press(*self.keys[0])
            self.say(self.glass.keys[self.keys.pop(0)][0])
        else:
            self.say("done")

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
        return self.guest.read(re.search(r"description is in (.*)\.\n", self.screen)[1])
