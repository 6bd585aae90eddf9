use encircle::rug::{Integer, Rational};
use encircle::{Complex64, Polynomial, Reader, parse_number};

use crate::{ascending, assert_read, assert_refused, parsed, read, stored};

#[test]
fn notations_of_other_tools_agree() {
    assert_read(
        read,
        &ascending([2, -3, 1]),
        &[
            "x^2 - 3*x + 2",
            "x**2 - 3x + 2",
            "2 - 3 x + x^2",
            "(x-1)(x-2)",
            "z(z - 3) + 2",
            "lambda(lambda - 3) + 2",
            "λ² − 3λ + 2 = 0",
            "x^{2} - 3x + 2 == 0",
            "x^2 = 3x - 2",
            "x^2 - 3x + 2\n= 0",
            "2.0 - 3.0·x + 1.0·x²",
            "x.^2 - 3.*x + 2",
            "p(x) = x^2 - 3x + 2",
            "y = x^2 - 3x + 2",
            "y = x^2 - 3x + 2 = 0",
            "f := x^2-3*x+2;",
            "f := _Z^2-3*_Z+2:",
            "%1 = x^2 - 3*x + 2",
            "Out[7]= 2. - 3. x + 1.*^0 x^2",
            "2.`20. - 0.3`16.*^1 x + x^2",
            "1.0000*x^2 - 30.000 E-1*x + 0.2 E1",
            "Poly(x**2 - 3*x + 2, x, domain='ZZ')",
            "Expand[(x - 1)*(x - 2)] (* a comment *)",
            "# a comment\nx^2 # more\n  - 3x +\n 2\n\n",
            "y = x^2\n - 3x\n + 2",
            "x^2 - 3x + 2\\\n0/1\\\n0",
            "1/2x^2*2 - 6/2 x + sqrt(4)",
            "-(-x^2 + 3x) + 2^-1*4 + 0*x^9",
            "x^2^1 - 3x - 2i^2",
            "e^2 - 3e + 2",
            "x1^2 - 3x1 + 2",
            "a = x - 1\nb = x - 2\na*b",
            "degree = 2; x^degree - 3x + 2",
            "p = x^2 - 3x + 2\np = 0",
            "p = 3x - x^2\n-p + 2",
            "p = 1; k = 0; REPEAT 2\n{\n k = k + 1\n p = p*(x - k)\n}\np",
            "p = x; repeat 0 { p = 1 }; repeat 3 { repeat 1 { p = p - 1 } }; x p + 2",
        ],
    );
}

#[test]
fn constants_are_exact() {
    let third = Rational::from((1, 3));
    assert_read(
        read,
        &ascending([Rational::from((-1, 10)), third]),
        &["x/3 - 0.1", "1/3*x - 1e-1"],
    );
    assert_read(read, &ascending([0, 100_000]), &["1e5x", "1E+5 x"]);
    assert_read(read, &ascending([-3, 1]), &["x = 3", "x == 3", "x - 3 = 0"]);
    assert_read(read, &ascending([1, 1, -1]), &["x = x^2 - 1"]);
    let complex = ascending([Complex64::new(1.0, -2.0), Complex64::new(0.0, 1.0)]);
    assert_read(
        read,
        &complex,
        &[
            "i*x + 1 - 2i",
            "I x + (1 - 2 I)",
            "1j*x + (1-2j)",
            "1im*x + 1 - 2im",
            "-x/i + 5/(1 + 2I)",
            "sqrt(-1) x + 1 - (-4)^(1/2)",
        ],
    );
    assert_eq!(parse_number(" −1.5/2 ").unwrap(), Rational::from((-3, 4)));
}

#[test]
fn expansion_agrees_with_the_binomial_theorem() {
    let binomials = (0..=500).map(|k| Integer::from(500).binomial(k) << k);
    assert_eq!(stored(&parsed("(2x + 1)^500")), ascending(binomials));
    let spread = (0..=200).map(|k| (7 * k as usize + 3, Integer::from(200).binomial(k)));
    let spread = Polynomial::from_terms(spread).unwrap();
    assert_eq!(stored(&parsed("x^3 (x^7 + i)^0 (x^7 + 1)^200")), stored(&spread));
    assert_eq!(stored(&parsed("(x + i)^90 (x - i)^90")), stored(&parsed("(x^2 + 1)^90")));
    let sparse = Polynomial::from_terms([(1_000_000, 1), (7, -3), (0, 1)]).unwrap();
    assert_eq!(stored(&parsed("x^1000000 - 3x^7 + 1")), stored(&sparse));
}

#[test]
fn a_long_sum_is_the_list_of_its_coefficients() {
    let mut random = fastrand::Rng::with_seed(2);
    let coefficients: Vec<_> =
        (0..20_000).map(|_| Rational::from((random.i32(-999..999), random.u32(1..9)))).collect();
    let terms = coefficients.iter().enumerate().rev().map(|(k, c)| format!("{c}*x^{k}"));
    assert_eq!(stored(&parsed(&terms.collect::<Vec<_>>().join(" + "))), ascending(coefficients));
}

#[test]
fn degrees_of_unexpanded_programs_allow_for_cancellation() {
    for (text, degree) in [
        ("(x+1)^1000000000 + x", 1_000_000_000),
        ("(x+1)^1000000000 - x^1000000000", 999_999_999),
        ("(x+1)^1000000000 + (x-1)^1000000000 - 2x^1000000000", 999_999_998),
        ("x^(10^12) - x^(10^12) + x^3 - 1", 3),
        ("p = x; repeat 62 { p = 2p^2 - 1 }; p", 1 << 62),
        ("p = x; repeat 40 { p = pi*p^2 + 3p^2 }; p", 1 << 40),
        ("[2 +/- 1]x^3 + sqrt(2)x - E", 3),
        ("(pi - 3)x^2 + exp(i pi/3)x + cos(1) + log(2) + 2^(1/3) + [+/- 1e-9] + (1+i ± 0.1)", 2),
    ] {
        assert_eq!(parsed(text).degree(), degree, "{text}");
    }
    assert_refused(
        read,
        &[
            ("(x+1)^1000000000 - (1+x)^1000000000 + x", "the degree is not known"),
            ("(2x+1)^1000000000 - (2x)^1000000000", "the degree is not known"),
            ("[1 +/- 1]x^2 + 1", "may be zero"),
            ("x^(10^12) - x^(10^12)", "the polynomial is zero"),
        ],
    );
}

#[test]
fn faults_name_their_cause_and_place() {
    assert_refused(
        read,
        &[
            ("", "empty"),
            ("x^2 +\n 3 * * x", "line 2, column 6"),
            ("λ² + $", "line 1, column 6"),
            ("x + (x", "column 5: this bracket is never closed"),
            ("(x + 1]", "expected `)`"),
            ("x + 1)", "column 6"),
            ("x - x", "the polynomial is zero"),
            ("x^2 + NaN", "NaN"),
            ("x^2 + y", "column 7: `y` is a second variable"),
            ("x2 + x", "write `^`"),
            ("x - e", "exp(1)"),
            ("x^-0.5", "no polynomial"),
            ("x^0.5", "no polynomial"),
            ("2^x", "no polynomial"),
            ("sqrt(x)", "no polynomial"),
            ("x/0", "division by zero"),
            ("x/[0 +/- 1]", "may be zero"),
            ("x - sqrt([0 +/- 1])", "sign"),
            ("x - [1 +/- -1]", "not negative"),
            ("x + 1 +/- 2", "[m +/- r]"),
            ("repeat 3 { p = p*x }\np", "`p` is used before it is set"),
            ("p = 1\nrepeat 3 { p = p*x\np", "assignment"),
            ("p = 1\nrepeat 3 { p = p*x }", "a last line"),
            ("i = 2\nx - i", "built in"),
            ("Poly(x**2 + 1, x, modulus=2)", "complex numbers"),
        ],
    );
}

#[test]
fn what_could_be_misread_is_refused() {
    assert_refused(
        read,
        &[
            ("x^2 - 1,5", "decimal comma"),
            ("x^2 - 1 000", "an operator before this number"),
            ("x^2 - 1\u{202f}000", "groups of digits"),
            ("x - 1_000", "groups of digits"),
            ("x 2 - 1", "an operator before this number"),
            ("x - 1·5", "decimal point"),
            ("x - 1/2i", "divisor"),
            ("x - 7//2", "write `/`"),
            ("e^2 - 2e+1", "rename the variable"),
            ("j^2 - 2", "imaginary unit"),
            ("tan(1) - 1", "no known function"),
            ("f(2) - 1", "no known function"),
            ("p = x^2\np(x + 1)", "no known function"),
            ("2 #1^2 - 1", "`#`"),
            ("x^9 + ... + 1", "left out"),
            ("   2\n1 x + 2 x + 3", "line 2"),
            ("x^2 - 1\nx^3 - 1", "line 2"),
        ],
    );
    for text in ["x2 - 1", "ix^2 + 1", "j - 3"] {
        assert_eq!(Reader::new().polynomial(text.as_bytes()).unwrap().warnings.len(), 1, "{text}");
    }
}
