//! Reading polynomials, candidates and discs.

mod encodings;
mod expressions;
mod limits;
mod lists;
mod misreads;
mod points;
mod pol;
mod printed;
mod quotients;

use encircle::{Complex64, Error, Number, Options, Polynomial, Reader};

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

/// The stored form of a text that is no bare list.
fn read(text: &str) -> Result<String, Error> {
    text.parse().map(|polynomial| stored(&polynomial))
}

fn warnings(text: &str) -> Result<Vec<String>, Error> {
    Ok(Reader::new().polynomial(text.as_bytes())?.warnings)
}

fn candidates(text: &str) -> Result<String, Error> {
    Ok(encircle::read_candidates(text.as_bytes())?.iter().map(|each| format!("{each};")).collect())
}

/// Asserts that the roots of `text`, in order and with multiplicity, are within 10⁻⁶ of these.
#[track_caller]
fn assert_roots(text: &str, expected: &[impl Into<Complex64> + Copy]) {
    let roots = encircle::roots(&parsed(text), &Options::new()).unwrap().to_complex64();
    let agree = roots.iter().zip(expected).all(|(&a, &b)| (a - b.into()).norm() < 1e-6);
    assert!(agree && roots.len() == expected.len(), "{text}: {roots:?}");
}

/// Asserts that each text is read with a warning that holds its cause, or with none if that is "".
#[track_caller]
fn assert_warned(read: impl Fn(&str) -> Result<Vec<String>, Error>, cases: &[(&str, &str)]) {
    let wrong = cases.iter().filter_map(|(text, cause)| match read(text) {
        Ok(all) if all.is_empty() == cause.is_empty() && all.concat().contains(cause) => None,
        other => Some(format!("{text:?} should warn {cause:?}: {other:?}")),
    });
    assert_none(wrong);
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
