//! A search that is stopped states what it has proved, and no more.

use std::time::Duration;

use encircle::{Cancel, ErrorKind, Options, Stop};

use crate::{centre, holds, solve};

/// Checks that each disc of a stopped search holds exactly its count of the true roots.
fn stopped(text: &str, options: &Options, stop: Stop) -> usize {
    let (partial, full) = (solve(text, options), solve(text, &Options::new().digits(400)));
    assert_eq!(partial.stop(), Some(&stop));
    for root in &partial {
        let inside = full.iter().filter(|exact| holds(root, &centre(exact)));
        assert_eq!(inside.map(encircle::Root::count).sum::<u64>(), root.count());
    }
    partial.len()
}

#[test]
fn the_limit_on_precision_keeps_the_wider_discs() {
    let options = Options::new().digits(300).max_bits(200);
    assert_eq!(stopped("x^7 - x - 1", &options, Stop::MaxBits), 7);
    assert_eq!(stopped("x * (x^4 - 3)^2 * (x^2 + 5)", &options, Stop::MaxBits), 7);
}

#[test]
fn roots_outside_an_unresolved_cluster_are_kept() {
    assert_eq!(stopped("x^9 - (1e30x - 1)^2", &Options::new().max_bits(128), Stop::MaxBits), 7);
}

#[test]
fn repeated_factors_and_strides_keep_their_other_roots() {
    let options = Options::new().max_bits(200);
    assert_eq!(stopped("(x - 1)^2 * ((x - 3)^2 - 1e-200) * (x - 7)", &options, Stop::MaxBits), 2);
    assert_eq!(stopped("(x^2 - 1) * ((x^2 - 9)^2 - 1e-200)", &options, Stop::MaxBits), 2);
}

#[test]
fn values_past_the_range_of_mpfr_stop_the_search_and_keep_the_discs() {
    let roots = solve("3x^2000 - 1e200000x^1999 - 1", &Options::new().digits(60));
    assert!(matches!(roots.stop(), Some(Stop::Undecidable(reason)) if reason.contains("range")));
    assert!(roots.len() >= 1999);
}

#[test]
fn cancelling_during_refinement_keeps_every_root() {
    let cancel = Cancel::new();
    let options = Options::new().digits(300).threads(1).cancel(&cancel);
    let options = options.progress(move |progress| {
        if progress.stage == "newton" {
            cancel.cancel();
        }
    });
    assert_eq!(stopped("x^9 - x - 1", &options, Stop::Cancelled), 9);
}

#[test]
fn a_time_limit_of_zero_stops_at_once() {
    assert_eq!(stopped("x^9 - x^2", &Options::new().timeout(Duration::ZERO), Stop::Timeout), 1);
}

#[test]
fn impossible_options_are_refused() {
    let refusal = |options| encircle::roots(&"x".parse().unwrap(), &options).unwrap_err().kind();
    assert_eq!(refusal(Options::new().digits(u32::MAX)), ErrorKind::Limit);
    assert_eq!(refusal(Options::new().max_bits(1)), ErrorKind::Invalid);
    assert_eq!(refusal(Options::new().cluster_radius(f64::NAN)), ErrorKind::Invalid);
}
