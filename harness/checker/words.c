/* Reading the words and numbers of a proof. */
#include "support.h"

#include <inttypes.h>
#include <string.h>

static int refill(checker *state) {
    state->position = 0;
    state->filled = fread(state->buffer, 1, sizeof state->buffer, state->proof);
    if (ferror(state->proof))
        end_check(state, CHECKER_UNREADABLE, "the proof cannot be read");
    note_work(state, (int64_t)state->filled);
    return state->filled == 0 ? EOF : (unsigned char)state->buffer[0];
}

static inline int peek(checker *state) {
    return state->position < state->filled ? (unsigned char)state->buffer[state->position]
                                           : refill(state);
}

static bool is_blank(int byte) {
    return byte == ' ' || byte == '\t' || byte == '\r';
}

static bool ends_word(int byte) {
    return is_blank(byte) || byte == '\n' || byte == EOF;
}

static int peek_past_blanks(checker *state) {
    while (is_blank(peek(state)))
        state->position++;
    return peek(state);
}

void skip_rest_of_line(checker *state) {
    while (peek(state) != '\n' && peek(state) != EOF)
        state->position++;
}

/* Passes over empty lines, and comments that start with #. At the end, the keyword stays empty. */
static void read_keyword(checker *state) {
    int byte = peek_past_blanks(state);
    require(state, state->verdict.line == 0 || byte == '\n' || byte == EOF,
            "the line is longer than its rule allows");
    state->verdict.line += state->verdict.line == 0;
    for (; byte == '\n' || byte == '#'; byte = peek_past_blanks(state)) {
        skip_rest_of_line(state);
        if (peek(state) == '\n') {
            state->position++;
            state->verdict.line++;
        }
    }
    size_t length = 0;
    for (; !ends_word(byte); byte = peek(state)) {
        require(state, byte > ' ' && byte <= '~' && length + 1 < sizeof state->keyword,
                "the line does not start with a keyword");
        state->keyword[length++] = (char)byte;
        state->position++;
    }
    state->keyword[length] = '\0';
}

bool accept_line(checker *state, const char *keyword) {
    if (!state->keyword[0])
        read_keyword(state);
    if (state->keyword[0] != keyword[0] || strcmp(state->keyword, keyword) != 0)
        return false;
    state->keyword[0] = '\0';
    return true;
}

void expect_line(checker *state, const char *keyword) {
    if (accept_line(state, keyword))
        return;
    char cause[sizeof state->verdict.cause];
    snprintf(cause, sizeof cause, "expected \"%s\", but found %s", keyword,
             state->keyword[0] ? state->keyword : "the end of the file");
    end_check(state, CHECKER_REJECTED, cause);
}

void expect_end_of_file(checker *state) {
    read_keyword(state);
    require(state, !state->keyword[0], "the proof goes on after its end");
}

bool has_number(checker *state) {
    const int byte = peek_past_blanks(state);
    return byte != '\n' && byte != EOF && byte != '/';
}

int64_t read_number(checker *state, int64_t minimum, int64_t maximum) {
    const bool negative = peek_past_blanks(state) == '-';
    state->position += negative;
    int64_t number = 0;
    do {
        const int digit = peek(state) - '0';
        require(state, digit >= 0 && digit <= 9, "expected a whole number");
        number = 10 * number + digit;
        require(state, number <= LARGEST_NUMBER, "a number is too large");
        state->position++;
    } while (!ends_word(peek(state)));
    number = negative ? -number : number;
    if (number >= minimum && number <= maximum)
        return number;
    char cause[sizeof state->verdict.cause];
    snprintf(cause, sizeof cause,
             "expected a number from %" PRId64 " to %" PRId64 ", but found %" PRId64, minimum,
             maximum, number);
    end_check(state, CHECKER_REJECTED, cause);
}

void expect_slash(checker *state) {
    require(state, peek_past_blanks(state) == '/', "expected a /");
    state->position++;
}
