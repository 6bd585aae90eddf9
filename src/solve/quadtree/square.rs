//! What Taylor models show of the disc around one square.

use num_complex::Complex64;

use crate::driver::{Driver, Stop};
use crate::trusted::ball::{Arithmetic, Ball, Mag, MpBall, WideBall};
use crate::trusted::certify::contour::{Annulus, LocalModel};
use crate::trusted::evaluate::Model;
use crate::trusted::source::Polynomial;
use crate::tuning::Effort;
use crate::tuning::newton::series_zero;

/// What is proved about the roots in a disc.
pub(super) enum Verdict {
    /// They are inside this annulus, which has no root or one.
    Counted(Box<Annulus>),
    /// Nothing yet.
    Open,
    /// Nothing, and smaller discs would show only noise.
    BelowNoise,
}

/// Where in t the model has its zero, if it looks nearly linear between there and the disc.
fn lone_zero(model: &Model) -> Option<Complex64> {
    let slope = model.coefficients().nth(1)?.lower();
    if slope.is_zero() || model.tail() > slope || model.noise().scale(6) > slope {
        return None;
    }
    let unit = slope.exponent();
    let terms: Vec<Complex64> = model.coefficients().map(|a| a.in_units(unit)).collect();
    let t = series_zero(&terms);
    let reach = 1.0 + t.norm_sqr().sqrt();
    let tail = model.tail().scale(-unit).to_f64();
    let nonlinear = terms[2..].iter().rev().fold(tail, |sum, a| sum * reach + a.norm_sqr().sqrt());
    (reach < 2.3 && nonlinear * reach < slope.value().mantissa()).then_some(t)
}

/// Tests a disc. `runs` counts the models that it takes.
pub(super) fn examine(
    p: &Polynomial,
    (centre, radius): (&MpBall, Mag),
    effort: &mut Effort,
    runs: &mut u64,
    driver: &Driver,
) -> Result<Verdict, Stop> {
    let test = |model: &LocalModel| {
        *runs += 1;
        Annulus::root_free(model)
    };
    let model = match LocalModel::decide(p, (centre, radius), effort, driver, test)? {
        Ok(annulus) => return Ok(Verdict::Counted(Box::new(annulus))),
        Err(model) => model,
    };
    let Some(t) = lone_zero(&model) else {
        return Ok(if model.is_below_noise() { Verdict::BelowNoise } else { Verdict::Open });
    };
    let offset = WideBall::point(t * radius.mantissa(), radius.exponent()).to_mp();
    let guess = centre.with_bits(centre.bits().max(effort.bits)).plus(&offset).mid();
    // This disc holds the first, so that has no other root.
    let outer = (centre.minus(&guess).upper() + radius).value();
    *runs += 1;
    let annulus = Annulus::around_simple_root(&LocalModel::new(
        p,
        (&guess, outer),
        effort.order,
        effort.bits,
    ));
    Ok(annulus.map_or(Verdict::Open, |annulus| Verdict::Counted(Box::new(annulus))))
}
