#include "commands/command.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

void die_usage(const arguments *given, const char *format, ...) {
    va_list values;
    va_start(values, format);
    const char *const message = text_from(format, values);
    va_end(values);
    die(EXIT_BAD_INPUT, "%s (see 'bench %s --help')", message, given->command->name);
}

static arguments declared_flags(const command *chosen) {
    arguments given = {.command = chosen};
    for (const flag *row = chosen->flags; row && row->name; row++)
        given.flags[given.flag_count++] = *row;
    if (chosen->add_flags)
        chosen->add_flags(&given);
    return given;
}

void print_help(const command *chosen) {
    const arguments declared = declared_flags(chosen);
    printf("Usage: bench %s%s %s\n\nThe %s command will %s.\n", chosen->name,
           declared.flag_count ? " [FLAG...]" : "", chosen->operands, chosen->name,
           chosen->summary);
    if (declared.flag_count > 0)
        puts("\nFlags:");
    for (size_t i = 0; i < declared.flag_count; i++) {
        const flag *const row = &declared.flags[i];
        const int width = printf("  %s %s", row->name, row->value ? row->value : "");
        printf("%*s%s", 24 - width, "", row->help);
        if (row->fallback)
            printf(" (default %s)", row->fallback);
        putchar('\n');
    }
    if (chosen->print_choices)
        chosen->print_choices();
    printf("\nExample:\n  %s\n", chosen->example);
}

static size_t find_flag(const arguments *given, const char *name, size_t length) {
    for (size_t i = 0; i < given->flag_count; i++)
        if (strlen(given->flags[i].name) == length &&
            strncmp(given->flags[i].name, name, length) == 0)
            return i;
    text_list names = {0};
    for (size_t i = 0; i < given->flag_count; i++)
        list_add(&names, "%s", given->flags[i].name);
    list_add(&names, "--help");
    const char *const typed = text("%.*s", (int)length, name);
    die_usage(given, "unknown flag '%s'; %s", typed, suggest(typed, &names));
}

/* Takes "--name", "--name=value" or "--name value", and returns whether it used `next`. */
static bool take_flag(arguments *given, const char *word, const char *next) {
    const size_t length = strcspn(word, "=");
    const size_t position = find_flag(given, word, length);
    const flag *const row = &given->flags[position];
    const bool joined = word[length] == '=';
    if (!row->value) {
        if (joined)
            die_usage(given, "%s takes no value", row->name);
        given->values[position] = "";
        return false;
    }
    const char *const value = joined ? word + length + 1 : next;
    if (!value || !*value)
        die_usage(given, "%s needs a value: %s", row->name, row->value);
    if (given->values[position])
        list_add(&given->repeats, "%s=%s", row->name, given->values[position]);
    given->values[position] = value;
    return !joined;
}

exit_status execute(const command *chosen, char **line, size_t word_count) {
    arguments given = declared_flags(chosen);
    bool flags_ended = false;
    given.operands = line;
    for (size_t i = 0; i < word_count; i++) {
        if (flags_ended || line[i][0] != '-' || line[i][1] == '\0') {
            line[given.operand_count++] = line[i];
        } else if (same_text(line[i], "--")) {
            flags_ended = true;
        } else if (same_text(line[i], "--help") || same_text(line[i], "-h")) {
            print_help(chosen);
            list_free(&given.repeats);
            return EXIT_DONE;
        } else {
            i += take_flag(&given, line[i], i + 1 < word_count ? line[i + 1] : NULL);
        }
    }
    if (given.operand_count < chosen->fewest_operands)
        die_usage(&given, "%s needs %s", chosen->name, chosen->operands);
    if (given.operand_count > chosen->most_operands)
        die_usage(&given, "unexpected '%s' after %s", line[chosen->most_operands],
                  chosen->operands);
    const exit_status status = chosen->run(&given);
    list_free(&given.repeats);
    return status;
}

const char *flag_text(const arguments *given, const char *name) {
    const size_t position = find_flag(given, name, strlen(name));
    return given->values[position] ? given->values[position] : given->flags[position].fallback;
}

text_list flag_texts(const arguments *given, const char *name) {
    text_list values = {0};
    const size_t length = strlen(name);
    for (size_t i = 0; i < given->repeats.count; i++)
        if (strncmp(given->repeats.items[i], name, length) == 0 &&
            given->repeats.items[i][length] == '=')
            list_add(&values, "%s", given->repeats.items[i] + length + 1);
    const char *const last = flag_text(given, name);
    if (last)
        list_add(&values, "%s", last);
    return values;
}

static double parse_number(const arguments *given, const char *name, bool whole) {
    const flag *const row = &given->flags[find_flag(given, name, strlen(name))];
    const char *const value = flag_text(given, name);
    if (!value)
        return 0;
    char *end = NULL;
    const double number = strtod(value, &end);
    if (*end || !(number >= row->minimum && number <= row->maximum) ||
        (whole && number > floor(number)))
        die_usage(given, "%s needs a %s from %.16g to %.16g, not '%s'", name,
                  whole ? "whole number" : "number", row->minimum, row->maximum, value);
    return number;
}

double flag_number(const arguments *given, const char *name) {
    return parse_number(given, name, false);
}

uint64_t flag_whole(const arguments *given, const char *name) {
    return (uint64_t)parse_number(given, name, true);
}
