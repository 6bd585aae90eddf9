//! Keeping one of the groups that hold the same roots. See `proofs/quadtree.md`.

use super::Isolated;
use super::sweep::Sweep;
use crate::driver::Driver;

/// Drops each group that lies in another. The rest share no root.
///
/// Each ball must be narrow. Two balls are then disjoint, or the group with the larger gap holds
/// the other.
pub(in crate::trusted) fn distinct(groups: Vec<Isolated>, driver: &Driver) -> Vec<Isolated> {
    assert!(groups.iter().all(Isolated::is_narrow));
    let sweep = Sweep::new(groups.iter().map(Isolated::ball), driver);
    let mut kept = vec![true; groups.len()];
    for (i, a) in groups.iter().enumerate() {
        if !kept[i] {
            continue;
        }
        for j in sweep.meeting(&a.ball).filter(|&j| j > i) {
            let b = &groups[j];
            let is_smaller = b.ball.radius().value() < a.ball.radius().value();
            if kept[i] && kept[j] {
                kept[i] = !b.owns(&a.ball) || a.owns(&b.ball) && !is_smaller;
                kept[j] = !kept[i] || !a.owns(&b.ball);
            }
        }
    }
    groups.into_iter().zip(kept).filter_map(|(group, kept)| kept.then_some(group)).collect()
}
