/* Descriptions that favour the edges: loops, repeats, empty lists, and numbers at the borders of a word. */
#ifndef KSUB_T_OBJECTIVE_DRAWN_H
#define KSUB_T_OBJECTIVE_DRAWN_H

#include "base/random.h"
#include "base/text.h"

/* Every type can be drawn. Influence graphs have probabilities of 0 and 1 only. */
void draw_description(text *out, const char *type, int n, int k, rng *generator);

#endif
