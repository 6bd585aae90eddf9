//! The command line.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand, ValueHint};
use encircle::rug::Rational;
use encircle::{Format, Order};

use crate::regions::{Given, Regions, interval, number, one_of, seconds};

/// The digits of an answer, unless `--digits` gives others.
pub const DIGITS: u32 = 16;

const ORDERS: &[(&str, Order)] =
    &[("ascending", Order::Ascending), ("descending", Order::Descending)];
const FORMATS: &[(&str, Format)] =
    &[("text", Format::Text), ("json", Format::Json), ("csv", Format::Csv)];

const EXAMPLES: &str = "\
Examples:
  encircle roots -p 'x^5 - x - 1' --digits 30
  encircle roots wilkinson.pol --real --format json > roots.json
  encircle count -p 's^3 + 2s^2 + s + 2' --half-plane left
  encircle refine wilkinson.pol --discs roots.json --digits 1000
  encircle factor -p 'x^4 - 5x^2 + x + 1' --disc 0,0,1
  encircle check wilkinson.pol --candidates numpy.txt --digits 8
  encircle verify wilkinson.pol --answer roots.json
  encircle isolate -p 'x^3 - 2x' --with 'x - 1'

Exit status:
  0  the question is answered, and the answer proved
  1  check, verify or refine proved the given claim false
  2  bad usage, bad input, or input past a limit
  3  stopped or undecidable; what was proved so far is printed";

const ROOTS_EXAMPLES: &str = "\
Examples:
  encircle roots -p 'x^5 - x - 1' --digits 30
  encircle roots -p 'x^5 - x - 1' --certificate Answer.v
  encircle roots -p '[1.41 +/- 0.01]*x^2 - 1'
  encircle roots filter.txt --order descending --disc 0,0,1 --plot poles.svg
  encircle roots -p 'p = 1; repeat 30 { p = x*p^2 + 1 }; p' --box -2,-1.999999999999999,-1e-15,1e-15";

const COUNT_EXAMPLES: &str = "\
Examples:
  encircle count -p 's^3 + 2s^2 + s + 2' --half-plane left
  encircle count --matrix -p '[0 1; -2 -3]' --half-plane left
  encircle count -p 'z^100 - z/2 - 1/3' --disc 0,0,1 --format json";

const REFINE_EXAMPLES: &str = "\
Examples:
  encircle refine wilkinson.pol --discs roots.json --digits 1000
  echo '1.4 0 0.1' | encircle refine -p 'x^2 - 2' --discs - --digits 50";

const FACTOR_EXAMPLES: &str = "\
Examples:
  encircle factor -p 'x^4 - 5x^2 + x + 1' --disc 0,0,1 --cofactor
  encircle factor -p 'x^4 - 5x^2 + x + 1' --half-plane left --half-plane right --digits 50";

const CHECK_EXAMPLES: &str = "\
Examples:
  encircle check wilkinson.pol --candidates numpy.txt --digits 8
  echo 1.41421 | encircle check -p 'x^2 - 2' --candidates - --interval 0,2 --tolerance 1e-5";

const VERIFY_EXAMPLES: &str = "\
Example:
  encircle roots -p 'x^3 - 2' --format json | encircle verify -p 'x^3 - 2' --answer -";

const ISOLATE_EXAMPLES: &str = "\
Examples:
  encircle isolate -p 'x^3 - 2x' --with 'x - 1' --with 'x^4 - 4'
  encircle isolate wilkinson.pol --interval 0,5.5 --width 1e-6 --format json";

const COMPLETIONS_EXAMPLES: &str = "\
Example:
  encircle completions bash > ~/.local/share/bash-completion/completions/encircle";

/// Finds the complex roots and factors of a polynomial, and proves its answer
#[derive(Parser)]
#[command(name = "encircle", version, args_override_self = true, after_help = EXAMPLES)]
pub enum Command {
    #[command(flatten)]
    Ask(Box<Question>),
    /// Print the completions for a shell
    #[command(after_help = COMPLETIONS_EXAMPLES)]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

// Only the flags of the chosen subcommand are built, which shortens every run.
#[derive(Subcommand)]
#[command(defer = true)]
pub enum Question {
    /// Enclose all roots, or those of one region, in disjoint discs
    #[command(after_help = ROOTS_EXAMPLES)]
    Roots(Roots),
    /// Count the roots inside a region and on its boundary
    #[command(after_help = COUNT_EXAMPLES)]
    Count(Count),
    /// Prove that given discs isolate roots, and shrink them
    #[command(after_help = REFINE_EXAMPLES)]
    Refine(Refine),
    /// Enclose the monic factor whose roots lie in each region
    #[command(after_help = FACTOR_EXAMPLES)]
    Factor(Factor),
    /// Decide whether another solver's roots are right
    #[command(after_help = CHECK_EXAMPLES)]
    Check(Check),
    /// Prove a stored answer again, trusting nothing in it
    #[command(after_help = VERIFY_EXAMPLES)]
    Verify(Verify),
    /// Isolate the real roots of several polynomials, with the sign of each at each
    #[command(after_help = ISOLATE_EXAMPLES)]
    Isolate(Isolate),
}

impl Question {
    pub fn common(&self) -> &Common {
        match self {
            Self::Roots(Roots { common, .. })
            | Self::Count(Count { common, .. })
            | Self::Refine(Refine { common, .. })
            | Self::Factor(Factor { common, .. })
            | Self::Check(Check { common, .. })
            | Self::Verify(Verify { common, .. })
            | Self::Isolate(Isolate { common, .. }) => common,
        }
    }
}

#[derive(Args)]
pub struct Roots {
    /// Make each radius at most 10^-N times the size of the centre
    #[arg(long, value_name = "N", default_value_t = DIGITS, allow_negative_numbers = true)]
    pub digits: u32,
    /// Let a disc of at most this radius hold several distinct roots
    #[arg(long, value_name = "EPS", value_parser = number, allow_hyphen_values = true)]
    pub cluster_radius: Option<Rational>,
    /// Draw the roots and the region in an SVG file
    #[arg(long, value_name = "FILE.svg", allow_hyphen_values = true)]
    pub plot: Option<PathBuf>,
    /// Draw the squares of Weyl's quadtree too
    #[arg(long, requires = "plot")]
    pub plot_quadtree: bool,
    /// The title of the plot [default: the input]
    #[arg(long, value_name = "TEXT", requires = "plot", allow_hyphen_values = true)]
    pub plot_title: Option<String>,
    /// Write a Coq file that states the answer as a theorem, and proves it
    #[arg(long, value_name = "FILE.v", allow_hyphen_values = true)]
    pub certificate: Option<PathBuf>,
    /// Report the evaluations, precision and restarts of each stage on standard error
    #[arg(long)]
    pub stats: bool,
    #[command(flatten)]
    pub common: Common,
    #[command(flatten)]
    pub regions: Regions,
}

#[derive(Args)]
pub struct Count {
    #[command(flatten)]
    pub common: Common,
    #[command(flatten)]
    pub regions: Regions,
}

#[derive(Args)]
pub struct Refine {
    /// An earlier answer, or a disc on each line as RE IM RADIUS; - is standard input
    #[arg(long, value_name = "FILE", allow_hyphen_values = true)]
    pub discs: PathBuf,
    /// Make each radius at most 10^-N times the size of the centre
    #[arg(long, value_name = "N", default_value_t = DIGITS, allow_negative_numbers = true)]
    pub digits: u32,
    /// Report the evaluations, precision and restarts of each stage on standard error
    #[arg(long)]
    pub stats: bool,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct Factor {
    /// Make each radius at most 10^-N times the largest coefficient of its factor
    #[arg(long, value_name = "N", default_value_t = DIGITS, allow_negative_numbers = true)]
    pub digits: u32,
    /// Also give the monic factor of the roots that lie in no region
    #[arg(long)]
    pub cofactor: bool,
    /// Report the evaluations, precision and restarts of each stage on standard error
    #[arg(long)]
    pub stats: bool,
    #[command(flatten)]
    pub common: Common,
    #[command(flatten)]
    pub regions: Regions,
}

#[derive(Args)]
pub struct Check {
    /// The roots to check, as NumPy, MPSolve, PARI and others print them; - is standard input
    #[arg(long, value_name = "FILE", allow_hyphen_values = true)]
    pub candidates: PathBuf,
    /// Accept an error of 10^-N times the size of the root [default: 16, without --tolerance]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub digits: Option<u32>,
    /// Accept this absolute error
    #[arg(long, value_name = "ABS", value_parser = number, allow_hyphen_values = true)]
    pub tolerance: Option<Rational>,
    #[command(flatten)]
    pub common: Common,
    #[command(flatten)]
    pub regions: Regions,
}

#[derive(Args)]
pub struct Verify {
    /// The JSON that roots or refine printed; - is standard input
    #[arg(long, value_name = "FILE", allow_hyphen_values = true)]
    pub answer: PathBuf,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct Isolate {
    /// One more polynomial; this may be given several times
    #[arg(long, value_name = "TEXT", value_hint = ValueHint::Other, allow_hyphen_values = true)]
    pub with: Vec<String>,
    /// Only the roots from A to B [default: the real line]
    #[arg(long, value_name = "A,B", value_parser = interval, allow_hyphen_values = true)]
    pub interval: Option<Given>,
    /// Make no interval wider than this
    #[arg(long, value_name = "W", value_parser = number, allow_hyphen_values = true)]
    pub width: Option<Rational>,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct Common {
    /// A file with an expression, a program, a .pol, a .ccl or a list; - is standard input
    #[arg(value_name = "INPUT", required_unless_present = "polynomial", help_heading = "Input")]
    pub input: Option<PathBuf>,
    /// The polynomial itself, in place of INPUT
    #[arg(short, long, value_name = "TEXT", value_hint = ValueHint::Other, help_heading = "Input")]
    #[arg(conflicts_with = "input", allow_hyphen_values = true)]
    pub polynomial: Option<String>,
    /// Read the input as a square matrix A, and solve det(xI - A) for its eigenvalues
    #[arg(long, conflicts_with = "relative_error", help_heading = "Input")]
    pub matrix: bool,
    /// The order of a bare list of coefficients; it is never guessed
    #[arg(long, value_parser = one_of(ORDERS), ignore_case = true, help_heading = "Input")]
    pub order: Option<Order>,
    /// Let every coefficient be off by this fraction of its size
    #[arg(long, value_name = "EPS", value_parser = number, help_heading = "Input")]
    #[arg(allow_hyphen_values = true)]
    pub relative_error: Option<Rational>,
    /// How to print the answer
    #[arg(long, value_parser = one_of(FORMATS), default_value = "text", ignore_case = true)]
    pub format: Format,
    /// The number of threads, which never changes the answer [default: all cores]
    #[arg(long, value_name = "N", allow_negative_numbers = true, help_heading = "Limits")]
    pub threads: Option<usize>,
    /// Stop after this long, and print what is proved by then
    #[arg(long, value_name = "SECONDS", value_parser = seconds, help_heading = "Limits")]
    #[arg(allow_hyphen_values = true)]
    pub timeout: Option<Duration>,
    /// Stop any step that needs a higher working precision
    #[arg(long, value_name = "N", allow_negative_numbers = true, help_heading = "Limits")]
    pub max_bits: Option<u64>,
}
