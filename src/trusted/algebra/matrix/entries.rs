//! A square matrix of exact numbers.

use crate::driver::{Driver, Need};
use crate::error::{Error, Result};
use crate::limits::{MAX_MATRIX_SIZE, at_most};
use crate::trusted::number::{Gaussian, Number, finite};
use crate::words::counted;

/// The memory is looked at whenever this many more entries are stored.
const ENTRIES_PER_LOOK: usize = 1 << 16;

pub(super) struct Entry {
    pub(super) row: usize,
    pub(super) column: usize,
    pub(super) value: Gaussian,
}

/// The nonzero entries, row by row, with at most one in each place.
pub(crate) struct Matrix {
    pub(super) size: usize,
    pub(super) entries: Vec<Entry>,
}

/// Fails unless a matrix may have this many rows.
pub(crate) fn check_size(size: usize) -> Result<()> {
    if size == 0 {
        return Err(Error::invalid("the matrix has no entries"));
    }
    at_most(size, MAX_MATRIX_SIZE, "the matrix is", " rows or columns")
}

pub(crate) fn not_square(rows: usize, columns: usize) -> Error {
    let (rows, columns) = (counted(rows as u64, "row"), counted(columns as u64, "column"));
    Error::invalid(format!("the matrix is not square: it has {rows} and {columns}"))
}

impl Matrix {
    getters!(size: usize);

    /// From triples (row, column, value) in any order. Values in one place are added.
    pub(crate) fn new(
        size: usize,
        triples: impl IntoIterator<Item = (usize, usize, impl Number)>,
        driver: &Driver,
    ) -> Result<Self> {
        check_size(size)?;
        let mut entries = Vec::new();
        for (row, column, value) in triples {
            driver.require()?;
            let name = format_args!("the entry at index ({row}, {column})");
            if row.max(column) >= size {
                return Err(Error::invalid(format!("{name} is outside a {size} by {size} matrix")));
            }
            let value = finite(value, name)?;
            if !value.is_zero() {
                entries.push(Entry { row, column, value });
                if entries.len().is_multiple_of(ENTRIES_PER_LOOK) {
                    Need::Terms(entries.len()).require()?;
                }
            }
        }
        entries.sort_unstable_by_key(|entry| (entry.row, entry.column));
        entries.dedup_by(|later, first| {
            let is_repeated = (later.row, later.column) == (first.row, first.column);
            if is_repeated {
                first.value = &first.value + &later.value;
            }
            is_repeated
        });
        entries.retain(|entry| !entry.value.is_zero());
        Ok(Self { size, entries })
    }
}
