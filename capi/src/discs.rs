//! The proved discs of an answer.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use encircle::rug::float::Round;
use encircle::rug::{Float, Rational};
use encircle::{Decimal, Disc, Root};

use crate::answer::Answer;
use crate::input::{entry, required};
use crate::output::{clear, put, put_string};
use crate::status::{Report, Result, Status, guard};

/// What is known of the roots in one disc.
#[repr(C)]
pub enum Kind {
    /// One root, of multiplicity 1.
    Simple = 0,
    /// One root, of a higher multiplicity.
    Multiple = 1,
    /// Several roots, which may or may not differ.
    Cluster = 2,
}

/// Whether the roots in one disc are real.
#[repr(C)]
pub enum Real {
    /// None of them is.
    No = 0,
    /// All of them are.
    Yes = 1,
    /// Neither is proved.
    Undecided = 2,
}

/// Where the roots of one disc lie in the region.
#[repr(C)]
pub enum Location {
    /// No region was given.
    None = 0,
    /// In the interior.
    Inside = 1,
    /// Exactly on the boundary.
    Boundary = 2,
    /// On either side of the boundary, or on it.
    Undecided = 3,
}

fn root(answer: Option<&Answer>, index: usize) -> Result<&Root> {
    entry(required(answer, "answer")?.roots()?, index, "disc")
}

/// The nearest double, if it is finite, and a bound on its distance.
fn rounded(part: &Decimal) -> Option<(f64, Rational)> {
    let double = part.to_f64();
    // Far below the doubles, the exact value would be a very long fraction.
    if double == 0.0 && !part.is_zero() {
        return Some((double, Rational::from(1) >> 1075_u32));
    }
    Some((double, (Rational::from_f64(double)? - part.to_rational()).abs()))
}

/// A disc in finite doubles that holds this one: |z − c′| ≤ r + |Re(c − c′)| + |Im(c − c′)| whenever
/// |z − c| ≤ r. The sum is exact, and is rounded up.
fn in_doubles(disc: &Disc) -> Option<[f64; 3]> {
    let ((re, re_error), (im, im_error)) = (rounded(disc.re())?, rounded(disc.im())?);
    let radius = match rounded(disc.radius())? {
        (0.0, bound) => bound,
        _ => disc.radius().to_rational(),
    };
    let reach = radius + re_error + im_error;
    let (reach, _) = Float::with_val_round(f64::MANTISSA_DIGITS, &reach, Round::Up);
    let radius = reach.to_f64_round(Round::Up);
    radius.is_finite().then_some([re, im, radius])
}

/// The closed disc |z - (re + im i)| <= radius, in exact decimals such as "-1.25" or "3e-20". This is
/// the proved statement.
#[unsafe(no_mangle)]
pub extern "C" fn encircle_disc_strings(
    answer: Option<&Answer>,
    index: usize,
    mut re: Option<&mut MaybeUninit<*mut c_char>>,
    mut im: Option<&mut MaybeUninit<*mut c_char>>,
    mut radius: Option<&mut MaybeUninit<*mut c_char>>,
) -> Status {
    guard(|| {
        clear([&mut re, &mut im, &mut radius]);
        let disc = root(answer, index)?.disc();
        put_string(re, disc.re());
        put_string(im, disc.im());
        put_string(radius, disc.radius());
        Ok(())
    })
}

/// A disc in doubles that holds the proved one: its radius covers the rounding of the centre. Being
/// larger, it may meet other discs and hold their roots too. The status is LIMIT if a part overflows.
#[unsafe(no_mangle)]
pub extern "C" fn encircle_disc_doubles(
    answer: Option<&Answer>,
    index: usize,
    re: Option<&mut MaybeUninit<f64>>,
    im: Option<&mut MaybeUninit<f64>>,
    radius: Option<&mut MaybeUninit<f64>>,
) -> Status {
    guard(|| {
        let parts = in_doubles(root(answer, index)?.disc()).ok_or_else(|| {
            let cause = format!("disc {index} is past the range of doubles: ask for its strings");
            Report::new(Status::Limit, cause)
        })?;
        [re, im, radius].into_iter().zip(parts).for_each(|(out, part)| put(out, part));
        Ok(())
    })
}

/// The exact number of roots in a disc, with multiplicity, and what else is proved of them.
#[unsafe(no_mangle)]
pub extern "C" fn encircle_disc_contents(
    answer: Option<&Answer>,
    index: usize,
    count: Option<&mut MaybeUninit<u64>>,
    kind: Option<&mut MaybeUninit<Kind>>,
    real: Option<&mut MaybeUninit<Real>>,
    location: Option<&mut MaybeUninit<Location>>,
) -> Status {
    guard(|| {
        let root = root(answer, index)?;
        let sort = match root.kind() {
            encircle::Kind::Simple => Kind::Simple,
            encircle::Kind::Multiple => Kind::Multiple,
            _ => Kind::Cluster,
        };
        let is_real = match root.is_real() {
            Some(false) => Real::No,
            Some(true) => Real::Yes,
            None => Real::Undecided,
        };
        let place = match root.location() {
            None => Location::None,
            Some(encircle::Location::Inside) => Location::Inside,
            Some(encircle::Location::Boundary) => Location::Boundary,
            Some(encircle::Location::Undecided) => Location::Undecided,
        };
        put(count, root.count());
        put(kind, sort);
        put(real, is_real);
        put(location, place);
        Ok(())
    })
}
