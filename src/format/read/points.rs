//! Candidate roots and discs.

use super::decode::{decode, quoted};
use super::json;
use super::literal::Real;
use super::records::{Record, Subject};
use super::table::Table;
use crate::audit::Candidate;
use crate::driver::Need;
use crate::error::{Error, Result};
use crate::limits::MAX_DEGREE;
use crate::trusted::answer::Disc;
use crate::trusted::number::{Decimal, FloatMode, Gaussian};

/// Reads roots as other tools print them, each at exactly the value written.
///
/// It reads `re im` or CSV columns, with or without a header, and the output of Python, NumPy,
/// MPSolve, PARI, Julia, MATLAB and Mathematica. In encircle's own JSON and CSV, each centre
/// stands for `count` candidates. NaN and infinities give [`Candidate::non_finite`].
///
/// ```
/// let candidates = encircle::read_candidates(b"[-0.5+0.866j -0.5-0.866j  nan+nanj]")?;
/// assert_eq!(candidates[1].to_string(), "-0.5-0.866i");
/// assert!(!candidates[2].is_finite());
/// # Ok::<(), encircle::Error>(())
/// ```
pub fn read_candidates(bytes: &[u8]) -> Result<Vec<Candidate>> {
    let _mode = FloatMode::set_default();
    let (mut counted, mut total) = (Vec::new(), 0_usize);
    records(bytes, Subject::Candidates, |Record { value, count, .. }| {
        total = total.saturating_add(count.unwrap_or(1));
        if total > MAX_DEGREE {
            return Err(Error::limit(format!("the candidates are past the limit of {MAX_DEGREE}")));
        }
        let candidate = match (value.re, value.im) {
            _ if !value.is_finite => Candidate::non_finite(),
            (Real::Decimal(re), Real::Decimal(im)) => Candidate::from_decimals(re, im),
            (re, im) => Candidate::new(Gaussian::new(re.into_rational(), im.into_rational())),
        };
        counted.push((candidate, count.unwrap_or(1)));
        Ok(())
    })?;
    Need::Terms(total).require()?;
    Ok(counted.into_iter().flat_map(|(each, count)| std::iter::repeat_n(each, count)).collect())
}

/// Reads discs: an earlier answer in JSON or CSV, the columns `re im radius` with or without a
/// header, or a JSON list of objects or triples.
///
/// ```
/// let discs = encircle::read_discs(b"re,im,radius\n1.4,0,0.1\n-1.4,0,0.1\n")?;
/// assert_eq!(discs, encircle::read_discs(b"[[1.4, 0, 0.1], [-1.4, 0, 0.1]]")?);
/// # Ok::<(), encircle::Error>(())
/// ```
pub fn read_discs(bytes: &[u8]) -> Result<Vec<Disc>> {
    Ok(read_counted_discs(bytes)?.into_iter().map(|(disc, _)| disc).collect())
}

/// Like [`read_discs`], with the number of roots that a `count` field claims for each disc.
///
/// ```
/// let discs = encircle::read_counted_discs(b"re im radius count\n1 0 0.1 2")?;
/// assert_eq!(discs[0].1, Some(2));
/// # Ok::<(), encircle::Error>(())
/// ```
pub fn read_counted_discs(bytes: &[u8]) -> Result<Vec<(Disc, Option<u64>)>> {
    let _mode = FloatMode::set_default();
    let mut discs = Vec::new();
    records(bytes, Subject::Discs, |Record { value, radius, count, .. }| {
        let radius = radius.ok_or_else(|| Error::syntax("this disc has no `radius`"))?;
        if !(value.is_finite && radius.is_finite) {
            return Err(Error::invalid("this disc has a part that is NaN or infinite"));
        }
        if !radius.im.is_zero() {
            return Err(Error::invalid("the radius must be real"));
        }
        let disc = Disc::new(decimal(value.re)?, decimal(value.im)?, decimal(radius.re)?)?;
        discs.push((disc, count.map(|count| count as u64)));
        Ok(())
    })?;
    Ok(discs)
}

fn decimal(value: Real) -> Result<Decimal> {
    let fraction = match value {
        Real::Decimal(value) => return Ok(value),
        Real::Fraction(fraction) => fraction,
    };
    let places = fraction.denom().significant_bits();
    let (mantissa, rest) =
        (fraction * crate::trusted::number::power_of_ten(places)).into_numer_denom();
    if rest != 1 {
        return Err(Error::invalid("a disc is stated in decimals, and this fraction is none"));
    }
    Ok(Decimal::new(mantissa, -i64::from(places)))
}

fn records(bytes: &[u8], subject: Subject, take: impl FnMut(Record) -> Result<()>) -> Result<()> {
    Need::reading_json(bytes).require()?;
    let mut text = decode(bytes)?;
    // A solver that finds no roots prints nothing, but an answer with no discs still has a header.
    if subject == Subject::Discs && text.trim().is_empty() {
        return Err(Error::syntax("the input is empty"));
    }
    if json::is_json(&text) {
        return json::records(&text, subject, take);
    }
    if text.contains("\nStatus: ") {
        // MPSolve's full output follows each root with its radius and its status.
        let roots = text.lines().map(|line| if line.starts_with('(') { line } else { "" });
        text = roots.collect::<Vec<_>>().join("\n").into();
    }
    Need::reading(bytes).require()?;
    let mut table = Table::new(&text, true);
    table.read()?;
    let has_header = table.heading.as_ref().is_some_and(|heading| heading.names_both_parts());
    match table.titles.first() {
        Some(&(at, title)) if table.cells.is_empty() && !has_header && !table.has_brackets() => {
            Err(table.fault(at, format!("expected numbers, but found {}", quoted(title))))
        }
        _ => table.records(subject, take),
    }
}
