//! The sums Σ 1/(zᵢ − zⱼ) by which points repel each other.

use num_complex::Complex64;

use super::tree::Layout;
use crate::driver::{Driver, Stop};
use crate::trusted::ball::lanes::{LANES, Lanes, Quad, vectorised};

/// From this many points, the tree is faster than direct sums.
const TREE_FROM: usize = 1200;

/// A point so remote that it adds nothing to a sum, and whose squared distance is still finite.
pub(super) const REMOTE: f64 = 1e150;

/// Up to four points as lanes of real and imaginary parts, padded with `padding`.
#[inline]
fn pack_one(set: &[Complex64], padding: f64) -> [Quad; 2] {
    let mut quads = [[padding; LANES], [0.0; LANES]];
    for (i, z) in set.iter().enumerate() {
        (quads[0][i], quads[1][i]) = (z.re, z.im);
    }
    quads
}

/// [`pack_one`] of every four points.
pub(super) fn pack(points: &[Complex64], padding: f64) -> Vec<[Quad; 2]> {
    points.chunks(LANES).map(|set| pack_one(set, padding)).collect()
}

/// The sum of the lanes.
#[inline(always)]
pub(super) fn total<V: Lanes>(re: V, im: V) -> Complex64 {
    let (re, im) = (re.store(), im.store());
    Complex64::new((re[0] + re[1]) + (re[2] + re[3]), (im[0] + im[1]) + (im[2] + im[3]))
}

/// 1/(x + iy), and 0 at 0.
#[inline(always)]
pub(super) fn reciprocal<V: Lanes>(x: V, y: V) -> (V, V) {
    let inverse = x.splat(1.0) / x.fma(x, y.fma(y, x.splat(1e-300)));
    (x * inverse, -(y * inverse))
}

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
        let sources = driver.map(points.len().div_ceil(LANES), 4.0, |i| {
            pack_one(&points[i * LANES..points.len().min((i + 1) * LANES)], REMOTE)
        });
        driver.map_chunks(
            targets,
            (32_000 / points.len().max(1)).clamp(1, 32),
            0.5 * points.len() as f64,
            |targets| {
                let mut sums = Vec::with_capacity(targets.len());
                vectorised!(|lanes| for &i in targets {
                    sums.push(direct(lanes, points[i], &sources));
                });
                sums
            },
        )
    }
}
