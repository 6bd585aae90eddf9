//! Writing answers as text, JSON, CSV and pictures. `docs/command.md` defines the formats.

mod algebraic;
mod ball;
mod certificate;
mod check;
mod count;
mod excerpt;
mod factors;
mod json;
mod plot;
mod polynomial;
mod refinement;
mod region;
mod roots;
mod sink;
mod table;
mod verification;

pub use certificate::{CertificateFile, CertifiedRoots, roots_with_certificate};
pub use plot::Plot;

use std::{fmt, io};

use crate::audit::{CheckReport, Verification};
use crate::trusted::answer::algebraic::SignTable;
use crate::trusted::answer::factors::Factors;
use crate::trusted::answer::{Count, Refinement, Roots};
use crate::trusted::number::FloatMode;
use crate::words::counted;
use sink::Sink;

/// A way to write an [`Answer`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Aligned columns and a summary, for people. The layout may change.
    #[default]
    Text,
    /// One JSON object, with every number that may not fit a double as a decimal string.
    Json,
    /// A header line, and then one line for each entry.
    Csv,
}

/// The answer to any question, which can be written just as the command prints it.
///
/// Every format states the same proved numbers. `Display` gives [`Format::Text`].
///
/// ```
/// use encircle::{Answer, Format, Options, Polynomial};
/// let roots = encircle::roots(&Polynomial::from_descending([1, 0])?, &Options::new())?;
/// let mut csv = Vec::new();
/// roots.write(Format::Csv, &mut csv)?;
/// assert_eq!(csv, b"re,im,radius,count,kind,real\n0,0,0,1,simple,true\n");
/// assert!(roots.to_json().starts_with(r#"{"format": 1, "degree": 1, "complete": true"#));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[expect(private_bounds, reason = "only this crate makes answers")]
pub trait Answer: Layout + fmt::Display {
    /// Streams the answer to `out` in large pieces, so `out` needs no buffer.
    fn write(&self, format: Format, out: &mut dyn io::Write) -> io::Result<()> {
        let _mode = FloatMode::set_default();
        let mut sink = Sink::new(out);
        match format {
            Format::Text => self.text(&mut sink),
            Format::Json => self.json(&mut sink),
            Format::Csv => self.csv(&mut sink),
        }?;
        sink.finish()
    }

    /// The answer in [`Format::Json`].
    fn to_json(&self) -> String {
        written(self, Format::Json)
    }

    /// The answer in [`Format::Csv`].
    fn to_csv(&self) -> String {
        written(self, Format::Csv)
    }
}

/// How one kind of answer looks in each format.
trait Layout {
    fn text(&self, sink: &mut Sink) -> io::Result<()>;
    fn json(&self, sink: &mut Sink) -> io::Result<()>;
    fn csv(&self, sink: &mut Sink) -> io::Result<()>;
}

fn written(answer: &(impl Answer + ?Sized), format: Format) -> String {
    let mut bytes = Vec::new();
    answer.write(format, &mut bytes).expect("writing to memory cannot fail");
    String::from_utf8(bytes).expect("the writers emit UTF-8")
}

macro_rules! answers {
    ($($answer:ty),*) => {$(
        impl Answer for $answer {}

        impl fmt::Display for $answer {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(written(self, Format::Text).trim_end())
            }
        }
    )*};
}

answers!(Roots, Count, Refinement, Factors, CheckReport, SignTable);

impl Answer for Verification {}
