//! What the cells of a table mean: which of them make one number, and what goes with it.

use super::cell::Written;
use super::heading::{Heading, Role};
use super::literal::{MISSING, not_a_number};
use super::message::{place, quoted};
use super::table::{Cell, DECIMAL_COMMA, Layout, Row, Table};
use crate::error::{Error, Result};

/// Lines of more numbers than this are a wrapped list, and not columns.
const MOST_COLUMNS: usize = 3;

const TWO_READINGS: &str = "these pairs may be (root, multiplicity) or (re, im)";

const NAME_THE_COLUMNS: &str = "give them as two columns under the header `root,count` or `re,im`";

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
            let cause = || Error::syntax(format!("the {name} must be a whole number in range"));
            let checked = |number: Written| number.whole().ok_or_else(cause);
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
    /// Gives the records to `take`, in order. Returns warnings for what was passed over.
    pub(super) fn records(
        &self,
        subject: Subject,
        mut take: impl FnMut(Record) -> Result<()>,
    ) -> Result<Vec<String>> {
        self.check_spacing()?;
        let mut record = |cells: &[Cell], roles: &[Role]| {
            let at = cells[0].span.start;
            let get = |role| {
                let column = roles.iter().position(|&other| other == role);
                column.map(|column| self.number(cells, column)).transpose()
            };
            self.cursor.budget.clock.require()?;
            let record = Record::new(subject, get).and_then(&mut take);
            record.map_err(|error| place(self.cursor.text, at, error))
        };
        if let Some(heading) = self.named_columns()? {
            let (roles, mut warnings) = (&heading.roles, self.doubts(Some(heading.at)));
            warnings.extend(self.check_columns(subject, heading)?);
            for row in &self.rows {
                let cells = self.cells_of(row);
                if let Some(extra) = cells.get(roles.len()) {
                    let unnamed = (extra.span.start, "the header has no name for this column");
                    let (at, cause) = row.doubtful_comma.map_or(unnamed, |at| (at, DECIMAL_COMMA));
                    return Err(self.fault(at, cause));
                }
                record(cells, roles)?;
            }
            if subject == Subject::Coefficients && !heading.has(Role::Power) {
                warnings.extend(self.skipped_gap(true));
            }
            return Ok(warnings);
        }
        self.check_unnamed_header()?;
        let mut warnings = self.doubts(None);
        self.check_indents()?;
        if self.layout == Layout::Mapping {
            if subject != Subject::Candidates {
                return Err(self.fault(0, "only candidates can be `root: multiplicity`"));
            }
            self.cells.chunks(2).try_for_each(|pair| record(pair, &[Role::Value, Role::Count]))?;
        } else if let Some(roles) = self.unnamed_columns(subject, &mut warnings)? {
            self.rows.iter().try_for_each(|row| record(self.filled(row), roles))?;
        } else {
            (self.rows.iter().flat_map(|row| self.filled(row).chunks(1)))
                .try_for_each(|cell| record(cell, &[Role::Value]))?;
            if subject == Subject::Coefficients {
                warnings.extend(self.skipped_gap(false));
            }
            if subject == Subject::Coefficients || !self.cells.iter().all(Cell::is_complex) {
                warnings.extend(self.joined_rows());
            }
        }
        Ok(warnings)
    }

    /// Empty fields before the numbers are a margin only if every line has as many.
    fn check_indents(&self) -> Result<()> {
        let margin = |row: &Row| row.cells.len() - self.filled(row).len();
        let least = if self.has_brackets() { Some(0) } else { self.rows.iter().map(margin).min() };
        match self.rows.iter().find(|row| Some(margin(row)) != least) {
            Some(row) => Err(self.fault(self.cells[row.cells.start].span.start, MISSING)),
            None => Ok(()),
        }
    }

    fn number(&self, cells: &[Cell], column: usize) -> Result<Written> {
        let cell = cells.get(column);
        cell.and_then(|cell| cell.number.clone()).ok_or_else(|| match cell {
            Some(cell) if !cell.span.is_empty() => {
                place(self.cursor.text, cell.span.start, not_a_number(self.text(cell)))
            }
            _ => self.fault(cell.unwrap_or(&cells[cells.len() - 1]).span.end, MISSING),
        })
    }

    /// The cells of a row, without empty ones at its start.
    pub(super) fn filled(&self, row: &Row) -> &[Cell] {
        let cells = self.cells_of(row);
        &cells[cells.iter().take_while(|cell| cell.span.is_empty()).count()..]
    }

    /// `[1 -2i]` is two numbers in MATLAB, but NumPy prints one as `1. -2.j`.
    fn check_spacing(&self) -> Result<()> {
        let is_shared = |row: &&Row| row.cells.len() > 1 || self.layout == Layout::List;
        let rows = self.rows.iter().filter(|row| !row.has_commas).filter(is_shared);
        for cell in rows.flat_map(|row| self.filled(row)) {
            let text = self.text(cell);
            let is_numpy = text.ends_with('j') && text.contains(['.', 'n']);
            if cell.holds(|number| number.is_loose) && !is_numpy {
                let cause =
                    format!("{} may be one number or two: part them by commas", quoted(text));
                return Err(self.fault(cell.span.start, cause));
            }
        }
        Ok(())
    }

    /// The header, unless it is only a title.
    fn named_columns(&self) -> Result<Option<&Heading>> {
        let Some(heading) = self.heading.as_ref().filter(|_| self.layout == Layout::Lines) else {
            return Ok(None);
        };
        let has = |role| heading.has(role);
        let width = self.rows.iter().map(|row| row.cells.len()).max();
        let fits = width.is_none_or(|width| width == heading.roles.len());
        // Numbers under an unknown name might be the imaginary parts.
        let is_unexplained = |(cell, role): (&Cell, &Role)| {
            matches!(role, Role::Unknown | Role::Polar) && cell.number.is_some()
        };
        let is_clear = has(Role::Re) != has(Role::Value)
            && (fits || !has(Role::Unknown))
            && !self
                .rows
                .iter()
                .any(|row| self.cells_of(row).iter().zip(&heading.roles).any(is_unexplained));
        if (heading.names_both_parts() || is_clear) && (fits || heading.is_delimited) {
            return Ok(Some(heading));
        }
        let is_header = heading.is_delimited
            || has(Role::Polar)
            || matches!(heading.roles[..], [_] | [Role::Index, ..]);
        if fits && is_header {
            let cause = "the meaning of these columns is not known: name them `re` and `im`, \
                         or `root` and `count`, or `power` and `coefficient`";
            return Err(self.fault(heading.at, cause));
        }
        Ok(None)
    }

    /// The roles of columns with no header; `None` if each cell is a number of its own.
    fn unnamed_columns(
        &self,
        subject: Subject,
        warnings: &mut Vec<String>,
    ) -> Result<Option<&'static [Role]>> {
        let Some((last, earlier)) = self.rows.split_last() else {
            return Ok(None);
        };
        let first = self.filled(&self.rows[0]);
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
                [_, _] if ragged.is_none() && self.cells.iter().any(Cell::is_complex) => {
                    Ok(Some(&[Role::Value, Role::Radius]))
                }
                _ => refuse("each disc needs three numbers: `re im radius`"),
            };
        }
        let is_lines = self.layout == Layout::Lines;
        let is_continued = !last.ends_with_comma && earlier.iter().all(|row| row.ends_with_comma);
        let has_two_columns = first.len() == 2 && ragged.is_none();
        let is_pairs = has_two_columns && !self.cells.iter().any(Cell::is_complex);
        let are_counted = subject == Subject::Candidates
            && has_two_columns
            && self.layout != Layout::List
            && self.rows.iter().all(|row| is_multiplicity(self.text(self.last_cell(row))));
        if are_counted && self.has_listed_tuples() {
            let is_root = |cell: &Cell| cell.is_complex() || self.text(cell).starts_with('[');
            if self.cells.iter().any(is_root) {
                return Ok(Some(&[Role::Value, Role::Count]));
            }
            return refuse(&format!("{TWO_READINGS}: {NAME_THE_COLUMNS}"));
        }
        let is_matrix = ragged.is_none() && last.has_commas;
        let is_list = match subject {
            _ if self.layout == Layout::List || first.len() == 1 && ragged.is_none() => true,
            _ if earlier.is_empty() => subject == Subject::Coefficients || !is_pairs,
            _ if is_lines && (is_continued || self.cells.iter().all(Cell::is_complex)) => true,
            Subject::Coefficients => {
                is_lines && first.len() > MOST_COLUMNS && doubt().is_none() && !is_matrix
            }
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
            Subject::Candidates if is_pairs => {
                if are_counted {
                    warnings.push(counted_pairs_warning());
                } else if earlier.is_empty() && !self.last_cell(last).holds(Written::is_zero) {
                    warnings.push(
                        "these two numbers are read as `re im`: two real roots need a line each"
                            .to_owned(),
                    );
                }
                Ok(Some(&[Role::Re, Role::Im]))
            }
            _ if ragged.is_some() => refuse("this row has not as many numbers as the first"),
            _ => refuse("the meaning of these columns is not known: add a header, such as `re im`"),
        }
    }

    /// Whether each pair could also be one number, and one at least a different number.
    fn may_have_decimal_commas(&self) -> bool {
        self.rows.iter().all(|row| row.doubtful_comma.is_some())
            && !self.rows.iter().all(|row| self.last_cell(row).holds(Written::is_zero))
    }
}

/// Whether `text` is written as a multiplicity is: in digits alone, and not zero.
pub(super) fn is_multiplicity(text: &str) -> bool {
    text.starts_with(|c| matches!(c, '1'..='9')) && text.bytes().all(|byte| byte.is_ascii_digit())
}

pub(super) fn counted_pairs_warning() -> String {
    format!("{TWO_READINGS}, and are read as (re, im): to settle it, {NAME_THE_COLUMNS}")
}
