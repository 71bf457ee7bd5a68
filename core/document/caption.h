/* The words of a lesson's step. They may hold $notation$, and {{name}} for a number of the result;
 * docs/lessons.md has the rules. Nothing is ever refused: what is neither stays as it was written.
 * The caller frees every result. */
#pragma once

#include "core/run/analysis.h"

typedef enum {
    EB_CAPTION_WORDS,
    EB_CAPTION_NUMBER,
    EB_CAPTION_NOTATION, /* with its numbers put in */
} EbCaptionKind;

typedef struct {
    EbCaptionKind kind;
    char *text;
} EbCaptionPiece;

/* What stands for a number that may yet come, and for one that the finished result lacks. */
#define EB_CAPTION_AWAITED "…"
#define EB_CAPTION_LACKING "?"

/* Of EbCaptionPiece. `moment` may be NULL. */
GArray *eb_caption_fill(const char *caption, const EbMoment *moment);

/* A caption that shows any text as it is. */
char *eb_caption_quote(const char *text);

/* What to write for a value, with the digits that suit its present size. */
char *eb_caption_name_value(const EbValue *value);
