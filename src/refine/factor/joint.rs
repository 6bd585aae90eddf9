//! Newton's iteration on several factors of one polynomial, with the joint step of the paper's §6.
//!
//! Alone, each factor reduces all of p. Jointly, p is reduced once by the product of them all, and a
//! tree of remainders hands each its share. That is nearly linear in the degree, however many they are.

use super::newton::Iteration;
use crate::driver::{DOUBLE, Driver, Stop};
use crate::trusted::answer::Factoring;
use crate::trusted::ball::{AnyBall, Ball};
use crate::trusted::certify::contour::Annulus;
use crate::trusted::certify::factor::Splitting;
use crate::trusted::certify::factor::joint::{common_unit, remainders};
use crate::trusted::certify::sweep::Sweep;

/// Refines each factor by its splitting, until it meets the tolerance or gains no more digits.
pub(crate) fn refine<'a>(
    factors: impl Iterator<Item = (&'a mut Factoring, &'a Splitting)>,
    driver: &Driver,
) {
    let mut factors: Vec<_> =
        factors.map(|(factor, splitting)| (Some(factor), splitting, None)).collect();
    driver.for_each(&mut factors, 1e5, |(factor, splitting, iteration)| {
        *iteration = factor.take().map(|factor| Iteration::new(factor, splitting, driver));
    });
    let mut open: Vec<Iteration> = factors.into_iter().filter_map(|each| each.2).collect();
    let are_apart = are_apart(&open, driver);
    while !open.is_empty() {
        // A joint step that cannot be taken leaves each factor to meet the reason alone.
        if !(are_apart && step_jointly(&mut open, driver) == Ok(true)) {
            driver.for_each(&mut open, 1e6, |each| {
                let outcome = each
                    .bits
                    .map(|bits| driver.check().and_then(|()| each.step_alone(bits, driver)));
                each.end_on(outcome.unwrap_or(Ok(())));
            });
        }
        open.retain(|each| each.bits.is_some());
    }
}

/// Whether no two factors share a root, so that their product divides p.
fn are_apart(open: &[Iteration], driver: &Driver) -> bool {
    let disc = |ring: Annulus| AnyBall::from(ring.centre().widen(ring.inner()));
    let discs = Vec::from_iter(open.iter().map(|each| disc(each.splitting.annulus())));
    let gaps = Sweep::paired_gaps(discs.iter().map(|disc| (disc, false)), driver);
    gaps.is_ok_and(|gaps| !gaps.iter().any(|gap| gap.is_zero()))
}

impl Iteration<'_> {
    fn end_on(&mut self, outcome: Result<(), Stop>) {
        if let Err(stop) = outcome {
            (self.factor.stop, self.bits) = (Some(stop), None);
        }
    }
}

/// For factors of these degrees, at the precisions of separate steps and of a joint one. The costs are
/// fitted to measurements.
fn is_cheaper_jointly(degree: f64, factors: &[f64], bits: [f64; 2]) -> bool {
    let [alone, jointly] = bits.map(|bits| (bits + 500.0).powf(1.4));
    let each = factors.iter().map(|k| (0.55 * k.powf(1.3) * degree.sqrt()).min(2.0 * degree));
    let tree = factors.iter().sum::<f64>() * (factors.len() as f64).log2();
    (1.5 * degree + tree) * jointly < each.sum::<f64>() * alone
}

/// Takes one step on all the factors, if that is cheaper than one on each, and says if it did.
fn step_jointly(open: &mut [Iteration], driver: &Driver) -> Result<bool, Stop> {
    let p = open[0].factor.polynomial().clone();
    let degrees = Vec::from_iter(open.iter().map(|each| each.splitting.degree() as f64));
    let own = open.iter().filter_map(|each| each.bits).max().unwrap_or(0);
    let Some(rough) = (open.len() > 1).then(|| p.perturbed(DOUBLE)).flatten() else {
        return Ok(false);
    };
    // The precision is relative to p on a circle around all the discs, and to the product.
    let unit = common_unit(open.iter().map(|each| each.splitting));
    let size = rough.exact.polygon().largest_term(unit as f64) + rough.exponent as f64;
    let least =
        open.iter().map(|each| each.splitting.image().model().norm().log2()).fold(size, f64::min);
    let bits = f64::from(own) + size - least + 2.0 * degrees.iter().sum::<f64>();
    if !is_cheaper_jointly(p.degree() as f64, &degrees, [own.into(), bits])
        || bits > f64::from(driver.max_bits())
    {
        return Ok(false);
    }
    let factors = Vec::from_iter(open.iter().map(|each| (each.splitting, &each.f)));
    let Some(found) = remainders(&factors, bits as u32, driver)? else { return Ok(false) };
    let mut pairs = Vec::from_iter(open.iter_mut().zip(found));
    driver.for_each(&mut pairs, 1e6, |(each, (remainder, cofactor))| {
        let outcome =
            each.step((remainder, |_: &_, bits| Ok(cofactor.clone().rounded(bits))), own, driver);
        each.end_on(outcome);
    });
    Ok(true)
}
