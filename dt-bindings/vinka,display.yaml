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

$defs:
  led:
    properties:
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

  linux,default-trigger:
    description: The first LED trigger of the whole display.
    $ref: /schemas/types.yaml#/definitions/string

  vinka,default-message:
    description: The text that the main line shows from the start.
    $ref: /schemas/types.yaml#/definitions/string

  vinka,align:
    description: The side that standing text prefers on the main line, at first.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [left, right]
    default: left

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
    description: 180 if every line of digits is mounted upside down.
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

  matrix:
    description:
      A dot matrix. Unless it lists its pixels, its columns are the grids from 0
      at the left, and its rows are segments.
    type: object
    additionalProperties: false

    properties:
      vinka,num-grids:
        description: How many grids the matrix has. The default is all.
        $ref: /schemas/types.yaml#/definitions/uint32
        minimum: 1

      vinka,segments:
        description: The segment of each row, from the top. The default is 0-7.
        $ref: /schemas/types.yaml#/definitions/uint32-array
        minItems: 1
        maxItems: 13

      vinka,pixels:
        description:
          The coordinate of every pixel, in rows from the top left. VINKA_NC
          stands for a pixel that is not there.
        $ref: /schemas/types.yaml#/definitions/uint32-matrix
        minItems: 1
        maxItems: 256
        items:
          items:
            - description: grid
            - description: segment

      vinka,width:
        description: How many of vinka,pixels make one row.
        $ref: /schemas/types.yaml#/definitions/uint32
        minimum: 1
        maximum: 256

      vinka,font:
        description:
          The first font. A kernel that lacks its 8x8 font uses the narrow one.
        $ref: /schemas/types.yaml#/definitions/string
        enum: [8x8, narrow]
        default: 8x8

      rotation:
        description: How far the panel is turned counter-clockwise.
        $ref: /schemas/types.yaml#/definitions/uint32
        enum: [0, 90, 180, 270]

      vinka,mirror:
        description: Flip the picture left to right.
        type: boolean

    dependencies:
      vinka,pixels: ["vinka,width"]
      vinka,width: ["vinka,pixels"]

    dependentSchemas:
      vinka,pixels:
        properties:
          vinka,num-grids: false
          vinka,segments: false

  leds:
    description:
      Icons and gauges, with the properties of the kernel's common LED binding.
      An icon may share a coordinate with a dot, a colon, a degree sign or a
      gauge, and with nothing else.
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
        $ref: "#/$defs/led"
        unevaluatedProperties: false

        properties:
          reg:
            description: The icon's coordinates, which light together.
            minItems: 1
            maxItems: 256

        required:
          - reg

      "^gauge-.+$":
        description: One LED whose brightness is the number of bars that are lit.
        type: object
        $ref: "#/$defs/led"
        unevaluatedProperties: false

        properties:
          vinka,bars:
            description: The coordinate of each bar, in the order of lighting.
            $ref: /schemas/types.yaml#/definitions/uint32-matrix
            minItems: 1
            maxItems: 256
            items:
              items:
                - description: grid
                - description: segment

        required:
          - vinka,bars

        dependentSchemas:
          color:
            anyOf:
              - required: [function]
              - required: [label]

    required:
      - "#address-cells"
      - "#size-cells"

patternProperties:
  "^digits(-[A-Za-z0-9_-]{1,24})?$":
    description:
      A line of digits in any wiring. The node without a name is the main line,
      and up to seven have names.
    type: object
    additionalProperties: false

    properties:
      "#address-cells":
        const: 1

      "#size-cells":
        const: 0

      vinka,default-message:
        description: The text that a named line shows from the start.
        $ref: /schemas/types.yaml#/definitions/string

      vinka,align:
        description: The side that standing text prefers on a named line, at first.
        $ref: /schemas/types.yaml#/definitions/string
        enum: [left, right]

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
              For all digits of a line alike, the coordinates of 7 segments
              (a-g), of 14 (a-f, g1, g2, h-m) or of 16 (a1, a2, b, c, d1, d2, e,
              f, g1, g2, h-m). Several may have one coordinate. VINKA_NC stands
              for a segment that the glass lacks.
            $ref: /schemas/types.yaml#/definitions/uint32-matrix
            minItems: 7
            maxItems: 16
            items:
              items:
                - description: grid
                - description: segment
            not:
              anyOf:
                - minItems: 8
                  maxItems: 13
                - minItems: 15
                  maxItems: 15

          vinka,dot:
            description: The coordinates of the dot to the right of the digit.
            $ref: /schemas/types.yaml#/definitions/uint32-matrix
            minItems: 1
            maxItems: 4
            items:
              items:
                - description: grid
                - description: segment

          vinka,colon:
            description:
              The coordinates of the colon to the right of the digit. They may
              include the digit's dot and its degree sign.
            $ref: /schemas/types.yaml#/definitions/uint32-matrix
            minItems: 1
            maxItems: 4
            items:
              items:
                - description: grid
                - description: segment

          vinka,degree:
            description: The coordinates of the degree sign to the right of the digit.
            $ref: /schemas/types.yaml#/definitions/uint32-matrix
            minItems: 1
            maxItems: 4
            items:
              items:
                - description: grid
                - description: segment

          vinka,half-digit:
            description:
              The digit can show a 1, a minus sign or both, but no other figure.
              It must be the one that the viewer sees first, and not the only one.
            type: boolean

        required:
          - reg
          - segments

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

  # The main line's first text and alignment are in the chip's node.
  - properties:
      digits:
        type: object
        allOf:
          - not:
              required: ["vinka,default-message"]
          - not:
              required: ["vinka,align"]

additionalProperties: true
