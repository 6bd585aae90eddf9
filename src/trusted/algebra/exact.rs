//! Polynomials with Gaussian-integer coefficients.

use rug::Integer;

use crate::trusted::ball::{Ball, MpBall, Upper};

/// The term (re + im·i)·x^power.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Term {
    pub(crate) power: usize,
    pub(crate) re: Integer,
    pub(crate) im: Integer,
}

impl Term {
    /// An upper bound on the modulus of the coefficient.
    pub(crate) fn size(&self) -> Upper {
        Upper::integer(&self.re).hypot(Upper::integer(&self.im))
    }

    /// The length of the longer part of the coefficient.
    pub(crate) fn bits(&self) -> u32 {
        let length = |part: &Integer| match part.as_limbs() {
            [] => 0,
            [rest @ .., top] => (rest.len() * 8 * size_of_val(top)) as u32 + top.ilog2() + 1,
        };
        length(&self.re).max(length(&self.im))
    }

    /// Holds the coefficient, at the precision of `like`.
    pub(crate) fn to_ball<B: Ball>(&self, like: &B) -> B {
        if self.bits() <= 53 {
            B::from_f64(self.re.to_f64(), self.im.to_f64(), like.bits())
        } else {
            like.lift(&MpBall::from_integers(&self.re, &self.im, like.bits() + 8))
        }
    }
}

/// A polynomial over the Gaussian integers, stored by its nonzero terms in rising powers.
///
/// Only the zero polynomial has no terms, and no user's polynomial is zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Exact {
    terms: Vec<Term>,
    real: bool,
    /// The length of the longest coefficient.
    height_bits: u32,
}

impl Exact {
    getters!(ref terms: [Term]);
    getters!(height_bits: u32);

    /// From terms in strictly rising powers. Zero terms are dropped.
    pub(crate) fn new(mut terms: Vec<Term>) -> Self {
        terms.retain(|term| !(term.re.is_zero() && term.im.is_zero()));
        debug_assert!(terms.is_sorted_by(|a, b| a.power < b.power));
        let height_bits = terms.iter().map(Term::bits).max().unwrap_or(0);
        Self { real: terms.iter().all(|term| term.im.is_zero()), height_bits, terms }
    }

    /// From real coefficients, the constant first.
    pub(crate) fn from_integers(
        coefficients: impl IntoIterator<Item = impl Into<Integer>>,
    ) -> Self {
        let terms = coefficients.into_iter().enumerate();
        Self::new(
            terms.map(|(power, re)| Term { power, re: re.into(), im: Integer::new() }).collect(),
        )
    }

    pub(crate) fn into_terms(self) -> Vec<Term> {
        self.terms
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The degree, as an index; 0 for the zero polynomial.
    pub(crate) fn top(&self) -> usize {
        self.terms.last().map_or(0, |term| term.power)
    }

    /// The multiplicity of the root 0.
    pub(crate) fn zero_roots(&self) -> usize {
        self.terms.first().map_or(0, |term| term.power)
    }

    pub(crate) fn derivative(&self) -> Self {
        let terms = self.terms.iter().filter(|term| term.power > 0).map(|term| Term {
            power: term.power - 1,
            re: Integer::from(&term.re * term.power),
            im: Integer::from(&term.im * term.power),
        });
        Self::new(terms.collect())
    }

    /// The largest k for which p = x^m·q(x^k); 0 for a single term.
    pub(crate) fn stride(&self) -> usize {
        let gaps = self.terms.iter().map(|term| term.power - self.zero_roots());
        gaps.fold(0, |stride, gap| if stride == 1 { 1 } else { num_integer::gcd(stride, gap) })
    }

    /// The q with q(0) ≠ 0 and p = x^m·q(x^stride), for a `stride` that divides [`Self::stride`].
    pub(crate) fn deflated(&self, stride: usize) -> Self {
        let lowered =
            |term: &Term| Term { power: (term.power - self.zero_roots()) / stride, ..term.clone() };
        Self { terms: self.terms.iter().map(lowered).collect(), ..*self }
    }

    /// p(x^stride).
    pub(crate) fn inflated(&self, stride: usize) -> Self {
        let raised = |term: &Term| Term { power: term.power * stride, ..term.clone() };
        Self { terms: self.terms.iter().map(raised).collect(), ..*self }
    }

    pub(crate) fn degree(&self) -> u64 {
        self.top() as u64
    }

    pub(crate) fn is_real(&self) -> bool {
        self.real
    }

    /// All the coefficients, the constant first: each term converted, and `zero` between them.
    pub(crate) fn to_dense<T: Clone>(&self, zero: T, convert: impl Fn(&Term) -> T) -> Vec<T> {
        let mut all = vec![zero; self.top() + 1];
        for term in self.terms() {
            all[term.power] = convert(term);
        }
        all
    }

    /// Balls that hold all the coefficients, the constant first.
    pub(crate) fn balls(&self, bits: u32) -> Vec<MpBall> {
        self.to_dense(MpBall::zero(53), |term| MpBall::from_integers(&term.re, &term.im, bits))
    }
}
