// SPDX-License-Identifier: GPL-2.0 OR MIT
// A stand-in for a Pi 5's /dev/pio0 in a qemu guest. It holds the rules of the rp1-pio driver, takes as long as the
// wire would, and records each request in /sys/kernel/debug/piocap/log. Write anything to .../clear to empty that.
#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/uaccess.h>
#include <linux/vmalloc.h>

#define CAP (4 << 20)
#define MACHINES 4
#define WORDS_AFTER_DMA 17
#define NOTE(...) (text.size += scnprintf(text.data + text.size, CAP - text.size, __VA_ARGS__))

/* With 1, a transfer waits for its own DMA. With 2, the FIFO's state cannot be read. Older kernels have both. */
static int age;
module_param(age, int, 0644);
static unsigned int taken; /* the machines that something else holds */
module_param(taken, uint, 0644);

static struct debugfs_blob_wrapper text;
static DEFINE_MUTEX(gate);
static struct machine {
	struct file *owner;
	u32 buffer, divider, cycles;
	bool enabled, interrupted;
	ktime_t last_bit;
} machines[MACHINES];

union argument {
	u16 machine, mask;
	struct { u16 machine, direction, size, count; } configure;
	struct { u16 machine, direction, size, unused; u32 __user *data; } transfer;
	struct { u16 count, origin, words[32]; } program;
	struct { u16 machine, pc; u32 clkdiv, execctrl, shiftctrl, pinctrl; } init;
	struct { u16 machine, whole; u8 fraction, unused; } divider;
	struct { u16 machine, unused; u32 values, mask; } pins;
	struct { u16 mask; u8 on, unused; } enable;
	struct { u16 machine; u8 tx, unused; u16 level; u8 empty, full; } fifo;
	struct { u16 gpio, function; } function;
};
#define REQUEST(number, field) _IOC(_IOC_WRITE, 102, number, sizeof(((union argument *)0)->field))

static s64 wire_ns(struct machine *m, u32 words)
{
	return 5LL * 32 * words * m->cycles * m->divider;
}

static void wait_for_dma(struct machine *m)
{
	s64 us = ktime_us_delta(m->last_bit - wire_ns(m, WORDS_AFTER_DMA), ktime_get());

	mutex_unlock(&gate);
	if (us > 0)
		usleep_range(us, us);
	mutex_lock(&gate);
}

static long transfer(struct machine *m, union argument *a)
{
	u32 word, i, count = a->transfer.size / 4;

	/* The real driver would split a longer transfer, with a gap. That is a fault here. */
	if (a->transfer.direction || !count || a->transfer.size % 4 || a->transfer.size > m->buffer || !m->enabled)
		return -EINVAL;
	if (!(age & 1) && (m->interrupted = !m->interrupted))
		return -EINTR;
	if (age & 1 && wire_ns(m, count) > NSEC_PER_SEC)
		return -ETIMEDOUT;
	wait_for_dma(m);
	NOTE("words %u", a->machine);
	for (i = 0; i < count; i++) {
		if (get_user(word, a->transfer.data + i))
			return -EFAULT;
		NOTE(" %x", word);
	}
	NOTE("\n");
	m->last_bit = max(m->last_bit, ktime_get()) + wire_ns(m, count);
	if (age & 1)
		wait_for_dma(m);
	return 0;
}

static long for_machine(unsigned int request, struct machine *m, union argument *a)
{
	switch (request) {
	case REQUEST(0, configure):
		m->buffer = a->configure.size;
		return a->configure.direction || m->buffer % 4 || !a->configure.count || a->configure.count > 4 ? -EINVAL : 0;
	case REQUEST(1, transfer):
		return transfer(m, a);
	case REQUEST(30, init):
		m->divider = a->init.clkdiv >> 16;
		m->cycles = (a->init.execctrl >> 12 & 31) - (a->init.execctrl >> 7 & 31) + 1;
		NOTE("init %u %x %x %x %x %x\n", a->machine, a->init.pc, a->init.clkdiv, a->init.execctrl,
		     a->init.shiftctrl, a->init.pinctrl);
		return 0;
	case REQUEST(33, machine):
		return 0;
	case REQUEST(34, divider):
		m->divider = a->divider.whole;
		NOTE("divider %u %x %x\n", a->machine, a->divider.whole, a->divider.fraction);
		return 0;
	case REQUEST(35, pins):
		NOTE("levels %x %x\n", a->pins.values, a->pins.mask);
		return 0;
	case REQUEST(36, pins):
		NOTE("directions %x %x\n", a->pins.values, a->pins.mask);
		return 0;
	case REQUEST(44, fifo):
		a->fifo.empty = !a->fifo.tx || ktime_get() >= m->last_bit - wire_ns(m, 1);
		return age & 2 ? -EOPNOTSUPP : sizeof(a->fifo);
	}
	return -EINVAL;
}

static long handle(struct file *file, unsigned int request, union argument *a)
{
	int i, offset;

	switch (request) {
	case REQUEST(20, mask):
		for (i = 0; i < MACHINES && !a->mask; i++)
			if (!machines[i].owner && !(taken >> i & 1)) {
				machines[i] = (struct machine){ .owner = file };
				return i;
			}
		return -1;
	case REQUEST(11, program):
		/* Programs of one length are the same here, and the driver shares those. None starts at 0. */
		if (!a->program.count || a->program.count > 4 || a->program.origin != 0xffff)
			return -EINVAL;
		offset = 32 - a->program.count * a->program.count;
		NOTE("program %x", offset);
		for (i = 0; i < a->program.count; i++)
			NOTE(" %x", a->program.words[i]);
		NOTE("\n");
		return offset;
	case REQUEST(37, enable):
		for (i = 0; i < MACHINES; i++)
			if (a->enable.mask >> i & 1)
				machines[i].enabled = a->enable.on;
		return 0;
	case REQUEST(51, function):
		NOTE("function %x %x\n", a->function.gpio, a->function.function);
		return a->function.gpio < 28 ? 0 : -EINVAL;
	}
	if (a->machine >= MACHINES || machines[a->machine].owner != file)
		return -EINVAL;
	return for_machine(request, &machines[a->machine], a);
}

static long ioctl(struct file *file, unsigned int request, unsigned long address)
{
	union argument a = {};
	long result;

	if (_IOC_SIZE(request) > sizeof(a) || copy_from_user(&a, (void __user *)address, _IOC_SIZE(request)))
		return -EINVAL;
	mutex_lock(&gate);
	result = handle(file, request, &a);
	mutex_unlock(&gate);

	/* As in the driver, any positive result is also a count of bytes to copy back. */
	return result > 0 && copy_to_user((void __user *)address, &a, result) ? -EFAULT : result;
}

static int release(struct inode *inode, struct file *file)
{
	int i;

	mutex_lock(&gate);
	for (i = 0; i < MACHINES; i++)
		if (machines[i].owner == file) {
			NOTE("closed %u %s\n", i, ktime_get() < machines[i].last_bit ? "cut" : "whole");
			machines[i].owner = NULL;
		}
	mutex_unlock(&gate);
	return 0;
}

static ssize_t clear(struct file *f, const char __user *b, size_t n, loff_t *o)
{
	text.size = 0;
	return n;
}

static const struct file_operations clear_ops = { .write = clear };
static const struct file_operations pio_ops = { .owner = THIS_MODULE, .unlocked_ioctl = ioctl, .release = release };
static struct miscdevice node = { .minor = MISC_DYNAMIC_MINOR, .name = "pio0", .fops = &pio_ops };

static int __init start(void)
{
	struct dentry *dir = debugfs_create_dir("piocap", NULL);

	if (!(text.data = vzalloc(CAP)))
		return -ENOMEM;
	debugfs_create_blob("log", 0444, dir, &text);
	debugfs_create_file("clear", 0200, dir, NULL, &clear_ops);
	return misc_register(&node);
}
module_init(start); /* no exit: the guest is thrown away */
MODULE_LICENSE("Dual MIT/GPL");
