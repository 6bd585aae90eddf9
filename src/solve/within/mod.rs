//! Regions for exact coefficients, with every boundary decided.

mod gather;
mod place;
#[cfg(test)]
mod tests;

use std::sync::{Arc, OnceLock};

use crate::answer::{Count, Location, Region, Root, Roots};
use crate::ball::Mag;
use crate::certify::Isolated;
use crate::certify::real::{Outline, Place, Tally};
use crate::driver::{Driver, Stop};
use crate::number::Decimal;
use crate::poly::{Evaluate, Exact};
use crate::refine::newton::refine_to;

/// Up to this many bits, all the roots together cost little more than isolating them.
const CHEAP_BITS: i64 = 80;
/// Balls of this many bits place nearly all the roots that are not on the boundary.
const COUNTING_BITS: i64 = 30;
/// Up to this degree, a centre off the real axis is tested for being the root itself.
const PIN_DEGREE: usize = 64;

/// A distinct root that may lie in the region.
struct Candidate {
    root: Isolated,
    /// A divisor of the polynomial that has the root as a simple root.
    factor: Arc<Exact>,
    /// The place of the root, and of its conjugate. A root that does not stand for its conjugate
    /// as well has [`Place::Outside`] there.
    places: [Option<Place>; 2],
}

impl Candidate {
    fn new(root: Isolated, factor: Arc<Exact>, paired: bool, outline: &Outline) -> Self {
        let place = |ball| outline.place(ball, root.is_real());
        let conjugate = root.ball().conj();
        let places =
            [place(root.ball()), if paired { place(&conjugate) } else { Some(Place::Outside) }];
        Self { root, factor, places }
    }

    fn is_outside(&self) -> bool {
        self.places == [Some(Place::Outside); 2]
    }

    /// The printed roots that may lie in the region, and whether they meet the tolerance.
    fn print(&self, tolerance: Mag) -> ([Option<Root>; 2], bool) {
        let Some((mut root, meets)) = self.root.to_root(tolerance, None) else {
            return ([None, None], false);
        };
        let is_short = |x: &Decimal| x.small_mantissa().is_some() && x.exponent().abs() < 400;
        if (root.real == Some(true) || self.factor.top() <= PIN_DEGREE)
            && [&root.disc.re, &root.disc.im].into_iter().all(is_short)
        {
            root.pin(|centre| self.factor.vanishes_at(centre));
        }
        let [own, conjugate] =
            self.places.map(|place| place.map_or(Some(Location::Undecided), Place::location));
        let mirrored = conjugate.map(|_| Root { location: conjugate, ..root.mirrored() });
        ([own.map(|_| Root { location: own, ..root }), mirrored], meets)
    }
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
fn survey(p: &Exact, region: &Region, tolerance: Option<Mag>, driver: &Driver) -> Survey {
    let outline = Outline::new(region);
    let mut survey = match gather::on_real_line(p, region, &outline, tolerance, driver) {
        Ok(Some(candidates)) => Survey { candidates, unseen: 0, stop: None },
        Ok(None) => {
            let first = tolerance.map_or(Mag::two_to(-COUNTING_BITS), |tolerance| {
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

/// Runs `work` on each candidate, in parallel, and returns a stop if any of them met one.
fn try_each(
    candidates: &mut [&mut Candidate],
    bits: f64,
    driver: &Driver,
    work: impl Fn(&mut Candidate) -> Result<(), Stop> + Sync + Send,
) -> Result<(), Stop> {
    let terms = candidates.first().map_or(0, |candidate| candidate.factor.terms().len());
    let stopped = OnceLock::new();
    driver.for_each(candidates, terms as f64 * (300.0 + bits * bits / 2e4), |candidate| {
        if let Err(stop) = driver.check().and_then(|()| work(candidate)) {
            stopped.get_or_init(|| stop);
        }
    });
    stopped.into_inner().map_or(Ok(()), Err)
}

pub(crate) fn roots(p: &Exact, region: &Region, driver: &Driver) -> Roots {
    let tolerance = driver.tolerance();
    let Survey { mut candidates, stop, .. } = survey(p, region, Some(tolerance), driver);
    let mut stop = stop.or_else(|| {
        let mut rough: Vec<_> =
            candidates.iter_mut().filter(|candidate| !candidate.root.meets(tolerance)).collect();
        let refine = |c: &mut Candidate| refine_to(&*c.factor, &mut c.root, tolerance, driver);
        try_each(&mut rough, tolerance.log2(), driver, refine).err()
    });
    let cost = 400.0 + f64::from(driver.options.digits).powf(1.4) * 3.0;
    let printed = driver.map(candidates.len(), cost, |i| candidates[i].print(tolerance));
    if stop.is_none() && printed.iter().any(|(_, meets)| !meets) {
        stop = Some(Stop::Undecidable("a root is too large or too small to print".into()));
    }
    let roots = printed.into_iter().flat_map(|(pair, _)| pair).flatten().collect();
    Roots::new(p.degree(), roots, Some(region.clone()), stop, driver)
}

pub(crate) fn count(p: &Exact, region: &Region, driver: &Driver) -> Count {
    let Survey { candidates, unseen: mut undecided, stop } = survey(p, region, None, driver);
    let mut tally = Tally::default();
    for Candidate { root, places, .. } in candidates {
        for place in places {
            match place {
                Some(place) => tally.add(place, root.count()),
                None => undecided += root.count(),
            }
        }
    }
    let (Tally { inside, boundary }, stop) = (tally, stop.filter(|_| undecided > 0));
    Count { degree: p.degree(), region: region.clone(), inside, boundary, undecided, stop }
}
