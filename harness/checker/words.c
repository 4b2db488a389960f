/* Reading the words and numbers of a proof. */
#include "support.h"

#include <string.h>

static int refill(checker *run) {
    run->position = 0;
    run->filled = fread(run->buffer, 1, sizeof run->buffer, run->stream);
    if (ferror(run->stream))
        end_check(run, CHECKER_UNREADABLE, "the file cannot be read");
    note_work(run, (int64_t)run->filled);
    return run->filled == 0 ? EOF : (unsigned char)run->buffer[0];
}

static inline int peek(checker *run) {
    return run->position < run->filled ? (unsigned char)run->buffer[run->position] : refill(run);
}

static bool ends_word(int byte) {
    return byte == ' ' || byte == '\t' || byte == '\r' || byte == '\n' || byte == EOF;
}

static int peek_past_blanks(checker *run) {
    while (peek(run) == ' ' || peek(run) == '\t' || peek(run) == '\r')
        run->position++;
    return peek(run);
}

void skip_rest_of_line(checker *run) {
    while (peek(run) != '\n' && peek(run) != EOF)
        run->position++;
}

/* Passes over empty lines, and comments that start with #. At the end, the keyword stays empty. */
static void read_keyword(checker *run) {
    int byte = peek_past_blanks(run);
    require(run, run->verdict.line == 0 || byte == '\n' || byte == EOF, "the line is too long");
    run->verdict.line += run->verdict.line == 0;
    for (; byte == '\n' || byte == '#'; byte = peek_past_blanks(run)) {
        skip_rest_of_line(run);
        if (peek(run) == '\n') {
            run->position++;
            run->verdict.line++;
        }
    }
    size_t length = 0;
    for (; !ends_word(byte); byte = peek(run)) {
        require(run, byte > ' ' && byte <= '~' && length + 1 < sizeof run->keyword,
                "the line does not start with a keyword");
        run->keyword[length++] = (char)byte;
        run->position++;
    }
    run->keyword[length] = '\0';
}

bool accept_line(checker *run, const char *keyword) {
    if (!run->keyword[0])
        read_keyword(run);
    if (run->keyword[0] != keyword[0] || strcmp(run->keyword, keyword) != 0)
        return false;
    run->keyword[0] = '\0';
    return true;
}

void expect_line(checker *run, const char *keyword) {
    if (accept_line(run, keyword))
        return;
    char cause[sizeof run->verdict.cause];
    snprintf(cause, sizeof cause, "expected %s, but found %s", *keyword ? keyword : "nothing more",
             run->keyword[0] ? run->keyword : "the end of the file");
    end_check(run, CHECKER_REJECTED, cause);
}

bool has_number(checker *run) {
    const int byte = peek_past_blanks(run);
    return byte != '\n' && byte != EOF && byte != '/';
}

int64_t read_number(checker *run, int64_t minimum, int64_t maximum) {
    const bool negative = peek_past_blanks(run) == '-';
    run->position += negative;
    int64_t number = 0;
    do {
        const int digit = peek(run) - '0';
        require(run, digit >= 0 && digit <= 9, "expected a whole number");
        number = 10 * number + digit;
        require(run, number <= LARGEST_NUMBER, "a number is too large");
        run->position++;
    } while (!ends_word(peek(run)));
    number = negative ? -number : number;
    require(run, number >= minimum && number <= maximum, "a number is out of range");
    return number;
}

void expect_word(checker *run, const char *word) {
    for (peek_past_blanks(run); *word; word++, run->position++)
        require(run, peek(run) == *word, *word == '/' ? "expected a /" : "expected \"p edge\"");
}
