//! Roots that are proved through a known factor of a program.

use super::polynomial;
use crate::driver::with_driver;
use crate::trusted::ball::tests::bounds::disc;
use crate::trusted::ball::{Lower, Mag};
use crate::trusted::certify::Isolated;
use crate::trusted::certify::cover::Inclusions;
use crate::trusted::certify::newton::Correction;
use crate::trusted::source::Polynomial;

fn product(factors: &str) -> Polynomial {
    with_driver(|driver| polynomial(&format!("{factors}*(x^(10^9) + 7)")).factored(driver))
}

#[test]
fn a_group_is_one_root_only_of_a_factor_that_accounts_for_it() {
    let p = product("(x - 4)^2*(x - 8)^3");
    let is_attributed = |centre, (count, power), gap| {
        let ball = disc(centre, 0.0, Mag::from_f64(0.01)).into();
        let mut group =
            Isolated { gap: Lower::from_f64(gap), power, ..Isolated::new(&p, ball, count) };
        let outcome = with_driver(|driver| group.lend().attribute(driver)).unwrap();
        assert_eq!(outcome, !group.is_cluster());
        outcome
    };
    assert!(is_attributed(4.009, (2, 1), 1.0) && is_attributed(8.0, (3, 1), 1.0));
    assert!(!is_attributed(4.015, (2, 1), 1.0) && !is_attributed(4.0, (2, 1), 0.015));
    assert!([(3, 1), (5, 1), (2, 2)].iter().all(|&counts| !is_attributed(4.0, counts, 1.0)));
    assert!(!is_attributed(1.0, (5, 1), 1.0));
}

#[test]
fn a_root_that_two_factors_share_is_not_proved_alone() {
    let counts = |factors| {
        let p = product(factors);
        let correction = Correction::at(&p.factors()[1].0, &disc(4.0, 0.0, Mag::ZERO), 53);
        with_driver(|driver| {
            let set = Inclusions::of_corrections(&p, &[(correction, false)], driver)
                .isolate_singly(driver);
            Vec::from_iter(set.groups().map(Isolated::count))
        })
    };
    assert_eq!(counts("(x - 4)^2*(x - 8)^3"), [2]);
    assert!(counts("(x - 4)^2*(2x - 8)^3").is_empty());
}
