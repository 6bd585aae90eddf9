//! Refusing a job that cannot fit in memory, before its large allocations.
//!
//! A failed allocation ends the process, and in a container the kernel kills it. So each step that
//! may be large states its need once its method is chosen. Memory never changes an answer: a job
//! either runs as it would anywhere, or is refused.

use std::sync::atomic::Ordering::Relaxed;

use super::headroom::{Bound, freed_bytes};
use super::{Driver, Stop};
use crate::error::{Error, ErrorKind, Result};
use crate::trusted::number::with_default_float_mode;

/// A step below this many bytes is not worth the reading of the system's files.
const SMALL: f64 = 4e6;

/// The temporaries of any step, and the transforms of one long product, as complex numbers.
const STEP_NUMBERS: f64 = 14.0;

/// The memory is looked at whenever the steps have made results of 2 to this many more bits.
const LOOK_BITS: u32 = 23;

/// What a thread takes from each limit on the process. Its stack is 2 MiB, and glibc gives it an
/// arena of 64 MiB, of which only the part in use is data.
const THREAD_BYTES: [(Bound, u64); 2] = [(Bound::AddressSpace, 66 << 20), (Bound::Data, 8 << 20)];

/// What a step allocates beyond what it is given. Precisions are in bits.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Need {
    /// Reading a text of this length, with this many numbers in it.
    Reading { bytes: usize, numbers: usize },
    /// Exact coefficients, made from listed numbers.
    Terms(usize),
    /// Integers with this many bits in all.
    Integers { bits: f64 },
    /// A product of exact polynomials that stores this many bits.
    Product { bits: f64 },
    /// Balls around this many coefficients.
    Coefficients { count: u64, bits: u32 },
    /// The coefficients of a dense polynomial of this degree, in doubles.
    Doubles { degree: u64 },
    /// The images of polynomials of this degree modulo primes with this many bits in all.
    Residues { degree: u64, bits: u64 },
    /// Isolating this many roots. Unless the polynomial is sparse, ring models are made for
    /// `modelled` of them.
    Isolation { roots: u64, modelled: u64, real: bool },
    /// Refining this many roots and printing them.
    Digits { roots: u64, bits: f64 },
    /// One step that holds this many complex numbers at once.
    Step { numbers: u64, bits: u32 },
    /// This many complex numbers in limbs of doubles.
    Limbs { numbers: u64, bits: u32 },
    /// Taking this many radicals and printing them.
    Radicals { roots: u64, bits: u32 },
    /// Comparing this many stored discs with the roots.
    Proof { discs: usize, bits: u32 },
    /// Comparing this many given points or discs with the roots, or with each other.
    Matching(usize),
    /// A factor of this degree, or the model that it is split from.
    Factor { degree: u64, bits: u32 },
    /// Finished answers with this many roots in all.
    Answers { roots: u64, digits: u32 },
    /// The arrays that answer for this many rows.
    Arrays { rows: usize, row_bytes: usize },
}

impl Need {
    /// The numbers in a text are counted as its runs of digits, and only if it is long.
    pub(crate) fn reading(text: &[u8]) -> Self {
        let mut numbers = text.len() / 2;
        if (Self::Reading { bytes: text.len(), numbers }).bytes() > SMALL {
            let is_part = |byte: u8| byte.is_ascii_digit() || byte == b'.';
            numbers = text.windows(2).filter(|pair| is_part(pair[0]) && !is_part(pair[1])).count();
        }
        Self::Reading { bytes: text.len(), numbers }
    }

    /// Reading JSON, where each object takes the room of two numbers in a table.
    pub(crate) fn reading_json(text: &[u8]) -> Self {
        let objects = text.iter().filter(|&&byte| byte == b'{').count();
        Self::Reading { bytes: text.len() / 2, numbers: 2 * objects }
    }

    /// Each formula is fitted to measured peaks, and errs on the high side, by up to a half.
    fn bytes(self) -> f64 {
        match self {
            Self::Reading { bytes, numbers } => bytes as f64 + 260.0 * numbers as f64,
            Self::Terms(count) => 260.0 * count as f64,
            Self::Integers { bits } => 0.14 * bits,
            Self::Product { bits } => 0.55 * bits,
            Self::Coefficients { count, bits } => count as f64 * (300.0 + f64::from(bits) / 4.0),
            Self::Doubles { degree } => 260.0 * degree as f64,
            Self::Residues { degree, bits } => degree as f64 * (40.0 + bits as f64 / 8.0),
            Self::Isolation { roots, modelled, real } => {
                let (each, model) = if real { (520.0, 1300.0) } else { (700.0, 2700.0) };
                each * roots as f64 + model * modelled as f64
            }
            // Beside the roots themselves, one long product needs room for its transforms.
            Self::Digits { roots, bits } => bits * (0.55 * roots as f64 + 2.0),
            Self::Step { numbers, bits } => {
                f64::from(bits) * (0.25 * numbers as f64 + STEP_NUMBERS / 4.0)
            }
            Self::Limbs { numbers, bits } => numbers as f64 * (110.0 + 0.8 * f64::from(bits)),
            Self::Radicals { roots, bits } => roots as f64 * (520.0 + 0.55 * f64::from(bits)),
            Self::Proof { discs, bits } => discs as f64 * (820.0 + 0.8 * f64::from(bits)),
            Self::Matching(count) => 450.0 * count as f64,
            Self::Factor { degree, bits } => degree as f64 * (950.0 + 0.85 * f64::from(bits)),
            Self::Answers { roots, digits } => roots as f64 * (200.0 + 0.85 * f64::from(digits)),
            Self::Arrays { rows, row_bytes } => rows as f64 * (row_bytes as f64 + 2.0),
        }
    }

    /// Fails if the step cannot fit beside what the process holds now.
    pub(crate) fn require(self) -> Result<()> {
        with_default_float_mode(|| self.compare_with_headroom())
    }

    fn compare_with_headroom(self) -> Result<()> {
        let needed = self.bytes();
        if needed <= SMALL {
            return Ok(());
        }
        let known = Bound::ALL.into_iter().filter_map(|bound| Some((bound.headroom()?, bound)));
        let short = known.min_by_key(|pair| pair.0).filter(|&(left, _)| needed > left as f64);
        match short.map(|(left, bound)| ((left + freed_bytes()) as f64, bound)) {
            Some((left, bound)) if needed > left => {
                let (needed, left, bound) = (size(needed), size(left), bound.name());
                let cause =
                    format!("this needs about {needed} of memory, but {bound} leaves only {left}");
                Err(Error::new(ErrorKind::Memory, cause))
            }
            _ => Ok(()),
        }
    }
}

fn size(bytes: f64) -> String {
    if bytes < 1e9 { format!("{:.0} MB", bytes / 1e6) } else { format!("{:.1} GB", bytes / 1e9) }
}

impl Driver<'_> {
    /// Stops the whole search if a step cannot fit. [`Self::fitted`] then gives the error.
    pub(crate) fn reserve(&self, need: Need) -> Result<(), Stop> {
        self.largest_need.fetch_max(need.bytes() as u64, Relaxed);
        need.require().map_err(|error| stop(self.shortage.get_or_init(|| error)))
    }

    /// Reserves a step at a precision that no estimate foresaw. Results of such steps pile up, so
    /// every so often it asks for room for the next ones as well.
    pub(crate) fn reserve_step(&self, numbers: u64, bits: u32) -> Result<(), Stop> {
        let before = self.bits_made.fetch_add(bits.into(), Relaxed);
        let is_due = (before ^ (before + u64::from(bits))) >> LOOK_BITS != 0;
        let more = if is_due { (4 << LOOK_BITS) / u64::from(bits) } else { 0 };
        self.reserve(Need::Step { numbers: numbers + more, bits })
    }

    /// Fails if a step was refused. Every question ends with this.
    pub(crate) fn fitted(&self) -> Result<()> {
        self.shortage.get().cloned().map_or(Ok(()), Err)
    }

    /// How many threads fit in half the room that the job leaves, if the process has a limit.
    pub(super) fn threads_that_fit(&self) -> Option<usize> {
        *self.threads_that_fit.get_or_init(|| {
            let needed = self.largest_need.load(Relaxed);
            let fit = |(bound, each): (Bound, u64)| {
                usize::try_from(bound.headroom()?.saturating_sub(needed) / 2 / each).ok()
            };
            THREAD_BYTES.into_iter().filter_map(fit).min()
        })
    }
}

/// How a shortage ends the steps of a search.
pub(super) fn stop(shortage: &Error) -> Stop {
    Stop::Undecidable(shortage.to_string())
}
