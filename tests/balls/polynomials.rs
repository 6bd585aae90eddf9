//! Values, derivatives and text of a polynomial in every form.

use encircle::rug::Rational;
use encircle::{Arithmetic, BlackBox, ComplexBall, Options, Order, Polynomial, Reader, Region};

fn read(text: &str) -> Polynomial {
    text.parse().unwrap()
}

fn at(x: f64) -> ComplexBall {
    ComplexBall::new(x, 128).unwrap()
}

struct Cubic;

impl BlackBox for Cubic {
    fn degree(&self) -> u64 {
        3
    }

    fn evaluate<B: Arithmetic>(&self, x: &B) -> B {
        x.pow(3) / x.integer(6) - x.constant(0.25)
    }
}

/// x³/6 − 1/4 has the roots of 2x³ − 3, but other values.
#[test]
fn every_form_keeps_its_scale() {
    let exact = [(-1, 4), (0, 1), (0, 1), (1, 6)].map(Rational::from);
    let listed = Reader::new().order(Order::Descending).polynomial(b"1/6, 0, 0, -0.25").unwrap();
    let tiny = Rational::from(1) >> 100;
    let forms = [
        read("x^3/6 - 1/4"),
        read("x^3/6 = 0.25"),
        read("(x^3/6 - 1/4)*pi/pi"),
        listed.polynomial,
        Polynomial::from_ascending(&exact).unwrap(),
        Polynomial::from_balls(exact.iter().map(|a| (a, &tiny))).unwrap(),
        read("x^3/6 - 1/4").with_relative_error(&tiny).unwrap(),
        Polynomial::from_black_box(Cubic).unwrap(),
    ];
    for (k, p) in forms.iter().enumerate() {
        let slope = p.derivative().unwrap();
        let bend = slope.derivative().unwrap();
        for (f, value) in [(p, 4.25), (&slope, 4.5), (&bend, 3.0)] {
            let found = f.evaluate(at(3.0));
            assert!(found.contains_number(value) && found.radius() < 1e-25, "{k}: {found}");
        }
        assert!(bend.derivative().unwrap().derivative().is_err());
    }
}

#[test]
fn a_constant_keeps_its_value_and_has_no_roots() {
    for (text, value) in
        [("2.5", 2.5), ("sqrt(2)^2", 2.0), ("[3 +/- 1]", 3.9), ("(pi*x)^0*exp(1)/exp(1)", 1.0)]
    {
        let (p, options) = (read(text), Options::new());
        assert!(p.evaluate(at(7.0)).contains_number(value), "{text}");
        let roots = encircle::roots(&p, &options).unwrap();
        assert!(roots.is_empty() && roots.is_complete());
        let disc = Region::disc(0, 1).unwrap();
        assert!(encircle::count(&p, &disc, &options).unwrap().stop.is_none());
        assert!(encircle::factor_with_cofactor(&p, &[disc], &options).unwrap().is_complete());
    }
}

#[test]
fn a_program_is_differentiated_without_its_coefficients() {
    let slope = read("p = 1; repeat 40 { p = x*p^2 + 1 }; p - pi*x").derivative().unwrap();
    assert_eq!(slope.degree(), (1 << 40) - 2);
    assert!((slope.evaluate(at(0.0)) + ComplexBall::pi(128)).contains_number(1));
    let centres = read("p = x; repeat 10 { p = p^2 - 2 }; -p").derivative().unwrap();
    assert!(centres.evaluate(at(2.0)).contains_number(-(1 << 20)));
}

#[test]
fn a_value_on_a_ball_is_about_as_wide_as_the_slope_makes_it() {
    let wilkinson = read(&(1..=20).map(|k| format!("(x - {k})")).collect::<Vec<_>>().join("*"));
    let value = wilkinson.evaluate(ComplexBall::with_radius(20, 1e-40, 256).unwrap());
    let least = (1..20).map(f64::from).product::<f64>() * 1e-40;
    assert!(value.contains_number(0.999 * least) && value.radius() < 1.001 * least);
}

#[test]
fn text_reads_back_as_the_same_polynomial() {
    for text in [
        "x",
        "-x^2 + 1",
        "-0.5",
        "1/3*x^100 - x + (1 - 2.5*i)",
        "-1*i*x^2 + 2/7*i*x",
        "1e+40*x - 1e-40",
    ] {
        let shown = read(text).to_string();
        assert_eq!(shown.replace('+', ""), text.replace('+', ""));
        assert_eq!(read(&shown).to_string(), shown);
    }
    assert_eq!(format!("{:.4}", read("x^2 - pi")), "x^2 + [-3.142 +/- 0.00041]");
    let uncertain = read(&read("[1 + 0*i +/- 0.5]*x^2 + 2i").to_string());
    assert!(uncertain.evaluate(at(1.0)).contains_number(encircle::Complex64::new(1.0, 2.5)));
    assert!(read("x^10000000000 - 2").to_string().contains("degree 10000000000"));
}

#[cfg(any(feature = "proptest", feature = "quickcheck"))]
#[test]
fn a_test_case_keeps_its_scale() {
    use encircle::testing::{Cases, Family};
    let case = Cases::new().families(&[Family::Exponential]).degrees(2..=2).sample(0);
    assert_eq!(case.polynomial().to_string(), "0.5*x^2 + x + 1");
}

#[test]
fn a_reader_tells_where_only_the_zeros_are_kept() {
    let is_quotient = |text: &str| Reader::new().polynomial(text.as_bytes()).unwrap().is_quotient;
    assert!(is_quotient("x + 1/x") && is_quotient("Secular; Degree=1; Real; Integer; 2 3"));
    assert!(!is_quotient("x/2 + 1") && !is_quotient("Monomial; Degree=1; Real; Integer; 2 3"));
}
