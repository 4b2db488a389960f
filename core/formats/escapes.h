/* Characters that are spelt out in strings. Each function starts after the \ or the &, and returns
 * the character, or 0 if there is none. */
#ifndef UHC_FORMATS_ESCAPES_H
#define UHC_FORMATS_ESCAPES_H

#include "formats/text.h"

/* JSON's escapes, and Python's \' and \xNN. */
uint32_t uhc_take_escape(uhc_text *text);

/* GML's &#233; and &#xE9;, and the five names that XML has. */
uint32_t uhc_take_entity(uhc_text *text);

#endif
