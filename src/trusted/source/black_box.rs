//! A polynomial that a user evaluates.

use super::{Polynomial, Source};
use crate::error::{Error, Result};
use crate::trusted::ball::{Arithmetic, Ball, MpBall};
use crate::trusted::evaluate::Dual;
use crate::trusted::evaluate::leading_term::LeadingTerm;
use crate::trusted::number::{FloatMode, with_default_float_mode};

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
        let degree = with_default_float_mode(|| black_box.degree());
        let leading = with_default_float_mode(|| black_box.evaluate(&LeadingTerm::variable()));
        let opaque = Opaque { black_box, degree, real: leading.real, length: leading.operations() };
        opaque.check(&leading).map(|()| Self::of(opaque))
    }
}

/// A user's evaluator, with what one symbolic run shows of it.
struct Opaque<T> {
    black_box: T,
    degree: u64,
    real: bool,
    length: u64,
}

impl<T: BlackBox> Opaque<T> {
    /// Refuses what a symbolic run and one numerical run prove wrong.
    fn check(&self, leading: &LeadingTerm) -> Result<()> {
        let stated = self.degree;
        let most = leading.degree - i128::from(leading.leading.upper().is_zero());
        let wrong = |found: String| {
            Err(Error::invalid(format!("the black box states the degree {stated}, but {found}")))
        };
        if stated > 1 << 62 {
            return Err(Error::limit(format!("the degree {stated} is past the limit of 2^62")));
        } else if leading.leading.excludes_zero() && leading.degree != i128::from(stated) {
            return wrong(format!("it has the degree {}", leading.degree));
        } else if most < 0 {
            return wrong("it is zero or not a polynomial".into());
        } else if most < i128::from(stated) {
            return wrong(format!("its degree is at most {most}"));
        }
        let x = MpBall::from_f64(0.371, 0.219, 128);
        let automatic = self.run(&Dual::variable(&x)).into_parts().1;
        if self.value_and_slope(&x).1.minus(&automatic).excludes_zero() {
            return Err(Error::invalid("the black box's derivative is not that of its value"));
        }
        Ok(())
    }
}

impl<T: BlackBox> Source for Opaque<T> {
    fn degree(&self) -> u64 {
        self.degree
    }

    fn is_real(&self) -> bool {
        self.real
    }

    fn length(&self) -> u64 {
        self.length
    }

    fn run<A: Arithmetic>(&self, x: &A) -> A {
        with_default_float_mode(|| self.black_box.evaluate(x))
    }

    fn value_and_slope<B: Ball>(&self, x: &B) -> (B, B) {
        match with_default_float_mode(|| self.black_box.derivative(x)) {
            Some(slope) => (self.run(x), slope),
            None => self.run(&Dual::variable(x)).into_parts(),
        }
    }
}
