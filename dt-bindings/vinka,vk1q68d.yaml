# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
%YAML 1.2
---
$id: http://devicetree.org/schemas/vinka,vk1q68d.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Vinka VK1Q68D LED controller with key scan

maintainers:
  - The Vinka driver maintainers <maintainers@users.noreply.vinkadisplay.example>

description:
  Scans 4 to 7 grids of 13 to 10 segments, and 20 keys, and talks over three
  wires. Three pins are either a grid or a segment. The fifth grid costs segment
  13, the sixth segment 12 and the seventh segment 11, which the driver checks.

$defs:
  coordinates:
    items:
      items:
        - maximum: 6
        - enum: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 11, 12, 13]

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
          - fdhisi,fd628
          - princeton,pt6964
          - titanmec,tm1628
          - vinka,vk1q68d
          - wxicore,aip1628
      - items:
          - enum:
              - fdhisi,fd628
              - princeton,pt6964
              - wxicore,aip1628
          - const: titanmec,tm1628

  vinka,num-grids:
    description: How many grids are scanned.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 4
    maximum: 7

  vinka,num-digits:
    description: One digit on each grid.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7

  linux,keymap:
    description:
      MATRIX_KEY(row, column, code), where rows 0-1 are K1-K2 and columns 0-9
      are KS1-KS10. Without it, no keys are read.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 20
    items:
      anyOf:
        - maximum: 0x0009ffff
        - minimum: 0x01000000
          maximum: 0x0109ffff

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
        maxItems: 13
        items:
          enum: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 11, 12, 13]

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
    #include <dt-bindings/input/input.h>
    #include <dt-bindings/leds/common.h>

    display {
        compatible = "vinka,vk1q68d";
        label = "front";
        clk-gpios = <&gpio 17 GPIO_ACTIVE_HIGH>;
        data-gpios = <&gpio 27 (GPIO_ACTIVE_HIGH | GPIO_PULL_UP)>;
        stb-gpios = <&gpio 22 GPIO_ACTIVE_LOW>;
        linux,keymap = <MATRIX_KEY(0, 2, KEY_PLAYPAUSE)>;

        digits {
            #address-cells = <1>;
            #size-cells = <0>;

            digit@0 {
                reg = <0>;
                segments = <0 0>, <0 1>, <0 2>, <0 3>, <0 4>, <0 5>, <0 6>;
                vinka,dot = <0 7>;
                vinka,colon = <4 4>;
            };
        };

        leds {
            #address-cells = <2>;
            #size-cells = <0>;

            led@4,1 {
                reg = <4 1>;
                function = LED_FUNCTION_USB;
            };
        };
    };
