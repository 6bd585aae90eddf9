//! Each answer in each format.

use encircle::{Answer, Options};
use serde_json::json;

use crate::{feed, run};

#[test]
fn roots_have_the_same_numbers_in_every_format() {
    let question = "roots -p (x-2.5)^2*(x^2+1)*x";
    let answer = run(&format!("{question} --format json")).json(0);
    assert_eq!((&answer["degree"], &answer["complete"]), (&json!(5), &json!(true)));
    assert_eq!(
        answer["roots"][3],
        json!({"re": "2.5", "im": "0", "radius": "0", "count": 2, "kind": "multiple", "real": true})
    );
    assert_eq!(
        run(&format!("{question} --format csv")).out,
        "re,im,radius,count,kind,real\n0,-1,0,1,simple,false\n0,0,0,1,simple,true\n\
         0,1,0,1,simple,false\n2.5,0,0,2,multiple,true\n"
    );
    assert_eq!(
        run(question).out,
        "0   - 1i  exact\n\
         0         exact  real\n\
         0   + 1i  exact\n\
         2.5       exact  real  multiplicity 2\n\n\
         5 roots (4 distinct, 3 real), proved to 16 digits.\n"
    );
}

#[test]
fn the_library_writes_what_the_command_prints() {
    let roots = encircle::roots(&"x^7-3x+1".parse().unwrap(), &Options::new().digits(60)).unwrap();
    for threads in [1, 3] {
        let question = format!("roots -p x^7-3x+1 --digits 60 --threads {threads}");
        assert_eq!(run(&format!("{question} --format json")).out, roots.to_json());
        assert_eq!(run(&question).out, format!("{roots}\n"));
    }
}

#[test]
fn a_constant_has_no_roots() {
    assert_eq!(run("roots -p 7 --format json").json(0)["roots"], json!([]));
    assert_eq!(run("roots -p 7").out, "No roots, proved.\n");
}

#[test]
fn regions_are_named_exactly_and_take_negative_values() {
    for (flag, region, located) in [
        (
            "--disc -1/3,0,2/3",
            json!({"shape": "disc", "re": "-1/3", "im": "0", "radius": "2/3"}),
            1,
        ),
        ("--interval=-1,-0.25", json!({"shape": "interval", "min": "-1", "max": "-0.25"}), 1),
        ("--half-plane left", json!({"shape": "half-plane", "side": "left"}), 3),
        ("--real", json!({"shape": "real"}), 2),
        (
            "--box -1e-30,1e-30,-2,-1",
            json!({"shape": "box", "re_min": "-1e-30", "re_max": "1e-30", "im_min": "-2", "im_max": "-1"}),
            1,
        ),
    ] {
        let answer = run(&format!("roots -p -x^4+1 {flag} --format json")).json(0);
        assert_eq!(answer["region"], region);
        let roots = answer["roots"].as_array().unwrap();
        assert_eq!(roots.iter().filter(|root| root["location"].is_string()).count(), located);
    }
}

#[test]
fn counts_are_integers() {
    let question = "count -p (2z-1)*(z^2+1)*(z-5) --disc 0,0,1";
    let answer = run(&format!("{question} --format json")).json(0);
    assert_eq!(["inside", "boundary", "undecided"].map(|key| &answer[key]), [1, 2, 0]);
    assert_eq!(run(&format!("{question} --format csv")).out, "inside,boundary,undecided\n1,2,0\n");
    assert!(run(question).out.ends_with("3 of 4 roots in the disc |z| <= 1, proved.\n"));
}

#[test]
fn a_limit_gives_an_incomplete_answer_with_its_reason() {
    let stopped = run("roots -p x^3-2 --digits 100 --max-bits 128 --format json");
    let answer = stopped.json(3);
    assert_eq!((&answer["complete"], &answer["stop"]), (&json!(false), &json!("max-bits")));
    assert!(stopped.err.contains(answer["reason"].as_str().unwrap()));
}

#[test]
fn a_relative_error_limits_the_digits() {
    let question = "roots -p x^2-2 --relative-error 1e-6 --format json";
    assert_eq!(run(question).json(3)["stop"], "undecidable");
    assert_eq!(run(&format!("{question} --digits 3")).json(0)["complete"], true);
}

#[test]
fn statistics_go_to_standard_error() {
    let (plain, with) = (run("roots -p x^5-x-1"), run("roots -p x^5-x-1 --stats"));
    assert_eq!((plain.out, plain.err.as_str()), (with.out, ""));
    assert!(with.err.starts_with("stage") && with.err.lines().count() > 1, "{}", with.err);
}

#[test]
fn factors_follow_the_order_of_their_regions() {
    let question = "factor -p (x^2-2)*(x-7)*(x+9) --box 6,8,-1,1 --disc 0,0,2 --cofactor";
    let answer = run(&format!("{question} --format json")).json(0);
    assert_eq!([0, 1].map(|index| &answer["factors"][index]["degree"]), [1, 2]);
    assert_eq!(
        answer["factors"][1]["coefficients"][2],
        json!({"re": "1", "im": "0", "radius": "0"})
    );
    assert_eq!(answer["cofactor"]["coefficients"][0]["re"], "9");
    let csv = run(&format!("{question} --format csv")).out;
    assert!(csv.starts_with("factor,power,re,im,radius\n0,0,-7,0,"), "{csv}");
    assert!(csv.ends_with("cofactor,1,1,0,0\n"), "{csv}");
    assert!(run(question).out.ends_with("3 monic factors, proved to 16 digits.\n"));
}

#[test]
fn refine_refutes_a_disc_that_is_empty_or_miscounted() {
    let question = "refine -p x^2-2 --discs - --digits 30 --format json";
    let answer = feed(question, "1.4 0 0.1").json(0);
    assert!(answer["roots"][0]["re"].as_str().unwrap().starts_with("1.41421356237309504880168872"));
    assert_eq!((&answer["complete"], answer.get("stop")), (&json!(false), None));
    assert_eq!(feed(question, "1.4 0 0.1\n5 0 1").json(1)["refuted"], json!([1]));
    assert_eq!(feed(question, "re,im,radius,count\n1.4,0,0.1,2").json(1)["refuted"], json!([0]));
}

#[test]
fn check_reports_each_candidate() {
    let (question, candidates) =
        ("check -p x^3-2x --candidates - --digits 4", "1.41421\n1.41422\nnan");
    let answer = feed(&format!("{question} --format json"), candidates).json(1);
    assert_eq!(answer["verdict"], "fail");
    assert_eq!(answer["candidates"][2]["status"], "non-finite");
    assert_eq!(answer["missing"].as_array().unwrap().len(), 2);
    let bound = |end: &str| answer["candidates"][0]["error"][end].as_str().unwrap().parse::<f64>();
    assert!((bound("lower").unwrap()..bound("upper").unwrap()).contains(&3.562373e-6));

    let csv = feed(&format!("{question} --format csv"), candidates).out;
    assert_eq!(csv.lines().map(|line| line.split(',').count()).collect::<Vec<_>>(), [10; 6]);
    let text = feed(question, candidates).out;
    assert!(text.contains("1 matched, 1 repeated, 1 not finite, 2 roots missed"), "{text}");

    let absolute = "check -p x^2-2 --candidates - --interval 0,2 --format json --tolerance";
    assert_eq!(feed(&format!("{absolute} 1e-5"), "1.41421").json(0)["verdict"], "pass");
    assert_eq!(feed(&format!("{absolute} 1e-6"), "1.41421").json(1)["verdict"], "fail");
}

#[test]
fn a_region_may_have_infinite_ends() {
    for (region, root) in
        [("--interval 0,inf", "2"), ("--interval -oo,0", "-2"), ("--box -inf,0,-1,+inf", "-2")]
    {
        let answer = run(&format!("roots -p x^2-4 {region} --format json")).json(0);
        assert_eq!(answer["roots"].as_array().unwrap().len(), 1);
        assert_eq!(answer["roots"][0]["re"], root);
    }
}
