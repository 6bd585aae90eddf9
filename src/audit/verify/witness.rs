//! Small balls around the roots in a disc, for statements that the disc itself cannot show.

use super::{Factor, Target};
use crate::driver::{Driver, Stop, lambda};
use crate::refine::shrink;
use crate::solve;
use crate::solve::finish::narrow;
use crate::trusted::answer::{Count, Tally};
use crate::trusted::ball::{AnyBall, Ball, Mag};
use crate::trusted::certify::boundary::Place;
use crate::trusted::certify::newton::Correction;
use crate::trusted::certify::sweep::Sweep;
use crate::trusted::certify::{Isolated, Member, Scope};
use crate::trusted::region::Region;
use crate::trusted::source::Polynomial;

/// A ball that should lie in a disc is made this many bits smaller than it, and then twice and four
/// times as many.
const MARGIN_BITS: i64 = 20;
/// All the roots are first known to this many bits, which doubles give at little cost.
const COVER_BITS: i64 = 60;

/// A group of roots of a factor that the polynomial has to this `power`.
pub(super) struct Witness {
    pub(super) root: Isolated,
    pub(super) power: u64,
}

/// What is known of one disc before it is counted on its own.
pub(super) enum Evidence {
    /// It holds this root, whose multiplicity is the stated count, and no other.
    Witness(Witness),
    /// It probably does not.
    Suspect,
    None,
    /// Its count stayed undecided.
    Uncounted,
}

impl Evidence {
    pub(super) fn is_witness(&self) -> bool {
        matches!(self, Self::Witness(_))
    }
}

/// Whether a root of an exact factor is proved to lie in the disc, after a few Newton steps. The
/// first starts from the stated centre, which may have all the digits already.
pub(super) fn enters(root: &mut Isolated, target: &Target, driver: &Driver) -> Result<bool, Stop> {
    let (disc, radius, f) = (&target.stated.disc, target.radius.upper(), root.factor().clone());
    if disc.radius.is_zero() {
        return Ok(
            root.owns(&target.centre) && f.exact().is_some_and(|f| f.vanishes_at(&disc.centre()))
        );
    }
    let misses = |root: &Isolated| root.ball().offset_from(&target.centre).lower() > radius;
    if !misses(root) && root.ball().radius() > radius.value() {
        let known = (target.centre.upper().log2() - radius.log2()).max(0.0);
        let correction = driver.double(
            "verify",
            lambda(f.length(), known, 3.0 * MARGIN_BITS as f64),
            |bits| {
                let point = target.centre.to_mp().with_bits(bits).mid();
                let correction =
                    Correction::at(&f, &point, bits.saturating_sub(known as u32).max(53));
                let step = correction.step().radius();
                Ok((step.scale(MARGIN_BITS) <= radius.value() || !step.is_finite())
                    .then_some(correction))
            },
        )?;
        root.lend().contract(&correction);
    }
    for margin in [1, 2, 4].map(|times| times * MARGIN_BITS) {
        if misses(root) || target.holds(root.ball()) {
            break;
        }
        shrink(&mut root.lend(), radius.scale(-margin).value(), driver)?;
    }
    Ok(target.holds(root.ball()))
}

/// The evidence from a cover of all the roots of an exact p: a disc that holds one of them, and meets
/// no second ball, holds no more. The same cover gives the count of the region.
pub(super) fn from_cover(
    p: &Polynomial,
    region: Option<&Region>,
    targets: &[Target],
    driver: &Driver,
) -> (Vec<Evidence>, Option<Count>) {
    let set = solve::all::isolate(p, Mag::two_to(-COVER_BITS).down(), driver).set;
    if !set.covers_all_of(p, &Scope::Plane) {
        return (targets.iter().map(|_| Evidence::None).collect(), None);
    }
    let meeting = |balls: &[&AnyBall]| {
        let sweep = Sweep::new(balls.iter().copied(), driver);
        driver.map(targets.len(), 300.0, |i| {
            let disc = targets[i].ball();
            let mut near =
                sweep.meeting(&disc).filter(|&k| !balls[k].offset_from(&disc).excludes_zero());
            near.next().filter(|_| near.next().is_none())
        })
    };
    let alone = {
        let balls: Vec<_> = set.members().iter().flat_map(Member::balls).collect();
        meeting(&balls.iter().collect::<Vec<_>>())
    };
    let mut set = set.restricted(region, driver);
    let stop = set.locate(|root, open, round| narrow(root, open, round, driver), driver).err();
    let count = region.map(|region| {
        let mut tally = Tally::new(p, region);
        tally.add(&set);
        tally.into_count(p, region, stop)
    });
    let roots: Vec<Isolated> = set.into_groups().map(|group| group.0).collect();
    let indices = meeting(&roots.iter().map(Isolated::ball).collect::<Vec<_>>());
    let mut roots: Vec<_> = roots.into_iter().map(Some).collect();
    let witness = |i: usize| {
        let fits =
            |root: &mut Isolated| !root.is_cluster() && root.count() == targets[i].stated.count;
        Some(Witness { root: roots[alone[i].and(indices[i])?].take_if(fits)?, power: 1 })
    };
    (confirm((0..targets.len()).map(witness).zip(targets), driver), count)
}

/// Keeps each witness that is proved to lie in its disc.
pub(super) fn confirm<'a>(
    candidates: impl Iterator<Item = (Option<Witness>, &'a Target<'a>)>,
    driver: &Driver,
) -> Vec<Evidence> {
    let mut all: Vec<_> = candidates.collect();
    let is_open = |(witness, target): &&mut (Option<Witness>, &Target)| {
        witness.as_ref().is_some_and(|witness| !target.holds(witness.root.ball()))
    };
    let mut open: Vec<_> = all.iter_mut().filter(is_open).collect();
    let cost = open
        .first()
        .and_then(|pair| pair.0.as_ref())
        .map_or(0, |witness| witness.root.factor().length());
    driver.for_each(&mut open, 300.0 * cost as f64, |(witness, target)| {
        witness.take_if(|witness| enters(&mut witness.root, target, driver) != Ok(true));
    });
    all.into_iter()
        .map(|(witness, _)| witness.map_or(Evidence::Suspect, Evidence::Witness))
        .collect()
}

/// A witness for each group of roots in the disc, by the quadtree.
pub(super) fn all_in(
    factors: &[Factor],
    target: &Target,
    driver: &Driver,
) -> Result<Vec<Witness>, Stop> {
    let (mut witnesses, scope) = (Vec::new(), Scope::Region(target.stated.disc.to_region()));
    for (polynomial, power) in factors {
        let found = solve::in_disc(polynomial, &target.stated.disc, driver);
        let is_placed = found.set.members().iter().all(Member::is_placed);
        if !found.set.covers_all_of(polynomial, &scope) || !is_placed {
            return Err(found.stop.unwrap_or_else(Stop::near_boundary));
        }
        let inside = found.set.into_groups().filter(|(_, place)| *place != Some(Place::Outside));
        witnesses.extend(inside.map(|(root, _)| Witness { root, power: *power }));
    }
    Ok(witnesses)
}
