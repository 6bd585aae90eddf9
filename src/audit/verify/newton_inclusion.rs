//! The fast proof, for exact coefficients and discs whose counts add up to the degree.
//!
//! One Newton correction at each centre isolates all the roots of a factor at once, each in a ball
//! far smaller than its disc. A disc that holds such a ball holds at least its count. If every disc
//! does, none can hold more.

use super::witness::{Evidence, Witness, confirm};
use super::{Factor, Target};
use crate::driver::{Driver, Stop};
use crate::trusted::algebra::Exact;
use crate::trusted::ball::{AnyBall, Ball, Lower, Upper};
use crate::trusted::certify::Isolated;
use crate::trusted::certify::corrections::{Corrector, Site};
use crate::trusted::certify::cover::{Inclusions, Squarefree};
use crate::trusted::certify::newton::Correction;
use crate::trusted::source::Polynomial;

/// The most Newton steps from a centre that is too rough to isolate its root.
const STEPS: usize = 8;

/// The factors of `polynomial`, whose coefficients are `p`, and the evidence on each disc.
pub(super) fn prove(
    polynomial: &Polynomial,
    p: &Exact,
    targets: &[Target],
    gaps: &[Lower],
    driver: &Driver,
) -> Result<(Vec<Factor>, Vec<Evidence>), Stop> {
    let zero_roots = p.zero_roots() as u64;
    let is_origin = |target: &Target| zero_roots > 0 && target.ball().lower().is_zero();
    let with_count = |count: u64| -> Vec<usize> {
        let fits = |&i: &usize| targets[i].stated.count == count && !is_origin(&targets[i]);
        (0..targets.len()).filter(fits).collect()
    };
    // Where every root but 0 is stated to be simple, isolating them proves p/xᵐ squarefree.
    let presumed = with_count(1).len() == p.top() - p.zero_roots();
    let mut factors = if presumed {
        let both = [(Exact::from_integers([0, 1]), zero_roots), (p.deflated(1), 1)];
        let present = both.into_iter().filter(|(f, power)| *power > 0 && f.top() > 0);
        present.map(|(f, power)| (Polynomial::new(f), power)).collect()
    } else {
        Squarefree::factors_of(polynomial, driver)?
    };
    let first_guess =
        |t: &Target| if t.stated.count > 1 { Evidence::Suspect } else { Evidence::None };
    let mut evidence: Vec<_> = targets.iter().map(first_guess).collect();
    let mut isolated = true;
    for factor in &factors {
        let Some(f) = factor.0.exact().filter(|f| f.zero_roots() == 0) else { continue };
        let own = with_count(factor.1);
        let chosen: Vec<_> = own.iter().map(|&i| (&targets[i], gaps[i])).collect();
        let (found, all) = if own.len() == f.top() {
            witness_each(factor, &chosen, driver)?
        } else {
            (Vec::new(), false)
        };
        own.into_iter().zip(found).for_each(|(i, found)| evidence[i] = found);
        isolated &= all;
    }
    if presumed && !isolated {
        factors = Squarefree::factors_of(polynomial, driver)?;
    }
    Ok((factors, evidence))
}

/// The evidence on as many discs as f has roots, and whether those roots were isolated. Unless
/// they were, there is no witness.
fn witness_each(
    (f, power): &Factor,
    discs: &[(&Target, Lower)],
    driver: &Driver,
) -> Result<(Vec<Evidence>, bool), Stop> {
    let corrections = correct(f, discs, driver)?;
    let Ok(set) = Inclusions::of_corrections(f, &corrections, driver).separate(driver)? else {
        let judge = |((correction, _), (target, _)): (&(Correction, bool), &(&Target, Lower))| {
            let missed = correction.target().offset_from(&target.ball()).excludes_zero();
            if missed { Evidence::Suspect } else { Evidence::None }
        };
        return Ok((corrections.iter().zip(discs).map(judge).collect(), false));
    };
    let witness = |((mut root, _), (correction, _)): ((Isolated, _), &(Correction, bool))| {
        root.lend().contract(correction);
        Some(Witness { root, power: *power })
    };
    let witnesses = set.into_groups().zip(&corrections).map(witness);
    Ok((confirm(witnesses.zip(discs.iter().map(|disc| disc.0)), driver), true))
}

/// A correction for each disc. For a real f, a disc that mirrors the one before it shares its work.
fn correct(
    f: &Polynomial,
    discs: &[(&Target, Lower)],
    driver: &Driver,
) -> Result<Vec<(Correction, bool)>, Stop> {
    let is_mirror = |i: usize| {
        let [before, this] = [i.saturating_sub(1), i].map(|i| &discs[i].0.stated.disc);
        f.is_real()
            && this.im.sign().is_gt()
            && before.re == this.re
            && -before.im.clone() == this.im
    };
    let mirrors: Vec<bool> = (0..discs.len()).map(is_mirror).collect();
    let own: Vec<_> =
        discs.iter().zip(&mirrors).filter(|pair| !pair.1).map(|pair| *pair.0).collect();
    let mut found = converge(f, &own, driver)?.into_iter();
    let mut all: Vec<(Correction, bool)> = Vec::with_capacity(discs.len());
    for mirror in mirrors {
        let next =
            if mirror { all.last().and_then(|last| last.0.mirrored(f)) } else { found.next() };
        all.extend(next.map(|correction| (correction, false)));
    }
    Ok(all)
}

/// Corrections from the centres on, until each is small beside the distance to the other discs.
fn converge(
    f: &Polynomial,
    discs: &[(&Target, Lower)],
    driver: &Driver,
) -> Result<Vec<Correction>, Stop> {
    let corrector = Corrector::new(f).expect("f is exact, and f(0) ≠ 0");
    let bits = discs.iter().map(|(target, _)| target.bits).min().unwrap_or(0).clamp(64, 100);
    let tolerance = Lower::two_to(20 - i64::from(bits));
    let quick = |points: &mut dyn Iterator<Item = &AnyBall>| {
        corrector.quick(&points.map(AnyBall::to_wide).collect::<Vec<_>>(), tolerance, driver)
    };
    let mut corrections = quick(&mut discs.iter().map(|(target, _)| &target.centre))?;
    let room = |i: usize| {
        let (target, gap) = discs[i];
        let least = target.centre.upper().scale(-i64::from(target.bits));
        (target.radius.upper() + gap.value()).max(least).min(target.ball().upper()).value()
    };
    let reach = Upper::count(f.degree()).scale(4);
    // Each disc that needs another step, and whether hardware floats have failed it.
    let mut pending: Vec<(usize, bool)> = (0..discs.len()).map(|i| (i, false)).collect();
    for step in 0..STEPS {
        pending.retain(|&(i, _)| corrections[i].step().upper() * reach > room(i));
        let (mut rough, mut fine) = (Vec::new(), Vec::new());
        for (i, needs_bits) in &mut pending {
            let (last, centre) = (&corrections[*i], &discs[*i].0.centre);
            let sharp = last.step().radius().scale(4) < last.step().lower();
            *needs_bits |= !sharp || last.step().lower().scale(45) < centre.upper();
            let from = match (sharp, step) {
                (_, 0) if *needs_bits => centre.clone(),
                (true, _) => last.target(),
                (false, _) => last.point().clone(),
            };
            if !*needs_bits {
                rough.push((*i, from));
            } else if !from.lower().is_zero() && !room(*i).is_zero() {
                fine.push((*i, Site::new(&from, room(*i), None)));
            }
        }
        let (indices, sites): (Vec<_>, Vec<_>) = fine.into_iter().unzip();
        if !rough.is_empty() {
            let found = quick(&mut rough.iter().map(|(_, point)| point))?;
            rough.iter().zip(found).for_each(|((i, _), found)| corrections[*i] = found);
        }
        if !sites.is_empty() {
            let found = corrector.precise(&sites, driver)?;
            indices.into_iter().zip(found).for_each(|(i, found)| corrections[i] = found);
        }
    }
    Ok(corrections)
}
