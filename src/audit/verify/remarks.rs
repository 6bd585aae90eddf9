//! The members of a stored answer that the polynomial alone cannot prove.
//!
//! They must agree with the rest of the answer, and a verdict names each one that it leaves open.

use std::collections::BTreeSet;

use super::{Claim, ClaimedRoot, Fault, Outcome, Remarks, Verification, counted};
use crate::trusted::answer::Disc;
use crate::trusted::region::Location;

/// A verdict spells out this many unknown members, and counts the others.
const MOST_NAMED: usize = 12;

/// Some members that a verdict leaves open, and the words for them.
struct Gap {
    members: Vec<String>,
    words: String,
}

impl Claim {
    /// The verdict once it is proved: what it states, and what is left open.
    pub(super) fn proved(&self) -> Verification {
        let discs = counted(self.roots.len() as u64, "disjoint disc");
        let roots = counted(self.roots.iter().map(|root| root.count).sum(), "root");
        let rest = match (self.complete, &self.region) {
            (true, None) => "there are no others",
            (true, Some(_)) => "the region holds no others",
            (false, _) => "the answer does not claim to be complete",
        };
        let mut reason = format!("{roots} in {discs}, as stated; {rest}");
        let mut unchecked = Vec::new();
        for gap in gaps(self) {
            reason += if unchecked.is_empty() { ". What was not checked: " } else { "; " };
            reason += &gap.words;
            unchecked.extend(gap.members);
        }
        Verification { outcome: Outcome::Proved, reason, disc: None, unchecked }
    }

    /// Whether it states that every disc meets the goal. A refinement that ran to its end does,
    /// though it need not hold all the roots.
    pub(super) fn states_goal(&self) -> bool {
        self.complete || self.remarks.counts.is_some() && !self.remarks.stop
    }
}

fn is_unplaced(root: &ClaimedRoot) -> bool {
    root.location == Some(Location::Undecided)
}

/// Refutes an answer that contradicts itself. Its discs hold `total` roots.
pub(super) fn check(claim: &Claim, total: u64) -> Result<(), Fault> {
    if claim.complete && claim.remarks.stop {
        return Err(Fault::refuted("the answer is called complete, but has a `stop`"));
    }
    if let Some(i) = claim.roots.iter().position(is_unplaced).filter(|_| claim.complete) {
        return Err(
            Fault::refuted("its location is undecided, so the answer is not complete").at(i)
        );
    }
    check_refinement(claim, total).map_err(Fault::refuted)
}

/// The roots of a refinement are those of the given discs, which may overlap.
fn check_refinement(claim: &Claim, total: u64) -> Result<(), String> {
    let Remarks { stop, counts, refuted, .. } = &claim.remarks;
    let given = counts.as_deref().unwrap_or_default();
    let refuted = refuted.as_deref().unwrap_or_default();
    if let Some(i) = refuted.iter().find(|&&i| given.get(i).is_none_or(Option::is_none)) {
        return Err(format!("`refuted` has the index {i}, but `counts` has no number there"));
    } else if !refuted.is_sorted_by(|a, b| a < b) {
        return Err("the indices in `refuted` do not increase".into());
    }
    let most = given.iter().flatten().copied().max().unwrap_or(0);
    let sum: u128 = given.iter().flatten().map(|&count| u128::from(count)).sum();
    let held = counted(total, "root");
    if most > claim.degree {
        Err(format!("`counts` has {most}, but the degree is {}", claim.degree))
    } else if *stop || counts.is_none() {
        Ok(())
    } else if given.contains(&None) {
        Err("`counts` leaves a disc undecided, but the answer has no `stop`".into())
    } else if most > total {
        Err(format!("`counts` has {most}, but the discs hold {held}"))
    } else if sum < u128::from(total) {
        Err(format!("`counts` adds up to {sum}, but the discs hold {held}"))
    } else {
        Ok(())
    }
}

/// What is left open once the claim is proved.
fn gaps(claim: &Claim) -> Vec<Gap> {
    let (roots, remarks) = (&claim.roots, &claim.remarks);
    let is_ordered =
        roots.is_sorted_by_key(|ClaimedRoot { disc: Disc { re, im, .. }, .. }| (re, im));
    let has_clusters = roots.iter().any(ClaimedRoot::is_cluster);
    let known = [
        (
            !roots.is_empty() && claim.digits.is_none(),
            "digits",
            "the size of its discs, as it states no `digits`",
        ),
        (
            !roots.is_empty() && claim.digits.is_some() && !claim.states_goal(),
            "digits",
            "`digits`, which an incomplete answer need not reach",
        ),
        (
            has_clusters && claim.cluster_radius.is_none(),
            "cluster_radius",
            "the size of its clusters, as it has no `cluster_radius`",
        ),
        (
            has_clusters && claim.cluster_radius.is_some() && !claim.states_goal(),
            "cluster_radius",
            "the size of its clusters, which an incomplete answer does not bound",
        ),
        (roots.iter().any(is_unplaced), "location", "each `location` that it leaves undecided"),
        (!is_ordered, "order", "the order of its discs, which is not by `re` and then `im`"),
        (remarks.counts.is_some(), "counts", "`counts`, which needs the discs given to `refine`"),
        (remarks.refuted.is_some(), "refuted", "`refuted`, which needs those discs too"),
        (remarks.stop, "stop", "`stop`, which tells of the run"),
        (remarks.reason, "reason", "`reason`, which tells of the run"),
    ];
    let known = known.into_iter().filter(|(is_open, ..)| *is_open);
    let known =
        known.map(|(_, name, words)| Gap { members: vec![name.into()], words: words.into() });
    known.chain(unknown(&remarks.unknown)).collect()
}

fn unknown(members: &BTreeSet<String>) -> Option<Gap> {
    let quoted = |name: &String| format!("`{}`", name.escape_debug());
    let mut names: Vec<String> = members.iter().take(MOST_NAMED).map(quoted).collect();
    if members.len() > MOST_NAMED {
        names.push(format!("and {} more", members.len() - MOST_NAMED));
    }
    let words = format!("{}, which this release does not know", names.join(", "));
    (!members.is_empty()).then(|| Gap { members: members.iter().cloned().collect(), words })
}
