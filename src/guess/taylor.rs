//! The first Taylor coefficients of p at the centre of a cluster.

use rug::{Assign, Float, Integer};

use crate::driver::{Driver, Stop};
use crate::trusted::algebra::{Exact, Term};
use crate::trusted::ball::{Arithmetic, Ball, Mag, MpBall, Upper};
use crate::tuning::evaluation::point_costs;

pub(super) const STAGE: &str = "clusters";
/// Up to this order, each derivative is evaluated on its own.
const MOST_DERIVATIVES: usize = 3;

/// Σ n(n − 1)…(n − j + 1)·aₙcⁿ over some terms, for j up to `order`, with the sum of the moduli.
fn moments(terms: &[Term], centre: &MpBall, order: usize, bits: u32) -> Vec<([Float; 2], Upper)> {
    let zero = || [Float::new(bits), Float::new(bits)];
    let multiply =
        |out: &mut [Float; 2], [a, b]: &[Float; 2], [c, d]: [&Float; 2], scratch: &mut Float| {
            out[0].assign(a * c);
            scratch.assign(b * d);
            out[0] -= &*scratch;
            out[1].assign(a * d);
            scratch.assign(b * c);
            out[1] += &*scratch;
        };
    let long = centre.with_bits(bits).mid();
    let mut sums = vec![(zero(), Upper::ZERO); order + 1];
    let (mut power, mut value, mut scratch) = (zero(), zero(), Float::new(bits));
    power[0].assign(1);
    let mut exponent = 0;
    for term in terms {
        let leap = (term.power != exponent + 1).then(|| long.pow((term.power - exponent) as u64));
        let leap = leap.as_ref().unwrap_or(centre);
        multiply(&mut value, &power, [leap.re(), leap.im()], &mut scratch);
        std::mem::swap(&mut power, &mut value);
        exponent = term.power;
        let [re, im] =
            [&term.re, &term.im].map(|part| Float::with_val(bits.min(term.bits()), part));
        multiply(&mut value, &power, [&re, &im], &mut scratch);
        let mut size = value
            .iter()
            .filter_map(Float::get_exp)
            .max()
            .map_or(Upper::ZERO, |e| Upper::two_to(e.into()));
        for (j, sum) in sums.iter_mut().enumerate().take(exponent + 1) {
            for (total, part) in sum.0.iter_mut().zip(&mut value) {
                *total += &*part;
                *part *= (exponent - j) as u64;
            }
            sum.1 += size;
            size *= Upper::count((exponent - j) as u64);
        }
    }
    sums
}

/// tⱼ·j!·uʲ for the Taylor coefficients t₀ … t_order of p at c ≠ 0, with estimates for radii, and u.
///
/// For u = c each is Σ n(n − 1)…(n − j + 1)·aₙcⁿ, so only the terms aₙcⁿ take long products.
pub(super) fn taylor(
    p: &Exact,
    centre: &MpBall,
    order: usize,
    bits: u32,
    driver: &Driver,
) -> Result<(Vec<MpBall>, MpBall), Stop> {
    if order <= MOST_DERIVATIVES {
        let derivatives = std::iter::successors(Some(p), |p| Some(p.kept_derivative()));
        let derivatives: Vec<&Exact> = derivatives.take(order + 1).collect();
        // A value that is exactly 0 needs some noise to stand for it.
        let value = |p: &&Exact| {
            let largest =
                if p.is_zero() { 0.0 } else { p.polygon().largest_term(centre.upper().log2()) };
            p.value_in(centre, bits).widen(Mag::from_log2(largest - f64::from(bits)))
        };
        let values = driver.map_each(&derivatives, 1, point_costs(p, bits)[1], value)?;
        return Ok((values, MpBall::from_f64(1.0, 0.0, 53)));
    }
    Ok((all_moments(p, centre, order, bits, driver)?, centre.clone()))
}

/// The Taylor coefficients of p(c + c·w) in w, up to `order`, with estimates for radii.
pub(super) fn relative(
    p: &Exact,
    centre: &MpBall,
    order: usize,
    bits: u32,
    driver: &Driver,
) -> Result<Vec<MpBall>, Stop> {
    let mut factorial = Integer::from(1);
    let divided = |(sum, j): (MpBall, u32)| {
        factorial *= j.max(1);
        let [re, im] = [sum.re(), sum.im()].map(|part| Float::with_val(bits, part / &factorial));
        MpBall::new(re, im, sum.radius().scale(1 - i64::from(factorial.significant_bits())))
    };
    Ok(all_moments(p, centre, order, bits, driver)?.into_iter().zip(0..).map(divided).collect())
}

/// [`moments`] over all the terms.
fn all_moments(
    p: &Exact,
    centre: &MpBall,
    order: usize,
    bits: u32,
    driver: &Driver,
) -> Result<Vec<MpBall>, Stop> {
    let cost =
        300.0 + order as f64 * (100.0 + f64::from(bits) / 16.0) + f64::from(bits).powi(2) / 1e4;
    let piece = p.terms().len().div_ceil(2).min((2e7 / cost) as usize).max(16);
    let pieces = driver
        .map_chunks(p.terms(), piece, cost, |terms| vec![moments(terms, centre, order, bits)])?;
    let noise = Upper::count(4 * p.top() as u64).scale(-i64::from(bits));
    let mut sums = vec![MpBall::zero(bits); order + 1];
    for piece in pieces {
        for (sum, ([re, im], size)) in sums.iter_mut().zip(piece) {
            *sum = sum.plus(&MpBall::new(re, im, size * noise));
        }
    }
    Ok(sums)
}
