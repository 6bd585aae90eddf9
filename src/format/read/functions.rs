//! Functions of a constant that are composed of those which a builder has.

use super::scan::{is_among, is_digit};
use crate::error::{Error, ErrorKind, Result};
use crate::trusted::ball::elementary::Function;
use crate::trusted::number::Gaussian;
use crate::trusted::source::program::{Builder, Operand};

const POSITIVE: &str = "an argument that is real and positive";
const REAL: &str = "a real argument";
const UNIT: &str = "a real argument from -1 to 1";
const NO_POLE: &str = "an argument that is not at a pole";

/// Each name, its formula in postfix order, and what it needs of its argument.
const COMPOSITES: [(&str, &str, &str); 16] = [
    ("cbrt", "x 1 3 / ^", "a positive argument: for the real cube root of -a, write -cbrt(a)"),
    ("log2", "x log 2 log /", POSITIVE),
    ("log10", "x log 10 log /", POSITIVE),
    ("tan", "x sin x cos /", NO_POLE),
    ("cot", "x cos x sin /", NO_POLE),
    ("sec", "1 x cos /", NO_POLE),
    ("csc", "1 x sin /", NO_POLE),
    ("asin", "x 1 1 x x * - sqrt + / atan 2 *", UNIT),
    ("acos", "pi x 1 1 x x * - sqrt + / atan 4 * - 2 /", UNIT),
    ("atan", "x atan", REAL),
    ("sinh", "x exp 0 x - exp - 2 /", NO_POLE),
    ("cosh", "x exp 0 x - exp + 2 /", NO_POLE),
    ("tanh", "x exp 0 x - exp - x exp 0 x - exp + /", NO_POLE),
    ("asinh", "x x x * 1 + sqrt + log", REAL),
    ("acosh", "x x x * 1 - sqrt + log", "a real argument of 1 or more"),
    ("atanh", "1 x + 1 x - / log 2 /", "a real argument between -1 and 1"),
];

/// The principal value |x|^y·e^(iπy). It fails unless x is negative.
pub(super) const POWER_OF_NEGATIVE: &str = "0 x - log pi i * + y * exp";

/// Functions that are not computed here. `abs(x) = x^2` must not pass for a label.
const OTHERS: [&str; 14] = [
    "abs",
    "arg",
    "ceil",
    "ceiling",
    "conj",
    "conjugate",
    "erf",
    "erfc",
    "factorial",
    "floor",
    "round",
    "sgn",
    "sign",
    "sinc",
];

/// Whether `name` before a bracket means a function to every tool.
pub(super) fn is_function(name: &str) -> bool {
    Composite::of(name).is_some() || is_among(name, &OTHERS)
}

/// An entry of [`COMPOSITES`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Composite(u8);

impl Composite {
    /// An inverse may be written `asin` or `arcsin`.
    pub(super) fn of(name: &str) -> Option<Self> {
        let inverse = name.split_at_checked(3).filter(|(arc, _)| arc.eq_ignore_ascii_case("arc"));
        let is_named = |known: &str| match (inverse, known.strip_prefix('a')) {
            (Some((_, name)), Some(known)) => name.eq_ignore_ascii_case(known),
            _ => name.eq_ignore_ascii_case(known),
        };
        COMPOSITES.iter().position(|entry| is_named(entry.0)).map(|index| Self(index as u8))
    }

    pub(super) fn name(self) -> &'static str {
        COMPOSITES[usize::from(self.0)].0
    }

    pub(super) fn apply(self, builder: &mut Builder, x: Operand) -> Result<Operand> {
        if !x.is_constant() {
            return builder.apply(Function::Exp, x);
        }
        let (name, formula, domain) = COMPOSITES[usize::from(self.0)];
        evaluate(formula, builder, [x, x]).map_err(|error| match error.kind() {
            ErrorKind::Invalid => Error::invalid(format!("{name} needs {domain}")),
            _ => error,
        })
    }
}

/// The value of one of the formulas here.
pub(super) fn evaluate(
    formula: &str,
    builder: &mut Builder,
    [x, y]: [Operand; 2],
) -> Result<Operand> {
    let mut stack = Vec::new();
    for word in formula.split(' ') {
        let mut pop = || stack.pop().expect("the formula is balanced");
        let value = match (word, function(word)) {
            (_, Some(function)) => builder.apply(function, pop())?,
            ("atan", _) => builder.apply(Function::Atan, pop())?,
            ("x", _) => x,
            ("y", _) => y,
            ("i", _) => builder.number(Gaussian::new(0, 1)),
            ("pi", _) => builder.pi()?,
            _ if word.starts_with(is_digit) => Operand::Integer(word.parse().expect("it is small")),
            _ => {
                let operations = [
                    Builder::add,
                    Builder::subtract,
                    Builder::multiply,
                    Builder::divide,
                    Builder::power,
                ];
                let (b, a) = (pop(), pop());
                operations["+-*/^".find(word).expect("the word is a sign")](builder, a, b)?
            }
        };
        stack.push(value);
    }
    Ok(stack[0])
}

pub(super) fn function(name: &str) -> Option<Function> {
    const FUNCTIONS: [(&str, Function); 6] = [
        ("sqrt", Function::Sqrt),
        ("exp", Function::Exp),
        ("log", Function::Log),
        ("ln", Function::Log),
        ("sin", Function::Sin),
        ("cos", Function::Cos),
    ];
    FUNCTIONS.iter().find(|entry| name.eq_ignore_ascii_case(entry.0)).map(|entry| entry.1)
}
