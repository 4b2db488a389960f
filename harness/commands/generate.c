/* bench generate. Its flags for sizes come from the library's table of generators. */
#include "commands/input.h"
#include "instances/plan.h"
#include "instances/reading.h"
#include "support/names.h"

#include <stdlib.h>

static const flag flags[] = {
    {"--seed", "S", "picks a series of random graphs", "1", 0, LARGEST_EXACT},
    {"--index", "I", "picks a graph of the series, as an experiment counts", "0", 0, LARGEST_EXACT},
    {"--count", "C", "graphs to write, in a format that holds several", "1", 1, LARGEST_EXACT},
    {"--format", "NAME", "the output's format", "hcp", 0, 0},
    {0},
};

enum {
    FIRST_PARAMETER_FLAG = COUNT_OF(flags) - 1
};

static size_t parameter_flag(const arguments *given, const char *parameter) {
    size_t position = FIRST_PARAMETER_FLAG;
    while (position < given->flag_count && !same_text(given->flags[position].name + 2, parameter))
        position++;
    return position;
}

static void add_flags(arguments *given) {
    static char names[MAX_FLAGS][32];
    const uhc_generator *generator = NULL;
    for (size_t i = 0; (generator = uhc_generator_at(i)); i++)
        for (size_t j = 0; j < generator->parameter_count && given->flag_count < MAX_FLAGS; j++) {
            const uhc_parameter *const parameter = &generator->parameters[j];
            const size_t position = parameter_flag(given, parameter->name);
            if (position < given->flag_count)
                continue;
            snprintf(names[position], sizeof *names, "--%s", parameter->name);
            given->flags[given->flag_count++] =
                (flag){names[position], "NUMBER", parameter->help, NULL, 0, LARGEST_EXACT};
        }
}

static void print_choices(void) {
    puts("\nGenerators:");
    const uhc_generator *generator = NULL;
    for (size_t i = 0; (generator = uhc_generator_at(i)); i++) {
        printf("  %-22s%s (", generator->name, generator->help);
        for (size_t j = 0; j < generator->parameter_count; j++)
            printf("%s--%s", j ? ", " : "", generator->parameters[j].name);
        puts(")");
    }
    print_formats();
}

static void read_parameters(const arguments *given, const uhc_generator *generator,
                            double *values) {
    bool used[MAX_FLAGS] = {false};
    for (size_t i = 0; i < generator->parameter_count; i++) {
        const size_t position = parameter_flag(given, generator->parameters[i].name);
        if (!given->values[position])
            die_usage(given, "%s needs %s", generator->name, given->flags[position].name);
        values[i] = flag_number(given, given->flags[position].name);
        used[position] = true;
    }
    for (size_t position = FIRST_PARAMETER_FLAG; position < given->flag_count; position++)
        if (given->values[position] && !used[position])
            die_usage(given, "%s takes no %s", generator->name, given->flags[position].name);
}

static exit_status generate(const arguments *given) {
    const uhc_generator *const generator =
        uhc_generator_at(choose("generator", given->operands[0], generator_names()));
    const char *const format = flag_text(given, "--format");
    choose("format", format, writable_format_names());
    double values[UHC_MAX_PARAMETERS] = {0};
    read_parameters(given, generator, values);
    const uint64_t count = flag_whole(given, "--count");
    if (count > 1 && !uhc_format_find(format)->many)
        die_usage(given, "a %s file holds one graph; add --format sparse6", format);

    for (uint64_t i = 0; i < count; i++) {
        const uint64_t index = flag_whole(given, "--index") + i;
        uhc_error error;
        uhc_graph *const graph =
            uhc_generate(generator, values, flag_whole(given, "--seed"), index, &error);
        if (!graph)
            die_error(generator->name, &error);
        char *const name = generated_name(generator, values, index);
        must(uhc_graph_set_name(graph, name) ? graph : NULL);
        write_graph(stdout, "standard output", graph, format);
        free(name);
        uhc_graph_free(graph);
    }
    return EXIT_DONE;
}

const command generate_command = {
    .name = "generate",
    .summary = "write a generated graph to standard output",
    .operands = "GENERATOR",
    .fewest_operands = 1,
    .most_operands = 1,
    .flags = flags,
    .example = "bench generate random --vertices 500 --degree 3 --seed 7 > random.hcp",
    .add_flags = add_flags,
    .print_choices = print_choices,
    .run = generate,
};
