#include "sat/lemmas.h"

#include "support/array.h"
#include "support/random.h"

#include <stdlib.h>

struct uhc_lemma_entry {
    uint64_t hash;   /* of the set of literals; 0 for an empty place */
    uint32_t number; /* 0 once it is deleted */
};

static ssize_t write_drat(void *drat, const char *bytes, size_t count) {
    uhc_log_bytes(drat, bytes, count);
    return (ssize_t)count;
}

bool uhc_lemmas_open(uhc_lemmas *lemmas) {
    lemmas->stream = fopencookie(&lemmas->drat, "w", (cookie_io_functions_t){.write = write_drat});
    return lemmas->drat.on = lemmas->stream != NULL;
}

void uhc_lemmas_close(uhc_lemmas *lemmas) {
    if (lemmas->stream)
        fclose(lemmas->stream);
    uhc_log_free(&lemmas->drat);
    free(lemmas->entries);
}

/* The first live entry with this hash if `live`, or else an empty place. */
static uhc_lemma_entry *find_entry(const uhc_lemmas *lemmas, uint64_t hash, bool live) {
    for (size_t place = (size_t)(hash >> 1);; place++) {
        uhc_lemma_entry *const entry = &lemmas->entries[place & (lemmas->places - 1)];
        if (entry->hash == 0 || (live && entry->hash == hash && entry->number != 0))
            return entry;
    }
}

static bool make_room(uhc_lemmas *lemmas) {
    if (2 * lemmas->used < lemmas->places)
        return true;
    const uhc_lemmas old = *lemmas;
    size_t live = 0, places = 256;
    for (size_t i = 0; i < old.places; i++)
        live += old.entries[i].number != 0;
    while (places < 4 * live)
        places *= 2;
    uhc_lemma_entry *const entries = uhc_zeros(places, sizeof *entries);
    if (!entries)
        return false;
    lemmas->entries = entries;
    lemmas->places = places;
    lemmas->used = live;
    for (size_t i = 0; i < old.places; i++)
        if (old.entries[i].number != 0)
            *find_entry(lemmas, old.entries[i].hash, false) = old.entries[i];
    free(old.entries);
    return true;
}

/* A literal is twice its variable, plus 1 if negated, in groups of seven bits with the lowest
 * first. */
static uint32_t take_literal(const uint8_t **bytes) {
    uint32_t code = 0;
    for (uint32_t shift = 0; shift == 0 || (*bytes)[-1] >= 0x80; shift += 7)
        code |= (*(*bytes)++ & 0x7FU) << shift;
    return code;
}

/* A clause is 'a' or 'd', its literals, and 0. Only derived clauses are ever dropped from a proof.
 */
void uhc_log_lemmas(uhc_log *log, uhc_lemmas *lemmas, const uint8_t *negated, uint32_t count) {
    if (!lemmas->stream || fflush(lemmas->stream) != 0 || !lemmas->drat.on)
        uhc_log_free(log);
    const uint8_t *const start = (const uint8_t *)lemmas->drat.text;
    for (const uint8_t *bytes = start; (size_t)(bytes - start) < lemmas->drat.length && log->on;) {
        const bool added = *bytes++ == 'a';
        if (added)
            uhc_log_line(log, "+");
        uint64_t hash = 1;
        for (uint32_t code = 0; (code = take_literal(&bytes)) != 0;) {
            hash += uhc_mix(code, 0) << 1;
            const int64_t variable = code / 2;
            code ^= variable <= count && negated[variable - 1] == 1;
            if (added)
                uhc_log_number(log, code % 2 ? -variable : variable);
        }
        if (!make_room(lemmas)) {
            uhc_log_free(log);
            break;
        }
        uhc_lemma_entry *const entry = find_entry(lemmas, hash, !added);
        if (added) {
            *entry = (uhc_lemma_entry){hash, ++lemmas->count};
            lemmas->used++;
        } else if (entry->number != 0) {
            uhc_log_line(log, "-");
            uhc_log_number(log, entry->number);
            entry->number = 0;
        }
    }
    lemmas->drat.length = 0;
}

void uhc_log_refutation(uhc_log *log, uhc_lemmas *lemmas, const int *assumptions, uint32_t count) {
    lemmas->count++;
    uhc_log_line(log, "+");
    for (uint32_t i = 0; i < count; i++)
        uhc_log_number(log, -assumptions[i]);
}
