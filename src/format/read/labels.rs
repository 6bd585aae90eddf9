//! What may start a line of a table before its cells: a comment, a title, a label or a position.

use super::heading::{self, Heading};
use super::message::quoted;
use super::table::{Layout, Table};
use crate::error::{Error, Result};
use crate::trusted::number::Decimal;

/// The most lines of titles above the numbers.
const MAX_TITLES: usize = 100;

impl<'a> Table<'a> {
    /// Skips a line, or the start of one, that holds no cells.
    pub(super) fn line_start(&mut self) -> Result<()> {
        self.cursor.take(|c| c == ' ');
        let (at, is_above) = (self.cursor.at, self.cells.is_empty() && !self.has_brackets());
        let line = self.cursor.rest().split('\n').next().unwrap_or_default();
        if heading::is_comment(line) {
            let heading = is_above.then(|| Heading::new(at, &line[1..])).flatten();
            self.heading = heading.filter(Heading::is_binding).or(self.heading.take());
        } else if !self.closers.is_empty() || self.label(line)? {
            return Ok(());
        } else if is_above && line.trim_end() == "\"\"" {
            // An empty row under a title, unless that is the name of the column.
            let below = self.cursor.rest()[line.len()..].trim_start().lines().next();
            let is_under_prose =
                self.titles.last().is_some_and(|title| title.1.trim().contains(' '));
            match below.is_some_and(heading::is_title) {
                true => {}
                false if is_under_prose => self.titles.push((at, line)),
                false => return Ok(()),
            }
        } else if let Some(column) = heading::first_column(line) {
            self.continue_list(column)?;
        } else if let Some(factor) = line.trim_end().strip_suffix(" *").filter(|_| is_above)
            && let Ok(scale) = factor.trim().parse::<Decimal>()
            && scale.small_mantissa() == Some(1)
        {
            self.scale = Some(scale.exponent());
        } else if is_above
            && self.titles.len() < MAX_TITLES
            && !self.is_at_container()
            && heading::is_title(line)
            && !self.heading.as_ref().is_some_and(|heading| heading.heads(line))
        {
            self.titles.push((at, line));
            self.heading = Heading::new(at, line);
        } else {
            return Ok(());
        }
        self.cursor.at = at + line.len();
        Ok(())
    }

    /// Goes on with a list that MATLAB or R prints in pieces, at the entry of this number.
    fn continue_list(&mut self, position: usize) -> Result<()> {
        self.layout = Layout::List;
        if position == self.cells.len() + 1 {
            return Ok(());
        }
        Err(Error::syntax(format!(
            "entry {position} follows {} others, so this is not one whole list",
            self.cells.len()
        )))
    }

    /// Skips `name =` before a list or a number, or R's `[1]`.
    fn label(&mut self, line: &'a str) -> Result<bool> {
        let start = self.cursor.at;
        if let Some((position, length)) = heading::position(line) {
            self.continue_list(position)?;
            self.cursor.at += length;
            return Ok(true);
        }
        let Some(length) = heading::label_length(line) else {
            return Ok(false);
        };
        self.cursor.at += length;
        if self.cursor.rest().starts_with(['[', '{']) || self.is_at_container() {
            if std::mem::replace(&mut self.has_named_list, true) || !self.cells.is_empty() {
                return Err(Error::syntax("this is a second list: give only one"));
            }
            return Ok(true);
        }
        self.row.is_labelled = self.reads_labels && self.next_number()?.is_some();
        self.cursor.at = start + if self.row.is_labelled { length } else { 0 };
        if self.row.is_labelled {
            self.name_variable(line)?;
        }
        Ok(self.row.is_labelled)
    }

    /// `x1 = 2` and `x2 = 3` are two roots, but `re = 2` and `im = 3` are not.
    pub(super) fn name_variable(&mut self, label: &'a str) -> Result<()> {
        let name = label.split(|c: char| !c.is_alphabetic()).next().unwrap_or(label);
        match *self.variable.get_or_insert(name) {
            first if first == name => Ok(()),
            first => Err(Error::syntax(format!(
                "{} is a second name, after {}: list the roots of one variable alone",
                quoted(name),
                quoted(first)
            ))),
        }
    }
}
