/* Advice for what people type from habit in R or a spreadsheet, and a formula does not take. Each
 * function returns a translated sentence, or NULL. */
#pragma once

#include <glib.h>

/* For the text at the start of a token, which is refused if there is advice. */
const char *eb_hint_for_spelling(const char *text);

/* For a word that stands where an operator should. */
const char *eb_hint_for_operator(const char *word);

/* For a function that does not exist. */
const char *eb_hint_for_function(const char *name);

/* For a formula with a comma too many. */
const char *eb_hint_for_comma(const char *formula);
