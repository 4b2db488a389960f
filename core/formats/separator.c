/* Telling what separates a table's cells: each of the first lines votes for the marks that it has.
 */
#include "formats/rows.h"

#define LINES_TO_COUNT 100
#define MOST_LINES_AHEAD 10000

/* In order of preference: a name or a decimal number is likelier to hold a later one. */
static const char marks[] = "\t;|,";
enum {
    TAB,
    SEMICOLON,
    BAR,
    COMMA,
    MARK_COUNT
};

typedef struct {
    size_t counts[MARK_COUNT];
    bool has_space; /* between two words */
    bool in_quotes;
} ballot;

typedef struct {
    unsigned lines; /* that have a mark or a space */
    unsigned votes[MARK_COUNT];
    unsigned changes[MARK_COUNT]; /* how often a line has another count than the one before */
    size_t last_counts[MARK_COUNT];
    bool lacks_tab;      /* a line has none, though an earlier one had */
    bool spaced_cells;   /* a line has both tabs and spaces between words */
    bool spaced_numbers; /* a line that is all numbers has spaces between them */
} election;

/* Counts the marks that stand outside quotes and brackets. */
static void count_marks(uhc_text line, ballot *found) {
    for (char before = '\t'; !uhc_is_empty(line); before = *line.at++) {
        const char byte = *line.at;
        const bool starts_cell = before == ' ' || uhc_is_one_of(before, marks);
        const size_t group = starts_cell ? uhc_group_length(line) : 0;
        if (byte == '"' && (found->in_quotes || starts_cell || before == '"'))
            found->in_quotes = !found->in_quotes;
        else if (found->in_quotes)
            continue;
        else if (starts_cell && byte == '{' && uhc_last(line) == '}')
            return;
        else if (group > 0)
            line.at += group - 1;
        else if (uhc_is_one_of(byte, marks))
            found->counts[strchr(marks, byte) - marks]++;
        else if (byte == ' ' && !starts_cell && uhc_length(line) > 1 && line.at[1] != '\t')
            found->has_space = true;
    }
}

static bool is_all_numbers(uhc_text line) {
    while (!uhc_is_empty(line))
        if (!uhc_is_number(uhc_take_word(&line)))
            return false;
    return true;
}

/* Whether the commas lie inside words that blanks separate: "a b 2,5", "0,0 0,1" or "1 2 # x, y".
 */
static bool blanks_come_first(uhc_text line) {
    const uhc_text first = uhc_take_word(&line);
    const uhc_text second = uhc_take_word(&line);
    line = uhc_trim(line);
    if (uhc_is_number(first) && uhc_is_number(second) && uhc_is_digit(uhc_last(first)) &&
        uhc_is_digit(uhc_first(second)))
        return true;
    return !uhc_contains(first, ',') && !uhc_contains(second, ',') && !uhc_is_empty(line) &&
           (is_all_numbers(line) || uhc_starts_with(line, "# "));
}

static void vote(election *tally, uhc_text line, ballot *found) {
    if (found->has_space && blanks_come_first(line))
        found->counts[COMMA] = 0;
    /* One ; at the end of "1 2;" separates nothing. */
    if (found->has_space && found->counts[SEMICOLON] == 1 && uhc_last(line) == ';')
        found->counts[SEMICOLON] = 0;
    bool has_mark = false;
    for (size_t i = 0; i < MARK_COUNT; i++)
        has_mark |= found->counts[i] > 0;
    if (!has_mark && !found->has_space)
        return;
    tally->lines++;
    for (size_t i = 0; i < MARK_COUNT; i++) {
        tally->votes[i] += found->counts[i] > 0;
        tally->changes[i] += found->counts[i] != tally->last_counts[i];
        tally->last_counts[i] = found->counts[i];
    }
    tally->spaced_cells |= found->has_space && found->counts[TAB] > 0;
    tally->spaced_numbers |= found->has_space && is_all_numbers(line);
    tally->lacks_tab |= found->has_space && found->counts[TAB] == 0 && tally->votes[TAB] > 0;
}

static char winner(const election *tally, bool allow_blanks) {
    size_t best = 0;
    for (size_t i = 1; i < MARK_COUNT; i++)
        if (tally->votes[i] > tally->votes[best] ||
            (tally->votes[i] == tally->votes[best] && tally->changes[i] < tally->changes[best]))
            best = i;
    if (!allow_blanks)
        return marks[tally->votes[best] > 0 ? best : COMMA];
    const bool mixed_blanks = tally->spaced_numbers || (tally->lacks_tab && !tally->spaced_cells);
    /* Titles have spaces too, so a short table may have its mark in only the last lines. */
    const bool ends_file = tally->changes[best] == 1 && tally->votes[best] >= 2;
    if ((2 * tally->votes[best] <= tally->lines && !ends_file) || (best == TAB && mixed_blanks))
        return UHC_BLANKS;
    return marks[best];
}

static bool take_stated_separator(uhc_input *input, char *separator) {
    uhc_text line;
    if (!uhc_next_line(input, &line))
        return false;
    uhc_take_prefix(&line, "\"");
    if (uhc_take_prefix(&line, "sep=") && uhc_is_one_of(uhc_first(line), "\t;|,: ")) {
        *separator = *line.at;
        return true;
    }
    uhc_unread_line(input);
    return false;
}

char uhc_find_separator(uhc_input *input, bool allow_blanks) {
    char stated;
    if (take_stated_separator(input, &stated))
        return stated;
    election tally = {0};
    election marked = {0}; /* for a file in which every name starts with # */
    ballot found = {0};
    uhc_input_mark(input);
    uhc_text line;
    for (unsigned seen = 0;
         seen < MOST_LINES_AHEAD && tally.lines < LINES_TO_COUNT && uhc_next_line(input, &line);
         seen++) {
        line = uhc_trim(line);
        if (uhc_is_showg_title(line))
            break;
        const bool comment = !found.in_quotes && uhc_is_comment(line);
        count_marks(line, &found);
        if (found.in_quotes && !comment)
            continue;
        vote(comment ? &marked : &tally, line, &found);
        found = (ballot){0};
    }
    uhc_input_rewind(input);
    return winner(tally.lines > 0 ? &tally : &marked, allow_blanks);
}
