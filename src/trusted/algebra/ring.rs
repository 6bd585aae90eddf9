//! Sums, scalar multiples and contents.

use rug::{Complete, Integer};

use super::{Exact, Term};
use crate::trusted::number::binary_power;

/// Euclid's algorithm in ℤ[i] is quadratic, so a content with a longer norm is left in.
const LONGEST_GAUSSIAN_CONTENT: u32 = 1 << 13;

impl Term {
    pub(crate) fn constant(re: impl Into<Integer>, im: impl Into<Integer>) -> Self {
        Self { power: 0, re: re.into(), im: im.into() }
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        Self {
            power: self.power + other.power,
            re: (&self.re * &other.re).complete() - &self.im * &other.im,
            im: (&self.re * &other.im).complete() + &self.im * &other.re,
        }
    }

    pub(super) fn pow(&self, exponent: usize) -> Self {
        binary_power(self, exponent as u64, |x| x.times(x), Self::times)
            .unwrap_or_else(|| Self::constant(1, 0))
    }

    pub(crate) fn scale(&mut self, factor: &Integer) {
        self.re *= factor;
        self.im *= factor;
    }

    pub(crate) fn conj(&self) -> Self {
        Self { im: (-&self.im).complete(), ..self.clone() }
    }

    fn norm(&self) -> Integer {
        self.re.square_ref().complete() + self.im.square_ref()
    }

    /// A greatest common divisor of the coefficients.
    fn gcd(mut self, mut other: Self) -> Self {
        while other.bits() > 0 {
            let (norm, scaled) = (other.norm(), self.times(&other.conj()));
            let [re, im] = [scaled.re, scaled.im].map(|x| x.div_rem_round(norm.clone()).0);
            let nearest = other.times(&Self::constant(re, im));
            (self, other) = (other, Self::constant(self.re - nearest.re, self.im - nearest.im));
        }
        self
    }
}

impl Exact {
    pub(crate) fn one() -> Self {
        Self::from_integers([1])
    }

    /// The leading coefficient, as a constant.
    pub(crate) fn leading(&self) -> Term {
        self.terms().last().map_or(Term::constant(0, 0), |term| Term { power: 0, ..term.clone() })
    }

    /// Changes each term. The powers must still rise.
    pub(crate) fn map_terms(&self, change: impl FnMut(&Term) -> Term) -> Self {
        Self::new(self.terms().iter().map(change).collect())
    }

    pub(super) fn map_parts(&self, change: impl Fn(&Integer) -> Integer) -> Self {
        self.map_terms(|term| Term {
            power: term.power,
            re: change(&term.re),
            im: change(&term.im),
        })
    }

    pub(crate) fn times_term(&self, factor: &Term) -> Self {
        self.map_terms(|term| term.times(factor))
    }

    /// The sum of terms in any order.
    pub(crate) fn sum_of(mut terms: Vec<Term>) -> Self {
        terms.sort_by_key(|term| term.power);
        terms.dedup_by(|later, kept| {
            if later.power == kept.power {
                kept.re += &later.re;
                kept.im += &later.im;
            }
            later.power == kept.power
        });
        Self::new(terms)
    }

    pub(crate) fn minus(&self, other: &Self) -> Self {
        let negated = other.terms().iter().map(|term| term.times(&Term::constant(-1, 0)));
        Self::sum_of(self.terms().iter().cloned().chain(negated).collect())
    }

    /// The nonzero polynomial over its content, with a leading coefficient whose real part is
    /// positive. A multiple of a real polynomial becomes real.
    pub(crate) fn primitive(&self) -> Self {
        let lead = self.leading();
        let rotated = (!self.is_real()).then(|| self.times_term(&lead.conj()));
        match rotated {
            None => self.without_integer_content(),
            Some(rotated) if rotated.is_real() => rotated.without_integer_content(),
            Some(rotated) => rotated.without_integer_content().without_gaussian_content(),
        }
    }

    fn without_integer_content(&self) -> Self {
        let parts = self.terms().iter().rev().flat_map(|term| [&term.re, &term.im]);
        let content = parts.fold(Integer::new(), |g, x| if g == 1 { g } else { g.gcd(x) });
        let content = if self.leading().re < 0 { -content } else { content };
        self.map_parts(|x| x.div_exact_ref(&content).complete())
    }

    fn without_gaussian_content(self) -> Self {
        let multiple = (self.terms().iter())
            .fold(self.leading().re, |g, term| if g == 1 { g } else { g.gcd(&term.norm()) });
        if multiple == 1 || multiple.significant_bits() > LONGEST_GAUSSIAN_CONTENT {
            return self;
        }
        let mut content = self.terms().iter().fold(Term::constant(&multiple, 0), |g, term| {
            Term::constant(&term.re % &multiple, &term.im % &multiple).gcd(g)
        });
        while content.re <= 0 {
            content = content.times(&Term::constant(0, 1));
        }
        let norm = content.norm();
        self.times_term(&content.conj()).map_parts(|x| x.div_exact_ref(&norm).complete())
    }
}
