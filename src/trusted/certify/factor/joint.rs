//! The remainders of one polynomial by many factors at once, down the tree of their product.
//! See `proofs/factors.md`.

use super::{Remainder, STAGE, Splitting};
use crate::driver::{Driver, Need, Stop};
use crate::trusted::ball::Mag;
use crate::trusted::evaluate::{Modulus, Normed};

/// The way down keeps at least this precision.
const LEAST_BITS: u32 = 64;

/// A set that holds the product of some factors, and its degree.
type Product = (Normed, usize);

/// A set that holds p modulo a product, and a polynomial near the cofactor modulo it.
type Residues = (Normed, Normed);

/// An e for which the discs of all the splittings lie in |x| ≤ 2^e.
pub(crate) fn common_unit<'a>(splittings: impl Iterator<Item = &'a Splitting>) -> i64 {
    splittings
        .map(|splitting| splitting.image().frame.x().upper().exponent() + 1)
        .max()
        .unwrap_or(0)
}

/// [`Splitting::remainder`] for each splitting of one polynomial and its f, with a polynomial near the
/// cofactor modulo f. `None` if p has no coefficients with finite bounds, or the tree does not fit in
/// memory.
pub(crate) fn remainders<'a>(
    factors: &[(&'a Splitting, &Normed)],
    bits: u32,
    driver: &Driver,
) -> Result<Option<Vec<(Remainder<'a>, Normed)>>, Stop> {
    let Some(p) = factors.first().map(|first| &first.0.image().p) else { return Ok(None) };
    assert!(factors.iter().all(|(splitting, _)| splitting.image().p.identity() == p.identity()));
    let Some(perturbed) = p.perturbed(bits) else { return Ok(None) };
    let levels = u64::from(factors.len().ilog2());
    if (Need::Factor { degree: p.degree() * (8 + levels / 2), bits }).require().is_err() {
        return Ok(None);
    }
    driver.record(STAGE, 1, bits);
    let (unit, cost) =
        (common_unit(factors.iter().map(|factor| factor.0)), f64::from(bits) * 100.0);
    let leaves = driver.map_each(factors, 1, cost, |&(splitting, f)| {
        let degree = splitting.degree();
        (splitting.image().frame.restore_in_units(&f.monic(degree), (degree, unit), bits), degree)
    })?;
    let levels = product_tree(leaves, bits, driver)?;

    let whole = perturbed.image(&Normed::variable().scale(unit), None, bits, driver)?;
    let (product, degree) = levels[levels.len() - 1][0].clone();
    let (size, longest) = (whole.norm(), whole.len().saturating_sub(degree));
    let top = Modulus::among(product, degree, longest, bits);
    let (cofactor, rest) = top.divide(whole, bits);
    // Good factors leave a small remainder, of which as many fewer bits matter.
    let spared = (size.log2() - rest.upper().log2()).clamp(0.0, f64::from(bits));
    let fewer = (bits - spared as u32).max(LEAST_BITS);
    let mut residues =
        vec![(rest.rounded(fewer), top.divide(cofactor.rounded(fewer), fewer).1.mid())];
    for level in levels.iter().rev().skip(1) {
        let places = Vec::from_iter(0..level.len());
        residues = driver.map_each(&places, 1, cost, |&i| {
            descend(&residues[i / 2], &level[i], level.get(i ^ 1), fewer)
        })?;
    }

    let pairs = Vec::from_iter(factors.iter().zip(residues));
    let found = driver.map_each(&pairs, 1, cost, |((splitting, f), (rest, cofactor))| {
        let (degree, y) = (splitting.degree(), splitting.image().frame.x().clone().scale(-unit));
        // The error may be of any degree, and no power of this y enlarges it.
        assert!(y.upper() <= Mag::ONE && rest.len() <= degree);
        let in_frame =
            |a: &Normed| a.part(0..degree).substituted([&y, &Normed::one()], degree, fewer);
        let leading = (0..degree).fold(Normed::one(), |power, _| power.times(&y.part(1..2), fewer));
        let remainder = Remainder {
            splitting,
            f: Modulus::new(f, degree, 1, bits),
            rest: in_frame(rest).widened(rest.error()),
        };
        (remainder, in_frame(cofactor).times(&leading, fewer).mid())
    })?;
    Ok(Some(found))
}

/// The leaves, the products of their pairs, and so on up to one product.
fn product_tree(
    leaves: Vec<Product>,
    bits: u32,
    driver: &Driver,
) -> Result<Vec<Vec<Product>>, Stop> {
    let mut levels = vec![leaves];
    while let Some(level) = levels.last().filter(|level| level.len() > 1) {
        let product = |pair: &&[Product]| match pair {
            [(a, m), (b, n)] => (a.times(b, bits), m + n),
            _ => pair[0].clone(),
        };
        levels.push(driver.map_each(
            &Vec::from_iter(level.chunks(2)),
            1,
            f64::from(bits) * 100.0,
            product,
        )?);
    }
    Ok(levels)
}

/// The residues for a product, from those for it times its `sibling`.
fn descend(
    (rest, cofactor): &Residues,
    (own, degree): &Product,
    sibling: Option<&Product>,
    bits: u32,
) -> Residues {
    let Some((sibling, others)) = sibling else { return (rest.clone(), cofactor.clone()) };
    let modulus = Modulus::among(own.clone().rounded(bits), *degree, *others.max(degree), bits);
    let reduced = |a: &Normed| modulus.divide(a.clone().rounded(bits), bits).1;
    (reduced(rest), modulus.times(&reduced(cofactor), &reduced(sibling), bits).mid())
}
