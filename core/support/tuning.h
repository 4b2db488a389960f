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
    CONSTANT(HIGH_DEGREE, 100, 10, 1000000, "of a vertex that can make the first walk slow") \
    CONSTANT(LARGE_SIZE, 50000, 1000, 10000000, "items of a large subproblem") \
    CONSTANT(NARROW_WIDTH, 6, 2, 14, "the greatest width of a narrow subproblem") \
    CONSTANT(SEPARATOR_DIVISOR, 8, 2, 64, "a small separator has at most 1 / this of the vertices") \
    CONSTANT(DENSE_DEGREE, 8, 3, 100, "the least average degree of a dense subproblem") \
    CONSTANT(SMALL_GAP, 24, 0, 1000, "up to which a separable subproblem is closing") \
    CONSTANT(PATH_GAP, 5, 0, 1000, "above which a sparse path counts as separable") \
    CONSTANT(PATH_GAP_PERCENT, 1, 0, 40, "of its bound, added to that") \
    CONSTANT(FIRST_SLICE, 300, 10, 10000, "steps for each item in a method's first slice") \
    CONSTANT(LONGEST_SLICE, 6000000, 100000, 1000000000, "steps up to which slices double") \
    CONSTANT(LARGE_SLICE, 40, 1, 1000, "steps for each item in a slice, if that is more") \
    CONSTANT(REWARD, 3, 0, 64, "progress adds up to this multiple to a weight") \
    CONSTANT(TRIAL_STEPS, 1000, 0, 100000, "for each item, with the whole reward before a gain") \
    CONSTANT(FIRST_ROUND, 2000, 100, 100000, "steps for each item before the next subproblem") \
    CONSTANT(MERGING_STEPS, 150, 10, 100000, "for each item, to merge the first walk's subtours") \
    CONSTANT(FIRST_NODES, 20, 4, 10000, "that a repair meets for each violation, if separable") \
    CONSTANT(MORE_NODES, 30, 0, 10000, "and in each later slice") \
    CONSTANT(SUBTOUR_VISITS, 1500, 10, 100000, "more in each slice, to test that a move connects") \
    CONSTANT(HIGH_SCORE, 32, 1, 1000000, "from which only the best new repeats are taken") \
    CONSTANT(BALL_STEPS, 1500, 100, 100000, "for each vertex of a move of `neighbourhoods`") \
    CONSTANT(BALL_BEAM, 130, 10, 10000, "rows in its tables") \
    CONSTANT(GREEDY_MOVES, 10, 0, 1000, "moves after a gain that look only for another") \
    CONSTANT(GREEDY_STEPS, 650, 100, 100000, "for each vertex of such a move") \
    CONSTANT(GREEDY_BEAM, 50, 10, 10000, "rows in its tables") \
    CONSTANT(BALL_SWEEPS, 4, 1, 200, "sweeps for the first multipliers of `neighbourhoods`") \
    CONSTANT(REGION_SWEEPS, 7, 1, 200, "sweeps for the first multipliers of `regions`") \
    CONSTANT(REGION_BEAM, 40, 1, 10000, "rows in the tables of a region's beam search") \
    CONSTANT(BEAM_PER_LEVEL, 15, 0, 10000, "and more at each level") \
    CONSTANT(FIRST_CYCLES, 26, 0, 200, "cycles of a region at level 0") \
    CONSTANT(LARGE_CYCLES, 30, 0, 200, "and in a large subproblem") \
    CONSTANT(FIRST_EFFORT, 150, 50, 100000, "steps for each vertex of a region, at level 0") \
    CONSTANT(EFFORT_GROWTH, 3, 2, 16, "their factor from level to level") \
    CONSTANT(ANNEALING_SWEEPS, 20, 1, 2000, "sweeps to shorten the regions' borders") \
    CONSTANT(BUNDLE_STEP, 220, 10, 2000, "of the master problem, at the start of a level") \
    CONSTANT(BUNDLE_SWEEPS, 160, 1, 2000, "sweeps to solve the master problem") \
    CONSTANT(CUT_ROUNDS, 4, 1, 100, "rounds between two searches for cuts") \
    CONSTANT(FIRST_RINS, 2, 0, 100, "the first round that looks for a walk") \
    CONSTANT(EXACT_PAUSE, 3, 0, 100, "times the steps of an exact pass, before the next") \
    CONSTANT(EXACT_PERCENT, 15, 1, 100, "of the gap: a pass that would close more does not wait") \
    CONSTANT(STALL_PERCENT, 9, 1, 100, "of the gap, which a level must close to go on") \
    CONSTANT(STALL_ROUNDS, 9, 1, 31, "within so many rounds") \
    CONSTANT(FIRST_STALL_ROUNDS, 4, 1, 31, "or at level 0") \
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
