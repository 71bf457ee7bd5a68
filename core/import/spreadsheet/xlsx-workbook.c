/* Excel's xlsx (ECMA-376): the parts that describe the workbook. xlsx-sheet.c reads the cells. */
#include "core/import/spreadsheet/xlsx-workbook.h"

#include "core/base/error.h"
#include "core/base/files.h"
#include "core/import/spreadsheet/xlsx-sheet.h"
#include "core/import/zip-member.h"

#include <glib/gi18n.h>

typedef void (*PartReader)(EbXlsx *book, EbXml *xml);

static gboolean read_part(EbXlsx *book, const char *name, PartReader read, GError **error)
{
    if (name == NULL)
        return TRUE;
    g_autoptr(EbXml) xml = eb_zip_member_open_xml(book->reading, name, error);
    if (xml == NULL)
        return FALSE;
    read(book, xml);
    return eb_xml_check(xml, error);
}

/* Each part is listed under its id, and under the last word of its type. */
static void read_relationships(EbXlsx *book, EbXml *xml)
{
    while (eb_xml_find(xml, EB_XML_DOCUMENT, "Relationship")) {
        const char *id = eb_xml_attribute(xml, "Id");
        const char *type = eb_xml_attribute(xml, "Type");
        const char *target = eb_xml_attribute(xml, "Target");
        if (id == NULL || type == NULL || target == NULL || g_str_has_suffix(type, "chartsheet"))
            continue;
        g_autofree char *path =
            *target == '/' ? g_strdup(target + 1) : g_strconcat("xl/", target, NULL);
        g_hash_table_insert(book->parts, g_strdup(id), g_strdup(path));
        g_hash_table_insert(book->parts, g_path_get_basename(type), g_strdup(path));
    }
}

static void add_sheet(EbXlsx *book, EbXml *xml)
{
    const char *name = eb_xml_attribute(xml, "name");
    const char *id = eb_xml_attribute(xml, "id");
    const char *state = eb_xml_attribute(xml, "state");
    char *path = id != NULL ? g_hash_table_lookup(book->parts, id) : NULL;
    if (name == NULL || path == NULL)
        return;

    if (book->workbook.first_choice == book->paths->len && state != NULL &&
        !g_str_equal(state, "visible"))
        book->workbook.first_choice++;
    g_ptr_array_add(book->workbook.names, g_strdup(name));
    g_ptr_array_add(book->paths, path);
}

static void read_sheet_list(EbXlsx *book, EbXml *xml)
{
    while (eb_xml_next(xml, EB_XML_DOCUMENT)) {
        const char *epoch = eb_xml_attribute(xml, "date1904");
        if (epoch != NULL)
            book->styles.counts_from_1904 = *epoch == '1' || *epoch == 't';
        if (eb_xml_is(xml, "sheet"))
            add_sheet(book, xml);
    }
}

static void read_styles(EbXlsx *book, EbXml *xml)
{
    while (eb_xml_next(xml, EB_XML_DOCUMENT)) {
        const int depth = eb_xml_depth(xml);
        const char *code = eb_xml_attribute(xml, "formatCode");
        if (eb_xml_is(xml, "dxfs"))
            eb_xml_skip(xml);
        else if (code != NULL)
            eb_excel_styles_add_format(&book->styles, (guint)eb_xml_number(xml, "numFmtId", 0),
                                       code);
        else if (eb_xml_is(xml, "cellXfs"))
            while (eb_xml_find(xml, depth, "xf"))
                eb_excel_styles_add_style(&book->styles, (guint)eb_xml_number(xml, "numFmtId", 0));
    }
}

static void read_shared_texts(EbXlsx *book, EbXml *xml)
{
    g_autoptr(GString) text = g_string_new(NULL);
    while (eb_xml_find(xml, EB_XML_DOCUMENT, "si")) {
        eb_xlsx_read_text(xml, text);
        g_ptr_array_add(book->shared, g_string_chunk_insert(book->texts, text->str));
    }
}

/* Some writers list a part that they then leave out. */
static const char *find_part(const EbXlsx *book, const char *const *files, const char *type)
{
    const char *path = g_hash_table_lookup(book->parts, type);
    for (; path != NULL && *files != NULL; files++)
        if (g_ascii_strcasecmp(*files, path) == 0)
            return path;
    return NULL;
}

EbTable *eb_xlsx_read(const EbReading *reading, const char *const *files, GError **error)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GHashTable) parts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    g_autoptr(GPtrArray) paths = g_ptr_array_new();
    g_autoptr(GPtrArray) shared = g_ptr_array_new();
    g_autoptr(GStringChunk) texts = g_string_chunk_new(1 << 16);
    g_auto(EbExcelStyles) styles = eb_excel_styles_new();
    EbXlsx book = {{_("Excel workbook"), names, 0, eb_xlsx_read_sheet},
                   reading,
                   parts,
                   paths,
                   shared,
                   texts,
                   styles};

    if (!read_part(&book, "xl/_rels/workbook.xml.rels", read_relationships, error) ||
        !read_part(&book, "xl/workbook.xml", read_sheet_list, error) ||
        !read_part(&book, find_part(&book, files, "styles"), read_styles, error) ||
        !read_part(&book, find_part(&book, files, "sharedStrings"), read_shared_texts, error))
        return NULL;
    return eb_workbook_read(&book.workbook, reading, error);
}
