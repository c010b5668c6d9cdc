# SPDX-License-Identifier: GPL-2.0-only

DTC ?= dtc
OVERLAY_BUILD ?= build/overlays
OVERLAYS := $(patsubst dt-bindings/overlays/%.dts,$(OVERLAY_BUILD)/%.dtbo, \
	$(wildcard dt-bindings/overlays/*.dts))

# dtc takes the parameter "label" for the property, and a dormant fragment for a device.
OVERLAY_DTC_FLAGS := -Wno-label_is_string -Wno-unit_address_vs_reg

.PHONY: overlays

overlays: $(OVERLAYS) ## compile the device-tree overlays into build/overlays

$(OVERLAY_BUILD)/%.dtbo: dt-bindings/overlays/%.dts $(wildcard dt-bindings/*.h dt-bindings/overlays/*)
	@mkdir -p $(@D)
	@echo "  DTC     $@"
	@$(CPP) -P -undef -x assembler-with-cpp -I dt-bindings -o $(@:.dtbo=.dts) $<
	@$(DTC) $(OVERLAY_DTC_FLAGS) -I dts -O dtb -o $@ $(@:.dtbo=.dts)
