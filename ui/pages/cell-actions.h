/* The Data page's actions on the cell at the cursor, and their menu. Their names are public. */
#pragma once

#include "ui/state/dataset.h"
#include "ui/table/table-view.h"

typedef struct EbCellActions EbCellActions;

/* Gives `page` the actions "data.*", and puts what is typed in `view` into `dataset`. `exclude` is
 * the button of "data.toggle-row". All are borrowed, so free it before the page is disposed. */
EbCellActions *eb_cell_actions_new(GtkWidget *page, EbDataset *dataset, EbTableView *view,
                                   GtkButton *exclude, GMenuModel *menu);
void eb_cell_actions_free(EbCellActions *self);

/* Call it when the view shows another table. */
void eb_cell_actions_update(EbCellActions *self);
