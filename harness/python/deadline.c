/* The `cancelled` callback of the Python package. One in Python would need the interpreter's lock
 * every millisecond. */
#include <stdatomic.h>
#include <stdbool.h>
#include <time.h>

/* `context` points to a time on the clock of time.monotonic(). Python sets it to 0 to cancel. */
__attribute__((visibility("default"))) bool uhc_python_is_past(void *context);

bool uhc_python_is_past(void *context) {
    _Atomic double *const deadline = context;
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9 >= atomic_load(deadline);
}
