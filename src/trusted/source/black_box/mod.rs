//! Polynomials that are known only by their values, and the arithmetics that learn more from a run.

mod expansion;
mod opaque;
mod probe;

pub(crate) use opaque::Opaque;
pub(crate) use probe::Rescaled;

use std::sync::Arc;

use super::{Form, Polynomial};
use crate::error::Result;
use crate::trusted::ball::{Arithmetic, F64Ball};
use crate::trusted::number::FloatMode;

/// A polynomial given by a function that evaluates it.
///
/// The function is written once over [`Arithmetic`], and is run on balls of every precision and on
/// Taylor series. It is trusted to compute the same polynomial each time, of the stated degree.
/// It starts in the default floating-point mode, which its operations need: wrap foreign code that
/// may change the mode in [`with_default_float_mode`](crate::with_default_float_mode).
///
/// ```
/// use encircle::{Arithmetic, BlackBox, Options, Polynomial, Region};
///
/// /// x^n − 2, whose coefficients would not fit in memory.
/// struct Binomial(u64);
/// impl BlackBox for Binomial {
///     fn degree(&self) -> u64 {
///         self.0
///     }
///     fn evaluate<B: Arithmetic>(&self, x: &B) -> B {
///         x.pow(self.0) - x.integer(2)
///     }
/// }
///
/// let p = Polynomial::from_black_box(Binomial(1 << 36))?;
/// assert_eq!(encircle::count(&p, &Region::disc(0, 1.5)?, &Options::new())?.inside, 1 << 36);
/// # Ok::<(), encircle::Error>(())
/// ```
pub trait BlackBox: Send + Sync + 'static {
    /// The exact degree.
    fn degree(&self) -> u64;

    /// p(x).
    fn evaluate<B: Arithmetic>(&self, x: &B) -> B;

    /// p′(x), if there is a better way to it than automatic differentiation of [`Self::evaluate`].
    fn derivative<B: Arithmetic>(&self, _x: &B) -> Option<B> {
        None
    }
}

impl Polynomial {
    /// The polynomial that `black_box` evaluates. See [`BlackBox`] for an example.
    ///
    /// Fails if a trial run proves the stated degree or the derivative wrong.
    pub fn from_black_box(black_box: impl BlackBox) -> Result<Self> {
        let _mode = FloatMode::set_default();
        Ok(Self { form: Form::BlackBox(Arc::new(Opaque::generic(black_box)?)) })
    }

    /// The polynomial whose values on each ball `enclose` holds, to 53 bits at best.
    #[cfg(any(test, feature = "inari"))]
    pub(crate) fn from_enclosure(
        degree: u64,
        real: bool,
        enclose: impl Fn(F64Ball) -> F64Ball + Send + Sync + 'static,
    ) -> Self {
        Self::from_batches(degree, real, move |balls| balls.iter().copied().map(&enclose).collect())
    }

    /// The polynomial whose values on each ball of a batch `enclose` holds, to 53 bits at best.
    pub(crate) fn from_batches(
        degree: u64,
        real: bool,
        enclose: impl Fn(&[F64Ball]) -> Vec<F64Ball> + Send + Sync + 'static,
    ) -> Self {
        Self { form: Form::BlackBox(Arc::new(Opaque::sampled(degree, real, Box::new(enclose)))) }
    }
}
