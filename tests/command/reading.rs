//! What the command says of the input that it has read.

use crate::{feed, run};

#[test]
fn only_text_output_says_what_a_list_was_read_as() {
    let question = "roots -p [1,-3,2] --order descending";
    assert!(run(question).out.starts_with("Polynomial of degree 2: x^2 + ... + 2\n\n1 "));
    assert_eq!(run(&format!("{question} --format json")).json(0)["degree"], 2);
    assert!(run(&format!("{question} --format csv")).out.starts_with("re,im"));
    let count = feed("count - --real", "power,coefficient\n4,1\n0,-2");
    assert!(count.out.starts_with("Polynomial of degree 4: x^4 - 2\n"), "{count:?}");
}

#[test]
fn warnings_go_to_standard_error() {
    for (arguments, input, warning) in [
        ("roots - --order ascending", "3  -2 0 1", "may be a length"),
        ("roots -p (x^2-1)/(x-1)", "", "vanishes there: 1"),
        ("roots -p 1/(s+1)", "", "poles are the roots of the divisor"),
        ("check -p x-1 --candidates -", "second try\n1", "skipped as a title"),
        ("refine -p x-1 --discs -", "re,im,radius,weight\n1,0,0.1,3", "`weight`"),
    ] {
        let answered = feed(&format!("{arguments} --format json"), input);
        answered.json(0);
        assert!(
            answered.err.starts_with("warning: ") && answered.err.contains(warning),
            "{answered:?}"
        );
    }
}

#[test]
fn constant_candidates_pass_to_any_accuracy() {
    for goal in ["", "--digits 500", "--tolerance 1e-300"] {
        let question = format!("check -p x^2-2 --candidates - --format json {goal}");
        assert_eq!(feed(&question, "[sqrt(2), -sqrt(2)]").json(0)["verdict"], "pass");
        assert_eq!(feed(&question, "[sqrt(2), -sqrt(3)]").json(1)["verdict"], "fail");
    }
}
