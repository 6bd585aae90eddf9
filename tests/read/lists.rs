use encircle::{Complex64, Error, ErrorKind, Order, Reader};

use crate::{ascending, assert_read, assert_refused, stored};

fn descending(text: &str) -> Result<String, Error> {
    let input = Reader::new().order(Order::Descending).polynomial(text.as_bytes())?;
    Ok(stored(&input.polynomial))
}

fn unordered(text: &str) -> Result<String, Error> {
    text.parse().map(|polynomial| stored(&polynomial))
}

#[test]
fn printed_lists_agree() {
    assert_read(
        descending,
        &ascending([2, 0, -3, 1]),
        &[
            "1 -3 0 2",
            "1,-3,0,2",
            "1, -3,\n0, 2",
            "1;-3;0;2",
            "1\t-3\t0\t2",
            "1\n-3\n\n0\n2\n",
            "coefficient\n1\n-3\n0\n2",
            "My filter, second try\n\n\"c\"\n\"1\"\n\"-3\"\n\"0\"\n\"2\"",
            "coefficients,,\n1,,\n,,\n-3,,\n0,,\n2,,",
            ",coef\n0,1\n1,-3\n2,0\n3,2",
            "power,coefficient\n0,2\n3,1\n2,-3",
            "power,coef,note\n0,2,as is\n3,1,\n2,-3,ok",
            "```\n1 -3 0 2\n```",
            "re im\n1 0\n-3 0\n0 0\n2 0",
            "[1, -3, 0, 2]",
            "(1, -3, 0, 2)",
            "{1, -3, 0, 2}",
            "[ 1. -3.\n  0.  2.]",
            "[ 1.+0.j -3.+0.j  0.-0.j  2.+0.j]",
            "np.array([ 1., -3.,  0.,  2.], dtype=float32)",
            "[np.float64(1.0), Fraction(-6, 2), Decimal('0'), (2+0j)]",
            "p = [1 -3 0 2];",
            "[1; -3; 0; 2]",
            "%3 = [1, -3, 0, 2]~",
            "ans =\n\n   1.0e+03 *\n\n  Columns 1 through 2\n  0.0010 -0.0030\n  Columns 3 through 4\n 0 0.0020",
            "4-element Vector{Int64}:\n  1\n -3\n  0\n  2",
            "[1,-sqrt(9),0,2^1]",
            "x^3 - 3x^2 + 2",
        ],
    );
    let complex = ascending([Complex64::new(0.0, -2.0), Complex64::new(1.0, 0.5)]);
    assert_read(descending, &complex, &["[1+0.5i, -2i]", "1 + I/2\n-2*I", "im,re\n0.5,1\n-2,0"]);
}

#[test]
fn the_order_is_never_guessed() {
    let texts = ["1 -3 2", "2\n-3\n1", "[1, 0, -2]", "1 -2", "c\n1\n-2", "[1, pi]", "3 1 2 3"];
    assert_refused(unordered, &texts.map(|text| (text, "--order")));
}

#[test]
fn doubtful_lists_are_refused() {
    assert_refused(
        descending,
        &[
            ("1,5\n2,5\n3,25", "decimal comma"),
            ("1,5\n2\n3", "decimal comma"),
            ("1,5;2;3", "decimal comma"),
            ("1,5 2,5", "decimal comma"),
            ("[1,5 2,5]", "decimal comma"),
            ("\"1,5\",\"2\"", "decimal comma"),
            ("1,000,000", "groups of digits"),
            ("1 0\n2 0\n3 1", "header"),
            ("[1, 2, 3]\n[4, 5, 6]", "header"),
            ("1,,2", "missing"),
            ("1\n(2.5)\n3", "negative"),
            ("power,coefficient\n0,\n1,", "missing"),
            ("power\n0\n1\n2", "columns"),
            ("coefficient,b\n1.5,2\n2.5,3", "columns"),
            ("1\n-2\n-3O", "line 3"),
            ("1\n2\n#NUM!\n3", "#NUM!"),
            ("[1 -2i 3]", "one number or two"),
            ("[1, nan, 3]", "NaN"),
            ("[1. 2. ... 3. 4.]", "cut short"),
            ("[1, 2, x]", "constant"),
            ("[1, 2", "never closed"),
            ("pi\n1\n2", "line"),
        ],
    );
}

#[test]
fn a_title_with_digits_is_reported() {
    let input = Reader::new().order(Order::Ascending).polynomial(b"degree 1\n1\n2").unwrap();
    assert_eq!(stored(&input.polynomial), ascending([1, 2]));
    assert!(input.warnings[0].contains("`degree 1`"));
}

#[test]
fn ccl_files_start_with_their_length() {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("length.CCL");
    let file = |text: &str| {
        std::fs::write(&path, text).unwrap();
        Ok(stored(&Reader::new().order(Order::Descending).polynomial_file(&path)?.polynomial))
    };
    assert_read(file, &ascending([-1, 0, 2]), &["3\n-1/2\n0\n1\n", "3  -1 0 2", "3\n-1 0 2"]);
    assert_refused(
        file,
        &[("4\n1\n2", "the length is 4"), ("100000000000 1", "limit"), ("", "no")],
    );
    let piped = Reader::new().polynomial(b"3\n-1\n0\n2\n").unwrap();
    assert_eq!((stored(&piped.polynomial), piped.warnings.len()), (ascending([-1, 0, 2]), 1));
    let missing = Reader::new().polynomial_file(path.with_extension("absent"));
    assert_eq!(missing.unwrap_err().kind(), ErrorKind::Io);
}
