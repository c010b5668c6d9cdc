# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
%YAML 1.2
---
$id: http://devicetree.org/schemas/vinka,lcd.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of Vinka LCD controllers

maintainers:
  - The Vinka driver maintainers <maintainers@users.noreply.vinkadisplay.example>

description:
  The lines, buzzer, watchdog and time base of the VK1620, VK1621 and VK1622.

select: false

properties:
  clk-gpios:
    description: /WR, active high.
    maxItems: 1

  data-gpios:
    description: DATA, active high.
    maxItems: 1

  cs-gpios:
    description: /CS, active low.
    maxItems: 1

  rd-gpios:
    description: /RD, active high. With it, the driver reads the RAM back.
    maxItems: 1

  clock-frequency:
    description: The ceiling on the clock.
    minimum: 1000
    maximum: 150000
    default: 150000

  max-brightness:
    maximum: 1

  default-brightness:
    maximum: 1

  vinka,num-digits:
    description: LCD glass has no usual wiring.
    $ref: /schemas/types.yaml#/definitions/uint32
    const: 0

  vinka,buzzer:
    description: A buzzer is fitted to BZ and /BZ.
    type: boolean

  vinka,watchdog:
    description: /IRQ is wired to a reset.
    type: boolean

  timeout-sec:
    description: The watchdog's time-out.
    default: 30
    minimum: 1

  vinka,timebase-hz:
    description: The rate of the time base on /IRQ. 0 is off.
    enum: [0, 1, 2, 4, 8, 16, 32, 64, 128]
    default: 0

  matrix:
    description: Glass has no usual wiring, so a matrix must list its pixels.
    type: object
    additionalProperties: true
    required:
      - vinka,pixels

required:
  - cs-gpios

allOf:
  - $ref: vinka,display.yaml#

  # The watchdog and the time base share one divider and one pin.
  - if:
      required:
        - vinka,watchdog
    then:
      properties:
        vinka,timebase-hz:
          const: 0

additionalProperties: true
