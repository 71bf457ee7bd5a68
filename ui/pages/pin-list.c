#include "ui/pages/pin-list.h"

#include "core/base/limits.h"
#include "core/document/pins.h"
#include "plots/engine/ghost.h"
#include "ui/widgets/appearance.h"
#include "ui/widgets/helpers.h"

#include <glib/gi18n.h>

enum {
    SWATCH,
    NAME,
    ANSWER,
    REMOVE,
    N_COLUMNS
};

struct _EbPinList {
    GtkGrid parent;
    gboolean has_rows;
};

G_DEFINE_FINAL_TYPE(EbPinList, eb_pin_list, GTK_TYPE_GRID)

static GtkWidget *cell_at(EbPinList *self, int column, guint slot)
{
    return gtk_grid_get_child_at(GTK_GRID(self), column, (int)slot);
}

static void add_row(EbPinList *self, guint slot)
{
    const char letter[] = {eb_pin_letter(slot), '\0'};
    g_autofree char *tip = g_strdup_printf(_("Remove pin %s"), letter);
    GtkWidget *cells[N_COLUMNS] = {
        g_object_new(GTK_TYPE_LABEL, "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL),
        eb_label_new("", "pin-name"),
        eb_label_new("", NULL),
        g_object_new(GTK_TYPE_BUTTON, "icon-name", "window-close-symbolic", "tooltip-text", tip,
                     "has-frame", FALSE, "focus-on-click", FALSE, "halign", GTK_ALIGN_START,
                     "hexpand", TRUE, NULL),
    };
    gtk_label_set_ellipsize(GTK_LABEL(cells[NAME]), PANGO_ELLIPSIZE_END);
    gtk_label_set_ellipsize(GTK_LABEL(cells[ANSWER]), PANGO_ELLIPSIZE_MIDDLE);
    eb_widget_set_spoken_name(cells[REMOVE], tip);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(cells[REMOVE]), "s", letter);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(cells[REMOVE]), "win.unpin");
    for (int column = 0; column < N_COLUMNS; column++)
        gtk_grid_attach(GTK_GRID(self), cells[column], column, (int)slot, 1, 1);
}

static void show_row(EbPinList *self, guint slot, const EbGhost *ghost)
{
    for (int column = 0; column < N_COLUMNS; column++)
        gtk_widget_set_visible(cell_at(self, column, slot), ghost != NULL);
    if (ghost == NULL)
        return;

    GtkLabel *swatch = GTK_LABEL(cell_at(self, SWATCH, slot));
    g_autofree char *markup =
        g_strdup_printf("<span color='%s'>●</span>",
                        eb_colour_text(eb_ghost_style(eb_theme_of_window(), slot).colour).text);
    if (!g_str_equal(gtk_label_get_label(swatch), markup))
        gtk_label_set_markup(swatch, markup);
    eb_label_update(GTK_LABEL(cell_at(self, NAME, slot)), ghost->label);
    eb_label_update(GTK_LABEL(cell_at(self, ANSWER, slot)), ghost->moment->report->headline);
}

static const EbGhost *find_ghost(const GArray *ghosts, guint slot)
{
    for (guint i = 0; i < ghosts->len; i++)
        if (g_array_index(ghosts, EbGhost, i).slot == slot)
            return &g_array_index(ghosts, EbGhost, i);
    return NULL;
}

void eb_pin_list_show(EbPinList *self, const EbMoment *moment)
{
    const GArray *ghosts = moment != NULL ? moment->ghosts : NULL;
    gtk_widget_set_visible(GTK_WIDGET(self), ghosts != NULL);
    for (guint slot = 0; ghosts != NULL && slot < EB_MAX_PINS; slot++) {
        if (!self->has_rows)
            add_row(self, slot);
        show_row(self, slot, find_ghost(ghosts, slot));
    }
    self->has_rows |= ghosts != NULL;
}

static void eb_pin_list_class_init(EbPinListClass *class)
{
}

static void eb_pin_list_init(EbPinList *self)
{
    g_object_set(self, "visible", FALSE, "column-spacing", 8, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(self), "pins");
}
