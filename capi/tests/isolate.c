/* Tables of signs. */
#include "check.h"

static encircle_answer *table;

static void interval(size_t row, mpq_t lower, mpq_t upper) {
    char *ends[2];
    OK(encircle_row_interval(table, row, &ends[0], &ends[1]));
    assert(mpq_set_str(lower, ends[0], 10) == 0 && mpq_set_str(upper, ends[1], 10) == 0);
    encircle_string_free(ends[0]);
    encircle_string_free(ends[1]);
}

static void rows(const encircle_poly *const *polys) {
    const int signs[3][2] = {{0, -1}, {-1, 0}, {0, 1}};
    const uint64_t multiplicities[3][2] = {{1, 0}, {0, 3}, {1, 0}};
    mpq_t lower, upper;
    char *text;
    mpq_inits(lower, upper, NULL);
    OK(encircle_isolate(&table, polys, 2, NULL, "1e-40", NULL));
    assert(length(table) == 3 && json_has(table, "\"signs\": [-1, 0]"));
    for (size_t row = 0; row < 3; row++) {
        for (size_t column = 0; column < 2; column++) {
            int sign;
            uint64_t multiplicity;
            OK(encircle_row_sign(table, row, column, &sign, &multiplicity));
            assert(sign == signs[row][column] && multiplicity == multiplicities[row][column]);
        }
    }
    interval(1, lower, upper);
    assert(mpq_cmp_si(lower, 1, 3) == 0 && mpq_equal(lower, upper));
    interval(2, lower, upper);
    assert(holds_sqrt_2(lower, upper));
    mpq_sub(upper, upper, lower);
    assert(mpq_get_d(upper) <= 1e-40);
    mpq_clears(lower, upper, NULL);

    REFUSES(INVALID, "no row 3", text, encircle_row_interval(table, 3, &text, NULL));
    REFUSES(INVALID, "answer is NULL", text, encircle_row_interval(NULL, 0, NULL, &text));
    GIVES(INVALID, "no row 3", encircle_row_sign(table, 3, 0, NULL, NULL));
    GIVES(INVALID, "no column 2", encircle_row_sign(table, 0, 2, NULL, NULL));
    GIVES(INVALID, "no discs", encircle_disc_doubles(table, 0, NULL, NULL, NULL));
    encircle_answer_free(table);

    encircle_region *region;
    OK(encircle_region_interval(&region, "1", "sqrt(2)"));
    OK(encircle_isolate(&table, polys, 2, region, NULL, NULL));
    assert(length(table) == 1);
    encircle_answer_free(table);
    encircle_region_free(region);
}

static void refuses_second(const encircle_poly *first, encircle_poly *second, const char *words) {
    const encircle_poly *polys[] = {first, second};
    REFUSES(INVALID, words, table, encircle_isolate(&table, polys, 2, NULL, NULL, NULL));
    encircle_poly_free(second);
}

static void errors(const encircle_poly *const *polys) {
    encircle_region *disc;
    OK(encircle_region_disc(&disc, "0", "0", "1"));
    REFUSES(INVALID, "interval", table, encircle_isolate(&table, polys, 2, disc, NULL, NULL));
    REFUSES(INVALID, "polys is NULL", table, encircle_isolate(&table, NULL, 2, NULL, NULL, NULL));
    REFUSES(INVALID, "length 0", table, encircle_isolate(&table, polys, 0, NULL, NULL, NULL));
    REFUSES(INVALID, "width", table, encircle_isolate(&table, polys, 2, NULL, "0", NULL));
    REFUSES(SYNTAX, "width: ", table, encircle_isolate(&table, polys, 2, NULL, "wide", NULL));
    encircle_region_free(disc);
    refuses_second(polys[0], NULL, "polys[1] is NULL");
    refuses_second(polys[0], poly("(x - 1)/(x - 2)"), "polys[1] is a quotient");
    refuses_second(polys[0], poly("x - i"), "not real");
    refuses_second(polys[0], poly("x - pi"), "exact");
}

int main(void) {
    encircle_poly *p = poly("x^2 - 2"), *q = poly("(3*x - 1)^3");
    const encircle_poly *polys[] = {p, q};
    rows(polys);
    errors(polys);
    encircle_poly_free(p);
    encircle_poly_free(q);
}
