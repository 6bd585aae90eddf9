//! What SymPy, NumPy, Julia, Maxima and python-flint print.

use std::f64::consts::{FRAC_1_SQRT_2, PI, SQRT_2};

use encircle::{Complex64, Order, Reader};

use crate::{
    ascending, assert_read, assert_refused, assert_roots, assert_warned, candidates, parsed, read,
    stored, warnings,
};

#[test]
fn sympy_equations_and_polynomials_are_read() {
    assert_read(
        read,
        &ascending([-2, 0, 1]),
        &[
            "Eq(x**2, 2)",
            "Eq(x**2,2)",
            "eq = sympy.Eq(\n  x**2 + 1,\n  3\n)",
            "PurePoly(lambda**2 - 2, lambda, domain='ZZ')",
            "Poly(x**2 - 2, x, domain='QQ<sqrt(3) + I>')",
            "x**2 - Rational(4, 2)",
        ],
    );
    assert_roots("Poly(x - sqrt(2), x, domain='QQ<sqrt(2)>')", &[SQRT_2]);
    assert_roots("Poly(x - (sqrt(2)), x, sqrt(2), domain='ZZ')", &[SQRT_2]);
    assert_roots("Poly(x - pi, x, domain='ZZ[pi]')", &[PI]);
    assert_refused(
        read,
        &[
            ("Poly(x + 1, x, domain='GF(5)')", "complex numbers"),
            ("Poly(y**2 - 1, x, domain='ZZ[y]')", "`y` is in a coefficient"),
            ("Eq(x, 1) + 1", "expected"),
            ("Eq(x, 1, 2)", "expected `)`"),
            ("x - Rational(1, 2, 3)", "expected `)`"),
        ],
    );
}

#[test]
fn constants_of_sympy_have_their_values() {
    let h = 0.5_f64;
    for (constant, value) in [
        ("cbrt(2)", 2_f64.cbrt()),
        ("2**(1/3)", 2_f64.cbrt()),
        ("log(3)/log(2)", 3_f64.log2()),
        ("log2(3) + log10(7)", 3_f64.log2() + 7_f64.log10()),
        ("2*cos(pi/7)", 2.0 * (PI / 7.0).cos()),
        ("GoldenRatio", (1.0 + 5_f64.sqrt()) / 2.0),
        ("tan(1/2)", h.tan()),
        ("cot(1/2)", h.tan().recip()),
        ("sec(1/2) + 3*csc(1/2)", h.cos().recip() + 3.0 / h.sin()),
        ("asin(-1/2) + asin(1)", PI / 3.0),
        ("acos(-1/2)", (-h).acos()),
        ("ArcTan[-3]", (-3_f64).atan()),
        ("sinh(1/2) + 3*cosh(1/2) + 9*tanh(1/2)", h.sinh() + 3.0 * h.cosh() + 9.0 * h.tanh()),
        (
            "asinh(-1/2) + 3*acosh(2) + 9*atanh(1/2)",
            (-h).asinh() + 3.0 * 2_f64.acosh() + 9.0 * h.atanh(),
        ),
        ("np.sqrt(2)*math.pi", SQRT_2 * PI),
    ] {
        assert_roots(&format!("x - ({constant})"), &[value]);
    }
    assert_roots("x - 2*(-1)**(1/3)", &[Complex64::new(1.0, 3_f64.sqrt())]);
    assert_roots("tan^2 - 4", &[-2.0, 2.0]);
    assert_warned(warnings, &[("x - (-8)^(1/3)", "principal value")]);
    assert_refused(
        read,
        &[
            ("x - cbrt(-8)", "-cbrt(a)"),
            ("x - asin(2)", "from -1 to 1"),
            ("x - atan(i)", "real"),
            ("x - tan(pi/2)", "pole"),
            ("tan(x) = x", "no polynomial"),
        ],
    );
}

#[test]
fn power_series_of_numpy_and_julia_are_read() {
    assert_read(
        read,
        &ascending([-1, 2]),
        &[
            "Polynomial([-1., 2.])",
            "Polynomial([-1.,  2.], domain=[-1.,  1.], window=[-1.,  1.], symbol='x')",
            "Polynomial([0., 1.], domain=[0, 1], window=[-1,  1])",
            "p = np.polynomial.Polynomial([0, 1], [0, 1])",
            "Polynomial([1, 2], window=[-2, 0], symbol=\"t\")",
            "Polynomial([Fraction(-1, 2), Fraction(1, 1)], dtype=object, domain=[-1.,  1.])",
            "poly1d([ 2, -1])",
            "Polynomial(-1 + 2*x)",
            "2∙x - 1",
            "1.0 + 2.0·(-1.0 + x)",
        ],
    );
    let reader = Reader::new().order(Order::Descending);
    let input = reader.polynomial(b"Polynomial([-1.,\n 2., 0.,\n 0.])").unwrap();
    assert_eq!((stored(&input.polynomial), input.warnings.len()), (ascending([-1, 2]), 1));
}

#[test]
fn each_basis_agrees_with_its_table() {
    assert_roots("Chebyshev([0, 0, 1])", &[-FRAC_1_SQRT_2, FRAC_1_SQRT_2]);
    for (class, letter, second, third) in [
        ("Chebyshev", "T", "2t^2 - 1", "4t^3 - 3t"),
        ("Legendre", "P", "(3t^2 - 1)/2", "(5t^3 - 3t)/2"),
        ("Hermite", "H", "4t^2 - 2", "8t^3 - 12t"),
        ("HermiteE", "He", "t^2 - 1", "t^3 - 3t"),
        ("Laguerre", "L", "(t^2 - 4t + 2)/2", "(-t^3 + 9t^2 - 18t + 6)/6"),
    ] {
        let expected = |t| stored(&parsed(&format!("t = {t}; 1 + 5*({second}) - 7*({third})")));
        let texts = [
            format!(
                "{class}([ 1.,  0.,\n   5., -7.], domain=[0., 4.], window=[-1.,  1.], symbol='z')"
            ),
            format!(
                "1.0 + 0.0·{letter}₁((-1.0 + 0.5x)) + 5.0·{letter}₂((-1.0 + 0.5x)) -\n7.0·{letter}₃((-1.0 + 0.5x))"
            ),
            format!("1.0 + 5.0 {letter}_2((-1.0 + 0.5x)) - 7.0 {letter}_3((-1.0 + 0.5x))"),
        ];
        assert_read(read, &expected("x/2 - 1"), &texts.each_ref().map(String::as_str));
        assert_read(read, &expected("x"), &[&format!("{class}([1, 0, 5, -7])")]);
    }
    assert_roots("Laguerre([0, 1], domain=[0, 4])", &[4.0]);
    assert_roots("Chebyshev([0.+1.j, 2. +0.j])", &[Complex64::new(0.0, -0.5)]);
    assert_roots("T_1(T_1 - 3) + 2", &[1.0, 2.0]);
    assert_refused(
        read,
        &[
            ("Chebyshev([1, 2], domain=[1, 1])", "are equal"),
            ("Chebyshev([1, 2], domain=[0, 1, 2])", "two ends"),
            ("Chebyshev([1, 2], range=[0, 1])", "`range`"),
            ("Chebyshev([1, x])", "constants"),
            ("Chebyshev([1., ..., 2.])", "left out"),
            ("poly1d([1, 2], True)", "expected"),
            ("T_999999999(x)", "limit"),
            ("   2\n-1 x + 2 x + 3", "exponents"),
        ],
    );
}

#[test]
fn candidates_may_be_rules_balls_and_named_rows() {
    assert_read(
        candidates,
        "0+1i;0-1i;",
        &[
            "[x = 1.0*%i, x = -1.0*%i]",
            "(%o2) [x = %i,x = - %i]",
            "[{x: I}, {x: -I}]",
            "{{x -> Sqrt[-1]}, {x -> -I}}",
            "[[+/- 5.2e-10] + [1.000 +/- 5.2e-10]j, [+/- 5.2e-10] + [-1.000 +/- 5.2e-10]j]",
            "name,re,im\nroot1,0,1\nroot 2,0,-1",
            "name re im\nfirst 0 1\nsecond 0 -1",
        ],
    );
    assert_read(candidates, "1.41;", &["[[1.41 +/- 5e-3]]", "[1.41 +/- 5e-3]"]);
    assert_read(candidates, "1.4142;", &["name,re,im\nroot1,1.4142,0"]);
    assert_read(candidates, "-0.5+0.866i;", &["[x = 0.866*%i-0.5]", "[x = 0.5*(1.732*%i - 1)]"]);
}

#[test]
fn constant_candidates_are_rounded_to_the_digits_asked_for() {
    let rounded = |text: &str| {
        let listing = Reader::new().constant_digits(6).candidates(text.as_bytes())?;
        assert!(listing.warnings[0].contains("rounded to 6 digits"));
        Ok(listing.entries.iter().map(|each| format!("{each};")).collect())
    };
    assert_read(
        rounded,
        "1.414214;-1.414214;",
        &[
            "[sqrt(2), -sqrt(2)]",
            "{sqrt(2), -2**(1/2)}",
            "sqrt(2)\n-sqrt(2)",
            "x = sqrt(2)\nx = -sqrt(2)",
            "root\nsqrt(2)\n-sqrt(2)",
            "re,im\nsqrt(2),0\n-sqrt(2),0",
            "[(1 + sqrt(2)) - 1, 1 - (1 + sqrt(2))]",
            "{{x -> Sqrt[2]}, {x -> -(1/2) Sqrt[8]}}",
            "Matrix([[sqrt(2)], [-sqrt(2)]])",
        ],
    );
    assert_read(rounded, "3.141593e-30;0;", &["[pi/10^30, sqrt(2)^2 - 2]"]);
    assert_refused(
        candidates,
        &[
            ("[sqrt(2) -sqrt(2)]", "not a number"),
            ("[sqrt(2), y]", "column 11"),
            ("[exp(9999999)]", "too large"),
            ("[1, 1/(sqrt(2)^2 - 2)]", "may be zero"),
        ],
    );
}
