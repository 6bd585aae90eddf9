//! Series in the bases of `numpy.polynomial`, as its `repr` and `str` print them.

use std::collections::HashMap;
use std::mem::replace;

use super::lexer::{Kind, token};
use super::message::quoted;
use super::program::Parser;
use super::script::Op;
use crate::error::Result;
use crate::limits::{MAX_SERIES_TERMS, at_most};
use crate::trusted::source::program::{Builder, Operand};
use crate::trusted::source::series::Basis;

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
        let known = self.known.entry((basis, t)).or_insert_with(|| vec![Operand::Integer(1)]);
        self.count += (index + 1).saturating_sub(known.len());
        at_most(self.count, MAX_SERIES_TERMS, "the series are", " terms")?;
        for k in known.len() - 1..index {
            let [linear, c, d] = builder.recurrence_step(basis.recurrence(k), t)?;
            let older = k.checked_sub(1).map_or(Operand::Integer(0), |before| known[before]);
            let multiple = builder.dot([linear, known[k], c, older])?;
            known.push(builder.divide(multiple, d)?);
        }
        Ok(known[index])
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
