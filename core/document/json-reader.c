/* A document from JSON. Whatever it does not know is refused, since it might change the numbers. */
#include "core/analyses/list.h"
#include "core/base/error.h"
#include "core/base/files.h"
#include "core/base/memory.h"
#include "core/document/caption.h"
#include "core/document/document.h"
#include "core/document/pins.h"
#include "core/document/stored-table.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

enum {
    HEAD_BYTES = 64,
    MOST_DEPTH = 32
};

static const char byte_order_mark[] = "\xef\xbb\xbf";

static const char *skip_mark(const char *text, gsize length)
{
    const gsize mark = strlen(byte_order_mark);
    return text + (length >= mark && memcmp(text, byte_order_mark, mark) == 0 ? mark : 0);
}

gboolean eb_document_recognise(EbSource *source, GCancellable *cancellable)
{
    char head[HEAD_BYTES + 1] = {0};
    g_autoptr(GInputStream) stream = eb_source_open(source, cancellable, NULL);
    if (stream == NULL ||
        !g_input_stream_read_all(stream, head, HEAD_BYTES, NULL, cancellable, NULL))
        return FALSE;

    const char *at = skip_mark(head, HEAD_BYTES);
    at += strspn(at, " \t\r\n");
    return g_str_has_suffix(eb_source_name(source), "." EB_DOCUMENT_EXTENSION) ||
           (*at == '{' && g_str_has_prefix(at + 1 + strspn(at + 1, " \t\r\n"), "\"emboot\""));
}

static void read_options(EbMembers parent, const char *name, EbOptions *options)
{
    const EbMembers members = eb_members_of(eb_member(parent, name), name, NULL, parent.error);
    g_autoptr(GList) names =
        members.object != NULL ? json_object_get_members(members.object) : NULL;
    for (const GList *each = names; each != NULL && eb_members_are_sound(members);
         each = each->next) {
        const char *text = eb_member_text(members, each->data, "");
        if (!eb_options_set_all(options, (const char *const[]){each->data, text, NULL}, NULL))
            eb_members_fail(members, _("there is no option “%s” that can be “%s”"),
                            (const char *)each->data, text);
    }
}

static const EbAnalysis *find_analysis(EbMembers members, const char *name)
{
    const EbAnalysis *analysis = eb_analysis_find(name, NULL);
    if (analysis == NULL)
        eb_members_fail(members, _("there is no page “%s”"), name);
    return analysis;
}

static void read_figures(EbMembers parent, EbPageState *page)
{
    const EbMembers members =
        eb_members_of(eb_member(parent, "figures"), "figures", NULL, parent.error);
    g_autoptr(GList) names =
        members.object != NULL ? json_object_get_members(members.object) : NULL;
    for (const GList *name = names; name != NULL; name = name->next) {
        g_autoptr(EbOptions) options = eb_options_new(&eb_figure_options);
        g_autoptr(EbFigureSettings) before = page->figures;
        read_options(members, name->data, options);
        page->figures = eb_figure_settings_with(before, name->data, options);
    }
}

static void read_page(EbMembers pages, const char *name, EbWorkspace *workspace)
{
    static const char *const known[] = {"options", "view",    "plots",   "position",
                                        "plays",   "details", "figures", NULL};
    const EbMembers members = eb_members_of(eb_member(pages, name), name, known, pages.error);
    const EbAnalysis *analysis = find_analysis(pages, name);
    if (analysis == NULL)
        return;

    EbPageState *page = eb_workspace_add_page(workspace, analysis, NULL);
    g_autoptr(GPtrArray) plots = g_ptr_array_new_null_terminated(0, g_free, TRUE);
    const double position = eb_member_amount(members, "position", INFINITY);
    read_options(members, "options", page->options);
    read_figures(members, page);
    eb_member_texts(members, "plots", plots);
    page->view = g_strdup(eb_member_text(members, "view", NULL));
    page->plots = plots->len > 0 ? (char **)g_ptr_array_steal(plots, NULL) : NULL;
    page->plays = eb_member_flag(members, "plays");
    page->shows_details = eb_member_flag(members, "details");
    page->position = page->plays ? INFINITY : position;
}

static EbWorkspace *read_scene(EbMembers members, const GPtrArray *tables)
{
    const gint64 table = eb_member_count(members, "table", 1);
    const EbAnalysis *page = find_analysis(members, eb_member_text(members, "page", "describe"));
    if (members.object == NULL || table < 1 || table > tables->len) {
        eb_members_fail(members, _("a scene or its table is missing"));
        return NULL;
    }

    g_autoptr(EbWorkspace) workspace = eb_workspace_new(tables->pdata[table - 1], NULL, page);
    const EbMembers pages =
        eb_members_of(eb_member(members, "pages"), "pages", NULL, members.error);
    g_autoptr(GList) names = pages.object != NULL ? json_object_get_members(pages.object) : NULL;
    read_options(members, "shaping", workspace->shaping);
    for (const GList *name = names; name != NULL; name = name->next)
        read_page(pages, name->data, workspace);
    if (!eb_members_are_sound(members))
        return NULL;
    if (eb_workspace_find_page(workspace, page) == NULL)
        eb_workspace_add_page(workspace, page, NULL);
    return g_steal_pointer(&workspace);
}

static void read_pin(EbMembers members, const GPtrArray *tables, EbWorkspace *workspace)
{
    const char *letter = eb_member_text(members, "letter", "");
    const guint slot = (guint)(*letter - eb_pin_letter(0));
    if (strlen(letter) != 1 || slot >= EB_MAX_PINS || eb_pins_find(workspace->pins, slot) != NULL)
        eb_members_fail(members, _("a pin needs a letter of its own, from A to %c"),
                        eb_pin_letter(EB_MAX_PINS - 1));

    g_autoptr(EbWorkspace) scene =
        eb_members_are_sound(members) ? read_scene(members, tables) : NULL;
    g_autoptr(GPtrArray) pins =
        scene != NULL ? eb_pins_with(workspace->pins, slot, scene, NULL) : NULL;
    eb_workspace_set_pins(workspace, pins);
}

static EbWorkspace *read_workspace(EbMembers parent, const GPtrArray *tables)
{
    static const char *const known[] = {"table", "shaping", "page", "pages", "pins", NULL};
    static const char *const known_of_pin[] = {"table", "shaping", "page", "pages", "letter", NULL};
    const EbMembers members =
        eb_members_of(eb_member(parent, "scene"), "scene", known, parent.error);
    g_autoptr(EbWorkspace) workspace = read_scene(members, tables);
    g_autoptr(GPtrArray) pins = eb_member_nodes(members, "pins");
    for (guint i = 0; workspace != NULL && i < pins->len; i++)
        read_pin(eb_members_of(pins->pdata[i], "pins", known_of_pin, parent.error), tables,
                 workspace);
    return eb_members_are_sound(members) ? g_steal_pointer(&workspace) : NULL;
}

static void check_controls(EbMembers members, const GPtrArray *names, const EbWorkspace *workspace)
{
    const EbOptions *options = eb_workspace_find_page(workspace, workspace->page)->options;
    guint index = 0;
    if (names->len > EB_MAX_STEP_CONTROLS)
        eb_members_fail(members, _("a step has more than %d controls"), EB_MAX_STEP_CONTROLS);
    for (guint i = 0; i < names->len; i++)
        if (!eb_options_find(options, names->pdata[i], &index))
            eb_members_fail(members, _("there is no option “%s” for a step to control"),
                            (const char *)names->pdata[i]);
}

/* In format 1, the texts of a step were plain. */
static EbStep *read_step(EbMembers members, const EbWorkspace *workspace, gboolean is_plain)
{
    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) controls = g_ptr_array_new_with_free_func(g_free);
    EbStepScript script = {0};
    for (EbStepText i = 0; i < EB_STEP_N_TEXTS; i++) {
        const char *text = eb_member_text(members, eb_step_text_names[i], "");
        g_ptr_array_add(texts, is_plain ? eb_caption_quote(text) : g_strdup(text));
        script.texts[i] = texts->pdata[i];
    }
    eb_member_texts(members, "controls", controls);
    check_controls(members, controls, workspace);
    for (guint i = 0; i < MIN(controls->len, EB_MAX_STEP_CONTROLS); i++)
        script.controls[i] = controls->pdata[i];
    return eb_step_new(&script, workspace);
}

static void read_steps(EbMembers parent, const GPtrArray *tables, EbDocument *document)
{
    static const char *const known[] = {"text",      "try",      "question", "numbers",
                                        "highlight", "controls", "scene",    NULL};
    g_autoptr(GPtrArray) nodes = eb_member_nodes(parent, "steps");
    for (guint i = 0; i < nodes->len; i++) {
        const EbMembers members = eb_members_of(nodes->pdata[i], "steps", known, parent.error);
        g_autoptr(EbWorkspace) workspace = read_workspace(members, tables);
        if (workspace == NULL)
            return;
        g_ptr_array_add(document->steps,
                        read_step(members, workspace, eb_member_count(parent, "emboot", 0) == 1));
    }
    const gint64 step = eb_member_count(parent, "step", 1);
    document->step = step >= 1 && step <= nodes->len ? (guint)step - 1 : 0;
}

/* The version comes first, since a newer document may have members that are not known here. */
static void check_version(JsonNode *root, GError **error)
{
    const EbMembers members = eb_members_of(root, "emboot", NULL, error);
    const gint64 version = eb_member_count(members, "emboot", 0);
    if (version == 0)
        eb_members_fail(members, _("it does not say which version of the format it has"));
    if (version > EB_DOCUMENT_FORMAT)
        eb_fail(error, EB_ERROR_LIMIT,
                _("it has format %s, from a newer Emboot, and this one reads only up to format %d. "
                  "Update Emboot to open it"),
                eb_format_count((guint64)version).text, EB_DOCUMENT_FORMAT);
}

static EbDocument *read_root(JsonNode *root, GError **error)
{
    static const char *const known[] = {"emboot", "title", "notes",  "scene",
                                        "step",   "steps", "tables", NULL};
    check_version(root, error);

    const EbMembers members = eb_members_of(root, "emboot", known, error);
    g_autoptr(GPtrArray) nodes = eb_member_nodes(members, "tables");
    g_autoptr(GPtrArray) tables = g_ptr_array_new_with_free_func((GDestroyNotify)eb_table_unref);
    for (guint i = 0; i < nodes->len; i++) {
        EbTable *table = eb_stored_table_read(nodes->pdata[i], error);
        if (table == NULL)
            return NULL;
        g_ptr_array_add(tables, table);
    }

    g_autoptr(GPtrArray) no_steps = g_ptr_array_new();
    const EbDocument words = {(char *)eb_member_text(members, "title", ""),
                              (char *)eb_member_text(members, "notes", ""), .steps = no_steps};
    g_autoptr(EbDocument) document = eb_document_new(NULL, &words);
    read_steps(members, tables, document);
    document->workspace =
        eb_member(members, "scene") == NULL && document->steps->len > 0
            ? eb_workspace_ref(eb_document_step(document, document->step)->workspace)
            : read_workspace(members, tables);
    return eb_members_are_sound(members) ? g_steal_pointer(&document) : NULL;
}

/* json-glib has no limit on nesting, and would run out of stack. It also takes single quotes and
 * comments, which are no JSON, and within which this scan would lose its place. */
static gboolean is_plain_and_shallow(const char *text, const char *end)
{
    gboolean is_quoted = FALSE;
    int depth = 0;
    for (; text < end && depth >= 0 && depth <= MOST_DEPTH; text++) {
        if (*text == '\0' || (!is_quoted && strchr("'/#", *text) != NULL))
            return FALSE;
        if (is_quoted && *text == '\\')
            text++;
        else if (*text == '"')
            is_quoted = !is_quoted;
        else if (!is_quoted)
            depth += (*text == '{' || *text == '[') - (*text == '}' || *text == ']');
    }
    return depth == 0 && !is_quoted;
}

static EbDocument *parse(GBytes *bytes, GError **error)
{
    gsize length = 0;
    const char *data = g_bytes_get_data(bytes, &length);
    const char *text = length > 0 ? skip_mark(data, length) : NULL;
    /* The parser copies each text, into a buffer that doubles. */
    if (!eb_check_room(4 * length, NULL)) {
        eb_fail(error, EB_ERROR_LIMIT, _("there is not enough memory"));
        return NULL;
    }

    g_autoptr(JsonParser) parser = json_parser_new_immutable();
    if (text != NULL && is_plain_and_shallow(text, data + length) &&
        json_parser_load_from_data(parser, text, data + length - text, NULL) &&
        json_parser_get_root(parser) != NULL)
        return read_root(json_parser_get_root(parser), error);

    eb_fail(error, EB_ERROR_INPUT, _("it is damaged or cut short, or is no Emboot document"));
    return NULL;
}

EbDocument *eb_document_read(EbSource *source, GCancellable *cancellable, GError **error)
{
    g_autoptr(GError) cause = NULL;
    g_autoptr(GBytes) bytes = eb_source_read_all(source, cancellable, &cause);
    g_autoptr(EbDocument) document = bytes != NULL ? parse(bytes, &cause) : NULL;
    if (g_cancellable_set_error_if_cancelled(cancellable, error))
        return NULL;
    if (document == NULL)
        eb_fail(error, EB_ERROR_INPUT, _("Cannot open %s: %s."), eb_source_label(source),
                eb_file_describe_error(cause));
    return g_steal_pointer(&document);
}
