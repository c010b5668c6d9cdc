# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
%YAML 1.2
---
$id: http://devicetree.org/schemas/titanmec,tm1618.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Titan TM1618 LED controller with key scan

maintainers:
  - The Vinka driver maintainers <maintainers@users.noreply.vinkadisplay.example>

description:
  Scans 4 to 7 grids of 8 to 5 segments, and 5 keys, and talks over three wires.
  Segments 5-7 are SEG12-SEG14. The fifth grid costs segment 7, the sixth
  segment 6 and the seventh segment 5, which the driver checks.

$defs:
  coordinates:
    items:
      items:
        - maximum: 6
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
          - titanmec,tm1618
          - wxicore,aip1618
      - items:
          - enum:
              - wxicore,aip1618
          - const: titanmec,tm1618

  vinka,num-grids:
    description: How many grids are scanned.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 4
    maximum: 7

  vinka,num-digits:
    description: One digit on each grid.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 5

  linux,keymap:
    description:
      MATRIX_KEY(row, column, code), where row 0 is K2 and columns 0-4 are
      KS1-KS5. Without it, no keys are read.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 5
    items:
      maximum: 0x0004ffff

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
        maximum: 7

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

allOf:
  - $ref: vinka,display.yaml#
  - $ref: vinka,keys.yaml#
  - $ref: vinka,three-wire.yaml#

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "titanmec,tm1618";
        clk-gpios = <&gpio 17 GPIO_ACTIVE_HIGH>;
        data-gpios = <&gpio 27 GPIO_ACTIVE_HIGH>;
        stb-gpios = <&gpio 22 GPIO_ACTIVE_LOW>;
        vinka,num-digits = <4>;
    };
