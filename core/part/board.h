/* The best walk and bound of one part. Methods read the board and make offers. The board alone
 * takes them, and checks each as it does. */
#ifndef UHC_PART_BOARD_H
#define UHC_PART_BOARD_H

#include "part/part.h"

#define UHC_FAULT_SIZE 256

/* A core is a set of vertices, none of them free, of which every walk repeats at least one. So k
 * disjoint cores prove a cost of k. */
typedef struct {
    uint32_t *core_of; /* for each vertex: its core, counted from 1, or 0; NULL for no cores */
    uint32_t count;
    uint32_t excused; /* the most of them that a path can do without by having one end nearby */
} uhc_packing;

uint32_t uhc_packing_bound(const uhc_part *part, const uhc_packing *packing);

/* A walk that has been checked. */
typedef struct {
    uint8_t *times; /* how often it takes each edge: 0, 1 or 2; NULL for no walk */
    bool *repeats;  /* for each vertex: the walk repeats it, or it is free */
    uint32_t cost;  /* the vertices that it repeats, free ones aside; UHC_NO_COST for no walk */
    const char *method;
} uhc_part_walk;

/* No walk costs less than `value`. */
typedef struct {
    uint32_t value;
    const char *reason; /* the kind of proof */
    const char *method;
} uhc_bound;

/* What one turn of a method has found. The arrays are the offer's own, or NULL. */
typedef struct {
    uint8_t *times;
    uhc_bound bound;
    uhc_packing packing;
    const char *refuted; /* what the method itself saw the witness contradict, or NULL */
} uhc_offers;

typedef struct {
    const uhc_part *part;
    uhc_part_walk walk;
    uhc_bound bound;
    uhc_packing packing;   /* the best, for methods that build on it */
    uhc_part_walk witness; /* for tests: no bound, core or cut may contradict it */
} uhc_board;

typedef enum {
    UHC_OFFER_TAKEN, /* or true, but no better */
    UHC_OFFER_FALSE,
    UHC_OFFER_UNCHECKED /* for lack of memory */
} uhc_offer_verdict;

/* No walk, and the bound that the part's joints give. */
uhc_board uhc_board_new(const uhc_part *part);
void uhc_board_free(uhc_board *board);

/* Takes what is at least as good as the board's, and leaves `offers` empty. A false offer is
 * explained in `fault`, and leaves the board of no further use. O(size of the part). */
uhc_offer_verdict uhc_board_take(uhc_board *board, uhc_offers *offers, const char *method,
                                 char fault[UHC_FAULT_SIZE]);

/* Takes over `times`, a walk of the part. False when out of memory. */
bool uhc_board_set_witness(uhc_board *board, uint8_t *times);

static inline bool uhc_board_solved(const uhc_board *board) {
    return board->walk.cost <= board->bound.value;
}

#endif
