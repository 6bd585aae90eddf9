//! Regions whose bounds are not rational.

use encircle::{Answer, Claim, Constant, Outcome, Region};

use crate::{OPTIONS, number, parse};

fn c(text: &str) -> Constant {
    text.parse().unwrap()
}

#[test]
fn roots_are_placed_exactly_and_the_stored_answer_is_proved_again() {
    let inf = f64::INFINITY;
    let cases = [
        ("x^2 - 2", Region::interval(0, c("sqrt(2)")), (0, 1)),
        ("x^2 - 2 - 1e-1000", Region::interval(c("-sqrt(2)"), c("sqrt(2)")), (0, 0)),
        ("x^2 - 2 + 1e-1000", Region::interval(c("-sqrt(2)"), c("sqrt(2)")), (2, 0)),
        ("x^3 - 2*x", Region::interval(c("sqrt(2)^2 - 2"), number("sqrt(2)")), (0, 2)),
        ("x^2 - 10", Region::interval(c("pi"), inf), (1, 0)),
        ("x^100 - 2^50", Region::disc(0, c("sqrt(2)")), (0, 100)),
        ("x^6 - 4", Region::disc(0, c("cbrt(2)")), (0, 6)),
        ("x^8 - 16", Region::disc(0, c("sqrt(2)")), (0, 8)),
        ("x^4 + 1", Region::rectangle(c("cos(pi/4)"), 1, -1, c("1/sqrt(2)")), (0, 2)),
        ("x^4 + 1", Region::rectangle(c("sqrt(1/2)"), c("sqrt(2)/2"), -inf, inf), (0, 2)),
        ("x^4 - 4", Region::rectangle(-2, 2, c("-sqrt(2)"), 0), (0, 3)),
        ("(x - sqrt(3))^2*(x - 1)", Region::interval(0, c("tan(pi/3)")), (1, 2)),
        ("x^6 - 1", Region::disc_around(0.5, c("sqrt(3)/2"), 1), (1, 2)),
        ("p = x; repeat 12 { p = p^2 - 2 }; p", Region::interval(c("sqrt(3.9999)"), 2), (7, 0)),
    ];
    for (text, region, expected) in cases {
        let (p, region) = (parse(text), region.unwrap());
        let count = encircle::count(&p, &region, OPTIONS).unwrap();
        assert_eq!(
            ((count.inside, count.boundary), count.undecided),
            (expected, 0),
            "{text} in {region}"
        );
        let claim =
            Claim::from_json(encircle::roots_in(&p, &region, OPTIONS).unwrap().to_json()).unwrap();
        assert_eq!(claim.region.as_ref().map(Region::to_string), Some(region.to_string()));
        assert!(
            claim.complete
                && encircle::verify(&p, &claim, OPTIONS).unwrap().outcome == Outcome::Proved,
            "{text}"
        );
    }
}

#[test]
fn a_root_just_outside_is_in_no_count_and_no_factor() {
    let region = Region::disc(0, c("sqrt(2)")).unwrap();
    let program = parse("p = x; repeat 30 { p = p + 0*p^2 }; (p^2 - 2 - 1e-200)*(p - 1)");
    assert_eq!(encircle::count(&program, &region, OPTIONS).unwrap().inside, 1);
    assert_eq!(encircle::factor(&program, &[region], OPTIONS).unwrap()[0].to_complex64().len(), 2);
}

#[test]
fn a_bound_that_only_seems_transcendental_is_undecided() {
    let region = Region::interval(0, c("log(8)/log(2)")).unwrap();
    assert_eq!(encircle::count(&parse("x^2 - 9"), &region, OPTIONS).unwrap().undecided, 1);
}

#[test]
fn bad_bounds_are_refused() {
    assert!(Region::interval(c("sqrt(3)"), c("sqrt(2)")).is_err());
    assert!(Region::interval(0, c("sqrt(i)")).is_err() && Region::disc(0, c("-sqrt(2)")).is_err());
    assert!(
        ["x", "[1 +/- 0.1]", "1/0", "sqrt(2"].iter().all(|text| text.parse::<Constant>().is_err())
    );
}

#[test]
fn an_interval_whose_ends_only_seem_equal_may_be_empty() {
    let [below, _] = Region::interval(c("sqrt(2)"), 3).unwrap().as_interval().unwrap();
    let region = Region::interval(c("sqrt(2)"), below.unwrap()).unwrap();
    assert_eq!(encircle::count(&parse("x^2 - 2"), &region, OPTIONS).unwrap().boundary, 0);
}

#[test]
fn a_billion_roots_are_counted_by_winding() {
    let region = Region::disc(0, c("sqrt(2)")).unwrap();
    let count = encircle::count(&parse("(x^1000000 + x + 1)^1000 - 3"), &region, OPTIONS).unwrap();
    assert_eq!(count.inside, 1_000_000_000);
}

#[test]
fn a_radius_in_a_large_field_takes_no_exact_algebra_far_from_the_roots() {
    for radius in ["1 + 1/(1 + 1/(1 + 1/(2^(1/60) + 3)))", "sqrt(3)*(1 + 1/(1 + sqrt(3))^30000)"] {
        let count =
            encircle::count(&parse("x^2 - 2"), &Region::disc(0, c(radius)).unwrap(), OPTIONS);
        assert_eq!(count.unwrap().inside, 2);
    }
}
