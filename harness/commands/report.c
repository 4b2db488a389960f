/* bench report */
#include "commands/command.h"
#include "report/page.h"
#include "support/files.h"

#include <stdlib.h>

static const flag flags[] = {
    {.name = "--out", .value = "DIR", .help = "the folder for report.html"},
    {.name = "--paper", .help = "also say which of the paper's experiments are missing"},
    {0},
};

static void print_choices(void) {
    puts(
        "\nTables and figures go into each DIR. Without --out, the page goes into DIR if there is\n"
        "one, and beside the first if there are several.");
}

static char *page_folder(const arguments *given) {
    if (flag_text(given, "--out"))
        return text("%s", flag_text(given, "--out"));
    return given->operand_count == 1 ? text("%s", given->operands[0])
                                     : folder_of(given->operands[0]);
}

static exit_status report(const arguments *given) {
    results *const folders = allocate(given->operand_count, sizeof *folders);
    for (size_t i = 0; i < given->operand_count; i++)
        folders[i] = load_results(given->operands[i]);
    char *const folder = page_folder(given);
    make_folders(folder);
    char *const path = path_in(folder, "report.html");
    write_report(path, folders, given->operand_count, flag_text(given, "--paper") != NULL);
    puts(path);
    free(path);
    free(folder);
    for (size_t i = 0; i < given->operand_count; i++)
        free_results(&folders[i]);
    free(folders);
    return EXIT_DONE;
}

const command report_command = {
    .name = "report",
    .summary = "make the tables, figures and page of run folders",
    .operands = "DIR...",
    .fewest_operands = 1,
    .most_operands = SIZE_MAX,
    .flags = flags,
    .example = "bench report results/n20",
    .print_choices = print_choices,
    .run = report,
};
