# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
%YAML 1.2
---
$id: http://devicetree.org/schemas/vinka,bitbang-bus.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: GPIO lines that several Vinka display controllers share

maintainers:
  - The Vinka driver maintainers <maintainers@users.noreply.vinkadisplay.example>

description:
  Each child is a chip, which takes from the bus the lines that it does not
  name itself. The bus keeps the select of every enabled child idle.

properties:
  compatible:
    const: vinka,bitbang-bus

  clk-gpios:
    description: The shared clock, active high.
    maxItems: 1

  data-gpios:
    description: The shared data line, active high.
    maxItems: 1

required:
  - compatible
  - clk-gpios

additionalProperties:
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

if:
  not:
    required:
      - data-gpios
then:
  properties:
    compatible: true
    clk-gpios: true
  additionalProperties:
    required:
      - data-gpios

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    displays {
        compatible = "vinka,bitbang-bus";
        clk-gpios = <&gpio 17 GPIO_ACTIVE_HIGH>;
        data-gpios = <&gpio 27 GPIO_ACTIVE_HIGH>;

        left {
            compatible = "vinka,vk1620b";
            stb-gpios = <&gpio 22 GPIO_ACTIVE_LOW>;
            vinka,num-digits = <4>;
        };

        right {
            compatible = "vinka,vk1620b";
            stb-gpios = <&gpio 23 GPIO_ACTIVE_LOW>;
            vinka,num-digits = <4>;
        };
    };
