/* Limits, and the answers that they stop. */
#include "check.h"

static encircle_poly *p;
static encircle_answer *answer;

/* Frees the answer. */
static bool stopped_by(encircle_stop wanted) {
    encircle_stop stop;
    char *reason;
    OK(encircle_answer_stop(answer, &stop, &reason));
    assert(!strcmp(reason, encircle_message()) && json_has(answer, "\"complete\": false"));
    encircle_string_free(reason);
    encircle_answer_free(answer);
    return stop == wanted;
}

static void everything_stops(const encircle_options *options, encircle_stop stop, const char *words) {
    const encircle_poly *polys[] = {p};
    const double disc[] = {1, 0, 0.5};
    encircle_poly *unread;
    encircle_region *region;
    OK(encircle_region_disc(&region, "0", "0", "1"));
    GIVES(INCOMPLETE, words, encircle_roots(&answer, p, NULL, options));
    assert(stopped_by(stop));
    GIVES(INCOMPLETE, words, encircle_count(&answer, p, region, options));
    assert(stopped_by(stop));
    GIVES(INCOMPLETE, words, encircle_isolate(&answer, polys, 1, NULL, NULL, options));
    assert(length(answer) == 0 && stopped_by(stop));
    GIVES(INCOMPLETE, words, encircle_refine_doubles(&answer, p, disc, NULL, 1, options));
    assert(stopped_by(stop));
    REFUSES(STOPPED, "", unread, encircle_poly_from_text(&unread, "x", ENCIRCLE_ORDER_NONE, options));
    encircle_region_free(region);
}

static void stops(void) {
    encircle_options *options = digits(100);
    encircle_cancel *cancel;
    OK(encircle_options_set_timeout(options, 0));
    GIVES(INVALID, "timeout", encircle_options_set_timeout(options, NAN));
    GIVES(INVALID, "timeout", encircle_options_set_timeout(options, -1));
    everything_stops(options, ENCIRCLE_STOP_TIMEOUT, "time limit");

    OK(encircle_options_set_timeout(options, INFINITY));
    OK(encircle_cancel_new(&cancel));
    OK(encircle_options_set_cancel(options, cancel));
    OK(encircle_roots(&answer, p, NULL, options));
    encircle_answer_free(answer);

    OK(encircle_options_set_max_bits(options, 53));
    GIVES(INCOMPLETE, "bits", encircle_roots(&answer, p, NULL, options));
    assert(stopped_by(ENCIRCLE_STOP_MAX_BITS));

    OK(encircle_options_set_max_bits(options, UINT32_MAX));
    OK(encircle_cancel_trigger(cancel));
    encircle_cancel_free(cancel);
    everything_stops(options, ENCIRCLE_STOP_CANCELLED, "cancelled");
    encircle_options_free(options);
}

static void errors(void) {
    encircle_options *options = digits(UINT32_MAX);
    REFUSES(LIMIT, "digits", answer, encircle_roots(&answer, p, NULL, options));
    OK(encircle_options_set_digits(options, 16));
    OK(encircle_options_set_threads(options, UINT32_MAX));
    REFUSES(LIMIT, "threads", answer, encircle_roots(&answer, p, NULL, options));
    OK(encircle_options_set_threads(options, 1));
    OK(encircle_options_set_max_bits(options, 52));
    REFUSES(INVALID, "53 bits", answer, encircle_roots(&answer, p, NULL, options));

    GIVES(INVALID, "out is NULL", encircle_options_new(NULL));
    GIVES(INVALID, "options is NULL", encircle_options_set_digits(NULL, 1));
    GIVES(INVALID, "options is NULL", encircle_options_set_threads(NULL, 1));
    GIVES(INVALID, "options is NULL", encircle_options_set_max_bits(NULL, 53));
    GIVES(INVALID, "options is NULL", encircle_options_set_timeout(NULL, 1));
    GIVES(INVALID, "options is NULL", encircle_options_set_cancel(NULL, NULL));
    GIVES(INVALID, "cancel is NULL", encircle_options_set_cancel(options, NULL));
    GIVES(INVALID, "out is NULL", encircle_cancel_new(NULL));
    GIVES(INVALID, "cancel is NULL", encircle_cancel_trigger(NULL));
    encircle_options_free(options);
}

int main(void) {
    p = poly("x^7 - x - 1");
    stops();
    errors();
    encircle_poly_free(p);
}
