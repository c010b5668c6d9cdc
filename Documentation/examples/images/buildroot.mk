# SPDX-License-Identifier: GPL-2.0-only
VINKA_SITE = $(TOPDIR)/../vinka
VINKA_SITE_METHOD = local
VINKA_LICENSE = GPL-2.0
VINKA_LICENSE_FILES = LICENSE
VINKA_DEPENDENCIES = dtc
VINKA_MODULE_SUBDIRS = drivers

define VINKA_LINUX_CONFIG_FIXUPS
	$(call KCONFIG_ENABLE_OPT,CONFIG_NEW_LEDS)
	$(call KCONFIG_ENABLE_OPT,CONFIG_LEDS_CLASS)
endef

define VINKA_BUILD_CMDS
	$(TARGET_MAKE_ENV) $(MAKE) -C $(@D) $(TARGET_CONFIGURE_OPTS) vinkactl
endef

define VINKA_INSTALL_TARGET_CMDS
	$(INSTALL) -D $(@D)/build/vinkactl $(TARGET_DIR)/usr/bin/vinkactl
	$(INSTALL) -D $(@D)/tools/install/permissions.sh $(TARGET_DIR)/usr/sbin/vinka-permissions
endef

$(eval $(kernel-module))
$(eval $(generic-package))
