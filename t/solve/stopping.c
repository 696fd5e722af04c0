/* A solve that is stopped anywhere, by a cancel or by its queries, still says only what is true. */
#include "base/number.h"
#include "report/solve_report.h"
#include "support/solving.h"
#include "support/tap.h"

typedef struct {
    const objective *f;
    long calls, cancel_after;
} counter;

static ksub_status count_call(mpq_ptr value, const int *labels, void *data, ksub_error *error) {
    counter *user = data;
    user->calls++;
    return objective_value(value, user->f, labels, error);
}

static int cancel_when_due(void *data) {
    return --((counter *)data)->cancel_after < 0;
}

static bool is_sound(const checked_solve *run, const instance *problem, mpq_srcptr optimum) {
    const solver *work = &run->work;
    const incumbent *best = &work->answer.best;
    RATIONAL(value);
    RATIONAL(promised);
    SCOPED_POOL(memory);
    SCOPED_TEXT(summary);
    solve_report_text(&summary, run);
    MUST(doc_status(solve_report_fields(&memory, run), &tap_error));
    MUST(objective_value(value, problem->f, best->labels, &tap_error));
    guarantee_value(promised, work->promise, optimum);
    return !run->tally.broken && solving_feasible(problem, best->labels) && mpq_equal(value, best->value) &&
           (!work->answer.bounded || mpq_cmp(work->answer.bound, optimum) >= 0) &&
           (work->promise->in_expectation || !mpq_sgn(work->promise->ratio) ||
            mpq_cmp(value, promised) >= 0) &&
           (work->first.complete || !mpq_sgn(work->of_greedy.ratio));
}

typedef struct {
    int runs, sound, stopped, before_greedy_ended, before_method_ended;
} record;

static void try_stop(record *seen, const instance *problem, mpq_srcptr optimum, rng *generator) {
    static const char *const algorithms[] = {"auto", "auto", "greedy", "monotone", "top-two"};
    SCOPED_POOL(memory);
    SCOPED_TEXT(flags);
    bool by_queries = rng_below(generator, 2), as_callback = by_queries || rng_below(generator, 2);
    long when = 1 + (long)rng_below(generator, 1UL << rng_between(generator, 1, as_callback ? 13 : 6));
    counter user = {problem->f, 0, by_queries ? INT32_MAX : when - 1};
    instance asked = *problem;
    objective *f;
    MUST(objective_from_callback(&f, &memory, problem->n, problem->k, count_call, &user, &tap_error));
    asked.f = as_callback ? f : problem->f;
    text_printf(&flags, "algorithm %s steps 4 samples 4 eta 1e-20 tolerance 1e-6",
                algorithms[rng_below(generator, 5)]);
    if (by_queries)
        text_printf(&flags, " max-queries %ld", when);
    ksub_options *options = solving_options(&memory, text_string(&flags));
    ksub_options_set_cancel(options, cancel_when_due, &user);
    checked_solve *run;
    MUST(solving_try(&run, &memory, &asked, options));
    stop_reason expected = by_queries ? STOP_QUERIES : STOP_INTERRUPT;
    bool counted = !as_callback || (long)checked_solve_queries(run) == user.calls;
    bool obeyed = by_queries ? user.calls <= when : user.cancel_after >= 0 || run->work.stopped == expected;
    if (!counted || !obeyed || !is_sound(run, problem, optimum))
        tap_note("run %d, %s: counted %d, obeyed %d", seen->runs, text_string(&flags), counted, obeyed);
    else
        seen->sound++;
    seen->runs++;
    seen->stopped += run->work.stopped == expected;
    seen->before_greedy_ended += !run->work.first.complete;
    seen->before_method_ended += run->work.uses_method && run->work.method.starved;
}

int main(void) {
    rng generator = tap_rng();
    record seen = {0};
    for (int round = tap_rounds(80); round > 0; round--) {
        SCOPED_POOL(memory);
        RATIONAL(optimum);
        instance_shape shape = {6, 1 + round % 3, round % 2, round / 3 % 3, round / 9 % 3, 3};
        const instance *problem = solving_draw(&memory, shape, &generator);
        if (round % 5 == 0)
            problem = solving_fix_some(&memory, problem, &generator);
        solving_plain_optimum(optimum, problem);
        for (int stops = 0; stops < 8; stops++)
            try_stop(&seen, problem, optimum, &generator);
    }
    tap_ok(seen.sound == seen.runs, "%d of %d runs are sound, and count and obey", seen.sound, seen.runs);
    tap_ok(3 * seen.stopped > seen.runs, "%d were stopped", seen.stopped);
    tap_ok(20 * seen.before_greedy_ended > seen.runs, "%d of them before greedy ended",
           seen.before_greedy_ended);
    tap_ok(40 * seen.before_method_ended > seen.runs, "and %d inside Frank-Wolfe", seen.before_method_ended);
    return tap_done();
}
