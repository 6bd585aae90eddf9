//! Writing an algebraic number, and a table of signs.

use std::cmp::Ordering;
use std::{fmt, io};

use super::sink::Sink;
use super::table::Column;
use super::{Layout, counted};
use crate::format::schema::ALGEBRAIC;
use crate::trusted::answer::algebraic::{Algebraic, SignRow, SignTable};
use crate::trusted::answer::decimal_disc::print;
use crate::trusted::ball::Mag;
use crate::trusted::number::{Decimal, FloatMode};
use crate::trusted::region::{Bound, End};
use crate::trusted::source::Constant;
use crate::trusted::source::program::Builder;

/// The centre has about this many bits, unless the next root is nearer.
const CENTRE_BITS: i64 = 24;

/// `algebraic(x^2 - 2, 1.41421356, 3e-9)`: a polynomial, and a disc that holds just this root of it. The
/// text stays the same as the number is refined.
impl fmt::Display for Algebraic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (_mode, (ball, gap)) = (FloatMode::set_default(), self.first_ball());
        let size = if ball.upper().is_zero() { Mag::ONE } else { ball.upper().value() };
        let disc = print(ball, size.scale(-CENTRE_BITS).min(gap.value().scale(-5)))
            .ok_or(fmt::Error)?
            .disc;
        write!(f, "{ALGEBRAIC}({}, {}", self.polynomial(), disc.re())?;
        match disc.im().cmp(&Decimal::ZERO) {
            Ordering::Equal => {}
            Ordering::Greater => write!(f, " + {}*i", disc.im())?,
            Ordering::Less => write!(f, " - {}*i", -disc.im().clone())?,
        }
        write!(f, ", {})", disc.radius())
    }
}

impl From<&Algebraic> for Constant {
    fn from(number: &Algebraic) -> Self {
        let (_mode, mut builder) = (FloatMode::set_default(), Builder::of_size(16));
        let value = builder.given(number.given());
        value
            .and_then(|value| Self::new(&mut builder, value, number.to_string()))
            .expect("it is one number")
    }
}

impl Bound for Algebraic {
    fn end(&self) -> End<'_> {
        End::Constant(self.into())
    }
}

impl Bound for &Algebraic {
    fn end(&self) -> End<'_> {
        (**self).end()
    }
}

impl SignRow {
    fn sign_texts(&self, texts: [&'static str; 3]) -> impl Iterator<Item = &'static str> {
        self.signs().iter().map(move |&sign| texts[(sign as i8 + 1) as usize])
    }
}

impl Layout for SignTable {
    fn text(&self, sink: &mut Sink) -> io::Result<()> {
        sink.table(
            &vec![Column::Words; self.degrees().len() + 1],
            self.rows().iter(),
            |line, row| {
                line.put(&format!("[{}, {}]", row.lower(), row.upper()));
                for (sign, &count) in row.sign_texts(["-", "0", "+"]).zip(row.multiplicities()) {
                    line.put("\t").put(sign);
                    if count > 1 {
                        line.put(" (x").integer(count).put(")");
                    }
                }
            },
        )?;
        let summary = match self.stop() {
            Some(stop) => format!("No roots are listed. Incomplete: {stop}.\n"),
            None => format!(
                "{}{} in {}, with the sign of each polynomial, proved.\n",
                if self.rows().is_empty() { "" } else { "\n" },
                counted(self.rows().len() as u64, "distinct root"),
                self.region()
            ),
        };
        sink.put(&summary).spill()
    }

    fn json(&self, sink: &mut Sink) -> io::Result<()> {
        let degree = self.degrees().first().copied().unwrap_or(0);
        sink.open(degree, self.stop().is_none(), self.stop()).region(Some(self.region()));
        sink.key("roots").array(1, self.rows(), |sink, row| {
            sink.put("{\"lower\": ")
                .name(&row.lower().to_string())
                .key("upper")
                .name(&row.upper().to_string());
            sink.key("multiplicities")
                .list(row.multiplicities(), |sink, &count| sink.integer(count));
            sink.key("signs").list(row.sign_texts(["-1", "0", "1"]), |sink, sign| sink.put(sign));
            sink.put("}").spill()
        })?;
        sink.close()
    }

    fn csv(&self, sink: &mut Sink) -> io::Result<()> {
        sink.put("lower,upper");
        for name in ["multiplicity", "sign"] {
            (1..=self.degrees().len()).for_each(|index| _ = sink.put(&format!(",{name}_{index}")));
        }
        for row in self.rows() {
            sink.put(&format!("\n{},{}", row.lower(), row.upper()));
            row.multiplicities().iter().for_each(|&count| _ = sink.put(",").integer(count));
            row.sign_texts(["-1", "0", "1"]).for_each(|sign| _ = sink.put(",").put(sign));
            sink.spill()?;
        }
        sink.put("\n").spill()
    }
}
