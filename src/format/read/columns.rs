//! The named columns of a table, and the members of a JSON object, that are not used.
//!
//! Each is harmless by its name, or is reported, or is refused.

use super::cell::Written;
use super::heading::{Heading, Role};
use super::lexer::RAISED;
use super::message::quoted;
use super::records::Subject;
use super::scan::is_among;
use super::table::{Cell, Table};
use crate::error::{Error, Result};
use crate::limits::at_most;

/// Labels of rows that a spreadsheet derives from the others.
const SUMMARIES: [&str; 12] = [
    "total", "totals", "subtotal", "sum", "summe", "mean", "average", "avg", "median", "std",
    "min", "max",
];

const STATE_POWERS: &str = "to state the power of each coefficient, give a column named `power`";

/// The most named columns, or members of one entry.
const MAX_FIELDS: usize = 1000;

pub(super) fn check_width(fields: usize) -> Result<()> {
    at_most(fields, MAX_FIELDS, "the named fields are", "")
}

/// A column, or a member of an object.
pub(super) struct Field<'a> {
    pub(super) name: &'a str,
    pub(super) role: Role,
    pub(super) has_numbers: bool,
}

/// The names of the fields whose numbers are ignored and might matter. The first of each role is
/// the one that is used.
pub(super) fn ignored<'a>(subject: Subject, fields: &[Field<'a>]) -> Result<Vec<&'a str>> {
    let first = |role| fields.iter().position(|field| field.role == role);
    let mut names = Vec::new();
    for (index, field) in fields.iter().enumerate().filter(|(_, field)| field.has_numbers) {
        let is_wanted = match field.role {
            Role::Index => continue,
            // A candidate is a point, and the radius of a disc around it does not move it.
            Role::Radius if subject == Subject::Candidates => continue,
            Role::Re | Role::Im => true,
            Role::Value => first(Role::Re).is_none(),
            Role::Radius => subject == Subject::Discs,
            Role::Count => subject != Subject::Coefficients,
            Role::Power => subject == Subject::Coefficients,
            Role::Polar | Role::Unknown => false,
        };
        let used = first(field.role).filter(|_| is_wanted);
        if let Some(used) = used.filter(|&used| used != index).map(|used| fields[used].name)
            && (!is_standard(used) || used.eq_ignore_ascii_case(field.name))
        {
            let (used, other) = (quoted(used), quoted(field.name));
            return Err(Error::syntax(format!(
                "{used} and {other} have one meaning: keep only one"
            )));
        }
        names.extend((used != Some(index)).then_some(field.name));
    }
    Ok(names)
}

/// Whether `name` is the one that encircle itself gives to a column.
fn is_standard(name: &str) -> bool {
    is_among(name, &["re", "im", "radius", "count", "power"])
}

pub(super) fn ignored_warning(name: &str) -> String {
    format!("the numbers under {} are ignored", quoted(name))
}

impl Table<'_> {
    /// The warnings for the columns of `heading` that are not used.
    pub(super) fn check_columns(&self, subject: Subject, heading: &Heading) -> Result<Vec<String>> {
        check_width(heading.names.len())?;
        let is_summary = |cell: &&Cell| {
            let label = self.text(cell).trim_matches(['"', ':', ' ']);
            is_among(label.rsplit(' ').next().unwrap_or(label), &SUMMARIES)
        };
        if let Some(cell) = self.column(0).filter(|cell| cell.number.is_none()).find(is_summary) {
            let cause =
                format!("a row labelled {} is no entry: delete it", quoted(self.text(cell)));
            return Err(self.fault(cell.span.start, cause));
        }
        let fields =
            heading.names.iter().zip(&heading.roles).enumerate().map(|(k, (name, &role))| Field {
                name,
                role,
                has_numbers: self.column(k).any(|cell| cell.number.is_some()),
            });
        let fields: Vec<Field> = fields.collect();
        let ignored =
            ignored(subject, &fields).map_err(|error| self.fault(heading.at, error.message()))?;
        let mut warnings: Vec<String> = ignored.into_iter().map(ignored_warning).collect();
        if subject == Subject::Coefficients && !heading.has(Role::Power) {
            if fields.iter().any(|field| field.name.eq_ignore_ascii_case("y")) {
                warnings
                    .push("`x` and `y` are read as the two parts of each coefficient".to_owned());
            }
            for (column, field) in fields.iter().enumerate() {
                warnings.extend(match field.role {
                    Role::Index if field.has_numbers => self.check_index(column)?,
                    Role::Index | Role::Unknown if !field.has_numbers => {
                        self.check_labels(column)?
                    }
                    _ => None,
                });
            }
        }
        Ok(warnings)
    }

    /// The cells of a column that are not empty.
    fn column(&self, column: usize) -> impl Iterator<Item = &Cell> {
        let cells = self.rows.iter().filter_map(move |row| self.cells_of(row).get(column));
        cells.filter(|cell| !cell.span.is_empty())
    }

    /// An index that counts up by one says no more than the order of the rows does.
    fn check_index(&self, column: usize) -> Result<Option<String>> {
        let mut first = None;
        for (position, row) in self.rows.iter().enumerate() {
            let cells = self.cells_of(row);
            let cell = cells.get(column).unwrap_or(&cells[0]);
            let index =
                cells.get(column).and_then(|cell| cell.number.clone()).and_then(Written::whole);
            let start = index.and_then(|index| index.checked_sub(position));
            if start.is_none() || start != *first.get_or_insert(start) {
                let cause = format!("this index does not count up by one: {STATE_POWERS}");
                return Err(self.fault(cell.span.start, cause));
            }
        }
        let start = first.flatten().filter(|&start| start > 0);
        Ok(start.map(|start| {
            format!("the index starts at {start}, and is not read as a power: {STATE_POWERS}")
        }))
    }

    /// Labels such as `x^2`, or `a0` and then `a2`, name powers that the rows may not follow.
    fn check_labels(&self, column: usize) -> Result<Option<String>> {
        let mut last: Option<u64> = None;
        for cell in self.column(column) {
            let label = self.text(cell);
            let number = label.replace(|c: char| !c.is_ascii_digit(), "").parse().ok();
            let skips = number.zip(last).is_some_and(|(number, last)| last.abs_diff(number) > 1);
            if skips || label.contains("**") || label.contains(|c| c == '^' || RAISED.contains(&c))
            {
                let cause =
                    format!("a label such as {} is not read: {STATE_POWERS}", quoted(label));
                return Err(self.fault(cell.span.start, cause));
            }
            last = number;
        }
        Ok(self.column(column).next().map(|cell| {
            let label = quoted(self.text(cell));
            format!("labels such as {label} are ignored: only the order of the rows counts")
        }))
    }
}
