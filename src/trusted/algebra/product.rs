//! Products, by Kronecker's substitution of a power of two for the variable.

use rug::Integer;

use super::{Exact, Term};

/// Packing and unpacking cost about this many products of terms for each coefficient of the result.
const PACKING_COST: usize = 4;

impl Exact {
    /// The product: term by term if there are few terms.
    pub(crate) fn times(&self, other: &Self) -> Self {
        let (a, b) = (self.terms(), other.terms());
        let length = self.top() + other.top() + 1;
        if a.len().saturating_mul(b.len()) <= PACKING_COST * length {
            return Self::sum_of(a.iter().flat_map(|s| b.iter().map(|t| s.times(t))).collect());
        }
        let width = (self.height_bits() + other.height_bits() + length.ilog2() + 3) as usize;
        // GMP squares faster than it multiplies, if both sides are one object.
        let left = pack(a, 0, width);
        let right = (!std::ptr::eq(a, b)).then(|| pack(b, 0, width));
        let product = left.times(right.as_ref().unwrap_or(&left));
        let mut terms = Vec::with_capacity(length);
        unpack(product, length, width, &mut terms);
        Self::new(terms)
    }

    /// The n-th power b of a polynomial a with a(0) ≠ 0, by Miller's recurrence, which is the coefficient
    /// of xᵏ⁻¹ in a·b′ = n·a′·b: k·a₀·bₖ = Σ ((n + 1)·j − k)·aⱼ·bₖ₋ⱼ over j > 0.
    pub(crate) fn power(&self, n: usize) -> Self {
        let (first, rest) = (&self.terms()[0], &self.terms()[1..]);
        // Both sides are multiplied by a number that makes a₀ real.
        let turn = if first.im.is_zero() { Term::constant(1, 0) } else { first.conj() };
        let (divisor, rest) =
            (first.times(&turn).re, Vec::from_iter(rest.iter().map(|a| a.times(&turn))));
        let mut terms = vec![first.pow(n)];
        for k in 1..=n * self.top() {
            let (mut sum, divisor) =
                (Term { power: k, ..Term::constant(0, 0) }, divisor.clone() * k);
            for a in rest.iter().take_while(|a| a.power <= k) {
                let (b, weight) = (&terms[k - a.power], ((n + 1) * a.power) as i64 - k as i64);
                let [re, im] = [&a.re, &a.im].map(|part| part.clone() * weight);
                sum.re += &re * &b.re;
                sum.re -= &im * &b.im;
                sum.im += &re * &b.im;
                sum.im += &im * &b.re;
            }
            sum.re.div_exact_mut(&divisor);
            sum.im.div_exact_mut(&divisor);
            terms.push(sum);
        }
        Self::new(terms)
    }
}

/// Σ a·2^(width·(power − base)).
fn pack(terms: &[Term], base: usize, width: usize) -> Term {
    let (low, high) = terms.split_at(terms.len() / 2);
    let (start, shift) = (high[0].power, width * (high[0].power - base));
    let upper = if low.is_empty() { high[0].clone() } else { pack(high, start, width) };
    let lower = if low.is_empty() { Term::constant(0, 0) } else { pack(low, base, width) };
    Term::constant((upper.re << shift) + lower.re, (upper.im << shift) + lower.im)
}

/// Appends the `length` signed digits of `packed`, each below 2^(width − 1) in size.
fn unpack(packed: Term, length: usize, width: usize, terms: &mut Vec<Term>) {
    if length == 1 {
        return terms.push(packed);
    }
    let (half, shift) = (length / 2, length / 2 * width);
    let [(low_re, re), (low_im, im)] = [packed.re, packed.im].map(|x| {
        let high = (Integer::from(&x >> (shift - 1)) + 1_u32) >> 1_u32;
        (x - Integer::from(&high << shift), high)
    });
    unpack(Term { power: packed.power, re: low_re, im: low_im }, half, width, terms);
    unpack(Term { power: packed.power + half, re, im }, length - half, width, terms);
}
