# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
%YAML 1.2
---
$id: http://devicetree.org/schemas/vinka,three-wire.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Connection of a three-wire LED controller

maintainers:
  - The Vinka driver maintainers <maintainers@users.noreply.vinkadisplay.example>

description:
  The chip is either on three GPIOs, of which a vinka,bitbang-bus may provide the
  clock and the data, or the child of an SPI controller. There STB is the chip
  select, and the driver sets mode 3 by itself.

select: false

properties:
  clk-gpios:
    description: CLK, active high.
    maxItems: 1

  data-gpios:
    description: DIN or DIO, active high. It needs a pull-up if keys are read.
    maxItems: 1

  stb-gpios:
    description: STB, active low.
    maxItems: 1

  clock-frequency:
    description: The ceiling on the clock.
    minimum: 1000
    maximum: 1000000
    default: 500000

  reg:
    description: The chip select of the SPI controller.
    maxItems: 1

  spi-max-frequency:
    description: The ceiling on the clock. The driver keeps to the chip's 1 MHz too.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1000
    default: 500000

  spi-3wire:
    description:
      Read keys on MOSI. Without it they are read on MISO, and MOSI must reach
      DIO through a resistor.
    type: boolean

  spi-lsb-first:
    description: The controller reverses the bits. Without it, the driver does.
    type: boolean

  spi-cpha:
    type: boolean

  spi-cpol:
    type: boolean

  spi-cs-high:
    type: boolean

patternProperties:
  "^spi-cs-(setup|hold|inactive)-delay-ns$":
    description: The driver makes each of these at least 1000.

if:
  required:
    - reg
then:
  properties:
    clk-gpios: false
    data-gpios: false
    stb-gpios: false
    clock-frequency: false
else:
  required:
    - stb-gpios
  patternProperties:
    "^spi-": false

additionalProperties: true
