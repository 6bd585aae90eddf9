use encircle::rug::Rational;
use encircle::{Complex64, Kind, Options, Polynomial, Region, Roots};

use crate::{counted, product, random};

/// The real roots, which must be found without the all-roots iteration.
fn without_complex_roots(p: &Polynomial, digits: u32) -> Roots {
    let roots =
        encircle::roots_in(p, &Region::real_line(), &Options::new().digits(digits)).unwrap();
    // A cluster has an iteration of its own.
    let is_local = |stats: &encircle::StageStats| stats.stage != "aberth" || stats.evaluations < 30;
    assert!(roots.is_complete() && roots.stats().iter().all(is_local));
    roots
}

#[test]
fn the_real_roots_are_those_among_all_roots() {
    for seed in 0..6 {
        let p = product([random(400, seed), vec![0, 1]]);
        let all = encircle::roots(&p, &Options::new().digits(40)).unwrap();
        let real = all.iter().filter(|root| root.is_real() == Some(true));
        let expected: Vec<_> = real.map(|root| root.to_complex64()).collect();
        assert_eq!(without_complex_roots(&p, 40).to_complex64(), expected);
    }
}

#[test]
fn sparse_input_of_high_degree() {
    let p = Polynomial::from_terms([(10_000_000, 1), (7, -3), (0, 1)]).unwrap();
    assert_eq!(without_complex_roots(&p, 100).len(), 2);
    // (3x − 1)(x¹⁰⁰⁰⁰⁰⁰ − 1)
    let p = Polynomial::from_terms([(1_000_001, 3), (1_000_000, -1), (1, -3), (0, 1)]).unwrap();
    assert_eq!(counted(&p, Region::interval(Rational::from((1, 3)), 1)), (0, 2));
    assert_eq!(counted(&p, Region::interval(-1, Rational::from((1, 2)))), (1, 1));
    assert_eq!(counted(&p, Region::rectangle(-2, 2, 0, 0)), (0, 3));
}

#[test]
fn a_multiple_root_among_many_complex_ones() {
    let p = product([random(600, 7), vec![-5, 0, 1], vec![-5, 0, 1], vec![-5, 0, 1]]);
    let roots = without_complex_roots(&p, 30);
    let multiple: Vec<_> = roots.iter().filter(|root| root.kind() == Kind::Multiple).collect();
    let found: Vec<_> =
        multiple.iter().map(|root| (root.to_complex64().re, root.count())).collect();
    assert_eq!(found, [(-5_f64.sqrt(), 3), (5_f64.sqrt(), 3)]);
}

#[test]
fn rational_roots_need_no_iteration() {
    let p = product((1..=100).chain([6]).map(|k| vec![-k, 3]));
    assert_eq!(without_complex_roots(&p, 100).len(), 100);
    assert_eq!(counted(&p, Region::interval(2, Rational::from((31, 3)))), (24, 3));
}

#[test]
fn complex_coefficients_may_have_real_roots() {
    let i = Complex64::I;
    let none = Polynomial::from_terms([(5000, 1.0.into()), (1, i), (0, -Complex64::ONE)]).unwrap();
    assert!(without_complex_roots(&none, 16).is_empty());
    // (x² − 2)(x − i)
    let p = Polynomial::from_ascending([2.0 * i, (-2.0).into(), -i, 1.0.into()]).unwrap();
    let roots = encircle::roots_in(&p, &Region::real_line(), &Options::new().digits(30)).unwrap();
    assert!(roots.iter().all(|root| root.is_real() == Some(true) && root.disc().im().is_zero()));
    assert_eq!(roots.to_complex64(), [-2_f64.sqrt(), 2_f64.sqrt()].map(Complex64::from));
}

#[test]
fn close_pairs_on_and_beside_the_axis_need_no_other_roots() {
    for (sign, pairs) in [('-', 2), ('+', 0)] {
        let text = format!("(x^200 + x + 3)*((x^2 - 2)^2 {sign} 1e-120)*(x^3 - 7)");
        let roots = without_complex_roots(&text.parse().unwrap(), 16);
        assert_eq!(roots.len(), 2 * pairs + 1);
        assert!(roots.iter().all(|root| root.count() == 1 && root.is_real() == Some(true)));
    }
}

#[test]
fn fractions_are_divided_out_and_the_rest_is_searched() {
    let p = product((1..=80).map(|k| vec![-k, 1]).chain([vec![1, 0, 1], vec![-2, 0, 1]]));
    let roots = without_complex_roots(&p, 16).to_complex64();
    let expected = [-2_f64.sqrt(), 1.0, 2_f64.sqrt()].into_iter().chain((2..=80).map(f64::from));
    assert_eq!(roots, expected.map(Complex64::from).collect::<Vec<_>>());
}

#[test]
fn a_close_pair_may_be_repeated() {
    let p = "(10^30*(x - 1)^2 - 2)^2*(x^30 + x + 1)".parse().unwrap();
    let counts: Vec<u64> = without_complex_roots(&p, 16).iter().map(|root| root.count()).collect();
    assert_eq!(counts, [2, 2]);
}

#[test]
fn ill_conditioned_real_roots_need_no_complex_ones() {
    let text = |a: &[i64]| {
        Vec::from_iter(a.iter().enumerate().map(|(k, a)| format!("({a})*x^{k}"))).join(" + ")
    };
    let others = text(&random(2500, 3));
    let plain = without_complex_roots(&others.parse().unwrap(), 30).to_complex64();
    // The roots of this are 8·cos((2k + 1)π/128) + 10. It loses about 130 bits.
    let p: Polynomial =
        format!("t = (x - 10)/8; repeat 6 {{ t = 2t^2 - 1 }}; t*({others})").parse().unwrap();
    let roots = without_complex_roots(&p, 30).to_complex64();
    let nodes =
        (0..64).map(|k| 8.0 * (f64::from(2 * k + 1) * std::f64::consts::PI / 128.0).cos() + 10.0);
    let mut expected: Vec<f64> = plain.iter().map(|z| z.re).chain(nodes).collect();
    expected.sort_by(f64::total_cmp);
    assert_eq!(roots.len(), expected.len());
    assert!(roots.iter().zip(expected).all(|(z, x)| (z.re - x).abs() < 1e-13));
    assert_eq!(counted(&p, Region::interval(10, 20)), (32, 0));
}

#[test]
fn a_short_expression_is_searched_on_the_line_alone() {
    let p: Polynomial = "(1 + r/365)^3650 = 2".parse().unwrap();
    let growth = 2_f64.powf(1.0 / 3650.0);
    let roots = without_complex_roots(&p, 40).to_complex64();
    assert!(roots.len() == 2 && (roots[0].re + 365.0 * (1.0 + growth)).abs() < 1e-11);
    assert!((roots[1].re - 365.0 * (2_f64.ln() / 3650.0).exp_m1()).abs() < 1e-15);
    // The coefficients still decide a root at an end.
    assert_eq!(
        counted(
            &"(3x + 1)^1000 = 2^1000".parse().unwrap(),
            Region::interval(-2, Rational::from((1, 3)))
        ),
        (1, 1)
    );
}

#[test]
fn a_polynomial_in_a_high_power_is_solved_through_that_power() {
    let terms = crate::product((1..=20).map(|k| vec![-k, 1])).to_string().replace('x', "(x^1000)");
    let p: Polynomial = format!("{terms} + 1").parse().unwrap();
    let roots = encircle::roots_in(&p, &Region::real_line(), &Options::new()).unwrap();
    let line = roots.stats().iter().find(|stats| stats.stage == "real line");
    assert!(
        roots.is_complete() && roots.len() == 40 && line.is_none_or(|line| line.evaluations < 2000)
    );
}
