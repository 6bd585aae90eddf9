//! The ways to state uncertain and computed coefficients.

use super::{Callback, FIRST_BITS, Inexact};
use crate::driver::Need;
use crate::error::{Error, Result};
use crate::trusted::ball::{Ball, MpBall, Upper};
use crate::trusted::number::{FloatMode, Gaussian, Number, non_negative, with_default_float_mode};
use crate::trusted::source::Polynomial;
use crate::trusted::source::polynomial::coefficient;

/// The exact midpoints, with bounds on the radii.
fn read_pairs(
    pairs: impl IntoIterator<Item = (impl Number, impl Number)>,
) -> Result<Vec<(Gaussian, Upper)>> {
    let read = pairs.into_iter().enumerate().map(|(power, (midpoint, radius))| {
        let midpoint = coefficient(power, midpoint)?;
        let cause = || {
            format!(
                "the radius of the coefficient of x^{power} must be finite, real and not negative"
            )
        };
        let radius = non_negative(radius).ok_or_else(|| Error::invalid(cause()))?;
        Ok((midpoint, with_default_float_mode(|| Upper::rational(&radius))))
    });
    read.collect()
}

fn enclose(pairs: &[(Gaussian, Upper)], bits: u32) -> Vec<MpBall> {
    pairs.iter().map(|(mid, radius)| MpBall::from_gaussian(mid, bits).widen(*radius)).collect()
}

impl Polynomial {
    /// The set whose coefficients `source` encloses, the constant first, at any precision.
    pub(crate) fn inexact(source: Box<Callback>, real: bool, uncertain: bool) -> Result<Self> {
        Ok(Self::of(Inexact::new(source, real, uncertain)?))
    }

    /// The set of all Σ aₖxᵏ with |aₖ − mₖ| ≤ rₖ, from the pairs (mₖ, rₖ), the constant first.
    ///
    /// A real midpoint means a real interval, and any other a disc. Every answer then holds for
    /// each polynomial of the set. Fails if the leading coefficient may be zero.
    ///
    /// ```
    /// use encircle::{Options, Polynomial};
    /// let p = Polynomial::from_balls([(-2.0, 1e-6), (0.0, 0.0), (1.0, 0.0)])?; // x² − (2 ± 1e-6)
    /// assert!(encircle::roots(&p, &Options::new().digits(5))?.is_complete());
    /// assert!(!encircle::roots(&p, &Options::new().digits(9))?.is_complete());
    /// # Ok::<(), encircle::Error>(())
    /// ```
    pub fn from_balls(balls: impl IntoIterator<Item = (impl Number, impl Number)>) -> Result<Self> {
        let pairs = read_pairs(balls)?;
        let _mode = FloatMode::set_default();
        if pairs.iter().all(|pair| pair.1.is_zero()) {
            return Self::from_ascending(pairs.into_iter().map(|pair| pair.0));
        }
        Need::Coefficients { count: pairs.len() as u64, bits: FIRST_BITS }.require()?;
        let real = pairs.iter().all(|pair| pair.0.is_real());
        Self::inexact(Box::new(move |bits| enclose(&pairs, bits)), real, true)
    }

    /// [`Self::from_balls`], for balls that are already binary. If `real`, they are intervals.
    #[cfg(feature = "inari")]
    pub(crate) fn from_mp_balls(balls: Vec<MpBall>, real: bool) -> Result<Self> {
        if balls.iter().all(|ball| ball.radius().is_zero()) {
            let parts = balls.iter().map(|ball| num_complex::Complex::new(ball.re(), ball.im()));
            return Self::from_ascending(parts);
        }
        Self::inexact(Box::new(move |_| balls.clone()), real, true)
    }

    /// The polynomial whose coefficients `compute` encloses to any precision, the constant first.
    ///
    /// `compute(bits)` returns pairs as for [`Self::from_balls`], with radii near 2^−bits of the
    /// midpoints. It is trusted to enclose the same coefficients each time, and is called with
    /// more bits until the answer has the digits asked for.
    ///
    /// ```
    /// use encircle::rug::{Float, float::Constant};
    /// use encircle::{Options, Polynomial};
    /// let p = Polynomial::from_computed(|bits| {
    ///     let exact = |a: i32| (Float::with_val(bits, a), Float::new(bits));
    ///     let pi = (Float::with_val(bits, Constant::Pi), Float::with_val(bits, 4) >> bits);
    ///     vec![pi, exact(0), exact(-1)] // π − x²
    /// })?;
    /// let roots = encircle::roots(&p, &Options::new().digits(100))?;
    /// assert!(roots.is_complete() && roots[1].disc().re().to_string().starts_with("1.7724538509"));
    /// # Ok::<(), encircle::Error>(())
    /// ```
    pub fn from_computed<M: Number, R: Number>(
        compute: impl Fn(u32) -> Vec<(M, R)> + Send + Sync + 'static,
    ) -> Result<Self> {
        let _mode = FloatMode::set_default();
        let compute = move |bits| with_default_float_mode(|| compute(bits));
        let (first, second) = (read_pairs(compute(FIRST_BITS))?, read_pairs(compute(512))?);
        let length = first.len();
        if second.len() != length {
            let counts = format!("{length} coefficients, and then {}", second.len());
            return Err(Error::invalid(format!("the callback gave {counts}")));
        }
        let pairs = enclose(&first, 512).into_iter().zip(enclose(&second, 512));
        if let Some(power) = pairs.map(|(a, b)| a - b).position(|change| change.excludes_zero()) {
            return Err(Error::invalid(format!(
                "the callback gave two balls for the coefficient of x^{power} that do not meet"
            )));
        }
        let real = first.iter().chain(&second).all(|pair| pair.0.is_real());
        let uncertain = first.iter().zip(&second).any(|(a, b)| b.1.scale(1) > a.1.value());
        let source = move |bits| match read_pairs(compute(bits)) {
            Ok(pairs) if pairs.len() == length => enclose(&pairs, bits),
            _ => vec![MpBall::everything(bits); length],
        };
        Self::inexact(Box::new(source), real, uncertain)
    }

    /// The set of polynomials whose coefficients differ from these by at most `error` times their
    /// modulus. Real coefficients stay real, and zeros stay zero.
    ///
    /// Fails unless 0 ≤ `error` < 1, and for a black box, which has no coefficients.
    ///
    /// ```
    /// use encircle::{Options, Polynomial};
    /// let p = Polynomial::from_descending([1, -2, 1])?.with_relative_error(1e-12)?;
    /// let roots = encircle::roots(&p, &Options::new().digits(5))?;
    /// assert_eq!((roots.len(), roots[0].count(), roots.is_complete()), (1, 2, true));
    /// # Ok::<(), encircle::Error>(())
    /// ```
    pub fn with_relative_error(&self, error: impl Number) -> Result<Self> {
        let _mode = FloatMode::set_default();
        let error = match non_negative(error) {
            None => return Err(Error::invalid("the relative error must be real and not negative")),
            Some(error) if error.is_zero() => return Ok(self.clone()),
            Some(error) if error >= 1 => {
                return Err(Error::invalid(
                    "the relative error must be below 1, or the leading coefficient may be zero",
                ));
            }
            Some(error) => Upper::rational(&error),
        };
        if !self.source().has_coefficients() {
            return Err(Error::invalid(
                "a relative error needs coefficients, and this polynomial is known only by its values",
            ));
        }
        let (p, widened) = (self.clone(), move |a: &MpBall| a.widen(a.upper() * error));
        let source = Box::new(move |bits| {
            p.source().coefficients(bits).unwrap_or_default().iter().map(widened).collect()
        });
        Need::Coefficients { count: self.degree(), bits: 2 * FIRST_BITS }.require()?;
        Ok(Self::inexact(source, self.is_real(), true)?.over(self.denominator()))
    }
}
