# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
%YAML 1.2
---
$id: http://devicetree.org/schemas/vinka,vk1640.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Vinka VK1640 LED controller

maintainers:
  - The Vinka driver maintainers <maintainers@users.noreply.vinkadisplay.example>

description:
  Scans 16 grids of 8 segments, and is written over two wires that are not I2C.

$defs:
  coordinates:
    items:
      items:
        - maximum: 15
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
    enum:
      - titanmec,tm1640
      - vinka,vk1640

  clk-gpios:
    description: SCLK, active high.
    maxItems: 1

  data-gpios:
    description: DIN, active high. The chip has no select, so it cannot be shared.
    maxItems: 1

  clock-frequency:
    description: The ceiling on the clock.
    minimum: 1000
    maximum: 1000000
    default: 500000

  vinka,num-digits:
    description: One digit on each grid.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 16

  matrix:
    type: object
    additionalProperties: true
    properties:
      vinka,num-grids:
        description: How many grids the matrix has.
        $ref: /schemas/types.yaml#/definitions/uint32
        maximum: 16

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

  # The chip always scans every grid.
  - not:
      required:
        - vinka,num-grids

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "vinka,vk1640";
        clk-gpios = <&gpio 23 GPIO_ACTIVE_HIGH>;
        data-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;

        matrix {
            vinka,num-grids = <8>;
            rotation = <90>;
        };
    };
