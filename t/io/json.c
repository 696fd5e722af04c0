/* Reading and writing JSON: exact numbers, encodings, pieces and refusals. */
#include "io/json.h"
#include "base/limits.h"
#include "base/number.h"
#include "support/tap.h"
#include <string.h>

static bool rewrites(const char *bytes, size_t length, const char *expected) {
    SCOPED_POOL(memory);
    SCOPED_TEXT(written);
    doc *root;
    if (json_parse(&root, &memory, bytes, length, &tap_error) != KSUB_OK) {
        tap_note("%s", tap_error.message);
        return false;
    }
    json_write(&written, doc_clone(&memory, root), JSON_LINE);
    return text_length(&written) == strlen(expected) + 1 &&
           memcmp(text_string(&written), expected, strlen(expected)) == 0;
}

#define REWRITES(literal, expected, name) tap_ok(rewrites(literal, sizeof(literal) - 1, expected), name)

static void refuses(const char *bytes, size_t length, ksub_status status, const char *words) {
    SCOPED_POOL(memory);
    doc *root;
    ksub_error error;
    tap_refused(json_parse(&root, &memory, bytes, length, &error), &error, status, words, words);
}

#define REFUSES(literal, words) refuses(literal, sizeof(literal) - 1, KSUB_BAD_INPUT, words)

static void test_spellings(void) {
    REWRITES(" { \"a\" : [ true, null, -0.50, 1E+2, \"1/3\", {} ] } ",
             "{\"a\":[true,null,-0.50,1E+2,\"1/3\",{}]}", "every type keeps its spelling");
    REWRITES("123456789012345678901234567890", "123456789012345678901234567890", "a bare long number");
    REWRITES("[\"\\u001b\\\"\\\\\\n\\u202e\\u00e9\\ud83d\\ude00\"]",
             "[\"\\u001b\\\"\\\\\\n\\u202e\xC3\xA9\xF0\x9F\x98\x80\"]",
             "what would steer a terminal stays escaped");
    REWRITES("\xEF\xBB\xBF[1,\r\n2]\r", "[1,2]", "a byte-order mark and Windows line ends");
    REWRITES("\xFF\xFE[\0\"\0\xE9\0\"\0]\0", "[\"\xC3\xA9\"]", "UTF-16LE");
    REWRITES("\xFE\xFF\0[\0]", "[]", "UTF-16BE");
    REWRITES("[\0]\0", "[]", "UTF-16LE without a mark");
    REWRITES("\0[\0]", "[]", "UTF-16BE without a mark");
    REWRITES("\xFF\xFE\0\0[\0\0\0]\0\0\0", "[]", "UTF-32LE");
    REWRITES("\0\0\0[\0\0\0]", "[]", "UTF-32BE");
}

static void test_refusals(void) {
    REFUSES("{\"a\": 1,\r\n \"a\": 2}", "line 2, column 4: the key \"a\" is repeated; it is also on line 1");
    REFUSES("{\"a\": 1, \"\\u0061\": 2}", "is repeated");
    REFUSES("[\"a\\u0000b\"]", "holds a NUL");
    REFUSES("{\"a\\u0000\": 1}", "holds a NUL");
    REFUSES("[\"\\udc00\"]", "half a character");
    REFUSES("[1,\n 2\0]", "line 2: a NUL byte");
    REFUSES("[\n\"caf\xE9\"]", "line 2: byte 0xE9 is not UTF-8");
    REFUSES("\xFF\xFE[\0]", "is not UTF-16LE");
    REFUSES("\x1F\x8B\x08", "gzip");
    REFUSES("PK\3\4", "workbook");
    REFUSES("", "empty");
    REFUSES("{\"a\": [1, 2", "truncated");
    REFUSES("[1] [2]", "more text follows");
    REFUSES("[1,]", "a comma stands before");
    REFUSES("{\"a\": 0,5}", "decimal comma");
    REFUSES("[NaN]", "NaN");
    REFUSES("[.5]", "digit before");
    REFUSES("[True]", "lower case");
    REFUSES("{'a': 1}", "double quotes");
    REFUSES("// note\n1", "no comments");
    REFUSES("[1 2]", "line 1, column 4: not valid JSON");
}

static void repeat(text *out, const char *piece, long times) {
    for (long i = 0; i < times; i++)
        text_append(out, piece, strlen(piece));
}

static void test_sizes(void) {
    SCOPED_TEXT(nested);
    repeat(&nested, "[", LIMIT_NESTING);
    repeat(&nested, "]", LIMIT_NESTING);
    tap_ok(rewrites(text_string(&nested), text_length(&nested), text_string(&nested)),
           "nesting at the limit");
    text_release(&nested);
    repeat(&nested, "[", LIMIT_NESTING + 1);
    refuses(text_string(&nested), text_length(&nested), KSUB_PAST_LIMIT, "nesting");

    SCOPED_TEXT(endless);
    repeat(&endless, "1111111111111111", LIMIT_TOKEN_BYTES / 8);
    refuses(text_string(&endless), text_length(&endless), KSUB_PAST_LIMIT, "a string, number or gap");

    /* Nine bytes do not divide the size of a piece, so pieces end at every place in them. */
    SCOPED_TEXT(pieces);
    repeat(&pieces, "[", 1);
    repeat(&pieces, "\"\xE2\x82\xAC\",17,", 300000);
    repeat(&pieces, "0]", 1);
    tap_ok(rewrites(text_string(&pieces), text_length(&pieces), text_string(&pieces)),
           "characters and numbers that straddle pieces");
    text_release(&pieces);
    repeat(&pieces, "[", 1);
    repeat(&pieces, "17,\r\n", 300000);
    repeat(&pieces, "}", 1);
    refuses(text_string(&pieces), text_length(&pieces), KSUB_BAD_INPUT, "line 300001, column 1");

    SCOPED_TEXT(keys);
    for (int i = 0; i < 100000; i++)
        text_printf(&keys, "%c\"%d\":%d", i ? ',' : '{', i, i);
    repeat(&keys, "}", 1);
    tap_ok(rewrites(text_string(&keys), text_length(&keys), text_string(&keys)),
           "many keys keep their order");
}

/* Around the borders between packed decimals, words and GMP. */
static void draw_number(mpq_ptr out, rng *generator) {
    INTEGER(bound);
    mpz_setbit(bound, (mp_bitcnt_t)(rng_below(generator, 2) ? rng_between(generator, 54, 66)
                                                            : rng_between(generator, 0, 150)));
    rng_integer_below(mpq_numref(out), generator, bound);
    if (!rng_below(generator, 4))
        mpz_sub_ui(mpq_numref(out), bound, rng_below(generator, 2));
    mpz_ui_pow_ui(mpq_denref(out), 5, rng_below(generator, 2) * rng_below(generator, 36));
    mpz_mul_2exp(mpq_denref(out), mpq_denref(out), rng_below(generator, 2) * rng_below(generator, 36));
    mpz_mul_si(mpq_numref(out), mpq_numref(out), rng_below(generator, 2) ? 1 : -1);
    mpz_mul_ui(mpq_denref(out), mpq_denref(out), rng_below(generator, 8) ? 1 : 3);
    mpq_canonicalize(out);
}

static bool number_survives(mpq_srcptr value, json_style style) {
    SCOPED_POOL(memory);
    SCOPED_TEXT(written);
    RATIONAL(read);
    doc *built = doc_array(&memory), *parsed;
    for (int copy = 0; copy < 2; copy++) { /* so that inline cells and the others both serve */
        doc_push_number(built, value);
        doc_push(built, doc_number(&memory, value));
        doc_push(built, doc_exact(&memory, value));
    }
    json_write(&written, built, style);
    MUST(json_parse(&parsed, &memory, text_string(&written), text_length(&written), &tap_error));
    bool same = doc_count(parsed) == 6;
    for (size_t i = 0; i < 12 && same; i++) {
        MUST(doc_number_at(read, i < 6 ? built : parsed, i % 6, &tap_error));
        same = mpq_equal(read, value);
    }
    if (!same)
        tap_note("%Qd came back as %Qd from %s", value, read, text_string(&written));
    return same;
}

static void test_numbers(void) {
    rng generator = tap_rng();
    RATIONAL(value);
    bool all = true;
    for (int round = 0; round < tap_rounds(5000) && all; round++) {
        draw_number(value, &generator);
        all = number_survives(value, round % 2 ? JSON_LINE : JSON_PRETTY);
    }
    tap_ok(all, "random numbers are read back as they were written");
    mpq_set_ui(value, 1, 1);
    mpq_div_2exp(value, value, LIMIT_DIGITS + 1);
    tap_ok(number_survives(value, JSON_LINE), "a decimal too long to read is written as a fraction");
}

int main(void) {
    test_spellings();
    test_refusals();
    test_sizes();
    test_numbers();
    return tap_done();
}
