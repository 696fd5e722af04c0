/* Changing a case (see trial.h) without knowing more of its types than where their items, labels and numbers
 * are. The result need not be a valid case: trial_new decides that. */
#ifndef KSUB_VALIDATE_REWRITE_H
#define KSUB_VALIDATE_REWRITE_H

#include "base/doc.h"
#include "base/vector.h"

/* What a number stands for. These are bits, so that several can be named at once. */
typedef enum { ROLE_VALUE = 1, ROLE_COST = 2, ROLE_BUDGET = 4, ROLE_CAPACITY = 8, ROLE_INPUT = 16 } role;

/* Zeroed, it changes nothing. */
typedef struct {
    int first_item, dropped_items; /* these are left unassigned, and the later ones renumbered */
    int held_label;                /* in a table they are held at this label instead */
    bool with_room;                /* budgets and capacities give up what those items would take */
    int dropped_label;             /* 1..k */
    int added_labels;              /* copies of the last one, without mass; not for a table */
    int dropped_constraint;        /* counted from 1 */
    /* Called for each number that is kept, in the order of the tree. */
    void (*change)(mpq_ptr number, role meaning, void *data);
    void *data;
} rewrite;

/* The source must be a valid case. NULL when memory runs out. */
doc *case_rewrite(pool *memory, const doc *source, const rewrite *how);

typedef struct {
    int count;
    mpq_ptr values;
    role *roles;
} case_numbers;

ksub_status case_get_numbers(case_numbers *out, pool *memory, const doc *source, ksub_error *error);
/* The case that they were taken from, with the values that they have now; NULL when memory runs out. */
doc *case_with_numbers(pool *memory, const doc *source, const case_numbers *numbers);

/* Multiplies those with one of the roles by the factor. */
void numbers_scale(const case_numbers *numbers, unsigned roles, mpq_srcptr factor);
/* Scales them to whole numbers without a common divisor. */
void numbers_make_whole(const case_numbers *numbers, unsigned roles);

#endif
