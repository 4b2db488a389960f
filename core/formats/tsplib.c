#include "formats/tsplib.h"

uhc_keyword uhc_keyword_of(uhc_text line) {
    uhc_skip_blanks(&line);
    uhc_keyword keyword = {.key = line};
    while (uhc_is_letter(uhc_first(line)) || uhc_first(line) == '_')
        line.at++;
    keyword.key.end = line.at;
    uhc_skip_blanks(&line);
    keyword.has_colon = uhc_take_prefix(&line, ":") || uhc_take_prefix(&line, "=");
    keyword.value = uhc_trim(line);
    return keyword;
}

bool uhc_take_terminator(uhc_text *line) {
    uhc_text rest = *line;
    if (uhc_first(rest) != '-' || !uhc_is_among(uhc_take_word(&rest), "-1"))
        return false;
    uhc_skip_blanks(&rest);
    *line = rest;
    return true;
}
