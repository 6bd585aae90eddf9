//! One test polynomial.

use std::fmt;

use num_complex::{Complex, Complex64};
use rug::{Float, Rational};

use super::family::{Recipe, planted};
use super::{Family, classic};
use crate::format::terms::write_sum;
use crate::trusted::number::{Decimal, FloatMode, Gaussian, with_default_float_mode};
use crate::trusted::source::Polynomial;

/// A polynomial with exact coefficients, drawn by [`Cases`](super::Cases).
///
/// It prints as an expression that the `encircle` command reads. Every list of coefficients has the
/// constant first.
///
/// ```
/// use encircle::testing::{Cases, Family};
/// let case = Cases::new().families(&[Family::Wilkinson]).degrees(3..=3).sample(0);
/// assert_eq!(case.to_string(), "x^3 - 6*x^2 + 11*x - 6");
/// assert_eq!(case.real_f64(), [-6.0, 11.0, -6.0, 1.0]);
/// ```
#[derive(Clone)]
pub struct Case {
    family: Family,
    recipe: Recipe,
    /// Shrinking stops at this degree.
    least_degree: usize,
    coefficients: Vec<Gaussian>,
    roots: Option<Vec<Gaussian>>,
}

fn complex(numbers: &[Gaussian]) -> Vec<Complex<Rational>> {
    numbers.iter().map(|z| Complex::new(z.re.clone(), z.im.clone())).collect()
}

fn nearest_double(value: &Rational) -> f64 {
    with_default_float_mode(|| Float::with_val(53, value).to_f64())
}

/// leading·∏(x − root).
fn expand(leading: i32, roots: &[Gaussian]) -> Vec<Gaussian> {
    let mut product = vec![Gaussian::real(leading)];
    for root in roots {
        product.insert(0, Gaussian::default());
        for power in 0..product.len() - 1 {
            product[power] = &product[power] - &(root * &product[power + 1]);
        }
    }
    product
}

impl Case {
    /// `None` if the recipe gives no member of the family, or one of too low a degree.
    pub(super) fn build(family: Family, recipe: Recipe, least_degree: usize) -> Option<Self> {
        let _mode = FloatMode::set_default();
        let from_roots = |leading, roots: Vec<Gaussian>| (expand(leading, &roots), Some(roots));
        let (coefficients, roots) = match recipe {
            Recipe::Planted { ref groups, real, leading } => {
                from_roots(leading + i32::from(leading >= 0), planted(family, real, groups)?)
            }
            Recipe::Classic { degree } if !family.has_degree(degree) => return None,
            Recipe::Classic { degree } if family == Family::Wilkinson => {
                from_roots(1, (1..=degree).map(Gaussian::real).collect())
            }
            Recipe::Classic { degree } => (
                classic::coefficients(family, degree).into_iter().map(Gaussian::real).collect(),
                None,
            ),
        };
        let case = Self { family, recipe, least_degree, coefficients, roots };
        (case.degree() >= least_degree).then_some(case)
    }

    /// Simpler cases of the same family, the boldest step first. Repeating this always ends.
    ///
    /// They have fewer roots, lower multiplicities, wider clusters and smaller numbers. The degree
    /// stays in the range that was asked for, and real coefficients stay real.
    pub fn simpler(&self) -> impl Iterator<Item = Self> + use<> {
        let Self { family, least_degree, .. } = *self;
        let recipes = self.recipe.simpler().into_iter();
        recipes.filter_map(move |recipe| Self::build(family, recipe, least_degree))
    }

    /// The family that it was drawn from.
    pub fn family(&self) -> Family {
        self.family
    }

    /// The degree, which is at least 1.
    pub fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    /// The exact coefficients.
    pub fn coefficients(&self) -> Vec<Complex<Rational>> {
        complex(&self.coefficients)
    }

    /// The coefficients, with each part rounded to the nearest double.
    pub fn complex_f64(&self) -> Vec<Complex64> {
        let round = |a: &Gaussian| Complex64::new(nearest_double(&a.re), nearest_double(&a.im));
        self.coefficients.iter().map(round).collect()
    }

    /// The coefficients, each rounded to the nearest double.
    ///
    /// # Panics
    ///
    /// If one is not real. [`Cases::real_coefficients`](super::Cases::real_coefficients) rules that
    /// out.
    #[track_caller]
    pub fn real_f64(&self) -> Vec<f64> {
        assert!(self.is_real(), "{self} is not real; draw from `Cases::real_coefficients`");
        self.coefficients.iter().map(|a| nearest_double(&a.re)).collect()
    }

    /// Whether every coefficient is real.
    pub fn is_real(&self) -> bool {
        self.coefficients.iter().all(Gaussian::is_real)
    }

    /// Whether rounding the coefficients to doubles changes nothing.
    pub fn is_exact_in_f64(&self) -> bool {
        let _mode = FloatMode::set_default();
        let mut parts = self.coefficients.iter().flat_map(|a| [&a.re, &a.im]);
        parts.all(|part| *part == nearest_double(part))
    }

    /// The exact roots, each as often as its multiplicity, for the planted families and
    /// Wilkinson's. The other classic families have irrational roots.
    pub fn roots(&self) -> Option<Vec<Complex<Rational>>> {
        self.roots.as_deref().map(complex)
    }

    /// The polynomial, for this crate's own functions.
    pub fn polynomial(&self) -> Polynomial {
        Polynomial::from_ascending(&self.coefficients).expect("a case is not zero")
    }
}

/// The value as a decimal or as a fraction, whichever is shorter.
fn written(value: &Rational) -> String {
    let decimal = Decimal::from_rational(value).map(|decimal| decimal.to_string());
    let fraction = value.to_string();
    decimal.filter(|decimal| decimal.len() <= fraction.len() + 1).unwrap_or(fraction)
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let spelled = |a: &Gaussian| {
            let sign = if a.im.is_negative() { '-' } else { '+' };
            let (re, im) = (written(&a.re), written(&a.im.as_abs()));
            if a.is_real() { re } else { format!("({re} {sign} {im}*i)") }
        };
        let terms = self.coefficients.iter().enumerate().rev().filter(|(_, a)| !a.is_zero());
        write_sum(f, terms.map(|(power, a)| (power, spelled(a))))
    }
}

/// The polynomial and its family, since this is what a test framework prints.
impl fmt::Debug for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} '{self}'", self.family)
    }
}
