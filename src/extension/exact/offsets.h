/* Listing where the entries that a plan reads lie in the table. */
#ifndef KSUB_EXTENSION_OFFSETS_H
#define KSUB_EXTENSION_OFFSETS_H

#include "extension/exact/plan.h"

/* Fill plan->offsets and plan->fixed, once the axes are arranged and the block is chosen. */
ksub_status offsets_list_block(contraction_plan *plan, ksub_error *error);
ksub_status offsets_list_fixed(contraction_plan *plan, ksub_error *error);

#endif
