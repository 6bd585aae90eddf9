//! Splitting off rational roots: guessed modulo a small prime, proved by exact division.

use rug::{Assign, Integer, Rational};

use super::Exact;
use super::field::Field;
use crate::driver::{Driver, Stop};
use crate::trusted::ball::lanes::vectorised;

/// The search goes on while each prime gives at least one in this many of the remaining roots.
const LEAST_SHARE: usize = 4;
/// The search is quadratic in the degree, and its primes must stay below 2³¹.
const MAX_DEGREE: usize = 1 << 14;

/// Distinct rational roots of p, where p(0) ≠ 0, and p divided by their linear factors.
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

/// The simple roots modulo `prime`, each lifted to the highest power of it in 63 bits.
fn lifted_roots(p: &[Integer], prime: u32, driver: &Driver) -> Result<Vec<(u64, u64)>, Stop> {
    let field = Field::new(prime);
    let points: Vec<u32> = (0..prime).map(|x| field.element(x)).collect();
    let (mut values, mut slopes) = (vec![0; points.len()], vec![0; points.len()]);
    for coefficient in p.iter().rev() {
        driver.check()?;
        let coefficient = field.element(coefficient.mod_u(prime));
        vectorised!(
            |_| for ((value, slope), &x) in values.iter_mut().zip(&mut slopes).zip(&points) {
                *slope = field.add(field.mul(*slope, x), *value);
                *value = field.add(field.mul(*value, x), coefficient);
            }
        );
    }
    let simple: Vec<usize> =
        (0..points.len()).filter(|&x| values[x] == 0 && slopes[x] != 0).collect();
    if LEAST_SHARE * simple.len() < p.len() - 1 {
        return Ok(Vec::new());
    }
    let digits = (u64::MAX / 2).ilog(prime.into());
    let modulus = u64::from(prime).pow(digits);
    let least =
        |c: &Integer| Integer::from(c % modulus).to_i64_wrapping().rem_euclid(modulus as i64);
    let reduced: Vec<u64> = p.iter().rev().map(|c| least(c) as u64).collect();
    let mul_add = |a: u64, b: u64, c: u64| {
        ((u128::from(a) * u128::from(b) + u128::from(c)) % u128::from(modulus)) as u64
    };
    let lift = |x: usize| {
        // Each step of Newton's iteration with the first slope gains one digit.
        let (mut root, inverse) = (x as u64, field.residue(field.recip(slopes[x])));
        for _ in 1..digits {
            match reduced.iter().fold(0, |sum, &c| mul_add(sum, root, c)) {
                0 => break,
                value => root = mul_add(modulus - value, inverse.into(), root),
            }
        }
        driver.check().map(|()| (root, modulus))
    };
    simple.into_iter().map(lift).collect()
}

/// The fractions that are congruent to `residue` and have unusually short terms.
fn fractions(residue: u64, modulus: u64) -> impl Iterator<Item = (i64, i64)> {
    let start = [(modulus as i64, 0_i64), (residue as i64, 1)];
    let steps = std::iter::successors(Some(start), |&[(r, t), (s, u)]| {
        (s != 0).then(|| [(s, u), (r % s, t - r / s * u)])
    });
    let is_short = move |&(r, t): &(i64, i64)| r != 0 && r * t.abs() < (modulus >> 8) as i64;
    steps.map(|pair| pair[1]).filter(is_short)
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
