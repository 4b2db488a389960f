/* bench fetch */
#include "commands/command.h"
#include "instances/set.h"
#include "support/names.h"

static void print_choices(void) {
    puts("\nSET is tsplib, fhcp, transit or roads. Where BENCH_MIRROR names a folder or URL, the\n"
         "graphs come from there alone. BENCH_CACHE moves the cache.");
}

static exit_status fetch(const arguments *given) {
    for (size_t i = 0; i < given->operand_count; i++) {
        choose("set", given->operands[i], set_names());
        instance_set *const set = load_set(given->operands[i]);
        fetch_set(set);
        puts(set->cache);
        free_set(set);
    }
    return EXIT_DONE;
}

const command fetch_command = {
    .name = "fetch",
    .summary = "download and check a set of graphs, and print its folder",
    .operands = "SET...",
    .fewest_operands = 1,
    .most_operands = SIZE_MAX,
    .example = "bench solve \"$(bench fetch tsplib)/alb1000.hcp\"",
    .print_choices = print_choices,
    .run = fetch,
};
