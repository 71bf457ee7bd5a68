#include "ui/dialogs/help-dialog.h"

#include "ui/dialogs/help-formulas.h"
#include "ui/widgets/caption-label.h"
#include "ui/widgets/helpers.h"

#include <glib/gi18n.h>

static void add_section(GtkBox *box, const char *heading, const char *text)
{
    GtkWidget *title = eb_paragraph_new(heading, "heading");
    gtk_widget_set_margin_top(title, gtk_widget_get_first_child(GTK_WIDGET(box)) != NULL ? 14 : 0);
    gtk_box_append(box, title);
    gtk_box_append(box, eb_paragraph_new(text, NULL));
}

static void add_formulas(GtkBox *box, const EbExplanation *explanation)
{
    g_autofree char *caption = eb_explanation_in_symbols(explanation);
    if (caption == NULL)
        return;
    EbCaptionLabel *label = g_object_new(EB_TYPE_CAPTION_LABEL, NULL);
    eb_caption_label_show(label, NULL, caption, NULL);
    gtk_box_append(box, GTK_WIDGET(label));
}

static void add_methods(GtkBox *box, const EbAnalysis *analysis, const EbOptions *options)
{
    g_autoptr(GPtrArray) explanations = eb_analysis_explain(analysis, options);
    for (guint i = 0; i < explanations->len; i++) {
        const EbExplanation *explanation = explanations->pdata[i];
        add_section(box, _(explanation->heading), _(explanation->text));
        add_formulas(box, explanation);
    }
}

static void add_options(GtkBox *box, const EbOptions *options)
{
    const EbOptionTable *table = eb_options_table(options);
    GtkWidget *title = eb_paragraph_new(_("The options"), "heading");
    gtk_widget_set_margin_top(title, 14);
    gtk_box_append(box, title);
    for (guint place = 0; place < table->n_options; place++) {
        const guint i = eb_option_in_place(table, place);
        if (!eb_options_applies(options, i))
            continue;
        g_autofree char *markup = g_markup_printf_escaped(
            "<i>%s.</i> %s", _(table->options[i].label), _(table->options[i].help));
        GtkWidget *line = eb_paragraph_new("", NULL);
        gtk_label_set_markup(GTK_LABEL(line), markup);
        gtk_box_append(box, line);
    }
}

void eb_help_present(GtkWindow *parent, const EbAnalysis *analysis, const EbOptions *options)
{
    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(EB_RESOURCE("ui/help-dialog.ui"));

    GtkWindow *window = GTK_WINDOW(gtk_builder_get_object(builder, "help"));
    GtkBox *box = GTK_BOX(gtk_builder_get_object(builder, "sections"));

    if (analysis != NULL) {
        add_methods(box, analysis, options);
        add_options(box, options);
    } else {
        add_section(box, _("Emboot"),
                    _("Emboot shows two methods at work. EM finds maximum-likelihood estimates "
                      "when part of the "
                      "data is hidden. The bootstrap tells how uncertain an estimate is, by "
                      "resampling the data. "
                      "Begin with a lesson or an example, or open a file of your own. On any page, "
                      "F1 explains "
                      "the method in view."));
    }
    gtk_window_set_transient_for(window, parent);
    gtk_window_present(window);
    gtk_widget_grab_focus(GTK_WIDGET(gtk_builder_get_object(builder, "scroller")));
}
