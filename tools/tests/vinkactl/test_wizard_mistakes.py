# SPDX-License-Identifier: GPL-2.0-only
"""`vinkactl map` forgives: slips, wrong answers, undo, interruptions."""

import signal
from dataclasses import replace

import pytest

from helpers.glass import ALL_KEYS, JOINED, REAL
from helpers.person import Person, install
from rig.panels import Layout, by_grid

pytestmark = pytest.mark.kernels("uml")

GLASS = Layout("vk1620b", by_grid((1, 0, 3)), colons={0: (4, 0)}, icons={"usb": (4, 1)})
PLAINER = GLASS.but(colons={})
OUTPUT, ANSWERS = "/panel-panel.dts", "/panel-panel.dts.answers"

OVERLAY = """\
/dts-v1/; /plugin/; &{/panel} {
digits { #address-cells = <1>; #size-cells = <0>;
digit@0 { reg = <0>; segments = <1 0>, <1 1>, <1 2>, <1 3>, <1 4>, <1 5>, <1 6>;
vinka,colon = <4 0>; };
digit@1 { reg = <1>; segments = <0 0>, <0 1>, <0 2>, <0 3>, <0 4>, <0 5>, <0 6>; };
digit@2 { reg = <2>; segments = <3 0>, <3 1>, <3 2>, <3 3>, <3 4>, <3 5>, <3 6>; }; };
leds { #address-cells = <2>; #size-cells = <0>;
led@4,1 { reg = <4 1>; function = "usb"; }; }; };""".split()


def body(source):
    return source.split("*/", 1)[1].split()


@pytest.fixture
def panel(wire):
    panel = wire(GLASS.chip)
    install(panel.guest)
    return panel


def until_true(person, truth):
    while person.truth != truth:
        person.step()
    return person


def test_slips_are_refused_with_advice(panel):
    person = Person(panel, GLASS)
    for start, slips in (
        ("How many digits", {"": "0 to 18", "19": "0 to 18", "-1": "0 to 18", "four": "0 to 18"}),
        ("Is the leftmost", {"1": "y, n or minus"}),
        ("How many segments", {"8": "7, 14 or 16"}),
        ("What is lit?", {"": "icon NAME", "4a": "digits N", "0a": "digits N", "2z": "no segment",
                          "2a 3b": "no segment", "2a 2.": "no segment", "a": "as in 2b",
                          "y": "no segment", "°C": "ASCII", "\033[A": "ASCII",
                          "x" * 1000: "1 to 56", "redo": "Name a digit", "redo 9": "Name a digit",
                          "digits 18.5": "0 to 18", "?": "take back the last"}),
        ("Is any other", {"maybe": "y or n"}),
        ("What do the digits", {"n": "each of the 3", "1234": "each of the 3", "323": "Digit 3",
                                "yes": "each of the 3", "Z2_": "Digit 1", "213": "redo 2"}),
        ("What is lit now", {"": "a list", "y": "a list", "usb, usb": "twice",
                             "1:, colon 1": "twice", "1:, 9.": "digits N", ",": "icon NAME",
                             "a,b," * 30: "number of the digit"}),
        ("Which of these", {"y": "numbers in brackets", "3": "numbers in brackets"}),
        ("Does the panel match", {"4": "y or n"}),
        ("Is that your panel", {"maybe": "y or n"}),
    ):
        truth, question = person.until(start).truth, person.question
        lit = panel.model.lit
        for slip, advice in slips.items():
            assert advice in person.say(slip), slip
            assert (person.question, panel.model.lit) == (question, lit)
        person.say(truth)
    assert body(person.finish()) == OVERLAY


def test_a_long_list_is_taken_whole(panel):
    names = [f"indicator number {number}" for number in range(10, 26)]
    screen = Person(panel, GLASS).until("What is lit now").say(", ".join(names))
    assert [name for name in names if name not in screen] == []


def test_every_answer_can_be_undone(panel):
    person = Person(panel, GLASS)
    assert "nothing to undo" in person.say("u")
    while not person.question.startswith("Is that your panel"):
        before, truth = (person.question, panel.model.lit), person.truth
        person.say(truth)
        assert f'Took back "{truth}"' in person.say("undo")
        assert (person.question, panel.model.lit) == before
        person.say(f" {truth if 'usb' in truth else truth.upper()}\r")
    assert body(person.finish()) == OVERLAY


@pytest.mark.slow
@pytest.mark.parametrize("lies", [
    pytest.param({"2a": "2b"}, id="a segment twice"),
    pytest.param({"2d": "2e", "2e": "2d"}, id="two segments swapped"),
    pytest.param({"2c": "n"}, id="a segment overlooked"),
    pytest.param({"usb": "n"}, id="an icon overlooked"),
    pytest.param({"2a": "3a"}, id="the wrong digit"),
])
def test_wrong_answers_come_to_light(panel, lies):
    person = Person(panel, GLASS, patience=0)
    for truth, lie in lies.items():
        until_true(person, truth).say(lie)
    assert body(person.finish()) == OVERLAY


@pytest.mark.slow
@pytest.mark.parametrize("start, lie", [
    ("Is any other", "n"), ("What do the digits", "123"), ("What do the digits", "___"),
    ("What is lit now", "usb"), ("What is lit now", "usb, 2a"), ("Which of these", "all"),
    ("Does the panel match", "n"), ("Does the panel match", "all"), ("Does the panel match", "3"),
])
def test_a_thoughtless_answer_only_costs_time(panel, start, lie):
    person = Person(panel, GLASS).until(start)
    assert person.truth != lie
    person.say(lie)
    assert body(person.finish()) == OVERLAY


def test_the_count_and_names_can_be_corrected_later(panel):
    person = Person(panel, GLASS, patience=0)
    person.say("5")
    until_true(person, "2c").say("digits 3")
    until_true(person, "usb").say("sub")
    person.until("Is that your panel").say("n")
    assert "Name a digit" in person.say("usb") and person.question.startswith("What is wrong")
    person.say("sub")
    assert panel.model.lit_set == {GLASS.icons["usb"]}
    assert body(person.finish()) == OVERLAY


@pytest.mark.parametrize("name", ["thermometer", "fridge"])
def test_a_half_digit_can_be_claimed_and_disclaimed(panel, name):
    glass = JOINED[name]
    count = len(glass.digits)
    person = Person(panel, glass).until("Is the leftmost")
    person.say("n")
    assert f'"digits {count - 1}.5"' in person.until("Is that your panel").screen
    person.say(f"digits {count - 1}.5")
    person.until("Is that your panel").say(f"digits {count}")
    assert person.question.startswith("Is the leftmost")
    first = ", ".join(f"<{grid} {segment}>" for grid, segment in glass.digits[0])
    assert f"{first};\n\t\t\tvinka,half-digit;" in person.finish().replace("0xff", "255")


def test_what_was_overlooked_can_be_added_at_the_end(panel):
    person = Person(panel, replace(GLASS, icons={})).until("Is that your panel")
    person.glass = GLASS
    person.say("n")
    person.say("missing")
    assert body(person.finish()) == OVERLAY


def test_a_segment_takes_one_output_and_a_mark_four(panel):
    person = until_true(Person(panel, GLASS), "2b")
    assert "Here it is again" in person.say("2a")
    assert "Name this one as an icon" in person.say("2a")
    for _ in range(4):
        assert "the dot after digit 2" in person.say("dot 2")
    assert "4 outputs at most" in person.say("dot 2")


@pytest.mark.parametrize("end, status", [
    (signal.SIGINT, 130),
    *(pytest.param(*case, marks=pytest.mark.slow)
      for case in (("q", 1), ("eof", 1), (signal.SIGTERM, 143), (signal.SIGHUP, 129)))])
def test_it_restores_the_display_and_resumes(panel, end, status):
    picture = bytes([0x12, 0, 0x34, 0, 0x56, 0, 0, 0, 0, 0, 0x78, 0])
    panel.write("ram", picture)
    panel.write("brightness", 0)

    def check_restored():
        panel.guest.settle()
        assert not panel.model.state["on"]
        panel.write("brightness", 1)
        assert panel.model.ram == picture
        panel.write("brightness", 0)

    person = until_true(Person(panel, GLASS), "2e")
    asked = person.question, panel.model.lit
    if end == "q":
        person.say("q")
    elif end == "eof":
        person.process.stdin.close()
    else:
        person.process.send_signal(end)
    assert person.process.wait().returncode == status
    check_restored()
    assert not panel.guest.exists(OUTPUT)

    person = Person(panel, GLASS)
    assert "Resuming" in person.screen
    assert (person.question, panel.model.lit) == asked
    assert body(person.finish()) == OVERLAY
    check_restored()
    assert not panel.guest.exists(ANSWERS)


def test_files_are_not_lost(panel):
    guest = panel.guest
    panel.write("ram", bytes([0x5a, 0] * 6))

    def refused(*options):
        result = guest.run("vinkactl", "map", *options, check=False)
        guest.settle()
        assert result.returncode == 1 and panel.model.lit == [0x5a] * 6
        return result.stderr

    assert "--output" in refused("--output", "/nowhere/x.dts")
    guest.put(OUTPUT, "mine")
    assert "exists" in refused() and guest.read(OUTPUT) == "mine"
    guest.run("mv", OUTPUT, ANSWERS)
    assert "--restart" in refused() and guest.read(ANSWERS) == "mine"

    person = Person(panel, GLASS, "--restart")
    person.say("3")
    person.say("q")
    guest.sh(f"echo rubbish >> {ANSWERS}")
    person = Person(panel, GLASS)
    assert "Answer 2 no longer fits" in person.screen
    assert body(person.finish()) == OVERLAY


def test_a_dark_panel_gives_no_overlay(panel):
    person = Person(panel, Layout(GLASS.chip, [])).until("Is that your panel")
    assert "nothing to write" in person.say("y")


@pytest.mark.parametrize("properties", [
    "vinka,num-digits = <4>;", *(pytest.param(each, marks=pytest.mark.slow) for each in (
        "matrix { };", GLASS.properties, PLAINER.but(half=True).properties,
        PLAINER.but(upside_down=True).properties, PLAINER.but(digits=[], lines={"a": PLAINER})
        .properties, PLAINER.properties.replace("function", "label")))
], ids=["num-digits", "matrix", "mark", "half", "turned", "line", "label"])
def test_a_description_that_no_overlay_can_replace_is_left_alone(wire, properties):
    panel = wire("vk1q68d", properties)
    panel.write("ram", b"\x06" + bytes(13))
    result = install(panel.guest).run("vinkactl", "map", check=False)
    assert result.returncode == 1 and "its pins and digits=0 allkeys" in result.stderr
    assert panel.model.lit[0] == 0x06


def test_keys_can_be_renamed_skipped_and_undone(wire):
    panel = wire("vk1q68d", ALL_KEYS)
    install(panel.guest)
    person = Person(panel, REAL["x96-max"]).until("Press")
    assert "Press the key first" in person.say("power")
    person.press(1, 9)
    assert "volumeup" in person.say("volume plus")
    person.say("vol+")
    assert "KEY_VOLUMEUP already" in person.press(1, 9)
    person.say("Volume Down")
    person.press(0, 0)
    person.say("skip")
    person.press(0, 1)
    person.say("u")
    source = person.finish()
    assert "<0x01090072>;" in source and source.count("MATRIX_KEY") == 1


def test_it_warns_of_a_key_that_the_system_acts_on(wire):
    panel = wire("vk1q68d", ALL_KEYS)
    install(panel.guest)
    person = Person(panel, REAL["x96-max"]).until("Press")
    person.press(0, 0)
    for name, action in (("power", "shut down"), ("Standby", "shut down"), ("sleep", "go to")):
        assert f"Warning: most systems {action}" in person.say(name)
        person.say("undo")
    assert "Warning" not in person.say("prog1")


def test_it_says_why_a_question_comes_again(panel):
    person = Person(panel, GLASS).until("What is lit now")
    assert "comes again" not in person.transcript
    person.step()
    screen = person.until("What is lit now").screen
    assert screen.startswith("Found.") and "comes again in case" in screen
    assert "comes again, alone" in person.say("redo usb")


def test_it_says_how_to_get_at_the_keys(wire):
    panel = wire("vk1q68d")
    install(panel.guest)
    assert "allkeys" in Person(panel, REAL["dvd"]).screen
