/* Changes the data by gestures on plots. While a gesture lasts, its edits make drafts of the table
 * on a worker, one at a time and with the latest winning. When it ends, they go to the dataset as
 * one change.
 *
 * Signals: "changed", when the tool has; "drafted" (const EbTable *), after which the next draft
 * waits for eb_point_editor_resume(); and "refused" (const char *message). */
#pragma once

#include "ui/state/dataset.h"

#define EB_TYPE_POINT_EDITOR (eb_point_editor_get_type())
G_DECLARE_FINAL_TYPE(EbPointEditor, eb_point_editor, EB, POINT_EDITOR, GObject)

typedef enum {
    EB_TOOL_NONE, /* the data are safe from the pointer */
    EB_TOOL_MOVE,
    EB_TOOL_SPRAY,
    EB_TOOL_ERASE,
} EbPointTool;

/* A place along one axis. Without a column, that axis is left out. */
typedef struct {
    const char *column;
    double value;
    double resolution; /* what one pixel stands for */
} EbCoordinate;

typedef struct {
    EbCoordinate x;
    EbCoordinate y;
} EbDataPoint;

/* It takes a reference. */
EbPointEditor *eb_point_editor_new(EbDataset *dataset);

EbPointTool eb_point_editor_tool(EbPointEditor *self);
void eb_point_editor_set_tool(EbPointEditor *self, EbPointTool tool);

/* The table as it was when editing began, borrowed; NULL without a tool. */
const EbTable *eb_point_editor_held_table(EbPointEditor *self);

/* Where a row of a table on screen lies among all the rows; G_MAXSIZE if the table is outdated. */
gsize eb_point_editor_find_place(EbPointEditor *self, const EbTable *table, gsize row);

/* These begin a gesture, unless one is under way. Adding returns the new row's place. */
void eb_point_editor_move(EbPointEditor *self, gsize place, const EbDataPoint *to);
gsize eb_point_editor_add(EbPointEditor *self, const EbDataPoint *at);
void eb_point_editor_remove(EbPointEditor *self, gsize place);

void eb_point_editor_resume(EbPointEditor *self);
void eb_point_editor_finish(EbPointEditor *self);
