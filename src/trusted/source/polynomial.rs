//! The public polynomial type.

use std::sync::Arc;

use super::Evaluate;
use super::black_box::Opaque;
use super::inexact::Inexact;
use super::program::Program;
use crate::driver::Need;
use crate::error::{Error, Result};
use crate::limits::MAX_DEGREE;
use crate::trusted::algebra::Exact;
use crate::trusted::number::{Gaussian, Number};

/// A nonzero polynomial in one variable. Clones are cheap, and threads can share one.
///
/// ```
/// use encircle::Polynomial;
/// let p = Polynomial::from_descending([1, 0, -2])?; // x² − 2
/// assert_eq!(p.degree(), 2);
/// # Ok::<(), encircle::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Polynomial {
    pub(crate) form: Form,
}

/// How a polynomial is known.
#[derive(Clone, Debug)]
pub(crate) enum Form {
    /// By its coefficients, up to a common factor.
    Exact(Arc<Exact>),
    /// By balls around its coefficients.
    Inexact(Arc<Inexact>),
    /// By steps that are too costly to expand.
    Program(Arc<Program>),
    /// By a user's evaluator.
    BlackBox(Arc<Opaque>),
}

impl Polynomial {
    /// a₀ + a₁x + a₂x² + …, with each coefficient at its exact value.
    ///
    /// Fails on NaN, infinity and the zero polynomial. Zero leading coefficients are dropped.
    pub fn from_ascending(coefficients: impl IntoIterator<Item = impl Number>) -> Result<Self> {
        Self::from_terms(coefficients.into_iter().enumerate())
    }

    /// Like [`Self::from_ascending`], with the leading coefficient first.
    pub fn from_descending(coefficients: impl IntoIterator<Item = impl Number>) -> Result<Self> {
        let all: Vec<_> = coefficients.into_iter().take(MAX_DEGREE + 2).collect();
        Self::from_ascending(all.into_iter().rev())
    }

    /// Σ a·xᵏ over the pairs (k, a), in any order. Terms of equal power are added.
    ///
    /// ```
    /// let p = encircle::Polynomial::from_terms([(1000, 1), (7, -3), (0, 1)])?;
    /// assert_eq!(p.degree(), 1000);
    /// # Ok::<(), encircle::Error>(())
    /// ```
    pub fn from_terms(terms: impl IntoIterator<Item = (usize, impl Number)>) -> Result<Self> {
        let terms = terms.into_iter();
        Need::Terms(terms.size_hint().0.min(MAX_DEGREE)).require()?;
        let exact = terms.map(|(power, a)| match a.exact_value() {
            _ if power > MAX_DEGREE => {
                Err(Error::limit(format!("the degree {power} is past the limit of {MAX_DEGREE}")))
            }
            Some(a) => Ok((power, a)),
            None => Err(Error::invalid(format!("the coefficient of x^{power} is NaN or infinite"))),
        });
        let mut terms: Vec<(usize, Gaussian)> = exact.collect::<Result<_>>()?;
        terms.sort_by_key(|term| term.0);
        terms.dedup_by(|later, kept| {
            let same = later.0 == kept.0;
            if same {
                kept.1 = &kept.1 + &later.1;
            }
            same
        });
        Self::from_exact(Exact::from_rationals(terms))
    }

    pub(crate) fn from_exact(exact: Exact) -> Result<Self> {
        if exact.is_zero() {
            return Err(Error::invalid("the polynomial is zero, so every number is a root"));
        }
        Ok(Self { form: Form::Exact(Arc::new(exact)) })
    }

    /// The degree.
    pub fn degree(&self) -> u64 {
        match &self.form {
            Form::Exact(exact) => exact.degree(),
            Form::Inexact(inexact) => inexact.degree(),
            Form::Program(program) => program.degree(),
            Form::BlackBox(opaque) => opaque.degree(),
        }
    }
}
