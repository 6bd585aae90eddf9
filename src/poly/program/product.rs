//! Products of polynomials over the Gaussian integers: term by term, or by Kronecker substitution.

use rug::Integer;
use rug::integer::Order::Lsf;

use super::cost::{gcd, packed, termwise};
use super::expand::{Allowance, like_terms_collected};
use crate::limits::MAX_EXPANSION_BITS;
use crate::poly::Term;

/// a·b, for terms in rising powers, by the cheaper method; `None` if that is too costly.
pub(super) fn multiply(a: &[Term], b: &[Term], allowance: &mut Allowance) -> Option<Vec<Term>> {
    if a.is_empty() || b.is_empty() {
        return Some(Vec::new());
    }
    let [left, right] = [a, b].map(|p| f64::from(p.iter().map(Term::bits).max().unwrap_or(0)));
    let gaps = [a, b].into_iter().flat_map(|p| p.iter().map(|term| term.power - p[0].power));
    let stride = gaps.fold(0, |stride, gap| gcd(stride, gap as u64)).max(1) as usize;
    let span = |p: &[Term]| (p[p.len() - 1].power - p[0].power) / stride;
    let places = span(a) + span(b) + 1;
    // Each part of a coefficient sums at most 2·min(terms) products, and needs a sign.
    let bits = left + right + f64::from(a.len().min(b.len()).ilog2()) + 3.0;
    let pairs = a.len() as f64 * b.len() as f64;
    let (simple, fast) = (termwise(pairs, left, right), packed(places as f64, bits));
    let stored = if simple <= fast { pairs } else { 2.0 * places as f64 };
    if stored * (bits + 512.0) > MAX_EXPANSION_BITS as f64 {
        return None;
    }
    allowance.spend(simple.min(fast))?;
    Some(if simple <= fast {
        term_by_term(a, b)
    } else {
        Layout { stride, width: (bits as usize).div_ceil(64) }.multiply(a, b, places)
    })
}

fn term_by_term(a: &[Term], b: &[Term]) -> Vec<Term> {
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    let products = short.iter().flat_map(|s| {
        long.iter().map(move |t| {
            let (re, im) = complex_product((&s.re, &s.im), (&t.re, &t.im));
            Term { power: s.power + t.power, re, im }
        })
    });
    like_terms_collected(products.collect())
}

fn complex_product(a: (&Integer, &Integer), b: (&Integer, &Integer)) -> (Integer, Integer) {
    let re = Integer::from(a.0 * b.0);
    if a.1.is_zero() && b.1.is_zero() {
        return (re, Integer::new());
    }
    (re - a.1 * b.1, Integer::from(a.0 * b.1) + a.1 * b.0)
}

/// The substitution x^stride = 2^(64·width).
struct Layout {
    stride: usize,
    width: usize,
}

impl Layout {
    fn multiply(&self, a: &[Term], b: &[Term], places: usize) -> Vec<Term> {
        let pack = |p| (self.pack(p, |term| &term.re), self.pack(p, |term| &term.im));
        let left = pack(a);
        let right = (!std::ptr::eq(a, b)).then(|| pack(b));
        let right = right.as_ref().unwrap_or(&left);
        let (re, im) = complex_product((&left.0, &left.1), (&right.0, &right.1));
        let powers = (a[0].power + b[0].power..).step_by(self.stride);
        let parts = self.unpack(&re, places).zip(self.unpack(&im, places));
        let terms = parts.zip(powers).map(|((re, im), power)| Term { power, re, im });
        terms.filter(|term| !(term.re.is_zero() && term.im.is_zero())).collect()
    }

    fn pack(&self, p: &[Term], part: fn(&Term) -> &Integer) -> Integer {
        let with_sign = |is_negative: bool| {
            let mut words: Vec<u64> = Vec::new();
            for term in p.iter().filter(|term| part(term).is_negative() == is_negative) {
                if !part(term).is_zero() {
                    let start = (term.power - p[0].power) / self.stride * self.width;
                    words.resize(start + self.width, 0);
                    part(term).write_digits(&mut words[start..], Lsf);
                }
            }
            Integer::from_digits(&words, Lsf)
        };
        with_sign(false) - with_sign(true)
    }

    /// The digits of `packed`, each smaller in modulus than half the base.
    fn unpack(&self, packed: &Integer, places: usize) -> impl Iterator<Item = Integer> {
        let (words, width) = (packed.to_digits::<u64>(Lsf), self.width);
        let base = Integer::from(1) << (64 * width);
        let mut carry = false;
        (0..places).map(move |place| {
            let rest = words.get(place * width..).unwrap_or_default();
            let mut digit = Integer::from_digits(&rest[..width.min(rest.len())], Lsf);
            if carry {
                digit += 1;
            }
            carry = digit.significant_bits() as usize >= 64 * width;
            if carry {
                digit -= &base;
            }
            if packed.is_negative() { -digit } else { digit }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn substitution_agrees_with_the_product_term_by_term() {
        let mut random = fastrand::Rng::with_seed(5);
        for _ in 0..300 {
            let (stride, bits, is_real) = (random.usize(1..4), random.u32(1..140), random.bool());
            let is_extreme = random.bool();
            let mut draw = || {
                let (start, length) = (random.usize(0..5), random.usize(20..70));
                let mut part = || {
                    let largest: Integer = (Integer::from(1) << bits) - 1;
                    largest * if is_extreme { -1 } else { random.i32(-1..=1) }
                };
                let terms = (0..length).map(|k| {
                    let im = if is_real { Integer::new() } else { part() };
                    Term { power: start + k * stride, re: part(), im }
                });
                like_terms_collected(terms.collect())
            };
            let (a, b) = (draw(), draw());
            for (a, b) in [(&a, &b), (&a, &a)] {
                assert_eq!(multiply(a, b, &mut Allowance(1e9)), Some(term_by_term(a, b)));
            }
        }
    }
}
