/* R's serialised objects (R Internals, section 1.8), as a tree of vectors with attributes. Whatever
 * cannot be data, such as a function or a model's environment, is passed over.
 *
 * librdata is not used: its 2021 snapshot fails on a data frame with a column from as.character(),
 * and on a workspace that also holds a fitted model. */
#pragma once

#include <gio/gio.h>

typedef enum {
    EB_R_OTHER,
    EB_R_LOGICALS, /* as numbers */
    EB_R_NUMBERS,
    EB_R_TEXTS,
    EB_R_LIST,
} EbRKind;

typedef struct EbRObject EbRObject;
struct EbRObject {
    EbRKind kind;
    gsize length;
    double *numbers;  /* NaN for NA */
    GPtrArray *texts; /* of char *, in UTF-8; NULL for NA */
    GPtrArray *items; /* of const EbRObject * */
    GPtrArray *tags;  /* of const char *: the names of the items of a pairlist; or NULL */
    const EbRObject *attributes; /* a pairlist, or NULL */
};

/* Reads one object that starts at the format's "X\n". `heap` must be an array of
 * eb_r_heap_new(), which then owns all the objects. An error gives only the cause. */
const EbRObject *eb_r_read(GInputStream *stream, GPtrArray *heap, GCancellable *cancellable,
                           GError **error);
GPtrArray *eb_r_heap_new(void);

/* NULL if there is none, or if it is of another kind. */
const EbRObject *eb_r_attribute(const EbRObject *object, const char *name, EbRKind kind);

gboolean eb_r_inherits(const EbRObject *object, const char *class);
