//! The real roots, without the complex ones. See `proofs/real-line.md`.

use rug::Rational;

use super::bisection::{root_bound, simple_roots};
use crate::driver::{Driver, Stop};
use crate::trusted::algebra::{Exact, Term, gcd, split_rational_roots, squarefree_factors};
use crate::trusted::ball::{Ball, Lower, Mag, MpBall};
use crate::trusted::certify::{Isolated, Member, RootSet, Scope};
use crate::trusted::number::Gaussian;
use crate::trusted::region::{Range, Region};
use crate::trusted::source::Polynomial;

/// Enough bits to part any two fractions whose terms have 64 bits, with room for Newton's step.
const FRACTION_BITS: u32 = 192;

/// The roots of an exact p in a region within the real line. Their gaps account for all complex roots.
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
        let found = simple_roots(p, &self.span, self.budget, self.driver)?;
        let Some(exact) = p.exact().filter(|_| found.is_none()) else { return Ok(found) };
        let factors = squarefree_factors(exact, self.driver)?;
        match all_rational(&factors, self.driver)? {
            None if factors.iter().any(|factor| factor.1 > 1) => self.multiple_roots(factors),
            found => Ok(found),
        }
    }

    /// Isolates the roots of the squarefree part, and finds the one factor that can have each.
    fn multiple_roots(&self, factors: Vec<(Exact, u64)>) -> Result<Option<Vec<Isolated>>, Stop> {
        let squarefree = factors.iter().fold(Exact::one(), |product, (f, _)| product.times(f));
        let factors: Vec<_> =
            factors.into_iter().map(|(f, power)| (Polynomial::new(f), power)).collect();
        let assign = |root: Isolated| {
            let ball = root.ball.to_wide();
            let mut owners = factors.iter().filter(|(f, _)| !f.value(&ball).excludes_zero());
            let (factor, power) = owners.next().filter(|_| owners.next().is_none())?;
            Some(Isolated { factor: factor.clone(), count: *power, power: *power, ..root })
        };
        let roots =
            simple_roots(&Polynomial::new(squarefree), &self.span, self.budget, self.driver)?;
        Ok(roots.and_then(|roots| roots.into_iter().map(assign).collect()))
    }
}

/// The roots of squarefree factors with their powers, if all of them are found to be rational.
fn all_rational(factors: &[(Exact, u64)], driver: &Driver) -> Result<Option<Vec<Isolated>>, Stop> {
    let mut all: Vec<(Rational, u64)> = Vec::new();
    for (factor, power) in factors {
        let (roots, rest) = split_rational_roots(factor, driver)?;
        if rest.top() > 0 {
            return Ok(None);
        }
        all.extend(roots.into_iter().map(|root| (root, *power)));
    }
    all.sort();
    let isolate = |(k, (x, power)): (usize, &(Rational, u64))| {
        let neighbours = all[..k].last().into_iter().chain(all.get(k + 1));
        let distances = neighbours.map(|other| Lower::rational(&(x.clone() - &other.0)));
        let gap = distances.fold(Lower::rational(x), Lower::min);
        let ball = MpBall::from_gaussian(&Gaussian::real(x), FRACTION_BITS).into();
        let factor = Polynomial::new(Exact::from_integers([-x.numer().clone(), x.denom().clone()]));
        Isolated { gap, real: Some(true), ..Isolated::new(&factor, ball, 1).repeated(*power) }
    };
    Ok(Some(all.iter().enumerate().map(isolate).collect()))
}
