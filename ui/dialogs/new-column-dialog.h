/* Asks for a new column: derived by formula, simulated, or empty. It stays open, with the reason,
 * if the column cannot be made. */
#pragma once

#include "ui/state/dataset.h"

#include <adwaita.h>

#define EB_TYPE_NEW_COLUMN_DIALOG (eb_new_column_dialog_get_type())
G_DECLARE_FINAL_TYPE(EbNewColumnDialog, eb_new_column_dialog, EB, NEW_COLUMN_DIALOG, AdwWindow)

typedef enum {
    EB_COLUMN_IN_OPEN_TABLE,
    EB_COLUMN_IN_NEW_TABLE, /* simulated */
} EbColumnHome;

void eb_new_column_dialog_present(GtkWindow *parent, EbDataset *dataset, EbColumnHome home);
