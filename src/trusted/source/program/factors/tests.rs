//! The factors of a program must multiply to it.

use super::super::{Code, Constants, Step};
use super::*;
use crate::driver::with_driver;
use crate::trusted::algebra::Exact;
use crate::trusted::ball::{Arithmetic, MpBall};
use crate::trusted::certify::tests::polynomial;
use crate::trusted::number::Gaussian;

fn expansion(p: &Polynomial) -> Exact {
    with_driver(|driver| p.source().expand(driver)).unwrap().primitive()
}

/// The degree and the power of each factor.
fn shape(p: &Polynomial) -> Vec<(u64, u64)> {
    let p = with_driver(|driver| p.factored(driver));
    p.factors().iter().map(|(factor, power)| (factor.degree(), *power)).collect()
}

#[test]
fn the_factors_of_random_steps_multiply_to_them() {
    let (mut random, mut factored) = (fastrand::Rng::with_seed(15), 0);
    for _ in 0..4000 {
        let mut steps = vec![Step::Integer(1), Step::Integer(-2), Step::Variable];
        for _ in 0..random.usize(2..12) {
            let end = steps.len() as u32;
            let (a, b) = (random.u32(end - 2..end), random.u32(..end));
            let power = Step::Pow(a, random.u64(2..5));
            let choices = [
                Step::Add(a, b),
                Step::Sub(a, b),
                Step::Sub(b, a),
                Step::Mul(a, b),
                Step::Neg(a),
                power,
                Step::Pow(b, 2),
            ];
            steps.push(choices[random.usize(..choices.len())]);
        }
        let program = Program::new(Code::compile(&steps), Constants::default()).with_degree();
        let Some(p) = program.filter(|p| p.estimate.degree < 200).map(Polynomial::of) else {
            continue;
        };
        let product = with_driver(|driver| p.factored(driver));
        if !product.factors().is_empty() {
            let powers =
                product.factors().iter().flat_map(|(f, power)| vec![expansion(f); *power as usize]);
            let whole = powers.fold(Exact::one(), |whole, f| whole.times(&f)).primitive();
            assert!(whole == expansion(&p) && whole == expansion(&product), "{steps:?}");
            factored += 1;
        }
    }
    assert!(factored > 1000, "{factored}");
}

#[test]
fn each_identity_finds_its_factors() {
    let inner = "p = x; repeat 30 { p = p^2 + x }; q = p^2 + x;";
    let d = 1 << 30;
    for (last, expected) in [
        ("-3*p^2*(p + 1)", vec![(d, 1), (d, 2)]),
        ("q - x", vec![(d - 1, 2), (1, 2)]),
        ("p^3*x + p^2*5", vec![(d + 1, 1), (d, 2)]),
        ("(p^2 - 1)^2 - 1", vec![(2 * d, 1), (d, 2)]),
        ("p^2/3 + 2i*p - 3", vec![(d, 2)]),
        ("(q^2 + x) - (x^2 + x)", vec![(2 * d - 1, 1), (d, 2)]),
        ("p*(p + 1) + 1", vec![]),
    ] {
        let total = |shape: Vec<(u64, u64)>, power| {
            shape.iter().filter(|f| f.1 == power).map(|f| f.0).sum::<u64>()
        };
        let found = shape(&polynomial(&format!("{inner} {last}")));
        // The root 0 is common to all, and may have a power of its own.
        for power in [1, 2] {
            assert!(
                total(found.clone(), power).abs_diff(total(expected.clone(), power)) <= 2,
                "{last}: {found:?}"
            );
        }
    }
}

#[test]
fn a_recording_ends_at_what_is_not_exact() {
    let is_recorded =
        |function: &dyn Fn(&Recording) -> Recording| Recording::of(function).is_some();
    let third = MpBall::from_gaussian(&Gaussian::real((1, 3)), 64);
    assert!(
        is_recorded(&|x| x.lift(&third.integer(3)) * x) && !is_recorded(&|x| x.lift(&third) * x)
    );
    let foreign = std::cell::RefCell::new(None);
    assert!(is_recorded(&|x| foreign.borrow_mut().insert(x.clone()).clone()));
    let foreign = foreign.into_inner().unwrap();
    assert!(!is_recorded(&|x| x.times(&foreign)) && !is_recorded(&|_| foreign.clone()));
}

#[test]
fn only_a_known_factor_is_a_divisor() {
    let p = with_driver(|driver| polynomial("(x - 4)^2*(x^(10^9) + 7)").factored(driver));
    let power = |f: &Polynomial| p.divisor(f.identity()).map(|divisor| divisor.1);
    assert_eq!([&p, &p.factors()[1].0, &polynomial("x - 4")].map(power), [Some(1), Some(2), None]);
}
