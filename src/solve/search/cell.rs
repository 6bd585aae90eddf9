//! One square of the quadtree, and what a Taylor model proves about it.

use num_complex::Complex64;
use rug::{Float, Integer};

use crate::driver::{Driver, Stop};
use crate::trusted::ball::{Arithmetic, Ball, Mag, MpBall, Upper, WideBall};
use crate::trusted::certify::Isolated;
use crate::trusted::certify::contour::{Annulus, pellet};
use crate::trusted::evaluate::Model;
use crate::trusted::source::Polynomial;
use crate::tuning::Effort;

/// More than √2/2: the radius of a disc around a square of side 1.
const COVER: f64 = 0.7072;

/// The grid whose square (i, j) is [x + i, x + i + 1] × [y + j, y + j + 1] times 2^exponent.
#[derive(Clone, Debug)]
pub(super) struct Grid {
    pub(super) origin: [Integer; 2],
    pub(super) exponent: i64,
}

/// A square of some grid.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cell {
    pub(super) at: [i64; 2],
    pub(super) effort: Effort,
}

impl Grid {
    /// The point at `halves`/2 in the grid, as odd or even multiples of 2^(exponent − 1).
    pub(super) fn multiples(&self, halves: [i64; 2]) -> [Integer; 2] {
        [0, 1].map(|axis| Integer::from(&self.origin[axis] << 1) + halves[axis])
    }

    /// The centre and the radius of a disc around the squares from `low` to `high`.
    pub(super) fn cover(&self, low: [i64; 2], high: [i64; 2]) -> (MpBall, Mag) {
        let parts = self.multiples([0, 1].map(|axis| low[axis] + high[axis] + 1));
        let bits = parts[0].significant_bits().max(parts[1].significant_bits()).max(53);
        let [re, im] = parts.map(|part| Float::with_val(bits, part));
        let centre = MpBall::new(re, im, Upper::ZERO).scale(self.exponent - 1);
        let side = (high[0] - low[0]).max(high[1] - low[1]) + 1;
        let radius = Upper::from_f64(COVER * side as f64).scale(self.exponent);
        (centre.mid(), (radius + centre.radius()).value())
    }
}

/// What is proved about the roots in a square.
pub(super) enum Verdict {
    /// There are none.
    Empty,
    /// There is none but, perhaps, this one.
    Root(Box<Isolated>),
    /// Nothing yet.
    Open,
    /// Nothing, and smaller squares would show only noise.
    BelowNoise,
}

/// Where in t the model has its zero, if it looks nearly linear between there and the square.
fn lone_zero(model: &Model) -> Option<Complex64> {
    let slope = model.coefficients().nth(1)?.lower();
    if slope.is_zero() || model.tail() > slope || model.noise().scale(6) > slope {
        return None;
    }
    let unit = slope.exponent();
    let terms: Vec<Complex64> = model.coefficients().map(|a| a.in_units(unit)).collect();
    let mut t = Complex64::ZERO;
    for _ in 0..5 {
        let horner = |(value, slope), a: &Complex64| (value * t + a, slope * t + value);
        let (value, slope) = terms.iter().rev().fold((Complex64::ZERO, Complex64::ZERO), horner);
        t -= value / slope;
    }
    let reach = 1.0 + t.norm_sqr().sqrt();
    let tail = model.tail().scale(-unit).to_f64();
    let bend = terms[2..].iter().rev().fold(tail, |sum, a| sum * reach + a.norm_sqr().sqrt());
    (reach < 2.3 && bend * reach < slope.value().mantissa()).then_some(t)
}

/// Tests the disc around a square. `runs` counts the models that it takes.
pub(super) fn examine(
    p: &Polynomial,
    (centre, radius): (&MpBall, Mag),
    effort: &mut Effort,
    runs: &mut u64,
    driver: &Driver,
) -> Result<Verdict, Stop> {
    let test = |model: &Model| {
        *runs += 1;
        pellet::is_root_free(model).then_some(())
    };
    let Err(model) = effort.decide(p, (centre, radius), driver, test)? else {
        return Ok(Verdict::Empty);
    };
    let Some(t) = lone_zero(&model) else {
        return Ok(if model.is_below_noise() { Verdict::BelowNoise } else { Verdict::Open });
    };
    let offset = WideBall::point(t * radius.mantissa(), radius.exponent()).to_mp();
    let guess = centre.with_bits(centre.bits().max(effort.bits)).plus(&offset).mid();
    // This disc holds the square, so the square has no other root.
    let outer = (guess.minus(centre).upper() + radius).value();
    *runs += 1;
    let model = p.model(&guess, outer, effort.order, effort.bits);
    let root = Annulus::around_simple_root(&model, &guess, outer).and_then(|ring| ring.group());
    Ok(root.map_or(Verdict::Open, |root| Verdict::Root(Box::new(root))))
}
