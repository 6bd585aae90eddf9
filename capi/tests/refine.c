/* Refining given discs and earlier answers. */
#include "check.h"

static encircle_poly *p;
static encircle_options *options;
static encircle_answer *a;

static const char *const discs[] = {"1.4", "0", "0.1", "3", "0", "0.5", "0", "1", "1e-3"};
static const double doubles[] = {1.4, 0, 0.1, 3, 0, 0.5, 0, 1, 1e-3};

static bool given(size_t index, int64_t count, bool is_refuted) {
    int64_t its_count;
    bool it_is_refuted;
    OK(encircle_given_disc(a, index, &its_count, &it_is_refuted));
    return its_count == count && it_is_refuted == is_refuted;
}

static void given_discs(void) {
    const uint64_t right[] = {1, 0, 2}, wrong[] = {2, 0, 1};
    OK(encircle_refine(&a, p, discs, NULL, 1, options));
    assert(length(a) == 1 && is_sqrt_2(a, 0, 1.5e-60) && given(0, 1, false));
    GIVES(INVALID, "no given disc 1", encircle_given_disc(a, 1, NULL, NULL));
    encircle_answer_free(a);

    GIVES(REFUTED, "roots in disc 1 is 0", encircle_refine(&a, p, discs, NULL, 3, options));
    assert(given(0, 1, false) && given(1, 0, true) && given(2, 2, false));
    assert(length(a) == 2 && is_sqrt_2(a, 1, 1.5e-60) && json_has(a, "\"refuted\": [1]"));
    encircle_answer_free(a);

    OK(encircle_refine_doubles(&a, p, doubles, right, 3, options));
    assert(length(a) == 2 && is_sqrt_2(a, 1, 1.5e-60) && given(1, 0, false));
    encircle_answer_free(a);

    GIVES(REFUTED, "disc 0 is 1; 1 more", encircle_refine(&a, p, discs, wrong, 3, NULL));
    assert(given(0, 1, true) && given(1, 0, false) && given(2, 2, true));
    encircle_answer_free(a);

    encircle_poly *uncertain = poly("x - [1.5 +/- 0.01]");
    GIVES(INCOMPLETE, "", encircle_refine(&a, uncertain, discs, NULL, 1, NULL));
    assert(given(0, -1, false));
    encircle_answer_free(a);
    encircle_poly_free(uncertain);
}

static void earlier_answers(void) {
    encircle_answer *earlier = roots_of("(x^2 - 2)*(x - i)^2");
    OK(encircle_refine_answer(&a, p, earlier, options));
    assert(length(a) == 3 && is_sqrt_2(a, 2, 1.5e-60) && given(1, 2, false));
    encircle_answer_free(earlier);

    earlier = a;
    encircle_poly *other = poly("(x^2 - 2)*(x - i)");
    GIVES(REFUTED, "disc 1 is 1", encircle_refine_answer(&a, other, earlier, NULL));
    encircle_poly_free(other);
    encircle_answer_free(earlier);
    encircle_answer_free(a);

    earlier = roots_of("Degree=0; Real; Integer; 5");
    OK(encircle_refine_answer(&a, p, earlier, NULL));
    assert(length(a) == 0);
    encircle_answer_free(earlier);
    encircle_answer_free(a);
}

static void errors(void) {
    const char *negative[] = {"0", "0", "-1"}, *third[] = {"1/3", "0", "1"};
    const char *missing[] = {"0", NULL, "1"};
    const double undefined[] = {0, 0, 1, NAN, 0, 1}, infinite[] = {0, 0, INFINITY};
    REFUSES(INVALID, "poly is NULL", a, encircle_refine(&a, NULL, discs, NULL, 1, NULL));
    REFUSES(INVALID, "discs is NULL", a, encircle_refine(&a, p, NULL, NULL, 1, NULL));
    REFUSES(INVALID, "length 0", a, encircle_refine(&a, p, discs, NULL, 0, NULL));
    REFUSES(INVALID, "negative", a, encircle_refine(&a, p, negative, NULL, 1, NULL));
    REFUSES(SYNTAX, "disc 0: re: ", a, encircle_refine(&a, p, third, NULL, 1, NULL));
    REFUSES(INVALID, "im is NULL", a, encircle_refine(&a, p, missing, NULL, 1, NULL));
    REFUSES(INVALID, "disc 1: ", a, encircle_refine_doubles(&a, p, undefined, NULL, 2, NULL));
    REFUSES(INVALID, "radius", a, encircle_refine_doubles(&a, p, infinite, NULL, 1, NULL));
    REFUSES(INVALID, "length", a, encircle_refine_doubles(&a, p, doubles, NULL, SIZE_MAX / 3, NULL));
    REFUSES(INVALID, "earlier is NULL", a, encircle_refine_answer(&a, p, NULL, NULL));
    GIVES(INVALID, "answer is NULL", encircle_given_disc(NULL, 0, NULL, NULL));

    encircle_region *line;
    encircle_answer *count;
    OK(encircle_region_real_line(&line));
    OK(encircle_count(&count, p, line, NULL));
    REFUSES(INVALID, "no discs", a, encircle_refine_answer(&a, p, count, NULL));
    encircle_answer_free(count);
    encircle_region_free(line);
}

int main(void) {
    p = poly("(x^2 - 2)*(x - i)^2");
    options = digits(60);
    given_discs();
    earlier_answers();
    errors();
    encircle_options_free(options);
    encircle_poly_free(p);
}
