#include "results/statistics.h"

#include <math.h>

void add_to_sample(sample *values, double value) {
    const double step = value - values->mean;
    values->minimum = values->count ? fmin(values->minimum, value) : value;
    values->maximum = values->count ? fmax(values->maximum, value) : value;
    values->mean += step / (double)++values->count;
    values->squares += step * (value - values->mean);
}

double sample_mean(const sample *values) {
    return values->count > 0 ? values->mean : (double)NAN;
}

double sample_deviation(const sample *values) {
    return values->count > 1 ? sqrt(values->squares / (double)(values->count - 1)) : (double)NAN;
}

/* The mass within t = sqrt(freedom) tan(angle): a finite series in the angle's cosine (Abramowitz
 * and Stegun, 26.7.3 and 26.7.4). */
static double student_mass(double angle, size_t freedom) {
    const bool odd = freedom % 2 == 1;
    const double cosine = cos(angle);
    double term = odd ? cosine : 1;
    double sum = 0;
    for (size_t power = odd; power + 2 <= freedom; power += 2) {
        sum += term;
        term *= cosine * cosine * (double)(power + 1) / (double)(power + 2);
    }
    return odd ? (angle + sin(angle) * sum) / M_PI_2 : sin(angle) * sum;
}

double student_quantile(double confidence, size_t freedom) {
    /* Past this, t changes only in its fourth decimal place. */
    if (freedom > 10000)
        freedom = 10000;
    double low = 0;
    double high = M_PI_2;
    for (int halving = 0; halving < 40; halving++) {
        const double middle = (low + high) / 2;
        *(student_mass(middle, freedom) < confidence ? &low : &high) = middle;
    }
    return sqrt((double)freedom) * tan(low);
}

double sample_margin(const sample *values, double confidence) {
    if (values->count < 2)
        return NAN;
    return student_quantile(confidence, values->count - 1) * sample_deviation(values) /
           sqrt((double)values->count);
}

bool agrees(const sample *ours, double published, size_t published_count, double rounding) {
    if (ours->count < 2)
        return false;
    const double our_count = (double)ours->count;
    const double their_count = (double)published_count;
    /* Whole numbers whose mean has the fraction f have a variance of at least f (1 - f). That
     * matters when a small sample of a rare event is all zeros. */
    const double pooled =
        (ours->mean * our_count + published * their_count) / (our_count + their_count);
    const double fraction = pooled - floor(pooled);
    const double deviation = fmax(sample_deviation(ours), sqrt(fraction * (1 - fraction)));
    const double margin =
        student_quantile(0.95, ours->count - 1) * deviation * sqrt(1 / our_count + 1 / their_count);
    return fabs(ours->mean - published) <= margin + rounding / 2;
}

double sign_test(size_t wins, size_t losses) {
    const double games = (double)(wins + losses);
    double tail = 0;
    for (size_t fewer = 0; fewer <= wins && fewer <= losses; fewer++)
        tail += exp(lgamma(games + 1) - lgamma((double)fewer + 1) -
                    lgamma(games - (double)fewer + 1) - games * M_LN2);
    return fmin(1, 2 * tail);
}

/* Each is multiplied by the number of those that are at least as large, and none of them may end
 * below it. */
void adjust_by_holm(const double *p, size_t count, double *adjusted) {
    for (size_t i = 0; i < count; i++) {
        size_t factor = 0;
        for (size_t j = 0; j < count; j++)
            factor += p[j] >= p[i];
        for (size_t j = 0; j < count; j++)
            adjusted[j] =
                fmax(i ? adjusted[j] : 0, p[j] >= p[i] ? fmin(1, p[i] * (double)factor) : 0);
    }
}

time_ratio estimate_ratio(const sample *logarithms) {
    const double mean = sample_mean(logarithms);
    const double margin = sample_margin(logarithms, 0.99);
    return (time_ratio){exp(mean), exp(mean - margin), exp(mean + margin)};
}
