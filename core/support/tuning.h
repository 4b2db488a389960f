/* The constants that decide how fast `auto` and `exact` are, each with its value and the range that
 * makes sense for it. No bound's truth depends on them. The methods' weights are in
 * solve/methods.c. An item is a vertex or an edge. */
#ifndef UHC_SUPPORT_TUNING_H
#define UHC_SUPPORT_TUNING_H

/* clang-format off */
#define UHC_TUNING(CONSTANT) \
    CONSTANT(PRESOLVE_EDGES, 16, 1, 1000000, "a round of presolve must remove so many edges") \
    CONSTANT(PRESOLVE_PERMILLE, 20, 0, 1000, "and this share of them") \
    CONSTANT(PRESOLVE_ROUNDS, 6, 0, 16, "the most rounds") \
    CONSTANT(OPENING_SIZE, 5000, 0, 1000000, "items above which features are measured early") \
    CONSTANT(OPENING_SLICES, 4, 0, 16, "slices of the opening") \
    CONSTANT(SHORT_OPENING, 2, 0, 16, "those that come before early measuring") \
    CONSTANT(LARGE_SIZE, 50000, 1000, 10000000, "items of a large subproblem") \
    CONSTANT(NARROW_WIDTH, 6, 2, 14, "the greatest width of a narrow subproblem") \
    CONSTANT(SEPARATOR_DIVISOR, 8, 2, 64, "a small separator has at most 1 / this of the vertices") \
    CONSTANT(DENSE_DEGREE, 8, 3, 100, "the least average degree of a dense subproblem") \
    CONSTANT(SMALL_GAP, 24, 0, 1000, "up to which a separable subproblem is closing") \
    CONSTANT(PATH_GAP, 6, 0, 1000, "above which a sparse path counts as separable") \
    CONSTANT(PATH_GAP_PERCENT, 5, 0, 40, "of its bound, added to that") \
    CONSTANT(FIRST_SLICE, 300, 10, 10000, "steps for each item in a method's first slice") \
    CONSTANT(LONGEST_SLICE, 6000000, 100000, 1000000000, "steps up to which slices double") \
    CONSTANT(LARGE_SLICE, 40, 1, 1000, "steps for each item in a slice, if that is more") \
    CONSTANT(REWARD, 3, 0, 64, "progress adds up to this multiple to a weight") \
    CONSTANT(TRIAL_STEPS, 1000, 0, 100000, "for each item, with the whole reward before a gain") \
    CONSTANT(FIRST_ROUND, 2000, 100, 100000, "steps for each item before the next subproblem") \
    CONSTANT(MERGING_STEPS, 1000, 10, 100000, "for each item, to merge the first walk's subtours") \
    CONSTANT(FIRST_NODES, 20, 4, 10000, "that a repair meets for each violation, if separable") \
    CONSTANT(MORE_NODES, 30, 0, 10000, "and in each later slice") \
    CONSTANT(HIGH_SCORE, 32, 1, 1000000, "from which only the best new repeats are taken") \
    CONSTANT(BALL_STEPS, 1500, 100, 100000, "for each vertex of a move of `neighbourhoods`") \
    CONSTANT(BALL_BEAM, 80, 10, 10000, "rows in its tables") \
    CONSTANT(REGION_SWEEPS, 5, 1, 200, "sweeps for the first multipliers of `regions`") \
    CONSTANT(REGION_BEAM, 30, 1, 10000, "rows in the tables of a region's first solution") \
    CONSTANT(QUICK_SIZE, 15000, 0, 10000000, "items from which `regions` starts with level 0") \
    CONSTANT(QUICK_CYCLES, 24, 0, 200, "cycles of a region at level 0") \
    CONSTANT(QUICK_ANNEALING, 20, 1, 2000, "sweeps to shorten the borders at level 0") \
    CONSTANT(FIRST_EFFORT, 200, 50, 100000, "steps for each vertex of a region, at level 1") \
    CONSTANT(LARGE_EFFORT, 500, 50, 100000, "and in a large subproblem, which has time for few levels") \
    CONSTANT(EFFORT_GROWTH, 3, 2, 16, "their factor from level to level") \
    CONSTANT(FIRST_CYCLES, 30, 0, 200, "cycles up to which the first regions merge untried") \
    CONSTANT(LARGE_CYCLES, 40, 0, 200, "and in a large subproblem") \
    CONSTANT(ANNEALING_SWEEPS, 60, 1, 2000, "sweeps to shorten the regions' borders") \
    CONSTANT(ANNEALED_LEVELS, 2, 0, 100, "the last level that does so") \
    CONSTANT(STEP_SIZE, 40, 5, 500, "of the subgradient, at the start of a level") \
    CONSTANT(STEP_SIZE_KEPT, 78, 50, 99, "per cent, when it shrinks") \
    CONSTANT(LARGE_STEP_SIZE_KEPT, 90, 50, 99, "and in level 1 of a large subproblem") \
    CONSTANT(MIN_STEP_SIZE, 5, 1, 100, "below which a level ends") \
    CONSTANT(LENGTH_PERCENT, 10, 0, 90, "of the limits, kept back for shortening the walk") \
    CONSTANT(EDGES_PER_HUB, 16, 2, 1024, "the first price of a hub, in edges of mean length") \
    CONSTANT(LENGTH_PATIENCE, 4, 1, 20, "rounds without a shorter walk that end that search")
/* clang-format on */

#define UHC_DECLARE_CONSTANT(name, value, least, most, meaning)                                    \
    enum {                                                                                         \
        UHC_##name = (value)                                                                       \
    };                                                                                             \
    _Static_assert((least) <= (value) && (value) <= (most), "out of range: " meaning);
UHC_TUNING(UHC_DECLARE_CONSTANT)

#endif
