/* Commands and their flags. A new command is one file, and one row in main.c. */
#ifndef BENCH_COMMANDS_COMMAND_H
#define BENCH_COMMANDS_COMMAND_H

#include "support/text.h"

#define MAX_FLAGS 40
#define LARGEST_EXACT 9007199254740991.0

/* A flag is declared once: parsing, range checks and --help all read this. */
typedef struct {
    const char *name;  /* with its dashes */
    const char *value; /* what --help calls its value; NULL for a switch */
    const char *help;
    const char *fallback;    /* the default, or NULL */
    double minimum, maximum; /* for numbers */
} flag;

typedef struct command command;

typedef struct {
    const command *command;
    flag flags[MAX_FLAGS];
    const char *values[MAX_FLAGS];
    size_t flag_count;
    text_list repeats; /* "--name=value" for each value that a later one replaced */
    char *const *operands;
    size_t operand_count;
} arguments;

struct command {
    const char *name;
    const char *summary;
    const char *operands; /* as the usage line shows them */
    size_t fewest_operands, most_operands;
    const flag *flags; /* ends with a row of zeros */
    const char *example;
    void (*add_flags)(arguments *given); /* may be NULL */
    void (*print_choices)(void);         /* more for --help; may be NULL */
    exit_status (*run)(const arguments *given);
};

extern const command solve_command, verify_command, count_command, pick_command, info_command,
    convert_command, generate_command, fetch_command, run_command, merge_command, report_command,
    compare_command, race_command;

/* Parses the words after the command's name, which it reorders, and runs the command. */
exit_status execute(const command *chosen, char **line, size_t word_count);

void print_help(const command *chosen);

/* The flag's value or default, or else NULL. A switch that is given has the value "". */
const char *flag_text(const arguments *given, const char *name);

/* All the values of a flag that may be given several times. The caller frees the list. */
text_list flag_texts(const arguments *given, const char *name);

/* These exit unless the value is a number in the flag's range. An absent flag gives 0. */
double flag_number(const arguments *given, const char *name);
uint64_t flag_whole(const arguments *given, const char *name);

/* Exits, and points to the command's help. */
_Noreturn void die_usage(const arguments *given, const char *format, ...) PRINTF_LIKE(2);

#endif
