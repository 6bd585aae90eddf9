//! The first guesses, from the coefficients in doubles.

use num_complex::Complex64;

use super::aberth::{Field, Probe, Role, Sample, Swarm, report, scatter};
use super::models::LazyModels;
use super::sparse::Sparse;
use super::{Guess, start};
use crate::driver::{Driver, Stop};
use crate::trusted::algebra::Exact;
use crate::trusted::ball::lanes::{LANES, Lanes, vectorised};
use crate::trusted::ball::{AnyBall, Ball, UNIT, WideBall};
use crate::trusted::evaluate::horner::{BATCH, Term};
use crate::trusted::evaluate::rounded::{Rounded, Side, is_in_range, root_scale};
use crate::tuning::polygon::Polygon;

const MAX_SWEEPS: usize = 150;

/// A point near each root, as near as doubles can get, where one marked `true` stands for its
/// conjugate as well. Roots of a very different size from most keep their start points.
pub(crate) fn guesses(
    p: &Exact,
    polygon: &Polygon,
    rounded: Option<&Rounded>,
    driver: &Driver,
) -> Result<Vec<(WideBall, bool)>, Stop> {
    let phase = |power| {
        let index = p.terms().partition_point(|term| term.power < power);
        start::phase(&p.terms()[index].to_ball(&WideBall::ZERO))
    };
    let starts = start::points(polygon, p.is_real(), phase);
    iterate(p, polygon, rounded, starts, &[], driver)
}

/// New guesses in place of `rough`, each thrown a little aside, given the other roots.
pub(crate) fn retry(
    p: &Exact,
    polygon: &Polygon,
    rounded: Option<&Rounded>,
    fixed: &[(AnyBall, bool)],
    rough: &[Guess],
    driver: &Driver,
) -> Result<Vec<(WideBall, bool)>, Stop> {
    let both = |point: &AnyBall, paired: bool| {
        [Some(point.to_wide()), paired.then(|| point.to_wide().conj())].into_iter().flatten()
    };
    let throw = |(i, point): (usize, WideBall)| {
        (point * WideBall::point(1.0 + scatter(i) / p.top() as f64, 0), false)
    };
    let starts = rough
        .iter()
        .flat_map(|guess| both(&guess.point, guess.paired))
        .enumerate()
        .map(throw)
        .collect();
    let fixed: Vec<WideBall> =
        fixed.iter().flat_map(|(point, paired)| both(point, *paired)).collect();
    iterate(p, polygon, rounded, starts, &fixed, driver)
}

fn iterate(
    p: &Exact,
    polygon: &Polygon,
    rounded: Option<&Rounded>,
    starts: Vec<(WideBall, bool)>,
    fixed: &[WideBall],
    driver: &Driver,
) -> Result<Vec<(WideBall, bool)>, Stop> {
    let scale = root_scale(polygon);
    match rounded {
        Some(rounded) => polish(starts, fixed, scale, &mut Dense::new(rounded, driver), driver),
        None => {
            let terms = p.terms().iter().map(|term| (term.power, term.to_ball(&WideBall::ZERO)));
            polish(starts, fixed, scale, &mut Sparse::new(terms, scale), driver)
        }
    }
}

/// Runs the iteration from `starts`, on a field whose points are in units of 2^scale and whose
/// other roots are `fixed`. Points too far from that size stay where they are.
pub(super) fn polish(
    starts: Vec<(WideBall, bool)>,
    fixed: &[WideBall],
    scale: i64,
    field: &mut impl Field,
    driver: &Driver,
) -> Result<Vec<(WideBall, bool)>, Stop> {
    let (near, mut far): (Vec<_>, Vec<_>) =
        starts.into_iter().partition(|start| is_in_range(&start.0, scale));
    let mut swarm =
        Swarm::new(near.into_iter().map(|(point, paired)| (point.in_units(scale), paired)));
    let moving = swarm.points.len();
    let still = far
        .iter()
        .flat_map(|start| std::iter::repeat_n(&start.0, 1 + usize::from(start.1)))
        .chain(fixed);
    let felt = still.filter(|point| is_in_range(point, scale) || point.upper().exponent() < scale);
    swarm.points.extend(felt.map(|point| point.in_units(scale)));
    swarm.roles.resize(swarm.points.len(), Role::Free);
    swarm.errors.resize(swarm.points.len(), 0.0);
    swarm.converge(field, MAX_SWEEPS, driver)?;
    let moved = swarm.movers().take_while(|&i| i < moving);
    far.extend(
        moved.map(|i| (WideBall::point(swarm.points[i], scale), swarm.roles[i] == Role::Leader)),
    );
    Ok(far)
}

/// Local models or Horner's rule, on the reversed polynomial outside the unit circle.
struct Dense<'a>([Half<'a>; 2]);

/// The polynomial of one side of the unit circle.
struct Half<'a> {
    side: Side,
    terms: &'a [Term],
    models: Option<LazyModels<'a>>,
    /// The logarithm of the largest coefficient over the constant one.
    range: f64,
}

impl<'a> Dense<'a> {
    fn new(rounded: &'a Rounded<'a>, driver: &Driver) -> Self {
        let half = |side| {
            let terms = rounded.terms(side);
            let largest = terms.iter().map(Term::weight).fold(0.0, f64::max);
            let range = largest.ln() - terms[terms.len() - 1].weight().ln();
            Half { side, terms, models: LazyModels::new(terms, rounded.is_real()), range }
        };
        Self(driver.both(30.0 * rounded.degree() as f64, [Side::Inner, Side::Outer], half))
    }
}

impl Half<'_> {
    /// The probe of q that a sample on this side gives.
    #[inline]
    fn probe_from(&self, w: Complex64, (value, slope, noise): Sample) -> Probe {
        // q(y) = y^d·r(w) and q′(y) = y^d·w·(d·r(w) − w·r′(w)) for the reversal r and w = 1/y.
        let degree = (self.terms.len() - 1) as f64;
        Probe::new(
            value,
            if self.side == Side::Inner { slope } else { w * (value * degree - w * slope) },
            noise,
        )
    }

    /// Probes by Horner's rule, on as many terms as matter at these points.
    fn probe_directly(&self, points: &[Complex64], driver: &Driver) -> Result<Vec<Probe>, Stop> {
        let count = self.terms.len();
        driver.map_chunks(
            points,
            if count < 20_000 { 4 * BATCH } else { BATCH },
            0.5 * count as f64,
            |points| {
                let mut samples = Vec::with_capacity(points.len());
                vectorised!(|lanes| for batch in points.chunks(BATCH) {
                    let depth =
                        -0.5 * batch.iter().map(Complex64::norm_sqr).fold(0.0, f64::max).ln();
                    let needed = if depth > 0.0 {
                        ((self.range + 55.0) / depth).min(1e9) as usize + 2
                    } else {
                        count
                    };
                    horner(lanes, &self.terms[count.saturating_sub(needed)..], batch, &mut samples);
                });
                points.iter().zip(samples).map(|(&w, sample)| self.probe_from(w, sample)).collect()
            },
        )
    }

    fn probe(&mut self, points: &[Complex64], driver: &Driver) -> Result<Vec<Probe>, Stop> {
        let Some(models) = &mut self.models else {
            return self.probe_directly(points, driver);
        };
        let samples = models.sample(points, driver)?;
        // A model's noise must not hide a root that Horner's rule would show.
        let is_sharp = |probe: &Probe| {
            probe.blur * (self.terms.len() as f64) < 2e-3
                || probe.step.l1_norm() > 64.0 * probe.blur
        };
        let mut probes = driver.map(points.len(), 15.0, |i| {
            samples[i].map(|sample| self.probe_from(points[i], sample)).filter(is_sharp)
        });
        let mut rest: Vec<usize> = (0..points.len()).filter(|&i| probes[i].is_none()).collect();
        rest.sort_by_key(|&i| points[i].norm_sqr().to_bits());
        let direct =
            self.probe_directly(&rest.iter().map(|&i| points[i]).collect::<Vec<_>>(), driver)?;
        for (i, probe) in rest.into_iter().zip(direct) {
            probes[i] = Some(probe);
        }
        Ok(probes.into_iter().map(Option::unwrap_or_default).collect())
    }
}

impl Field for Dense<'_> {
    fn probe(
        &mut self,
        points: &[Complex64],
        targets: &[usize],
        driver: &Driver,
    ) -> Result<Vec<Probe>, Stop> {
        report(points, targets, driver);
        let [inner_points, outer_points] = Side::sort(targets.iter().map(|&i| points[i]));
        let [inner, outer] = &mut self.0;
        let cost = 0.25 * (targets.len() * points.len()) as f64;
        let [inner, outer] =
            driver.both(cost, [(inner, inner_points), (outer, outer_points)], |(half, points)| {
                half.probe(&points, driver)
            });
        let mut sides = [inner?.into_iter(), outer?.into_iter()];
        Ok(targets
            .iter()
            .map(|&i| sides[Side::of(points[i]) as usize].next().unwrap_or_default())
            .collect())
    }
}

/// Appends the value, the slope and the noise at each of up to [`BATCH`] points.
#[inline(always)]
fn horner<V: Lanes>(zero: V, terms: &[Term], points: &[Complex64], found: &mut Vec<Sample>) {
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
