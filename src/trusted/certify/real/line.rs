//! The real roots, without the complex ones. See `proofs/real-line.md`.

use rug::Rational;

use super::bisection::{root_bound, simple_roots};
use crate::driver::{Driver, Stop};
use crate::trusted::algebra::{Exact, Term, gcd, split_rational_roots, squarefree_factors};
use crate::trusted::ball::{AnyBall, Ball, Lower, Mag, MpBall};
use crate::trusted::certify::{Isolated, Member, RootSet, Scope};
use crate::trusted::number::Gaussian;
use crate::trusted::region::{Range, Region};
use crate::trusted::source::Polynomial;

/// Enough bits to part any two fractions whose terms have 64 bits, with room for Newton's step.
const FRACTION_BITS: u32 = 192;

/// From this degree, a gcd costs more than the search in long integers that it might spare.
const COSTLY_GCD_DEGREE: u64 = 3000;

/// Doubles show no narrower disc around a fraction to be free of other roots.
const CLEARANCE_BITS: i64 = 48;

/// The roots of an exact p in a region within the real line. Their gaps account for all complex roots.
/// A few that doubles cannot part are left as a cluster, which may hold complex ones too.
///
/// `None` if neither bisection in doubles, visiting at most `budget` terms, nor exact division
/// isolates them.
pub(crate) fn real_roots(
    p: &Polynomial,
    region: &Region,
    budget: u64,
    driver: &Driver,
) -> Result<Option<RootSet>, Stop> {
    let Some((exact, span)) = p.exact().zip(region.real_span()) else { return Ok(None) };
    let (rest, search) = (exact.deflated(1), Search { span, budget, driver });
    let found = if rest.top() == 0 {
        Some(Vec::new())
    } else if !rest.is_real() {
        (gcd(&rest, &rest.map_terms(Term::conj), driver)?.divisor.top() == 0).then(Vec::new)
    } else {
        search.nonzero_roots(&Polynomial::new(rest))?
    };
    let origin = (exact.zero_roots() > 0).then(|| {
        Isolated::origin(exact.zero_roots() as u64, Mag::two_to(-root_bound(exact)).down())
    });
    Ok(found.map(|found| {
        let members = found.into_iter().chain(origin).map(|root| Member::new(root, false));
        RootSet::new(p, members.collect(), (Scope::Region(region.clone()), true), driver)
    }))
}

struct Search<'a> {
    span: Range,
    budget: u64,
    driver: &'a Driver<'a>,
}

impl Search<'_> {
    /// The roots of a real p with p(0) ≠ 0, which may be multiple or ill-conditioned.
    fn nonzero_roots(&self, p: &Polynomial) -> Result<Option<Vec<Isolated>>, Stop> {
        let is_precise = p.degree() >= COSTLY_GCD_DEGREE;
        let found = simple_roots(p, &self.span, (self.budget, is_precise), self.driver)?;
        let is_done = found.as_ref().is_some_and(|found| !found.iter().any(Isolated::is_cluster));
        let Some(exact) = p.exact().filter(|_| !is_done) else { return Ok(found) };
        let (mut fractions, mut rests) = (Vec::new(), Vec::new());
        for (factor, power) in squarefree_factors(exact, self.driver)? {
            let (roots, rest) = split_rational_roots(&factor, self.driver)?;
            fractions.extend(roots.into_iter().map(|root| (root, power)));
            rests.extend((rest.top() > 0).then_some((rest, power)));
        }
        if matches!(&rests[..], [(rest, _)] if rest.top() == exact.top()) {
            return match found {
                None if !is_precise => {
                    simple_roots(p, &self.span, (self.budget, true), self.driver)
                }
                found => Ok(found),
            };
        }
        let squarefree = rests.iter().fold(Exact::one(), |product, (f, _)| product.times(f));
        let others = self.roots_of_factors(&squarefree, rests)?;
        Ok(others.and_then(|others| with_fractions(fractions, (&squarefree, others))))
    }

    /// Isolates the roots of the product of coprime factors, and finds the one that can have each.
    fn roots_of_factors(
        &self,
        product: &Exact,
        factors: Vec<(Exact, u64)>,
    ) -> Result<Option<Vec<Isolated>>, Stop> {
        if factors.is_empty() {
            return Ok(Some(Vec::new()));
        }
        let factors: Vec<_> =
            factors.into_iter().map(|(f, power)| (Polynomial::new(f), power)).collect();
        let assign = |root: Isolated| {
            let ball = root.ball.to_wide();
            let mut owners = factors.iter().filter(|(f, _)| !f.value(&ball).excludes_zero());
            let (factor, power) = owners.next().filter(|_| owners.next().is_none())?;
            Some(Isolated {
                factor: factor.clone(),
                count: root.count * power,
                power: *power,
                ..root
            })
        };
        let roots = simple_roots(
            &Polynomial::new(product.clone()),
            &self.span,
            (self.budget, true),
            self.driver,
        )?;
        Ok(roots.and_then(|roots| roots.into_iter().map(assign).collect()))
    }
}

/// The groups of a polynomial whose roots are distinct `fractions` with their powers, and those of
/// `rest`, which has the groups `others`. `None` if doubles cannot keep the two kinds apart.
fn with_fractions(
    mut fractions: Vec<(Rational, u64)>,
    (rest, mut others): (&Exact, Vec<Isolated>),
) -> Option<Vec<Isolated>> {
    fractions.sort();
    let mut groups = Vec::with_capacity(fractions.len() + others.len());
    for (k, (x, power)) in fractions.iter().enumerate() {
        let neighbours = fractions[..k].last().into_iter().chain(fractions.get(k + 1));
        let distances = neighbours.map(|other| Lower::rational(&(x.clone() - &other.0)));
        let widest = distances.fold(Lower::rational(x), Lower::min).value();
        let ball = AnyBall::from(MpBall::from_gaussian(&Gaussian::real(x), FRACTION_BITS));
        let is_clear = |gap: &Mag| rest.value(&ball.to_wide().widen(*gap)).excludes_zero();
        let gap =
            (0..CLEARANCE_BITS).step_by(4).map(|bits| widest.scale(-bits)).find(is_clear)?.down();
        for other in &mut others {
            other.gap = other.gap.min(other.ball.offset_from(&ball).lower());
        }
        let factor = Polynomial::new(Exact::from_integers([-x.numer().clone(), x.denom().clone()]));
        groups.push(Isolated {
            gap,
            real: Some(true),
            ..Isolated::new(&factor, ball, 1).repeated(*power)
        });
    }
    others.iter().all(Isolated::is_narrow).then(|| groups.into_iter().chain(others).collect())
}
