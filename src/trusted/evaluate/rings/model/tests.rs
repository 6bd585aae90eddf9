//! The three error bounds of a model against their formulas, and their way into the step.

use super::*;
use crate::driver::with_driver;
use crate::trusted::ball::{UNIT, Upper};
use crate::trusted::evaluate::horner::Term;

/// The coefficients of 1 + x + … + x^999.
fn ones() -> Vec<Term> {
    vec![Term::new(&DdBall::from_f64(1.0, 0.0, 106)); 1000]
}

fn models<F: Format>(rings: &Rings, ring: usize) -> Models<F> {
    with_driver(|driver| Models::new(rings, ring, &[0], driver)).unwrap()
}

#[track_caller]
fn assert_just_above(bound: f64, formula: f64) {
    assert!((1.0..1.000_001).contains(&(bound / formula)), "{bound} for {formula}");
}

#[test]
fn the_bounds_cover_their_formulas() {
    let terms = ones();
    let rings = Rings::new(&terms, 30.0).unwrap();
    assert!(rings.rings[0].dropped == 0.0 && rings.rings[rings.rings.len() - 1].dropped > 0.0);
    for (index, ring) in rings.rings.iter().enumerate() {
        let (short, long) = (models::<Quad>(&rings, index), models::<Dd<Quad>>(&rings, index));
        let width = ring.width as i32;
        let sum = (1.0 - ring.radius.powi(width)) / (1.0 - ring.radius) * (1.0 + 5e-10);
        assert_just_above(short.errors[0], f64::from(5 * ring.cells.ilog2() + 48) * UNIT * sum);
        assert_just_above(long.errors[0], 2_f64.powi(-84) * sum);

        let sigma = ring.reach() as f64 * ring.span();
        let cut =
            (1..short.errors.len()).fold(2.0 * sum * (1.0 + 5e-9), |cut, m| cut * sigma / m as f64);
        let r = ring.radius * ring.dilation();
        let dropped =
            ring.dropped * r.powi(width) / (1.0 - r) / (1.0 - ring.span()).powi(width / 2);
        assert_just_above(short.value_tail.to_f64(), cut + dropped * (1.0 - 1e-9));
        assert_just_above(
            short.slope_tail.to_f64(),
            2.0 * cut / short.shrink + 1000.0 * dropped * (1.0 - 1e-9),
        );
    }
}

#[test]
fn the_step_holds_the_quotient_for_the_worst_tails() {
    let terms = ones();
    let rings = Rings::new(&terms, 30.0).unwrap();
    let exact = models::<Quad>(&rings, 0);
    let (value, slope) = exact.estimate(0, Complex64::ZERO);
    let centring = (exact.ring.width / 2) as f64;
    let (shift, tilt) = (value.re / 100.0, slope.re / 100.0);
    // The value tail may come from terms or from orders, and only the latter move the slope.
    for (value_tail, slope_tail, worst) in [
        (shift, 0.0, (value + shift) / (slope - centring * shift)),
        (0.0, tilt, value / (slope - tilt)),
    ] {
        let [value_tail, slope_tail] = [value_tail, slope_tail].map(Upper::from_f64);
        let widened = Models { value_tail, slope_tail, ..models::<Quad>(&rings, 0) };
        let nearly = value / slope + (worst - value / slope) * 0.99;
        assert!(widened.enclose_step(0, Complex64::ZERO).0.contains(&WideBall::point(nearly, 0)));
    }
    assert!(!exact.enclose_step(0, Complex64::new(0.0, exact.ring.span().next_up())).0.is_finite());
    assert!(!exact.enclose_step(0, (exact.ring.dilation().next_up() - 1.0).into()).0.is_finite());
}

#[test]
fn too_few_orders_for_the_terms_to_halve_give_no_bound() {
    let terms = ones();
    let models = models::<Quad>(&Rings::new(&terms, -2.0).unwrap(), 0);
    let (sigma, orders) = (models.ring.reach() as f64 * models.ring.span(), models.errors.len());
    assert!((sigma..2.0 * sigma).contains(&(orders as f64)) && !models.value_tail.is_finite());
}

#[test]
fn a_twiddle_factor_holds_its_root_of_unity() {
    let twiddles = crate::trusted::evaluate::rings::Twiddles::new(64).unwrap();
    for j in 0..64 {
        let root = MpBall::root_of_unity(j as u64, 64, 300);
        assert!(twiddles.root(j, 64).to_mp().contains(&root));
    }
}

#[test]
fn the_errors_cover_underflow_and_the_radii_of_powers() {
    let (terms, radius, size) = (ones(), 2_f64.powi(-600), 2_f64.powi(199));
    // The polynomial a·x², in a ring so small that the square of its radius underflows.
    let error = |a: f64| {
        let mut monomial = vec![Term::new(&DdBall::default()); 1000];
        monomial[997] = Term::new(&DdBall::from_f64(a, 0.0, 106));
        let mut rings = Rings { terms: &monomial, ..Rings::new(&terms, 30.0).unwrap() };
        rings.rings[0].radius = radius;
        models::<Dd<Quad>>(&rings, 0).errors[0]
    };
    let power = Powers::new(&MpBall::from_f64(radius, 0.0, 160), 1000).get(2);
    assert!(error(0.0) >= 1e-140 && error(size) >= size * power.rad);
}

#[test]
fn the_error_of_a_coefficient_reaches_the_step() {
    fn is_lost<F: Format>(rings: &Rings) -> bool {
        let mut models = models::<F>(rings, 0);
        models.errors[0] = 1e9;
        !models.enclose_step(0, Complex64::ZERO).0.excludes_zero()
    }
    let terms = ones();
    let rings = Rings::new(&terms, 30.0).unwrap();
    assert!(is_lost::<Quad>(&rings) && is_lost::<Dd<Quad>>(&rings));
}

#[test]
fn each_order_holds_its_sum_whichever_format_it_was_transformed_in() {
    let terms = ones();
    let models = models::<Dd<Quad>>(&Rings::new(&terms, 60.0).unwrap(), 0);
    let (width, real) = (models.ring.width as i64, |x: f64| MpBall::from_f64(x, 0.0, 300));
    let mut terms: Vec<_> = (0..width).map(|k| real(models.ring.radius).pow(k as u64)).collect();
    for (order, &error) in models.errors.iter().enumerate() {
        let ball = Format::ball(&models.groups[order / LANES][0], order % LANES, error).to_mp();
        assert!(ball.contains(&terms.iter().fold(real(0.0), |sum, term| sum + term)), "{order}");
        for (term, k) in terms.iter_mut().zip(0..) {
            *term = term.times(&real((k - width / 2 - order as i64) as f64 * models.shrink));
        }
    }
    let last = &models.groups[models.groups.len() - 1][0][0];
    assert!(last.lo == Quad::default(), "the highest orders come from doubles");
}
