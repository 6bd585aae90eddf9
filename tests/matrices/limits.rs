//! Bad shapes, limits and the clock.

use std::iter::repeat;
use std::time::Duration;

use encircle::rug::Rational;
use encircle::{Cancel, ErrorKind, Polynomial, Reader, Result};

#[track_caller]
fn assert_fails(outcome: Result<Polynomial>, kind: ErrorKind, cause: &str) {
    let error = outcome.unwrap_err();
    assert!(error.kind() == kind && error.message().contains(cause), "{error:?}");
}

#[test]
fn bad_shapes_and_entries() {
    let refused = |rows: &[&[f64]], cause| {
        assert_fails(Polynomial::characteristic(rows.iter().copied()), ErrorKind::Invalid, cause);
    };
    refused(&[], "no entries");
    refused(&[&[]], "1 row and 0 columns");
    refused(&[&[1.0, 2.0]], "not square: it has 1 row and 2 columns");
    refused(&[&[1.0, 2.0], &[3.0]], "ragged: the row at index 1");
    refused(&[&[1.0, 2.0], &[f64::NAN, 4.0]], "(1, 0) is NaN");
    assert_fails(Reader::new().matrix_entries(2, [(0, 2, 1)]), ErrorKind::Invalid, "outside");
}

#[test]
fn limits_are_tested_before_the_work() {
    let past = |outcome, cause| assert_fails(outcome, ErrorKind::Limit, cause);
    past(Polynomial::characteristic([repeat(1)]), "10000 rows");
    past(Polynomial::characteristic(repeat([1])), "10000 rows");
    past(Reader::new().matrix_entries(usize::MAX, [(0, 0, 1)]), "10000 rows");
    let cycle = (0..9000).map(|k| (k, (k + 1) % 9000, 1 + k % 3));
    past(Reader::new().matrix_entries(9000, cycle), "steps");
    let diagonal = (0..9000).map(|k| (k, k, 0.1 + k as f64));
    past(Reader::new().matrix_entries(9000, diagonal), "2147483648 bits");
    let huge = Rational::from(1) << (1_u32 << 24);
    past(
        Polynomial::characteristic([[huge.clone(), 1.into()], [1.into(), huge]]),
        "one coefficient",
    );
}

#[test]
fn the_clock_stops_the_elimination() {
    let entries = || (0..2000).flat_map(|k| [1, 50, 777].map(|step| (k, (k + step) % 2000, 1)));
    let brief = Reader::new().timeout(Duration::from_millis(50));
    assert_fails(brief.matrix_entries(2000, entries()), ErrorKind::Stopped, "time limit");
    let cancel = Cancel::new();
    cancel.cancel();
    let outcome = Reader::new().cancel(&cancel).matrix(b"1 2\n3 4");
    assert_fails(outcome.map(|input| input.polynomial), ErrorKind::Stopped, "cancelled");
}
