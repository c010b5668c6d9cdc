/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The language of the test tables. A script is statements with semicolons between them.
 * Numbers are hexadecimal, but for BITS, N, NS, MS and the text of a model's files.
 *
 * Frames
 *   start                     the chip's legal start-up: RAM 0, lit at the highest level
 *   tx BYTE...                an LED frame or an I2C write; "refused BYTE..." expects a NAK
 *   blind BYTE...             the same, with no regard for ACKs
 *   tx-on BYTE...             an I2C write that a repeated START follows
 *   rx                        an I2C read, which must be refused
 *   keys BYTE...              a key read, which must give these bytes
 *   cmd COMMAND...            a VK1620 command frame
 *   write ADDRESS NIBBLE...   a VK1620 write
 *   read ADDRESS NIBBLE...    a VK1620 read, which must give these nibbles
 *   rmw ADDRESS OLD NEW...    a VK1620 read-modify-write
 * Their pieces
 *   open, close, release
 *   ack 0|1                   a ninth clock, and whether the chip must acknowledge
 *   lsb BITS VALUE, msb BITS VALUE, receive BITS VALUE
 *   set PIN LEVEL, output PIN LEVEL, input PIN, get PIN LEVEL
 *   wait NS, sleep MS         let time pass
 *   time WAIT NS              change one of the host's waits
 * SPI
 *   spi MODE N [lsb-first] [3wire] [resistor]   connect the controller, with a clock of N Hz
 *   select, deselect          begin or end a message, with the host's waits
 *   shift BYTE...             a transfer that sends
 *   shift-fails BYTE...       the same, which must fail
 *   fetch [FILL:] BYTE...     one that must receive these bytes, and meanwhile sends FILL if given
 * The surroundings
 *   with posted|sleeping|inverted|read-back|neighbour|power-lost|no-ack|mangling|stray-edge
 *   with open-drain PIN, with pulled-down PIN
 *   with crystal MS, with external-clock, with rc-percent N, with call-ns NS
 *   i2c-hz N, address N, supply 0|1, suspend 0|1
 *   call irqs-off|atomic|after-sleep
 *   ctl COMMAND, bus COMMAND  to the model's or the controller's control file
 *   bad COMMAND               to the model's, which must refuse it
 * Checks
 *   is LINE, LINE...          lines of the model's state or counters
 *   bus-is LINE, LINE...      lines of the controller's counters
 *   frame TEXT, picture TEXT  the end of the last line of frames or history
 *   excused NAME...           the rules that were broken and excused
 *   edge N PIN LEVEL NS       entry N of the trace
 */
#ifndef VSIM_TEST_SCRIPT_H
#define VSIM_TEST_SCRIPT_H

#include <kunit/test.h>

/**
 * struct script - a test case
 * @chip: the kind of chip
 * @name: what it shows
 * @text: the statements
 * @violations: the rules that it must break, and no others, in the order of &enum vsim_rule
 */
struct script {
	const char *chip;
	const char *name;
	const char *text;
	const char *violations;
};

void script_describe(const struct script *script, char *description);
void script_run(struct kunit *test);
void script_exit(struct kunit *test);

/* The case of a suite that runs a table of scripts, after KUNIT_ARRAY_PARAM(table, ...) */
#define SCRIPT_TABLE(table) \
	{ .name = #table, .run_case = script_run, .generate_params = table##_gen_params }

#endif
