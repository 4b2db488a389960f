/* What every rule needs: rejection, checked sums, memory, and the words of the proof. */
#ifndef CHECKER_SUPPORT_H
#define CHECKER_SUPPORT_H

#include "checker.h"

#include <setjmp.h>

/* No number in a proof or stored sum is larger in magnitude, so hundreds add without overflow. */
#define LARGEST_NUMBER ((int64_t)1 << 50)

typedef struct allocation {
    struct allocation *previous, *next;
    int64_t bytes;
} allocation;

typedef struct {
    const checker_problem *problem;
    int32_t vertex_count;
    checker_verdict verdict;
    jmp_buf exit;
    int64_t work_since_poll;

    allocation scopes[3]; /* the head of a ring for the graph, a part, and a section */
    int depth;
    int64_t bytes;

    FILE *stream;
    char buffer[1 << 14];
    size_t position, filled;
    char keyword[16]; /* of the current line, until a rule accepts it */
} checker;

/* Ends the check, by a jump to `exit`. */
_Noreturn void end_check(checker *run, checker_status status, const char *cause);

static inline void require(checker *run, bool condition, const char *cause) {
    if (!condition)
        end_check(run, CHECKER_REJECTED, cause);
}

static inline int64_t checked_sum(checker *run, int64_t first, int64_t second) {
    const int64_t sum = first + second;
    require(run, -LARGEST_NUMBER <= sum && sum <= LARGEST_NUMBER, "a sum is too large");
    return sum;
}

static inline int64_t smaller(int64_t first, int64_t second) {
    return first < second ? first : second;
}

static inline int64_t larger(int64_t first, int64_t second) {
    return first > second ? first : second;
}

/* Counts work, and ends the check if the caller wants that. */
void note_work(checker *run, int64_t amount);

/* ---- Memory. Scopes nest, and leaving one frees the arrays that were made in it. ---- */

void enter_scope(checker *run);
void leave_scope(checker *run);

/* These never return NULL, and new items are zeros. `grow_array` also takes NULL. */
void *new_array(checker *run, int64_t count, size_t item_size);
void *grow_array(checker *run, void *items, int64_t count, size_t item_size);
void free_array(checker *run, void *items);

/* A list that starts from {0} belongs to the scope of its first item. */
typedef struct {
    int32_t *items;
    int32_t count, capacity;
} int_list;

static inline void push_item(checker *run, int_list *list, int32_t item) {
    if (list->count == list->capacity) {
        require(run, list->count < INT32_MAX, "a list is too long");
        list->capacity = (int32_t)smaller(2 * (int64_t)list->capacity + 12, INT32_MAX);
        list->items = grow_array(run, list->items, list->capacity, sizeof item);
    }
    list->items[list->count++] = item;
}

static inline void push_pair(checker *run, int_list *list, int32_t first, int32_t second) {
    push_item(run, list, first);
    push_item(run, list, second);
}

/* ---- Reading. A line is a keyword, and then lists of numbers with a / between them. ---- */

/* Goes on to the next line, if its keyword is this one. The last line must have been read whole.
 * The end of the file has the keyword "". */
bool accept_line(checker *run, const char *keyword);
void expect_line(checker *run, const char *keyword);
void skip_rest_of_line(checker *run);

/* Whether the current list has another number. */
bool has_number(checker *run);
int64_t read_number(checker *run, int64_t minimum, int64_t maximum);
void expect_word(checker *run, const char *word);

static inline int32_t read_int(checker *run, int32_t minimum, int32_t maximum) {
    return (int32_t)read_number(run, minimum, maximum);
}

#endif
