/* A parsed command line. Its flags come from the option tables, so there is no list of them here.
 */
#pragma once

#include "plots/export.h"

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
    EbOptions *output; /* of eb_output_options */
    EbExport export;   /* with its plot still open */
    GArray *plots;     /* of EbOutput */
    GArray *tables;    /* of EbOutput */
    gboolean wants_json;
    gboolean wants_help;
    gboolean wants_version;
} EbCommand;

typedef enum {
    EB_OUTPUT_PLOT_SIZE,
    EB_OUTPUT_PLOT_THEME,
    EB_OUTPUT_PLOT_HEADING,
    EB_OUTPUT_STEP,
    EB_OUTPUT_N_OPTIONS
} EbOutputOption;

extern const EbOptionTable eb_output_options;

/* The name in --plot that stands for all the plots of a page. */
#define EB_WHOLE_PAGE "page"

/* The names in --table of what is not in the report. */
#define EB_DATA_TABLE "data"

/* `arguments` leaves out the program's name, and ends with NULL. */
EbCommand *eb_command_parse(const char *const *arguments, GError **error);
void eb_command_free(EbCommand *command);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbCommand, eb_command_free)
