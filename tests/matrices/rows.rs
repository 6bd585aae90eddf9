//! Rows and nested lists, as other tools print and save them.

use encircle::{Order, Reader};

use crate::{assert_refused, assert_same, read_as};

/// That of the rows 1 2 and 3 4.
const P: &str = "x^2 - 5x - 2";

#[test]
fn what_other_tools_write() {
    for text in [
        "1,2\n3,4",
        "\u{feff}1;2;\r\n3;4;\r\n\r\n",
        "# saved\n1\t2\n\n3\t4 # last\n",
        "\"1\", \"2\"\n\"3\", \"4\"\n",
        "1 2; 3 4",
        "1,2;3,4",
        "% MATLAB\nA = [1 2; 3 4];",
        "[1, 2\n 3, 4]",
        "[1,2;\n3,4;\n]",
        "A =\n\n     1     2\n     3     4\n",
        "2×2 Matrix{Int64}:\n 1  2\n 3  4",
        "[[1,2], [3,4],]",
        "[\n  [\n    1,\n    2\n  ],\n  [\n    3,\n    4\n  ]\n]",
        "((1, 2), (3, 4))",
        "Out[3]= {{1, 2}, {3, 4}}",
        "[[1.\n  2.]\n [3.\n  4.]]",
        "array([[1., 2.],\n       [3., 4.]], dtype=float32)",
        "np.array([array([1, 2]), array([np.float64(3.0), Fraction(8, 2)])])",
        "Matrix([\n[1, 2],\n[3, 4]])",
        "matrix(\n[['1.0', '2.0'],\n ['3.0', '4.0']])",
        "matrix([1,2],[3,4])",
        "[1, 2]\n[3, 4]",
    ] {
        assert_eq!(read_as(text, P), [""; 0], "{text}");
    }
    let wide: Vec<u8> =
        "\u{feff}1\t2\r\n3\t4\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_same(&Reader::new().matrix(&wide).unwrap().polynomial, &P.parse().unwrap(), "UTF-16");
}

#[test]
fn entries_mean_what_is_typed() {
    for (text, expected) in [
        ("5", "x - 5"),
        ("[[0.1]]", "x - 1/10"),
        ("0,1\n1,0", "x^2 - 1"),
        ("1/3 1e-300\n1 0", "x^2 - x/3 - 1e-300"),
        ("[1, i; -i, 1]", "x^2 - 2x"),
        ("[[1. -2.j 0. +0.j]\n [0. +0.j 1. +2.j]]", "x^2 - 2x + 5"),
        ("1.0 - 2.0i   0.0 + 0.0i\n0.0 + 0.0i   1.0 + 2.0i", "x^2 - 2x + 5"),
        (" (1e0-2e0j), (0+0j)\n (0+0j), (1+2j)", "x^2 - 2x + 5"),
        ("Matrix([[1/2 + I, 0], [7, -3*I/2]])", "(x - 1/2 - i)*(x + 3*i/2)"),
        ("{{2 I, 0}, {0, 1}}", "(x - 2i)*(x - 1)"),
    ] {
        assert!(read_as(text, expected).is_empty(), "{text}");
    }
    assert_eq!(read_as("[1 i; -i 1]", "x^2 - 2x").len(), 1);
}

#[test]
fn headers_and_indices_are_skipped_with_warnings() {
    for (text, count) in [
        ("a,b\n1,2\n3,4", 1),
        ("i,k\n1,2\n3,4", 1),
        ("sep=;\nfirst one;second (m)\n1;2\n3;4", 1),
        ("p,1,2\nq,3,4", 1),
        (",0,1\n0,1,2\n1,3,4", 2),
        ("\t0\t1\n0\t1\t2\n1\t3\t4", 2),
        ("   0  1\n0  1  2\n1  3  4", 2),
        ("id,0,1\n0,1,2\n1,3,4", 2),
        (",a,b\n10,1,2\n20,3,4", 2),
        ("state,a,b\na,1,2\nb,3,4", 2),
        ("\"\",\"V1\",\"V2\"\n\"1\",1,2\n\"2\",3,4", 2),
        ("\"V1\" \"V2\"\n\"1\" 1 2\n\"2\" 3 4", 2),
    ] {
        let warnings = read_as(text, P);
        assert!(
            warnings.len() == count && warnings.iter().all(|w| w.contains("skipped")),
            "{text}"
        );
    }
    for text in ["id,a\n0,1\n1,2", "0,1,2\n1.5,1.0,0.0\n2.5,0.0,1.0"] {
        let warnings = Reader::new().matrix(text.as_bytes()).unwrap().warnings;
        assert!(warnings.last().unwrap().contains("but is read as entries"), "{text}");
    }
}

#[test]
fn faults_have_their_places() {
    for (text, place, cause) in [
        ("1 2\n3", (2, 2), "ragged: row 2 has 1 number, but row 1 has 2"),
        ("1 2\n1 2 3\n2 3 4", (2, 5), "ragged"),
        ("[[1, 2], [3, 4, 5]]", (1, 17), "ragged"),
        ("1 2 3\n4 5 6", (1, 5), "not square: it has 2 rows and 3 columns"),
        ("[1, 2, 3, 4]", (1, 5), "1 row and 4 columns"),
        ("[[1 2\n  3 4]]", (1, 5), "1 row and 4 columns"),
        ("0,1\n5,2\n3,4", (3, 1), "as a header does"),
        ("0,5,2\n1,3,4", (1, 5), "as an index does"),
        (",a,b\n0,1,2\n1,3,4\n2,5,6", (4, 3), "3 rows and 2 columns"),
        ("1,,2\n3,4,5\n6,7,8", (1, 3), "missing"),
        (",2\n3,4", (1, 1), "missing"),
        ("1,NA\n3,4", (1, 3), "missing"),
        ("[[1, 2],, [3, 4]]", (1, 11), "missing"),
        ("1 2\n3 -inf", (2, 3), "NaN or infinite"),
        ("1 2\n3 4O", (2, 3), "`4O` is not a number"),
        ("x^2 - 2", (1, 1), "not a number"),
        ("[[1, sqrt(2)], [3, 4]]", (1, 6), "`sqrt(2)` is not a number"),
        ("[[int(2.7)]]", (1, 3), "not a number"),
        ("1,5;2,5\n3,5;4,5", (1, 2), "decimal comma"),
        ("\"1,5\",\"2,5\"\n\"3,5\",\"4,5\"", (1, 1), "decimal comma"),
        ("1,(2)\n3,4", (1, 3), "negative"),
        ("1.0e+03 *\n1 2\n3 4", (1, 9), "not a number"),
        ("[[1 ... 2]\n ...\n [3 ... 4]]", (1, 5), "cut short"),
        ("[[[1, 2]], [[3, 4]]]", (1, 2), "two dimensions"),
        ("[[[[[[1]]]]]]", (1, 5), "two dimensions"),
        ("[[1, 2], 3, 4]", (1, 13), "outside"),
        ("[1 2; 3 4]'", (1, 11), "outside"),
        ("[[1, 2], [3, 4]", (1, 1), "never closed"),
        ("[[1, 2), [3, 4]]", (1, 7), "matches no"),
        ("[[]]", (1, 2), "no entries"),
        ("2*[1 2;3 4]", (1, 11), "rows alone"),
        ("Matrix(2,2,[1,2,3,4])", (1, 21), "rows alone"),
    ] {
        assert_refused(text, place, cause);
    }
    assert!(Reader::new().matrix(b" \n").unwrap_err().message().contains("no entries"));
}

#[test]
fn a_matrix_that_is_read_as_a_polynomial_gets_advice() {
    let advises = |reader: Reader, text: &str| {
        reader.polynomial(text.as_bytes()).unwrap_err().message().contains("--matrix")
    };
    assert!(advises(Reader::new(), "[[1, 2], [3, 4]]") && advises(Reader::new(), "[1 2; 3 4]"));
    assert!(advises(Reader::new().order(Order::Ascending), "1,2,3\n4,5,6\n7,8,9"));
    assert!(!advises(Reader::new(), "[1, 2, 3, 4]"));
}

#[test]
fn scrambled_text_never_panics() {
    let pieces: Vec<&str> = "[|]|(|)|{|,|,|;|\n|\n| | |\t|0|1|2|-|i|.|\"|a|é|#|%|=|array(|dtype=|/"
        .split('|')
        .collect();
    let (mut random, mut read) = (fastrand::Rng::with_seed(17), 0);
    for _ in 0..100_000 {
        let text: String =
            (0..random.usize(..14)).map(|_| pieces[random.usize(..pieces.len())]).collect();
        read += usize::from(Reader::new().matrix(text.as_bytes()).is_ok());
    }
    assert!(read > 100);
}

#[test]
fn nothing_is_made_square_or_changed_in_silence() {
    let refused = [
        "array([[1. +2.j, 1.5+1.j], [3. +4.j, 2.5+1.j], [5. +1.j, 0.5+2.j]])",
        "[[1. +2.j 1.5+1.j]\n [3. +4.j 2.5+1.j]\n [5. +1.j 0.5+2.j]]",
        "{{1, 2 I}, {3, 4 I}, {5, 6 I}}",
        "1\t\t2\n\t3\t4",
        "1;5 %\n2;10 %",
        "1,2,####\n3,4,####\n####",
        "sqrt(2),1,2\n1,5,6\n2,7,8",
        "pi,1,2\n1,5,6\n2,7,8",
        "np.array([[1.5, 2], [3, 4.5]], dtype=int)",
    ];
    for text in refused {
        assert!(Reader::new().matrix(text.as_bytes()).is_err(), "{text}");
    }
    let warns =
        |text, expected, word| read_as(text, expected).iter().any(|warning| warning.contains(word));
    assert!(warns("1,2,\n3,4,\n,,", "x^2 - 5x - 2", "empty"));
    assert!(warns(",a,b\nb,1,2\na,3,4", "x^2 - 5x - 2", "orders"));
    assert!(warns("[1 -2i; 3 4]", "x^2 - 5x + 4 + 6i", "space"));
    read_as(
        "% c\n%%MatrixMarket matrix coordinate real general\n2 2 2\n1 1 5\n2 2 7",
        "(x - 5)(x - 7)",
    );
}
