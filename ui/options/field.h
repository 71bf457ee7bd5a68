/* The controls of one option. Private to the option form.
 *
 * To support a new type of option, write one EbFieldKind and choose it in form.c. */
#pragma once

#include "core/run/options.h"
#include "core/table/table.h"

#include <gtk/gtk.h>

typedef struct EbField EbField;

typedef struct {
    void (*build)(EbField *field);
    /* Makes the controls show the option's value. */
    void (*show)(EbField *field);
    /* Whether the value names a column that the table lacks; NULL if it names none. */
    gboolean (*is_lost)(const EbField *field);
} EbFieldKind;

/* What the fields of a form share. The form owns it. */
typedef struct {
    /* Called after a field has set its option, or with a borrowed `refusal` if it could not. */
    void (*committed)(gpointer data, guint index, const char *refusal);
    gpointer data;
    gboolean (*is_busy)(gpointer worker); /* with the last change; or NULL */
    gpointer worker;
    gboolean continues_slide;
    gboolean is_refreshing;
    gboolean stacks_labels;
    char *offered_distribution; /* or NULL */
} EbFieldOwner;

#define EB_MOST_FIELD_CONTROLS 12

/* It borrows everything. */
struct EbField {
    const EbFieldKind *kind;
    EbFieldOwner *owner;
    EbOptions *options;
    guint index;
    const EbOption *option;
    const EbTable *table; /* or NULL */

    gboolean is_in_bar; /* it lies on one line, away from its form */
    GtkWidget *box;     /* holds its rows */
    GtkWidget *controls[EB_MOST_FIELD_CONTROLS];
    guint n_controls;
};

extern const EbFieldKind eb_field_spin;
extern const EbFieldKind eb_field_tunable;
extern const EbFieldKind eb_field_entry;
extern const EbFieldKind eb_field_list;
extern const EbFieldKind eb_field_choice;
extern const EbFieldKind eb_field_set;
extern const EbFieldKind eb_field_flag;
extern const EbFieldKind eb_field_pick;
extern const EbFieldKind eb_field_column;
extern const EbFieldKind eb_field_columns;
extern const EbFieldKind eb_field_statistic;
extern const EbFieldKind eb_field_sheet;
extern const EbFieldKind eb_field_distribution;

typedef enum {
    EB_ROW_BESIDE, /* the label, then the control, unless the form stacks its labels */
    EB_ROW_BELOW,
    EB_ROW_NARROW, /* beside in any form, and only as wide as the control needs */
} EbRowShape;

/* Adds a labelled row that holds `content`. */
void eb_field_add_row(EbField *field, const char *label, GtkWidget *content, EbRowShape shape);

/* Borrowed. */
GtkWidget *eb_field_row_of(const EbField *field, GtkWidget *control);

/* Remembers and names a control, and returns it. */
GtkWidget *eb_field_add_control(EbField *field, const char *name, GtkWidget *control);

/* An entry that calls `commit` on Enter, and when the focus leaves it. */
GtkWidget *eb_field_new_entry(EbField *field, void (*commit)(EbField *field));

/* A labelled row with an empty drop-down. */
GtkDropDown *eb_field_add_drop_down(EbField *field, const char *label,
                                    void (*on_picked)(EbField *));

/* Fills one of the field's drop-downs with the table's columns, and selects one. */
void eb_field_show_columns(const EbField *field, guint control, const char *name);

/* The `is_lost` of the fields that name columns. */
gboolean eb_field_names_lost_column(const EbField *field);

gboolean eb_field_is_refreshing(const EbField *field);

/* As eb_option_form_offer_distribution() had it; or NULL. */
const char *eb_field_offered_distribution(const EbField *field);

/* Sets the option, or reports why not. It does nothing while the form is refreshing. */
void eb_field_commit(EbField *field, const char *text);

static inline const char *eb_field_text(const EbField *field)
{
    return eb_options_text(field->options, field->index);
}
