# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
%YAML 1.2
---
$id: http://devicetree.org/schemas/vinka,vk1620.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Vinka VK1620 and VK1621 LCD controllers

maintainers:
  - The Vinka driver maintainers <maintainers@users.noreply.vinkadisplay.example>

description:
  Drives 32 segments on 2 to 4 commons, a buzzer, and a watchdog or time base.
  The VK1621 also has a choice of clock. Neither is related to the VK1620B.

$defs:
  coordinates:
    items:
      items:
        - maximum: 3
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
      - holtek,ht1620
      - holtek,ht1621
      - vinka,vk1620
      - vinka,vk1621

  vinka,num-grids:
    description: How many commons are scanned.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 2
    maximum: 4
    default: 4

  vinka,bias:
    description: The glass's bias is one over this.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [2, 3]
    default: 3

  vinka,clock-source:
    description:
      What clocks a VK1621. This is its own RC oscillator, a 32.768 kHz crystal
      between OSCI and OSCO, or 256 kHz on OSCI.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [rc, crystal, external]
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

  - if:
      properties:
        compatible:
          enum:
            - holtek,ht1620
            - vinka,vk1620
    then:
      properties:
        vinka,clock-source: false

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "vinka,vk1620";
        clk-gpios = <&gpio 17 GPIO_ACTIVE_HIGH>;
        data-gpios = <&gpio 27 GPIO_ACTIVE_HIGH>;
        cs-gpios = <&gpio 22 GPIO_ACTIVE_LOW>;
        vinka,buzzer;

        digits {
            #address-cells = <1>;
            #size-cells = <0>;

            digit@0 {
                reg = <0>;
                segments = <3 0>, <2 0>, <1 0>, <0 1>, <1 1>, <3 1>, <2 1>;
            };
        };
    };
