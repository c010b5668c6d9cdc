# SPDX-License-Identifier: GPL-2.0-only
"""Boot files as people leave them, through `vinkactl add`, `remove` and the installer."""

import re
import resource

import pytest

from helpers import systems, trees
from helpers.systems import (ARMBIAN, ARMBIAN_FILES, CONFIG, CUSTOM, DEBIAN, OTHER, PI,
                             RASPBERRY_PI_OS, SHARE, UBUNTU, Root)

pytestmark = pytest.mark.packages(*systems.PACKAGES)

FIRST = "vk1640", "clk=gpiochip0:40", "data=gpiochip0:41", "label=first"
SECOND = "vk1640", "clk=gpiochip0:5", "data=gpiochip0:6", "label=second"
BY_HAND = "dtoverlay=vk1640,clk=40,data=41,label=first\n"
DTBOS = [f"{name}.dtbo" for name in trees.OVERLAYS]


def pi_with(path, config, **more):
    return Root(path, PI, RASPBERRY_PI_OS | {CONFIG: config}
                | {f"boot/firmware/{name}.txt": text for name, text in more.items()})


def labels(root):
    return sorted(display.text("label") for display in root.reboot())


def add_and_remove(root, order):
    before = root.files()
    for words in (FIRST, SECOND):
        root.vinkactl("add", *words)
    enabled = root.files()
    assert labels(root) == ["first", "second"]
    for label in order:
        root.vinkactl("remove", label)
    assert root.files() == before
    return enabled


@pytest.mark.parametrize("order", (
    ("first", "second"), pytest.param(("second", "first"), marks=pytest.mark.slow)), ids="-".join)
@pytest.mark.parametrize("config", (
    "", "arm_64bit=1", "a=1\r\nb=2\r\n", "a=1\r\nb=2", "[pi4]\narm_boost=1\n", "[none]",
    "include extra.txt\n", f"#{BY_HAND}[pi4]\n{BY_HAND}"))
def test_config_txt(tmp_path, config, order):
    text = add_and_remove(pi_with(tmp_path, config, extra="[pi5]\n"), order)[CONFIG].decode()
    assert text.startswith(config)
    assert text.count("\r\n") == (text.count("\n") if "\r" in config else 0)


@pytest.mark.parametrize("text", (
    "", "verbosity=1", "user_overlays=\nb=1\n", "user_overlays=mine", "user_overlays=mine \n",
    "user_overlays=gone\n#user_overlays=no\nuser_overlays=mine\n"))
def test_armbian_env(tmp_path, text):
    mine = systems.compiled("/dts-v1/; /plugin/; &{/} { mine; };")
    add_and_remove(Root(tmp_path, OTHER, {ARMBIAN: text, "boot/overlay-user/mine.dtbo": mine}),
                   ("first", "second"))


@pytest.mark.parametrize("board, files, reason", [
    (OTHER, ARMBIAN_FILES | {"boot/boot.cmd": "booti\n"}, "does not read user_overlays"),
    (OTHER, ARMBIAN_FILES | {systems.MENU: "label a\n fdt /a.dtb\n"}, "It is not known"),
    (OTHER, systems.XU4, "boot.ini does not read user_overlays"),
], ids=("Armbian's script", "Armbian under a menu", "an Odroid XU4"))
def test_a_file_that_the_loader_ignores_is_not_edited(tmp_path, board, files, reason):
    root = Root(tmp_path, board, files)
    assert reason in root.vinkactl("add", *FIRST)
    assert root.files() == {name: text.encode() for name, text in files.items()}


@pytest.mark.parametrize("config, where", [
    (BY_HAND, "config.txt, line 1"),
    ("[pi3]\r\n dtoverlay=vk1640:label=first\r\ndtparam=audio=on\r\ndtparam=data=0x29,clk=40",
     "config.txt, line 2"),
    ("include extra.txt\n", "extra.txt, line 1")])
def test_a_line_by_hand_is_the_users(tmp_path, config, where):
    root = pi_with(tmp_path, config, extra=BY_HAND)
    before = root.files()
    assert f"already, in /boot/firmware/{where}" in root.vinkactl("add", *FIRST)
    assert where in root.refusal("add", *FIRST, "digits=8")
    assert where in root.refusal("remove", "first")
    assert root.files() == before


def test_the_end_of_a_long_line_does_not_count(tmp_path):
    root = pi_with(tmp_path, f"dtoverlay=vk1640,message={'8' * 80},clk=5,data=6\n")
    assert "in use by the display vk1640" in root.refusal("add", "vk1620b", "clk=23")


@pytest.mark.parametrize("config, left", [
    ("[all]\na=1\n", "top=1\n[all]\na=1\nlater=1\n"),
    ("a=1", "top=1\na=1\nlater=1\n"),
    ("[pi4]\na=1\n", "top=1\n[pi4]\na=1\n[all]\nlater=1\n")])
def test_later_edits_stay_and_keep_their_meaning(tmp_path, config, left):
    root = pi_with(tmp_path, config)
    root.vinkactl("add", *FIRST)
    root.write({CONFIG: f"top=1\n{root.read(CONFIG).replace('=40', '=39')}later=1\n"})
    root.vinkactl("remove")
    assert root.read(CONFIG) == left


@pytest.mark.parametrize("config, left", [("a=1\n", "a=1\n"), ("[pi4]\n", "[pi4]\n[all]\n")])
def test_a_line_under_our_section_is_still_the_users(tmp_path, config, left):
    root, line = pi_with(tmp_path, config), "dtoverlay=w1-gpio\n"
    root.vinkactl("add", *FIRST)
    root.write({CONFIG: root.read(CONFIG).replace("[all]\n", f"[all]\n{line}")})
    root.vinkactl("add", *FIRST, "digits=8")
    root.vinkactl("remove")
    assert root.read(CONFIG) == left + line


@pytest.mark.parametrize("rest", ("dtoverlay=w1-gpio\n", f"#{BY_HAND}{BY_HAND}"))
def test_our_comment_claims_no_line_but_ours(tmp_path, rest):
    assert "was added" in pi_with(tmp_path, f"# Added by vinkactl\n[all]\n{rest}").refusal("remove")


def test_a_later_dtparam_for_the_board_is_no_setting_of_ours(tmp_path):
    root = pi_with(tmp_path, f"{BY_HAND}dtparam=spi=on,digits=8\n")
    assert root.refusal("remove").endswith("vk1640 clk=40 data=41 label=first digits=8\n")


def test_later_overlays_stay_on_armbian(tmp_path):
    root = Root(tmp_path, OTHER, ARMBIAN_FILES)
    root.vinkactl("add", *FIRST)
    root.write({ARMBIAN: root.read(ARMBIAN).rstrip() + " mine\n"})
    root.vinkactl("remove")
    assert root.read(ARMBIAN).endswith("\nuser_overlays=mine\n")


def test_the_file_is_replaced_and_not_written(tmp_path):
    root = pi_with(tmp_path, "", real="a=1\n")
    config, real = root.path / CONFIG, root.path / "boot/firmware/real.txt"
    config.unlink()
    config.symlink_to(real.name)
    real.chmod(0o600)
    with real.open() as old:
        root.vinkactl("add", *FIRST)
        assert old.read() == "a=1\n"
    assert config.is_symlink() and real.stat().st_mode & 0o777 == 0o600
    assert labels(root) == ["first"]


@pytest.mark.packages("strace")
def test_the_file_is_synced_under_its_new_name(tmp_path):
    """Until it is, FAT leaves that name with the old file's clusters, which are then free."""
    root = pi_with(tmp_path, "a=1\n")
    root.prefix = ["strace", "-y", "-e", "trace=/^rename,fsync"]
    assert re.search(r'rename.*/config.txt"[^"]*\nfsync.*/config.txt>.*\nfsync.*/firmware>',
                     root.vinkactl("add", *FIRST))


def test_a_file_that_cannot_be_written_leaves_all_as_they_were(tmp_path):
    root = Root(tmp_path, OTHER, {ARMBIAN: "#" * 20000})
    said = root.refusal("add", *FIRST, preexec_fn=lambda: resource.setrlimit(
        resource.RLIMIT_FSIZE, (20010, 20010)))
    assert "cannot write /boot/armbianEnv.txt" in said and "Nothing was changed" in said
    assert [path.name for path in (root.path / "boot").iterdir()] == ["armbianEnv.txt"]


def test_utf_16_is_not_edited(tmp_path):
    assert "not plain text" in pi_with(tmp_path, "a=1".encode("utf-16")).refusal("add", *FIRST)


@pytest.mark.parametrize("config", ("dtoverlay=vk1640,digits=16\n",
                                    "dtoverlay=vk1640\ndtparam=digits=16\ndtparam=audio=on\n"))
def test_debian_moves_a_line_by_hand_to_where_it_lasts(tmp_path, config):
    root = Root(tmp_path, PI, DEBIAN | {CONFIG: config})
    assert "next kernel update drops" in root.vinkactl("boot-overlays", "install", SHARE)
    root.vinkactl("add", "vk1640", "clk=23", "data=24", "digits=16")
    assert "dtoverlay=vk1640,digits=16\n" in root.read(CUSTOM)
    assert root.read(CONFIG) == config
    assert "Warning" not in root.vinkactl("boot-overlays", "install", SHARE)
    assert "already" in root.vinkactl("add", "vk1640", "digits=16")


def copies(root):
    folders = {name.rpartition("/")[0] for name in root.files() if name.endswith(".dtbo")}
    for folder in folders:
        assert sorted(path.name for path in (root.path / folder).glob("*.dtbo")) == sorted(DTBOS)
    return folders


@pytest.mark.parametrize("board, files, folders", [
    (PI, RASPBERRY_PI_OS, {"boot/firmware/overlays"}),
    (None, {"boot/config.txt": ""}, {"boot/overlays"}),
    (PI, DEBIAN, {"boot/firmware/overlays"}),
    (PI, UBUNTU, {"boot/firmware/current/overlays", "etc/flash-kernel/dtbs/overlays"}),
    (PI, {CONFIG: "os_prefix=other/\n"}, {"boot/firmware/overlays"}),
    (PI, {CONFIG: "overlay_prefix=mine/\n"}, {"boot/firmware/mine"}),
    (OTHER, ARMBIAN_FILES, set()),
    (None, ARMBIAN_FILES, set()),
    (OTHER, RASPBERRY_PI_OS, set()),
    (None, {}, set()),
], ids=("Raspberry Pi OS 12", "11 in a chroot", "Debian", "Ubuntu", "no README", "overlay_prefix",
        "Armbian", "Armbian in a chroot", "config.txt on another board", "unknown"))
def test_the_installer_copies_overlays_for_a_pi_alone(tmp_path, board, files, folders):
    root = Root(tmp_path, board, files, install=False)
    before = root.files()
    said = root.vinkactl("boot-overlays", "install", SHARE)
    assert said.endswith("sudo vinkactl add vk1640 clk=23 data=24 digits=16\n" if folders else
                         "sudo vinkactl add vk1640 clk=LINE data=LINE digits=16\n")
    assert copies(root) == folders
    root.vinkactl("boot-overlays", "remove", SHARE)
    assert root.files() == before


@pytest.mark.parametrize("board, folders", [(None, {"boot/odd"}), (OTHER, set())], ids=("?", "no"))
def test_overlaydir(tmp_path, board, folders):
    root = Root(tmp_path, board, {})
    root.vinkactl("boot-overlays", "install", SHARE, env={"OVERLAYDIR": "/boot/odd"})
    assert copies(root) == folders


def test_the_users_own_overlay_is_left_alone(tmp_path):
    root = Root(tmp_path, PI, RASPBERRY_PI_OS | {"boot/firmware/overlays/vk1640.dtbo": "mine"},
                install=False)
    before = root.files()
    assert "Kept your own" in root.vinkactl("boot-overlays", "install", SHARE)
    root.vinkactl("add", *FIRST)
    assert labels(root) == ["first"]
    root.vinkactl("remove")
    root.vinkactl("boot-overlays", "remove", SHARE)
    assert root.files() == before


@pytest.mark.parametrize("steps, kept", [
    (("retire", "install"), ["vk1640.dtbo"]),
    (("remove", "restore"), ["vk1640.dtbo"]),
    (("remove", "install"), [])], ids=("upgrade", "from the first package", "afresh"))
def test_only_an_enabled_overlay_survives_an_upgrade_on_armbian(tmp_path, steps, kept):
    old = {f"boot/overlay-user/{name}": (trees.overlay_folder() / name).read_bytes()
           for name in DTBOS}
    root = Root(tmp_path, OTHER, old | {ARMBIAN: "user_overlays=vk1640\n"}, install=False)
    said = [root.vinkactl("boot-overlays", step, SHARE) for step in steps][-1]
    assert [path.name for path in (root.path / "boot/overlay-user").iterdir()] == kept
    assert ("Warning" in said and "eMMC" in said) == bool(kept)


def rebuild_as_flash_kernel(root):
    """Ubuntu's makes new/ from the kernel's overlays and those under /etc/flash-kernel/dtbs."""
    root.write({"boot/firmware/new/overlays/README": ""} | {
        f"boot/firmware/new/overlays/{path.name}": path.read_bytes()
        for path in (root.path / "etc/flash-kernel/dtbs").rglob("*.dtbo")})


@pytest.mark.parametrize("rebuild_first", (False, True))
def test_ubuntu_keeps_them_through_a_kernel_update(tmp_path, rebuild_first):
    root = Root(tmp_path, PI, UBUNTU)
    if rebuild_first:
        rebuild_as_flash_kernel(root)
    root.vinkactl("add", *FIRST)
    root.vinkactl("add", *SECOND, "message=a,b")
    if not rebuild_first:
        rebuild_as_flash_kernel(root)
    for old, new in (("current", "old"), ("new", "current")):
        (root.path / "boot/firmware" / old).rename(root.path / "boot/firmware" / new)
    assert labels(root) == ["first", "second"]
