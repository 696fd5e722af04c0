/* Bad instances get the right status, and a message with the place and the cause. */
#include "model/instance.h"
#include "support/tap.h"
#include <string.h>

/* JSON is written with single quotes here. */
typedef struct {
    const char *json;
    ksub_status status;
    const char *words;
} refusal;

#define BAD KSUB_BAD_INPUT
#define PAST KSUB_PAST_LIMIT

/* Of an instance with n = 2 and k = 2. */
static const refusal objectives[] = {
    {"[]", BAD, "objective"},
    {"{}", BAD, "type"},
    {"{'type': 'cover'}", BAD, "coverage"},
    {"{'type': 'linear', 'weight': []}", BAD, "weight"},
    {"{'type': 'table'}", BAD, "values"},
    {"{'type': 'table', 'values': [1, 2]}", BAD, "objective.values"},
    {"{'type': 'table', 'values': [0, 0, 0, 0, null, 0, 0, 0, 0]}", BAD, "objective.values[4]"},
    {"{'type': 'linear', 'weights': [[1, 2]]}", BAD, "objective.weights"},
    {"{'type': 'linear', 'weights': [[1, 2], [3]]}", BAD, "objective.weights[1]"},
    {"{'type': 'linear', 'weights': [[1, 2], 3]}", BAD, "objective.weights[1]"},
    {"{'type': 'linear', 'weights': [[1, 2], [3, '1/0']]}", BAD, "objective.weights[1][1]"},
    {"{'type': 'coverage', 'covers': [[[0], [1]], [[0]]]}", BAD, "objective.covers[1]"},
    {"{'type': 'coverage', 'covers': [[[0], [1]], [[0], [-1]]]}", BAD, "objective.covers[1][1][0]"},
    {"{'type': 'coverage', 'covers': [[[0], [1]], [[], []]], 'weights': [1]}", BAD,
     "element 1 has no weight"},
    {"{'type': 'coverage', 'covers': [[[0], []], [[], []]], 'weights': [-1]}", BAD, "must not be negative"},
    {"{'type': 'coverage', 'covers': [[[0], []], [[], []]], 'weights': 1}", BAD, "objective.weights"},
    {"{'type': 'cut', 'edges': [[0]]}", BAD, "an edge is"},
    {"{'type': 'cut', 'edges': [[0, 2]]}", BAD, "objective.edges[0][1]"},
    {"{'type': 'cut', 'edges': [[1, 1, -1]]}", BAD, "must not be negative"},
    {"{'type': 'facility', 'similarities': [[[1], [1]], [[1], [1, 2]]]}", BAD, "similarities[1][1]"},
    {"{'type': 'facility', 'similarities': [[[1], [1]], [[-1], [1]]]}", BAD, "must not be negative"},
    {"{'type': 'influence', 'edges': []}", BAD, "nodes"},
    {"{'type': 'influence', 'nodes': 1, 'edges': []}", BAD, "2 items but only 1 nodes"},
    {"{'type': 'influence', 'nodes': 1e9, 'edges': []}", PAST, "objective.nodes"},
    {"{'type': 'influence', 'nodes': 2, 'edges': [], 'samples': 0}", BAD, "objective.samples"},
    {"{'type': 'influence', 'nodes': 2, 'edges': [], 'samples': 1e30}", PAST, "objective.samples"},
    {"{'type': 'influence', 'nodes': 2, 'edges': [], 'samples': 2e7}", PAST, "cascades"},
    {"{'type': 'influence', 'nodes': 2, 'edges': [], 'seed': -1}", BAD, "a seed is"},
    {"{'type': 'influence', 'nodes': 2, 'edges': [], 'seed': 0.5}", BAD, "a seed is"},
    {"{'type': 'influence', 'nodes': 2, 'edges': [], 'directed': 3}", BAD, "objective.directed"},
    {"{'type': 'influence', 'nodes': 2, 'edges': [], 'candidates': [1, 1]}", BAD, "listed twice"},
    {"{'type': 'influence', 'nodes': 2, 'edges': [], 'candidates': [1, 2]}", BAD, "candidates[1]"},
    {"{'type': 'influence', 'nodes': 2, 'edges': [], 'candidates': [1]}", BAD, "objective.candidates"},
    {"{'type': 'influence', 'nodes': 2, 'edges': [[0, 1]]}", BAD, "an edge is"},
    {"{'type': 'influence', 'nodes': 2, 'edges': [[2, 1, 1]]}", BAD, "objective.edges[0][0]"},
    {"{'type': 'influence', 'nodes': 2, 'edges': [[0, 1, 1, 1.5]]}", BAD, "between 0 and 1"},
    {"{'type': 'influence', 'nodes': 2, 'edges': [[0, 1, -0.1]]}", BAD, "between 0 and 1"},
    {"{'type': 'entropy', 'readings': [[[], []], [[], []]]}", BAD, "at least one number"},
    {"{'type': 'entropy', 'readings': [[[1], [1]], [[1], [null]]]}", BAD, "readings[1][1][0]"},
    {"{'type': 'entropy', 'readings': [[[1], [1]], [[1], [1]]], 'bin_widths': [1, 0]}", BAD, "positive"},
    {"{'type': 'entropy', 'readings': [[[1], [1]], [[1], [1]]], 'bin_widths': [1]}", BAD, "bin_widths"},
    {"{'type': 'features', 'features': [[], []], 'targets': [[], []]}", BAD, "at least one number"},
    {"{'type': 'features', 'features': [[1], [1]], 'targets': [[1, 2], [1, 2]]}", BAD, "targets[0]"},
    {"{'type': 'features', 'features': [[1], [1]], 'targets': [[1], [1]], 'smoothing': -1}", BAD, "negative"},
    {"{'type': 'sum', 'terms': []}", BAD, "at least one term"},
    {"{'type': 'sum', 'terms': [3]}", BAD, "objective.terms[0]"},
    {"{'type': 'sum', 'terms': [{'type': 'cut', 'edges': []}], 'weights': [-1]}", BAD, "negative"},
    {"{'type': 'sum', 'terms': [{'type': 'cut', 'edges': []}], 'weights': [1, 1]}", BAD, "objective.weights"},
    {"{'type': 'sum', 'terms': [{'type': 'cut', 'edge': []}], 'weights': [0]}", BAD, "objective.terms[0]"},
};

/* After the format and an objective that suits any size. */
static const refusal members[] = {
    {"'n': 2", BAD, "k"},
    {"'n': 0, 'k': 1", BAD, "n"},
    {"'n': 1.5, 'k': 1", BAD, "n"},
    {"'n': 1e9, 'k': 1", PAST, "limit of 1000000"},
    {"'n': 1, 'k': 1e40", PAST, "limit of 1000"},
    {"'n': 1e6, 'k': 1000", PAST, "n * k"},
    {"'n': 1, 'k': 1, 'constraint': []", BAD, "constraint"},
    {"'n': 1, 'k': 1, 'constraints': {}", BAD, "constraints"},
    {"'n': 1, 'k': 1, 'constraints': [{'type': 'uniform'}]", BAD, "rank"},
    {"'n': 1, 'k': 1, 'items': ['a', 'b']", BAD, "items"},
    {"'n': 1, 'k': 1, 'labels': [null]", BAD, "labels[0]"},
    {"'n': 1, 'k': 1, 'description': []", BAD, "description"},
};

static const refusal instances[] = {
    {"{'n': 1, 'k': 1}", BAD, "format"},
    {"{'format': 'ksub-instance/2', 'n': 1, 'k': 1}", BAD, "ksub-instance/1"},
    {"{'format': 'ksub-instance/1', 'n': 1, 'k': 1}", BAD, "objective"},
    {"{'format': 'ksub-instance/1', 'n': 99, 'k': 9, 'objective': {'type': 'table', 'values': []}}", PAST,
     "10^99"},
    {"{'format': 'ksub-instance/1', 'n': 14, 'k': 3, 'objective': {'type': 'table', 'values': [1]}}", BAD,
     "values"},
};

static void expect(const char *before, const refusal *expected, const char *after) {
    SCOPED_TEXT(json);
    text_printf(&json, "%s%s%s", before, expected->json, after);
    char *bytes = json.bytes.data;
    for (char *quote = bytes; (quote = strchr(quote, '\''));)
        *quote = '"';
    ksub_instance *problem;
    ksub_error error;
    ksub_status status = ksub_instance_parse(&problem, bytes, text_length(&json), &error);
    tap_refused(status, &error, expected->status, expected->words,
                *expected->json ? expected->json : expected->words);
    ksub_instance_free(problem);
}

/* Lists the numbers from 1 to `count`, each between `left` and `right`. */
static void expect_repeated(const char *before, const char *left, const char *right, int count,
                            const char *after, const char *words) {
    SCOPED_TEXT(json);
    text_printf(&json, "{'format': 'ksub-instance/1', %s", before);
    for (int i = 1; i <= count; i++)
        text_printf(&json, "%s%s%d%s", i > 1 ? "," : "", left, i, right);
    expect(text_string(&json), &(refusal){"", PAST, words}, after);
}

static void test_sizes(void) {
    expect_repeated("'n': 1, 'k': 1, 'constraints': [", "{'type': 'uniform', 'rank': ", "}", 65, "]}",
                    "64 constraints");
    expect_repeated("'n': 1e6, 'k': 4, 'objective': {'type': 'sum', 'terms': [",
                    "{'type': 'cut', 'edges': [[0, ", "]]}", 20, "]}}", "number of terms");
    expect_repeated("'n': 2, 'k': 1, 'objective': {'type': 'cut', 'edges': [", "[0, 1, '1/1000000000000000",
                    "']", 4000, "]}}", "common denominator is past");
    expect_repeated("'n': 12, 'k': 1, 'objective': {'type': 'table', 'values': [", "'1/1000000000000000", "'",
                    4096, "]}}", "objective.values");
    expect_repeated("'n': 1, 'k': 1, 'objective': {'type': 'facility', 'similarities': [[[1e-5000, 1e5000, ",
                    "", "", 70000, "]]]}}", "256 MiB");
    expect_repeated("'n': 1, 'k': 1, 'objective': {'type': 'entropy', 'readings': [[[", "", "",
                    LIMIT_READINGS + 1, "]]]}}", "1000000 numbers");
    expect_repeated("'n': 1, 'k': 1, 'objective': {'type': 'entropy', 'readings': [[[1e4000, ", "", "",
                    200000, "]]]}}", "256 MiB");
    SCOPED_TEXT(start);
    text_printf(&start, "'n': 1, 'k': 1, 'objective': {'type': 'features', 'features': [[0");
    for (int row = 1; row < 2001; row++)
        text_printf(&start, ",%d", row);
    text_printf(&start, "]], 'targets': [[");
    expect_repeated(text_string(&start), "", "", 2001, "]]}}", "put the numbers in bins");
}

int main(void) {
    for (size_t i = 0; i < sizeof objectives / sizeof *objectives; i++)
        expect("{'format': 'ksub-instance/1', 'n': 2, 'k': 2, 'objective': ", &objectives[i], "}");
    for (size_t i = 0; i < sizeof members / sizeof *members; i++)
        expect("{'format': 'ksub-instance/1', 'objective': {'type': 'cut', 'edges': []}, ", &members[i], "}");
    for (size_t i = 0; i < sizeof instances / sizeof *instances; i++)
        expect("", &instances[i], "");
    test_sizes();
    return tap_done();
}
