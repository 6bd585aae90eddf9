/* A program with threads, children and a floating-point mode of its own, and finite memory. */
#include "check.h"

#include <fenv.h>
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

enum { THREADS = 4, PATIENCE_SECONDS = 120, DELAY_MICROSECONDS = 50000 };

/* Large enough for the library to use its own threads. */
static const char *const LARGE = "x^500 - x - 1";

static encircle_poly *shared;
static char *expected;

static void *solve_shared(void *options) {
    encircle_answer *answer;
    assert(!strcmp(encircle_message(), ""));
    OK(encircle_roots(&answer, shared, NULL, options));
    assert(json_has(answer, expected));
    encircle_answer_free(answer);
    /* The logarithm fills a cache of MPFR, which must not outlive the thread. */
    encircle_answer_free(roots_of("x^2 - log(3)"));
    GIVES(INVALID, "poly is NULL", encircle_poly_degree(NULL, NULL));
    return NULL;
}

static void threads_share_handles(encircle_options *options) {
    pthread_t threads[THREADS];
    GIVES(INVALID, "out is NULL", encircle_options_new(NULL));
    for (int k = 0; k < THREADS; k++) assert(!pthread_create(&threads[k], NULL, solve_shared, options));
    for (int k = 0; k < THREADS; k++) assert(!pthread_join(threads[k], NULL));
    assert(!strcmp(encircle_message(), "out is NULL"));
}

static void *trigger(void *cancel) {
    usleep(DELAY_MICROSECONDS);
    OK(encircle_cancel_trigger(cancel));
    return NULL;
}

static void another_thread_cancels(void) {
    encircle_options *options = digits(1000000);
    encircle_cancel *cancel;
    encircle_answer *answer;
    pthread_t thread;
    OK(encircle_cancel_new(&cancel));
    OK(encircle_options_set_cancel(options, cancel));
    OK(encircle_options_set_threads(options, 1));
    assert(!pthread_create(&thread, NULL, trigger, cancel));
    GIVES(INCOMPLETE, "cancelled", encircle_roots(&answer, shared, NULL, options));
    assert(!pthread_join(thread, NULL));
    encircle_answer_free(answer);
    encircle_cancel_free(cancel);
    encircle_options_free(options);
}

static void a_child_needs_no_thread_of_its_parent(encircle_options *options) {
    int status;
    pid_t child = fork();
    if (child == 0) {
        encircle_answer *answer;
        alarm(PATIENCE_SECONDS);
        OK(encircle_roots(&answer, shared, NULL, options));
        assert(json_has(answer, expected) && is_like(shared, LARGE));
        /* Reading this isolates roots. */
        encircle_poly_free(poly("x - algebraic(x^500 - x - 1, 1.00139, 1e-3)"));
        _exit(0);
    }
    assert(child > 0 && waitpid(child, &status, 0) == child && status == 0);
}

static void the_mode_changes_nothing(void) {
    encircle_answer *answer = roots_of("x^2 - 0.3");
    double nearest[3], upward[3];
    OK(encircle_disc_doubles(answer, 0, &nearest[0], &nearest[1], &nearest[2]));
    assert(!fesetround(FE_UPWARD));
    OK(encircle_disc_doubles(answer, 0, &upward[0], &upward[1], &upward[2]));
    encircle_answer_free(answer);
    OK(encircle_roots(&answer, shared, NULL, NULL));
    volatile double one = 1, tiny = 0x1p-100, sum = one + tiny;
    assert(sum > 1 && !fesetround(FE_TONEAREST));
    assert(json_has(answer, expected) && !memcmp(nearest, upward, sizeof nearest));
    encircle_answer_free(answer);
}

/* The digits would take terabytes. */
static void a_job_too_large_is_refused(void) {
    encircle_poly *p = poly("x^300000 - x - 1");
    encircle_options *options = digits(10000000);
    encircle_answer *answer;
    REFUSES(MEMORY, "memory", answer, encircle_roots(&answer, p, NULL, options));
    encircle_options_free(options);
    encircle_poly_free(p);
}

int main(void) {
    alarm(PATIENCE_SECONDS);
    encircle_answer *answer = roots_of(LARGE);
    encircle_options *options = digits(16);
    OK(encircle_options_set_threads(options, 3));
    shared = poly(LARGE);
    expected = json(answer);
    encircle_answer_free(answer);

    threads_share_handles(options);
    another_thread_cancels();
    the_mode_changes_nothing();
    a_child_needs_no_thread_of_its_parent(options);
    a_job_too_large_is_refused();

    encircle_string_free(expected);
    encircle_options_free(options);
    encircle_poly_free(shared);
}
