# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
%YAML 1.2
---
$id: http://devicetree.org/schemas/titanmec,tm1650.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Titan TM1650 LED controller with keys

maintainers:
  - The Vinka driver maintainers <maintainers@users.noreply.vinkadisplay.example>

description:
  Scans 4 grids of 8 segments, and 28 keys. It has I2C's framing but no address,
  so it needs a bus of its own.

$defs:
  coordinates:
    items:
      items:
        - maximum: 3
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
    oneOf:
      - enum:
          - fdhisi,fd650
          - titanmec,tm1650
          - wxicore,aip650
      - items:
          - enum:
              - fdhisi,fd650
              - wxicore,aip650
          - const: titanmec,tm1650

  reg:
    description: The control command, as an I2C address.
    const: 0x24

  linux,keymap:
    description:
      MATRIX_KEY(row, column, code), where rows 0-3 are DIG1-DIG4 and columns
      0-6 are KI1-KI7. Without it, no keys are read.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 28
    items:
      anyOf:
        - maximum: 0x0006ffff
        - minimum: 0x01000000
          maximum: 0x0106ffff
        - minimum: 0x02000000
          maximum: 0x0206ffff
        - minimum: 0x03000000
          maximum: 0x0306ffff

  vinka,num-digits:
    description: One digit on each grid.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 4

  matrix:
    type: object
    additionalProperties: true
    properties:
      vinka,num-grids:
        description: How many grids the matrix has.
        $ref: /schemas/types.yaml#/definitions/uint32
        maximum: 4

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
  - reg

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
    #include <dt-bindings/input/input.h>

    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@24 {
            compatible = "titanmec,tm1650";
            reg = <0x24>;
            vinka,num-digits = <4>;
            linux,keymap = <MATRIX_KEY(0, 2, KEY_MENU)>;
        };
    };
