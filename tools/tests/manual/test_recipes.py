# SPDX-License-Identifier: GPL-2.0-only
"""The code blocks of recipes.rst, taken from the page and run against the models.

A guest has no thermal zone, disk, card slot, network address or music player, so files and scripts
stand in for those. It has no systemd either: the tests start what systemd would.
"""

import re
import shlex
import shutil
import textwrap
from pathlib import Path

import pytest

from helpers import systems, udev_guest
from helpers.ctl import pictures
from helpers.keypad import hold, release
from helpers.watching import watch
from rig import modules, panels, stock, suites, wiring
from rig.archive import Archive
from rig.host import CHECKOUT, run
from rig.machine import MachineStopped
from rig.panel import Panel

PAGE = (CHECKOUT / "Documentation/recipes.rst").read_text()
PAGE += (CHECKOUT / "Documentation/tv-boxes.rst").read_text().partition("from OpenVFD\n")[2]
RECIPES = {name: textwrap.dedent(block).strip() + "\n" for name, block in re.findall(
    r"\.\. recipe: (\S+)\n\n\.\. code-block:: \w+\n\n((?:   .*\n|\n)+)", PAGE)}
SERVICE = re.search(r"ExecStart=(.*)", RECIPES["service"])[1].split()

FRONT = panels.usual("vk1640", 4).but(icons={"lan": (4, 0), "sd": (4, 1), "usb": (4, 2)})
WIDE = panels.MODULE_16
HOME = "/run/recipe"
IP = "ip -o -4 addr show scope global"

pytestmark = pytest.mark.packages("dash")


def fit(wire, layout=FRONT):
    """The display front, in a guest with nothing left of another test's stand-ins"""
    panel = wire(layout.chip, layout.properties, name="front")
    panel.guest.sh(f"rm -rf {HOME}")
    return panel


def from_host(guest, *names):
    """Debian's own programs, for the recipes alone. BusyBox's differ in the details."""
    for name in names:
        if not guest.exists(f"/run/debian/{name}"):
            guest.put_host_program(Path(shutil.which(name)))
            guest.sh(f"mkdir -p /run/debian; mv /usr/bin/{name} /run/debian")


def start(guest, recipe, prelude=""):
    """Run a recipe as the page's service does, under dash, which is Debian's /bin/sh."""
    shell, *options, script = SERVICE
    assert shell == "/bin/sh"
    from_host(guest, "dash")
    guest.put(script, recipe)
    return guest.start("unshare", "-m", "sh", "-ec", f"""
        {prelude}
        PATH={HOME}/bin:/run/debian:$PATH exec /run/debian/dash {" ".join(options)} {script}""")


def with_sys(guest, files):
    """Write stand-ins for files of /sys. Return the commands that put them in its place."""
    for name, text in files.items():
        guest.put(f"{HOME}/sys/{name}", text)
    return f"""for folder in class/leds devices; do
                   mkdir -p {HOME}/sys/$folder
                   mount -o bind /sys/$folder {HOME}/sys/$folder
               done
               mount -o rbind {HOME}/sys /sys"""


def stand_in(guest, command, output, status=0):
    """A program that prints this for these arguments, and fails for any others"""
    name, _, arguments = command.partition(" ")
    guest.put(f"{HOME}/bin/{name}", f'#!/bin/sh\n[ "$*" = "{arguments}" ] || exit 2\n'
                                    f"printf %s {shlex.quote(output)}\nexit {status}\n")


def lit_after(panel, seconds, loop):
    panel.guest.sleep(seconds)
    assert loop.poll() is None and not loop.stderr, loop.stderr
    return panel.model.lit_set


def test_every_block_has_a_test():
    assert len(RECIPES) == PAGE.count(".. code-block::")
    tested = re.findall(r'RECIPES\["(.+?)"\]', Path(__file__).read_text())
    assert set(tested) == RECIPES.keys()


def test_the_temperature(wire):
    panel, zone = fit(wire), "class/thermal/thermal_zone0/temp"
    loop = start(panel.guest, RECIPES["temperature"], with_sys(panel.guest, {zone: "48312\n"}))
    assert lit_after(panel, 1, loop) == FRONT.lit("48°C")
    with_sys(panel.guest, {zone: "-5200\n"})
    assert lit_after(panel, 2, loop) == FRONT.lit("-5°C")


def test_the_address(wire):
    panel = fit(wire, WIDE)
    stand_in(panel.guest, IP, "")
    loop = start(panel.guest, RECIPES["address"])
    assert lit_after(panel, 1, loop) == WIDE.lit("no net")
    stand_in(panel.guest, IP, "".join(
        f"{index}: eth{index}    inet 192.0.2.{15 + index}/24 brd 192.0.2.255 scope global\n"
        for index in (2, 3)))
    assert lit_after(panel, 5, loop) == WIDE.lit("192.0.2.17")


def test_what_is_playing(wire):
    panel, title = fit(wire), r"AC\c - Long Road to the Sea"
    stand_in(panel.guest, "mpc current", f"{title}\n")
    panel.model.reset()
    loop = start(panel.guest, RECIPES["playing"])
    lit_after(panel, 15.25, loop)
    # It scrolls on through the loop's writes, into a second round.
    assert [lit for lit in pictures(panel) if lit] == [
        FRONT.scrolled(f"{title} ", step) for step in range(31)]

    # The loop outlives the player, and then leaves another program's message alone.
    panel.show("1234")
    for status in 0, 1:
        stand_in(panel.guest, "mpc current", "", status=status)
        assert lit_after(panel, 3, loop) == FRONT.lit("1234")
        assert not watch(panel, 6)


@pytest.mark.packages("brightnessctl")
def test_the_music_player(wire):
    panel, layout = fit(wire, panels.CLOCK), panels.CLOCK
    guest = panel.guest
    from_host(guest, "brightnessctl")

    def play(time, volume, title="Yes"):
        """The answers have the forms of mpc 0.34."""
        guest.put(f"{HOME}/bin/mpc", f"""#!/bin/sh
            case "$*" in
            "status %currenttime%") echo {time} ;;
            "status %volume%") echo "{volume:3}%" ;;
            current) echo "{title}" ;;
            *) exit 2 ;;
            esac""")

    play("0:01", 40)
    stand_in(guest, "date +%H", "07")
    loop = start(guest, RECIPES["player"])
    assert lit_after(panel, 1, loop) == layout.lit("Yes")
    assert lit_after(panel, 1.5, loop) == layout.lit("0:01")

    for volume in range(41, 46):
        play(f"0:{volume}", volume)
        assert lit_after(panel, 0.35, loop) == layout.lit(f"L{volume}")
    play("0:50", 45)
    assert lit_after(panel, 1.5, loop) == layout.lit("L45")
    assert lit_after(panel, 0.6, loop) == layout.lit("0:50")

    for hour, level in ("23", 1), ("06", 1), ("07", 8):
        stand_in(guest, "date +%H", hour)
        lit_after(panel, 0.4, loop)
        assert panel.model.state["level"] == level, hour


@pytest.mark.packages("evtest", "beep")
def test_the_thermostat(board):
    """The keys of another chip stand in for the board's buttons."""
    bars = [(com, 20) for com in range(3)]
    layout = panels.PLAIN["vk1620"].but(gauges={"heat": bars})
    keymap = " ".join(f"MATRIX_KEY(0, {column}, KEY_{name})"
                      for column, name in enumerate(("ENTER", "UP", "DOWN")))
    guest = board(wiring.one_chip("vk1620", "vinka,buzzer;" + layout.properties, name="front")
                  + wiring.one_chip("vk1q68d", f"linux,keymap = <{keymap}>;", name="buttons"))
    panel, buttons, (enter, up, down) = Panel(guest, "front"), Panel(guest, "buttons"), range(3)
    event, = guest.glob(f"{buttons.device}/input/input*/event*")
    recipe = re.sub(r"keys=\S+", f"keys=/dev/input/{Path(event).name}", RECIPES["thermostat"])
    from_host(guest, "evtest", "beep")
    guest.sh(f"rm -rf {HOME}; mkdir -p {HOME}")
    loop = start(guest, recipe, f"export HOME={HOME}")

    def press(*columns):
        for column in columns:
            hold(buttons, (0, column))
            release(buttons, (0, column))

    guest.sleep(0.5)
    press(up)
    assert lit_after(panel, 0.1, loop) == layout.lit("20.0°") | set(bars[:2])

    press(enter, up, down, down)
    chosen = layout.lit("19.5°") | set(bars[:1])
    assert {frozenset(lit) for lit in watch(panel, 2)} == {
        frozenset(chosen), frozenset(layout.lit("  . °") | set(bars[:1]))}

    buttons.model.control("key", 0, enter, 1)
    guest.wait_for(lambda: panel.model.state["tone_hz"] == 2000, timeout=1)
    release(buttons, (0, enter))
    assert lit_after(panel, 0.2, loop) == chosen and not watch(panel, 1.2)
    assert (panel.model.state["tone_hz"], guest.read(f"{HOME}/thermostat")) == (0, "195")

    loop.kill()
    panel.show("\n")
    assert lit_after(panel, 0.5, start(guest, recipe, f"export HOME={HOME}")) == chosen


def test_the_ticker(wire):
    panel = fit(wire)
    panel.guest.put(f"{HOME}/loadavg", "0.00 0.00 0.00 1/50 99\n")
    loop = start(panel.guest, RECIPES["ticker"], f"mount -o bind {HOME}/loadavg /proc/loadavg")
    panel.guest.sleep(0.7)
    for load in "0.10", "0.20":
        panel.guest.write(f"{HOME}/loadavg", f"{load} 0.00 0.00 1/50 99\n")
        lit_after(panel, 1, loop)
    assert panel.model.lit_set == FRONT.lit("0.20")


@pytest.mark.slow
def test_the_card_icon(wire):
    """Another trigger stands in for the slot's."""
    panel = fit(wire)
    assert start(panel.guest, RECIPES["card"].replace("mmc0", "default-on")).wait().stderr == ""
    panel.guest.settle()
    assert panel.model.lit_set == FRONT.lit("", "sd")


@pytest.mark.slow
def test_the_disk_icon(wire):
    panel, stat = fit(wire), "block/sda/stat"
    loop = start(panel.guest, RECIPES["disk"], with_sys(panel.guest, {stat: "   10  0  80\n"}))
    assert lit_after(panel, 0.3, loop) == set()
    with_sys(panel.guest, {stat: "   11  0  88\n"})
    assert lit_after(panel, 0.2, loop) == FRONT.lit("", "usb")
    assert lit_after(panel, 0.2, loop) == set()


@pytest.mark.slow
@pytest.mark.kernels("stock-oldest", "stock")
def test_the_network_icon(board, kernel):
    """The guest's loopback device stands in for its network card."""
    trigger, = stock.image(kernel.series, kernel.architecture).glob(
        "lib/modules/*/kernel/drivers/leds/trigger/ledtrig-netdev.ko*")
    guest = board(wiring.one_chip(FRONT.chip, FRONT.properties, name="front"),
                  built=[*modules.build(kernel), trigger])
    model, icon = Panel(guest, "front").model, FRONT.lit("", "lan")
    guest.sh("rmmod ledtrig-netdev; ip link set lo name eth0; ip link set eth0 up")

    guest.sh(RECIPES["network"])
    guest.wait_for(lambda: model.lit_set == icon)
    guest.sleep(1)
    model.reset()
    guest.sleep(1)
    assert all(any(picture.lit) for picture in model.history)

    traffic = guest.start("ping", "-i", "0.2", "127.0.0.1")
    guest.wait_for(lambda: sum(not any(picture.lit) for picture in model.history) >= 3)
    traffic.kill()
    guest.sleep(1)
    assert model.lit_set == icon
    guest.sh("ip link set eth0 down")
    guest.wait_for(lambda: not model.lit_set)


@pytest.mark.slow
@pytest.mark.kernels("stock")
def test_a_key_runs_a_command(board, kernel):
    """Debian's triggerhappy, started as its service starts it"""
    root = Archive(kernel.architecture, suites.OLDSTABLE).unpacked(
        "triggerhappy", "libc6", "libcap2", "libgcrypt20", "libgpg-error0", "liblz4-1", "liblzma5",
        "libsystemd0", "libzstd1")
    unit = (root / "lib/systemd/system/triggerhappy.service").read_text()
    command = re.search(r"ExecStart=(.*)", unit)[1]
    keys = " ".join(f"MATRIX_KEY({row}, {column}, {name})"
                    for (row, column), name in panels.DVD_KEYS.items())
    guest = board(
        wiring.one_chip("vk1q68d", f"linux,keymap = <{keys}>;{panels.DVD.properties}",
                        name="front"),
        files=udev_guest.with_libraries(root, ["usr/sbin/thd"]) | {
            re.search(r"``(/etc/triggerhappy/.*?)``", PAGE)[1]: RECIPES["keys"],
            "etc/passwd": "root:x:0:0::/:/bin/sh\nnobody:x:65534:65534::/:/bin/sh\n",
            "usr/bin/mpc": '#!/bin/sh\necho "$(whoami) $*"\n'})
    panel = Panel(guest, "front")

    def polls():
        return panel.model.counters["key_reads"]

    def await_polls():
        before = polls()
        guest.wait_for(lambda: polls() > before + 5, timeout=30)

    for user, words in ("nobody", command), ("root", command.replace("--user nobody", "")):
        daemon = guest.start(*words.split())
        # Polls prove nothing yet, since the console has the keys open too.
        guest.wait_for(lambda: "/dev/input/event" in guest.sh("ls -l /proc/*/fd || true"),
                       timeout=30)
        for count, key in enumerate([(0, 2), (1, 3)], 1):
            for down in 1, 0:
                panel.model.control("key", *key, down)
                await_polls()
            guest.wait_for(lambda: daemon.stdout.count(user) >= count)
        assert re.findall(rf"^{user} (.*)", daemon.kill().stdout, re.M) == ["toggle", "next"]
        guest.sh("rm -f /run/thd.socket")


def add(root, command):
    """Run the page's `sudo vinkactl add`, and return the display of the next boot."""
    sudo, program, *words = shlex.split(command.replace("\\\n", ""))
    assert (sudo, program) == ("sudo", "vinkactl")
    root.vinkactl(*words)
    display, = root.reboot()
    return display


def wired(board, display, **options):
    """A guest with a board's display, moved to the pins of its chip's model"""
    def source(node):
        return "".join(f"{name} = [{value.hex()}];" for name, value in node.properties.items()
                       if not re.fullmatch("compatible|phandle|pinctrl-.*|.*-gpios", name)) \
            + "".join(f"{child.name} {{ {source(child)} }};" for child in node.children)

    chip, label = display.text("compatible").removeprefix("vinka,"), display.text("label")
    return Panel(board(wiring.one_chip(chip, source(display), name=label), **options), label)


@pytest.mark.slow
@pytest.mark.packages(*systems.PACKAGES)
@pytest.mark.parametrize("action, text", [("poweroff", "OFF"), ("halt", "OFF"), ("reboot", "boot")])
def test_the_messages_at_boot_and_at_power_off(board, tmp_path, action, text):
    pi = systems.Root(tmp_path, systems.PI, systems.RASPBERRY_PI_OS)
    panel = wired(board, add(pi, RECIPES["boot"]), fresh=True)
    assert panel.model.lit_set == FRONT.lit("boot")

    panel.show("12.34")
    panel.guest.put("/run/front", RECIPES["power-off"])
    with pytest.raises(MachineStopped, match="has stopped"):
        panel.guest.sh(f"/run/front {action}; poweroff -f -n")
    state, = re.findall(r"last front-model: (.*)", panel.guest.machine.output())
    words = {name: words for name, *words in map(str.split, state.split(";"))}["lit"]
    assert {(grid, segment) for grid, word in enumerate(words) for segment in range(8)
            if int(word, 16) >> segment & 1} == FRONT.lit(text)


@pytest.mark.parametrize("layout", [panels.CLOCK, pytest.param(FRONT, marks=pytest.mark.slow)],
                         ids=["colon", "dots"])
def test_two_digits_blink(wire, layout):
    panel = fit(wire, layout)
    assert start(panel.guest, RECIPES["blink"]).wait().stderr == ""
    panel.guest.settle()
    time = layout.lit("12:34")
    assert panel.model.lit_set == time
    assert watch(panel, 2.2) == 2 * [{(grid, segment) for grid, segment in time if grid < 2}, time]


def test_a_glyph_of_ones_own(wire):
    panel = fit(wire)
    from_host(panel.guest, "cat", "dd")
    panel.show("BD80")
    assert panel.model.lit_set == FRONT.lit("8080")
    result = start(panel.guest, RECIPES["glyph"]).wait()
    assert (result.returncode, result.stdout, result.stderr) == (0, "", "")
    panel.guest.settle()
    assert panel.model.lit_set == FRONT.lit("bd80")


@pytest.mark.slow
def test_the_service_fails_while_there_is_no_display(wire):
    """Or systemd would not start it again."""
    panel = fit(wire)
    panel.unbind()
    stand_in(panel.guest, IP, "")
    stand_in(panel.guest, "mpc current", "A title")
    prelude = with_sys(panel.guest, {"class/thermal/thermal_zone0/temp": "0\n",
                                     "block/sda/stat": "0\n"})
    for name in "temperature", "address", "playing", "card", "disk", "blink", "glyph", "player", \
            "thermostat", "ticker":
        result = start(panel.guest, RECIPES[name], prelude).wait(1)
        assert result.returncode and "/sys/class/leds/front" in result.stderr, name


@pytest.mark.slow
@pytest.mark.packages("systemd")
def test_systemd_accepts_the_service(tmp_path):
    unit = tmp_path / "front.service"
    unit.write_text(RECIPES["service"])
    # It only warns of a setting that it does not know.
    assert unit.name not in run("systemd-analyze", "verify", unit)
    assert f"``{SERVICE[-1]}``" in PAGE


@pytest.mark.slow
@pytest.mark.packages(*systems.PACKAGES)
def test_a_panel_from_openvfd(board, tmp_path):
    box = systems.Root(tmp_path, systems.OTHER, systems.ARMBIAN_FILES)
    # The scratch root's controllers have other labels.
    display = add(box, RECIPES["openvfd"].replace("periphs-banks", "bank0")
                  .replace("aobus-banks", "bank1"))
    conf = re.findall(r"vfd_gpio_(\w+)='(\d),(\d+),0'", RECIPES["vfd.conf"])
    assert {name[:3]: pin[:2] for name, pin in box.pins(display).items()} == {
        name: (box.controllers[int(bank)], int(line)) for name, bank, line in conf}

    # The wizard starts from a chip that scans every grid.
    panel = wired(board, display)
    panel.write("ram", b"\xff" * 14)
    assert panel.model.lit_set >= panels.X96.lit("8888", *panels.X96.icons)


@pytest.mark.slow
@pytest.mark.packages("gcc", "libc6-dev")
def test_the_commands_for_the_examples(tmp_path):
    """The host has no such display, and both say so. test_examples.py gives them one."""
    for path in (CHECKOUT / "Documentation/examples").glob("*.*"):
        (tmp_path / path.name).symlink_to(path)
    commands = RECIPES["examples"].replace("front", "no-such-display")
    lines = run("sh", "-c", f"{commands}true", cwd=tmp_path).splitlines()
    assert len(lines) == 2 and all("no-such-display is not a display" in line for line in lines)
