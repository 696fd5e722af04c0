/* Every stated limit. GMP cannot recover from a failed allocation, so sizes are checked here first. */
#ifndef KSUB_BASE_LIMITS_H
#define KSUB_BASE_LIMITS_H

#define LIMIT_ITEMS 1000000
#define LIMIT_LABELS 1000
#define LIMIT_PAIRS 4000000 /* n * k, and the entries of any matrix */
#define LIMIT_CONSTRAINTS 64
#define LIMIT_BASES 50000              /* listed for one matroid */
#define LIMIT_BASES_WORK (1L << 24)    /* bases * rank^2 */
#define LIMIT_BASES_COLUMNS (1L << 30) /* bases * n */

#define LIMIT_TIGHT_ROWS 2000          /* at a vertex of a linear program */
#define LIMIT_FRACTIONAL_ITEMS 200     /* of a point, under a matroid that is not laminar */
#define LIMIT_SCALED_BITS (1L << 30)   /* of a row or a point over its common denominator */
#define LIMIT_MIXTURE_ITEMS (1L << 26) /* in all the independent sets that make up a point */

#define LIMIT_TABLE_ENTRIES (1L << 28) /* 4^14 */
#define LIMIT_TABLE_BYTES (3L << 30)
#define LIMIT_EXACT_WORDS (1UL << 25) /* in the results of one call of the exact engine */
#define LIMIT_EXACT_WORK (1UL << 34)  /* entries it reads, times the products of words that each takes */

#define LIMIT_DIGITS 20000  /* of a numerator, a denominator or a decimal */
#define LIMIT_EXPONENT 5000 /* decimal, in either direction */
#define LIMIT_NESTING 64
#define LIMIT_TOKEN_BYTES (8L << 20)  /* of a JSON string, or a field of a table */
#define LIMIT_IMPORT_BYTES (1L << 29) /* of one file, as UTF-8 */
#define LIMIT_IMPORT_CELLS 30000000
#define LIMIT_IMPORT_EDGES 6000000 /* an undirected one counts twice; below LIMIT_JSON_NODES */
#define LIMIT_JSON_NODES 7000000   /* arrays, objects and their members; not the numbers in arrays */

#define LIMIT_OPTIMUM_WORK 20000000000U /* counted nanoseconds of enumeration without a table */
#define LIMIT_SEEDS 2000000
#define LIMIT_DISTRIBUTION_ITEMS 12
#define LIMIT_DISTRIBUTION_BRANCHES 2000000
#define LIMIT_TRACED_STEPS 200000

#define LIMIT_REPLY_BYTES (1L << 24) /* one line from a child process */
#define LIMIT_ORACLE_SECONDS 120     /* for one value */

#define LIMIT_DENOMINATOR_BITS 131072        /* of the common denominator of an objective's numbers */
#define LIMIT_LONG_NUMBER_BYTES (256L << 20) /* of an objective's numerators, where they pass a few words */
#define LIMIT_LIST_ENTRIES 50000000          /* covered elements, similarities, readings; terms times n */
#define LIMIT_TABULATE_SECONDS 200           /* as estimated from sizes, never timed */

#define LIMIT_CERTIFICATE_ITEMS 20 /* each step is compared with every feasible set */

#define LIMIT_INFLUENCE_NODES 10000000
#define LIMIT_INFLUENCE_CASCADES 30000000  /* samples times k */
#define LIMIT_INFLUENCE_ENTRIES 30000000   /* pairs in all distinct samples; directed edges times topics */
#define LIMIT_INFLUENCE_DRAWS 20000000000L /* edges tried in all samples */
#define LIMIT_READINGS 1000000             /* of one sensor; rows of a table of features */
#define LIMIT_FEATURE_MODEL 4000000        /* all features' categories times all targets' classes */
#define LIMIT_FEATURE_COUNTS 1000000000    /* n * k times the rows */
#define LIMIT_FEATURE_OUTCOMES                                                                               \
    (1L << 28) /* a target's classes times the product of its features' categories */
#define LIMIT_GENERATED_NUMBERS 20000000 /* in one generated objective; above 4^12 */

#define LIMIT_SENT_ENTRIES (1L << 20)  /* of a table in a request of `validate` */
#define LIMIT_HISTORY_BYTES (1L << 26) /* of past requests, kept to repeat a fault */
#define LIMIT_DRAWS 100000000
#define LIMIT_CLAIMED_NAMES 100
#define LIMIT_VALIDATED_LABELS 16 /* in cases that `validate` makes */

#define LIMIT_THREADS 256
#define LIMIT_STEPS 10000000
#define LIMIT_SAMPLES 1000000000

#define LIMIT_CLOSED_WORK 60000000000L /* counted nanoseconds of one closed form in rationals */
#define LIMIT_CLOSED_BYTES (1L << 26)  /* of its numerators */

#endif
