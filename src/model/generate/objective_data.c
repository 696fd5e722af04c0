/* The makers of the kinds that are defined by data. No two draws share an expression, since C leaves their
 * order to the compiler. */
#include "base/number.h"
#include "model/generate/objective.h"

enum { SIDE = 1000, MOST_CLIENTS = 2000, READINGS = 24, ROWS = 40, SAMPLES_A_NODE = 20 };

typedef struct {
    int x, y;
} site;

static site draw_site(const objective_request *request, int side) {
    site place;
    place.x = draw_between(request, 0, side);
    place.y = draw_between(request, 0, side);
    return place;
}

/* Pairs and clients are points of a square, and similarity falls with the squared distance. */
ksub_status make_facility(const objective_request *request, ksub_error *error) {
    int clients = request->n < 6 ? 6 : request->n < MOST_CLIENTS ? request->n : MOST_CLIENTS;
    int side = request->n < 20 ? 8 : SIDE;
    TRY(check_generated_size((size_t)request->n * (size_t)request->k * (size_t)clients, error));
    site places[MOST_CLIENTS];
    for (int client = 0; client < clients; client++)
        places[client] = draw_site(request, side);
    doc *rows = put_array(request, "similarities");
    for (int item = 0; item < request->n; item++) {
        doc *row = push_array(request, rows);
        for (int label = 1; label <= request->k; label++) {
            doc *similarities = push_array(request, row);
            site own = draw_site(request, side);
            for (int client = 0; client < clients; client++) {
                int dx = own.x - places[client].x, dy = own.y - places[client].y;
                doc_push_integer(similarities, 10L * side * side /
                                                   (side * side / 10 + 4 * (dx * dx + dy * dy)) /
                                                   (side < SIDE ? 5 : 1));
            }
        }
    }
    return KSUB_OK;
}

/* Two edges a node, of mean probability 0.3, so that cascades stay small in a graph of any size. */
ksub_status make_influence(const objective_request *request, ksub_error *error) {
    int nodes = request->n + 4;
    TRY(check_generated_size((size_t)nodes * (size_t)request->k * SAMPLES_A_NODE, error));
    doc_put(request->fields, "nodes", doc_integer(request->memory, nodes));
    doc *edges = put_array(request, "edges");
    RATIONAL(probability);
    for (int index = 0; index < 2 * nodes; index++) {
        doc *edge = push_array(request, edges);
        doc_push_integer(edge, index / 2);
        doc_push_integer(edge, (index / 2 + draw_between(request, 1, nodes - 1)) % nodes);
        for (int topic = 0; topic < request->k; topic++) {
            rational_set_fraction(probability, draw_between(request, 0, 6), 10);
            doc_push_number(edge, probability);
        }
    }
    doc_put(request->fields, "samples", doc_integer(request->memory, (long)nodes * SAMPLES_A_NODE));
    doc_put(request->fields, "seed", doc_integer(request->memory, draw_between(request, 0, 999999)));
    return KSUB_OK;
}

/* Copies `source`, modulo the categories, but for a random share of noise. */
static void push_noisy_column(doc *columns, const objective_request *request, const int *source, int length) {
    doc *column = push_array(request, columns);
    int categories = draw_between(request, 2, 3), noise = draw_between(request, 1, 6);
    for (int row = 0; row < length; row++) {
        bool noisy = draw_between(request, 1, 10) <= noise;
        doc_push_integer(column, noisy ? draw_between(request, 0, categories - 1) : source[row] % categories);
    }
}

/* Sensors of one type read noisy copies of one signal. */
ksub_status make_entropy(const objective_request *request, ksub_error *error) {
    TRY(check_generated_size((size_t)request->n * (size_t)request->k * READINGS, error));
    SCOPED_POOL(scratch);
    int *signals = POOL_ARRAY(&scratch, int, request->k *READINGS);
    if (!signals)
        return OUT_OF_MEMORY(error);
    for (int i = 0; i < request->k * READINGS; i++)
        signals[i] = draw_between(request, 0, 2);
    doc *rows = put_array(request, "readings");
    for (int item = 0; item < request->n; item++) {
        doc *row = push_array(request, rows);
        for (int type = 0; type < request->k; type++)
            push_noisy_column(row, request, signals + type * READINGS, READINGS);
    }
    return KSUB_OK;
}

/* Each feature is a noisy copy of one of the binary targets. */
ksub_status make_features(const objective_request *request, ksub_error *error) {
    TRY(check_generated_size((size_t)request->n * (size_t)request->k * ROWS, error));
    SCOPED_POOL(scratch);
    int *classes = POOL_ARRAY(&scratch, int, request->k *ROWS);
    if (!classes)
        return OUT_OF_MEMORY(error);
    for (int i = 0; i < request->k * ROWS; i++)
        classes[i] = draw_between(request, 0, 1);
    doc *features = put_array(request, "features"), *targets = put_array(request, "targets");
    for (int item = 0; item < request->n; item++)
        push_noisy_column(features, request, classes + draw_between(request, 0, request->k - 1) * ROWS, ROWS);
    for (int target = 0; target < request->k; target++)
        doc_push(targets, doc_ints(request->memory, classes + target * ROWS, ROWS));
    doc_put(request->fields, "smoothing", doc_integer(request->memory, draw_between(request, 0, 1)));
    return KSUB_OK;
}
