//! Greatest common divisors, from their images modulo primes. See `proofs/gcd.md`.

use rug::ops::RemRounding;
use rug::{Complete, Integer};

use super::euclid::{Euclid, Residues, trimmed};
use super::field::Field;
use crate::driver::{Driver, Stop};
use crate::poly::{Evaluate, Exact, Term};

/// A lifted image is worth checking once the modulus is this many bits longer than its entries.
const SPARE_BITS: u32 = 6;

/// A greatest common divisor g of a and b, and the exact quotients.
#[derive(Clone, Debug)]
pub(crate) struct Common {
    /// Primitive, and real if a and b are.
    pub(crate) divisor: Exact,
    /// c·a/g and c·b/g, for one nonzero constant c.
    pub(crate) quotients: [Exact; 2],
}

/// The greatest common divisor of a nonzero `a` and any `b`, proved by exact multiplication.
pub(crate) fn gcd(a: &Exact, b: &Exact, driver: &Driver) -> Result<Common, Stop> {
    if b.is_zero() {
        return Ok(Common { divisor: a.primitive(), quotients: [Exact::one(), b.clone()] });
    }
    let problem = Problem { degrees: [a.top(), b.top()], real: a.is_real() && b.is_real(), driver };
    let (mut fields, mut known) = (Field::all(), None);
    for round in 0_u32.. {
        let batch: Vec<Field> = fields.by_ref().take(1 << round.saturating_sub(1)).collect();
        if batch.is_empty() {
            break;
        }
        known = Image::join(known, problem.image([a, b], &batch)?);
        let Some(image) = &known else { continue };
        if image.degree == 0 {
            return Ok(Common { divisor: Exact::one(), quotients: [a.clone(), b.clone()] });
        }
        let Some([divisor, left, right]) = image.lift() else { continue };
        let lead = a.leading();
        let divides = |quotient: &Exact, whole: &Exact| {
            driver.check().map(|()| divisor.times(quotient) == whole.times_term(&lead))
        };
        if divides(&left, a)? && divides(&right, b)? {
            return Ok(Common { divisor: divisor.primitive(), quotients: [left, right] });
        }
    }
    Err(Stop::MaxBits)
}

/// With g the monic gcd: lc(a)·g, a/g and b/g, which all have Gaussian-integer coefficients.
struct Image {
    modulus: Integer,
    /// At least the degree of g, and equal to it for all but finitely many primes.
    degree: usize,
    /// The real and imaginary parts of each. Real input has empty imaginary parts.
    parts: [[Vec<Integer>; 2]; 3],
}

impl Image {
    /// Chinese remaindering. Of two images that differ in degree, the higher is wrong.
    fn join(first: Option<Self>, second: Option<Self>) -> Option<Self> {
        match (first, second) {
            (Some(mut first), Some(second)) if first.degree == second.degree => {
                let inverse = first.modulus.clone().invert(&second.modulus).ok()?;
                let entries = first.parts.iter_mut().flatten().flatten();
                for (x, y) in entries.zip(second.parts.into_iter().flatten().flatten()) {
                    if *x != y {
                        *x += &((y - &*x) * &inverse).rem_euc(&second.modulus) * &first.modulus;
                    }
                }
                first.modulus *= second.modulus;
                Some(first)
            }
            (first, second) => first.into_iter().chain(second).min_by_key(|image| image.degree),
        }
    }

    /// The polynomials with the least coefficients, if those are short beside the modulus.
    fn lift(&self) -> Option<[Exact; 3]> {
        let most = self.modulus.significant_bits() - SPARE_BITS;
        let least = |x: Option<&Integer>| match x {
            Some(x) if x.significant_bits() > most => {
                Some((x - &self.modulus).complete()).filter(|x| x.significant_bits() <= most)
            }
            _ => Some(x.cloned().unwrap_or_default()),
        };
        let lift = |[re, im]: &[Vec<Integer>; 2]| {
            let used = |&k: &usize| re[k] != 0 || im.get(k).is_some_and(|x| *x != 0);
            let term = |k| Some(Term { power: k, re: least(re.get(k))?, im: least(im.get(k))? });
            (0..re.len()).filter(used).map(term).collect::<Option<_>>().map(Exact::new)
        };
        Some([lift(&self.parts[0])?, lift(&self.parts[1])?, lift(&self.parts[2])?])
    }
}

struct Problem<'a> {
    degrees: [usize; 2],
    real: bool,
    driver: &'a Driver<'a>,
}

impl Problem<'_> {
    /// The image modulo the best of these primes, by a remainder tree.
    fn image(&self, pair: [&Exact; 2], fields: &[Field]) -> Result<Option<Image>, Stop> {
        self.driver.check()?;
        if let [field] = fields {
            return self.prime_image(pair, *field);
        }
        let long = pair.iter().any(|p| p.height_bits() as usize > 62 * fields.len().max(32));
        let reduced = long.then(|| {
            let modulus = product_of_primes(fields);
            pair.map(|p| p.map_parts(|x| (x % &modulus).complete()))
        });
        let pair = reduced.as_ref().map_or(pair, |reduced| reduced.each_ref());
        let (left, right) = fields.split_at(fields.len() / 2);
        Ok(Image::join(self.image(pair, left)?, self.image(pair, right)?))
    }

    /// Sends i to each square root of −1 in turn, and separates the parts again.
    fn prime_image(&self, pair: [&Exact; 2], field: Field) -> Result<Option<Image>, Stop> {
        let unit = if self.real { 0 } else { field.root_of_unity(4) };
        let Some(plus) = self.embedded(pair, field, unit)? else { return Ok(None) };
        let (modulus, degree) = (field.prime.into(), plus[0].len() - 1);
        let whole = |x: &[u32]| x.iter().map(|&x| field.residue(x).into()).collect();
        if self.real || degree == 0 {
            return Ok(Some(Image { modulus, degree, parts: plus.map(|x| [whole(&x), vec![]]) }));
        }
        let minus = self.embedded(pair, field, field.sub(0, unit))?;
        let Some(minus) = minus.filter(|minus| minus[0].len() == plus[0].len()) else {
            return Ok(None);
        };
        let (half, turn) = (field.recip(field.element(2)), field.recip(field.add(unit, unit)));
        let parts = [0, 1, 2].map(|k| {
            let both = plus[k].iter().zip(&minus[k]);
            let (re, im): (Vec<_>, Vec<_>) = both
                .map(|(&p, &m)| {
                    (field.mul(field.add(p, m), half), field.mul(field.sub(p, m), turn))
                })
                .unzip();
            [whole(&re), whole(&im)]
        });
        Ok(Some(Image { modulus, degree, parts }))
    }

    /// The three polynomials of an image with i sent to `unit`, unless that lowers a degree.
    fn embedded(
        &self,
        pair: [&Exact; 2],
        field: Field,
        unit: u32,
    ) -> Result<Option<[Residues; 3]>, Stop> {
        let [a, b] = pair.map(|p| embed(p, field, unit));
        if [a.len(), b.len()] != self.degrees.map(|degree| degree + 1) {
            return Ok(None);
        }
        let euclid = Euclid::new(field, a.len().max(b.len()), self.driver);
        let monic = euclid.gcd(a.clone(), b.clone())?;
        if monic.len() == 1 {
            return Ok(Some([monic, vec![], vec![]]));
        }
        let divisor = field.scaled(&monic, a[a.len() - 1]);
        Ok(Some([divisor, euclid.divide(a, &monic)?.0, euclid.divide(b, &monic)?.0]))
    }
}

fn embed(p: &Exact, field: Field, unit: u32) -> Residues {
    let mut image = vec![0; p.top() + 1];
    for term in p.terms() {
        let [re, im] = [&term.re, &term.im].map(|x| field.element(x.mod_u(field.prime)));
        image[term.power] = field.add(re, field.mul(im, unit));
    }
    trimmed(image)
}

fn product_of_primes(fields: &[Field]) -> Integer {
    if let [field] = fields {
        return field.prime.into();
    }
    let (left, right) = fields.split_at(fields.len() / 2);
    product_of_primes(left) * product_of_primes(right)
}
