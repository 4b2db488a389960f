#include "compare/verdict.h"

#include "support/text.h"

#include <stdlib.h>

exit_status gate_status(size_t regressions, const char *gap) {
    if (gap)
        notice("not judged: %s", gap);
    return regressions ? EXIT_NO : gap ? EXIT_UNFINISHED : EXIT_DONE;
}

void print_verdict(size_t regressions, const char *gap, const char *counts) {
    printf("**%s.** %s\n", regressions ? "FAILED" : gap ? "NOT JUDGED" : "Passed", counts);
    if (gap) {
        char *const escaped = markdown_text(gap);
        printf("\nNot judged: %s.\n", escaped);
        free(escaped);
    }
}
