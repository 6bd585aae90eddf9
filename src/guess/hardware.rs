//! The first guesses, from the coefficients in doubles.

use num_complex::Complex64;

use super::aberth::{Iterates, NewtonStep, Role, Sample, Steps, scatter};
use super::horner::horner;
use super::models::LazyModels;
use super::sparse::Sparse;
use super::{Guess, Hint, expression, start};
use crate::driver::{DOUBLE, Driver, Stop};
use crate::trusted::ball::lanes::vectorised;
use crate::trusted::ball::{AnyBall, Ball, WideBall};
use crate::trusted::certify::corrections::Corrector;
use crate::trusted::evaluate::horner::{BATCH, Term};
use crate::trusted::evaluate::rounded::{Rounded, Side, is_in_range};
use crate::tuning::polygon::root_scale;

const STAGE: &str = "aberth";
const MAX_SWEEPS: usize = 150;
/// From this many terms, one batch of points is work enough for a thread.
const LONG_SUM: usize = 20_000;

type Points = Result<Vec<Hint>, Stop>;

/// A point near each root, as near as doubles can get. Roots of a very different size from most
/// keep their start points.
pub(crate) fn guesses(corrector: &Corrector, hints: Option<&[Hint]>, driver: &Driver) -> Points {
    let p = corrector.exact();
    let phase = |power| {
        let index = p.terms().partition_point(|term| term.power < power);
        start::phase(&p.terms()[index].to_ball(&WideBall::ZERO))
    };
    let mut starts =
        hints.map_or_else(|| start::points(p.polygon(), p.is_real(), phase), Vec::from);
    if hints.is_none() && corrector.polynomial().has_expression() {
        let scale = root_scale(p.polygon());
        match expression::starts(corrector.polynomial(), &starts, scale, driver)? {
            Some(nearer) => starts = nearer,
            // Most roots are in one cluster, which the iteration would only crawl toward.
            None => return Ok(starts),
        }
    }
    iterate(corrector, starts, &[], driver)
}

/// New guesses in place of `rough`, each thrown a little aside, given the other roots.
pub(crate) fn retry(
    corrector: &Corrector,
    fixed: &[(AnyBall, bool)],
    rough: &[Guess],
    driver: &Driver,
) -> Points {
    let both = |point: &AnyBall, paired: bool| {
        [Some(point.to_wide()), paired.then(|| point.to_wide().conj())].into_iter().flatten()
    };
    let throw = |(i, point): (usize, WideBall)| {
        (point * WideBall::point(1.0 + scatter(i) / corrector.exact().top() as f64, 0), false)
    };
    let starts = rough.iter().flat_map(|guess| both(&guess.point, guess.paired));
    let fixed: Vec<_> = fixed.iter().flat_map(|(point, paired)| both(point, *paired)).collect();
    iterate(corrector, starts.enumerate().map(throw).collect(), &fixed, driver)
}

fn iterate(
    corrector: &Corrector,
    starts: Vec<Hint>,
    fixed: &[WideBall],
    driver: &Driver,
) -> Points {
    let scale = root_scale(corrector.exact().polygon());
    let p = corrector.polynomial();
    if p.has_expression() {
        return polish(
            starts,
            fixed,
            scale,
            |z, at| expression::steps(p, scale, z, at, driver),
            driver,
        );
    }
    if let Some(rounded) = corrector.rounded() {
        let half = |side| Half::new(rounded, side);
        let mut halves =
            driver.both(30.0 * rounded.degree() as f64, [Side::Inner, Side::Outer], half);
        let steps = |z: &[Complex64], at: &[usize]| {
            let (points, cost) = (at.iter().map(|&i| z[i]), 0.25 * (at.len() * z.len()) as f64);
            let work = |half: &mut Half, points: &[Complex64]| half.steps(points, driver);
            Ok(Side::on_both(points, halves.each_mut(), (cost, driver), work)?.collect())
        };
        return polish(starts, fixed, scale, steps, driver);
    }
    let terms = corrector.exact().terms().iter().map(|a| (a.power, a.to_ball(&WideBall::ZERO)));
    let sparse = Sparse::new(terms, scale);
    polish(starts, fixed, scale, |z, at| sparse.steps(z, at, driver), driver)
}

/// Runs the iteration from `starts`, on a function whose points are in units of 2^scale and whose
/// other roots are `fixed`. Points too far from that size stay where they are.
pub(super) fn polish(
    starts: Vec<Hint>,
    fixed: &[WideBall],
    scale: i64,
    mut steps_at: impl FnMut(&[Complex64], &[usize]) -> Steps,
    driver: &Driver,
) -> Points {
    let (near, mut far): (Vec<_>, Vec<_>) =
        starts.into_iter().partition(|start| is_in_range(&start.0, scale));
    let mut iterates =
        Iterates::new(near.into_iter().map(|(point, paired)| (point.in_units(scale), paired)));
    let moving = iterates.points.len();
    let still = far
        .iter()
        .flat_map(|start| std::iter::repeat_n(&start.0, 1 + usize::from(start.1)))
        .chain(fixed);
    let felt = still.filter(|point| is_in_range(point, scale) || point.upper().exponent() < scale);
    iterates.points.extend(felt.map(|point| point.in_units(scale)));
    iterates.roles.resize(iterates.points.len(), Role::Free);
    iterates.errors.resize(iterates.points.len(), 0.0);
    let counted = |points: &[Complex64], targets: &[usize]| {
        driver.record(STAGE, targets.len() as u64, DOUBLE);
        driver.progress(STAGE, (points.len() - targets.len()) as u64, points.len() as u64);
        steps_at(points, targets)
    };
    iterates.converge(counted, MAX_SWEEPS, driver)?;
    let moved = iterates.movers().take_while(|&i| i < moving);
    far.extend(
        moved.map(|i| {
            (WideBall::point(iterates.points[i], scale), iterates.roles[i] == Role::Leader)
        }),
    );
    Ok(far)
}

/// Local models or Horner's rule on one side of the unit circle: outside it, on the reversal.
struct Half<'a> {
    side: Side,
    terms: &'a [Term],
    models: Option<LazyModels<'a>>,
    /// The logarithm of the largest coefficient over the constant one.
    range: f64,
}

impl<'a> Half<'a> {
    fn new(rounded: &'a Rounded<'a>, side: Side) -> Self {
        let terms = rounded.terms(side);
        let largest = terms.iter().map(Term::weight).fold(0.0, f64::max);
        let range = largest.ln() - terms[terms.len() - 1].weight().ln();
        Self { side, terms, models: LazyModels::new(terms, rounded.is_real()), range }
    }

    /// The step of q that a sample on this side gives.
    #[inline]
    fn step_from(&self, w: Complex64, (value, slope, noise): Sample) -> NewtonStep {
        // q(y) = y^d·r(w) and q′(y) = y^d·w·(d·r(w) − w·r′(w)) for the reversal r and w = 1/y.
        let degree = (self.terms.len() - 1) as f64;
        let slope = if self.side == Side::Inner { slope } else { w * (value * degree - w * slope) };
        NewtonStep::new(value, slope, noise)
    }

    /// Steps by Horner's rule, on as many terms as matter at these points.
    fn steps_directly(&self, points: &[Complex64], driver: &Driver) -> Steps {
        let count = self.terms.len();
        let chunk = if count < LONG_SUM { 4 * BATCH } else { BATCH };
        driver.map_chunks(points, chunk, 0.5 * count as f64, |points| {
            let mut samples = Vec::with_capacity(points.len());
            vectorised!(|lanes| for batch in points.chunks(BATCH) {
                let depth = -0.5 * batch.iter().map(Complex64::norm_sqr).fold(0.0, f64::max).ln();
                let needed = if depth > 0.0 {
                    ((self.range + 55.0) / depth).min(1e9) as usize + 2
                } else {
                    count
                };
                horner(lanes, &self.terms[count.saturating_sub(needed)..], batch, &mut samples);
            });
            points.iter().zip(samples).map(|(&w, sample)| self.step_from(w, sample)).collect()
        })
    }

    fn steps(&mut self, points: &[Complex64], driver: &Driver) -> Steps {
        let Some(models) = &mut self.models else {
            return self.steps_directly(points, driver);
        };
        let samples = models.sample(points, driver)?;
        // A model's noise must not hide a root that Horner's rule would show.
        let is_sharp = |newton: &NewtonStep| {
            newton.noise * (self.terms.len() as f64) < 2e-3
                || newton.step.l1_norm() > 64.0 * newton.noise
        };
        let mut steps = driver.map(points.len(), 15.0, |i| {
            samples[i].map(|sample| self.step_from(points[i], sample)).filter(is_sharp)
        });
        let mut rest: Vec<usize> = (0..points.len()).filter(|&i| steps[i].is_none()).collect();
        rest.sort_by_key(|&i| points[i].norm_sqr().to_bits());
        let direct =
            self.steps_directly(&rest.iter().map(|&i| points[i]).collect::<Vec<_>>(), driver)?;
        for (i, newton) in rest.into_iter().zip(direct) {
            steps[i] = Some(newton);
        }
        Ok(steps.into_iter().map(Option::unwrap_or_default).collect())
    }
}
