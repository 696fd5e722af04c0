#include "validate/reply.h"

#include "io/json.h"
#include <stdio.h>
#include <string.h>

enum { QUOTED_BYTES = 120 };

ksub_status answer_new(ksub_answer *out, pool *memory, operation op, int n, int k, ksub_error *error) {
    bool has_matrix = op != OP_VALUE && op < OP_ROUND;
    *out = (ksub_answer){.value = pool_rationals(memory, 1), .labels = POOL_ARRAY(memory, int, n)};
    if (has_matrix)
        out->matrix = op == OP_HESSIAN ? matrix_new(memory, n * k, n * k) : matrix_new(memory, n, k);
    return out->value && out->labels && (out->matrix || !has_matrix) ? KSUB_OK : OUT_OF_MEMORY(error);
}

static ksub_status read_result(const ksub_answer *out, pool *memory, const doc *result, operation op, int n,
                               int k, ksub_error *error) {
    if (op == OP_SOLVE) {
        const doc *solution, *value;
        TRY(doc_expect_object(result, error));
        TRY(doc_require(&solution, result, "solution", error));
        TRY(doc_require(&value, result, "value", error));
        TRY(doc_read_labels(out->labels, solution, n, k, error));
        return doc_read_number(out->value, value, error);
    }
    /* The result may stand alone, or in an object as the command of the same name prints it. */
    const char *key = op == OP_ESTIMATE ? "gradient" : op == OP_ROUND ? "solution" : operation_names[op];
    if (doc_member(result, key))
        result = doc_member(result, key);
    if (op == OP_VALUE)
        return doc_read_number(out->value, result, error);
    if (op == OP_ROUND)
        return doc_read_labels(out->labels, result, n, k, error);
    matrix *entries;
    TRY(doc_read_matrix(&entries, memory, result, out->matrix->rows, out->matrix->columns, error));
    matrix_copy(out->matrix, entries);
    return KSUB_OK;
}

/* As Python, C, R and Julia print them. */
static bool holds_no_finite_number(const char *bytes, size_t length) {
    static const char *const spellings[] = {"NaN", "nan", "Inf", "inf"};
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++)
        for (const char *at = bytes, *end = bytes + length;
             (at = memmem(at, (size_t)(end - at), spellings[i], 3)); at += 3)
            if (at > bytes && at[-1] && strchr(":[,-\" ", at[-1]) && bytes[0] == '{' &&
                (at + 3 == end || strchr(",]}\"i ", at[3])))
                return true;
    return false;
}

static ksub_status blame(verdict *found, finding kind, const char *what, const ksub_error *cause,
                         const char *bytes, size_t length) {
    int shown = length < QUOTED_BYTES ? (int)length : QUOTED_BYTES;
    const char *more = length > QUOTED_BYTES ? "..." : "";
    if (holds_no_finite_number(bytes, length))
        return CONCLUDE(found, FAULT_NOT_FINITE, "the reply holds NaN or an infinity: %.*s%s", shown, bytes,
                        more);
    return CONCLUDE(found, kind, "%s (%.400s): %.*s%s", what, cause->message, shown, bytes, more);
}

ksub_status reply_read(const ksub_answer *out, verdict *found, operation op, int n, int k, const char *bytes,
                       size_t length, ksub_error *error) {
    SCOPED_POOL(memory);
    ksub_error cause;
    doc *reply;
    ksub_status status = json_parse(&reply, &memory, bytes, length, &cause);
    if (status == KSUB_ENVIRONMENT)
        return OUT_OF_MEMORY(error);
    if (status != KSUB_OK)
        return blame(found, FAULT_PROTOCOL,
                     "a line on standard output is not JSON; messages belong on standard error", &cause,
                     bytes, length);
    const doc *result = doc_member(reply, "result"), *excuse = doc_member(reply, "unsupported");
    if (excuse && doc_type_of(excuse) != DOC_NULL && (!result || doc_type_of(result) == DOC_NULL)) {
        const char *reason;
        bool given = doc_read_string(&reason, excuse, NULL) == KSUB_OK;
        return CONCLUDE(found, FOUND_UNSUPPORTED, "unsupported: %.200s", given ? reason : "no reason given");
    }
    if (!result) {
        error_write(&cause, "it needs \"result\" or \"unsupported\"");
        return blame(found, FAULT_PROTOCOL, "the line is no reply", &cause, bytes, length);
    }
    status = read_result(out, &memory, result, op, n, k, &cause);
    if (status == KSUB_ENVIRONMENT)
        return OUT_OF_MEMORY(error);
    return status == KSUB_OK
               ? KSUB_OK
               : blame(found, FAULT_MALFORMED, "the result has the wrong form", &cause, bytes, length);
}

ksub_status reply_write(text *out, const ksub_answer *answer, operation op, int n, ksub_error *error) {
    SCOPED_POOL(memory);
    doc *reply = doc_object(&memory);
    if (op == OP_SOLVE) {
        doc *result = doc_put(reply, "result", doc_object(&memory));
        doc_put(result, "solution", doc_ints(&memory, answer->labels, n));
        doc_put(result, "value", doc_exact(&memory, answer->value));
    } else
        doc_put(reply, "result",
                op == OP_VALUE   ? doc_exact(&memory, answer->value)
                : op == OP_ROUND ? doc_ints(&memory, answer->labels, n)
                                 : doc_exact_matrix(&memory, answer->matrix));
    TRY(doc_status(reply, error));
    json_write(out, reply, JSON_LINE);
    return text_status(out, error);
}
