//! Intervals and boxes with infinite ends, for every form of input.

use encircle::{Answer, Claim, Options, Outcome, Polynomial, Region};

const INF: f64 = f64::INFINITY;

#[test]
fn an_infinite_end_is_no_boundary() {
    let regions = [
        (Region::interval(0, INF), 1),
        (Region::interval(-INF, 0), 1),
        (Region::interval(-INF, INF), 2),
        (Region::interval(1e9, INF), 0),
        (Region::rectangle(-INF, 1, 0.5, INF), 2),
        (Region::rectangle(-INF, INF, -0.5, 0.5), 2),
        (Region::rectangle(-INF, INF, -INF, INF), 7),
    ];
    let roots_of = |constant: &str| {
        format!("(x^2 - 4*{constant})*(x^2 + 2x + 5)*(x - 7 - i)*(x - 9i)*(x + 3i)")
    };
    let forms = ["1", "pi/3", "[1 +/- 1e-30]"].map(|c| roots_of(c).parse::<Polynomial>().unwrap());
    for (region, expected) in regions {
        let (region, options) = (region.unwrap(), Options::new());
        // Only exact algebra can prove a root of a complex polynomial real.
        for p in &forms[..if region.as_interval().is_some() { 1 } else { 3 }] {
            let count = encircle::count(p, &region, &options).unwrap();
            assert_eq!(
                (count.inside, count.boundary, count.undecided),
                (expected, 0, 0),
                "{region}"
            );
            let roots = encircle::roots_in(p, &region, &options).unwrap();
            assert!(roots.is_complete() && roots.len() as u64 == expected, "{region}");
            let claim = Claim::from_json(roots.to_json()).unwrap();
            assert_eq!(claim.region.as_ref(), Some(&region));
            assert_eq!(encircle::verify(p, &claim, &options).unwrap().outcome, Outcome::Proved);
        }
    }
}

#[test]
fn a_program_is_searched_out_to_its_last_root() {
    let p: Polynomial = "p = 1; repeat 12 { p = x*p^2 + 1 }; p*(x - 1000)".parse().unwrap();
    let roots =
        encircle::roots_in(&p, &Region::interval(1, INF).unwrap(), &Options::new()).unwrap();
    assert!(roots.is_complete() && roots.to_complex64() == [1000.0.into()]);
}

#[test]
fn an_end_may_be_infinite_only_outward() {
    for region in [Region::interval(INF, INF), Region::interval(0, -INF), Region::disc(0, INF)] {
        assert!(region.is_err());
    }
}
