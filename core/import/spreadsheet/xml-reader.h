/* Pulls elements from a stream of XML, by their local names. A document type is refused, so no
 * entity is ever expanded or fetched. */
#pragma once

#include <gio/gio.h>

typedef struct EbXml EbXml;

/* Takes a reference to the stream. */
EbXml *eb_xml_new(GInputStream *stream, GCancellable *cancellable);
void eb_xml_free(EbXml *xml);

/* The depth of the element that is open. The root's parent has EB_XML_DOCUMENT. */
#define EB_XML_DOCUMENT (-1)
int eb_xml_depth(const EbXml *xml);

/* Goes to the next start tag at any depth within the element at depth `within`. FALSE at that
 * element's end, or after a fault. */
gboolean eb_xml_next(EbXml *xml, int within);

/* The same, and it appends the text that it passes to `text`, if that lies in an element named
 * `holder`; with NULL, wherever it lies. */
gboolean eb_xml_next_with_text(EbXml *xml, int within, const char *holder, GString *text);

/* Goes to the next start tag of that name. */
gboolean eb_xml_find(EbXml *xml, int within, const char *name);

gboolean eb_xml_is(const EbXml *xml, const char *name);

/* Passes over the rest of the open element. */
void eb_xml_skip(EbXml *xml);

/* NULL if the open element has none. It is valid until the next call on `xml`. */
const char *eb_xml_attribute(EbXml *xml, const char *name);
guint64 eb_xml_number(EbXml *xml, const char *name, guint64 fallback);

/* FALSE if the document has been at fault so far. */
gboolean eb_xml_check(const EbXml *xml, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbXml, eb_xml_free)
