//! The quadtree on its own, with the squares that it visits.

use super::extent::check_degree;
use super::leaves::Square;
use super::tree::{Allowance, Search, search};
use super::winding::extent_to_list;
use crate::driver::{Driver, Options};
use crate::error::Result;
use crate::solve::finish::Found;
use crate::trusted::answer::{Goal, Listing, Roots};
use crate::trusted::certify::Scope;
use crate::trusted::region::Region;
use crate::trusted::source::Polynomial;

const MOST_SQUARES: usize = 200_000;

/// The result of [`quadtree`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Quadtree {
    /// The roots that it found.
    pub roots: Roots,
    /// Its leaves, up to 200,000 of them.
    pub squares: Vec<Square>,
}

/// The roots in a region, or all of them, isolated by Weyl's quadtree and no other method.
///
/// It treats every polynomial as a black box. So a multiple root may be reported as a cluster,
/// where [`roots_in`](crate::roots_in) would decide.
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
    let (p, scope, driver) = (polynomial, Scope::of(region), &Driver::new(options)?);
    let allowance = Allowance { leaves: MOST_SQUARES >> u8::from(p.is_real()), ..Allowance::FULL };
    let (found, mut squares) = match extent_to_list(p, region, driver)? {
        Ok(extent) => {
            let Search { found, leaves, .. } = search(&extent, allowance, driver);
            (found, leaves)
        }
        Err(stop) => (Found::stopped(p, region, stop), Vec::new()),
    };
    check_degree(p, found.set.count())?;
    let Found { set, stop, .. } = found.finished(Some(&Goal::new(driver)), driver);
    if p.is_real() {
        let mirror = |square: &Square| Square { im: -square.im.clone(), ..square.clone() };
        squares.extend(squares.iter().map(mirror).collect::<Vec<_>>());
    }
    Ok(Quadtree { roots: Listing::new((p, &scope), set, stop, driver).into_roots(), squares })
}
