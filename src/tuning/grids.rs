//! Which points share a grid, and how fine and how precise it is.

use std::f64::consts::{LN_2, LOG2_E, PI, TAU};
use std::ops::Range;

use super::polygon::Polygon;
use crate::trusted::algebra::Exact;
use crate::trusted::ball::Mag;
use crate::trusted::ball::limbs::LIMB_BITS;

/// No grid pays for fewer points, or for fewer terms.
const LEAST_POINTS: usize = 48;
const LEAST_TERMS: usize = 1500;
/// Nor does one with fewer terms than this for each bit of the values.
const TERMS_PER_BIT: f64 = 8.0;
/// A grid has at most this many bits in all its values.
const MOST_BITS: f64 = 1e9;
/// Points off the circle may cost this share of the precision, and this many bits more.
const LOST_SHARE: f64 = 0.2;
const LOST_BITS: f64 = 20.0;

/// The shape of a grid. A bad one gives wide balls, and never false ones.
#[derive(Clone, Debug)]
pub(crate) struct GridPlan {
    /// The radius ρ of the circle.
    pub(crate) radius: Mag,
    /// The powers whose terms are kept.
    pub(crate) powers: Range<usize>,
    /// The number N of points on the circle.
    pub(crate) size: usize,
    /// The number M of those that one value is made from.
    pub(crate) nodes: usize,
    pub(crate) bits: u32,
}

/// A value that is wanted.
#[derive(Clone, Copy)]
pub(crate) struct Wish {
    pub(crate) index: usize,
    /// log₂ of the modulus of the point, and of the error allowed.
    pub(crate) size: f64,
    pub(crate) accuracy: f64,
}

/// About the nanoseconds for one product of limbs, with its rounding.
pub(crate) fn product_cost(bits: u32) -> f64 {
    let limbs = f64::from(bits) / LIMB_BITS as f64 + 2.0;
    (limbs * (limbs + 20.0) + 80.0) / 3.0
}

/// Whether a grid may pay for the values of p to these `bits` at so many `points`.
pub(crate) fn suits_grids(p: &Exact, points: usize, bits: f64) -> bool {
    points >= LEAST_POINTS
        && p.terms().len() as f64 >= (LEAST_TERMS as f64).max(TERMS_PER_BIT * bits)
}

/// The powers whose terms matter to a wish.
fn significant(polygon: &Polygon, wish: &Wish) -> Range<usize> {
    let degree = polygon.vertices()[polygon.vertices().len() - 1].0;
    polygon.powers_above(wish.size, wish.accuracy - (degree as f64 + 1.0).log2() - 4.0)
}

/// The grid for these wishes on the circle of 2^`middle`, and about its nanoseconds.
fn plan(polygon: &Polygon, wishes: &[Wish], middle: f64) -> Option<(GridPlan, f64)> {
    // The ends decide the run, each as if it were the most demanding wish.
    let depth = |wish: &Wish| polygon.largest_term(wish.size) - wish.accuracy;
    let deepest = wishes.iter().map(depth).fold(0.0, f64::max);
    let [low, high] = [wishes[0], wishes[wishes.len() - 1]].map(|wish| {
        significant(polygon, &Wish { accuracy: polygon.largest_term(wish.size) - deepest, ..wish })
    });
    let (powers, radius) = (low.start..high.end.max(low.start + 1), Mag::from_log2(middle));
    let (width, centre) = (powers.len() as f64, (powers.start + powers.len() / 2) as f64);
    let at_size = |size: usize| {
        let step = TAU / size as f64;
        // The bits from the sum of the terms down to the error, less what the distance amplifies.
        let needed = |wish: &Wish, stretch: f64| {
            let offset = wish.size - middle;
            let terms = polygon.largest_term(middle) + width.log2() + centre * offset;
            terms - wish.accuracy + (PI / step + stretch) * offset.abs()
        };
        let most = |stretch| wishes.iter().map(|wish| needed(wish, stretch)).fold(0.0, f64::max);
        let (bits, truncation) = (most(0.0) + width.log2() + 6.0, most(width / 2.0) + 4.0);
        let is_enough = |&nodes: &usize| {
            let (nodes, reach) = (nodes as f64, width / 2.0 + nodes as f64);
            let bend = reach * (nodes * step / 2.0).powi(2) / 2.0 * LOG2_E;
            nodes * (reach * step / 2.0).log2() + bend + truncation < 0.0
        };
        let nodes = (8..=(size / 4).min(2 * truncation as usize + 8)).step_by(8).find(is_enough)?;
        let products = size as f64 / 4.0 * (0.9 * f64::from(size.ilog2()) + 2.0)
            + wishes.len() as f64 * (nodes as f64 + 40.0);
        let cost = products * product_cost(bits as u32) + 3000.0 * (nodes + wishes.len()) as f64;
        let plan = GridPlan { radius, powers: powers.clone(), size, nodes, bits: bits as u32 };
        (size as f64 * bits < MOST_BITS).then_some((plan, cost))
    };
    let coarsest = (4 * powers.len()).next_power_of_two();
    (0..4).filter_map(|finer| at_size(coarsest << finer)).min_by(|a, b| a.1.total_cmp(&b.1))
}

/// The grids that beat evaluating one by one, at about `direct` nanoseconds for each wish, with the
/// wishes that each serves. Those are in order of their sizes.
pub(crate) fn plans<'a>(
    polygon: &Polygon,
    wishes: &'a [Wish],
    direct: impl Fn(&Wish) -> f64,
) -> Vec<(GridPlan, &'a [Wish])> {
    let degree = polygon.vertices()[polygon.vertices().len() - 1].0;
    let (mut pending, mut plans) = (vec![wishes], Vec::new());
    while let Some(wishes) = pending.pop() {
        if wishes.len() < LEAST_POINTS {
            continue;
        }
        let median = &wishes[wishes.len() / 2];
        let size = (4 * significant(polygon, median).len()).next_power_of_two();
        let depth = (polygon.largest_term(median.size) - median.accuracy).max(0.0);
        let height = (LOST_SHARE * depth + LOST_BITS) * LN_2 * 2.0 / size as f64 * LOG2_E;
        // The band moves toward the rest if the wishes end within it.
        let first = (median.size - height).min(wishes[wishes.len() - 1].size - 2.0 * height);
        let first = first.max(wishes[0].size).min(median.size);
        let start = wishes.partition_point(|wish| wish.size < first);
        let end = wishes.partition_point(|wish| wish.size <= median.size.max(first + 2.0 * height));
        let band = &wishes[start..end];
        // The terms that are left out are summed for each grid.
        let saved = band.iter().map(&direct).sum::<f64>() - 30.0 * degree as f64;
        let middle = band[0].size.midpoint(band[band.len() - 1].size);
        let found = (band.len() >= LEAST_POINTS).then(|| plan(polygon, band, middle)).flatten();
        plans.extend(found.filter(|plan| plan.1 < saved).map(|plan| (plan.0, band)));
        pending.extend([&wishes[..start], &wishes[end..]]);
    }
    plans
}
