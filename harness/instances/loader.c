/* Makes or reads the graph of a task. */
#include "instances/plan.h"

#include "support/files.h"

#include <stdlib.h>

uhc_graph *adapt_graph(const config *experiment, const graph_source *source, uhc_graph *graph,
                       omission *left_out, uhc_error *error) {
    graph = chosen_part(&source->reading, graph, left_out);
    if (!graph || !source->relabel)
        return graph;
    uhc_graph *const shuffled = uhc_graph_shuffle(graph, experiment->seed, error);
    uhc_graph_free(graph);
    return shuffled;
}

void fetch_if_missing(const graph_source *source, uint64_t index) {
    if (source->kind == FROM_SET && !member_is_cached(source->set, set_position(source, index)))
        fetch_set(source->set);
}

static uhc_graph *read_from_file(graph_loader *loader, const plan *runs, const task *job,
                                 uhc_error *error) {
    const graph_source *const source = job->source;
    if (loader->reading != source || loader->next_index > job->index) {
        if (!is_untouched(source->file, &runs->spans[source - runs->config.sources].file))
            die(EXIT_UNFINISHED, "%s changed during the experiment", source->file);
        uhc_reader_close(loader->reader);
        loader->reader = open_graphs(&source->reading, source->file, false, error);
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
    return read_member(source->set, set_position(source, job->index), error);
}

const uhc_graph *load_graph(graph_loader *loader, const plan *runs, const task *job) {
    if (loader->graph && loader->instance == job->instance)
        return loader->graph;
    uhc_graph_free(loader->graph);
    uhc_error error = {.message = "the file ended early"};
    loader->graph = adapt_graph(&runs->config, job->source, make_graph(loader, runs, job, &error),
                                NULL, &error);
    loader->instance = job->instance;
    if (!loader->graph)
        die(EXIT_UNFINISHED, "cannot load %s: %s", instance_name(runs, job), error.message);
    if (job->source->vertices && !same_tag(tag_graph(loader->graph), identity_of(runs, job).graph))
        die(EXIT_UNFINISHED, "%s changed during the experiment", job->source->vertices);
    return loader->graph;
}

void close_loader(graph_loader *loader) {
    uhc_graph_free(loader->graph);
    uhc_reader_close(loader->reader);
    *loader = (graph_loader){0};
}
