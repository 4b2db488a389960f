/* The names of what the library offers, for messages and suggestions. Callers free the lists. */
#ifndef BENCH_SUPPORT_NAMES_H
#define BENCH_SUPPORT_NAMES_H

#include "support/text.h"

text_list solver_names(void);
text_list method_names(void);
text_list generator_names(void);
text_list format_names(void);
text_list writable_format_names(void);

/* The position of `typed` among `choices`, which it frees. Exits with a suggestion if it is not
 * one of them. `kind` is a noun such as "solver". */
size_t choose(const char *kind, const char *typed, text_list choices);

#endif
