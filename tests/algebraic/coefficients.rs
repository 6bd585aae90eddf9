//! Algebraic coefficients get what rational ones get.

use encircle::{
    Algebraic, Answer, Claim, Complex64, Disc, HalfPlane, Kind, Options, Outcome, Polynomial,
    Region, Roots,
};
use fastrand::Rng;

use crate::{OPTIONS, number, parse};

fn verified(p: &Polynomial, region: Option<&Region>) -> Roots {
    let roots = region
        .map_or_else(
            || encircle::roots(p, OPTIONS),
            |region| encircle::roots_in(p, region, OPTIONS),
        )
        .unwrap();
    assert!(roots.is_complete(), "{roots}");
    let verification =
        encircle::verify(p, &Claim::from_json(roots.to_json()).unwrap(), OPTIONS).unwrap();
    assert_eq!(verification.outcome, Outcome::Proved, "{verification}");
    roots
}

fn summary(roots: &Roots) -> Vec<(f64, u64, Kind, Option<bool>)> {
    roots
        .iter()
        .map(|root| (root.to_complex64().re, root.count(), root.kind(), root.is_real()))
        .collect()
}

fn counted(text: &str, region: Region) -> (u64, u64) {
    let count = encircle::count(&parse(text), &region, OPTIONS).unwrap();
    assert_eq!(count.undecided, 0, "{text}");
    (count.inside, count.boundary)
}

#[test]
fn multiple_roots_are_proved_equal_and_real() {
    let root = 2_f64.sqrt();
    let roots = verified(&parse("(x-1)^2*(x-sqrt(2))"), Some(&Region::real_line()));
    assert_eq!(
        summary(&roots),
        [(1.0, 2, Kind::Multiple, Some(true)), (root, 1, Kind::Simple, Some(true))]
    );
    let roots = verified(&parse("x^2 - 2*sqrt(2)*x + 2"), None);
    assert_eq!(summary(&roots), [(root, 2, Kind::Multiple, Some(true))]);
}

#[test]
fn roots_on_a_boundary_are_proved_to_be_there() {
    assert_eq!(counted("z^2-sqrt(2)*z+1", Region::disc(0, 1).unwrap()), (0, 2));
    assert_eq!(counted("(s^2+sqrt(2)*s+1)*(s^2+2)", Region::half_plane(HalfPlane::Left)), (2, 2));
    assert_eq!(counted("z^2 - 2*cos(pi/7)*z + 1", Region::disc(0, 1).unwrap()), (0, 2));
    assert_eq!(counted("z^2 - sqrt(2)*z + 1 - 1e-2000", Region::disc(0, 1).unwrap()), (2, 0));
    assert_eq!(counted("(z - exp(2*pi*i/5))*(z - 1/cbrt(3))", Region::disc(0, 1).unwrap()), (1, 1));
    assert_eq!(counted("(x - sqrt(2))*(x - i)", Region::real_line()), (1, 0));
    assert_eq!(
        counted("x^2 + (sqrt(2)*sqrt(3) - sqrt(6))*x + x^3", Region::interval(0, 1).unwrap()),
        (0, 2)
    );
}

#[test]
fn complex_radicals_have_their_principal_values() {
    let (sin, cos) = (std::f64::consts::PI / 8.0).sin_cos();
    let roots = verified(&parse("x^2 - sqrt(I)"), None).to_complex64();
    assert!((roots[1] - Complex64::new(cos, sin)).norm() < 1e-15 && roots[0] == -roots[1]);
    assert!(
        number("(8*i)^(1/3)") == number("sqrt(3) + i")
            && number("(-8)^(1/3)") == number("1 + sqrt(-3)")
    );
    assert!(number("sqrt(-3 - 4*i)") == Complex64::new(1.0, -2.0));
}

#[test]
fn close_roots_are_told_apart_and_leading_terms_may_cancel() {
    let counts = |text| {
        verified(&parse(text), None)
            .iter()
            .map(|root| (root.count(), root.is_real().unwrap()))
            .collect::<Vec<_>>()
    };
    assert_eq!(counts("(x - sqrt(2))^2 - 1e-1000"), [(1, true); 2]);
    assert_eq!(counts("(x - sqrt(2))^2 + 1e-1000"), [(1, false); 2]);
    assert_eq!(counts("(sqrt(2)*x)^2 - 2*x^2 + x - 1"), [(1, true)]);
    assert_eq!(
        counts("(sin(pi/5)^2 + cos(pi/5)^2 - 1)*x^9 + (x - tan(pi/8))*(x + 1 - sqrt(2))"),
        [(2, true)]
    );
    assert!("(sqrt(2)*x)^2 - 2*x^2".parse::<Polynomial>().is_err());
}

/// Each row has one number, written in several ways.
#[test]
fn a_root_that_is_written_in_several_ways_has_their_number_for_its_multiplicity() {
    let rows: [&[&str]; 6] = [
        &["sqrt(2) + sqrt(3)", "sqrt(5 + 2*sqrt(6))", "1/(sqrt(3) - sqrt(2))"],
        &["cos(pi/5)", "(1 + sqrt(5))/4", "sin(3*pi/10)"],
        &["sqrt(8)", "2*sqrt(2)", "4*cos(pi/4)", "2^(3/2)"],
        &["sqrt(i)", "(1 + i)/sqrt(2)", "exp(i*pi/4)"],
        &["-1/3", "-sqrt(2)/sqrt(18)"],
        &["0", "1/(sqrt(3 + 2*sqrt(2)) + sqrt(2) + 1) - (sqrt(2) - 1)/2"],
    ];
    let mut random = Rng::with_seed(4);
    for _ in 0..25 {
        let first = random.usize(..rows.len());
        let chosen = [first, (first + random.usize(1..rows.len())) % rows.len()]
            .map(|row| &rows[row][..random.usize(1..=rows[row].len())]);
        let text = chosen
            .concat()
            .iter()
            .map(|root| format!("(x - ({root}))"))
            .collect::<Vec<_>>()
            .join("*");
        let roots = encircle::algebraic_roots(&parse(&text), OPTIONS).unwrap();
        assert!(
            roots.len() == 2
                && chosen.iter().all(|row| roots.contains(&(number(row[0]), row.len() as u64))),
            "{text}"
        );
        assert!(
            verified(&parse(&text), None).iter().all(|root| root.kind() != Kind::Cluster),
            "{text}"
        );
    }
}

#[test]
fn algebraic_values_lift() {
    // Above the ends of the ellipse x² + xy + y² = 1, it has a double point.
    for (x, _) in encircle::real_roots(&parse("3*x^2 - 4"), OPTIONS).unwrap() {
        let terms: [(_, _, Vec<&Algebraic>); 4] =
            [(2, 1, vec![]), (1, 1, vec![&x]), (0, 1, vec![&x, &x]), (0, -1, vec![])];
        let typed = parse(&format!("{x}^2 + {x}*y + y^2 - 1"));
        for p in [Polynomial::from_algebraic(terms).unwrap(), typed] {
            assert_eq!(
                encircle::real_roots(&p, OPTIONS).unwrap(),
                [(number(&format!("-{x}/2")), 2)]
            );
        }
    }
}

#[test]
fn refining_and_factoring_see_the_multiplicities() {
    let p = parse("(x - sqrt(3))^3*(x + 1)");
    let refined =
        encircle::refine(&p, &[Disc::around(1.7, 0.1).unwrap()], &Options::new().digits(40))
            .unwrap();
    assert_eq!((refined.roots[0].count(), refined.roots[0].kind()), (3, Kind::Multiple));
    let factors = encircle::factor(&p, &[Region::real_line()], OPTIONS).unwrap();
    assert!(factors.is_complete() && factors[0].to_complex64().len() == 5);
}

#[test]
fn a_transcendental_constant_or_a_large_field_leaves_a_cluster() {
    for text in ["(x - pi)^2", "(x - 2^(1/1000))^2"] {
        assert_eq!(encircle::roots(&parse(text), OPTIONS).unwrap()[0].kind(), Kind::Cluster);
    }
}

#[test]
fn a_real_root_of_a_complex_polynomial_is_a_real_coefficient() {
    let a = "algebraic((x^2 - 2)*(x - i), 1.4, 0.1)";
    let square = format!("(x^2 + 1 + ({a}^2 - 2)*(x - {a}))^2");
    for (bottom, expected) in [("-1 + 1e-100", (0, 0)), ("-1", (0, 2)), ("-1 - 1e-900", (2, 0))] {
        let bottom: encircle::Constant = bottom.parse().unwrap();
        assert_eq!(counted(&square, Region::rectangle(-1, 1, bottom, 0).unwrap()), expected);
    }
    assert_eq!(verified(&parse(&format!("(x - {a})^2")), None)[0].is_real(), Some(true));
}

/// 2·cos(2π/9), by Cardano's formula.
const CARDANO: &str = "((-1/2 + sqrt(-3)/2)^(1/3) + 1/(-1/2 + sqrt(-3)/2)^(1/3))";

#[test]
fn real_coefficients_may_be_written_with_complex_radicals() {
    let cases = [
        ("x - sqrt(-2)*sqrt(-3)".to_owned(), 1),
        ("(x - 1 - sqrt(2)*i)*(x - 1 + sqrt(2)*i)*(x - 1)".to_owned(), 1),
        ("x - exp(2*pi*i/5) - exp(-2*pi*i/5)".to_owned(), 1),
        (format!("x^2 - {CARDANO}"), 2),
    ];
    for (text, count) in cases {
        let p = parse(&text);
        let real = verified(&p, None).iter().filter(|root| root.is_real() == Some(true)).count();
        let table = encircle::isolate(&[p], &Region::real_line(), 1, OPTIONS).unwrap();
        assert_eq!((real, table.rows().len()), (count, count), "{text}");
        for tiny in ["i/10^300", "i*(sqrt(2) - 1)^300", "i*(x - 0.8137)/10^50"] {
            assert!(!parse(&format!("{text} + {tiny}")).is_real(), "{text} + {tiny}");
        }
    }
    let region = Region::interval(0, CARDANO.parse::<encircle::Constant>().unwrap()).unwrap();
    let count = encircle::count(&parse("x^3 - 3*x + 1"), &region, OPTIONS).unwrap();
    assert_eq!((count.inside, count.boundary), (1, 1));
}

#[test]
fn a_close_pair_is_no_multiple_root() {
    let stored = verified(&parse("(x - sqrt(2))^2"), None).to_json().to_string();
    let pair = parse("(x - sqrt(2))*(x - sqrt(2) - 1e-60)");
    let verdict = encircle::verify(&pair, &Claim::from_json(stored).unwrap(), OPTIONS).unwrap();
    assert_eq!(verdict.outcome, Outcome::False, "{verdict}");
}

#[test]
fn a_program_has_the_exact_roots_of_its_expansion() {
    let p = parse("p = 1; repeat 9 { p = x*p^2 + 1 }; x*p");
    let region = Region::interval(-2, -1.999).unwrap();
    let table =
        encircle::isolate(&[p.clone(), parse("x + 1.9995")], &region, 1e-30, OPTIONS).unwrap();
    let roots = verified(&p, Some(&region));
    let rows = Vec::from_iter(table.rows().iter().filter(|row| row.multiplicities()[0] == 1));
    assert!(rows.len() == roots.len() && rows.len() > 2 && table.rows().len() == rows.len() + 1);
    for (row, root) in rows.into_iter().zip(&roots) {
        let x = row.root().to_complex64(OPTIONS).unwrap().re;
        assert!(
            (x - root.to_complex64().re).abs() < 1e-15
                && row.root().is_root_of(&p, OPTIONS).unwrap()
        );
        assert_eq!(row.signs()[1].is_gt(), x > -1.9995);
    }
}

#[test]
fn the_real_roots_of_a_short_formula_need_no_others() {
    let (p, line) = (parse("x^50000 - sqrt(2)*x - 1"), Region::real_line());
    let roots = encircle::roots_in(&p, &line, OPTIONS).unwrap();
    let [low, high] = roots.to_complex64()[..] else { panic!("{roots}") };
    assert!(roots.is_complete() && (low.re + 0.5_f64.sqrt()).abs() < 1e-15);
    assert!((high.re.powi(50000) - 2_f64.sqrt() * high.re - 1.0).abs() < 1e-9);
    assert!(roots.stats().iter().all(|stage| stage.evaluations < 10_000), "{:?}", roots.stats());
    let count = encircle::count(&p, &Region::interval(0, 2).unwrap(), OPTIONS).unwrap();
    assert_eq!((count.inside, count.undecided), (1, 0));
}

#[test]
fn a_constant_that_is_costly_to_prove_real_is_left_unproved() {
    let constant = "1/(3 + sqrt(-2)*sqrt(-3) + 2^(1/7) + 3^(1/5))^2000";
    assert!(!parse(&format!("x - {constant}")).is_real());
    assert!(Region::interval(0, constant.parse::<encircle::Constant>().unwrap()).is_err());
}
