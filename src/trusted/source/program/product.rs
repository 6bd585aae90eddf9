//! Products within a limit on their cost: term by term, or by Kronecker substitution.

use crate::tuning::cost::{Allowance, packed, termwise};
use num_integer::gcd;

use crate::limits::MAX_EXPANSION_BITS;
use crate::trusted::algebra::{Exact, Term};

/// A power of up to this many words of terms takes a recurrence, from this exponent.
const MOST_RECURRENCE_WORDS: usize = 32;
const LEAST_RECURRENCE_EXPONENT: usize = 8;

/// aⁿ by a recurrence, if a is short and dense, and the result within the limits.
pub(super) fn short_power(a: &[Term], n: usize, allowance: &mut Allowance) -> Option<Vec<Term>> {
    let bits = a.iter().map(Term::bits).max().filter(|_| n >= LEAST_RECURRENCE_EXPONENT)? as usize;
    let a = (a.len() > 1 && a.len() * bits.div_ceil(64) <= MOST_RECURRENCE_WORDS)
        .then(|| Exact::new(a.to_vec()))?;
    let (stride, count) = (a.stride(), a.terms().len());
    let base = Some(a.deflated(stride)).filter(|base| base.top() < 2 * count)?;
    let (places, longest) =
        ((n * base.top() + 1) as f64, n as f64 * (bits as f64 + (count as f64).log2() + 1.0));
    let stored = Some(places * (longest + 512.0))
        .filter(|&stored| stored <= MAX_EXPANSION_BITS as f64 / 2.0)?;
    allowance.hold(stored)?;
    allowance.spend(termwise(places * count as f64, longest, bits as f64))?;
    let mut terms = base.power(n).into_terms();
    terms.iter_mut().for_each(|term| term.power = term.power * stride + n * a.zero_roots());
    Some(terms)
}

/// a·b, for terms in rising powers, by the cheaper method; `None` if that is too costly.
pub(super) fn multiply(a: &[Term], b: &[Term], allowance: &mut Allowance) -> Option<Vec<Term>> {
    if a.is_empty() || b.is_empty() {
        return Some(Vec::new());
    }
    let [left, right] = [a, b].map(|p| f64::from(p.iter().map(Term::bits).max().unwrap_or(0)));
    let gaps = [a, b].into_iter().flat_map(|p| p.iter().map(|term| term.power - p[0].power));
    let stride = gaps.fold(0, |stride, gap| gcd(stride, gap as u64)).max(1) as usize;
    let span = |p: &[Term]| (p[p.len() - 1].power - p[0].power) / stride;
    let (places, pairs) = ((span(a) + span(b) + 1) as f64, a.len() as f64 * b.len() as f64);
    let (simple, fast) = (termwise(pairs, left, right), packed(places, left + right));
    let stored = if simple <= fast { pairs } else { 2.0 * places };
    if stored * (left + right + 512.0) > MAX_EXPANSION_BITS as f64 {
        return None;
    }
    allowance.store(stored * (left + right + 512.0))?;
    allowance.spend(simple.min(fast))?;
    if simple <= fast {
        let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
        let products = short.iter().flat_map(|s| long.iter().map(|t| s.times(t)));
        return Some(Exact::sum_of(products.collect()).into_terms());
    }
    let deflated = |p: &[Term]| Exact::new(p.to_vec()).deflated(stride);
    let mut terms = deflated(a).times(&deflated(b)).into_terms();
    for term in &mut terms {
        term.power = term.power * stride + a[0].power + b[0].power;
    }
    Some(terms)
}
