/* Seeded random instances, for `ksub generate`, `validate`, tests and fuzzers. */
#ifndef KSUB_MODEL_GENERATE_H
#define KSUB_MODEL_GENERATE_H

#include "base/doc.h"
#include "base/random.h"

/* The objective types that can be generated, NULL-terminated. */
extern const char *const generate_objective_types[];

/* A k-submodular, non-negative objective. If `monotone` it is monotone; otherwise it is not, wherever the
 * type and size allow that. The type "table" gives functions that are no sum of the other kinds, often with
 * f(0) > 0, ties and zero gains. Only "table", "cut" and "sum" can be non-monotone; a monotone "cut" comes as
 * a sum with a linear term that makes up for its losses. */
ksub_status generate_objective(doc **out, pool *memory, const char *type, int n, int k, bool monotone,
                               rng *generator, ksub_error *error);

/* The constraint types that can be generated, NULL-terminated. */
extern const char *const generate_constraint_types[];

/* A constraint whose largest feasible sets have about `size` items. */
ksub_status generate_constraint(doc **out, pool *memory, const char *type, int n, int k, int size,
                                rng *generator, ksub_error *error);

/* A whole instance tree around an objective. `constraints` is an array, or NULL for none. */
doc *generate_instance(pool *memory, int n, int k, doc *objective_description, doc *constraints);

#endif
