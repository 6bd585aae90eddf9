//! Proving a stored answer again, from the polynomial alone. See `proofs/verify.md`.
//!
//! A claim supplies only the points to start from. The solver turns them into certificates, and every
//! step from there is a predicate of the trusted core.

mod claim;
mod completeness;
mod count;
mod fault;
mod form;
mod location;

mod remarks;
mod target;
mod witness;

pub(crate) use claim::Remarks;
pub use claim::{Claim, ClaimedRoot, Outcome, Verification};

use crate::driver::{Driver, Need, Options};
use crate::error::Result;
use crate::trusted::answer::Kind;
use crate::trusted::certify::cover::{Factor, Squarefree};
use crate::trusted::source::Polynomial;
use crate::words::counted;
use fault::{Doubt, Fault};
use location::Judge;
use target::Target;
use witness::Evidence;

/// Counting one disc on its own costs as much as finding this many roots at once.
const ROOTS_PER_DISC: u64 = 200;

/// Proves or refutes everything that `claim` states about the roots of `polynomial`: the degree,
/// that the discs are disjoint, each count, kind, realness and location, the size of the discs,
/// and completeness. [`Verification::unchecked`] names whatever else a stored answer holds.
///
/// Nothing in the claim is trusted. With exact coefficients every claim is decided, unless a limit stops it.
/// With uncertain ones, a claim is proved or false only if it is so for the whole set. Of the
/// options, only the limits and threads matter.
///
/// ```
/// use encircle::{Claim, Options, Outcome, Polynomial};
/// let (p, options) = (Polynomial::from_descending([1, 0, 0, -2])?, Options::new());
/// let mut claim = Claim::from(&encircle::roots(&p, &options)?);
/// assert_eq!(encircle::verify(&p, &claim, &options)?.outcome, Outcome::Proved);
/// claim.roots[0].real = Some(true);
/// assert_eq!(encircle::verify(&p, &claim, &options)?.outcome, Outcome::False);
/// # Ok::<(), encircle::Error>(())
/// ```
pub fn verify(polynomial: &Polynomial, claim: &Claim, options: &Options) -> Result<Verification> {
    let driver = Driver::new(options)?;
    form::validate(claim)?;
    let bits = claim.roots.first().map_or(0, |root| root.disc.length());
    Need::Proof { discs: claim.roots.len(), bits }.require()?;
    let is_exact = polynomial.exact().is_some();
    let mut result = prove(polynomial, claim, (is_exact, false), &driver);
    // Multiple roots, and roots exactly on an edge, can be decided only by exact algebra.
    if result.as_ref().is_err_and(|fault| fault.outcome == Outcome::Undecided) {
        if let Some(expanded) = polynomial.expanded(&driver) {
            result = prove(&expanded, claim, (is_exact, false), &driver);
        } else if polynomial.is_algebraic() {
            result = prove(polynomial, claim, (is_exact, true), &driver);
        }
    }
    driver.fitted()?;
    Ok(match result {
        Ok(()) => claim.proved(),
        Err(Fault { outcome, reason, disc }) => {
            let disc = disc.map(|i| (i, claim.roots[i].disc.clone()));
            Verification { outcome, reason, disc, unchecked: Vec::new() }
        }
    })
}

/// `is_exact` says that the solver had exact coefficients, and not a program that expands to them.
/// `by_norm` asks for all the roots of an algebraic polynomial.
fn prove(
    polynomial: &Polynomial,
    claim: &Claim,
    (is_exact, by_norm): (bool, bool),
    driver: &Driver,
) -> Result<(), Fault> {
    let total = form::check_counts(claim, polynomial.degree())?;
    remarks::check(claim, total)?;
    let targets = driver.map(claim.roots.len(), 100.0, |i| Target::new(&claim.roots[i], driver));
    form::check_sizes(claim, &targets, is_exact)?;
    form::check_kinds(claim)?;
    let gaps = form::check_disjoint(&targets, driver)?;
    let multiples = claim.roots.iter().filter(|root| root.kind == Some(Kind::Multiple));
    let distinct = polynomial.degree() - multiples.map(|root| root.count - 1).sum::<u64>();
    let (mut evidence, count) = match by_norm
        || polynomial.exact().is_some() && ROOTS_PER_DISC * targets.len() as u64 > distinct
    {
        true => witness::from_cover(polynomial, claim.region.as_ref(), (&targets, &gaps), driver),
        false => (targets.iter().map(|_| Evidence::None).collect(), None),
    };
    // Only a disc without a witness needs the factors.
    let is_enough = evidence.iter().all(Evidence::is_witness);
    let factors = if is_enough { Vec::new() } else { Squarefree::factors_of(polynomial, driver)? };

    // The other discs are counted one by one, and those most likely to be wrong come first.
    let mut doubt = Doubt::default();
    let mut single: Vec<bool> = evidence.iter().map(Evidence::is_witness).collect();
    let mut rest: Vec<usize> = (0..targets.len()).filter(|&i| !single[i]).collect();
    rest.sort_by_key(|&i| !matches!(evidence[i], Evidence::Suspect | Evidence::Several));
    for (done, batch) in (0..).step_by(16).zip(rest.chunks(16)) {
        driver.progress("verify", done, rest.len() as u64);
        let cost = 300.0 * polynomial.length() as f64;
        let counts =
            driver.map(batch.len(), cost, |k| count::prove(&factors, &targets[batch[k]], driver));
        for (&i, result) in batch.iter().zip(counts) {
            match doubt.note(result.map_err(|fault| fault.at(i)))? {
                Some(one_root) => single[i] = one_root,
                None => evidence[i] = Evidence::Uncounted,
            }
        }
        driver.check()?;
    }

    let mut in_region = 0;
    let judge = Judge::new(polynomial, &factors, claim);
    for (i, (target, evidence)) in targets.iter().zip(evidence).enumerate() {
        if matches!(evidence, Evidence::Uncounted) {
            continue;
        }
        if matches!(evidence, Evidence::Several) {
            return Err(Fault::refuted("it holds distinct roots, not one multiple root").at(i));
        } else if target.stated.kind == Some(Kind::Multiple) && !single[i] {
            doubt.0.get_or_insert(
                Fault::undecided("only exact coefficients can show that its roots are equal").at(i),
            );
        }
        let placed = judge.check(target, single[i], evidence, driver);
        in_region += doubt.note(placed.map_err(|fault| fault.at(i)))?.unwrap_or(0);
    }
    doubt.0.map_or(Ok(()), Err)?;
    match &claim.region {
        Some(region) if claim.complete && total < polynomial.degree() => {
            completeness::prove(polynomial, region, count, in_region, driver)
        }
        _ => Ok(()),
    }
}
