//! Whatever a reader passes over is harmless, reported or refused.

use encircle::{Error, Input, Order, Reader};

use crate::{
    ascending, assert_read, assert_refused, assert_warned, candidates, read, stored, warnings,
};

fn list(text: &str) -> Result<Input, Error> {
    Reader::new().order(Order::Ascending).polynomial(text.as_bytes())
}

fn list_warnings(text: &str) -> Result<Vec<String>, Error> {
    list(text).map(|input| input.warnings)
}

fn candidate_warnings(text: &str) -> Result<Vec<String>, Error> {
    Ok(Reader::new().candidates(text.as_bytes())?.warnings)
}

#[test]
fn text_with_an_order_is_never_one_constant() {
    let texts = [
        "[1]+[0]*3+[-2]",
        "[1]*5",
        "1 - 3 + 2",
        "(1)(2)",
        "2^3",
        "sqrt(2)",
        "a = 1; a",
        "p = [1]+[0]*3",
        "b = [1]\na = [2]",
    ];
    assert_refused(list, &texts.map(|text| (text, "")));
    assert_refused(
        list,
        &[
            ("[1]+[0]*3+[-2]", "no list"),
            ("1 -2i", "one number or two"),
            ("coefficient", "no list"),
            ("{0: -4, 2: 1}", "`power,coefficient`"),
        ],
    );
    assert_warned(
        list_warnings,
        &[("[5]", "only one entry"), ("[1, 2 -sqrt(2)]", "needs a comma")],
    );
    assert_warned(
        warnings,
        &[("[1]+[0]*3+[-2]", "no variable"), ("x = 3; x^2 - 4", "no variable"), ("-7", "")],
    );
}

#[test]
fn an_order_that_is_not_used_is_reported() {
    let texts = ["x^2 - 2", "dri 0 1 1 2", "power,coefficient\n2,1\n0,-4", "Chebyshev([0, 1])"];
    assert_warned(list_warnings, &texts.map(|text| (text, "order is not used")));
}

#[test]
fn a_first_number_that_counts_the_others_is_reported() {
    assert_warned(
        list_warnings,
        &[
            ("3  -2 0 1", "may be a length"),
            ("3\n-2\n0\n1", "may be a length"),
            ("[3, -2, 0, 1]", ""),
            ("4 -2 0 1", ""),
        ],
    );
    assert_refused(read, &[("3  -2 0 1", ".ccl")]);
    assert_refused(list, &[("3\n-2 0 1", ".ccl")]);
}

#[test]
fn a_missing_coefficient_is_never_passed_over_in_silence() {
    let texts = [
        "coefficient\n1.0\n\"\"\n-4.0",
        "\"\"\n1\n-4",
        "1,\"\",-4",
        "1 \"\" -4",
        "[1, -4, \"\"]",
        "[1, -4,,]",
        "[, 1, -4]",
        "[[1], [], [-4]]",
        "[1, None, -4]",
        "None\n1\n-4",
        "c\nNA\n1\n-4",
        "NULL\n1\n-4",
        ",coefficient\n0,1.0\n1,\n2,-4.0",
        "1\n,2\n3",
    ];
    assert_refused(list, &texts.map(|text| (text, "missing")));
    assert_refused(
        list,
        &[
            ("sqrt(2)\n2\n3", "needs brackets"),
            ("2\n3\nsqrt(2)", "needs brackets"),
            ("Poly([1,0,-4],x)", "coefficients alone"),
            (",0\n0,1.0\n1,-4.0", "no names"),
            ("1\n#ZAHL!\n3", "#ZAHL!"),
            ("1\n#SPILL!\n3", "#SPILL!"),
            ("[1, int(2.5)]", ""),
        ],
    );
    assert_warned(
        list_warnings,
        &[
            ("coefficient\n1\n\n-4", "empty line after line 2"),
            ("1,\n,\n-4,\n5,", "empty line after line 1"),
            ("1\t\t-4", "empty field"),
            ("| 1 | | -4 |", "empty field"),
            (",1,-4", "empty field"),
            ("1,-4,", "empty field"),
            ("1\n\n0\n\n-4\n\n", ""),
            ("1\n# a comment\n-4", ""),
            ("1\n########\n-4", "`##` on line 2"),
            ("coefficient\n####\n1\n-4", "`##` on line 2"),
            ("####\n# a banner\n####\n1\n-4", ""),
            ("0\n1.0\n0.0\n-4.0", "`0` is read as numbers"),
            ("0\n1\n0.5", ""),
            (",0\n,1\n,2", ""),
            ("# title\n\n####\n#\n\n1\n2\n3", ""),
            ("\"1\",\"\"\n\"-4\",\"\"", ""),
        ],
    );
}

#[test]
fn an_index_must_count_up_by_one() {
    let texts = [
        "k,coefficient\n0,-4\n2,1",
        "k coefficient\n2 1\n1 0\n0 -4",
        ",coef\n0,-4\n0,1",
        "n,value\n0,-4\n1,1\n,-3",
        "term,coefficient\nx^2,1\nconst,-4",
        "name,coefficient\na0,-4\na2,1",
    ];
    assert_refused(list, &texts.map(|text| (text, "`power`")));
    let totals = ["k,coefficient\n0,-4\n1,1\nTotal,-3", "name,coef\na,-4\nb,1\nGrand total:,-3"];
    assert_refused(list, &totals.map(|text| (text, "is no entry")));
    let polynomial = |text: &str| list(text).map(|input| stored(&input.polynomial));
    assert_read(
        polynomial,
        &ascending([-4, 1]),
        &["k,coefficient\n0,-4\n1,1", "name,coef\nb,-4\na,1"],
    );
    assert_warned(
        list_warnings,
        &[
            ("k,coefficient\n0,-4\n1,1", ""),
            ("k,coefficient\n1,-4\n2,1", "starts at 1"),
            ("name,coef\nb,-4\na,1", "labels"),
        ],
    );
}

#[test]
fn titles_and_columns_that_are_passed_over_are_reported() {
    assert_warned(
        list_warnings,
        &[
            ("a\n1\n-4", "`a`"),
            ("coefficient\n1\n-4", ""),
            ("ans =\n1\n-4", ""),
            ("coefficient,radius\n1,0.5\n-4,0.5", "`radius`"),
            ("1 2 3 4\n5 6 7 8", "joined"),
            ("[1 2\n 3 4]", "joined"),
            ("1.5,2.5;3.5,4.5", "joined"),
            ("x,y\n0,-4\n2,1", "two parts"),
            ("My report\n\"\"\ncoefficient\n1\n-4", "`My report`"),
            ("My report\n\"\"\n1\n-4", "line 2"),
            ("1, 2,\n3, 4", ""),
        ],
    );
    assert_warned(
        candidate_warnings,
        &[
            ("failed\n1.5\n-1.5", "`failed`"),
            ("re,im,m\n1.5,0,2", "`m`"),
            ("re,im,error_re\n1.5,0,0.1", "`error_re`"),
            ("1.41 -1.41", "`re im`"),
            ("re,im,radius,count,kind,real\n1,0,0,1,simple,true", ""),
            (r#"[{"re": 1, "im": 0, "order": 2}]"#, "`order`"),
            (r#"{"roots": [1], "complex_roots": [[0, 1]]}"#, "`complex_roots`"),
            (r#"{"format": 1, "degree": 1, "roots": [{"re": "1", "im": "0", "real": null}]}"#, ""),
            ("[[1.41 +/- 5e-3]]", "midpoint"),
        ],
    );
    let discs = |text: &str| Ok(Reader::new().discs(text.as_bytes())?.warnings);
    assert_warned(
        discs,
        &[("try 2\n1 0 0.1", "`try 2`"), ("re,im,radius,roots\n1,0,0.1,2", "`roots`")],
    );
}

#[test]
fn several_lists_are_not_joined() {
    assert_refused(
        list,
        &[
            ("b = [1, 2]\na = [3, 4]", "second list"),
            ("%1 = [1, 2]\n%2 = [3, 4]", ""),
            ("[1] 1 2\n[1] 3 4", "not one whole list"),
            ("Columns 1 through 2\n1 2\n3 4\nColumn 3\n5\n6", "not one whole list"),
            ("3-element Vector{Int64}:\n1\n2", "2 lines"),
            ("0,1,2,3\n1.5,0.5,2.5,3.5", "header"),
            ("coef_b,coef_a\n1,2.5\n3,4.5", "one meaning"),
        ],
    );
    assert_refused(
        candidates,
        &[
            ("None\n1.4142\n-1.4142", "missing"),
            ("NA,NA\n1.5,0", "missing"),
            ("name,re,im\nroot1,,\nroot2,1.5,0", "missing"),
            ("null 0\n1.5 0", "missing"),
            ("1.5,\n,2.5", "missing"),
            ("re = [1, 2]\nim = [3, 4]", "second list"),
            ("re = 1.5\nim = 2", "second name"),
            ("{x -> 1, y -> 2}", "second name"),
            ("re,im,re,im\n1,0,2,0", "one meaning"),
            ("name,re,im\na,1,0\nMean,1,0", "is no entry"),
            (r#"[{"re": 1, "im": 0, "re": 2}]"#, "one meaning"),
            (r#"{"roots": [1], "roots": [2]}"#, "twice"),
            ("(1, 0)\n 0\nStatus: In\n2.5", "not set out"),
        ],
    );
    assert_read(
        candidates,
        "1;2;",
        &["x == 1 || x == 2", "x = 1, x = 2", "[[x = 1, x = 2]]", "x1 = 1\nx2 = 2"],
    );
}

#[test]
fn multiplicities_are_not_taken_for_imaginary_parts() {
    let texts = ["[(3.0, 1), (1.0, 2)]", "[(3, 2)]", "[(-sqrt(2), 1), (sqrt(2), 1)]"];
    assert_refused(candidates, &texts.map(|text| (text, "(root, multiplicity) or (re, im)")));
    let texts = ["[[3, 1], [1, 2]]", "3.0 1\n1.0 2", r#"{"roots": [[3, 1], [1, 2]]}"#];
    assert_warned(candidate_warnings, &texts.map(|text| (text, "(root, multiplicity)")));
    assert_read(
        candidates,
        "3;1;1;",
        &[
            "root,count\n3,1\n1,2",
            "# root multiplicity\n3 1\n1 2",
            "{3: 1, 1: 2}",
            "[((3+0j), 1), ((1+0j), 2)]",
            "[([3.00 +/- 1e-9], 1), (1.000, 2)]",
        ],
    );
    assert_read(candidates, "3+1i;1+2i;", &["[(3.0, 1.0), (1.0, 2.0)]"]);
}

#[test]
fn a_label_never_hides_an_equation_or_a_polynomial() {
    assert_refused(
        read,
        &[
            ("f(x) = 5", "be an equation"),
            ("T_3(x) = 0.5", "be an equation"),
            ("p = x^2; p = 4", "be an equation"),
            ("abs(x) = x^2", "no known function"),
            ("x = x^2 = 4", "one equation"),
        ],
    );
    assert_warned(
        warnings,
        &[
            ("f = x^2 - 1\ng = x^3 - 2", "line 1 gives to `f`"),
            ("p = x^2 - 1\np = x^3 - 2", "line 1 gives to `p`"),
            ("T_3(x) = x", "label"),
            ("x^2 - 1\n-x^3 + 2", "line 2 is read as part of the line above"),
            ("x^2 - 1\n  - x^3 + 2", ""),
            ("p = [1]+[0]*3+[-2]", "not as a list"),
            ("a = 1; b = x; repeat 9 { c = 2x*b - a; a = b; b = c }; b", ""),
        ],
    );
}

#[test]
fn a_list_says_what_it_was_read_as() {
    for (text, summary) in [
        ("-2 0 0 0 1 0", Some("degree 4: x^4 - 2")),
        ("0 1/3 7 -2.50", Some("degree 3: -2.5*x^3 + ... + 1/3*x")),
        ("re,im\n1,-1\n0,2", Some("degree 1: 2*i*x + (1-1*i)")),
        ("power,coefficient\n7,-1\n2,1e-30", Some("degree 7: -x^7 + 1e-30*x^2")),
        ("[0, -pi, 3, 1 + sqrt(2), 0]", Some("degree 3: (1 + sqrt(2))*x^3 + ... - pi*x")),
        ("x^2 - 2", None),
    ] {
        assert_eq!(list(text).unwrap().summary.as_deref(), summary);
    }
}
