// SPDX-License-Identifier: GPL-2.0-only
/* The module: it registers the simulated controllers. */

#include <linux/module.h>

#include "compat.h"
#include "sim.h"

/* Syscore comes after every device's shutdown, in a halt, a power-off and a reboot alike. */
static void log_last_states(VSIM_SYSCORE_ARGS)
{
	vsim_list_log_states();
}

VSIM_DEFINE_SYSCORE(last_states, log_last_states);

static struct platform_driver *const drivers[] = {
	&vsim_gpio_driver,
#if IS_ENABLED(CONFIG_I2C)
	&vsim_i2c_driver,
#endif
};

static int __init vsim_init(void)
{
	int ret;

	vsim_debugfs_init();
	ret = platform_register_drivers(drivers, ARRAY_SIZE(drivers));
	if (ret) {
		vsim_debugfs_exit();
		return ret;
	}

	register_syscore(&last_states);

	return 0;
}
module_init(vsim_init);

static void __exit vsim_exit(void)
{
	unregister_syscore(&last_states);
	platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));
	vsim_debugfs_exit();
}
module_exit(vsim_exit);

MODULE_DESCRIPTION("Pin-level models of Vinka display controllers");
MODULE_LICENSE("GPL");
