/* SPDX-License-Identifier: GPL-2.0-only */
/* What ties the controllers and models to the kernel. */
#ifndef VSIM_SIM_H
#define VSIM_SIM_H

#include <linux/platform_device.h>
#include <linux/pm.h>

#include "bus.h"

struct vsim_wires;

/* Reads how a model is wired from its node, and checks it against the controller */
typedef int (*vsim_wire_fn)(struct device *dev, struct fwnode_handle *np, struct vsim_model *m);

/* list.c */
void vsim_list_add(struct vsim_bus *bus);
void vsim_list_del(struct vsim_bus *bus);
void vsim_list_violations(struct seq_buf *out);
void vsim_list_departed(struct seq_buf *out);
void vsim_list_reset(void);
void vsim_list_log_states(void);

/* device.c */
extern const struct dev_pm_ops vsim_pm_ops;
int vsim_device_add(struct device *dev, struct vsim_bus *bus, vsim_wire_fn wire);

/* supply.c */
bool vsim_supply_starts_on(struct device_node *np);
int vsim_supply_add(struct device *dev, struct device_node *np, struct vsim_model *m);

/* debugfs.c */
void vsim_debugfs_init(void);
void vsim_debugfs_exit(void);
int vsim_debugfs_add(struct vsim_bus *bus);
void vsim_debugfs_add_trace(struct vsim_wires *w);
void vsim_debugfs_del(struct vsim_bus *bus);

/* spi.c */
int vsim_spi_add(struct device *dev, struct fwnode_handle *np, struct vsim_wires *w, u32 lines);

/* gpio.c, i2c.c */
extern struct platform_driver vsim_gpio_driver, vsim_i2c_driver;

#endif
