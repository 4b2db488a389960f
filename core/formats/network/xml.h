/* XML through expat, for the formats that are written in it. */
#ifndef UHC_FORMATS_NETWORK_XML_H
#define UHC_FORMATS_NETWORK_XML_H

#include "formats/network/registry.h"
#include "formats/scanner.h"

/* A format gives each element a role of its own numbering. The document itself has role 0. */
#define UHC_XML_DOCUMENT 0
#define UHC_XML_IGNORED (-1) /* and so is all that it holds */

typedef struct {
    uhc_text name;           /* without its namespace prefix */
    const char **attributes; /* names and values in turn, then NULL */
    int parent;              /* its role */
    uint64_t line;
} uhc_element;

typedef struct uhc_xml uhc_xml;

/* The handlers stop the reading by setting the input's error. */
struct uhc_xml {
    uhc_registry registry;
    int (*open)(uhc_xml *xml, const uhc_element *element); /* returns the role */
    void *format;                                          /* the handler's own state */

    /* May be NULL. It gets the text of an element whose role is `first_text_role` or higher. */
    void (*close)(uhc_xml *xml, int role, uhc_text text);
    int first_text_role;
};

/* Whether the file is XML with this outermost element. */
bool uhc_has_xml_root(uhc_input *input, const char *name);

/* Reads the whole file into the registry, then closes and frees that. */
bool uhc_read_xml(uhc_xml *xml);

/* The attribute's value, or empty text. Its name matches in either letter case. */
uhc_text uhc_attribute(const uhc_element *element, const char *name);

/* Sets the input's error, and returns UHC_XML_IGNORED. */
int uhc_reject_element(uhc_xml *xml, const uhc_element *element, const char *cause);

/* Each takes an element with the attribute "id", or with "source" and "target". */
bool uhc_declare_element(uhc_xml *xml, const uhc_element *element);
bool uhc_join_element(uhc_xml *xml, const uhc_element *element);

/* Takes an element that starts the members of the node that was declared last. */
void uhc_open_nested(uhc_xml *xml, const uhc_element *element);

#endif
