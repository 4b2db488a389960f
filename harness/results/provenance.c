#include "results/provenance.h"

#include "results/versions.h"
#include "support/files.h"
#include "support/process.h"

#include <ccadical.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <time.h>
#include <unistd.h>

/* What follows `key` in a file of "key : value" or key="value" lines. The caller frees it. */
static char *system_fact(const char *path, const char *key) {
    char *const content = read_file(path, NULL);
    const char *value = content ? strstr(content, key) : NULL;
    value = value ? value + strlen(key) : "unknown";
    value += strspn(value, " \t:=\"");
    char *const fact = text("%.*s", (int)strcspn(value, "\"\n"), value);
    free(content);
    return fact;
}

static void set_text(json_t *meta, const char *key, char *owned) {
    make_printable(owned);
    json_object_set_new(meta, key, must(json_string(owned)));
    free(owned);
}

tag build_identity(void) {
    return tag_text("%s %s", build_fingerprint, ccadical_signature());
}

void add_provenance(json_t *meta, const char *config_folder) {
    char *const commit = first_line_from(
        words("git describe --always --dirty --abbrev=40 --exclude=*"), config_folder);
    if (commit)
        set_text(meta, "config_commit", commit);
    set_text(meta, "version", text("%s", UHC_VERSION));
    set_text(meta, "commit", text("%s", build_commit));
    set_text(meta, "compiler", text("%s", build_compiler));
    set_text(meta, "flags", text("%s", build_flags));
    json_object_set_new(meta, "versions", present_versions());
    set_text(meta, "build", text("%s", build_identity().hex));
    set_text(meta, "cpu", system_fact("/proc/cpuinfo", "model name"));
    json_object_set_new(meta, "cores", json_integer((json_int_t)core_count()));
    json_object_set_new(meta, "memory_mb",
                        json_integer((json_int_t)sysconf(_SC_PHYS_PAGES) * getpagesize() >> 20));

    char *system = system_fact("/etc/os-release", "PRETTY_NAME");
    struct utsname kernel;
    if (uname(&kernel) == 0)
        append(&system, ", %s %s, %s", kernel.sysname, kernel.release, kernel.machine);
    set_text(meta, "os", system);

    char date[32];
    struct tm parts;
    strftime(date, sizeof date, "%Y-%m-%dT%H:%M:%SZ", gmtime_r(&(time_t){time(NULL)}, &parts));
    set_text(meta, "started", text("%s", date));
}
