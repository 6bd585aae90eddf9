//! Polynomials with Gaussian-integer coefficients.

use std::sync::OnceLock;

use rug::Integer;

use crate::trusted::ball::limbs::Limbs;
use crate::trusted::ball::{Ball, Mag, MpBall, Upper};
use crate::tuning::polygon::Polygon;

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
pub(crate) struct Exact {
    terms: Vec<Term>,
    real: bool,
    /// The length of the longest coefficient.
    height_bits: u32,
    derived: OnceLock<Box<Derived>>,
}

/// What evaluation computes from the coefficients alone, and keeps.
#[derive(Default)]
pub(in crate::trusted) struct Derived {
    polygon: OnceLock<Polygon>,
    derivative: OnceLock<Exact>,
    /// Entry k has the coefficients to 2^k bits.
    pub(in crate::trusted) limbs: [OnceLock<Vec<Limbs>>; 16],
}

impl Clone for Exact {
    fn clone(&self) -> Self {
        self.with_powers(|power| power)
    }
}

impl PartialEq for Exact {
    fn eq(&self, other: &Self) -> bool {
        self.terms == other.terms
    }
}

impl std::fmt::Debug for Exact {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.terms.fmt(f)
    }
}

impl Exact {
    getters!(ref terms: [Term]);
    getters!(height_bits: u32);

    /// From terms in strictly rising powers. Zero terms are dropped.
    pub(crate) fn new(mut terms: Vec<Term>) -> Self {
        terms.retain(|term| !(term.re.is_zero() && term.im.is_zero()));
        debug_assert!(terms.is_sorted_by(|a, b| a.power < b.power));
        let height_bits = terms.iter().map(Term::bits).max().unwrap_or(0);
        let real = terms.iter().all(|term| term.im.is_zero());
        Self { terms, real, height_bits, derived: OnceLock::new() }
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

    pub(in crate::trusted) fn derived(&self) -> &Derived {
        self.derived.get_or_init(Box::default)
    }

    /// [`Self::derivative`], computed once.
    pub(crate) fn kept_derivative(&self) -> &Self {
        self.derived().derivative.get_or_init(|| self.derivative())
    }

    /// The Newton polygon of a nonzero polynomial.
    pub(crate) fn polygon(&self) -> &Polygon {
        self.derived().polygon.get_or_init(|| self.hull())
    }

    fn hull(&self) -> Polygon {
        // A term no larger than one before it and one after it is under the hull, and most are.
        let terms = self.terms();

        let records = |side: &mut dyn Iterator<Item = &Term>| {
            let mut record = Mag::ZERO;
            let mut found = Vec::new();
            for term in side {
                if i64::from(term.bits()) + 1 > record.exponent() && term.size() > record {
                    record = term.size().value();
                    found.push((term.power, record.log2()));
                }
            }
            found
        };
        let (rising, falling) = (records(&mut terms.iter()), records(&mut terms.iter().rev()));
        let peak = rising.last().map_or(0, |vertex| vertex.0);
        Polygon::new(
            rising.into_iter().chain(falling.into_iter().rev().filter(|vertex| vertex.0 > peak)),
        )
    }

    /// The largest k for which p = x^m·q(x^k); 0 for a single term.
    pub(crate) fn stride(&self) -> usize {
        let gaps = self.terms.iter().map(|term| term.power - self.zero_roots());
        gaps.fold(0, |stride, gap| if stride == 1 { 1 } else { num_integer::gcd(stride, gap) })
    }

    /// The q with q(0) ≠ 0 and p = x^m·q(x^stride), for a `stride` that divides [`Self::stride`].
    pub(crate) fn deflated(&self, stride: usize) -> Self {
        self.with_powers(|power| (power - self.zero_roots()) / stride)
    }

    /// p(x^stride).
    pub(crate) fn inflated(&self, stride: usize) -> Self {
        self.with_powers(|power| power * stride)
    }

    /// The same coefficients, at other powers that still rise.
    fn with_powers(&self, moved: impl Fn(usize) -> usize) -> Self {
        let terms = self.terms.iter().map(|term| Term { power: moved(term.power), ..term.clone() });
        Self { terms: terms.collect(), derived: OnceLock::new(), ..*self }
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
