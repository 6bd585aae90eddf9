//! `isolate`, and bounds that are constants.

use serde_json::json;

use crate::{feed, run};

#[test]
fn the_table_has_the_members_of_the_contract() {
    let answer = run("isolate -p x^3-2x --with (x-1)^2 --with -x^4+4 --interval 0,inf --width 1/100 --format json").json(0);
    let rows = answer["roots"].as_array().unwrap();
    assert_eq!(
        rows[0],
        json!({"lower": "0", "upper": "0", "multiplicities": [1, 0, 0], "signs": [0, 1, 1]})
    );
    assert_eq!(
        (&rows[1]["multiplicities"], &rows[1]["signs"]),
        (&json!([0, 2, 0]), &json!([-1, 0, 1]))
    );
    let [lower, upper] = ["lower", "upper"]
        .map(|end| encircle::parse_number(rows[2][end].as_str().unwrap()).unwrap());
    assert!(
        rows.len() == 3
            && lower.clone().square() < 2
            && upper.clone().square() > 2
            && (upper - lower) * 100_u8 <= 1
    );
}

#[test]
fn text_and_csv_say_the_same() {
    assert!(
        run("isolate -p (x-1)^2*x --with x+5 --interval -1,2")
            .out
            .starts_with("[0, 0]  0       +\n[1, 1]  0 (x2)  +\n")
    );
    let csv = feed("isolate - --order descending --with [2,1] --format csv", "1 -3").out;
    assert_eq!(
        csv,
        "lower,upper,multiplicity_1,multiplicity_2,sign_1,sign_2\n-1/2,-1/2,0,1,-1,0\n3,3,1,0,0,1\n"
    );
}

#[test]
fn what_has_no_exact_sign_is_refused_with_its_cause() {
    let cases = [
        ("--with 1/x-2", "quotient"),
        ("--with x-i", "not real"),
        ("--with x-pi", "algebraic"),
        ("--with x^", "--with"),
        ("--width 0", "width"),
        ("--relative-error 0.1", "fractions"),
    ];
    for (flags, cause) in cases {
        let run = run(&format!("isolate -p x^2-2 {flags}"));
        assert!(run.status == 2 && run.err.contains(cause), "{run:?}");
    }
}

#[test]
fn a_bound_may_be_a_constant_and_the_clock_covers_it() {
    for bound in ["sqrt(2)", "algebraic(x^4-4,1.4,0.1)"] {
        let answer = run(&format!("count -p x^2-2 --interval 0,{bound} --format json")).json(0);
        assert_eq!((&answer["boundary"], &answer["region"]["max"]), (&json!(1), &json!(bound)));
    }
    assert_eq!(run("count -p x --interval 0,algebraic(x^2-2,0,9)").status, 2);
    #[cfg(unix)]
    assert_eq!(
        run("count -p x --interval 0,algebraic(x^3000000+x^77-3x+1,0,2) --timeout 0.1").status,
        3
    );
}
