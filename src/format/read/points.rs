//! Candidate roots and discs.

use super::cell::Written;
use super::constant::Rounding;
use super::literal::Real;
use super::message::quoted;
use super::records::{Record, Subject};
use super::table::Table;
use super::{Reader, json};
use crate::audit::Candidate;
use crate::driver::{Budget, Need};
use crate::error::{Error, ErrorKind, Result};
use crate::limits::{MAX_DEGREE, MAX_DIGITS, at_most};
use crate::trusted::answer::Disc;
use crate::trusted::number::Decimal;

/// The digits to which a candidate such as `sqrt(2)` is rounded, unless the reader is told others.
const CONSTANT_DIGITS: u32 = 100;

/// Candidates or discs that were read, with whatever their reader should be told.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Listing<T> {
    /// The candidates or discs, in the order of the text.
    pub entries: Vec<T>,
    /// What was ignored or assumed, such as a title or a column.
    pub warnings: Vec<String>,
}

/// Reads roots as other tools print them, each at exactly the value written.
///
/// It reads `re im` or CSV columns, with or without a header, and the output of Python, NumPy,
/// MPSolve, PARI, Julia, MATLAB and Mathematica. In encircle's own JSON and CSV, each centre
/// stands for `count` candidates. NaN and infinities give [`Candidate::non_finite`].
/// [`Reader::candidates`] also gives the warnings.
///
/// ```
/// let candidates = encircle::read_candidates(b"[-0.5+0.866j -0.5-0.866j  nan+nanj]")?;
/// assert_eq!(candidates[1].to_string(), "-0.5-0.866i");
/// assert!(!candidates[2].is_finite());
/// # Ok::<(), encircle::Error>(())
/// ```
pub fn read_candidates(bytes: &[u8]) -> Result<Vec<Candidate>> {
    Ok(Reader::new().candidates(bytes)?.entries)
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
    Ok(Reader::new().discs(bytes)?.entries)
}

impl Reader {
    /// Like [`read_candidates`], with warnings.
    ///
    /// ```
    /// let listing = encircle::Reader::new().constant_digits(5).candidates(b"[sqrt(2), -1/2]")?;
    /// assert_eq!(listing.entries[0].to_string(), "1.41421");
    /// assert!(listing.warnings[0].contains("rounded to 5 digits"));
    /// # Ok::<(), encircle::Error>(())
    /// ```
    pub fn candidates(&self, bytes: &[u8]) -> Result<Listing<Candidate>> {
        let mut total = 0_usize;
        let counted =
            self.listing(bytes, Subject::Candidates, |Record { value, count, .. }| {
                total = total.saturating_add(count.unwrap_or(1));
                at_most(total, MAX_DEGREE, "the candidates are", "")?;
                let candidate = match value {
                    Written { is_finite: false, .. } => Candidate::non_finite(),
                    Written { re: Real::Decimal(re), im: Real::Decimal(im), .. } => {
                        Candidate::from_decimals(re, im)
                    }
                    _ => Candidate::new(value.into_gaussian()),
                };
                Ok(std::iter::repeat_n(candidate, count.unwrap_or(1)))
            })?;
        Need::Terms(total).require()?;
        let entries = counted.entries.into_iter().flatten().collect();
        Ok(Listing { entries, warnings: counted.warnings })
    }

    /// Like [`read_counted_discs`], with warnings.
    ///
    /// ```
    /// let listing = encircle::Reader::new().discs(b"re,im,radius,weight\n1.4,0,0.1,7")?;
    /// assert_eq!((listing.entries.len(), listing.warnings.len()), (1, 1));
    /// # Ok::<(), encircle::Error>(())
    /// ```
    pub fn discs(&self, bytes: &[u8]) -> Result<Listing<(Disc, Option<u64>)>> {
        self.listing(bytes, Subject::Discs, |Record { value, radius, count, .. }| {
            let radius = radius.ok_or_else(|| Error::syntax("this disc has no `radius`"))?;
            if !(value.is_finite && radius.is_finite) {
                return Err(Error::invalid("this disc has a part that is NaN or infinite"));
            }
            if !radius.im.is_zero() {
                return Err(Error::invalid("the radius must be real"));
            }
            let disc = Disc::new(decimal(value.re)?, decimal(value.im)?, decimal(radius.re)?)?;
            Ok((disc, count.map(|count| count as u64)))
        })
    }

    /// What `entry` makes of each record.
    fn listing<T>(
        &self,
        bytes: &[u8],
        subject: Subject,
        mut entry: impl FnMut(Record) -> Result<T>,
    ) -> Result<Listing<T>> {
        let mut entries = Vec::new();
        let take = |record| entry(record).map(|entry| entries.push(entry));
        Need::reading_json(bytes).require()?;
        let warnings = self.run(bytes, |text, budget| self.records(text, subject, budget, take))?;
        Ok(Listing { entries, warnings })
    }

    /// Gives the records to `take`, in order. Returns warnings for what was passed over.
    fn records(
        &self,
        text: &str,
        subject: Subject,
        budget: &Budget,
        take: impl FnMut(Record) -> Result<()>,
    ) -> Result<Vec<String>> {
        // A solver that finds no roots prints nothing, but an answer with no discs still has a header.
        if subject == Subject::Discs && text.trim().is_empty() {
            return Err(Error::syntax("the input is empty"));
        }
        if json::is_json(text) {
            return json::records(text, subject, budget, take);
        }
        Need::reading(text.as_bytes()).require()?;
        let plain = text.contains("\nStatus: ").then(|| without_statuses(text));
        let table = self.table(plain.as_deref().unwrap_or(text), subject, budget)?;
        let has_header = table.heading.as_ref().is_some_and(|heading| heading.names_both_parts());
        if let Some(&(at, title)) = table.titles.first()
            && table.cells.is_empty()
            && !has_header
            && !table.has_brackets()
        {
            return Err(table.fault(at, format!("expected numbers, but found {}", quoted(title))));
        }
        let mut warnings = table.records(subject, take)?;
        warnings.extend(table.rounding.iter().flat_map(Rounding::warnings));
        Ok(warnings)
    }

    /// The table of plain numbers, or else of constant expressions.
    fn table<'a>(&self, text: &'a str, subject: Subject, budget: &Budget) -> Result<Table<'a>> {
        let mut table = Table::new(text, true, budget);
        let outcome = table.read();
        let has_text = table
            .cells
            .iter()
            .any(|cell| cell.number.is_none() && table.text(cell).contains(['(', '[']));
        let may_have_constants = match &outcome {
            Ok(()) => has_text || table.cells.is_empty(),
            Err(fault) => fault.kind() == ErrorKind::Syntax,
        };
        if subject == Subject::Discs || !may_have_constants {
            return outcome.map(|()| table);
        }
        let digits = self.constant_digits.unwrap_or(CONSTANT_DIGITS).min(2 * MAX_DIGITS);
        let mut symbolic = Table::new(text, true, budget);
        symbolic.rounding = Some(Rounding::new(digits));
        match (symbolic.read(), outcome) {
            (Ok(()), _) => Ok(symbolic),
            (Err(_), Ok(())) => Ok(table),
            (Err(later), Err(fault)) => {
                let is_telling = match later.kind() {
                    ErrorKind::Syntax => later.place() > fault.place(),
                    _ => later.place() >= fault.place(),
                };
                Err(if is_telling { later } else { fault })
            }
        }
    }
}

/// MPSolve's full output follows each root with its radius, its status and a rule.
fn without_statuses(text: &str) -> String {
    let mut follows_root = false;
    let lines = text.lines().map(|line| {
        let is_radius = std::mem::replace(&mut follows_root, line.starts_with('('));
        let is_rule = line.chars().all(|c| c == '-' || c == ' ');
        if is_radius && !follows_root || is_rule || line.starts_with("Status: ") {
            ""
        } else {
            line
        }
    });
    lines.collect::<Vec<_>>().join("\n")
}

fn decimal(value: Real) -> Result<Decimal> {
    match value {
        Real::Decimal(value) => Ok(value),
        Real::Fraction(fraction) => Disc::decimal(&fraction),
    }
}
