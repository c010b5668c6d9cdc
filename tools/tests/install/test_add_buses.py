# SPDX-License-Identifier: GPL-2.0-only
"""`vinkactl add` for chips on an I2C or SPI bus, which the overlay may make itself."""

import pytest

from helpers import systems
from helpers.systems import ARMBIAN_FILES, OTHER, PI, RASPBERRY_PI_OS, Root
from rig import kernels

pytestmark = pytest.mark.packages(*systems.PACKAGES)

PANEL = "/dts-v1/; /plugin/; &{%s} { digits { digit@0 { reg = <0>; segments = <1 0>; }; }; };"

# A TV box's front panel in the form that the TM16xx driver's users have
BOX = """/dts-v1/; /plugin/;
    #include <dt-bindings/gpio/gpio.h>
    #include <dt-bindings/leds/common.h>
    &{/} { front: spi { compatible = "spi-gpio"; #address-cells = <1>; #size-cells = <0>;
        sck-gpios = <&gpio 64 GPIO_ACTIVE_HIGH>; mosi-gpios = <&gpio %d GPIO_ACTIVE_HIGH>;
        cs-gpios = <&gpio_ao 10 GPIO_ACTIVE_LOW>; num-chipselects = <1>;
        display@0 { compatible = "fdhisi,fd628", "titanmec,tm1628"; reg = <0>; spi-3wire;
            spi-max-frequency = <500000>;
            leds { #address-cells = <2>; #size-cells = <0>;
                   led@0,3 { reg = <0 3>; function = LED_FUNCTION_USB; }; }; }; }; };"""


def bus_pins(root):
    root.reboot()
    path, = root.displays()
    return {name: pin[1] for name, pin in root.pins(root.tree.at(path.rpartition("/")[0])).items()}


@pytest.mark.parametrize("board, files", [(PI, RASPBERRY_PI_OS), (OTHER, ARMBIAN_FILES)],
                         ids=("a Pi", "Armbian"))
def test_a_tm1650_gets_a_bus_of_its_own(tmp_path, board, files):
    root = Root(tmp_path, board, files)
    before = root.files()
    root.vinkactl("add", "fd650", "clk=gpiochip0:23", "data=gpiochip0:24", "digits=0")
    assert bus_pins(root) == {"scl": 23, "sda": 24}
    root.write({"home/panel.dts": PANEL % next(iter(root.displays()))})
    root.vinkactl("add", "panel.dts")
    assert "in use by the display tm1650" in root.refusal("add", "vk1640", "clk=gpiochip0:23",
                                                          "data=gpiochip0:5")

    root.vinkactl("add", "tm1650", "clk=gpiochip0:24", "data=gpiochip0:23", "digits=0")
    assert bus_pins(root) == {"scl": 24, "sda": 23} and root.reboot()[0].child("digits")
    root.vinkactl("remove", "tm1650")
    assert root.files() == before


def test_a_tm1650_on_the_boards_bus(tmp_path):
    root = Root(tmp_path, OTHER, ARMBIAN_FILES)
    assert "clk does not go with" in root.refusal("add", "tm1650", "bus=1", "clk=gpiochip0:23")
    assert "rtc@43 is on that bus too" in root.vinkactl("add", "tm1650", "bus=1")
    assert "tm1650 is on that bus too" in root.vinkactl("add", "vk16d32", "bus=1")
    root.reboot()
    assert sorted(root.displays()) == ["/soc/i2c@8500/tm1650@24", "/soc/i2c@8500/vk16d32@42"]


def test_a_pis_spi_takes_its_select(tmp_path):
    root = Root(tmp_path, PI, RASPBERRY_PI_OS)
    root.vinkactl("add", "tm1638-ledkey-spi")
    assert "in use by /soc/spi@7e204000" in root.refusal("add", "vk1640", "clk=8")
    assert "This changes" in root.vinkactl("add", "tm1638-ledkey-spi", "speed=100000")
    assert [display.cells("spi-max-frequency") for display in root.reboot()] == [[100000]]


def test_a_dtso_for_the_tm16xx_driver(tmp_path):
    root = Root(tmp_path, OTHER, ARMBIAN_FILES | {"proc/sys/kernel/osrelease": "6.12-box\n"})
    (root.path / "lib/modules/6.12-box/build").mkdir(parents=True)
    (root.path / "lib/modules/6.12-box/build/include").symlink_to(kernels.binding_headers())
    before = root.files()
    for data in (63, 62):
        root.write({"home/box.dtso": BOX % data})
        root.vinkactl("add", "box.dtso")
        assert bus_pins(root) == {"sck": 64, "mosi": data, "cs": 10}
    root.vinkactl("remove", "display")
    assert root.files() == before


def test_the_doctor_names_the_driver_that_holds_a_display(tmp_path):
    board = OTHER.replace("rtc@43 { reg = <0x43>; };",
                          'display@24 { compatible = "titanmec,tm1650"; reg = <0x24>; };')
    root = Root(tmp_path, board, ARMBIAN_FILES)
    root.write({"sys/module/vinka_display": "", "sys/bus/i2c/drivers/tm16xx-i2c/bind": ""})
    root.add_device("i2c/devices/1-0024", "/soc/i2c@8500/display@24")
    (root.path / "sys/bus/i2c/devices/1-0024/driver").symlink_to("../../drivers/tm16xx-i2c")
    said = root.vinkactl("doctor")
    assert "held by the driver tm16xx-i2c" in said and "initcall_blacklist" in said
    root.write({"sys/module/tm16xx_i2c/initstate": "live\n"})
    assert "'install tm16xx* /bin/true' | sudo tee /etc/modprobe.d/" in root.vinkactl("doctor")

    (root.path / "sys/bus/i2c/drivers/tm16xx-i2c").rename(root.path / "sys/bus/i2c/drivers/tm1628")
    root.write({"sys/bus/i2c/devices/1-0024/driver": None, "sys/module/tm1628/initstate": "live\n"})
    (root.path / "sys/bus/i2c/devices/1-0024/driver").symlink_to("../../drivers/tm1628")
    assert "'install tm1628 /bin/true'" in root.vinkactl("doctor")
