# SPDX-License-Identifier: GPL-2.0-only
"""vinkactl with a `layout` file that no driver of today writes."""

import json

import pytest

from helpers.ctl import error
from helpers.person import install

pytestmark = pytest.mark.kernels("uml")

FOLDER = "/sys/class/leds/new"

# An unknown chip whose RAM runs backwards, a digit of three strokes, and words of a later version
LAYOUT = r"""format version=1 flavour=mint
chip ram=40 name=vk9999 type=oled grids=20 min-grids=1 max-grids=20 node=/a\040b
output segment=31 grid=19 bit=0
output segment=1 grid=0 bit=318
output segment=0 grid=0 bit=319
halo radius=3
line index=0 folder=ring type=dial
stroke line=0 name=needle from=9,9 to=9,9
line index=1 folder=. type=digits digits=1 segments=3
stroke line=1 name=top from=0,0 to=2,0
stroke line=1 name=up from=2,0 to=0,2
stroke line=1 name=side from=0,0 to=0,2
segment line=1 digit=0 name=top bits=319
segment line=1 digit=0 name=up bits=0
segment line=1 digit=0 name=side bits=318
mark line=1 digit=0 name=apostrophe bits=318
"""


@pytest.fixture
def guest(board):
    guest = install(board())
    guest.sh(f"mount -t tmpfs none /sys/class/leds; mkdir {FOLDER}")
    for file, data in {"layout": LAYOUT, "brightness": "1\n", "message": "\n",
                       "ram": b"\x01" + bytes(38) + b"\x80"}.items():
        guest.put(f"{FOLDER}/{file}", data)
    yield guest
    guest.run("umount", "/sys/class/leds")


def test_a_new_chip_and_a_new_kind_of_digit(guest):
    display, = json.loads(guest.run("vinkactl", "list", "--json").stdout)
    assert [display[name] for name in ("chip", "node", "digits", "segments")] == \
        ["vk9999", "/a b", 1, 3]
    assert guest.run("vinkactl", "show").stdout.splitlines() == [" ---", "   /", "  /", " /", ""]
    guest.run("vinkactl", "text", "--right", "7")
    assert guest.read(f"{FOLDER}/message") == "7"
    assert "Reboot to load" in error(guest, "vinkactl", "text", "--for", "1", "8")


def test_a_layout_that_cannot_be_used_is_refused(guest):
    for old, new in (("version=1", "version=2"), ("bit=318", "bit=320"), ("digit=0", "digit=1"),
                     ("to=0,2", "to=0"), ("bits=0", "bits=0,"), ("grid=19", "grid=-1"),
                     (" name=vk9999", "")):
        guest.put(f"{FOLDER}/layout", LAYOUT.replace(old, new))
        assert f'"{old.split("=")[0].strip()}" in the record' in error(guest, "vinkactl", "show")

    # Another driver's LED may have a file of that name.
    guest.put(f"{FOLDER}/layout", "qwerty\n")
    assert "no display found" in error(guest, "vinkactl", "list")

    guest.sh(f"rm {FOLDER}/layout; echo 2000 > {FOLDER}/refresh_ms")
    assert "Reboot to load the new ones" in error(guest, "vinkactl", "list")


def test_a_display_of_the_tm16xx_driver_is_not_ours(guest):
    leds = "/sys/class/leds"
    guest.sh(f"""mkdir -p {leds}/.spi/tm16xx-spi {leds}/display/device {leds}/display::usb
                 cd {leds}/display; ln -s {leds}/.spi/tm16xx-spi device/driver
                 echo boot > message; echo 4 > num_chars; echo 8 > brightness""")
    assert [each["name"] for each in json.loads(guest.sh("vinkactl list --json"))] == ["new"]
    assert "of the TM16xx driver" in error(guest, "vinkactl", "text", "display", "1")
    assert "Name one of: new" in error(guest, "vinkactl", "text", "other", "1")

    guest.run("rm", "-r", FOLDER)
    for command in (["list"], ["text", "1"], ["clock"], ["test"], ["map"]):
        assert "display is a display of the TM16xx driver" in error(guest, "vinkactl", *command)
    assert guest.read(f"{leds}/display/message") == "boot"
