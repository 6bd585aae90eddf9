//! The header and the index that a table may have around a matrix, as pandas and R save it.

use super::rows::Row;
use crate::format::read::functions::{function, is_function};
use crate::format::read::literal::{is_missing, is_non_finite};
use crate::format::read::message::{line_number, quoted};
use crate::format::read::table::Cell;

/// The most lines of text above the numbers.
const MAX_TITLES: usize = 10;

/// Rows that were read from the lines of `text`.
pub(super) struct Labelled<'a> {
    pub(super) text: &'a str,
    pub(super) rows: &'a mut Vec<Row>,
}

impl Labelled<'_> {
    /// Removes what cannot be entries, with a warning for each line and for the index.
    pub(super) fn strip(&mut self) -> Vec<String> {
        let titles = self.rows.iter().take(MAX_TITLES).take_while(|row| self.is_title(row)).count();
        if titles == self.rows.len() {
            return Vec::new();
        }
        let mut above: Vec<Row> = self.rows.drain(..titles).collect();
        let is_numbered = self.has_numbered_header();
        above.extend(is_numbered.then(|| self.rows.remove(0)));
        let (header, width) = (above.last(), self.rows[0].len());
        let has_index = is_numbered
            || width > 1 && self.rows.iter().all(|row| self.is_name(&row[0]))
            || header.is_some_and(|header| match header.len() {
                length if length == width => self.word(&header[0]).is_empty(),
                length => length + 1 == width && self.counts(self.rows.iter().map(|row| &row[0])),
            });
        let mut warnings: Vec<String> = above.iter().map(|row| self.skipped(row)).collect();
        if has_index && self.rows.iter().all(|row| row.len() > 1) {
            if header.is_some_and(|header| self.is_reordered(header)) {
                warnings.push("the rows and the columns have the same labels in different orders, and are read as they stand".to_owned());
            }
            self.rows.iter_mut().for_each(|row| drop(row.remove(0)));
            warnings.push("the first column is skipped as an index".to_owned());
        } else if let Some(suspect) =
            self.suspect().filter(|_| header.is_some() || self.has_points())
        {
            warnings.push(format!("{suspect}, but is read as entries"));
        }
        warnings
    }

    /// Whether the index has the last labels of the header, in another order.
    fn is_reordered(&self, header: &Row) -> bool {
        let names = &header[header.len().saturating_sub(self.rows.len())..];
        let mut above: Vec<&str> = names.iter().map(|cell| self.word(cell)).collect();
        let mut beside: Vec<&str> = self.rows.iter().map(|row| self.word(&row[0])).collect();
        let differ = above != beside;
        above.sort_unstable();
        beside.sort_unstable();
        differ && above == beside
    }

    /// What may be labels, though it is numbers.
    pub(super) fn suspect(&self) -> Option<&'static str> {
        let is_from_zero = self.word(&self.rows.first()?[0]) == "0";
        if is_from_zero && self.counts(self.rows.iter().map(|row| &row[0])) {
            Some("the first column counts from 0 as an index does")
        } else if is_from_zero && self.counts(self.rows[0].iter()) {
            Some("the first row counts from 0 as a header does")
        } else {
            None
        }
    }

    /// Whether the entries outside the first row and column have decimal points, as labels do not.
    fn has_points(&self) -> bool {
        let mut inner = self.rows.iter().skip(1).flat_map(|row| &row[1..]);
        self.rows.len() > 2 && inner.all(|cell| self.word(cell).contains('.'))
    }

    fn word(&self, cell: &Cell) -> &str {
        self.text[cell.span.clone()].trim_matches('"')
    }

    fn is_name(&self, cell: &Cell) -> bool {
        let word = self.word(cell);
        let is_letter = |c: char| c.is_alphabetic() || c == '_' || c == char::REPLACEMENT_CHARACTER;
        cell.number.is_none()
            && word.starts_with(is_letter)
            && !word.contains(['^', '*'])
            && !word.eq_ignore_ascii_case("pi")
            && !word
                .split_once('(')
                .is_some_and(|(name, _)| is_function(name) || function(name).is_some())
            && !is_missing(word)
            && !is_non_finite(word)
    }

    /// Whether a row has names and no digits of a number. A column may be named `i`.
    fn is_title(&self, row: &Row) -> bool {
        let is_unit = |cell: &Cell| matches!(self.word(cell), "" | "i" | "j" | "I" | "J" | "im");
        row.iter().any(|cell| self.is_name(cell))
            && row.iter().all(|cell| self.is_name(cell) || is_unit(cell))
    }

    /// Whether at least two cells count up from 0 or from 1.
    fn counts<'b>(&self, cells: impl Iterator<Item = &'b Cell>) -> bool {
        let numbers: Option<Vec<usize>> = cells.map(|cell| self.word(cell).parse().ok()).collect();
        numbers.is_some_and(|numbers| {
            numbers.len() > 1
                && numbers[0] <= 1
                && (numbers[0]..).zip(&numbers).all(|(k, &n)| k == n)
        })
    }

    /// Whether the first row counts the columns, beside a corner that is no number, above an index.
    fn has_numbered_header(&self) -> bool {
        let [header, second, ..] = &self.rows[..] else { return false };
        let (corner, index) = (&header[0], || self.rows[1..].iter().map(|row| &row[0]));
        let names = if header.len() + 1 == second.len() {
            let is_indented = self.text[..corner.span.start].ends_with([' ', '\t']);
            (is_indented && self.word(corner) == "0").then_some(&header[..])
        } else {
            let is_corner = self.word(corner).is_empty() || self.is_name(corner);
            (is_corner && header.len() == second.len()).then_some(&header[1..])
        };
        // Under a name, names may be the index of a table with no header.
        let has_names = || !self.is_name(corner) && index().all(|cell| self.is_name(cell));
        names.is_some_and(|names| self.counts(names.iter()))
            && (self.counts(index()) || has_names())
    }

    fn skipped(&self, row: &Row) -> String {
        let (start, end) = (row[0].span.start, row[row.len() - 1].span.end);
        let line = line_number(self.text, start);
        format!("line {line} is skipped as a header: {}", quoted(&self.text[start..end]))
    }
}
