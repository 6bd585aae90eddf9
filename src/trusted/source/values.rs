//! Taylor series, local models and turns of a polynomial in any form.

use std::sync::Arc;

use super::Polynomial;
use crate::driver::{Driver, Need, Stop};
use crate::trusted::ball::scaled::ScaledBall;
use crate::trusted::ball::{Arithmetic, Ball, DdBall, Mag, MpBall, WideBall, with_ball};
use crate::trusted::evaluate::argument::ArgumentModel;
use crate::trusted::evaluate::leading_term::LeadingTerm;
use crate::trusted::evaluate::taylor_doubles::DoubleModel;
use crate::trusted::evaluate::{DOUBLE_MODEL_ORDER, Dual, Model, Taylor, Turn, sampled};

/// No higher multiplicity is looked for at a point.
const MOST_MULTIPLICITY: u64 = 256;

fn variable<B: Ball>(centre: &MpBall, radius: Mag, order: usize, bits: u32) -> Taylor<B> {
    let step = WideBall::from_mag(radius).to_mp();
    Taylor::variable(B::from_mp(centre, bits), B::from_mp(&step, bits), order)
}

impl Polynomial {
    /// Hold p and p′ on `x`, both times one factor that keeps them in range. Only their ratio means
    /// anything.
    pub(crate) fn scaled_value_and_slope<B: Ball>(&self, x: &B) -> (B, B) {
        if let Some((program, power)) = self.expression.as_deref() {
            let (value, slope) = program.scaled_value_and_slope(x);
            // With p = f/xᵐ, these are p and p′ times x^(m + 1).
            return match *power as i64 {
                0 => (value, slope),
                power => (value.times(x), slope * x - value * x.integer(power)),
            };
        }
        let (value, slope) = self.value_and_slope(x);
        if value.is_finite() && slope.excludes_zero() || self.has_fixed_precision() {
            return (value, slope);
        }
        let far = <ScaledBall>::from_mp(&x.to_mp(), x.bits());
        let (value, slope) = self.run(&Dual::variable(&far)).into_parts();
        let unit = if slope.excludes_zero() { slope.upper().exponent() } else { 0 };
        (x.lift(&value.in_units(unit)), x.lift(&slope.in_units(unit)))
    }

    /// Hold p and p′ on `x`, which are computed in double-doubles of any size.
    pub(crate) fn value_and_slope_in_double_doubles(&self, x: &DdBall) -> (WideBall, WideBall) {
        let (value, slope) = self.run(&Dual::variable(&ScaledBall::new(*x, 0))).into_parts();
        (value.to_wide(), slope.to_wide())
    }

    /// Balls that hold the first `count` coefficients of p(c + s·t) in t, for each c in `centre`
    /// and s in `step`, at the precision of `centre`.
    pub(crate) fn taylor_coefficients(
        &self,
        centre: &MpBall,
        step: &MpBall,
        count: usize,
    ) -> Vec<MpBall> {
        let (mut known, rest): (Vec<MpBall>, MpBall) = match self.source().enclosure() {
            Some(enclose) => {
                let radius = step.upper().value();
                let model = sampled::model(enclose, &centre.to_wide(), radius);
                let ratio = step.over(&centre.lift(&WideBall::from_mag(radius).to_mp()));
                let scaled = |(a, k): (&WideBall, u64)| centre.lift(&a.to_mp()) * ratio.pow(k);
                let rest = centre.integer(0).widen(model.tail());
                (model.coefficients().zip(0..).map(scaled).collect(), rest)
            }
            None => {
                let series = self.run(&Taylor::variable(centre.clone(), step.clone(), count));
                (series.coefficients().cloned().collect(), centre.integer(0))
            }
        };
        known.resize(count, rest);
        known
    }

    /// Balls that hold all the coefficients of p(c + ρt), at the precision of `centre`.
    pub(crate) fn shifted_coefficients(
        &self,
        centre: &MpBall,
        rho: &MpBall,
        driver: &Driver,
    ) -> Result<Vec<MpBall>, Stop> {
        let (bits, count) = (centre.bits(), self.degree() as usize + 1);
        driver.reserve(Need::Coefficients { count: self.degree(), bits })?;
        let Some(mut all) = self.source().coefficients(bits).map(Arc::unwrap_or_clone) else {
            return Ok(self.taylor_coefficients(centre, rho, count));
        };
        all.iter_mut().filter(|a| a.bits() < bits).for_each(|a| *a = a.with_bits(bits));
        // Each pass of Horner's rule leaves one more coefficient of p(c + t).
        for first in (0..count - 1).take_while(|_| !centre.upper().is_zero()) {
            for power in (first..count - 1).rev() {
                driver.check_at(power - first)?;
                all[power] = centre.times(&all[power + 1]) + &all[power];
            }
        }
        let (mut scale, mut last) = (rho.integer(1), 0);
        for (power, a) in all.iter_mut().enumerate().filter(|(_, a)| !a.upper().is_zero()) {
            driver.check()?;
            (scale, last) = (scale * rho.pow((power - last) as u64), power);
            *a = scale.times(a);
        }
        Ok(all)
    }

    /// Whether the exact `point` is proved to be a root of at least this multiplicity.
    pub(crate) fn vanishes_at(&self, point: &MpBall, multiplicity: u64) -> bool {
        if point.upper().is_zero() {
            // At x = 1/y, the degree in y is minus the order at 0.
            let leading = self.run(&LeadingTerm::variable().recip());
            if -leading.degree >= i128::from(multiplicity) {
                return true;
            }
        }
        let is_zero = |a: &MpBall| a.upper().is_zero();
        let terms = || self.taylor_coefficients(point, &point.integer(1), multiplicity as usize);
        multiplicity <= MOST_MULTIPLICITY
            && is_zero(&self.value(point))
            && terms().iter().all(is_zero)
    }

    /// The model of a function whose zeros in |t| ≤ 1 are those of p(c + radius·t), for each c in
    /// `centre`.
    pub(in crate::trusted) fn model(
        &self,
        centre: &MpBall,
        radius: Mag,
        order: usize,
        bits: u32,
    ) -> Model {
        if let Some(enclose) = self.source().enclosure() {
            return sampled::model(enclose, &centre.to_wide(), radius);
        }
        let of_low_order = || {
            let step = DoubleModel::monomial(&WideBall::from_mag(radius), 1);
            self.run(&(DoubleModel::monomial(&centre.to_wide(), 0) + step)).to_model()
        };
        let in_doubles = || {
            let own = self.dense().map(|dense| dense.model(centre, radius));
            own.or_else(|| (order == DOUBLE_MODEL_ORDER).then(of_low_order)?)
        };
        (bits <= 53).then(in_doubles).flatten().unwrap_or_else(|| {
            with_ball!(bits, beyond ScaledBall, B => {
                self.run(&variable::<B>(centre, radius, order, bits)).rounded()
            })
        })
    }

    /// The turn of p between two points of a disc, if p is proved to have no root in the disc.
    /// Otherwise the model on the disc.
    pub(in crate::trusted) fn turn(
        &self,
        (centre, radius): (&MpBall, Mag),
        ends: [&MpBall; 2],
        order: usize,
        bits: u32,
    ) -> Result<Turn, Model> {
        fn outcome<B: Ball>(argument: &ArgumentModel<B>) -> Result<Turn, Model> {
            argument.turn.ok_or_else(|| argument.model.rounded())
        }
        if let Some(enclose) = self.source().enclosure() {
            let model = sampled::model(enclose, &centre.to_wide(), radius);
            let values = ends.map(|end| self.value(&end.to_wide()));
            return outcome(&ArgumentModel::new(model, values, None));
        }
        with_ball!(bits, beyond ScaledBall, B => {
            let ends = ends.map(|end| B::from_mp(end, bits));
            outcome(&self.run(&ArgumentModel::new(variable(centre, radius, order, bits), ends, None)))
        })
    }
}
