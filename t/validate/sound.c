/* Right implementations raise no false alarm. KSUB_ROUNDS is the number of seeds. */
#include "support/tap.h"
#include "validate/planted.h"
#include <inttypes.h>
#include <ksub/operations.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static ksub_status take_matrix(ksub_matrix *out, const ksub_report *report, const char *field) {
    ksub_matrix *found;
    TRY(ksub_report_matrix(&found, report, field, &tap_error));
    matrix_copy(out, found);
    ksub_matrix_free(found);
    return KSUB_OK;
}

static void set_number(ksub_options *options, const char *name, uint64_t value) {
    char written[24];
    snprintf(written, sizeof written, "%" PRIu64, value);
    MUST(ksub_options_set(options, name, written, &tap_error));
}

static ksub_status ask_library(ksub_report **report, const ksub_answer *out, const ksub_request *request,
                               ksub_options *options) {
    const char *op = request->op;
    set_number(options, "threads", 1);
    if (strcmp(op, "solve") == 0) {
        MUST(ksub_options_set(options, "algorithm", "greedy", &tap_error));
        TRY(ksub_solve(report, request->instance, options, &tap_error));
        TRY(ksub_report_labels(out->labels, request->instance->n, *report, "solution", &tap_error));
        return ksub_report_number(out->value, *report, "value", &tap_error);
    }
    if (strcmp(op, "estimate") == 0) {
        MUST(ksub_options_set(options, "engine", "sampled", &tap_error));
        set_number(options, "samples", (uint64_t)request->samples);
        set_number(options, "seed", request->seed);
    }
    bool second = strcmp(op, "hessian") == 0;
    if (second)
        MUST(ksub_options_set(options, "hessian", "yes", &tap_error));
    TRY(ksub_eval(report, request->instance, request->input, options, &tap_error));
    return out->matrix ? take_matrix(out->matrix, *report, second ? "hessian" : "gradient")
                       : ksub_report_number(out->value, *report, "value", &tap_error);
}

/* The exact implementation is the library, through its public interface. */
static ksub_status library_answer(const ksub_answer *out, const ksub_request *request, void *data) {
    (void)data;
    ksub_options *options;
    ksub_report *report = NULL;
    MUST(ksub_options_new(&options, &tap_error));
    ksub_status status = ask_library(&report, out, request, options);
    if (status != KSUB_OK)
        tap_note("%s", tap_error.message);
    ksub_report_free(report);
    ksub_options_free(options);
    return status;
}

#define MATROIDS "'uniform','partition','laminar','graphic','linear','bases'"

static const struct {
    const char *name;
    ksub_answer_fn answer;
    planted_style style;
    const char *claims;
} subjects[] = {
    {"exact", library_answer, PLAIN,
     "'ops':['value','gradient','hessian','estimate','solve'],'numbers':'exact','monotone_only':true,"
     "'constraints':['laminar'],'ratio':'1/2'"},
    {"exact, on every type of objective", library_answer, PLAIN,
     "'ops':['value','gradient'],'numbers':'exact','objectives':['linear','coverage','cut','facility','"
     "influence',"
     "'entropy','features','sum'],'max_n':4,'max_k':3"},
    {"floating point", planted_answer, PLAIN,
     "'ops':['value','gradient','hessian','estimate','direction','round'],'constraints':['uniform','"
     "partition','knapsack']"},
    {"greedy under matroids", planted_answer, PLAIN,
     "'ops':['direction','solve'],'monotone_only':true,'constraints':[" MATROIDS
     "],'min_constraints':0,'ratio':0.5,"
     "'maximal':true"},
    {"greedy at k = 1, on facilities", planted_answer, PLAIN,
     "'ops':['solve'],'monotone_only':true,'constraints':['uniform'],'max_k':1,'ratio':0.6321205588285577,"
     "'objectives':['facility']"},
    {"greedy without monotonicity", planted_answer, PLAIN, "'ops':['solve'],'ratio':0.3333333333333333"},
    {"other ties, estimator and rounding", planted_answer, OTHER,
     "'ops':['value','estimate','direction','round'],'constraints':['partition','knapsack'],'randomized':"
     "true"},
    {"exhaustive search", planted_answer, OTHER,
     "'ops':['solve'],'constraints':['graphic','knapsack','label_size','label_knapsack'],'max_constraints':3,"
     "'ratio':1,"
     "'max_n':5,'max_k':4"},
    {"drawn labels, then the better end", planted_answer, RANDOMIZED,
     "'ops':['round'],'constraints':['uniform'],'monotone_only':true,'randomized':true,'max_n':3,'max_k':3"},
    {"randomized, and exactly at its ratio", planted_answer, RANDOMIZED,
     "'ops':['estimate','solve'],'randomized':true,'ratio':'1/2','max_n':3,'max_k':2"},
};

/* Past 4096 entries the judge takes closed forms, while the library here enumerates. */
static void test_own_instance(void) {
    char path[] = "validate-instance-XXXXXX";
    ksub_options *options;
    ksub_report *made, *report;
    MUST(ksub_options_new(&options, &tap_error));
    MUST(ksub_options_set(options, "objective", "facility", &tap_error));
    set_number(options, "n", 8);
    set_number(options, "k", 2);
    MUST(ksub_generate(&made, options, &tap_error));
    close(mkstemp(path));
    MUST(ksub_report_save(made, path, &tap_error));
    ksub_status status =
        validate_with(&report, "'ops':['hessian'],'numbers':'exact','objectives':['facility'],'max_k':2",
                      library_answer, NULL, "instance", path);
    tap_ok(status == KSUB_OK && strstr(ksub_report_text(report), "hessian/instance/1 (1 case)"),
           "a Hessian by closed forms equals the enumerated one");
    unlink(path);
    ksub_report_free(report);
    ksub_report_free(made);
    ksub_options_free(options);
}

int main(int count, char **words) {
    rng generator = tap_rng();
    for (size_t i = 0; i < sizeof subjects / sizeof *subjects; i++) {
        int seeds = tap_rounds(1), passed = 0;
        if (count > 1 && !strstr(subjects[i].name, words[1]))
            continue;
        for (int round = 0; round < seeds; round++) {
            char seed[24];
            snprintf(seed, sizeof seed, "%" PRIu64, rng_next(&generator));
            planted subject = {SOUND, subjects[i].style, 0};
            ksub_report *report;
            ksub_status status =
                validate_with(&report, subjects[i].claims, subjects[i].answer, &subject, "seed", seed);
            passed += status == KSUB_OK;
            if (status != KSUB_OK)
                tap_note("seed %s: %s\n%s", seed, tap_error.message, report ? ksub_report_text(report) : "");
            ksub_report_free(report);
        }
        tap_ok(passed == seeds, "%s: passes under %d of %d seeds", subjects[i].name, passed, seeds);
    }
    test_own_instance();
    return tap_done();
}
