#include "methods/regions/cuts.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_IDLE_ROUNDS = 12
};

void uhc_cuts_free(uhc_cuts *cuts) {
    for (size_t i = 0; i < cuts->count; i++)
        free(cuts->all[i]);
    free(cuts->all);
    *cuts = (uhc_cuts){0};
}

/* Returns their number. `terms` may be NULL. */
static uint32_t list_terms(const uhc_reduced *whole, bool is_parity, const uhc_vertex *vertices,
                           uint32_t count, const bool *inside, uhc_cut_term *terms) {
    uint32_t listed = 0;
    for (const uhc_vertex *vertex = vertices; vertex < vertices + count; vertex++)
        for (uint32_t i = whole->first[*vertex]; i < whole->first[*vertex + 1]; i++) {
            const uint32_t half = whole->halves[i];
            const uhc_vertex other = uhc_across(whole, half);
            const bool leaves = other != UHC_OUTSIDE && !inside[other];
            if (!leaves && (whole->max_path_ends == 0 || half % 2 == 1))
                continue;
            if (terms) {
                terms[listed] = (uhc_cut_term){.superedge = half / 2, .is_parity = is_parity};
                terms[listed].inside[half % 2] = true;
                terms[listed].inside[1 - half % 2] = other != UHC_OUTSIDE && !leaves;
            }
            listed++;
        }
    return listed;
}

static double fractional_value(const uhc_reduced *whole, const double *fractions,
                               uhc_cut_term term) {
    const uhc_superedge *const superedge = &whole->superedges[term.superedge];
    double value = 0;
    for (uint32_t i = superedge->first_configuration;
         i < superedge->first_configuration + superedge->configuration_count; i++)
        value += fractions[i] * uhc_value_of_term(term, &whole->configurations[i]);
    return value;
}

/* The sum of the terms. For a parity cut it first chooses the flipped ones that make the sum least:
 * those that are mostly odd, with the most doubtful one changed if their number is even. */
static double fit_terms(uhc_cut *cut, const uhc_reduced *whole, const double *fractions) {
    double sum = 0, least_change = INFINITY;
    uhc_cut_term *doubtful = NULL;
    bool odd = false;
    for (uhc_cut_term *term = cut->terms; term < cut->terms + cut->term_count; term++) {
        const double value = fractional_value(whole, fractions, *term);
        term->flipped = cut->is_parity && 2 * value > 1;
        odd ^= term->flipped;
        sum += term->flipped ? 1 - value : value;
        doubtful = fabs(1 - 2 * value) < least_change ? term : doubtful;
        least_change = fmin(least_change, fabs(1 - 2 * value));
    }
    for (uint32_t i = 0; i < cut->vertex_count; i++)
        sum += fractions[whole->configuration_count + cut->vertices[i]];
    if (!cut->is_parity || odd)
        return sum;
    if (doubtful)
        doubtful->flipped ^= true;
    return sum + least_change;
}

/* Sets the hash. Two cuts with the same hash by chance cost only some strength. */
static bool is_known(const uhc_cuts *cuts, uhc_cut *cut) {
    for (const uhc_cut_term *term = cut->terms; term < cut->terms + cut->term_count; term++)
        cut->hash += uhc_mix(term->superedge, 8U * term->inside[0] + 4U * term->inside[1] +
                                                  2U * term->flipped + term->is_parity);
    for (size_t i = 0; i < cuts->count; i++)
        if (cuts->all[i]->hash == cut->hash)
            return true;
    return false;
}

bool uhc_try_cut(uhc_cuts *cuts, const uhc_partition *partition, bool is_parity,
                 const uhc_vertex *vertices, uint32_t count, const bool *inside) {
    const uhc_reduced *const whole = partition->whole;
    uhc_budget *const budget = partition->budget;
    const uint32_t terms = list_terms(whole, is_parity, vertices, count, inside, NULL);
    uhc_cut **const all = uhc_checked(
        budget, uhc_grow(cuts->all, &cuts->capacity, cuts->count + 1, sizeof(uhc_cut *)));
    cuts->all = all ? all : cuts->all;
    uhc_cut *const cut = uhc_checked(
        budget, uhc_array(1, sizeof *cut + terms * sizeof *cut->terms + count * sizeof *vertices));
    if (!all || !cut) {
        free(cut);
        return false;
    }
    *cut = (uhc_cut){.is_parity = is_parity,
                     .vertex_count = count,
                     .term_count = terms,
                     .vertices = memcpy(cut->terms + terms, vertices, count * sizeof *vertices)};
    list_terms(whole, is_parity, vertices, count, inside, cut->terms);
    budget->steps += 2 * ((uint64_t)count + terms);
    const bool broken =
        fit_terms(cut, whole, partition->fractions) < uhc_required_by(cut) - UHC_MIN_VIOLATION;
    if (broken && !is_known(cuts, cut))
        all[cuts->count++] = cut;
    else
        free(cut);
    return broken;
}

static void add_discounts(const uhc_cut *cut, const uhc_reduced *whole, uhc_cost *discounts) {
    const uhc_cost multiplier = cut->multiplier.value;
    for (const uhc_cut_term *term = cut->terms; term < cut->terms + cut->term_count; term++) {
        const uhc_superedge *const superedge = &whole->superedges[term->superedge];
        for (uint32_t i = superedge->first_configuration;
             i < superedge->first_configuration + superedge->configuration_count; i++)
            discounts[i] += multiplier * uhc_value_of_term(*term, &whole->configurations[i]);
    }
    for (uint32_t i = 0; whole->max_path_ends > 0 && i < cut->vertex_count; i++)
        discounts[whole->configuration_count + cut->vertices[i]] += multiplier;
}

uhc_cost uhc_apply_cuts(uhc_cuts *cuts, uhc_partition *partition) {
    const uhc_reduced *const whole = partition->whole;
    uhc_cost *const discounts = partition->discounts;
    memset(discounts, 0,
           ((size_t)whole->configuration_count + whole->vertex_count) * sizeof *discounts);
    uhc_cost constant = 0;
    size_t kept = 0;
    for (size_t i = 0; i < cuts->count; i++) {
        uhc_cut *const cut = cuts->all[i];
        const bool idle = cut->multiplier.value == 0 && cut->multiplier.centre == 0;
        cut->idle_rounds = idle ? cut->idle_rounds + 1 : 0;
        if (cut->idle_rounds > MAX_IDLE_ROUNDS) {
            free(cut);
            continue;
        }
        cuts->all[kept++] = cut;
        if (cut->multiplier.value > 0) {
            add_discounts(cut, whole, discounts);
            constant += (uhc_cost)uhc_required_by(cut) * cut->multiplier.value;
            partition->budget->steps += 2 * (uint64_t)cut->term_count;
        }
    }
    cuts->count = kept;
    return constant;
}

void uhc_log_cuts(uhc_log *log, const uhc_cuts *cuts, const uhc_reduced *whole) {
    for (size_t number = 0; number < cuts->count; number++) {
        const uhc_cut *const cut = cuts->all[number];
        if (cut->multiplier.value == 0)
            continue;
        uhc_log_line(log, "crossing");
        uhc_log_number(log, cut->multiplier.value);
        for (uint32_t i = 0; i < cut->term_count; i++)
            if (cut->terms[i].flipped)
                uhc_log_number(log, whole->superedges[cut->terms[i].superedge].name);
        uhc_log_slash(log);
        for (uint32_t i = 0; i < cut->vertex_count; i++)
            uhc_log_number(log, whole->names[cut->vertices[i]]);
    }
}
