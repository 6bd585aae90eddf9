//! Checks that rows of cells are a square matrix of numbers.

use super::labels::Labelled;
use super::rows::{Row, Scanner, Spaces};
use crate::driver::Budget;
use crate::error::{Error, Result};
use crate::format::read::cell::Written;
use crate::format::read::literal::{MISSING, not_a_number};
use crate::format::read::message::{place, quoted};
use crate::format::read::table::Cell;
use crate::trusted::algebra::{check_size, not_square};
use crate::words::counted;

/// The rows of a square matrix, and the warnings.
type Read = (Vec<Vec<Written>>, Vec<String>);

const PARTED: &str = "a space parts entries such as `1 -2i`, since only then is the matrix square";

/// The two ways to read `1 -2i` give the same rows with different lengths, so at most one is square.
/// Only MATLAB parts it, and with no commas or nested brackets.
pub(super) fn read(text: &str, budget: &Budget) -> Result<Read> {
    let mut joining = Scanner::new(text, Spaces::Join, budget);
    scanned(text, &mut joining).or_else(|error| {
        if !joining.has_loose_number || text.contains([',', '{']) || text.matches('[').count() > 1 {
            return Err(error);
        }
        let (rows, mut warnings) =
            scanned(text, &mut Scanner::new(text, Spaces::Part, budget)).or(Err(error))?;
        warnings.push(PARTED.to_owned());
        Ok((rows, warnings))
    })
}

/// A warning for a line that has separators and nothing else.
fn empty_fields(text: &str) -> Option<String> {
    let is_empty =
        |line: &str| line.contains([',', ';', '\t']) && line.chars().all(|c| ",;\t ".contains(c));
    let index = text.lines().position(is_empty)?;
    Some(format!("line {} is skipped, as all its fields are empty", index + 1))
}

fn scanned(text: &str, scanner: &mut Scanner) -> Result<Read> {
    let mut rows = scanner.rows()?;
    let (mut warnings, mut suspect) = (Vec::new(), None);
    if !scanner.has_brackets {
        let mut table = Labelled { text, rows: &mut rows };
        warnings = table.strip();
        suspect = table.suspect();
        warnings.extend(empty_fields(text));
    }
    if let Some(cell) = rows.iter().flatten().find(|cell| !cell.holds(|number| number.is_finite)) {
        return Err(place(text, cell.span.start, no_entry(text, cell)));
    }
    check_rows(text, &rows)?;
    if let Some(first) = rows.first().filter(|first| first.len() != rows.len()) {
        // The place is that of the first row or cell too many.
        let extra = rows.get(first.len()).map_or_else(|| &first[rows.len()], |row| &row[0]);
        let notes =
            suspect.map(|suspect| format!("{suspect}: if it is one, save the matrix without it"));
        let error = warnings
            .iter()
            .filter(|warning| warning.contains("skipped"))
            .chain(&notes)
            .fold(not_square(rows.len(), first.len()), |error, note| error.continued(note));
        return Err(place(text, extra.span.start, error));
    }
    check_size(rows.len())?;
    let numbers = |row: Row| row.into_iter().filter_map(|cell| cell.number).collect();
    Ok((rows.into_iter().map(numbers).collect(), warnings))
}

fn no_entry(text: &str, cell: &Cell) -> Error {
    match text[cell.span.clone()].trim_matches('"') {
        "" => Error::syntax(format!("{MISSING}: if the entry is zero, write 0")),
        word if cell.number.is_some() => {
            Error::invalid(format!("{} is NaN or infinite", quoted(word)))
        }
        word if word.contains(['(', '^', '*']) || word.eq_ignore_ascii_case("pi") => {
            not_a_number(word).continued("an entry is a decimal or a fraction, real or complex")
        }
        word => not_a_number(word),
    }
}

/// Fails unless all rows have one length.
fn check_rows(text: &str, rows: &[Row]) -> Result<()> {
    let Some(index) = rows.iter().position(|row| row.len() != rows[0].len()) else { return Ok(()) };
    let (row, width) = (&rows[index], rows[0].len());
    let at = row.get(width).map_or(row[row.len() - 1].span.end, |extra| extra.span.start);
    let (number, length) = (index + 1, counted(row.len() as u64, "number"));
    let cause = format!("the matrix is ragged: row {number} has {length}, but row 1 has {width}");
    Err(place(text, at, Error::invalid(cause)))
}
