//! Reading files, and naming the file and the place in an error.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encircle::rug::Rational;
use encircle::{Candidate, Disc, Error, ErrorKind, Input, Listing, Reader};

use crate::arguments::Common;
use crate::{Failure, report};

/// The readers refuse input of this length, so an endless stream is read no further.
const ENOUGH: u64 = (1 << 30) + 1;

/// A candidate such as `sqrt(2)` is rounded to this many digits more than are checked.
const SPARE_DIGITS: u32 = 16;

pub fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

fn name(path: &Path) -> String {
    if is_standard_input(path) { "standard input".into() } else { path.display().to_string() }
}

fn located(error: &Error, name: &str, source: &[u8]) -> Failure {
    let mark = if error.place().is_some() { ',' } else { ':' };
    let excerpt = error.excerpt(source).map(|excerpt| format!("\n{excerpt}"));
    format!("{name}{mark} {error}{}", excerpt.unwrap_or_default()).into()
}

fn contents(path: &Path) -> io::Result<Vec<u8>> {
    let source: Box<dyn Read> =
        if is_standard_input(path) { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    let mut bytes = Vec::new();
    source.take(ENOUGH).read_to_end(&mut bytes).map(|_| bytes)
}

/// What `parse` makes of a file, or of standard input.
pub fn read<T>(
    path: &Path,
    parse: impl FnOnce(&[u8]) -> encircle::Result<T>,
) -> Result<T, Failure> {
    let bytes = contents(path).map_err(|cause| format!("cannot read {}: {cause}", name(path)))?;
    parse(&bytes).map_err(|error| located(&error, &name(path), &bytes))
}

fn file_failure(error: &Error, path: &Path) -> Failure {
    if error.kind() == ErrorKind::Io {
        let looks_like_text = path.to_string_lossy().contains(['^', '*', '+']) && !path.exists();
        let advice = if looks_like_text { "\nTo give the polynomial itself, use -p." } else { "" };
        return format!("{error}{advice}").into();
    }
    // A pipe cannot be read a second time.
    let source = (error.place().is_some() && path.is_file()).then(|| contents(path).ok());
    located(error, &name(path), &source.flatten().unwrap_or_default())
}

/// The polynomial of INPUT or `-p`. Warnings go to standard error.
pub fn polynomial(common: &Common) -> Result<Input, Failure> {
    let reader = common.order.map_or_else(Reader::new, |order| Reader::new().order(order));
    let reader = reader.threads(common.threads.unwrap_or(0));
    let parse =
        |bytes: &[u8]| if common.matrix { reader.matrix(bytes) } else { reader.polynomial(bytes) };
    let input = match &common.input {
        Some(path) if common.matrix || is_standard_input(path) => read(path, parse)?,
        Some(path) => reader.polynomial_file(path).map_err(|error| file_failure(&error, path))?,
        None => {
            let text = common.polynomial.as_deref().unwrap_or_default().as_bytes();
            parse(text).map_err(|error| located(&error, "-p", text))?
        }
    };
    warn(&input.warnings);
    Ok(input)
}

/// The polynomial of one `--with`.
pub fn further(text: &str, common: &Common) -> Result<Input, Failure> {
    let read = |reader: Reader| reader.polynomial(text.as_bytes());
    let input = match (read(Reader::new()), common.order) {
        (Ok(input), _) if input.summary.is_none() => Ok(input),
        (_, Some(order)) => read(Reader::new().order(order)),
        (outcome, None) => outcome,
    };
    let input = input.map_err(|error| located(&error, "--with", text.as_bytes()))?;
    warn(&input.warnings);
    Ok(input)
}

/// Candidates that are to be checked to `digits`, or within `distance`.
pub fn candidates(
    bytes: &[u8],
    digits: u32,
    distance: Option<&Rational>,
) -> encircle::Result<Vec<Candidate>> {
    // A decimal digit is more than three bits.
    let places = distance.map_or(0, |distance| distance.denom().significant_bits() / 3);
    let reader = Reader::new().constant_digits(digits.max(places).saturating_add(SPARE_DIGITS));
    reader.candidates(bytes).map(entries)
}

pub fn discs(bytes: &[u8]) -> encircle::Result<Vec<(Disc, Option<u64>)>> {
    Reader::new().discs(bytes).map(entries)
}

fn entries<T>(listing: Listing<T>) -> Vec<T> {
    warn(&listing.warnings);
    listing.entries
}

fn warn(warnings: &[String]) {
    for warning in warnings {
        report(format_args!("warning: {warning}"));
    }
}
