#include "run/placeholders.h"

#include "instances/reading.h"
#include "support/files.h"
#include "support/paths.h"

#include <inttypes.h>
#include <stdlib.h>

/* Frees `value`. */
static void fill_in(text_list *command, const char *placeholder, char *value) {
    for (size_t i = 0; i < command->count; i++) {
        char *const filled = replace_all(command->items[i], placeholder, value);
        free(command->items[i]);
        command->items[i] = filled;
    }
    free(value);
}

text_list prepare_command(const config *experiment, const task *job, const uhc_graph *graph,
                          const char *scratch) {
    static const struct {
        const char *placeholder, *file, *format;
    } inputs[] = {{"{instance}", "instance.hcp", "hcp"}, {"{sparse6}", "instance.s6", "sparse6"}};
    text_list command = {0};
    for (size_t i = 0; i < job->solver->command.count; i++)
        list_add(&command, "%s", job->solver->command.items[i]);
    /* A shell's ${path} stays as it is. No argument from JSON holds the byte 0xFF. */
    fill_in(&command, "${path}", text("\xFF"));
    fill_in(&command, "{path}", text("%s", job->source->path ? "true" : "false"));
    fill_in(&command, "\xFF", text("${path}"));
    for (size_t i = 0; i < COUNT_OF(inputs); i++)
        if (mentions(job->solver, inputs[i].placeholder)) {
            char *const path = path_in(scratch, inputs[i].file);
            save_graph(path, graph, inputs[i].format);
            fill_in(&command, inputs[i].placeholder, path);
        }
    fill_in(&command, "{tour}", path_in(scratch, TOUR_FILE));
    fill_in(&command, "{scratch}", text("%s", scratch));
    fill_in(&command, "{seed}", text("%" PRIu64, job->seed));
    fill_in(&command, "{time_limit}", text("%.9g", experiment->time_limit));
    fill_in(&command, "{bench}", program_path());
    return command;
}
