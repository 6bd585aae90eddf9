//! Horner's rule in doubles at several points at once, with an estimate of its noise.

use num_complex::Complex64;

use super::aberth::Sample;
use crate::trusted::ball::UNIT;
use crate::trusted::ball::lanes::{LANES, Lanes, vectorised};
use crate::trusted::evaluate::horner::{BATCH, Term};

/// A sample at each point, from the terms with the leading one first.
pub(super) fn samples(terms: &[Term], points: &[Complex64]) -> Vec<Sample> {
    let mut samples = Vec::with_capacity(points.len());
    vectorised!(|lanes| for batch in points.chunks(BATCH) {
        horner(lanes, terms, batch, &mut samples);
    });
    samples
}

/// Appends the value, the slope and the noise at each of up to [`BATCH`] points.
#[inline(always)]
pub(super) fn horner<V: Lanes>(
    zero: V,
    terms: &[Term],
    points: &[Complex64],
    found: &mut Vec<Sample>,
) {
    let mut at = [[[0.0; LANES]; 3]; 2];
    for (i, z) in points.iter().enumerate() {
        let [x, y, r] = &mut at[i / LANES];
        (x[i % LANES], y[i % LANES], r[i % LANES]) = (z.re, z.im, z.norm_sqr().sqrt());
    }
    let mut sums = [[zero; 5]; 2];
    for term in terms {
        let (a_re, a_im) = (zero.splat(term.rounded().re), zero.splat(term.rounded().im));
        for (sum, at) in sums.iter_mut().zip(&at) {
            let (x, y, r) = (zero.load(&at[0]), zero.load(&at[1]), zero.load(&at[2]));
            let [re, im, slope_re, slope_im, majorant] = *sum;
            *sum = [
                re.fma(x, (-im).fma(y, a_re)),
                re.fma(y, im.fma(x, a_im)),
                slope_re.fma(x, (-slope_im).fma(y, re)),
                slope_re.fma(y, slope_im.fma(x, im)),
                majorant.fma(r, zero.splat(term.weight())),
            ];
        }
    }
    let sums = sums.map(|sum| sum.map(V::store));
    found.extend((0..points.len()).map(|i| {
        let [re, im, slope_re, slope_im, majorant] = sums[i / LANES].map(|quad| quad[i % LANES]);
        (Complex64::new(re, im), Complex64::new(slope_re, slope_im), 4.0 * UNIT * majorant)
    }));
}
