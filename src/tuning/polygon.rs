//! The Newton polygon: the upper hull of the points (k, log₂|aₖ|). It guides, and proves nothing.

use crate::trusted::algebra::{Exact, Term};
use crate::trusted::ball::Mag;

/// The vertices (k, log₂|aₖ|) of the hull, in rising k.
#[derive(Clone, Debug)]
pub(crate) struct Polygon(Vec<(usize, f64)>);

/// log₂ of the modulus near which the roots of the edge from `low` to `high` lie.
pub(crate) fn edge_radius(low: (usize, f64), high: (usize, f64)) -> f64 {
    (low.1 - high.1) / (high.0 - low.0) as f64
}

impl Polygon {
    /// From at least one point, in rising k.
    pub(crate) fn new(points: impl Iterator<Item = (usize, f64)>) -> Self {
        let mut hull: Vec<(usize, f64)> = Vec::new();
        for point in points {
            while matches!(hull[..], [.., a, b] if edge_radius(a, b) >= edge_radius(b, point)) {
                hull.pop();
            }
            hull.push(point);
        }
        Self(hull)
    }

    pub(crate) fn of(p: &Exact) -> Self {
        // A term no larger than one before it and one after it is under the hull, and most are.
        let terms = p.terms();

        let records = |side: &mut dyn Iterator<Item = &Term>| {
            let mut record = Mag::ZERO;
            let mut found = Vec::new();
            for term in side {
                if i64::from(term.bits()) + 1 > record.exponent() && term.size() > record {
                    record = term.size().value();
                    found.push((term.power, record.log2()));
                }
            }
            found
        };
        let (rising, falling) = (records(&mut terms.iter()), records(&mut terms.iter().rev()));
        let peak = rising.last().map_or(0, |vertex| vertex.0);
        Self::new(
            rising.into_iter().chain(falling.into_iter().rev().filter(|vertex| vertex.0 > peak)),
        )
    }

    pub(crate) fn vertices(&self) -> &[(usize, f64)] {
        &self.0
    }

    /// The vertex whose term is largest at the modulus r, given log₂ r.
    fn dominant(&self, log_radius: f64) -> (usize, f64) {
        let (mut low, mut high) = (0, self.0.len() - 1);
        while low < high {
            let middle = (low + high) / 2;
            if edge_radius(self.0[middle], self.0[middle + 1]) < log_radius {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        self.0[low]
    }

    /// log₂ of the largest |aₖ|·rᵏ, given log₂ r.
    pub(crate) fn largest_term(&self, log_radius: f64) -> f64 {
        let (power, size) = self.dominant(log_radius);
        if power == 0 { size } else { size + power as f64 * log_radius }
    }

    /// The ends of the edges whose roots have log₂ of their modulus between `least` and `most`.
    pub(crate) fn ends_between(&self, least: f64, most: f64) -> ((usize, f64), (usize, f64)) {
        (self.dominant(least), self.dominant(most))
    }

    /// An estimate of log₂ of the median modulus of the nonzero roots.
    pub(crate) fn median_radius(&self) -> f64 {
        let middle = self.0[0].0.midpoint(self.0[self.0.len() - 1].0);
        self.0
            .windows(2)
            .find(|edge| edge[1].0 > middle)
            .map_or(0.0, |edge| edge_radius(edge[0], edge[1]))
    }
}
