#include "core/document/equivalent-command.h"

#include "core/base/error.h"
#include "core/table/csv-writer.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

enum {
    MOST_INLINE_CELLS = 5000
};

static void append_word(GString *line, const char *word)
{
    const gsize n_plain = strspn(word, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_-+.,/:");
    g_autofree char *quoted =
        *word != '\0' && word[n_plain] == '\0' ? g_strdup(word) : g_shell_quote(word);
    g_string_append(line, quoted);
}

static void append_path(GString *line, GFile *file)
{
    g_autofree char *path = g_file_get_parse_name(file);
    append_word(g_string_append_c(line, ' '), path);
}

static void append_options(GString *line, const EbOptions *options)
{
    const EbOptionTable *table = eb_options_table(options);
    for (guint place = 0; place < table->n_options; place++) {
        const guint i = eb_option_in_place(table, place);
        const char *text = eb_options_text(options, i);
        if (!eb_options_is_set(options, i) || !eb_options_applies(options, i))
            continue;
        /* A flag takes no word after it, and no option takes one that looks like a flag. */
        const gboolean is_attached = table->options[i].type == EB_OPTION_FLAG || *text == '-';
        g_string_append_printf(line, " --%s%c", table->options[i].name, is_attached ? '=' : ' ');
        append_word(line, text);
    }
}

static void append_table(GString *line, const EbTable *table)
{
    g_autoptr(GBytes) csv = eb_csv_write_table(table, NULL, NULL);
    g_autofree char *text = g_strndup(g_bytes_get_data(csv, NULL), g_bytes_get_size(csv));
    g_autoptr(GString) end = g_string_new("END");
    while (strstr(text, end->str) != NULL)
        g_string_append_c(end, '_');
    g_string_append_printf(line, " --header yes --separator comma <<'%s'\n%s%s", end->str, text,
                           end->str);
}

char *eb_command_line_of(const EbWorkspace *workspace, const EbCommandSource *source,
                         GError **error)
{
    const EbPageState *page = eb_workspace_find_page(workspace, workspace->page);
    const gboolean is_inline = source->data == NULL && workspace->table->columns->len > 0;
    g_autoptr(GString) line = g_string_new("emboot-cli ");
    if (source->document != NULL) {
        append_path(g_string_append(line, "run"), source->document);
        return g_string_free(g_steal_pointer(&line), FALSE);
    }
    if (is_inline &&
        workspace->table->n_rows * workspace->table->columns->len > MOST_INLINE_CELLS) {
        eb_fail(error, EB_ERROR_OUTPUT,
                _("These data are in no file, and too many to go into a command. Save the document "
                  "first."));
        return NULL;
    }

    g_string_append_printf(line, is_inline ? "%s -" : "%s", workspace->page->name);
    if (source->data != NULL) {
        append_path(line, source->data);
        append_options(line, source->reading);
    }
    append_options(line, workspace->shaping);
    append_options(line, page->options);
    if (isfinite(page->position))
        g_string_append_printf(line, " --step %s", eb_format_exact(page->position).text);
    if (is_inline)
        append_table(line, workspace->table);
    return g_string_free(g_steal_pointer(&line), FALSE);
}
