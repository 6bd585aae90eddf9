//! Warnings for what a table leaves out, and for layouts that have a second meaning.

use super::heading;
use super::message::{line_number, quoted};
use super::table::{Cell, Layout, Row, Table};
use crate::error::Result;

const UNNAMED_HEADER: &str = "this header gives the columns no names: name them, \
                              or save with `header=False, index=False`";

/// NumPy wraps a list only when a line is longer than this.
const SHORTEST_WRAPPED_LINE: usize = 40;

impl Table<'_> {
    /// The warnings for any table, whose columns are named by the line at `header` if there is one.
    pub(super) fn doubts(&self, header: Option<usize>) -> Vec<String> {
        let numbered = header.is_none().then(|| self.numbered_columns()).flatten();
        self.skipped_titles(header)
            .into_iter()
            .chain(self.hidden_number())
            .chain(numbered)
            .collect()
    }

    /// A spreadsheet shows `####` for a number that is too wide, and that reads as a comment.
    fn hidden_number(&self) -> Option<String> {
        let text = Some(self.cursor.text).filter(|text| text.contains("##"))?;
        let lines = Vec::from_iter(text.lines().map(str::trim));
        let is_hashes = |field: &str| field.len() > 1 && field.bytes().all(|byte| byte == b'#');
        let is_worded = |line: &&str| line.starts_with('#') && line.contains(char::is_alphanumeric);
        let is_cell =
            |line: &&str| line.split([',', ';', '\t']).any(|field| is_hashes(field.trim()));
        let is_blank = |line: &str| line.is_empty() || line.starts_with('#');
        // In one block with a comment, it is only a rule.
        let mut first = 1;
        let line = lines.chunk_by(|a, b| is_blank(a) && is_blank(b)).find_map(|block| {
            first += block.len();
            let line = block.iter().position(is_cell).filter(|_| !block.iter().any(is_worded))?;
            Some(first - block.len() + line)
        })?;
        Some(format!(
            "the `##` on line {line} is skipped as a comment: if it stands for a number, widen its column"
        ))
    }

    /// pandas names columns 0, 1, … by default, above numbers that it writes with decimal points.
    fn numbered_columns(&self) -> Option<String> {
        let (first, rest) = self.rows.split_first().filter(|_| self.layout == Layout::Lines)?;
        let is_index = |(k, cell): (usize, &Cell)| self.text(cell) == k.to_string();
        let is_decimal = |cell: &Cell| self.text(cell).contains(['.', 'e', 'j']);
        let is_header = self.titles.is_empty()
            && !rest.is_empty()
            && self.cells_of(first).iter().enumerate().all(is_index)
            && self.cells[first.cells.end..].iter().all(is_decimal);
        is_header.then(|| {
            format!(
                "{} is read as numbers: if it names the columns, leave it out",
                quoted(self.row_text(first))
            )
        })
    }

    /// Refuses pandas' header for an index and columns that have no names.
    pub(super) fn check_unnamed_header(&self) -> Result<()> {
        let line = self.cursor.text.lines().next().unwrap_or_default();
        let is_numbered = |names: &str| {
            names.split(',').zip(0..).all(|(name, k): (_, u32)| name == k.to_string())
        };
        let has_index =
            self.rows.get(1).is_some_and(|row| self.cells[row.cells.start].number.is_some());
        match has_index && line.strip_prefix(',').is_some_and(is_numbered) {
            true => Err(self.fault(0, UNNAMED_HEADER)),
            false => Ok(()),
        }
    }

    /// One warning for each line above the numbers that is neither `header` nor a mere name.
    fn skipped_titles(&self, header: Option<usize>) -> Vec<String> {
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
