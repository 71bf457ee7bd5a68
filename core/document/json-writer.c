/* A document as JSON. */
#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/base/memory.h"
#include "core/document/document.h"
#include "core/document/pins.h"
#include "core/document/stored-table.h"

#include <glib/gi18n.h>
#include <math.h>

/* Of the cells' text, that are in memory at once, with their buffers' slack. */
enum {
    COPIES = 6
};

typedef struct {
    JsonBuilder *builder;
    GPtrArray *tables; /* each once, however many workspaces show it */
} Writer;

/* Only those that are set. An empty text is a value too. */
static void write_options(JsonBuilder *builder, const char *name, const EbOptions *options)
{
    const EbOptionTable *table = eb_options_table(options);
    json_builder_begin_object(json_builder_set_member_name(builder, name));
    for (guint i = 0; i < table->n_options; i++)
        if (eb_options_is_set(options, i))
            json_builder_add_string_value(
                json_builder_set_member_name(builder, table->options[i].name),
                eb_options_text(options, i));
    json_builder_end_object(builder);
}

static void write_figures(JsonBuilder *builder, const EbFigureSettings *figures)
{
    g_autoptr(GList) names =
        g_list_sort(g_hash_table_get_keys((GHashTable *)figures), (GCompareFunc)g_strcmp0);
    json_builder_begin_object(json_builder_set_member_name(builder, "figures"));
    for (const GList *name = names; name != NULL; name = name->next)
        write_options(builder, name->data, eb_figure_settings_find(figures, name->data));
    json_builder_end_object(builder);
}

static void write_page(JsonBuilder *builder, const EbPageState *page)
{
    json_builder_begin_object(json_builder_set_member_name(builder, page->analysis->name));
    write_options(builder, "options", page->options);
    eb_build_text(builder, "view", page->view);
    eb_build_texts(builder, "plots", page->plots,
                   page->plots != NULL ? g_strv_length(page->plots) : 0);
    if (page->figures != NULL)
        write_figures(builder, page->figures);
    if (page->shows_details)
        json_builder_add_boolean_value(json_builder_set_member_name(builder, "details"), TRUE);
    if (page->plays)
        json_builder_add_boolean_value(json_builder_set_member_name(builder, "plays"), TRUE);
    else if (isfinite(page->position))
        json_builder_add_double_value(json_builder_set_member_name(builder, "position"),
                                      page->position);
    json_builder_end_object(builder);
}

static void write_scene(const Writer *writer, const EbWorkspace *workspace)
{
    JsonBuilder *builder = writer->builder;
    guint index = writer->tables->len;
    if (!g_ptr_array_find(writer->tables, workspace->table, &index))
        g_ptr_array_add(writer->tables, workspace->table);

    eb_build_count(builder, "table", index + 1);
    write_options(builder, "shaping", workspace->shaping);
    eb_build_text(builder, "page", workspace->page->name);
    json_builder_begin_object(json_builder_set_member_name(builder, "pages"));
    for (guint i = 0; i < workspace->pages->len; i++)
        write_page(builder, workspace->pages->pdata[i]);
    json_builder_end_object(builder);
}

static void write_pins(const Writer *writer, const GPtrArray *pins)
{
    JsonBuilder *builder = writer->builder;
    json_builder_begin_array(json_builder_set_member_name(builder, "pins"));
    for (guint i = 0; i < pins->len; i++) {
        const EbPin *pin = eb_pin_at(pins, i);
        eb_build_text(json_builder_begin_object(builder), "letter",
                      (char[]){eb_pin_letter(pin->slot), '\0'});
        write_scene(writer, pin->scene);
        json_builder_end_object(builder);
    }
    json_builder_end_array(builder);
}

static void write_workspace(const Writer *writer, const EbWorkspace *workspace)
{
    json_builder_begin_object(json_builder_set_member_name(writer->builder, "scene"));
    write_scene(writer, workspace);
    if (workspace->pins != NULL)
        write_pins(writer, workspace->pins);
    json_builder_end_object(writer->builder);
}

static void write_steps(const Writer *writer, const EbDocument *document)
{
    JsonBuilder *builder = writer->builder;
    eb_build_count(builder, "step", document->step + 1);
    json_builder_begin_array(json_builder_set_member_name(builder, "steps"));
    for (guint i = 0; i < document->steps->len; i++) {
        const EbStep *step = eb_document_step(document, i);
        json_builder_begin_object(builder);
        for (EbStepText text = 0; text < EB_STEP_N_TEXTS; text++)
            eb_build_text(builder, eb_step_text_names[text], step->script.texts[text]);
        eb_build_texts(builder, "controls", (char **)step->script.controls,
                       g_strv_length((char **)step->script.controls));
        write_workspace(writer, step->workspace);
        json_builder_end_object(builder);
    }
    json_builder_end_array(builder);
}

GBytes *eb_document_encode(const EbDocument *document, GError **error)
{
    g_autoptr(JsonBuilder) builder = json_builder_new();
    g_autoptr(GPtrArray) tables = g_ptr_array_new();
    const Writer writer = {builder, tables};

    eb_build_count(json_builder_begin_object(builder), "emboot", EB_DOCUMENT_FORMAT);
    eb_build_text(builder, "title", document->title);
    eb_build_text(builder, "notes", document->notes);
    write_workspace(&writer, document->workspace);
    if (document->steps->len > 0)
        write_steps(&writer, document);
    json_builder_begin_array(json_builder_set_member_name(builder, "tables"));
    for (guint i = 0; i < tables->len; i++) {
        if (!eb_check_room(COPIES * eb_table_text_size(tables->pdata[i]), error))
            return NULL;
        eb_stored_table_write(builder, tables->pdata[i]);
    }
    json_builder_end_object(json_builder_end_array(builder));

    g_autoptr(JsonNode) root = json_builder_get_root(builder);
    g_autoptr(JsonGenerator) generator =
        g_object_new(JSON_TYPE_GENERATOR, "pretty", TRUE, "indent", 1, NULL);
    g_autoptr(GString) text = g_string_new(NULL);
    json_generator_set_root(generator, root);
    g_string_append_c(json_generator_to_gstring(generator, text), '\n');
    if (text->len < EB_MAX_FILE_BYTES)
        return g_string_free_to_bytes(g_steal_pointer(&text));

    eb_fail(error, EB_ERROR_LIMIT,
            _("The document would be larger than the limit of 2 GiB, and so could not be opened "
              "again."));
    return NULL;
}
