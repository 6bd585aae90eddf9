//! Running a program, expanding it and following its leading terms must all agree.

use std::any::Any;

use super::*;
use crate::driver::{Cancel, Options, with_driver};
use crate::error::ErrorKind;
use crate::trusted::ball::tests::bounds::assert_below;
use crate::trusted::ball::{Ball, WideBall};
use crate::trusted::certify::tests::polynomial;
use crate::trusted::number::Gaussian;

fn program(text: &str) -> Polynomial {
    let p: Polynomial = text.parse().unwrap();
    assert!((p.source() as &dyn Any).is::<Program>(), "{text} is no program");
    p
}

#[test]
fn runs_hold_the_value_of_the_expansion() {
    let p = program("p = 1; q = x; repeat 9 { q = 2 - q; p = x*p^2 - (1 + 2i)*q + q }; -p");
    let exact = with_driver(|driver| p.source().expand(driver)).unwrap();
    assert_eq!(exact.top() as u64, p.degree());
    assert!(p.source().expansion_cost().is_some() && !p.is_real());
    let x = Gaussian::new((-1, 4), (1, 8));
    let value = MpBall::from_gaussian(&exact.value_at(&x), 4000);
    for bits in [64, 300] {
        let run = p.value(&MpBall::from_gaussian(&x, bits));
        assert!(run.contains(&value) && run.excludes_zero());
    }
    assert!(p.value(&WideBall::from_f64(-0.25, 0.125, 53)).to_mp().contains(&value));
}

#[test]
fn proved_degrees_are_those_of_the_expansions() {
    let mut random = fastrand::Rng::with_seed(6);
    let mut cancelled = 0;
    for _ in 0..2000 {
        let mut steps = vec![Step::Variable, Step::Integer(1), Step::Integer(-2)];
        for _ in 0..random.usize(2..14) {
            let end = steps.len() as u32;
            let (a, b) = (random.u32(end - 2..end), random.u32(..end));
            let choices = [Step::Add(a, b), Step::Sub(a, b), Step::Sub(b, a), Step::Mul(a, b)];
            steps.push(choices.get(random.usize(..5)).copied().unwrap_or(Step::Pow(b, 2)));
        }
        let (code, constants) = (Code::compile(&steps), Constants::default());
        let exact = with_driver(|driver| expand::expand(&code, &constants, 1e9, driver)).unwrap().0;
        let expected = (!exact.is_zero()).then_some(exact.top() as u64);
        assert_eq!(degree::degree(&code, &constants), Ok(expected), "{steps:?}");
        cancelled += u32::from(expected != Some(cost::estimate(&code, &constants).degree));
    }
    assert!(cancelled > 100);
}

#[test]
fn constants_sharpen_with_the_precision() {
    let p = program("x^(10^12) + sqrt(2)^2 - 2*exp(log(3))*sin(pi/6)/(cos(pi/3) + 1)");
    assert!(
        p.is_real()
            && !p.is_uncertain()
            && with_driver(|driver| p.source().expand(driver)).is_none()
    );
    for bits in [53, 1000] {
        let value = p.value(&MpBall::zero(bits));
        assert!(!value.excludes_zero() && value.upper().exponent() < 10 - i64::from(bits));
    }
}

#[test]
fn an_uncertain_constant_is_a_disc_if_it_is_written_as_complex() {
    let (interval, disc) =
        (program("x^(10^12) + [1 +/- 0.5]"), program("x^(10^12) + [1+0i ± 0.5]"));
    assert!(interval.is_real() && interval.is_uncertain() && !disc.is_real());
    assert!(disc.value(&MpBall::zero(64)).contains(&MpBall::from_f64(1.0, 0.499, 64)));
}

#[test]
fn an_expansion_ends_once_the_search_is_cancelled() {
    let (p, cancel) = (program("p = 1; repeat 9 { p = x*p^2 + 1 }; p"), Cancel::new());
    let options = Options::new().cancel(&cancel);
    let driver = Driver::new(&options).unwrap();
    assert!(p.source().expand(&driver).is_some());
    cancel.cancel();
    assert!(p.source().expand(&driver).is_none());
}

#[test]
fn constants_and_terms_are_multiplied_out_exactly() {
    let real = |re: (i32, i32)| Gaussian::real(re);
    for (text, coefficients) in [
        ("(2 + 3)*x + (1/2 + 1/3)", [real((5, 6)), real((5, 1))]),
        ("(1 + i)^4*x - (x*i + 1)", [real((-1, 1)), Gaussian::new(-4, -1)]),
        ("(x + 3)*(1/2)", [real((3, 2)), real((1, 2))]),
    ] {
        let (p, expected) = (polynomial(text), Polynomial::from_ascending(coefficients).unwrap());
        assert_eq!((p.exact(), p.denominator()), (expected.exact(), expected.denominator()));
    }
}

#[test]
fn both_ways_to_a_chebyshev_series_give_its_coefficients() {
    let (series, mut builder) = ([1, 2, 3, 4], Builder::of_size(99));
    let sum = builder.chebyshev(series.map(Gaussian::real).into_iter().enumerate().collect());
    for p in [builder.finish(sum.unwrap(), false), Polynomial::from_chebyshev(series)] {
        assert_eq!(p.unwrap().exact(), Some(&Exact::from_integers([-2, -10, 6, 16])));
    }
}

#[test]
fn a_constant_that_may_be_zero_neither_leads_nor_divides() {
    for (text, cause) in [
        ("[0 +/- 1]*x^(10^12) + x", "may be zero, so the degree is not known"),
        ("pi*x^(10^12) - sqrt(pi^2)*x^(10^12) + x", "may be zero, so the degree is not known"),
        ("x^(10^12) + 1/[1 +/- 2]", "the divisor may be zero"),
        ("x^(10^12) + log([1 +/- 2])", "real and positive"),
    ] {
        let error = text.parse::<Polynomial>().unwrap_err().to_string();
        assert!(error.contains(cause), "{text}: {error}");
    }
    let huge = "x^(10^12) + sin(1e100)".parse::<Polynomial>();
    assert_eq!(huge.unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn the_norm_of_a_constant_vanishes_at_it_and_has_the_degree_of_its_field() {
    for (text, degree) in [
        ("sqrt(2) + sqrt(-3)/5", Some(4)),
        ("sqrt(2) + sqrt(3) + sqrt(6) + sqrt(8)", Some(4)),
        ("(-2)^(1/3) + (-5)^(1/2)", None),
        ("1/(sqrt(2) + 2 + i)", Some(2)),
        ("sin(pi/7) + cos(pi) + 3*cos(2*pi/3) + 7*sin(pi/6)", Some(6)),
        ("exp(i*pi/3 + i*pi/15)", None),
        ("sqrt(2 + 1e-60) - sqrt(2)", Some(4)),
    ] {
        let constant: crate::Constant = text.parse().unwrap();
        let norm = with_driver(|driver| constant.linear().unwrap().norm(driver)).unwrap();
        assert!(norm.top() > 1 && !norm.value(&constant.enclose(2000)).excludes_zero(), "{text}");
        assert!(degree.is_none_or(|degree| degree == norm.top()), "{text}");
    }
}

#[test]
fn an_algebraic_coefficient_is_zero_only_if_it_is_exactly_so() {
    let zero = "(sqrt(3 + 2*sqrt(2)) - 1 - sqrt(2))";
    assert_eq!(polynomial(&format!("{zero}*x^2 + x")).degree(), 1);
    assert_eq!(polynomial(&format!("({zero} + (sqrt(2) - 1)^400)*x^2 + x")).degree(), 2);
}

#[test]
fn a_conjugate_that_rounding_hides_is_kept_in_the_norm() {
    let p = polynomial("((sqrt(2) + 2^100)^2 - 2^200 - 2^101*sqrt(2))*(x - 3)");
    let norm = with_driver(|driver| p.norm(driver)).unwrap();
    assert!(norm.top() == 2 && norm.value_at(&Gaussian::real(3)).is_zero());
}

#[test]
fn the_least_imaginary_part_is_that_of_its_statement() {
    // Three times the coefficient is i·√50 or its negative, and the field has the degree 2.
    let p = polynomial("x/3 + sqrt(-50)/3");
    let program = (&**p.origin.as_deref().unwrap() as &dyn Any).downcast_ref::<Program>().unwrap();
    let least = with_driver(|driver| program.algebraics().unwrap().least_imaginary_part(driver));
    assert_below(least.unwrap(), (1, 200 * 200 * 6).into());
    assert!(!p.is_real() && polynomial("x + sqrt(-2)*sqrt(-8)").is_real());
    assert!(!polynomial("x + sqrt(-2)*sqrt(-8) + i*(sqrt(2) - 1)^200").is_real());
}
