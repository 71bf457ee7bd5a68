#include "core/import/spreadsheet/xml-reader.h"

#include "core/base/error.h"
#include "core/base/limits.h"

#include <glib/gi18n.h>
#include <libxml/xmlreader.h>

struct EbXml {
    GInputStream *stream;
    GCancellable *cancellable;
    xmlTextReader *reader;
    GError *error;
};

static int read_more(void *context, char *buffer, int length)
{
    EbXml *xml = context;
    if (xml->error != NULL || g_cancellable_set_error_if_cancelled(xml->cancellable, &xml->error))
        return -1;
    return (int)g_input_stream_read(xml->stream, buffer, (gsize)length, xml->cancellable,
                                    &xml->error);
}

static gpointer init_library(gpointer unused)
{
    xmlInitParser();
    return NULL;
}

EbXml *eb_xml_new(GInputStream *stream, GCancellable *cancellable)
{
    static GOnce once = G_ONCE_INIT;
    g_once(&once, init_library, NULL);

    EbXml *xml = g_new(EbXml, 1);
    *xml = (EbXml){g_object_ref(stream), cancellable};
    xml->reader = xmlReaderForIO(read_more, NULL, xml, NULL, NULL,
                                 XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING |
                                     XML_PARSE_NOCDATA | XML_PARSE_COMPACT);
    return xml;
}

void eb_xml_free(EbXml *xml)
{
    xmlFreeTextReader(xml->reader);
    g_object_unref(xml->stream);
    g_clear_error(&xml->error);
    g_free(xml);
}

int eb_xml_depth(const EbXml *xml)
{
    return xmlTextReaderDepth(xml->reader);
}

static gboolean advance(EbXml *xml)
{
    const int status = xml->error == NULL ? xmlTextReaderRead(xml->reader) : 0;
    if (xml->error == NULL &&
        (status < 0 || xmlTextReaderNodeType(xml->reader) == XML_READER_TYPE_DOCUMENT_TYPE))
        eb_fail(&xml->error, EB_ERROR_INPUT, _("the XML in it is damaged"));
    return status > 0 && xml->error == NULL;
}

static gboolean has_ended(const EbXml *xml, int within)
{
    return eb_xml_depth(xml) == within &&
           (xmlTextReaderNodeType(xml->reader) == XML_READER_TYPE_END_ELEMENT ||
            xmlTextReaderIsEmptyElement(xml->reader) > 0);
}

gboolean eb_xml_next_with_text(EbXml *xml, int within, const char *holder, GString *text)
{
    gboolean is_held = holder == NULL || eb_xml_is(xml, holder);
    while (!(within != EB_XML_DOCUMENT && has_ended(xml, within)) && advance(xml)) {
        const int type = xmlTextReaderNodeType(xml->reader);
        if (type == XML_READER_TYPE_ELEMENT)
            return TRUE;
        if (type == XML_READER_TYPE_END_ELEMENT)
            is_held = holder == NULL;
        else if (text != NULL && is_held && type != XML_READER_TYPE_COMMENT &&
                 xmlTextReaderHasValue(xml->reader) > 0 && text->len <= EB_MAX_CELL_BYTES)
            g_string_append(text, (const char *)xmlTextReaderConstValue(xml->reader));
    }
    return FALSE;
}

gboolean eb_xml_next(EbXml *xml, int within)
{
    return eb_xml_next_with_text(xml, within, NULL, NULL);
}

gboolean eb_xml_find(EbXml *xml, int within, const char *name)
{
    while (eb_xml_next(xml, within))
        if (eb_xml_is(xml, name))
            return TRUE;
    return FALSE;
}

gboolean eb_xml_is(const EbXml *xml, const char *name)
{
    return xmlTextReaderNodeType(xml->reader) == XML_READER_TYPE_ELEMENT &&
           g_strcmp0((const char *)xmlTextReaderConstLocalName(xml->reader), name) == 0;
}

void eb_xml_skip(EbXml *xml)
{
    const int depth = eb_xml_depth(xml);
    while (eb_xml_next(xml, depth))
        continue;
}

const char *eb_xml_attribute(EbXml *xml, const char *name)
{
    const xmlNode *node = xmlTextReaderCurrentNode(xml->reader);
    for (const xmlAttr *each = node->properties; each != NULL; each = each->next)
        if (g_str_equal(each->name, name))
            return each->children != NULL && each->children->content != NULL
                       ? (const char *)each->children->content
                       : "";
    return NULL;
}

guint64 eb_xml_number(EbXml *xml, const char *name, guint64 fallback)
{
    const char *text = eb_xml_attribute(xml, name);
    return text != NULL ? MIN(g_ascii_strtoull(text, NULL, 10), G_MAXUINT32) : fallback;
}

gboolean eb_xml_check(const EbXml *xml, GError **error)
{
    if (xml->error != NULL)
        g_propagate_error(error, g_error_copy(xml->error));
    return xml->error == NULL;
}
