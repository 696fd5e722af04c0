/* One run of `validate`: a list of checks, each a series of cases that ends at its first fault. */
#ifndef KSUB_VALIDATE_CAMPAIGN_H
#define KSUB_VALIDATE_CAMPAIGN_H

#include "validate/cases/maker.h"
#include "validate/counterexample.h"

typedef struct {
    const ksub_options *options;
    uint64_t seed;
    int shard, shards; /* the checks whose number leaves this remainder */
    int rounds;
    long patience;   /* milliseconds for one reply */
    long time_limit; /* microseconds; 0 for none */
    mpq_ptr false_alarm;
    const char *save, *replay, *only;
    const doc **instances;
    int instance_count;
} settings;

ksub_status settings_read(settings *out, pool *memory, const ksub_options *options, ksub_error *error);

typedef struct {
    char name[80];
    const char *excuse; /* why it is skipped whatever the child would answer, or NULL */
    maker cases;
} check;

/* Appends every check of the whole campaign, whatever the shard, to a vector of `check`. */
ksub_status plan_checks(vector *out, const settings *run, const claims *offer, ksub_error *error);

typedef struct {
    int cases;       /* judged */
    int unsupported; /* declined by the child */
    int too_slow;    /* not sent, since smaller ones took too long */
    int unrated;
    double lowest; /* share of the optimum in a case of one draw; 1 if there is none */
    bool cut_short;
    ksub_error excuse; /* why the last case that was not judged was not */
    verdict found;
} tally;

/* What the run has to say, as it goes. */
typedef struct {
    pool memory;
    text tap;
    doc *fields, *checks, *failures, *notes;
    int results, failed, skipped;
    long cases, left_gain, unrated, incomplete;
    ksub_error first_excuse;
    ksub_error left_example; /* the shortest request whose answer left out a gain, with the sentence */
    size_t left_length;
} journal;

void journal_open(journal *log, const settings *run);
void journal_add_claims(journal *log, const claims *offer);
void journal_add_check(journal *log, const char *name, const tally *result);
/* For a passing case in which a solution left out an item that fits and adds value. */
void journal_add_left_gain(journal *log, const trial *ready, const verdict *found);
/* Describes, and saves, the counterexample of the check just added. */
ksub_status journal_add_counterexample(journal *log, const settings *run, const char *name,
                                       const counterexample *example, const claims *offer, ksub_error *error);
/* For a child that failed to say hello. */
void journal_add_misbehaviour(journal *log, const verdict *found);
/* Makes the report, and returns the run's status. */
ksub_status journal_close(ksub_report **out, journal *log, const settings *run, const subject *tested,
                          ksub_error *error);
void journal_release(journal *log);

ksub_status campaign_run(journal *log, const settings *run, subject *tested, const claims *offer,
                         ksub_error *error);
ksub_status campaign_replay(journal *log, const settings *run, subject *tested, const claims *offer,
                            ksub_error *error);

#endif
