# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
%YAML 1.2
---
$id: http://devicetree.org/schemas/vinka,own-lines.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Vinka display controllers that are not on a shared bus

maintainers:
  - The Vinka driver maintainers <maintainers@users.noreply.vinkadisplay.example>

description:
  A chip's schema cannot see the chip's parent, so it cannot require the lines
  that a vinka,bitbang-bus may provide. This one looks down from every other
  kind of parent. A chip with a reg is on SPI, and has no GPIOs.

select:
  not:
    properties:
      compatible:
        contains:
          const: vinka,bitbang-bus
    required:
      - compatible

patternProperties:
  "^[a-zA-Z]":
    if:
      type: object
      properties:
        compatible:
          contains:
            enum:
              - fdhisi,fd620
              - fdhisi,fd628
              - holtek,ht1620
              - holtek,ht1621
              - holtek,ht1622
              - princeton,pt6964
              - titanmec,tm1618
              - titanmec,tm1620
              - titanmec,tm1628
              - titanmec,tm1637
              - titanmec,tm1638
              - titanmec,tm1640
              - vinka,vk1620
              - vinka,vk1620b
              - vinka,vk1621
              - vinka,vk1622
              - vinka,vk1640
              - vinka,vk1q68d
              - wxicore,aip1618
              - wxicore,aip1628
      required:
        - compatible
      not:
        required:
          - reg
    then:
      required:
        - clk-gpios
        - data-gpios

additionalProperties: true
