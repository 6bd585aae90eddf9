//! The determinant of a pencil, from its images modulo enough primes.

use rug::Integer;
use rug::ops::RemRounding;

use super::digits::Digits;
use super::pencil::Pencil;
use crate::driver::{Driver, Need};
use crate::error::Result;
use crate::trusted::algebra::gcd::product_of_primes;
use crate::trusted::algebra::{Exact, Field, Term};

/// The time of one product in the elimination, and of the rest of the work for one row and prime.
const STEP_NANOSECONDS: f64 = 0.2;
const ROW_NANOSECONDS: f64 = 1000.0;

/// Numbers are reduced before the primes are parted, if on average they have more bits than this
/// for each prime.
const LONG_BITS_PER_PRIME: u64 = 62;

/// This many primes share one copy of the digits.
const PRIMES_AT_ONCE: usize = 64;

/// The bits for each entry of a matrix modulo a prime, with the polynomials of its minors.
const BITS_PER_RESIDUE: f64 = 48.0;

/// The coefficients of the determinant, as least residues.
struct Image {
    modulus: Integer,
    /// The real and the imaginary part of each, the constant first.
    coefficients: Vec<[Integer; 2]>,
}

impl Image {
    /// Chinese remaindering.
    fn join(first: Option<Self>, second: Option<Self>, driver: &Driver) -> Result<Option<Self>> {
        let (mut first, second) = match (first, second) {
            (Some(first), Some(second)) => (first, second),
            (first, second) => return Ok(first.or(second)),
        };
        driver.require()?;
        let inverse = first.modulus.clone().invert(&second.modulus).expect("the primes differ");
        let parts = first.coefficients.iter_mut().flatten();
        for (x, y) in parts.zip(second.coefficients.into_iter().flatten()) {
            if *x != y {
                driver.require()?;
                *x += ((y - &*x) * &inverse).rem_euc(&second.modulus) * &first.modulus;
            }
        }
        first.modulus *= second.modulus;
        Ok(Some(first))
    }

    /// The polynomial whose parts are nearest to 0.
    fn lift(self) -> Exact {
        let half = Integer::from(&self.modulus >> 1);
        let terms = self.coefficients.into_iter().enumerate().map(|(power, parts)| {
            let [re, im] = parts.map(|x| if x > half { x - &self.modulus } else { x });
            Term { power, re, im }
        });
        Exact::new(terms.collect())
    }
}

impl Pencil {
    /// det(xD − B). The modulus is over twice the bound on its coefficients, so the lift is exact.
    pub(super) fn determinant(&self, driver: &Driver) -> Result<Exact> {
        let needed = self.bound_bits() + 2;
        let nanoseconds =
            STEP_NANOSECONDS * self.steps() as f64 + ROW_NANOSECONDS * self.diagonal.len() as f64;
        let (mut fields, mut known) = (Field::all(), None::<Image>);
        loop {
            let bits = known.as_ref().map_or(0, |image| image.modulus.significant_bits().into());
            if let Some(image) = known.take_if(|_| bits >= needed) {
                return Ok(image.lift());
            }
            let (mut batch, mut missing) = (Vec::new(), (needed - bits) as f64);
            while missing > 0.0 {
                driver.require()?;
                let field = fields.next().expect("the limit on length leaves primes to spare");
                missing -= f64::from(field.prime).log2();
                batch.push(field);
            }
            known = Image::join(known, self.image(&batch, nanoseconds, driver)?, driver)?;
        }
    }

    /// The image modulo those of these primes that do not divide det D, by a remainder tree.
    fn image(&self, fields: &[Field], nanoseconds: f64, driver: &Driver) -> Result<Option<Image>> {
        driver.require()?;
        if fields.len() <= PRIMES_AT_ONCE {
            let digits = Digits::new(self, &product_of_primes(fields), driver)?;
            let images = driver.map(fields.len(), nanoseconds, |k| digits.image(fields[k], driver));
            return images.into_iter().try_fold(None, |all, one| Image::join(all, one?, driver));
        }
        let (bits, count) = (self.stored_bits(), self.cells.len() + self.diagonal.len());
        let mut reduced = None;
        if bits > LONG_BITS_PER_PRIME * fields.len() as u64 * count as u64 {
            Need::Integers { bits: bits as f64 }.require()?;
            reduced = Some(self.modulo(&product_of_primes(fields), driver)?);
        }
        let pencil = reduced.as_ref().unwrap_or(self);
        let (left, right) = fields.split_at(fields.len() / 2);
        let [left, right] = driver.both(nanoseconds * left.len() as f64, [left, right], |half| {
            pencil.image(half, nanoseconds, driver)
        });
        Image::join(left?, right?, driver)
    }
}

impl Digits {
    /// det D · det(xI − D⁻¹B), with i sent to each square root of −1 in turn.
    fn image(&self, field: Field, driver: &Driver) -> Result<Option<Image>> {
        let (size, reduce) =
            (self.diagonal.len(), |x: &Integer| field.element(x.mod_u(field.prime)));
        let diagonal: Vec<u32> = self.diagonal.iter().map(reduce).collect();
        let scale = diagonal.iter().fold(field.element(1), |product, &d| field.mul(product, d));
        if scale == 0 {
            return Ok(None);
        }
        let inverses = reciprocals(field, &diagonal);
        let embedded = |unit: u32| {
            Need::Integers { bits: BITS_PER_RESIDUE * (size * size) as f64 }.require()?;
            self.embedded(field, &inverses, unit).characteristic(driver)
        };
        let whole = |x: u32| Integer::from(field.residue(field.mul(x, scale)));
        let coefficients = if self.is_real {
            embedded(0)?.into_iter().map(|x| [whole(x), Integer::new()]).collect()
        } else {
            let unit = field.root_of_unity(4);
            let (plus, minus) = (embedded(unit)?, embedded(field.sub(0, unit))?);
            let [half, half_over_i] =
                [field.element(1), unit].map(|x| field.recip(field.add(x, x)));
            let parts = |(p, m)| {
                [field.mul(field.add(p, m), half), field.mul(field.sub(p, m), half_over_i)]
                    .map(whole)
            };
            plus.into_iter().zip(minus).map(parts).collect()
        };
        Ok(Some(Image { modulus: field.prime.into(), coefficients }))
    }
}

/// The reciprocals of nonzero elements, from that of their product.
fn reciprocals(field: Field, elements: &[u32]) -> Vec<u32> {
    let mut product = field.element(1);
    let mut results: Vec<u32> = elements
        .iter()
        .map(|&x| {
            let next = field.mul(product, x);
            std::mem::replace(&mut product, next)
        })
        .collect();
    let mut inverse = field.recip(product);
    for (result, &x) in results.iter_mut().zip(elements).rev() {
        (*result, inverse) = (field.mul(*result, inverse), field.mul(inverse, x));
    }
    results
}
