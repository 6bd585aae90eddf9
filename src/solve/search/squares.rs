//! The quadtree on its own, with the squares that it visits.

use rug::{Complete, Integer};

use super::cell::{Cell, Grid};
use super::goal::Goal;
use super::tree::{Allowance, Tree};
use super::{answer, conclude, refuse_too_many};
use crate::driver::{Driver, Options};
use crate::error::Result;
use crate::trusted::answer::{Region, Roots};
use crate::trusted::certify::boundary::Outline;
use crate::trusted::number::Decimal;
use crate::trusted::source::{Evaluate, Polynomial};

const MOST_SQUARES: usize = 200_000;

/// A leaf of the quadtree: a square that the search did not divide.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Square {
    /// The real part of the centre.
    pub re: Decimal,
    /// The imaginary part of the centre.
    pub im: Decimal,
    /// Half the length of a side.
    pub half_side: Decimal,
    /// Whether it is proved to hold no root.
    pub root_free: bool,
}

impl Square {
    pub(super) fn new(grid: &Grid, cell: &Cell, root_free: bool) -> Self {
        let exponent = grid.exponent - 1;
        let power = exponent.unsigned_abs() as u32;
        let unit = Integer::u_pow_u(if exponent < 0 { 5 } else { 2 }, power).complete();
        let decimal = |multiple: Integer| Decimal::new(multiple * &unit, exponent.min(0));
        let [re, im] = grid.multiples(cell.at.map(|index| 2 * index + 1)).map(decimal);
        Self { re, im, half_side: decimal(1.into()), root_free }
    }
}

/// The result of [`quadtree`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Quadtree {
    /// The roots that it found.
    pub roots: Roots,
    /// Its leaves, up to 200,000 of them.
    pub squares: Vec<Square>,
}

/// The roots in a region, or all of them, by Weyl's quadtree and no other method.
///
/// It treats every polynomial as a black box. So a multiple root may be reported as a cluster, and
/// a root on the boundary as undecided, where [`roots_in`](crate::roots_in) would decide.
///
/// ```
/// use encircle::{Options, Polynomial, Region};
/// let p = Polynomial::from_descending([1, 0, 0, 0, -1, -1])?;
/// let tree = encircle::quadtree(&p, Some(&Region::disc(0, 1)?), &Options::new())?;
/// assert_eq!(tree.roots.len(), 2);
/// assert!(tree.squares.iter().any(|square| square.root_free));
/// # Ok::<(), encircle::Error>(())
/// ```
pub fn quadtree(
    polynomial: &Polynomial,
    region: Option<&Region>,
    options: &Options,
) -> Result<Quadtree> {
    let (p, driver) = (polynomial, &Driver::new(options)?);
    let extent = match refuse_too_many(p, region, driver)? {
        Ok(extent) => extent,
        Err(stop) => {
            let roots = answer(p, &[], region, Some(stop), driver)?;
            return Ok(Quadtree { roots, squares: Vec::new() });
        }
    };
    let (goal, outline) = (&Goal::new(driver), region.map(Outline::new));
    let allowance = Allowance { squares: MOST_SQUARES >> u8::from(p.is_real()), ..Allowance::FULL };
    let tree = Tree { p, outline: outline.as_ref(), goal, allowance, driver };
    let findings = tree.search(extent.squares(p.is_real()));
    let mut entries = conclude::locate_all(p, findings.groups, outline.as_ref(), goal, driver);
    conclude::refine_all(p, &mut entries, goal, driver);
    let mut squares = findings.squares;
    if p.is_real() {
        let mirror = |square: &Square| Square { im: -square.im.clone(), ..square.clone() };
        squares.extend(squares.iter().map(mirror).collect::<Vec<_>>());
    }
    Ok(Quadtree { roots: answer(p, &entries, region, findings.stop, driver)?, squares })
}
