//! The characteristic polynomial modulo a prime, by way of the lower Hessenberg form.

use super::vectors::{Multiple, add_multiples, eliminate, padded};
use crate::driver::Driver;
use crate::error::Result;
use crate::trusted::algebra::Field;
use crate::trusted::ball::words::BLOCK;

/// A dense square matrix over a prime field, in padded rows.
pub(super) struct Square {
    field: Field,
    size: usize,
    cells: Vec<u32>,
}

impl Square {
    pub(super) fn zero(field: Field, size: usize) -> Self {
        Self { field, size, cells: vec![0; size * padded(size)] }
    }

    /// With its padding, which must stay zero.
    pub(super) fn row_mut(&mut self, index: usize) -> &mut [u32] {
        &mut self.cells[index * padded(self.size)..][..padded(self.size)]
    }

    fn row(&self, index: usize) -> &[u32] {
        &self.cells[index * padded(self.size)..][..self.size]
    }

    /// The coefficients of det(xI − self), the constant first.
    pub(super) fn characteristic(mut self, driver: &Driver) -> Result<Vec<u32>> {
        for pivot in 1..self.size.saturating_sub(1) {
            driver.require()?;
            self.clear_after(pivot);
        }
        let mut minors = vec![vec![0; BLOCK]];
        minors[0][0] = self.field.element(1);
        for _ in 0..self.size {
            driver.require()?;
            minors.push(self.next_minor(&minors));
        }
        Ok(minors[self.size][..=self.size].to_vec())
    }

    /// Zeroes the row before `pivot` after that column, by a similarity. Earlier rows are done.
    fn clear_after(&mut self, pivot: usize) {
        let (field, stride) = (self.field, padded(self.size));
        let last = self.row(pivot - 1).iter().rposition(|&entry| entry != 0);
        let Some(last) = last.filter(|&last| last > pivot) else { return };
        if self.row(pivot - 1)[pivot] == 0 {
            (0..stride).for_each(|k| self.cells.swap(pivot * stride + k, last * stride + k));
            self.cells.chunks_exact_mut(stride).for_each(|row| row.swap(pivot, last));
        }
        let (row, start) = (self.row(pivot - 1), (pivot + 1) / BLOCK * BLOCK);
        let mut factors = vec![0; padded(last + 1)];
        let inverse = field.sub(0, field.recip(row[pivot]));
        field.subtract_multiple(&mut factors[pivot + 1..], inverse, &row[pivot + 1..]);
        let rows = &mut self.cells[(pivot - 1) * stride..];
        eliminate(field, rows, stride, pivot, (start, &factors[start..]));
        let (above, below) = self.cells.split_at_mut((pivot + 1) * stride);
        let terms = factors[pivot + 1..].iter().copied().zip(below.chunks_exact(stride));
        let mut multiples: Vec<Multiple> = terms.collect();
        multiples.retain(|multiple| multiple.0 != 0);
        add_multiples(field, &mut above[pivot * stride..], &multiples);
    }

    /// With pₖ the polynomial of the first k rows and columns of a lower Hessenberg matrix h,
    /// pₘ₊₁ = x·pₘ − Σ h(m, k)·h(k, k + 1)⋯h(m − 1, m)·pₖ over k ≤ m.
    fn next_minor(&self, minors: &[Vec<u32>]) -> Vec<u32> {
        let (field, m) = (self.field, minors.len() - 1);
        let (row, mut chain) = (self.row(m), field.sub(0, field.element(1)));
        let first = row[..m].iter().position(|&entry| entry != 0).unwrap_or(m);
        let multiple = |k: usize| {
            if k < m {
                chain = field.mul(chain, self.row(k)[k + 1]);
            }
            (field.mul(chain, row[k]), &minors[k][..])
        };
        let multiples: Vec<Multiple> = (first..m + 1).rev().map(multiple).collect();
        let mut next = vec![0; padded(m + 2)];
        next[1..m + 2].copy_from_slice(&minors[m][..=m]);
        add_multiples(field, &mut next, &multiples);
        next
    }
}
