//! A guess at a rational root is taken only if the division is exact.

use super::*;

#[test]
fn a_linear_factor_must_leave_no_fraction_and_no_remainder() {
    let quotient = |p: [i32; 2], root| {
        let mut quotient = Vec::new();
        divide(&p.map(Integer::from), &root, &mut quotient).then_some(quotient)
    };
    assert_eq!(quotient([-3, 6], (1, 2)), Some(vec![3.into()]));
    assert_eq!(quotient([-3, 1], (1, 1)), None);
    // With 3/2 rounded down, the remainder would be 0.
    assert_eq!(quotient([-1, 3], (1, 2)), None);
}
