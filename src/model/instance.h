/* An objective with its constraints and names. */
#ifndef KSUB_MODEL_INSTANCE_H
#define KSUB_MODEL_INSTANCE_H

#include "base/limits.h"
#include "base/text.h"
#include "base/turn.h"
#include "model/constraint.h"
#include "model/objective.h"

typedef struct ksub_instance {
    int n, k;
    const objective *f;
    constraint constraints[LIMIT_CONSTRAINTS];
    int constraint_count;
    const int *fixed; /* n labels that every solution has, 0 where free; NULL if there is none */
    const char **item_names, **label_names; /* n and k strings, or NULL */
    turn *matroid_calls; /* shared with f if that is a callback too, since they may share their data */
    pool memory;         /* owns all of the above */
} instance;

/* Reads a whole "ksub-instance/1" tree, which may be released afterwards. With `without_objective` that key
 * is optional and ignored, and the caller sets f. */
ksub_status instance_from_doc(instance **out, const doc *description, bool without_objective,
                              ksub_error *error);

/* KSUB_BAD_INPUT below 1; KSUB_PAST_LIMIT past the limits on n, k and n * k. */
ksub_status instance_check_size(int n, int k, ksub_error *error);

/* An instance without constraints, whose f the caller sets. */
ksub_status instance_new(instance **out, int n, int k, ksub_error *error);

/* Makes f the caller's own function. */
ksub_status instance_set_callback(instance *problem, ksub_objective_fn value, void *data, ksub_error *error);

/* Reads a constraint and adds it; on failure the instance is as it was. */
ksub_status instance_add_constraint(instance *problem, const doc *description, ksub_error *error);

ksub_status instance_add_matroid(instance *problem, ksub_matroid_fn independent, void *data,
                                 ksub_error *error);

/* Frees the instance with the pool; false when memory runs out, in which case it is freed at once. */
bool instance_adopt(pool *memory, instance *problem);

/* Copies the n labels as the fixed ones. KSUB_BAD_INPUT, changing nothing, if they are not feasible. */
ksub_status instance_fix(instance *problem, const int *labels, ksub_error *error);
bool instance_keeps_fixed(const instance *problem, const int *labels);

int instance_count_family(const instance *problem, constraint_family family);
bool instance_has_callback_matroid(const instance *problem);
/* Whether the labels keep the fixed ones and meet the constraints. */
ksub_status instance_feasible(bool *out, const instance *problem, const int *labels, ksub_error *error);

/* For a person: the name made printable, or else "item 3", "label 2". */
void instance_item_name(text *out, const instance *problem, int item);
void instance_label_name(text *out, const instance *problem, int label);

#endif
