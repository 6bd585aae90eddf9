//! The characteristic polynomial modulo a prime, by way of the Hessenberg form.

use crate::driver::Driver;
use crate::error::Result;
use crate::trusted::algebra::Field;
use crate::trusted::ball::lanes::vectorised;

/// A dense square matrix over a prime field, row by row.
pub(super) struct Square {
    pub(super) field: Field,
    pub(super) size: usize,
    pub(super) cells: Vec<u32>,
}

impl Square {
    /// The coefficients of det(xI − self), the constant first.
    pub(super) fn characteristic(mut self, driver: &Driver) -> Result<Vec<u32>> {
        for pivot in 1..self.size.saturating_sub(1) {
            driver.require()?;
            self.clear_below(pivot);
        }
        let mut minors = vec![vec![self.field.element(1)]];
        for _ in 0..self.size {
            driver.require()?;
            minors.push(self.next_minor(&minors));
        }
        Ok(minors.swap_remove(self.size))
    }

    fn at(&self, row: usize, column: usize) -> u32 {
        self.cells[row * self.size + column]
    }

    /// Zeroes the column before `pivot` below that row, by a similarity. Earlier columns are done.
    fn clear_below(&mut self, pivot: usize) {
        let (field, size, column) = (self.field, self.size, pivot - 1);
        let is_nonzero = |&row: &usize| self.at(row, column) != 0;
        let Some(last) = (pivot + 1..size).rfind(is_nonzero) else { return };
        if self.at(pivot, column) == 0 {
            (0..size).for_each(|k| self.cells.swap(pivot * size + k, last * size + k));
            (0..size).for_each(|k| self.cells.swap(k * size + pivot, k * size + last));
        }
        let inverse = field.recip(self.at(pivot, column));
        let factors: Vec<u32> =
            (pivot + 1..=last).map(|row| field.mul(self.at(row, column), inverse)).collect();
        let (above, below) = self.cells.split_at_mut((pivot + 1) * size);
        for (row, &factor) in below.chunks_mut(size).zip(&factors).filter(|pair| *pair.1 != 0) {
            field.subtract_multiple(&mut row[column..], factor, &above[pivot * size + column..]);
        }
        for row in self.cells.chunks_mut(size) {
            row[pivot] = field.add(row[pivot], dot(field, &row[pivot + 1..], &factors));
        }
    }

    /// With pₖ the polynomial of the first k rows and columns of a Hessenberg matrix h,
    /// pₘ₊₁ = x·pₘ − Σ h(k, m)·h(k + 1, k)⋯h(m, m − 1)·pₖ over k ≤ m.
    fn next_minor(&self, minors: &[Vec<u32>]) -> Vec<u32> {
        let (field, m) = (self.field, minors.len() - 1);
        let mut next = [&[0], &minors[m][..]].concat();
        let mut chain = field.element(1);
        let top = (0..m).find(|&k| self.at(k, m) != 0).unwrap_or(m);
        for k in (top..=m).rev() {
            if k < m {
                chain = field.mul(chain, self.at(k + 1, k));
            }
            match field.mul(chain, self.at(k, m)) {
                0 => {}
                factor => field.subtract_multiple(&mut next, factor, &minors[k]),
            }
        }
        next
    }
}

/// Σ a·b over the shorter of the two, with one reduction.
fn dot(field: Field, a: &[u32], b: &[u32]) -> u32 {
    let (wrapped, high) = vectorised!(|_| sums(a, b));
    let low = wrapped.wrapping_sub(high << 32);
    // A product of elements is divided by 2³², which leaves the high halves as they are.
    let high = (high + (low >> 32)) % u64::from(field.prime);
    field.add(high as u32, field.mul(low as u32, 1))
}

/// The sum of the products modulo 2⁶⁴, and the sum of their high halves.
#[inline(always)]
fn sums(a: &[u32], b: &[u32]) -> (u64, u64) {
    let (mut wrapped, mut high) = (0_u64, 0_u64);
    for k in 0..a.len().min(b.len()) {
        let product = u64::from(a[k]).wrapping_mul(u64::from(b[k]));
        (wrapped, high) = (wrapped.wrapping_add(product), high.wrapping_add(product >> 32));
    }
    (wrapped, high)
}
