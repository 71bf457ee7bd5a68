/* Writes an export: one image, or one for every plot or step. It blocks. */
#pragma once

#include "plots/export/image-encoder.h"

#define EB_MAX_IMAGES 1000

/* It borrows everything. */
typedef struct {
    GFile *file;         /* whose extension gives the format */
    GFile *source;       /* of the data, which is never written; or NULL */
    gboolean is_guarded; /* a file that is named after `file`, but is not it, may not exist yet */
    GCancellable *cancellable;
} EbDestination;

/* Several images become the pages of a PDF, or else files such as NAME-fit.png and NAME-007.png. A
 * failure leaves each old file whole. */
gboolean eb_export_save(const EbMoment *moment, const EbExport *export,
                        const EbDestination *destination, GError **error);

/* The plots that go with the moment and whose work has been done, in turn; NULL past the last. */
const EbPlot *eb_moment_nth_plot(const EbMoment *moment, guint index);
