//! The inclusion principle, tested for every operation against exact rationals.

pub(crate) mod bounds;

use self::bounds::exact;
use fastrand::Rng;
use num_complex::Complex64;
use rug::Rational;

use super::scaled::ScaledBall;
use super::{Lower, Mag, Upper, *};
use crate::trusted::evaluate::horner;
use crate::trusted::evaluate::horner::{BATCH, Term};
use crate::trusted::number::{Decimal, Gaussian, Number};

pub(crate) fn centre<B: Ball>(ball: &B) -> Gaussian {
    let ball = ball.to_mp();
    Gaussian::new(ball.re().to_rational().unwrap(), ball.im().to_rational().unwrap())
}

/// Whether `ball` holds `value`, decided exactly.
pub(crate) fn holds<B: Ball>(ball: &B, value: &Gaussian) -> bool {
    !ball.is_finite()
        || (&centre(ball) - value).norm() <= ball.radius().value().to_rational().unwrap().square()
}

/// A double of ordinary, subnormal or huge size, or zero.
fn double(random: &mut Rng) -> f64 {
    let exponent = match random.u32(0..12) {
        0 => return 0.0,
        1 => random.i64(-1080..-1000),
        2 => random.i64(-560..-480),
        3 => random.i64(480..1023),
        _ => random.i64(-3..3),
    };
    scale_f64(random.f64() * 2.0 - 1.0, exponent)
}

fn rational(value: f64) -> Rational {
    Rational::from_f64(value).unwrap()
}

/// A ball, and a member on its boundary.
fn ball_and_member<B: Ball>(random: &mut Rng, bits: u32) -> (B, Gaussian) {
    let mut part = || rational(double(random)) * Rational::from((random.u64(1..), u64::MAX));
    let exact = Gaussian::new(part(), part());
    let rounded = B::from_mp(&MpBall::from_gaussian(&exact, bits + 30), bits);
    assert!(holds(&rounded, &exact), "conversion of {exact:?}");
    let radius = [0.0, 0.0, double(random), double(random) * 1e-14][random.usize(0..4)];
    let ball = rounded.mid().widen(Mag::from_f64(radius));
    let (x, y) = [(5, 0), (0, -5), (-3, 4), (-5, 0), (4, 3)][random.usize(0..5)];
    let reach = ball.radius().value().to_rational().unwrap() / 5;
    let member = &centre(&ball) + &(&Gaussian::new(x, y) * &Gaussian::real(reach));
    (ball, member)
}

fn operations_include<B: Ball>(bits: u32, rounds: usize) {
    let mut random = Rng::with_seed(bits.into());
    for _ in 0..rounds {
        let ((a, x), (b, y)) =
            (ball_and_member::<B>(&mut random, bits), ball_and_member::<B>(&mut random, bits));
        let (shift, whole) = (random.i32(-1200..1200), random.i64(..) >> random.u32(0..64));
        let mut cases = vec![
            ("sum", a.plus(&b), &x + &y),
            ("difference", a.minus(&b), &x - &y),
            ("product", a.times(&b), &x * &y),
            ("square", a.square(), &x * &x),
            ("cube", a.pow(3), &(&x * &x) * &x),
            ("negation", -a.clone(), -x.clone()),
            ("conjugate", a.conj(), Gaussian::new(&x.re, -x.im.clone())),
            ("real part", a.real_part(), Gaussian::real(&x.re)),
            ("imaginary part", a.imaginary_part(), Gaussian::real(&x.im)),
            ("times i", a.times_i(), &x * &Gaussian::new(0, 1)),
            ("scaling", a.scale(shift.into()), Gaussian::new(&x.re << shift, &x.im << shift)),
            ("integer", a.integer(whole), Gaussian::real(whole)),
            ("constant", a.constant(&y), y.clone()),
        ];
        match y.recip() {
            Some(inverse) => cases.push(("quotient", a.over(&b), &x * &inverse)),
            None => assert!(!b.recip().is_finite()),
        }
        for (name, ball, exact) in cases {
            assert!(holds(&ball, &exact), "{name} of {a:?} and {b:?} is {ball:?}");
        }
        assert!(holds(&a.to_wide(), &x) && holds(&a.to_mp(), &x), "{a:?}");
        assert!(holds(&a.to_wide().to_hardware(), &x), "{a:?}");
        assert!(a.lower().value().to_rational().unwrap().square() <= x.norm(), "{a:?}");
        assert!(
            a.upper().value().to_rational().is_none_or(|upper| upper.square() >= x.norm()),
            "{a:?}"
        );
        assert!(!a.contains(&b) || holds(&a, &y), "{a:?} {b:?}");
    }
}

#[test]
fn every_operation_includes_its_exact_result() {
    operations_include::<F64Ball>(53, 2500);
    operations_include::<WideBall>(52, 2500);
    operations_include::<DdBall>(106, 2500);
    operations_include::<ScaledBall<DdBall>>(105, 2500);
    for bits in [20, 53, 200, 1700] {
        operations_include::<MpBall>(bits, 400);
    }
}

fn non_finite_values_prove_nothing<B: Ball>() {
    let (zero, one) = (B::from_f64(0.0, 0.0, 64), B::from_f64(1.0, 0.0, 64));
    for bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        for ball in
            [B::from_f64(bad, 1.0, 64), B::from_f64(1.0, bad, 64), one.widen(Mag::from_f64(bad))]
        {
            let results = [
                ball.plus(&one),
                ball.times(&one),
                zero.times(&ball),
                one.over(&ball),
                ball.real_part(),
                ball.scale(-5000),
            ];
            for result in results {
                assert!(!result.is_finite() && !result.excludes_zero(), "{ball:?} gave {result:?}");
                assert!(!result.to_mp().is_finite() && !result.upper().is_finite());
            }
        }
    }
    assert!(!zero.recip().is_finite());
}

#[test]
fn nan_and_infinity_prove_nothing() {
    non_finite_values_prove_nothing::<F64Ball>();
    non_finite_values_prove_nothing::<WideBall>();
    non_finite_values_prove_nothing::<DdBall>();
    non_finite_values_prove_nothing::<ScaledBall<DdBall>>();
    non_finite_values_prove_nothing::<MpBall>();
}

#[test]
fn results_are_tight() {
    for bits in [53, 106, 300, 3000] {
        let radius = with_ball!(bits, B => {
            let x = B::from_f64(0.3, -1.7, bits);
            (x.pow(5) + x.integer(3)).over(&x).radius()
        });
        assert!(radius < Mag::two_to(14 - i64::from(bits)), "{bits} bits: {radius:?}");
    }
}

#[test]
fn a_product_is_as_tight_as_its_longer_factor_allows() {
    for bits in [200, 2000, 3000] {
        let third = |bits| {
            MpBall::from_f64(1.0, 1e-200, bits).over(&MpBall::from_f64(3.0, 0.0, bits)).mid()
        };
        assert!(third(bits).times(&third(5000)).radius() < Mag::two_to(-4990));
    }
}

#[test]
fn leaving_the_exponent_range_is_safe() {
    let (large, small) = (MpBall::from_f64(3.0, 1.0, 64), MpBall::from_f64(0.3, 0.1, 64));
    assert!(!large.pow(1 << 40).is_finite());
    assert!(small.pow(1 << 40).upper() >= small.lower().pow(1 << 40));
    assert!(large.to_wide().pow(1 << 40).excludes_zero());
    assert!(!large.to_wide().scale(1 << 59).pow(4).is_finite());
    assert!(!small.to_wide().scale(-1 << 59).pow(4).upper().is_zero());
}

#[test]
fn magnitudes_round_in_the_stated_direction() {
    let mut random = Rng::with_seed(3);
    for _ in 0..5000 {
        let (a, b) = (Mag::from_f64(double(&mut random)), Mag::from_f64(double(&mut random)));
        let (x, y) = (exact(a), exact(b));
        let between = |lows: [Lower; 3], value: Rational, highs: [Upper; 3]| {
            lows.iter().all(|&low| exact(low) <= value)
                && highs.iter().all(|&high| value <= exact(high))
        };
        let (al, au, bl, bu) = (a.down(), a.up(), b.down(), b.up());
        let order = x.cmp(&y);
        assert_eq!(a.cmp(&b), order);
        assert_eq!([au.partial_cmp(&bl), au.partial_cmp(&b), a.partial_cmp(&bl)], [Some(order); 3]);
        assert_eq!([al.partial_cmp(&bu), al.partial_cmp(&b), a.partial_cmp(&bu)], [Some(order); 3]);
        assert!(between([al + bl, al + b, a + bl], x.clone() + &y, [au + bu, au + b, a + bu]));
        assert!(between([al * bl, al * b, a * bl], x.clone() * &y, [au * bu, au * b, a * bu]));
        assert!(between([al - bu, al - b, a - bu], (x.clone() - &y).max(Rational::new()), [au; 3]));
        assert!(between([al.pow(3); 3], x.clone().square() * &x, [au.pow(3); 3]));
        assert_eq!([al, bl].into_iter().sum::<Lower>(), al + bl);
        assert_eq!([au, bu].into_iter().sum::<Upper>(), au + bu);
        assert!(exact(au.hypot(bu)).square() >= x.clone().square() + y.clone().square());
        assert!(exact(au.sqrt()).square() >= x);
        if !b.is_zero() {
            let (c, z) = ((au / bl).value(), x / &y);
            assert!(between([al / bu, al / b, a / bu], z.clone(), [au / bl, au / b, a / bl]));
            assert!(exact(Lower::rational(&z)) <= z && z <= exact(Upper::rational(&z)));
            let float = rug::Float::with_val(90, -z);
            assert!(float.to_rational().unwrap().abs() <= exact(Upper::float(&float)));
            assert!(Mag::from_f64(c.down().to_f64()) <= c && c <= Mag::from_f64(c.up().to_f64()));
        }
    }
    assert!(exact(Upper::count((1 << 53) + 1)) > 1_u64 << 53);
    assert!(exact(Lower::count((1 << 53) + 3)) < (1_u64 << 53) + 3);
    assert!(Lower::from_f64(f64::NAN).is_zero() && !Upper::from_f64(f64::NAN).is_finite());
}

#[test]
fn decimals_and_roots_of_unity_are_enclosed() {
    let (re, im): (Decimal, Decimal) = ("-1.7e-300".parse().unwrap(), "3.1e40".parse().unwrap());
    let exact = Gaussian::new(re.to_rational(), im.to_rational());
    assert!(holds(&MpBall::from_decimals(&re, &im, 70), &exact));
    for order in 1..40 {
        let (rough, fine) =
            (MpBall::root_of_unity(7, order, 60), MpBall::root_of_unity(7, order, 300));
        assert!(holds(&rough, &centre(&fine)) && holds(&fine.pow(order), &Gaussian::real(1)));
    }
}

#[test]
fn horner_kernels_enclose_the_exact_value() {
    let mut random = Rng::with_seed(4);
    for round in 0..300 {
        let scale = [0, 0, -1030, 300][round % 4];
        let mut part = || Rational::from((random.i64(..), random.u64(1 << 60..))) << scale;
        let exact: Vec<_> = (0..=round % 23).map(|_| Gaussian::new(part(), part())).collect();
        let terms: Vec<_> =
            exact.iter().map(|a| Term::new(&DdBall::default().constant(a))).collect();
        let points: [_; BATCH] = std::array::from_fn(|_| {
            Complex64::new(random.f64() - 0.3, double(&mut random).clamp(-1.0, 1.0))
        });
        let (plain, compensated) =
            (horner::plain(&terms, &points), horner::compensated(&terms, &points));
        for (i, z) in points.iter().enumerate() {
            let z = z.exact_value().unwrap();
            let value = exact.iter().fold(Gaussian::default(), |sum, a| &(&sum * &z) + a);
            assert!(holds(&plain[i], &value) && holds(&compensated[i], &value));
            assert!(scale != 0 || compensated[i].rad < 1e-23);
        }
    }
}
