use encircle::rug::Rational;
use encircle::{Complex64, Reader};

use crate::{ascending, assert_read, assert_refused, parsed, read, stored};

fn warnings(text: &str) -> String {
    Reader::new().polynomial(text.as_bytes()).unwrap().warnings.concat()
}

#[test]
fn both_generations_agree() {
    let expected = ascending([Rational::from((-1, 2)), Rational::new(), Rational::from(3)]);
    assert_read(
        read,
        &expected,
        &[
            "! a comment\ndri\n0\n2\n-1\n0\n6",
            "DRQ 0 2  -1 2  0 1  3 1",
            "drf 15 2 -0.5 0.0 3e0 ! the end",
            "srq 0 2 2  2 3 1  0 -2 4",
            "dcf 15 2 -5.0D-01 0 0 0 3 0",
            "Degree=2;\nMonomial;\nReal;\nRational;\n\n-1/2\n0\n3\n",
            "real; DEGREE = 2 ; floatingpoint; Precision=100; -.5 0 3",
            "Sparse; ! x^2\nDegree=2;\n2 3 0\n0 -1/2 0",
        ],
    );
    let complex = ascending([Complex64::new(0.0, -1.0), Complex64::new(1.5, 2.0)]);
    assert_read(read, &complex, &["dcq 0 1 0 1 -1 1 3 2 2 1", "Degree=1;\n0 -1\n1.5 2"]);
}

#[test]
fn surplus_and_zero_coefficients_are_reported() {
    assert_eq!(read("dri 0 1 1 2 3 4").unwrap(), ascending([1, 2]));
    assert!(warnings("dri 0 1 1 2 3 4").contains("more coefficients"));
    assert!(warnings("dri 0 2 1 2 0").contains("the degree is 1"));
    assert_eq!(warnings("dri 0 1 1 2"), "");
}

#[test]
fn secular_equations_gain_no_roots_from_their_poles() {
    let header = |degree: usize| format!("Secular;Real;Degree={degree};");
    let expected = stored(&parsed("(x-2)(x-5) - 3(x-5) - 4(x-2)"));
    let (plain, padded) = (header(2) + "3 2 4 5", header(6) + "1 2 4 5 2 2 0 7 1 9 -1 9");
    assert_read(read, &expected, &[&plain, &padded]);
    assert!(warnings(&padded).contains("poles"));
    let large: String = (1..=20_000).map(|k| format!(" 1.5 {k}.25")).collect();
    assert_eq!(parsed(&(header(20_000) + &large)).degree(), 20_000);
}

#[test]
fn chebyshev_series_follow_the_recurrence() {
    let mut random = fastrand::Rng::with_seed(4);
    for degree in [1, 2, 3, 8, 37, 100] {
        let is_sparse = degree == 100;
        let mut file = format!("Chebyshev;Real;Sparse;Degree={degree};");
        let mut program = "a = x; t = 1; s = 0\n".to_owned();
        for k in 0..=degree {
            if !is_sparse || k == 7 || k == degree {
                let c = random.i32(1..50);
                file += &format!(" {k} {c}");
                program += &format!("s = s + {c}t\n");
            }
            program += "n = 2x*t - a; a = t; t = n\n";
        }
        assert_eq!(read(&file), read(&(program + "s")), "{file}");
    }
    assert_eq!(parsed("Chebyshev;Real;Sparse;Degree=1000000; 1000000 1 0 0.5").degree(), 1_000_000);
}

#[test]
fn malformed_files_name_the_cause() {
    assert_refused(
        read,
        &[
            ("dri\n0\n3\n1\n2\n", "line 5, column 1: the file ends early, after 2 of 4"),
            ("Degree=2;\n-2 0 1", "a real and an imaginary part"),
            ("sri 0 4 3 0 1 4 1 8 1", "above the degree"),
            ("sri 0 4 3 0 1 2 1", "ends early"),
            ("sri 0 4 2 4 1 4 1", "twice"),
            ("uri\n0\n31\n", "no coefficients"),
            ("Degree=2;Real;", "no coefficients"),
            ("Real;Monomial; 1 2", "Degree"),
            ("Degree=1;Real;Complex; 1 2", "conflicts"),
            ("Degree=1;Real;Legendre; 1 2", "`Legendre`"),
            ("drf 0 1 1,5 2", "decimal comma"),
            ("drf 0 1 nan 2", "NaN"),
            ("drq 0 1 1 0 1 1", "division by zero"),
            ("dri 0 1 0 0", "the polynomial is zero"),
        ],
    );
}
