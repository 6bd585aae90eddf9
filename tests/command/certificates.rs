//! `--certificate`: what is written, and when nothing is. `.ci/certificates.py` has Coq check it.

use std::fs;

use encircle::{ErrorKind, Options, Polynomial, Stop, roots_with_certificate};

use crate::{run, scratch};

fn certificate(polynomial: &str, options: &Options) -> String {
    roots_with_certificate(&polynomial.parse().unwrap(), options).unwrap().certificate.unwrap()
}

#[test]
fn the_answer_is_unchanged_and_the_file_is_the_librarys_for_any_threads() {
    let polynomial = "(x^40-x/3-1)*(x-0.1)^2";
    let plain = run(&format!("roots -p {polynomial} --format json"));
    let certified = run(&format!("roots -p {polynomial} --format json --certificate Same.v"));
    assert_eq!((&certified.out, certified.err.as_str()), (&plain.out, ""));
    let text = fs::read_to_string(scratch("Same.v")).unwrap();
    assert_eq!(text, certificate(polynomial, &Options::new().threads(1)));
    let bare = text.replace(['(', ')'], "");
    for root in certified.json(0)["roots"].as_array().unwrap() {
        let [re, im, radius] = ["re", "im", "radius"].map(|key| root[key].as_str().unwrap());
        assert!(bare.contains(&format!("Disc {re} {im} {radius} {}", root["count"])), "{root}");
    }
}

#[test]
fn the_coefficients_are_stated_as_given_and_no_name_is() {
    let text = certificate("Admitted^3/3 - (1.5e-400 + 2i)*Admitted + 1e480", &Options::new());
    assert!(
        text.contains("[(1e480, 0);\n   (-1.5e-400, -2);\n   (0, 0);\n   (1/3, 0)]."),
        "{text}"
    );
    assert!(!text.contains("Admitted"));
}

#[test]
fn what_cannot_be_covered_is_refused_and_leaves_no_earlier_certificate() {
    for (arguments, reason) in [
        ("-p [1+/-0.1]*x-1", "these are uncertain"),
        ("-p x^2-2 --relative-error 1e-9", "these are uncertain"),
        ("-p x^2-pi", "a constant such as pi"),
        ("-p (x+1)^1000000000+x", "too large to expand"),
        ("-p x^9000000-x-1", "the degree is 9000000, past the limit of 2000"),
        ("-p x^2-2 --digits 10001", "past the limit of 10000"),
        ("-p x-1e-20000", "digits in a coefficient"),
        ("-p x^2000-x-1 --digits 501", "past the limit of 2000000"),
        ("-p x^2-2 --real", "takes no region"),
        ("-p x^2-", "column"),
    ] {
        assert_eq!(run("roots -p x-1 --certificate Refused.v").status, 0);
        assert!(scratch("Refused.v").exists());
        let refused = run(&format!("roots {arguments} --certificate Refused.v"));
        assert!(refused.status == 2 && refused.err.contains(reason), "{arguments}: {refused:?}");
        assert!(refused.out.is_empty() && !scratch("Refused.v").exists(), "{arguments}");
    }
}

#[test]
fn a_black_box_is_refused_even_if_its_values_are_exact() {
    struct Square;
    impl encircle::BlackBox for Square {
        fn degree(&self) -> u64 {
            2
        }
        fn evaluate<A: encircle::Arithmetic>(&self, x: &A) -> A {
            x.square() - x.integer(4)
        }
    }
    let p = Polynomial::from_black_box(Square).unwrap();
    let error = roots_with_certificate(&p, &Options::new()).unwrap_err();
    assert!(error.kind() == ErrorKind::Invalid && error.message().contains("black box"));
}

#[test]
fn a_bad_path_is_refused_and_another_file_is_left_alone() {
    fs::write(scratch("Thesis.v"), "Theorem mine : True.").unwrap();
    fs::create_dir_all(scratch("Folder.v")).unwrap();
    for (path, reason) in [
        ("Thesis.v", "is not a certificate"),
        ("Folder.v", "is not a certificate"),
        ("missing/Answer.v", "cannot write the certificate to missing/Answer.v"),
        ("answer.json", "ends in .v"),
        ("-", "ends in .v"),
    ] {
        let refused = run(&format!("roots -p x-1 --certificate {path}"));
        assert!(refused.status == 2 && refused.err.contains(reason), "{path}: {refused:?}");
        assert!(refused.out.is_empty());
    }
    assert_eq!(fs::read_to_string(scratch("Thesis.v")).unwrap(), "Theorem mine : True.");
}

#[test]
fn a_stopped_search_prints_its_answer_and_writes_nothing() {
    assert_eq!(run("roots -p x-1 --certificate Stopped.v").status, 0);
    let stopped =
        run("roots -p x^3-2 --digits 50 --max-bits 64 --format json --certificate Stopped.v");
    assert_eq!(stopped.json(3)["complete"], false);
    assert!(stopped.err.contains("no certificate was written") && !scratch("Stopped.v").exists());
}

#[test]
fn a_limit_can_leave_a_complete_answer_without_its_certificate() {
    let (p, options) = ("x^3 - 2".parse().unwrap(), Options::new().digits(5).max_bits(64));
    let answer = roots_with_certificate(&p, &options).unwrap();
    assert!(answer.roots.is_complete());
    assert_eq!(answer.certificate, Err(Stop::MaxBits));
    let stopped = run("roots -p x^3-2 --digits 5 --max-bits 64 --format json --certificate Bits.v");
    assert_eq!(stopped.json(3)["complete"], true);
}
