//! Clearing the denominators of a matrix, and Hadamard's bound on what is left.

use rug::{Complete, Integer};

use super::entries::Matrix;
use crate::driver::{Driver, Need};
use crate::error::{ErrorKind, Result};
use crate::limits::{MAX_CHARACTERISTIC_BITS, MAX_CHARACTERISTIC_NUMBER, at_most};
use crate::trusted::ball::Upper;

/// A row of ordinary doubles adds fewer bits than this to the bound. Past it, a second scaling is
/// worth trying.
const ORDINARY_ROW_BITS: u64 = 100;

/// A tridiagonal matrix needs no elimination. Passing over its zeros costs this many products each.
const TRIDIAGONAL_STEPS: u64 = 16;

/// A Gaussian integer in its place.
pub(super) struct Cell {
    pub(super) row: usize,
    pub(super) column: usize,
    pub(super) parts: [Integer; 2],
}

impl Cell {
    fn map(&self, change: impl Fn(&Integer) -> Integer) -> Self {
        Self { parts: self.parts.each_ref().map(change), ..*self }
    }
}

/// The matrix xD − B over the Gaussian integers, where D is diagonal.
pub(super) struct Pencil {
    pub(super) diagonal: Vec<Integer>,
    /// The entries of B that may be nonzero, row by row.
    pub(super) cells: Vec<Cell>,
    pub(super) is_real: bool,
}

/// Fails if `count` coefficients of this length are past a limit.
pub(super) fn check_length(bits: u64, count: usize) -> Result<()> {
    let subject = "by its bound, the characteristic polynomial is";
    at_most(bits, MAX_CHARACTERISTIC_NUMBER, subject, " bits in one coefficient")?;
    at_most(bits * count as u64, MAX_CHARACTERISTIC_BITS, subject, " bits")
}

impl Pencil {
    /// For a matrix A: positive u and v, and the pencil R·(xI − A·v/u)·C for some positive diagonal
    /// R and C.
    pub(super) fn of(matrix: Matrix, driver: &Driver) -> Result<([Integer; 2], Self)> {
        let mut quotients = Quotients::of(matrix, driver)?;
        let unit = quotients.take_common_factor(driver)?;
        let by_rows = quotients.cleared(&vec![Integer::from(1); quotients.size], driver);
        let bits = match &by_rows {
            Ok(pencil) => pencil.bound_bits(),
            Err(error) if error.kind() == ErrorKind::Limit => u64::MAX,
            Err(error) => return Err(error.clone()),
        };
        if bits > ORDINARY_ROW_BITS * quotients.size as u64 {
            match quotients.cleared(&quotients.shared_by_columns(driver)?, driver) {
                Ok(other) if other.bound_bits() < bits => return Ok((unit, other)),
                Err(error) if error.kind() != ErrorKind::Limit => return Err(error),
                _ => {}
            }
        }
        Ok((unit, by_rows?))
    }

    /// Each coefficient of the determinant is below 2 to this power in modulus.
    ///
    /// On |x| = 1, the determinant is at most Π (dₖ + ‖bₖ‖), for the rows bₖ of B or for its columns.
    pub(super) fn bound_bits(&self) -> u64 {
        let mut squares = [(); 2].map(|()| vec![Upper::ZERO; self.diagonal.len()]);
        for cell in &self.cells {
            let square: Upper = cell.parts.iter().map(|part| Upper::integer(part).pow(2)).sum();
            squares[0][cell.row] += square;
            squares[1][cell.column] += square;
        }
        let [by_rows, by_columns] = squares.map(|squares| {
            let norms = self.diagonal.iter().zip(squares);
            norms.fold(Upper::ONE, |bound, (d, square)| bound * (Upper::integer(d) + square.sqrt()))
        });
        by_rows.min(by_columns).exponent().max(0) as u64 + 1
    }

    /// About how many products the determinant takes modulo one prime.
    pub(super) fn steps(&self) -> u64 {
        let size = self.diagonal.len() as u64;
        let is_tridiagonal = self.cells.iter().all(|cell| cell.row.abs_diff(cell.column) <= 1);
        let each_entry = if is_tridiagonal { size.min(TRIDIAGONAL_STEPS) } else { size };
        size * size * each_entry * if self.is_real { 1 } else { 2 }
    }

    /// The bits of all its numbers together.
    pub(super) fn stored_bits(&self) -> u64 {
        let numbers = self.cells.iter().flat_map(|cell| &cell.parts).chain(&self.diagonal);
        numbers.map(|number| u64::from(number.significant_bits())).sum()
    }

    /// A pencil that is congruent to this one.
    pub(super) fn modulo(&self, modulus: &Integer, driver: &Driver) -> Result<Self> {
        let reduced = |x: &Integer| (x % modulus).complete();
        let cells = self.cells.iter().map(|cell| driver.require().map(|()| cell.map(reduced)));
        let diagonal = self.diagonal.iter().map(reduced).collect();
        Ok(Self { diagonal, cells: cells.collect::<Result<_>>()?, is_real: self.is_real })
    }

    /// Divides each column by the greatest integer that divides it.
    fn with_primitive_columns(mut self, driver: &Driver) -> Result<Self> {
        let mut contents = self.diagonal.clone();
        for cell in &self.cells {
            driver.require()?;
            cell.parts.iter().for_each(|part| keep_common(&mut contents[cell.column], part));
        }
        for cell in &mut self.cells {
            driver.require()?;
            cell.parts.iter_mut().for_each(|part| part.div_exact_mut(&contents[cell.column]));
        }
        self.diagonal.iter_mut().zip(&contents).for_each(|(d, content)| d.div_exact_mut(content));
        Ok(self)
    }
}

/// common ← gcd(common, other).
fn keep_common(common: &mut Integer, other: &Integer) {
    if *common != 1 && !other.is_divisible(common) {
        common.gcd_mut(other);
    }
}

/// A matrix whose entries are each a Gaussian integer over a positive denominator.
struct Quotients {
    size: usize,
    entries: Vec<(Cell, Integer)>,
}

impl Quotients {
    fn of(matrix: Matrix, driver: &Driver) -> Result<Self> {
        Need::Terms(matrix.entries.len()).require()?;
        let entries = matrix.entries.into_iter().map(|entry| {
            let (parts, below) = entry.value.cleared();
            driver.require().map(|()| (Cell { row: entry.row, column: entry.column, parts }, below))
        });
        Ok(Self { size: matrix.size, entries: entries.collect::<Result<_>>()? })
    }

    /// Divides the numerators by what they share, and the denominators too, and returns the two.
    fn take_common_factor(&mut self, driver: &Driver) -> Result<[Integer; 2]> {
        let [mut upper, mut lower] = [Integer::new(), Integer::new()];
        for (cell, below) in &self.entries {
            driver.require()?;
            cell.parts.iter().for_each(|part| keep_common(&mut upper, part));
            keep_common(&mut lower, below);
        }
        for (cell, below) in &mut self.entries {
            driver.require()?;
            cell.parts.iter_mut().for_each(|part| part.div_exact_mut(&upper));
            below.div_exact_mut(&lower);
        }
        Ok([upper, lower].map(|common| common.max(1.into())))
    }

    /// For each column, what its denominators off the diagonal share.
    fn shared_by_columns(&self, driver: &Driver) -> Result<Vec<Integer>> {
        let mut shared = vec![Integer::new(); self.size];
        for (cell, below) in self.entries.iter().filter(|(cell, _)| cell.row != cell.column) {
            driver.require()?;
            keep_common(&mut shared[cell.column], below);
        }
        Ok(shared.into_iter().map(|common| common.max(1.into())).collect())
    }

    /// Multiplies each column by its factor, and then each row by the least that makes it whole.
    fn cleared(&self, columns: &[Integer], driver: &Driver) -> Result<Pencil> {
        let (mut rows, mut bits) = (vec![Integer::from(1); self.size], 0);
        for (cell, below) in &self.entries {
            driver.require()?;
            let (row, column) = (&mut rows[cell.row], &columns[cell.column]);
            let rest = below / below.gcd_ref(column).complete();
            if !row.is_divisible(&rest) {
                bits -= u64::from(row.significant_bits() - 1);
                row.lcm_mut(&rest);
                bits += u64::from(row.significant_bits() - 1);
                check_length(bits, self.size)?;
            }
        }
        let length = |(cell, _): &(Cell, Integer)| {
            let factors = [&rows[cell.row], &columns[cell.column]];
            let longest = factors.into_iter().map(Integer::significant_bits).sum::<u32>();
            cell.parts.iter().map(|part| f64::from(part.significant_bits() + longest)).sum::<f64>()
        };
        Need::Terms(self.entries.len()).require()?;
        Need::Integers { bits: self.entries.iter().map(length).sum() }.require()?;
        let cells = self.entries.iter().map(|(cell, below)| {
            let factor = (&rows[cell.row] * &columns[cell.column]).complete().div_exact(below);
            driver.require().map(|()| cell.map(|part| (part * &factor).complete()))
        });
        let cells: Vec<Cell> = cells.collect::<Result<_>>()?;
        let is_real = cells.iter().all(|cell| cell.parts[1].is_zero());
        let diagonal = rows.into_iter().zip(columns).map(|(row, column)| row * column).collect();
        Pencil { diagonal, cells, is_real }.with_primitive_columns(driver)
    }
}
