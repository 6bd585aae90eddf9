//! Roots from uncertain or computed coefficients.
//!
//! The roots of a nearby exact polynomial are found first, and discs around them are then proved
//! for the whole set. The precision doubles for as long as that makes the discs smaller.

mod groups;

use std::f64::consts::LOG10_2;

use super::all::isolate;
use crate::driver::{Driver, Need, Stop};
use crate::error::Result;
use crate::trusted::answer::{Count, Kind, Location, Region, Roots};
use crate::trusted::ball::{Ball, Lower, Mag, Upper};
use crate::trusted::certify::Isolated;
use crate::trusted::certify::boundary::{Outline, Place};
use crate::trusted::certify::cluster::{Enclosure, Factored};
use crate::trusted::evaluate::Perturbed;
use crate::trusted::source::inexact::Inexact;

const STAGE: &str = "enclosure";

const FIRST_BITS: u32 = 128;

/// The nearby roots are found to this many bits fewer than the coefficients have.
const GUARD_BITS: u32 = 48;

/// A root is followed toward a boundary, or toward 0, for this many bits beyond the digits.
const DECISION_BITS: u32 = 2048;

/// A disc that may meet the region, with its location there.
type Placed = (Enclosure, Option<Location>);

/// What one precision proves.
#[derive(Default)]
struct Survey {
    discs: Vec<Placed>,
    /// How many roots are in no disc at all.
    unseen: u64,
}

/// The discs that the coefficients give at one precision.
fn enclose(p: &Inexact, bits: u32, driver: &Driver) -> Result<Vec<Enclosure>, Stop> {
    driver.reserve(Need::Coefficients { count: p.degree(), bits: 0 })?;
    let balls = p.coefficients(bits);
    if !balls.iter().all(Ball::is_finite) {
        let reason = format!("the coefficients have no finite bounds at {bits} bits");
        return Err(Stop::Undecidable(reason));
    }
    let zeros = balls.iter().take_while(|a| a.upper().is_zero()).count();
    if !balls[balls.len() - 1].excludes_zero() {
        return Ok(Vec::new());
    }
    let nearby = Perturbed::new(&balls[zeros..]);
    let tolerance = Lower::two_to(-i64::from(bits.saturating_sub(GUARD_BITS).max(bits / 2)));
    let (mut roots, mut upper): (Vec<Isolated>, _) = (Vec::new(), Vec::new());
    for root in isolate(&nearby.exact, tolerance, driver)?.into_iter().map(|solved| solved.root) {
        let paired = p.is_real() && root.is_real() == Some(false);
        if !paired || root.ball().imaginary_part().parts().0.re > 0.0 {
            upper.extend(std::iter::repeat_n(roots.len(), 1 + usize::from(paired)));
            let mirror = paired.then(|| root.mirrored());
            roots.extend([Some(root), mirror].into_iter().flatten());
        }
    }
    upper.extend((zeros > 0).then_some(roots.len()));
    match Factored::new(nearby, &roots, zeros as u64, p.is_real()) {
        Some(set) => groups::enclose(&set, &upper, tolerance.scale(-4), driver),
        None => Ok(Vec::new()),
    }
}

impl Survey {
    fn new(p: &Inexact, discs: Vec<Enclosure>, outline: Option<&Outline>) -> Self {
        let unseen = p.degree() - discs.iter().map(|disc| disc.root().count).sum::<u64>();
        let place = |disc: Enclosure| {
            let Some(outline) = outline else { return Some((disc, None)) };
            let place = outline.place(disc.ball(), disc.root().real);
            let location = place.map_or(Some(Location::Undecided), Place::location)?;
            Some((disc, Some(location)))
        };
        Self { discs: discs.into_iter().filter_map(place).collect(), unseen }
    }

    /// The discs that are not yet placed, or lack the digits if those are wanted.
    fn open(&self, with_digits: bool, driver: &Driver) -> Vec<&Placed> {
        let (tolerance, limit) = (driver.tolerance(), driver.options.cluster_radius.as_ref());
        let is_rough = |disc: &Enclosure| {
            let root = disc.root();
            disc.relative_radius() > tolerance
                && !(root.kind == Kind::Cluster
                    && limit.is_some_and(|limit| root.disc.radius.to_rational() <= *limit))
        };
        let is_open = |(disc, location): &&Placed| {
            *location == Some(Location::Undecided) || with_digits && is_rough(disc)
        };
        self.discs.iter().filter(is_open).collect()
    }

    /// Why more precision will not complete the answer.
    fn excuse(&self, p: &Inexact, open: &[&Placed], bits: u32, driver: &Driver) -> String {
        let cause = match p.is_uncertain() {
            true => "the coefficients are too uncertain".into(),
            false => format!("{bits} bits of the coefficients are not enough"),
        };
        let undecided = open.iter().filter(|disc| disc.1 == Some(Location::Undecided));
        let undecided: u64 = undecided.map(|disc| disc.0.root().count).sum();
        let worst = open.iter().map(|disc| disc.0.relative_radius()).fold(Upper::ZERO, Upper::max);
        if self.unseen > 0 {
            format!("{cause} to keep {} of the roots apart from the others", self.unseen)
        } else if undecided > 0 {
            format!("{cause} to place {undecided} of the roots, which may lie on the boundary")
        } else if worst >= Mag::ONE {
            format!("{cause} to tell a root from 0, so it has no correct digits")
        } else {
            let (asked, given) = (driver.options.digits, (-worst.log2() * LOG10_2) as u32);
            format!("{cause} for {asked} digits: they support {given} in the widest disc")
        }
    }
}

/// Whether the discs at these places stay as wide at a higher precision.
fn is_input_the_limit(p: &Inexact, bits: u32, discs: &[&Placed]) -> bool {
    let [now, later] = [bits, 2 * bits].map(|bits| Perturbed::new(&p.coefficients(bits)));
    let blur = |nearby: &Perturbed, reach| nearby.perturbation(reach).scale(nearby.exponent);
    let resolution = Mag::two_to(i64::from(GUARD_BITS) + 8 - i64::from(bits));
    let stays = |reach: Upper| blur(&later, reach).scale(1) >= blur(&now, reach).value();
    let is_stuck = |(disc, _): &&Placed| {
        stays(disc.ball().upper()) && (disc.relative_radius() > resolution || !p.is_uncertain())
    };
    if discs.is_empty() { stays(Upper::ONE) } else { discs.iter().all(is_stuck) }
}

/// Doubles the precision until every disc meets the goal, or cannot.
fn survey(
    p: &Inexact,
    region: Option<&Region>,
    with_digits: bool,
    driver: &Driver,
) -> (Survey, Option<Stop>) {
    let outline = region.map(Outline::new);
    let goal = if with_digits { -driver.tolerance().log2() as u32 } else { 0 } + GUARD_BITS + 8;
    let mut best = Survey { discs: Vec::new(), unseen: p.degree() };
    let first = if p.is_uncertain() { FIRST_BITS } else { goal.max(FIRST_BITS) };
    let outcome = driver.double(STAGE, first, |bits| {
        best = Survey::new(p, enclose(p, bits, driver)?, outline.as_ref());
        let open = best.open(with_digits, driver);
        if open.is_empty() && best.unseen == 0 {
            return Ok(Some(()));
        }
        // A disc that misses 0 will get its digits. One on 0 or on a boundary may stay there.
        let may_stay = |(disc, location): &&Placed| {
            disc.ball().lower().is_zero() || *location == Some(Location::Undecided)
        };
        let patient = bits < goal + DECISION_BITS;
        let hopeful: Vec<&Placed> =
            open.iter().copied().filter(|disc| patient || !may_stay(disc)).collect();
        if hopeful.is_empty() && best.unseen == 0 || is_input_the_limit(p, bits, &hopeful) {
            return Err(Stop::Undecidable(best.excuse(p, &open, bits, driver)));
        }
        Ok(None)
    });
    (best, outcome.err())
}

pub(crate) fn roots(p: &Inexact, region: Option<&Region>, driver: &Driver) -> Result<Roots> {
    let (survey, stop) = survey(p, region, true, driver);
    let roots = survey.discs.into_iter().map(|(disc, location)| disc.into_root(location));
    Ok(Roots::new(p.degree(), roots.collect(), region.cloned(), stop, driver))
}

pub(crate) fn count(p: &Inexact, region: &Region, driver: &Driver) -> Result<Count> {
    let (survey, stop) = survey(p, Some(region), false, driver);
    let at = |location| -> u64 {
        let discs = survey.discs.iter().filter(|disc| disc.1 == Some(location));
        discs.map(|disc| disc.0.root().count).sum()
    };
    Ok(Count {
        degree: p.degree(),
        region: region.clone(),
        inside: at(Location::Inside),
        boundary: at(Location::Boundary),
        undecided: at(Location::Undecided) + survey.unseen,
        stop,
    })
}
