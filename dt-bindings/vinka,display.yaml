# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
%YAML 1.2
---
$id: http://devicetree.org/schemas/vinka,display.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of Vinka display controllers

maintainers:
  - The Vinka driver maintainers <maintainers@users.noreply.vinkadisplay.example>

description:
  Each LED or LCD segment has a coordinate <grid segment>, both counted from 0,
  so GRID1 is 0 and SEG12 is 11. On the VK1620 it is <COM SEG>. Each chip's
  schema gives the coordinates that it has pins for. A node with no panel is
  valid, and offers the display RAM alone.

select: false

properties:
  label:
    description:
      The name under /sys/class/leds. The default is the node's name without
      its unit address.

  max-brightness:
    description: The cap on the brightness. The default is the chip's maximum.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 8

  default-brightness:
    description: The first brightness, where 0 is off. The default is the cap.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 8

  vinka,default-message:
    description: The text shown from the start.
    $ref: /schemas/types.yaml#/definitions/string

  vinka,refresh-ms:
    description:
      The period of the full rewrite that repairs a disturbed chip. 0 is never.
    default: 2000
    oneOf:
      - const: 0
      - minimum: 100

  vdd-supply: true

  retain-state-shutdown:
    description: Stay lit when the system powers off.
    type: boolean

  retain-state-suspended:
    description: Stay lit while the system is suspended.
    type: boolean

  rotation:
    description: 180 for digits that are mounted upside down.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 180]

  vinka,num-grids:
    description:
      How many grids, or LCD commons, are scanned. The default for LEDs is the
      fewest that reach every coordinate in use, and all with no panel.
    $ref: /schemas/types.yaml#/definitions/uint32

  vinka,num-digits:
    description:
      This many digits in the usual wiring, where digit i is grid i, a-g are
      segments 0-6 and the dot is segment 7. 0 describes no panel.
    $ref: /schemas/types.yaml#/definitions/uint32

  digits:
    description: Digits in any wiring.
    type: object
    additionalProperties: false

    properties:
      "#address-cells":
        const: 1

      "#size-cells":
        const: 0

    patternProperties:
      "^digit@[0-9a-f]+$":
        type: object
        additionalProperties: false

        properties:
          reg:
            description: The position from the left, from 0 and without gaps.
            maxItems: 1

          segments:
            description:
              The coordinates of a-g or, for all digits alike, of a-f, g1, g2
              and h-m. VINKA_NC stands for a segment that the glass lacks.
            $ref: /schemas/types.yaml#/definitions/uint32-matrix
            minItems: 7
            maxItems: 14
            items:
              items:
                - description: grid
                - description: segment
            not:
              minItems: 8
              maxItems: 13

          vinka,dot:
            description: The coordinate of the dot to the right of the digit.
            $ref: /schemas/types.yaml#/definitions/uint32-matrix
            items:
              - items:
                  - description: grid
                  - description: segment

          vinka,colon:
            description: The coordinate of the colon to the right of the digit.
            $ref: /schemas/types.yaml#/definitions/uint32-matrix
            items:
              - items:
                  - description: grid
                  - description: segment

        required:
          - reg
          - segments

    required:
      - "#address-cells"
      - "#size-cells"

  matrix:
    description:
      A dot matrix. Unturned, grid 0 is the left column and segment 0 the top
      row.
    type: object
    additionalProperties: false

    properties:
      vinka,num-grids:
        description: How many grids the matrix has. The default is all.
        $ref: /schemas/types.yaml#/definitions/uint32
        minimum: 1

      rotation:
        description: How far the panel is turned counter-clockwise.
        $ref: /schemas/types.yaml#/definitions/uint32
        enum: [0, 90, 180, 270]

      vinka,mirror:
        description: Flip the picture left to right.
        type: boolean

  leds:
    description:
      Icons, with the properties of the kernel's common LED binding. An icon
      may share its coordinate with a dot or a colon, and with nothing else.
    type: object
    additionalProperties: false

    properties:
      "#address-cells":
        const: 2

      "#size-cells":
        const: 0

    patternProperties:
      "^led@[0-9a-f]+,[0-9a-f]+$":
        type: object
        additionalProperties: false

        properties:
          reg:
            description: The icon's coordinate.
            maxItems: 1

          label: true

          function:
            $ref: /schemas/types.yaml#/definitions/string

          function-enumerator:
            $ref: /schemas/types.yaml#/definitions/uint32

          color:
            $ref: /schemas/types.yaml#/definitions/uint32

          default-state:
            $ref: /schemas/types.yaml#/definitions/string
            enum: ["on", "off", keep]

          linux,default-trigger:
            $ref: /schemas/types.yaml#/definitions/string

          led-pattern:
            $ref: /schemas/types.yaml#/definitions/uint32-array

        required:
          - reg

    required:
      - "#address-cells"
      - "#size-cells"

allOf:
  # At most one panel
  - not:
      required: [digits, matrix]
  - if:
      anyOf:
        - required: [digits]
        - required: [matrix]
    then:
      properties:
        vinka,num-digits:
          const: 0

additionalProperties: true
