//! Distinct groups of roots, with what is proved of the roots that are not among them.
//!
//! Every method of isolation ends in a [`RootSet`], and every list of roots is printed from one.

use super::boundary::{Locator, Outline, Place};
use super::{GroupMut, Isolated};
use crate::driver::{Driver, Stop};
use crate::trusted::algebra::Exact;
use crate::trusted::ball::{AnyBall, Ball, Lower, MpBall};
use crate::trusted::region::Region;
use crate::trusted::source::{Identity, Polynomial};

/// The roots that were asked for.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Scope {
    Plane,
    Region(Region),
    /// Those in the discs given to `refine`, as they were picked one time.
    Discs(Identity),
}

impl Scope {
    pub(crate) fn of(region: Option<&Region>) -> Self {
        region.cloned().map_or(Self::Plane, Self::Region)
    }

    pub(crate) fn region(&self) -> Option<&Region> {
        if let Self::Region(region) = self { Some(region) } else { None }
    }
}

/// A group, with its place in the scope.
#[derive(Debug)]
pub(crate) struct Member {
    pub(in crate::trusted) group: Isolated,
    /// Whether it stands for its conjugate as well, which is another group of the real polynomial.
    pub(in crate::trusted) paired: bool,
    /// The place of the group and of that conjugate, where it is known.
    pub(in crate::trusted) places: [Option<Place>; 2],
}

/// Groups of roots of p, no two of which share a root.
#[derive(Debug)]
pub(crate) struct RootSet {
    pub(in crate::trusted) p: Polynomial,
    pub(in crate::trusted) members: Vec<Member>,
    pub(in crate::trusted) scope: Scope,
    /// Whether every root of the scope is proved to be in a member.
    pub(in crate::trusted) covers: bool,
    /// How many roots were left out of the members for lying outside the scope.
    pub(in crate::trusted) dropped: u64,
}

impl Member {
    getters!(ref group: Isolated);

    pub(in crate::trusted) fn new(mut group: Isolated, paired: bool) -> Self {
        group.decide_real();
        Self { group, paired, places: [Some(Place::Inside); 2] }
    }

    pub(crate) fn is_paired(&self) -> bool {
        self.paired
    }

    /// The place of each group that it stands for.
    pub(crate) fn places(&self) -> &[Option<Place>] {
        &self.places[..1 + usize::from(self.paired)]
    }

    /// How many of the roots that it stands for have this place.
    pub(crate) fn count_at(&self, place: Option<Place>) -> u64 {
        self.places().iter().filter(|&&x| x == place).count() as u64 * self.group.count
    }

    /// Whether all its places are known.
    pub(crate) fn is_placed(&self) -> bool {
        !self.places().contains(&None)
    }

    /// The ball of each group that it stands for, unless that is outside the scope.
    pub(crate) fn balls(&self) -> impl Iterator<Item = AnyBall> {
        let kept = self.places().iter().zip([false, true]).filter(|x| *x.0 != Some(Place::Outside));
        kept.map(
            |(_, mirrored)| if mirrored { self.group.ball.conj() } else { self.group.ball.clone() },
        )
    }

    /// The number of roots that it stands for.
    pub(super) fn count(&self) -> u64 {
        self.group.count << u8::from(self.paired)
    }
}

impl RootSet {
    getters!(ref polynomial);
    getters!(ref members: [Member]);
    getters!(covers: bool);

    /// States nothing.
    pub(crate) fn empty(p: &Polynomial, scope: Scope) -> Self {
        let covers = p.degree() == 0;
        Self { p: p.clone(), members: Vec::new(), scope, covers, dropped: 0 }
    }

    /// From members that share no root. If they `cover` the scope, it has no other root.
    pub(in crate::trusted) fn new(
        p: &Polynomial,
        members: Vec<Member>,
        (scope, covers): (Scope, bool),
        driver: &Driver,
    ) -> Self {
        let mut set = Self { p: p.clone(), members, scope, covers, dropped: 0 };
        if let Some(outline) = set.scope.region().map(Outline::new) {
            driver.for_each(&mut set.members, 200.0, |Member { group, paired, places }| {
                let place = |ball: &_| outline.place(ball, group.real);
                *places = [place(&group.ball), paired.then(|| place(&group.ball.conj())).flatten()];
            });
            set.drop_outside();
        }
        set
    }

    /// The members of a set for the whole plane that may lie in a region.
    pub(crate) fn restricted(self, region: Option<&Region>, driver: &Driver) -> Self {
        assert_eq!(self.scope, Scope::Plane);
        Self::new(&self.p, self.members, (Scope::of(region), self.covers), driver)
    }

    pub(in crate::trusted) fn drop_outside(&mut self) {
        let is_outside =
            |member: &mut Member| member.places().iter().all(|&x| x == Some(Place::Outside));
        self.dropped += self.members.extract_if(.., is_outside).map(|m| m.count()).sum::<u64>();
    }

    /// Places every member in the region. Where a ball does not show the place, `narrow` shrinks it
    /// or says why not. It is told how many members are in question and how often this one was.
    pub(crate) fn locate(
        &mut self,
        narrow: impl Fn(&mut GroupMut, usize, u32) -> Result<(), Stop> + Sync,
        driver: &Driver,
    ) -> Result<(), Stop> {
        let mut open: Vec<_> = self.members.iter_mut().filter(|m| !m.is_placed()).collect();
        let Some(region) = self.scope.region().filter(|_| !open.is_empty()) else { return Ok(()) };
        let (locator, count) = (Locator::new(region), open.len());
        let outcome = driver.try_for_each(&mut open, 150.0 * self.p.length() as f64, |member| {
            let narrow = |group: &mut GroupMut, round| narrow(group, count, round);
            let Member { group, paired, places } = &mut **member;
            locator.locate(group, &mut places[..1 + usize::from(*paired)], narrow, driver)
        });
        self.drop_outside();
        outcome
    }

    /// For all the roots of a real polynomial, each known to be real or not: lets each one above
    /// the axis stand for its conjugate.
    pub(crate) fn pair_conjugates(&mut self) {
        let is_decided = |Member { group, .. }: &Member| match group.real {
            Some(real) => real || group.ball.imaginary_part().excludes_zero(),
            None => false,
        };
        if self.has_all_roots() && self.p.is_real() && self.members.iter().all(is_decided) {
            self.members.retain_mut(|member| {
                let is_new = !member.paired && member.group.real == Some(false);
                member.paired |= is_new;
                !is_new || !member.group.is_below_axis()
            });
            self.covers = self.count() == self.p.degree();
        }
    }

    /// The same roots, as those of `other`, which is another source of the same polynomial.
    pub(crate) fn restated(mut self, other: &Polynomial) -> Self {
        assert!(self.p.identity() == other.identity());
        let factors = self.members.iter_mut().map(|member| &mut member.group.factor);
        for p in factors.chain([&mut self.p]).filter(|p| p.identity() == other.identity()) {
            *p = other.clone();
        }
        self
    }

    /// The roots of p = xᵐ·q, from those of q. The gaps then account for 0 as well.
    pub(crate) fn with_origin(mut self, p: &Polynomial) -> Self {
        let exact = p.exact().filter(|exact| self.p.exact() == Some(&exact.deflated(1)));
        assert_eq!(self.scope, Scope::Plane);
        let zeros = exact.expect("the set is that of p/xᵐ").zero_roots() as u64;
        self.members.retain(|member| !member.group.ball.lower().is_zero());
        let covers = self.count() == self.p.degree();
        let mut gap = if covers { Lower::INFINITY } else { Lower::ZERO };
        for Member { group, .. } in &mut self.members {
            (group.gap, group.margin) = (group.gap.min(group.ball.lower()), Lower::ZERO);
            gap = gap.min(group.ball.lower());
        }
        self.members.extend((zeros > 0).then(|| Member::new(Isolated::origin(zeros, gap), false)));
        Self { p: p.clone(), covers, ..self }
    }

    /// The group of each member.
    pub(crate) fn groups(&self) -> impl Iterator<Item = &Isolated> {
        self.members.iter().map(Member::group)
    }

    /// [`Self::groups`], to be shrunk.
    pub(crate) fn groups_mut(&mut self) -> impl Iterator<Item = GroupMut<'_>> {
        self.members.iter_mut().map(|member| member.group.lend())
    }

    /// Each group that a member stands for, unless it is outside the scope.
    pub(crate) fn into_groups(self) -> impl Iterator<Item = Isolated> {
        let both = |Member { group, paired, places }| {
            let mirror = (paired && places[1] != Some(Place::Outside)).then(|| group.mirrored());
            (places[0] != Some(Place::Outside)).then_some(group).into_iter().chain(mirror)
        };
        self.members.into_iter().flat_map(both)
    }

    /// The number of roots that the members stand for, with multiplicity.
    pub(crate) fn count(&self) -> u64 {
        self.members.iter().map(Member::count).sum()
    }

    /// Whether every root of this p in this scope is in a member.
    pub(crate) fn covers_all_of(&self, p: &Polynomial, scope: &Scope) -> bool {
        self.covers && self.p.identity() == p.identity() && self.scope == *scope
    }

    pub(in crate::trusted) fn has_all_roots(&self) -> bool {
        self.covers && self.scope == Scope::Plane
    }
}

impl Isolated {
    /// The root 0, of this multiplicity.
    pub(in crate::trusted) fn origin(count: u64, gap: Lower) -> Self {
        let x = Polynomial::new(Exact::from_integers([0, 1]));
        let simple = Self::new(&x, MpBall::zero(53).into(), 1);
        Self { gap, real: Some(true), ..simple.repeated(count) }
    }
}
