//! The sums Σ 1/(zᵢ − zⱼ) by which points repel each other.

use num_complex::Complex64;

use super::packed::{REMOTE, at_each_index, pack_one, reciprocal, total};
use super::tree::Layout;
use crate::driver::{Driver, Stop};
use crate::trusted::ball::lanes::{LANES, Lanes, Quad};

/// From this many points, the tree is faster than direct sums.
const TREE_FROM: usize = 1200;

/// Σ 1/(z − source), where a source equal to z adds nothing.
#[inline(always)]
fn direct<V: Lanes>(zero: V, z: Complex64, sources: &[[Quad; 2]]) -> Complex64 {
    let (x, y) = (zero.splat(z.re), zero.splat(z.im));
    let (mut re, mut im) = (zero, zero);
    for source in sources {
        let (a, b) = reciprocal(x - zero.load(&source[0]), y - zero.load(&source[1]));
        (re, im) = (re + a, im + b);
    }
    total(re, im)
}

/// Computes the sums for one set of points, sweep after sweep as they move.
#[derive(Default)]
pub(crate) struct Repulsion {
    layout: Option<Layout>,
    sweeps: usize,
}

impl Repulsion {
    /// Σ_{j ≠ i} 1/(zᵢ − zⱼ) for each i of `targets`.
    pub(crate) fn sums(
        &mut self,
        points: &[Complex64],
        targets: &[usize],
        driver: &Driver,
    ) -> Result<Vec<Complex64>, Stop> {
        self.sweeps += 1;
        // The last few points may have far to go, and only exact sums show them the way.
        if points.len() >= TREE_FROM && targets.len() >= TREE_FROM / 4 {
            if self.sweeps.is_multiple_of(4) {
                self.layout = None;
            }
            return self
                .layout
                .get_or_insert_with(|| Layout::new(points, driver))
                .sums(points, targets, driver);
        }
        from_sources(points, points, targets, driver)
    }
}

/// Σ 1/(zᵢ − source) over the sources that differ from zᵢ, for each i of `targets`.
pub(super) fn from_sources(
    sources: &[Complex64],
    points: &[Complex64],
    targets: &[usize],
    driver: &Driver,
) -> Result<Vec<Complex64>, Stop> {
    let packed = driver.map(sources.len().div_ceil(LANES), 4.0, |i| {
        pack_one(&sources[i * LANES..sources.len().min((i + 1) * LANES)], REMOTE)
    });
    let chunk = (32_000 / sources.len().max(1)).clamp(1, 32);
    let work = at_each_index!(|lanes, i| direct(lanes, points[i], &packed));
    driver.map_chunks(targets, chunk, 0.5 * sources.len() as f64, work)
}
