#include "support/json_fault.h"

#include "support/text.h"

#include <string.h>

/* jansson's message is "WHAT near 'TOKEN'". The first row that fits both gives the cause. */
static const struct {
    const char *what, *token, *cause;
} causes[] = {
    {"", "`", "this is a Markdown fence; delete the lines of ``` around the JSON"},
    {"", "~", "this is a Markdown fence; delete the lines of ~~~ around the JSON"},
    {"", "/", "JSON has no comments"},
    {"", "#", "JSON has no comments"},
    {"", "'", "strings and keys need double quotes"},
    {"", "‘", "strings and keys need straight double quotes"},
    {"", "“", "strings and keys need straight double quotes"},
    {"", "”", "strings and keys need straight double quotes"},
    {"", "\xc2\xa0", "this is a no-break space; replace it by a plain one"},
    {"\\u0000", "", "a string cannot hold a NUL character"},
    {"NUL byte", "", "a key cannot hold a NUL character"},
    {"duplicate", "", "this key is a duplicate; give it once"},
    {"'[' or '{' expected", "", "expected { to open the JSON; delete any text before it"},
    {"end of file expected", "", "there is more text after the closing bracket"},
    {"string or '}' expected", "}", "there is a comma too many before this"},
    {"string or '}' expected", "", "expected a key in double quotes"},
    {"unexpected token", "]", "there is a comma too many before this"},
    {"unexpected token", "", "a value is missing before this"},
    {"':' expected", "", "expected a colon after the key"},
    {"'}' expected", "", "expected a comma or } before this"},
    {"']' expected", "", "expected a comma or ] before this"},
    {"unexpected newline", "", "a string lacks its closing quote"},
    {"control character", "", "a string holds a tab or another control character"},
    {"invalid escape", "", "a backslash in a string must be doubled"},
    {"invalid Unicode", "", "a \\u escape names no character"},
    {"too big", "", "this number is too large"},
    {"real number overflow", "", "this number is too large"},
    {"maximum parsing depth", "", "the brackets are nested too deeply"},
    {"unable to decode", "", "the text is not UTF-8"},
    {"", "", "expected a string in double quotes, a number such as 0.5, true, false or null"},
};

static bool starts_with(const char *string, const char *prefix) {
    return strncmp(string, prefix, strlen(prefix)) == 0;
}

char *explain_json_fault(const char *source, size_t size, const json_error_t *fault) {
    if (memchr(source, '\0', size))
        return text("not valid JSON: it holds a NUL byte; save it again as plain text");
    if (source[strspn(source, " \t\r\n")] == '\0')
        return text("it is empty; expected JSON, which starts with {");
    if (json_error_code(fault) == json_error_premature_end_of_input)
        return text("not valid JSON: it ends before every bracket and quote is closed");

    const char *const near = strstr(fault->text, " near '");
    const char *const token = near ? near + strlen(" near '") : "";
    size_t row = 0;
    while (!starts_with(fault->text, causes[row].what) || !starts_with(token, causes[row].token))
        row++;
    return text("not valid JSON at column %d%s%s: %s", fault->column, near ? "," : "",
                near ? near : "", causes[row].cause);
}
