//! Programs that are too large to expand.

use std::time::Duration;

use encircle::{
    ErrorKind, Kind, Location, Options, Polynomial, Region, Stop, count, roots, roots_in,
};

use crate::planted::ten_to;

fn read(text: &str) -> Polynomial {
    text.parse().unwrap()
}

fn mandelbrot(steps: u32) -> Polynomial {
    read(&format!("p = 1\nrepeat {steps} {{ p = x*p^2 + 1 }}\np"))
}

#[test]
fn the_roots_at_the_tip_of_a_mandelbrot_polynomial() {
    let region = Region::rectangle(-2, ten_to(-15) - 2, -ten_to(-15), ten_to(-15)).unwrap();
    let answer = roots_in(&mandelbrot(30), &region, &Options::new().digits(40)).unwrap();
    assert!(answer.is_complete() && answer.len() == 9);
    for (k, root) in answer.iter().enumerate() {
        // The k-th root is −2 + (3/2)·π²·(2k + 1)²/4³¹, to about nine digits.
        let expected = 1.5 * (std::f64::consts::PI * (2 * k + 1) as f64).powi(2) / 4_f64.powi(31);
        let offset = (root.disc().re().to_rational() + 2_i32).to_f64();
        assert!((offset / expected - 1.0).abs() < 1e-6, "{offset} for {expected}");
        assert_eq!((root.is_real(), root.location()), (Some(true), Some(Location::Inside)));
    }
    assert_eq!(count(&mandelbrot(30), &region, &Options::new()).unwrap().inside, 9);
}

#[test]
fn all_roots_mirror_exactly_for_any_number_of_threads() {
    let solve =
        |threads| encircle::quadtree(&mandelbrot(9), None, &Options::new().threads(threads));
    let (one, three) = (solve(1).unwrap().roots, solve(3).unwrap().roots);
    assert!(one.is_complete() && one.len() == 511 && one[..] == three[..]);
    let mirrored = |root: &&encircle::Root| {
        one.iter().any(|other| {
            other.disc().re() == root.disc().re() && *other.disc().im() == -root.disc().im().clone()
        })
    };
    assert_eq!(one.iter().filter(mirrored).count(), 511);
    assert_eq!(one.iter().filter(|root| root.is_real() == Some(true)).count(), 55);
}

#[test]
fn billions_of_roots_are_counted_but_not_listed() {
    let (p, options) = (mandelbrot(34), Options::new());
    let everything = Region::disc(0, 3).unwrap();
    assert_eq!(count(&p, &everything, &options).unwrap().inside, (1 << 34) - 1);
    assert_eq!(count(&p, &Region::rectangle(0.6, 5, -1, 1).unwrap(), &options).unwrap().inside, 0);
    assert_eq!(roots(&p, &options).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(roots_in(&p, &everything, &options).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_count_along_a_billion_roots_stops_in_time_with_true_bounds() {
    let options = Options::new().timeout(Duration::from_millis(200));
    let found = count(&mandelbrot(34), &Region::real_line(), &options).unwrap();
    assert_eq!(found.stop, Some(Stop::Timeout));
    assert!(found.inside + found.undecided > 1 << 27);
}

#[test]
fn roots_on_the_boundary_are_undecided_in_their_true_number() {
    let found =
        count(&read("x^(2^33) - 1"), &Region::disc(0, 1).unwrap(), &Options::new()).unwrap();
    assert_eq!((found.inside, found.undecided), (0, 1 << 33));
    let found =
        count(&read("x^(2^33) - 1"), &Region::interval(-1, 2).unwrap(), &Options::new()).unwrap();
    assert_eq!((found.inside, found.boundary, found.undecided), (1, 1, 0));
}

#[test]
fn exact_constants_decide_multiple_roots_where_expansion_is_affordable() {
    let p = read("p = 1\nrepeat 9 { p = x*p^2 + 1 }\np*(3*x - 2)^2");
    let answer = roots_in(&p, &Region::interval(0, 1).unwrap(), &Options::new()).unwrap();
    assert!(answer.is_complete() && answer.len() == 1);
    assert_eq!((answer[0].kind(), answer[0].count()), (Kind::Multiple, 2));
}

#[test]
fn uncertain_constants_give_the_best_discs_and_say_why() {
    let p = read("x^(2^33) + 2*x - [1 +/- 1e-6]");
    let answer = roots_in(&p, &Region::disc(0.5, 0.1).unwrap(), &Options::new()).unwrap();
    assert!(matches!(answer.stop(), Some(Stop::Undecidable(_))) && answer.len() == 1);
    assert!((5e-7..2e-6).contains(&answer[0].disc().radius().to_f64()), "{answer:?}");
}

#[test]
fn noise_in_the_input_does_not_raise_the_precision_for_ever() {
    let p = read("(x - [0.5 +/- 0.001])^2 * (x^4294967296 - 2)");
    let answer = roots_in(&p, &Region::disc(0, 0.9).unwrap(), &Options::new().max_bits(2000));
    let answer = answer.unwrap();
    assert!(matches!(answer.stop(), Some(Stop::Undecidable(_))), "{answer}");
    assert_eq!(answer.iter().map(|root| root.count()).collect::<Vec<_>>(), [2]);
}

#[test]
fn values_that_overflow_every_format_end_the_search() {
    let p = read("(x - 3) * (x^2305843009213693952 - 1)");
    let answer = roots_in(&p, &Region::disc(3, 0.1).unwrap(), &Options::new()).unwrap();
    assert!(matches!(answer.stop(), Some(Stop::Undecidable(why)) if why.contains("overflow")));
}

#[test]
fn factors_of_huge_programs_are_found_or_refused() {
    let factor = |text, centre, radius| {
        encircle::factor(&read(text), &[Region::disc(centre, radius).unwrap()], &Options::new())
    };
    let linear = factor("(x - 3) * (x^4294967296 - 1)", 3, 0.01).unwrap();
    assert!(linear.is_complete() && linear[0].to_complex64() == [(-3.0).into(), 1.0.into()]);
    assert_eq!(factor("x^4294967296 * (x - 3)", 0, 1.0).unwrap_err().kind(), ErrorKind::Limit);
}
