/* Objectives from JSON text, and their definitions word for word, as a second opinion for the tests. */
#ifndef KSUB_T_OBJECTIVES_H
#define KSUB_T_OBJECTIVES_H

#include "base/number.h"
#include "base/text.h"
#include "model/objective.h"

/* Both bail out if they fail. */
doc *description_parsed(pool *memory, const char *json);
const objective *objective_described(pool *memory, const doc *description, int n, int k);

/* f of the labels, straight from the description. Exact, but for entropy and features, which are within
 * 2^-50. An influence graph must have few edges whose probability is not 0 or 1; the result is the true
 * expectation, without samples. */
void plain_objective_value(mpq_ptr out, const doc *description, int n, int k, const int *labels);
void plain_entropy(mpq_ptr out, const doc *description, int n, const int *labels);
void plain_features(mpq_ptr out, const doc *description, int n, int k, const int *labels);

/* An element of an array that is an array, or a small whole number. */
const doc *array_at(const doc *array, int index);
int whole_at(const doc *array, int index);

#endif
