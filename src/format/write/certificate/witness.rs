//! A point from which the checker can show one root. See `proofs/coq/certificate/Witness.v`.

use rug::{Float, Integer, Rational};

use crate::driver::{Driver, Stop};
use crate::trusted::answer::Disc;
use crate::trusted::ball::ComplexBall;
use crate::trusted::number::Gaussian;
use crate::trusted::source::Polynomial;

/// The checker compares the factor at the point with its value this many units to the right.
const STEP: u32 = 4;
/// The checker's disc has a radius of 8 units for each coefficient. With four times that much room,
/// the other roots change the slope by less than an eighth over the step.
const ROOM_PER_COEFFICIENT: u64 = 32;
/// The root is known to this fraction of a unit.
const PARTS_OF_A_UNIT: u32 = 8;
/// The checker's error is below 2¹⁷ of its last units, and must be below 2⁻⁷ of the value.
const GUARD_BITS: f64 = 24.0;

/// `index` counts the factors from 0.
pub(super) enum Witness {
    /// (x + iy)/denominator is a root.
    At { index: usize, x: Integer, y: Integer, denominator: Integer },
    /// (x + iy)·2^exponent is within a unit of a root. Horner's rule starts in units of 2^first.
    Near { index: usize, x: Integer, y: Integer, exponent: i32, first: i64 },
}

impl Witness {
    pub(super) fn at(index: usize, root: &Gaussian) -> Self {
        let denominator = root.re.denom().clone().lcm(root.im.denom());
        let [x, y] = [&root.re, &root.im].map(|x| (x.clone() * &denominator).into_numer_denom().0);
        Self::At { index, x, y, denominator }
    }

    /// The shortest witness for the root of `factor` in `disc`, whose own disc has a radius well
    /// below `room`. No other root is that near. `None` if `disc` is too wide to give one.
    pub(super) fn near(
        index: usize,
        factor: &Polynomial,
        disc: &Disc,
        room: Rational,
        driver: &Driver,
    ) -> Result<Option<Self>, Stop> {
        if !room.is_positive() {
            return Ok(None);
        }
        let length = factor.degree() + 1;
        let exponent = log2(&(room / (ROOM_PER_COEFFICIENT * length))).floor() as i32;
        if (disc.radius().to_rational() >> exponent) * PARTS_OF_A_UNIT > 1 {
            return Ok(None);
        }
        let [x, y] = [disc.re(), disc.im()]
            .map(|part| (part.to_rational() >> exponent).round().into_numer_denom().0);
        let beside =
            Gaussian::new((Rational::from(&x) + STEP) << exponent, Rational::from(&y) << exponent);
        // Each step of Horner's rule multiplies the unit by about |z|.
        let growth = length as f64 * log2(&beside.norm()) / 2.0;
        let first = (log2_of_value(factor, &beside, driver)? - growth - GUARD_BITS).floor() as i64;
        Ok(Some(Self::Near { index, x, y, exponent, first }))
    }
}

/// About log₂ x, for x > 0.
fn log2(x: &Rational) -> f64 {
    Float::with_val(f64::MANTISSA_DIGITS, x).log2().to_f64()
}

/// log₂ |p(z)| to within 1, at a point that is no root.
fn log2_of_value(p: &Polynomial, z: &Gaussian, driver: &Driver) -> Result<f64, Stop> {
    let mut bits = 128;
    loop {
        driver.check()?;
        driver.allow(bits.into())?;
        let point =
            ComplexBall::new(z, bits).map_err(|error| Stop::undecidable(error.message()))?;
        let (lower, upper) = p.evaluate(point).abs().bounds();
        if lower > upper / 2 {
            return Ok(Float::with_val(f64::MANTISSA_DIGITS, lower).log2().to_f64());
        }
        bits *= 2;
    }
}
