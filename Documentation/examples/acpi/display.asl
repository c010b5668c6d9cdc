// SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
// A VK1Q68D with four digits, two icons and two keys, on pins 0 to 2 of \_SB.GPO0
DefinitionBlock ("", "SSDT", 2, "VINKA", "DISPLAY", 1)
{
    Scope (\_SB)
    {
        Device (DISP)
        {
            Name (_HID, "PRP0001")

            Name (_CRS, ResourceTemplate () {
                GpioIo (Exclusive, PullUp, , , IoRestrictionNone, "\\_SB.GPO0") { 0 }
                GpioIo (Exclusive, PullUp, , , IoRestrictionNone, "\\_SB.GPO0") { 1 }
                GpioIo (Exclusive, PullUp, , , IoRestrictionNone, "\\_SB.GPO0") { 2 }
            })

            Name (_DSD, Package () {
                // This UUID introduces properties.
                ToUUID ("daffd814-6eba-4d8c-8a91-bc9bbf4aa301"),
                Package () {
                    Package () { "compatible", "vinka,vk1q68d" },
                    Package () { "label", "front" },

                    // This device, which GpioIo, which of its pins, and 1 for active low
                    Package () { "clk-gpios", Package () { ^DISP, 0, 0, 0 } },
                    Package () { "data-gpios", Package () { ^DISP, 1, 0, 0 } },
                    Package () { "stb-gpios", Package () { ^DISP, 2, 0, 1 } },

                    Package () { "vinka,num-digits", 4 },
                    Package () { "vinka,default-message", "boot" },

                    // Row 0, column 0 is KEY_ENTER, and row 1, column 2 is KEY_UP.
                    Package () { "linux,keymap", Package () { 0x0000001c, 0x01020067 } },
                },

                // This UUID introduces child nodes.
                ToUUID ("dbb8e3e6-5886-4ba6-8795-1319f52a966b"),
                Package () {
                    Package () { "leds", "LEDS" },
                },
            })

            Name (LEDS, Package () {
                ToUUID ("dbb8e3e6-5886-4ba6-8795-1319f52a966b"),
                Package () {
                    Package () { "led@4,0", "LED0" },
                    Package () { "led@4,1", "LED1" },
                },
            })

            Name (LED0, Package () {
                ToUUID ("daffd814-6eba-4d8c-8a91-bc9bbf4aa301"),
                Package () {
                    Package () { "reg", Package () { 4, 0 } },
                    Package () { "function", "colon" },
                },
            })

            Name (LED1, Package () {
                ToUUID ("daffd814-6eba-4d8c-8a91-bc9bbf4aa301"),
                Package () {
                    Package () { "reg", Package () { 4, 1 } },
                    Package () { "function", "alarm" },
                },
            })
        }
    }
}
