#include "core/import/zip-member.h"

#include "core/import/archive.h"

GInputStream *eb_zip_member_open(const EbReading *reading, const char *name, GError **error)
{
    g_autoptr(GInputStream) zip =
        eb_source_open_seekable(reading->source, reading->cancellable, error);
    return zip != NULL ? eb_archive_open(zip, name, error) : NULL;
}

EbXml *eb_zip_member_open_xml(const EbReading *reading, const char *name, GError **error)
{
    g_autoptr(GInputStream) stream =
        name != NULL ? eb_zip_member_open(reading, name, error)
                     : eb_source_open(reading->source, reading->cancellable, error);
    return stream != NULL ? eb_xml_new(stream, reading->cancellable) : NULL;
}
