//! Complex points in the lanes of vectors.

use num_complex::Complex64;

use crate::trusted::ball::lanes::{LANES, Lanes, Quad};

/// A point so remote that it adds nothing to a sum, and whose squared distance is still finite.
pub(super) const REMOTE: f64 = 1e150;

/// Up to four points as lanes of real and imaginary parts, padded with `padding`.
#[inline]
pub(super) fn pack_one(set: &[Complex64], padding: f64) -> [Quad; 2] {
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

/// The work on one chunk of indices, for `Driver::map_chunks`: a list of `$value` at each `$index`,
/// in vector code.
macro_rules! at_each_index {
    (|$lanes:ident, $index:ident| $value:expr) => {
        |indices: &[usize]| {
            let mut found = Vec::with_capacity(indices.len());
            $crate::trusted::ball::lanes::vectorised!(|$lanes| for &$index in indices {
                found.push($value);
            });
            found
        }
    };
}
pub(super) use at_each_index;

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
