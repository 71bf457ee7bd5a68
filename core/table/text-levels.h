/* Numbers the different texts of a column as they first appear. */
#pragma once

#include <glib.h>

typedef struct EbLevels EbLevels;

EbLevels *eb_levels_new(void);
void eb_levels_free(EbLevels *levels);

/* The number of `text`, as the cell value of a text column. */
double eb_levels_intern(EbLevels *levels, const char *text);

/* A new reference to the texts, for eb_column_new(). */
GPtrArray *eb_levels_texts(const EbLevels *levels);

/* Roughly the bytes that they take. */
gsize eb_levels_size(const EbLevels *levels);

/* Valid, composed UTF-8, so that text which looks the same is the same. The caller frees it. */
char *eb_text_normalise(const char *text);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbLevels, eb_levels_free)
