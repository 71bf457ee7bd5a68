/* What a command line asks for. It owns its options, its outputs and its document. */
#pragma once

#include "core/document/document.h"
#include "plots/export/options.h"

typedef struct {
    char *name;
    char *path;
} EbOutput;

typedef struct {
    const EbAnalysis *analysis; /* NULL only when help or the version is wanted */
    char *file;                 /* "-" for standard input; NULL for simulated data alone */
    EbOptions *options;
    EbOptions *reading;
    EbOptions *shaping;
    EbOptions *output;    /* of eb_output_options */
    EbOptions *exporting; /* of eb_export_options */
    EbExport export;      /* with its plot still open */
    GArray *plots;        /* of EbOutput */
    GArray *tables;       /* of EbOutput */
    GPtrArray *pin_flags; /* of char *: the value of each --pin */
    GPtrArray *pins;      /* once the table is read; or NULL */

    /* For `run`; otherwise NULL. */
    EbOptions *running;
    EbDocument *document;
    const EbWorkspace *workspace; /* of the document */

    gboolean wants_json;
    gboolean wants_help;
    gboolean wants_version;
} EbCommand;

typedef enum {
    EB_OUTPUT_STEP,
    EB_OUTPUT_REPORT,
    EB_OUTPUT_SAVE,
    EB_OUTPUT_N_OPTIONS
} EbOutputOption;

extern const EbOptionTable eb_output_options;

/* The names in --plot that stand for the plots of a page together, and for every plot on its own.
 */
#define EB_WHOLE_PAGE "page"
#define EB_EVERY_PLOT "all"

/* The names in --table of what is not in the report. */
#define EB_DATA_TABLE "data"

/* With no analysis yet, and every option at its default. */
EbCommand *eb_command_new(void);
void eb_command_free(EbCommand *command);

/* Of its file. The caller unrefs it. */
EbSource *eb_command_source(const EbCommand *command);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbCommand, eb_command_free)
