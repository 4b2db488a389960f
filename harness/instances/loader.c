/* Makes or reads the graph of a task. */
#include "instances/plan.h"

#include <stdlib.h>

static uhc_graph *read_from_file(graph_loader *loader, const plan *runs, const task *job,
                                 uhc_error *error) {
    const graph_source *const source = job->source;
    if (loader->reading != source || loader->next_index > job->index) {
        const struct stat *const planned = &runs->spans[source - runs->config.sources].file;
        struct stat status;
        if (stat(source->file, &status) != 0 || status.st_size != planned->st_size ||
            status.st_mtim.tv_sec != planned->st_mtim.tv_sec ||
            status.st_mtim.tv_nsec != planned->st_mtim.tv_nsec)
            die(EXIT_UNFINISHED, "%s changed during the experiment", source->file);
        uhc_reader_close(loader->reader);
        loader->reader = uhc_reader_open(
            source->file, &(const uhc_read_options){.format = source->format}, error);
        loader->reading = source;
        loader->next_index = 0;
    }
    uhc_graph *graph = NULL;
    while (loader->reader && !error->code && loader->next_index <= job->index) {
        uhc_graph_free(graph);
        graph = uhc_reader_next(loader->reader, error);
        loader->next_index++;
    }
    return graph;
}

static uhc_graph *make_graph(graph_loader *loader, const plan *runs, const task *job,
                             uhc_error *error) {
    const graph_source *const source = job->source;
    if (source->kind == FROM_GENERATOR)
        return uhc_generate(source->generator, source->values, runs->config.seed, job->index,
                            error);
    if (source->kind == FROM_FILE)
        return read_from_file(loader, runs, job, error);
    char *const path = member_path(source->set, source->first + job->index * source->step);
    uhc_graph *const graph = uhc_read_graph(path, NULL, error);
    free(path);
    return graph;
}

const uhc_graph *load_graph(graph_loader *loader, const plan *runs, const task *job) {
    if (loader->graph && loader->instance == job->instance)
        return loader->graph;
    uhc_graph_free(loader->graph);
    uhc_error error = {.message = "the file ended early"};
    loader->graph = make_graph(loader, runs, job, &error);
    loader->instance = job->instance;
    if (loader->graph && job->source->relabel) {
        uhc_graph *const original = loader->graph;
        loader->graph = uhc_graph_shuffle(original, runs->config.seed, &error);
        uhc_graph_free(original);
    }
    if (!loader->graph)
        die(EXIT_UNFINISHED, "cannot load %s: %s", instance_name(runs, job), error.message);
    return loader->graph;
}

void close_loader(graph_loader *loader) {
    uhc_graph_free(loader->graph);
    uhc_reader_close(loader->reader);
    *loader = (graph_loader){0};
}
