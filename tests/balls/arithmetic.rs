//! The inclusion principle, against exact rationals and against MPFR at a higher precision.

use std::cmp::Ordering::{Equal, Greater, Less};

use encircle::rug::{Complex, Float, Rational};
use encircle::{Arithmetic, Complex64, ComplexBall, RealBall};
use fastrand::Rng;

/// A ball of any precision, and a member that is often one of its ends.
fn draw(random: &mut Rng) -> (RealBall, Rational) {
    let middle = Rational::from((random.i32(-999..999), random.i32(1..99))) << random.i32(-9..3);
    let radius = Rational::from((random.i32(0..3), 7)) >> random.i32(0..70);
    let ball = RealBall::with_radius(&middle, &radius, random.u32(2..200)).unwrap();
    (ball, middle + radius * Rational::from((random.i32(-2..=2), 2)))
}

#[test]
fn real_operations_hold_their_results() {
    let mut random = Rng::with_seed(1);
    for _ in 0..3000 {
        let ((a, x), (b, y)) = (draw(&mut random), draw(&mut random));
        assert!(a.contains_number(&x) && (-&a).contains_number(-x.clone()));
        assert!((&a + &b).contains_number(x.clone() + &y));
        assert!((&a - &b).contains_number(x.clone() - &y));
        assert!((&a * &y).contains_number(x.clone() * &y));
        assert!(
            a.pow(2).contains_number(x.clone().square())
                && a.abs().contains_number(x.clone().abs())
        );
        let quotient = &a / &b;
        assert!(if y == 0 {
            !quotient.is_finite()
        } else {
            quotient.contains_number(x.clone() / &y)
        });
        let fine = || Float::with_val(900, &x);
        let values = [fine().sqrt(), fine().ln(), fine().exp(), fine().sin(), fine().cos()];
        for (ball, value) in [a.sqrt(), a.log(), a.exp(), a.sin(), a.cos()].iter().zip(values) {
            assert!(!ball.is_finite() || ball.contains_number(&value), "{a} {ball} {value}");
        }
        let (least, most) = a.bounds();
        assert!(least <= x && x <= most);
        assert!(a.compare(&b).is_none_or(|order| order == x.cmp(&y)));
    }
}

#[test]
fn complex_operations_hold_their_results() {
    let mut random = Rng::with_seed(2);
    for _ in 0..1000 {
        let [(a, z), (b, w)] = [(); 2].map(|()| {
            let ((re, x), (im, y)) = (draw(&mut random), draw(&mut random));
            (ComplexBall::from_parts(&re, &im), Complex::with_val(900, (x, y)))
        });
        let fine = || z.clone();
        let pairs = [
            (&a * &b, fine() * &w),
            (&a / &b, fine() / &w),
            (a.conj() - &b, fine().conj() - &w),
            (a.abs().into(), fine().abs()),
            (a.sqrt(), fine().sqrt()),
            (a.log(), fine().ln()),
            (a.exp(), fine().exp()),
            (a.sin(), fine().sin()),
            (a.cos(), fine().cos()),
        ];
        for (k, (ball, value)) in pairs.into_iter().enumerate() {
            // The reference is rounded too, and a member may be on the rim.
            let slack = Float::with_val(53, value.abs_ref()) >> 800;
            let near = ComplexBall::with_radius(&value, slack, 900);
            assert!(!ball.is_finite() || ball.overlaps(&near.unwrap()), "{k}: {a} {ball}");
        }
    }
}

#[test]
fn functions_keep_nearly_all_the_bits() {
    for z in [Complex64::new(0.3, 0.0), Complex64::new(-2.0, 1e-9), Complex64::new(1e-30, 1e-31)] {
        let x = ComplexBall::new(z, 300).unwrap();
        for value in [x.sqrt(), x.log(), x.exp(), x.sin(), x.cos(), x.recip()] {
            assert!(value.radius() < value.abs().midpoint().clone() >> 295, "{z} {value}");
        }
    }
    assert!(
        RealBall::from(1e22).sin().overlaps(&"[-0.8522008497671888 +/- 1e-16]".parse().unwrap())
    );
    assert!(RealBall::from(1e22).sin().radius() < 1e-15);
}

#[test]
fn relations_are_exact_on_the_rim() {
    let ball = |z: (f64, f64), radius: f64| {
        ComplexBall::with_radius(Complex64::new(z.0, z.1), radius, 53).unwrap()
    };
    let (disc, more) = (ball((0.0, 0.0), 7.0), 2_f64.next_up());
    assert!(disc.contains(&disc) && disc.contains(&ball((3.0, 4.0), 2.0)));
    assert!(!disc.contains(&ball((3.0, 4.0), more)) && !ball((0.0, 0.0), 1.0).contains(&disc));
    assert!(
        disc.overlaps(&ball((5.0, 12.0), 6.0))
            && !disc.overlaps(&ball((5.0, 12.0), 6_f64.next_down()))
    );
    let rim = |excess: Rational| {
        num_complex::Complex::new(Rational::from((21, 5)), excess + Rational::from((28, 5)))
    };
    assert!(
        disc.contains_number(rim(0.into())) && !disc.contains_number(rim(Rational::from(1) >> 999))
    );
}

#[test]
fn relations_agree_with_rationals_next_to_the_rim() {
    let mut random = Rng::with_seed(3);
    let mut outcomes = [0; 2];
    for _ in 0..3000 {
        // The centres are 5 steps apart, but for nudges of unrelated sizes.
        let step: Rational = Rational::from(random.u32(1..999)) << random.i32(-300..300);
        let [u, v, x, y] = [0_u32, 0, 3, 4].map(|steps| -> Rational {
            let nudge = (step.clone() * random.i32(-1..=1)) >> random.u32(0..400);
            step.clone() * steps + nudge
        });
        let distance_squared = (x.clone() - &u).square() + (y.clone() - &v).square();
        let reaches = distance_squared <= (step.clone() * 5_u32).square();
        let [first, second] = [(u, v), (x, y)].map(|parts| Complex::with_val(900, parts));
        let ball = |centre: &Complex, steps: u32| {
            ComplexBall::with_radius(centre, step.clone() * steps, 900).unwrap()
        };
        assert_eq!(ball(&first, 7).contains(&ball(&second, 2)), reaches);
        assert_eq!(ball(&first, 3).overlaps(&ball(&second, 2)), reaches);
        assert_eq!(ball(&first, 5).contains_number(&second), reaches);
        outcomes[usize::from(reaches)] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 1000), "{outcomes:?}");
}

#[test]
fn comparison_has_three_values() {
    let ball = |middle: f64, radius: f64| RealBall::with_radius(middle, radius, 53).unwrap();
    assert_eq!(ball(1.0, 0.0).compare(&ball(1.0, 0.0)), Some(Equal));
    assert_eq!(ball(1.0, 0.5).compare(&ball(1.0, 0.5)), None);
    assert_eq!(ball(1.0, 0.5).compare(&ball(2.0, 0.5)), None);
    assert_eq!(ball(1.0, 0.5).compare(&ball(2.0, 0.25)), Some(Less));
    assert_eq!(ball(0.0, 0.0).compare(&ball(-1e-300, 0.0)), Some(Greater));
    assert_eq!(RealBall::from(f64::NAN).compare(&ball(5.0, 0.0)), None);
}

#[test]
fn what_has_no_value_holds_everything() {
    let (one, around_zero) = (RealBall::from(1.0), RealBall::with_radius(0, 1, 53).unwrap());
    let huge = RealBall::from(1e300).pow(1 << 40);
    for ball in [&one / &around_zero, around_zero.sqrt(), around_zero.log(), (-&one).log(), huge] {
        assert!(!ball.is_finite() && ball.contains(&one) && ball.contains_number(-7));
        assert!(
            ball.overlaps(&one)
                && !one.contains(&ball)
                && !(&ball * RealBall::from(0.0)).is_finite()
        );
        assert_eq!(ball.to_string(), "[+/- inf]");
    }
    assert!(!(&one + f64::NAN).is_finite() && !(&one + Complex64::I).is_finite());
    let tiny = RealBall::from(1e-300).pow(1 << 40);
    assert!(!tiny.is_exact() && tiny.contains(&tiny) && tiny.compare(&one) == Some(Less));
    assert!(
        tiny.contains_number(0) && (&tiny + 1).contains_number(1) && around_zero.contains(&tiny)
    );
    assert!(!(&tiny + 1).contains_number(0) && !(&tiny + 1).contains(&around_zero));
    assert!(RealBall::new(Complex64::I, 53).is_err() && RealBall::with_radius(0, -1, 53).is_err());
    assert_eq!(RealBall::pi(0).bits(), 2);
}
