// SPDX-License-Identifier: GPL-2.0-only
/* The buzzer of the VK1620: an input device that takes EV_SND. */
#include <linux/input.h>
#include <linux/uleds.h>

#include "vk1620.h"

#define VK1620_BELL_KHZ		2
#define VK1620_HIGH_TONE_HZ	3000	/* from here up, 4 kHz is nearer than 2 */

/**
 * struct vk1620_buzzer - the buzzer
 * @lcd: the chip
 * @input: the input device
 * @name: its name
 * @work: sends @khz to the chip, since input events arrive in atomic context
 * @khz: the pitch that the last event asked for: 2 or 4, or 0 for silence
 */
struct vk1620_buzzer {
	struct vk1620 *lcd;
	struct input_dev *input;
	char name[LED_MAX_NAME_SIZE];
	struct work_struct work;
	u8 khz;
};

static void vk1620_buzzer_work(struct work_struct *work)
{
	struct vk1620_buzzer *buzzer = container_of(work, struct vk1620_buzzer, work);
	struct vk1620 *lcd = buzzer->lcd;
	bool awake;

	awake = vinka_display_lock(&lcd->display);
	lcd->wanted.tone_khz = READ_ONCE(buzzer->khz);
	vinka_display_unlock(&lcd->display, awake ? vk1620_apply(lcd, 0) : 0);
}

static int vk1620_buzzer_event(struct input_dev *input, unsigned int type, unsigned int code,
			       int value)
{
	struct vk1620_buzzer *buzzer = input_get_drvdata(input);
	u8 khz;

	if (type != EV_SND || value < 0)
		return -EINVAL;

	if (!value)
		khz = 0;
	else if (code == SND_BELL)
		khz = VK1620_BELL_KHZ;
	else
		khz = value < VK1620_HIGH_TONE_HZ ? 2 : 4;

	WRITE_ONCE(buzzer->khz, khz);
	queue_work(system_long_wq, &buzzer->work);

	return 0;
}

/**
 * vk1620_buzzer_silence() - end any sound
 * @buzzer: the buzzer
 *
 * The request goes through the input core, which remembers the current sound and would
 * otherwise start it again at resume.
 */
void vk1620_buzzer_silence(struct vk1620_buzzer *buzzer)
{
	input_event(buzzer->input, EV_SND, SND_BELL, 0);
	input_event(buzzer->input, EV_SND, SND_TONE, 0);
	input_sync(buzzer->input);
}

static void vk1620_buzzer_close(struct input_dev *input)
{
	vk1620_buzzer_silence(input_get_drvdata(input));
}

/*
 * A sound must end when the program that started it closes the device. The console's
 * keyboard handler never closes it, so ->close() does not run then, but ->flush() does.
 */
static int vk1620_buzzer_flush(struct input_dev *input, struct file *file)
{
	vk1620_buzzer_close(input);

	return 0;
}

static void vk1620_set_buzzer(struct vk1620 *lcd, struct vk1620_buzzer *buzzer)
{
	vinka_display_lock(&lcd->display);
	lcd->buzzer = buzzer;
	vinka_display_unlock(&lcd->display, 0);
}

/* The input device is unregistered by now, so nothing can queue the work again. */
static void vk1620_buzzer_stop(void *data)
{
	struct vk1620_buzzer *buzzer = data;

	vk1620_set_buzzer(buzzer->lcd, NULL);
	cancel_work_sync(&buzzer->work);
}

/**
 * vk1620_buzzer_register() - offer the buzzer to user space, under the display's name
 * @lcd: a chip whose display is registered
 *
 * Return: 0 or a negative errno.
 */
int vk1620_buzzer_register(struct vk1620 *lcd)
{
	struct device *dev = vinka_display_dev(&lcd->display);
	struct vk1620_buzzer *buzzer;
	struct input_dev *input;
	int ret;

	buzzer = devm_kzalloc(dev, sizeof(*buzzer), GFP_KERNEL);
	if (!buzzer)
		return -ENOMEM;

	input = devm_input_allocate_device(dev);
	if (!input)
		return -ENOMEM;

	snprintf(buzzer->name, sizeof(buzzer->name), "%s buzzer",
		 vinka_display_name(&lcd->display));
	input->name = buzzer->name;
	input->id.bustype = BUS_HOST;
	input->event = vk1620_buzzer_event;
	input->close = vk1620_buzzer_close;
	input->flush = vk1620_buzzer_flush;
	input_set_capability(input, EV_SND, SND_BELL);
	input_set_capability(input, EV_SND, SND_TONE);
	input_set_drvdata(input, buzzer);

	buzzer->lcd = lcd;
	buzzer->input = input;
	INIT_WORK(&buzzer->work, vk1620_buzzer_work);

	ret = devm_add_action(dev, vk1620_buzzer_stop, buzzer) ?: input_register_device(input);
	if (!ret)
		vk1620_set_buzzer(lcd, buzzer);

	return ret;
}
