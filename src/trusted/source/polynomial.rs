//! The public polynomial type.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use rug::Integer;

use super::Source;
use super::dense::Dense;
use super::dispatch::Dispatch;
use super::interface::sampled_length;
use crate::driver::{Driver, Need, Stop};
use crate::error::{Error, Result};
use crate::limits::{MAX_DEGREE, at_most};
use crate::trusted::algebra::{Exact, Fractions};
use crate::trusted::ball::{Arithmetic, Ball, MpBall};
use crate::trusted::evaluate::{Dual, Perturbed};
use crate::trusted::number::{Gaussian, Number, finite};

/// A nonzero polynomial in one variable. Clones are cheap, and threads can share one.
///
/// ```
/// use encircle::Polynomial;
/// let p = Polynomial::from_descending([1, 0, -2])?; // x² − 2
/// assert_eq!(p.degree(), 2);
/// # Ok::<(), encircle::Error>(())
/// ```
#[derive(Clone)]
pub struct Polynomial {
    source: Arc<dyn Dispatch>,
    identity: Identity,
    /// The source is this many times the polynomial that was given. No root depends on it.
    denominator: Option<Arc<Integer>>,
    /// The coefficients of an exact source in doubles, if its models are to be made from those.
    dense: Option<Arc<Dense>>,
    /// A program that computes a multiple of this exact polynomial times x^m, with that m.
    pub(super) expression: Option<Arc<(Self, u64)>>,
    /// The source that these coefficients are computed from. Every root holds a polynomial, so its
    /// rare parts are thin pointers.
    pub(super) origin: Option<Arc<Arc<dyn Dispatch>>>,
}

/// What ties a certificate to its subject. Polynomials that share one differ by a constant factor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Identity(u64);

impl Identity {
    pub(in crate::trusted) fn fresh() -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        Self(NEXT.fetch_add(1, Relaxed))
    }
}

impl fmt::Debug for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Polynomial");
        fields.field("degree", &self.degree());
        match self.exact() {
            Some(exact) => fields.field("terms", &exact.terms()).finish(),
            None => fields.finish_non_exhaustive(),
        }
    }
}

impl Polynomial {
    getters!(identity: Identity);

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
        let mut sum = Fractions::default();
        for (power, a) in terms {
            sum.push_number(power, coefficient(power, a)?);
        }
        Self::from_fraction(sum.cleared(None)?)
    }

    pub(crate) fn from_fraction((numerator, denominator): (Exact, Integer)) -> Result<Self> {
        Ok(Self::from_exact(numerator)?.over(&denominator))
    }

    pub(crate) fn from_exact(exact: Exact) -> Result<Self> {
        if exact.is_zero() {
            return Err(Error::invalid("the polynomial is zero, so every number is a root"));
        }
        Ok(Self::new(exact))
    }

    /// The degree.
    pub fn degree(&self) -> u64 {
        self.source.degree()
    }

    pub(crate) fn of(source: impl Source) -> Self {
        let identity = Identity::fresh();
        Self {
            source: Arc::new(source),
            identity,
            denominator: None,
            dense: None,
            expression: None,
            origin: None,
        }
    }

    /// Its source over `denominator`.
    pub(crate) fn over(self, denominator: &Integer) -> Self {
        Self { denominator: (*denominator != 1).then(|| Arc::new(denominator.clone())), ..self }
    }

    pub(crate) fn denominator(&self) -> &Integer {
        self.denominator.as_deref().unwrap_or(Integer::ONE)
    }

    /// From nonzero exact coefficients.
    pub(crate) fn new(exact: impl Into<Arc<Exact>>) -> Self {
        Self::of(exact.into())
    }

    /// The same roots, from another source of them.
    pub(super) fn restated(&self, source: impl Source) -> Self {
        Self { identity: self.identity, ..Self::of(source) }
    }

    /// An exact p over the highest power of x that divides it.
    pub(crate) fn without_origin(&self) -> Self {
        let Some(exact) = self.exact().filter(|exact| exact.zero_roots() > 0) else {
            return self.clone();
        };
        let raised = |(program, power): &(Self, u64)| {
            Arc::new((program.clone(), power + exact.zero_roots() as u64))
        };
        Self { expression: self.expression.as_deref().map(raised), ..Self::new(exact.deflated(1)) }
    }

    /// Whether Newton's steps come from the expression that the coefficients were expanded from.
    pub(crate) fn has_expression(&self) -> bool {
        self.expression.is_some()
    }

    /// That expression, if it computes a constant multiple.
    pub(crate) fn plain_expression(&self) -> Option<&Self> {
        self.expression.as_deref().filter(|(_, power)| *power == 0).map(|(program, _)| program)
    }

    /// The same polynomial by that expression alone.
    pub(crate) fn by_expression(&self) -> Option<Self> {
        self.plain_expression().map(|program| Self { identity: self.identity, ..program.clone() })
    }

    /// [`Self::length`], of the expression if there is one.
    pub(crate) fn expression_length(&self) -> u64 {
        self.expression.as_deref().map_or(self.length(), |(program, _)| program.length())
    }

    /// The same polynomial with cheap models in doubles, if it is exact and fits them, and p(0) ≠ 0.
    pub(crate) fn with_models_in_doubles(&self, driver: &Driver) -> Option<Self> {
        let exact = self.exact().filter(|exact| exact.zero_roots() == 0 && exact.top() > 0)?;
        driver.reserve(Need::Doubles { degree: exact.degree() }).ok()?;
        Some(Self { dense: Some(Arc::new(Dense::new(exact)?)), denominator: None, ..self.clone() })
    }

    pub(super) fn dense(&self) -> Option<&Dense> {
        self.dense.as_deref()
    }

    pub(crate) fn source(&self) -> &dyn Source {
        &*self.source
    }

    pub(crate) fn exact(&self) -> Option<&Exact> {
        self.source.exact().map(|exact| &**exact)
    }

    fn formula(&self) -> &dyn Source {
        self.origin.as_deref().map_or(self.source(), |origin| &**origin)
    }

    /// The same polynomial by the program that its coefficients are computed from, if that has its degree.
    pub(crate) fn by_formula(&self) -> Option<Self> {
        let source = Arc::clone(self.origin.as_deref()?);
        (source.degree() == self.degree()).then(|| Self { source, origin: None, ..self.clone() })
    }

    /// Whether it has algebraic coefficients, and so a [`Self::norm`].
    pub(crate) fn is_algebraic(&self) -> bool {
        self.formula().is_algebraic()
    }

    /// A nonzero multiple with exact coefficients.
    pub(crate) fn norm(&self, driver: &Driver) -> Result<Exact, Stop> {
        let norm = self.formula().norm(driver);
        norm.unwrap_or_else(|| Err(Stop::undecidable("the coefficients are not algebraic")))
    }

    /// Whether the coefficients are known to be real, so that the roots come in conjugate pairs.
    pub fn is_real(&self) -> bool {
        self.source.is_real()
    }

    pub(crate) fn length(&self) -> u64 {
        if self.dense.is_some() { sampled_length(self.degree()) } else { self.source.length() }
    }

    pub(crate) fn is_uncertain(&self) -> bool {
        self.source.is_uncertain()
    }

    /// Whether more than 53 bits gain nothing.
    pub(crate) fn has_fixed_precision(&self) -> bool {
        self.source.enclosure().is_some()
    }

    /// The coefficients to about `bits`, unless it has none or they have no finite bounds.
    pub(crate) fn perturbed(&self, bits: u32) -> Option<Perturbed> {
        self.source.exact().cloned().map(Perturbed::of_exact).or_else(|| {
            let balls = self.source.coefficients(bits)?;
            balls.iter().all(Ball::is_finite).then(|| Perturbed::new(&balls))
        })
    }

    /// Holds p(x). It holds everything in an arithmetic that no source is compiled for.
    pub(crate) fn run<A: Arithmetic>(&self, x: &A) -> A {
        let mut result: Option<A> = None;
        self.source.run_any(x, &mut result);
        result.unwrap_or_else(|| x.lift(&MpBall::everything(x.bits())))
    }

    /// Holds p(z) for every z in `x`.
    pub(crate) fn value<B: Ball>(&self, x: &B) -> B {
        let mut result: Option<B> = None;
        self.source.value_any(x, &mut result);
        result.unwrap_or_else(|| self.run(x))
    }

    /// Hold p(z) and p′(z) for every z in `x`.
    pub(crate) fn value_and_slope<B: Ball>(&self, x: &B) -> (B, B) {
        let mut result: Option<(B, B)> = None;
        self.source.value_any(x, &mut result);
        result.unwrap_or_else(|| self.run(&Dual::variable(x)).into_parts())
    }
}

/// The exact value of the coefficient of a power, if both are within the limits.
pub(super) fn coefficient(power: usize, value: impl Number) -> Result<Gaussian> {
    at_most(power, MAX_DEGREE, format_args!("the degree {power} is"), "")?;
    finite(value, format_args!("the coefficient of x^{power}"))
}
