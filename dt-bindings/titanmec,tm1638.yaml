# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
%YAML 1.2
---
$id: http://devicetree.org/schemas/titanmec,tm1638.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Titan TM1638 LED controller with key scan

maintainers:
  - The Vinka driver maintainers <maintainers@users.noreply.vinkadisplay.example>

description:
  Scans 8 grids of 10 segments, and 24 keys, and talks over three wires.

$defs:
  coordinates:
    items:
      items:
        - maximum: 7
        - maximum: 9

  coordinates-or-nc:
    items:
      anyOf:
        - $ref: "#/$defs/coordinates/items"
        - items:  # VINKA_NC
            - const: 0xff
            - const: 0xff

properties:
  compatible:
    const: titanmec,tm1638

  vinka,num-digits:
    description: One digit on each grid.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 8

  linux,keymap:
    description:
      MATRIX_KEY(row, column, code), where rows 0-2 are K1-K3 and columns 0-7
      are KS1-KS8. Without it, no keys are read.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 24
    items:
      anyOf:
        - maximum: 0x0007ffff
        - minimum: 0x01000000
          maximum: 0x0107ffff
        - minimum: 0x02000000
          maximum: 0x0207ffff

  vinka,read-frequency-hz:
    description:
      The ceiling on the clock while the chip drives DIO. Without it, the bits
      of mapped keys are read at 100 kHz at most, and the rest at
      clock-frequency.
    minimum: 1000
    maximum: 1000000

  matrix:
    type: object
    additionalProperties: true
    properties:
      vinka,num-grids:
        description: How many grids the matrix has.
        $ref: /schemas/types.yaml#/definitions/uint32
        maximum: 8

      vinka,segments:
        description: The segment of each row.
        $ref: /schemas/types.yaml#/definitions/uint32-array
        minItems: 1
        maxItems: 10
        items:
          maximum: 9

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

allOf:
  - $ref: vinka,display.yaml#
  - $ref: vinka,keys.yaml#
  - $ref: vinka,three-wire.yaml#

  # The chip always scans every grid.
  - not:
      required:
        - vinka,num-grids

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/input/input.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "titanmec,tm1638";
            reg = <0>;
            spi-max-frequency = <500000>;
            vinka,num-digits = <8>;
            linux,keymap = <MATRIX_KEY(2, 0, KEY_MENU)>;
        };
    };
