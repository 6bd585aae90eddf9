//! Values, Taylor series and turns of a polynomial in any form.

use crate::trusted::algebra::{Exact, Term};
use crate::trusted::ball::scaled::ScaledBall;
use crate::trusted::ball::{Arithmetic, Ball, DdBall, Mag, MpBall, WideBall};
use crate::trusted::evaluate::argument::ArgumentModel;
use crate::trusted::evaluate::leading_term::LeadingTerm;
use crate::trusted::evaluate::sampled::Enclose;
use crate::trusted::evaluate::taylor_doubles::{DOUBLE_MODEL_ORDER, DoubleModel};
use crate::trusted::evaluate::{Dual, Model, Taylor, Turn, sampled};
use crate::trusted::source::{Evaluate, Form, Polynomial};

/// Like `with_ball!`, with a 64-bit exponent at high precision too.
macro_rules! with_far_ball {
    ($bits:expr, $ball:ident => $body:expr) => {
        match $bits {
            0..=53 => {
                type $ball = WideBall;
                $body
            }
            54..=106 => {
                type $ball = DdBall;
                $body
            }
            _ => {
                type $ball = ScaledBall;
                $body
            }
        }
    };
}

/// Horner's rule in any arithmetic, with powering over gaps.
fn horner<A: Arithmetic>(p: &Exact, x: &A) -> A {
    let coefficient = |term: &Term| match term.re.to_i64() {
        Some(small) if term.im.is_zero() => x.integer(small),
        _ => x.lift(&MpBall::from_integers(&term.re, &term.im, x.bits() + 8)),
    };
    let raise = |sum: A, gap: usize| match gap {
        0 => sum,
        1 => sum * x,
        _ => sum * x.pow(gap as u64),
    };
    let (sum, power) =
        p.terms().iter().rev().fold((x.integer(0), p.top()), |(sum, power), term| {
            (raise(sum, power - term.power) + coefficient(term), term.power)
        });
    raise(sum, power)
}

fn variable<B: Ball>(centre: &MpBall, radius: Mag, order: usize, bits: u32) -> Taylor<B> {
    let step = WideBall::from_mag(radius).to_mp();
    Taylor::variable(B::from_mp(centre, bits), B::from_mp(&step, bits), order)
}

impl Polynomial {
    /// Holds p(x).
    pub(crate) fn run<A: Arithmetic>(&self, x: &A) -> A {
        match &self.form {
            Form::Exact(exact) => horner(exact, x),
            Form::Inexact(inexact) => inexact.run(x),
            Form::Program(program) => program.run(x),
            Form::BlackBox(opaque) => opaque.run(x),
        }
    }

    /// Roughly how many operations one run takes.
    pub(crate) fn length(&self) -> u64 {
        match &self.form {
            Form::Exact(exact) => 2 * exact.terms().len() as u64 + 8,
            Form::Inexact(inexact) => 2 * inexact.degree() + 1,
            Form::Program(program) => program.length(),
            Form::BlackBox(opaque) => opaque.length,
        }
    }

    /// Whether the values stay blurred at every precision.
    pub(crate) fn is_uncertain(&self) -> bool {
        match &self.form {
            Form::Exact(_) => false,
            Form::Inexact(inexact) => inexact.is_uncertain(),
            Form::Program(program) => program.is_uncertain(),
            Form::BlackBox(opaque) => opaque.enclosure().is_some(),
        }
    }

    /// Whether more than 53 bits gain nothing.
    pub(crate) fn has_fixed_precision(&self) -> bool {
        self.enclosure().is_some()
    }

    fn enclosure(&self) -> Option<&Enclose> {
        match &self.form {
            Form::BlackBox(opaque) => opaque.enclosure(),
            _ => None,
        }
    }

    /// Balls that hold the first `count` coefficients of p(c + s·t) in t, for each c in `centre`
    /// and s in `step`, at the precision of `centre`. `B` is a type that `with_ball!` chooses.
    pub(crate) fn taylor_coefficients<B: Ball>(
        &self,
        centre: &B,
        step: &B,
        count: usize,
    ) -> Vec<B> {
        let (mut known, rest): (Vec<B>, B) = match self.enclosure() {
            Some(enclose) => {
                let model = sampled::model(enclose, &centre.to_wide(), step.upper().value());
                let ratio =
                    step.over(&centre.lift(&WideBall::from_mag(step.upper().value()).to_mp()));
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

    /// Whether the exact `point` is proved to be a root of at least this multiplicity.
    pub(crate) fn vanishes_at(&self, point: &MpBall, multiplicity: u64) -> bool {
        const MOST_TERMS: u64 = 256;
        if point.upper().is_zero() {
            // At x = 1/y, the degree in y is minus the order at 0.
            let leading = self.run(&LeadingTerm::variable().recip());
            if -leading.degree >= i128::from(multiplicity) {
                return true;
            }
        }
        let is_zero = |a: &MpBall| a.upper().is_zero();
        let terms = || self.taylor_coefficients(point, &point.integer(1), multiplicity as usize);
        multiplicity <= MOST_TERMS && is_zero(&self.value(point)) && terms().iter().all(is_zero)
    }

    /// The model of p(c + radius·t), for each c in `centre`.
    pub(crate) fn model(&self, centre: &MpBall, radius: Mag, order: usize, bits: u32) -> Model {
        if let Some(enclose) = self.enclosure() {
            return sampled::model(enclose, &centre.to_wide(), radius);
        }
        let short = || {
            let step = DoubleModel::monomial(&WideBall::from_mag(radius), 1);
            self.run(&(DoubleModel::monomial(&centre.to_wide(), 0) + step)).to_model()
        };
        (bits <= 53 && order == DOUBLE_MODEL_ORDER).then(short).flatten().unwrap_or_else(|| {
            with_far_ball!(bits, B => self.run(&variable::<B>(centre, radius, order, bits)).rounded())
        })
    }

    /// The turn of p between two points of a disc, if p is proved to have no root in the disc.
    /// Otherwise the model on the disc.
    pub(crate) fn turn(
        &self,
        (centre, radius): (&MpBall, Mag),
        ends: [&MpBall; 2],
        order: usize,
        bits: u32,
    ) -> Result<Turn, Model> {
        fn outcome<B: Ball>(sweep: &ArgumentModel<B>) -> Result<Turn, Model> {
            sweep.turn.ok_or_else(|| sweep.model.rounded())
        }
        if self.has_fixed_precision() {
            let values = ends.map(|end| self.value(&end.to_wide()));
            return outcome(&ArgumentModel::new(
                self.model(centre, radius, order, bits),
                values,
                None,
            ));
        }
        with_far_ball!(bits, B => {
            let ends = ends.map(|end| B::from_mp(end, bits));
            outcome(&self.run(&ArgumentModel::new(variable(centre, radius, order, bits), ends, None)))
        })
    }
}

impl Evaluate for Polynomial {
    fn degree(&self) -> u64 {
        Polynomial::degree(self)
    }

    fn is_real(&self) -> bool {
        match &self.form {
            Form::Exact(exact) => exact.is_real(),
            Form::Inexact(inexact) => inexact.is_real(),
            Form::Program(program) => program.is_real(),
            Form::BlackBox(opaque) => opaque.real,
        }
    }

    fn value<B: Ball>(&self, x: &B) -> B {
        match &self.form {
            Form::Exact(exact) => exact.value(x),
            Form::BlackBox(opaque) => opaque.value(x),
            Form::Inexact(_) | Form::Program(_) => self.run(x),
        }
    }

    fn value_and_slope<B: Ball>(&self, x: &B) -> (B, B) {
        match &self.form {
            Form::Exact(exact) => exact.value_and_slope(x),
            Form::BlackBox(opaque) => opaque.value_and_slope(x),
            Form::Inexact(_) | Form::Program(_) => self.run(&Dual::variable(x)).into_parts(),
        }
    }

    fn value_and_rough_slope(&self, x: &MpBall, slope_bits: u32) -> (MpBall, MpBall) {
        match &self.form {
            Form::Exact(exact) => exact.value_and_rough_slope(x, slope_bits),
            _ => self.value_and_slope(x),
        }
    }
}

/// A polynomial whose value and slope share a power of two that differs from point to point, and
/// keeps both in range. Only their ratio means anything.
pub(crate) struct Rescaled<'a>(pub(crate) &'a Polynomial);

impl Evaluate for Rescaled<'_> {
    fn degree(&self) -> u64 {
        self.0.degree()
    }

    fn is_real(&self) -> bool {
        self.0.is_real()
    }

    fn value<B: Ball>(&self, x: &B) -> B {
        self.value_and_slope(x).0
    }

    fn value_and_slope<B: Ball>(&self, x: &B) -> (B, B) {
        let (value, slope) = self.0.value_and_slope(x);
        if value.is_finite() && slope.excludes_zero() || self.0.has_fixed_precision() {
            return (value, slope);
        }
        let far = ScaledBall::from_mp(&x.to_mp(), x.bits());
        let (value, slope) = self.0.run(&Dual::variable(&far)).into_parts();
        let unit = if slope.excludes_zero() { slope.upper().exponent() } else { 0 };
        (x.lift(&value.in_units(unit)), x.lift(&slope.in_units(unit)))
    }
}
