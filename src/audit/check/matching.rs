//! A largest matching of candidates to roots, where a root takes as many as its multiplicity.
//!
//! The edges are never stored, so the memory is linear. See `proofs/matching.md`.

use std::collections::VecDeque;

use crate::driver::{Driver, Stop};

/// A bipartite graph between candidates and roots.
pub(super) trait Graph {
    /// Every root that has an edge to `candidate`, and maybe others.
    fn possible_neighbours(&self, candidate: usize) -> impl Iterator<Item = usize>;

    fn has_edge(&self, candidate: usize, root: usize) -> bool;

    /// A root that is `wanted` and has an edge to `candidate`.
    fn neighbour(&self, candidate: usize, wanted: impl Fn(usize) -> bool) -> Option<usize> {
        self.possible_neighbours(candidate)
            .find(|&root| wanted(root) && self.has_edge(candidate, root))
    }
}

#[derive(Clone)]
pub(super) struct Matching {
    /// The root of each candidate.
    pub(super) roots: Vec<Option<usize>>,
    /// How many more candidates each root can take.
    pub(super) room: Vec<u64>,
    /// The candidates of each root.
    holders: Vec<Vec<usize>>,
    /// Where each matched candidate stands among the holders of its root.
    places: Vec<usize>,
}

impl Matching {
    pub(super) fn new(candidates: usize, multiplicities: Vec<u64>) -> Self {
        Self {
            roots: vec![None; candidates],
            holders: vec![Vec::new(); multiplicities.len()],
            places: vec![0; candidates],
            room: multiplicities,
        }
    }

    pub(super) fn size(&self) -> usize {
        self.roots.iter().flatten().count()
    }

    /// Moves `candidate` to a root with room, and returns the root that it leaves.
    pub(super) fn assign(&mut self, candidate: usize, root: usize) -> Option<usize> {
        let left = self.roots[candidate].replace(root);
        if let Some(left) = left {
            let place = self.places[candidate];
            self.holders[left].swap_remove(place);
            if let Some(&moved) = self.holders[left].get(place) {
                self.places[moved] = place;
            }
            self.room[left] += 1;
        }
        self.places[candidate] = self.holders[root].len();
        self.holders[root].push(candidate);
        self.room[root] -= 1;
        left
    }

    /// Grows the matching along augmenting paths until the graph has no larger one.
    pub(super) fn complete(&mut self, graph: &impl Graph, driver: &Driver) -> Result<(), Stop> {
        // The candidate from which a search reached each root. A failed search leaves its marks,
        // since no later path can pass through those roots either.
        let mut reached_from = vec![None; self.room.len()];
        let mut open = self.room.iter().filter(|&&room| room > 0).count();
        for start in 0..self.roots.len() {
            if open == 0 || self.roots[start].is_some() {
                continue;
            }
            let (mut queue, mut marked) = (VecDeque::from([start]), Vec::new());
            while let Some(candidate) = queue.pop_front() {
                driver.check()?;
                if let Some(end) = graph.neighbour(candidate, |root| self.room[root] > 0) {
                    let mut left = self.assign(candidate, end);
                    while let Some((root, next)) = left.and_then(|i| Some((i, reached_from[i]?))) {
                        left = self.assign(next, root);
                    }
                    open -= usize::from(self.room[end] == 0);
                    marked.into_iter().for_each(|root: usize| reached_from[root] = None);
                    break;
                }
                for root in graph.possible_neighbours(candidate) {
                    if reached_from[root].is_none() && graph.has_edge(candidate, root) {
                        reached_from[root] = Some(candidate);
                        marked.push(root);
                        queue.extend(&self.holders[root]);
                    }
                }
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::driver::with_driver;

    impl Graph for Vec<Vec<bool>> {
        fn possible_neighbours(&self, candidate: usize) -> impl Iterator<Item = usize> {
            0..self[candidate].len()
        }

        fn has_edge(&self, candidate: usize, root: usize) -> bool {
            self[candidate][root]
        }
    }

    fn largest(edges: &[Vec<bool>], room: &mut [u64]) -> usize {
        let Some((first, rest)) = edges.split_first() else {
            return 0;
        };
        let mut best = largest(rest, room);
        for root in 0..room.len() {
            if first[root] && room[root] > 0 {
                room[root] -= 1;
                best = best.max(1 + largest(rest, room));
                room[root] += 1;
            }
        }
        best
    }

    #[test]
    fn is_as_large_as_exhaustive_search_finds() {
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..3000 {
            let mut room: Vec<u64> = (0..random.usize(..6)).map(|_| random.u64(1..3)).collect();
            let edges: Vec<Vec<bool>> = (0..random.usize(..9))
                .map(|_| room.iter().map(|_| random.u8(..3) == 0).collect())
                .collect();
            let mut matching = Matching::new(edges.len(), room.clone());
            with_driver(|driver| matching.complete(&edges, driver)).unwrap();
            assert_eq!(matching.size(), largest(&edges, &mut room));
            for (candidate, root) in matching.roots.iter().enumerate() {
                if let &Some(root) = root {
                    assert!(edges[candidate][root]);
                    room[root] = room[root].checked_sub(1).unwrap();
                }
            }
            assert_eq!(room, matching.room);
        }
    }
}
