//! Greatest common divisors, from their images modulo primes. See `proofs/gcd.md`.

use rug::ops::RemRounding;
use rug::{Complete, Integer};

use super::euclid::{Euclid, Residues, trimmed};
use super::field::Field;
use super::moebius::Moebius;
use super::{Exact, Term};
use crate::driver::{Driver, Need, Stop};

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
    let lead = a.leading();
    Problem::new([a, b], None, driver).solve([a, b], |image| {
        if image.degree == 0 {
            return Ok(Some(Common { divisor: Exact::one(), quotients: [a.clone(), b.clone()] }));
        }
        let Some([divisor, left, right]) = image.lift() else { return Ok(None) };
        let divides = |quotient: &Exact, whole: &Exact| {
            driver.check().map(|()| divisor.times(quotient) == whole.times_term(&lead))
        };
        let proved = divides(&left, a)? && divides(&right, b)?;
        Ok(proved.then(|| Common { divisor: divisor.primitive(), quotients: [left, right] }))
    })
}

/// p without its gcd with its reflection in the line or circle on which z̄ = `conjugate`(z). That
/// gcd has every root that lies on the curve, so the result has none.
///
/// The reflection of p may have far longer coefficients than p, so it is formed only modulo primes.
pub(crate) fn asymmetric_part(
    p: &Exact,
    conjugate: &Moebius,
    driver: &Driver,
) -> Result<Exact, Stop> {
    let is_symmetric = |g: &Exact| {
        let image = conjugate.substitute(&g.map_terms(Term::conj), driver)?;
        Ok(image.times_term(&g.leading()) == g.times_term(&image.leading()))
    };
    let pair = [p, &p.map_terms(Term::conj)];
    Problem::new(pair, Some(conjugate), driver).solve(pair, |image| {
        if image.degree == 0 {
            return Ok(Some(p.clone()));
        }
        let (symmetric, rest) = if image.degree == p.top() {
            (p.clone(), Exact::one())
        } else {
            match image.lift() {
                Some([g, rest, _]) if g.times(&rest) == p.times_term(&p.leading()) => {
                    (g.primitive(), rest.primitive())
                }
                _ => return Ok(None),
            }
        };
        Ok(is_symmetric(&symmetric)?.then_some(rest))
    })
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

/// The gcd of a and b or, given a map, of a and b after that substitution.
struct Problem<'a> {
    degrees: [usize; 2],
    map: Option<&'a Moebius>,
    real: bool,
    driver: &'a Driver<'a>,
}

impl<'a> Problem<'a> {
    fn new(pair: [&Exact; 2], map: Option<&'a Moebius>, driver: &'a Driver<'a>) -> Self {
        let real = pair.iter().all(|p| p.is_real()) && map.is_none_or(Moebius::is_real);
        Self { degrees: pair.map(Exact::top), map, real, driver }
    }

    /// Doubles the number of primes until `prove` can make a result of the image.
    fn solve<T>(
        &self,
        pair: [&Exact; 2],
        prove: impl Fn(&Image) -> Result<Option<T>, Stop>,
    ) -> Result<T, Stop> {
        let (mut fields, mut used, mut known) = (Field::all(), 0, None);
        loop {
            let batch: Vec<Field> = fields.by_ref().take(used.max(1)).collect();
            if batch.is_empty() {
                return Err(Stop::MaxBits);
            }
            used += batch.len();
            // A first prime that finds no common factor lifts nothing.
            let bits = if used == 1 { 0 } else { 256 * used as u64 };
            self.driver.reserve(Need::Residues { degree: self.degrees[0] as u64, bits })?;
            known = Image::join(known, self.image(pair, &batch)?);
            if let Some(result) = known.as_ref().map_or(Ok(None), &prove)? {
                return Ok(result);
            }
        }
    }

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
        let (half, half_over_i) =
            (field.recip(field.element(2)), field.recip(field.add(unit, unit)));
        let parts = [0, 1, 2].map(|k| {
            let both = plus[k].iter().zip(&minus[k]);
            let (re, im): (Vec<_>, Vec<_>) = both
                .map(|(&p, &m)| {
                    (field.mul(field.add(p, m), half), field.mul(field.sub(p, m), half_over_i))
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
        let [a, b] = pair.map(|p| trimmed(p.to_dense(0, |term| field.gaussian(term, unit))));
        if [a.len(), b.len()] != self.degrees.map(|degree| degree + 1) {
            return Ok(None);
        }
        let euclid = Euclid::new(field, a.len().max(b.len()), self.driver);
        let other = match self.map {
            Some(map) => map.substitute_residues(b.clone(), unit, &euclid),
            None => Some(b.clone()),
        };
        let Some(other) = other else { return Ok(None) };
        let monic = euclid.gcd(a.clone(), other)?;
        if monic.len() == 1 {
            return Ok(Some([monic, vec![], vec![]]));
        }
        let divisor = field.scaled(&monic, a[a.len() - 1]);
        let right = if self.map.is_some() { vec![] } else { euclid.divide(b, &monic)?.0 };
        Ok(Some([divisor, euclid.divide(a, &monic)?.0, right]))
    }
}

pub(super) fn product_of_primes(fields: &[Field]) -> Integer {
    if let [field] = fields {
        return field.prime.into();
    }
    let (left, right) = fields.split_at(fields.len() / 2);
    product_of_primes(left) * product_of_primes(right)
}
