//! Questions about many polynomials at once.

use super::{find, plan};
use crate::driver::{Driver, Need, Options};
use crate::error::{Error, Result};
use crate::guess::small;
use crate::trusted::answer::arrays::{CountArray, RootArray};
use crate::trusted::answer::{Listing, Roots};
use crate::trusted::region::Region;
use crate::trusted::source::Polynomial;
use crate::trusted::source::rows::Rows;

/// The most digits that can be asked of a centre in doubles.
const MOST_ARRAY_DIGITS: u32 = 16;
/// The general solver finds a row to this many, so that little but rounding is left in its radii.
const FALLBACK_DIGITS: u32 = 18;

/// [`roots`](crate::roots) of each polynomial, spread over the threads. Each has the time limit to
/// itself.
///
/// ```
/// use encircle::{Options, Polynomial};
/// let batch = [Polynomial::from_descending([1, 0, -2])?, Polynomial::from_descending([2, 1])?];
/// let answers = encircle::roots_batch(&batch, &Options::new())?;
/// assert_eq!((answers[0].len(), answers[1].len()), (2, 1));
/// # Ok::<(), encircle::Error>(())
/// ```
pub fn roots_batch(polynomials: &[Polynomial], options: &Options) -> Result<Vec<Roots>> {
    each(polynomials, None, options)
}

/// [`roots_in`](crate::roots_in) of each polynomial, as [`roots_batch`] gives all the roots.
///
/// ```
/// use encircle::{Options, Region};
/// let batch = ["x^2 - 2".parse()?, "x^2 + 2".parse()?];
/// let answers = encircle::roots_batch_in(&batch, &Region::real_line(), &Options::new())?;
/// assert_eq!((answers[0].len(), answers[1].len()), (2, 0));
/// # Ok::<(), encircle::Error>(())
/// ```
pub fn roots_batch_in(
    polynomials: &[Polynomial],
    region: &Region,
    options: &Options,
) -> Result<Vec<Roots>> {
    each(polynomials, Some(region), options)
}

fn each(batch: &[Polynomial], region: Option<&Region>, options: &Options) -> Result<Vec<Roots>> {
    let driver = Driver::new(options)?;
    let listed = |p: &Polynomial| {
        p.exact().filter(|_| region.is_none()).map_or(1, |p| (p.top() - p.zero_roots() + 1) as u64)
    };
    Need::Answers { roots: batch.iter().map(listed).sum(), digits: options.digits }.require()?;
    let answer =
        |i: usize| find(&batch[i], region, &Driver::new(options)?).map(Listing::into_roots);
    driver.map(batch.len(), 20_000.0, answer).into_iter().collect()
}

/// All the roots of each row, as proved discs whose centres and radii are doubles.
///
/// A complete row has radius ≤ 10^−digits·|centre| in each disc. At 16 digits, which are the most and
/// which the rounding of a centre may miss, the bound is 2⁻⁵²·|centre|. A row is marked as incomplete
/// if it has NaN, an infinity, a leading zero, or a root or radius beyond the range of doubles: the
/// least nonzero root is about 10^(digits − 307).
///
/// The time limit is for the whole batch. The cluster radius is not used.
///
/// ```
/// use encircle::{Options, Rows};
/// let rows = Rows::from_descending(&[1.0, 0.0, -2.0, 1.0, f64::NAN, 1.0], 2)?;
/// let roots = encircle::roots_array(&rows, &Options::new().digits(10))?;
/// assert_eq!(roots.complete(), [true, false]);
/// assert!(roots.centres()[1].re == 2_f64.sqrt() && roots.radii()[1] < 1e-15);
/// # Ok::<(), encircle::Error>(())
/// ```
pub fn roots_array(rows: &Rows, options: &Options) -> Result<RootArray> {
    let driver = &Driver::new(options)?;
    if options.digits > MOST_ARRAY_DIGITS {
        return Err(Error::limit(format!(
            "{} digits are past the {MOST_ARRAY_DIGITS} of an array of doubles: `roots_batch` gives more",
            options.digits
        )));
    }
    let inner = &Options { digits: FALLBACK_DIGITS, ..options.for_one_row() };
    let general = |p: &Polynomial| driver.nested(inner, |driver| find(p, None, driver));
    RootArray::new(rows, general, (small::of_each_lane, driver))
}

/// [`count`](crate::count) of each row. The time limit is for the whole batch.
///
/// ```
/// use encircle::{HalfPlane, Options, Region, Rows};
/// // s² + cs + 1 is stable if c > 0.
/// let rows = Rows::from_descending(&[1, -1, 1, 1, 0, 1, 1, 1, 1], 2)?;
/// let counts = encircle::count_array(&rows, &Region::half_plane(HalfPlane::Left), &Options::new())?;
/// assert!(counts.inside() == [0, 0, 2] && counts.boundary() == [0, 2, 0]);
/// # Ok::<(), encircle::Error>(())
/// ```
pub fn count_array(rows: &Rows, region: &Region, options: &Options) -> Result<CountArray> {
    let (driver, inner) = (&Driver::new(options)?, &options.for_one_row());
    let general =
        |p: &Polynomial| Ok(driver.nested(inner, |driver| plan::count(p, region, driver))?.0);
    CountArray::new((rows, region), general, (small::of_each_lane, driver))
}
