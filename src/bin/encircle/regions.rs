//! The flags that name regions, and the values that other flags take.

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
pub struct Regions(Vec<Region>);

impl Regions {
    pub fn at_most_one(&self) -> Result<Option<&Region>, String> {
        match self.0.as_slice() {
            [] | [_] => Ok(self.0.first()),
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
        if self.0.is_empty() {
            return Err(
                "a region is needed: --disc, --box, --half-plane, --real or --interval".into()
            );
        }
        Ok(&self.0)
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
                    shape(text, |[re, im, radius]| Region::disc_around(re, im, radius))
                }),
            flag("box", "A rectangle, which may have no width or height")
                .value_name("XMIN,XMAX,YMIN,YMAX")
                .allow_hyphen_values(true)
                .value_parser(|text: &str| {
                    shape(text, |[a, b, c, d]| Region::rectangle(a, b, c, d))
                }),
            flag("half-plane", "One side of an axis")
                .value_name("SIDE")
                .ignore_case(true)
                .value_parser(one_of(SIDES).map(Region::half_plane)),
            flag("real", "The real line")
                .num_args(0)
                .default_missing_value("")
                .value_parser(|_: &str| Ok::<_, String>(Region::real_line())),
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
        let mut placed: Vec<(usize, &Region)> = (FLAGS.iter())
            .filter_map(|flag| Some(matches.indices_of(flag)?.zip(matches.get_many(flag)?)))
            .flatten()
            .collect();
        placed.sort_by_key(|entry| entry.0);
        Ok(Self(placed.into_iter().map(|entry| entry.1.clone()).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|regions| *self = regions)
    }
}

/// The real numbers between two bounds.
pub fn interval(text: &str) -> Result<Region, String> {
    shape(text, |[a, b]| Region::interval(a, b))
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
