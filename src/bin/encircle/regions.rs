//! The flags that name regions, and the values that other flags take.

use std::sync::OnceLock;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};
use encircle::rug::Rational;
use encircle::{Bound, Constant, HalfPlane, Region};

const FLAGS: [&str; 5] = ["disc", "box", "half-plane", "real", "interval"];

const SIDES: &[(&str, HalfPlane)] = &[
    ("left", HalfPlane::Left),
    ("right", HalfPlane::Right),
    ("upper", HalfPlane::Upper),
    ("lower", HalfPlane::Lower),
];

/// The regions, in the order of the command line.
pub struct Regions {
    given: Vec<Given>,
    made: OnceLock<Result<Vec<Region>, String>>,
}

/// The value of one flag. A bound that names a root takes a search, so it waits for the clock to start.
#[derive(Clone)]
pub enum Given {
    Now(Region),
    Later(String, fn(&str) -> Result<Region, String>),
}

impl Given {
    fn new(text: &str, make: fn(&str) -> Result<Region, String>) -> Result<Self, String> {
        if text.contains("algebraic") {
            Ok(Self::Later(text.into(), make))
        } else {
            make(text).map(Self::Now)
        }
    }

    pub fn region(&self) -> Result<Region, String> {
        match self {
            Self::Now(region) => Ok(region.clone()),
            Self::Later(text, make) => {
                make(text).map_err(|cause| format!("in the bounds {text}: {cause}"))
            }
        }
    }
}

impl Regions {
    fn all(&self) -> Result<&[Region], String> {
        self.made
            .get_or_init(|| self.given.iter().map(Given::region).collect())
            .as_deref()
            .map_err(String::clone)
    }

    pub fn at_most_one(&self) -> Result<Option<&Region>, String> {
        match self.all()? {
            few @ ([] | [_]) => Ok(few.first()),
            many => {
                Err(format!("{} regions are given, but only `factor` takes several", many.len()))
            }
        }
    }

    pub fn exactly_one(&self) -> Result<&Region, String> {
        self.at_most_one()?;
        Ok(&self.at_least_one()?[0])
    }

    pub fn at_least_one(&self) -> Result<&[Region], String> {
        if self.given.is_empty() {
            return Err(
                "a region is needed: --disc, --box, --half-plane, --real or --interval".into()
            );
        }
        self.all()
    }
}

impl Args for Regions {
    fn augment_args(command: Command) -> Command {
        let flag = |name: &'static str, help: &'static str| {
            let heading = "Region (closed; bounds are decimals, fractions or constants such as sqrt(2), and an end may be inf or -inf)";
            Arg::new(name).long(name).help(help).action(ArgAction::Append).help_heading(heading)
        };
        command.args([
            flag("disc", "The disc |z - (RE + IM i)| <= RADIUS")
                .value_name("RE,IM,RADIUS")
                .allow_hyphen_values(true)
                .value_parser(|text: &str| {
                    Given::new(text, |text| {
                        shape(text, |[re, im, radius]| Region::disc_around(re, im, radius))
                    })
                }),
            flag("box", "A rectangle, which may have no width or height")
                .value_name("XMIN,XMAX,YMIN,YMAX")
                .allow_hyphen_values(true)
                .value_parser(|text: &str| {
                    Given::new(text, |text| {
                        shape(text, |[a, b, c, d]| Region::rectangle(a, b, c, d))
                    })
                }),
            flag("half-plane", "One side of an axis")
                .value_name("SIDE")
                .ignore_case(true)
                .value_parser(one_of(SIDES).map(|side| Given::Now(Region::half_plane(side)))),
            flag("real", "The real line")
                .num_args(0)
                .default_missing_value("")
                .value_parser(|_: &str| Ok::<_, String>(Given::Now(Region::real_line()))),
            flag("interval", "The real numbers from A to B")
                .value_name("A,B")
                .allow_hyphen_values(true)
                .value_parser(interval),
        ])
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for Regions {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut placed: Vec<(usize, &Given)> = (FLAGS.iter())
            .filter_map(|flag| Some(matches.indices_of(flag)?.zip(matches.get_many(flag)?)))
            .flatten()
            .collect();
        placed.sort_by_key(|entry| entry.0);
        Ok(Self {
            given: placed.into_iter().map(|entry| entry.1.clone()).collect(),
            made: OnceLock::new(),
        })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|regions| *self = regions)
    }
}

/// The real numbers between two bounds.
pub fn interval(text: &str) -> Result<Given, String> {
    Given::new(text, |text| shape(text, |[a, b]| Region::interval(a, b)))
}

fn shape<const N: usize>(
    text: &str,
    make: fn([&dyn Bound; N]) -> encircle::Result<Region>,
) -> Result<Region, String> {
    let mut depth = 0;
    let is_separator = |c: char| {
        depth += i32::from("([".contains(c)) - i32::from(")]".contains(c));
        c == ',' && depth == 0
    };
    let numbers = text.split(is_separator).map(bound).collect::<Result<Vec<_>, _>>()?;
    let numbers: Vec<&dyn Bound> = numbers.iter().map(|number| &**number).collect();
    let numbers = numbers.try_into().map_err(|numbers: Vec<_>| {
        format!("{N} numbers with commas between them are needed, not {}", numbers.len())
    })?;
    make(numbers).map_err(|error| error.to_string())
}

/// The value that goes with one of the names.
pub fn one_of<T: Copy + Sync + Send>(
    choices: &'static [(&str, T)],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.iter().map(|choice| choice.0)).try_map(|name| {
        let choice = choices.iter().find(|choice| choice.0.eq_ignore_ascii_case(&name));
        choice.map(|choice| choice.1).ok_or("no such name")
    })
}

/// A number, a constant, or an infinity as Python, SymPy, Mathematica or a mathematician writes it.
fn bound(text: &str) -> Result<Box<dyn Bound>, String> {
    let text = text.trim();
    let size = text.strip_prefix(['+', '-', '−']).unwrap_or(text).to_lowercase();
    if !["inf", "infinity", "oo", "∞"].contains(&size.as_str()) {
        return match number(text) {
            Ok(number) => Ok(Box::new(number)),
            Err(cause) if !text.contains(['(', '√', '^']) => {
                Ok(Box::new(text.parse::<Constant>().map_err(|_| cause)?))
            }
            Err(_) => {
                Ok(Box::new(text.parse::<Constant>().map_err(|error| error.message().to_owned())?))
            }
        };
    }
    Ok(Box::new(if text.starts_with(['-', '−']) { f64::NEG_INFINITY } else { f64::INFINITY }))
}

/// A decimal or a fraction, at its exact value.
pub fn number(text: &str) -> Result<Rational, String> {
    encircle::parse_number(text.trim()).map_err(|error| error.message().to_owned())
}

/// A time in seconds.
pub fn seconds(text: &str) -> Result<Duration, String> {
    match text.parse::<f64>() {
        Ok(time) if time >= 0.0 => Ok(Duration::try_from_secs_f64(time).unwrap_or(Duration::MAX)),
        _ => Err("a number of seconds, 0 or more, is needed".into()),
    }
}
