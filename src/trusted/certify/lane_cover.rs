//! All the roots of a small polynomial in each lane, from one Newton correction at each.
//! See `proofs/lanes.md`.

use super::{Isolated, Member, RootSet, Scope};
use crate::driver::Driver;
use crate::trusted::ball::lane_bounds::{LaneLower, LaneUpper};
use crate::trusted::ball::lanes::{LANES, Lanes, Quad, vectorised};
use crate::trusted::ball::{AnyBall, Ball, Dd, DdBall, Lower, UNIT, Upper};
use crate::trusted::evaluate::horner::{self, LaneTerm};
use crate::trusted::source::Polynomial;
use crate::trusted::source::block::{Block, MAX_SMALL_DEGREE};

/// Each inclusion disc must be this many of its radii from all others. The proof needs only 1, and
/// with 16 the balls also suit Newton's iteration.
const ISOLATION_RATIO: f64 = 16.0;
/// Bounds the roundings of v − n·w by two fused operations in each part, relative to |v| + |n|·|w|.
const RESIDUAL_ERROR: f64 = 4.0 * UNIT;

/// Up to this many terms, clearing the room for the highest degree would show in the time.
const FEW_TERMS: usize = 8;

/// The real and imaginary parts of a point in each lane.
pub(crate) type Points = [Quad; 2];

/// Writes a guess at each root of each lane of a block. Nothing rests on it.
pub(crate) type Guesser = fn(&Block, &mut [Points]);

/// A ball that holds one simple root, which is at least `gap` from every other.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct LaneRoot {
    pub(in crate::trusted) ball: DdBall,
    pub(in crate::trusted) gap: f64,
    /// Whether the root is real, where that is proved. The centre of a real one is real.
    pub(in crate::trusted) real: Option<bool>,
}

/// What the correction at one point of each lane proves, if the lane has a cover.
#[derive(Clone, Copy, Default)]
struct Entry {
    /// The rounded correction, which is at most `error` from the true one. Later, the point less that
    /// is at most `error` from the root.
    step: Points,
    error: Quad,
    /// The radius of the inclusion disc.
    reach: Quad,
    gap: Quad,
    /// Whether the ball misses the real axis, and whether it has a height below half its gap.
    is_off_axis: [bool; LANES],
    is_flat: [bool; LANES],
}

/// A block, with the roots of those of its lanes in which they are all proved.
pub(crate) struct LaneCover<'a> {
    block: Block<'a>,
    points: &'a mut [Points],
    entries: &'a mut [Entry],
    is_proved: [bool; LANES],
}

#[inline(always)]
fn load<V: Lanes>(zero: V, [re, im]: &Points) -> [V; 2] {
    [zero.load(re), zero.load(im)]
}

/// A double n, and a bound on its distance from N = p(z)/p′(z).
///
/// N − n = (p − n·p′)/p′, so the division that gives n needs no bound of its own.
#[inline(always)]
fn correction<V: Lanes>(block: &Block, z: [V; 2]) -> ([V; 2], LaneUpper<V>) {
    let [(v, value_error), (w, slope_error)] = horner::in_lanes(block.terms(), z);
    let inverse = w[0].splat(1.0) / w[0].fma(w[0], w[1] * w[1]);
    let (re, im) = (w[0] * inverse, w[1] * inverse);
    let n = [v[0].fma(re, v[1] * im), v[1].fma(re, -(v[0] * im))];
    let residual =
        [(-n[0]).fma(w[0], n[1].fma(w[1], v[0])), (-n[0]).fma(w[1], (-n[1]).fma(w[0], v[1]))];
    let size = LaneUpper::complex(n);
    let rounding = (LaneUpper::complex(v) + size * LaneUpper::complex(w)) * RESIDUAL_ERROR;
    let excess = (LaneUpper::complex(residual) + rounding) + (value_error + size * slope_error);
    (n, excess / (LaneLower::complex(w) - slope_error))
}

impl LaneCover<'_> {
    /// Lends `work` a cover on the stack that has proved nothing yet, for a degree that a block has
    /// room for.
    pub(in crate::trusted) fn with<T>(degree: usize, work: impl FnOnce(&mut LaneCover) -> T) -> T {
        fn sized<const N: usize, T>(degree: usize, work: impl FnOnce(&mut LaneCover) -> T) -> T {
            let (terms, points) = (&mut [LaneTerm::default(); N], &mut [Points::default(); N]);
            work(&mut LaneCover {
                block: Block::new(&mut terms[..=degree]),
                points: &mut points[..degree],
                entries: &mut [Entry::default(); N][..degree],
                is_proved: [false; LANES],
            })
        }
        match degree < FEW_TERMS {
            true => sized::<FEW_TERMS, T>(degree, work),
            false => sized::<{ MAX_SMALL_DEGREE + 1 }, T>(degree, work),
        }
    }

    /// Lets `fill` change the polynomials, and proves what it can from the guesses at their roots.
    #[inline]
    pub(in crate::trusted) fn solve(&mut self, fill: impl FnOnce(&mut Block), guess: Guesser) {
        fill(&mut self.block);
        guess(&self.block, self.points);
        self.prove();
    }

    fn prove(&mut self) {
        vectorised!(|lanes| {
            self.include(lanes);
            self.separate(lanes);
        });
    }

    /// D(z, d·|N|) holds a root.
    #[inline(always)]
    fn include<V: Lanes>(&mut self, zero: V) {
        let degree = self.block.degree();
        for (entry, point) in self.entries.iter_mut().zip(&*self.points) {
            let (step, error) = correction(&self.block, load(zero, point));
            (entry.step, entry.error) = ([step[0].store(), step[1].store()], error.store());
            entry.reach = ((LaneUpper::complex(step) + error) * degree as f64).store();
        }
    }

    /// If the d discs are disjoint, each holds one simple root α. With the other discs at least g from
    /// z and s = (d − 1)·|N|/g < 1, then |α − (z − N)| ≤ |N|·s/(1 − s).
    #[inline(always)]
    fn separate<V: Lanes>(&mut self, zero: V) {
        let degree = self.block.degree();
        self.is_proved = [true; LANES];
        for i in 0..degree {
            let [x, y] = load(zero, &self.points[i]);
            let mut clearance = LaneLower::exact(zero.splat(f64::MAX));
            for j in 0..degree {
                if j != i {
                    let [other_x, other_y] = load(zero, &self.points[j]);
                    let reach = LaneUpper::exact(zero.load(&self.entries[j].reach));
                    clearance =
                        clearance.min(LaneLower::complex([x - other_x, y - other_y]) - reach);
                }
            }
            let entry = &mut self.entries[i];
            let (step, error) =
                (load(zero, &entry.step), LaneUpper::exact(zero.load(&entry.error)));
            let reach = LaneUpper::exact(zero.load(&entry.reach));
            let is_apart = (reach * ISOLATION_RATIO).is_below(clearance);
            for (is_proved, is_apart) in self.is_proved.iter_mut().zip(is_apart) {
                *is_proved &= is_apart;
            }
            let length = LaneUpper::complex(step) + error;
            let s = length * (degree - 1) as f64 / clearance;
            let radius = error + length * s / (LaneLower::exact(zero.splat(1.0)) - s);
            let (gap, height) = (clearance - reach, Dd::sum(y, -step[1]));
            let rest = LaneUpper::exact(height.lo) + radius;
            entry.is_off_axis = rest.is_below(LaneLower::complex([height.hi, zero]));
            entry.is_flat = ((LaneUpper::exact(height.hi) + rest) * 2.0).is_below(gap);
            (entry.error, entry.gap) = (radius.store(), gap.store());
        }
    }

    /// All the roots of one lane, if they are proved, each with whether it stands for its conjugate
    /// as well. Those of a real polynomial are each real, or above the axis and paired.
    #[inline]
    pub(in crate::trusted) fn roots(
        &self,
        lane: usize,
    ) -> Option<impl Iterator<Item = (LaneRoot, bool)> + Clone> {
        let (entries, is_real) = (&*self.entries, self.block.is_real(lane));
        let has_origin = self.block.vanishes_at_origin(lane);
        let is_decided = |entry: &Entry| entry.is_off_axis[lane] | entry.is_flat[lane];
        let root = move |(entry, point): (&Entry, &Points)| {
            let [re, im] = [0, 1].map(|k| Dd::sum(point[k][lane], -entry.step[k][lane]));
            let (im, real) = match entry.is_off_axis[lane] {
                true if is_real && im.hi < 0.0 => return None,
                true => (im, Some(false)),
                false if is_real => (Dd::default(), Some(true)),
                false => (im, None),
            };
            // An inclusion disc that is centred at a root holds no other.
            let ball = match has_origin && point.iter().all(|part| part[lane] == 0.0) {
                true => DdBall::default(),
                false => DdBall { re, im, rad: entry.error[lane] },
            };
            Some((LaneRoot { ball, gap: entry.gap[lane], real }, is_real && real == Some(false)))
        };
        (self.is_proved[lane] && (!is_real || entries.iter().all(is_decided)))
            .then(|| entries.iter().zip(&*self.points).filter_map(root))
    }
}

impl LaneRoot {
    getters!(ref ball: DdBall);

    /// The conjugate root, for a real polynomial.
    #[inline]
    pub(in crate::trusted) fn mirrored(self) -> Self {
        Self { ball: self.ball.conj(), ..self }
    }

    /// As a group of the polynomial p that it is a root of.
    fn to_group(self, p: &Polynomial) -> Isolated {
        let gap = if p.degree() == 1 { Lower::INFINITY } else { Lower::from_f64(self.gap) };
        Isolated { gap, real: self.real, ..Isolated::new(p, self.ball.into(), 1) }
    }
}

/// What `list` makes of all the roots of a small exact p, if none is 0, the guesses prove them, and
/// double-doubles suit their sizes.
fn of_polynomial<T>(
    p: &Polynomial,
    guess: Guesser,
    list: impl FnOnce(&mut dyn Iterator<Item = (LaneRoot, bool)>) -> T,
) -> Option<T> {
    let exact = p.exact().filter(|exact| Block::can_hold(exact) && exact.zero_roots() == 0)?;
    let is_moderate = |(LaneRoot { ball, .. }, _): (LaneRoot, bool)| {
        AnyBall::is_moderate(Upper::from_f64(ball.re.hi.abs().max(ball.im.hi.abs())))
    };
    LaneCover::with(exact.top(), |cover| {
        cover.solve(|block| block.fill(exact), guess);
        let mut roots = cover.roots(0)?;
        roots.clone().all(is_moderate).then(|| list(&mut roots))
    })
}

/// The real roots of a small, exact and real p in increasing order, if the guesses prove all its roots.
pub(in crate::trusted) fn real_roots(p: &Polynomial, guess: Guesser) -> Option<Vec<Isolated>> {
    let list = |roots: &mut dyn Iterator<Item = (LaneRoot, bool)>| {
        let mut real: Vec<_> = roots.filter(|(root, _)| root.real == Some(true)).collect();
        // The balls are disjoint, so their centres are in the order of the roots.
        real.sort_unstable_by(|(a, _), (b, _)| {
            let (a, b) = (a.ball.re, b.ball.re);
            a.hi.total_cmp(&b.hi).then(a.lo.total_cmp(&b.lo))
        });
        real.into_iter().map(|(root, _)| root.to_group(p)).collect()
    };
    p.is_real().then(|| of_polynomial(p, guess, list))?
}

impl RootSet {
    /// All the roots of a small exact p, if the guesses prove them.
    pub(crate) fn in_lanes(p: &Polynomial, guess: Guesser, driver: &Driver) -> Option<Self> {
        of_polynomial(p, guess, |roots| {
            let mut members = Vec::with_capacity(p.degree() as usize);
            members.extend(roots.map(|(root, paired)| Member::new(root.to_group(p), paired)));
            Self::new(p, members, (Scope::Plane, true), driver)
        })
    }
}

#[cfg(test)]
mod tests;
