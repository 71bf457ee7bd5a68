/* The pictures of both half steps of a mixture, which follow one row. */
#pragma once

#include "core/analyses/em/picked-row.h"
#include "plots/figures/em/figures.h"

/* Adds under a figure's only panel a beam for each component, with the rows as weights on it. */
void eb_add_beams(const EbEmMoment *moment, EbFigure *figure);

/* Marks the row in a panel, which `at` is its place in; a drag or a click picks another. */
void eb_add_row_grip(EbFigure *figure, EbPanel *panel, EbMark at, guint number,
                     gboolean is_in_plane);

/* A row's height under a component, or its distance to a centre. */
EbNumberText eb_format_height(const EbPickedRow *row, guint component);

/* The notation of a responsibility, worked out from the heights. The caller frees it. */
char *eb_work_responsibility(const EbPickedRow *row, guint component, guint n_components);
