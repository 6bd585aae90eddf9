/* Solves x^5 - 2(100x - 1)^2, which has two roots very near 1/100, in a program that has its own GMP
 * and its own memory functions for it.
 *
 *     cc roots.c $(pkg-config --cflags --libs encircle gmp)
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include <gmp.h>

#include <encircle.h>

/* Each block has a header, as with a garbage collector, so `free` could not take it. */
enum { HEADER = 16 };
static size_t bytes_held;

static void *resize(void *block, size_t old_size, size_t size) {
    char *start = realloc(block ? (char *)block - HEADER : NULL, HEADER + size);
    if (!start) abort();
    bytes_held += size - old_size;
    return start + HEADER;
}

static void *allocate(size_t size) { return resize(NULL, 0, size); }

static void release(void *block, size_t size) {
    bytes_held -= size;
    free((char *)block - HEADER);
}

static void check(encircle_status status) {
    if (status == ENCIRCLE_STATUS_OK) return;
    fprintf(stderr, "encircle: %s\n", encircle_message());
    exit(EXIT_FAILURE);
}

static void print_roots(const encircle_poly *p) {
    encircle_options *options;
    encircle_answer *roots;
    size_t length;
    check(encircle_options_new(&options));
    check(encircle_options_set_digits(options, 20));
    check(encircle_roots(&roots, p, NULL, options));
    check(encircle_answer_length(roots, &length));
    for (size_t k = 0; k < length; k++) {
        double re, im;
        uint64_t count;
        check(encircle_disc_doubles(roots, k, &re, &im, NULL));
        check(encircle_disc_contents(roots, k, &count, NULL, NULL, NULL));
        printf("%" PRIu64 " root near %.10f%+.10fi\n", count, re, im);
    }
    encircle_answer_free(roots);
    encircle_options_free(options);
}

/* Takes the exact interval of each real root into this program's GMP. */
static void print_real_roots(const encircle_poly *p) {
    encircle_answer *table;
    size_t length;
    mpq_t end;
    mpq_init(end);
    check(encircle_isolate(&table, &p, 1, NULL, "1e-30", NULL));
    check(encircle_answer_length(table, &length));
    for (size_t k = 0; k < length; k++) {
        char *lower;
        check(encircle_row_interval(table, k, &lower, NULL));
        mpq_set_str(end, lower, 10);
        printf("a real root is %s 1/100\n", mpq_cmp_ui(end, 1, 100) > 0 ? "above" : "below");
        encircle_string_free(lower);
    }
    mpq_clear(end);
    encircle_answer_free(table);
}

int main(void) {
    enum { LENGTH = 6 };
    const long ascending[LENGTH] = {-2, 400, -20000, 0, 0, 1};
    mpz_t coefficients[LENGTH];
    encircle_poly *p;

    mp_set_memory_functions(allocate, resize, release);
    for (int k = 0; k < LENGTH; k++) mpz_init_set_si(coefficients[k], ascending[k]);
    check(encircle_poly_from_mpz(&p, coefficients[0], LENGTH));
    for (int k = 0; k < LENGTH; k++) mpz_clear(coefficients[k]);

    print_roots(p);
    print_real_roots(p);
    encircle_poly_free(p);
    return bytes_held == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
