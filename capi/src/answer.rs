//! What the answers to all questions have in common.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use encircle::{Answer as _, Count, Refinement, Roots, SignTable};

use crate::input::required;
use crate::output::{clear, create_with_remark, free, put, put_string};
use crate::status::{Report, Result, Status, guard};

/// The answer to any question. All that it states is proved, complete or not. An accessor that is
/// for another question gives INVALID.
pub enum Answer {
    Roots(Roots),
    Count(Count),
    Signs(SignTable),
    Refinement {
        refinement: Refinement,
        /// The indices of the refuted discs, in increasing order.
        refuted: Vec<usize>,
    },
}

/// Why an answer is incomplete.
#[repr(C)]
pub enum Stop {
    /// It is complete.
    None = 0,
    /// The time limit passed.
    Timeout = 1,
    /// The cancel flag was triggered.
    Cancelled = 2,
    /// A step needed more than the allowed precision.
    MaxBits = 3,
    /// The input does not settle the question, as uncertain coefficients may not.
    Undecidable = 4,
}

impl Answer {
    pub fn roots(&self) -> Result<&Roots> {
        match self {
            Self::Roots(roots) => Ok(roots),
            Self::Refinement { refinement, .. } => Ok(&refinement.roots),
            Self::Count(_) | Self::Signs(_) => Err(Report::invalid("this answer has no discs")),
        }
    }

    fn stop(&self) -> Option<&encircle::Stop> {
        match self {
            Self::Roots(roots) => roots.stop(),
            Self::Count(count) => count.stop.as_ref(),
            Self::Signs(table) => table.stop(),
            Self::Refinement { refinement, .. } => refinement.roots.stop(),
        }
    }

    fn json(&self) -> String {
        match self {
            Self::Roots(roots) => roots.to_json(),
            Self::Count(count) => count.to_json(),
            Self::Signs(table) => table.to_json(),
            Self::Refinement { refinement, .. } => refinement.to_json(),
        }
    }

    /// A refutation outranks a stop, as in the command.
    fn remark(&self) -> Result {
        if let Self::Refinement { refinement, refuted } = self
            && let [first, others @ ..] = &refuted[..]
        {
            let held = refinement.counts[*first].unwrap_or(0);
            let mut message = format!("the number of roots in disc {first} is {held}");
            if !others.is_empty() {
                message += &format!("; {} more refuted", others.len());
            }
            return Err(Report::new(Status::Refuted, message));
        }
        self.stop().map_or(Ok(()), |stop| Err(Report::new(Status::Incomplete, stop)))
    }
}

/// A call that makes an answer, with the status that the answer has earned.
pub fn ask(
    out: Option<&mut MaybeUninit<*mut Answer>>,
    question: impl FnOnce() -> Result<Answer>,
) -> Status {
    create_with_remark(out, || {
        let answer = question()?;
        let remark = answer.remark();
        Ok((answer, remark))
    })
}

/// Why the answer is incomplete, as a code and in words. A complete one has NONE and "".
#[unsafe(no_mangle)]
pub extern "C" fn encircle_answer_stop(
    answer: Option<&Answer>,
    stop: Option<&mut MaybeUninit<Stop>>,
    mut reason: Option<&mut MaybeUninit<*mut c_char>>,
) -> Status {
    guard(|| {
        clear([&mut reason]);
        let cause = required(answer, "answer")?.stop();
        let code = match cause {
            None => Stop::None,
            Some(encircle::Stop::Timeout) => Stop::Timeout,
            Some(encircle::Stop::Cancelled) => Stop::Cancelled,
            Some(encircle::Stop::MaxBits) => Stop::MaxBits,
            Some(_) => Stop::Undecidable,
        };
        put(stop, code);
        put_string(reason, cause.map(ToString::to_string).unwrap_or_default());
        Ok(())
    })
}

/// The number of discs, or of rows in a table of signs. A count has no length.
#[unsafe(no_mangle)]
pub extern "C" fn encircle_answer_length(
    answer: Option<&Answer>,
    length: Option<&mut MaybeUninit<usize>>,
) -> Status {
    guard(|| {
        let entries = match required(answer, "answer")? {
            Answer::Signs(table) => table.rows().len(),
            other => other.roots()?.len(),
        };
        put(length, entries);
        Ok(())
    })
}

/// For encircle_count: the roots, with multiplicity, that are proved to lie in the interior, that are
/// proved to lie on the boundary, and that may lie anywhere. All others are proved to lie outside.
#[unsafe(no_mangle)]
pub extern "C" fn encircle_answer_counts(
    answer: Option<&Answer>,
    inside: Option<&mut MaybeUninit<u64>>,
    boundary: Option<&mut MaybeUninit<u64>>,
    undecided: Option<&mut MaybeUninit<u64>>,
) -> Status {
    guard(|| {
        let Answer::Count(count) = required(answer, "answer")? else {
            return Err(Report::invalid("this answer is no count"));
        };
        put(inside, count.inside);
        put(boundary, count.boundary);
        put(undecided, count.undecided);
        Ok(())
    })
}

/// The answer as the command prints it with `--format json`.
#[unsafe(no_mangle)]
pub extern "C" fn encircle_answer_json(
    answer: Option<&Answer>,
    mut json: Option<&mut MaybeUninit<*mut c_char>>,
) -> Status {
    guard(|| {
        clear([&mut json]);
        required(answer, "answer").map(|answer| put_string(json, answer.json()))
    })
}

/// Frees an answer.
#[unsafe(no_mangle)]
pub extern "C" fn encircle_answer_free(answer: Option<Box<Answer>>) {
    free(answer);
}
