#include "ui/state/lessons.h"

#include "core/base/files.h"
#include "ui/widgets/helpers.h"

#include <stdlib.h>
#include <string.h>

static int compare_names(const void *first, const void *second)
{
    return strcmp(*(char *const *)first, *(char *const *)second);
}

static char **list_files(const char *course)
{
    g_autofree char *folder = g_strconcat(EB_RESOURCE("lessons/"), course, NULL);
    char **files = g_resources_enumerate_children(folder, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
    qsort(files, g_strv_length(files), sizeof *files, compare_names);
    return files;
}

/* "03-moths.emboot" is "moths". */
static char *name_of(const char *file)
{
    return eb_file_stem(file + strspn(file, G_CSET_DIGITS "-"));
}

char **eb_lessons_in(const char *course)
{
    char **names = list_files(course);
    for (char **name = names; *name != NULL; name++) {
        g_autofree char *file = *name;
        *name = name_of(file);
    }
    return names;
}

GBytes *eb_lesson_bytes(const char *name)
{
    static const char *const shelves[] = {EB_COURSE_EM, EB_COURSE_BOOTSTRAP};
    for (gsize i = 0; i < G_N_ELEMENTS(shelves); i++) {
        g_auto(GStrv) files = list_files(shelves[i]);
        for (char **file = files; *file != NULL; file++) {
            g_autofree char *own = name_of(*file);
            g_autofree char *path =
                g_strconcat(EB_RESOURCE("lessons/"), shelves[i], "/", *file, NULL);
            if (g_str_equal(own, name))
                return g_resources_lookup_data(path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
        }
    }
    return NULL;
}
