//! Warnings for what a table leaves out, and for layouts that have a second meaning.

use super::heading;
use super::message::{line_number, quoted};
use super::table::{Layout, Row, Table};

/// NumPy wraps a list only when a line is longer than this.
const SHORTEST_WRAPPED_LINE: usize = 40;

impl Table<'_> {
    /// One warning for each line above the numbers that is neither `header` nor a mere name.
    pub(super) fn skipped_titles(&self, header: Option<usize>) -> Vec<String> {
        let is_skipped =
            |&&(at, title): &&(usize, &str)| Some(at) != header && !heading::is_plain_name(title);
        let warning = |&(at, title): &(usize, &str)| {
            format!("line {} is skipped as a title: {}", self.line(at), quoted(title))
        };
        self.titles.iter().filter(is_skipped).map(warning).collect()
    }

    fn line(&self, at: usize) -> usize {
        line_number(self.cursor.text, at)
    }

    /// The text from the first cell of a row to the last.
    fn row_text(&self, row: &Row) -> &str {
        &self.cursor.text[self.cells[row.cells.start].span.start..self.last_cell(row).span.end]
    }

    /// A spreadsheet saves a missing number as an empty line or an empty field, and every later
    /// coefficient would then get the wrong power.
    pub(super) fn skipped_gap(&self, is_named: bool) -> Option<String> {
        let text = self.cursor.text;
        let ends = |row: &Row| self.last_cell(row).span.end;
        let empty_lines = |pair: &[Row]| {
            let between = &text[ends(&pair[0])..self.cells[pair[1].cells.start].span.start];
            if between.len() == 1 {
                return 0;
            }
            let mut lines = between.split('\n');
            // The first and the last are the ends of the two rows.
            (_, _) = (lines.next(), lines.next_back());
            lines.filter(|line| line.chars().all(|c| " \t,;\"".contains(c))).count()
        };
        // Where every line is followed by as many empty ones, they are mere spacing.
        let spacing = self.rows.get(..2).filter(|_| self.rows.len() > 2).map(empty_lines);
        let is_spaced = || self.rows.windows(2).all(|pair| Some(empty_lines(pair)) == spacing);
        let between_rows = || {
            let pair = self.rows.windows(2).find(|pair| empty_lines(pair) > 0)?;
            Some(format!("an empty line after line {}", self.line(ends(&pair[0]))))
        };
        let in_row = || {
            let is_doubled = |row: &Row| {
                let fields = self.row_text(row).split(['\t', '|']);
                row.cells.len() > 1 && fields.map(str::trim).any(str::is_empty)
            };
            let is_padded =
                |row: &Row| row.ends_with_comma || self.cells[row.cells.start].span.is_empty();
            let is_one_line = self.rows.len() == 1 && !self.has_brackets();
            let row =
                self.rows.iter().find(|row| is_doubled(row) || is_one_line && is_padded(row))?;
            Some(format!("an empty field on line {}", self.line(ends(row))))
        };
        let has_lines = self.layout == Layout::Lines && !is_spaced();
        let gap = has_lines.then(between_rows).flatten().or_else(|| (!is_named).then(in_row)?)?;
        Some(format!("{gap} is skipped: if a coefficient is zero, write 0"))
    }

    /// Rows of several numbers each, which are read as one list, may be a matrix.
    pub(super) fn joined_rows(&self) -> Option<String> {
        let first = self.rows.first()?;
        let is_joined = if self.layout == Layout::Lines {
            let is_wrapped =
                |pair: &[Row]| pair[0].ends_with_comma && pair[1].cells.len() <= first.cells.len();
            let has_two_separators = [',', ';'].iter().all(|&c| self.row_text(first).contains(c));
            self.rows.iter().any(|row| self.filled(row).len() > 1)
                && (has_two_separators || !self.rows.windows(2).all(is_wrapped))
        } else {
            let lines: Vec<&str> = self.row_text(first).lines().collect();
            let width = |line: &str| line.split_whitespace().count();
            !first.has_commas
                && lines.len() > 1
                && first.cells.len() > lines.len()
                && lines[0].len() < SHORTEST_WRAPPED_LINE
                && lines.iter().all(|line| width(line) == width(lines[0]))
        };
        is_joined.then(|| "the rows are joined, from the first down, into one list".to_owned())
    }
}
