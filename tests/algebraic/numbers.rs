use std::cmp::Ordering::{Equal, Greater, Less};
use std::time::Duration;

use encircle::rug::float::Round;
use encircle::rug::{Float, Integer, Rational};
use encircle::{Algebraic, Complex64, ErrorKind, Options, algebraic_roots, real_roots};
use fastrand::Rng;

use crate::{OPTIONS, number, parse, planted, squared};

#[test]
fn real_roots_compare_as_exact_arithmetic_says() {
    let mut random = Rng::with_seed(1);
    for _ in 0..40 {
        let [(p, first), (q, second)] = [(); 2].map(|()| planted(&mut random));
        let [ours, theirs] = [&p, &q].map(|p| real_roots(p, OPTIONS).unwrap());
        assert!(ours.iter().map(|root| root.1).eq(first.iter().map(|root| root.1)));
        for ((a, _), (s, _)) in ours.iter().zip(&first) {
            assert_eq!(a.is_root_of(&q, OPTIONS), Ok(second.iter().any(|root| root.0 == *s)));
            for ((b, _), (t, _)) in theirs.iter().zip(&second) {
                assert_eq!((a.compare(b, OPTIONS), a == b), (Ok(s.cmp(t)), s == t));
                let Ok(between) = a.simplest_between(b, OPTIONS) else { continue };
                assert!(*s.min(t) < squared(&between) && squared(&between) < *s.max(t));
            }
            let fraction = Rational::from((random.i32(-6..7), random.i32(1..3)));
            assert_eq!(a.partial_cmp(&fraction), Some(s.cmp(&squared(&fraction))));
        }
    }
}

#[test]
fn approximations_agree_with_exact_arithmetic() {
    let mut random = Rng::with_seed(2);
    for round in 0..60 {
        let (p, squares) = planted(&mut random);
        for ((root, _), (s, _)) in real_roots(&p, OPTIONS).unwrap().iter().zip(&squares) {
            let width = Rational::from(4) >> (7 * round);
            let (lower, upper) = root.interval(&width, OPTIONS).unwrap();
            let held = squares.iter().filter(|t| squared(&lower) <= t.0 && t.0 <= squared(&upper));
            assert!(held.map(|t| &t.0).eq([s]) && upper - lower <= width);
            let floor = Rational::from(root.floor(OPTIONS).unwrap());
            assert!(squared(&floor) <= *s && *s < squared(&(floor + 1_u8)));
            let truth = Float::with_val(9000, &*s.as_abs()).sqrt() * s.cmp0() as i32;
            assert_eq!(root.to_f64(OPTIONS), Ok(truth.to_f64()));
            let ball = root.ball(&Options::new().digits(50)).unwrap();
            assert!(ball.contains_number(&truth) || ball.is_exact());
            assert!(ball.radius() <= truth.abs() * 1e-50);
            assert_eq!(number(&root.to_string()), *root);
        }
    }
}

#[test]
fn doubles_are_rounded_to_nearest_and_to_even_at_every_size() {
    let tiny = Rational::from(1) >> 3000_u32;
    for x in [1.0, 1.0_f64.next_up(), 0.0, 5e-324, 2e-308, -7.1, f64::MAX] {
        let next = Rational::from_f64(x.next_up()).unwrap_or(Rational::from(1) << 1024_u32);
        let tie: Rational = (Rational::from_f64(x).unwrap() + next) / 2_u8;
        for value in [tie.clone() - &tiny, tie.clone(), tie + &tiny] {
            let p = parse(&format!("(x - ({value}))*(x^2 + 3)"));
            let expected = Float::with_val_round(8000, &value, Round::Nearest).0.to_f64();
            assert_eq!(real_roots(&p, OPTIONS).unwrap()[0].0.to_f64(OPTIONS), Ok(expected), "{x}");
        }
    }
    assert_eq!(number("-1e400*sqrt(2)").to_f64(OPTIONS), Ok(f64::NEG_INFINITY));
}

#[test]
fn the_simplest_fraction_is_that_of_a_search() {
    let mut random = Rng::with_seed(3);
    for _ in 0..300 {
        let mut ends = [(); 2].map(|()| Rational::from((random.i32(-30..30), random.i32(1..13))));
        ends.sort();
        let [a, b] = ends.each_ref().map(|end| Algebraic::new(end).unwrap());
        let tries = (1..30)
            .flat_map(|below| (0..900).flat_map(move |above| [(above, below), (-above, below)]));
        let expected = tries.map(Rational::from).find(|x| ends[0] < *x && *x < ends[1]);
        assert_eq!(b.simplest_between(&a, OPTIONS).ok(), expected, "{ends:?}");
    }
}

#[test]
fn the_order_of_all_roots_does_not_depend_on_the_digits() {
    let p = parse("(x^2 - 2)*((x - 1)^2 + 3)^2*((x - 1)^2 + 2)*(x^2 + 5)*(x - 1 - i)*(x + 4)");
    let [two, three, five] = [2.0, 3.0, 5.0].map(f64::sqrt);
    let expected = [
        (-4.0, 0.0),
        (-two, 0.0),
        (two, 0.0),
        (0.0, -five),
        (0.0, five),
        (1.0, 1.0),
        (1.0, -two),
        (1.0, two),
        (1.0, -three),
        (1.0, three),
    ];
    for digits in [1, 16, 200] {
        let roots = algebraic_roots(&p, &Options::new().digits(digits)).unwrap();
        let found: Vec<_> =
            roots.iter().map(|root| root.0.to_complex64(OPTIONS).unwrap()).collect();
        assert_eq!(found, expected.map(|(re, im)| Complex64::new(re, im)));
        assert!(roots[9].1 == 2 && roots[2].0.is_real() && roots[5].0 == Complex64::new(1.0, 1.0));
        assert!(roots[8].0 == roots[9].0.conj() && roots[8].0.partial_cmp(&roots[9].0).is_none());
        assert!(roots.iter().all(|root| number(&root.0.to_string()) == root.0));
    }
}

#[test]
fn signs_are_exact() {
    let root = number("cbrt(2)");
    let cases = [
        ("x^6 - 4", Equal),
        ("x^3 - 2 + 1e-1000", Greater),
        ("2 - 1e-1000 - x^3", Less),
        ("x - pi", Less),
        ("x^2 - cbrt(4)", Equal),
        ("x^2 - cbrt(4) - 1e-300", Less),
        ("-5", Less),
    ];
    for (text, sign) in cases {
        assert_eq!(root.sign_of(&parse(text), OPTIONS), Ok(sign), "{text}");
    }
    assert_eq!(number("0").sign_of(&parse("x^3 + x"), OPTIONS), Ok(Equal));
    assert_eq!(
        number("1e30*sqrt(2)").floor(OPTIONS).unwrap(),
        (Integer::from(Integer::u_pow_u(10, 60)) * 2_u8).sqrt()
    );
}

#[test]
fn what_has_no_answer_is_refused() {
    let (real, complex) = (number("sqrt(2)"), number("sqrt(i)"));
    let errors = [
        complex.floor(OPTIONS).err(),
        complex.compare(&real, OPTIONS).err(),
        real.interval(0, OPTIONS).err(),
        real.sign_of(&parse("x - i"), OPTIONS).err(),
        real.simplest_between(&number("2/sqrt(2)"), OPTIONS).err(),
        real_roots(&parse("x^2 - pi"), OPTIONS).err(),
        real_roots(&parse("x^2 - [2 +/- 0.1]"), OPTIONS).err(),
        "algebraic(x^2 - 2, 0, 2)".parse::<Algebraic>().err(),
        "algebraic(x^2 - 2, 1, 0.1)".parse::<Algebraic>().err(),
        "x + 1".parse::<Algebraic>().err(),
    ];
    assert_eq!(errors.map(|error| error.unwrap().kind()), [ErrorKind::Invalid; 10]);
    let hurried = Options::new().digits(100_000).timeout(Duration::ZERO);
    assert_eq!(real.ball(&hurried).unwrap_err().kind(), ErrorKind::Stopped);
    let unknown = number("1").sign_of(&parse("x - log(8)/log(2) + 2"), OPTIONS);
    assert_eq!(unknown.unwrap_err().kind(), ErrorKind::Undecided);
}
