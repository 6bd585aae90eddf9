//! Taylor models from enclosures of values alone. See `proofs/taylor-models.md`.

use std::sync::LazyLock;

use super::Model;
use crate::trusted::ball::dft::Dft;
use crate::trusted::ball::{Arithmetic, Ball, F64Ball, Mag, WideBall};

/// Encloses a function on each ball of a batch. In a model's batch, the first ball holds the rest.
pub(crate) type Enclose<'a> = dyn Fn(&[F64Ball]) -> Vec<F64Ball> + Send + Sync + 'a;

const SAMPLES: usize = 32;
const ORDER: usize = 24;
/// Cauchy's estimate is taken on a circle this many times as large.
const MARGIN: f64 = 3.0;

static DFT: LazyLock<Dft<WideBall>> = LazyLock::new(|| Dft::new(SAMPLES, 53));

/// The model of f(centre + radius·t).
///
/// If f stays within M of a constant for |t| ≤ 3, then |aₖ| ≤ M/3ᵏ for k > 0. The transform of q
/// values on |t| = 1 gives aₖ + aₖ₊q + …, so it is off by 2M/3^(k+q) at most.
pub(crate) fn model(enclose: &Enclose, centre: &WideBall, radius: Mag) -> Model {
    let (step, margin) = (WideBall::from_mag(radius), Mag::from_f64(MARGIN));
    let circle = DFT.powers().iter().map(|node| node.times(&step) + centre);
    let balls = std::iter::once(centre.widen(radius.up() * margin)).chain(circle);
    let values = enclose(&balls.map(WideBall::to_hardware).collect::<Vec<_>>());
    let mut terms: Vec<WideBall> = values[1..].iter().map(Ball::to_wide).collect();
    DFT.inverse(&mut terms);
    let beyond = |power: usize| values[0].radius().scale(1) / margin.down().pow(power as u64);
    let terms = terms[..ORDER].iter().enumerate().map(|(k, a)| a.widen(beyond(k + SAMPLES)));
    Model::new(terms, ORDER, beyond(ORDER))
}

/// Holds f′ on `x`: the narrowest of the enclosures that circles of a few sizes give.
#[cfg(any(test, feature = "inari"))]
pub(crate) fn slope(enclose: &Enclose, x: &WideBall, degree: u64) -> WideBall {
    let size = if x.excludes_zero() { x.upper().value() } else { Mag::ONE };
    let largest = size / crate::trusted::ball::Upper::count(degree + 1);
    let on_circle = |shift: i64| {
        let radius = largest.scale(shift).value();
        let linear = model(enclose, x, radius).coefficients().nth(1).copied();
        linear.map_or(WideBall::EVERYTHING, |a| a.over(&WideBall::from_mag(radius)))
    };
    let slopes = [-3, -12, -24].map(on_circle).into_iter();
    slopes.min_by_key(|slope| slope.radius().value()).unwrap_or(WideBall::EVERYTHING)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::trusted::ball::tests::bounds::assert_above;

    #[test]
    fn a_sampled_model_holds_the_coefficients_and_the_rest() {
        // Σ tᵏ/3ᵏ is far above the rounding errors at k = 24 and k = 32.
        let enclose = |balls: &[F64Ball]| -> Vec<F64Ball> {
            let third = |t: &F64Ball| t.over(&t.integer(3));
            balls.iter().map(|t| third(t).pow(32) + third(t).pow(24).scale(-20)).collect()
        };
        let model = model(&enclose, &WideBall::ZERO, Mag::ONE);
        assert!(model.coefficients().all(|a| !a.excludes_zero()));
        assert!((-58.1..-36.0).contains(&model.tail().log2()));
        let cube = |balls: &[F64Ball]| -> Vec<F64Ball> { balls.iter().map(|x| x.pow(3)).collect() };
        let slope = slope(&cube, &WideBall::from_f64(2.0, 0.0, 53), 3);
        assert!(slope.contains(&slope.integer(12)) && slope.radius().log2() < -30.0);
    }

    #[test]
    fn the_tail_covers_the_whole_geometric_series() {
        let enclose = |balls: &[F64Ball]| vec![F64Ball { re: 0.0, im: 0.0, rad: 1.0 }; balls.len()];
        let tail = model(&enclose, &WideBall::ZERO, Mag::ONE).tail();
        assert_above(tail, (2, 3_u64.pow(24)).into());
    }
}
