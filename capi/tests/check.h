/* What the tests share. Each includes this first. */
#define _GNU_SOURCE

#include <assert.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <gmp.h>

#include <encircle.h>

static inline void expect(encircle_status got, encircle_status wanted, const char *words,
                          const char *file, int line) {
    if (got == wanted && strstr(encircle_message(), words)) return;
    fprintf(stderr, "%s:%d: wanted %d \"%s\", got %d \"%s\"\n", file, line, wanted, words, got,
            encircle_message());
    abort();
}

/* The call has this status, and these words in its message. */
#define GIVES(status, words, call) expect(call, ENCIRCLE_STATUS_##status, words, __FILE__, __LINE__)
#define OK(call) GIVES(OK, "", call)

/* Likewise, and the error sets the output to NULL. */
#define REFUSES(status, words, out, call)                                                          \
    do {                                                                                           \
        out = (void *)&out;                                                                        \
        GIVES(status, words, call);                                                                \
        assert(out == NULL);                                                                       \
    } while (0)

static inline encircle_poly *poly(const char *text) {
    encircle_poly *p;
    OK(encircle_poly_from_text(&p, text, ENCIRCLE_ORDER_NONE, NULL));
    return p;
}

static inline encircle_options *digits(uint32_t wanted) {
    encircle_options *options;
    OK(encircle_options_new(&options));
    OK(encircle_options_set_digits(options, wanted));
    return options;
}

/* All the roots, with the default options. */
static inline encircle_answer *roots_of(const char *text) {
    encircle_poly *p = poly(text);
    encircle_answer *answer;
    OK(encircle_roots(&answer, p, NULL, NULL));
    encircle_poly_free(p);
    return answer;
}

static inline size_t length(const encircle_answer *answer) {
    size_t entries;
    OK(encircle_answer_length(answer, &entries));
    return entries;
}

static inline char *json(const encircle_answer *answer) {
    char *text;
    OK(encircle_answer_json(answer, &text));
    return text;
}

static inline bool json_has(const encircle_answer *answer, const char *words) {
    char *text = json(answer);
    bool has = strstr(text, words) != NULL;
    encircle_string_free(text);
    return has;
}

/* Whether `p`, which is freed, has the same printed roots as the text. */
static inline bool is_like(encircle_poly *p, const char *text) {
    encircle_answer *got, *wanted = roots_of(text);
    OK(encircle_roots(&got, p, NULL, NULL));
    char *printed = json(wanted);
    bool is_same = json_has(got, printed);
    encircle_string_free(printed);
    encircle_answer_free(got);
    encircle_answer_free(wanted);
    encircle_poly_free(p);
    return is_same;
}

/* Sets `value` to a decimal from the library, and frees that. */
static inline void take_decimal(mpq_t value, char *text) {
    char *mark = strchr(text, 'e'), *point = strchr(text, '.');
    long exponent = mark ? atol(mark + 1) : 0;
    if (mark) *mark = '\0';
    char *mantissa = strdup(text);
    if (point) {
        exponent -= (long)strlen(point + 1);
        strcpy(mantissa + (point - text), point + 1);
    }
    if (mark) *mark = 'e';
    assert(mpz_set_str(mpq_numref(value), mantissa, 10) == 0);
    mpz_ui_pow_ui(mpq_denref(value), 10, labs(exponent));
    if (exponent > 0) {
        mpz_mul(mpq_numref(value), mpq_numref(value), mpq_denref(value));
        mpz_set_ui(mpq_denref(value), 1);
    }
    mpq_canonicalize(value);
    free(mantissa);
    encircle_string_free(text);
}

/* Whether 0 < lower and lower^2 <= 2 <= upper^2. */
static inline bool holds_sqrt_2(const mpq_t lower, const mpq_t upper) {
    mpq_t square;
    mpq_init(square);
    mpq_mul(square, lower, lower);
    bool holds = mpq_sgn(lower) > 0 && mpq_cmp_ui(square, 2, 1) <= 0;
    mpq_mul(square, upper, upper);
    holds = holds && mpq_cmp_ui(square, 2, 1) >= 0;
    mpq_clear(square);
    return holds;
}

/* Whether a disc holds sqrt(2), and its radius is below `most`. */
static inline bool is_sqrt_2(const encircle_answer *answer, size_t index, double most) {
    char *re, *im, *radius;
    mpq_t lower, upper, reach;
    mpq_inits(lower, upper, reach, NULL);
    OK(encircle_disc_strings(answer, index, &re, &im, &radius));
    take_decimal(upper, re);
    take_decimal(reach, radius);
    mpq_sub(lower, upper, reach);
    mpq_add(upper, upper, reach);
    bool is = !strcmp(im, "0") && holds_sqrt_2(lower, upper) && mpq_get_d(reach) < most;
    encircle_string_free(im);
    mpq_clears(lower, upper, reach, NULL);
    return is;
}
