/* The files of SPSS, Stata and SAS, through ReadStat. */
#include "core/base/error.h"
#include "core/import/date-text.h"
#include "core/import/file-format.h"
#include "core/import/statistical/typed-column.h"
#include "core/table/reading-notes.h"

#include <glib/gi18n.h>
#include <math.h>
#include <readstat.h>
#include <string.h>

/* How the numbers of a date count. `unit` is in seconds, and 0 for what is no date. */
typedef struct {
    double unit;
    double epoch;
} Calendar;

/* A program's display formats for dates, as a pattern. */
typedef struct {
    const char *pattern;
    Calendar calendar;
} DateFormat;

typedef struct {
    const char *name;
    readstat_error_t (*parse)(readstat_parser_t *parser, const char *path, void *context);
    const DateFormat *dates; /* two of them */
} Dialect;

typedef struct {
    char *name;
    char *label_set; /* or NULL */
    Calendar calendar;
    EbTypedColumn cells;
} Variable;

typedef struct {
    const EbReading *reading;
    const Dialect *dialect;
    GInputStream *stream;
    EbMissingCodes codes;
    GArray *variables;
    GHashTable *label_sets; /* by name: of eb_value_labels_new() */
    int n_declared_rows;
    GError *error;
} Import;

static int do_nothing(void *context)
{
    return 0;
}

static int open_nothing(const char *path, void *context)
{
    return 0;
}

static readstat_off_t seek_stream(readstat_off_t offset, readstat_io_flags_t whence, void *context)
{
    static const GSeekType origins[] = {[READSTAT_SEEK_SET] = G_SEEK_SET,
                                        [READSTAT_SEEK_CUR] = G_SEEK_CUR,
                                        [READSTAT_SEEK_END] = G_SEEK_END};
    GSeekable *stream = G_SEEKABLE(((Import *)context)->stream);
    return g_seekable_seek(stream, offset, origins[whence], NULL, NULL) ? g_seekable_tell(stream)
                                                                        : -1;
}

static ssize_t read_stream(void *buffer, size_t count, void *context)
{
    const Import *import = context;
    GCancellable *cancellable = import->reading->cancellable;
    gsize n_read = 0;
    return !g_cancellable_is_cancelled(cancellable) &&
                   g_input_stream_read_all(import->stream, buffer, count, &n_read, cancellable,
                                           NULL)
               ? (ssize_t)n_read
               : -1;
}

static readstat_error_t report_progress(long size, readstat_progress_handler handler, void *unused,
                                        void *context)
{
    const Import *import = context;
    eb_source_set_progress(import->reading->source,
                           (double)g_seekable_tell(G_SEEKABLE(import->stream)) /
                               (double)MAX(size, 1));
    return READSTAT_OK;
}

static int check_size(Import *import, guint64 n_rows, guint64 n_columns)
{
    return eb_typed_check_size(n_rows, n_columns, &import->error) ? READSTAT_HANDLER_OK
                                                                  : READSTAT_HANDLER_ABORT;
}

static int on_metadata(readstat_metadata_t *metadata, void *context)
{
    Import *import = context;
    import->n_declared_rows = readstat_get_row_count(metadata);
    return check_size(import, (guint64)MAX(import->n_declared_rows, 0),
                      (guint64)MAX(readstat_get_var_count(metadata), 0));
}

static Calendar calendar_of(const Dialect *dialect, const char *format)
{
    for (guint i = 0; format != NULL && i < 2; i++)
        if (g_regex_match_simple(dialect->dates[i].pattern, format, G_REGEX_RAW, 0))
            return dialect->dates[i].calendar;
    return (Calendar){0};
}

static int on_variable(int index, readstat_variable_t *about, const char *label_set, void *context)
{
    Import *import = context;
    const char *name = readstat_variable_get_name(about);
    const gboolean is_text = readstat_variable_get_type_class(about) == READSTAT_TYPE_CLASS_STRING;
    const Calendar calendar =
        is_text ? (Calendar){0} : calendar_of(import->dialect, readstat_variable_get_format(about));
    const Variable variable = {
        eb_typed_decode(name != NULL ? name : ""), g_strdup(label_set), calendar,
        eb_typed_column_new(is_text || calendar.unit > 0 ? EB_COLUMN_TEXT : EB_COLUMN_NUMBER,
                            &import->codes)};
    g_array_append_vals(import->variables, &variable, 1);
    return check_size(import, 0, import->variables->len);
}

static int on_value(int row, readstat_variable_t *about, readstat_value_t value, void *context)
{
    Import *import = context;
    const guint index = (guint)readstat_variable_get_index_after_skipping(about);
    if (index >= import->variables->len)
        return READSTAT_HANDLER_ABORT;

    Variable *variable = &g_array_index(import->variables, Variable, index);
    const Calendar calendar = variable->calendar;
    const gboolean is_missing = readstat_value_is_missing(value, about);
    const double number = is_missing ? NAN : readstat_double_value(value);

    if (variable->cells.levels == NULL)
        eb_typed_column_add_number(&variable->cells, number);
    else if (calendar.unit > 0 && !isnan(number))
        eb_typed_column_add_text(
            &variable->cells,
            eb_date_text(number * calendar.unit + calendar.epoch * EB_SECONDS_A_DAY).text);
    else
        eb_typed_column_add_text(&variable->cells,
                                 is_missing ? NULL : readstat_string_value(value));
    return index == 0 ? check_size(import, variable->cells.n_rows, import->variables->len)
                      : READSTAT_HANDLER_OK;
}

static int on_label(const char *set, readstat_value_t value, const char *label, void *context)
{
    const Import *import = context;
    if (set == NULL || label == NULL ||
        readstat_value_type_class(value) != READSTAT_TYPE_CLASS_NUMERIC)
        return READSTAT_HANDLER_OK;
    if (!g_hash_table_contains(import->label_sets, set))
        g_hash_table_insert(import->label_sets, g_strdup(set), eb_value_labels_new());

    g_autofree char *decoded = eb_typed_decode(label);
    eb_value_labels_add(g_hash_table_lookup(import->label_sets, set), readstat_double_value(value),
                        decoded);
    return READSTAT_HANDLER_OK;
}

static gboolean parse(Import *import, GError **error)
{
    readstat_parser_t *parser = readstat_parser_init();
    readstat_set_open_handler(parser, open_nothing);
    readstat_set_close_handler(parser, do_nothing);
    readstat_set_seek_handler(parser, seek_stream);
    readstat_set_read_handler(parser, read_stream);
    readstat_set_update_handler(parser, report_progress);
    readstat_set_io_ctx(parser, import);
    readstat_set_metadata_handler(parser, on_metadata);
    readstat_set_variable_handler(parser, on_variable);
    readstat_set_value_handler(parser, on_value);
    readstat_set_value_label_handler(parser, on_label);

    /* Stata's files state no encoding, so their bytes are taken as they are and decoded here. */
    const char *encoding = import->reading->settings->encoding;
    if (encoding != NULL)
        readstat_set_file_character_encoding(parser, encoding);
    else if (import->dialect->parse == readstat_parse_dta)
        readstat_set_handler_character_encoding(parser, NULL);

    const readstat_error_t status = import->dialect->parse(parser, "", import);
    readstat_parser_free(parser);
    if (import->error != NULL)
        g_propagate_error(error, import->error);
    else if (status != READSTAT_OK)
        eb_fail(error, EB_ERROR_INPUT, _("as a file of %s, it is at fault (%s)"),
                import->dialect->name, readstat_error_message(status));
    return status == READSTAT_OK;
}

static EbTable *assemble(const Import *import, GError **error)
{
    Variable *variables = (Variable *)import->variables->data;
    const gsize n_rows = import->variables->len > 0 ? variables[0].cells.n_rows : 0;
    g_autoptr(EbTable) table = eb_table_new(eb_source_name(import->reading->source), n_rows);
    g_autoptr(EbNamer) namer = eb_namer_new(NULL);

    for (guint i = 0; i < import->variables->len; i++) {
        Variable *variable = &variables[i];
        if (variable->cells.n_rows != n_rows || (gint64)n_rows < import->n_declared_rows) {
            eb_fail(error, EB_ERROR_INPUT, _("it is damaged or cut short"));
            return NULL;
        }
        EbColumn *column = eb_typed_column_finish(
            &variable->cells, eb_namer_next(namer, variable->name, table), error);
        if (column == NULL)
            return NULL;
        GHashTable *labels = variable->label_set != NULL && column->kind == EB_COLUMN_NUMBER
                                 ? g_hash_table_lookup(import->label_sets, variable->label_set)
                                 : NULL;
        column->labels = labels != NULL ? g_hash_table_ref(labels) : NULL;
        eb_table_add(table, column);
    }
    eb_note(table->detected, _("%s data"), import->dialect->name);
    return g_steal_pointer(&table);
}

static void clear_variable(gpointer data)
{
    Variable *variable = data;
    g_free(variable->name);
    g_free(variable->label_set);
    eb_typed_column_clear(&variable->cells);
}

static const Dialect *dialect_of(const guint8 *head)
{
    static const DateFormat spss[] = {{"^[AEJS]?DATE", {1, EB_EPOCH_SPSS}},
                                      {"^YMDHMS", {1, EB_EPOCH_SPSS}}};
    static const DateFormat stata[] = {{"^%-?t?d", {EB_SECONDS_A_DAY, EB_EPOCH_SAS}},
                                       {"^%-?t[cC]", {0.001, EB_EPOCH_SAS}}};
    static const DateFormat sas[] = {
        {"^(DATETIME|[EB]8601DT|IS8601DT)", {1, EB_EPOCH_SAS}},
        {"^(DATE|YYMMDD|DDMMYY|MMDDYY|WEEKDATE|WORDDATE|MONYY|[EB]8601DA|IS8601DA)",
         {EB_SECONDS_A_DAY, EB_EPOCH_SAS}}};
    static const Dialect sav = {"SPSS", readstat_parse_sav, spss};
    static const Dialect por = {"SPSS", readstat_parse_por, spss};
    static const Dialect dta = {"Stata", readstat_parse_dta, stata};
    static const Dialect bdat = {"SAS", readstat_parse_sas7bdat, sas};
    static const Dialect xport = {"SAS", readstat_parse_xport, sas};

    /* Before version 13, Stata's files begin with their version, byte order and type. */
    const gboolean is_old_stata =
        head[0] >= 102 && head[0] <= 115 && (head[1] == 1 || head[1] == 2) && head[2] == 1;
    if (memcmp(head, "$FL2@", 5) == 0 || memcmp(head, "$FL3@", 5) == 0)
        return &sav;
    if (memcmp(head + 40, "ASCII SPSS PORT FILE", 20) == 0)
        return &por;
    if (memcmp(head, "<stata_dta>", 11) == 0 || is_old_stata)
        return &dta;
    if (memcmp(head + 12, "\xc2\xea\x81\x60\xb3\x14\x11\xcf", 8) == 0)
        return &bdat;
    return memcmp(head, "HEADER RECORD*******LIB", 23) == 0 ? &xport : NULL;
}

static gboolean recognise(const guint8 *head)
{
    return dialect_of(head) != NULL;
}

static EbTable *read_statistical(const EbReading *reading, GError **error)
{
    g_autoptr(GInputStream) raw =
        eb_source_open_seekable(reading->source, reading->cancellable, error);
    if (raw == NULL)
        return NULL;

    g_autoptr(GInputStream) stream = g_buffered_input_stream_new_sized(raw, 1 << 16);
    g_auto(EbMissingCodes) codes = eb_missing_codes_parse(reading->settings->missing);
    g_autoptr(GArray) variables = g_array_new(FALSE, FALSE, sizeof(Variable));
    g_autoptr(GHashTable) label_sets =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_hash_table_unref);
    Import import = {reading, dialect_of(reading->head), stream, codes, variables, label_sets};

    g_array_set_clear_func(variables, clear_variable);
    return parse(&import, error) ? assemble(&import, error) : NULL;
}

const EbFormat eb_format_statistical = {recognise, read_statistical, TRUE};
