//! Functions of a constant that are composed of those which a builder has.

use super::scan::is_among;
use crate::error::{Error, ErrorKind, Result};
use crate::trusted::ball::elementary::Function::{Atan, Cos, Exp, Log, Sin, Sqrt};
use crate::trusted::number::Gaussian;
use crate::trusted::source::program::{Builder, Operand};

const ONE: Operand = Operand::Integer(1);
const TWO: Operand = Operand::Integer(2);

/// Defines each function together with its name.
macro_rules! composites {
    ($($variant:ident = $name:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(super) enum Composite { $($variant),* }

        const NAMES: &[(&str, Composite)] = &[$(($name, Composite::$variant)),*];
    };
}

composites! {
    Cbrt = "cbrt",
    Log2 = "log2",
    Log10 = "log10",
    Tan = "tan",
    Cot = "cot",
    Sec = "sec",
    Csc = "csc",
    Asin = "asin",
    Acos = "acos",
    Atan = "atan",
    Sinh = "sinh",
    Cosh = "cosh",
    Tanh = "tanh",
    Asinh = "asinh",
    Acosh = "acosh",
    Atanh = "atanh",
}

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

impl Composite {
    /// An inverse may be written `asin` or `arcsin`.
    pub(super) fn of(name: &str) -> Option<Self> {
        let inverse = name.split_at_checked(3).filter(|(arc, _)| arc.eq_ignore_ascii_case("arc"));
        let is_named = |known: &str| match (inverse, known.strip_prefix('a')) {
            (Some((_, name)), Some(known)) => name.eq_ignore_ascii_case(known),
            _ => name.eq_ignore_ascii_case(known),
        };
        NAMES.iter().find(|entry| is_named(entry.0)).map(|entry| entry.1)
    }

    pub(super) fn name(self) -> &'static str {
        NAMES.iter().find(|entry| entry.1 == self).map_or("", |entry| entry.0)
    }

    pub(super) fn apply(self, builder: &mut Builder, x: Operand) -> Result<Operand> {
        if !x.is_constant() {
            return builder.apply(Exp, x);
        }
        self.compose(builder, x).map_err(|error| match error.kind() {
            ErrorKind::Invalid => {
                Error::invalid(format!("{} needs {}", self.name(), self.domain()))
            }
            _ => error,
        })
    }

    fn domain(self) -> &'static str {
        match self {
            Self::Cbrt => "a positive argument: for the real cube root of -a, write -cbrt(a)",
            Self::Log2 | Self::Log10 => "an argument that is real and positive",
            Self::Asin | Self::Acos => "a real argument from -1 to 1",
            Self::Atanh => "a real argument between -1 and 1",
            Self::Acosh => "a real argument of 1 or more",
            Self::Atan | Self::Asinh => "a real argument",
            _ => "an argument that is not at a pole",
        }
    }

    fn compose(self, b: &mut Builder, x: Operand) -> Result<Operand> {
        let (above, below) = match self {
            Self::Cbrt => {
                let third = b.number(Gaussian::real((1, 3)));
                return b.power(x, third);
            }
            Self::Log2 => (b.apply(Log, x)?, b.apply(Log, TWO)?),
            Self::Log10 => (b.apply(Log, x)?, b.apply(Log, Operand::Integer(10))?),
            Self::Tan => (b.apply(Sin, x)?, b.apply(Cos, x)?),
            Self::Cot => (b.apply(Cos, x)?, b.apply(Sin, x)?),
            Self::Sec => (ONE, b.apply(Cos, x)?),
            Self::Csc => (ONE, b.apply(Sin, x)?),
            Self::Atan => return b.apply(Atan, x),
            // asin x = 2·atan(x/(1 + √(1 − x²))).
            Self::Asin => {
                let root = root_of(b, x, 1, -1)?;
                let below = b.add(ONE, root)?;
                let tangent = b.divide(x, below)?;
                let half = b.apply(Atan, tangent)?;
                return b.multiply(half, TWO);
            }
            Self::Acos => {
                let (pi, asin) = (b.pi()?, Self::Asin.compose(b, x)?);
                let twice = b.multiply(asin, TWO)?;
                (b.subtract(pi, twice)?, TWO)
            }
            Self::Sinh | Self::Cosh => {
                let opposite = b.negate(x)?;
                let (up, down) = (b.apply(Exp, x)?, b.apply(Exp, opposite)?);
                (if self == Self::Sinh { b.subtract(up, down)? } else { b.add(up, down)? }, TWO)
            }
            Self::Tanh => (Self::Sinh.compose(b, x)?, Self::Cosh.compose(b, x)?),
            Self::Asinh | Self::Acosh => {
                let root = root_of(b, x, if self == Self::Asinh { 1 } else { -1 }, 1)?;
                let sum = b.add(x, root)?;
                return b.apply(Log, sum);
            }
            Self::Atanh => {
                let (above, below) = (b.add(ONE, x)?, b.subtract(ONE, x)?);
                let ratio = b.divide(above, below)?;
                (b.apply(Log, ratio)?, TWO)
            }
        };
        b.divide(above, below)
    }
}

/// √(constant + factor·x²).
fn root_of(builder: &mut Builder, x: Operand, constant: i64, factor: i64) -> Result<Operand> {
    let square = builder.multiply(x, x)?;
    let sum = builder.dot([square, Operand::Integer(factor), Operand::Integer(constant), ONE])?;
    builder.apply(Sqrt, sum)
}

/// The principal value |base|^exponent·e^(iπ·exponent). Fails unless the base is negative.
pub(super) fn power_of_negative(
    builder: &mut Builder,
    base: Operand,
    exponent: Operand,
) -> Result<Operand> {
    let opposite = builder.negate(base)?;
    let (modulus, pi) = (builder.apply(Log, opposite)?, builder.pi()?);
    let unit = builder.number(Gaussian::new(0, 1));
    let angle = builder.multiply(pi, unit)?;
    let logarithm = builder.add(modulus, angle)?;
    let product = builder.multiply(logarithm, exponent)?;
    builder.apply(Exp, product)
}
