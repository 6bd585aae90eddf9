//! Roots from uncertain or computed coefficients.
//!
//! The roots of the polynomial of their midpoints are found like those of any exact one, and discs
//! around them are then proved for the whole set. The precision doubles for as long as that helps.

mod groups;

use std::f64::consts::LOG10_2;

use super::all;
use super::finish::{DECISION_BITS, Found};
use crate::driver::{Driver, Need, Stop, lambda};
use crate::trusted::answer::{Goal, Root};
use crate::trusted::ball::{Ball, Mag, Upper};
use crate::trusted::certify::rouche::Neighbourhood;
use crate::trusted::certify::{Member, RootSet, Scope};
use crate::trusted::evaluate::Perturbed;
use crate::trusted::region::Region;
use crate::trusted::source::Polynomial;

const STAGE: &str = "enclosure";
/// The first roots have at most this many bits, which hardware floats give.
const FIRST_ROOT_BITS: f64 = 60.0;
/// The bits that the roots have beyond the digits asked for, and that a count works with.
const SPARE_BITS: f64 = 7.0;
const COUNTING_BITS: f64 = 30.0;
/// The bits of cancellation that the coefficients allow for.
const GUARD_BITS: u32 = 48;
/// A disc that is this many bits wider than the error of its centre owes its size to the coefficients.
const DOMINANT_BITS: i64 = 8;
/// Balls get this many more bits to decide, before algebraic coefficients go to exact algebra.
const BITS_BEFORE_ALGEBRA: f64 = 128.0;

/// The groups that the coefficients give at one precision, from roots of `root_bits`.
fn enclose(p: &Polynomial, bits: u32, root_bits: i64, driver: &Driver) -> Result<RootSet, Stop> {
    driver.reserve(Need::Coefficients { count: p.degree(), bits: 0 })?;
    driver.reserve_step(p.source().width(), bits)?;
    let Some(mut set) = Neighbourhood::new(p, bits) else {
        let is_bounded =
            p.source().coefficients(bits).is_some_and(|all| all.iter().all(Ball::is_finite));
        let reason =
            || Stop::Undecidable(format!("the coefficients have no finite bounds at {bits} bits"));
        return is_bounded.then(|| RootSet::empty(p, Scope::Plane)).ok_or_else(reason);
    };
    let found = all::isolate(set.midpoint(), Mag::two_to(-root_bits).down(), driver);
    found.stop.map_or(Ok(()), Err)?;
    set.factor(&found.set, driver)?;
    groups::enclose(&set, &found.set, p.is_real(), Mag::two_to(-root_bits - 4), driver)
}

/// A group that is not yet placed, or lacks its digits.
struct Open<'a> {
    member: &'a Member,
    relative_radius: Upper,
}

/// The groups that fall short, and that Newton's iteration on p cannot take the rest of the way.
fn open_groups<'a>(set: &'a RootSet, goal: Option<&Goal>, driver: &Driver) -> Vec<Open<'a>> {
    let (members, printing) = (set.members(), Goal::new(driver));
    let open = driver.map(members.len(), 1000.0, |i| {
        let (member, group) = (&members[i], members[i].group());
        let is_placed = member.is_placed();
        let can_iterate = !set.polynomial().is_uncertain()
            && group.suits_newton()
            && !group.ball().lower().is_zero();
        if is_placed && (can_iterate || goal.is_none_or(|goal| group.meets(goal.tolerance))) {
            return None;
        }
        let printed = group.to_root(&printing);
        let relative_radius =
            printed.as_ref().map_or(Upper::INFINITY, |(root, _)| Root::relative_radius(root));
        (!is_placed || !printed.is_some_and(|(_, meets)| meets))
            .then_some(Open { member, relative_radius })
    });
    open.into_iter().flatten().collect()
}

/// Why more precision will not complete the answer, with `unseen` roots in no disc.
fn why_incomplete(
    p: &Polynomial,
    open: &[Open],
    unseen: u64,
    bits: u32,
    driver: &Driver,
) -> String {
    let cause = match p.is_uncertain() {
        true => "the coefficients are too uncertain".into(),
        false => format!("{bits} bits of the coefficients are not enough"),
    };
    let undecided: u64 = open.iter().map(|open| open.member.count_at(None)).sum();
    let worst = open.iter().map(|open| open.relative_radius).fold(Upper::ZERO, Upper::max);
    if unseen > 0 {
        format!("{cause} to keep {unseen} of the roots apart from the others")
    } else if undecided > 0 {
        format!("{cause} to place {undecided} of the roots, which may lie on the boundary")
    } else if worst >= Mag::ONE {
        format!("{cause} to tell a root from 0, so it has no correct digits")
    } else {
        let (asked, given) = (driver.options.digits, (-worst.log2() * LOG10_2) as u32);
        format!("{cause} for {asked} digits: they support {given} in the widest disc")
    }
}

/// Whether these discs stay as wide at a higher precision.
fn is_input_the_limit(p: &Polynomial, bits: u32, root_bits: i64, discs: &[&Open]) -> bool {
    let at = |bits| p.source().coefficients(bits).map(|balls| Perturbed::new(&balls));
    let Some((now, later)) = at(bits).zip(at(2 * bits)) else { return true };
    let size = |set: &Perturbed, reach| set.perturbation(reach).scale(set.exponent).value();
    let stays = |reach: Upper| size(&later, reach).scale(1) >= size(&now, reach);
    // The perturbation is a sum of powers, so a sample of the moduli tells how it behaves.
    let mut sizes: Vec<Mag> =
        discs.iter().map(|open| open.member.group().ball().upper().value()).collect();
    sizes.sort_unstable();
    let sample =
        sizes.iter().step_by(sizes.len() / 32 + 1).chain([sizes.last().unwrap_or(&Mag::ONE)]);
    let is_wide = |open: &&Open| open.relative_radius > Mag::two_to(DOMINANT_BITS - root_bits);
    (!p.is_uncertain() || discs.iter().all(is_wide))
        && sample.into_iter().all(|size| stays(size.up()))
}

/// Isolates the roots in a region, until each group meets the goal, can be refined to it, or cannot.
pub(super) fn isolate(
    p: &Polynomial,
    region: Option<&Region>,
    goal: Option<&Goal>,
    driver: &Driver,
) -> Found {
    let wanted = goal.map_or(COUNTING_BITS, |goal| SPARE_BITS - goal.tolerance.log2());
    let mut first = Some(wanted.clamp(COUNTING_BITS, FIRST_ROOT_BITS));
    let mut best = RootSet::empty(p, Scope::of(region));
    let outcome =
        driver.double(STAGE, lambda(p.degree(), FIRST_ROOT_BITS, GUARD_BITS.into()), |bits| {
            let later = bits.saturating_sub(GUARD_BITS).max(bits / 2);
            let root_bits = first.take().map_or(later, |first| later.min(first as u32)).into();
            let set = enclose(p, bits, root_bits, driver)?;
            let unseen = p.degree() - set.count();
            best = set.restricted(region, driver);
            let open = open_groups(&best, goal, driver);
            if open.is_empty() && unseen == 0 {
                return Ok(Some(()));
            }
            // A disc that misses 0 will get its digits. One on 0 or on a boundary may stay there.
            let may_stay = |open: &Open| {
                open.member.group().ball().lower().is_zero() || !open.member.is_placed()
            };
            let is_patient = f64::from(bits) < wanted + BITS_BEFORE_ALGEBRA
                || f64::from(bits) < wanted + DECISION_BITS as f64 && !p.is_algebraic();
            let hopeful: Vec<&Open> =
                open.iter().filter(|open| is_patient || !may_stay(open)).collect();
            if hopeful.is_empty() && unseen == 0 || is_input_the_limit(p, bits, root_bits, &hopeful)
            {
                return Err(Stop::Undecidable(why_incomplete(p, &open, unseen, bits, driver)));
            }
            Ok(None)
        });
    // A stop does not keep Newton's iteration from the roots that it can refine.
    Found { is_placed: true, ..Found::new(best, outcome.err()) }
}
