/* The state that the files of the Data page share. */
#pragma once

#include "ui/options/form.h"
#include "ui/pages/data-page.h"
#include "ui/table/table-view.h"
#include "ui/widgets/banner.h"

#include <adwaita.h>

struct _EbDataPage {
    GtkBox parent;
    EbDataset *dataset;
    guint n_columns;    /* when the table was last shown; 0 for other data */
    gboolean has_own_y; /* the scatter's second column was chosen, not picked for the user */
    GtkWidget *popover; /* of `cell_menu` */
    AdwToast *offer;    /* to undo the latest change; weak */

    GtkLabel *size;
    GtkLabel *detected;
    EbOptionForm *reading;
    EbOptionForm *shaping;
    EbOptionForm *plotting;
    EbBanner *banner;
    GtkScrolledWindow *note_strip;
    GtkLabel *notes;
    AdwToastOverlay *toasts;
    EbTableView *view;
    EbLivePlots *plots;
    GtkButton *exclude;
    GMenuModel *cell_menu;
};

/* data-page-editing.c */
void eb_data_page_install_editing(GtkWidgetClass *class);
void eb_data_page_update_editing(EbDataPage *self);
