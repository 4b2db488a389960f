#include "results/versions.h"

#include "results/provenance.h"
#include "support/process.h"

#include <archive.h>
#include <ccadical.h>
#include <expat.h>
#include <gnu/libc-version.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>
#include <zlib.h>

static const char *libmd_version(void) {
    return build_libmd;
}

/* As built against: it is loaded only for a file that needs it. */
static const char *libarchive_version(void) {
    return ARCHIVE_VERSION_STRING;
}

/* Asked at run time, since a shared library can change without a new build. */
static const struct {
    const char *name;
    const char *(*version)(void);
} libraries[] = {
    {"cadical", ccadical_signature}, {"jansson", jansson_version_str},   {"zlib", zlibVersion},
    {"expat", XML_ExpatVersion},     {"utf8proc", utf8proc_version},     {"libmd", libmd_version},
    {"glibc", gnu_get_libc_version}, {"libarchive", libarchive_version},
};

/* Some say their name first, as in "cadical-2.1.3" and "hyperfine 1.15.0". */
static void add_version(json_t *versions, const char *name, const char *reported) {
    if (reported && strncmp(reported, name, strlen(name)) == 0)
        reported += strlen(name) + strspn(reported + strlen(name), " -_");
    char version[100];
    copy_printable(version, sizeof version, reported ? reported : "");
    json_object_set_new(versions, name, *version ? json_string(version) : json_null());
}

json_t *present_versions(void) {
    json_t *const versions = must(json_object());
    for (size_t i = 0; i < COUNT_OF(libraries); i++)
        add_version(versions, libraries[i].name, libraries[i].version());
    char *const hyperfine = tool_version("hyperfine");
    add_version(versions, "hyperfine", hyperfine);
    free(hyperfine);
    return versions;
}

const char *recorded_version(const json_t *meta, const char *name) {
    const json_t *const version = json_object_get(json_object_get(meta, "versions"), name);
    return json_is_string(version) ? json_string_value(version) : "unknown";
}
