//! What a claim must meet whatever its roots are: sums, digits and disjointness.

use super::{Claim, Fault, Target, counted};
use crate::audit::{enclose, shapes};
use crate::driver::Driver;
use crate::error::{Error, Result};
use crate::limits::MAX_DIGITS;
use crate::trusted::answer::Kind;
use crate::trusted::ball::{AnyBall, Ball, Mag};
use crate::trusted::certify::cover;
use crate::trusted::number::power_of_ten;

/// Refuses a claim that has no meaning, or is past a limit.
pub(super) fn validate(claim: &Claim) -> Result<()> {
    let located = claim.roots.iter().position(|root| root.location.is_some());
    match (claim.digits, located) {
        (Some(digits), _) if digits > MAX_DIGITS => Err(Error::limit(format!(
            "the answer's {digits} digits are past the limit of {MAX_DIGITS}"
        ))),
        (_, Some(i)) if claim.region.is_none() => Err(Error::invalid(format!(
            "disc {} has a location, but the answer names no region",
            i + 1
        ))),
        _ => Ok(()),
    }
}

/// Returns the sum of the counts.
pub(super) fn check_counts(claim: &Claim, degree: u64) -> Result<u64, Fault> {
    if claim.degree != degree {
        return Err(Fault::refuted(format!("the degree is {degree}, not {}", claim.degree)));
    }
    for (i, root) in claim.roots.iter().enumerate() {
        let kind = match (root.kind, root.count) {
            (Some(Kind::Simple), 0 | 2..) => "simple",
            (Some(Kind::Multiple), ..2) => "multiple",
            _ => continue,
        };
        return Err(Fault::refuted(format!("a {kind} root cannot have count {}", root.count)).at(i));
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

pub(super) fn check_digits(claim: &Claim, targets: &[Target]) -> Result<(), Fault> {
    let Some(digits) = claim.digits.filter(|_| claim.complete) else {
        return Ok(());
    };
    let scale = enclose::ten_to(digits.into());
    let is_narrow = |Target { stated, centre, radius, .. }: &Target| {
        let exactly = || {
            let scaled = stated.disc.radius.to_rational() * power_of_ten(digits);
            scaled.square() <= stated.disc.centre().norm()
        };
        radius.upper().mul_up(scale.upper()) <= centre.lower()
            || radius.lower().mul_down(scale.lower()) <= centre.upper() && exactly()
    };
    let is_cluster = |t: &Target| t.stated.kind == Some(Kind::Cluster) && t.stated.count > 1;
    match targets.iter().position(|t| !is_cluster(t) && !is_narrow(t)) {
        Some(i) => {
            Err(Fault::refuted(format!("it is too wide for {}", counted(digits.into(), "digit")))
                .at(i))
        }
        None => Ok(()),
    }
}

/// Returns a lower bound on the distance from each disc to the others, which may be 0.
pub(super) fn check_disjoint(targets: &[Target], driver: &Driver) -> Result<Vec<Mag>, Fault> {
    let balls: Vec<AnyBall> = targets.iter().map(Target::ball).collect();
    let gaps = cover::gaps(&balls.iter().collect::<Vec<_>>(), driver)?;
    let close: Vec<usize> = (0..gaps.len()).filter(|&i| gaps[i].is_zero()).collect();
    for (k, &i) in close.iter().enumerate() {
        driver.check()?;
        let meets = |&&j: &&usize| {
            !balls[i].offset_from(&balls[j]).excludes_zero()
                && shapes::meet(&targets[i].stated.disc, &targets[j].stated.disc)
        };
        if let Some(j) = close[k + 1..].iter().find(meets) {
            return Err(Fault::refuted(format!("it meets disc {}", j + 1)).at(i));
        }
    }
    Ok(gaps)
}
