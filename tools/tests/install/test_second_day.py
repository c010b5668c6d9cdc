# SPDX-License-Identifier: GPL-2.0-only
"""What comes after the first `vinkactl add`: a change of mind, a kernel update, a lost file."""

import re
import shlex

import pytest

from helpers import systems
from helpers.systems import (ARMBIAN, ARMBIAN_FILES, CONFIG, CUSTOM, DEBIAN, OTHER, PI, PI4, PI5,
                             RASPBERRY_PI_OS, Root)

pytestmark = pytest.mark.packages(*systems.PACKAGES)

PANEL = "/dts-v1/; /plugin/; &{%s} { digits { digit@0 { reg = <0>; segments = <1 0>; }; }; };"
DISPLAY = """/dts-v1/; /plugin/; &{/} { %s { compatible = "vinka,vk1640"; label = "vk1640";
             clk-gpios = <&gpio %d 0>; data-gpios = <&gpio %d 0>; }; };"""
LOADED = {"sys/module/vinka_display": ""}


def on(clk, data, *more, chip="vk1640"):
    return chip, f"clk=gpiochip0:{clk}", f"data=gpiochip0:{data}", *more


def wiring(root):
    """The (clk, data) of each display after a reboot"""
    return sorted((pins["clk"][1], pins["data"][1]) for pins in map(root.pins, root.reboot()))


def doctor(root):
    root.write(LOADED)
    return root.run("doctor").stdout


def reboot(root):
    root.reboot()
    root.bind()


def cure(root):
    """Run the commands that the doctor prints, which must leave it nothing to say."""
    commands = re.findall(r"^ {6}sudo (.*)", doctor(root), re.MULTILINE)
    assert commands
    for program, *words in map(shlex.split, commands):
        if program != "reboot":
            root.vinkactl(*words)
    reboot(root)
    assert doctor(root).startswith("Found nothing wrong.")


def add_with_panel(root, *words):
    root.vinkactl("add", *words, "digits=0")
    path, = set(systems.displays(root.next_boot().tree)) - set(root.displays())
    root.write({"home/panel.dts": PANEL % path})
    root.vinkactl("add", "panel.dts")
    reboot(root)


@pytest.fixture
def pi(tmp_path):
    return Root(tmp_path, PI4, RASPBERRY_PI_OS)


@pytest.fixture
def unlabelled(tmp_path):
    return Root(tmp_path, systems.compiled(OTHER, labels=False), ARMBIAN_FILES)


@pytest.fixture(params=("pi", "unlabelled"))
def root(request):
    return request.getfixturevalue(request.param)


@pytest.mark.parametrize("first, second, pins", [
    (on(23, 24), on(24, 23), (24, 23)),
    (on(23, 24), on(5, 24), (5, 24)),
    (on(23, 24, "label=hall"), on(5, 6, "label=hall"), (5, 6)),
    (on(23, 24, "label=vk1640"), on(5, 6, "label=vk1640"), (5, 6)),
], ids=("swapped pins", "the same select", "the same label", "a typed label like the default"))
def test_add_changes_the_display_and_its_panel_stays(root, first, second, pins):
    before = root.files()
    add_with_panel(root, *first)
    assert "This changes the display" in root.vinkactl("add", *second, "digits=0")
    assert wiring(root) == [pins] and root.reboot()[0].child("digits")
    assert "already" in root.vinkactl("add", "panel.dts")
    root.vinkactl("remove")
    assert root.files() == before


@pytest.mark.parametrize("chip, other", [("tm1637", "tm1637"), ("vk1640", "vk1640-wemos")])
def test_a_shipped_panel_is_not_merged_with_the_wizards(pi, chip, other):
    add_with_panel(pi, *on(5, 6, chip=chip))
    assert "two panels" in pi.refusal("add", *on(5, 6, chip=other))
    pi.vinkactl("add", *on(5, 6, "digits=0", "brightness=2", chip=chip))


def test_damaged_labels_count_although_another_display_has_the_same(unlabelled):
    for pins in (on(5, 6), on(7, 8)):
        unlabelled.vinkactl("add", *pins)
    reboot(unlabelled)
    unlabelled.write({"boot/overlay-user/vinka-003-labels.dtbo": "",
                      "var/lib/vinka/overlays/vinka-003-labels.dtbo": None})
    cure(unlabelled)
    assert wiring(unlabelled) == [(5, 6), (7, 8)]


def test_a_panel_goes_with_a_lost_display_that_still_runs(tmp_path):
    root = Root(tmp_path, OTHER, ARMBIAN_FILES | {"home/door.dts": DISPLAY % ("door", 5, 6),
                                                  "home/panel.dts": PANEL % "/door"})
    root.vinkactl("add", "door.dts")
    root.vinkactl("add", "panel.dts")
    reboot(root)
    root.write({f"{folder}/vinka-002-door.dtbo": None
                for folder in ("boot/overlay-user", "var/lib/vinka/overlays")})
    root.vinkactl("remove", "vinka-002-door")
    assert root.reboot() == []


def test_default_pins_count_as_typed(pi):
    pi.vinkactl("add", "vk1640")
    assert "already" in pi.vinkactl("add", "vk1640", "clk=23", "data=24")
    pi.vinkactl("add", "vk1640", "clk=24", "data=23")
    assert wiring(pi) == [(24, 23)]


def test_a_default_label_or_one_pin_identifies_nothing(pi):
    pi.vinkactl("add", *on(23, 24))
    pi.vinkactl("add", *on(5, 6, "label=door"))
    assert "in use by the display vk1640" in pi.refusal("add", *on(23, 12))
    assert "would change both" in pi.refusal("add", *on(23, 24, "label=door"))
    assert wiring(pi) == [(5, 6), (23, 24)]


def test_files_of_one_name_are_two_displays(tmp_path):
    root = Root(tmp_path, OTHER, ARMBIAN_FILES)
    root.write({"home/hall/display.dts": DISPLAY % ("hall", 23, 24),
                "home/door/display.dts": DISPLAY % ("door", 5, 6),
                "home/shed/display.dts": DISPLAY % ("door", 12, 13)})
    root.vinkactl("add", "hall/display.dts")
    root.vinkactl("add", "door/display.dts")
    assert "node /door is in use" in root.refusal("add", "--force", "shed/display.dts")
    root.write({"home/hall/display.dts": DISPLAY % ("lobby", 20, 21)})
    root.vinkactl("add", "./hall/../hall/display.dts")
    assert wiring(root) == [(5, 6), (20, 21)]
    root.vinkactl("remove", "door/display.dts")
    assert wiring(root) == [(20, 21)]


def test_one_chip_of_a_shared_bus_does_not_replace_the_file(pi):
    pi.write({"home/bus.dts": """/dts-v1/; /plugin/; &{/} { bus { compatible = "vinka,bitbang-bus";
        clk-gpios = <&gpio 5 0>; data-gpios = <&gpio 6 0>;
        a { compatible = "vinka,vk1620b"; stb-gpios = <&gpio 22 1>; };
        b { compatible = "vinka,vk1620b"; stb-gpios = <&gpio 13 1>; }; }; };"""})
    pi.vinkactl("add", "bus.dts")
    assert "but also the display b" in pi.refusal("add", "vk1620b", "stb=22")


@pytest.mark.parametrize("damage", (None, b"", b"\xd0\x0d\xfe\xed\0\0\4\0" + bytes(50)),
                         ids=("lost", "empty", "cut short"))
@pytest.mark.parametrize("spare", (True, False), ids=("with a spare", "from 1.1.0"))
def test_a_damaged_overlay_can_be_added_again_or_removed(unlabelled, damage, spare):
    root, before = unlabelled, unlabelled.files()

    def spoil():
        root.write({name: damage for name in root.files() if name.endswith(".dtbo")})
        root.write({} if spare else {"var/lib/vinka": None})

    root.vinkactl("add", *on(23, 24))
    spoil()
    root.vinkactl("add", *on(23, 24))
    assert wiring(root) == [(23, 24)]
    spoil()
    root.vinkactl("remove")
    assert root.files() == before and not list(root.path.glob("var/lib/vinka/*/*"))


def test_remove_before_a_reboot_on_a_tree_with_no_labels(unlabelled):
    unlabelled.vinkactl("add", *on(23, 24))
    assert "keeps running" not in unlabelled.vinkactl("remove")
    assert wiring(unlabelled) == []


@pytest.mark.parametrize("lost", (CONFIG, CUSTOM))
@pytest.mark.parametrize("mend", ("add", "doctor"))
def test_debian_needs_the_line_in_both_files(tmp_path, lost, mend):
    root = Root(tmp_path, PI, DEBIAN)
    add_with_panel(root, *on(5, 6))
    root.write({lost: DEBIAN.get(lost)})
    if mend == "add":
        assert "already" not in root.vinkactl("add", *on(5, 6), "digits=0")
    else:
        cure(root)
    for _ in ("now", "after an update"):
        assert wiring(root) == [(5, 6)] and root.reboot()[0].child("digits")
        root.update_kernel()


def test_a_renamed_controller(unlabelled):
    root = unlabelled
    add_with_panel(root, *on(23, 24))
    root.vinkactl("add", *on(5, 6))
    root.board = systems.compiled(OTHER.replace("bank@4b0", "gpio@4b8"), labels=False)
    assert root.reboot(strict=False) == []

    assert "vinka-006-vk1640 no longer applies" in root.vinkactl("add", *on(23, 24), "digits=0")
    assert wiring(root) == [(23, 24)] and root.reboot()[0].child("digits")
    root.bind()
    cure(root)
    assert wiring(root) == [(5, 6), (23, 24)]


def test_a_users_dtparam_stays_with_its_display_or_with_none(pi):
    pi.vinkactl("add", *on(5, 6, "label=first"))
    pi.vinkactl("add", *on(23, 24, "label=second"))
    pi.write({CONFIG: pi.read(CONFIG) + "dtparam=clk=12\n"})
    for more in ("digits=8", "message=a b"):
        assert "dtparam=clk=12, in /" in pi.vinkactl("add", *on(23, 24, "label=second", more))
        assert wiring(pi) == [(5, 6), (12, 24)]
    assert "dtparam=clk=12, in /" in doctor(pi)

    pi.vinkactl("remove", "second")
    assert pi.read(CONFIG).endswith("\ndtoverlay=\ndtparam=clk=12\n")
    assert [pi.pins(display)["clk"][1] for display in pi.reboot(strict=False)] == [5]


def test_the_pis_watchdog_is_not_captured_in_silence(pi):
    pi.vinkactl("add", "vk1620")
    pi.write({CONFIG: pi.read(CONFIG) + "dtparam=watchdog=on\n"})
    assert "and not to the Pi" in doctor(pi) and "and not to the Pi" in pi.vinkactl("add", "vk1620")


@pytest.mark.parametrize("name", ("vk1640-front", "vk1640@6"))
def test_a_display_of_the_boards_own_tree_keeps_its_pins(tmp_path, name):
    board = PI.replace("led {", name + """ { compatible = "vinka,vk1640"; label = "own";
                       clk-gpios = <&gpio 5 0>; data-gpios = <&gpio 6 0>; }; led {""")
    root = Root(tmp_path, board, RASPBERRY_PI_OS)
    assert "in use by the display own" in root.refusal("add", *on(5, 12))
    assert "in use by" in root.refusal("add", *on(5, 6))


def test_a_line_that_was_deleted_by_hand_frees_its_pins(pi):
    pi.write({CONFIG: "dtoverlay=vk1640,clk=5,data=6\n"})
    reboot(pi)
    pi.write({CONFIG: ""})
    assert "no overlay for a display is enabled" not in doctor(pi)
    assert "/vk1640@6 is running, but no boot file asks for it" in doctor(pi)
    pi.vinkactl("add", *on(6, 5))


def test_pin_groups_of_a_pi_5(tmp_path):
    root = Root(tmp_path, PI5, RASPBERRY_PI_OS)
    assert "in use by /rp1/serial@30000" in root.refusal("add", *on(15, 24))
    root.vinkactl("add", *on(2, 3))
    assert "in use by the display vk1640" in root.refusal("add", "vk16d32")


def test_bus_0_of_a_pi_4_is_turned_on(pi):
    for more in ((), ("brightness=1",)):
        pi.vinkactl("add", "vk16d32", "bus=0", *more)
        pi.reboot()
        assert pi.bus_is_on(*pi.displays())


@pytest.mark.parametrize("text", ("a=1\r\n", "user_overlays=\r\n", "user_overlays=gone\r\nb=1\n"))
def test_a_cr_in_armbians_file(tmp_path, text):
    root = Root(tmp_path, OTHER, {ARMBIAN: text})
    for pins in (on(5, 6, "label=a"), on(23, 24, "label=b")):
        root.vinkactl("add", *pins)
    assert len(root.reboot(strict=False)) == 2
    for label in "ab":
        root.vinkactl("remove", label)
    assert root.read(ARMBIAN) == text


def test_our_comment_goes_from_a_line_that_the_user_has_taken_over(unlabelled):
    before = unlabelled.read(ARMBIAN)
    unlabelled.vinkactl("add", *on(5, 6))
    unlabelled.write({ARMBIAN: unlabelled.read(ARMBIAN).rstrip() + " mine\n"})
    unlabelled.vinkactl("remove")
    assert unlabelled.read(ARMBIAN) == f"{before}user_overlays=mine\n"


def test_a_bus_by_its_number_on_a_pi_with_no_labels(tmp_path):
    root = Root(tmp_path, systems.compiled(PI, labels=False), DEBIAN)
    root.vinkactl("add", "vk16d32", "bus=1")
    assert len(root.reboot()) == 1


def test_a_change_that_keeps_its_line_warns_of_nothing(root):
    root.vinkactl("add", *on(5, 6, "message=a,b"))
    assert "Warning" not in root.vinkactl("add", *on(5, 6, "message=c,d"))


def test_armbians_file_saved_on_windows(unlabelled):
    unlabelled.vinkactl("add", *on(5, 6))
    unlabelled.write({ARMBIAN: unlabelled.read(ARMBIAN).replace("\n", "\r\n")})
    assert "already" not in unlabelled.vinkactl("add", *on(5, 6))
    assert len(unlabelled.reboot(strict=False)) == 1


@pytest.mark.parametrize("files", (DEBIAN | systems.UNMOUNTED, systems.UNMOUNTED,
                                   {"boot/config.txt": RASPBERRY_PI_OS["boot/config.txt"]}),
                         ids=("a stale config.txt", "none", "the stub"))
def test_a_boot_partition_that_is_not_mounted(tmp_path, files):
    root = Root(tmp_path, PI, files)
    for words in (("add", "vk1640"), ("remove",)):
        assert "/boot/firmware is not mounted" in root.refusal(*words)
    assert "sudo mount /boot/firmware" in doctor(root)


def test_volumio_has_a_file_for_its_users(tmp_path):
    root = Root(tmp_path, PI, systems.VOLUMIO)
    before = root.files()
    root.vinkactl("add", "vk1640")
    assert root.read("boot/config.txt") == systems.VOLUMIO["boot/config.txt"]
    root.update_kernel()
    assert wiring(root) == [(23, 24)]
    root.vinkactl("remove")
    assert root.files() == before


def test_armbian_on_a_pi_keeps_them_through_a_kernel_update(tmp_path):
    root = Root(tmp_path, PI, systems.ARMBIAN_PI)
    add_with_panel(root, *on(5, 6))
    root.update_kernel()
    assert wiring(root) == [(5, 6)] and root.reboot()[0].child("digits")
    root.write({"etc/kernel/postinst.d/zzz-vinka": None})
    root.bind()
    cure(root)


def test_an_unknown_system_gets_a_file_for_each_display(tmp_path):
    root = Root(tmp_path, OTHER, {"home/vinka-vk1640.dtbo": ""})
    for words in (on(23, 24), on(5, 6), on(24, 23)):
        root.vinkactl("add", *words)
    displays = root.reboot(sorted((root.path / "home").iterdir()))
    assert sorted(root.pins(display)["clk"][1] for display in displays) == [5, 24]
    root.vinkactl("add", *on(23, 24))
    assert "in use by the display" in root.refusal("add", *on(5, 12))


def test_files_that_include_each_other(tmp_path):
    root = Root(tmp_path, PI, RASPBERRY_PI_OS | {
        CONFIG: "include a.txt\n" * 20, "boot/firmware/a.txt": "include ./config.txt\n" * 20})
    before = root.files()
    root.vinkactl("add", "vk1640", timeout=60)
    root.vinkactl("remove", timeout=60)
    assert root.files() == before


@pytest.mark.packages("time")
def test_many_dtparam_lines_take_little_memory(tmp_path):
    """The bound leaves room for the sanitizers."""
    root = Root(tmp_path, PI, RASPBERRY_PI_OS | {
        CONFIG: "dtoverlay=vk1640\n" + "dtparam=brightness=3\n" * 600})
    root.prefix = ["time", "--format=%M"]
    assert int(root.vinkactl("add", *on(5, 6)).split()[-1]) < 150 * 1024


@pytest.mark.parametrize("line, said", [
    ("dtoverlay=vk1640,clock=5,dat=6", "clock=5: there is no such parameter"),
    ("dtoverlay=vk1640,digits=four", "digits=four: it must be a whole number"),
    ("dtoverlay=tm1640,clk=5", 'Make the line read "dtoverlay=vk1640,clk=5".'),
    ("dtoverlay=vk1640 clk=5", 'Make the line read "dtoverlay=vk1640,clk=5".'),
    ("dtoverlay=vk16k33", "Mainline Linux has a driver for it: ht16k33"),
])
def test_the_doctor_reads_a_line_as_the_firmware_does(pi, line, said):
    pi.write({CONFIG: "dtoverlay=vk1640\n"})
    reboot(pi)
    pi.write({CONFIG: f"{line}\n"})
    report = doctor(pi)
    assert said in report and report.count("Problem: ") == 1


def test_the_doctor_compares_what_runs_with_the_boot_files(root):
    add_with_panel(root, *on(5, 6))
    report = doctor(root)
    assert report.startswith("Found nothing wrong.")
    assert re.search(r"clk +gpiochip0:5\b.*\n +data +gpiochip0:6\b", report)

    root.vinkactl("add", *on(12, 6), "digits=0")
    assert "its clk-gpios has changed" in doctor(root)
    cure(root)
    root.write({"home/panel.dts": root.read("home/panel.dts").replace("<1 0>", "<2 0>")})
    root.vinkactl("add", "panel.dts")
    assert "its digits has changed" in doctor(root)
    cure(root)


def test_the_doctor_on_a_displays_own_pins(pi):
    pi.write({"home/a.dts": """/dts-v1/; /plugin/; &gpio { own: own { brcm,pins = <5 6 13>; }; };
        &{/} { front { compatible = "vinka,vk1620b"; pinctrl-0 = <&own>; clk-gpios = <&gpio 5 0>;
                       data-gpios = <&gpio 6 0>; stb-gpios = <&gpio 13 0>; }; };"""})
    pi.vinkactl("add", "a.dts")
    pi.busy = {(0, pin): "front" for pin in (5, 6, 13)}
    reboot(pi)
    report = doctor(pi)
    assert "Problem" not in report and "stb-gpios of /front is flagged active high" in report


@pytest.mark.parametrize("name, line", [("tm1640", "vk1640"), ("TM1640-16digit", "vk1640-16digit"),
                                        ("ht1621", "vk1621"), ("aip1628", "vk1q68d")])
def test_a_chip_goes_by_its_marking(pi, name, line):
    before = pi.files()
    assert f"+ dtoverlay={line}\n" in pi.vinkactl("add", name)
    assert "already" in pi.vinkactl("add", line)
    pi.vinkactl("remove", name)
    assert pi.files() == before


def test_a_chip_that_we_do_not_drive(pi):
    assert "Mainline Linux has a driver for it: ht16k33" in pi.refusal("add", "VK16K33")
    assert "do not support the tm1651" in pi.refusal("add", "tm1651")
