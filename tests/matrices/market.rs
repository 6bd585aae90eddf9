//! Matrix Market.

use encircle::{Order, Reader};

use crate::{assert_refused, read_as};

/// A file with this banner, whose lines are parted by `|`.
fn file(kind: &str, lines: &str) -> String {
    format!("%%MatrixMarket matrix {kind}\n{}\n", lines.replace('|', "\n"))
}

#[test]
fn every_format_field_and_symmetry() {
    for (kind, lines, expected) in [
        ("array real general", "% a note||2 2|1|3|%|2|0.4e1", "x^2 - 5x - 2"),
        ("ARRAY Integer Symmetric", "3 3|1|2|0|3|0|7", "(x^2 - 4x - 1)*(x - 7)"),
        ("array real skew-symmetric", "3 3|1|2|3", "x^3 + 14x"),
        ("array real skew-symmetric", "1 1", "x"),
        ("array complex hermitian", "2 2|1 0|2 3|4 0", "x^2 - 5x - 9"),
        ("array complex symmetric", "2 2|1 0|0 1|-1 0", "x^2"),
        ("coordinate real general", "3 3 2|1 2 0.1|  2\t1  0.1 ", "x^3 - x/100"),
        ("coordinate real general", "2 2 0", "x^2"),
        ("coordinate integer symmetric", "2 2 2|1 2 3|2 2 1", "x^2 - x - 9"),
        ("coordinate complex general", "1 1 1|1 1 2 -1", "x - 2 + i"),
        ("coordinate complex skew-symmetric", "2 2 2|2 1 0 1|1 1 0 0", "x^2 - 1"),
        ("coordinate complex hermitian", "2 2 1|2 1 0 1", "x^2 - 1"),
        ("coordinate pattern symmetric", "3 3 3|2 1|3 1|3 2", "(x - 2)*(x + 1)^2"),
    ] {
        assert!(read_as(&file(kind, lines), expected).is_empty());
    }
}

#[test]
fn faults_have_their_places() {
    for (kind, lines, place, cause) in [
        ("array real", "1 1|1", (1, 1), "SYMMETRY"),
        ("dense real general", "1 1|1", (1, 23), "array, coordinate"),
        ("array pattern general", "1 1", (1, 29), "a pattern cannot"),
        ("array real general", "", (1, 1), "no line of sizes"),
        ("array real general", "2 3", (2, 1), "2 rows and 3 columns"),
        ("array real general", "0 0", (2, 1), "no entries"),
        ("array real general", "99999999 99999999", (2, 1), "past the limit"),
        ("array real general", "2 2|1|2|3", (2, 1), "4 lines of entries, but the file has 3"),
        ("array real symmetric", "2 2|1|2|2|3", (6, 1), "no entry after 3"),
        ("array real general", "2 2|1 2|3 4", (3, 3), "`value`"),
        ("array real general", "1 1|nan", (3, 1), "NaN"),
        ("array integer general", "1 1|1.5", (3, 1), "integers"),
        ("coordinate real general", "2 2", (2, 1), "rows columns entries"),
        ("coordinate real general", "2 2 1|0 1 5", (3, 1), "not from 1 to 2"),
        ("coordinate real general", "2 2 1|1 3 5", (3, 3), "not from 1 to 2"),
        ("coordinate real general", "2 2 1|1 -1 5", (3, 3), "whole number"),
        ("coordinate real general", "2 2 2|1 2 5|1 2 5", (4, 1), "line 3 has already"),
        ("coordinate real symmetric", "2 2 2|1 2 5|2 1 5", (4, 1), "line 3 has already"),
        ("coordinate real skew-symmetric", "2 2 1|1 1 5", (3, 1), "diagonal is zero"),
        ("coordinate complex hermitian", "2 2 1|1 1 5 1", (3, 1), "diagonal is real"),
        ("coordinate complex general", "2 2 1|1 1 5", (3, 1), "re im"),
    ] {
        assert_refused(&file(kind, lines), place, cause);
    }
}

#[test]
fn it_is_never_read_as_a_list() {
    let text = file("array real general", "1 1|5");
    let error = Reader::new().order(Order::Ascending).polynomial(text.as_bytes()).unwrap_err();
    assert!(error.message().contains("--matrix"));
}
