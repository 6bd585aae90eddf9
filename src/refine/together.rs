//! Steps of Newton's iteration on many roots of an exact factor at once, where that is cheaper than
//! [`refine`](super::newton::refine) on each.

use super::newton::aim;
use crate::driver::{Driver, Need, Stop};
use crate::trusted::algebra::Exact;
use crate::trusted::ball::{Ball, Lower, Mag};
use crate::trusted::certify::corrections::Corrector;
use crate::trusted::certify::{GroupMut, Isolated};
use crate::trusted::source::Polynomial;
use crate::tuning::evaluation::MOST_LIMB_BITS;
use crate::tuning::grids::suits_grids;
use crate::tuning::{RESOLVED_BITS, Site};

/// A step in hardware floats gains on a ball of fewer bits than this.
const HARDWARE_BITS: i64 = 64;
/// From a ball that is only just isolated, this many steps reach the precision of doubles.
const HARDWARE_STEPS: usize = 4;

/// Takes the simple roots of exact factors toward the tolerance, as far as joint steps are cheaper.
pub(crate) fn sharpen(
    roots: &mut [GroupMut],
    tolerance: Lower,
    driver: &Driver,
) -> Result<(), Stop> {
    let is_open = |root: &&mut GroupMut| root.is_simple() && !root.meets(tolerance);
    let mut roots: Vec<&mut GroupMut> = roots.iter_mut().filter(is_open).collect();
    roots.sort_by_key(|root| root.factor().identity());
    for roots in roots.chunk_by_mut(|a, b| a.factor().identity() == b.factor().identity()) {
        let factor = roots[0].factor().clone();
        driver.reserve(limb_tables(&factor, (-tolerance.log2()) as u32))?;
        if let Some(corrector) = Corrector::new(&factor) {
            in_hardware(roots, &corrector, tolerance, driver)?;
            if !factor.has_expression() {
                on_grids(roots, &corrector, tolerance, driver)?;
            }
        }
    }
    Ok(())
}

/// The first steps, for roots that are known to few bits.
fn in_hardware(
    roots: &mut [&mut GroupMut],
    corrector: &Corrector,
    tolerance: Lower,
    driver: &Driver,
) -> Result<(), Stop> {
    let is_blunt = |root: &Isolated| {
        let size = root.ball().upper().value();
        root.ball().radius() > size.scale(-HARDWARE_BITS)
            && root.gap() > size.scale(-RESOLVED_BITS)
            && !root.meets(tolerance)
    };
    let blunt = roots.iter_mut().filter(|root| is_blunt(root));
    let mut moving: Vec<_> = blunt.map(|root| (root.ball().to_wide(), root)).collect();
    for _ in 0..HARDWARE_STEPS {
        if moving.is_empty() {
            break;
        }
        let points: Vec<_> = moving.iter().map(|root| root.0).collect();
        let mut corrections = corrector.quick(&points, Lower::ZERO, driver)?.into_iter();
        moving.retain_mut(|(point, root)| {
            corrections.next().is_some_and(|correction| {
                root.contract(&correction);
                *point = correction.target().to_wide();
                let is_far = correction.step().lower().value().scale(44) > point.upper();
                is_far && is_blunt(root)
            })
        });
    }
    let rest: Vec<_> = roots.iter_mut().filter(|root| is_blunt(root)).collect();
    if !rest.is_empty() && !corrector.polynomial().has_expression() {
        let sites: Vec<_> = rest.iter().map(|root| Site::of(root)).collect();
        for (root, correction) in rest.into_iter().zip(corrector.precise(&sites, driver)?) {
            root.contract(&correction);
        }
    }
    Ok(())
}

/// The later steps, while there are roots enough to share the transforms of their values.
fn on_grids(
    roots: &mut [&mut GroupMut],
    corrector: &Corrector,
    tolerance: Lower,
    driver: &Driver,
) -> Result<(), Stop> {
    if !suits_grids(corrector.exact(), roots.len(), 0.0) {
        return Ok(());
    }
    let target = |root: &Isolated| root.allowed_radius(tolerance).value().scale(-2);
    let is_open =
        |root: &Isolated| root.suits_newton() && !root.meets(tolerance) && target(root) > Mag::ZERO;
    let mut moving: Vec<_> =
        roots.iter_mut().filter(|root| is_open(root)).map(|root| (root, None)).collect();
    loop {
        let aims = driver.map(moving.len(), 300.0, |i| aim(moving[i].0, target(moving[i].0)));
        let goal = aims.iter().map(|aim| aim[1]).sum::<f64>() / aims.len() as f64;
        if !suits_grids(corrector.exact(), moving.len(), goal) {
            return Ok(());
        }
        let sites =
            driver.map(moving.len(), 500.0, |i| Site::of_step(moving[i].0, aims[i], moving[i].1));
        let mut steps: Vec<_> = moving.iter_mut().zip(corrector.precise(&sites, driver)?).collect();
        driver.for_each(&mut steps, 2000.0, |((root, slope), correction)| {
            let before = root.ball().radius().value();
            root.contract(correction);
            let goes_on = root.ball().radius().scale(4) < before && is_open(root);
            *slope = goes_on.then(|| correction.slope().log2());
        });
        moving.retain(|root| root.1.is_some());
    }
}

/// The memory that the coefficients of p and of p′ may take in limbs, on the way to these `bits`.
fn limb_tables(p: &Polynomial, bits: u32) -> Need {
    let height = p.exact().map_or(u32::MAX, Exact::height_bits);
    let is_dense = p.source().has_coefficients() && p.degree() < 4 * p.length();
    let bits = bits.min(height).min(MOST_LIMB_BITS);
    // A table has up to twice the bits. Computed coefficients keep one at each of a few precisions.
    let tables = if p.exact().is_some() { 2 } else { 6 };
    Need::Limbs { numbers: if is_dense { tables * p.degree() } else { 0 }, bits }
}
