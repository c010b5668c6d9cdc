# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
%YAML 1.2
---
$id: http://devicetree.org/schemas/vinka,vk1622.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Vinka VK1622 LCD controller

maintainers:
  - The Vinka driver maintainers <maintainers@users.noreply.vinkadisplay.example>

description:
  Drives 32 segments on 8 commons at a bias of 1/4, a buzzer, and a watchdog or
  time base.

$defs:
  coordinates:
    items:
      items:
        - maximum: 7
        - maximum: 31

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
      - holtek,ht1622
      - vinka,vk1622

  clock-frequency:
    description: The ceiling on the clock. A phase of /WR may last 125 us at most.
    minimum: 5000

  vinka,clock-source:
    description: What clocks the chip. This is its own RC oscillator, or 32.768 kHz on OSCI.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [rc, external]
    default: rc

  matrix:
    type: object
    additionalProperties: true
    properties:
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
  - $ref: vinka,lcd.yaml#

  # The chip always scans every common.
  - not:
      required:
        - vinka,num-grids

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "vinka,vk1622";
        clk-gpios = <&gpio 17 GPIO_ACTIVE_HIGH>;
        data-gpios = <&gpio 27 GPIO_ACTIVE_HIGH>;
        cs-gpios = <&gpio 22 GPIO_ACTIVE_LOW>;

        digits {
            #address-cells = <1>;
            #size-cells = <0>;

            digit@0 {
                reg = <0>;
                segments = <0 0>, <1 0>, <2 0>, <3 0>, <4 0>, <5 0>, <6 0>;
                vinka,dot = <7 0>;
            };
        };
    };
