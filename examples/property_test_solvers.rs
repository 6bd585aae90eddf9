//! Runs the property-testing harness on two root-finding crates, and prints each shrunk failure.
//!
//!     cargo run --example property_test_solvers --features proptest

use encircle::Complex64;
use encircle::testing::{Accuracy, Case, Cases, Family, try_solver};
use proptest::test_runner::{Config, TestCaseError, TestError, TestRng, TestRunner};

type Solver = fn(&Case) -> Vec<Complex64>;

fn aberth(case: &Case) -> Vec<Complex64> {
    let mut solver = aberth::AberthSolver::new();
    (solver.epsilon, solver.max_iterations) = (1e-14, 200);
    solver.find_roots(&case.complex_f64()).to_vec()
}

/// The `roots` crate finds only real roots, so it gets only cases whose roots are real and simple.
fn closed_forms(case: &Case) -> Vec<Complex64> {
    let found = match case.real_f64()[..] {
        [c, b, a] => roots::find_roots_quadratic(a, b, c),
        [d, c, b, a] => roots::find_roots_cubic(a, b, c, d),
        [e, d, c, b, a] => roots::find_roots_quartic(a, b, c, d, e),
        _ => unreachable!("the degree is 2, 3 or 4"),
    };
    found.as_ref().iter().map(Complex64::from).collect()
}

/// The coefficients of the monic polynomial without its leading 1, the constant first.
fn monic(case: &Case) -> Vec<f64> {
    let all = case.real_f64();
    all[..case.degree()].iter().map(|a| a / all[case.degree()]).collect()
}

fn sturm(case: &Case) -> Vec<Complex64> {
    let descending: Vec<f64> = monic(case).into_iter().rev().collect();
    let found = roots::find_roots_sturm(&descending, &mut 1e-12);
    found.into_iter().flatten().map(Complex64::from).collect()
}

fn report(name: &str, cases: Cases, solver: Solver) {
    let config = Config { cases: 200, failure_persistence: None, ..Config::default() };
    let random = TestRng::deterministic_rng(config.rng_algorithm);
    let result = TestRunner::new_with_rng(config, random).run(&cases, |case| {
        try_solver(&case, &Accuracy::backward_stable(), solver).map_err(TestCaseError::from)
    });
    match result {
        Ok(()) => println!("{name}: passes 200 cases\n"),
        Err(TestError::Fail(message, _) | TestError::Abort(message)) => {
            println!("{name}: {message}\n");
        }
    }
}

fn main() {
    // aberth finds its first radius by counting up from 1, which never ends for huge roots.
    for &family in Family::PLANTED.iter().filter(|&&family| family != Family::HugeRange) {
        report(&format!("aberth, {family:?}"), Cases::new().families(&[family]), aberth);
    }
    report("aberth, classic", Cases::new().families(Family::CLASSIC), aberth);

    let real = |degrees| Cases::new().families(&[Family::Real]).degrees(degrees);
    report("roots, quadratic", real(2..=2), closed_forms);
    report("roots, cubic", real(3..=3), closed_forms);
    report("roots, quartic", real(4..=4), closed_forms);
    report("roots, Sturm", real(1..=8), sturm);
}
