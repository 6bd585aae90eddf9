//! Each radius against the formula that its proof page states, in exact arithmetic.
//!
//! Inclusion alone cannot see a term that matters only in a rare worst case.

use fastrand::Rng;
use num_complex::Complex64;
use rug::{Float, Integer, Rational};

use super::{centre, double, holds, rational};
use crate::trusted::ball::mag::MAX_EXPONENT;
use crate::trusted::ball::scaled::ScaledBall;
use crate::trusted::ball::{
    AnyBall, Arithmetic, Ball, Dd, DdBall, F64Ball, Lower, Mag, MpBall, Upper, WideBall, modulus,
};
use crate::trusted::evaluate::horner;
use crate::trusted::evaluate::horner::{BATCH, Term};
use crate::trusted::number::Gaussian;

/// A number or a bound, as tests compare it with exact arithmetic.
pub(crate) trait Plain {
    fn plain(self) -> Mag;
}

impl Plain for Mag {
    fn plain(self) -> Mag {
        self
    }
}

impl Plain for Upper {
    fn plain(self) -> Mag {
        self.value()
    }
}

impl Plain for Lower {
    fn plain(self) -> Mag {
        self.value()
    }
}

pub(crate) fn exact(value: impl Plain) -> Rational {
    value.plain().to_rational().unwrap()
}

fn two_to(exponent: i32) -> Rational {
    Rational::from(1) << exponent
}

/// A bound of 53 random bits, from 2^low up to 2^high.
pub(crate) fn draw(random: &mut Rng, low: i64, high: i64) -> Mag {
    Mag::from_f64(1.0 + random.f64()).scale(random.i64(low..high))
}

/// The ball D(re + im·i, radius), in enough bits that sums of a few are exact.
pub(crate) fn disc(re: f64, im: f64, radius: Mag) -> MpBall {
    MpBall::new(Float::with_val(300, re), Float::with_val(300, im), radius.up())
}

/// Asserts that `bound` is `value` rounded up, by no more than 2⁻³⁰ of it.
#[track_caller]
pub(crate) fn assert_above(bound: Upper, value: Rational) {
    let excess = exact(bound) - &value;
    assert!(excess >= 0 && excess <= value.clone() >> 30, "{bound:?} for {}", value.to_f64());
}

/// Asserts that `bound` is `value` rounded down, by no more than 2⁻³⁰ of it.
#[track_caller]
pub(crate) fn assert_below(bound: Lower, value: Rational) {
    let shortfall = &value - exact(bound);
    assert!(shortfall >= 0 && shortfall <= value.clone() >> 30, "{bound:?} for {}", value.to_f64());
}

/// value·(1 + units·2⁻⁵³).
pub(crate) fn raised(value: Rational, units: i32) -> Rational {
    value * (two_to(-53) * units + 1_u8)
}

/// Asserts that a finite `rad` covers `formula`, with room for its roundings and underflows.
#[track_caller]
fn assert_padded(rad: f64, formula: impl FnOnce() -> Rational) {
    assert!(!rad.is_finite() || rational(rad) >= raised(formula(), 8) + two_to(-1023));
}

#[test]
fn magnitudes_saturate_in_the_stated_direction() {
    let (top, bottom) = (Mag::two_to(MAX_EXPONENT), Mag::two_to(-MAX_EXPONENT));
    assert_eq!([top.up() * top, top.up().scale(1), Upper::two_to(i64::MAX)], [Upper::INFINITY; 3]);
    assert_eq!([top.down() * top, top.down().scale(1), Lower::two_to(i64::MAX)], [top; 3]);
    assert_eq!([bottom.up() * bottom, bottom.up().scale(-1), Upper::two_to(i64::MIN)], [bottom; 3]);
    assert_eq!(
        [bottom.down() * bottom, bottom.down().scale(-1), Lower::two_to(i64::MIN)],
        [Lower::ZERO; 3]
    );
}

#[test]
fn each_step_of_a_compound_magnitude_rounds_outward() {
    let mut random = Rng::with_seed(21);
    for _ in 0..1000 {
        let whole = Integer::from(random.u128(1 << 100..) >> random.u32(0..100));
        assert_above(Upper::integer(&whole), whole.clone().into());
        assert_below(Lower::integer(&whole), whole.clone().into());
        let fraction = Rational::from((whole, random.u128(1..)));
        assert_above(Upper::rational(&fraction), fraction.clone());
        assert_below(Lower::rational(&fraction), fraction);
        // A square, a sum and a root each gain at least half an ulp, and the last counts twice.
        let (a, b) = (draw(&mut random, -4, 4), draw(&mut random, -4, 4));
        assert!(
            exact(a.up().hypot(b.up())).square()
                >= raised(exact(a).square() + exact(b).square(), 2)
        );
    }
}

fn hardware_ball(random: &mut Rng) -> F64Ball {
    F64Ball { re: double(random), im: double(random), rad: double(random).abs() }
}

/// |a|·s + r·(|b| + s) + error·|a|·|b|.
fn product_radius(a: F64Ball, b: F64Ball, error: Rational) -> Rational {
    let [na, nb] = [a, b].map(|ball| rational(modulus(ball.re, ball.im)));
    error * &na * &nb + na * rational(b.rad) + rational(a.rad) * (nb + rational(b.rad))
}

#[test]
fn hardware_radii_cover_their_formulas() {
    let mut random = Rng::with_seed(22);
    let norm = |ball: F64Ball| rational(ball.re.abs()) + rational(ball.im.abs());
    let least = F64Ball { re: 5e-324, im: 0.0, rad: 5e-324 };
    for round in 0..600 {
        let [a, b] = [(); 2].map(|()| if round == 0 { least } else { hardware_ball(&mut random) });
        let (x, y, shift) = (DdBall::from(a), DdBall::from(b), random.i32(-1100..100));
        let radii = || rational(a.rad) + rational(b.rad);
        assert_padded((a + b).rad, || radii() + (norm(a + b) >> 53));
        assert_padded((x + y).rad, || radii() + ((norm(a) + norm(b)) >> 104));
        assert_padded((a * b).rad, || product_radius(a, b, two_to(-53) * 3));
        assert_padded((x * y).rad, || product_radius(a, b, two_to(-106) * 40));
        assert_padded(a.scale(shift.into()).rad, || rational(a.rad) << shift);
        assert_padded(x.scale(shift.into()).rad, || rational(a.rad) << shift);
    }
    assert!(modulus(1e-200, 0.0) >= 1e-200);
}

#[test]
fn conversions_keep_what_they_round_away() {
    let mut random = Rng::with_seed(23);
    for _ in 0..100 {
        let (lo, rad) = (random.f64() * 1e-17, random.f64());
        let ball = DdBall { re: Dd { hi: 1.0, lo }, im: Dd { hi: 1.0, lo }, rad };
        assert!(rational(ball.to_hardware().rad) >= rational(rad) + rational(lo) * 2);
    }
    assert_eq!(exact(Mag::from_f64(5e-324)), two_to(-1074));
    assert!(holds(&F64Ball::default().integer(i64::MAX), &Gaussian::real(i64::MAX)));
    let lopsided = MpBall::new(Float::with_val(53, 1), Float::with_val(53, 1) >> 5000, Upper::ZERO);
    assert!(holds(&lopsided.to_wide(), &centre(&lopsided)));
    assert!(holds(&DdBall::from_mp(&lopsided, 106), &centre(&lopsided)));
    for (re, im, rad) in [(1e300, 1e-30, 0.0), (1e-30, 1e300, 0.0), (1e-30, 0.0, 1e300)] {
        let edge = Gaussian::new(rational(re) + rational(rad), rational(im));
        assert!(holds(&F64Ball { re, im, rad }.to_wide(), &edge));
    }
    assert!(F64Ball { re: 1e300, im: 0.0, rad: 1e-30 }.to_wide().radius() >= Mag::from_f64(1e-30));
    // A part that scaling rounds up to the least normal double has lost a bit too.
    let im = (2.0 * f64::MIN_POSITIVE).next_down();
    assert!(holds(&F64Ball { re: 2.0, im, rad: 0.0 }.to_wide(), &Gaussian::new(2, rational(im))));
}

fn radii_never_shrink<B: Ball>() {
    let mut random = Rng::with_seed(24);
    for round in 0..200 {
        let (low, high) = [(-3, 3), (-1200, -1000), (-3, 3), (400, 700)][round % 4];
        let (first, second) = (draw(&mut random, low, high), draw(&mut random, low, high));
        let ball = B::from_f64(1.0, 0.5, 64).widen(first);
        assert!(ball.radius() >= first);
        assert!(exact(ball.widen(second).radius()) >= exact(ball.radius()) + exact(second));
        for image in [ball.conj(), ball.real_part(), ball.times_i(), -ball.clone()] {
            assert!(image.radius() >= ball.radius().value());
        }
        assert!(ball.to_mp().radius() >= first && ball.to_wide().radius() >= first);
        assert!(B::from_mp(&disc(1.0, 0.5, first), 64).radius() >= first);
    }
}

#[test]
fn a_widened_ball_keeps_both_radii() {
    radii_never_shrink::<F64Ball>();
    radii_never_shrink::<WideBall>();
    radii_never_shrink::<DdBall>();
    radii_never_shrink::<MpBall>();
    let subnormal = DdBall { rad: 5e-324, ..DdBall::default() };
    assert!(subnormal.real_part().rad > 0.0);
    let long = disc(3.0, 4.0, Mag::ONE);
    for ball in [AnyBall::from(DdBall::from_mp(&long, 106)), long.into()] {
        assert_below(ball.lower(), 4.into());
        assert_above(ball.upper(), 6.into());
        assert_above(ball.widen(Mag::ONE).radius(), 2.into());
    }
}

#[test]
fn radii_survive_the_ends_of_the_exponent_range() {
    let wide = |re, rad, exponent| WideBall::new(F64Ball { re, im: re, rad }, exponent);
    assert!(!wide(1.0, 0.25, -MAX_EXPONENT).radius().is_zero());
    assert!(wide(1.0, 0.75, -MAX_EXPONENT).lower().is_zero());
    let huge = wide(1.9, 0.0, MAX_EXPONENT);
    assert!(!huge.upper().is_finite() && huge.lower().is_finite());
    let least = Mag::two_to(-MAX_EXPONENT);
    assert!(!wide(1.0, 0.0, 5).widen(least).radius().is_zero());
    assert_eq!(disc(0.0, 0.0, least).scale(-5).radius(), least);
}

#[test]
fn bounds_on_the_modulus_have_room_for_their_roundings() {
    let mut random = Rng::with_seed(25);
    for round in 0..300 {
        let rad = random.f64() * f64::from(round % 2);
        let ball = F64Ball { re: 1.0 + random.f64(), im: random.f64(), rad };
        let norm = centre(&ball).norm();
        assert!((raised(exact(ball.upper()), -8) - rational(rad)).square() >= norm);
        let least = raised(raised(exact(ball.lower()), 6) + rational(rad), 4);
        assert!(least.square() <= norm);
    }
    let large = disc(0.0, 0.0, Mag::ONE);
    assert!(large.contains(&disc(0.5, 0.0, Mag::from_f64(0.49))));
    assert!(!large.contains(&disc(0.5, 0.0, Mag::from_f64(0.51))));
}

#[test]
fn multiprecision_radii_cover_their_formulas() {
    let mut random = Rng::with_seed(26);
    for round in 0..1500 {
        let r = if round % 3 == 0 { Mag::ZERO } else { draw(&mut random, -8, -2) };
        let s = draw(&mut random, -8, -2);
        let (a, b) = (disc(1.0 + random.f64(), 0.0, r), disc(1.0 + random.f64(), 0.0, s));
        let [na, nb] = [&a, &b].map(|ball| exact(ball.mid().upper()));
        assert_above(a.plus(&b).radius(), exact(r) + exact(s));
        assert_above(a.times(&b).radius(), na * exact(s) + exact(r) * (nb + exact(s)));
        assert_above(disc(1.1, 0.0, s).with_bits(10).radius(), exact(s) + two_to(-10));
        let guess = b.rough_recip();
        let defect = exact((b.integer(1) - b.times(&guess)).upper());
        assert_above(b.recip().radius(), exact(guess.upper()) * &defect / (1_u8 - defect));
    }
}

#[test]
fn every_inner_rounding_is_counted() {
    // For z = (1 + ε)(1 + i) the products of the parts are inexact, and all that follows is exact.
    let z = |bits: u32| {
        let part = (Float::with_val(bits, 1) >> (bits - 1)) + 1_u8;
        MpBall::new(part.clone(), part, Upper::ZERO)
    };
    assert_above(z(100).square().radius(), two_to(-100) * 4);
    assert_above(z(2000).times(&z(2000)).radius(), two_to(-2008) * 8);
    assert_above(MpBall::root_of_unity(1, 3, 60).radius(), two_to(-61) * 2 + two_to(-69) * 4);
    let mut random = Rng::with_seed(27);
    for bits in [100, 2000].repeat(100) {
        let ball = z(bits).widen(draw(&mut random, -30, -20));
        let (r, size) = (exact(ball.radius()), exact(ball.mid().upper()));
        for square in [ball.square(), ball.times(&ball)] {
            assert_above(square.radius(), (size.clone() * 2 + &r) * &r);
        }
    }
}

#[test]
fn horner_bounds_cover_their_formulas() {
    let term = |re, rad| Term::new(&F64Ball { re, im: 0.0, rad }.into());
    assert!(term(1.0, 0.5).weight() >= 0.5 * 2_f64.powi(104));
    assert!(term(0.0, 0.0).weight() >= 2_f64.powi(-960));
    assert!(horner::compensated(&[term(0.0, 0.0)], &[Complex64::ONE; BATCH])[0].rad > 0.0);
    let mut random = Rng::with_seed(28);
    for _ in 0..100 {
        let (a, x) = (1.0 + random.f64(), random.f64());
        let (zero, term, points) = (term(0.0, 0.0), term(a, 0.0), [Complex64::from(x); BATCH]);
        assert!(rational(term.weight()) >= raised(rational(a), 8));
        let constant = rational(term.weight());
        let linear = raised(rational(x) * &constant, 10);
        for (terms, majorant) in [([zero, zero, term], constant), ([zero, term, zero], linear)] {
            let plain = rational(horner::plain(&terms, &points)[0].rad);
            let compensated = rational(horner::compensated(&terms, &points)[0].rad);
            assert!(plain >= two_to(-53) * 8 * 3 * &majorant);
            assert!(compensated >= two_to(-106) * 128 * 9 * majorant);
        }
    }
}

#[test]
fn a_plain_magnitude_saturates_upward() {
    let ends = [Mag::INFINITY, Mag::two_to(-MAX_EXPONENT)];
    assert_eq!([i64::MAX, i64::MIN].map(Mag::two_to), ends);
    assert_eq!([i64::MAX, i64::MIN].map(|exponent| Mag::ONE.scale(exponent)), ends);
}

#[test]
fn a_point_in_doubles_holds_the_longer_point() {
    for (re, im) in [(1, 0), (0, 1)] {
        let long = MpBall::from_gaussian(&Gaussian::new((re, 3), (im, 3)), 100).mid();
        assert!(holds(&long.to_wide(), &centre(&long)));
        assert!(holds(&DdBall::from_mp(&long, 106).to_hardware(), &centre(&long)));
    }
}

#[test]
fn a_radius_far_above_the_midpoint_is_kept() {
    let extra = Mag::from_f64(1.5).scale(600);
    assert_above(WideBall::from_f64(1.0, 0.0, 53).widen(extra).radius(), exact(extra));
    let around_zero = <ScaledBall>::from_f64(0.0, 0.0, 64).widen(extra);
    assert_above(around_zero.scale(10).radius(), exact(extra) << 10);
}

#[test]
fn a_change_of_exponent_alone_keeps_the_radius_exact() {
    assert_eq!(WideBall::new(F64Ball { re: 8.0, im: 0.0, rad: 0.5 }, 1).radius(), Mag::ONE);
}

#[test]
fn a_double_double_keeps_what_either_part_rounds_away() {
    for third in [Gaussian::new((1, 3), 0), Gaussian::new(0, (1, 3))] {
        assert!(holds(&DdBall::from_mp(&MpBall::from_gaussian(&third, 300), 106), &third));
    }
}
