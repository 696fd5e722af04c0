#include "objective/drawn.h"

#include "base/number.h"
#include "model/generate/generate.h"
#include "model/table.h"
#include <string.h>

typedef struct drawing {
    text *out;
    rng *generator;
    int n, k;
    int bits; /* of the numerators */
    bool fractions;
    bool any_sign;
    int length, range; /* of a list of whole numbers; -1 draws the length, and -r means -r..r */
} drawing;

typedef void (*writer)(drawing *d);

static int between(const drawing *d, int low, int high) {
    return rng_between(d->generator, low, high);
}

static void write_list(drawing *d, int count, writer element) {
    text_printf(d->out, "[");
    for (int i = 0; i < count; i++) {
        text_printf(d->out, "%s", i ? "," : "");
        element(d);
    }
    text_printf(d->out, "]");
}

static void write_member(drawing *d, const char *key, int count, writer element) {
    text_printf(d->out, ",\"%s\":", key);
    write_list(d, count, element);
}

static void write_number(drawing *d) {
    RATIONAL(value);
    INTEGER(bound);
    mpz_setbit(bound, (mp_bitcnt_t)d->bits);
    int shape = between(d, 0, 5);
    if (shape == 1)
        mpz_sub_ui(mpq_numref(value), bound, 1);
    if (shape > 1)
        rng_integer_below(mpq_numref(value), d->generator, bound);
    long sign = d->any_sign && between(d, 0, 3) == 0 ? -1 : 1;
    rational_scale(value, value, sign, d->fractions ? between(d, 1, 7) : 1);
    text_printf(d->out, "\"");
    text_rational(d->out, value);
    text_printf(d->out, "\"");
}

static void write_numbers(drawing *d) {
    write_list(d, d->length, write_number);
}

static void write_whole(drawing *d) {
    text_printf(d->out, "%d", d->range < 0 ? between(d, d->range, -d->range) : between(d, 0, d->range - 1));
}

static void write_wholes(drawing *d) {
    write_list(d, d->length < 0 ? between(d, 0, 5) : d->length, write_whole);
}

static void write_column(drawing *d) {
    d->range = between(d, 1, 4);
    write_wholes(d);
}

static void write_item_numbers(drawing *d) {
    write_list(d, d->k, write_numbers);
}

static void write_item_wholes(drawing *d) {
    write_list(d, d->k, write_wholes);
}

static void write_width(drawing *d) {
    text_printf(d->out, "%d", between(d, 1, 4));
}

static void write_ends(drawing *d) {
    text_printf(d->out, "[");
    write_whole(d);
    text_printf(d->out, ",");
    write_whole(d);
}

static void write_cut_edge(drawing *d) {
    write_ends(d);
    if (between(d, 0, 3)) {
        text_printf(d->out, ",");
        write_number(d);
    }
    text_printf(d->out, "]");
}

static void write_influence_edge(drawing *d) {
    write_ends(d);
    for (int count = between(d, 0, 1) ? 1 : d->k; count > 0; count--)
        text_printf(d->out, ",%d", between(d, 0, 2) > 0);
    text_printf(d->out, "]");
}

static void write_influence(drawing *d) {
    int nodes = d->range = d->n + between(d, 0, 3);
    text_printf(d->out, ",\"nodes\":%d,\"samples\":%d", nodes, between(d, 1, 30));
    if (between(d, 0, 1))
        text_printf(d->out, ",\"directed\":%s", between(d, 0, 1) ? "true" : "false");
    if (between(d, 0, 1)) {
        text_printf(d->out, ",\"candidates\":[");
        for (int item = 0; item < d->n; item++)
            text_printf(d->out, "%s%d", item ? "," : "", nodes - 1 - item);
        text_printf(d->out, "]");
    }
    write_member(d, "edges", between(d, 0, 6), write_influence_edge);
}

static void write_term(drawing *d) {
    int types = 0;
    while (generate_objective_types[types])
        types++;
    draw_description(d->out, generate_objective_types[between(d, 0, types - 1)], d->n, d->k, d->generator);
}

static void write_fields(drawing *d, const char *type) {
    bool optional = between(d, 0, 1);
    if (strcmp(type, "table") == 0) {
        d->any_sign = true;
        write_member(d, "values", (int)table_size_for(d->n, d->k), write_number);
    } else if (strcmp(type, "linear") == 0) {
        d->any_sign = optional;
        d->length = d->k;
        write_member(d, "weights", d->n, write_numbers);
    } else if (strcmp(type, "coverage") == 0) {
        d->length = -1;
        d->range = between(d, 1, 12);
        write_member(d, "covers", d->n, write_item_wholes);
        if (optional)
            write_member(d, "weights", d->range, write_number);
    } else if (strcmp(type, "cut") == 0) {
        d->range = d->n;
        write_member(d, "edges", between(d, 0, 6), write_cut_edge);
    } else if (strcmp(type, "facility") == 0) {
        d->length = between(d, 0, 4);
        write_member(d, "similarities", d->n, write_item_numbers);
    } else if (strcmp(type, "influence") == 0) {
        write_influence(d);
    } else if (strcmp(type, "entropy") == 0) {
        d->length = between(d, 1, 10);
        d->range = optional ? -3 : 2;
        write_member(d, "readings", d->n, write_item_wholes);
        if (optional)
            write_member(d, "bin_widths", d->k, write_width);
    } else if (strcmp(type, "features") == 0) {
        d->length = between(d, 1, 8);
        write_member(d, "features", d->n, write_column);
        write_member(d, "targets", d->k, write_column);
        if (optional)
            text_printf(d->out, ",\"smoothing\":\"%d/2\"", between(d, 0, 3));
    } else {
        int count = between(d, 1, 3);
        write_member(d, "terms", count, write_term);
        if (optional)
            write_member(d, "weights", count, write_number);
    }
}

void draw_description(text *out, const char *type, int n, int k, rng *generator) {
    static const int sizes[] = {2, 2, 4, 26, 28, 29, 57, 59, 60, 61, 63, 64, 124, 200};
    drawing d = {.out = out, .generator = generator, .n = n, .k = k};
    d.bits = sizes[rng_below(generator, sizeof sizes / sizeof sizes[0])];
    d.fractions = between(&d, 0, 2) == 0;
    text_printf(out, "{\"type\":\"%s\"", type);
    write_fields(&d, type);
    text_printf(out, "}");
}
