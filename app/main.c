/* emboot: the window. */
#include "app/application.h"
#include "core/base/init.h"
#include "core/import/reader-process.h"

int main(int argc, char **argv)
{
    eb_init();
    eb_reader_process_start();
    g_set_application_name("Emboot");

    g_autoptr(AdwApplication) application = eb_application_new();
    return g_application_run(G_APPLICATION(application), argc, argv);
}
