//! What the checker needs beside the answer: the factors, and a witness for each distinct root.
//! `proofs/coq/certificate/Checker.v` checks them.

use rug::Rational;

use super::subject::Subject;
use super::witness::Witness;
use crate::driver::{Driver, Options, Stop};
use crate::solve::find;
use crate::trusted::algebra::{Exact, Term, gcd, squarefree_factors};
use crate::trusted::answer::{Disc, Root, Roots};
use crate::trusted::number::Gaussian;
use crate::trusted::source::Polynomial;

/// The roots of the factors are first found to this many digits more than the answer has.
const EXTRA_DIGITS: u32 = 12;
/// The digits are doubled until each root is seen to lie well inside its disc, or they pass this.
const MOST_DIGITS: u32 = 1 << 18;

/// The polynomial is `scale` times the product of the `factors`, each to its multiplicity.
pub(super) struct Hints {
    pub(super) scale: Gaussian,
    pub(super) factors: Vec<(Exact, u64)>,
    /// One list for each disc of the answer.
    pub(super) witnesses: Vec<Vec<Witness>>,
}

/// A disc around one root of the factor with this index.
struct FactorRoot {
    index: usize,
    disc: Disc,
}

impl Hints {
    /// The hints for a complete answer.
    pub(super) fn new(subject: &Subject, roots: &Roots, driver: &Driver) -> Result<Self, Stop> {
        let factors = factors(&subject.cleared, driver)?;
        let mut scale = subject.coefficients.last().cloned().unwrap_or_default();
        for (factor, multiplicity) in &factors {
            let lead = factor.leading();
            let inverse = Gaussian::new(lead.re, lead.im).recip().unwrap_or_default();
            scale = (0..*multiplicity).fold(scale, |scale, _| &scale * &inverse);
        }
        let solved: Vec<_> = factors.iter().map(|(f, _)| Polynomial::new(f.clone())).collect();
        let mut digits = roots.digits() + EXTRA_DIGITS;
        while digits <= MOST_DIGITS {
            let found = factor_roots(&solved, digits, driver)?;
            if let Some(witnesses) = witnesses(&solved, found, roots, driver)? {
                return Ok(Self { scale, factors, witnesses });
            }
            digits *= 2;
        }
        Err(Stop::undecidable("a root is too near another, or the rim of its disc, to certify"))
    }
}

/// Coprime squarefree factors with their multiplicities. Every real root belongs to a real factor,
/// whose change of sign shows that it is real.
fn factors(p: &Exact, driver: &Driver) -> Result<Vec<(Exact, u64)>, Stop> {
    let mut all = Vec::new();
    for (factor, multiplicity) in squarefree_factors(p, driver)? {
        if factor.is_real() {
            all.push((factor, multiplicity));
            continue;
        }
        let common = gcd(&factor, &factor.map_terms(Term::conj), driver)?;
        let parts = [common.divisor, common.quotients[0].primitive()];
        all.extend(parts.into_iter().filter(|f| f.degree() > 0).map(|f| (f, multiplicity)));
    }
    Ok(all)
}

fn factor_roots(
    factors: &[Polynomial],
    digits: u32,
    driver: &Driver,
) -> Result<Vec<FactorRoot>, Stop> {
    let options = Options { digits, cluster_radius: None, ..driver.options.clone() };
    let mut all = Vec::new();
    for (index, factor) in factors.iter().enumerate() {
        let found = driver.nested(&options, |driver| find(factor, None, driver));
        let roots = found.map_err(|error| Stop::undecidable(error.message()))?.into_roots();
        roots.stop().cloned().map_or(Ok(()), Err)?;
        all.extend(roots.iter().map(|root| FactorRoot { index, disc: root.disc().clone() }));
    }
    Ok(all)
}

/// The witnesses for each disc of the answer; `None` if the discs in `found` are too wide.
fn witnesses(
    factors: &[Polynomial],
    found: Vec<FactorRoot>,
    roots: &Roots,
    driver: &Driver,
) -> Result<Option<Vec<Vec<Witness>>>, Stop> {
    let Some(groups) = by_disc(found, roots, driver)? else { return Ok(None) };
    let mut all = Vec::new();
    for (printed, group) in roots.iter().zip(&groups) {
        let centres: Vec<_> = group.iter().map(|root| root.disc.centre()).collect();
        let mut witnesses = Vec::new();
        for (k, FactorRoot { index, disc }) in group.iter().enumerate() {
            driver.check()?;
            if let Some(point) = [printed.disc(), disc].iter().find(|d| d.radius().is_zero()) {
                witnesses.push(Witness::at(*index, &point.centre()));
                continue;
            }
            let factor = &factors[*index];
            let others = centres[..k].iter().chain(&centres[k + 1..]);
            let room = room(&centres[k], others, printed, factor.is_real());
            match Witness::near(*index, factor, disc, room, driver)? {
                Some(witness) => witnesses.push(witness),
                None => return Ok(None),
            }
        }
        all.push(witnesses);
    }
    Ok(Some(all))
}

/// Each root under the disc of the answer that holds it; `None` unless it meets exactly one.
fn by_disc(
    found: Vec<FactorRoot>,
    roots: &Roots,
    driver: &Driver,
) -> Result<Option<Vec<Vec<FactorRoot>>>, Stop> {
    let extent = |disc: &Disc| {
        let radius = disc.radius().to_rational();
        [disc.re(), disc.im()].map(|x| (x.to_rational() - &radius, x.to_rational() + &radius))
    };
    let extents: Vec<_> = roots.iter().map(|root| extent(root.disc())).collect();
    let mut groups: Vec<_> = roots.iter().map(|_| Vec::new()).collect();
    for root in found {
        driver.check()?;
        let own = extent(&root.disc);
        let mut met = (0..roots.len()).filter(|&k| {
            own.iter().zip(&extents[k]).all(|(a, b)| a.0 <= b.1 && b.0 <= a.1)
                && root.disc.meets(roots[k].disc())
        });
        let (Some(k), None) = (met.next(), met.next()) else { return Ok(None) };
        groups[k].push(root);
    }
    Ok(Some(groups))
}

/// A radius around `z` that stays inside the printed disc, clear of 0 and of the `others` in that
/// disc, and off the real axis where the checker must see that. Not positive if there is none.
fn room<'a>(
    z: &Gaussian,
    others: impl Iterator<Item = &'a Gaussian>,
    printed: &Root,
    is_real_factor: bool,
) -> Rational {
    let size = |z: Gaussian| z.re.abs().max(z.im.abs());
    // R − δ ≥ (R² − δ²)/2R, for the distance δ from the centre.
    let radius = printed.disc().radius().to_rational();
    let to_rim = (radius.clone().square() - (z - &printed.disc().centre()).norm()) / radius / 2;
    let is_off_axis = printed.is_real() == Some(false) || is_real_factor && !z.is_real();
    let gaps = others.map(|other| size(z - other)).chain([size(z.clone())]);
    gaps.chain(is_off_axis.then(|| z.im.clone().abs())).map(|gap| gap / 2).fold(to_rim, Ord::min)
}
