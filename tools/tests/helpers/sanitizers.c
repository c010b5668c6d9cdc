// SPDX-License-Identifier: GPL-2.0-only
/*
 * Linked into vinkactl to give ASan and UBSan their options, whoever starts the program. A report
 * ends it with a status that vinkactl never uses. Leaks are not reported, because the commands that
 * set a display up run briefly and free nothing.
 */
const char *__asan_default_options(void)
{
	return "detect_leaks=0:exitcode=99";
}

const char *__ubsan_default_options(void)
{
	return "print_stacktrace=1:exitcode=99";
}
