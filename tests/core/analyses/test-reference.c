/* Whole analyses against the values that tests/reference/make-cases.R got from R. */
#include "core/run/shaping-options.h"
#include "tests/support/support.h"

#include <json-glib/json-glib.h>

static void test_case(gconstpointer data)
{
    JsonObject *expected = (JsonObject *)data;
    JsonArray *options = json_object_get_array_member(expected, "options");
    g_autoptr(GPtrArray) settings = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    g_autoptr(EbOptions) shaping = eb_options_new(&eb_shaping_options);
    for (guint i = 0, index = 0; i < json_array_get_length(options); i += 2) {
        const char *name = json_array_get_string_element(options, i);
        const char *value = json_array_get_string_element(options, i + 1);
        if (eb_options_find(shaping, name, &index)) {
            g_assert_true(eb_options_set(shaping, index, value, NULL));
            continue;
        }
        g_ptr_array_add(settings, (char *)name);
        g_ptr_array_add(settings, (char *)value);
    }

    const EbRecipe recipe = eb_shaping_recipe(shaping);
    g_autoptr(EbTable) table = test_example(json_object_get_string_member(expected, "data"));
    g_autoptr(EbShaped) shaped = eb_recipe_apply(&recipe, table, NULL, NULL);
    g_autoptr(EbMoment) moment = test_analyse(json_object_get_string_member(expected, "analysis"),
                                              shaped->table, (const char *const *)settings->pdata);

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
