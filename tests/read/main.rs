//! Reading polynomials, candidates and discs.

mod encodings;
mod expressions;
mod limits;
mod lists;
mod points;
mod pol;

use encircle::{Error, Number, Polynomial};

/// The stored form, which is the same for equal exact polynomials.
fn stored(polynomial: &Polynomial) -> String {
    format!("{polynomial:?}")
}

fn ascending(coefficients: impl IntoIterator<Item = impl Number>) -> String {
    stored(&Polynomial::from_ascending(coefficients).unwrap())
}

#[track_caller]
fn parsed(text: &str) -> Polynomial {
    text.parse().unwrap_or_else(|error| panic!("{text:?}: {error}"))
}

/// Asserts that the input of each case is refused with a message that holds its cause.
#[track_caller]
fn assert_refused<T: std::fmt::Debug>(
    read: impl Fn(&str) -> Result<T, Error>,
    cases: &[(&str, &str)],
) {
    let wrong = cases.iter().filter_map(|(text, cause)| match read(text) {
        Err(error) if error.to_string().contains(cause) => None,
        other => Some(format!("{text:.80?} should say {cause:?}: {other:?}")),
    });
    assert_none(wrong);
}

/// Asserts that each text gives the expected value.
#[track_caller]
fn assert_read(read: impl Fn(&str) -> Result<String, Error>, expected: &str, texts: &[&str]) {
    let wrong = texts.iter().filter_map(|text| match read(text) {
        Ok(found) if found == expected => None,
        other => Some(format!("{text:?} should give {expected}: {other:?}")),
    });
    assert_none(wrong);
}

#[track_caller]
fn assert_none(faults: impl Iterator<Item = String>) {
    let faults: Vec<String> = faults.collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
