# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
%YAML 1.2
---
$id: http://devicetree.org/schemas/titanmec,tm1637.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Titan TM1637 LED controller with key scan

maintainers:
  - The Vinka driver maintainers <maintainers@users.noreply.vinkadisplay.example>

description:
  Scans 6 grids of 8 segments, and 16 keys, and talks over two wires that are
  not I2C.

$defs:
  coordinates:
    items:
      items:
        - maximum: 5
        - maximum: 7

  coordinates-or-nc:
    items:
      anyOf:
        - $ref: "#/$defs/coordinates/items"
        - items:  # VINKA_NC
            - const: 0xff
            - const: 0xff

properties:
  compatible:
    const: titanmec,tm1637

  clk-gpios:
    description: CLK, active high. It needs a pull-up, unless a bus provides it.
    maxItems: 1

  data-gpios:
    description:
      DIO, active high. It needs a pull-up. The chip has no select, so it cannot
      be shared.
    maxItems: 1

  clock-frequency:
    description:
      The ceiling on the clock. Each wire has half a period to rise, and the
      default suits modules with 10 kOhm and 10 nF on both.
    minimum: 1000
    maximum: 500000
    default: 2500

  vinka,num-digits:
    description: One digit on each grid.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 6

  linux,keymap:
    description:
      MATRIX_KEY(row, column, code), where rows 0-1 are K1-K2 and columns 0-7
      are SEG1-SEG8. Without it, no keys are read.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 16
    items:
      anyOf:
        - maximum: 0x0007ffff
        - minimum: 0x01000000
          maximum: 0x0107ffff

  vinka,read-frequency-hz:
    description:
      The ceiling on the clock while keys are read. The driver stays below the
      chip's 250 kHz too.
    minimum: 1000
    maximum: 500000
    default: 100000

  matrix:
    type: object
    additionalProperties: true
    properties:
      vinka,num-grids:
        description: How many grids the matrix has.
        $ref: /schemas/types.yaml#/definitions/uint32
        maximum: 6

      vinka,segments:
        description: The segment of each row.
        $ref: /schemas/types.yaml#/definitions/uint32-array
        minItems: 1
        maxItems: 8
        items:
          maximum: 7

      vinka,pixels:
        $ref: "#/$defs/coordinates-or-nc"

  leds:
    type: object
    additionalProperties: true
    patternProperties:
      "^led@":
        type: object
        additionalProperties: true
        properties:
          reg:
            $ref: "#/$defs/coordinates"

      "^gauge-":
        type: object
        additionalProperties: true
        properties:
          vinka,bars:
            $ref: "#/$defs/coordinates"

patternProperties:
  "^digits(-[A-Za-z0-9_-]{1,24})?$":
    type: object
    additionalProperties: true
    patternProperties:
      "^digit@":
        type: object
        additionalProperties: true
        properties:
          segments:
            $ref: "#/$defs/coordinates-or-nc"

          vinka,dot:
            $ref: "#/$defs/coordinates"

          vinka,colon:
            $ref: "#/$defs/coordinates"

          vinka,degree:
            $ref: "#/$defs/coordinates"

required:
  - compatible
  - data-gpios

allOf:
  - $ref: vinka,display.yaml#
  - $ref: vinka,keys.yaml#

  # The chip always scans every grid.
  - not:
      required:
        - vinka,num-grids

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "titanmec,tm1637";
        clk-gpios = <&gpio 17 GPIO_ACTIVE_HIGH>;
        data-gpios = <&gpio 27 GPIO_ACTIVE_HIGH>;
        vinka,num-digits = <4>;
    };
