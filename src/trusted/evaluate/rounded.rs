//! An exact polynomial, scaled and rounded to fit hardware floats.

use std::sync::OnceLock;

use num_complex::Complex64;
use rug::{Assign, Integer};

use super::horner::Term;
use crate::driver::{Driver, Stop};
use crate::trusted::algebra::Exact;
use crate::trusted::ball::{Arithmetic, Ball, Dd, DdBall, MpBall, WideBall, scale_f64};
use crate::tuning::polygon::{ROOT_RANGE, root_scale};

/// The coefficients that matter must lie within this many bits either side of 1.
const COEFFICIENT_RANGE: f64 = 830.0;
/// Whether doubles in units of 2^scale can work with a point of this size.
pub(crate) fn is_in_range(point: &WideBall, scale: i64) -> bool {
    (point.parts().1 - scale).abs() <= ROOT_RANGE
}

/// Which polynomial is evaluated, so that no power of the point exceeds 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    /// q itself, for |y| ≤ 1.
    Inner,
    /// The reversal w^d·q(1/w), at w = 1/y.
    Outer,
}

impl Side {
    #[inline]
    pub(crate) fn of(point: Complex64) -> Self {
        if point.norm_sqr() <= 1.0 { Self::Inner } else { Self::Outer }
    }

    /// The results of `work` on the points of each side, with those outside inverted, in the order of
    /// the points. Each side takes about `nanoseconds`, and has one of the `states`.
    pub(crate) fn on_both<S: Send, T: Send>(
        points: impl Iterator<Item = Complex64> + Clone,
        states: [S; 2],
        (nanoseconds, driver): (f64, &Driver),
        work: impl Fn(S, &[Complex64]) -> Result<Vec<T>, Stop> + Sync + Send,
    ) -> Result<impl Iterator<Item = T>, Stop> {
        let mut sides = states.map(|state| (state, Vec::with_capacity(points.size_hint().0)));
        for y in points.clone() {
            sides[Self::of(y) as usize].1.push(if Self::of(y) == Self::Inner {
                y
            } else {
                y.inv()
            });
        }
        let [inner, outer] =
            driver.both(nanoseconds, sides, |(state, points)| work(state, &points));
        let mut found = [inner?.into_iter(), outer?.into_iter()];
        Ok(points.map_while(move |y| found[Self::of(y) as usize].next()))
    }
}

/// q(y) = 2^shift·p(2^scale·y), for p(0) ≠ 0.
pub(crate) struct Rounded<'a> {
    exact: &'a Exact,
    /// The roots of p are those of q times 2^scale.
    scale: i64,
    shift: i64,
    values: [OnceLock<Vec<Term>>; 2],
    slopes: [OnceLock<Vec<Term>>; 2],
}

/// Holds (re + im·i)·2^exponent.
fn enclose(re: &Integer, im: &Integer, exponent: i64) -> DdBall {
    match (re.to_i64(), im.to_i64()) {
        (Some(re), Some(im)) if exponent.abs() < 950 => {
            let [re, im] = [re, im].map(|part| {
                let Dd { hi, lo } = DdBall::default().integer(part).re;
                Dd { hi: scale_f64(hi, exponent), lo: scale_f64(lo, exponent) }
            });
            DdBall { re, im, rad: 0.0 }
        }
        _ => DdBall::from_mp(&MpBall::from_integers(re, im, 128).scale(exponent), 106),
    }
}

impl<'a> Rounded<'a> {
    getters!(scale: i64, shift: i64);

    /// Returns `None` if the coefficients that govern the roots in range are too far apart in size.
    /// Other coefficients may underflow, which their weights cover.
    pub(crate) fn new(exact: &'a Exact) -> Option<Self> {
        let polygon = exact.polygon();
        let scale = root_scale(polygon);
        let largest = polygon.largest_term(scale as f64);
        let (low, high) =
            polygon.ends_between((scale - ROOT_RANGE) as f64, (scale + ROOT_RANGE) as f64);

        let [first, last] = [low, high].map(|(power, size)| size + (scale * power as i64) as f64);
        let least = first.min(last);
        let shift = -((largest + least) / 2.0) as i64;
        (largest - least < 2.0 * COEFFICIENT_RANGE).then(|| Self {
            exact,
            scale,
            shift,
            values: Default::default(),
            slopes: Default::default(),
        })
    }

    pub(crate) fn degree(&self) -> usize {
        self.exact.top()
    }

    pub(crate) fn is_real(&self) -> bool {
        self.exact.is_real()
    }

    /// The coefficients on one side, from the leading one down.
    pub(crate) fn terms(&self, side: Side) -> &[Term] {
        self.values[side as usize].get_or_init(|| match side {
            Side::Inner => self.round(side, false),
            Side::Outer => self.terms(Side::Inner).iter().rev().copied().collect(),
        })
    }

    /// The coefficients of the derivative on one side, from the leading one down.
    pub(crate) fn slope_terms(&self, side: Side) -> &[Term] {
        self.slopes[side as usize].get_or_init(|| self.round(side, true))
    }

    fn round(&self, side: Side, derivative: bool) -> Vec<Term> {
        let degree = self.degree();
        let mut terms = vec![Term::new(&DdBall::default()); degree + 1];
        let (mut re, mut im) = (Integer::new(), Integer::new());
        for term in self.exact.terms() {
            let power = if side == Side::Inner { term.power } else { degree - term.power };
            let exponent = self.shift + self.scale * term.power as i64;
            terms[degree - power] = Term::new(&if derivative {
                re.assign(&term.re * power);
                im.assign(&term.im * power);
                enclose(&re, &im, exponent)
            } else {
                enclose(&term.re, &term.im, exponent)
            });
        }
        terms.truncate(degree + 1 - usize::from(derivative));
        terms
    }
}
