//! Weyl's quadtree, for black boxes, small regions and given discs.

mod alone;
mod cluster;
mod component;
mod extent;
mod leaves;
mod square;
mod tree;
mod winding;

pub use alone::{Quadtree, quadtree};
pub(super) use extent::{check_degree, extent, is_slow_to_bound};
pub use leaves::Square;
pub(super) use tree::{Allowance, Clusters, search, search_cluster, search_disc};
pub(super) use winding::{check_listable, count_by_winding, extent_to_list};
