/* Means and their intervals. */
#ifndef BENCH_RESULTS_STATISTICS_H
#define BENCH_RESULTS_STATISTICS_H

#include <stdbool.h>
#include <stddef.h>

/* Starts as {0}. Updated by Welford's method, which loses no precision to large values. */
typedef struct {
    size_t count;
    double mean;
    double squares; /* of the distances from the mean */
    double minimum, maximum;
} sample;

void add_to_sample(sample *values, double value);

/* NAN for no values. */
double sample_mean(const sample *values);

/* These give NAN for fewer than two values. The margin is half the width of Student's interval for
 * the mean, at a confidence such as 0.95. */
double sample_deviation(const sample *values);
double sample_margin(const sample *values, double confidence);

/* The t within which Student's distribution has `confidence` of its mass. */
double student_quantile(double confidence, size_t freedom);

/* The rule by which a sampled count agrees with the paper's; docs/paper.md explains it. The paper's
 * mean is over `published_count` graphs and is rounded to a multiple of `rounding`. */
bool agrees(const sample *ours, double published, size_t published_count, double rounding);

/* The two-sided probability of so uneven a split, if a win is as likely as a loss. It is exact. */
double sign_test(size_t wins, size_t losses);

/* Raises `count` probabilities by Holm's method, so that each allows for all those tests. */
void adjust_by_holm(const double *p, size_t count, double *adjusted);

/* A ratio of times, new over old, with its 99 % interval. */
typedef struct {
    double ratio, low, high;
} time_ratio;

/* From the logarithms of paired ratios. */
time_ratio estimate_ratio(const sample *logarithms);

#endif
