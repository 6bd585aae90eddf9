//! Small inputs of the kinds that break other solvers.

use encircle::rug::{Complex, Float, Integer, Rational};
use encircle::{Complex64, ErrorKind, Options, Polynomial};

use crate::{assert_well_formed, solve};

/// Each distinct root as "re", or "re,im" if it is not real, to four digits, with any count.
fn summary(text: &str) -> String {
    let roots = solve(text, &Options::new());
    assert_well_formed(&roots);
    let short =
        |part: &encircle::Decimal| format!("{:.4e}", Float::with_val(64, part.to_rational()));
    let each = roots.iter().map(|root| {
        let im = if root.is_real().unwrap() {
            String::new()
        } else {
            format!(",{}", short(root.disc().im()))
        };
        let count = if root.count() > 1 { format!("*{}", root.count()) } else { String::new() };
        format!("{}{im}{count}", short(root.disc().re()))
    });
    each.collect::<Vec<_>>().join(" ")
}

#[test]
fn awkward_inputs_give_their_known_roots() {
    for (text, expected) in [
        ("1e-295*x^2 + 2e185*x - 6", "-2.000e480 3.000e-185"),
        ("0.05*x^3 - 5e15*x^2 - 0.2*x + 0.5", "-1.000e-8 1.000e-8 1.000e17"),
        ("x^6", "0*6"),
        ("0*x^6 + 0*x^5 + x^3 + 4*x^2 + x", "-3.732e0 -2.679e-1 0"),
        ("y^3 - 6y^2 + 11.25y - 6.25", "1.000e0 2.500e0*2"),
        ("(x^2-1)^4 * (x^2-2)^4", "-1.414e0*4 -1.000e0*4 1.000e0*4 1.414e0*4"),
        ("(x - 1)^2 + 1e-400", "1.000e0,-1.000e-200 1.000e0,1.000e-200"),
        ("(x - 1 - 2i)^3 * (3x - 1)", "3.333e-1 1.000e0,2.000e0*3"),
        ("x/2 - 3", "6.000e0"),
        ("7", ""),
    ] {
        assert_eq!(summary(text), expected, "{text}");
    }
}

#[test]
fn a_root_that_is_a_short_decimal_has_radius_zero() {
    let roots = solve("(x - 2.5)^2 * x * (3x - 1)", &Options::new());
    assert_eq!(
        roots.iter().map(|root| root.disc().radius().is_zero()).collect::<Vec<_>>(),
        [true, false, true]
    );
}

#[test]
fn many_digits_agree_with_mpfr() {
    for (text, square) in [("x^2 - 2", 2), ("(x^2 - 3) * (x^9 + x + 1)", 3)] {
        let roots = solve(text, &Options::new().digits(3000));
        assert_well_formed(&roots);
        let exact = Float::with_val(12_000, square).sqrt().to_rational().unwrap();
        assert!(crate::holds(roots.last().unwrap(), &num_complex::Complex::new(exact, 0.into())));
    }
}

#[test]
fn every_number_type_is_taken_at_its_exact_value() {
    let root = |p: encircle::Result<Polynomial>| {
        encircle::roots(&p.unwrap(), &Options::new().digits(25)).unwrap()[0].disc().re().to_string()
    };
    assert!(root(Polynomial::from_descending([1.0, -0.1])).starts_with("0.10000000000000000555"));
    assert_eq!(
        root(Polynomial::from_descending([Rational::from(1), Rational::from((-1, 10))])),
        "0.1"
    );
    assert_eq!(root(Polynomial::from_descending([Integer::from(4), Integer::from(-1)])), "0.25");
    assert_eq!(root(Polynomial::from_descending([Complex64::I, Complex64::new(0.0, 3.0)])), "-3");
    assert_eq!(
        root(Polynomial::from_descending([(2, 0), (1, 0)].map(|z| Complex::with_val(9, z)))),
        "-0.5"
    );
    assert_eq!(root(Polynomial::from_terms([(1, 1), (0, -6), (1, 2)])), "2");
}

#[test]
fn zero_and_nan_are_refused() {
    for bad in [vec![], vec![0.0, 0.0], vec![1.0, f64::NAN], vec![f64::INFINITY, 1.0]] {
        assert_eq!(Polynomial::from_ascending(bad).unwrap_err().kind(), ErrorKind::Invalid);
    }
    assert_eq!(Polynomial::from_terms([(usize::MAX, 1)]).unwrap_err().kind(), ErrorKind::Limit);
}
