/* Polynomials from doubles, strings, text and files. */
#include "check.h"

#include <unistd.h>

static encircle_poly *p;

static void doubles(void) {
    const double real[] = {-2, 0, 1, 0}, tenth[] = {-0.1, 1}, zero[] = {0, -0.0};
    const double undefined[] = {1, NAN}, infinite[] = {INFINITY, 1}, pairs[] = {1, -2, 0, 0, 0, 1};
    uint64_t degree = 0;
    OK(encircle_poly_from_doubles(&p, real, 4));
    OK(encircle_poly_degree(p, &degree));
    OK(encircle_poly_degree(p, NULL));
    assert(degree == 2 && is_like(p, "x^2 - 2"));
    OK(encircle_poly_from_doubles(&p, tenth, 2));
    assert(is_like(p, "x - 3602879701896397/2^55"));
    OK(encircle_poly_from_doubles(&p, tenth, 2));
    assert(!is_like(p, "x - 1/10"));
    OK(encircle_poly_from_complex(&p, pairs, 3));
    assert(is_like(p, "i*x^2 + 1 - 2*i"));

    GIVES(INVALID, "out is NULL", encircle_poly_from_doubles(NULL, real, 4));
    GIVES(INVALID, "poly is NULL", encircle_poly_degree(NULL, &degree));
    REFUSES(INVALID, "is NULL", p, encircle_poly_from_doubles(&p, NULL, 4));
    REFUSES(INVALID, "length 0", p, encircle_poly_from_doubles(&p, real, 0));
    REFUSES(INVALID, "cannot have length", p, encircle_poly_from_doubles(&p, real, SIZE_MAX));
    REFUSES(INVALID, "aligned", p, encircle_poly_from_doubles(&p, (void *)((char *)real + 1), 1));
    REFUSES(INVALID, "zero", p, encircle_poly_from_doubles(&p, zero, 2));
    REFUSES(INVALID, "NaN", p, encircle_poly_from_doubles(&p, undefined, 2));
    REFUSES(INVALID, "infinite", p, encircle_poly_from_doubles(&p, infinite, 2));
    REFUSES(INVALID, "NaN", p, encircle_poly_from_complex(&p, undefined, 1));
    REFUSES(INVALID, "is NULL", p, encircle_poly_from_complex(&p, NULL, 1));
    REFUSES(INVALID, "length 0", p, encircle_poly_from_complex(&p, pairs, 0));
}

static void strings(void) {
    const char *re[] = {"-1/3", " 0.1 ", "1e30"}, *im[] = {"0", "2", "0"};
    const char *missing[] = {"1", NULL}, *two[] = {"1", "2,3"}, *bytes[] = {"\xff"};
    const char *huge[] = {"1e99999999999"};
    OK(encircle_poly_from_strings(&p, re, NULL, 3));
    assert(is_like(p, "10^30*x^2 + x/10 - 1/3"));
    OK(encircle_poly_from_strings(&p, re, im, 3));
    assert(is_like(p, "10^30*x^2 + (1/10 + 2*i)*x - 1/3"));

    REFUSES(INVALID, "re is NULL", p, encircle_poly_from_strings(&p, NULL, im, 3));
    REFUSES(INVALID, "length 0", p, encircle_poly_from_strings(&p, re, im, 0));
    REFUSES(INVALID, "im[1] is NULL", p, encircle_poly_from_strings(&p, re, missing, 2));
    REFUSES(SYNTAX, "re[1]: ", p, encircle_poly_from_strings(&p, two, NULL, 2));
    REFUSES(SYNTAX, "utf-8", p, encircle_poly_from_strings(&p, bytes, NULL, 1));
    REFUSES(LIMIT, "limit", p, encircle_poly_from_strings(&p, huge, NULL, 1));
}

static void text(void) {
    const int none = ENCIRCLE_ORDER_NONE;
    uint64_t degree;
    OK(encircle_poly_from_text(&p, "[1, 0, -2]", ENCIRCLE_ORDER_DESCENDING, NULL));
    assert(is_like(p, "x² − 2"));
    OK(encircle_poly_from_text(&p, "[1, 0, -2]", ENCIRCLE_ORDER_ASCENDING, NULL));
    assert(is_like(p, "1 - 2*x^2"));
    assert(is_like(poly("Degree=2; Real; Integer; -2 0 1"), "x^2 - 2"));
    p = poly("p = 1; repeat 40 { p = x*p^2 + 1 }; p");
    OK(encircle_poly_degree(p, &degree));
    assert(degree == (UINT64_C(1) << 40) - 1);
    encircle_poly_free(p);

    GIVES(WARNING, "\nthe given order is not used",
          encircle_poly_from_text(&p, "(x^2 - 1)/(x - 1)", ENCIRCLE_ORDER_ASCENDING, NULL));
    assert(is_like(p, "x + 1"));

    REFUSES(SYNTAX, "line 1, column", p, encircle_poly_from_text(&p, "x^2 + * 1", none, NULL));
    REFUSES(SYNTAX, "", p, encircle_poly_from_text(&p, "", none, NULL));
    REFUSES(SYNTAX, "utf-8", p, encircle_poly_from_text(&p, "x\xb2 - 2", none, NULL));
    REFUSES(INVALID, "order", p, encircle_poly_from_text(&p, "[1, 0, -2]", none, NULL));
    REFUSES(INVALID, "text is NULL", p, encircle_poly_from_text(&p, NULL, none, NULL));
    REFUSES(INVALID, "3 is no encircle_order", p, encircle_poly_from_text(&p, "x", 3, NULL));
    REFUSES(LIMIT, "limit", p, encircle_poly_from_text(&p, "x - 9^9^9^9", none, NULL));
}

static void files(void) {
    const int none = ENCIRCLE_ORDER_NONE;
    char path[] = "/tmp/encircle-\xe9-XXXXXX";
    FILE *file = fdopen(mkstemp(path), "w");
    assert(file && fputs("! caf\xe9\nDegree=2; Real; Integer;\n-2 0 1\n", file) >= 0);
    assert(fclose(file) == 0);
    OK(encircle_poly_from_file(&p, path, none, NULL));
    assert(is_like(p, "x^2 - 2"));
    GIVES(WARNING, "not used", encircle_poly_from_file(&p, path, ENCIRCLE_ORDER_DESCENDING, NULL));
    assert(is_like(p, "x^2 - 2"));
    REFUSES(INVALID, "encircle_order", p, encircle_poly_from_file(&p, path, -1, NULL));
    assert(unlink(path) == 0);
    REFUSES(IO, "cannot read", p, encircle_poly_from_file(&p, path, none, NULL));
    REFUSES(INVALID, "path is NULL", p, encircle_poly_from_file(&p, NULL, none, NULL));
}

int main(void) {
    assert(!strcmp(encircle_version(), VERSION) && !strcmp(encircle_message(), ""));
    doubles();
    strings();
    text();
    files();

    /* Calls that succeed leave the message, so a caller can clean up before it reports. */
    const char *message = encircle_message();
    encircle_poly_free(poly("x"));
    encircle_poly_free(NULL);
    encircle_options_free(NULL);
    encircle_cancel_free(NULL);
    encircle_region_free(NULL);
    encircle_answer_free(NULL);
    encircle_string_free(NULL);
    assert(!strcmp(message, "path is NULL"));
}
