# SPDX-License-Identifier: GPL-2.0-only
"""`vinkactl map` finds the wiring of panels, and its overlays work."""

import re
import textwrap

import pytest

from helpers import systems, trees
from helpers.glass import JOINED, REAL, all_keys, four_digits, joined_glass, random_glass
from helpers.person import Person, extras, install, reading
from rig import devicetree, glyphs, wiring
from rig.chips import CHIPS, FIVE
from rig.host import CHECKOUT
from rig.panel import Panel
from rig.panels import NC, PLAIN, TV_BOX, Layout, by_grid, by_segment, with_icons
from rig.wiring import listed

pytestmark = [pytest.mark.kernels("uml"), pytest.mark.packages(*systems.PACKAGES)]


def unmapped(name, glass):
    properties = "" if CHIPS[glass.chip].is_lcd else "vinka,num-digits = <0>;"
    return wiring.one_chip(glass.chip, properties + glass.mode
                           + (all_keys(glass.chip) if glass.keys else ""), name=name)


def compiled(source):
    """By dtc alone, with no headers."""
    return devicetree.pipe(["dtc", "-I", "dts", "-O", "dtb"], source.encode())


def check_digits(panel, glass):
    size = len(glass.segments)

    def leds(place, names):
        return {led for name, led in zip(glass.segments, glass.digits[place])
                if name in names} - {NC}

    # A half digit leaves the 2 to the next digit.
    first = "-" if glass.half and glass.digits[0][1] == NC else "1"
    for text, shown in ((f"{first}230", f"{first}230"), ("230", " 230" if glass.half else "230")):
        panel.show(text)
        assert panel.model.lit_set == set().union(
            *(leds(place, glyphs.glyph(figure, size)) for place, figure in enumerate(shown)))

    # With a map in which the nth letter is the nth segment, each is tried alone.
    mapped = glyphs.NAMES[min(size, 14)]
    table = [0] * ord("A") + [1 << n for n in range(len(mapped))]
    panel.write(f"map_seg{len(mapped)}", b"".join(
        entry.to_bytes(len(mapped) // 7, "big") for entry in table + [0] * (128 - len(table))))
    for turn in range(len(mapped)):
        parts = {place: (place + turn) % len(mapped)
                 for place in range(glass.half, len(glass.digits))}
        panel.show("".join(chr(ord("A") + part) for part in parts.values()))
        assert panel.model.lit_set == set().union(
            *(leds(place, {mapped[part]} | glyphs.split_bars({mapped[part]}))
              for place, part in parts.items())), panel.label


def check_panel(panel, glass):
    assert panel.bound
    check_digits(panel, glass)

    # No text lights one half of a top or bottom bar, so the order of those is read back.
    tree = f"{panel.path}/device/of_node/digits"
    for place, leds in enumerate(glass.digits):
        assert panel.guest.read_bytes(f"{tree}/digit@{place:x}/segments")[3::4] == \
            bytes(number for led in leds for number in led), panel.label

    for sign, marks in ((".", glass.dots), (":", glass.colons), ("°", glass.degrees)):
        for digit, leds in marks.items():
            panel.show(" " * (digit + 1) + sign)
            assert panel.model.lit_set == set(listed(leds)), panel.label
    panel.show("\n")
    assert len(panel.guest.glob(f"{panel.path}::*")) == len(glass.icons)
    for name, leds in glass.icons.items():
        panel.icon(name.replace("/", "!"), 1)
        assert panel.model.lit_set == set(listed(leds)), panel.label
        panel.icon(name.replace("/", "!"), 0)
    for key, (_, code) in glass.keys.items():
        device = panel.evdev()
        panel.model.control("press", *key, 100)
        panel.guest.sleep(0.2)
        assert device.keys() == [(code, 1), (code, 0)]
        device.close()


def check_prompts(transcript):
    """Each gives its stage, asks one thing with an example, and fits a terminal."""
    for screen in transcript.split("\nStage ")[1:]:
        assert re.match(r"\d of [56]: [a-z, ]+\. \w", screen), screen
        prompt = re.search(r"(?m)^\[\d+\] (.*?) > ", screen)
        assert re.fullmatch(r"[^?.()]+[?.] \([^?()]+\)", prompt[1]), screen
        assert max(map(len, f"Stage {screen[:prompt.end()]}".split("\n"))) <= 80, screen


def map_and_boot(board, glasses, patience=12):
    """Map each panel, boot with the overlays, and try them. Return the counts of answers."""
    nodes = [unmapped(name, glass) for name, glass in glasses.items()]
    overlays, counts = [], {}
    guest = install(board(*nodes))
    for name, glass in glasses.items():
        person = Person(Panel(guest, name), glass, patience=patience)
        overlays.append(compiled(person.finish()))
        counts[name] = len(person.answers)
        check_prompts(person.transcript)

    tree = devicetree.merge(trees.board(), [*nodes, *overlays])
    assert trees.complaints({"mapped": tree}) == {"mapped": ""}

    guest = board(*nodes, *overlays, fresh=True)
    for name, glass in glasses.items():
        check_panel(Panel(guest, name), glass)
    print(counts)
    return counts


def test_two_panels_and_awkward_names(board):
    names = ['say "hi"', "back\\slash", "*/ }; /*", "%s %n", "what??/", "it's", "#include <x>"]
    awkward = Layout("vk1620b", by_grid(range(4)),
                     icons={name: (4, n) for n, name in enumerate(names)})
    counts = map_and_boot(board, {"dvd": REAL["dvd"], "awkward": awkward,
                                  "thermometer": JOINED["thermometer"], "fridge": JOINED["fridge"]})
    assert counts["awkward"] <= 40


@pytest.mark.slow
def test_real_panels(board):
    assert map_and_boot(board, REAL)["x96-max"] <= 40


@pytest.mark.slow
@pytest.mark.parametrize("first", range(0, 50, 10))
def test_random_wirings(board, first):
    map_and_boot(board, {f"seed{seed}": random_glass(seed) for seed in range(first, first + 10)})


@pytest.mark.slow
@pytest.mark.parametrize("patience", [12, 0], ids=["listed", "one by one"])
def test_outputs_that_are_joined_or_split(board, patience):
    assert max(map_and_boot(board, JOINED, patience).values()) <= 50


@pytest.mark.slow
def test_random_wirings_that_are_joined_or_split(board):
    map_and_boot(board, {f"seed{seed}": joined_glass(seed) for seed in range(10)})


@pytest.mark.slow
def test_four_digits_and_seven_icons_take_40_answers_at_most(board):
    counts = map_and_boot(board, {f"seed{seed}": four_digits(seed) for seed in range(15)})
    assert max(counts.values()) <= 40, counts


@pytest.mark.slow
def test_the_relatives_with_their_keys(board):
    def glass(chip):
        layout = with_icons(PLAIN[chip.name], "usb").but(
            short_form=False, num_grids=min(chip.modes) if chip.shares_pins else 0)
        rows, columns = chip.keys or (0, 0)
        return layout.but(keys={(0, 0): ("up", 103), (rows - 1, columns - 1): ("down", 108)}
                          if chip.keys else {})

    map_and_boot(board, {name: glass(chip) for name, chip in CHIPS.items() if name not in FIVE})


@pytest.mark.slow
def test_a_chip_on_spi(board):
    glass = REAL["dvd"]
    node = wiring.one_chip(glass.chip, "spi-max-frequency = <500000>;" + all_keys(glass.chip),
                           spi="vinka,mosi-resistor;")
    overlay = compiled(Person(Panel(install(board(node))), glass).finish())
    check_panel(Panel(board(node, overlay, fresh=True)), glass)


@pytest.mark.slow
def test_glass_with_eight_commons(board):
    letters = [[(com, seg) for seg in (first, first + 1) for com in range(8)]
               for first in range(18, -1, -2)]
    counts = map_and_boot(board, {
        "full": Layout("vk1622", by_segment(range(31, -1, -1)),
                       dots={30: (7, 1)}, colons={31: (7, 0)}, icons={"usb": (7, 31)}),
        "letters": Layout("vk1622", letters, dots={n: (5 + n, 20) for n in range(3)}),
        "two-rows": Layout("vk1622", [
            [(top + com, seg + n) for n in range(2) for com in range(4)][:7]
            for top in (0, 4) for seg in range(0, 8, 2)]),
        **{f"seed{seed}": random_glass(seed, "vk1622") for seed in range(3)}})
    assert max(counts.values()) <= 60, counts


@pytest.mark.parametrize("glass", [
    REAL["x96-max"],
    pytest.param(REAL["x96-max"].but(digits=[], colons={}), marks=pytest.mark.slow),
    pytest.param(REAL["x96-max"].but(icons={}), marks=pytest.mark.slow),
], ids=["all", "no digits", "no icons"])
def test_a_wrong_description_in_the_boards_own_tree_is_replaced(board, glass):
    wrong = TV_BOX.but(digits=by_segment([4, 5, 6, 7, 8]), icons={
        "lan": (0, 3), "usb": (1, 3), "colon": (4, 3), "wifi": (0, 9), "hdmi": (5, 3)})
    node = wiring.one_chip(wrong.chip, wrong.properties) \
        .replace('function = "hdmi";', 'function = "hdmi"; status = "disabled";')
    panel = Panel(install(board(node)))
    panel.icon("wifi", 1)
    shown = panel.show("12")

    trigger = f"{panel.path}::lan/trigger"
    panel.guest.write(trigger, "timer")
    refusal = panel.guest.run("vinkactl", "map", check=False).stderr
    assert "[timer]" in panel.guest.read(trigger)
    panel.guest.sh(refusal.split("Stop it first: ")[1])

    person = Person(panel, glass)
    assert "will replace that" in person.screen and "allkeys" not in person.screen
    overlay = compiled(person.finish())
    assert panel.model.lit == shown
    panel = Panel(board(node, overlay, fresh=True))
    if glass.digits:
        check_panel(panel, glass)
        assert panel.read("num_chars") == "4"
    else:
        assert not panel.guest.exists(f"{panel.path}/message")
        assert len(panel.guest.glob(f"{panel.path}::*")) == len(glass.icons)


@pytest.mark.parametrize("left", [
    "rotation = <180>;",
    re.sub(r"(digits|leds) {", r'\1 { status = "disabled";', TV_BOX.but(colons={}).properties),
], ids=["a rotation", "disabled nodes"])
def test_what_an_earlier_description_has_left_does_not_spoil_the_result(board, left):
    glass = REAL["x96-max"]
    node = wiring.one_chip(glass.chip, f"vinka,num-digits = <0>; {left}")
    overlay = compiled(Person(Panel(install(board(node))), glass).finish())
    check_panel(Panel(board(node, overlay, fresh=True)), glass)


@pytest.mark.slow
def test_such_a_replacement_can_be_added_and_removed(board, tmp_path):
    wrong = TV_BOX.but(digits=by_segment([4, 5, 6, 7, 8]), icons={"wifi": (0, 9)})
    panel = Panel(install(board(wiring.one_chip(wrong.chip, wrong.properties))))
    root = systems.Root(tmp_path, systems.OTHER + f"""/ {{ panel {{
        compatible = "vinka,vk1q68d";
        clk-gpios = <&gpio 64 0>; data-gpios = <&gpio 65 0>; stb-gpios = <&gpio 66 1>;
        {wrong.properties} }}; }};""", systems.ARMBIAN_FILES)
    root.write({"home/panel-panel.dts": Person(panel, REAL["x96-max"]).finish()})

    for command, first_pin, fifth_digit in ((["add", "./panel-panel.dts"], 7, "disabled"),
                                            (["remove"], 4, None)):
        root.vinkactl(*command)
        root.reboot()
        assert root.tree.at("/panel/digits/digit@0").cells("segments")[1] == first_pin
        fifth = root.tree.at("/panel/digits/digit@4")
        assert (fifth.text("status") if "status" in fifth.properties else None) == fifth_digit


@pytest.mark.slow
def test_segments_on_pins_that_could_be_grids(board):
    glass = Layout("vk1620b", by_grid(range(4), (0, 1, 2, 3, 4, 12, 13)))
    guest = install(board(unmapped("panel", glass)))
    assert "grids=4" in Person(Panel(guest), glass).until("Is that your panel").screen

    map_and_boot(board, {"panel": glass.but(num_grids=4)})


@pytest.mark.slow
@pytest.mark.parametrize("name", ["x96-max", "pdc-6x1", "dvd"])
def test_it_says_about_how_much_is_left(board, name):
    guest = install(board(unmapped("panel", REAL[name])))
    person = Person(Panel(guest), REAL[name], patience=20)
    person.until("Press" if REAL[name].keys else "Is that your panel")
    stages = [int(stage) for stage in re.findall(r"Stage (\d)", person.transcript)]
    assert stages == sorted(stages) and set(stages) == {1, 2, 3, 4, 5}

    estimates = [int(left) for left in re.findall(r"About (\d+) questions", person.transcript)]
    assert len(estimates) == len(person.answers)
    for left, estimate in enumerate(reversed(estimates), 2):
        assert abs(estimate - left) <= 1 + left / 3, estimates


@pytest.mark.slow
def test_the_manual_splits_a_result_into_lines_and_a_gauge(board):
    page = (CHECKOUT / "Documentation/wizard.rst").read_text()
    before, after = map(textwrap.dedent, re.findall(r"code-block:: dts\n\n((?:   .*\n|\n)+)", page))
    glass = Layout("vk1620b", by_grid(range(4)), icons={f"bar{n + 1}": (4, n) for n in range(3)})
    node = unmapped("front", glass)
    source = Person(Panel(install(board(node)), "front"), glass).finish()
    assert source.split("*/", 1)[1].split() == before.split()

    tree = devicetree.merge(trees.board(), [node, compiled(after)])
    assert trees.complaints({"split": tree}) == {"split": ""}
    panel = Panel(board(node, compiled(after), fresh=True), "front")
    panel.show("12")
    panel.line("humidity").show("47")
    panel.icon("battery", 2)
    assert [reading(shape) for shape in glass.shapes(panel.model.lit_set)] == list("1247")
    assert extras(glass, panel.model.lit_set) == ["bar1", "bar2"]
