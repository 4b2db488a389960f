/* The clock that time limits and `seconds` are measured on. */
#ifndef UHC_SUPPORT_CLOCK_H
#define UHC_SUPPORT_CLOCK_H

#include <time.h>

/* Wall seconds since some fixed moment. A call costs some tens of nanoseconds. */
static inline double uhc_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

#endif
