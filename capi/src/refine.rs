//! Refining given discs, and what each was proved to hold.

use std::mem::MaybeUninit;

use encircle::{Complex64, Disc};

use crate::answer::{Answer, ask};
use crate::input::{Text, array, entry, required};
use crate::options::{Options, search};
use crate::output::put;
use crate::polynomial::Poly;
use crate::status::{Report, Result, Status, guard};

/// The count of a given disc that is not decided.
const UNDECIDED: i64 = -1;

fn refined(
    poly: Option<&Poly>,
    discs: &[Disc],
    stated: Vec<Option<u64>>,
    options: Option<&Options>,
) -> Result<Answer> {
    let polynomial = &required(poly, "poly")?.polynomial;
    let mut refinement = encircle::refine(polynomial, discs, &search(options))?;
    refinement.stated = stated;
    let refuted = refinement.refuted();
    Ok(Answer::Refinement { refinement, refuted })
}

/// Refines the discs that `disc` makes of each three parts.
///
/// # Safety
///
/// Unless they are NULL, `parts` points to 3·`length` values and `counts` to `length`.
unsafe fn refined_from<T>(
    poly: Option<&Poly>,
    (parts, counts, length): (*const T, *const u64, usize),
    options: Option<&Options>,
    disc: impl Fn(&[T; 3]) -> Result<Disc>,
) -> Result<Answer> {
    // SAFETY: the caller answers for the length.
    let triples = unsafe { array(parts.cast::<[T; 3]>(), length, "discs") }?;
    // SAFETY: likewise.
    let counts = if counts.is_null() { &[] } else { unsafe { array(counts, length, "counts") }? };
    let discs = (triples.iter().enumerate())
        .map(|(k, triple)| disc(triple).map_err(|report| report.about(format_args!("disc {k}"))))
        .collect::<Result<Vec<_>>>()?;
    refined(poly, &discs, counts.iter().copied().map(Some).collect(), options)
}

/// The roots in `length` closed discs, each root once, to the digits of the options. `discs` has three
/// decimals for each: re, im and radius. Discs may overlap, hold several roots or have radius 0.
///
/// Nothing is taken on trust. `counts` states how many roots each disc holds, with multiplicity; NULL
/// states that each holds some. The status is REFUTED if that is proved false. The answer is complete
/// if it has all the roots in the given discs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn encircle_refine(
    out: Option<&mut MaybeUninit<*mut Answer>>,
    poly: Option<&Poly>,
    discs: *const Text,
    counts: *const u64,
    length: usize,
    options: Option<&Options>,
) -> Status {
    let disc = |[re, im, radius]: &[Text; 3]| {
        let decimal = |text: &Text, name| text.parse(name, str::parse);
        Ok(Disc::new(decimal(re, "re")?, decimal(im, "im")?, decimal(radius, "radius")?)?)
    };
    // SAFETY: the header asks for these lengths.
    ask(out, || unsafe { refined_from(poly, (discs, counts, length), options, disc) })
}

/// As encircle_refine, with three doubles for each disc.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn encircle_refine_doubles(
    out: Option<&mut MaybeUninit<*mut Answer>>,
    poly: Option<&Poly>,
    discs: *const f64,
    counts: *const u64,
    length: usize,
    options: Option<&Options>,
) -> Status {
    let disc = |&[re, im, radius]: &[f64; 3]| Ok(Disc::around(Complex64::new(re, im), radius)?);
    // SAFETY: the header asks for these lengths.
    ask(out, || unsafe { refined_from(poly, (discs, counts, length), options, disc) })
}

/// As encircle_refine, with the discs and counts of an earlier answer, which is left as it is. Roots
/// that it lacks are not looked for.
#[unsafe(no_mangle)]
pub extern "C" fn encircle_refine_answer(
    out: Option<&mut MaybeUninit<*mut Answer>>,
    poly: Option<&Poly>,
    earlier: Option<&Answer>,
    options: Option<&Options>,
) -> Status {
    ask(out, || {
        let roots = required(earlier, "earlier")?.roots()?;
        let (discs, stated): (Vec<_>, _) =
            roots.iter().map(|root| (root.disc().clone(), Some(root.count()))).unzip();
        refined(poly, &discs, stated, options)
    })
}

/// For a disc that was given to a refinement: the proved number of roots in it, or -1 if that is
/// undecided, and whether this refutes what was stated.
#[unsafe(no_mangle)]
pub extern "C" fn encircle_given_disc(
    answer: Option<&Answer>,
    index: usize,
    count: Option<&mut MaybeUninit<i64>>,
    is_refuted: Option<&mut MaybeUninit<bool>>,
) -> Status {
    guard(|| {
        let Answer::Refinement { refinement, refuted } = required(answer, "answer")? else {
            return Err(Report::invalid("this answer is no refinement"));
        };
        let held = entry(&refinement.counts, index, "given disc")?;
        // No degree is above 2⁶².
        put(count, held.map_or(UNDECIDED, u64::cast_signed));
        put(is_refuted, refuted.binary_search(&index).is_ok());
        Ok(())
    })
}
