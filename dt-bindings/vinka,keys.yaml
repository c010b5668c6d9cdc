# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
%YAML 1.2
---
$id: http://devicetree.org/schemas/vinka,keys.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Polled keys of a display controller

maintainers:
  - The Vinka driver maintainers <maintainers@users.noreply.vinkadisplay.example>

description:
  Each chip's schema gives the rows and columns that its linux,keymap may name.

select: false

properties:
  poll-interval:
    description: The milliseconds between two reads of the keys.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    default: 30

  debounce-delay-ms:
    description: How long a key must hold its state to count.
    default: 10

  autorepeat:
    description: Repeat a key that is held.
    type: boolean

additionalProperties: true
