//! The roots of a cluster that holds tighter clusters, from one Taylor expansion.
//!
//! Doubles show the outer roots of a cluster, and only noise around each cluster inside it. So a copy
//! of the expansion moves to that one, and narrows to its size. The step is short and the terms get
//! shorter, so this costs far less than new values of p.

use num_complex::Complex64;

use super::aberth::{Iterates, NewtonStep, Sample};
use super::expansion::{Expansion, NOISE_BITS};
use super::horner::samples;
use super::taylor::{self, STAGE};
use super::{Guess, absolute, start};
use crate::driver::{Driver, Rung, Stop};
use crate::trusted::algebra::Exact;
use crate::trusted::ball::{Arithmetic, Ball, DdBall, Mag, MpBall, WideBall};
use crate::trusted::evaluate::horner::Term;
use crate::tuning::Rough;
use crate::tuning::polygon::Polygon;

/// The highest order of an expansion. A shift costs its square.
const MAX_ORDER: usize = 160;
/// Among many other roots, an expansion pays only if its terms fall by this many bits each.
const LEAST_DECAY: f64 = 12.0;
/// The bits of a cluster's largest term that must be clear of noise.
const CLEAR_BITS: f64 = 64.0;
/// Smaller terms, relative to the largest, count as noise. Their squares are still doubles.
const RANGE_BITS: f64 = 450.0;
/// A point is done if it is this many times nearer to its root than to the next.
const SHARPNESS: f64 = (1_u64 << 34) as f64;
/// A cluster is this many bits smaller than its distance from the other roots.
const ISOLATION_BITS: f64 = 2.0;
/// The roots of a cluster are within this many times its size.
const REACH: f64 = 3.0;
const MAX_SWEEPS: usize = 80;
const MAX_STEPS: usize = 30;

/// Why an expansion gave no roots.
enum Failure {
    Noise,
    /// The roots do not fall into clusters, or doubles do not show how.
    Shapeless,
    Stopped(Stop),
}

/// A guess at each of the `count` roots within about 2^`size` of `centre`, which took so many `bits`
/// to find. There are none if the expansion would be long, or if they form no clear clusters.
pub(super) fn guesses(
    p: &Exact,
    centre: &MpBall,
    (count, size): (usize, f64),
    bits: u32,
    driver: &Driver,
) -> Result<Option<Vec<Guess>>, Stop> {
    let modulus = centre.upper();
    let unit = (size - modulus.log2()) as i64 + 3;

    // In p(c + c·w), each term is at most d·|w| times the bound on the one before.
    let decay = (-unit as f64 - (p.top() as f64).log2()).max(0.0);
    if count <= 2 || unit >= 0 || decay < LEAST_DECAY && p.top() > 3 * count {
        return Ok(None);
    }
    let found = driver.climb(STAGE, 2 * bits, |bits| {
        let order = count.max((f64::from(bits) / decay + 1.0).min(p.top() as f64) as usize);
        if order > MAX_ORDER {
            return Ok(Rung::Done(None));
        }
        driver.reserve_step((order * (4 + count)) as u64, bits)?;
        driver.record(STAGE, order as u64 + 1, bits);
        let expansion = Expansion::new(&taylor::relative(p, centre, order, bits, driver)?, unit);
        let mut found = Vec::with_capacity(count);
        match descend(expansion, count, &mut found, driver) {
            Ok(()) => Ok(Rung::Done(Some(found))),
            Err(Failure::Shapeless) => Ok(Rung::Done(None)),
            Err(Failure::Noise) => Ok(Rung::Double),
            Err(Failure::Stopped(stop)) => Err(stop),
        }
    });
    let placed = |guess: Guess| {
        let centre = centre.with_bits(centre.bits().max((64.0 - guess.gap.log2()) as u32));
        Guess {
            point: centre.plus(&centre.times(&guess.point.to_mp())).mid().into(),
            gap: guess.gap.times(modulus.value()),
            slope: guess.slope.map(|slope| slope - modulus.log2()),
            ..guess
        }
    };
    match found {
        // Each cluster on its own may take fewer bits.
        Err(Stop::MaxBits) => Ok(None),
        found => Ok(found?.map(|found| found.into_iter().map(placed).collect())),
    }
}

/// Moves to the mean of the `count` nearest roots, and narrows to them. Returns log₂ of about their
/// greatest distance from there, and of the least of the others.
fn focus(expansion: &mut Expansion, count: usize) -> Result<[f64; 2], Failure> {
    let mut bits = 64;
    for _ in 0..MAX_STEPS {
        let mut sizes = Vec::from_iter(expansion.terms().map(|a| a.upper().log2().max(NOISE_BITS)));
        sizes.resize(sizes.len().max(count + 2), NOISE_BITS);
        let radius = |j: usize| (sizes[j] - sizes[count]) / (count as f64 - j as f64);
        let outer = (count + 1..sizes.len()).map(radius).fold(f64::INFINITY, f64::min);
        // A single root may be at the very centre, and need only be told from the others.
        let least = if count == 1 { outer.min(0.0) - 8.0 } else { f64::NEG_INFINITY };
        let inner = (0..count).map(radius).fold(least, f64::max);
        if sizes[count] + inner.min(0.0) * count as f64 <= NOISE_BITS + CLEAR_BITS {
            return Err(Failure::Noise);
        } else if inner + ISOLATION_BITS > outer || inner > 0.0 {
            return Err(Failure::Shapeless);
        }
        let narrower = (-2.0 - inner).max(0.0).floor();
        expansion.narrow(narrower as i64);
        if count == 1 || radius(count - 1) < inner - 2.0 {
            return Ok([inner + narrower, outer + narrower]);
        }
        expansion.shift_to_mean(count, bits);
        bits *= 2;
    }
    Err(Failure::Shapeless)
}

/// Appends a guess at each of the `count` roots that are nearest to the centre.
fn descend(
    mut expansion: Expansion,
    count: usize,
    found: &mut Vec<Guess>,
    driver: &Driver,
) -> Result<(), Failure> {
    let [inner, outer] = focus(&mut expansion, count)?;
    let (scale, wide) = (inner.round() as i64, Vec::from_iter(expansion.terms()));
    let top = wide[count].upper().exponent() + scale * count as i64;
    let terms = Vec::from_iter(wide.iter().zip(0..).map(|(a, j)| a.in_units(top - scale * j)));
    let floor = (NOISE_BITS - top as f64).max(-RANGE_BITS).exp2();
    let Iterates { points, errors, .. } =
        solve(&terms, count, floor, driver).map_err(Failure::Stopped)?;
    if !points.iter().all(is_near) {
        return Err(Failure::Shapeless);
    }
    let horizon = (outer - scale as f64).min(8.0).exp2();
    let gap = |i: usize| {
        let others = points[..i].iter().chain(&points[i + 1..]);
        others.map(|z| (z - points[i]).l1_norm()).fold(horizon, f64::min)
    };
    let gaps = Vec::from_iter((0..count).map(gap));
    let rough = (0..count).filter(|&i| errors[i] * SHARPNESS >= gaps[i]);
    let mut groups = Vec::from_iter(rough.map(|i| (i, group(&points, i, errors[i]))));
    groups.sort_by_key(|(_, members)| std::cmp::Reverse(members.len()));
    // A real point is far cheaper, and one this near the axis is as good.
    let is_real = expansion.is_real();
    let flat =
        |z: Complex64, reach: f64| if is_real && z.im.abs() <= reach { z.re.into() } else { z };
    let mut is_taken = vec![false; count];
    for (seed, members) in groups {
        if is_taken[seed] {
            continue;
        }
        if members.is_empty() || members.iter().any(|&i| std::mem::replace(&mut is_taken[i], true))
        {
            return Err(Failure::Shapeless);
        }
        let mean = members.iter().map(|&i| points[i]).sum::<Complex64>() / members.len() as f64;
        let reach = members.iter().map(|&i| (points[i] - mean).l1_norm()).fold(0.0, f64::max);
        let centre = Some(middle(&terms, members.len(), flat(mean, reach))).filter(is_near);
        let mut part = expansion.clone();
        part.shift(&WideBall::point(centre.ok_or(Failure::Shapeless)?, scale).to_mp(), 56);
        descend(part, members.len(), found, driver)?;
    }
    let (unit, samples) = (expansion.unit + scale, samples(&stored(&terms), &points));
    found.extend((0..count).filter(|&i| !is_taken[i]).map(|i| {
        let offset = WideBall::point(flat(points[i], 4.0 * errors[i]), unit);
        Guess {
            point: absolute(Some(&expansion.centre), offset),
            paired: false,
            gap: Mag::from_f64(gaps[i]).scale(unit),
            slope: Some(samples[i].1.l1_norm().log2() + (expansion.last + top - unit) as f64),
        }
    }));
    Ok(())
}

fn is_near(z: &Complex64) -> bool {
    z.norm_sqr() < REACH * REACH
}

fn stored(terms: &[Complex64]) -> Vec<Term> {
    terms.iter().rev().map(|a| Term::new(&DdBall::from_f64(a.re, a.im, 53))).collect()
}

/// Points near the `count` least roots of Σ termsⱼ·zʲ, whose values are noise below `floor`.
fn solve(terms: &[Complex64], count: usize, floor: f64, driver: &Driver) -> Result<Iterates, Stop> {
    let sizes = terms[..=count].iter().map(|a| a.l1_norm().max(floor).log2());
    let starts = start::points(&Polygon::new(sizes.enumerate()), false, |j| terms[j].arg());
    let mut iterates = Iterates::new(starts.iter().map(|start| (start.0.in_units(0), false)));
    let step = |(value, slope, noise): Sample| NewtonStep::new(value, slope, noise + 2.0 * floor);
    let terms = stored(terms);
    let steps = |z: &[Complex64], at: &[usize]| {
        let points = Vec::from_iter(at.iter().map(|&i| z[i]));
        Ok(samples(&terms, &points).into_iter().map(step).collect())
    };
    iterates.converge(steps, MAX_SWEEPS, driver)?;
    Ok(iterates)
}

/// The points around `seed` that stand farthest apart from the rest, which are not all the points.
fn group(points: &[Complex64], seed: usize, error: f64) -> Vec<usize> {
    let distances = points.iter().map(|z| (z - points[seed]).norm_sqr());
    let mut order = Vec::from_iter(distances.zip(0..));
    order.sort_unstable_by_key(|point| point.0.to_bits());
    // On its own, the seed takes the room of its error.
    order[0].0 = (16.0 * error).powi(2);
    let jumps = order.windows(2).map(|pair| pair[1].0 / pair[0].0).zip(1..);
    let count = jumps.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(0, |jump| jump.1);
    order[..count].iter().map(|point| point.1).collect()
}

/// The centre of `count` close roots: the root of the last derivative that has one there.
fn middle(terms: &[Complex64], count: usize, mut z: Complex64) -> Complex64 {
    let mut binomial = 1.0;
    let derived = |(j, a): (usize, &Complex64)| {
        let term = a * binomial;
        binomial *= (j + count) as f64 / (j + 1) as f64;
        term
    };
    let derivative = stored(&Vec::from_iter(terms[count - 1..].iter().enumerate().map(derived)));
    for _ in 0..MAX_STEPS {
        let (value, slope, noise) = samples(&derivative, &[z])[0];
        if value.l1_norm() <= noise {
            break;
        }
        z -= NewtonStep::new(value, slope, noise).step;
    }
    z
}

#[cfg(test)]
mod tests {
    use rug::Rational;

    use super::*;
    use crate::driver::{Options, with_driver};
    use crate::trusted::number::Gaussian;
    use crate::trusted::source::Polynomial;

    /// Eight pairs around 1/3, each 2⁻³⁰ the size of the last, and the root 5.
    fn chain() -> (Polynomial, Vec<Gaussian>) {
        let (mut centre, mut roots) = (Rational::from((1, 3)), Vec::new());
        for level in 1..=8_u32 {
            let size: Rational = Rational::from((1, 7)) >> (30 * level);
            roots.extend([1, -1].map(|side| Gaussian::new(&centre, size.clone() * side)));
            centre += size;
        }
        let factors = roots.iter().map(|z| format!("(x - {} - ({})*i)*", z.re, z.im));
        ((String::from_iter(factors) + "(x - 5)").parse().unwrap(), roots)
    }

    fn of_chain(count: usize, driver: &Driver) -> Option<Vec<Guess>> {
        let centre = MpBall::from_f64(1.0 / 3.0, 0.0, 53);
        guesses(chain().0.exact().unwrap(), &centre, (count, -31.0), 600, driver).unwrap()
    }

    #[test]
    fn each_root_of_a_chain_gets_a_sharp_guess_and_its_gap() {
        let found = with_driver(|driver| of_chain(16, driver)).unwrap();
        assert_eq!(found.len(), 16);
        for (index, root) in chain().1.iter().enumerate() {
            let root = MpBall::from_gaussian(root, 400).into();
            let is_near =
                |guess: &&Guess| guess.point.offset_from(&root).upper() < guess.gap.scale(-30);
            let gap = found.iter().find(is_near).unwrap().gap.log2();
            assert!((gap + 30.0 * (index / 2 + 1) as f64 + 2.0).abs() < 2.0, "{index}: {gap}");
        }
    }

    #[test]
    fn a_wrong_count_or_too_few_bits_gives_no_guesses() {
        assert!(with_driver(|driver| of_chain(15, driver)).is_none());
        assert!(of_chain(16, &Driver::new(&Options::new().max_bits(1500)).unwrap()).is_none());
    }
}
