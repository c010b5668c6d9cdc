# SPDX-License-Identifier: GPL-2.0-only
"""Answers that versions 1.0.0 and 1.1.0 saved keep their meaning.

Each version wrote every file in its folder. NAME.answers has all the answers but the last y,
NAME.WHEN.answers was left by quitting on the way there, and NAME.dts is the result.
"""

from pathlib import Path

import pytest

from helpers.glass import ALL_KEYS, REAL
from helpers.person import Person, install
from rig.panels import NC, Layout, by_grid

pytestmark = pytest.mark.kernels("uml")

SAVED = Path(__file__).parent / "answers-1.0.0"
ANSWERS = "/panel-panel.dts.answers"

SMALL = Layout("vk1620b", by_grid((1, 0, 3)), colons={0: (4, 0)}, icons={"usb": (4, 1)})
GLASSES = REAL | {
    "slips": SMALL,
    # Here the two outputs were called a colon and an icon, in the other order.
    "words": Layout("vk1620b", SMALL.digits, colons={0: (4, 1)}, icons={"1:": (4, 0)}),
    "meter": Layout("vk1640", [[NC, (0, 1), (0, 2), *[NC] * 4], *by_grid((1, 2, 3))],
                    dots={n: (n, 7) for n in range(3)}, colons={1: (4, 0)}),
}


def resume(wire, name):
    glass = GLASSES[name.split(".")[0]]
    panel = wire(glass.chip, ALL_KEYS if glass.keys else "")
    saved = (SAVED / f"{name}.answers").read_bytes()
    install(panel.guest).put(ANSWERS, saved)
    person = Person(panel, glass, patience=20)
    assert f"Resuming after answer {len(saved.splitlines()) - 1}." in person.screen
    return person


def result(name):
    return (SAVED / f"{name}.dts").read_text().removesuffix("\n")


def in_any_order(source):
    """Icons and keys stand in the order in which they were found."""
    return sorted(source.replace(">;\t/*", ">,\t/*").split("\n"))


@pytest.mark.parametrize("name", ["dvd", "meter", "sc-hc20", "slips", "words", "x96-max"])
def test_whole_answers_give_the_same_overlay(wire, name):
    person = resume(wire, name)
    assert person.question.startswith("Is that your panel")
    assert person.finish() == result(name)


@pytest.mark.slow
@pytest.mark.parametrize("name, question", [
    ("dvd.locating", "Which of these"), ("dvd.naming", "What is that key for"),
    ("meter.checking", "Does the panel match"), ("sc-hc20.digits", "What is lit now"),
    ("slips.listed-twice", "What is lit?"), ("words.two-colons", "What is lit?"),
    ("x96-max.one-by-one", "Is anything lit"),
])
def test_half_finished_answers_lead_to_the_same_panel(wire, name, question):
    person = resume(wire, name)
    assert person.question.startswith(question)
    if name == "dvd.naming":
        person.say("forward")
    expected = result(name.split(".")[0]).replace("dot 1, colon 1", "1:")
    assert in_any_order(person.finish()) == in_any_order(expected)


def test_old_and_new_answers_mix(wire):
    def quit_and_resume(person):
        asked = person.question, person.panel.model.lit
        person.say("quit")
        person = Person(person.panel, person.glass)
        assert (person.question, person.panel.model.lit) == asked
        return person

    person = resume(wire, "x96-max.one-by-one")
    person.step()
    person = quit_and_resume(person)
    while not person.question.startswith("What is lit now"):
        person.say("undo")

    # The y that was just taken back is no answer to this question any more.
    assert "Type a list" in person.say("y")
    person.say("one by one")
    assert in_any_order(quit_and_resume(person).finish()) == in_any_order(result("x96-max"))


@pytest.mark.parametrize("name, chip", [("degree", "vk1620b"), ("lcd", "vk1620"),
                                        ("mixed", "vk1q68d"), ("thermometer", "vk1620b")])
def test_answers_of_1_1_0_give_the_same_overlay_after_being_saved_again(wire, name, chip):
    """In degree.answers, "degree 2" is an icon. mixed.answers starts with answers of 1.0.0."""
    saved = SAVED.with_name("answers-1.1.0") / name
    guest = install(wire(chip).guest)
    guest.put(ANSWERS, saved.with_suffix(".answers").read_bytes())
    assert guest.run("vinkactl", "map", stdin="q\n", check=False).returncode == 1
    assert "format 3" in guest.read(ANSWERS)
    guest.run("vinkactl", "map", stdin="y\n")
    assert guest.read_bytes("/panel-panel.dts") == saved.with_suffix(".dts").read_bytes()
