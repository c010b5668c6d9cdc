# SPDX-License-Identifier: GPL-2.0-only
"""programs.rst: its scripts, with Debian's Mosquitto and LCDd on the loopback device of a guest."""

import json
import re
import textwrap

import pytest

from helpers import udev_guest
from rig import panels, suites, wiring
from rig.archive import Archive
from rig.host import CHECKOUT
from rig.panel import Panel

# The user-mode kernels have no network.
pytestmark = [pytest.mark.slow, pytest.mark.kernels("stock")]

PAGE = (CHECKOUT / "Documentation/programs.rst").read_text()
EXAMPLES = CHECKOUT / "Documentation/examples"
FRONT = panels.PLAIN["vk1q68d"]
KEYS = "linux,keymap = <MATRIX_KEY(0, 2, KEY_PLAYPAUSE) MATRIX_KEY(1, 3, KEY_UP)>; autorepeat;"
PATIENCE = 60

PACKAGES = (
    "coreutils", "dash", "evtest", "lcdproc", "mosquitto", "mosquitto-clients", "libc6", "libcap2",
    "libcjson1", "libcom-err2", "libdlt2", "libgcrypt20", "libgpg-error0", "libgssapi-krb5-2",
    "libk5crypto3", "libkeyutils1", "libkrb5-3", "libkrb5support0", "liblz4-1", "liblzma5",
    "libmosquitto1", "libnsl2", "libssl3", "libsystemd0", "libtirpc3", "libwrap0", "libzstd1")


def boot(board, kernel, script, *patterns, files=None):
    """The display front, in a guest with a script and those files of Debian's packages"""
    root = Archive(kernel.architecture, suites.OLDSTABLE).unpacked(*PACKAGES)
    programs = [next(root.glob(pattern)).relative_to(root) for pattern in ("bin/dash", *patterns)]
    guest = board(
        wiring.one_chip(FRONT.chip, KEYS + FRONT.properties, name="front"),
        files=udev_guest.with_libraries(root, programs) | (files or {}) | {
            script: EXAMPLES / script,
            "etc/hosts": "127.0.0.1 localhost\n",
            "etc/passwd": "root:x:0:0::/root:/bin/sh\nnobody:x:65534:65534::/:/bin/sh\n"})
    guest.sh("hostname box.lan; ip link set lo up; ln -s /proc/self/fd/0 /dev/stdin")
    return Panel(guest, "front")


def start(guest, script):
    """As the manual's service does: with -e, and under dash, which is Debian's sh."""
    name, = re.findall(rf"(?m)^   sh {script} (\w+)$", PAGE)
    return guest.start("dash", "-e", f"/{script}", name)


def stop(guest, process):
    """With its whole process group, as systemd or Ctrl-C would."""
    guest.sh(f"kill -TERM -{process.pid}")


def wait_for(guest, condition):
    try:
        return guest.wait_for(condition, timeout=PATIENCE, step=0.1)
    except TimeoutError:
        print(*(process.stdout + process.stderr for process in guest.processes), sep="\n")
        raise


def wait_to_see(panel, lit):
    wait_for(panel.guest, lambda: panel.model.lit_set == lit)


class HomeAssistant:
    """A client that knows the display's topics only from its discovery messages"""

    def __init__(self, guest):
        self.guest = guest
        wait_for(guest, lambda: not guest.run("mosquitto_pub", "-t", "ping", "-n",
                                              check=False).returncode)
        self.listener = guest.start("mosquitto_sub", "-t", "#", "-F", "%t %x")

    def messages(self):
        return [(topic, bytes.fromhex(payload).decode())
                for topic, payload in re.findall(r"(\S+) (\w*)\n", self.listener.stdout)]

    def on(self, topic):
        return [payload for name, payload in self.messages() if name == topic]

    def wait(self, topic, payload):
        wait_for(self.guest, lambda: self.on(topic)[-1:] == [payload])

    def discover(self, kind, count=1):
        def found():
            configs = {topic: json.loads(payload) for topic, payload in self.messages()
                       if re.fullmatch(rf"homeassistant/{kind}(/[\w-]+){{2}}/config", topic)}
            return len(configs) == count and list(configs.values())

        return wait_for(self.guest, found)

    def send(self, topic, payload):
        self.guest.run("mosquitto_pub", "-t", topic, "-m", payload)


def test_mqtt(board, kernel):
    # The page's options, with this guest in place of the other machine
    options = textwrap.dedent(re.search(r"recipe: broker\n\n.*\n\n((?:   .*\n)+)", PAGE)[1])
    options = re.sub("-h .*", "-h 127.0.0.1", options)
    panel = boot(
        board, kernel, "mqtt.sh", "usr/sbin/mosquitto", "usr/bin/mosquitto_passwd",
        "usr/bin/mosquitto_pub", "usr/bin/mosquitto_sub", "usr/bin/evtest",
        files={path.replace("~", "root"): options
               for path in re.findall(r"``(~/\.config/.*?)``", PAGE)} | {
            "etc/broker.conf": "listener 1883 127.0.0.1\nuser root\npassword_file /etc/users\n"})
    guest = panel.guest
    guest.run("mosquitto_passwd", "-c", "-b", "/etc/users", "display", "secret")

    script = start(guest, "mqtt.sh")
    wait_for(guest, lambda: "refused" in script.stderr)
    broker = guest.start("/usr/sbin/mosquitto", "-c", "/etc/broker.conf")
    home = HomeAssistant(guest)
    (text,), (notify,), (number,) = map(home.discover, ("text", "notify", "number"))
    keys = home.discover("device_automation", 2)
    status = text["availability_topic"]
    assert status == "vinka/box_lan-front/status"
    assert len({json.dumps(each["device"]) for each in (text, notify, number, *keys)}) == 1
    assert len({each["unique_id"] for each in (text, notify, number)}) == 3
    home.wait(status, "online")

    for message in "12.34", " -n", r"\c%s", "", "21°C":
        home.send(text["command_topic"], message)
        home.wait(text["state_topic"], message)
        wait_to_see(panel, FRONT.lit(message))

    panel.write("notice_ms", 5000)
    home.send(notify["command_topic"], "door")
    wait_to_see(panel, FRONT.lit("door"))
    wait_to_see(panel, FRONT.lit("21°C"))

    assert (number["min"], number["max"]) == (0, 8)
    for level in "dim", "3":
        home.send(number["command_topic"], level)
    home.wait(number["state_topic"], "3")
    assert home.on(number["state_topic"])[-2] == "8"
    wait_for(guest, lambda: panel.model.state["level"] == 3)

    topic, = {key["topic"] for key in keys}
    for count, key in enumerate([(0, 2), (1, 3)], 1):
        panel.model.control("key", *key, 1)
        wait_for(guest, lambda: len(home.on(topic)) == count)
        guest.sleep(0.5)
        panel.model.control("key", *key, 0)
    assert home.on(topic) == ["KEY_PLAYPAUSE", "KEY_UP"]
    assert {key["payload"] for key in keys} == set(home.on(topic))

    # This broker forgets everything when it stops.
    home.listener.kill()
    broker.kill()
    guest.start("/usr/sbin/mosquitto", "-c", "/etc/broker.conf")
    home = HomeAssistant(guest)
    home.wait(status, "online")
    assert home.discover("text") == [text] and home.discover("device_automation", 2) == keys
    home.wait(text["state_topic"], "21°C")

    stop(guest, script)
    home.wait(status, "offline")


def test_lcdproc(board, kernel):
    panel = boot(board, kernel, "lcdproc.sh", "usr/sbin/LCDd", "usr/lib/*/lcdproc/text.so",
                 "usr/bin/stdbuf", "usr/libexec/coreutils/libstdbuf.so")
    guest = panel.guest
    panel.show("8888")
    script = start(guest, "lcdproc.sh")
    wait_to_see(panel, set())

    client = guest.start("nc", "127.0.0.1", "13666")
    client.stdin.write("hello\nscreen_add s\nwidget_add s w string\n")
    wait_for(guest, lambda: " wid 40 hgt 1 " in client.stdout)
    for column, text in (1, "12.34"), (18, "21°C"), (1, "|-1|"):
        client.stdin.write(f'widget_set s w {column} 1 "{text}"\n'.encode("latin-1"))
        wait_to_see(panel, FRONT.lit(text))

    # LCDd repeats its screen eight times a second, and the text scrolls all the same.
    client.stdin.write('widget_set s w 1 1 "A long title"\n')
    wait_to_see(panel, FRONT.scrolled("A long title ", 10))

    client.stdin.write('widget_set s w 1 1 "back"\n')
    wait_to_see(panel, FRONT.lit("back"))
    panel.unbind()
    refused = start(guest, "lcdproc.sh").wait(PATIENCE)
    assert refused.returncode and "cannot write" in refused.stderr
    panel.bind()
    wait_to_see(panel, FRONT.lit("back"))

    client.kill()
    wait_to_see(panel, set())

    # A service is started again only if it fails.
    guest.sh("kill $(pidof LCDd)")
    assert script.wait(PATIENCE).returncode
