//! Characteristic polynomials, and the readers of matrices.

mod exact;
mod limits;
mod market;
mod rows;

use encircle::{Polynomial, Reader};

/// Polynomials are stored in lowest terms, so those that are equal print alike.
#[track_caller]
fn assert_same(found: &Polynomial, expected: &Polynomial, case: &str) {
    assert_eq!(format!("{found:?}"), format!("{expected:?}"), "{case}");
}

/// Reads a matrix, compares its polynomial with an expression, and returns the warnings.
#[track_caller]
fn read_as(text: &str, expected: &str) -> Vec<String> {
    let input = Reader::new().matrix(text.as_bytes()).unwrap_or_else(|e| panic!("{text}: {e}"));
    assert_same(&input.polynomial, &expected.parse().unwrap(), text);
    input.warnings
}

#[track_caller]
fn assert_refused(text: &str, place: (usize, usize), cause: &str) {
    let error = Reader::new().matrix(text.as_bytes()).expect_err(text);
    assert!(error.place() == Some(place) && error.message().contains(cause), "{text}: {error}");
}
