//! The real roots, without the complex ones. See `proofs/real-line.md`.

use std::sync::Arc;

use rug::Rational;

use super::bisection::{root_bound, simple_roots};
use crate::driver::{Driver, Stop};
use crate::trusted::algebra::{Exact, Term, gcd, split_rational_roots, squarefree_factors};
use crate::trusted::answer::Range;
use crate::trusted::ball::{Ball, Lower, MpBall};
use crate::trusted::certify::{Isolated, Located};
use crate::trusted::number::Gaussian;
use crate::trusted::source::Evaluate;

/// Enough bits to part any two fractions whose terms have 64 bits, with room for Newton's step.
const FRACTION_BITS: u32 = 192;

/// A real root, whose gap accounts for all complex roots.
#[derive(Clone, Debug)]
pub(crate) struct RealRoot {
    pub(crate) root: Isolated,
    /// A divisor of the polynomial that has the root as a simple root.
    pub(crate) factor: Arc<Exact>,
}

/// The distinct real roots of p between the bounds, or all of them, and perhaps a few beyond.
///
/// `None` if neither doubles nor exact division can isolate them with less work than all the roots
/// would take.
pub(crate) fn real_roots(
    p: &Exact,
    span: &Range,
    driver: &Driver,
) -> Result<Option<Vec<RealRoot>>, Stop> {
    let rest = Arc::new(p.deflated(1));
    let found = if rest.top() == 0 {
        Some(Vec::new())
    } else if !rest.is_real() {
        let conjugate = rest.map_terms(Term::conj);
        (gcd(&rest, &conjugate, driver)?.divisor.top() == 0).then(Vec::new)
    } else if let Some(roots) = simple_roots(&rest, span, driver)? {
        Some(roots.into_iter().map(|root| RealRoot { root, factor: Arc::clone(&rest) }).collect())
    } else {
        by_factors(&rest, span, driver)?
    };
    let origin = (p.zero_roots() > 0).then(|| {
        let (ball, count) = (MpBall::zero(53).into(), p.zero_roots() as u64);
        let (located, gap) = (Located { ball, count, single: true }, Lower::two_to(-root_bound(p)));
        let root = Isolated { located, gap, real: Some(true) };
        RealRoot { root, factor: Arc::new(Exact::from_integers([0, 1])) }
    });
    Ok(found.map(|found| found.into_iter().chain(origin).collect()))
}

/// A squarefree factor and its power.
type Factor = (Arc<Exact>, u64);

/// The roots of a real p with p(0) ≠ 0, where they may be multiple or ill-conditioned.
fn by_factors(p: &Exact, span: &Range, driver: &Driver) -> Result<Option<Vec<RealRoot>>, Stop> {
    let factors = squarefree_factors(p, driver)?.into_iter();
    let factors: Vec<Factor> = factors.map(|(f, power)| (Arc::new(f), power)).collect();
    match all_rational(&factors, driver)? {
        None if factors.iter().any(|factor| factor.1 > 1) => multiple_roots(&factors, span, driver),
        found => Ok(found),
    }
}

/// The roots, if all of them are found to be rational.
fn all_rational(factors: &[Factor], driver: &Driver) -> Result<Option<Vec<RealRoot>>, Stop> {
    let mut all: Vec<(Rational, u64)> = Vec::new();
    for (factor, power) in factors {
        let (roots, rest) = split_rational_roots(factor, driver)?;
        if rest.top() > 0 {
            return Ok(None);
        }
        all.extend(roots.into_iter().map(|root| (root, *power)));
    }
    all.sort();
    let isolate = |(k, (x, count)): (usize, &(Rational, u64))| {
        let neighbours = all[..k].last().into_iter().chain(all.get(k + 1));
        let distances = neighbours.map(|other| Lower::rational(&(x.clone() - &other.0)));
        let gap = distances.fold(Lower::rational(x), Lower::min);
        let ball = MpBall::from_gaussian(&Gaussian::real(x), FRACTION_BITS).into();
        let located = Located { ball, count: *count, single: true };
        let factor = Arc::new(Exact::from_integers([-x.numer().clone(), x.denom().clone()]));
        RealRoot { root: Isolated { located, gap, real: Some(true) }, factor }
    };
    Ok(Some(all.iter().enumerate().map(isolate).collect()))
}

/// Isolates the roots of the squarefree part, and finds the one factor that can have each.
fn multiple_roots(
    factors: &[Factor],
    span: &Range,
    driver: &Driver,
) -> Result<Option<Vec<RealRoot>>, Stop> {
    let squarefree = factors.iter().fold(Exact::one(), |product, factor| product.times(&factor.0));
    let assign = |root: Isolated| {
        let ball = root.ball().to_wide();
        let mut owners = factors.iter().filter(|factor| !factor.0.value(&ball).excludes_zero());
        let (factor, power) = owners.next().filter(|_| owners.next().is_none())?;
        let root = Isolated { located: root.located.repeated(*power), ..root };
        Some(RealRoot { root, factor: Arc::clone(factor) })
    };
    let roots = simple_roots(&squarefree, span, driver)?;
    Ok(roots.and_then(|roots| roots.into_iter().map(assign).collect()))
}
