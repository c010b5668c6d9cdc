// SPDX-License-Identifier: GPL-2.0-only
/* Compiled overlays: the shipped ones, and what dtc and its companions make. */
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>

#include "boot.h"
#include "dtbo.h"

/* Sorted, and then NULL */
const char **dtbo_names_in(const char *folder)
{
	const char **names = NULL;
	int count = 0;

	for (char **path = host_glob(format("%s/*.dtbo", folder)); *path; path++) {
		const char *name = strrchr(*path, '/') + 1;

		APPEND(names, count, strndup(name, strlen(name) - strlen(".dtbo")));
	}
	APPEND(names, count, NULL);
	return names;
}

/* Those that were installed or built with this program come first. */
static const char *shipped_folder(void)
{
	char *own = dirname(realpath("/proc/self/exe", NULL) ?: format("/usr/bin/vinkactl"));
	const char **folders = WORDS(format("%s/../share/vinka/overlays", own),
				     format("%s/overlays", own), "/usr/local/share/vinka/overlays",
				     "/usr/share/vinka/overlays");

	for (; *folders; folders++)
		if (*dtbo_names_in(*folders))
			return *folders;
	return NULL;
}

const char **dtbo_shipped_names(void)
{
	if (!shipped_folder())
		die("the overlays are not installed. Run \"sudo make install\" first.");
	return dtbo_names_in(shipped_folder());
}

/* With no data if there is none of that name */
struct blob dtbo_shipped(const char *name)
{
	const char *folder = shipped_folder();

	return folder ? host_read(boot_overlay_path(folder, name)) : (struct blob){};
}

static void run_or_die(const char * const *argv, const char *package)
{
	char *output;

	if (tool_run(argv, &output))
		return;
	if (starts_with(output, "cannot run"))
		die("%s. It is in the package %s.", output, package);
	die("%s failed, and nothing was changed:\n%s", argv[0], output);
}

static char *output_file(void)
{
	return scratch_file("output", blob_of(""));
}

/* Its headers may be ours, or the kernel's. */
static char *preprocess(const char *path)
{
	const char *ours = host_path(shipped_folder() ?: "/");
	char *output = scratch_file("preprocessed.dts", blob_of(""));
	struct utsname system;

	uname(&system);
	run_or_die(WORDS("cpp", "-undef", "-x", "assembler-with-cpp", "-I", ours,
			 "-I", format("%s/..", ours),
			 "-I", format("/lib/modules/%s/source/include", system.release),
			 "-idirafter", format("/lib/modules/%s/build/include", system.release),
			 "-o", output, path), "cpp");
	return output;
}

/* The user's source or compiled overlay */
struct blob dtbo_from_file(const char *path)
{
	struct blob content = blob_load(path);
	char *output;

	if (!content.data)
		die("cannot read %s: %m.", path);
	if (ends_with(path, ".dtbo") || tree_parse(content))
		return content;

	if (*path == '-')
		path = format("./%s", path);
	if (strstr(content.data, "#include") || strstr(content.data, "#define"))
		path = preprocess(path);
	output = output_file();
	run_or_die(WORDS("dtc", "-q", "-@", "-I", "dts", "-O", "dtb", "-o", output, path),
		   "device-tree-compiler");
	return blob_load(output);
}

struct blob dtbo_from_tree(struct node *overlay)
{
	char *source = scratch_file("overlay.dts", blob_of(tree_source(overlay)));
	char *output = output_file();

	run_or_die(WORDS("dtc", "-q", "-I", "dts", "-O", "dtb", "-o", output, source),
		   "device-tree-compiler");
	return blob_load(output);
}

/* Whether it names one of our chips or properties, or a node that a shipped overlay makes */
bool dtbo_is_ours(struct blob dtbo)
{
	return dtbo.data && (memmem(dtbo.data, dtbo.size, "vinka,", strlen("vinka,")) ||
			     memmem(dtbo.data, dtbo.size, "/vk1", strlen("/vk1")));
}

/* The running tree, but for the nodes at the paths in @left_out */
struct blob dtb_running(const char * const *left_out)
{
	char *output = output_file();

	run_or_die(WORDS("dtc", "-qqq", "-f", "-s", "-I", "fs", "-O", "dtb", "-o", output,
			 host_path(LIVE_TREE)), "device-tree-compiler");
	for (; *left_out; left_out++)
		run_or_die(WORDS("fdtput", "-r", output, *left_out), "device-tree-compiler");
	return blob_load(output);
}

/* The result has no data if the overlay does not apply. */
struct blob dtb_apply(struct blob tree, struct blob overlay, char **problem)
{
	char *output = output_file();

	if (!tool_run(WORDS("fdtoverlay", "-i", scratch_file("tree", tree), "-o", output,
			    scratch_file("overlay", overlay)), problem))
		return (struct blob){};
	return blob_load(output);
}
