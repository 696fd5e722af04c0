#include "validate/judge/hearing.h"

#include "validate/rewrite.h"

ksub_status hearing_ask(hearing *now, long draw, ksub_error *error) {
    SCOPED_TEXT(request);
    process_line reply;
    now->found->draw = draw;
    trial_write_request(&request, now->ready, draw);
    TRY(text_status(&request, error));
    TRY(subject_ask(&reply, now->found, now->bench->tested,
                    (process_line){text_string(&request), text_length(&request)}, error));
    return reply_read(&now->answer, now->found, now->ready->op, now->n, now->k, reply.bytes, reply.length,
                      error);
}

bool hearing_is_late(const hearing *now) {
    return now->found->cut_short = process_clock() > now->bench->stop_at;
}

bool differs(mpq_srcptr a, mpq_srcptr b, mpq_srcptr slack) {
    RATIONAL(gap);
    mpq_sub(gap, a, b);
    mpq_abs(gap, gap);
    return mpq_cmp(gap, slack) > 0;
}

uint64_t labels_digest(const int *labels, int n) {
    uint64_t digest = 0;
    for (int item = 0; item < n; item++)
        digest = (digest + (uint64_t)labels[item] + 1) * 0x9e3779b97f4a7c15U;
    return digest;
}

/* By a millionth of the budget, or of 1 if that is more. */
static void loosen_budget(mpq_ptr number, role meaning, void *data) {
    (void)data;
    if (meaning != ROLE_BUDGET)
        return;
    RATIONAL(margin);
    mpq_set_ui(margin, 1, 1);
    rational_keep_max(margin, number);
    rational_scale(margin, margin, 1, 1000000);
    mpq_add(number, number, margin);
}

/* Names the first constraint that the labels break, once floating point has been given its due. */
static ksub_status blame_constraint(hearing *now, ksub_error *error) {
    SCOPED_POOL(scratch);
    instance *problem = now->ready->problem;
    if (!now->bench->offer->exact) {
        const doc *loose = case_rewrite(&scratch, now->ready->source, &(rewrite){.change = loosen_budget});
        TRY(doc_status(loose, error));
        TRY(instance_from_doc(&problem, doc_member(loose, "instance"), true, error));
        if (!instance_adopt(&scratch, problem))
            return OUT_OF_MEMORY(error);
    }
    const int *labels = now->answer.labels;
    for (int i = 0; i < problem->constraint_count; i++) {
        const constraint *rule = &now->ready->problem->constraints[i];
        packing *alone;
        TRY(packing_new(&alone, &scratch, &problem->constraints[i], 1, now->n, error));
        if (packing_load(alone, labels))
            continue;
        if (rule->family != CONSTRAINT_KNAPSACK)
            return CONCLUDE(now->found, FAULT_INFEASIBLE, "the solution %s breaks constraint %d (%s)",
                            figure_labels(labels, now->n).text, i, rule->type);
        RATIONAL(cost);
        for (int item = 0; item < now->n; item++)
            if (labels[item])
                mpq_add(cost, cost, rule->costs + item);
        verdict_compare(now->found, rule->budget, cost);
        return CONCLUDE(now->found, FAULT_INFEASIBLE,
                        "the solution %s costs %s, but the budget of constraint %d is %s",
                        figure_labels(labels, now->n).text, figure_beside(cost, rule->budget).text, i,
                        figure_plain(rule->budget).text);
    }
    return KSUB_OK;
}

ksub_status hearing_check_solution(mpq_ptr value, hearing *now, ksub_error *error) {
    const instance *problem = now->ready->problem;
    const table *values = now->ready->values;
    if (!now->set)
        TRY(packing_new(&now->set, now->memory, problem->constraints, problem->constraint_count, now->n,
                        error));
    if (!packing_load(now->set, now->answer.labels))
        TRY(blame_constraint(now, error));
    if (!values)
        return objective_value(value, problem->f, now->answer.labels, error);
    table_value(value, values, table_index(values, now->answer.labels));
    return KSUB_OK;
}

ksub_status judge(verdict *out, const court *bench, const trial *ready, ksub_error *error) {
    static ksub_status (*const judges[OP_COUNT])(hearing *, ksub_error *) = {
        judge_exact_answer, judge_exact_answer, judge_exact_answer, judge_estimate,
        judge_direction,    judge_rounding,     judge_solver};
    SCOPED_POOL(memory);
    *out = (verdict){.share = 1};
    hearing now = {bench,   ready, ready->problem->n,  ready->problem->k,
                   &memory, out,   {NULL, NULL, NULL}, NULL};
    TRY(answer_new(&now.answer, &memory, ready->op, now.n, now.k, error));
    ksub_status status = judges[ready->op](&now, error);
    return status == KSUB_REFUTED ? KSUB_OK : status;
}
