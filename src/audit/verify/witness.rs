//! Small balls around the roots in a disc, for statements that the disc itself cannot show.

use std::cmp::Ordering;

use super::{Factor, Target};
use crate::driver::{Driver, Stop, lambda};
use crate::refine::{shrink, together};
use crate::solve;
use crate::solve::finish::narrow;
use crate::trusted::answer::{Count, Kind, Tally};
use crate::trusted::ball::{Ball, Lower, WideBall};
use crate::trusted::certify::newton::Correction;
use crate::trusted::certify::sweep::Sweep;
use crate::trusted::certify::{Isolated, Member, RootSet, Scope};
use crate::trusted::region::Region;
use crate::trusted::source::Polynomial;
use crate::tuning::grids::suits_grids;

/// A ball that should lie in a disc is made this many bits smaller than it, and then twice and four
/// times as many.
const MARGIN_BITS: i64 = 20;
/// All the roots are first known to this many bits, which doubles give at little cost.
const COVER_BITS: i64 = 60;

/// Centres that agree to this many bits are of no use as starts in doubles.
const HINT_BITS: i64 = 45;
/// The centres that are tried before any is used: from a wrong answer, they would only mislead.
const SAMPLED_HINTS: usize = 5;

/// So many discs are compared with every root, to refute that they hold a multiple one.
const MOST_DOUBTFUL: usize = 64;

/// A group of roots of a factor that the polynomial has to this `power`.
pub(super) struct Witness {
    pub(super) root: Isolated,
    pub(super) power: u64,
}

/// What is known of one disc before it is counted on its own.
pub(super) enum Evidence {
    /// It holds this root, whose multiplicity is the stated count, and no other.
    Witness(Witness),
    /// It holds distinct roots, though it is said to hold one multiple root.
    Several,
    /// It probably does not hold a root of the stated count.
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
fn enters(root: &mut Isolated, target: &Target, driver: &Driver) -> Result<bool, Stop> {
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

/// The centres as points to start from, if doubles tell them apart and a few of them may be roots.
fn hints(p: &Polynomial, targets: &[Target], gaps: &[Lower]) -> Vec<(WideBall, bool)> {
    let is_plain =
        |(target, gap): (&Target, &Lower)| *gap > target.centre.upper().scale(-HINT_BITS);
    let mut sample = targets.iter().step_by(targets.len() / SAMPLED_HINTS + 1);
    if !targets.iter().zip(gaps).all(is_plain)
        || sample.any(|target| p.value(&target.ball().to_wide()).excludes_zero())
    {
        return Vec::new();
    }
    let hint = |Target { stated, centre, .. }: &Target| {
        let side = if p.is_real() { stated.disc.im.sign() } else { Ordering::Equal };
        (side.is_ge() && !centre.lower().is_zero()).then(|| (centre.to_wide().mid(), side.is_gt()))
    };
    targets.iter().filter_map(hint).collect()
}

/// The evidence from a cover of all the roots of an exact p: a disc that holds one of them, and meets
/// no second ball, holds no more. The same cover gives the count of the region.
pub(super) fn from_cover(
    p: &Polynomial,
    region: Option<&Region>,
    (targets, gaps): (&[Target], &[Lower]),
    driver: &Driver,
) -> (Vec<Evidence>, Option<Count>) {
    let (hints, tolerance) = (hints(p, targets, gaps), Lower::two_to(-COVER_BITS));
    let set = solve::all::isolate_near(p, &hints, tolerance, driver).set;
    if !set.covers_all_of(p, &Scope::Plane) {
        return (targets.iter().map(|_| Evidence::None).collect(), None);
    }
    let meeting = |set: &RootSet| {
        let balls: Vec<_> = set.members().iter().flat_map(Member::balls).collect();
        let sweep = Sweep::new(&balls, driver);
        driver.map(targets.len(), 300.0, |i| {
            let disc = targets[i].ball();
            let mut near =
                sweep.meeting(&disc).filter(|&k| !balls[k].offset_from(&disc).excludes_zero());
            near.next().filter(|_| near.next().is_none())
        })
    };
    let mut alone = meeting(&set);
    let is_doubtful =
        |&i: &usize| alone[i].is_none() && targets[i].stated.kind == Some(Kind::Multiple);
    let holds_several = |&i: &usize| {
        set.members()
            .iter()
            .flat_map(Member::balls)
            .filter(|ball| targets[i].holds(ball))
            .nth(1)
            .is_some()
    };
    let several = (0..targets.len()).filter(is_doubtful).take(MOST_DOUBTFUL).find(holds_several);
    let mut set = set.restricted(region, driver);
    let stop = set.locate(|root, open, round| narrow(root, open, round, driver), driver).err();
    let count = region.map(|region| {
        let mut tally = Tally::new(p, region);
        tally.add(&set);
        alone.iter_mut().zip(meeting(&set)).for_each(|(index, moved)| *index = index.and(moved));
        tally.into_count(p, region, stop)
    });
    let mut roots: Vec<_> = set.into_groups().map(Some).collect();
    let witness = |i: usize| {
        let fits =
            |root: &mut Isolated| !root.is_cluster() && root.count() == targets[i].stated.count;
        Some(Witness { root: roots[alone[i]?].take_if(fits)?, power: 1 })
    };
    let mut evidence = confirm((0..targets.len()).map(witness).zip(targets), driver);
    several.into_iter().for_each(|i| evidence[i] = Evidence::Several);
    (evidence, count)
}

/// Shrinks the witnesses to well within a typical disc, if they are enough to share their values.
fn sharpen_together(open: &mut [&mut (Option<Witness>, &Target)], driver: &Driver) {
    let relative = |target: &Target| (target.radius.lower() / target.centre.upper()).value();
    let mut radii: Vec<_> = open.iter().map(|pair| relative(pair.1)).collect();
    radii.sort_unstable();
    let Some(tolerance) =
        radii.get(radii.len() / 16).map(|radius| radius.down().scale(-MARGIN_BITS))
    else {
        return;
    };
    let is_suited = |witness: &&mut Witness| {
        witness
            .root
            .factor()
            .exact()
            .is_some_and(|f| suits_grids(f, radii.len(), -tolerance.log2()))
    };
    let witnesses = open.iter_mut().filter_map(|pair| pair.0.as_mut()).filter(is_suited);
    let mut roots: Vec<_> = witnesses.map(|witness| witness.root.lend()).collect();
    // After a stop, each witness meets it again on its own.
    _ = together::sharpen(&mut roots, tolerance, driver);
}

/// Keeps each witness that is proved to lie in its disc.
fn confirm<'a>(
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
    sharpen_together(&mut open, driver);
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
        witnesses.extend(found.set.into_groups().map(|root| Witness { root, power: *power }));
    }
    Ok(witnesses)
}
