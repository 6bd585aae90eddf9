//! Division and Euclid's algorithm for polynomials over a prime field, in nearly linear time.

use super::field::{Field, Transform};
use crate::driver::{Driver, Stop};

/// Coefficients from the constant up, with no zero at the end.
pub(super) type Residues = Vec<u32>;

/// The rows of a product of Euclid's steps. Its determinant is ±1, so it keeps the gcd.
type Matrix = [[Residues; 2]; 2];

/// Up to these lengths, the quadratic methods are faster.
const SHORT_PRODUCT: usize = 48;
const SHORT_DIVISION: usize = 512;
const SHORT_HALF_GCD: usize = 384;
const SHORT_GCD: usize = 3000;

pub(super) fn trimmed(mut a: Vec<u32>) -> Residues {
    a.truncate(a.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1));
    a
}

/// The polynomials over one field, up to a fixed length.
pub(super) struct Euclid<'a> {
    pub(super) field: Field,
    transform: Option<Transform>,
    driver: &'a Driver<'a>,
}

impl<'a> Euclid<'a> {
    pub(super) fn new(field: Field, length: usize, driver: &'a Driver<'a>) -> Self {
        let longest = (2 * length).next_power_of_two();
        let transform = (length > SHORT_GCD).then(|| Transform::new(field, longest)).flatten();
        Self { field, transform, driver }
    }

    /// a − q·b.
    fn minus_product(&self, mut a: Vec<u32>, q: &[u32], b: &[u32]) -> Residues {
        let (short, long) = if q.len() < b.len() { (q, b) } else { (b, q) };
        let length = (q.len() + b.len()).saturating_sub(1);
        a.resize(a.len().max(length), 0);
        match &self.transform {
            Some(transform) if short.len() > SHORT_PRODUCT => {
                let [q, b] = [q, b].map(|x| transform.forward(x, length.next_power_of_two()));
                let product = transform.sum_of_products(&[(&q, &b)]);
                self.field.subtract_multiple(&mut a, self.field.element(1), &product);
            }
            _ => {
                for (shift, &factor) in short.iter().enumerate() {
                    self.field.subtract_multiple(&mut a[shift..], factor, long);
                }
            }
        }
        trimmed(a)
    }

    /// −a·b modulo x^length, with exactly `length` coefficients.
    fn negated_series_product(&self, a: &[u32], b: &[u32], length: usize) -> Vec<u32> {
        let [a, b] = [a, b].map(|x| &x[..length.min(x.len())]);
        let mut product = self.minus_product(Vec::new(), a, b);
        product.resize(length, 0);
        product
    }

    /// The coefficients of a(x + shift), as many as were given. Its k-th derivative at 0 is a
    /// correlation of the derivatives of a with the series of exp(shift·x).
    pub(super) fn shifted(&self, a: Vec<u32>, shift: u32) -> Vec<u32> {
        if shift == 0 {
            return a;
        }
        let (field, length) = (self.field, a.len());
        let (mut factorial, mut derivatives) = (field.element(1), a);
        for (k, entry) in (1..).zip(&mut derivatives) {
            *entry = field.sub(0, field.mul(*entry, factorial));
            factorial = field.mul(factorial, field.element(k));
        }
        derivatives.reverse();
        let (mut inverse, mut inverses) = (field.recip(factorial), vec![0; length]);
        for k in (0..length).rev() {
            inverse = field.mul(inverse, field.element(k as u32 + 1));
            inverses[k] = inverse;
        }
        let series = field.dilated(inverses.clone(), shift);
        let sums = self.negated_series_product(&derivatives, &series, length);
        sums.into_iter().rev().zip(inverses).map(|(sum, inverse)| field.mul(sum, inverse)).collect()
    }

    /// The quotient, from Newton's iteration for the series −1/b at infinity.
    fn long_quotient(&self, a: &[u32], b: &[u32]) -> Result<Residues, Stop> {
        let length = a.len() + 1 - b.len();
        let [a, b] = [a, b].map(|x| x.iter().rev().take(length).copied().collect::<Vec<_>>());
        let mut series = vec![self.field.sub(0, self.field.recip(b[0]))];
        while series.len() < length {
            self.driver.check()?;
            let (known, next) = (series.len(), length.min(2 * series.len()));
            let defect = self.negated_series_product(&b, &series, next);
            series.extend(self.negated_series_product(&defect[known..], &series, next - known));
        }
        Ok(self.negated_series_product(&a, &series, length).into_iter().rev().collect())
    }

    /// The quotient and remainder of a by a nonzero b.
    pub(super) fn divide(&self, mut a: Residues, b: &[u32]) -> Result<(Residues, Residues), Stop> {
        let length = (a.len() + 1).saturating_sub(b.len());
        if self.transform.is_some() && length.min(b.len()) > SHORT_DIVISION {
            let quotient = self.long_quotient(&a, b)?;
            let remainder = self.minus_product(a, &quotient, b);
            return Ok((quotient, remainder));
        }
        let scale = self.field.recip(b[b.len() - 1]);
        let mut quotient = vec![0; length];
        for shift in (0..length).rev() {
            if shift % 1024 == 1023 {
                self.driver.check()?;
            }
            quotient[shift] = self.field.mul(a[shift + b.len() - 1], scale);
            if quotient[shift] != 0 {
                self.field.subtract_multiple(&mut a[shift..], quotient[shift], b);
            }
        }
        Ok((quotient, trimmed(a)))
    }

    /// The matrix times each column.
    fn apply<const N: usize>(
        &self,
        transform: &Transform,
        matrix: &Matrix,
        columns: [[&[u32]; 2]; N],
    ) -> [[Residues; 2]; N] {
        let longest = matrix.iter().flatten().map(Vec::len).max().unwrap_or(0);
        let widest = columns.iter().flatten().map(|entry| entry.len()).max().unwrap_or(0);
        let length = (longest + widest - 1).next_power_of_two();
        let rows =
            matrix.each_ref().map(|row| row.each_ref().map(|x| transform.forward(x, length)));
        columns.map(|column| {
            let [a, b] = column.map(|x| transform.forward(x, length));
            rows.each_ref().map(|[u, v]| trimmed(transform.sum_of_products(&[(u, &a), (v, &b)])))
        })
    }

    /// One step of Euclid's algorithm, recorded in `matrix`.
    fn step(&self, [a, b]: [Residues; 2], matrix: &mut Matrix) -> Result<[Residues; 2], Stop> {
        let (quotient, remainder) = self.divide(a, &b)?;
        let [upper, lower] = &mut *matrix;
        for (entry, below) in upper.iter_mut().zip(lower) {
            *entry = self.minus_product(std::mem::take(entry), &quotient, below);
        }
        matrix.swap(0, 1);
        Ok([b, remainder])
    }

    /// The steps that take the second of the pair below half the degree of the first.
    fn half_gcd(&self, transform: &Transform, [a, b]: [&[u32]; 2]) -> Result<Matrix, Stop> {
        self.driver.check()?;
        let (half, one) = (a.len() / 2, self.field.element(1));
        if a.len() <= SHORT_HALF_GCD || b.len() <= half {
            let mut matrix = [[vec![one], vec![]], [vec![], vec![one]]];
            let mut pair = [a.to_vec(), b.to_vec()];
            while pair[1].len() > half {
                pair = self.step(pair, &mut matrix)?;
            }
            return Ok(matrix);
        }
        let mut first = self.half_gcd(transform, [&a[half..], &b[half..]])?;
        let [mut pair] = self.apply(transform, &first, [[a, b]]);
        if pair[1].len() > half {
            pair = self.step(pair, &mut first)?;
        }
        if pair[1].len() <= half {
            return Ok(first);
        }
        let cut = 2 * half + 1 - pair[0].len();
        let second = self.half_gcd(transform, [&pair[0][cut..], &pair[1][cut..]])?;
        let columns = [0, 1].map(|j| [&first[0][j][..], &first[1][j][..]]);
        let [[a, c], [b, d]] = self.apply(transform, &second, columns);
        Ok([[a, b], [c, d]])
    }

    /// The monic gcd of a nonzero `a` and any `b`.
    pub(super) fn gcd(&self, mut a: Residues, mut b: Residues) -> Result<Residues, Stop> {
        // Sparse input often ends within a few steps, which cost less than one half-gcd.
        let mut plain_steps = 8_u32;
        while !b.is_empty() {
            self.driver.check()?;
            let remainder = if b.len() == 1 { Vec::new() } else { self.divide(a, &b)?.1 };
            (a, b) = (b, remainder);
            plain_steps = plain_steps.saturating_sub(1);
            if let Some(transform) = &self.transform
                && plain_steps == 0
                && b.len() > SHORT_GCD.max(a.len() / 2)
            {
                let matrix = self.half_gcd(transform, [&a, &b])?;
                [[a, b]] = self.apply(transform, &matrix, [[&a, &b]]);
            }
        }
        Ok(self.field.scaled(&a, self.field.recip(a[a.len() - 1])))
    }
}
