# SPDX-License-Identifier: GPL-2.0-only
"""The shipped overlays: with fdtoverlay, with the Pi's parameters, and as the manual shows them."""

import re

import pytest

from helpers import pi_loader, trees
from rig import devicetree
from rig.chips import CHIPS, facts
from rig.host import CHECKOUT, run

pytestmark = pytest.mark.packages(*trees.PACKAGES)

MANUAL = CHECKOUT / "Documentation"
GPIO = 1  # the board's phandle for it
ACTIVE_LOW, OPEN_DRAIN, PULL_UP = 1, 6, 16
KEY_MACRO1 = 0x290
ON_SPI = [overlay for overlay in trees.OVERLAYS if overlay.endswith("-spi")]

# Parameter: a value for it, and the properties that then differ from the default
PARAMETERS = {
    "label": ("hall", {"label": b"hall\0"}),
    "message": ("12.34", {"vinka,default-message": b"12.34\0"}),
    "align": ("right", {"vinka,align": b"right\0"}),
    "font": ("8x8", {"vinka,font": b"8x8\0"}),
    "brightness": ("0", {"default-brightness": [0]}),
    "max_brightness": ("1", {"max-brightness": [1]}),
    "refresh": ("500", {"vinka,refresh-ms": [500]}),
    "retain": ("on", {"retain-state-shutdown": b""}),
    "clk": ("5", {"clk-gpios": [GPIO, 5, 0]}),
    "data": ("6", {"data-gpios": [GPIO, 6, 0]}),
    "stb": ("12", {"stb-gpios": [GPIO, 12, ACTIVE_LOW]}),
    "cs": ("12", {"cs-gpios": [GPIO, 12, ACTIVE_LOW]}),
    "rd": ("0", {"rd-gpios": [GPIO, 0, 0]}),
    "speed": ("20000", {"clock-frequency": [20000]}),
    "digits": ("0", {"vinka,num-digits": [0]}),
    "grids": ("6", {"vinka,num-grids": [6]}),
    "rotate": ("180", {"rotation": [180]}),
    "mirror": ("on", {"vinka,mirror": b""}),
    "standby": ("116", {"linux,keymap": [0x01020074, 0x010300d0, 0x010400a1,
                                         0x000200a4, 0x000300a8, 0x000400a6]}),
    "autorepeat": ("on", {"autorepeat": b""}),
    "poll": ("20", {"poll-interval": [20]}),
    "debounce": ("5", {"debounce-delay-ms": [5]}),
    "read_speed": ("50000", {"vinka,read-frequency-hz": [50000]}),
    "bias": ("2", {"vinka,bias": [2]}),
    "buzzer": ("on", {"vinka,buzzer": b""}),
    "watchdog": ("on", {"vinka,watchdog": b""}),
    "timeout": ("30", {"timeout-sec": [30]}),
    "timebase": ("8", {"vinka,timebase-hz": [8]}),
    "clock_source": ("crystal", {"vinka,clock-source": b"crystal\0"}),
    "addr": ("0x43", {"reg": [0x43]}),
    "bus": ("3", {}),
}

# These change whole nodes or the keymap, and have tests of their own, here or in test_modules.py.
OF_THEIR_OWN = ("allkeys", "swap_colors", "swap_halves")

# The overlays that make an I2C bus, and their parameters that change the bus and not the chip
ON_OWN_BUS = [name for name, chip in CHIPS.items() if chip.module == "tm1650"]
OF_THE_BUS = {"clk", "data", "delay", "output_only"}

# The names that begin an overlay's
NAMES = "|".join(["vk1621", *CHIPS])

# Chip: the settings of a second display
SECOND = {"vk1620b": "clk=5,data=6,stb=12", "vk1q68d": "clk=5,data=6,stb=12,allkeys",
          "vk1640": "clk=5,data=6", "vk1620": "clk=5,data=6,cs=12,rd=13", "vk16d32": "addr=0x43",
          "vk1621": "clk=5,data=6,cs=12,clock_source=crystal",
          "vk1622": "clk=5,data=6,cs=12,rd=13,clock_source=external",
          "tm1637": "clk=5,data=6", "tm1638": "clk=5,data=6,stb=12",
          "tm1618": "clk=5,data=6,stb=12", "fd620": "clk=5,data=6,stb=12",
          "tm1650": "clk=5,data=6,allkeys", "fd6551": "clk=5,data=6", "fd655": "bus=3"}


def boot(*lines):
    return pi_loader.boot(trees.board(), trees.overlay_folder(), "\n".join(lines))


def displays(tree):
    return [node for node in tree.walk()
            if re.search(f",({NAMES})\0".encode(), node.properties.get("compatible", b""))]


def contents(display):
    """Every property of a display and of the nodes under it, but for the loader's numbering."""
    return {(node.name if node is not display else "", name): value for node in display.walk()
            for name, value in node.properties.items() if name != "phandle"}


def chip_of(overlay):
    return overlay.partition("-")[0]


def parameters(overlay):
    blob = (trees.overlay_folder() / f"{overlay}.dtbo").read_bytes()
    return list(pi_loader.parse(blob).at("/__overrides__").properties)


def with_fdtoverlay(overlay):
    return devicetree.merge(trees.board(), [trees.overlay_folder() / f"{overlay}.dtbo"])


def documented(page):
    table = page.read_text().partition("* - Parameter\n")[2].partition("\n\n")[0]
    return set(re.findall(r"\* - ``(\w+)``", table))


def examples():
    """Each run of config.txt lines in the manual and the README, and the line for each `add`"""
    text = "".join(page.read_text() for page in [*MANUAL.rglob("*.rst"), *CHECKOUT.glob("*.md")])
    runs = re.findall(rf"(?m)^ *dtoverlay=(?:{NAMES}).*\n(?: *dt(?:overlay|param)=.*\n)*", text)
    for words in re.findall(rf"(?m)vinkactl add ((?:{NAMES})[\w-]*(?: \w+(?:=\w+)?)*)$", text):
        # A pin in capitals is for the reader to fill in.
        if not re.search(r"\bclk=[A-Z]", words):
            runs.append(f"dtoverlay={words.replace(' ', ',')}\n")
    return sorted({re.sub(r"(?m)^ +", "", lines) for lines in runs})


def test_they_compile_without_a_warning(tmp_path):
    output = run("make", "overlays", f"OVERLAY_BUILD={tmp_path}", cwd=CHECKOUT)
    assert [line.split()[0] for line in output.splitlines()] == ["DTC"] * len(trees.OVERLAYS)


def test_defaults_and_examples_validate():
    blobs = {overlay: with_fdtoverlay(overlay) for overlay in trees.OVERLAYS}
    assert len(examples()) > 5
    for example in examples():
        tree = boot(example)
        assert len(displays(tree)) == example.count("dtoverlay=")
        # Naming a node after its pin, with no reg, is a Raspberry Pi custom that dt-schema faults.
        for node in tree.children:
            if "reg" not in node.properties:
                node.name = node.name.replace("@", "-")
        blobs[example] = pi_loader.flatten(tree)
    assert trees.complaints(blobs) == dict.fromkeys(blobs, "")


@pytest.mark.parametrize("overlay", trees.OVERLAYS)
def test_fdtoverlay_gives_what_a_pi_gives(overlay):
    theirs, = displays(pi_loader.parse(with_fdtoverlay(overlay)))
    ours, = displays(boot(f"dtoverlay={overlay}"))
    assert (theirs.name, contents(theirs)) == (ours.name, contents(ours))
    chip = "vk1621" if overlay == "vk1620-pdc6x1" else chip_of(overlay)
    assert theirs.text("compatible") == f"{facts(chip).vendor},{chip}"


def test_the_pdc_6x1_keeps_the_names_of_a_vk1620():
    found = displays(boot("dtoverlay=vk1620-pdc6x1", "dtoverlay=vk1620-pdc6x1,cs=12"))
    assert {(node.name, node.text("label")) for node in found} == {
        ("vk1620-display", "vk1620"), ("vk1620@c", "vk1620")}


@pytest.mark.parametrize("overlay", trees.OVERLAYS)
def test_each_parameter_changes_its_own_property(overlay):
    default = contents(*displays(boot(f"dtoverlay={overlay}")))
    others = {*OF_THEIR_OWN, *(OF_THE_BUS if overlay in ON_OWN_BUS else ())}
    for parameter in set(parameters(overlay)) - others:
        value, wanted = PARAMETERS[parameter]
        if default.get(("", f"{parameter}-gpios"), b"").endswith(bytes([PULL_UP])):
            wanted = {f"{parameter}-gpios": [GPIO, int(value), PULL_UP]}
        if parameter == "speed" and overlay in ON_SPI:
            wanted = {"spi-max-frequency": [int(value)]}
        of_matrix = parameter in ("rotate", "mirror", "font") and "font" in parameters(overlay)
        place = "matrix" if of_matrix else ""
        changes = {(place, name): cells if isinstance(cells, bytes)
                   else b"".join(cell.to_bytes(4, "big") for cell in cells)
                   for name, cells in wanted.items()}
        display, = displays(boot(f"dtoverlay={overlay},{parameter}={value}"))
        # The clock module's digits make way for those of the parameter.
        kept = {key: value for key, value in default.items()
                if not (key[0] and (overlay, parameter) == ("tm1637", "digits"))}
        assert contents(display) == kept | changes, parameter


@pytest.mark.parametrize("overlay", trees.OVERLAYS)
def test_allkeys_numbers_every_key_row_by_row(overlay):
    keys = facts(chip_of(overlay)).keys
    assert ("allkeys" in parameters(overlay)) == bool(keys and overlay not in ON_SPI)
    if "allkeys" in parameters(overlay):
        rows, columns = keys
        display, = displays(boot(f"dtoverlay={overlay},allkeys"))
        assert sorted(display.cells("linux,keymap")) == [
            row << 24 | column << 16 | KEY_MACRO1 + columns * row + column
            for row in range(rows) for column in range(columns)]


def test_the_spi_overlay_takes_the_place_of_spidev():
    tree = boot("dtoverlay=tm1638-ledkey-spi")
    assert displays(tree) == [tree.at("/spi/tm1638@0")]
    assert (tree.at("/spi").text("status"), tree.at("/spi/spidev@0").text("status")) \
        == ("okay", "disabled")


@pytest.mark.parametrize("overlay", ON_OWN_BUS)
def test_the_parameters_of_a_bus_of_its_own(overlay):
    bus = boot(f"dtoverlay={overlay},clk=5,data=6,delay=20,output_only").at("/display-bus@6")
    assert bus.text("compatible") == "i2c-gpio" and len(displays(bus)) == 1
    assert [bus.cells(name) for name in ("scl-gpios", "sda-gpios", "i2c-gpio,delay-us")] \
        == [[GPIO, 5, OPEN_DRAIN | PULL_UP], [GPIO, 6, OPEN_DRAIN | PULL_UP], [20]]
    assert "i2c-gpio,sda-output-only" in bus.properties


@pytest.mark.parametrize("overlay", ["vk16d32", *ON_OWN_BUS])
def test_bus_moves_the_display_and_turns_on_that_bus_alone(overlay):
    tree = boot(f"dtoverlay={overlay}", "dtparam=bus=3")
    assert displays(tree) == tree.at("i2c3").children != []
    assert not any("scl-gpios" in node.properties for node in tree.walk())
    assert (tree.at("i2c1").text("status"), tree.at("i2c3").text("status")) == ("disabled", "okay")


@pytest.mark.parametrize("order", (1, -1), ids=("defaults first", "defaults last"))
@pytest.mark.parametrize("overlay", [each for each in trees.OVERLAYS if each not in ON_SPI])
def test_loading_twice_gives_two_displays(overlay, order):
    lines = [f"dtoverlay={overlay}", f"dtoverlay={overlay},{SECOND[chip_of(overlay)]}"][::order]
    both = displays(boot(*lines))
    alone = [contents(*displays(boot(line))) for line in lines]
    assert list(map(contents, both)) in (alone, alone[::-1])


@pytest.mark.parametrize("chip", [chip for chip in SECOND if chip not in ("fd6551", "fd655")])
def test_the_manual_lists_the_parameters(chip):
    real = {name for overlay in trees.OVERLAYS if chip_of(overlay) == chip
            for name in parameters(overlay)}
    pages = ["overlays", f"chips/{chip}"] + ["chips/vk1620"] * (chip == "vk1621")
    # That page says that this one is for the PDC-6X1 alone.
    real |= {"rotate"} if chip == "vk1621" else set()
    assert set().union(*(documented(MANUAL / f"{page}.rst") for page in pages)) == real


@pytest.mark.parametrize("settings", ("vk1640,stb=1", "vk1640,clk=five", "vk16d32,bus=7",
                                      "vk1640,message=" + "8" * 74))
def test_the_loader_model_refuses(settings):
    with pytest.raises(pi_loader.LoaderError):
        boot(f"dtoverlay={settings}")
