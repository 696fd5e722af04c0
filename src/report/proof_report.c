#include "report/proof_report.h"

#include "model/objective/callback.h"
#include "report/report.h"
#include "report/solution_text.h"

static doc *start_fields(pool *memory, bool valid) {
    doc *fields = doc_object(memory);
    doc_put(fields, "valid", doc_bool(memory, valid));
    doc_put(fields, "format", doc_string(memory, "ksub-proof/1"));
    return fields;
}

static void assume(doc *assumed, text *summary, const char *name, const char *meaning) {
    doc_push_string(assumed, name);
    report_heading(summary, doc_count(assumed) == 1 ? "Assumed" : "");
    text_printf(summary, "%s", meaning);
}

static void put_assumed(doc *assumed, text *summary, const instance *problem, const proof_verdict *verdict) {
    if (objective_is_callback(problem->f) && verdict->used_gains) {
        assume(assumed, summary, "gains_never_rise", "no gain of f rises as items are added");
        if (mpq_sgn(verdict->radius)) {
            text_printf(summary, ", but for errors of up to ");
            text_bound(summary, verdict->radius, FROM_BELOW);
            text_printf(summary, " in its values");
        }
        text_printf(summary, "\n");
        if (callback_has_gains(problem->f))
            assume(assumed, summary, "gains_match_values", "the function for gains agrees with f\n");
    }
    if (instance_has_callback_matroid(problem))
        assume(assumed, summary, "matroid", "each function for independence is that of a matroid\n");
}

ksub_status proof_report_valid(ksub_report **out, const instance *problem, const proof_verdict *verdict,
                               const meter *work, ksub_error *error) {
    SCOPED_POOL(memory);
    SCOPED_TEXT(summary);
    SCOPED_TEXT(premises);
    bool optimal = mpq_equal(verdict->value, verdict->bound), asked = objective_is_callback(problem->f);
    doc *fields = start_fields(&memory, true);
    doc_put(fields, "solution", doc_ints(&memory, verdict->solution, problem->n));
    doc_put(fields, "value", doc_exact(&memory, verdict->value));
    doc_put(fields, "upper_bound", doc_exact(&memory, verdict->bound));
    doc_put(fields, "optimal", doc_bool(&memory, optimal));
    doc_put(fields, "nodes", doc_integer(&memory, (long)verdict->nodes));
    doc_put(fields, "queries", asked ? doc_integer(&memory, (long)meter_queries(work)) : doc_null(&memory));
    doc_put(fields, "radius", doc_exact(&memory, verdict->radius));
    doc *assumed = doc_put(fields, "assumed", doc_array(&memory));
    TRY(doc_status(fields, error));
    put_assumed(assumed, &premises, problem, verdict);
    TRY(text_status(&premises, error));

    text_printf(&summary, "Valid%s: ", text_length(&premises) ? ", if what is assumed below holds" : "");
    if (optimal) {
        text_printf(&summary, "the solution is optimal.\n");
    } else {
        text_printf(&summary, "no feasible assignment is worth more than ");
        text_bound(&summary, verdict->bound, FROM_ABOVE);
        text_printf(&summary, ".\n");
    }
    solution_text(&summary, problem, verdict->solution, verdict->value);
    report_heading(&summary, "Proof");
    text_printf(&summary, "%lu node%s\n%s", verdict->nodes, verdict->nodes == 1 ? "" : "s",
                text_string(&premises));
    return report_new(out, &memory, fields, &summary, error);
}

ksub_status proof_report_refuted(ksub_report **out, long line, const char *reason, ksub_error *error) {
    SCOPED_POOL(memory);
    SCOPED_TEXT(summary);
    doc *fields = start_fields(&memory, false);
    doc_put(fields, "line", doc_integer(&memory, line));
    doc_put(fields, "reason", doc_string(&memory, reason));
    text_printf(&summary, "Refuted at line %ld: %s.\n", line, reason);
    return report_new(out, &memory, fields, &summary, error);
}
