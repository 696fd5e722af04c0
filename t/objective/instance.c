/* Instances with callbacks and names, and what a cursor counts. */
#include "model/instance.h"
#include "base/number.h"
#include "model/cursor.h"
#include "support/tap.h"
#include <string.h>

typedef struct {
    int calls, result;
    unsigned long denominator;
} script;

/* Not in lowest terms. */
static int label_sum(mpq_ptr value, const int *labels, void *data) {
    script *given = data;
    given->calls++;
    mpq_set_si(value, 2L * (labels[0] + labels[1] + labels[2]), given->denominator);
    return given->result;
}

static int at_most_one(const int *items, int count, void *data) {
    (void)items;
    (void)data;
    return count <= 1;
}

static void test_values(const instance *problem, script *given) {
    RATIONAL(value);
    ksub_error error;
    MUST(ksub_instance_value(value, problem, (int[]){1, 0, 2}, &tap_error));
    tap_rational(value, "3/2", "a callback's value, in lowest terms");
    tap_refused(ksub_instance_value(value, problem, (int[]){1, 3, 2}, &error), &error, KSUB_BAD_INPUT,
                "item 1 has label 3", "a label past k");
    given->denominator = 0;
    tap_refused(ksub_instance_value(value, problem, (int[]){1, 0, 2}, &error), &error, KSUB_ENVIRONMENT,
                "denominator 0", "a callback that divides by 0");
    *given = (script){.result = 7, .denominator = 4};
    SCOPED_POOL(memory);
    const table *values;
    tap_refused(objective_tabulate(&values, &memory, problem->f, 2, NULL, &error), &error, KSUB_ENVIRONMENT,
                "result 7", "a callback that fails stops the table");
    given->result = 0;
}

static void test_queries(const instance *problem, script *given) {
    SCOPED_POOL(memory);
    RATIONAL(value);
    cursor *position;
    ksub_error error;
    MUST(cursor_new(&position, &memory, problem->f, &tap_error));
    MUST(cursor_set(position, 1, 2, &tap_error));
    given->calls = 0;
    MUST(cursor_gains(matrix_new(&memory, 3, 2), position, &tap_error));
    tap_ok(given->calls == 7 && cursor_queries(position) == 7, "all gains take n * k + 1 calls");
    MUST(cursor_value(value, position, &tap_error));
    MUST(cursor_gain(value, position, 0, 1, &tap_error));
    tap_ok(given->calls == 8 && cursor_queries(position) == 9, "the value at the cursor is not asked again");
    tap_refused(cursor_set(position, 3, 1, &error), &error, KSUB_BAD_INPUT, "no item 3", "an item past n");
}

static void test_matroids(instance *problem) {
    bool one, two;
    ksub_error error;
    MUST(ksub_instance_add_matroid(problem, at_most_one, NULL, &tap_error));
    MUST(instance_feasible(&one, problem, (int[]){0, 2, 0}, &tap_error));
    MUST(instance_feasible(&two, problem, (int[]){1, 2, 0}, &tap_error));
    tap_ok(one && !two && instance_count_family(problem, CONSTRAINT_MATROID) == 1 &&
               !instance_count_family(problem, CONSTRAINT_KNAPSACK),
           "a callback's matroid decides what is feasible");
    tap_refused(ksub_instance_add_matroid(problem, NULL, NULL, &error), &error, KSUB_BAD_INPUT, "NULL",
                "no matroid callback");
    while (problem->constraint_count < LIMIT_CONSTRAINTS)
        MUST(ksub_instance_add_matroid(problem, at_most_one, NULL, &tap_error));
    tap_refused(ksub_instance_add_matroid(problem, at_most_one, NULL, &error), &error, KSUB_PAST_LIMIT,
                "64 constraints", "one constraint too many");
}

static void test_names(const instance *unnamed) {
    const char *json =
        "{\"format\": \"ksub-instance/1\", \"n\": 1, \"k\": 1, \"items\": [\"a\\u001bb\"], \"labels\":"
        "[\"heat\"], \"objective\": {\"type\": \" Coverage\", \"covers\": [[[2000000000, 5, 5]]]}}";
    instance *named;
    MUST(ksub_instance_parse(&named, json, strlen(json), &tap_error));
    SCOPED_TEXT(names);
    instance_item_name(&names, named, 0);
    instance_label_name(&names, named, 1);
    instance_item_name(&names, unnamed, 2);
    instance_label_name(&names, unnamed, 1);
    tap_ok(strcmp(text_string(&names), "a?bheatitem 2label 1") == 0, "names are printable, or made up");
    RATIONAL(value);
    MUST(ksub_instance_value(value, named, (int[]){1}, &tap_error));
    tap_rational(value, "2", "elements without weights may have any numbers");
    ksub_instance_free(named);
}

int main(void) {
    SCOPED_POOL(memory);
    script given = {.denominator = 4};
    instance *problem;
    ksub_error error;
    tap_refused(ksub_instance_new(&problem, 0, 2, label_sum, NULL, &error), &error, KSUB_BAD_INPUT,
                "at least 1", "no items");
    tap_refused(ksub_instance_new(&problem, 3, 2, NULL, NULL, &error), &error, KSUB_BAD_INPUT, "NULL",
                "no f");
    MUST(ksub_instance_new(&problem, 3, 2, label_sum, &given, &tap_error));
    tap_ok(instance_adopt(&memory, problem) && ksub_instance_n(problem) == 3 &&
               ksub_instance_k(problem) == 2 && !problem->f->thread_safe && !problem->f->k_submodular,
           "nothing is assumed of a callback");
    test_values(problem, &given);
    test_queries(problem, &given);
    test_matroids(problem);
    test_names(problem);
    return tap_done();
}
