//! Sparse polynomials with ball coefficients: a program that is run on them is multiplied out.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::trusted::ball::{Arithmetic, Ball, MpBall, operators};

/// Coefficients by their power. An absent one is exactly zero.
type Terms = BTreeMap<usize, MpBall>;

/// The sum of its parts.
///
/// Each part is more than twice as long as the next, so adding n terms one by one copies each only
/// log n times.
#[derive(Clone, Debug)]
pub(super) struct Expansion {
    parts: Vec<Arc<Terms>>,
    bits: u32,
}

fn add(terms: &mut Terms, power: usize, a: MpBall) {
    terms.entry(power).and_modify(|sum| *sum = sum.plus(&a)).or_insert(a);
}

fn merged(parts: &[Arc<Terms>]) -> Arc<Terms> {
    let mut sum = parts[0].clone();
    for (&power, a) in parts[1..].iter().flat_map(|part| part.iter()) {
        add(Arc::make_mut(&mut sum), power, a.clone());
    }
    sum
}

impl Expansion {
    pub(super) fn variable(bits: u32) -> Self {
        Self::new(Terms::from([(1, MpBall::from_f64(1.0, 0.0, bits))]), bits)
    }

    fn new(mut terms: Terms, bits: u32) -> Self {
        terms.retain(|_, a| !a.upper().is_zero());
        Self { parts: vec![Arc::new(terms)], bits }
    }

    fn of_constant(&self, value: MpBall) -> Self {
        Self::new(Terms::from([(0, value)]), self.bits)
    }

    /// All the coefficients, the constant first.
    pub(super) fn into_coefficients(self) -> Vec<MpBall> {
        let mut balls = Vec::new();
        for (&power, a) in merged(&self.parts).iter() {
            balls.resize(power, MpBall::zero(53));
            balls.push(a.clone());
        }
        balls
    }
}

impl Arithmetic for Expansion {
    fn bits(&self) -> u32 {
        self.bits
    }

    fn lift(&self, value: &MpBall) -> Self {
        self.of_constant(value.with_bits(self.bits))
    }

    fn integer(&self, value: i64) -> Self {
        self.of_constant(MpBall::zero(self.bits).integer(value))
    }

    fn plus(&self, other: &Self) -> Self {
        let mut all: Vec<&Arc<Terms>> = self.parts.iter().chain(&other.parts).collect();
        all.sort_by_key(|part| std::cmp::Reverse(part.len()));
        let mut parts: Vec<Arc<Terms>> = Vec::new();
        for part in all {
            parts.push(Arc::clone(part));
            while matches!(&parts[..], [.., a, b] if a.len() <= 2 * b.len()) {
                let pair = parts.split_off(parts.len() - 2);
                parts.push(merged(&pair));
            }
        }
        Self { parts, bits: self.bits }
    }

    fn times(&self, other: &Self) -> Self {
        let (left, right) = (merged(&self.parts), merged(&other.parts));
        let mut product = Terms::new();
        for (i, a) in left.iter() {
            right.iter().for_each(|(j, b)| add(&mut product, i + j, a.times(b)));
        }
        Self::new(product, self.bits)
    }

    /// Only a constant has a polynomial for its reciprocal.
    fn recip(&self) -> Self {
        let terms = merged(&self.parts);
        let constant = terms.iter().all(|(&power, a)| power == 0 || a.upper().is_zero());
        self.of_constant(match terms.get(&0) {
            Some(a) if constant => a.recip(),
            _ => MpBall::everything(self.bits),
        })
    }
}

operators!([] Expansion, neg: |x| {
    Self::new(merged(&x.parts).iter().map(|(&power, a)| (power, -a.clone())).collect(), x.bits)
});

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn multiplies_out_sums_products_and_quotients() {
        let x = Expansion::variable(64);
        let geometric = (0..100).fold(x.integer(0), |sum, k| sum + x.pow(k));
        let balls = (geometric * (x.clone() - x.integer(1)) / x.integer(4)).into_coefficients();
        let values: Vec<f64> = balls.iter().map(|a| a.re().to_f64()).collect();
        assert_eq!(values, [&[-0.25][..], &[0.0; 99], &[0.25]].concat());
        assert!(!x.recip().into_coefficients()[0].is_finite());
    }

    #[test]
    fn a_term_that_may_be_zero_still_has_no_reciprocal() {
        let x = Expansion::variable(64);
        let doubt = x.lift(&MpBall::zero(64).widen(crate::trusted::ball::Mag::ONE));
        assert!(!(doubt * &x + x.integer(4)).recip().into_coefficients()[0].is_finite());
    }
}
