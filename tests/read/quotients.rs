//! Equations with quotients and negative powers.

use encircle::rug::Rational;
use encircle::{ErrorKind, Options, Polynomial};

use crate::{
    ascending, assert_read, assert_refused, assert_roots, assert_warned, parsed, read, stored,
    warnings,
};

#[test]
fn the_roots_are_the_zeros() {
    assert_roots("1/x - 2", &[0.5]);
    assert_roots("(x^2-1)/(x-1)", &[-1.0]);
    assert_roots("-100 + 60/(1+r) + 60/(1+r)^2", &[-1.530662, 0.130662]);
    for text in [
        "1 - 4*z^-2",
        "1 - 4z^(-2)",
        "1 - 4z^{-2}",
        "1 - 4z⁻²",
        "1 = 4/z^2",
        "z/4 = 1/z",
        "(2/z)^2 - 1",
        "(z/2)^-2 - 1",
        "1/(1 + 1/(z^2 - 3)) = 1/2",
        "H(s) = (s^2 - 4)/(s^2 + 3s + 2.5)",
        "v = 1/z; p = 1; repeat 2 { p = 2v*p }; p - 1",
        "Poly(4*(1/x)**2 - 1, 1/x, domain='ZZ')",
    ] {
        assert_roots(text, &[-2.0, 2.0]);
    }
    assert_roots("(x-3)^2/(x+1) * (1/x - 1)^3", &[1.0, 1.0, 1.0, 3.0, 3.0]);
}

#[test]
fn a_point_where_a_divisor_vanishes_is_dropped_and_named() {
    for (text, roots) in [
        ("x^2/x", &[][..]),
        ("1/(1/x)", &[]),
        ("(x^2 - x)/x", &[1.0]),
        ("(x^3 - 3x + 2)/(x - 1)", &[-2.0]),
        ("x^2 - 1 + 0/(x - 1)", &[-1.0]),
        ("x^2 - 1 + 1/(x+1) = 1/(x+1)", &[1.0]),
        ("(x^2 - 4)*(1/(x - 2))^0", &[-2.0]),
        ("(x - 2)/(1 + 1/(x - 5))", &[2.0]),
        ("(x - 4)*(x + 7)/(1 + 1/(x - 5))", &[-7.0]),
        ("pi*(x^2 - 1)*(x - pi)/(x - 1)", &[-1.0, std::f64::consts::PI]),
        ("(x - pi)^2*(x + 1)/(x - pi)", &[-1.0]),
        ("(x^2 - 1)^2*(x - 3)/(2 - 2x)", &[-1.0, -1.0, 3.0]),
        ("(x^2 + 1)*(x - 1)/((x + i)*(x - i))", &[1.0]),
    ] {
        assert_roots(text, roots);
        assert!(warnings(text).unwrap()[0].contains("a divisor vanishes"), "{text}");
    }
    assert_warned(
        warnings,
        &[
            ("(9x^2 - 1)/(3x - 1)", "vanishes there: 1/3"),
            ("(x^4 - 4)/(x^2 - 2)", "about -1.414213"),
            ("(x^200 - 1)/(x^100 - 1)", "factor of degree 100"),
            ("1/(s^2 + 2s + 5)", "poles are the roots of the divisor"),
            ("x^-1", "poles"),
            ("1/x - 2", ""),
            ("60/(1+r) + 60/(r+1)^2 + 60*(1+r)^-3 - 100", ""),
        ],
    );
}

#[test]
fn a_divisor_that_the_result_does_not_use_drops_nothing() {
    assert_roots("h = 1/(x - 1); x^2 - 1", &[-1.0, 1.0]);
}

#[test]
fn discounted_payments_have_the_degree_of_their_number() {
    let sum = |term: &dyn Fn(u32) -> String| (1..=360).map(term).collect::<String>();
    let texts = [
        format!("-100000{}", sum(&|k| format!(" + 600/(1+r)^{k}"))),
        format!("-100000{}", sum(&|k| format!(" + 600*(r+1)^-{}", 361 - k))),
        "s = -100000; d = 1; repeat 360 { d = d*(1+r); s = s + 600/d }; s".to_owned(),
        "s = 0; repeat 360 { s = (s + 600)/(1+r) }; s == 100000".to_owned(),
        "600*(1 - (1+r)^-360)/r = 100000".to_owned(),
    ];
    let near = encircle::Region::interval(0, 1).unwrap();
    for text in texts {
        let polynomial = parsed(&text);
        assert_eq!(polynomial.degree(), 360, "{text:.60}");
        let rates = encircle::roots_in(&polynomial, &near, &Options::new()).unwrap().to_complex64();
        assert!(rates.len() == 1 && (rates[0].re - 0.005_005_825).abs() < 1e-9, "{rates:?}");
    }
}

#[test]
fn large_quotients_stay_unexpanded() {
    assert_eq!(parsed("((x+1)^1000000000 + x)/(x + 2)").degree(), 1_000_000_000);
    assert_eq!(parsed("(x+1)^1000000000*(x^2 - 1)/(x - 1)").degree(), 1_000_000_001);
    assert_eq!(parsed("p = 1; repeat 9 { p = x*p^2 + 1 }; (p - 1)/x").degree(), 510);
    let shared = "((x+1)^1000000000 - 1)/(x^2 + 2*x)".parse::<Polynomial>();
    assert_eq!(shared.unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_large_numerator_is_divided_by_linear_divisors_as_often_as_they_vanish() {
    for (text, degree, dropped) in [
        ("((x+1)^1000000000 - 1)/x", 999_999_999, ": 0"),
        ("((x+1)^1000000000 - 1)/x/(3*x + 6)^2", 999_999_998, "-2"),
        ("((x+1)^1000000 - 1 - 1000000*x)/x", 999_998, ": 0"),
        ("((x+1)^1000000 - 1)/(x + 1 - i)", 999_999, "-1"),
        ("((x+1)^1000000 - 1 + 10^-400)/x", 1_000_000, ""),
    ] {
        assert_eq!(parsed(text).degree(), degree, "{text}");
        assert_warned(warnings, &[(text, dropped)]);
    }
    // Twenty years of daily deposits have the rate of the same equation with its divisor cleared.
    let region = encircle::Region::interval(0.001, 1).unwrap();
    let rate =
        |text| encircle::roots_in(&parsed(text), &region, &Options::new()).unwrap().to_complex64();
    let quotient = rate("100*((1 + r/365)^7300 - 1)/(r/365) = 1500000");
    let cleared = rate("100*((1 + r/365)^7300 - 1) = 1500000*r/365");
    assert!(quotient.len() == 1 && (quotient[0] - cleared[0]).norm() < 1e-16);
}

#[test]
fn inexact_quotients_are_proved_reduced_or_refused() {
    assert_roots("1/x - pi", &[std::f64::consts::FRAC_1_PI]);
    assert_roots("(s^2 - 4)/(s^2 + sqrt(2)*s + 1)", &[-2.0, 2.0]);
    assert_roots("(x - pi - 1e-100)/(x - pi)", &[std::f64::consts::PI]);
    assert_eq!(parsed("-100 + [60 +/- 1]/(1+r) + [60 +/- 1]/(1+r)^2").degree(), 2);
    assert_eq!(parsed("(x^2 - 2)/(x - [3 +/- 1])").degree(), 2);
    let texts = [
        "(x^2 - 2)/(x - sqrt(2))",
        "(x^2 - pi^2)/(x - pi)",
        "(x - [1 +/- 0.1])/(x - 1)",
        "(x - 1)/(x - [1.05 +/- 0.1])",
        "(x - [1 +/- 0.1])/(x - [1 +/- 0.1])",
        "1 + [0 +/- 1]/x",
    ];
    assert_refused(read, &texts.map(|text| (text, "may share a root")));
}

#[test]
fn faults_of_quotients_name_their_cause() {
    assert_refused(
        read,
        &[
            ("1 + 1/((x+1)^2 - x^2 - 2x - 1)", "column 6: division by zero"),
            ("1/(0/x)", "division by zero"),
            ("1/x - 1/x", "zero"),
            ("[0 +/- 1]*(x - 1)/x", "may be zero"),
            ("1/(x+1)(x+2) - 1", "may belong to the divisor"),
            ("(s+1)/s(s+2)", "may belong to the divisor"),
            ("sqrt(1/x) - 1", "no polynomial"),
            ("(1/x)^0.5", "no polynomial"),
            ("2^(1/x)", "no polynomial"),
            ("[1, 1/x]", "order"),
        ],
    );
    assert_warned(
        warnings,
        &[("(x^2 - 1)/2x", "a/(2x)"), ("1/2x + 1/x", "a/(2x)"), ("1/2x - 1", "")],
    );
    assert_read(read, &ascending([1, -2]), &["1/x - 2"]);
}

/// A random expression, and its value at each of the points −3, …, 3 where it has one.
fn expression(random: &mut fastrand::Rng, depth: u32) -> (String, Vec<Option<Rational>>) {
    if depth == 0 {
        let (slope, root) = (random.i32(0..3), random.i32(-3..=3));
        let value =
            |x: i32| Some(Rational::from(if slope == 0 { root } else { slope * (x - root) }));
        let text = if slope == 0 {
            format!("({root})")
        } else {
            format!("({slope}*x - {})", slope * root)
        };
        return (text, (-3..=3).map(value).collect());
    }
    let ((left, a), (right, b)) =
        (expression(random, depth - 1), expression(random, depth.saturating_sub(2)));
    let operator = ["+", "-", "*", "/", "/", "^-2*"][random.usize(..6)];
    let value = |(a, b): (Option<Rational>, Option<Rational>)| match (operator, a?, b?) {
        ("+", a, b) => Some(a + b),
        ("-", a, b) => Some(a - b),
        ("*", a, b) => Some(a * b),
        ("/", a, b) => (b != 0).then(|| a / b),
        (_, a, b) => (a != 0).then(|| b / a.square()),
    };
    (format!("({left}{operator}{right})"), a.into_iter().zip(b).map(value).collect())
}

#[test]
fn a_point_is_a_root_just_if_the_value_there_is_defined_and_zero() {
    let (mut random, mut solved) = (fastrand::Rng::with_seed(7), 0);
    for round in 0..600 {
        let (text, values) = expression(&mut random, 1 + round % 4);
        let Ok(polynomial) = text.parse::<Polynomial>() else {
            assert!(values.iter().flatten().all(|value| *value == 0), "{text}");
            continue;
        };
        for (x, value) in (-3..=3).zip(values) {
            let point = encircle::Region::interval(x, x).unwrap();
            let count = encircle::count(&polynomial, &point, &Options::new()).unwrap();
            let is_root = count.inside + count.boundary > 0;
            assert_eq!(
                is_root,
                value.is_some_and(|value| value == 0),
                "{text} at {x}: {}",
                stored(&polynomial)
            );
        }
        solved += 1;
    }
    assert!(solved > 400);
}
