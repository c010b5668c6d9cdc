# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
%YAML 1.2
---
$id: http://devicetree.org/schemas/fdhisi,fd6551.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Fuda Hisi FD6551 and FD655 LED controllers

maintainers:
  - The Vinka driver maintainers <maintainers@users.noreply.vinkadisplay.example>

description:
  Each scans 5 grids of 7 segments. They have I2C's framing but no address, so
  they need a bus of their own. They read the control byte differently, so
  neither is a fallback for the other, or for the TM1650.

$defs:
  coordinates:
    items:
      items:
        - maximum: 4
        - maximum: 6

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
      - fdhisi,fd655
      - fdhisi,fd6551

  reg:
    description: The control command, as an I2C address.
    const: 0x24

  vinka,num-digits:
    description: One digit on each grid.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 5

  matrix:
    type: object
    additionalProperties: true
    properties:
      vinka,num-grids:
        description: How many grids the matrix has.
        $ref: /schemas/types.yaml#/definitions/uint32
        maximum: 5

      vinka,segments:
        description: The segment of each row.
        $ref: /schemas/types.yaml#/definitions/uint32-array
        minItems: 1
        maxItems: 7
        items:
          maximum: 6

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

  # The chip always scans every grid.
  - not:
      required:
        - vinka,num-grids

  - if:
      properties:
        compatible:
          const: fdhisi,fd655
    then:
      properties:
        max-brightness:
          maximum: 3
        default-brightness:
          maximum: 3

unevaluatedProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@24 {
            compatible = "fdhisi,fd6551";
            reg = <0x24>;
            vinka,num-digits = <5>;
        };
    };
