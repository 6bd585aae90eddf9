/* Regions, and the roots that they count. */
#include "check.h"

static encircle_poly *p;
static encircle_region *region;
static encircle_answer *answer;

/* Frees the region. */
static bool counts(uint64_t inside, uint64_t boundary, uint64_t undecided) {
    uint64_t got[3];
    encircle_status status = encircle_count(&answer, p, region, NULL);
    assert(status == (undecided ? ENCIRCLE_STATUS_INCOMPLETE : ENCIRCLE_STATUS_OK));
    OK(encircle_answer_counts(answer, &got[0], &got[1], &got[2]));
    assert(json_has(answer, "\"inside\""));
    GIVES(INVALID, "no discs", encircle_answer_length(answer, NULL));
    encircle_answer_free(answer);
    encircle_region_free(region);
    return got[0] == inside && got[1] == boundary && got[2] == undecided;
}

static void shapes(void) {
    p = poly("(x^2 - 2)*(x - 1/10)^2*(x - i)");
    OK(encircle_region_disc(&region, "0", "0", "1"));
    assert(counts(2, 1, 0));
    OK(encircle_region_disc(&region, "0", "1", "1/2"));
    assert(counts(1, 0, 0));
    OK(encircle_region_disc(&region, "0", "0", "sqrt(2)"));
    assert(counts(3, 2, 0));
    OK(encircle_region_box(&region, "0", "Inf", "-1/2", "pi"));
    assert(counts(3, 1, 0));
    OK(encircle_region_interval(&region, " -inf", "0.1"));
    assert(counts(1, 2, 0));
    OK(encircle_region_real_line(&region));
    assert(counts(4, 0, 0));
    OK(encircle_region_half_plane(&region, ENCIRCLE_SIDE_LEFT));
    assert(counts(1, 1, 0));
    OK(encircle_region_half_plane(&region, ENCIRCLE_SIDE_RIGHT));
    assert(counts(3, 1, 0));
    OK(encircle_region_half_plane(&region, ENCIRCLE_SIDE_UPPER));
    assert(counts(1, 4, 0));
    OK(encircle_region_half_plane(&region, ENCIRCLE_SIDE_LOWER));
    assert(counts(0, 4, 0));
    encircle_poly_free(p);

    p = poly("x*(x - [1 +/- 0.01])");
    OK(encircle_region_disc(&region, "0", "0", "1"));
    assert(counts(1, 0, 1));
    encircle_poly_free(p);
}

static void errors(void) {
    encircle_region *r;
    REFUSES(INVALID, "negative", r, encircle_region_disc(&r, "0", "0", "-1"));
    REFUSES(INVALID, "finite", r, encircle_region_disc(&r, "0", "0", "inf"));
    REFUSES(INVALID, "im is NULL", r, encircle_region_disc(&r, "0", NULL, "1"));
    REFUSES(LIMIT, "limit", r, encircle_region_disc(&r, "0", "0", "1e99999999999"));
    REFUSES(SYNTAX, "im_max: ", r, encircle_region_box(&r, "0", "1", "0", "1 +"));
    REFUSES(SYNTAX, "utf-8", r, encircle_region_box(&r, "\xc0", "1", "0", "1"));
    REFUSES(INVALID, "above", r, encircle_region_interval(&r, "2", "1"));
    REFUSES(INVALID, "real", r, encircle_region_interval(&r, "0", "sqrt(-1)"));
    REFUSES(INVALID, "4 is no encircle_side", r, encircle_region_half_plane(&r, 4));
    assert(encircle_region_interval(&r, "nan", "1") < 0 && !r);
    assert(encircle_region_interval(&r, "", "1") < 0 && !r);
    GIVES(INVALID, "out is NULL", encircle_region_real_line(NULL));

    p = poly("x");
    OK(encircle_region_real_line(&r));
    REFUSES(INVALID, "region is NULL", answer, encircle_count(&answer, p, NULL, NULL));
    REFUSES(INVALID, "poly is NULL", answer, encircle_count(&answer, NULL, r, NULL));
    GIVES(INVALID, "answer is NULL", encircle_answer_counts(NULL, NULL, NULL, NULL));
    encircle_region_free(r);
    encircle_poly_free(p);
}

int main(void) {
    shapes();
    errors();
}
