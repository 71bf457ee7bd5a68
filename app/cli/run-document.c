#include "app/cli/run-document.h"
#include "core/analyses/list.h"
#include "core/base/error.h"
#include "core/document/caption.h"
#include "plots/engine/math/reading.h"

#include <glib/gi18n.h>
#include <math.h>

static const EbOption declarations[EB_RUNNING_N_OPTIONS] = {
    [EB_RUNNING_PAGE] =
        {
            .name = "page",
            .help = N_("The analysis to run, if not that of the page that was in view."),
            .type = EB_OPTION_TEXT,
        },
    [EB_RUNNING_LESSON_STEP] =
        {
            .name = "lesson-step",
            .help = N_("Run this step of a lesson, from 1, rather than what was in view."),
            .type = EB_OPTION_INTEGER,
            .fallback = "0",
            .high = G_MAXINT,
            .is_incidental = TRUE,
        },
};

const EbOptionTable eb_running_options = {declarations, EB_RUNNING_N_OPTIONS};

static const EbWorkspace *choose_workspace(const EbCommand *command, GError **error)
{
    const EbDocument *document = command->document;
    const guint64 step = eb_options_integer(command->running, EB_RUNNING_LESSON_STEP);
    if (step <= document->steps->len)
        return step > 0 ? eb_document_step(document, (guint)step - 1)->workspace
                        : document->workspace;

    eb_fail(error, EB_ERROR_USAGE,
            ngettext("%s has only %u step.", "%s has only %u steps.", document->steps->len),
            command->file, document->steps->len);
    return NULL;
}

/* NULL unless a step of a lesson is run on its own page. */
static const EbStep *step_of(const EbCommand *command)
{
    const guint64 step =
        command->running != NULL ? eb_options_integer(command->running, EB_RUNNING_LESSON_STEP) : 0;
    return step > 0 && command->analysis == command->workspace->page
               ? eb_document_step(command->document, (guint)step - 1)
               : NULL;
}

static void add_line(GString *text, const char *lead, const char *caption, const EbMoment *moment)
{
    g_autoptr(GArray) pieces = eb_caption_fill(caption, moment);
    if (pieces->len == 0)
        return;

    if (lead != NULL)
        g_string_append_printf(text, "%s ", lead);
    for (guint i = 0; i < pieces->len; i++) {
        const EbCaptionPiece *piece = &g_array_index(pieces, EbCaptionPiece, i);
        g_autofree char *reading =
            piece->kind == EB_CAPTION_NOTATION ? eb_notation_read(piece->text) : NULL;
        g_string_append(text, reading != NULL ? reading : piece->text);
    }
    g_string_append_c(text, '\n');
}

char *eb_command_tell_step(const EbCommand *command, const EbMoment *moment)
{
    const EbStep *step = step_of(command);
    GString *text = g_string_new(NULL);
    if (step != NULL) {
        add_line(text, _("Predict:"), eb_step_words(step, EB_STEP_QUESTION), moment);
        add_line(text, NULL, eb_step_words(step, EB_STEP_TEXT), moment);
        add_line(text, NULL, eb_step_words(step, EB_STEP_NUMBERS), moment);
        add_line(text, _("Try:"), eb_step_words(step, EB_STEP_TASK), moment);
    }
    return g_string_free(g_string_append(text, text->len > 0 ? "\n" : ""), FALSE);
}

gboolean eb_command_load_document(EbCommand *command, GError **error)
{
    const char *name = eb_options_text(command->running, EB_RUNNING_PAGE);
    g_autoptr(EbSource) source = eb_command_source(command);
    command->document = eb_document_read(source, NULL, error);
    command->workspace = command->document != NULL ? choose_workspace(command, error) : NULL;
    if (command->workspace == NULL)
        return FALSE;
    command->analysis = *name != '\0' ? eb_analysis_find(name, error) : command->workspace->page;
    if (command->analysis == NULL)
        return FALSE;

    const EbPageState *page = eb_workspace_find_page(command->workspace, command->analysis);
    command->options = page != NULL ? eb_options_copy(page->options)
                                    : eb_options_new(command->analysis->options());
    if (step_of(command) != NULL)
        command->export.highlight = eb_step_words(step_of(command), EB_STEP_HIGHLIGHT);
    eb_options_assign(command->shaping, command->workspace->shaping);
    if (page != NULL && isfinite(page->position))
        eb_options_set(command->output, EB_OUTPUT_STEP,
                       eb_format_exact(fmin(page->position, 1e9)).text, NULL);
    return TRUE;
}
