//! Splitting off a cluster: its centre, its size, and the small polynomial that it nearly solves.
//!
//! Near k close roots, p is nearly its Taylor polynomial t₀ + … + tₖ·yᵏ. The first power sum of
//! that polynomial's roots, −tₖ₋₁/tₖ, moves the centre to their mean with quadratic convergence, so
//! a cluster of size 2⁻ⁿ takes about log n steps.

use rug::Float;

use super::hardware::{self, Sparse};
use super::start;
use crate::ball::{Arithmetic, Ball, Mag, MpBall, WideBall};
use crate::driver::{Driver, Stop};
use crate::poly::Exact;
use crate::poly::polygon::Polygon;
use crate::poly::rounded::root_scale;

const STAGE: &str = "clusters";
const MAX_STEPS: usize = 100;

/// The Taylor coefficients t₀ … t_order of p at `centre` ≠ 0, with estimates for radii.
///
/// tⱼ·j!·cʲ = Σ n(n − 1)…(n − j + 1)·aₙcⁿ, so only the powers of c take long products.
fn taylor(
    p: &Exact,
    centre: &MpBall,
    order: usize,
    bits: u32,
    driver: &Driver,
) -> Result<Vec<MpBall>, Stop> {
    let long = centre.with_bits(bits).mid();
    let mut sums = vec![(Float::new(bits), Float::new(bits), Mag::ZERO); order + 1];
    let (mut power, mut exponent) = (long.integer(1), 0);
    for term in p.terms() {
        driver.check()?;
        power = if term.power == exponent + 1 {
            power * centre
        } else {
            power * long.pow((term.power - exponent) as u64)
        };
        exponent = term.power;
        let value = power.times(&MpBall::from_integers(&term.re, &term.im, bits.min(term.bits())));
        let (mut re, mut im, mut size) = (value.re().clone(), value.im().clone(), value.upper());
        for (j, sum) in sums.iter_mut().enumerate().take(exponent + 1) {
            sum.0 += &re;
            sum.1 += &im;
            sum.2 = sum.2.add_up(size);
            re *= (exponent - j) as u64;
            im *= (exponent - j) as u64;
            size = size.mul_up(Mag::count_up((exponent - j) as u64));
        }
    }
    let noise = Mag::count_up(4 * p.top() as u64).scale_up(-i64::from(bits));
    Ok(sums.into_iter().map(|(re, im, size)| MpBall::new(re, im, size.mul_up(noise))).collect())
}

/// The centre of the `count` roots near `guess`, and a point near each as an offset from it.
///
/// `least_bits` estimates the bits that p loses to cancellation at the distance `reach`.
/// Returns `None` if there seems to be no cluster of that many roots within `reach`.
pub(super) fn split_off(
    p: &Exact,
    guess: &MpBall,
    count: usize,
    reach: Mag,
    least_bits: u32,
    driver: &Driver,
) -> Result<Option<(MpBall, Vec<WideBall>)>, Stop> {
    if count < 2 {
        return Ok(None);
    }
    let mut centre = guess.mid();
    let depth = (centre.upper().log2() - reach.log2()).max(1.0);
    let mut bits = ((depth * count as f64).min(1e9) as u32).max(least_bits) + 128;
    for _ in 0..MAX_STEPS {
        driver.allow(bits.into())?;
        driver.record(STAGE, count as u64 + 1, bits);
        let sums = taylor(p, &centre, count, bits, driver)?;
        let mut factor = WideBall::from_f64(1.0, 0.0, 53);
        let inverse = centre.to_wide().recip();
        let mut terms = Vec::with_capacity(count + 1);
        for (j, sum) in sums.iter().enumerate() {
            terms.push(sum.to_wide() * factor);
            factor = (factor * inverse / factor.integer(j as i64 + 1)).mid();
        }
        let leading = terms[count].lower();
        let radius = |size: fn(&WideBall) -> Mag| {
            let each =
                (0..count).map(|j| (size(&terms[j]).log2() - leading.log2()) / (count - j) as f64);
            each.fold(f64::NEG_INFINITY, f64::max)
        };
        let (size, blur) = (radius(WideBall::lower), radius(WideBall::radius));
        if leading.is_zero() || blur > size - 40.0 / count as f64 {
            driver.restarted(STAGE);
            bits = bits.saturating_add(bits / 2 + 64);
            continue;
        }
        let pull = (terms[count - 1].upper().div_up(leading)).log2();
        if pull < size - 2.0 {
            let fits = size < reach.log2() + 1.0 + (count as f64).log2() / 2.0;
            return Ok(if fits { Some((centre, local_roots(&terms, driver)?)) } else { None });
        }
        // The mean of the roots is −tₖ₋₁/(k·tₖ) = −c·sums[k − 1]/sums[k]. It needs twice the bits so far.
        let known = (centre.upper().log2() - pull).max(0.0);
        let centre_bits = (2.0 * known) as u32 + 64;
        let [low, high] = [count - 1, count].map(|j| sums[j].with_bits(centre_bits).mid());
        bits = bits.max(((known * 1.5 * count as f64).min(1e9) as u32).min(2 * bits));
        let current = centre.with_bits(centre_bits);
        centre = current.minus(&(low / high * &current)).mid();
        if centre.minus(guess).lower() > reach || !centre.excludes_zero() {
            return Ok(None);
        }
    }
    Ok(None)
}

/// Points near the roots of Σ termsⱼ·yʲ, where a term lost in noise counts as its noise.
fn local_roots(terms: &[WideBall], driver: &Driver) -> Result<Vec<WideBall>, Stop> {
    let visible = |term: &WideBall| {
        if term.excludes_zero() { term.mid() } else { WideBall::from_mag(term.upper()) }
    };
    let terms: Vec<WideBall> = terms.iter().map(visible).collect();
    let polygon = Polygon::new(terms.iter().map(|term| term.upper().log2()).enumerate());
    let (starts, scale) =
        (start::points(&polygon, false, |power| start::phase(&terms[power])), root_scale(&polygon));
    let points = hardware::polish(
        starts,
        scale,
        &mut Sparse::new(terms.into_iter().enumerate(), scale),
        driver,
    )?;
    Ok(points.into_iter().map(|(point, _)| point).collect())
}
