//! Lists and tables of numbers: the brackets, separators and labels around the cells.

use std::ops::Range;

use super::cell::{Cursor, Written, ends_cell};
use super::constant::{DEEPEST_LIST, Rounding};
use super::decode::{GROUP_SEPARATOR, GROUPED_DIGITS};
use super::heading::{self, Heading};
use super::lexer::prompt_length;
use super::literal::{MISSING, not_a_number};
use super::message::{place, quoted};
use super::scan::{check_nesting, closer, is_among, is_digit, type_name};
use crate::driver::Budget;
use crate::error::{Error, Result};
use crate::limits::{MAX_DEGREE, at_most};

/// Names that may stand before the bracket of a list.
pub(super) const CONTAINERS: [&str; 9] =
    ["array", "matrix", "vector", "list", "vec", "c", "float", "int", "complexf"];

const CUT_SHORT: &str =
    "the list is cut short here: print all of it, in NumPy with `savetxt` or `tolist`";

pub(super) const DECIMAL_COMMA: &str = "this comma may be a decimal comma or group thousands: write plain numbers with a decimal point";

#[derive(Clone, Debug)]
pub(super) struct Cell {
    /// `None` for an empty field, and for text under a header.
    pub(super) number: Option<Written>,
    pub(super) span: Range<usize>,
}

impl Cell {
    /// Whether this is a number that passes `test`.
    pub(super) fn holds(&self, test: impl FnOnce(&Written) -> bool) -> bool {
        self.number.as_ref().is_some_and(test)
    }

    pub(super) fn is_complex(&self) -> bool {
        self.holds(|number| number.is_complex)
    }
}

#[derive(Debug, Default)]
pub(super) struct Row {
    pub(super) cells: Range<usize>,
    /// The first comma that could be a decimal one.
    pub(super) doubtful_comma: Option<usize>,
    pub(super) has_commas: bool,
    pub(super) ends_with_comma: bool,
    /// Whether some cells are parted by more than a bare comma.
    has_other_gaps: bool,
    is_bracketed: bool,
    pub(super) is_labelled: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Layout {
    /// Each row is a line.
    #[default]
    Lines,
    /// Each row is the contents of a bracket.
    Groups,
    /// The cells are one list, however they are broken into rows.
    List,
    /// The cells are keys and values in turn, as in `{3: 1, 1: 2}`.
    Mapping,
}

#[derive(Default)]
pub(super) struct Table<'a> {
    pub(super) cursor: Cursor<'a>,
    pub(super) cells: Vec<Cell>,
    pub(super) rows: Vec<Row>,
    pub(super) layout: Layout,
    /// The lines of text above the numbers, each with its offset.
    pub(super) titles: Vec<(usize, &'a str)>,
    /// The last title or comment above the numbers.
    pub(super) heading: Option<Heading>,
    /// Whether `name = 1.5` is a cell, and not a title.
    pub(super) reads_labels: bool,
    /// The name in the first label or rule, without its digits.
    pub(super) variable: Option<&'a str>,
    /// Whether a list has had a label.
    pub(super) has_named_list: bool,
    /// How a cell may be a constant expression, if it may.
    pub(super) rounding: Option<Rounding>,
    /// How many cells are keys of a mapping.
    keys: usize,
    /// MATLAB's common factor, as a power of ten.
    pub(super) scale: Option<i64>,
    /// For each open bracket: what closes it, where it is, and how many cells precede it.
    pub(super) closers: Vec<(char, usize, usize)>,
    /// Where a bracket holds no cell.
    empty_group: Option<usize>,
    pub(super) row: Row,
    /// The last separator, if no cell has followed it.
    gap: Option<char>,
    /// How many brackets were opened, not counting those of containers, and whether one was round.
    brackets: (usize, bool),
}

impl<'a> Table<'a> {
    pub(super) fn new(text: &'a str, reads_labels: bool, budget: &Budget) -> Self {
        Self {
            cursor: Cursor::within(text, prompt_length(text), budget),
            reads_labels,
            ..Self::default()
        }
    }

    pub(super) fn fault(&self, at: usize, cause: impl Into<String>) -> Error {
        place(self.cursor.text, at, Error::syntax(cause))
    }

    pub(super) fn text(&self, cell: &Cell) -> &'a str {
        &self.cursor.text[cell.span.clone()]
    }

    pub(super) fn cells_of(&self, row: &Row) -> &[Cell] {
        &self.cells[row.cells.clone()]
    }

    pub(super) fn last_cell(&self, row: &Row) -> &Cell {
        &self.cells[row.cells.end - 1]
    }

    pub(super) fn has_brackets(&self) -> bool {
        self.brackets.0 > 0
    }

    /// Whether round brackets stand within others, as in `[(1, 2)]`.
    pub(super) fn has_listed_tuples(&self) -> bool {
        self.brackets.0 > 1 && self.brackets.1
    }

    pub(super) fn read(&mut self) -> Result<()> {
        let mut starts_line = true;
        while let Some(next) = self.cursor.rest().chars().next() {
            let at = self.cursor.at;
            let step = if starts_line { self.line_start() } else { self.item(next) };
            step.and_then(|()| self.check_size())
                .map_err(|error| place(self.cursor.text, at, error))?;
            starts_line = !starts_line && next == '\n';
        }
        if let Some(&(_, at, _)) = self.closers.last() {
            return Err(self.fault(at, "this bracket is never closed"));
        }
        self.end_row()?;
        let style = |row: &Row| (row.is_bracketed, row.is_labelled);
        if let Some(odd) = self.rows.iter().find(|row| style(row) != style(&self.rows[0])) {
            let at = self.cells[odd.cells.start].span.start;
            return Err(self.fault(at, "these numbers are not set out like the first ones"));
        }
        if let Some(at) = self.empty_group.filter(|_| !self.cells.is_empty()) {
            return Err(self.fault(at, MISSING));
        }
        for &(at, title) in &self.titles {
            if heading::stated_length(title).is_some_and(|length| length != self.rows.len()) {
                return Err(self.fault(at, format!("{} lines of numbers follow", self.rows.len())));
            }
        }
        if self.keys > 0 {
            if self.cells.len() != 2 * self.keys || self.rows.len() > 1 {
                return Err(self.fault(self.cells[0].span.start, "expected `root: multiplicity`"));
            }
            self.layout = Layout::Mapping;
        } else if self.has_brackets() && self.layout != Layout::List {
            let is_flat = self.brackets == (1, false) && self.rows.len() <= 1;
            self.layout = if is_flat { Layout::List } else { Layout::Groups };
        }
        Ok(())
    }

    fn check_size(&self) -> Result<()> {
        let (all, in_row) = (self.cells.len(), self.cells.len() - self.row.cells.start);
        at_most(
            all.div_ceil(8).max(in_row.saturating_sub(2)),
            MAX_DEGREE,
            "the list is",
            " entries",
        )
    }

    pub(super) fn next_number(&mut self) -> Result<Option<Written>> {
        let in_braces = self.closers.last().is_some_and(|open| open.0 == '}');
        match &mut self.rounding {
            Some(rounding) if self.closers.len() <= DEEPEST_LIST => {
                rounding.entry(&mut self.cursor, in_braces)
            }
            _ => self.cursor.number(),
        }
    }

    /// The length of a name such as `np.array`, if one stands here before a bracket.
    fn container_length(&self) -> Option<usize> {
        let rest = self.cursor.rest();
        let (name, after) = type_name(rest);
        // `int(2.7)` is a number that is cut, and no list.
        let is_cast = name == "int" && after.starts_with('(') && !after.starts_with("([");
        let is_container = is_among(name, &CONTAINERS) && after.starts_with(['(', '[']);
        (is_container && !is_cast).then_some(rest.len() - after.len())
    }

    fn is_delimited(&self) -> bool {
        self.heading.as_ref().is_some_and(|heading| heading.is_delimited)
    }

    pub(super) fn is_at_container(&self) -> bool {
        self.container_length().is_some()
    }

    fn item(&mut self, next: char) -> Result<()> {
        let (at, is_inside) = (self.cursor.at, !self.closers.is_empty());
        match next {
            ' ' | '|' => {}
            '~' if self.cursor.text[..at].trim_end().ends_with(']') => {}
            ':' if is_inside && self.cells.len() == 2 * self.keys + 1 && self.gap.is_none() => {
                self.keys += 1;
                self.separate(next);
            }
            '\n' if is_inside => {}
            '\t' if is_inside || !self.is_delimited() => {}
            '\n' => self.end_row()?,
            ';' if is_inside => self.end_row()?,
            ',' | ';' | '\t' => self.separate(next),
            '#' if heading::is_comment(self.cursor.rest()) => {
                self.cursor.take(|c| c != '\n');
                return Ok(());
            }
            ')' | ']' | '}' => {
                self.end_row()?;
                let Some((_, start, before)) = self.closers.pop().filter(|open| open.0 == next)
                else {
                    return Err(Error::syntax("this bracket matches no open one"));
                };
                self.empty_group =
                    self.empty_group.or((before == self.cells.len()).then_some(start));
                self.cursor.is_bracketed = !self.closers.is_empty();
            }
            _ => {
                let number = self.next_number()?;
                return if number.is_some() { self.push(number, at) } else { self.other(next) };
            }
        }
        self.cursor.at += 1;
        Ok(())
    }

    /// Reads what is not a number: an opening bracket, a name that is passed over, or text.
    fn other(&mut self, next: char) -> Result<()> {
        let at = self.cursor.at;
        if let Some(length) = self.container_length() {
            self.cursor.at += length;
            let holds_bracket = self.cursor.rest()[1..].trim_start().starts_with(['[', '(']);
            return self.open(usize::from(!holds_bracket), false);
        }
        if matches!(next, '(' | '[' | '{') {
            return self.open(1, next == '(');
        }
        let (rest, has_text) =
            (self.cursor.rest(), self.heading.as_ref().is_some_and(Heading::names_values));
        if let Some(length) = heading::rule_length(rest)
            && self.reads_labels
            && !has_text
            && !rest.starts_with("dtype=")
        {
            // Each rule gives a whole root, so two of them are not `re im`.
            (self.cursor.at, self.layout) = (at + length, Layout::List);
            let (at, number) = (self.cursor.at, self.next_number()?);
            if number.is_none() {
                return Err(Error::syntax("expected a number or a constant after this name"));
            }
            return self.name_variable(rest).and_then(|()| self.push(number, at));
        }
        let word = match rest.strip_prefix('"').and_then(|inside| inside.find(['"', '\n'])) {
            Some(length) if rest[1 + length..].starts_with('"') => {
                self.cursor.at += length + 2;
                &rest[1..1 + length]
            }
            _ if self.is_delimited() && self.closers.is_empty() => {
                self.cursor.take(|c| !matches!(c, ',' | ';' | '\t' | '\n')).trim_end()
            }
            _ => self.cursor.take(|c| !ends_cell(c)),
        };
        match word {
            _ if word.starts_with("dtype=") && !self.closers.is_empty() => Ok(()),
            // Outside brackets, `""` beside a separator is an empty field like any other.
            "" if self.closers.is_empty()
                && (self.gap.is_some() || self.cursor.rest().starts_with([',', ';'])) =>
            {
                Ok(())
            }
            "" if self.is_delimited() && self.cursor.rest().starts_with('\t') => Ok(()),
            "" => Err(Error::syntax(MISSING)),
            "..." | "…" | "⋮" => Err(Error::syntax(CUT_SHORT)),
            "+/-" | "exact" if self.heading.is_none() && self.reads_labels => {
                Err(Error::syntax("an answer in text is for people: save it as JSON or CSV"))
            }
            _ if word.contains(GROUP_SEPARATOR) => Err(Error::syntax(GROUPED_DIGITS)),
            _ if word.ends_with(':') && !self.reads_labels && !self.closers.is_empty() => {
                Err(Error::syntax(
                    "a mapping is no list: give two columns under the header `power,coefficient`",
                ))
            }
            _ if has_text => self.push(None, at),
            _ => Err(not_a_number(word)),
        }
    }

    fn open(&mut self, count: usize, is_round: bool) -> Result<()> {
        check_nesting(self.closers.len())?;
        self.end_row()?;
        let closer = self.cursor.rest().chars().next().and_then(closer).unwrap_or_default();
        self.closers.push((closer, self.cursor.at, self.cells.len()));
        self.brackets = (self.brackets.0 + count, self.brackets.1 || is_round);
        (self.cursor.at, self.cursor.is_bracketed) = (self.cursor.at + 1, true);
        Ok(())
    }

    fn separate(&mut self, separator: char) {
        let at = self.cursor.at;
        let is_first = self.cells.len() == self.row.cells.start;
        let opens_list = || self.cursor.text[..at].trim_end().ends_with(['[', '(', '{']);
        if self.gap.is_some() || is_first && (self.closers.is_empty() || opens_list()) {
            self.cells.push(Cell { number: None, span: at..at });
        }
        self.row.has_commas |= separator != '\t';
        self.gap = Some(separator);
    }

    fn push(&mut self, mut number: Option<Written>, at: usize) -> Result<()> {
        let inside = self.cursor.text[at..self.cursor.at].trim_matches('"').strip_prefix('(');
        if self.closers.is_empty()
            && inside.is_some_and(|inside| !inside.starts_with('-') && !inside.contains(['(', '*']))
            && number.as_ref().is_some_and(|number| !number.is_complex)
        {
            return Err(Error::syntax(
                "a spreadsheet means a negative number by these brackets: write its sign",
            ));
        }
        if let Some(before) =
            self.cells[self.row.cells.start..].last().filter(|c| !c.span.is_empty())
        {
            let text = self.cursor.text;
            let (gap, word) = (&text[before.span.end..at], &text[at..self.cursor.at]);
            let is_whole =
                self.text(before).bytes().all(|b| matches!(b, b'0'..=b'9' | b'-' | b'+'));
            let is_padded = matches!(word.as_bytes(), [b'0', b'0'..=b'9', ..]);
            if is_whole && is_padded && (gap == "," || gap == " ") {
                let both = quoted(&text[before.span.start..self.cursor.at]);
                let cause = format!(
                    "{both} looks like one number with a decimal comma or with groups of digits"
                );
                return Err(self.fault(before.span.start, cause));
            }
            if gap != "," {
                self.row.has_other_gaps |= self.closers.is_empty() || !gap.contains(',');
            } else if is_whole && word.starts_with(is_digit) && !word.contains('.') {
                self.row.doubtful_comma.get_or_insert(before.span.end);
            }
        }
        if let (Some(scale), Some(number)) = (self.scale, &mut number) {
            number.re = number.re.shifted(scale, &mut self.cursor.budget)?;
            number.im = number.im.shifted(scale, &mut self.cursor.budget)?;
        }
        self.cells.push(Cell { number, span: at..self.cursor.at });
        (self.gap, self.row.is_bracketed) = (None, !self.closers.is_empty());
        Ok(())
    }

    fn end_row(&mut self) -> Result<()> {
        let start = self.row.cells.start;
        let kept = self.cells[start..].iter().rposition(|cell| !cell.span.is_empty());
        if let Some(empty) = self.cells[start..].last().filter(|cell| cell.span.is_empty())
            && !self.closers.is_empty()
        {
            return Err(self.fault(empty.span.start, MISSING));
        }
        self.cells.truncate(start + kept.map_or(0, |last| last + 1));
        let end = self.cells.len();
        let row = std::mem::replace(&mut self.row, Row { cells: end..end, ..Row::default() });
        let ends_with_comma = self.gap.take() == Some(',');
        if let Some(at) = row.doubtful_comma.filter(|_| row.has_other_gaps) {
            return Err(self.fault(at, DECIMAL_COMMA));
        }
        if start < end {
            self.rows.push(Row { cells: start..end, ends_with_comma, ..row });
        }
        Ok(())
    }
}
