//! `--matrix`.

use crate::{feed, run, scratch};

#[test]
fn every_question_takes_a_matrix() {
    std::fs::write(scratch("matrix.csv"), "0,1\r\n-2,-3\r\n").unwrap();
    let roots = run("roots --matrix matrix.csv --format json");
    assert_eq!(roots.json(0)["roots"][0]["re"], "-2");
    let count = feed("count - --matrix --half-plane left --format json", "0 1\n-1 0");
    assert_eq!(count.json(0)["boundary"], 2);
    for (question, input, status) in [
        ("verify --answer -", roots.out.as_str(), 0),
        ("refine --discs -", &roots.out, 0),
        ("factor --disc 0,0,1.5", "", 0),
        ("check --candidates -", "-1\n-2", 0),
        ("check --candidates -", "-1\n-2.001", 1),
    ] {
        let done = feed(&format!("{question} --matrix -p [[0,1],[-2,-3]]"), input);
        assert_eq!(done.status, status, "{done:?}");
        assert!(
            done.out.starts_with("Polynomial of degree 2: det(xI - A) for the 2 by 2 matrix A\n")
        );
    }
}

#[test]
fn refusals_and_warnings() {
    for (arguments, status, said) in [
        ("--matrix -p [[1,2],[3]]", 2, "-p, line 1, column 10: the matrix is ragged"),
        ("-p [[1,2],[3,4]]", 2, "`--matrix`"),
        ("--matrix -p [[1]] --relative-error 0.1", 2, "cannot be used with"),
        ("--matrix -p [[1]] --order ascending", 0, "warning: the given order is not used"),
    ] {
        let done = run(&format!("roots {arguments}"));
        assert!(done.status == status && done.err.contains(said), "{done:?}");
    }
}
