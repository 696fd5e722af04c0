/* What an implementation offers and claims: its reply to hello, with the defaults filled in. */
#ifndef KSUB_VALIDATE_CLAIMS_H
#define KSUB_VALIDATE_CLAIMS_H

#include "base/doc.h"

typedef enum {
    OP_VALUE,
    OP_GRADIENT,
    OP_HESSIAN,
    OP_ESTIMATE,
    OP_DIRECTION,
    OP_ROUND,
    OP_SOLVE,
    OP_COUNT
} operation;

/* NULL-terminated. */
extern const char *const operation_names[OP_COUNT + 1];

static inline bool operation_is_constrained(operation op) {
    return op >= OP_DIRECTION;
}

/* The key of the request's matrix: "x", "gradient", or NULL. */
const char *operation_input(operation op);

typedef enum { CLAIM_UNSTATED, CLAIM_NO, CLAIM_YES } claim;

typedef struct {
    bool offers[OP_COUNT];
    bool exact, monotone_only, maximal;
    claim randomized, marginals;
    int min_k, max_k, max_n, min_constraints, max_constraints;
    const doc *objectives, *constraints; /* arrays of names, or NULL */
    mpq_ptr ratio;                       /* 0 if none is claimed */
    mpq_ptr tolerance;
    const doc *stated;   /* the reply itself */
    const char *unknown; /* the keys and names in it that mean nothing here, or "" */
} claims;

/* Reads a reply to hello from memory. KSUB_BAD_INPUT or KSUB_PAST_LIMIT says what is wrong with it. */
ksub_status claims_read(claims *out, pool *memory, const char *bytes, size_t length, ksub_error *error);

/* Whether the objective can be sent as it is. */
bool claims_take_objective(const claims *offer, const doc *objective_description);
bool claims_take_objective_type(const claims *offer, const char *type);
bool claims_take_constraint_type(const claims *offer, operation op, const char *type);

/* The "type" of an objective or a constraint, or "". */
const char *description_type(const doc *description);

#endif
