//! The block triangular form of a matrix, from the strong components of its graph.

use super::entries::{Entry, Matrix};

impl Matrix {
    /// The diagonal blocks, whose characteristic polynomials multiply to that of the matrix.
    pub(super) fn into_blocks(self) -> Vec<Self> {
        let components = self.strong_components();
        // For each index, its block and its index in that.
        let mut homes = vec![(0, 0); self.size];
        for (block, members) in components.iter().enumerate() {
            for (place, &index) in members.iter().enumerate() {
                homes[index] = (block, place);
            }
        }
        let empty = |members: &Vec<usize>| Self { size: members.len(), entries: Vec::new() };
        let mut blocks: Vec<Self> = components.iter().map(empty).collect();
        for Entry { row, column, value } in self.entries {
            let ((block, row), (other, column)) = (homes[row], homes[column]);
            assert!(block <= other, "no entry is below the diagonal blocks");
            if block == other {
                blocks[block].entries.push(Entry { row, column, value });
            }
        }
        blocks
    }

    /// Kosaraju's algorithm. The members of each component rise, so a band stays a band.
    fn strong_components(&self) -> Vec<Vec<usize>> {
        let mut forward = vec![Vec::new(); self.size];
        let mut backward = forward.clone();
        for entry in &self.entries {
            forward[entry.row].push(entry.column);
            backward[entry.column].push(entry.row);
        }
        let finished = search(forward, 0..self.size).concat();
        let mut components = search(backward, finished.into_iter().rev());
        components.iter_mut().for_each(|members| members.sort_unstable());
        components
    }
}

/// A depth-first search from each start that is not yet seen, with the vertices as it finishes them.
fn search(mut edges: Vec<Vec<usize>>, starts: impl Iterator<Item = usize>) -> Vec<Vec<usize>> {
    let mut seen = vec![false; edges.len()];
    let mut is_new = |vertex: usize| !std::mem::replace(&mut seen[vertex], true);
    let tree = |start| {
        let (mut path, mut finished) = (is_new(start).then(|| vec![start])?, Vec::new());
        while let Some(&vertex) = path.last() {
            match edges[vertex].pop() {
                Some(next) => path.extend(is_new(next).then_some(next)),
                None => finished.extend(path.pop()),
            }
        }
        Some(finished)
    };
    starts.filter_map(tree).collect()
}
