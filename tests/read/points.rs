use encircle::{Error, read_counted_discs};

use crate::{assert_read, assert_refused, candidates};

fn discs(text: &str) -> Result<String, Error> {
    let all = read_counted_discs(text.as_bytes())?;
    Ok(all.iter().map(|(d, _)| format!("{} {} {};", d.re(), d.im(), d.radius())).collect())
}

#[test]
fn complex_candidates_of_every_tool_agree() {
    assert_read(
        candidates,
        "1.5-0.002i;-3;",
        &[
            "1.5 -0.002\n-3 0",
            "1.5,-0.002\n-3,0\n",
            "roots =\n 1.5 -0.002\n -3 0",
            "Computed roots\nreal part  imaginary part\n1.5\t-2e-3\n\n-3\t0",
            "sep=;\n\"Re(z)\";\"Im(z)\"\n\"1.5\";\"-0.002\"\n;\n-3;0",
            "# im re\n-0.002 1.5\n0 -3",
            "i,re,im,note\n1,1.5,-0.002,first one\n2,-3,0,",
            ",root\n0,(1.5-0.002j)\n1,(-3+0j)",
            "[(1.5-0.002j), (-3+0j)]",
            "[np.complex128(1.5-0.002j), np.float64(-3.0)]",
            "[mpc(real='1.5', imag='-0.002'), mpf('-3.0')]",
            "[(1.5, -0.002), (-3, 0)]",
            "[[ 1.5e+00 -2.0e-03]\n [-3.0e+00  0.0e+00]]",
            "[ 1.5-0.002j -3. +0.j   ]",
            "array([ 1.5e+00-2.e-03j,\n       -3.0e+00+0.e+00j])",
            " (1.500000000000000000e+00-2.000000000000000000e-03j)\n (-3.0e+00+0.0e+00j)\n",
            "(0.15e1, -0.2e-2)\n(-0.3e1, 0.e-17)",
            "Root(0) = 0.15e1 - I * 0.2e-2\nRoot(1) = -0.3e1 + I * 0",
            "(0.15e1, -0.2e-2)\n 0.4x-011\nStatus: Approximated, None, In\n\n(-0.3e1, 0)\n 0\n ---\n",
            "%1 = [1.5000 - 2.0000 E-3*I, -3.0000 + 0.E-38*I]~",
            "2-element Vector{ComplexF64}:\n  1.5 - 0.002im\n -3.0 + 0.0im",
            "ComplexF64[1.5 - 0.002im, -3.0 + 0.0im]",
            "ans =\n\n   1.5000 - 0.0020i\n  -3.0000 + 0.0000i\n",
            "r =\n   1.0e-02 *\n\n 150.0 - 0.2000i -300.0 + 0.0000i",
            "{{x -> 1.5 - \n 2.*^-3 I}, {x -> -3.}}",
            "x == 1.5`20. - 0.002`17.1 I || x == -3.",
            "[1]  1.5-0.002i\n[2] -3.0+0.000i",
            "[Complex { re: 1.5, im: -0.002 }, Complex { re: -3.0, im: 0.0 }]",
            r#"[{"re": 1.5, "im": "-2e-3"}, {"real": -3, "imag": 0}]"#,
            r#"{"roots": [[1.5, -0.002], "-3+0j"]}"#,
        ],
    );
    assert_read(candidates, "0.5-0.25i;0+1i;", &["[1/2 - I/4, I]", "1/2 - 1/4*I\n1i"]);
}

#[test]
fn two_reals_are_two_candidates_only_in_a_list() {
    assert_read(
        candidates,
        "1;2;",
        &["[1. 2.]", "[1, 2]~", "{1., 2.}", "1\n2", "1,0\n2,0", "x\n1\n2"],
    );
    assert_read(candidates, "1+2i;", &["1 2", "(1, 2)", "[[1, 2]]", "re,im\n1,2", "1 +2i"]);
    assert_read(candidates, "", &["", "[]", "[]~", "re,im,radius,count,kind,real\n", "array([])"]);
}

#[test]
fn our_answers_repeat_each_centre() {
    assert_read(
        candidates,
        "1;2.5;2.5;",
        &[
            "re,im,radius,count,kind,real\n1,0,0,1,simple,true\n2.5,0,1e-20,2,multiple,\n",
            r#"{"format": 1, "degree": 3, "complete": true, "roots": [
            {"re": "1", "im": "0", "radius": "0", "count": 1, "kind": "simple", "real": true},
            {"re": "2.5", "im": "0", "radius": "1e-20", "count": 2, "real": null}]}"#,
        ],
    );
}

#[test]
fn nan_is_a_candidate() {
    assert_read(
        candidates,
        "not finite;1;",
        &[
            "nan nan\n1 0",
            "[nan+nanj  1. +0.j]",
            "[(inf-infj), 1]",
            "NaN + NaN*im\n1.0 + 0.0im",
            "NaN + NaNi\n1",
            "-Inf\n1",
            "{Indeterminate, 1}",
            r#"[{"re": NaN, "im": 0}, {"re": 1, "im": 0}]"#,
        ],
    );
}

#[test]
fn doubtful_candidates_are_refused() {
    assert_refused(
        candidates,
        &[
            ("[1.+0.j 2.+0.j ... 3.+0.j]", "cut short"),
            ("array([1., ..., 2.], shape=(2000,))", "cut short"),
            ("1,414\n-1,414", "decimal comma"),
            ("1,5;0,25\n2;0", "decimal comma"),
            ("re,im\n1,5,0,25", "decimal comma"),
            ("1 0\n2\n3 0", "line 2"),
            ("0 1.5 2\n1 2.5 3", "header"),
            ("0 (1+2j)\n1 (3+4j)", "header"),
            ("modulus,angle\n1.5,2", "`re` and `im`"),
            ("re,im\n1.5,\n2,3", "missing"),
            ("re,im\n1.5,oops", "line 2, column 5"),
            ("degree: 2\n1.5\n2.5", "line 2"),
            ("[1/2+3/4i]", "divisor"),
            ("no roots here", "expected numbers"),
            (r#"{"roots": [{"re": 1, "img": 2}]}"#, "`im`"),
            (r#"{"roots": [{"re": 1,"#, "JSON"),
            (r#"[{"re": 1, "im": 0, "count": 99999999999}]"#, "limit"),
        ],
    );
}

#[test]
fn discs_keep_every_digit() {
    let re = "1.00000000000000000000000000001";
    let texts = [
        "RE -2 1e-400\n3 0 0.25",
        "radius;x;y\n1e-400;RE;-2\n1/4;3;0",
        "RE-2i 1e-400\n3 0.25",
        "[[RE, -2, 1e-400], [3, 0, 0.25]]",
        r#"[{"re": RE, "im": -2, "radius": 1e-400}, {"centre": [3, 0], "r": "0.25"}]"#,
        r#"{"discs": [["RE", "-2", "1e-400"], {"Re": 3, "Radius": 0.25}]}"#,
    ]
    .map(|text| text.replace("RE", re));
    assert_read(discs, &format!("{re} -2 1e-400;3 0 0.25;"), &texts.each_ref().map(String::as_str));
    assert_refused(
        discs,
        &[
            ("1 2\n3 4", "re im radius"),
            ("re,im\n1,2", "radius"),
            ("1 2 -3", "negative"),
            ("\n", "empty"),
            ("1 nan 3", "NaN"),
            ("1/3 0 1", "decimals"),
        ],
    );
}

#[test]
fn the_column_of_bad_json_counts_characters() {
    let error = encircle::read_candidates(r#"{"éééé": 1, x}"#.as_bytes()).unwrap_err();
    assert_eq!(error.place(), Some((1, 13)));
}
