//! Finding, counting and isolating roots.

use std::mem::MaybeUninit;

use encircle::Number;

use crate::answer::{Answer, ask};
use crate::input::{Text, array, required};
use crate::options::{Options, search};
use crate::polynomial::Poly;
use crate::region::Region;
use crate::status::{Report, Status};

/// The roots in `region`, or all roots if it is NULL, in disjoint discs that each hold a proved number
/// of them. The discs are ordered by real part, and then by imaginary part.
#[unsafe(no_mangle)]
pub extern "C" fn encircle_roots(
    out: Option<&mut MaybeUninit<*mut Answer>>,
    poly: Option<&Poly>,
    region: Option<&Region>,
    options: Option<&Options>,
) -> Status {
    ask(out, || {
        let (polynomial, options) = (&required(poly, "poly")?.polynomial, &search(options));
        Ok(Answer::Roots(match region {
            Some(Region(region)) => encircle::roots_in(polynomial, region, options)?,
            None => encircle::roots(polynomial, options)?,
        }))
    })
}

/// How many roots lie in `region`. encircle_answer_counts gives the numbers.
#[unsafe(no_mangle)]
pub extern "C" fn encircle_count(
    out: Option<&mut MaybeUninit<*mut Answer>>,
    poly: Option<&Poly>,
    region: Option<&Region>,
    options: Option<&Options>,
) -> Status {
    ask(out, || {
        let (poly, Region(region)) = (required(poly, "poly")?, required(region, "region")?);
        Ok(Answer::Count(encircle::count(&poly.polynomial, region, &search(options))?))
    })
}

/// A table with a row for each distinct real root of any of the `length` polynomials, in increasing
/// order, and the sign of each polynomial there. An incomplete table has no rows.
///
/// `region` is an interval, or NULL for the real line. `width` is a decimal or a fraction that bounds
/// the interval of each row, or NULL for isolation alone. The coefficients must be real, and exact or
/// algebraic. A quotient is refused.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn encircle_isolate(
    out: Option<&mut MaybeUninit<*mut Answer>>,
    polys: *const Option<&Poly>,
    length: usize,
    region: Option<&Region>,
    width: Text,
    options: Option<&Options>,
) -> Status {
    ask(out, || {
        let mut polynomials = Vec::new();
        // SAFETY: the header asks for `length` pointers.
        for (k, &poly) in unsafe { array(polys, length, "polys") }?.iter().enumerate() {
            let poly = required(poly, format_args!("polys[{k}]"))?;
            if poly.is_quotient {
                let advice = "give its numerator and its divisor as two polynomials";
                return Err(Report::invalid(format_args!("polys[{k}] is a quotient: {advice}")));
            }
            polynomials.push(poly.polynomial.clone());
        }
        let region = region.map_or_else(encircle::Region::real_line, |region| region.0.clone());
        let width = (!width.is_null()).then(|| width.number("width")).transpose()?;
        let width = width.as_ref().map_or(&f64::INFINITY as &dyn Number, |width| width);
        Ok(Answer::Signs(encircle::isolate(&polynomials, &region, width, &search(options))?))
    })
}
