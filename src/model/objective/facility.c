#include "model/objective/facility.h"

#include "model/objective/kind.h"

typedef struct {
    const doc **arrays;
    size_t clients;
} similarity_rows;

/* Similarities are named by their positions in the list. */
typedef struct {
    int *best;   /* for each client, its largest similarity to a chosen pair, or -1 if none is chosen */
    int *chosen; /* the first similarity of each chosen pair */
    int chosen_count;
    int64_t *best_words; /* for each client, that similarity itself, if they are words */
} facility_state;

static ksub_status similarity(mpq_ptr value, size_t index, const void *data, ksub_error *error) {
    const similarity_rows *source = data;
    return weight_at(value, source->arrays[index / source->clients], index % source->clients, error);
}

static void set_bound(objective *f, const facility_data *data) {
    INTEGER(wide);
    tally total = {0, wide};
    size_t clients = (size_t)data->clients;
    for (size_t client = 0; client < clients; client++) {
        size_t best = client;
        for (size_t index = client; index < data->similarities.count; index += clients)
            if (weights_compare(&data->similarities, index, best) > 0)
                best = index;
        tally_add_weight(&total, &data->similarities, best, 1);
    }
    tally_get(f->bound, &total);
}

static ksub_status read_facility(objective *f, pool *memory, const doc *description,
                                 const ksub_options *options, ksub_error *error) {
    (void)options;
    facility_data *data = f->data = POOL_ARRAY(memory, facility_data, 1);
    if (!data)
        return OUT_OF_MEMORY(error);
    SCOPED_POOL(scratch);
    similarity_rows source;
    TRY(read_pair_arrays(&source.arrays, &data->clients, &scratch, f, description, "similarities", error));
    source.clients = (size_t)data->clients;
    size_t count = (size_t)f->n * (size_t)f->k * source.clients;
    TRY(weights_collect(&data->similarities, memory, count, similarity, &source,
                        doc_member(description, "similarities"), error));
    mpz_set(f->denominator, data->similarities.denominator);
    set_bound(f, data);
    objective_mark_monotone(f);
    f->value_cost += count / (size_t)f->k * weights_cost(&data->similarities);
    f->gains_cost += 2 * count * weights_cost(&data->similarities);
    return KSUB_OK;
}

static void *start_facility(pool *memory, const objective *f) {
    const facility_data *data = f->data;
    facility_state *state = POOL_ARRAY(memory, facility_state, 1);
    if (!state)
        return NULL;
    *state = (facility_state){POOL_ARRAY(memory, int, data->clients), POOL_ARRAY(memory, int, f->n), 0,
                              POOL_ARRAY(memory, int64_t, data->clients)};
    if (!state->best || !state->chosen || !state->best_words)
        return NULL;
    for (int client = 0; client < data->clients; client++)
        state->best[client] = -1;
    return state;
}

static bool beats(const facility_data *data, int index, int best) {
    return best < 0 || weights_compare(&data->similarities, (size_t)index, (size_t)best) > 0;
}

static void add_difference(tally *sum, const facility_data *data, int index, int old) {
    if (index >= 0)
        tally_add_weight(sum, &data->similarities, (size_t)index, 1);
    if (old >= 0)
        tally_add_weight(sum, &data->similarities, (size_t)old, -1);
}

static void serve(tracker *at, int client, int index) {
    const facility_data *data = at->f->data;
    facility_state *state = at->state;
    add_difference(&at->total, data, index, state->best[client]);
    state->best[client] = index;
    if (data->similarities.words)
        state->best_words[client] = index < 0 ? 0 : data->similarities.words[index];
}

static int best_chosen(const facility_data *data, const facility_state *state, int client) {
    int best = -1;
    for (int i = 0; i < state->chosen_count; i++)
        if (beats(data, state->chosen[i] + client, best))
            best = state->chosen[i] + client;
    return best;
}

static void change_facility(tracker *at, int item, int label, int sign) {
    const facility_data *data = at->f->data;
    facility_state *state = at->state;
    int first = (item * at->f->k + label - 1) * data->clients;
    if (sign > 0) {
        state->chosen[state->chosen_count++] = first;
        for (int client = 0; client < data->clients; client++)
            if (beats(data, first + client, state->best[client]))
                serve(at, client, first + client);
        return;
    }
    int place = --state->chosen_count;
    while (state->chosen[place] != first)
        place--;
    state->chosen[place] = state->chosen[state->chosen_count];
    for (int client = 0; client < data->clients; client++)
        if (state->best[client] == first + client)
            serve(at, client, best_chosen(data, state, client));
}

static ksub_status gain_facility(tally *out, tracker *at, int item, int label, ksub_error *error) {
    (void)error;
    const facility_data *data = at->f->data;
    const facility_state *state = at->state;
    int first = (item * at->f->k + label - 1) * data->clients;
    if (at->f->word_denominator) {
        int64_t gain = 0;
        for (int client = 0; client < data->clients; client++) {
            int64_t step = data->similarities.words[first + client] - state->best_words[client];
            gain += step > 0 ? step : 0;
        }
        out->word += gain;
        return KSUB_OK;
    }
    for (int client = 0; client < data->clients; client++)
        if (beats(data, first + client, state->best[client]))
            add_difference(out, data, first + client, state->best[client]);
    return KSUB_OK;
}

const objective_kind facility_kind = {
    .type = "facility",
    .keys = (const char *const[]){"type", "similarities", NULL},
    .read = read_facility,
    .start = start_facility,
    .change = change_facility,
    .gain = gain_facility,
};

const facility_data *objective_as_facility(const objective *f) {
    return f->kind == &facility_kind ? f->data : NULL;
}
