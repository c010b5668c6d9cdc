# SPDX-License-Identifier: GPL-2.0-only
"""Front panels of TV boxes, described in the TM16xx driver's binding and wired to models."""

from rig.panel import Panel

OUTPUT_ONLY = "i2c-gpio,sda-output-only; i2c-gpio,scl-output-only;"

# What the kernel logs for such a bus
NOT_COMPLIANT = "Not I2C compliant|Bus may be unreliable"

GPIO = """
    {name}_pins: {name}-bus {{
        compatible = "vinka,sim-gpio";
        gpio-controller;
        #gpio-cells = <2>;
        {controller}
        {name}-model {{
            vinka,model = "{chip}";
            vinka,clk-line = <0>;
            vinka,data-line = <1>;
            {model}
        }};
    }};"""


def strings(compatible):
    return ", ".join(f'"{each}"' for each in compatible.split())


def on_i2c_gpio(chip, compatible, properties, *, name="display", bus="", model=""):
    return GPIO.format(name=name, chip=chip, controller="", model=model) + f"""
        i2c-{name} {{
            compatible = "i2c-gpio";
            scl-gpios = <&{name}_pins 0 GPIO_OPEN_DRAIN>;
            sda-gpios = <&{name}_pins 1 GPIO_OPEN_DRAIN>;
            i2c-gpio,delay-us = <5>;
            #address-cells = <1>;
            #size-cells = <0>;
            {bus}
            {name}@24 {{ compatible = {strings(compatible)}; reg = <0x24>; {properties} }};
        }};"""


def on_spi_gpio(chip, compatible, properties, *, name="display"):
    """spi-gpio has no delays, so the pins must be slow. Its first frame has an edge too many."""
    return GPIO.format(name=name, chip=chip, controller="vinka,call-ns = <1000>;",
                       model="vinka,select-line = <2>; vinka,stray-first-edge;") + f"""
        spi-{name} {{
            compatible = "spi-gpio";
            sck-gpios = <&{name}_pins 0 GPIO_ACTIVE_HIGH>;
            mosi-gpios = <&{name}_pins 1 GPIO_ACTIVE_HIGH>;
            cs-gpios = <&{name}_pins 2 GPIO_ACTIVE_LOW>;
            num-chipselects = <1>;
            #address-cells = <1>;
            #size-cells = <0>;
            {name}@0 {{
                compatible = {strings(compatible)};
                reg = <0>;
                spi-3wire;
                spi-lsb-first;
                spi-max-frequency = <500000>;
                {properties}
            }};
        }};"""


def load_by_alias(guest, modprobe="modprobe"):
    """Load the models, and then only the modules that devices ask for, as udev would."""
    guest.run(modprobe, "vinka-sim")
    for bus in ("platform", "i2c", "spi"):
        guest.settle()
        for file in guest.glob(f"/sys/bus/{bus}/devices/*/modalias"):
            guest.run(modprobe, "-bq", guest.read(file), check=False)
    guest.settle()


def check_lights(panel: Panel, layout):
    """Each digit in its place, the clock's colon, and each icon under its name."""
    for text in ("1234", "8 7 ", "05:69"):
        panel.show(text)
        assert panel.model.lit_set == layout.lit(text), text
    panel.show("\n")
    for icon in layout.icons:
        panel.icon(icon, 1)
        assert panel.model.lit_set == layout.lit("", icon), icon
        panel.icon(icon, 0)
