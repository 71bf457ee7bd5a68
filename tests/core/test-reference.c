/* Whole analyses against the values that tests/reference/make-cases.R got from R. */
#include "tests/support.h"

#include <json-glib/json-glib.h>

static void test_case(gconstpointer data)
{
    JsonObject *expected = (JsonObject *)data;
    JsonArray *options = json_object_get_array_member(expected, "options");
    g_autofree const char **settings = g_new0(const char *, json_array_get_length(options) + 1);
    for (guint i = 0; i < json_array_get_length(options); i++)
        settings[i] = json_array_get_string_element(options, i);

    g_autoptr(EbTable) table = test_example(json_object_get_string_member(expected, "data"));
    g_autoptr(EbMoment) moment =
        test_analyse(json_object_get_string_member(expected, "analysis"), table, settings);

    JsonObject *values = json_object_get_object_member(expected, "values");
    g_autoptr(GList) names = json_object_get_members(values);
    g_assert_nonnull(names);
    for (const GList *name = names; name != NULL; name = name->next) {
        const double wanted = json_object_get_double_member(values, name->data);
        const double got = test_value(moment, name->data);
        if (!(fabs(got - wanted) <= json_object_get_double_member(expected, "tolerance")))
            g_test_fail_printf("%s is %.12g, not %.12g", (const char *)name->data, got, wanted);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_autoptr(JsonParser) parser = json_parser_new();
    g_assert_true(
        json_parser_load_from_file(parser, TEST_SOURCE_ROOT "/tests/reference/cases.json", NULL));

    JsonArray *cases = json_node_get_array(json_parser_get_root(parser));
    for (guint i = 0; i < json_array_get_length(cases); i++) {
        JsonObject *each = json_array_get_object_element(cases, i);
        g_autofree char *path =
            g_strconcat("/reference/", json_object_get_string_member(each, "name"), NULL);
        g_test_add_data_func(path, each, test_case);
    }
    return g_test_run();
}
