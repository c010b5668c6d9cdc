# SPDX-License-Identifier: GPL-2.0-only
"""What `vinkactl add` makes of its words, and what it refuses, on scratch roots."""

import os
import pty
import re
import shutil

import pytest

from helpers import pi_loader, systems, trees
from helpers.systems import ARMBIAN_FILES, CONFIG, OTHER, PI, RASPBERRY_PI_OS, Root

pytestmark = pytest.mark.packages(*systems.PACKAGES)

HEADER, BANK, AO_BANK = "/soc/gpio@7e200000", "/soc/bank@4b0", "/soc/bank@14"
PINS = ("clk=gpiochip0:40", "data=gpiochip0:41")
PANEL = """/dts-v1/; /plugin/;
           &{%s} { digits { digit@0 { reg = <0>; segments = <%d 0>; }; }; };"""


@pytest.fixture
def pi(tmp_path):
    return Root(tmp_path, PI, RASPBERRY_PI_OS, busy={(0, 14): "3f201000.serial"},
                taken={(0, 4): "onewire@4"})


@pytest.fixture
def other(tmp_path):
    return Root(tmp_path, OTHER, ARMBIAN_FILES, busy={(0, 23): "d0074000.mmc"})


def test_one_command_on_a_pi(pi):
    before = pi.files()
    words = "vk1640 clk=23 data=24 digits=16".split()
    line = "+ dtoverlay=vk1640,clk=23,data=24,digits=16\n"
    assert line in pi.vinkactl("add", "--dry-run", *words)
    assert pi.files() == before

    said = pi.vinkactl("add", *words)
    assert line in said and f"/{CONFIG}" in said and "Reboot" in said
    assert pi.read(f"{CONFIG}.vinka-bak").encode() == before[CONFIG]
    display, = pi.reboot()
    assert pi.pins(display) == {"clk": (HEADER, 23, 0), "data": (HEADER, 24, 0)}
    assert display.cells("vinka,num-digits") == [16]

    assert "Would change" in pi.vinkactl("remove", "--dry-run")
    assert "until the next boot" in pi.vinkactl("remove")
    assert pi.files() == before


def test_another_board_names_its_lines(other):
    other.vinkactl("add", "vk1q68d", "clk=Header Pin 7", "data=gpiochip1:3", "stb=bank0:40")
    display, = other.reboot()
    assert other.pins(display) == {"clk": (BANK, 2, 0), "data": (AO_BANK, 3, 16),
                                   "stb": (BANK, 40, 1)}


def contents(display):
    return {(node.name if node is not display else "", name): value for node in display.walk()
            for name, value in node.properties.items() if name != "phandle"}


# A value for each kind of rule. A parameter that is not here gets 1.
VALUES = {"label": "hall", "message": "12.34", "refresh": "500", "clk": "5", "data": "6",
          "stb": "12", "cs": "12", "rd": "13", "speed": "20000", "read_speed": "50000",
          "digits": "0", "grids": "4", "rotate": "180", "standby": "116", "bias": "2",
          "timebase": "0", "addr": "0x43", "clock_source": "external", "align": "right",
          "font": "8x8"}


@pytest.mark.parametrize("overlay", trees.OVERLAYS)
def test_our_overlay_is_what_the_firmware_would_make(pi, overlay):
    """With no copy in the firmware's folder, vinkactl applies the parameters itself."""
    table = pi_loader.parse((trees.overlay_folder() / f"{overlay}.dtbo").read_bytes())
    names = table.at("/__overrides__").properties
    # An overlay that makes a bus of its own takes that one's pins or another bus, but not both.
    settings = [f"{name}={VALUES.get(name, 1)}" for name in names
                if name != "bus" or "clk" not in names]
    theirs = pi_loader.boot(pi.board, trees.overlay_folder(),
                            "\ndtparam=".join([f"dtoverlay={overlay}", *settings]))
    (pi.path / f"boot/firmware/overlays/{overlay}.dtbo").unlink()

    pi.vinkactl("add", overlay, *settings)
    pi.reboot()
    (path, ours), = pi.displays().items()
    assert contents(ours) == contents(theirs.at(path))


@pytest.mark.parametrize("words, complaint", [
    ("vk1641", "vk1640-16digit"),
    ("vk1640 stb=5", 'no parameter "stb". It has label,'),
    ("vk1640 clk=5 clk=6", "clk is given twice"),
    ("vk1640 digits", "digits needs a value"),
    ("vk1640 digits=-1", "whole number"),
    ("vk1640 digits=4294967300", "whole number"),
    ("vk1640 digits=17", "digits is 17; it must be from 0 to 16"),
    ("vk1640 refresh=99", "refresh is 99; it must be 0, or 100 or more"),
    ("vk1640 rotate=90", "must be 0 or 180"),
    ("vk1640-wemos rotate=45", "must be 0 or 90 or 180 or 270"),
    ("vk1640 align=centre", "must be left or right"),
    ("vk1640-16x8 font=wide", "must be 8x8 or narrow"),
    ("vk1640 retain=perhaps", "on or off"),
    ("vk1640 brightness=5 max_brightness=4", "no more than max_brightness"),
    ("vk1640 label=a/b", "no slash"),
    ("vk1640 clk=54", "only the lines 0 to 53"),
    ("vk1640 clk=five", "no such line"),
    ("vk1640 clk=24 --force", "are both gpiochip0:24"),
    ("vk1620 brightness=2", "from 0 to 1"),
    ("vk1620 watchdog timebase=8", "choose one"),
    ("vk1620b digits=6 grids=4", "no more than grids"),
    ("vk1q68d-dvd standby=65536", "from 0 to 65535"),
    ("vk16d32 addr=0x44", "addr is 0x44; it must be 0x42 or 0x43"),
    ("vk16d32 bus=3", "no such I2C bus"),
    ("gone.dts", "cannot read gone.dts"),
])
def test_bad_words(pi, words, complaint):
    assert complaint in pi.refusal("add", *words.split())


@pytest.mark.parametrize("words, complaint", [
    ("vk1640", "only a Raspberry Pi has default pins"),
    ("vk1640 --force clk=gpiochip0:40", "needs data=LINE"),
    ("vk1640 clk=40 data=41", "no such line"),
    ("vk1640 clk=NC data=gpiochip0:41", "several lines"),
    ("vk1640 clk=gpiochip0:40 data=gpiochip0:23", "in use by d0074000.mmc"),
    ("vk16d32", "needs bus=NUMBER"),
    ("vk16d32 bus=2", "is off"),
    ("vk16d32 bus=1 addr=0x43", "in use by /soc/i2c@8500/rtc@43"),
])
def test_bad_words_on_another_board(other, words, complaint):
    assert complaint in other.refusal("add", *words.split())


COMPATIBLES = sorted({name for path in trees.BINDINGS.glob("*.yaml") for name in re.findall(
    r"(?m)(?:const:|-) ([a-z]+,[a-z]+\d\w*)$", path.read_text())})


@pytest.mark.parametrize("compatible", COMPATIBLES)
def test_each_chip_of_the_schemas_is_known_with_its_own_limits(other, compatible):
    other.write({"home/a.dts": '/dts-v1/; /plugin/; &{/} { a { compatible = "%s"; '
                               "vinka,num-digits = <99>; }; };" % compatible})
    most = re.search(r"num-digits is 99; it must be (?:from 0 to )?(\d+)",
                     other.refusal("add", "a.dts"))[1]
    other.write({"home/a.dts": other.read("home/a.dts").replace("99", most)})
    other.vinkactl("add", "a.dts")


def test_a_file_with_a_pis_pins_is_for_no_other_board(other):
    shipped = trees.overlay_folder() / "vk1640.dtbo"
    assert "default pins" in other.refusal("add", "--force", shipped)
    other.write({"home/mine.dts": """/dts-v1/; /plugin/; / { compatible = "brcm,bcm2711"; };
        &{/} { mine { compatible = "vinka,vk1640"; clk-gpios = <&gpio 5 0>; }; };"""})
    assert "for a Raspberry Pi's pins" in other.refusal("add", "--force", "mine.dts")


@pytest.mark.parametrize("pin, holder", [
    (14, "3f201000.serial"), (4, "onewire@4"), (47, "/led"), (24, "the display first"),
    (2, "/soc/i2c@7e804000")])
def test_a_pin_in_use_is_refused_unless_forced(pi, pin, holder):
    """The last two are not in use yet, but will be after the reboot."""
    pi.vinkactl("add", "vk1640", "label=first")
    pi.vinkactl("add", "vk16d32")
    words = "add", "vk1620b", "clk=5", f"data={pin}", "stb=6"
    assert f"in use by {holder}" in pi.refusal(*words)
    assert "Warning" in pi.vinkactl(*words, "--force")
    assert len(pi.reboot()) == 3


def test_a_strict_controller_and_a_hog(other):
    table = "sys/kernel/debug/pinctrl/pinctrl0/pinmux-pins"
    other.write({table: "pin 47 (P40): device pinctrl (HOG) function pmic group sleep\n"})
    assert "in use by pinctrl (function pmic)" in other.refusal("add", "vk1640", *PINS)


@pytest.mark.parametrize("ranges", [
    "3: bank0 GPIOS [512 - 611] PINS [200 - 299]",
    "39: bank0 GPIOS [551 - 551] PINS [7 - 7]\n40: bank0 GPIOS [552 - 552] PINS [240 - 240]",
    "0: bank01 GPIOS [0 - 99] PINS [0 - 99]\n38: bank0 GPIOS [550 - 552] PINS {3, 77, 240}",
], ids=["a bank's number", "a range for each pin", "a list"])
def test_each_form_of_a_pin_controllers_ranges(other, ranges):
    tables = "sys/kernel/debug/pinctrl/pinctrl0"
    other.write({f"{tables}/gpio-ranges": f"GPIO ranges handled:\n{ranges}\n",
                 f"{tables}/pinmux-pins": "pin 24 (A): (MUX UNCLAIMED) (GPIO UNCLAIMED)\n"
                 "pin 240 (B): emmc (GPIO UNCLAIMED) function mmc group d0\n"})
    assert "gpiochip0:40, wanted for clk-gpios, is in use by emmc" \
        in other.refusal("add", "vk1640", *PINS)


def test_pins_that_cannot_be_checked_are_not_taken_to_be_free(other):
    shutil.rmtree(other.path / "sys/kernel/debug")
    assert "cannot tell whether the pins are free" in other.refusal("add", "vk1640", *PINS)
    assert "Would write" in other.vinkactl("add", "--dry-run", "vk1640", *PINS)


@pytest.mark.packages("util-linux")
def test_without_root_the_cure_is_sudo_and_not_force(pi):
    (pi.path / "sys/kernel/debug").chmod(0)
    pi.prefix = [] if os.geteuid() else ["setpriv", "--bounding-set=-all"]
    said = pi.refusal("add", "vk1640")
    (pi.path / "sys/kernel/debug").chmod(0o755)
    assert "Use sudo" in said and "--force" not in said


def test_a_removed_displays_pins_are_free_before_the_reboot(pi):
    pi.vinkactl("add", "vk1640", "clk=23", "data=24")
    pi.reboot()
    pi.vinkactl("remove", "vk1640")
    pi.vinkactl("add", "vk1640", "clk=24", "data=23")
    assert [pi.pins(display)["clk"][1] for display in pi.reboot()] == [24]


@pytest.mark.parametrize("system", ("pi", "other"))
@pytest.mark.parametrize("text", ('say "a,b"', "\\\"; x = <1>; /* $(reboot) `id` 'é", "8" * 90, ""))
def test_text_stays_text(request, system, text):
    root = request.getfixturevalue(system)
    label = text[:20].replace("/", "") or "empty"
    root.vinkactl("add", "vk1640", *PINS, f"message={text}", f"label={label}")
    display, = root.reboot()
    assert (display.text("vinka,default-message"), display.text("label")) == (text, label)
    assert "newline" in root.refusal("add", "vk1640", *PINS, "message=1\ndtoverlay=evil")
    root.vinkactl("remove", label)
    assert root.reboot() == []


@pytest.mark.parametrize("board, files", [(PI, RASPBERRY_PI_OS), (PI, systems.DEBIAN),
                                          (PI, systems.UBUNTU), (OTHER, ARMBIAN_FILES)],
                         ids=("Raspberry Pi OS", "Debian", "Ubuntu", "Armbian"))
@pytest.mark.parametrize("labels", (True, pytest.param(False, marks=pytest.mark.slow)),
                         ids=("labels", "no labels"))
def test_two_displays_and_a_panel(tmp_path, board, files, labels):
    root = Root(tmp_path, systems.compiled(board, labels), files)
    at_first = root.files()
    top = "add", "vk1640", *PINS, "label=top", "digits=0"
    root.vinkactl(*top)
    root.vinkactl("add", "vk1640", "clk=gpiochip0:5", "data=gpiochip0:6", "label=bottom")
    root.reboot()
    path, = (path for path, node in root.displays().items() if node.text("label") == "top")

    for grid in (1, 2):
        root.write({"home/top panel.dts": PANEL % (path, grid)})
        root.vinkactl("add", "top panel.dts")
    enabled = root.files()
    for words in (top, ("add", "top panel.dts")):
        assert "already" in root.vinkactl(*words)
    assert root.files() == enabled
    assert "two panels" in root.refusal(*top[:-1])

    # New settings take the place of the old, and so stay before the panel.
    for setting in ("brightness=3", "message=a b", "brightness=2"):
        root.vinkactl(*top, setting)
    assert len(root.reboot()) == 2
    assert root.tree.at(path).cells("default-brightness") == [2]
    assert "vinka,default-message" not in root.tree.at(path).properties
    assert root.tree.at(f"{path}/digits/digit@0").cells("segments") == [2, 0]

    assert "say which" in root.refusal("remove", "vk1640")
    assert "top-panel.dtbo" in root.vinkactl("remove", "top")
    assert "add the chip's overlay first" in root.refusal("add", "top panel.dts")
    assert [root.pins(display)["data"][1] for display in root.reboot()] == [6]
    root.vinkactl("remove", "vk1640", "clk=gpiochip0:5", "data=gpiochip0:6")
    assert root.files() == at_first


def add_a_counter(root, name="counter"):
    root.write({"home/mine.dts": """/dts-v1/; /plugin/; &{/} { %s { compatible = "vinka,vk1640";
                    clk-gpios = <&gpio 40 0>; data-gpios = <&gpio 41 0>; }; };""" % name,
                "home/panel.dts": PANEL % ("/counter", 1)})
    return "add", "mine.dts"


def test_an_edit_may_not_break_a_later_overlay_of_the_users(other):
    """U-Boot gives up the tree if any overlay fails."""
    other.vinkactl(*add_a_counter(other))
    other.write({"boot/overlay-user/panel.dtbo": systems.compiled(
                     PANEL.replace("reg", "vinka,dot = <0 7>; reg") % ("/counter", 1)),
                 systems.ARMBIAN: other.read(systems.ARMBIAN).rstrip() + " panel\n"})
    assert "panel would no longer apply" in other.refusal(*add_a_counter(other, "till"))


def test_an_edit_outside_the_chips_node_counts(other):
    for pin in (40, 42):
        other.write({"home/bus.dts": """/dts-v1/; /plugin/; &{/} { bus {
            compatible = "vinka,bitbang-bus"; clk-gpios = <&gpio %d 0>;
            chip { compatible = "vinka,vk1640"; data-gpios = <&gpio 41 0>; }; }; };""" % pin})
        assert "Wrote" in other.vinkactl("add", "bus.dts")


def test_two_panels_from_files_of_one_name(pi):
    for pin in (5, 7):
        pi.vinkactl("add", "vk1640", f"clk={pin + 1}", f"data={pin}", "digits=0")
        pi.write({"home/panel.dts": PANEL % (f"/vk1640@{pin}", 1)})
        pi.vinkactl("add", "panel.dts")
    assert [bool(display.child("digits")) for display in pi.reboot()] == [True, True]


def test_a_removed_node_is_gone_before_the_reboot(other):
    other.vinkactl(*add_a_counter(other))
    other.reboot()
    other.vinkactl("remove")
    other.vinkactl("add", "vk1640", *PINS)
    assert "has no node /counter" in other.refusal("add", "panel.dts")


def test_remove_undoes_a_panel_for_a_chip_that_was_enabled_by_hand(pi):
    pi.write({CONFIG: "dtoverlay=vk1640,digits=0\n", "home/a.dts": PANEL % ("/vk1640-display", 1)})
    before = pi.files()
    pi.vinkactl("add", "a.dts")
    pi.vinkactl("remove")
    assert pi.files() == before


def test_a_tree_without_labels_survives_new_phandles(tmp_path):
    root = Root(tmp_path, systems.compiled(OTHER, labels=False), ARMBIAN_FILES)
    assert '"dtc -@"' in root.refusal("add", "vk1640", "clk=gpiochip1:1", "data=gpiochip1:2")
    root.write({"home/mine.dts": '/dts-v1/; /plugin/; &i2c1 { status = "okay"; };'})
    assert 'no label "i2c1", since' in root.refusal("add", "mine.dts")

    root.vinkactl("add", "vk1640", *PINS)
    root.vinkactl("add", "vk16d32", "bus=1")
    old = root.tree.at(BANK).cells("phandle")
    root.board = systems.compiled(OTHER.replace("<&gpio 99", "<&gpio_ao 1 0>, <&gpio 99"), False)
    root.reboot()
    assert root.tree.at(BANK).cells("phandle") != old
    assert root.pins(root.displays()["/vk1640-4b0-41"])["clk"] == (BANK, 40, 0)
    assert "/soc/i2c@8500/vk16d32@42" in root.displays()


def test_a_pi_without_labels_keeps_its_defaults(tmp_path):
    root = Root(tmp_path, systems.compiled(PI.replace("aliases", "names"), False), systems.DEBIAN)
    root.vinkactl("add", "vk1640")
    root.vinkactl("add", "vk16d32")
    root.reboot()
    assert root.pins(root.displays()["/vk1640-display"])["data"] == (HEADER, 24, 0)
    assert root.tree.at("/soc/i2c@7e804000").text("status") == "okay"


def test_files(other):
    (other.path / systems.SHARE[1:]).with_name("vinka.h").symlink_to(trees.BINDINGS / "vinka.h")
    source = """/dts-v1/; /plugin/;
        &{/} { mine: mine { compatible = "vinka,vk1640", "other"; odd = [01 02 03];
                            clk-gpios = <&gpio_ao 1 0>; data-gpios = <&gpio %d 0>;
                            vdd-supply = <&supply>; gap = <%s>; };
               supply: supply { }; };"""
    other.write({"home/bad.dts": "/dts-v1/; oops", "home/cut.dtbo": systems.compiled(OTHER)[:99],
                 "home/board.dts": OTHER, "home/idle.dts": "/dts-v1/; /plugin/; &{/} { a; };",
                 "home/emmc.dtbo": systems.compiled(source % (23, "0")),
                 "home/-mine.dts": '#include "vinka.h"\n' + source % (5, "VINKA_NC")})
    for name, complaint in {"bad.dts": "bad.dts:1", "cut.dtbo": "not a device-tree overlay",
                            "board.dts": "not a device-tree overlay", "idle.dts": "no display",
                            "emmc.dtbo": "d0074000.mmc"}.items():
        assert complaint in other.refusal("add", name)

    other.vinkactl("add", "--", "-mine.dts")
    display, = other.reboot()
    assert other.pins(display) == {"clk": (AO_BANK, 1, 0), "data": (BANK, 5, 0)}
    assert display.cells("vdd-supply") == other.tree.at("/supply").cells("phandle")
    assert (display.properties["odd"], display.cells("gap")) == (b"\1\2\3", [0xff, 0xff])
    assert display.text("compatible") == "vinka,vk1640\0other"
    other.vinkactl("remove", "--", "-mine.dts")
    assert other.reboot() == []


@pytest.mark.parametrize("files", ({}, {CONFIG: ""}, {systems.MENU: "label mine\n fdt /a.dtb\n"}),
                         ids=("nothing", "a config.txt", "a menu by hand"))
def test_an_unknown_system_gets_the_overlay_and_no_guess(tmp_path, files):
    root = Root(tmp_path, systems.compiled(OTHER, labels=False), files)
    said = root.vinkactl("add", "vk1640", *PINS)
    assert root.files() == {name: text.encode() for name, text in files.items()}
    names = said.partition("BOARD-with-display.dtb")[2].split()
    display, = root.reboot([root.path / "home" / name for name in names])
    assert root.pins(display)["data"] == (BANK, 41, 0)
    assert "not known" in root.refusal("remove")


def test_no_device_tree(tmp_path):
    assert "no device tree" in Root(tmp_path, None, RASPBERRY_PI_OS).refusal("add", "vk1640")


def answering(root, *answers):
    ours, theirs = pty.openpty()
    os.write(ours, "".join(f"{answer}\n" for answer in answers).encode() + b"\x04")
    try:
        return root.run("add", stdin=theirs, timeout=60)
    finally:
        os.close(ours)
        os.close(theirs)


def test_it_asks_on_a_terminal(pi):
    assert pi.run("add").returncode == 2
    before = pi.files()
    assert answering(pi, "vk1640", "5").returncode == 1
    assert pi.files() == before
    assert "no such line" in answering(pi, "what", "vk1640", "x", "GPIO5", "", "8").stdout
    assert "dtoverlay=vk1640,clk=5,data=24,digits=8\n" in pi.read(CONFIG)


def test_it_offers_no_pin_on_another_board(other):
    said = answering(other, "vk1640", "", "Header Pin 7", "Header Pin 11", "").stdout
    assert "clk > " in said and "data > " in said
    assert [other.pins(display)["data"][1] for display in other.reboot()] == [3]


def test_configfs_gets_the_overlay_at_once(other):
    """The folder stands for the one that the kernel would make."""
    folder = "sys/kernel/config/device-tree/overlays/vinka-vk1620-4b0-42"
    words = "add", "vk1620", *PINS, "cs=gpiochip0:42", "rd=gpiochip0:43"
    other.write({f"{folder}/dtbo": "", f"{folder}/status": "unapplied\n"})
    assert "Reboot" in other.vinkactl(*words)
    other.write({f"{folder}/status": "applied\n"})
    assert "No reboot" in other.vinkactl(*words, "bias=2")

    applied = (other.path / folder / "dtbo").read_bytes()
    assert [node.name for node in pi_loader.parse(applied).children] == ["fragment@0", "__fixups__"]
    display, = other.reboot([applied])
    assert (other.pins(display)["rd"], display.cells("vinka,bias")) == ((BANK, 43, 0), [2])
