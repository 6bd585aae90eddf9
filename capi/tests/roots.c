/* The discs of an answer. */
#include "check.h"

static encircle_answer *answer;

static bool holds(size_t index, uint64_t count, encircle_kind kind, encircle_real real,
                  encircle_location location) {
    uint64_t its_count;
    encircle_kind its_kind;
    encircle_real its_real;
    encircle_location its_location;
    OK(encircle_disc_contents(answer, index, &its_count, &its_kind, &its_real, &its_location));
    return its_count == count && its_kind == kind && its_real == real && its_location == location;
}

static void contents(void) {
    encircle_stop stop;
    char *reason;
    answer = roots_of("(x^2 + 1)*(x - 1)^3*(x^2 - 2)");
    assert(length(answer) == 5 && is_sqrt_2(answer, 4, 1.5e-16));
    assert(holds(1, 1, ENCIRCLE_KIND_SIMPLE, ENCIRCLE_REAL_NO, ENCIRCLE_LOCATION_NONE));
    assert(holds(3, 3, ENCIRCLE_KIND_MULTIPLE, ENCIRCLE_REAL_YES, ENCIRCLE_LOCATION_NONE));
    OK(encircle_answer_stop(answer, &stop, &reason));
    assert(stop == ENCIRCLE_STOP_NONE && !strcmp(reason, ""));
    assert(json_has(answer, "\"degree\": 7, \"complete\": true"));
    encircle_string_free(reason);
    encircle_answer_free(answer);

    answer = roots_of("Degree=0; Real; Integer; 5");
    assert(length(answer) == 0);
    encircle_answer_free(answer);
}

static void in_a_region(void) {
    encircle_region *region;
    encircle_poly *p = poly("(x - 1)*(x^2 - 2)");
    encircle_options *options = digits(100);
    OK(encircle_region_interval(&region, "1", "inf"));
    OK(encircle_roots(&answer, p, region, options));
    encircle_poly_free(p);
    encircle_options_free(options);
    assert(length(answer) == 2 && is_sqrt_2(answer, 1, 1.5e-100));
    assert(holds(0, 1, ENCIRCLE_KIND_SIMPLE, ENCIRCLE_REAL_YES, ENCIRCLE_LOCATION_BOUNDARY));
    assert(holds(1, 1, ENCIRCLE_KIND_SIMPLE, ENCIRCLE_REAL_YES, ENCIRCLE_LOCATION_INSIDE));
    encircle_answer_free(answer);
    encircle_region_free(region);

    encircle_stop stop;
    p = poly("x^2 - 2*x + [1 +/- 1e-10]");
    OK(encircle_region_disc(&region, "0", "0", "1"));
    GIVES(INCOMPLETE, "", encircle_roots(&answer, p, region, NULL));
    OK(encircle_answer_stop(answer, &stop, NULL));
    assert(stop == ENCIRCLE_STOP_UNDECIDABLE && length(answer) == 1);
    assert(holds(0, 2, ENCIRCLE_KIND_CLUSTER, ENCIRCLE_REAL_UNDECIDED, ENCIRCLE_LOCATION_UNDECIDED));
    encircle_answer_free(answer);
    encircle_region_free(region);
    encircle_poly_free(p);
}

/* In exact arithmetic, each disc in doubles holds the proved one, and is not much larger. */
static void doubles_hold_the_discs(const char *text) {
    mpq_t exact, difference[3];
    mpq_inits(exact, difference[0], difference[1], difference[2], NULL);
    answer = roots_of(text);
    assert(length(answer) > 0);
    for (size_t index = 0; index < length(answer); index++) {
        char *decimal[3];
        double part[3];
        OK(encircle_disc_strings(answer, index, &decimal[0], &decimal[1], &decimal[2]));
        OK(encircle_disc_doubles(answer, index, &part[0], &part[1], &part[2]));
        assert(part[2] <= 4e-16 * hypot(part[0], part[1]) + 0x1p-1073);
        for (int k = 0; k < 3; k++) {
            take_decimal(exact, decimal[k]);
            mpq_set_d(difference[k], part[k]);
            mpq_sub(difference[k], difference[k], exact);
            assert(k < 2 || mpq_sgn(difference[k]) >= 0);
            mpq_mul(difference[k], difference[k], difference[k]);
        }
        mpq_add(exact, difference[0], difference[1]);
        assert(mpq_cmp(exact, difference[2]) <= 0);
    }
    encircle_answer_free(answer);
    mpq_clears(exact, difference[0], difference[1], difference[2], NULL);
}

static void errors(void) {
    char *text;
    double re = 7;
    GIVES(INVALID, "out is NULL", encircle_roots(NULL, NULL, NULL, NULL));
    REFUSES(INVALID, "poly is NULL", answer, encircle_roots(&answer, NULL, NULL, NULL));
    GIVES(INVALID, "answer is NULL", encircle_answer_length(NULL, NULL));
    GIVES(INVALID, "answer is NULL", encircle_disc_doubles(NULL, 0, &re, NULL, NULL));
    GIVES(INVALID, "answer is NULL", encircle_disc_contents(NULL, 0, NULL, NULL, NULL, NULL));
    REFUSES(INVALID, "answer is NULL", text, encircle_disc_strings(NULL, 0, &text, NULL, NULL));
    REFUSES(INVALID, "answer is NULL", text, encircle_answer_json(NULL, &text));
    REFUSES(INVALID, "answer is NULL", text, encircle_answer_stop(NULL, NULL, &text));

    answer = roots_of("x - 1e400");
    GIVES(LIMIT, "range of doubles", encircle_disc_doubles(answer, 0, &re, NULL, NULL));
    GIVES(INVALID, "no disc 1", encircle_disc_doubles(answer, 1, &re, NULL, NULL));
    GIVES(INVALID, "no disc", encircle_disc_contents(answer, SIZE_MAX, NULL, NULL, NULL, NULL));
    REFUSES(INVALID, "no disc 1", text, encircle_disc_strings(answer, 1, NULL, NULL, &text));
    GIVES(INVALID, "no count", encircle_answer_counts(answer, NULL, NULL, NULL));
    GIVES(INVALID, "no table", encircle_row_sign(answer, 0, 0, NULL, NULL));
    GIVES(INVALID, "no refinement", encircle_given_disc(answer, 0, NULL, NULL));
    OK(encircle_disc_strings(answer, 0, &text, NULL, NULL));
    assert(re == 7 && !strcmp(text, "1e400"));
    encircle_string_free(text);
    encircle_answer_free(answer);
}

int main(void) {
    contents();
    in_a_region();
    doubles_hold_the_discs("x^30 - x - 1");
    doubles_hold_the_discs("x*(x - 0.1)*(x - 0.3*i)*(x - 1.7e308)");
    doubles_hold_the_discs("(x - 1e-400)*(x^3 - 2e-960)*(x - 3e-324)");
    errors();
}
