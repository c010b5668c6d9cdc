# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
%YAML 1.2
---
$id: http://devicetree.org/schemas/vinka,vk1620b.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Vinka VK1620B LED controller

maintainers:
  - The Vinka driver maintainers <maintainers@users.noreply.vinkadisplay.example>

description:
  Scans 4 to 6 grids of 10 to 8 segments, and is written over three wires. Two
  pins are either a grid or a segment. The fifth grid costs segment 13 and the
  sixth segment 12, which the driver checks.

$defs:
  coordinates:
    items:
      items:
        - maximum: 5
        - enum: [0, 1, 2, 3, 4, 5, 6, 7, 12, 13]

  coordinates-or-nc:
    items:
      anyOf:
        - $ref: "#/$defs/coordinates/items"
        - items:  # VINKA_NC
            - const: 0xff
            - const: 0xff

properties:
  compatible:
    enum:
      - titanmec,tm1620
      - vinka,vk1620b

  vinka,num-grids:
    description: How many grids are scanned.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 4
    maximum: 6

  vinka,num-digits:
    description: One digit on each grid.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 6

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
        maxItems: 10
        items:
          enum: [0, 1, 2, 3, 4, 5, 6, 7, 12, 13]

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
  - $ref: vinka,three-wire.yaml#

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "vinka,vk1620b";
        clk-gpios = <&gpio 17 GPIO_ACTIVE_HIGH>;
        data-gpios = <&gpio 27 GPIO_ACTIVE_HIGH>;
        stb-gpios = <&gpio 22 GPIO_ACTIVE_LOW>;
        vinka,num-digits = <6>;
    };
