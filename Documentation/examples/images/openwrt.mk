# SPDX-License-Identifier: GPL-2.0-only
include $(TOPDIR)/rules.mk
include $(INCLUDE_DIR)/kernel.mk

PKG_NAME:=vinka
PKG_RELEASE:=1
PKG_LICENSE:=GPL-2.0-only
PKG_EXTMOD_SUBDIRS:=drivers

include $(INCLUDE_DIR)/package.mk

define KernelPackage/vinka
  SUBMENU:=LED modules
  TITLE:=Drivers for small LED and LCD panels
  DEPENDS:=+kmod-i2c-core +kmod-input-core +kmod-input-matrixkmap
  FILES:=$(PKG_BUILD_DIR)/drivers/*/*.ko
  AUTOLOAD:=$(call AutoProbe,vk1640)
endef

define Package/vinkactl
  SECTION:=utils
  CATEGORY:=Utilities
  TITLE:=Tool for small LED and LCD panels
  DEPENDS:=+libfdt
endef

define Build/Prepare
	$(CP) ./src/. $(PKG_BUILD_DIR)
endef

define Build/Compile
	+$(KERNEL_MAKE) M=$(PKG_BUILD_DIR)/drivers modules
	$(call Build/Compile/Default,vinkactl)
endef

define Package/vinkactl/install
	$(INSTALL_DIR) $(1)/usr/bin
	$(INSTALL_BIN) $(PKG_BUILD_DIR)/build/vinkactl $(1)/usr/bin
endef

$(eval $(call KernelPackage,vinka))
$(eval $(call BuildPackage,vinkactl))
