//! Sorting the roots of a nearby polynomial into groups that have a disc for the whole set.
//!
//! Each root starts alone. A group with no disc is joined to the nearest other one, and the two
//! keep their own discs until the union has one.

use crate::driver::{Driver, Stop};
use crate::trusted::ball::{AnyBall, Arithmetic, Ball, Lower, Mag, MpBall, Upper};
use crate::trusted::certify::cluster::{Enclosure, Factored, View};
use crate::trusted::certify::cover::gaps;
use crate::tuning::Rough;

/// A disc that is this many bits smaller than the distance to the next root is never given up.
const SHARP_BITS: i64 = 4;

/// Points of the set. For a real set they are on or above the axis, and stand for their mirror
/// images too.
#[derive(Clone, Default)]
struct Group {
    members: Vec<usize>,
    /// Whether the mirror images belong to this group, and not to a second one.
    symmetric: bool,
    /// The group's own disc if it is `settled`, and otherwise those of its parts.
    discs: Vec<Enclosure>,
    settled: bool,
    sharp: bool,
    tried: bool,
}

struct Grouping<'a> {
    set: &'a Factored,
    points: Vec<&'a AnyBall>,
    /// For each point, the one on or above the axis that stands for it.
    upper: &'a [usize],
    real: bool,
    origin: Option<usize>,
    tolerance: Lower,
    /// No disc needs a smaller relative radius than this.
    finest: Lower,
}

/// Nearly the least radius between `spread` and `nearest` on which Rouché's theorem applies.
/// `weight` roots are within `spread`.
fn least_radius(view: &View, spread: Mag, nearest: Mag, weight: u64) -> Option<Mag> {
    let from_log = |log: f64| Mag::from_f64(log.rem_euclid(1.0).exp2()).scale(log.floor() as i64);
    let floor = spread.scale(-4).max(nearest.min(Mag::ONE).scale(-(1 << 28)));
    // The rouche_ratio falls about as the power `weight` of the clearance, until other roots are near.
    let mut clearance = if spread.is_zero() { nearest.min(Mag::ONE).scale(-40) } else { floor };
    let mut best = None;
    for _ in 0..16 {
        let radius = spread.plus(clearance);
        let rouche_ratio = view.rouche_ratio(radius);
        if radius >= nearest || !rouche_ratio.is_finite() {
            break;
        }
        let step = (rouche_ratio.log2() / weight as f64).max(-1e9);
        if rouche_ratio < Mag::ONE {
            best = Some(radius);
            if step > -0.1 || clearance <= floor {
                break;
            }
        }
        clearance = clearance.times(from_log(step + 0.03)).max(floor);
    }
    // Where the disc is not small, the finer test may allow a smaller one, or the only one.
    let top =
        best.unwrap_or(if nearest.is_finite() { nearest } else { spread.plus(clearance).scale(8) });
    if weight == 1 && top.scale(SHARP_BITS + 2) < nearest {
        return best;
    }
    let room = top.minus(spread);
    let radii = (1..=32).rev().map(|k| spread.plus(room.times(from_log(-f64::from(k) / 4.0))));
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

    /// The disc of a group, and whether it is sharp.
    fn disc(&self, group: &Group, owns: impl Fn(usize) -> bool) -> Option<(Enclosure, bool)> {
        if matches!(group.members[..], [only] if Some(only) == self.origin) {
            return self.set.origin().map(|disc| (disc, false));
        }
        let centre = self.centre(group);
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
        let spread = spread.max((centre.upper().value().min(nearest) * self.finest).value());
        let radius = least_radius(&view, spread, nearest, weight.max(1))?;
        // Digits beyond those asked for are not printed.
        let allowed = (centre.lower() * self.tolerance).min(nearest.scale(-4));
        let coarse = allowed.scale(-2).value();
        let coarse = (coarse > radius.scale(2)).then(|| view.enclose(radius, coarse));
        let disc = coarse.flatten().or_else(|| view.enclose(radius, radius.scale(-4)))?;
        let sharp = disc.outer().radius().scale(SHARP_BITS) < nearest;
        Some((disc, sharp))
    }

    /// The discs of a group and of its mirror image.
    fn both<'a>(&self, disc: &'a Enclosure) -> impl Iterator<Item = Enclosure> + 'a {
        let paired = self.real && !disc.root().disc.im.is_zero();
        std::iter::once(disc.clone()).chain(paired.then(|| disc.mirrored()))
    }

    /// Whether each of the `discs` may meet another, or a mirror image.
    fn crowded(&self, discs: &[&Enclosure], driver: &Driver) -> Result<Vec<bool>, Stop> {
        let paired = discs.iter().filter(|disc| self.real && !disc.root().disc.im.is_zero());
        let mirrors: Vec<AnyBall> = paired.map(|disc| disc.outer().conj()).collect();
        let all: Vec<&AnyBall> = discs.iter().map(|disc| disc.outer()).chain(&mirrors).collect();
        Ok(gaps(&all, driver)?[..discs.len()].iter().map(|gap| gap.is_zero()).collect())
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
        let cost = 150.0 * self.points.len() as f64;
        let discs = driver.map_chunks(&fresh, 8, cost, |gs| gs.iter().map(attempt).collect())?;
        for (g, disc) in fresh.into_iter().zip(discs) {
            groups[g].tried = true;
            if let Some((disc, sharp)) = disc {
                let group = &mut groups[g];
                (group.discs, group.settled, group.sharp) = (vec![disc], true, sharp);
            }
        }
        let mut settled: Vec<&mut Group> = groups.iter_mut().filter(|g| g.settled).collect();
        let crowded =
            self.crowded(&settled.iter().map(|g| &g.discs[0]).collect::<Vec<_>>(), driver)?;
        for (group, crowded) in settled.iter_mut().zip(crowded) {
            group.settled = group.sharp || !crowded;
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

/// Disjoint discs for the roots of a set; some roots may be in none. `upper` names, for each point
/// of a real set, itself or its mirror image above the axis.
pub(super) fn enclose(
    set: &Factored,
    upper: &[usize],
    finest: Lower,
    driver: &Driver,
) -> Result<Vec<Enclosure>, Stop> {
    let tolerance = driver.tolerance();
    let points: Vec<&AnyBall> = set.points().collect();
    let origin = (0..points.len()).rfind(|&i| set.multiplicity(i) == 0);
    let this = Grouping { set, upper, real: set.is_real(), origin, tolerance, finest, points };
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
    let mut discs: Vec<(&Enclosure, bool)> =
        groups.iter().flat_map(|g| g.discs.iter().map(|disc| (disc, g.sharp))).collect();
    for spare_sharp in [true, false] {
        let crowded = this.crowded(&discs.iter().map(|disc| disc.0).collect::<Vec<_>>(), driver)?;
        let mut crowded = crowded.into_iter();
        discs.retain(|disc| crowded.next() == Some(false) || spare_sharp && disc.1);
    }
    Ok(discs.into_iter().flat_map(|(disc, _)| this.both(disc)).collect())
}
