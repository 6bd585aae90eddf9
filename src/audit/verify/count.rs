//! The number of roots in one closed disc, with no knowledge of the others.

use super::{Factor, Fault, Target, counted};
use crate::driver::{Driver, Stop};
use crate::solve;
use crate::trusted::answer::Kind;
use crate::trusted::ball::{Arithmetic, Ball, Mag, MpBall};
use crate::trusted::certify::contour::{LocalModel, Sampling, pellet, winding};
use crate::trusted::source::Polynomial;
use crate::tuning::Effort;

/// The highest multiplicity that is looked for without exact coefficients.
const MAX_ORDER: u64 = 1 << 12;
/// It is looked for with at least this many bits, and then with up to so many times the first.
const LEAST_BITS: u32 = 128;
const MOST_GROWTH: u32 = 64;

/// Proves the count of a disc, and returns whether its roots are proved to be equal.
pub(super) fn prove(factors: &[Factor], target: &Target, driver: &Driver) -> Result<bool, Fault> {
    let stated = target.stated;
    let (mut total, mut distinct) = (0, 0);
    for (polynomial, power) in factors {
        let Some(count) = count(polynomial, target, driver)? else {
            return Err(Fault::undecided(if polynomial.is_uncertain() {
                "the polynomial is not known well enough to count the roots in it"
            } else {
                "a root may lie on its edge, which only exact coefficients can decide"
            }));
        };
        total += count * power;
        distinct += count;
    }
    let squarefree = factors.iter().all(|(factor, _)| factor.exact().is_some());
    if total != stated.count {
        Err(Fault::refuted(format!("it holds {}, not {}", counted(total, "root"), stated.count)))
    } else if squarefree && distinct > 1 && stated.kind == Some(Kind::Multiple) {
        Err(Fault::refuted(format!("it holds {distinct} distinct roots, not one multiple root")))
    } else {
        Ok(distinct == 1 || stated.disc.radius.is_zero())
    }
}

/// Tries the predicates from the cheapest on. An exact f is squarefree, and always gets its count.
fn count(f: &Polynomial, target: &Target, driver: &Driver) -> Result<Option<u64>, Stop> {
    driver.check()?;
    let disc = &target.stated.disc;
    if disc.radius.is_zero() {
        return match f.exact() {
            Some(f) => Ok(Some(f.vanishes_at(&disc.centre()).into())),
            None => multiplicity(f, target, driver),
        };
    }
    // A radius far below the last digit of the centre needs no such precision to be refuted.
    let length = disc.length();
    if target.bits > length + 256 && f.value(&disc.to_ball(length + 128)).excludes_zero() {
        return Ok(Some(0));
    }
    if let Some(count) = by_pellet(f, target, driver)? {
        return Ok(Some(count));
    }
    let sampling = Sampling::new(80, 4000 + 40 * f.degree().min(10_000));
    match (winding::count(f, &disc.circle(), sampling, driver)?, f.exact()) {
        (None, Some(_)) => match solve::tally(f, &disc.to_region(), driver) {
            Ok(count) => count.stop.map_or(Ok(Some(count.inside + count.boundary)), Err),
            Err(error) => Err(Stop::Undecidable(error.to_string())),
        },
        (count, _) => Ok(count),
    }
}

/// Pellet's test with one count on two circles, one just outside the disc and one just inside.
fn by_pellet(f: &Polynomial, target: &Target, driver: &Driver) -> Result<Option<u64>, Stop> {
    let centre = target.centre.to_mp();
    let outer = (target.radius.upper() + centre.radius()).value();
    let inner = ((target.radius.lower() - centre.radius()) / outer).value();
    let agreed = |model: &LocalModel| {
        let count = pellet::count(model, Mag::ONE)?;
        (count == 0 || !inner.is_zero() && pellet::count(model, inner)? == count).then_some(count)
    };
    let mut effort = Effort::new(target.stated.count.min(f.degree()).min(90) as usize + 3);
    effort.bits = if target.bits <= 53 { 53 } else { target.bits.max(106).min(driver.max_bits()) };
    let point = centre.mid();
    Ok(LocalModel::decide(f, (&point, outer), &mut effort, driver, agreed)?.ok())
}

/// The multiplicity of the centre as a root, where its Taylor coefficients come out exactly 0.
fn multiplicity(f: &Polynomial, target: &Target, driver: &Driver) -> Result<Option<u64>, Stop> {
    let terms = target.stated.count.min(MAX_ORDER) as usize + 2;
    let first = target.bits.max(LEAST_BITS);
    driver.double("verify", first, |bits| {
        let centre = MpBall::from_gaussian(&target.stated.disc.centre(), bits);
        let series = f.taylor_coefficients(&centre, &centre.integer(1), terms);
        let lowest = series.iter().position(|a| !a.upper().is_zero());
        let order = lowest.filter(|&order| series[order].excludes_zero());
        Ok((order.is_some() || bits / first >= MOST_GROWTH).then_some(order.map(|n| n as u64)))
    })
}
