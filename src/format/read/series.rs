//! Series in the bases of `numpy.polynomial`, as its `repr` and `str` print them.

use std::collections::HashMap;
use std::mem::replace;

use super::decode::quoted;
use super::lexer::{Kind, token};
use super::program::Parser;
use super::script::Op;
use crate::error::{Error, Result};
use crate::trusted::number::Gaussian;
use crate::trusted::source::program::{Builder, Operand};

/// The most basis polynomials, beyond the powers, that one text can call for.
const MAX_ELEMENTS: usize = 200_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Basis {
    Monomial,
    Chebyshev,
    Legendre,
    /// The physicists' Hₖ.
    Hermite,
    /// The probabilists' Heₖ.
    HermiteE,
    Laguerre,
}

/// Each basis, with the name of its class and the letters of its elements.
const BASES: [(Basis, &str, &str); 7] = [
    (Basis::Monomial, "Polynomial", ""),
    (Basis::Chebyshev, "Chebyshev", "T"),
    (Basis::Chebyshev, "ChebyshevT", "T"),
    (Basis::Legendre, "Legendre", "P"),
    (Basis::Hermite, "Hermite", "H"),
    (Basis::HermiteE, "HermiteE", "He"),
    (Basis::Laguerre, "Laguerre", "L"),
];

/// NumPy's older class, which lists powers from the highest down.
const DESCENDING_CLASS: &str = "poly1d";

impl Basis {
    pub(super) fn of_class(name: &str) -> Option<Self> {
        let named = BASES.iter().find(|entry| entry.1 == name).map(|entry| entry.0);
        named.or((name == DESCENDING_CLASS).then_some(Self::Monomial))
    }

    /// The basis and the index of an element such as `T₂` or `He_10`.
    pub(super) fn of_element(name: &str) -> Option<(Self, u32)> {
        let (letters, index) = name.split_at(name.find(|c: char| !c.is_ascii_alphabetic())?);
        let basis = BASES[1..].iter().find(|entry| entry.2 == letters)?.0;
        let lowered = |c: char| char::from_digit(u32::from(c).checked_sub('₀'.into())?, 10);
        let digits = match index.strip_prefix('_') {
            Some(digits) => digits.to_owned(),
            None => index.chars().map(lowered).collect::<Option<_>>()?,
        };
        Some((basis, digits.parse().ok()?))
    }

    /// [a, b, c, d] in d·Pₖ₊₁ = (a·t + b)·Pₖ − c·Pₖ₋₁, where P₀ = 1 and P₋₁ = 0.
    fn recurrence(self, k: i64) -> [i64; 4] {
        match self {
            Self::Monomial => [1, 0, 0, 1],
            Self::Chebyshev => [if k == 0 { 1 } else { 2 }, 0, 1, 1],
            Self::Legendre => [2 * k + 1, 0, k, k + 1],
            Self::Hermite => [2, 0, 2 * k, 1],
            Self::HermiteE => [1, 0, k, 1],
            Self::Laguerre => [-1, 2 * k + 1, k, k + 1],
        }
    }

    /// NumPy's domain and window, where none is given.
    fn interval(self) -> [i32; 2] {
        if self == Self::Laguerre { [0, 1] } else { [-1, 1] }
    }
}

/// The values P₀(t), P₁(t), … that have been formed, for each basis and argument t.
#[derive(Default)]
pub(super) struct Elements {
    known: HashMap<(Basis, Operand), Vec<Operand>>,
    count: usize,
}

impl Elements {
    /// Pₖ(t), for k = `index`.
    pub(super) fn get(
        &mut self,
        builder: &mut Builder,
        basis: Basis,
        index: usize,
        t: Operand,
    ) -> Result<Operand> {
        if basis == Basis::Monomial {
            return builder.raise(t, index as u64);
        }
        let known = self.known.entry((basis, t)).or_insert_with(|| vec![Operand::Integer(1)]);
        self.count += (index + 1).saturating_sub(known.len());
        if self.count > MAX_ELEMENTS {
            return Err(Error::limit(format!(
                "the series are past the limit of {MAX_ELEMENTS} terms"
            )));
        }
        for k in known.len() - 1..index {
            let [a, b, c, d] = basis.recurrence(k as i64);
            let [a, b, c] = [a, b, c].map(|above| builder.number(Gaussian::real((above, d))));
            let slope = builder.multiply(a, t)?;
            let linear = builder.add(slope, b)?;
            let newer = builder.multiply(linear, known[k])?;
            let older = k.checked_sub(1).map_or(Operand::Integer(0), |before| known[before]);
            let older = builder.multiply(c, older)?;
            known.push(builder.subtract(newer, older)?);
        }
        Ok(known[index])
    }

    /// Σ cₖ·Pₖ(t), where t is the image of `x` under the affine map from `domain` onto `window`.
    pub(super) fn series(
        &mut self,
        builder: &mut Builder,
        basis: Basis,
        coefficients: &[Operand],
        [domain, window]: [[Operand; 2]; 2],
        x: Operand,
    ) -> Result<Operand> {
        let from = builder.subtract(domain[1], domain[0])?;
        let onto = builder.subtract(window[1], window[0])?;
        if from == Operand::Integer(0) {
            return Err(Error::invalid("the two ends of the domain are equal"));
        }
        let scale = builder.divide(onto, from)?;
        let start = builder.multiply(scale, domain[0])?;
        let (offset, slope) = (builder.subtract(window[0], start)?, builder.multiply(scale, x)?);
        let t = builder.add(slope, offset)?;
        coefficients.iter().enumerate().try_fold(Operand::Integer(0), |sum, (k, &coefficient)| {
            let element = self.get(builder, basis, k, t)?;
            let term = builder.multiply(coefficient, element)?;
            builder.add(sum, term)
        })
    }
}

impl<'a> Parser<'a> {
    /// Reads `([…], domain=[…], window=[…], symbol='x')` after the name of a class, at `at`.
    /// Emits the coefficients, the domain, the window and the variable, and then their series.
    pub(super) fn series(&mut self, class: &str, basis: Basis, at: usize) -> Result<()> {
        let was_in_arguments = replace(&mut self.is_in_arguments, true);
        self.is_in_series = true;
        self.expect('(')?;
        let mut coefficients = self.entries()?;
        if class == DESCENDING_CLASS {
            coefficients.reverse();
        }
        let (mut intervals, mut symbol) = ([None, None], "x");
        while self.eat(',')? {
            let (start, name) = (self.next.start, self.keyword()?);
            let given = intervals.iter().take_while(|interval| interval.is_some()).count();
            let index = match name {
                Some("symbol") => {
                    symbol = self.word()?;
                    continue;
                }
                Some("dtype") => {
                    self.word()?;
                    continue;
                }
                _ if class == DESCENDING_CLASS => intervals.len(),
                Some("domain") => 0,
                Some("window") => 1,
                Some(other) => {
                    return Err(self.fault(start, format!("{} is not known here", quoted(other))));
                }
                None => given,
            };
            let Some(interval @ None) = intervals.get_mut(index) else {
                return Err(self.fault(start, "this argument is one too many"));
            };
            if interval.insert(self.entries()?).len() != 2 {
                return Err(self.fault(start, "a domain or a window has two ends"));
            }
        }
        self.expect(')')?;
        (self.is_in_arguments, self.is_in_series) = (was_in_arguments, false);
        let length = coefficients.len() as u32;
        let usual = || basis.interval().map(|end| vec![(Op::Integer(end), at as u32)]).to_vec();
        let ends = intervals.into_iter().flat_map(|interval| interval.unwrap_or_else(usual));
        self.script.ops.extend(coefficients.into_iter().chain(ends).flatten());
        self.load(symbol, at);
        self.emit(Op::Series(basis, length), at);
        Ok(())
    }

    /// Reads `[a, b, …]`, and gives the operations of each entry.
    fn entries(&mut self) -> Result<Vec<Vec<(Op, u32)>>> {
        self.expect('[')?;
        let mut entries = Vec::new();
        loop {
            let first = self.script.ops.len();
            self.expression(None)?;
            entries.push(self.script.ops.split_off(first));
            if !self.eat(',')? {
                return self.expect(']').map(|()| entries);
            }
        }
    }

    /// Reads a name that an `=` follows, and stops at that.
    fn keyword(&mut self) -> Result<Option<&'a str>> {
        let Kind::Name(name) = self.next.kind else {
            return Ok(None);
        };
        self.advance()?;
        if self.next.kind != Kind::Symbol('=') {
            return Err(self.expected("`=`"));
        }
        if !matches!(name, "symbol" | "dtype") {
            self.advance()?;
        }
        Ok(Some(name))
    }

    /// Reads the name after an `=`, in quotes or not.
    fn word(&mut self) -> Result<&'a str> {
        let (text, start) = (self.script.text, self.next.end);
        let length = text[start..].find([',', ')']).unwrap_or(text.len() - start);
        let word = text[start..start + length].trim().trim_matches(['\'', '"']);
        if word.is_empty() || !word.chars().all(|c| c.is_alphanumeric() || "_.".contains(c)) {
            return Err(self.fault(start, "expected a name"));
        }
        self.next = token(text, start + length, &mut self.budget)?;
        Ok(word)
    }
}
