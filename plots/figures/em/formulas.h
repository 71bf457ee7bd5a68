/* The pieces of the cards of formulas that the plain and the worked ones share. */
#pragma once

#include "plots/figures/em/figures.h"

/* The card is valid until the next is added. `heading` is NULL for the step's own name. */
EbCard *eb_add_e_card(const EbEmMoment *moment, EbFigure *figure, const char *heading);
EbCard *eb_add_m_card(const EbEmMoment *moment, EbFigure *figure);

/* All the E step's formulas, with the statistics that they give. */
void eb_fill_e_card(EbCard *card, const EbEmMoment *moment);

/* Either may be NULL. `numbers` holds notation, and ends with NULL. */
void eb_add_step_formula(EbCard *card, const EbStepFormula *formula, const GPtrArray *numbers);

/* NULL if the model has no formula for that kind. */
const EbStepFormula *eb_find_update(const EbEmModel *model, const EbParameterKind *kind);
