//! Degrees at which ring models, the tree and threads take part.

use encircle::rug::{Complex, Float};
use encircle::{Options, Polynomial};

use crate::{assert_well_formed, solve};

fn random_coefficients(degree: usize, seed: u64) -> Vec<i32> {
    let mut random = fastrand::Rng::with_seed(seed);
    (0..=degree).map(|_| random.i32(..)).collect()
}

#[test]
fn discs_of_a_high_degree_hold_the_limits_of_newtons_iteration() {
    let coefficients = random_coefficients(7000, 1);
    let p = Polynomial::from_descending(&coefficients).unwrap();
    for digits in [10, 17] {
        let roots = encircle::roots(&p, &Options::new().digits(digits)).unwrap();
        assert_well_formed(&roots);
        for root in roots.iter().step_by(233) {
            let centre = crate::centre(root);
            let z = Complex::with_val(200, (centre.re, centre.im));
            let (mut value, mut slope) = (Complex::new(200), Complex::new(200));
            for &a in &coefficients {
                slope = slope * &z + &value;
                value = value * &z + a;
            }
            assert!(
                Float::with_val(64, (value / slope).abs_ref()) < root.disc().radius().to_rational()
            );
        }
    }
}

#[test]
fn sparse_input_of_a_high_degree_is_solved() {
    for (text, real) in [("x^5000 - 3x^7 + 1", 2), ("x^4096 - 1", 2), ("x^3001 - 1e300x^7 + 1", 3)]
    {
        let roots = solve(text, &Options::new());
        assert_eq!((roots.is_complete(), roots.len() as u64), (true, roots.degree()));
        assert_eq!(
            roots.iter().filter(|root| root.is_real() == Some(true)).count(),
            real,
            "{text}"
        );
    }
}

#[test]
fn the_answer_does_not_depend_on_threads_or_on_other_callers() {
    let easy = Polynomial::from_descending(random_coefficients(1700, 2)).unwrap();
    let hard: Polynomial = "(x + 1)^120 - 2x".parse().unwrap();
    let batch = [easy, hard];
    let answer = |threads| {
        let answers = encircle::roots_batch(&batch, &Options::new().threads(threads)).unwrap();
        answers.iter().flat_map(|roots| roots.to_vec()).collect::<Vec<_>>()
    };
    let alone = answer(1);
    assert_eq!(alone.len(), 1820);
    std::thread::scope(|scope| {
        for threads in [0, 2, 5] {
            let (answer, alone) = (&answer, &alone);
            scope.spawn(move || assert!(answer(threads) == *alone));
        }
    });
}
