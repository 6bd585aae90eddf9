//! The real roots of several polynomials in one order, with the sign of each at each.
//! See `proofs/algebraic.md`.

use std::cmp::Ordering::{self, Equal};

use rug::Rational;

use super::approximate::width;
use super::compare::sorted;
use super::number::{Algebraic, STAGE, Solver};
use crate::driver::{Driver, Stop};
use crate::error::{Error, Result};
use crate::trusted::ball::Ball;
use crate::trusted::certify::{RootSet, Scope};
use crate::trusted::number::Number;
use crate::trusted::region::Region;
use crate::trusted::source::Polynomial;

/// One distinct real root in a [`SignTable`].
#[derive(Clone, Debug)]
pub struct SignRow {
    root: Algebraic,
    ends: [Rational; 2],
    multiplicities: Vec<u64>,
    signs: Vec<Ordering>,
}

/// The answer of [`isolate`](crate::isolate).
#[derive(Clone, Debug)]
pub struct SignTable {
    degrees: Vec<u64>,
    region: Region,
    rows: Vec<SignRow>,
    stop: Option<Stop>,
}

impl SignRow {
    /// The root.
    pub fn root(&self) -> &Algebraic {
        &self.root
    }

    /// The lower end of a closed interval that holds the root, and meets that of no other row.
    pub fn lower(&self) -> &Rational {
        &self.ends[0]
    }

    /// The upper end. It equals the lower one only if the root is rational.
    pub fn upper(&self) -> &Rational {
        &self.ends[1]
    }

    /// Its multiplicity in each polynomial.
    pub fn multiplicities(&self) -> &[u64] {
        &self.multiplicities
    }

    /// How each polynomial compares with 0 at the root.
    pub fn signs(&self) -> &[Ordering] {
        &self.signs
    }
}

impl SignTable {
    /// From the roots in a part of the real line that `roots` finds for each polynomial.
    pub(crate) fn new(
        (polynomials, region): (&[Polynomial], &Region),
        widest: impl Number,
        roots: impl Fn(&Polynomial) -> Result<Result<RootSet, Stop>>,
        (solver, driver): (Solver, &Driver),
    ) -> Result<Self> {
        let width = width(widest)?;
        if region.as_interval().is_none() {
            return Err(Error::invalid("a table of signs needs an interval or the real line"));
        } else if let Some(index) = polynomials.iter().position(|p| !p.is_real()) {
            return Err(Error::invalid(format!(
                "polynomial {} has no sign: its coefficients are not real, or cannot be proved real",
                index + 1
            )));
        }
        let sets = polynomials.iter().map(roots).collect::<Result<Vec<_>>>()?;
        let rows = || {
            let mut all = Vec::new();
            for (index, (set, p)) in sets.into_iter().zip(polynomials).enumerate() {
                let set = set?;
                assert!(set.covers_all_of(p, &Scope::Region(region.clone())));
                all.extend(
                    Algebraic::of_set(set, solver, driver)?
                        .into_iter()
                        .map(|(root, count)| (root, index, count)),
                );
            }
            let mut rows = merged(all, polynomials.len(), driver)?;
            polynomials
                .iter()
                .enumerate()
                .try_for_each(|(index, p)| add_signs(&mut rows, index, p, driver))?;
            add_intervals(&mut rows, region, width.as_ref(), driver).map(|()| rows)
        };
        let (rows, stop) = rows().map_or_else(|stop| (Vec::new(), Some(stop)), |rows| (rows, None));
        let degrees = polynomials.iter().map(Polynomial::degree).collect();
        driver.fitted().map(|()| Self { degrees, region: region.clone(), rows, stop })
    }

    /// The degree of each polynomial.
    pub fn degrees(&self) -> &[u64] {
        &self.degrees
    }

    /// The interval or line that was searched.
    pub fn region(&self) -> &Region {
        &self.region
    }

    /// One row for each distinct root there of any of the polynomials, in increasing order. There are
    /// none after a stop.
    pub fn rows(&self) -> &[SignRow] {
        &self.rows
    }

    /// The limit that stopped the search, if one did.
    pub fn stop(&self) -> Option<&Stop> {
        self.stop.as_ref()
    }
}

/// A row for each distinct root, given each with the index of its polynomial and its multiplicity there.
fn merged(
    roots: Vec<(Algebraic, usize, u64)>,
    columns: usize,
    driver: &Driver,
) -> Result<Vec<SignRow>, Stop> {
    let mut rows: Vec<SignRow> = Vec::new();
    for (root, index, count) in sorted(roots, &|a, b| a.0.order(&b.0, driver))? {
        if !rows.last().map_or(Ok(false), |last| last.root.is(&root, driver))? {
            let (ends, multiplicities) = (Default::default(), vec![0; columns]);
            rows.push(SignRow { root, ends, multiplicities, signs: vec![Equal; columns] });
        }
        rows.last_mut().expect("there is a row").multiplicities[index] = count;
    }
    Ok(rows)
}

/// One sign takes a value of p. It then changes at each root of odd multiplicity.
fn add_signs(
    rows: &mut [SignRow],
    index: usize,
    p: &Polynomial,
    driver: &Driver,
) -> Result<(), Stop> {
    let mut sign: Option<Ordering> = None;
    for row in rows {
        if row.multiplicities[index] == 0 {
            row.signs[index] = sign.map_or_else(|| row.root.sign_under(p, true, driver), Ok)?;
            sign = Some(row.signs[index]);
        } else if row.multiplicities[index] % 2 == 1 {
            sign = sign.map(Ordering::reverse);
        }
    }
    Ok(())
}

fn add_intervals(
    rows: &mut [SignRow],
    region: &Region,
    width: Option<&Rational>,
    driver: &Driver,
) -> Result<(), Stop> {
    for pair in rows.windows(2) {
        let [a, b] = [&pair[0].root.0, &pair[1].root.0];
        driver.double(STAGE, 0, |bits| {
            let distance = a.ball(bits, driver)? - b.ball(bits, driver)?;
            Ok(distance.widen(distance.radius().scale(1)).excludes_zero().then_some(()))
        })?;
    }
    let cost = 1000.0 * rows.first().map_or(0, |row| row.root.0.factor.length()) as f64;
    let tight = driver.map(rows.len(), cost, |k| rows[k].root.tight_interval(width, driver));
    let tight: Vec<[Rational; 2]> = tight.into_iter().collect::<Result<_, _>>()?;
    let room = |k: usize| {
        (0 < k && k < tight.len()).then(|| (tight[k][0].clone() - &tight[k - 1][1]) >> 1_u32)
    };
    let [mut range, _] = region.ranges();
    for (end, constant) in range.iter_mut().zip(&region.1) {
        end.take_if(|_| constant.is_some());
    }
    let [least, most] = range;
    for (k, row) in rows.iter_mut().enumerate() {
        let [lower, upper] = row.root.widened(&tight[k], width, [room(k), room(k + 1)]);
        row.ends = [
            least.iter().cloned().fold(lower, Rational::max),
            most.iter().cloned().fold(upper, Rational::min),
        ];
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::driver::with_driver;
    use crate::trusted::answer::algebraic::tests::stated;
    use crate::trusted::ball::Mag;

    /// A smaller ball around the same root may reach three radii from the old centre.
    #[test]
    fn neighbours_are_parted_so_far_that_no_later_balls_meet() {
        let root = |text, square: f64| {
            let roots = stated(text, [-square.sqrt(), square.sqrt()], Mag::two_to(-32));
            (roots.into_iter().find(|root| root.0.first.0.to_mp().re() > &0).unwrap(), 0, 1)
        };
        let roots =
            vec![root("x^2 - 2", 2.0), root("x^2 - 2 - 14/2^32", 2.0 + 14.0 * 0.5_f64.powi(32))];
        let mut rows = with_driver(|driver| merged(roots, 1, driver)).unwrap();
        with_driver(|driver| add_intervals(&mut rows, &Region::real_line(), None, driver)).unwrap();
        let [a, b] = [0, 1].map(|k| rows[k].root.0.root().ball.to_mp());
        assert!((a.radius() + b.radius()) * Mag::from_f64(3.0) < (a.mid() - b.mid()).lower());
    }
}
