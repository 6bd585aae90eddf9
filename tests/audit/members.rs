//! `verify` judges every member of an answer, or says which it did not.

use encircle::{Answer, Claim, Options, Outcome, Region, Verification};
use serde_json::{Value, json};

use crate::{parse, rational};

fn judge(p: &str, answer: &Value) -> Verification {
    let claim = Claim::from_json(answer.to_string()).unwrap();
    encircle::verify(&parse(p), &claim, &Options::new()).unwrap()
}

fn stored(answer: encircle::Result<impl Answer>) -> Value {
    serde_json::from_str(&answer.unwrap().to_json()).unwrap()
}

fn with(answer: &Value, member: &str, value: Value) -> Value {
    let mut changed = answer.clone();
    changed[member] = value;
    changed
}

#[track_caller]
fn fails(p: &str, answer: &Value, words: &str) {
    let result = judge(p, answer);
    assert!(result.outcome == Outcome::False && result.reason.contains(words), "{result}");
}

#[track_caller]
fn passes_but_for(p: &str, answer: &Value, unchecked: &[&str]) {
    let result = judge(p, answer);
    assert!(result.outcome == Outcome::Proved && result.unchecked == unchecked, "{result:?}");
    assert_eq!(result.reason.contains("not checked"), !unchecked.is_empty());
    assert!(unchecked.iter().all(|name| result.reason.contains(name)), "{result}");
    assert_eq!(stored(Ok(result))["unchecked"], json!(unchecked));
}

#[test]
fn a_cluster_is_held_to_its_radius_or_else_to_the_digits() {
    let mut wide = json!({"format": 1, "degree": 2, "complete": true, "digits": 1000,
        "roots": [{"re": "0", "im": "0", "radius": "1e9", "count": 2, "kind": "cluster"}]});
    let p = "x^2 - 2";
    passes_but_for(p, &wide, &["cluster_radius"]);
    fails(p, &with(&wide, "cluster_radius", Value::Null), "too wide for 1000 digits");
    fails(p, &with(&wide, "cluster_radius", json!("999999999.99999999999")), "the cluster radius");
    passes_but_for(p, &with(&wide, "cluster_radius", json!(1e9)), &[]);

    wide["roots"][0] =
        json!({"re": "1", "im": "0", "radius": "1e-20", "count": 2, "kind": "cluster"});
    let narrow = with(&with(&wide, "digits", json!(16)), "cluster_radius", json!("1e-25"));
    fails("(x - 1) (x - 1 - 1e-30)", &narrow, "the cluster radius");
    passes_but_for("(x - 1)^2 + [0 +/- 1e-44]", &narrow, &[]);
}

#[test]
fn the_solver_states_its_cluster_radius_and_meets_it() {
    let region = Region::disc(1, 0.5).unwrap();
    for p in [
        "(x - 1)^2 (x - 1.001) (x + 3)",
        "(x - [1 +/- 1e-40])^2 (x + 3)",
        "(x - pi/3)^2 (x - 1.001)",
        "p = x - 1; repeat 9 { p = p^2 + 1e-3*(x - 1)^2 }; p",
    ] {
        for radius in [None, Some("1/300"), Some("1e-10"), Some("1e-25")] {
            let options = Options::new();
            let options = radius.map_or(options.clone(), |r| options.cluster_radius(rational(r)));
            let answer = stored(encircle::roots_in(&parse(p), &region, &options));
            assert_eq!(answer.get("cluster_radius"), Some(&json!(radius)));
            assert_eq!(judge(p, &answer).outcome, Outcome::Proved, "{p} {answer}");
        }
    }
}

#[test]
fn a_complete_answer_leaves_nothing_undecided() {
    let outside = json!({"format": 1, "degree": 1, "complete": true,
        "region": {"shape": "half-plane", "side": "left"},
        "roots": [{"re": "1", "im": "0", "radius": "0", "count": 1, "location": "undecided"}]});
    fails("x - 1", &outside, "location is undecided");
    passes_but_for("x - 1", &with(&outside, "complete", json!(false)), &["digits", "location"]);

    let answer = stored(encircle::roots(&parse("x^2 - 2"), &Options::new()));
    let stopped = with(&with(&answer, "stop", json!("timeout")), "reason", json!("no time"));
    fails("x^2 - 2", &stopped, "`stop`");
    let incomplete = with(&stopped, "complete", json!(false));
    passes_but_for("x^2 - 2", &incomplete, &["digits", "stop", "reason"]);
}

#[test]
fn one_root_is_no_cluster() {
    let mut answer = stored(encircle::roots(&parse("x^2 - 2"), &Options::new()));
    answer["roots"][1]["kind"] = json!("cluster");
    fails("x^2 - 2", &answer, "a cluster cannot have count 1");
}

#[test]
fn a_refinement_must_agree_with_itself_and_meet_its_digits() {
    let p = "(x^2 - 2) (x - 5)^2";
    let discs = encircle::read_discs(b"1.4 0 0.1\n3 0 0.1\n5 0 1\n").unwrap();
    let answer = stored(encircle::refine(&parse(p), &discs, &Options::new()));
    assert_eq!((&answer["counts"], &answer["refuted"]), (&json!([1, 0, 2]), &json!([1])));
    passes_but_for(p, &answer, &["counts", "refuted"]);
    passes_but_for(p, &with(&answer, "counts", json!([2, 0, 1])), &["counts", "refuted"]);
    for (member, value, words) in [
        ("counts", json!([1, 0, 1]), "adds up to 2"),
        ("counts", json!([1, 0, 4]), "has 4"),
        ("counts", json!([1, 0, u64::MAX]), "the degree is 4"),
        ("counts", json!([null, 0, 3]), "no `stop`"),
        ("refuted", json!([3]), "the index 3"),
        ("refuted", json!([1, 1]), "do not increase"),
        ("digits", json!(30), "too wide"),
    ] {
        fails(p, &with(&answer, member, value), words);
    }
}

#[test]
fn unknown_members_and_another_order_are_named() {
    let (p, line) = ("x^2 - 2", Region::real_line());
    let mut answer = stored(encircle::roots_in(&parse(p), &line, &Options::new()));
    passes_but_for(p, &answer, &[]);
    answer["roots"].as_array_mut().unwrap().reverse();
    answer["inside"] = json!(7);
    answer["region"]["min"] = json!("0");
    answer["roots"][1]["multiplicity"] = json!({"of": 3});
    passes_but_for(p, &answer, &["order", "inside", "region.min", "roots.multiplicity"]);
}
