//! The number of roots in a region, with no use of a solver. See `proofs/exact-count.md`.

use rug::Rational;

use super::curve::Curve;
use super::turning::{Zeros, quarter_turns, zeros};
use super::{Locator, Outline, Place, real_roots};
use crate::answer::{HalfPlane, Region, Shape};
use crate::driver::{Driver, Stop};
use crate::number::Gaussian;
use crate::poly::algebra::{Moebius, Symmetry, squarefree_factors, symmetry};
use crate::poly::{Exact, Term};

/// The most bits, in all, that a polynomial may have after a change of variable.
const MAX_SIZE: u64 = 1 << 31;

/// Numbers of roots, with multiplicity.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Tally {
    pub(crate) inside: u64,
    pub(crate) boundary: u64,
}

impl Tally {
    /// The count for p = xᵐ·q(xᵏ) in a disc about 0, from that for q in [`Region::raised`].
    pub(crate) fn inflated(self, p: &Exact) -> Self {
        let stride = p.stride() as u64;
        Self {
            inside: stride * self.inside + p.zero_roots() as u64,
            boundary: stride * self.boundary,
        }
    }

    pub(crate) fn add(&mut self, place: Place, count: u64) {
        match place {
            Place::Inside => self.inside += count,
            Place::Boundary => self.boundary += count,
            Place::Outside => {}
        }
    }
}

/// Counts the roots of a nonzero p by the argument principle, after exact algebra has taken out
/// those on the boundary. The work grows like the cube of the degree.
pub(crate) fn count_exactly(p: &Exact, region: &Region, driver: &Driver) -> Result<Tally, Stop> {
    if let Some(tally) = by_real_roots(p, region, driver)? {
        return Ok(tally);
    }
    let stride = p.stride();
    if let Some(disc) = region.raised(stride) {
        return Ok(count_exactly(&p.deflated(stride), &disc, driver)?.inflated(p));
    }
    let mut total = Tally::default();
    for (factor, power) in squarefree_factors(p, driver)? {
        let tally = count_simple(&factor, &region.0, driver)?;
        total.inside += power * tally.inside;
        total.boundary += power * tally.boundary;
    }
    Ok(total)
}

/// The count in a region of the real line, where the real roots are cheap to isolate.
fn by_real_roots(p: &Exact, region: &Region, driver: &Driver) -> Result<Option<Tally>, Stop> {
    let Some(span) = region.real_span() else { return Ok(None) };
    let Some(roots) = real_roots(p, span, driver)? else { return Ok(None) };
    let (outline, mut tally) = (Outline::new(region), Tally::default());
    let locator = Locator::new(&outline, p);
    for found in roots {
        let Some(place) = locator.place(&found.root, driver)? else { return Ok(None) };
        tally.add(place, found.root.count());
    }
    Ok(Some(tally))
}

/// The count for a squarefree f.
fn count_simple(f: &Exact, shape: &Shape, driver: &Driver) -> Result<Tally, Stop> {
    let on_boundary = |boundary| Tally { inside: 0, boundary };
    let zero = Rational::ZERO;
    let axis = |curve, direction| {
        split_by(f, &curve, &Moebius::affine(direction, Gaussian::default()), driver)
    };
    match shape {
        Shape::Disc { centre, radius } if radius.is_zero() => {
            Ok(on_boundary(f.vanishes_at(centre).into()))
        }
        Shape::Disc { centre, radius } => in_disc(f, centre, radius, driver),
        Shape::Box { re, im } if re[0] == re[1] || im[0] == im[1] => {
            let ends = [0, 1].map(|k| Gaussian::new(&re[k], &im[k]));
            let zeros = on_segment(f, &ends, driver)?;
            Ok(on_boundary(zeros.between + zeros.at_ends))
        }
        Shape::Box { re, im } => in_box(f, re, im, driver),
        Shape::HalfPlane(side) => match side {
            HalfPlane::Upper => axis(Curve::Horizontal(zero.clone()), Gaussian::real(1)),
            HalfPlane::Lower => axis(Curve::Horizontal(zero.clone()), Gaussian::real(-1)),
            HalfPlane::Left => axis(Curve::Vertical(zero.clone()), Gaussian::new(0, 1)),
            HalfPlane::Right => axis(Curve::Vertical(zero.clone()), Gaussian::new(0, -1)),
        },
        Shape::RealLine => {
            let split = symmetry(f, &Curve::Horizontal(zero.clone()).conjugation(), driver)?;
            Ok(Tally { inside: on_line(&split.symmetric, driver)?, boundary: 0 })
        }
        Shape::Interval(ends) => {
            let zeros = on_segment(f, &ends.each_ref().map(Gaussian::real), driver)?;
            Ok(Tally { inside: zeros.between, boundary: zeros.at_ends })
        }
    }
}

fn substitute(map: &Moebius, p: &Exact, driver: &Driver) -> Result<Exact, Stop> {
    let length = u64::from(p.height_bits()) + p.top() as u64 * u64::from(map.bits() + 1);
    if length.saturating_mul(p.top() as u64) > MAX_SIZE {
        return Err(Stop::Undecidable("the polynomial is too large for an exact count".into()));
    }
    map.substitute(p, driver)
}

fn in_disc(
    f: &Exact,
    centre: &Gaussian,
    radius: &Rational,
    driver: &Driver,
) -> Result<Tally, Stop> {
    // t ↦ centre + radius·(1 + it)/(1 − it).
    let (i, r) = (Gaussian::new(0, 1), Gaussian::real(radius));
    let map = Moebius::new([&i * &(&r - centre), centre + &r, -i, Gaussian::real(1)]);
    split_by(f, &Curve::Circle { centre: centre.clone(), radius: radius.clone() }, &map, driver)
}

/// The count on one side of a curve. `map` takes the real line to the curve, and the upper half
/// plane to that side.
fn split_by(f: &Exact, curve: &Curve, map: &Moebius, driver: &Driver) -> Result<Tally, Stop> {
    let Symmetry { symmetric, rest } = symmetry(f, &curve.conjugation(), driver)?;
    let real = substitute(map, &symmetric, driver)?;
    let boundary = on_line(&real, driver)? + (symmetric.top() - real.top()) as u64;
    let mut excess = 0;
    for piece in line_pieces(&substitute(map, &rest, driver)?, driver)? {
        excess += quarter_turns(&piece, driver)?;
    }
    let doubled = (f.top() as u64 - boundary).saturating_add_signed(excess / 2);
    Ok(Tally { inside: doubled / 2, boundary })
}

/// q(st) and tⁿ·q(−s/t), which together show q on the whole real line as t runs over [−1, 1].
/// The scale s is a power of two near the mean size of the roots.
fn line_pieces(q: &Exact, driver: &Driver) -> Result<[Exact; 2], Stop> {
    let spread = i64::from(q.terms()[0].bits()) - i64::from(q.leading().bits());
    let shift = spread / (q.top() - q.zero_roots()).max(1) as i64;
    let (scale, zero) = (Gaussian::real(Rational::from(1) << shift as isize), Gaussian::default);
    let near = Moebius::affine(scale.clone(), zero());
    let far = Moebius::new([zero(), -scale, Gaussian::real(1), zero()]);
    Ok([substitute(&near, q, driver)?, substitute(&far, q, driver)?])
}

/// The number of real roots of a multiple of a real squarefree polynomial.
fn on_line(g: &Exact, driver: &Driver) -> Result<u64, Stop> {
    let [near, far] = line_pieces(&g.primitive(), driver)?;
    let near = zeros(&near, driver)?;
    Ok(near.between + near.at_ends + zeros(&far, driver)?.between)
}

/// f along a vertical or horizontal segment of positive length, as a real factor that has the
/// roots there and a factor that has none. Their product is a positive multiple of f/lc(f).
fn along(f: &Exact, [from, to]: &[Gaussian; 2], driver: &Driver) -> Result<[Exact; 2], Stop> {
    let curve = if from.im == to.im {
        Curve::Horizontal(from.im.clone())
    } else {
        Curve::Vertical(from.re.clone())
    };
    let Symmetry { symmetric, rest } = symmetry(f, &curve.conjugation(), driver)?;
    let half = Gaussian::real((1, 2));
    let map = Moebius::affine(&(to - from) * &half, &(to + from) * &half);
    let real = substitute(&map, &symmetric, driver)?;
    let phase: Term = real.leading().times(&symmetric.leading().times(&rest.leading()).conj());
    Ok([real.primitive(), substitute(&map, &rest, driver)?.times_term(&phase)])
}

fn on_segment(f: &Exact, ends: &[Gaussian; 2], driver: &Driver) -> Result<Zeros, Stop> {
    if ends[0] == ends[1] {
        return Ok(Zeros { between: 0, at_ends: f.vanishes_at(&ends[0]).into() });
    }
    zeros(&along(f, ends, driver)?[0], driver)
}

/// Seen from a root, the edges that it is not on span four right angles if it is inside, two if it
/// is on an edge, one if it is at a corner, and none in all if it is outside.
fn in_box(
    f: &Exact,
    re: &[Rational; 2],
    im: &[Rational; 2],
    driver: &Driver,
) -> Result<Tally, Stop> {
    let corner = |k: usize| Gaussian::new(&re[k.div_ceil(2) % 2], &im[k / 2 % 2]);
    let (mut quarters, mut on_edges, mut at_ends) = (0, 0, 0);
    for k in 0..4 {
        let [real, rest] = along(f, &[corner(k), corner(k + 1)], driver)?;
        let zeros = zeros(&real, driver)?;
        quarters += quarter_turns(&rest, driver)?;
        on_edges += zeros.between;
        at_ends += zeros.at_ends;
    }
    let at_corners = at_ends / 2;
    let inside = (quarters as u64 - 2 * on_edges - at_corners) / 4;
    Ok(Tally { inside, boundary: on_edges + at_corners })
}
