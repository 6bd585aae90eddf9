//! The integers modulo a prime below 2³¹, and the Fourier transform over them.

use super::Term;
use crate::trusted::ball::lanes::vectorised;
use crate::trusted::number::binary_power;

/// The field of an odd prime below 2³¹. Its elements are stored times 2³² (Montgomery).
#[derive(Clone, Copy, Debug)]
pub(crate) struct Field {
    pub(super) prime: u32,
    /// 1/prime modulo 2³².
    inverse: u32,
    /// 2⁶⁴ modulo the prime.
    shift: u32,
}

impl Field {
    /// Every prime 4k + 1 from 2²⁴, which is above any degree, to 2³¹. Those with the longest
    /// transforms come first.
    pub(super) fn all() -> impl Iterator<Item = Self> {
        (2..=27)
            .rev()
            .flat_map(|twos| (1..1_u32 << (31 - twos)).rev().step_by(2).map(move |k| k << twos | 1))
            .filter(|&n| n > 1 << 24)
            .map(Self::new)
            .filter(|ring| ring.is_prime())
    }

    /// Miller and Rabin's test, which with these bases is exact from 62 to 2³² (Jaeschke, 1993).
    fn is_prime(self) -> bool {
        let (one, twos) = (self.element(1), (self.prime - 1).trailing_zeros());
        [2, 7, 61].into_iter().all(|base| {
            let odd_power = self.pow(self.element(base), self.prime >> twos);
            let squares = std::iter::successors(Some(odd_power), |&x| Some(self.mul(x, x)));
            odd_power == one || squares.take(twos as usize).any(|x| x == self.prime - one)
        })
    }

    pub(crate) fn new(prime: u32) -> Self {
        let improve = |x: u32, _| x.wrapping_mul(2_u32.wrapping_sub(prime.wrapping_mul(x)));
        let shift = (u64::MAX % u64::from(prime) + 1) as u32;
        Self { prime, inverse: (0..4).fold(prime, improve), shift }
    }

    pub(crate) fn element(self, value: u32) -> u32 {
        self.mul(value, self.shift)
    }

    /// The coefficient of `term`, with i sent to `unit`.
    pub(super) fn gaussian(self, term: &Term, unit: u32) -> u32 {
        let [re, im] = [&term.re, &term.im].map(|x| self.element(x.mod_u(self.prime)));
        self.add(re, self.mul(im, unit))
    }

    /// The least residue that an element stands for.
    pub(crate) fn residue(self, element: u32) -> u32 {
        self.mul(element, 1)
    }

    #[inline(always)]
    pub(crate) fn add(self, a: u32, b: u32) -> u32 {
        let sum = a.wrapping_add(b);
        sum.min(sum.wrapping_sub(self.prime))
    }

    #[inline(always)]
    pub(super) fn sub(self, a: u32, b: u32) -> u32 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.prime))
    }

    #[inline(always)]
    pub(crate) fn mul(self, a: u32, b: u32) -> u32 {
        let high = |x: u32, y: u32| (u64::from(x).wrapping_mul(u64::from(y)) >> 32) as u32;
        self.sub(high(a, b), high(a.wrapping_mul(b.wrapping_mul(self.inverse)), self.prime))
    }

    /// The least residue r that an element stands for, and ⌊2³²·r/prime⌋.
    #[inline(always)]
    pub(super) fn with_ratio(self, element: u32) -> (u32, u32) {
        (self.mul(element, 1), element.wrapping_mul(self.inverse).wrapping_neg())
    }

    fn pow(self, base: u32, exponent: u32) -> u32 {
        binary_power(&base, exponent.into(), |&x| self.mul(x, x), |&x, &y| self.mul(x, y))
            .unwrap_or_else(|| self.element(1))
    }

    pub(crate) fn recip(self, element: u32) -> u32 {
        self.pow(element, self.prime - 2)
    }

    /// The largest power of two that is the order of an element.
    pub(super) fn longest_transform(self) -> usize {
        1 << (self.prime - 1).trailing_zeros()
    }

    /// An element of the given order, a power of two up to [`Self::longest_transform`].
    pub(super) fn root_of_unity(self, order: usize) -> u32 {
        let mut non_square = self.element(2);
        while self.pow(non_square, self.prime / 2) == self.element(1) {
            non_square = self.add(non_square, self.element(1));
        }
        self.pow(non_square, (self.prime - 1) / order as u32)
    }

    /// target ← target − factor·source, over the shorter of the two.
    pub(super) fn subtract_multiple(self, target: &mut [u32], factor: u32, source: &[u32]) {
        vectorised!(|_| self.subtract_slices(target, factor, source));
    }

    #[inline(always)]
    fn subtract_slices(self, target: &mut [u32], factor: u32, source: &[u32]) {
        for k in 0..target.len().min(source.len()) {
            target[k] = self.sub(target[k], self.mul(source[k], factor));
        }
    }

    /// The coefficients of a(factor·x).
    pub(super) fn dilated(self, mut a: Vec<u32>, factor: u32) -> Vec<u32> {
        let mut power = self.element(1);
        for entry in &mut a {
            (*entry, power) = (self.mul(*entry, power), self.mul(power, factor));
        }
        a
    }

    pub(super) fn scaled(self, values: &[u32], factor: u32) -> Vec<u32> {
        values.iter().map(|&value| self.mul(value, factor)).collect()
    }
}

/// Evaluation at the roots of xⁿ − 1, for powers of two n up to a fixed length.
pub(super) struct Transform {
    field: Field,
    /// The powers of a root of unity in bit-reversed order, and their reciprocals.
    twiddles: [Vec<u32>; 2],
}

impl Transform {
    /// `None` if the field has no root of unity of that order.
    pub(super) fn new(field: Field, length: usize) -> Option<Self> {
        let table = |root: u32| {
            let mut table = vec![field.element(1)];
            while 2 * table.len() < length {
                let step = field.pow(root, (length / (4 * table.len())) as u32);
                table.extend(field.scaled(&table, step));
            }
            table
        };
        let root = (length <= field.longest_transform()).then(|| field.root_of_unity(length))?;
        Some(Self { field, twiddles: [table(root), table(field.recip(root))] })
    }

    /// The values of a polynomial with at most `length` coefficients.
    pub(super) fn forward(&self, coefficients: &[u32], length: usize) -> Vec<u32> {
        let (field, mut values) = (self.field, coefficients.to_vec());
        values.resize(length, 0);
        for level in (0..length.ilog2()).rev() {
            butterflies(&mut values, 1 << level, &self.twiddles[0], |a, b, twiddle| {
                let b = field.mul(b, twiddle);
                (field.add(a, b), field.sub(a, b))
            });
        }
        values
    }

    /// The coefficients of the polynomial whose values are Σ a·b over the pairs.
    pub(super) fn sum_of_products(&self, pairs: &[(&[u32], &[u32])]) -> Vec<u32> {
        let (field, length) = (self.field, pairs[0].0.len());
        let share = field.recip(field.element(length as u32));
        let mut values = vec![0; length];
        for (a, b) in pairs {
            vectorised!(|_| for ((sum, &a), &b) in values.iter_mut().zip(*a).zip(*b) {
                *sum = field.add(*sum, field.mul(field.mul(a, b), share));
            });
        }
        for level in 0..length.ilog2() {
            butterflies(&mut values, 1 << level, &self.twiddles[1], |a, b, twiddle| {
                (field.add(a, b), field.mul(field.sub(a, b), twiddle))
            });
        }
        values
    }
}

/// Combines the entries `half` apart in each block. Short blocks get loops of a fixed length.
fn butterflies(
    values: &mut [u32],
    half: usize,
    twiddles: &[u32],
    combine: impl Fn(u32, u32, u32) -> (u32, u32) + Copy,
) {
    vectorised!(|_| match half {
        1 => pass(values, 1, twiddles, combine),
        2 => pass(values, 2, twiddles, combine),
        4 => pass(values, 4, twiddles, combine),
        8 => pass(values, 8, twiddles, combine),
        _ => pass(values, half, twiddles, combine),
    });
}

/// Plain indices, as iterator adapters are not always inlined into a vectorised function.
#[inline(always)]
fn pass(
    values: &mut [u32],
    half: usize,
    twiddles: &[u32],
    combine: impl Fn(u32, u32, u32) -> (u32, u32),
) {
    for block in 0..twiddles.len().min(values.len() / (2 * half)) {
        let (low, high) = values[2 * half * block..][..2 * half].split_at_mut(half);
        for k in 0..half {
            (low[k], high[k]) = combine(low[k], high[k], twiddles[block]);
        }
    }
}
