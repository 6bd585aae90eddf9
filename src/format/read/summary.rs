//! One line that says which polynomial a list of coefficients was taken for.

use super::cell::Written;
use super::literal::Real;
use crate::format::terms::write_sum;

/// A longer coefficient is shown by its two ends.
const LONGEST_SHOWN: usize = 36;

/// The degree, and the highest and lowest terms, each as its power and its coefficient in text.
/// `has_more` if there may be terms between them.
pub(super) fn summary(high: (usize, &str), low: (usize, &str), has_more: bool) -> String {
    let terms = [Some(high), has_more.then_some((0, "...")), (low.0 < high.0).then_some(low)];
    let terms = terms.into_iter().flatten().map(|(power, text)| (power, shown(text)));
    let mut text = format!("degree {}: ", high.0);
    write_sum(&mut text, terms).expect("writing to memory cannot fail");
    text
}

/// A coefficient on one line, shortened if it is long, and in brackets if it is a sum.
fn shown(coefficient: &str) -> String {
    let is_sum = coefficient.match_indices(['+', '-']).any(|(at, _)| {
        at > 0 && !coefficient[..at].ends_with(['e', 'E']) && !coefficient.starts_with('[')
    });
    let characters: Vec<char> = coefficient.replace('\n', " ").chars().collect();
    let mut shown = String::from_iter(&characters);
    if characters.len() > LONGEST_SHOWN {
        let [start, end] = [0, characters.len() - LONGEST_SHOWN / 2]
            .map(|from| String::from_iter(&characters[from..from + LONGEST_SHOWN / 2]));
        shown = format!("{start}...{end}");
    }
    if is_sum { format!("({shown})") } else { shown }
}

/// The nonzero terms of highest and lowest power among those seen.
#[derive(Default)]
pub(super) struct Ends {
    high: Option<(usize, Written)>,
    low: Option<(usize, Written)>,
    count: usize,
}

impl Ends {
    pub(super) fn see(&mut self, power: usize, value: &Written) {
        if value.is_zero() {
            return;
        }
        self.count += 1;
        if self.high.as_ref().is_none_or(|high| high.0 < power) {
            self.high = Some((power, value.clone()));
        }
        if self.low.as_ref().is_none_or(|low| low.0 > power) {
            self.low = Some((power, value.clone()));
        }
    }

    pub(super) fn summary(&self) -> Option<String> {
        let (high, low) = self.high.as_ref().zip(self.low.as_ref())?;
        Some(summary((high.0, &spelled(&high.1)), (low.0, &spelled(&low.1)), self.count > 2))
    }
}

fn spelled(number: &Written) -> String {
    let [re, im] = [&number.re, &number.im].map(|part| match part {
        Real::Decimal(value) => value.to_string(),
        Real::Fraction(value) => value.to_string(),
    });
    match (number.re.is_zero(), number.im.is_zero()) {
        (_, true) => re,
        (true, _) => format!("{im}*i"),
        _ if im.starts_with('-') => format!("{re}{im}*i"),
        _ => format!("{re}+{im}*i"),
    }
}
