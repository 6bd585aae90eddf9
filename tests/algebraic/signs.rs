use std::cmp::Ordering::{Equal, Greater, Less};
use std::collections::BTreeSet;

use encircle::rug::Rational;
use encircle::{Answer, ComplexBall, Options, Region, Stop, isolate};
use fastrand::Rng;

use crate::{OPTIONS, parse, planted, squared};

#[test]
fn the_table_agrees_with_exact_arithmetic() {
    let mut random = Rng::with_seed(5);
    for round in 0..60 {
        let (polynomials, roots): (Vec<_>, Vec<_>) =
            (0..1 + round % 4).map(|_| planted(&mut random)).unzip();
        let (region, range) = match round % 3 {
            0 => (Region::interval(-1, 1.5).unwrap(), -1.0..=2.25),
            _ => (Region::real_line(), -99.0..=99.0),
        };
        let width = Rational::from(64) >> (round * round);
        let table = isolate(&polynomials, &region, &width, OPTIONS).unwrap();
        let all = roots.iter().flatten().map(|root| &root.0);
        let all: BTreeSet<_> =
            all.filter(|&s| *range.start() <= *s && *s <= *range.end()).collect();
        assert_eq!((table.rows().len(), table.stop()), (all.len(), None));
        assert!(table.rows().windows(2).all(|pair| pair[0].upper() < pair[1].lower()));
        for (row, &s) in table.rows().iter().zip(&all) {
            assert!(squared(row.lower()) <= *s && *s <= squared(row.upper()));
            assert!(row.upper().clone() - row.lower() <= width);
            for (k, (p, roots)) in polynomials.iter().zip(&roots).enumerate() {
                let count = roots.iter().find(|root| root.0 == *s).map_or(0, |root| root.1);
                let above: u64 = roots.iter().filter(|root| root.0 > *s).map(|root| root.1).sum();
                let far = p.evaluate(ComplexBall::new(100, 64).unwrap()).to_complex64().re;
                let sign = if (far > 0.0) == above.is_multiple_of(2) { Greater } else { Less };
                assert_eq!(
                    (row.multiplicities()[k], row.signs()[k]),
                    (count, if count > 0 { Equal } else { sign })
                );
            }
        }
    }
}

#[test]
fn isolation_alone_gives_short_fractions() {
    let polynomials = ["x^3 - 2*x", "(3*x - 1)^2", "x - sqrt(2)", "7"].map(parse);
    let table = isolate(&polynomials, &Region::real_line(), f64::INFINITY, OPTIONS).unwrap();
    let rows: Vec<_> = table.to_csv().lines().skip(2).take(2).map(String::from).collect();
    assert_eq!(rows, ["0,0,1,0,0,0,0,1,-1,1", "1/3,1/3,0,2,0,0,-1,0,-1,1"]);
    assert!(table.rows().len() == 4 && table.rows()[3].multiplicities() == [1, 0, 1, 0]);
    assert!(table.rows().iter().all(|row| *row.lower().denom() < 100));
}

#[test]
fn bad_input_is_refused_and_a_limit_is_a_stop() {
    let line = Region::real_line();
    for text in ["x - i", "x - pi", "x - [1 +/- 0.1]"] {
        assert!(isolate(&[parse("x"), parse(text)], &line, 1, OPTIONS).is_err());
    }
    assert!(isolate(&[parse("x")], &line, 0, OPTIONS).is_err());
    assert!(isolate(&[parse("x")], &Region::disc(0, 1).unwrap(), 1, OPTIONS).is_err());
    let close = ["x^2 - 2", "x^2 - 2 - 1e-500"].map(parse);
    let table = isolate(&close, &line, 1, &Options::new().max_bits(300)).unwrap();
    assert_eq!((table.rows().len(), table.stop()), (0, Some(&Stop::MaxBits)));
}
