//! Answers that are stored, and read back.

use encircle::{Answer, Claim, HalfPlane, Options, Polynomial, Region, parse_number};

use crate::{feed, run};

/// Every later release must read and prove this.
const FORMAT_1: &str = r#"{"format": 1, "degree": 3, "complete": true, "digits": 5,
  "region": {"shape": "disc", "re": "1/3", "im": "0", "radius": "2/3"}, "roots": [
  {"re": "1", "im": "0", "radius": "1e-9", "count": 2, "kind": "multiple", "real": true, "location": "boundary"}]}"#;

const VERIFY: &str = "verify -p (x-1)^2*(x+4) --answer - --format json";

#[test]
fn a_stored_answer_is_proved_and_a_changed_one_refuted() {
    assert_eq!(feed(VERIFY, FORMAT_1).json(0)["verdict"], "pass");
    let answer = feed(VERIFY, &FORMAT_1.replace(r#""count": 2"#, r#""count": 3"#)).json(1);
    assert_eq!(answer["verdict"], "fail");
}

#[test]
fn verify_accepts_a_refinement_of_some_roots() {
    let refined = feed("refine -p (x-1)^2*(x+4) --discs - --format json", "-4.1 0 0.5");
    assert_eq!(feed(VERIFY, &refined.out).json(0)["verdict"], "pass");
}

#[test]
fn json_reads_back_without_loss() {
    let p: Polynomial = "(x^2 + 1)^2 * (x - 1e-400) * (x^2 - 3)".parse().unwrap();
    let third = parse_number("1/3").unwrap();
    for region in [
        Region::disc(encircle::Complex64::new(0.1, -0.7), &third).unwrap(),
        Region::rectangle(-2, &third, 0, 1).unwrap(),
        Region::interval(&third, 1e300).unwrap(),
        Region::half_plane(HalfPlane::Lower),
        Region::real_line(),
    ] {
        let roots = encircle::roots_in(&p, &region, &Options::new().digits(50)).unwrap();
        let (read, direct) = (Claim::from_json(roots.to_json()).unwrap(), Claim::from(&roots));
        assert_eq!((read.degree, read.complete, read.digits), (7, true, Some(50)));
        assert_eq!((read.region, read.roots), (Some(region), direct.roots));
    }
}

#[test]
fn the_encoding_unknown_keys_and_bare_numbers_do_not_matter() {
    let clean = Claim::from_json(FORMAT_1).unwrap();
    let utf16 = format!("\u{feff}{}", FORMAT_1.replace('\n', "\r\n"));
    let utf16: Vec<u8> = utf16.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(Claim::from_json(utf16).unwrap(), clean);
    let edited = FORMAT_1.replace(r#""1e-9""#, r#"1e-9, "note": [{}]"#);
    assert_eq!(Claim::from_json(edited).unwrap(), clean);
}

#[test]
fn what_is_no_answer_is_refused_with_its_cause() {
    for (stored, cause) in [
        (r#"{"roots": {"new": 1}, "format": 2}"#.to_owned(), "format 2"),
        (FORMAT_1.replace("1e-9", "-1e-9"), "negative"),
        (FORMAT_1.replace("1e-9", "1,5"), "line 3, column"),
        (FORMAT_1.replace("1e-9", "1e99999999999"), "limit"),
        (FORMAT_1.replace("disc", "ring"), "ring"),
        (FORMAT_1[..150].to_owned(), "EOF"),
        (run("count -p x --real --format json").out, "`roots`"),
        (String::new(), "not a JSON answer"),
    ] {
        let refused = feed(VERIFY, &stored);
        assert!(refused.status == 2 && refused.err.contains(cause), "{refused:?}");
    }
}
