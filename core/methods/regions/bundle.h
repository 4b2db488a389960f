/* One iteration of the proximal bundle method, which maximises a Lagrangian bound.
 *
 * The words are those of Dantzig-Wolfe decomposition. The bound is a sum over blocks, here the
 * regions. Each block adds the least, over its solutions, of a cost that is
 * linear in the multipliers. The bundle holds the solutions found so far, as columns, with one row
 * for each multiplier. An iteration maximises this model of the bound, minus the sum over the rows
 * of (value - centre)^2 / (2 * step), which keeps the multipliers near where the model is good.
 *
 * It does so through the dual problem. That gives each block's columns weights that add up to 1. A
 * row's subgradient is then its constant plus the weighted sum of its coefficients, and its value
 * is centre + step * subgradient. Weight moves to the columns that are cheapest at these values,
 * one pair of columns at a time (the pairwise Frank-Wolfe method). The weights also describe a
 * fractional solution, which comes ever closer to meeting the relaxed constraints. */
#ifndef UHC_METHODS_REGIONS_BUNDLE_H
#define UHC_METHODS_REGIONS_BUNDLE_H

#include "support/budget.h"

typedef struct {
    int32_t value;
    int32_t centre; /* its value in the best set of multipliers so far */
    int32_t move;   /* the last change of the centre */
    uint32_t boost; /* its step is the bundle's, times one more than this */
} uhc_multiplier;

static inline uhc_multiplier uhc_multiplier_at(int32_t value) {
    return (uhc_multiplier){.value = value, .centre = value};
}

typedef struct uhc_bundle_row uhc_bundle_row;
typedef struct uhc_bundle_column uhc_bundle_column;
typedef struct uhc_bundle_entry uhc_bundle_entry;

/* Start from {.budget = ...}. A failure to grow is noted in the budget, and the bundle is
 * then fit only to be freed. */
typedef struct {
    uhc_budget *budget;
    double step; /* the step size, which the caller sets */
    uhc_bundle_row *rows;
    uhc_bundle_column *columns;
    uhc_bundle_entry *entries;
    size_t row_count, column_count, entry_count;
    size_t row_capacity, column_capacity, entry_capacity;
} uhc_bundle;

void uhc_bundle_free(uhc_bundle *bundle);

/* Removes all rows and columns. */
void uhc_bundle_clear(uhc_bundle *bundle);

/* Returns the row's number, counted from 0. The multiplier of an inequality is never negative. */
uint32_t uhc_bundle_add_row(uhc_bundle *bundle, uhc_multiplier *multiplier, bool is_inequality);

/* Adds to the row's constant: a term that is the same for all columns of a block. */
void uhc_bundle_add_constant(uhc_bundle *bundle, uint32_t row, int32_t amount);

/* A block's columns are added one after another. `weight` must stay valid through the step. */
void uhc_bundle_add_column(uhc_bundle *bundle, bool starts_block, double cost, double *weight);

/* Adds to a coefficient of the last column. */
void uhc_bundle_add_entry(uhc_bundle *bundle, uint32_t row, int32_t amount);

/* By how much the model's bound is higher at the values than at the centres. */
double uhc_bundle_gain(uhc_bundle *bundle);

/* Moves each centre to its multiplier's value. The literature calls this a serious step. */
void uhc_bundle_recentre(uhc_bundle *bundle);

/* Moves each value back to its centre. */
void uhc_bundle_return(uhc_bundle *bundle);

/* Sets the weights and the multipliers' values, by going over all columns `sweeps` times. */
void uhc_bundle_step(uhc_bundle *bundle, uint32_t sweeps);

#endif
