//! The first guesses, from the values of an expression that is tighter than its coefficients.

use num_complex::Complex64;

use super::Hint;
use super::aberth::{NewtonStep, Role, Steps};
use super::coarse::{self, Charges};
use crate::driver::{Driver, Stop};
use crate::trusted::ball::{Ball, WideBall};
use crate::trusted::source::Polynomial;

/// Values are cheap here, so the charges are split until they stand for this many roots.
const FINEST: f64 = 16.0;
/// A step longer than 2 to this power says no more than that p′ is negligible.
const LONGEST_STEP: i64 = 150;

/// The Newton step at `points[i]` for each i of `targets`, in units of 2^scale.
pub(super) fn steps(
    p: &Polynomial,
    scale: i64,
    points: &[Complex64],
    targets: &[usize],
    driver: &Driver,
) -> Steps {
    driver.map_each(targets, 16, 60.0 * p.expression_length() as f64, |&i| {
        let point = WideBall::point(points[i], scale);
        // Plain doubles are far quicker, where they do not leave their range.
        let quick =
            p.plain_expression().map(|program| program.value_and_slope(&point.to_hardware()));
        let (value, slope) = match quick {
            Some((value, slope)) if value.is_finite() && slope.excludes_zero() => {
                (value.to_wide(), slope.to_wide())
            }
            _ => p.scaled_value_and_slope(&point),
        };
        let (size, slope) = (value.upper().exponent(), slope.mid().scale(scale));
        let unit = slope.upper().exponent().max(size - LONGEST_STEP);
        let slope =
            if slope.upper().exponent() < unit { Complex64::ONE } else { slope.in_units(unit) };
        NewtonStep::new(value.in_units(unit), slope, value.radius().scale(-unit).to_f64())
    })
}

/// Start points among the roots, in place of those on the circles of the Newton polygon.
pub(super) fn starts(
    p: &Polynomial,
    circles: &[Hint],
    scale: i64,
    driver: &Driver,
) -> Result<Option<Vec<Hint>>, Stop> {
    let both = |(point, paired): &Hint| {
        [Some(point.in_units(scale)), paired.then(|| point.conj().in_units(scale))]
    };
    let rough: Vec<Complex64> = circles.iter().flat_map(both).flatten().collect();
    let field = |charges: &Charges| {
        let targets = &Vec::from_iter(0..charges.points.len());
        let steps = steps(p, scale, &charges.points, targets, driver)?;
        Ok(Some(steps.into_iter().map(|newton| newton.step.inv()).collect()))
    };
    let spread = coarse::spread(&rough, (p.is_real(), FINEST), field, driver)?;
    Ok(spread.map(|mut iterates| {
        iterates.leave_axis(|_| 1e-2);
        let hint = |i: usize| {
            (WideBall::point(iterates.points[i], scale), iterates.roles[i] == Role::Leader)
        };
        iterates.movers().map(hint).collect()
    }))
}
