/* Zip archives: xlsx, ods, or a folder of tables. The files inside tell them apart. */
#include "core/base/error.h"
#include "core/base/files.h"
#include "core/import/archive.h"
#include "core/import/sheet-choice.h"
#include "core/import/spreadsheet/ods.h"
#include "core/import/spreadsheet/xlsx-workbook.h"
#include "core/import/zip-member.h"

#include <glib/gi18n.h>
#include <string.h>

/* Any other archive is read as if its files were sheets. */
typedef struct {
    EbWorkbook workbook;
    const EbReading *reading;
} Folder;

static EbTable *read_file(EbWorkbook *workbook, guint index, GError **error)
{
    const EbReading *reading = ((const Folder *)workbook)->reading;
    g_autoptr(GInputStream) stream =
        eb_zip_member_open(reading, workbook->names->pdata[index], error);
    g_autoptr(GBytes) bytes =
        stream != NULL ? eb_stream_read_all(stream, reading->cancellable, error) : NULL;
    if (bytes == NULL)
        return NULL;

    g_autoptr(EbSource) source = eb_source_new_for_bytes(bytes, eb_source_name(reading->source));
    EbReadSettings settings = *reading->settings;
    settings.sheet = NULL;
    EbTable *table =
        reading->read_member(&(EbReading){source, &settings, reading->cancellable, TRUE}, error);
    if (table != NULL)
        g_ptr_array_set_size(table->sheets, 0);
    return table;
}

static gboolean may_hold_a_table(const char *name)
{
    return g_regex_match_simple("(^|/)[^./][^/]*\\.(csv|tsv|txt|dat|data|xlsx?|ods|sav|dta|rds|rda|"
                                "rdata|sas7bdat|xpt)$",
                                name, G_REGEX_CASELESS | G_REGEX_RAW, 0);
}

static EbTable *read_folder(const EbReading *reading, char *const *files, GError **error)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (; *files != NULL && !reading->is_in_archive; files++)
        if (may_hold_a_table(*files))
            g_ptr_array_add(names, *files);

    Folder folder = {{_("zip archive"), names, 0, read_file}, reading};
    return eb_workbook_read(&folder.workbook, reading, error);
}

static EbTable *read_zip(const EbReading *reading, GError **error)
{
    g_autoptr(GInputStream) zip =
        eb_source_open_seekable(reading->source, reading->cancellable, error);
    g_auto(GStrv) files = zip != NULL ? eb_archive_list(zip, error) : NULL;
    const char *const *names = (const char *const *)files;
    if (files == NULL)
        return NULL;

    if (g_strv_contains(names, "xl/workbook.xml"))
        return eb_xlsx_read(reading, names, error);
    if (g_strv_contains(names, "content.xml"))
        return eb_ods_read(reading, error);
    if (!g_strv_contains(names, "xl/workbook.bin"))
        return read_folder(reading, files, error);
    eb_fail(error, EB_ERROR_INPUT, _("it is a binary workbook (xlsb); save it as xlsx"));
    return NULL;
}

static gboolean recognise(const guint8 *head)
{
    return memcmp(head, "PK\3\4", 4) == 0;
}

const EbFormat eb_format_zip = {recognise, read_zip, TRUE};
