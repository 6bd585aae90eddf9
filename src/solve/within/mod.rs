//! Regions for exact coefficients, with every boundary decided.

mod gather;
mod place;
#[cfg(test)]
mod tests;

use super::all;
use super::all::Entry;
use crate::driver::{Driver, Stop};
use crate::trusted::algebra::Exact;
use crate::trusted::answer::{Count, Location, Region, Root, Roots};
use crate::trusted::ball::{Lower, Mag};
use crate::trusted::certify::boundary::{Outline, Place};
use crate::trusted::source::Evaluate;

/// Up to this many bits, all the roots together cost little more than isolating them.
const CHEAP_BITS: i64 = 80;
/// Balls of this many bits place nearly all the roots that are not on the boundary.
const COUNTING_BITS: i64 = 30;

/// The place of a root and of its conjugate, where they are known. A root that does not stand for
/// its conjugate as well has [`Place::Outside`] there.
type Places = [Option<Place>; 2];

/// A distinct root that may lie in the region.
struct Candidate {
    entry: Entry,
    places: Places,
}

impl Candidate {
    fn is_outside(&self) -> bool {
        self.places == [Some(Place::Outside); 2]
    }
}

/// The places that the ball alone shows.
fn places(Entry { root, paired, .. }: &Entry, outline: &Outline) -> Places {
    let place = |ball: &_| outline.place(ball, root.is_real());
    [place(root.ball()), if *paired { place(&root.ball().conj()) } else { Some(Place::Outside) }]
}

/// The roots that may lie in a region.
struct Survey {
    candidates: Vec<Candidate>,
    /// How many roots, with multiplicity, a stop left without any ball.
    unseen: u64,
    stop: Option<Stop>,
}

/// Isolates the roots that may lie in the region, and places them. `tolerance` is `None` if they
/// will only be counted.
fn survey(p: &Exact, region: &Region, tolerance: Option<Lower>, driver: &Driver) -> Survey {
    let outline = Outline::new(region);
    let mut survey = match gather::on_real_line(p, region, &outline, tolerance, driver) {
        Ok(Some(candidates)) => Survey { candidates, unseen: 0, stop: None },
        Ok(None) => {
            let first = tolerance.map_or(Lower::two_to(-COUNTING_BITS), |tolerance| {
                tolerance.max(Mag::two_to(-CHEAP_BITS))
            });
            gather::in_plane(p, &outline, first, driver)
        }
        Err(stop) => Survey { candidates: Vec::new(), unseen: p.degree(), stop: Some(stop) },
    };
    if survey.stop.is_none() {
        survey.stop = place::decide(&mut survey.candidates, &outline, driver).err();
    }
    survey.candidates.retain(|candidate| !candidate.is_outside());
    survey
}

pub(crate) fn roots(p: &Exact, region: &Region, driver: &Driver) -> Roots {
    let tolerance = driver.tolerance();
    let Survey { candidates, stop, .. } = survey(p, region, Some(tolerance), driver);
    let (mut entries, places): (Vec<Entry>, Vec<Places>) =
        candidates.into_iter().map(|candidate| (candidate.entry, candidate.places)).unzip();
    let mut stop = stop.or_else(|| all::refine_all(&mut entries, tolerance, driver).err());
    let printed = all::print_all(&entries, &mut stop, driver);
    let mut roots = Vec::with_capacity(2 * printed.len());
    for (printed, places) in printed.into_iter().zip(places) {
        let Some((root, _)) = printed else { continue };
        let [own, conjugate] =
            places.map(|place| place.map_or(Some(Location::Undecided), Place::location));
        roots.extend(conjugate.map(|_| Root { location: conjugate, ..root.mirrored() }));
        roots.extend(own.map(|_| Root { location: own, ..root }));
    }
    Roots::new(p.degree(), roots, Some(region.clone()), stop, driver)
}

pub(crate) fn count(p: &Exact, region: &Region, driver: &Driver) -> Count {
    let stride = p.stride();
    let (Tally { inside, boundary }, undecided, stop) = match region.raised(stride) {
        Some(disc) => {
            let (tally, undecided, stop) = tally(&p.deflated(stride), &disc, driver);
            (tally.inflated(p), stride as u64 * undecided, stop)
        }
        None => tally(p, region, driver),
    };
    Count { degree: p.degree(), region: region.clone(), inside, boundary, undecided, stop }
}

/// The roots that are placed, the number that are not, and why.
fn tally(p: &Exact, region: &Region, driver: &Driver) -> (Tally, u64, Option<Stop>) {
    let Survey { candidates, unseen: mut undecided, stop } = survey(p, region, None, driver);
    let mut tally = Tally::default();
    for Candidate { entry: Entry { root, .. }, places } in candidates {
        for place in places {
            match place {
                Some(place) => tally.add(place, root.count()),
                None => undecided += root.count(),
            }
        }
    }
    (tally, undecided, stop.filter(|_| undecided > 0))
}

/// Numbers of roots, with multiplicity.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Tally {
    inside: u64,
    boundary: u64,
}

impl Tally {
    fn inflated(self, p: &Exact) -> Self {
        let stride = p.stride() as u64;
        Self {
            inside: stride * self.inside + p.zero_roots() as u64,
            boundary: stride * self.boundary,
        }
    }

    fn add(&mut self, place: Place, count: u64) {
        match place {
            Place::Inside => self.inside += count,
            Place::Boundary => self.boundary += count,
            Place::Outside => {}
        }
    }
}
