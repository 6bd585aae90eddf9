//! The sums Σ 1/(zᵢ − zⱼ) by which points repel each other.

use num_complex::Complex64;

use crate::ball::lanes::{LANES, Lanes, Quad, vectorised};
use crate::driver::{Driver, Stop};

/// A point so remote that it adds nothing to a sum, and whose squared distance is still finite.
pub(super) const REMOTE: f64 = 1e150;

/// Points as lanes of real and imaginary parts, padded with `padding`.
pub(super) fn pack(points: &[Complex64], padding: f64) -> Vec<[Quad; 2]> {
    let pack_one = |set: &[Complex64]| {
        let mut quads = [[padding; LANES], [0.0; LANES]];
        for (i, z) in set.iter().enumerate() {
            (quads[0][i], quads[1][i]) = (z.re, z.im);
        }
        quads
    };
    points.chunks(LANES).map(pack_one).collect()
}

/// The sum of the lanes.
#[inline(always)]
pub(super) fn total<V: Lanes>(re: V, im: V) -> Complex64 {
    let (re, im) = (re.store(), im.store());
    Complex64::new((re[0] + re[1]) + (re[2] + re[3]), (im[0] + im[1]) + (im[2] + im[3]))
}

/// Σ 1/(z − source), where a source equal to z adds nothing.
#[inline(always)]
fn direct<V: Lanes>(zero: V, z: Complex64, sources: &[[Quad; 2]]) -> Complex64 {
    let (x, y, tiny) = (zero.splat(z.re), zero.splat(z.im), zero.splat(1e-300));
    let (mut re, mut im) = (zero, zero);
    for source in sources {
        let (dx, dy) = (x - zero.load(&source[0]), zero.load(&source[1]) - y);
        let inverse = zero.splat(1.0) / dx.fma(dx, dy.fma(dy, tiny));
        (re, im) = (dx.fma(inverse, re), dy.fma(inverse, im));
    }
    total(re, im)
}

/// Computes the sums for one set of points, sweep after sweep as they move.
#[derive(Default)]
pub(crate) struct Repulsion {}

impl Repulsion {
    /// Σ_{j ≠ i} 1/(zᵢ − zⱼ) for each i of `targets`.
    pub(crate) fn sums(
        &mut self,
        points: &[Complex64],
        targets: &[usize],
        driver: &Driver,
    ) -> Result<Vec<Complex64>, Stop> {
        let sources = pack(points, REMOTE);
        driver.map_chunks(targets, 32, 0.5 * points.len() as f64, |targets| {
            let mut sums = Vec::with_capacity(targets.len());
            vectorised!(|lanes| for &i in targets {
                sums.push(direct(lanes, points[i], &sources));
            });
            sums
        })
    }
}
