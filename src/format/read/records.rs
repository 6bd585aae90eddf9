//! What the cells of a table mean: which of them make one number, and what goes with it.

use super::cell::Written;
use super::decode::{place, quoted};
use super::heading::Role;
use super::literal::not_a_number;
use super::table::{Cell, DECIMAL_COMMA, Layout, Row, Table};
use crate::error::{Error, Result};

/// Lines of more numbers than this are a wrapped list, and not columns.
const MOST_COLUMNS: usize = 3;

/// What a table is expected to list.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Subject {
    Coefficients,
    Candidates,
    Discs,
}

pub(super) struct Record {
    pub(super) value: Written,
    pub(super) radius: Option<Box<Written>>,
    pub(super) count: Option<usize>,
    pub(super) power: Option<usize>,
}

impl Record {
    /// From the field that `get` finds for each role.
    pub(super) fn new(
        subject: Subject,
        mut get: impl FnMut(Role) -> Result<Option<Written>>,
    ) -> Result<Self> {
        let value = match (get(Role::Re)?, get(Role::Im)?) {
            (Some(re), Some(im)) if !re.is_complex && !im.is_complex => re.with_imaginary(im),
            (Some(_), Some(_)) => return Err(Error::syntax("`re` and `im` must each be real")),
            (Some(re), None) => re,
            (None, im) => get(Role::Value)?
                .filter(|_| im.is_none())
                .ok_or_else(|| Error::syntax("there is no real part, named `re`"))?,
        };
        let mut whole = |role, name: &str| {
            let checked = |number: Written| {
                let value = number.re.into_rational();
                let is_whole = number.is_finite && number.im.is_zero() && value.is_integer();
                let cause = || Error::syntax(format!("the {name} must be a whole number in range"));
                value.numer().to_usize().filter(|_| is_whole).ok_or_else(cause)
            };
            get(role)?.map(checked).transpose()
        };
        let mut record = Self { value, radius: None, count: None, power: None };
        match subject {
            Subject::Coefficients => record.power = whole(Role::Power, "power")?,
            _ => record.count = whole(Role::Count, "count")?,
        }
        if subject == Subject::Discs {
            record.radius = get(Role::Radius)?.map(Box::new);
        }
        Ok(record)
    }
}

impl Table<'_> {
    /// Gives the records to `take`, in order.
    pub(super) fn records(
        &self,
        subject: Subject,
        mut take: impl FnMut(Record) -> Result<()>,
    ) -> Result<()> {
        self.check_spacing()?;
        let mut record = |cells: &[Cell], roles: &[Role]| {
            let at = cells[0].span.start;
            let get = |role| {
                let column = roles.iter().position(|&other| other == role);
                column.map(|column| self.number(cells, column)).transpose()
            };
            let record = Record::new(subject, get).and_then(&mut take);
            record.map_err(|error| place(self.cursor.text, at, error))
        };
        if let Some(roles) = self.named_columns()? {
            for row in &self.rows {
                let cells = &self.cells[row.cells.clone()];
                if let Some(extra) = cells.get(roles.len()) {
                    return Err(match row.doubtful_comma {
                        Some(at) => self.fault(at, DECIMAL_COMMA),
                        None => {
                            self.fault(extra.span.start, "the header has no name for this column")
                        }
                    });
                }
                record(cells, roles)?;
            }
            return Ok(());
        }
        match self.unnamed_columns(subject)? {
            Some(roles) => self.rows.iter().try_for_each(|row| record(self.filled(row), roles)),
            None => (self.rows.iter().flat_map(|row| self.filled(row).chunks(1)))
                .try_for_each(|cell| record(cell, &[Role::Value])),
        }
    }

    fn number(&self, cells: &[Cell], column: usize) -> Result<Written> {
        let cell = cells.get(column);
        cell.and_then(|cell| cell.number.clone()).ok_or_else(|| match cell {
            Some(cell) if !cell.span.is_empty() => {
                place(self.cursor.text, cell.span.start, not_a_number(self.text(cell)))
            }
            _ => {
                self.fault(cell.unwrap_or(&cells[cells.len() - 1]).span.end, "a number is missing")
            }
        })
    }

    /// The cells of a row, without empty ones at its start.
    fn filled(&self, row: &Row) -> &[Cell] {
        let cells = &self.cells[row.cells.clone()];
        &cells[cells.iter().take_while(|cell| cell.span.is_empty()).count()..]
    }

    /// `[1 -2i]` is two numbers in MATLAB, but NumPy prints one as `1. -2.j`.
    fn check_spacing(&self) -> Result<()> {
        let is_shared = |row: &&Row| row.cells.len() > 1 || self.layout == Layout::List;
        let rows = self.rows.iter().filter(|row| !row.has_commas).filter(is_shared);
        for cell in rows.flat_map(|row| self.filled(row)) {
            let text = self.text(cell);
            let is_numpy = text.ends_with('j') && text.contains(['.', 'n']);
            if cell.number.as_ref().is_some_and(|number| number.is_loose) && !is_numpy {
                let cause =
                    format!("{} may be one number or two: part them by commas", quoted(text));
                return Err(self.fault(cell.span.start, cause));
            }
        }
        Ok(())
    }

    /// The roles that the header gives, unless it is only a title.
    fn named_columns(&self) -> Result<Option<&[Role]>> {
        let Some(heading) = self.heading.as_ref().filter(|_| self.layout == Layout::Lines) else {
            return Ok(None);
        };
        let has = |role| heading.column(role).is_some();
        let width = self.rows.iter().map(|row| row.cells.len()).max();
        let fits = width.is_none_or(|width| width == heading.roles.len());
        // Numbers under an unknown name might be the imaginary parts.
        let is_unexplained = |(cell, role): (&Cell, &Role)| {
            matches!(role, Role::Unknown | Role::Polar) && cell.number.is_some()
        };
        let is_clear = has(Role::Re) != has(Role::Value)
            && (fits || !has(Role::Unknown))
            && !self.rows.iter().any(|row| {
                self.cells[row.cells.clone()].iter().zip(&heading.roles).any(is_unexplained)
            });
        if (heading.names_both_parts() || is_clear) && (fits || heading.is_delimited) {
            return Ok(Some(&heading.roles));
        }
        let is_header = heading.is_delimited
            || has(Role::Polar)
            || matches!(heading.roles[..], [_] | [Role::Index, ..]);
        if fits && is_header {
            let cause = "the meaning of these columns is not known: name them `re` and `im`";
            return Err(self.fault(heading.at, cause));
        }
        Ok(None)
    }

    /// The roles of columns with no header; `None` if each cell is a number of its own.
    fn unnamed_columns(&self, subject: Subject) -> Result<Option<&'static [Role]>> {
        let Some((last, earlier)) = self.rows.split_last() else {
            return Ok(None);
        };
        let first = self.filled(&self.rows[0]);
        let is_complex = |cell: &Cell| cell.number.as_ref().is_some_and(|number| number.is_complex);
        let ragged = self.rows.iter().find(|row| self.filled(row).len() != first.len());
        let doubt = || self.rows.iter().find_map(|row| row.doubtful_comma);
        let refuse = |cause: &str| {
            Err(match (doubt().filter(|_| ragged.is_some()), ragged) {
                (Some(at), _) => self.fault(at, DECIMAL_COMMA),
                (None, row) => {
                    self.fault(row.map_or(first, |r| self.filled(r))[0].span.start, cause)
                }
            })
        };
        if subject == Subject::Discs {
            return match first {
                [_, _, _] if ragged.is_none() => Ok(Some(&[Role::Re, Role::Im, Role::Radius])),
                [_, _] if ragged.is_none() && self.cells.iter().any(is_complex) => {
                    Ok(Some(&[Role::Value, Role::Radius]))
                }
                _ => refuse("each disc needs three numbers: `re im radius`"),
            };
        }
        let is_lines = self.layout == Layout::Lines;
        let is_continued = !last.ends_with_comma && earlier.iter().all(|row| row.ends_with_comma);
        let is_pairs = first.len() == 2 && ragged.is_none() && !self.cells.iter().any(is_complex);
        let is_list = match subject {
            _ if self.layout == Layout::List || first.len() == 1 && ragged.is_none() => true,
            _ if earlier.is_empty() => subject == Subject::Coefficients || !is_pairs,
            _ if is_lines && (is_continued || self.cells.iter().all(is_complex)) => true,
            Subject::Coefficients => is_lines && first.len() > MOST_COLUMNS && doubt().is_none(),
            _ => false,
        };
        if is_list {
            return Ok(None);
        }
        if let Some(at) = doubt().filter(|_| is_pairs && is_lines && self.may_have_decimal_commas())
        {
            return Err(self.fault(at, format!("{DECIMAL_COMMA}, or add the header `re,im`")));
        }
        match subject {
            Subject::Candidates if is_pairs => Ok(Some(&[Role::Re, Role::Im])),
            _ if ragged.is_some() => refuse("this row has not as many numbers as the first"),
            _ => refuse("the meaning of these columns is not known: add a header, such as `re im`"),
        }
    }

    /// Whether each pair could also be one number, and one at least a different number.
    fn may_have_decimal_commas(&self) -> bool {
        let is_zero = |cell: &Cell| cell.number.as_ref().is_some_and(|number| number.re.is_zero());
        self.rows.iter().all(|row| row.doubtful_comma.is_some())
            && !self.rows.iter().all(|row| is_zero(&self.cells[row.cells.end - 1]))
    }
}
