//! A pencil in base 2³², from which its image modulo a prime is a few sums of rows.

use rug::Integer;
use rug::integer::Order;

use super::hessenberg::Square;
use super::pencil::{Cell, Pencil};
use super::vectors::{Multiple, add_multiples, padded};
use crate::driver::{Driver, Need};
use crate::error::Result;
use crate::trusted::algebra::Field;

/// The nonzero part of one row of B.
struct Row {
    index: usize,
    /// Its first column, and its padded length.
    start: usize,
    length: usize,
    /// For the real and the imaginary parts: a row of signs, which are 1 where an entry is
    /// negative, and then a row for each digit of the two's complement, the lowest first.
    parts: [Vec<u32>; 2],
}

/// A pencil that is congruent to a given one, modulo a product of a few primes.
pub(super) struct Digits {
    pub(super) diagonal: Vec<Integer>,
    pub(super) is_real: bool,
    rows: Vec<Row>,
}

impl Digits {
    pub(super) fn new(pencil: &Pencil, modulus: &Integer, driver: &Driver) -> Result<Self> {
        let bands =
            || pencil.cells.chunk_by(|a, b| a.row == b.row).map(|cells| Band::new(cells, modulus));
        Need::Integers { bits: bands().map(|band| band.bits()).sum() }.require()?;
        let rows = bands().map(|band| driver.require().map(|()| band.row(modulus)));
        let diagonal = pencil.diagonal.iter().map(|d| Integer::from(d % modulus)).collect();
        Ok(Self { diagonal, is_real: pencil.is_real, rows: rows.collect::<Result<_>>()? })
    }

    /// B with i sent to `unit`, and with each row times its factor.
    pub(super) fn embedded(&self, field: Field, factors: &[u32], unit: u32) -> Square {
        let mut square = Square::zero(field, self.diagonal.len());
        let mut multiples: Vec<Multiple> = Vec::new();
        for row in &self.rows {
            let factor = factors[row.index];
            multiples.clear();
            for (part, factor) in row.parts.iter().zip([factor, field.mul(factor, unit)]) {
                let Some((signs, digits)) = part.split_at_checked(row.length) else { continue };
                // `element` multiplies by 2³²: once to make an element of a word, and once a digit.
                let mut weight = field.element(factor);
                for digit in digits.chunks_exact(row.length) {
                    multiples.push((weight, digit));
                    weight = field.element(weight);
                }
                multiples.push((field.sub(0, weight), signs));
            }
            add_multiples(
                field,
                &mut square.row_mut(row.index)[row.start..][..row.length],
                &multiples,
            );
        }
        square
    }
}

/// The cells of one row, with the room that their digits take.
struct Band<'a> {
    cells: &'a [Cell],
    start: usize,
    length: usize,
    /// How many digits the real and the imaginary parts have, at most as many as the modulus.
    counts: [usize; 2],
}

impl<'a> Band<'a> {
    fn new(cells: &'a [Cell], modulus: &Integer) -> Self {
        let start = padded(cells[0].column + 1) - padded(1);
        let length = padded(cells[cells.len() - 1].column + 1) - start;
        let counts = [0, 1].map(|part| {
            let bits = cells.iter().map(|cell| cell.parts[part].significant_bits()).max();
            bits.unwrap_or(0).min(modulus.significant_bits()).div_ceil(u32::BITS) as usize
        });
        Self { cells, start, length, counts }
    }

    fn bits(&self) -> f64 {
        f64::from(u32::BITS) * (self.length * (self.counts[0] + self.counts[1] + 2)) as f64
    }

    fn row(&self, modulus: &Integer) -> Row {
        let parts = [0, 1].map(|part| {
            let count = self.counts[part];
            if count == 0 {
                return Vec::new();
            }
            let (mut words, mut digits) = (vec![0; (1 + count) * self.length], vec![0; count]);
            for cell in self.cells {
                let value = &cell.parts[part];
                match value.cmp_abs(modulus).is_lt() {
                    true => value.write_digits(&mut digits, Order::Lsf),
                    false => Integer::from(value % modulus).write_digits(&mut digits, Order::Lsf),
                }
                let is_negative = value.is_negative() && negate(&mut digits);
                let places = words[cell.column - self.start..].iter_mut().step_by(self.length);
                let values = std::iter::once(is_negative.into()).chain(digits.iter().copied());
                places.zip(values).for_each(|(place, value)| *place = value);
            }
            words
        });
        Row { index: self.cells[0].row, start: self.start, length: self.length, parts }
    }
}

/// Subtracts the digits from 0, and tells whether that borrows from past the last.
fn negate(digits: &mut [u32]) -> bool {
    digits.iter_mut().fold(false, |borrow, digit| {
        let borrows = borrow || *digit != 0;
        *digit = digit.wrapping_neg().wrapping_sub(borrow.into());
        borrows
    })
}
