use encircle::rug::Rational;
use encircle::testing::{Accuracy, Case, Cases, Family, assert_solves, try_solver};
use encircle::{Complex64, Options, Polynomial, Tolerance};
use num_complex::Complex;
use proptest::test_runner::{Config, TestCaseError, TestError, TestRng, TestRunner};

type Solver = fn(&Case) -> Vec<Complex64>;

/// The roots of the coefficients in doubles, rounded: as stable as a solver in doubles can be.
fn stable(case: &Case) -> Vec<Complex64> {
    let rounded = Polynomial::from_ascending(case.complex_f64()).unwrap();
    encircle::roots(&rounded, &Options::new()).unwrap().to_complex64()
}

fn drops_a_root(case: &Case) -> Vec<Complex64> {
    stable(case).into_iter().take(4).collect()
}

fn repeats_a_root(case: &Case) -> Vec<Complex64> {
    let mut roots = stable(case);
    roots[0] = roots[roots.len() - 1];
    roots
}

fn loses_a_conjugate(case: &Case) -> Vec<Complex64> {
    let upper = |z: Complex64| if case.is_real() && z.im < 0.0 { z.conj() } else { z };
    stable(case).into_iter().map(upper).collect()
}

fn loses_digits(case: &Case) -> Vec<Complex64> {
    stable(case).into_iter().map(|z| z * (1.0 + 1e-9)).collect()
}

/// The shrunk case on which `solver` fails, and the message.
fn shrunk(cases: Cases, solver: Solver) -> (Case, String) {
    let config = Config { failure_persistence: None, ..Config::default() };
    let random = TestRng::deterministic_rng(config.rng_algorithm);
    let result = TestRunner::new_with_rng(config, random).run(&cases, |case| {
        try_solver(&case, &Accuracy::backward_stable(), solver).map_err(TestCaseError::from)
    });
    let Err(TestError::Fail(message, case)) = result else { panic!("not caught: {result:?}") };
    (case, message.to_string())
}

#[test]
fn planted_faults_are_caught_and_shrunk() {
    let faults: [(Solver, usize, &str); 4] = [
        (drops_a_root, 5, "is missed"),
        (repeats_a_root, 2, "repeats the root"),
        (loses_a_conjugate, 2, "is missed"),
        (loses_digits, 1, "is off by"),
    ];
    for (solver, degree, words) in faults {
        let cases = Cases::new().families(&[Family::Separated, Family::Conjugate]);
        let (case, message) = shrunk(cases, solver);
        assert!((degree..=degree + 1).contains(&case.degree()), "{message}");
        assert!(message.contains(words) && message.contains(&case.to_string()), "{message}");
        assert!(shrunk(Cases::new(), solver).0.degree() <= degree + 2);
    }
}

#[test]
fn a_backward_stable_solver_passes_where_digits_alone_would_fail_it() {
    let mut short_of_digits = 0;
    for seed in 0..200 {
        let case = Cases::new().degrees(1..=20).sample(seed);
        let roots = stable(&case);
        assert_solves(&case, &Accuracy::backward_stable(), |_| &roots);
        assert_solves(&case, &Accuracy::componentwise(2.0 * f64::EPSILON), |_| &roots);
        short_of_digits += u32::from(try_solver(&case, &Accuracy::digits(8), |_| &roots).is_err());
    }
    assert!(short_of_digits > 10);
}

#[test]
fn the_allowance_covers_every_perturbation_and_little_more() {
    let mut random = fastrand::Rng::with_seed(6);
    let mut caught = 0;
    for seed in 0..150 {
        let case = Cases::new().sample(seed);
        let signs: Vec<i32> = (0..=case.degree()).map(|_| 2 * random.i32(0..2) - 1).collect();
        let perturbed = |case: &Case| {
            let moved = case.coefficients().into_iter().zip(&signs).map(|(a, &sign)| {
                let factor = (Rational::from(sign) >> 30_u32) + 1_u32;
                Complex::new(a.re * &factor, a.im * &factor)
            });
            let p = Polynomial::from_ascending(moved).unwrap();
            encircle::roots(&p, &Options::new()).unwrap().to_complex64()
        };
        assert_solves(&case, &Accuracy::componentwise(2_f64.powi(-30)), perturbed);
        let strict = Accuracy::componentwise(2_f64.powi(-36));
        caught += u32::from(try_solver(&case, &strict, perturbed).is_err());
    }
    assert!(caught > 100, "{caught}");
}

#[test]
fn cases_keep_the_promises_of_their_family_as_they_shrink() {
    for (&family, seed) in Family::PLANTED.iter().flat_map(|f| (0..12).map(move |s| (f, s))) {
        let cases = Cases::new().families(&[family]).degrees(3..=9).real_coefficients();
        let mut case = cases.sample(seed);
        let exactly = Tolerance::absolute(0).unwrap().into();
        assert_solves(&case, &exactly, |case| case.roots().unwrap());
        while let Some(simpler) = case.simpler().next() {
            assert!((3..=9).contains(&case.degree()) && case.is_real());
            let roots = case.roots().unwrap();
            let on_circle =
                |z: &Complex<Rational>| z.re.clone().square() + z.im.clone().square() == 1;
            assert!(family != Family::Circle || roots.iter().all(on_circle));
            assert!(family != Family::Real || roots.iter().all(|z| z.im == 0));
            case = simpler;
        }
        assert!(case.degree() <= 4);
    }
}

#[test]
fn every_family_fits_in_doubles_at_every_degree() {
    for &family in Family::PLANTED.iter().chain(Family::CLASSIC) {
        for degrees in [1..=3, 60..=63, 63..=100] {
            let case = Cases::new().families(&[family]).degrees(degrees.clone()).sample(1);
            assert!(degrees.contains(&case.degree()));
            for (rounded, exact) in case.complex_f64().iter().zip(case.coefficients()) {
                assert!(rounded.norm().is_normal() || exact.re == 0 && exact.im == 0, "{family:?}");
            }
        }
    }
}

#[test]
fn classic_families_have_their_known_coefficients() {
    for (family, text) in [
        (Family::Chebyshev, "4*x^3 - 3*x"),
        (Family::Legendre, "2.5*x^3 - 1.5*x"),
        (Family::Laguerre, "-1/6*x^3 + 1.5*x^2 - 3*x + 1"),
        (Family::Hermite, "8*x^3 - 12*x"),
        (Family::Mandelbrot, "x^3 + 2*x^2 + x + 1"),
        (Family::Mignotte, "x^3 - 200*x^2 + 40*x - 2"),
        (Family::Unity, "x^3 - 1"),
        (Family::Exponential, "1/6*x^3 + 0.5*x^2 + x + 1"),
    ] {
        assert_eq!(Cases::new().families(&[family]).degrees(3..=3).sample(0).to_string(), text);
    }
}

#[test]
fn a_printed_case_reads_back_as_the_same_polynomial() {
    for seed in 0..200 {
        let case = Cases::new().sample(seed);
        let solve = |p| encircle::roots(&p, &Options::new()).unwrap().to_vec();
        assert_eq!(solve(crate::parse(&case.to_string())), solve(case.polynomial()), "{case}");
    }
}

#[cfg(feature = "quickcheck")]
#[test]
fn quickcheck_passes_a_stable_solver_and_shrinks_a_faulty_one() {
    use quickcheck::{Gen, QuickCheck};
    let runner = || QuickCheck::new().rng(Gen::from_size_and_seed(100, 1));
    let good = |case: Case| try_solver(&case, &Accuracy::backward_stable(), stable).is_ok();
    assert!(runner().quicktest(good as fn(Case) -> bool).is_ok());
    let bad = |case: Case| try_solver(&case, &Accuracy::backward_stable(), loses_digits).is_ok();
    let failure = format!("{:?}", runner().quicktest(bad as fn(Case) -> bool).unwrap_err());
    assert!(failure.contains('x') && !failure.contains("x^3"), "{failure}");
}
