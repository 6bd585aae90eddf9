//! Series in other bases, against their definitions.

use encircle::rug::ops::Pow;
use encircle::rug::{Integer, Rational};
use encircle::{ComplexBall, Options, Polynomial, Region};

fn has_value(p: &Polynomial, x: &Rational, value: &Rational) -> bool {
    let found = p.evaluate(ComplexBall::new(x, 400).unwrap());
    found.contains_number(value) && found.radius() < 1e-40
}

#[test]
fn the_classical_bases_have_their_textbook_polynomials() {
    let fourth = [0, 0, 0, 0, 1];
    let shown = |p: encircle::Result<Polynomial>| p.unwrap().to_string();
    assert_eq!(shown(Polynomial::from_chebyshev(fourth)), "8*x^4 - 8*x^2 + 1");
    assert_eq!(shown(Polynomial::from_legendre(fourth)), "4.375*x^4 - 3.75*x^2 + 0.375");
    assert_eq!(shown(Polynomial::from_hermite(fourth)), "16*x^4 - 48*x^2 + 12");
    assert_eq!(shown(Polynomial::from_laguerre(fourth)), "1/24*x^4 - 2/3*x^3 + 3*x^2 - 4*x + 1");
}

#[test]
fn any_recurrence_and_any_bernstein_form_have_their_values() {
    let mut random = fastrand::Rng::with_seed(4);
    let mut draw = || Rational::from((random.i32(-9..=9), random.i32(1..5)));
    for length in 1..24_u32 {
        let mut c: Vec<Rational> = (1..length).map(|_| draw()).collect();
        c.push(1.into());
        let steps: Vec<_> = (0..length).map(|_| [draw(), draw(), draw()]).collect();
        let (x, mut sum, mut pair) =
            (draw(), Rational::new(), [Rational::from(1), Rational::new()]);
        for (term, [a, b, c]) in c.iter().zip(steps.clone()) {
            sum += term.clone() * &pair[0];
            pair = [(a * &x + b) * &pair[0] - c * &pair[1], pair[0].clone()];
        }
        assert!(has_value(
            &Polynomial::from_recurrence(&c, |k| steps[k].clone()).unwrap(),
            &x,
            &sum
        ));

        let (n, t) = (length - 1, (x.clone() - 3_u32) / -5_i32);
        let basis =
            |k| t.clone().pow(k) * (1_u32 - t.clone()).pow(n - k) * Integer::from(n).binomial(k);
        let sum: Rational = c.iter().zip(0..).map(|(c, k)| basis(k) * c).sum();
        assert!(has_value(&Polynomial::from_bernstein(&c, 3, -2).unwrap(), &x, &sum));
    }
}

#[test]
fn the_nodes_of_gauss_legendre_quadrature_are_proved_real() {
    let p = Polynomial::from_legendre((0..=300).map(|k| i32::from(k == 300))).unwrap();
    let nodes = encircle::roots_in(&p, &Region::interval(-1, 1).unwrap(), &Options::new()).unwrap();
    assert!(nodes.len() == 300 && nodes.is_complete());
}

#[test]
fn bad_series_are_refused_with_their_cause() {
    let cause = |p: encircle::Result<Polynomial>| p.unwrap_err().to_string();
    assert!(cause(Polynomial::from_legendre([0, 0])).contains("zero"));
    assert!(cause(Polynomial::from_bernstein([0; 0], 0, 1)).contains("zero"));
    assert!(cause(Polynomial::from_hermite([1.0, f64::NAN])).contains("coefficient 1"));
    assert!(cause(Polynomial::from_recurrence([1, 1], |_| [f64::NAN; 3])).contains("k = 0"));
    assert!(cause(Polynomial::from_bernstein([1, 2], 0.5, 0.5)).contains("equal"));
    assert!(cause(Polynomial::from_laguerre(std::iter::repeat(1))).contains("limit"));
}
