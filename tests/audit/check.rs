use encircle::CandidateStatus::{self, *};
use encircle::rug::Rational;
use encircle::{
    Cancel, Candidate, CheckReport, Complex64, HalfPlane, Options, Polynomial, Region, Stop,
    Tolerance, Verdict, check,
};
use num_complex::Complex;

use crate::{Exactly, number, planted, rational, wilkinson, with_roots};

/// What numpy.roots returns for Wilkinson's polynomial of degree 20.
const NUMPY_WILKINSON: [f64; 20] = [
    19.999809291236637,
    19.00190981829944,
    17.99092135271648,
    17.025427146237412,
    15.946286716607972,
    15.075493799699476,
    13.914755591802127,
    13.07431403244734,
    11.953283253846857,
    11.025022932909318,
    9.990413042481725,
    9.002915294362053,
    7.999355829607762,
    7.000102002793008,
    5.999989245824773,
    5.000000665769791,
    3.9999999837375317,
    2.9999999995920965,
    2.0000000000283182,
    0.9999999999996989,
];

fn run(p: &Polynomial, given: &[&str], region: Option<&Region>, limit: &Tolerance) -> CheckReport {
    let candidates: Vec<_> = given.iter().map(|text| Candidate::new(number(text))).collect();
    check(p, &candidates, region, limit, &Options::new()).unwrap()
}

fn absolute(text: &str) -> Tolerance {
    Tolerance::absolute(rational(text)).unwrap()
}

fn statuses(report: &CheckReport) -> Vec<CandidateStatus> {
    report.candidates.iter().map(|entry| entry.status).collect()
}

fn missing(report: &CheckReport) -> Vec<(f64, u64)> {
    report.missing.iter().map(|entry| (entry.root.to_complex64().re, entry.count)).collect()
}

#[test]
fn numpy_fails_wilkinson_at_eight_digits_and_the_report_says_by_how_much() {
    let candidates = NUMPY_WILKINSON.map(Candidate::new);
    let at = |digits| {
        check(&wilkinson(20), &candidates, None, &Tolerance::digits(digits), &Options::new())
    };
    let report = at(8).unwrap();
    assert_eq!((report.verdict, &report.stop), (Verdict::Fail, &None));
    for (entry, given) in report.candidates.iter().zip(NUMPY_WILKINSON) {
        let (root, error) = (given.round(), (given - given.round()).abs());
        assert_eq!(entry.root.as_ref().unwrap().to_complex64().re, root);
        assert_eq!(entry.status, if error <= 1e-8 * root { Matched } else { Inaccurate });
        let (lower, upper) = entry.error.clone().unwrap();
        assert!(lower.to_rational() <= error && error <= upper.to_rational());
        assert!(upper.to_f64() < 1.03 * lower.to_f64());
        assert_eq!(entry.digits, Some((root / error).log10() as u32));
    }
    assert!(report.missing.len() > 10 && report.missing.iter().all(|root| root.inaccurate == 1));
    assert_eq!(at(1).unwrap().verdict, Verdict::Pass);
}

#[test]
fn the_nearest_root_is_not_always_the_match() {
    let p = planted(&["0", "1", "2", "3"]);
    let report = run(&p, &["0.6", "1.6", "2.6", "3.1"], None, &absolute("0.7"));
    assert_eq!(report.verdict, Verdict::Pass);
    assert_eq!(report.candidates[0].root.as_ref().unwrap().to_complex64().re, 0.0);
    // Each candidate has a root in reach and each root a candidate, yet two share one root.
    let report = run(&p, &["-0.1", "0.1", "1.5", "2.5"], None, &absolute("0.7"));
    assert_eq!((report.verdict, report.missing.len()), (Verdict::Fail, 1));
}

#[test]
fn names_missed_repeated_and_invented_roots() {
    let p = planted(&["1", "2", "2", "3", "4", "5"]);
    let report =
        run(&p, &["1.0000000001", "1", "2", "3.001", "100 7", "5"], None, &Tolerance::digits(8));
    assert_eq!(statuses(&report), [Repeated, Matched, Matched, Inaccurate, Invented, Matched]);
    assert_eq!(missing(&report), [(2.0, 1), (3.0, 1), (4.0, 1)]);
    let exact = &report.candidates[1];
    assert!(exact.error.as_ref().unwrap().1.is_zero() && exact.digits.is_none());
}

#[test]
fn too_few_too_many_and_non_finite_candidates_fail() {
    let (p, limit) = (planted(&["1", "2"]), Tolerance::digits(3));
    for given in [&[][..], &["1"], &["1", "2", "2"]] {
        assert_eq!(run(&p, given, None, &limit).verdict, Verdict::Fail);
    }
    let candidates = [f64::NAN, 2.0].map(Candidate::new);
    let report = check(&p, &candidates, None, &limit, &Options::new()).unwrap();
    assert_eq!((report.verdict, statuses(&report)), (Verdict::Fail, vec![NonFinite, Matched]));
    assert_eq!(run(&planted(&[]), &[], None, &limit).verdict, Verdict::Pass);
    assert_eq!(run(&planted(&[]), &["1"], None, &limit).verdict, Verdict::Fail);
}

#[test]
fn a_tiny_residual_does_not_pass() {
    let p = planted(&["1"; 12]);
    let report = run(&p, &["1.01"; 12], None, &Tolerance::digits(3));
    assert_eq!((report.verdict, missing(&report)), (Verdict::Fail, vec![(1.0, 12)]));
}

#[test]
fn a_root_at_zero_needs_zero_or_an_absolute_tolerance() {
    let (p, relative) = (planted(&["0", "1"]), Tolerance::digits(8));
    assert_eq!(run(&p, &["0", "1"], None, &relative).verdict, Verdict::Pass);
    assert_eq!(statuses(&run(&p, &["1e-300", "1"], None, &relative)), [Inaccurate, Matched]);
    let either = relative.or_absolute(1e-200).unwrap();
    assert_eq!(run(&p, &["1e-300", "1.000000001"], None, &either).verdict, Verdict::Pass);
    assert!(Tolerance::absolute(-1).is_err() && Tolerance::absolute(f64::NAN).is_err());
}

#[test]
fn ties_at_the_tolerance_are_exact_or_undecided() {
    let third = planted(&["1/3"]);
    let report = run(&third, &["0.333"], None, &Tolerance::digits(3));
    assert_eq!((report.verdict, report.candidates[0].digits), (Verdict::Pass, Some(3)));
    let below = format!("0.332{}", "9".repeat(300));
    assert_eq!(run(&third, &[&below], None, &Tolerance::digits(3)).verdict, Verdict::Fail);
    assert_eq!(run(&third, &["1/3"], None, &absolute("0")).verdict, Verdict::Pass);

    // Both roots of x² + x + 1 are exactly 1 from 0.
    let p = Polynomial::from_ascending([1, 1, 1]).unwrap();
    let report = run(&p, &["0", "0"], None, &absolute("1"));
    assert!(report.verdict == Verdict::Undecided && report.stop.is_some());
    assert_eq!(run(&p, &["-1e-60", "-1e-60"], None, &absolute("1")).verdict, Verdict::Pass);
    assert_eq!(run(&p, &["1e-60", "-1e-60"], None, &absolute("1")).verdict, Verdict::Fail);
}

#[test]
fn magnitudes_past_doubles_are_ordinary() {
    let p = planted(&["-2e480", "1", "0 3e-500"]);
    let given = ["0 3.0001e-500", "-2.0001e480", "1"];
    assert_eq!(run(&p, &given, None, &Tolerance::digits(4)).verdict, Verdict::Pass);
    assert_eq!(
        statuses(&run(&p, &given, None, &Tolerance::digits(5))),
        [Inaccurate, Inaccurate, Matched]
    );
    assert_eq!(run(&p, &["0", "-2e480", "1"], None, &absolute("1e-9")).verdict, Verdict::Pass);
}

#[test]
fn a_region_expects_exactly_its_own_roots() {
    let (p, limit) = (planted(&["-2", "0 1", "0 -1", "1e-30", "3"]), Tolerance::digits(6));
    let left = Region::half_plane(HalfPlane::Left);
    let on = |given: &[&str]| run(&p, given, Some(&left), &limit);
    assert_eq!(on(&["-2", "1e-9 1", "-1e-9 -1"]).verdict, Verdict::Pass);
    assert_eq!(missing(&on(&["-2", "0 1"])), [(0.0, 1)]);
    let report = on(&["-2", "0 1", "0 -1", "1e-30", "-7"]);
    assert_eq!(
        (report.verdict, &statuses(&report)[3..]),
        (Verdict::Fail, &[Outside, Invented][..])
    );
}

#[test]
fn an_uncertain_verdict_holds_for_the_whole_set() {
    let p = crate::parse("x^2 - [4 +/- 0.004]");
    let verdict = |given: &[&str], digits| run(&p, given, None, &Tolerance::digits(digits)).verdict;
    assert_eq!(verdict(&["2", "-2"], 2), Verdict::Pass);
    assert_eq!(verdict(&["2", "-2"], 6), Verdict::Undecided);
    assert_eq!(verdict(&["2", "-2.1"], 6), Verdict::Fail);
    let right = Region::half_plane(HalfPlane::Right);
    assert_eq!(run(&p, &["2"], Some(&right), &Tolerance::digits(2)).verdict, Verdict::Pass);
}

#[test]
fn large_multiplicities_and_loose_tolerances_stay_cheap() {
    let go = |p: &Polynomial, count, limit| {
        let candidates = vec![Candidate::new(Complex64::new(1e-9, 0.0)); count];
        check(p, &candidates, None, &absolute(limit), &Options::new()).unwrap()
    };
    let power = Polynomial::from_terms([(50_000, 1)]).unwrap();
    assert_eq!(go(&power, 50_000, "1e-8").verdict, Verdict::Pass);
    assert_eq!(go(&power, 50_000, "1e-10").missing[0].inaccurate, 50_000);
    let unity = Polynomial::from_terms([(300, 1), (0, -1)]).unwrap();
    assert_eq!(go(&unity, 300, "2").verdict, Verdict::Pass);
    assert_eq!(go(&unity, 300, "0.5").missing.len(), 300);
}

#[test]
fn a_stopped_check_is_undecided() {
    let cancel = Cancel::new();
    cancel.cancel();
    let (candidates, limit) = (NUMPY_WILKINSON.map(Candidate::new), Tolerance::digits(1));
    let report = check(&wilkinson(20), &candidates, None, &limit, &Options::new().cancel(&cancel));
    let report = report.unwrap();
    assert_eq!((report.verdict, &report.stop), (Verdict::Undecided, &Some(Stop::Cancelled)));
    assert_eq!(statuses(&report), [Undecided; 20]);
}

/// Whether some order of the candidates puts each within `limit` of its root.
fn matchable(roots: &[Exactly], candidates: &mut [Exactly], limit: &Rational) -> bool {
    let Some((root, rest)) = roots.split_first() else {
        return true;
    };
    (0..candidates.len()).any(|i| {
        candidates.swap(0, i);
        let Complex { re, im } = candidates[0].clone();
        let near = (re - &root.re).square() + (im - &root.im).square() <= limit.clone().square();
        let found = near && matchable(rest, &mut candidates[1..], limit);
        candidates.swap(0, i);
        found
    })
}

#[test]
fn agrees_with_trying_every_order() {
    let mut random = fastrand::Rng::with_seed(4);
    let mut passes = 0;
    for _ in 0..400 {
        let (degree, limit) = (random.usize(1..7), Rational::from((random.u8(1..5), 3)));
        let mut draw = || {
            let point =
                |_| Complex::new((random.i8(-3..3), 3).into(), (random.i8(-1..2), 3).into());
            (0..degree).map(point).collect::<Vec<Exactly>>()
        };
        let (roots, mut given) = (draw(), draw());
        let candidates: Vec<_> = given.iter().map(Candidate::new).collect();
        let expected = matchable(&roots, &mut given, &limit);
        let tolerance = Tolerance::absolute(limit).unwrap();
        let report = check(&with_roots(roots), &candidates, None, &tolerance, &Options::new());
        assert_eq!(report.unwrap().verdict, if expected { Verdict::Pass } else { Verdict::Fail });
        passes += u32::from(expected);
    }
    assert!((100..300).contains(&passes));
}

#[test]
fn a_candidate_far_from_many_roots_is_shown_the_nearest() {
    let p: Polynomial = "x^20000 - 1".parse().unwrap();
    let report = run(&p, &["2"], None, &Tolerance::digits(8));
    assert_eq!(report.candidates[0].root.as_ref().unwrap().to_complex64(), Complex64::ONE);
}
