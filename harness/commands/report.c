/* bench report */
#include "report/report.h"
#include "commands/command.h"
#include "support/files.h"

#include <stdlib.h>

static const flag flags[] = {
    {.name = "--out",
     .value = "DIR",
     .help = "the folder for report.html, report.tex and report.bib"},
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

static void print_verdicts(const report *whole) {
    char *const warning = describe_samples(whole);
    if (warning)
        puts(warning);
    free(warning);
    for (const section *part = whole->sections; part < whole->sections + whole->count; part++)
        for (size_t row = 0; row < row_count(&part->claims); row++)
            printf("%-15s%s\n%15s%s\n", cell_at(&part->claims, row, 1),
                   cell_at(&part->claims, row, 0), "", cell_at(&part->claims, row, 2));
}

static exit_status write_report(const arguments *given) {
    results *const folders = allocate(given->operand_count, sizeof *folders);
    for (size_t i = 0; i < given->operand_count; i++)
        folders[i] = load_results(given->operands[i]);
    char *const folder = page_folder(given);
    make_folders(folder);
    char *const path = path_in(folder, "report.html");
    report whole = make_report(folders, given->operand_count, NULL);
    write_document(folder, &whole);
    write_page(folder, &whole, flag_text(given, "--paper") != NULL);
    print_verdicts(&whole);
    free_report(&whole);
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
    .run = write_report,
};
