//! The roots in discs that the caller gives, picked from sets of groups that cover those discs.

use std::collections::HashSet;

use super::{Disc, Listing, Roots};
use crate::driver::{Driver, Stop};
use crate::trusted::ball::{AnyBall, Arithmetic, Ball, DdBall, Lower};
use crate::trusted::certify::boundary::{Locator, Place};
use crate::trusted::certify::sweep::Sweep;
use crate::trusted::certify::{GroupMut, Member, RootSet, Scope};
use crate::trusted::source::{Identity, Polynomial};

/// The result of [`refine`](crate::refine()).
#[derive(Clone, Debug)]
#[non_exhaustive]
#[expect(clippy::manual_non_exhaustive, reason = "the rest of this crate must not make one either")]
pub struct Refinement {
    /// The roots in the given discs, each once. It is complete if all of them are there, to the
    /// digits asked for.
    pub roots: Roots,
    /// For each given disc, the proved number of roots in it with multiplicity, if that is decided.
    pub counts: Vec<Option<u64>>,
    /// The number of roots that the caller claims for each disc, if any. It starts empty; fill it
    /// to have [`Self::refuted`] test those claims.
    pub stated: Vec<Option<u64>>,
    _proved: (),
}

impl Refinement {
    /// The indices of the given discs that are proved to hold no root, or not the stated number.
    pub fn refuted(&self) -> Vec<usize> {
        let is_false = |&index: &usize| match self.stated.get(index) {
            Some(&Some(stated)) => self.counts[index].is_some_and(|count| count != stated),
            _ => self.counts[index] == Some(0),
        };
        (0..self.counts.len()).filter(is_false).collect()
    }
}

/// Given discs, each between two balls, with the number of roots in each once it is known.
pub(crate) struct Selection<'a> {
    discs: &'a [Disc],
    /// A ball around the centre, at most the radius, and a ball that holds the disc.
    bounds: Vec<(AnyBall, Lower, AnyBall)>,
    counts: Vec<Option<u64>>,
    /// That of the set which goes with the counts.
    scope: Scope,
}

/// For each disc that may hold a member: the disc, whether it is the conjugate, and whether it does.
type Findings = (Vec<(usize, bool, Option<bool>)>, Option<Stop>);

impl<'a> Selection<'a> {
    pub(crate) fn new(discs: &'a [Disc], driver: &Driver) -> Self {
        let bounds = driver.map(discs.len(), 2000.0, |i| {
            let (centre, radius) = (discs[i].centre_ball(), discs[i].radius_ball());
            let short = centre.bits() <= 106 && AnyBall::is_moderate(centre.upper());
            let centre: AnyBall =
                if short { DdBall::from_mp(&centre, 106).into() } else { centre.into() };
            (centre.clone(), radius.lower(), centre.widen(radius.upper()))
        });
        Self {
            discs,
            bounds,
            counts: vec![None; discs.len()],
            scope: Scope::Discs(Identity::fresh()),
        }
    }

    /// For each disc, a ball around its centre and a lower bound on its radius.
    pub(crate) fn discs(&self) -> impl Iterator<Item = (&AnyBall, Lower)> {
        self.bounds.iter().map(|bounds| (&bounds.0, bounds.1))
    }

    /// Counts the roots in each disc, and returns those that may lie in one, with any reason for
    /// doubt. `sets` is one set for the whole plane, or one from a subdivision of each disc. `narrow`
    /// is as for [`Locator::locate`].
    pub(crate) fn pick(
        &mut self,
        p: &Polynomial,
        mut sets: Vec<RootSet>,
        narrow: impl Fn(&mut GroupMut, u32) -> Result<(), Stop> + Sync,
        driver: &Driver,
    ) -> (RootSet, Option<Stop>) {
        assert!(sets.iter().all(|set| set.p.identity() == p.identity()));
        self.scope = Scope::Discs(Identity::fresh());
        let mut alone = Vec::new();
        let mut set = if matches!(&sets[..], [set] if set.scope == Scope::Plane) {
            self.counts.fill(sets[0].covers.then_some(0));
            sets.swap_remove(0)
        } else {
            let own = |i: usize| {
                let scope = Scope::Region(self.discs[i].to_region());
                sets.get(i).filter(|set| set.covers_all_of(p, &scope))
            };
            let count = |set: &RootSet| {
                let at =
                    |place| set.members.iter().map(|member| member.count_at(place)).sum::<u64>();
                (at(None) == 0).then(|| at(Some(Place::Inside)) + at(Some(Place::Boundary)))
            };
            (self.counts, alone) = (0..self.discs.len())
                .map(own)
                .map(|set| (set.map(|_| 0), set.and_then(count)))
                .unzip();
            let groups =
                sets.into_iter().flat_map(|set| set.members).map(|member| member.group).collect();
            RootSet::of_narrow_groups(p, groups, (self.scope.clone(), false), driver)
        };
        let sweep = Sweep::new(self.bounds.iter().map(|bounds| &bounds.2), driver);
        let mut work: Vec<_> =
            set.members.iter_mut().map(|member| (member, Findings::default())).collect();
        driver.for_each(&mut work, 1000.0, |(member, found)| {
            *found = self.find(member, &sweep, &narrow, driver)
        });
        let mut reason = None;
        for (member, (found, stop)) in work {
            member.places = [Some(Place::Outside); 2];
            for (disc, mirrored, holds) in found.into_iter().filter(|found| found.2 != Some(false))
            {
                member.places[usize::from(mirrored)] = Some(Place::Inside);
                self.counts[disc] =
                    holds.and(self.counts[disc]).map(|count| count + member.group.count);
            }
            reason = reason.or(stop);
        }
        set.drop_outside();
        let covers = !self.counts.contains(&None);
        // A wide cluster from another disc may cover this one, whose own search still counts.
        self.counts.iter_mut().zip(alone).for_each(|(count, alone)| *count = count.or(alone));
        (RootSet { scope: self.scope.clone(), covers, ..set }, reason)
    }

    /// Which discs hold a member. On a circle, that is decided as for any region.
    fn find(
        &self,
        Member { group, paired, .. }: &mut Member,
        sweep: &Sweep,
        narrow: impl Fn(&mut GroupMut, u32) -> Result<(), Stop>,
        driver: &Driver,
    ) -> Findings {
        let (mut found, mut stop) = Findings::default();
        for mirrored in [false, true].into_iter().take(1 + usize::from(*paired)) {
            let ball = if mirrored { group.ball.conj() } else { group.ball.clone() };
            for index in sweep.meeting(&ball) {
                let (centre, radius, around) = &self.bounds[index];
                let mut places = [Some(Place::Inside); 2];
                if ball.offset_from(centre).upper() >= *radius {
                    if ball.offset_from(around).excludes_zero() {
                        continue;
                    }
                    places[usize::from(mirrored)] = None;
                    let locator = Locator::new(&self.discs[index].to_region());
                    stop = stop.or(locator.locate(group, &mut places, &narrow, driver).err());
                }
                let holds = places[usize::from(mirrored)].map(|place| place != Place::Outside);
                found.push((index, mirrored, holds));
            }
        }
        (found, stop)
    }

    /// Prints a set from [`Self::pick`]. A root that is a given disc of radius 0 is printed as one.
    pub(crate) fn print(
        &self,
        p: &Polynomial,
        set: RootSet,
        reason: Option<Stop>,
        driver: &Driver,
    ) -> Listing {
        let mut listing = Listing::new((p, &self.scope), set, reason, driver);
        let is_root =
            |(disc, count): &(&Disc, &Option<u64>)| disc.radius.is_zero() && **count > Some(0);
        let points: HashSet<_> = self
            .discs
            .iter()
            .zip(&self.counts)
            .filter(is_root)
            .map(|(disc, _)| (&disc.re, &disc.im))
            .collect();
        for root in listing.roots.roots.iter_mut().filter(|root| root.kind != super::Kind::Cluster)
        {
            if points.contains(&(&root.disc.re, &root.disc.im)) {
                root.pin();
            }
        }
        listing
    }

    pub(crate) fn into_refinement(self, listing: Listing) -> Refinement {
        assert_eq!(listing.scope, self.scope);
        Refinement { roots: listing.roots, counts: self.counts, stated: Vec::new(), _proved: () }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::driver::with_driver;
    use crate::trusted::ball::Mag;
    use crate::trusted::ball::tests::bounds::disc;
    use crate::trusted::certify::tests::{all_roots, polynomial, root_of};

    #[test]
    fn a_given_disc_counts_a_root_near_its_rim() {
        let (p, discs) = (polynomial("x - 1"), [1.01, 0.99].map(|r| Disc::around(0, r).unwrap()));
        let set = all_roots(&p, vec![root_of(&p, disc(1.0, 0.0, Mag::ZERO), Mag::INFINITY)]);
        with_driver(|driver| {
            let mut selection = Selection::new(&discs, driver);
            selection.pick(&p, vec![set], |_, _| Err(Stop::MaxBits), driver);
            assert_eq!(selection.counts, [Some(1), Some(0)]);
        });
    }
}
