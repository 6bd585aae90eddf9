//! Checks the roots that a solver in doubles finds for Wilkinson's polynomial, and then verifies
//! a stored answer.
//!
//!     cargo run --example check_another_solver

use encircle::{
    Answer, Candidate, Claim, Options, Outcome, Polynomial, Result, Tolerance, Verdict,
};

fn main() -> Result<()> {
    // (x − 1)(x − 2)…(x − 15), the constant first. Every coefficient is exactly a double.
    let mut coefficients = vec![1.0];
    for root in 1..=15 {
        coefficients.insert(0, 0.0);
        for power in 0..coefficients.len() - 1 {
            coefficients[power] -= f64::from(root) * coefficients[power + 1];
        }
    }
    let (polynomial, options) = (Polynomial::from_ascending(&coefficients)?, Options::new());

    let mut solver = aberth::AberthSolver::new();
    solver.epsilon = 1e-14;
    let candidates: Vec<_> = solver.find_roots(&coefficients).iter().map(Candidate::new).collect();

    let report = encircle::check(&polynomial, &candidates, None, &Tolerance::digits(10), &options)?;
    println!("{report}");
    assert_eq!(report.verdict, Verdict::Fail);

    // An answer stored as JSON can be proved again later, with none of the solver's code.
    let stored = encircle::roots(&polynomial, &options)?.to_json();
    let mut claim = Claim::from_json(stored.as_bytes())?;
    println!("{}", encircle::verify(&polynomial, &claim, &options)?);

    claim.roots[0].real = Some(false);
    let tampered = encircle::verify(&polynomial, &claim, &options)?;
    println!("{tampered}");
    assert_eq!(tampered.outcome, Outcome::False);
    Ok(())
}
