//! A polynomial on a disc, and its remainder by a small factor. See `proofs/normed-polynomials.md`.

use rug::Integer;

use super::normed::{Whole, add_product};
use super::{Normed, Perturbed};
use crate::driver::{Driver, Need, Stop};
use crate::trusted::algebra::{Exact, Term};
use crate::trusted::ball::{Arithmetic, Mag, MpBall, Upper};
use crate::trusted::number::binary_power;

/// Bits that cover the sum of many rounding errors.
const GUARD: i64 = 16;
/// The number of baby steps when no modulus keeps the powers from growing in length.
const BLOCK_WITHOUT_MODULUS: usize = 48;

/// A monic polynomial f, or a set that holds one, prepared for division.
#[derive(Clone, Debug)]
pub(crate) struct Modulus {
    monic: Normed,
    /// Near the series of the reciprocal of f reversed.
    inverse: Normed,
}

impl Modulus {
    getters!(ref monic: Normed);

    /// f = t^degree plus the lower terms of `near`, for quotients of up to `longest` terms.
    pub(crate) fn new(near: &Normed, degree: usize, longest: usize, bits: u32) -> Self {
        let monic = near.monic(degree);
        let inverse = monic.clone().reversed(degree).rough_inverse(longest.max(1), bits);
        Self { monic, inverse }
    }

    /// Like [`Self::new`], for whichever member of `set` is meant.
    pub(crate) fn among(set: Normed, degree: usize, longest: usize, bits: u32) -> Self {
        let Self { monic, inverse } = Self::new(&set, degree, longest, bits);
        let error = set.minus(monic.clone(), u32::MAX).upper();
        Self { monic: monic.widened(error), inverse }
    }

    pub(crate) fn degree(&self) -> usize {
        self.monic.len() - 1
    }

    /// An exact q near the quotient, and a set with fewer terms than f that holds a − q·f.
    pub(crate) fn divide(&self, a: Normed, bits: u32) -> (Normed, Normed) {
        let length = a.len().saturating_sub(self.degree());
        let high = a.part(self.degree()..a.len());
        if length == 0 {
            return (high, a);
        }
        let quotient = match length {
            1 => high,
            _ => (high.reversed(length - 1).times(&self.inverse.part(0..length), bits))
                .part(0..length)
                .reversed(length - 1),
        };
        let remainder = a.minus(quotient.times(&self.monic, bits), bits);
        (quotient, remainder.truncated(self.degree()))
    }

    /// Holds a polynomial that is congruent to a·b.
    pub(crate) fn times(&self, a: &Normed, b: &Normed, bits: u32) -> Normed {
        self.divide(a.times(b, bits), bits).1
    }
}

/// Products at one precision, reduced by a modulus if there is one.
#[derive(Clone, Copy)]
struct Ring<'a> {
    modulus: Option<&'a Modulus>,
    bits: u32,
}

impl Ring<'_> {
    fn times(self, a: &Normed, b: &Normed) -> Normed {
        self.modulus.map_or_else(|| a.times(b, self.bits), |f| f.times(a, b, self.bits))
    }

    /// a·base^exponent.
    fn raise(self, a: Normed, base: &Normed, exponent: usize) -> Normed {
        let power =
            binary_power(base, exponent as u64, |x| self.times(x, x), |x, y| self.times(x, y));
        power.map(|power| self.times(&a, &power)).unwrap_or(a)
    }
}

/// Σ a·x^(power − first) over `terms`, from `powers` of x in one unit, each with a bound on its
/// norm. The last `dropped` bits of each coefficient go into the error.
fn combine(terms: &[Term], first: usize, powers: &[(Normed, Upper)], dropped: i64) -> Normed {
    let length = powers.iter().map(|power| power.0.len()).max().unwrap_or(0);
    let (mut sums, mut error) = (vec![Whole::default(); length], Upper::ZERO);
    for term in terms {
        let (power, size) = &powers[term.power - first];
        let truncated;
        let mut parts = [&term.re, &term.im];
        if dropped > 0 {
            truncated = parts.map(|part| Integer::from(part >> dropped as usize));
            parts = truncated.each_ref();
            error += size.scale(dropped + 1);
        }
        sums.iter_mut().zip(&power.wholes).for_each(|(sum, b)| add_product(sum, parts, b));
        error += term.size() * power.error;
    }
    Normed::new(sums, powers[0].0.exponent + dropped).widened(error)
}

/// The terms that matter for |x| ≤ `reach` at this precision, the error that does not matter, and
/// a bound on the other terms.
fn significant(p: &Exact, reach: Upper, bits: u32) -> (&[Term], Mag, Upper) {
    let sizes: Vec<Upper> = (p.terms().iter())
        .scan((0, Upper::ONE), |(below, power), term| {
            *power *= reach.pow((term.power - *below) as u64);
            *below = term.power;
            Some(term.size() * *power)
        })
        .collect();
    let floor = sizes.iter().copied().sum::<Upper>().value().scale(-i64::from(bits));
    let (mut kept, mut tail) = (sizes.len(), Upper::ZERO);
    while kept > 1 && tail + sizes[kept - 1] < floor {
        (kept, tail) = (kept - 1, tail + sizes[kept - 1]);
    }
    (&p.terms()[..kept], floor, tail)
}

/// The sum of `terms` at x by baby and giant steps, with an error near `floor`.
fn split(
    terms: &[Term],
    x: &Normed,
    floor: Mag,
    ring: Ring,
    driver: &Driver,
) -> Result<Normed, Stop> {
    let reach = x.upper();
    let balanced =
        ring.modulus.map_or(BLOCK_WITHOUT_MODULUS, |f| (2 * f.degree() * terms.len()).isqrt());
    let longest = (f64::from(ring.bits) + 500.0) / reach.log2().abs();
    let block = balanced.min(longest as usize).min(terms[terms.len() - 1].power + 1).max(1);
    let mut powers = vec![Normed::one()];
    for k in 0..block {
        driver.check()?;
        powers.push(ring.times(x, &powers[k]));
    }
    let giant = powers.swap_remove(block);

    let blocks: Vec<&[Term]> = terms.chunk_by(|a, b| a.power / block == b.power / block).collect();
    let first = |terms: &[Term]| terms[0].power / block * block;
    let allowed = |terms: &[Term]| floor.exponent() - reach.pow(first(terms) as u64).exponent();
    let height = |terms: &[Term]| i64::from(terms.iter().map(Term::bits).max().unwrap_or(0));
    let needed = blocks.iter().map(|terms| allowed(terms) - height(terms) - GUARD).min();
    let finest = powers.iter().map(|power| power.exponent).min();
    let unit = needed.max(finest).unwrap_or(0);
    let powers: Vec<(Normed, Upper)> = (powers.into_iter().map(|power| power.in_units(unit)))
        .map(|power| (power.norm(), power))
        .map(|(size, power)| (power, size))
        .collect();
    let largest = reach.max(Mag::ONE).pow(block as u64).exponent();

    let (mut sum, mut above) = (Normed::new(Vec::new(), 0), first(blocks[blocks.len() - 1]));
    for terms in blocks.into_iter().rev() {
        driver.check()?;
        let dropped = (allowed(terms) - largest - GUARD).max(0);
        let part = combine(terms, first(terms), &powers, dropped);
        sum = ring.raise(sum, &giant, (above - first(terms)) / block).plus(part, ring.bits);
        above = first(terms);
    }
    Ok(ring.raise(sum, &giant, above / block))
}

/// The sum of `terms` at x = scale·t.
fn dilated(terms: &[Term], scale: &MpBall, driver: &Driver) -> Result<Normed, Stop> {
    let (mut balls, mut power) = (Vec::new(), scale.integer(1));
    for term in terms {
        power = power * scale.pow((term.power - balls.len().saturating_sub(1)) as u64);
        balls.resize(term.power, MpBall::zero(53));
        balls.push(term.to_ball(scale) * &power);
        driver.check()?;
    }
    Ok(Normed::from_balls(&balls, scale.bits()))
}

impl Perturbed {
    /// Holds p(x(t)) for each p of the set and the exact linear `x`; with a `modulus`, it holds a
    /// polynomial congruent to that. The precision is relative to Σ |pₖ|·‖x‖ᵏ.
    pub(crate) fn image(
        &self,
        x: &Normed,
        modulus: Option<&Modulus>,
        bits: u32,
        driver: &Driver,
    ) -> Result<Normed, Stop> {
        let (terms, floor, tail) = significant(&self.exact, x.upper(), bits);
        if let (None, Some(last)) = (modulus, terms.last()) {
            driver.reserve(Need::Factor { degree: last.power as u64, bits })?;
        }
        let mut sum = if modulus.is_none() && x.part(0..1).len() == 0 {
            dilated(terms, &x.coefficient(1, bits + GUARD as u32), driver)?
        } else {
            split(terms, x, floor, Ring { modulus, bits }, driver)?
        };
        sum.error = (sum.error + tail + self.perturbation(x.upper())).scale(self.exponent);
        sum.exponent += self.exponent;
        Ok(sum)
    }
}

#[cfg(test)]
mod tests {
    use super::super::normed::tests::{holds, random};
    use super::*;
    use crate::driver::with_driver;

    #[test]
    fn the_image_holds_the_composition_and_agrees_with_it_at_a_root_of_the_modulus() {
        let mut rng = fastrand::Rng::with_seed(9);
        for round in 0..60 {
            let member = random(&mut rng, 2 + 3 * round);
            let mut balls = member.coefficients(member.len(), 64);
            if round % 4 == 0 {
                balls.iter_mut().for_each(|a| *a = a.with_bits(20));
            }
            let mut x = random(&mut rng, 2);
            if round % 3 == 0 {
                x.wholes[0] = Whole::default();
            }
            let exact = member.substituted([&x, &Normed::one()], member.len() - 1, 1 << 20);
            // t³ − t/4 vanishes at 1/2.
            let low = Normed::new(vec![Whole::default(), [(-1).into(), 0.into()]], -2);
            let modulus = Modulus::new(&low, 3, 3, 40);
            let image = |f| with_driver(|d| Perturbed::new(&balls).image(&x, f, 40, d)).unwrap();
            assert!(holds(&image(None), &exact), "round {round}");
            let half = Normed::new(vec![[1.into(), 0.into()]], -1);
            let at_half = |a: &Normed| a.substituted([&half, &Normed::one()], a.len(), 1 << 20);
            assert!(holds(&at_half(&image(Some(&modulus))), &at_half(&exact)), "round {round}");
        }
    }

    #[test]
    fn the_dropped_bits_of_both_parts_go_into_the_error() {
        let sum = combine(&[Term::constant(255, 255)], 0, &[(Normed::one(), Upper::ONE)], 8);
        assert!(sum.len() == 0 && sum.error.to_f64() >= 255_f64.hypot(255.0));
    }
}
