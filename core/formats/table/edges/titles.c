#include "formats/table/edges/titles.h"

/* In each list a word comes before any that it starts with. */
static const char from_words[] = "source src from origin orig start begin departure parent sender "
                                 "subject head von quelle origen origem depart";
static const char to_words[] = "target tgt trg destination dest dst to end finish arrival child "
                               "receiver recipient object tail sink nach ziel destino arrivee";
static const char value_words[] = "weight distance dist length cost capacity duration timestamp "
                                  "time date value miles km latitude longitude gewicht";
static const char value_stems[] = "x y z lat lon lng long port type year edat";

typedef enum {
    WHOLE,
    START,
    START_OR_END
} match;

static const struct {
    uhc_title_kind kind;
    match where;
    const char *words;
} vocabulary[] = {
    {UHC_TITLE_VALUE, START, value_words},
    {UHC_TITLE_VALUE, START_OR_END, "time"},
    {UHC_TITLE_INDEX, WHOLE,
     "id index no nr n row rowid key fid objectid edge edgeid link linkid road roadid"},
    {UHC_TITLE_INDEX, START, "unnamed0"},
    {UHC_TITLE_VERTEX, START_OR_END,
     "node vertex vertices edge graph network instance name column neighbo city town station stop "
     "place location junction knoten stadt ville ciudad from source target"},
    {UHC_TITLE_COUNT, WHOLE, "vertices nodes edges arcs links"},
    {UHC_TITLE_POSITION, START_OR_END, "stopsequence stopseq stoporder ptsequence"},
    {UHC_TITLE_PERIOD, WHOLE, "start begin departure depart von from"},
    {UHC_TITLE_PEER, START_OR_END, "friend follow neighbo other partner contact cit ref col var"},
};

/* A title's letters and digits, in lower case. */
typedef struct {
    char text[48];
    size_t length;
} squashed;

static squashed squash(uhc_text title) {
    squashed kept = {{0}, 0};
    for (; !uhc_is_empty(title) && kept.length < sizeof kept.text; title.at++)
        if (uhc_is_letter(*title.at) || uhc_is_digit(*title.at) || (unsigned char)*title.at > 127)
            kept.text[kept.length++] = uhc_lower(*title.at);
    return kept;
}

static uhc_text text_in(const squashed *title) {
    return (uhc_text){title->text, title->text + title->length};
}

/* Takes one of the words off the front of `text`, or else if `either_end` off the back. */
static bool take_one_of(uhc_text *text, const char *list, bool either_end) {
    for (uhc_text words = uhc_text_of(list); !uhc_is_empty(words);) {
        const uhc_text word = uhc_take_word(&words);
        const size_t length = uhc_length(word);
        if (length <= uhc_length(*text) && memcmp(text->at, word.at, length) == 0) {
            text->at += length;
            return true;
        }
        if (either_end && length <= uhc_length(*text) &&
            memcmp(text->end - length, word.at, length) == 0) {
            text->end -= length;
            return true;
        }
    }
    return false;
}

static bool names_values(uhc_text stem) {
    return uhc_is_among(stem, value_stems) || take_one_of(&stem, value_words, false);
}

/* A title, and what is left of it without its "from" or its "to". */
typedef struct {
    squashed whole;
    uhc_text from_stem, to_stem;
    bool is_from, is_to;
} title_parts;

static void take_apart(uhc_text title, title_parts *parts) {
    parts->whole = squash(title);
    parts->from_stem = parts->to_stem = text_in(&parts->whole);
    parts->is_from =
        take_one_of(&parts->from_stem, from_words, true) && !names_values(parts->from_stem);
    parts->is_to = take_one_of(&parts->to_stem, to_words, true) && !names_values(parts->to_stem);
}

static bool are_twins(uhc_text first, uhc_text second) {
    if (uhc_length(first) != uhc_length(second) || uhc_is_number(first))
        return false;
    size_t same = 0;
    while (same < uhc_length(first) && first.at[same] == second.at[same])
        same++;
    if (same == uhc_length(first))
        return false;
    const char letters[] = {first.at[same], second.at[same]};
    return uhc_is_among((uhc_text){letters, letters + 2}, "12 01 ab uv ij") &&
           memcmp(first.at + same + 1, second.at + same + 1, uhc_length(first) - same - 1) == 0 &&
           !names_values((uhc_text){first.at, first.at + same});
}

static uhc_pair_kind kind_of_pair(const title_parts *from, const title_parts *to) {
    const uhc_text first = text_in(&from->whole);
    const uhc_text second = text_in(&to->whole);
    if (!from->is_from || !to->is_to)
        return are_twins(first, second) ? UHC_PAIR_TWINS : UHC_PAIR_NONE;
    if (uhc_is_among(first, "source from") && uhc_is_among(second, "target to"))
        return UHC_PAIR_EXACT;
    if (uhc_same_text(from->from_stem, to->to_stem))
        return UHC_PAIR_MATCHING;
    /* Alone, a short word is too often part of another, as in "total". */
    const bool is_long = uhc_length(second) - uhc_length(to->to_stem) > 3;
    return is_long || uhc_is_empty(to->to_stem) ? UHC_PAIR_LOOSE : UHC_PAIR_NONE;
}

uhc_pair uhc_find_pair(const uhc_text *titles, size_t count) {
    title_parts parts[UHC_TITLED_COLUMNS];
    for (size_t i = 0; i < count; i++)
        take_apart(titles[i], &parts[i]);
    uhc_pair best = {UHC_PAIR_NONE, 0, 1};
    for (size_t from = 0; from < count; from++) {
        for (size_t to = 0; to < count; to++) {
            const uhc_pair_kind kind = kind_of_pair(&parts[from], &parts[to]);
            if (from != to && kind > best.kind)
                best = (uhc_pair){kind, from, to};
        }
    }
    return best;
}

uhc_pair uhc_pair_in(const uhc_table *table, const uhc_table_row *row) {
    uhc_text titles[UHC_TITLED_COLUMNS];
    size_t count = 0;
    for (; count < row->filled && count < UHC_TITLED_COLUMNS; count++)
        titles[count] = uhc_text_in(table, row, count);
    return uhc_find_pair(titles, count);
}

bool uhc_are_column_numbers(const char *const columns[2]) {
    for (size_t i = 0; i < 2; i++) {
        uhc_text text = uhc_text_of(columns[i]);
        uint64_t number;
        if (!uhc_take_number(&text, &number) || number == 0 || !uhc_is_empty(text))
            return false;
    }
    return true;
}

bool uhc_titles_total(uhc_text title) {
    return uhc_is_among(title, "total totals total: sum summe gesamt") ||
           uhc_starts_with(title, "grand total");
}

bool uhc_titles(uhc_text title, uhc_title_kind kind) {
    const squashed kept = squash(title);
    for (size_t i = 0; i < sizeof vocabulary / sizeof *vocabulary; i++) {
        uhc_text text = text_in(&kept);
        if (vocabulary[i].kind == kind &&
            (vocabulary[i].where == WHOLE
                 ? uhc_is_among(text, vocabulary[i].words)
                 : take_one_of(&text, vocabulary[i].words, vocabulary[i].where == START_OR_END)))
            return true;
    }
    return kind == UHC_TITLE_INDEX && kept.length == 0;
}
