//! Polynomials with Gaussian-integer coefficients.

use rug::Integer;

use crate::trusted::ball::{Arithmetic, Ball, DdBall, MpBall, Upper};
use crate::trusted::evaluate::splitting;
use crate::trusted::number::Gaussian;
use crate::trusted::source::Evaluate;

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
    height_bits: u32,
}

impl Exact {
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

    /// The given terms, in strictly rising powers, times their common denominator.
    pub(crate) fn from_rationals(terms: Vec<(usize, Gaussian)>) -> Self {
        let mut common = Integer::from(1);
        for part in terms.iter().flat_map(|(_, a)| [&a.re, &a.im]) {
            if !part.is_integer() && !common.is_divisible(part.denom()) {
                common.lcm_mut(part.denom());
            }
        }
        let whole = |part: rug::Rational| {
            let (numerator, denominator) = part.into_numer_denom();
            if numerator.is_zero() || denominator == common {
                return numerator;
            }
            numerator * Integer::from(common.div_exact_ref(&denominator))
        };
        Self::new(
            terms
                .into_iter()
                .map(|(power, a)| Term { power, re: whole(a.re), im: whole(a.im) })
                .collect(),
        )
    }

    pub(crate) fn terms(&self) -> &[Term] {
        &self.terms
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

    /// The length of the longest coefficient.
    pub(crate) fn height_bits(&self) -> u32 {
        self.height_bits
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
        let mut stride = 0;
        for term in &self.terms {
            let mut other = term.power - self.zero_roots();
            while other != 0 && stride != 1 {
                (stride, other) = (other, stride % other);
            }
        }
        stride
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

    /// Whether powering term by term is faster than vectorised Horner's rule.
    pub(crate) fn is_sparse(&self) -> bool {
        self.terms.len() <= 40 && self.terms.len() * 150 < self.top()
    }

    /// p(x), exactly.
    #[cfg(test)]
    pub(crate) fn value_at(&self, x: &Gaussian) -> Gaussian {
        let mut terms = self.terms.iter().rev().peekable();
        (0..=self.top()).rev().fold(Gaussian::default(), |sum, power| {
            let sum = &sum * x;
            match terms.next_if(|term| term.power == power) {
                Some(term) => &sum + &Gaussian::new(&term.re, &term.im),
                None => sum,
            }
        })
    }

    /// Σ coefficient(term)·x^(power − lowered), by Horner's rule with powering over gaps.
    fn horner<B: Ball>(&self, x: &B, lowered: usize, coefficient: impl Fn(&Term) -> B) -> B {
        let mut terms = self.terms.iter().rev().filter(|term| term.power >= lowered);
        let Some(leading) = terms.next() else {
            return x.integer(0);
        };
        let raise = |sum: B, gap: usize| match gap {
            0 => sum,
            1 => sum * x,
            _ if sum.bits() > x.bits() => sum.lift(&x.to_mp()).pow(gap as u64) * sum,
            _ => sum * x.pow(gap as u64),
        };
        let (sum, power) = terms
            .fold((coefficient(leading), leading.power), |(sum, power), term| {
                (raise(sum, power - term.power) + coefficient(term), term.power)
            });
        raise(sum, power - lowered)
    }

    /// Holds p(z), or p′(z) if `derivative`, for every z in `x`.
    fn enclose<B: Ball>(&self, x: &B, derivative: bool) -> B {
        if B::IS_COSTLY
            && let Some(value) = splitting::evaluate(self, &x.to_mp(), derivative)
        {
            return x.lift(&value);
        }
        match derivative {
            false => self.horner(x, 0, |term| term.to_ball(x)),
            true => self.horner(x, 1, |term| term.to_ball(x) * x.integer(term.power as i64)),
        }
    }

    /// Holds p(z) for every z in `x`, working in `bits`, which may be far more than `x` has.
    pub(crate) fn value_in(&self, x: &MpBall, bits: u32) -> MpBall {
        // Horner's rule then multiplies only by the short point, never by a long coefficient.
        if 2 * x.bits() < self.height_bits.min(bits) {
            return self.horner(x, 0, |term| MpBall::from_integers(&term.re, &term.im, bits));
        }
        self.value(&x.with_bits(bits.max(x.bits())))
    }

    /// Holds p′(z) for every z in `x`.
    pub(crate) fn slope<B: Ball>(&self, x: &B) -> B {
        self.enclose(x, true)
    }
}

impl Evaluate for Exact {
    fn degree(&self) -> u64 {
        self.top() as u64
    }

    fn is_real(&self) -> bool {
        self.real
    }

    fn value<B: Ball>(&self, x: &B) -> B {
        self.enclose(x, false)
    }

    fn value_and_slope<B: Ball>(&self, x: &B) -> (B, B) {
        (self.value(x), self.slope(x))
    }

    fn value_and_rough_slope(&self, x: &MpBall, slope_bits: u32) -> (MpBall, MpBall) {
        let short = (slope_bits <= 96 && self.height_bits <= 53)
            .then(|| self.slope(&DdBall::from_mp(x, 106)));
        // Double-doubles fail by overflow, and then MPFR takes over.
        let sharp =
            |slope: &DdBall| slope.radius().scale(i64::from(slope_bits) - 16) < slope.lower();
        let slope = match short.filter(sharp) {
            Some(slope) => slope.to_mp(),
            None => self.slope(&x.with_bits(slope_bits.min(x.bits()))),
        };
        (self.value(x), slope)
    }
}
