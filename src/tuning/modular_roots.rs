//! Guesses at rational roots, from the roots modulo a small prime.

use rug::Integer;

use crate::driver::{Driver, Stop};
use crate::trusted::algebra::Field;
use crate::trusted::ball::lanes::vectorised;

/// The search goes on while each prime gives at least one in this many of the remaining roots.
pub(crate) const LEAST_SHARE: usize = 4;

/// The simple roots modulo `prime`, each lifted to the highest power of it in 63 bits.
pub(crate) fn lifted_roots(
    p: &[Integer],
    prime: u32,
    driver: &Driver,
) -> Result<Vec<(u64, u64)>, Stop> {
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
pub(crate) fn fractions(residue: u64, modulus: u64) -> impl Iterator<Item = (i64, i64)> {
    let start = [(modulus as i64, 0_i64), (residue as i64, 1)];
    let steps = std::iter::successors(Some(start), |&[(r, t), (s, u)]| {
        (s != 0).then(|| [(s, u), (r % s, t - r / s * u)])
    });
    let is_short = move |&(r, t): &(i64, i64)| r != 0 && r * t.abs() < (modulus >> 8) as i64;
    steps.map(|pair| pair[1]).filter(is_short)
}
