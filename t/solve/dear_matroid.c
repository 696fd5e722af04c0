/* A user's test of independence may be slow, so its calls are few, and a cancel is heard between them. */
#include "base/number.h"
#include "base/text.h"
#include "support/tap.h"
#include <ksub/ksub.h>
#include <limits.h>

enum { RANK = 10 };

typedef ksub_status operation(ksub_report **, const ksub_instance *, const ksub_options *, ksub_error *);

typedef struct {
    long calls, cancel_at;
} counter;

static int is_small(const int *items, int count, void *data) {
    (void)items;
    ((counter *)data)->calls++;
    return count <= RANK;
}

static int cancel_when_due(void *data) {
    const counter *user = data;
    return user->calls >= user->cancel_at;
}

/* Item i is worth i + 1 at best, so the last RANK items are optimal. */
static ksub_instance *make_instance(int n, const char *constraints, counter *user) {
    SCOPED_TEXT(json);
    text_printf(&json, "{\"format\":\"ksub-instance/1\",\"n\":%d,\"k\":2,\"constraints\":[%s],", n,
                constraints);
    text_printf(&json, "\"objective\":{\"type\":\"linear\",\"weights\":[");
    for (int item = 0; item < n; item++)
        text_printf(&json, "[%d,1]%s", item + 1, item + 1 < n ? "," : "]}}");
    ksub_instance *problem;
    MUST(ksub_instance_parse(&problem, text_string(&json), text_length(&json), &tap_error));
    MUST(ksub_instance_add_matroid(problem, is_small, user, &tap_error));
    return problem;
}

/* Returns the number of calls, and counts a report whose value or bound is on the wrong side of the optimum.
 */
static long run(int *untrue, operation *call, int n, const char *constraints, long cancel_at) {
    RATIONAL(number);
    counter user = {0, cancel_at};
    ksub_instance *problem = make_instance(n, constraints, &user);
    ksub_options *options;
    ksub_report *report;
    long optimum = RANK * (2 * n - RANK + 1) / 2;
    MUST(ksub_options_new(&options, &tap_error));
    ksub_options_set_cancel(options, cancel_when_due, &user);
    ksub_status status = call(&report, problem, options, &tap_error);
    MUST(call == ksub_opt && status == KSUB_PAST_LIMIT && report ? KSUB_OK : status);
    *untrue +=
        ksub_report_number(number, report, "value", NULL) == KSUB_OK && mpq_cmp_si(number, optimum, 1) > 0;
    *untrue += ksub_report_number(number, report, "upper_bound", NULL) == KSUB_OK &&
               mpq_cmp_si(number, optimum, 1) < 0;
    *untrue +=
        ksub_report_number(number, report, "optimum", NULL) == KSUB_OK && mpq_cmp_si(number, optimum, 1) != 0;
    ksub_report_free(report);
    ksub_options_free(options);
    ksub_instance_free(problem);
    return user.calls;
}

static void test_cancels(operation *call, const char *name, const char *constraints, rng *generator) {
    int untrue = 0, n = 300;
    long whole = run(&untrue, call, n, constraints, LONG_MAX), latest = 0;
    for (int round = tap_rounds(100); round > 0; round--) {
        long due = 1 + (long)rng_below(generator, (uint64_t)(whole >> rng_between(generator, 0, 6)));
        long late = run(&untrue, call, n, constraints, due) - due;
        latest = late > latest ? late : latest;
    }
    tap_ok(!untrue, "%s: %d untrue figures in cancelled runs", name, untrue);
    tap_ok(latest <= 4 * RANK, "%s: at most %ld of %ld calls come after a cancel", name, latest, whole);
}

int main(void) {
    rng generator = tap_rng();
    const char *loose = "{\"type\":\"label_size\",\"capacities\":[10,10]}";
    test_cancels(ksub_solve, "solve", "", &generator);
    test_cancels(ksub_opt, "opt", "", &generator);
    test_cancels(ksub_solve, "solve, two constraints", loose, &generator);
    test_cancels(ksub_opt, "opt, two constraints", loose, &generator);
    int untrue = 0;
    long calls = run(&untrue, ksub_solve, 30, "", LONG_MAX);
    tap_ok(!untrue && calls < 150000, "a solve of 30 items makes %ld calls", calls);
    return tap_done();
}
