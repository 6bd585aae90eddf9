//! Splitting off rational roots: guessed modulo a small prime, proved by exact division.

use rug::{Assign, Integer, Rational};

use super::Exact;
use crate::driver::{Driver, Stop};
use crate::tuning::modular_roots::{LEAST_SHARE, fractions, lifted_roots};

/// The search is quadratic in the degree, and its primes must stay below 2³¹.
const MAX_DEGREE: usize = 1 << 14;

/// Rational roots of p, where p(0) ≠ 0, and p divided by their linear factors. They are distinct if p is
/// squarefree.
///
/// It looks only for simple roots whose numerator times denominator has up to about 40 bits, and
/// only while they are a good share of the roots. Otherwise it gives up at little cost.
pub(crate) fn split_rational_roots(
    p: &Exact,
    driver: &Driver,
) -> Result<(Vec<Rational>, Exact), Stop> {
    // The numerators of the roots all divide one end of p, and the denominators the other.
    let room = (p.terms()[0].bits() + p.leading().bits()) as usize;
    if !p.is_real() || p.top() > MAX_DEGREE.min(LEAST_SHARE * room) {
        return Ok((Vec::new(), p.clone()));
    }
    let mut rest = p.to_dense(Integer::new(), |term| term.re.clone());
    let (mut roots, mut prime, mut spare) =
        (Vec::new(), Integer::from(2 * p.top() + 32), Vec::new());
    while rest.len() > 1 {
        prime.next_prime_mut();
        let (degree, before) = (rest.len() - 1, roots.len());
        for (residue, modulus) in lifted_roots(&rest, prime.to_u32_wrapping(), driver)? {
            driver.check()?;
            if let Some(root) = fractions(residue, modulus).find(|x| divide(&rest, x, &mut spare)) {
                std::mem::swap(&mut rest, &mut spare);
                roots.push(Rational::from(root));
            }
        }
        if LEAST_SHARE * (roots.len() - before) < degree {
            break;
        }
    }
    Ok((roots, Exact::from_integers(rest)))
}

/// Whether denominator·x − numerator divides p over the integers. If so, `quotient` is the result.
fn divide(
    p: &[Integer],
    &(numerator, denominator): &(i64, i64),
    quotient: &mut Vec<Integer>,
) -> bool {
    let divisor = Integer::from(denominator);
    if !p[0].is_divisible(&numerator.into()) {
        return false;
    }
    quotient.resize(p.len() - 1, Integer::new());
    let mut carry = Integer::new();
    for (entry, coefficient) in quotient.iter_mut().zip(&p[1..]).rev() {
        entry.assign(coefficient + &carry);
        if denominator != 1 {
            if !entry.is_divisible(&divisor) {
                return false;
            }
            entry.div_exact_mut(&divisor);
        }
        carry.assign(&*entry * numerator);
    }
    (carry + &p[0]).is_zero()
}

#[cfg(test)]
mod tests;
