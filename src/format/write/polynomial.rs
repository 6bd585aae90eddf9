//! A polynomial as text.

use std::f64::consts::LOG2_10;
use std::fmt;

use rug::{Integer, Rational};

use super::ball::enclosing;
use super::region::exact;
use crate::format::terms::write_sum;
use crate::trusted::algebra::Term;
use crate::trusted::ball::{Arithmetic, Ball, MpBall};
use crate::trusted::number::FloatMode;
use crate::trusted::source::Polynomial;

/// The digits of a coefficient that is not exact, unless the format asks for others.
const DIGITS: usize = 17;

/// An expression in x, from the highest power down, which the readers take back.
///
/// Exact coefficients are written exactly, and others as balls `[m +/- r]` of about 17 digits, or of
/// the precision in the format. A polynomial that is known only by its values shows its degree.
///
/// ```
/// let p: encircle::Polynomial = "(x - 1/3) * (2x + i)".parse()?;
/// assert_eq!(p.to_string(), "2*x^2 + (-2/3 + 1*i)*x - 1/3*i");
/// # Ok::<(), encircle::Error>(())
/// ```
impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let _mode = FloatMode::set_default();
        if let Some(p) = self.exact() {
            let term = |term: &Term| (term.power, coefficient(term, self.denominator()));
            return write_sum(f, p.terms().iter().rev().map(term));
        }
        let digits = f.precision().unwrap_or(DIGITS);
        let Some(balls) = self.source().coefficients((digits as f64 * LOG2_10) as u32 + 32) else {
            return write!(f, "a polynomial of degree {}, known by its values", self.degree());
        };
        let term = |(power, a): (usize, &MpBall)| {
            let text =
                enclosing(&a.over(&a.constant(self.denominator())), self.is_real(), Some(digits));
            (power, if text.ends_with('i') { format!("({text})") } else { text })
        };
        write_sum(f, balls.iter().enumerate().rev().filter(|(_, a)| !a.upper().is_zero()).map(term))
    }
}

fn coefficient(term: &Term, denominator: &Integer) -> String {
    let [re, im] = [&term.re, &term.im].map(|part| exact(&Rational::from((part, denominator))));
    match (re.as_str(), im.strip_prefix('-')) {
        _ if term.im.is_zero() => re,
        ("0", _) => format!("{im}*i"),
        (_, Some(size)) => format!("({re} - {size}*i)"),
        (_, None) => format!("({re} + {im}*i)"),
    }
}
