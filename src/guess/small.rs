//! Aberth's iteration on a block of small polynomials, with no allocation.
//!
//! A batch has one polynomial in each lane. A single polynomial has four of its points there.

use std::f64::consts::TAU;
use std::sync::LazyLock;

use num_complex::Complex64;

use super::packed::reciprocal;
use super::start::MERGE_BELOW;
use crate::trusted::ball::lanes::{LANES, Lanes, Real, vectorised};
use crate::trusted::certify::lane_cover::Points;
use crate::trusted::source::block::{Block, MAX_SMALL_DEGREE};

/// Simple roots rarely take a quarter of these sweeps. A multiple root takes them all.
const MOST_SWEEPS: usize = 48;
/// The last sweep moves the points by less than the square root of this, relative to their spacing.
/// It cubes the error, and the proof then squares it.
const SETTLED: f64 = 1e-7;

/// The number of directions in which a point may start.
const DIRECTIONS: usize = 256;
/// Each circle is turned by this many directions against the last: about the golden angle.
const TURN: usize = 97;
/// No direction lies on an axis, or mirrors another, so no symmetry can trap the iteration.
static COMPASS: LazyLock<[Complex64; DIRECTIONS]> = LazyLock::new(|| {
    std::array::from_fn(|k| Complex64::cis(TAU * (k as f64 + 16.3) / DIRECTIONS as f64))
});

/// The bits of a positive double are nearly its logarithm. One unit of this is an octave.
const OCTAVE: f64 = (1_u64 << 52) as f64;

/// Gives `place` one point for each root of a lane, on the circles of its Newton polygon.
#[inline(always)]
fn start(block: &Block, lane: usize, mut place: impl FnMut(usize, Complex64)) {
    // The polygon is that of the reversal, so the circles shrink.
    let height = |k: usize| block.terms()[k].weight()[lane].to_bits() as i64 as f64;
    let (mut hull, mut size) = ([0_u8; MAX_SMALL_DEGREE + 1], 1);
    for next in 1..=block.degree() {
        while size > 1 {
            let (first, middle) = (usize::from(hull[size - 2]), usize::from(hull[size - 1]));
            let (before, after) = ((middle - first) as f64, (next - middle) as f64);
            let bend =
                (height(middle) - height(first)) * after - (height(next) - height(middle)) * before;
            if bend * (before + after) >= MERGE_BELOW * OCTAVE * before * after {
                break;
            }
            size -= 1;
        }
        (hull[size], size) = (next as u8, size + 1);
    }
    let compass = &*COMPASS;
    for (circle, edge) in hull[..size].windows(2).enumerate() {
        let (low, high) = (usize::from(edge[0]), usize::from(edge[1]));
        let share = 1.0 / (high - low) as f64;
        let radius =
            f64::from_bits(((height(high) - height(low)) * share + 1023.0 * OCTAVE) as u64);
        for j in 0..high - low {
            let direction = ((j * DIRECTIONS) as f64 * share) as usize + circle * TURN;
            place(low + j, compass[direction % DIRECTIONS] * radius);
        }
    }
    if block.vanishes_at_origin(lane) {
        place(block.degree() - 1, Complex64::ZERO);
    }
}

/// Aberth's step at z, given the sum of 1/(z − w) over the other points w, and the square of its
/// length over the spacing of the roots there.
#[inline(always)]
fn step<V: Lanes>(block: &Block, [x, y]: [V; 2], [sum_re, sum_im]: [V; 2]) -> ([V; 2], V) {
    let (leading, rest) = block.terms().split_first().expect("a block has a degree");
    let [mut re, mut im] = [x.load(&leading.rounded()[0]), x.load(&leading.rounded()[1])];
    let [mut slope_re, mut slope_im] = [x.splat(0.0); 2];
    for term in rest {
        let (a, b) = (x.load(&term.rounded()[0]), x.load(&term.rounded()[1]));
        (slope_re, slope_im) =
            (slope_re.fma(x, (-slope_im).fma(y, re)), slope_re.fma(y, slope_im.fma(x, im)));
        (re, im) = (re.fma(x, (-im).fma(y, a)), re.fma(y, im.fma(x, b)));
    }
    let (over_re, over_im) = reciprocal(
        (-re).fma(sum_re, im.fma(sum_im, slope_re)),
        (-re).fma(sum_im, (-im).fma(sum_re, slope_im)),
    );
    let step = [re.fma(over_re, -(im * over_im)), re.fma(over_im, im * over_re)];
    let square = x.fma(x, y.fma(y, x.splat(f64::MIN_POSITIVE)));
    let crowding = sum_re.fma(sum_re, sum_im.fma(sum_im, x.splat(1.0) / square));
    (step, step[0].fma(step[0], step[1] * step[1]) * crowding)
}

/// `sum` + 1/(z − w), or `sum` itself if z = w.
#[inline(always)]
fn repelled<V: Lanes>(sum: [V; 2], z: [V; 2], w: [V; 2]) -> [V; 2] {
    let (re, im) = reciprocal(z[0] - w[0], z[1] - w[1]);
    [sum[0] + re, sum[1] + im]
}

/// Guesses the roots of each lane. A lane stops when it has settled, so it feels nothing of the others.
pub(crate) fn of_each_lane(block: &Block, points: &mut [Points]) {
    vectorised!(|zero| {
        (0..LANES).for_each(|lane| {
            start(block, lane, |k, z| (points[k][0][lane], points[k][1][lane]) = (z.re, z.im));
        });
        let mut is_moving = [1.0; LANES];
        for _ in 0..MOST_SWEEPS {
            let (gate, mut motion) = (zero.load(&is_moving), zero);
            for i in 0..points.len() {
                let (z, mut sum) =
                    ([zero.load(&points[i][0]), zero.load(&points[i][1])], [zero; 2]);
                // The point that moved last comes last, so that the others need not wait for it.
                for others in [&points[i + 1..], &points[..i]] {
                    for [re, im] in others {
                        sum = repelled(sum, z, [zero.load(re), zero.load(im)]);
                    }
                }
                let ([re, im], length) = step(block, z, sum);
                points[i] = [(-re).fma(gate, z[0]).store(), (-im).fma(gate, z[1]).store()];
                motion = motion + length;
            }
            // NaN stops a lane too.
            is_moving = (motion * gate).store().map(|motion| f64::from(motion > SETTLED));
            if is_moving == [0.0; LANES] {
                break;
            }
        }
    });
}

/// Guesses the roots of a block that has the same polynomial in every lane.
pub(crate) fn of_one(block: &Block, points: &mut [Points]) {
    let degree = points.len();
    let mut packed = [Points::default(); MAX_SMALL_DEGREE / LANES];
    let packed = &mut packed[..degree.div_ceil(LANES)];
    vectorised!(|zero| {
        // Spare lanes repeat the last point, and move with it.
        start(block, 0, |k, z| {
            let [re, im] = &mut packed[k / LANES];
            re[k % LANES..].fill(z.re);
            im[k % LANES..].fill(z.im);
        });
        for _ in 0..MOST_SWEEPS {
            let mut motion = zero;
            for i in 0..packed.len() {
                let (z, mut sum) =
                    ([zero.load(&packed[i][0]), zero.load(&packed[i][1])], [zero; 2]);
                for k in 0..degree {
                    let [re, im] = &packed[k / LANES];
                    sum = repelled(sum, z, [zero.splat(re[k % LANES]), zero.splat(im[k % LANES])]);
                }
                let ([re, im], length) = step(block, z, sum);
                packed[i] = [(z[0] - re).store(), (z[1] - im).store()];
                motion = motion + length;
            }
            if !motion.store().iter().any(|&motion| motion > SETTLED) {
                break;
            }
        }
    });
    for (k, point) in points.iter_mut().enumerate() {
        *point = packed[k / LANES].map(|part| [part[k % LANES]; LANES]);
    }
}
