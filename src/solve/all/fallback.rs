//! The quadtree, for roots that the iteration does not find. On a squarefree polynomial it always ends.

use rug::Rational;

use super::attempts::{Attempt, prove};
use crate::driver::{Driver, Stop};
use crate::guess::Guess;
use crate::solve::finish::Found;
use crate::solve::quadtree;
use crate::solve::quadtree::Allowance;
use crate::trusted::answer::Goal;
use crate::trusted::ball::{AnyBall, Ball, Mag, Upper};
use crate::trusted::certify::corrections::Corrector;
use crate::trusted::certify::sweep::Sweep;
use crate::trusted::certify::{Extent, Isolated, Member, RootSet};
use crate::trusted::region::Region;
use crate::trusted::source::Polynomial;
use crate::tuning::Site;

/// A root from the quadtree is refined to this many bits before it joins the others.
const BITS: i64 = 40;

/// The roots of an exact squarefree p with p(0) ≠ 0, given the `kept` attempts at most of them. It
/// searches around the `rough` guesses at the others and, if some are not there, the whole plane.
pub(super) fn isolate(
    p: &Polynomial,
    kept: &[Attempt],
    rough: &[Guess],
    driver: &Driver,
) -> Result<Found, Stop> {
    if let Some(extent) = around(rough).and_then(|region| Extent::bounded(p, &region))
        && let Some(set) = complete(&extent, kept, driver)?
    {
        return Ok(Found::new(set, None));
    }
    Ok(match quadtree::extent(p, None, driver) {
        Ok(Ok(extent)) => quadtree::search(&extent, Allowance::SEPARATING, driver).found,
        Ok(Err(stop)) => return Err(stop),
        Err(error) => Found::stopped(p, None, Stop::undecidable(error.message())),
    })
}

/// A disc well around some guesses.
fn around(guesses: &[Guess]) -> Option<Region> {
    let centre = guesses.first()?.point.mid();
    let reach =
        guesses.iter().map(|guess| guess.point.offset_from(&centre).upper().value()).max()?;
    let radius: Rational =
        reach.up().scale(2).max(centre.upper().scale(-10)).value().to_rational()?;
    Region::disc(centre.to_mp().to_gaussian()?, radius).ok()
}

/// All the roots, if those of the extent and the kept ones elsewhere make up the degree.
fn complete(extent: &Extent, kept: &[Attempt], driver: &Driver) -> Result<Option<RootSet>, Stop> {
    let p = extent.polynomial();
    let mut found = quadtree::search(extent, Allowance::SEPARATING, driver).found;
    found.refine(&Goal { tolerance: Mag::two_to(-BITS).down(), cluster_radius: None }, driver);
    for mut group in found.set.groups_mut() {
        let target = group.gap().scale(-BITS).value();
        crate::refine::shrink(&mut group, target, driver)?;
    }
    found.stop.map_or(Ok(()), Err)?;
    let members = found.set.members();
    let sweep = Sweep::new(found.set.groups().map(Isolated::ball), driver);
    let is_new = |attempt: &&Attempt| {
        let reach = attempt.0.step().upper() * Upper::count(p.degree());
        let ball = attempt.0.point().widen(reach);
        let is_met = |ball: &AnyBall| {
            sweep
                .meeting(ball)
                .any(|i| !ball.offset_from(members[i].group().ball()).excludes_zero())
        };
        !(is_met(&ball) || p.is_real() && is_met(&ball.conj()))
    };
    let sites: Vec<_> = found.set.groups().map(Site::of).collect();
    let corrector = Corrector::new(p).expect("p is exact, and p(0) ≠ 0");
    let corrections = corrector.precise(&sites, driver)?;
    let new = corrections.into_iter().zip(members.iter().map(Member::is_paired));
    prove(p, &kept.iter().filter(is_new).cloned().chain(new).collect::<Vec<_>>(), driver)
}

#[cfg(test)]
mod tests {
    use super::super::simple::{Simple, isolate};
    use crate::driver::with_driver;
    use crate::trusted::ball::Mag;
    use crate::trusted::source::Polynomial;

    /// With no round of better guesses allowed, every root that doubles miss goes to the quadtree.
    #[test]
    fn the_quadtree_isolates_what_the_iteration_leaves() {
        let wilkinson: Vec<String> = (1..=24).map(|k| format!("(x - {k})")).collect();
        let texts = [
            "(x - 2)*((x - 2)^3 - 1e-300)*(x + 1)",
            "((x - i)^2 - 1e-90)*(x^20 - x - 1)",
            "((x^2 + 1)^2 + 1e-70)*((x - 5)^3 + 1e-120)",
            "(x - 1e400)*(x - 1e-400)*((x - 1)^2 - 1e-80)",
            &wilkinson.join("*"),
        ];
        for text in texts {
            let p: Polynomial = text.parse().unwrap();
            with_driver(|driver| {
                let Simple::Solved(found) =
                    isolate(0, &p, (&[], false), Mag::two_to(-53).down(), driver)
                else {
                    panic!("{text} is squarefree")
                };
                assert!(driver.stats().iter().any(|stats| stats.stage == "quadtree"), "{text}");
                assert!(found.set.covers() && found.stop.is_none(), "{text}: {:?}", found.stop);
                assert!(found.set.groups().all(|group| group.count() == 1));
                assert_eq!(found.set.count(), p.degree());
            });
        }
    }

    /// The secular form wants 92 bits beyond the conditioning, and the quadtree far fewer.
    #[test]
    fn the_quadtree_takes_over_from_a_step_that_runs_out_of_bits() {
        let p: Polynomial = "((x - 3)^2 - 1e-20)*(x^3 + 7)".parse().unwrap();
        let roots = crate::roots(&p, &crate::Options::new().max_bits(160)).unwrap();
        assert!(roots.stats().iter().any(|stats| stats.stage == "quadtree"), "{:?}", roots.stats());
        assert!(roots.is_complete() && roots.len() == 5, "{:?}", roots.stop());
    }

    #[test]
    fn the_whole_plane_is_searched_if_the_guesses_mislead() {
        let p: Polynomial = "((x - 3)^2 - 1e-400)*(x^3 + 7)".parse().unwrap();
        let found = with_driver(|driver| super::isolate(&p, &[], &[], driver)).unwrap();
        assert!(found.set.covers() && found.set.count() == 5 && found.set.members().len() == 4);
    }
}
