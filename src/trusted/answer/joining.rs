//! One disc for several printed discs. See `proofs/uncertain.md`.

use rug::Rational;

use super::decimal_disc::print;
use super::{Disc, Goal, Kind, Listing, Root, Roots};
use crate::driver::{Driver, Stop};
use crate::trusted::ball::{AnyBall, Arithmetic, Ball, Mag, MpBall, Upper};
use crate::trusted::certify::boundary::{Outline, Place};
use crate::trusted::certify::contour::{Sampling, count_in_disc};
use crate::trusted::certify::sweep::Sweep;
use crate::trusted::number::Gaussian;
use crate::trusted::region::Location;
use crate::trusted::source::Identity;

/// The discs of an answer, ready to be joined.
pub(crate) struct Joining<'a> {
    identity: Identity,
    listing: &'a Listing,
    /// Each holds one disc, and is not much larger.
    balls: Vec<AnyBall>,
    outline: Option<Outline>,
    goal: Goal,
}

/// A disc that holds some discs of an answer, and no root that the answer does not list.
pub(crate) struct Joined {
    owner: Identity,
    members: Vec<usize>,
    root: Root,
    /// Holds the disc.
    ball: MpBall,
}

fn ball_of(disc: &Disc, finest: i64) -> AnyBall {
    let last = [&disc.re, &disc.im].map(|part| if part.is_zero() { 0 } else { part.exponent() });
    let digit = last[0].min(last[1]).min(disc.radius.exponent()) * 4;
    // A tiny limit must not ask for millions of bits beyond the last digit.
    let unit = finest.clamp(digit - 4096, digit);
    disc.to_ball((disc.to_ball(64).upper().exponent() - unit).clamp(0, 1 << 27) as u32 + 64).into()
}

impl Joined {
    pub(crate) fn disc(&self) -> &Disc {
        &self.root.disc
    }
}

impl<'a> Joining<'a> {
    getters!(ref balls: [AnyBall]);

    pub(crate) fn new(listing: &'a Listing, limit: &Rational, driver: &Driver) -> Self {
        let finest = Upper::rational(limit).exponent() + 1;
        let balls = driver.map(listing.len(), 3000.0, |i| ball_of(&listing[i].disc, finest));
        let outline = listing.region().filter(|_| listing.covers).map(Outline::new);
        assert!(listing.has_goal_of(driver));
        Self { identity: Identity::fresh(), listing, balls, outline, goal: Goal::new(driver) }
    }

    /// The disc around the point `centre` that holds the `members`, in rising order, if it is within
    /// the cluster radius. `span` is about the distance between the furthest of them.
    pub(crate) fn join(
        &self,
        members: Vec<usize>,
        (centre, span): (&Gaussian, Mag),
        driver: &Driver,
    ) -> Option<Joined> {
        let roots: Vec<&Root> = members.iter().map(|&i| &self.listing[i]).collect();
        let size = MpBall::from_gaussian(centre, 53).upper();
        let bits = (size.exponent() - span.exponent()).clamp(0, 1 << 27) as u32 + 64;
        let centre = MpBall::from_gaussian(centre, bits).mid();
        let reach = |root: &&Root| root.disc.to_ball(bits).minus(&centre).upper();
        let reach = roots.iter().map(reach).reduce(Upper::max)?;
        let disc = print(&centre.widen(reach).into(), reach.scale(-6).value())?.disc;
        let ball = disc.to_ball(bits);
        let real = if roots.iter().all(|root| root.real == Some(true)) {
            Some(true)
        } else {
            ball.imaginary_part().excludes_zero().then_some(false)
        };
        let (count, location) = (roots.iter().map(|root| root.count).sum(), roots[0].location);
        let root = Root { disc, count, kind: Kind::Cluster, real, location };
        let is_valid = members.len() > 1
            && members.is_sorted_by(|a, b| a < b)
            && roots.iter().all(|root| root.location == location)
            && self.goal.admits_cluster(&root)
            && self.has_only_listed_roots(&ball, count, driver);
        is_valid.then_some(Joined { owner: self.identity, members, root, ball })
    }

    /// For a ball that holds `count` of the listed roots or more.
    fn has_only_listed_roots(&self, ball: &MpBall, count: u64, driver: &Driver) -> bool {
        let is_inside =
            |outline: &Outline| outline.place(&ball.clone().into(), None) == Some(Place::Inside);
        // A wider circle is further from the members, and so easier to count on.
        let is_alone = |scale: f64| {
            let radius = (ball.radius() * Mag::from_f64(scale)).value();
            count_in_disc(&self.listing.p, ball, radius, Sampling::new(20, 400), driver)
                == Ok(Some(count))
        };
        self.listing.iter().map(Root::count).sum::<u64>() == self.listing.degree
            || self.outline.as_ref().is_some_and(is_inside)
            || [4.0, 1.5, 1.0].into_iter().any(is_alone)
    }

    /// The answer with these discs in place of their members. Each then holds exactly its count, if
    /// it misses all the other discs. Otherwise returns whether each may meet another.
    pub(crate) fn finish(
        &self,
        joined: &[&Joined],
        driver: &Driver,
    ) -> Result<Result<Listing, Vec<bool>>, Stop> {
        let Listing { p, scope, roots: old, covers, .. } = self.listing;
        assert!(old.has_goal_of(driver) && joined.iter().all(|disc| disc.owner == self.identity));
        let mut is_single = vec![true; old.len()];
        joined.iter().flat_map(|disc| &disc.members).for_each(|&i| is_single[i] = false);
        let single = || (0..old.len()).filter(|&i| is_single[i]);
        let wide: Vec<AnyBall> = joined.iter().map(|disc| disc.ball.clone().into()).collect();
        let balls = wide.iter().chain(single().map(|i| &self.balls[i]));
        let gaps = Sweep::gaps(balls, wide.len(), driver)?;
        if gaps.iter().any(|gap| gap.is_zero()) {
            return Ok(Err(gaps.iter().map(|gap| gap.is_zero()).collect()));
        }
        let discs: Vec<Root> = joined
            .iter()
            .map(|disc| &disc.root)
            .chain(single().map(|i| &old[i]))
            .cloned()
            .collect();
        let is_done =
            |root: &Root| root.location != Some(Location::Undecided) && self.goal.accepts(root);
        let stop = old.stop.clone().filter(|_| !(*covers && discs.iter().all(is_done)));
        let roots = Roots::new(old.degree, discs, old.region.clone(), stop, driver);
        Ok(Ok(Listing {
            p: p.clone(),
            scope: scope.clone(),
            roots,
            covers: *covers,
            balls: Default::default(),
        }))
    }
}

#[cfg(test)]
mod tests;
