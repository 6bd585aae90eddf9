//! Pieces of the real line, and what a model proves of one. See `proofs/real-line.md`.

use super::series::Taylor;
use crate::trusted::ball::{Ball, Lower, Mag, Upper, WideBall};
use crate::trusted::certify::Isolated;
use crate::trusted::source::Polynomial;

/// Intervals narrower than this, beside their centre, are past the reach of doubles.
pub(super) const NARROWEST: f64 = 1.0 / (1_u64 << 44) as f64;

/// A closed interval of moduli.
#[derive(Clone, Copy, Debug)]
pub(super) enum Piece {
    /// From 2 to the first power up to 2 to the second, at least two octaves.
    Octaves([i64; 2]),
    /// (centre ± half)·2^exponent, within one octave.
    Part { centre: f64, half: f64, exponent: i64 },
}

impl Piece {
    pub(super) fn octaves(low: i64, high: i64) -> Self {
        match high - low {
            1 => Self::Part { centre: 1.5, half: 0.5, exponent: low },
            _ => Self::Octaves([low, high]),
        }
    }

    pub(super) fn ends(self) -> [Mag; 2] {
        match self {
            Self::Octaves(ends) => ends.map(Mag::two_to),
            Self::Part { centre, half, exponent } => {
                [centre - half, centre + half].map(|end| Mag::from_f64(end).scale(exponent))
            }
        }
    }

    pub(super) fn halves(self) -> [Self; 2] {
        match self {
            Self::Octaves([low, high]) => {
                let middle = (low + high).div_euclid(2);
                [Self::octaves(low, middle), Self::octaves(middle, high)]
            }
            Self::Part { centre, half, exponent } => [-0.5, 0.5].map(|step| Self::Part {
                centre: centre + step * half,
                half: half / 2.0,
                exponent,
            }),
        }
    }
}

/// A model about the modulus c, on a disc whose radius is between two bounds.
pub(super) type Local = (Mag, (Lower, Upper), Taylor);

/// Whether each half of a piece may have a root other than those of the group that is returned.
///
/// The `model` is about its centre. `beside(t)` gives one near that point of the first, on a disc that
/// holds the piece.
pub(super) fn judge(
    p: &Polynomial,
    (model, is_negative): (&Taylor, bool),
    beside: impl FnOnce(f64) -> Option<Local>,
) -> ([bool; 2], Option<Isolated>) {
    let open = model.root_free_halves().map(|free| !free);
    let guess = || model.lone_root().map(|t| (1, t)).or_else(|| model.lone_cluster());
    if open != [false; 2]
        && let Some((count, t)) = guess()
        && let Some((c, reach, model)) = beside(t)
        && let Some(radius) = model.group_radius(count)
    {
        let point = if is_negative { -WideBall::from_mag(c) } else { WideBall::from_mag(c) };
        let ball = point.widen(reach.1 * radius).into();
        let (gap, real) = (reach.0 * (Mag::ONE - radius), (count == 1).then_some(true));
        return ([false; 2], Some(Isolated { gap, real, ..Isolated::new(p, ball, count as u64) }));
    }
    (open, None)
}
