//! Batches of one degree, against planted roots and the answers for one polynomial at a time.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use encircle::rug::Rational;
use encircle::{
    Cancel, Candidate, Complex64, ErrorKind, HalfPlane, Number, Options, Polynomial, Region,
    RootArray, Rows, Stop, Tolerance, Verdict, check_array, count_array, roots_array,
};
use fastrand::Rng;

fn exact(x: f64) -> Rational {
    Rational::from_f64(x).unwrap()
}

/// Asserts all that a complete row states, against the same polynomial solved to 60 digits.
fn assert_row(array: &RootArray, index: usize, row: &[impl Number], digits: i32) {
    let (p, degree) = (Polynomial::from_descending(row).unwrap(), row.len() - 1);
    let truth = encircle::roots(&p, &Options::new().digits(60)).unwrap();
    assert!(array.complete()[index], "{p}");
    let centres = &array.centres()[index * degree..][..degree];
    let discs: Vec<_> = centres.iter().zip(&array.radii()[index * degree..]).collect();
    assert!(centres.is_sorted_by_key(|z| (z.re, z.im)), "{p}");
    for &(centre, &radius) in &discs {
        let is_within = |re: Rational, im: Rational, reach: Rational| {
            (re - exact(centre.re)).square() + (im - exact(centre.im)).square() <= reach.square()
        };
        let held = truth.iter().filter(|root| {
            let [re, im] = [root.disc().re(), root.disc().im()].map(|part| part.to_rational());
            is_within(re, im, exact(radius) + root.disc().radius().to_rational())
        });
        let meeting = discs.iter().filter(|(other, reach)| {
            is_within(exact(other.re), exact(other.im), exact(radius) + exact(**reach))
        });
        let listed = discs.iter().filter(|other| **other == (centre, &radius)).count();
        assert_eq!(held.map(|root| root.count()).sum::<u64>(), listed as u64, "{p}");
        assert_eq!(meeting.count(), listed, "{p}");
        assert!(radius <= 10_f64.powi(-digits).max(f64::EPSILON) * centre.norm(), "{p}");
        let is_real = row.iter().all(|a| Candidate::new(a).to_complex64().im == 0.0);
        assert!(!is_real || discs.contains(&(&centre.conj(), &radius)), "{p}");
    }
}

/// Rows of small integers, which often have repeated roots and roots on an axis, or of doubles.
fn drawn(random: &mut Rng, count: usize, degree: usize) -> Vec<Complex64> {
    let mut values = Vec::new();
    for row in 0..count {
        let scale = 2_f64.powi([0, 0, 0, 0, 25, -25, 0][row % 7]);
        for column in 0..=degree {
            let mut part =
                || if row % 2 == 0 { random.i8(-2..=2).into() } else { random.f64() - 0.5 };
            let value = Complex64::new(part(), part() * f64::from(row % 3 == 0));
            let value = if column == 0 && value.re == 0.0 { value + 1.0 } else { value };
            values.push(value * scale.powi(column as i32));
        }
    }
    values
}

#[test]
fn each_row_is_enclosed_as_it_states() {
    let mut random = Rng::with_seed(1);
    for (degree, count) in [(1, 30), (2, 70), (3, 131), (5, 67), (7, 21), (8, 21), (32, 5), (33, 3)]
    {
        let values = drawn(&mut random, count, degree);
        let digits = [0, 10, 15, 16][degree % 4];
        let rows = Rows::from_descending(&values, degree).unwrap();
        let array = roots_array(&rows, &Options::new().digits(digits as u32)).unwrap();
        values
            .chunks(degree + 1)
            .enumerate()
            .for_each(|(k, row)| assert_row(&array, k, row, digits));
    }
}

#[test]
fn numbers_that_are_no_doubles_keep_their_values() {
    fn assert_one(row: &[impl Number + Sync]) -> RootArray {
        let rows = Rows::from_descending(row, row.len() - 1).unwrap();
        let array = roots_array(&rows, &Options::new().digits(15)).unwrap();
        assert_row(&array, 0, row, 15);
        array
    }
    // In doubles, the first would have a double root.
    let k = (1_i64 << 30) + 1;
    assert!(assert_one(&[1, -2 * k, k * k + 1]).centres()[1].im == 1.0);
    assert_one(&[1, (1_u64 << 53) + 1]);
    assert_one(&[0.1_f32, 0.7, 1e-40]);
    assert_one(&[(1, 1), (-1, 5), (1, 100)].map(Rational::from));
    assert_one(&[(1, 1), (-3, 4), (1, 8)].map(Rational::from));
    // Roots that doubles cannot part share a disc: 1/3 ± 2⁻¹⁰⁰, and 1/3 ± 2⁻¹⁰⁰·i.
    for sign in [-1, 1] {
        let constant = Rational::from((1, 9)) + (Rational::from(sign) >> 200_u32);
        let array = assert_one(&[Rational::from(1), Rational::from((-2, 3)), constant]);
        assert_eq!(array.centres(), [Complex64::from(1.0 / 3.0); 2]);
    }
}

#[test]
fn a_bad_row_is_marked_and_stops_no_other() {
    let (nan, infinity) = (f64::NAN, f64::INFINITY);
    let bad = [[nan, 1.0, 1.0], [1.0, 1.0, -infinity], [0.0, 1.0, 1.0], [0.0; 3]];
    let beyond = [[1e-300, 1e300, 1.0], [1.0, 1e300, 1e-300]];
    let good = [[1.0, -3.0, 2.0], [1e-300, 1.0, 1.0], [5e-324, 0.0, 5e-324], [1e308, 0.0, 0.0]];
    let values = [&bad[..], &beyond, &good].concat().concat();
    let (rows, options) = (Rows::from_descending(&values, 2).unwrap(), Options::new());
    let array = roots_array(&rows, &options).unwrap();
    assert!(array.complete()[..6] == [false; 6] && array.stop().is_none());
    assert!(
        array.centres()[..12].iter().all(|z| z.is_nan()) && array.radii()[..12] == [infinity; 12]
    );
    good.iter().enumerate().for_each(|(k, row)| assert_row(&array, 6 + k, row, 16));

    let counts = count_array(&rows, &Region::disc(0, 1).unwrap(), &options).unwrap();
    assert!(counts.undecided()[..6] == [2, 2, 2, 2, 0, 0] && counts.inside()[4..6] == [1, 1]);
    assert!((0..10).all(|k| counts.complete()[k] == (k >= 4)));
    let checked = check_array(&rows, &[nan; 20], &Tolerance::digits(3), &options).unwrap();
    assert_eq!(checked.verdicts(), [&[Verdict::Undecided; 4][..], &[Verdict::Fail; 6]].concat());
}

#[test]
fn counts_and_verdicts_are_those_of_single_calls() {
    let (mut random, options) = (Rng::with_seed(2), Options::new());
    let regions = [
        Region::half_plane(HalfPlane::Left),
        Region::disc(0, 1).unwrap(),
        Region::interval(-1, "sqrt(2)".parse::<encircle::Constant>().unwrap()).unwrap(),
        Region::rectangle(-1, 1, 0, 0).unwrap(),
    ];
    let tolerances =
        [Tolerance::digits(8), Tolerance::absolute(0.5).unwrap(), Tolerance::digits(0)];
    for degree in 1..5 {
        let values = drawn(&mut random, 70, degree);
        let rows = Rows::from_descending(&values, degree).unwrap();
        let each = values.chunks(degree + 1).map(|row| Polynomial::from_descending(row).unwrap());
        let each: Vec<_> = each.collect();
        for region in &regions {
            let counts = count_array(&rows, region, &options).unwrap();
            let listed = encircle::roots_batch_in(&each, region, &options).unwrap();
            for (k, p) in each.iter().enumerate() {
                let count = encircle::count(p, region, &options).unwrap();
                assert_eq!(
                    (counts.inside()[k], counts.boundary()[k]),
                    (count.inside, count.boundary)
                );
                assert_eq!(listed[k].to_complex64().len() as u64, count.inside + count.boundary);
            }
            assert!(!counts.complete().contains(&false));
        }
        let mut candidates = roots_array(&rows, &options).unwrap().centres().to_vec();
        for row in candidates.chunks_mut(degree) {
            row[0] = [row[0] * (1.0 + 2e-8 * random.f64()), row[0] + random.f64(), row[degree - 1]]
                [random.usize(..3)];
            random.shuffle(row);
        }
        for tolerance in &tolerances {
            let checked = check_array(&rows, &candidates, tolerance, &options).unwrap();
            for ((p, row), verdict) in
                each.iter().zip(candidates.chunks(degree)).zip(checked.verdicts())
            {
                let row: Vec<_> = row.iter().map(Candidate::new).collect();
                assert_eq!(
                    encircle::check(p, &row, None, tolerance, &options).unwrap().verdict,
                    *verdict
                );
            }
        }
    }
}

#[test]
fn a_row_depends_on_neither_threads_nor_neighbours_nor_order() {
    let mut values = drawn(&mut Rng::with_seed(3), 1001, 4);
    let solve = |rows: encircle::Result<Rows>, threads| {
        let array = roots_array(&rows.unwrap(), &Options::new().threads(threads)).unwrap();
        Vec::from_iter(array.centres().iter().copied().zip(array.radii().iter().copied()))
    };
    let alone = solve(Rows::from_descending(&values, 4), 1);
    assert_eq!(alone, solve(Rows::from_descending(&values, 4), 3));
    values.reverse();
    assert!(solve(Rows::from_ascending(&values, 4), 1).rchunks(4).eq(alone.chunks(4)));
}

#[test]
fn a_stop_keeps_the_rows_so_far() {
    let values = [1, 0, -2].repeat(1000);
    let (rows, cancel) = (Rows::from_descending(&values, 2).unwrap(), Cancel::new());
    let done = Arc::new(AtomicU64::new(0));
    let (flag, seen) = (cancel.clone(), Arc::clone(&done));
    let options = Options::new().threads(1).cancel(&cancel).progress(move |progress| {
        seen.store(progress.done, Ordering::Relaxed);
        flag.cancel();
    });
    let array = roots_array(&rows, &options).unwrap();
    let done = done.load(Ordering::Relaxed) as usize;
    assert!(array.stop() == Some(&Stop::Cancelled) && (1..1000).contains(&done));
    assert!((0..1000).all(|k| array.complete()[k] == (k < done)) && array.centres()[1999].is_nan());
    let counts =
        count_array(&rows, &Region::real_line(), &Options::new().timeout(Duration::ZERO)).unwrap();
    assert!(counts.stop() == Some(&Stop::Timeout) && counts.undecided() == [2; 1000]);
}

#[test]
fn odd_shapes_are_answered_or_refused() {
    let options = Options::new();
    let constants = Rows::from_ascending(&[3, 0], 0).unwrap();
    assert_eq!(roots_array(&constants, &options).unwrap().complete(), [true, false]);
    assert_eq!(
        count_array(&constants, &Region::real_line(), &options).unwrap().complete(),
        [true, false]
    );
    let checked = check_array(&constants, &[0.0; 0], &Tolerance::digits(3), &options).unwrap();
    assert_eq!(checked.verdicts(), [Verdict::Pass, Verdict::Undecided]);
    assert!(
        roots_array(&Rows::from_ascending(&[0.0; 0], 5).unwrap(), &options)
            .unwrap()
            .radii()
            .is_empty()
    );
    assert_eq!(Rows::from_ascending(&[1, 2, 3], 1).unwrap_err().kind(), ErrorKind::Invalid);
    assert_eq!(Rows::from_ascending(&[1], usize::MAX).unwrap_err().kind(), ErrorKind::Limit);
    assert!(roots_array(&constants, &Options::new().digits(17)).is_err());
    assert!(check_array(&constants, &[1], &Tolerance::digits(3), &options).is_err());
}

#[test]
fn real_roots_of_small_polynomials_are_the_real_ones_among_all() {
    let (mut random, options) = (Rng::with_seed(4), Options::new());
    for round in 0..400 {
        let lower = (0..1 + round % 7).map(|_| random.i32(-3..=3));
        let p = Polynomial::from_ascending(lower.chain([1 + round % 3])).unwrap();
        let mut all = encircle::algebraic_roots(&p, &options).unwrap();
        all.retain(|(root, _)| root.is_real());
        assert_eq!(encircle::real_roots(&p, &options).unwrap(), all, "{p}");
    }
}
