//! Sorting the roots of the midpoint polynomial into groups that have a disc for the whole set.
//!
//! Each root starts alone. A group with no disc is joined to the nearest other one, and the two
//! keep their own discs until the union has one.

use crate::driver::{Driver, Stop};
use crate::trusted::answer::decimal_disc::print;
use crate::trusted::answer::listing::wide_resolution;
use crate::trusted::ball::{AnyBall, Arithmetic, Ball, Lower, Mag, MpBall, Upper};
use crate::trusted::certify::RootSet;
use crate::trusted::certify::corrections::Corrector;
use crate::trusted::certify::rouche::{Enclosure, Neighbourhood, View};
use crate::tuning::Rough;

/// A disc that is this many bits smaller than the distance to the next root is never given up.
const SHARP_BITS: i64 = 4;
/// From this degree, a view of one root costs less than one of all.
const LEAST_DEGREE_FOR_LOCAL_VIEWS: u64 = 48;
/// A view of one root serves while the radius times the degree is this many bits below the gap.
const LOCAL_BITS: i64 = 6;

/// Points of the set. For a real set they are on or above the axis, and stand for their mirror
/// images too.
#[derive(Default)]
struct Group {
    members: Vec<usize>,
    /// Whether the mirror images belong to this group, and not to a second one.
    symmetric: bool,
    /// The group's own disc if it is `settled`, and otherwise those of its parts. One marked
    /// `true` stands for its mirror image too.
    discs: Vec<(Enclosure, bool)>,
    settled: bool,
    sharp: bool,
    tried: bool,
}

struct Grouping<'a> {
    set: &'a Neighbourhood,
    points: Vec<&'a AnyBall>,
    /// For each point, the one on or above the axis that stands for it.
    upper: Vec<usize>,
    /// For each point that has one, a view that does not look at the other roots, and its gap.
    local: Vec<Option<(View<'a>, Mag)>>,
    real: bool,
    origin: Option<usize>,
    /// No disc needs a smaller relative radius than this.
    finest: Mag,
}

/// Nearly the least radius between `spread` and `nearest` on which Rouché's theorem applies.
/// `weight` roots are within `spread`.
fn least_radius(view: &View, spread: Mag, nearest: Mag, weight: u64) -> Option<Mag> {
    let floor = spread.scale(-4).max(nearest.min(Mag::ONE).scale(-(1 << 28)));
    // The ratio falls about as the power `weight` of the clearance, until other roots are near.
    let mut clearance = if spread.is_zero() { nearest.min(Mag::ONE).scale(-40) } else { floor };
    let mut best = None;
    for _ in 0..16 {
        let radius = spread.plus(clearance);
        let ratio = view.rouche_ratio(radius);
        if radius >= nearest || !ratio.is_finite() {
            break;
        }
        let step = (ratio.log2() / weight as f64).max(-1e9);
        if ratio < Mag::ONE {
            best = Some(radius);
            if step > -0.1 || clearance <= floor {
                break;
            }
        }
        clearance = clearance.times(Mag::from_log2(step + 0.03)).max(floor);
    }
    // Where the disc is not small, the finer test may allow a smaller one, or the only one.
    let top =
        best.unwrap_or(if nearest.is_finite() { nearest } else { spread.plus(clearance).scale(8) });
    if weight == 1 && top.scale(SHARP_BITS + 2) < nearest {
        return best;
    }
    let room = top.minus(spread);
    let radii =
        (1..=32).rev().map(|k| spread.plus(room.times(Mag::from_log2(-f64::from(k) / 4.0))));
    radii.filter(|&radius| radius < top).find(|&radius| view.count(radius).is_some()).or(best)
}

impl Grouping<'_> {
    fn centre(&self, group: &Group) -> AnyBall {
        let mean = match group.members[..] {
            [only] => self.points[only].clone(),
            _ => {
                let points = group.members.iter().map(|&i| self.points[i].to_mp());
                let sum = points.fold(MpBall::zero(128), |sum, point| sum + point);
                sum.over(&sum.integer(group.members.len() as i64)).into()
            }
        };
        if group.symmetric { mean.real_part() } else { mean }
    }

    /// The view of a point alone. A pair has it for its first point, which may be either.
    fn local_view(&self, index: usize) -> Option<&(View<'_>, Mag)> {
        let is_second = index > 0 && self.upper[index - 1] == index;
        self.local[index - usize::from(is_second)].as_ref()
    }

    /// The disc of a group, and whether it is sharp.
    fn disc(&self, group: &Group, owns: impl Fn(usize) -> bool) -> Option<(Enclosure, bool)> {
        if matches!(group.members[..], [only] if Some(only) == self.origin) {
            return self.set.origin().map(|disc| (disc, false));
        }
        let centre = self.centre(group);
        let floor = |nearest: Mag| centre.upper().value().min(nearest).times(self.finest);
        if let [only] = group.members[..]
            && let Some((view, gap)) = self.local_view(only)
            && let Some(radius) =
                least_radius(view, centre.radius().value().max(floor(*gap)), *gap, 1)
            && radius.up().scale(LOCAL_BITS) * Upper::count(self.points.len() as u64) < *gap
            && let Some(disc) = view.enclose(radius, radius)
        {
            return Some((disc, true));
        }
        let view = self.set.view(&centre);
        let (mut spread, mut nearest, mut weight) = (Mag::ZERO, Mag::INFINITY, 0);
        for (index, (least, most)) in view.distances().enumerate() {
            if owns(index) {
                (spread, weight) =
                    (spread.max(most.value()), weight + self.set.multiplicity(index));
            } else {
                nearest = nearest.min(least.value());
            }
        }
        let radius = least_radius(&view, spread.max(floor(nearest)), nearest, weight.max(1))?;
        // The margin holds the printed disc.
        let ball = centre.mid().widen(radius);
        let printed = print(&ball, wide_resolution(ball.radius().value()))?.radius.value();
        let margin = printed.times(Mag::from_f64(1.0 + 1e-9)).minus(radius).scale(1);
        let disc = view.enclose(radius, margin)?;
        let sharp = disc.outer().radius().scale(SHARP_BITS) < nearest;
        Some((disc, sharp))
    }

    /// Tries the new groups, and unsettles those whose discs meet.
    fn settle(&self, groups: &mut [Group], owner: &[usize], driver: &Driver) -> Result<(), Stop> {
        let fresh: Vec<usize> = (0..groups.len()).filter(|&g| !groups[g].tried).collect();
        let attempt = |&g: &usize| {
            let group = &groups[g];
            self.disc(group, |i| {
                owner[self.upper[i]] == g && (group.symmetric || self.upper[i] == i)
            })
        };
        let is_local =
            fresh.first().is_some_and(|&g| self.local_view(groups[g].members[0]).is_some());
        let cost = if is_local { 2000.0 } else { 150.0 * self.points.len() as f64 };
        let discs = driver.map_each(&fresh, 8, cost, attempt)?;
        for (g, disc) in fresh.into_iter().zip(discs) {
            groups[g].tried = true;
            if let Some((disc, sharp)) = disc {
                let group = &mut groups[g];
                (group.discs, group.settled, group.sharp) =
                    (vec![(disc, self.real && !group.symmetric)], true, sharp);
            }
        }
        let mut settled: Vec<&mut Group> = groups.iter_mut().filter(|g| g.settled).collect();
        let gaps = Enclosure::gaps(settled.iter().map(|g| &g.discs[0]), driver)?;
        for (group, gap) in settled.iter_mut().zip(gaps) {
            group.settled = group.sharp || !gap.is_zero();
        }
        Ok(())
    }

    /// The nearest point that an unsettled group may take in.
    fn neighbour(&self, groups: &[Group], owner: &[usize], g: usize) -> Option<usize> {
        let view = self.set.view(&self.centre(&groups[g]));
        let is_free = |&(i, _): &(usize, (Lower, Upper))| match owner[self.upper[i]] {
            own if own == g => !groups[g].symmetric && self.upper[i] != i,
            other => !groups[other].sharp && self.upper[i] == i,
        };
        view.distances()
            .enumerate()
            .filter(is_free)
            .min_by_key(|&(_, (_, most))| most.value())
            .map(|n| n.0)
    }
}

/// Views of single roots, from one more pass of corrections over them.
fn local_views<'a>(
    set: &'a Neighbourhood,
    roots: &RootSet,
    driver: &Driver,
) -> Result<Vec<Option<(View<'a>, Mag)>>, Stop> {
    let members = roots.members();
    let is_large = set.midpoint().degree() >= LEAST_DEGREE_FOR_LOCAL_VIEWS;
    let corrections = match is_large.then(|| Corrector::new(set.midpoint())).flatten() {
        Some(corrector) => {
            let points: Vec<_> = roots.groups().map(|group| group.ball().to_wide()).collect();
            corrector.quick(&points, Lower::ONE, driver)?
        }
        None => Vec::new(),
    };
    let mut views = Vec::new();
    for (index, member) in members.iter().enumerate() {
        let view = corrections
            .get(index)
            .and_then(|correction| set.local_view(member.group(), correction));
        views.push(view.map(|view| (view, member.group().gap().value())));
        views.extend(member.is_paired().then_some(None));
    }
    views.resize_with(set.points().len(), || None);
    Ok(views)
}

/// Disjoint discs for the roots of a set, given all those of its midpoint; some may be in none.
pub(super) fn enclose(
    set: &Neighbourhood,
    roots: &RootSet,
    real: bool,
    finest: Mag,
    driver: &Driver,
) -> Result<RootSet, Stop> {
    let points: Vec<&AnyBall> = set.points().collect();
    let mut upper: Vec<usize> = (0..points.len()).collect();
    let mut next = 0;
    for member in roots.members() {
        if member.is_paired() && real {
            upper[next..next + 2].fill(next + usize::from(member.group().is_below_axis()));
        }
        next += 1 + usize::from(member.is_paired());
    }
    let origin = (0..points.len()).rfind(|&i| set.multiplicity(i) == 0);
    let local = local_views(set, roots, driver)?;
    let this = Grouping { set, upper, local, real, origin, finest, points };
    let upper = &this.upper;
    let alone = |i: usize| {
        let symmetric = this.real && !this.points[i].imaginary_part().excludes_zero();
        Group { members: vec![i], symmetric, ..Group::default() }
    };
    let mut groups: Vec<Group> = (0..upper.len()).filter(|&i| upper[i] == i).map(alone).collect();
    let mut owner = vec![0; upper.len()];
    loop {
        for (g, group) in groups.iter().enumerate() {
            group.members.iter().for_each(|&i| owner[i] = g);
        }
        this.settle(&mut groups, &owner, driver)?;
        let open: Vec<usize> = (0..groups.len()).filter(|&g| !groups[g].settled).collect();
        let link =
            |&g: &usize| this.neighbour(&groups, &owner, g).map(|i| (groups[g].members[0], i));
        let cost = 40.0 * upper.len() as f64;
        let links = driver.map_chunks(&open, 8, cost, |gs| gs.iter().filter_map(link).collect())?;
        if links.is_empty() {
            break;
        }
        for (member, other) in links {
            let (g, h) = (owner[member], owner[upper[other]]);
            let taken = if g == h { Group::default() } else { std::mem::take(&mut groups[h]) };
            taken.members.iter().for_each(|&i| owner[i] = g);
            let group = &mut groups[g];
            group.symmetric |= taken.symmetric || upper[other] != other;
            group.members.extend(taken.members);
            group.discs.extend(taken.discs);
            (group.settled, group.tried) = (false, false);
        }
        groups.retain(|group| !group.members.is_empty());
    }
    // Of discs that still meet, the sharp ones have the first claim.
    let ranked = |group: Group| group.discs.into_iter().map(move |disc| (disc, group.sharp));
    let mut discs: Vec<((Enclosure, bool), bool)> = groups.into_iter().flat_map(ranked).collect();
    let mut gaps = Enclosure::gaps(discs.iter().map(|disc| &disc.0), driver)?.into_iter();
    discs.retain(|disc| gaps.next().is_some_and(|gap| !gap.is_zero()) || disc.1);
    set.separate(discs.into_iter().map(|disc| disc.0).collect(), driver)
}
