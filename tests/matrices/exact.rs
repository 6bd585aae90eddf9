//! The polynomial is the one that another exact method gives.

use encircle::rug::ops::Pow;
use encircle::rug::{Integer, Rational};
use encircle::{Candidate, HalfPlane, Options, Polynomial, Reader, Region, Tolerance, Verdict};
use fastrand::Rng;
use num_complex::Complex;

use crate::assert_same;

type Entry = Complex<Rational>;

fn real(re: impl Into<Rational>) -> Entry {
    Complex { re: re.into(), im: Rational::new() }
}

fn square(size: usize, mut entry: impl FnMut(usize, usize) -> Entry) -> Vec<Vec<Entry>> {
    (0..size).map(|row| (0..size).map(|column| entry(row, column)).collect()).collect()
}

/// Faddeev and LeVerrier's method: M ← A·M + cI, where the next c is −trace(A·M)/k.
fn by_traces(a: &[Vec<Entry>]) -> Polynomial {
    let size = a.len();
    let (mut product, mut coefficients) = (square(size, |_, _| real(0)), vec![real(1)]);
    for k in 1..=size {
        for (index, row) in product.iter_mut().enumerate() {
            row[index].re += &coefficients[k - 1].re;
            row[index].im += &coefficients[k - 1].im;
        }
        product = square(size, |row, column| {
            a[row].iter().zip(&product).fold(real(0), |sum, (x, other)| {
                let y = &other[column];
                let re = sum.re + x.re.clone() * &y.re - x.im.clone() * &y.im;
                Complex { re, im: sum.im + x.re.clone() * &y.im + x.im.clone() * &y.re }
            })
        });
        let next = |part: fn(&Entry) -> &Rational| {
            -(0..size).map(|index| part(&product[index][index])).sum::<Rational>() / k
        };
        coefficients.push(Complex { re: next(|z| &z.re), im: next(|z| &z.im) });
    }
    Polynomial::from_descending(coefficients).unwrap()
}

#[track_caller]
fn compare(a: &[Vec<Entry>]) {
    assert_same(&Polynomial::characteristic(a).unwrap(), &by_traces(a), &format!("{a:?}"));
}

fn ten_to(exponent: i32) -> Rational {
    Rational::from(10).pow(exponent)
}

fn number(random: &mut Rng, kind: usize) -> Rational {
    match kind {
        0 => random.i32(-1..=1).into(),
        1 => random.i64(..).into(),
        2 => Rational::from((random.i32(-99..99), random.u32(1..30))),
        3 => Rational::from_f64(random.f64() - 0.5).unwrap(),
        _ => ten_to(random.i32(-40..40)) * random.i32(-9..9),
    }
}

#[test]
fn random_matrices_of_every_density() {
    let mut random = Rng::with_seed(14);
    for case in 0..400 {
        let (size, density) = (random.usize(1..9), random.f64() + 0.1);
        let is_complex = random.bool();
        compare(&square(size, |_, _| {
            let mut part = |is_used| match is_used && random.f64() < density {
                true => number(&mut random, case % 5),
                false => Rational::new(),
            };
            Complex { re: part(true), im: part(is_complex) }
        }));
    }
    compare(&square(24, |_, _| real(random.i32(-9..=9))));
    compare(&square(19, |i, j| real(if i.abs_diff(j) < 3 { random.i64(..) } else { 0 })));
    let edges = [0_i128, 1, 1 << 31, 1 << 32, 1 << 64].map(|x| [x, -x, x - 1, 1 - x]).concat();
    let mut edge = || Rational::from(edges[random.usize(..edges.len())]);
    compare(&square(11, |_, _| Complex { re: edge(), im: edge() }));
}

#[test]
fn rows_and_columns_of_very_different_sizes() {
    let mut random = Rng::with_seed(15);
    for _ in 0..40 {
        let common = [0, -200, 200][random.usize(..3)];
        let mut scales = || [(); 5].map(|()| [0, 0, -300, 300][random.usize(..4)]);
        let (rows, columns) = (scales(), scales());
        compare(&square(5, |i, j| real(ten_to(common + rows[i] + columns[j]) * random.i32(-5..9))));
    }
}

#[test]
fn long_entries_go_through_the_remainder_tree() {
    let long = |k: usize| -> Rational { Rational::from(Integer::from(3 + 2 * k).pow(9000)) + 1 };
    compare(&square(3, |i, j| real(long(i + 2 * j))));
    compare(&square(2, |i, j| Complex { re: long(i + j).recip(), im: -long(j) }));
}

/// Their determinants meet Hadamard's bound, for every remainder of its length by that of a prime.
#[test]
fn hadamard_matrices_need_every_prime() {
    for bits in 1..70 {
        let entry: Integer = (Integer::from(1) << bits) - 1;
        compare(&square(4, |i, j| {
            let sign = if (i & j).count_ones() % 2 == 0 { 1 } else { -1 };
            real(entry.clone() * sign + i32::from(i + j == 0))
        }));
    }
}

#[test]
fn a_prime_that_divides_a_denominator_or_a_pivot() {
    let first = [15 << 27, 27 << 26, 7 << 26].map(|k: u32| Integer::from(k + 1));
    let product: Integer = first.iter().product();
    compare(&square(3, |i, j| real(Rational::from((1 + i + j * j, first[(i * j) % 3].clone())))));
    compare(&square(4, |i, j| real(if i == j + 1 { product.clone() } else { (i + j).into() })));
}

#[test]
fn large_structured_matrices_have_their_known_polynomials() {
    let of = |size, entries: Vec<(usize, usize, i32)>, expected: &str| {
        let found = Reader::new().matrix_entries(size, entries).unwrap();
        assert_same(&found, &expected.parse().unwrap(), expected);
    };
    let all = |size| (0..size).flat_map(move |i| (0..size).map(move |j| (i, j)));
    of(10_000, vec![], "x^10000");
    of(10_000, (1..10_000).map(|k| (k, k - 1, 7)).collect(), "x^10000");
    of(300, all(300).filter(|(i, j)| i <= j).map(|(i, j)| (i, j, 2)).collect(), "(x - 2)^300");
    of(60, all(60).map(|(i, j)| (i, j, 1)).collect(), "x^59 * (x - 60)");
    of(101, (0..101).map(|k| (k, (k + 37) % 101, 1)).collect(), "x^101 - 1");
    of(2, vec![(0, 1, 5), (1, 0, 1), (0, 1, -3), (1, 1, 4), (1, 1, -4)], "x^2 - 2");
}

#[test]
fn threads_do_not_change_the_polynomial() {
    let mut random = Rng::with_seed(16);
    let entries: Vec<_> = (0..900).map(|k| (k / 30, k % 30, random.f64())).collect();
    let [one, three] = [1, 3].map(|n| Reader::new().threads(n).matrix_entries(30, entries.clone()));
    assert_same(&one.unwrap(), &three.unwrap(), "threads");
}

#[test]
fn every_question_is_about_the_eigenvalues() {
    let p = Polynomial::characteristic([[0, 1, 0], [-1, 0, 0], [5, 5, -2]]).unwrap();
    let count = encircle::count(&p, &Region::half_plane(HalfPlane::Left), &Options::new()).unwrap();
    assert_eq!((count.inside, count.boundary), (1, 2));
    let given = [(0, 1), (0, -1), (-2, 0)].map(|(re, im)| Candidate::new(Complex { re, im }));
    let report = encircle::check(&p, &given, None, &Tolerance::digits(30), &Options::new());
    assert_eq!(report.unwrap().verdict, Verdict::Pass);
}
