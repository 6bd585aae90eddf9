//! One real or complex number in a list, in the notation of any common tool.

use super::literal::{Real, is_non_finite, small_integer, unsigned_decimal};
use super::scan::{is_among, type_name};
use crate::driver::Budget;
use crate::error::{Error, Result};
use crate::trusted::number::{Decimal, Gaussian};

/// How deep quotes, brackets and constructors go around one number, as in `(mpc(real='1', …))`.
const DEEPEST: u8 = 4;

/// Constructors of one number, of an integer, of a quotient, and of a real and an imaginary part.
const WRAPPERS: [&str; 9] =
    ["float", "int", "longdouble", "clongdouble", "decimal", "mpf", "mpz", "mpfr", "fmpz"];
const INTEGERS: [&str; 3] = ["int", "mpz", "fmpz"];
const QUOTIENTS: [&str; 4] = ["fraction", "rational", "mpq", "fmpq"];
const PAIRS: [&str; 3] = ["complex", "complexf", "mpc"];

#[derive(Clone, Debug)]
pub(super) struct Written {
    pub(super) re: Real,
    pub(super) im: Real,
    pub(super) is_finite: bool,
    /// Whether an imaginary part is written, even if it is zero.
    pub(super) is_complex: bool,
    /// Whether a space inside it might instead part two numbers, as in `1 -2i`.
    pub(super) is_loose: bool,
}

impl Written {
    /// `None` stands for NaN or an infinity.
    pub(super) fn real(value: Option<Real>) -> Self {
        let (is_finite, re) = (value.is_some(), value.unwrap_or(Real::ZERO));
        Self { re, im: Real::ZERO, is_finite, is_complex: false, is_loose: false }
    }

    pub(super) fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    pub(super) fn into_gaussian(self) -> Gaussian {
        Gaussian::new(self.re.into_rational(), self.im.into_rational())
    }

    /// The value, if it is a whole number that is not negative.
    pub(super) fn whole(self) -> Option<usize> {
        if !self.is_finite || !self.im.is_zero() {
            return None;
        }
        if let Real::Decimal(value) = &self.re {
            return small_integer(value);
        }
        let value = self.re.into_rational();
        value.numer().to_usize().filter(|_| value.is_integer())
    }

    fn times_i(self) -> Self {
        Self { re: Real::ZERO, im: self.re, is_complex: true, ..self }
    }

    /// self + other·i, for two real numbers.
    pub(super) fn with_imaginary(self, other: Self) -> Self {
        let is_finite = self.is_finite && other.is_finite;
        Self { im: other.re, is_finite, is_complex: true, ..self }
    }
}

pub(super) struct Cursor<'a> {
    pub(super) text: &'a str,
    pub(super) at: usize,
    pub(super) budget: Budget,
    /// Whether a sum may go on over the end of a line.
    pub(super) is_bracketed: bool,
}

impl Default for Cursor<'_> {
    fn default() -> Self {
        Self::new("", 0)
    }
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str, at: usize) -> Self {
        Self::within(text, at, &Budget::for_text(text.len()))
    }

    pub(super) fn within(text: &'a str, at: usize, budget: &Budget) -> Self {
        Self { text, at, budget: budget.clone(), is_bracketed: false }
    }

    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub(super) fn eat(&mut self, prefix: &str) -> bool {
        let is_there = self.rest().starts_with(prefix);
        self.at += if is_there { prefix.len() } else { 0 };
        is_there
    }

    pub(super) fn take(&mut self, accepts: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.len() - rest.trim_start_matches(accepts).len();
        self.at += length;
        &rest[..length]
    }

    /// Skips spaces, and tells whether there were any.
    fn spaces(&mut self) -> bool {
        let wraps = self.is_bracketed;
        !self.take(|c| c == ' ' || wraps && c == '\n').is_empty()
    }

    /// Runs `read`, and moves back if it finds nothing.
    pub(super) fn attempt<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let start = self.at;
        let found = read(self)?;
        if found.is_none() {
            self.at = start;
        }
        Ok(found)
    }

    /// The number here, if there is one and nothing clings to its end.
    pub(super) fn number(&mut self) -> Result<Option<Written>> {
        self.attempt(|cursor| Ok(cursor.wrapped(DEEPEST)?.filter(|_| cursor.is_at_boundary())))
    }

    fn is_at_boundary(&self) -> bool {
        self.rest().chars().next().is_none_or(ends_cell)
    }

    fn wrapped(&mut self, depth: u8) -> Result<Option<Written>> {
        if let Some(number) = self.attempt(Self::sum)? {
            return Ok(Some(number));
        }
        if depth == 0 {
            return Ok(None);
        }
        let (name, rest) = type_name(self.rest());
        self.at = self.text.len() - rest.len();
        let takes_two = is_among(name, &QUOTIENTS) || is_among(name, &PAIRS);
        let is_struct = name == "Complex" && self.eat(" {");
        let closer = match name {
            _ if is_struct => "}",
            "" if self.eat("\"") => "\"",
            "" if self.eat("'") => "'",
            "" if self.eat("(") => ")",
            "Complex" | "Rational" if self.eat("[") => "]",
            _ if (takes_two || is_among(name, &WRAPPERS)) && self.eat("(") => ")",
            _ => return Ok(None),
        };
        let Some(mut number) = self.argument(&["real=", "re:"], depth)? else {
            return Ok(None);
        };
        if takes_two && self.eat(",") {
            let second = self.argument(&["imag=", "im:"], depth)?;
            let Some(second) = second.filter(|second| !second.is_complex && !number.is_complex)
            else {
                return Ok(None);
            };
            if is_among(name, &PAIRS) {
                number = number.with_imaginary(second);
            } else {
                number.re = number.re.over(second.re, &mut self.budget)?;
            }
        }
        // `int(2.7)` is not 2.7.
        let is_cut = is_among(name, &INTEGERS) && !number.re.clone().into_rational().is_integer();
        Ok((!is_cut && self.eat(closer)).then_some(Written { is_loose: false, ..number }))
    }

    fn argument(&mut self, labels: &[&str], depth: u8) -> Result<Option<Written>> {
        self.spaces();
        if labels.iter().any(|label| self.eat(label)) {
            self.spaces();
        }
        let number = self.wrapped(depth - 1)?;
        self.spaces();
        Ok(number)
    }

    /// One term, or a real and an imaginary one.
    fn sum(&mut self) -> Result<Option<Written>> {
        let Some(first) = self.term(false)? else {
            return Ok(None);
        };
        let second = self.attempt(|cursor| {
            let is_apart = cursor.spaces();
            let is_minus = cursor.eat("-");
            if !is_minus && !cursor.eat("+") {
                return Ok(None);
            }
            let is_loose = !cursor.spaces() && is_apart;
            if is_loose && first.is_complex {
                return Ok(None);
            }
            let second = cursor.term(is_minus)?.filter(|term| term.is_complex != first.is_complex);
            Ok(second.map(|term| Written { is_loose, ..term }))
        })?;
        let Some(second) = second else {
            return Ok(Some(first));
        };
        let (is_finite, is_loose) = (first.is_finite && second.is_finite, second.is_loose);
        let (re, im) = if first.is_complex { (second.re, first.im) } else { (first.re, second.im) };
        Ok(Some(Written { re, im, is_finite, is_complex: true, is_loose }))
    }

    fn term(&mut self, is_subtracted: bool) -> Result<Option<Written>> {
        let is_negative = self.eat("-");
        if !is_negative {
            self.eat("+");
        }
        let Some(mut term) = self.unsigned_term()? else {
            return Ok(None);
        };
        if is_negative != is_subtracted {
            (term.re, term.im) = (-term.re, -term.im);
        }
        Ok(Some(term))
    }

    fn unsigned_term(&mut self) -> Result<Option<Written>> {
        let mut term = if self.unit() {
            let factor = self.attempt(|cursor| {
                if cursor.eat("*") || cursor.eat(" * ") { cursor.size() } else { Ok(None) }
            })?;
            factor.unwrap_or(Written::real(Some(Real::Decimal(Decimal::small(1, 0))))).times_i()
        } else {
            let Some(size) = self.size()? else {
                return Ok(None);
            };
            let end = self.at;
            let is_apart = self.spaces();
            let is_product = self.eat("*");
            self.spaces();
            let is_alone = is_apart && !is_product;
            if !self.unit() {
                self.at = end;
                return Ok(Some(size));
            }
            if !is_apart && !is_product && matches!(size.re, Real::Fraction(_)) {
                return Err(Error::syntax(
                    "the imaginary unit may belong to the divisor or not: write `*` before it",
                ));
            }
            Written { is_loose: is_alone, ..size.times_i() }
        };
        if let Some(divisor) = self.divisor()? {
            term.im = term.im.over(divisor, &mut self.budget)?;
        }
        Ok(Some(term))
    }

    fn unit(&mut self) -> bool {
        let start = self.at;
        let is_unit =
            matches!(self.take(|c| c.is_ascii_alphabetic()), "i" | "I" | "j" | "J" | "im");
        if !is_unit {
            self.at = start;
        }
        is_unit
    }

    /// A decimal, a fraction, NaN or an infinity, without a sign.
    fn size(&mut self) -> Result<Option<Written>> {
        if let Some(mut value) = self.decimal()? {
            if let Some(divisor) = self.divisor()? {
                value = value.over(divisor, &mut self.budget)?;
            }
            return Ok(Some(Written::real(Some(value))));
        }
        let start = self.at;
        let word = self.take(|c| c.is_ascii_alphabetic() || c == '∞');
        let names = ["", "i", "j", "im"].map(|unit| word.strip_suffix(unit));
        let name = names.into_iter().flatten().find(|name| is_non_finite(name));
        self.at = start + name.map_or(0, str::len);
        Ok(name.map(|_| Written::real(None)))
    }

    /// `/ d`, or Julia's `// d`.
    fn divisor(&mut self) -> Result<Option<Real>> {
        self.attempt(
            |cursor| if cursor.eat("//") || cursor.eat("/") { cursor.decimal() } else { Ok(None) },
        )
    }

    fn decimal(&mut self) -> Result<Option<Real>> {
        let found = unsigned_decimal(self.rest(), &mut self.budget)?;
        Ok(found.map(|(value, length)| {
            self.at += length;
            Real::Decimal(value)
        }))
    }
}

pub(super) fn ends_cell(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\n' | ',' | ';' | ')' | ']' | '}' | '|')
}
