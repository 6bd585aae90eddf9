/* The program's GMP and the library's share neither memory nor memory functions. */
#include "check.h"

static size_t calls;

static void *allocate(size_t size) {
    calls++;
    return malloc(size);
}

static void *resize(void *block, size_t old_size, size_t size) {
    (void)old_size;
    calls++;
    return realloc(block, size);
}

static void release(void *block, size_t size) {
    (void)size;
    calls++;
    free(block);
}

int main(void) {
    static const mp_limb_t constant_limbs[] = {7};
    const char *text = "(5^200 + 1)*x^3 - 7*x - 3^300";
    mpz_t a[4], constant;
    encircle_poly *p, *kept;

    mp_set_memory_functions(allocate, resize, release);
    mpz_inits(a[0], a[1], a[2], a[3], NULL);
    mpz_ui_pow_ui(a[0], 3, 300);
    mpz_neg(a[0], a[0]);
    mpz_set_si(a[1], -7);
    mpz_ui_pow_ui(a[3], 5, 200);
    mpz_add_ui(a[3], a[3], 1);
    mpz_srcptr pointers[] = {a[0], mpz_roinit_n(constant, constant_limbs, -1), a[2], a[3]};
    size_t before = calls;
    assert(before > 0);

    OK(encircle_poly_from_mpz(&p, a[0], 4));
    assert(is_like(p, text));
    OK(encircle_poly_from_mpz_pointers(&kept, pointers, 4));

    REFUSES(INVALID, "is NULL", p, encircle_poly_from_mpz(&p, NULL, 4));
    REFUSES(INVALID, "length 0", p, encircle_poly_from_mpz(&p, a[0], 0));
    REFUSES(INVALID, "zero", p, encircle_poly_from_mpz(&p, a[2], 1));
    REFUSES(INVALID, "is NULL", p, encircle_poly_from_mpz_pointers(&p, NULL, 4));
    REFUSES(INVALID, "length 0", p, encircle_poly_from_mpz_pointers(&p, pointers, 0));
    pointers[2] = NULL;
    REFUSES(INVALID, "[2] is NULL", p, encircle_poly_from_mpz_pointers(&p, pointers, 4));
    /* The length is refused before any limb is read. */
    constant->_mp_size = INT_MIN;
    REFUSES(LIMIT, "limbs", p, encircle_poly_from_mpz(&p, constant, 1));

    void *(*current)(size_t);
    mp_get_memory_functions(&current, NULL, NULL);
    assert(calls == before && current == allocate && mpz_cmp_si(a[1], -7) == 0);

    /* The polynomial outlives the integers. */
    mpz_clears(a[0], a[1], a[2], a[3], NULL);
    before = calls;
    assert(is_like(kept, text) && calls == before);
}
