//! What a claim must meet whatever its roots are: sums, sizes, kinds and disjointness.

use std::cell::LazyCell;

use rug::Rational;

use super::{Claim, Fault, Target, counted};
use crate::driver::Driver;
use crate::error::{Error, Result};
use crate::limits::{MAX_DIGITS, at_most};
use crate::trusted::answer::Kind;
use crate::trusted::answer::decimal_disc::ten_to;
use crate::trusted::ball::{AnyBall, Ball, Lower, Upper, WideBall};
use crate::trusted::certify::sweep::Sweep;
use crate::trusted::number::power_of_ten;

/// Refuses a claim that has no meaning, or is past a limit.
pub(super) fn validate(claim: &Claim) -> Result<()> {
    let digits = claim.digits.unwrap_or(0);
    at_most(digits, MAX_DIGITS, format_args!("the answer's {digits} digits are"), "")?;
    let cause = match claim.roots.iter().position(|root| root.location.is_some()) {
        Some(i) if claim.region.is_none() => {
            &format!("disc {} has a location, but the answer names no region", i + 1)
        }
        _ if claim.cluster_radius.as_ref().is_some_and(Rational::is_negative) => {
            "the answer's cluster radius is negative"
        }
        _ => return Ok(()),
    };
    Err(Error::invalid(cause))
}

/// Returns the sum of the counts.
pub(super) fn check_counts(claim: &Claim, degree: u64) -> Result<u64, Fault> {
    if claim.degree != degree {
        return Err(Fault::refuted(format!("the degree is {degree}, not {}", claim.degree)));
    }
    let total: u128 = claim.roots.iter().map(|root| u128::from(root.count)).sum();
    let must_reach = if claim.complete && claim.region.is_none() { degree } else { 0 };
    u64::try_from(total).ok().filter(|total| (must_reach..=degree).contains(total)).ok_or_else(
        || {
            let roots = counted(degree, "root");
            Fault::refuted(format!("the counts add up to {total}, but the polynomial has {roots}"))
        },
    )
}

/// A simple root has count 1, and the other kinds have more.
pub(super) fn check_kinds(claim: &Claim) -> Result<(), Fault> {
    for (i, root) in claim.roots.iter().enumerate() {
        let kind = match (root.kind, root.count) {
            (Some(Kind::Simple), 0 | 2..) => "simple root",
            (Some(Kind::Multiple), ..2) => "multiple root",
            (Some(Kind::Cluster), ..2) => "cluster",
            _ => continue,
        };
        return Err(Fault::refuted(format!("a {kind} cannot have count {}", root.count)).at(i));
    }
    Ok(())
}

/// Holds each cluster to the cluster radius if there is one, and every other disc to the digits.
///
/// Only exact coefficients can always be resolved down to that radius. With any others, a cluster
/// may meet the digits instead.
pub(super) fn check_sizes(claim: &Claim, targets: &[Target], is_exact: bool) -> Result<(), Fault> {
    if !claim.states_goal() {
        return Ok(());
    }
    let goal = claim.digits.map(|digits| (digits, ten_to(digits.into())));
    let is_narrow = |Target { stated, centre, radius, .. }: &Target, digits, scale: &WideBall| {
        let exactly = || {
            let scaled = stated.disc.radius.to_rational() * power_of_ten(digits);
            scaled.square() <= stated.disc.centre().norm()
        };
        radius.upper() * scale.upper() <= centre.lower()
            || radius.lower() * scale.lower() <= centre.upper() && exactly()
    };
    let is_within = |Target { stated, radius, .. }: &Target, limit: &Rational| {
        radius.upper() <= Lower::rational(limit)
            || radius.lower() <= Upper::rational(limit)
                && stated.disc.radius.to_rational() <= *limit
    };
    let missed = |target: &Target| {
        let has_digits = || goal.as_ref().is_some_and(|(n, scale)| is_narrow(target, *n, scale));
        match (target.stated.is_cluster(), &claim.cluster_radius) {
            (true, None) => None,
            (true, Some(limit)) if limit.is_positive() => {
                let fits = is_within(target, limit) || !is_exact && has_digits();
                (!fits).then(|| "the cluster radius".to_owned())
            }
            _ => claim.digits.filter(|_| !has_digits()).map(|n| counted(n.into(), "digit")),
        }
    };
    match targets.iter().enumerate().find_map(|(i, target)| Some((i, missed(target)?))) {
        Some((i, goal)) => Err(Fault::refuted(format!("it is too wide for {goal}")).at(i)),
        None => Ok(()),
    }
}

/// Returns a lower bound on the distance from each disc to the others, which may be 0.
pub(super) fn check_disjoint(targets: &[Target], driver: &Driver) -> Result<Vec<Lower>, Fault> {
    let balls: Vec<AnyBall> = targets.iter().map(Target::ball).collect();
    let gaps = Sweep::gaps(&balls, balls.len(), driver)?;
    let sweep = LazyCell::new(|| Sweep::new(&balls, driver));
    for i in (0..gaps.len()).filter(|&i| gaps[i].is_zero()) {
        driver.check()?;
        let meets = |&j: &usize| {
            j > i
                && !balls[i].offset_from(&balls[j]).excludes_zero()
                && targets[i].stated.disc.meets(&targets[j].stated.disc)
        };
        if let Some(j) = sweep.meeting(&balls[i]).filter(meets).min() {
            return Err(Fault::refuted(format!("it meets disc {}", j + 1)).at(i));
        }
    }
    Ok(gaps)
}
