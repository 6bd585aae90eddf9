//! Splitting off a cluster: its centre, its size, and the small polynomial that it nearly solves.
//!
//! Near k close roots, p is nearly its Taylor polynomial t₀ + … + tₖ·yᵏ. The first power sum of
//! that polynomial's roots, −tₖ₋₁/tₖ, moves the centre to their mean with quadratic convergence, so
//! a cluster of size 2⁻ⁿ takes about log n steps.

use super::sparse::Sparse;
use super::taylor::{STAGE, taylor};
use super::{Guess, absolute, hardware, nested, start};
use crate::driver::{Driver, Rung, Stop, lambda};
use crate::trusted::algebra::Exact;
use crate::trusted::ball::{AnyBall, Arithmetic, Ball, Mag, MpBall, Upper, WideBall};
use crate::trusted::evaluate::horner;
use crate::tuning::Rough;
use crate::tuning::polygon::{Polygon, root_scale};

/// The bits that the Taylor coefficients keep after cancellation.
const LOCAL_BITS: f64 = 116.0;
const MAX_STEPS: usize = 100;
/// A root of the small polynomial is as good as one of p if they are this many bits nearer than its gap.
const SHARP_BITS: i64 = 34;

/// What is believed of a cluster.
pub(crate) struct Cluster {
    pub(crate) guess: MpBall,
    pub(crate) count: usize,
    /// Its roots are within `reach` of the guess, and the others beyond `clearance`.
    pub(crate) reach: Mag,
    pub(crate) clearance: Mag,
    /// The bits that p loses to cancellation at the distance `reach`.
    pub(crate) lost_bits: u32,
}

/// The centre of a cluster, and the roots of its small polynomial as offsets from it.
pub(crate) struct Local {
    pub(super) centre: MpBall,
    pub(super) offsets: Vec<WideBall>,
    /// The leading coefficient of that polynomial.
    leading: WideBall,
    /// Whether those roots need no more than the proof.
    pub(super) is_sharp: bool,
    /// Better guesses than the offsets, from the clusters inside this one.
    nested: Vec<Guess>,
}

impl Local {
    fn new(
        p: &Exact,
        centre: MpBall,
        terms: &[WideBall],
        clearance: Mag,
        driver: &Driver,
    ) -> Result<Self, Stop> {
        let (offsets, leading) = (local_roots(terms, driver)?, terms[terms.len() - 1]);
        let mut local = Self { centre, offsets, leading, is_sharp: false, nested: Vec::new() };
        // The next Taylor coefficient is at most about d/clearance times the last.
        let next = leading.upper() * Upper::count(p.degree()) / clearance;
        local.is_sharp = local.offsets.iter().enumerate().all(|(i, y)| {
            let residual = horner::sum(y, terms.iter().copied().enumerate()).upper();
            let (gap, slope) = local.gap_and_slope(i);
            (residual + next * y.upper().pow(terms.len() as u64)).scale(SHARP_BITS)
                < slope.times(gap)
        });
        Ok(local)
    }

    /// A cluster of which nothing better is known than these points.
    pub(super) fn rough(centre: MpBall, offsets: Vec<WideBall>) -> Self {
        Self { centre, offsets, leading: WideBall::EVERYTHING, is_sharp: false, nested: Vec::new() }
    }

    fn gap_and_slope(&self, index: usize) -> (Mag, Mag) {
        let others = self.offsets.iter().enumerate().filter(|other| other.0 != index);
        let distances = others.map(|(_, y)| self.offsets[index].minus(y).lower().value());
        let start = (Mag::INFINITY, self.leading.upper().value());
        distances.fold(start, |(gap, slope), distance| (gap.min(distance), slope.times(distance)))
    }

    /// Takes these guesses in place of the roots of the small polynomial.
    fn adopt(&mut self, guesses: Vec<Guess>) {
        let centre = AnyBall::from(self.centre.clone());
        self.offsets = guesses.iter().map(|guess| guess.point.offset_from(&centre).mid()).collect();
        (self.nested, self.is_sharp) = (guesses, true);
    }

    pub(super) fn is_nested(&self) -> bool {
        !self.nested.is_empty()
    }

    pub(crate) fn guesses(&self, paired: bool) -> Vec<Guess> {
        if self.is_nested() {
            return self.nested.iter().map(|guess| Guess { paired, ..guess.clone() }).collect();
        }

        let guess = |(i, &offset): (usize, &WideBall)| {
            let ((gap, slope), point) =
                (self.gap_and_slope(i), absolute(Some(&self.centre), offset));
            Guess { point, paired, gap, slope: (!slope.is_zero()).then(|| slope.log2()) }
        };
        self.offsets.iter().enumerate().map(guess).collect()
    }
}

/// Returns `None` if there seems to be no such cluster.
pub(crate) fn split_off(
    p: &Exact,
    cluster: &Cluster,
    driver: &Driver,
) -> Result<Option<Local>, Stop> {
    let Cluster { ref guess, count, reach, clearance, lost_bits } = *cluster;
    if count < 2 {
        return Ok(None);
    }
    let mut centre = guess.mid();
    let depth = (centre.upper().log2() - reach.log2()).max(1.0);
    let estimate = lambda(p.degree(), LOCAL_BITS, (depth * count as f64).max(lost_bits.into()));
    let mut steps = 0;
    driver.climb(STAGE, estimate, |bits| {
        steps += 1;
        if steps > MAX_STEPS {
            return Ok(Rung::Done(None));
        }
        driver.reserve_step(4 * count as u64, bits)?;
        driver.record(STAGE, count as u64 + 1, bits);
        let (sums, unit) = taylor(p, &centre, count, bits, driver)?;
        let mut factor = WideBall::from_f64(1.0, 0.0, 53);
        let inverse = unit.to_wide().recip();
        let mut terms = Vec::with_capacity(count + 1);
        for (j, sum) in sums.iter().enumerate() {
            terms.push(sum.to_wide() * factor);
            factor = (factor * inverse / factor.integer(j as i64 + 1)).mid();
        }
        let leading = terms[count].lower();
        let radius = |log_size: fn(&WideBall) -> f64| {
            let each =
                (0..count).map(|j| (log_size(&terms[j]) - leading.log2()) / (count - j) as f64);
            each.fold(f64::NEG_INFINITY, f64::max)
        };
        let (size, noise) = (radius(|a| a.lower().log2()), radius(|a| a.radius().log2()));
        let more = Ok(Rung::Bits(bits + bits / 2 + 64));
        if leading.is_zero() || noise > size - 40.0 / count as f64 {
            return more;
        }
        let to_mean = (terms[count - 1].upper() / leading).log2();
        if to_mean < size - 2.0 {
            let fits = size < reach.log2() + 1.0 + (count as f64).log2() / 2.0;
            if fits && !shows_innermost_roots(&terms) {
                return more;
            }
            if !fits {
                return Ok(Rung::Done(None));
            }
            let mut local = Local::new(p, centre.clone(), &terms, clearance, driver)?;
            if !local.is_sharp
                && let Some(guesses) = nested::guesses(p, &centre, (count, size), bits, driver)?
            {
                local.adopt(guesses);
            }
            return Ok(Rung::Done(Some(local)));
        }
        // The mean of the roots is −tₖ₋₁/(k·tₖ) = −u·sums[k − 1]/sums[k]. It needs twice the bits so far.
        let known = (centre.upper().log2() - to_mean).max(0.0);
        let centre_bits = (2.0 * known) as u32 + 64;
        let [low, high] = [count - 1, count].map(|j| sums[j].with_bits(known as u32 + 64).mid());
        let next = bits.max(((known * 1.5 * count as f64).min(1e9) as u32).min(2 * bits));
        centre = centre.with_bits(centre_bits).minus(&(low * high.rough_recip() * unit)).mid();
        if centre.minus(guess).lower() > reach || !centre.excludes_zero() {
            return Ok(Rung::Done(None));
        }
        Ok(Rung::Bits(next))
    })
}

/// Whether noise hides no cluster at the centre itself. A single root may be exactly there.
fn shows_innermost_roots(terms: &[WideBall]) -> bool {
    const SEPARATION_BITS: f64 = 30.0;
    let slope = terms[1].lower().log2();
    let each = terms[2..].iter().zip(1..).map(|(a, k)| (slope - a.upper().log2()) / f64::from(k));
    let second = each.fold(f64::INFINITY, f64::min);
    terms[0].excludes_zero() || terms[0].upper().log2() - slope < second - SEPARATION_BITS
}

/// Points near the roots of Σ termsⱼ·yʲ, where a term lost in noise counts as its noise.
fn local_roots(terms: &[WideBall], driver: &Driver) -> Result<Vec<WideBall>, Stop> {
    let visible = |term: &WideBall| {
        if term.excludes_zero() { term.mid() } else { WideBall::from_mag(term.upper().value()) }
    };
    let terms: Vec<WideBall> = terms.iter().map(visible).collect();
    let polygon = Polygon::new(terms.iter().map(|term| term.upper().log2()).enumerate());
    let (starts, scale) =
        (start::points(&polygon, false, |power| start::phase(&terms[power])), root_scale(&polygon));
    // Small logarithms keep more of their digits.
    let largest = polygon.largest_term(scale as f64) as i64;
    let sparse = Sparse::new(terms.into_iter().map(|term| term.scale(-largest)).enumerate(), scale);
    let points = hardware::polish(starts, &[], scale, |z, at| sparse.steps(z, at, driver), driver)?;
    Ok(points.into_iter().map(|(point, _)| point).collect())
}
