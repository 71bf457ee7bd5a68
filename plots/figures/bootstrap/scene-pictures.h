/* The sample and one resample of a scene, as each kind of scene draws them. */
#pragma once

#include "plots/figures/bootstrap/scene.h"

/* A lane panel over the values of `x`, which also reaches `also` unless that is NULL. */
EbPanel *eb_scene_add_value_panel(const EbScene *scene, const EbOutline *also);

/* Dots that fly from one lane to the other, or bars if there are too many. The pair's panel is the
 * one above. */
void eb_scene_draw_lanes(const EbScene *scene, const EbLanePair *pair);

/* Only the sample's lane, without the row `left_out` unless that is n. Returns where that row is.
 */
EbMark eb_scene_draw_sample(const EbScene *scene, const EbLanePair *pair, gsize left_out);

/* These add their own panels: one for the series, and two of a grid for the scatters. */
EbPanel *eb_scene_draw_series(const EbScene *scene);
void eb_scene_draw_scatters(const EbScene *scene);

/* One scatter, likewise without a row. */
EbPanel *eb_scene_draw_sample_scatter(const EbScene *scene, gsize left_out);
